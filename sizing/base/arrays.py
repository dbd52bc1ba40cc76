"""Array conventions of the formulas.

A value that a gear pair has once has shape (n,), for n candidates. A value that each of its gears has is
(2, n), driver first. n is 1 for a single pair, and any axis may be 1 where the value is the same for all.
"""

import math
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]
Real = float | Floats
T = TypeVar("T")


def single(value: Any) -> Floats:
    """A value of one pair, as (1,)."""
    return np.array([value], dtype=float)


def both(values: Any) -> Floats:
    """A value for each of the two gears, as (2, 1)."""
    return np.array(values, dtype=float).reshape(2, 1)


def take(record: T, index: Any) -> T:
    """The same dataclass with only the candidates at `index`."""
    changes: dict[str, Any] = {}
    for field in fields(record):  # type: ignore[arg-type]
        value = getattr(record, field.name)
        if isinstance(value, np.ndarray):
            changes[field.name] = value if value.shape[-1] == 1 else value.take(index, axis=-1)
        elif is_dataclass(value) and (inner := take(value, index)) is not value:
            changes[field.name] = inner
    return replace(record, **changes) if changes else record  # type: ignore[type-var]


def round_up(value: float, step: float = 1.0) -> float:
    """The next multiple of `step`, forgiving floating-point noise."""
    return round(math.ceil(value / step - 1e-9) * float(step), 6) if math.isfinite(value) else float(value)


def round_down(value: float, step: float = 1.0) -> float:
    """The previous multiple of `step`, forgiving floating-point noise."""
    return 0.0 - round_up(-value, step)


def in_case(record: T, case: int) -> T:
    """The same dataclass with only one row of each array that has a row for each load case."""
    changes: dict[str, Any] = {}
    for field in fields(record):  # type: ignore[arg-type]
        value = getattr(record, field.name)
        if isinstance(value, np.ndarray) and value.ndim == 2:
            changes[field.name] = value[case if len(value) > 1 else 0]
        elif is_dataclass(value):
            changes[field.name] = in_case(value, case)
    return replace(record, **changes)  # type: ignore[type-var]
