"""An element's choices as single values, one to a cell: the items of a force and the sizes of each step too."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from sizing.base.parameters import Field, describe
from sizing.model.differential import Clutch, Differential
from sizing.model.elements import Entered, Shaft, ShaftStep, Synchronizer
from sizing.model.housing import Housing

E = TypeVar("E")
_AXES = ("x", "y", "z")
_STEP_KEY = re.compile(r"step_(\d+)_(\w+)")


def is_entered_only(described: Field) -> bool:
    return isinstance(described.param, Entered)


def is_only_typed(cls: type, key: str) -> bool:
    """Whether the search always leaves this choice empty, so that a value in it is the user's."""
    return (
        key in ("x_mm", "start_mm", "bore_mm", "holds", "rail_direction_deg")
        or key in ("end_play_mm", "clearance")
        or key.startswith("step_")
        or cls is Clutch
        or (cls is Differential and key in ("material", "case_depth_mm", "left_seat_mm", "right_seat_mm"))
        or (cls, key) == (Synchronizer, "teeth")
        or (cls is Housing and key not in ("bolt_mm", "cover_screw_mm"))
    )


@cache
def step_fields(number: int) -> tuple[Field, ...]:
    """Of a shaft's step, counted from 1 at its left end."""
    return tuple(
        replace(f, key=f"step_{number}_{f.key}", param=replace(f.param, label=f"Given step {number} {f.param.label}"))
        for f in describe(ShaftStep)
    )


def axis_fields(vector: Field) -> list[Field]:
    """One for each of the three items."""
    return [
        replace(vector, key=f"{vector.key}_{axis}", size=0, param=replace(vector.param, label=label))
        for axis in _AXES
        for label in [f"{vector.param.label}, {axis}"]
    ]


def single_fields(cls: type) -> list[Field]:
    """All but the steps. A list of names stays one value."""
    return [single for f in describe(cls) for single in (axis_fields(f) if f.size == len(_AXES) else [f])]


def single_values(element: Any) -> Iterator[tuple[Field, Any]]:
    """Those of `single_fields`, with their values."""
    for described in describe(type(element)):
        value = getattr(element, described.key)
        if described.size == len(_AXES):
            yield from zip(axis_fields(described), value or (None, None, None), strict=True)
        else:
            yield described, value


def step_values(shaft: Shaft, count: int = 0) -> Iterator[tuple[Field, float | None]]:
    """Of the steps that it has, and of empty ones up to `count`."""
    for number in range(1, max(count, len(shaft.steps)) + 1):
        step = shaft.steps[number - 1] if number <= len(shaft.steps) else ShaftStep()
        yield from zip(step_fields(number), vars(step).values(), strict=True)


def choices_of(element: Any) -> Iterator[tuple[str, Any]]:
    """The choices that are made, by key. Relations are not among them."""
    steps = step_values(element) if isinstance(element, Shaft) else ()
    for described, value in (*single_values(element), *steps):
        if value is not None and not described.param.structural:
            yield described.key, value


def gathered(cls: type, singles: Mapping[str, Any]) -> dict[str, Any]:
    """From single values back to the keys of the class. An empty item beside a filled one is 0."""
    values = dict(singles)
    for vector in (f for f in describe(cls) if f.size == len(_AXES)):
        items = [values.pop(f.key, None) for f in axis_fields(vector)]
        if any(item is not None for item in items):
            values[vector.key] = [item or 0.0 for item in items]
    return values


def with_choices(element: E, choices: Mapping[str, Any]) -> E:
    """The element with these choices, among which may be sizes of steps."""
    plain = {key: value for key, value in choices.items() if not _STEP_KEY.fullmatch(key)}
    if isinstance(element, Shaft):
        steps = list(element.steps)
        for key, value in choices.items():
            if (match := _STEP_KEY.fullmatch(key)) and value is not None:
                number = int(match[1])
                steps += [ShaftStep() for _ in range(len(steps), number)]
                steps[number - 1] = replace(steps[number - 1], **{match[2]: value})
        plain["steps"] = tuple(steps)
    return replace(element, **plain)  # type: ignore[type-var]
