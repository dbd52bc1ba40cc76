"""A parameter is described once, on its field. Readers, workbook, JSON and reference docs are made from that."""

import math
import types
from collections.abc import Callable, Iterator, Sequence
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np

T = TypeVar("T")
_ITEMS = {2: ("driver", "driven"), 3: ("x", "y", "z")}


@dataclass(frozen=True)
class Param:
    """What users see of a field. `low` and `high` are the inclusive range of a number."""

    label: str
    unit: str = ""
    symbol: str = ""
    low: float | None = None
    high: float | None = None
    note: str = ""
    radians: bool = False  # held in radians, shown in degrees
    structural: bool = False  # says how elements connect; set by the layout, not a choice to edit or pin
    since: int = 1  # the first workbook format that has its row; in an older workbook it takes its default


@dataclass(frozen=True)
class Field:
    """A described field of a dataclass."""

    key: str
    param: Param
    scalar: Any  # float, int, str or bool; anything else for a result
    options: tuple[Any, ...]
    size: int | None  # 0 for a single value, n for a list of n, None for a list of any length
    default: Any

    @property
    def required(self) -> bool:
        return self.default is MISSING


def item_names(described: Field, count: int) -> Sequence[str]:
    """What tells the items of a list apart, in labels and in parameter names."""
    return _ITEMS.get(described.size or 0) or [str(number) for number in range(1, count + 1)]


def _once_for_each_class(function: Callable[[type], T]) -> Callable[[type], T]:
    return cache(function)


@_once_for_each_class
def describe(cls: type) -> tuple[Field, ...]:
    """The fields of a dataclass that carry a `Param`, in order."""
    hints = get_type_hints(cls, include_extras=True)
    described = []
    for field in fields(cls):
        if get_origin(hints[field.name]) is not Annotated:
            continue
        hint, param = get_args(hints[field.name])[:2]
        if get_origin(hint) in (Union, types.UnionType):
            hint = get_args(hint)[0]
        size: int | None = 0
        if get_origin(hint) is tuple:
            size = None if Ellipsis in get_args(hint) else len(get_args(hint))
            hint = get_args(hint)[0]
        options = get_args(hint) if get_origin(hint) is Literal else ()
        described.append(Field(field.name, param, type(options[0]) if options else hint, options, size, field.default))
    return tuple(described)


@_once_for_each_class
def tables(cls: type) -> dict[str, type]:
    """The fields of a dataclass that are described dataclasses themselves: the [tables] of a TOML file."""
    hints = get_type_hints(cls)
    return {f.name: hints[f.name] for f in fields(cls) if is_dataclass(hints[f.name]) and describe(hints[f.name])}


def table_order(cls: type) -> dict[str, type]:
    """The tables as users meet them: what the gearbox must do, and then the rules for its elements."""
    leading = ("drive", "layout", "input_load", "output_load", "service", "duty")
    return dict(sorted(tables(cls).items(), key=lambda item: (*leading, item[0]).index(item[0])))


def plain(value: Any) -> Any:
    """A value as JSON and Excel hold it. The candidate axis of an array is dropped, and infinity becomes None."""
    if isinstance(value, np.ndarray):
        value = value[..., 0].tolist() if value.ndim else value.item()
    elif isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def entries(record: Any) -> Iterator[tuple[Field, Any]]:
    """Each described field with its plain value, then those of the dataclasses nested in the record."""
    described = {field.key: field for field in describe(type(record))}
    for name in (*(field.name for field in fields(record) if field.repr), *getattr(record, "ON_DEMAND", ())):
        value = getattr(record, name)
        if name in described:
            field = described[name]
            yield field, plain(np.degrees(value) if field.param.radians else value)
        elif is_dataclass(value):
            yield from entries(value)


def values(record: Any) -> dict[str, Any]:
    """The described fields of a record by key, ready for JSON."""
    return {field.key: value for field, value in entries(record)}
