"""A size of the file that lies outside the range of its choice."""

import math

from sizing.base.parameters import describe
from sizing.layouts.from_rexs.draft import Draft
from sizing.model.elements import Gear
from sizing.reading.rexs.component import Component


def range_of(element: type, key: str) -> tuple[float, float]:
    param = next(field.param for field in describe(element) if field.key == key)
    return param.low or 0.0, param.high or math.inf


def within_range(draft: Draft, gear: Component, key: str, size: float | None) -> float | None:
    """The nearest size in mm that a gear can be given."""
    low, high = range_of(Gear, key)
    if size is None or low <= size <= high:
        return size
    nearest = min(max(size, low), high)
    draft.drop(f"its {key} of {size:g}, which is out of range. It gets {nearest:g}: safeties may be TOO HIGH.", gear)
    return nearest
