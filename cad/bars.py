"""Keys, lugs, slots and holes as prisms, and the teeth that they come near."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from cad.models import placement, screw_placement
from sizing.arrangement.shapes import Bar, Holes
from sizing.base.arrays import Floats
from sizing.housing.hull import Circle, rectangle

_NEAR_MM = 0.05


class Rod(NamedTuple):
    """The hull of some circles, from z = 0 up to a height, and its place."""

    circles: tuple[Circle, ...]
    height: float
    place: Floats
    hole: Circle | None = None  # along its Z


def rods_of(bar: Bar | Holes) -> list[Rod]:
    length = bar.x_to - bar.x_from
    if isinstance(bar, Holes):
        return [Rod(((at, bar.diameter / 2),), length, screw_placement(0, bar.x_from)) for at in bar.places]
    cos, sin, middle = math.cos(bar.angle), math.sin(bar.angle), (bar.x_from + bar.x_to) / 2
    if bar.is_round:
        circles: tuple[Circle, ...] = ((complex(middle), bar.width / 2),)
    elif bar.round_ends:
        reach = (length - bar.width) / 2 * (1 if length > bar.width else 1j)
        circles = tuple((middle + side * reach, min(length, bar.width) / 2) for side in (-1, 1))
    else:
        circles = rectangle(complex(bar.x_from, -bar.width / 2), complex(bar.x_to, bar.width / 2))
    place = placement((bar.r_from * cos, bar.r_from * sin, 0), (0, 0, 1), (cos, sin, 0))
    return [Rod(circles, bar.r_to - bar.r_from, place, (complex(middle), bar.hole / 2) if bar.hole else None)]


def _sectors(bar: Bar | Holes, inner: float, outer: float) -> Iterator[tuple[float, float]]:
    """The middle and the half width of each angle in which it may lie between two radii."""
    if isinstance(bar, Holes):
        if inner < bar.radius + bar.diameter / 2 and bar.radius - bar.diameter / 2 < outer:
            yield 0.0, math.pi
        return
    half = bar.width / 2 + _NEAR_MM
    for angle, r_from, r_to in ((bar.angle, bar.r_from, bar.r_to), (bar.angle + math.pi, -bar.r_to, -bar.r_from)):
        if r_to > 0 and r_from < outer and math.hypot(r_to, half) > inner:
            yield angle, math.asin(min(half / inner, 1))


def pitches_near(bars: Iterable[Bar | Holes], count: int, zs: Floats, radii: Floats, angles: Floats) -> list[int]:
    """Those that a bar may touch, of a row whose first pitch lies within these heights, radii and angles."""
    middles, near = (angles.min() + angles.max()) / 2 + math.tau * np.arange(count) / count, np.zeros(count, bool)
    for bar in bars:
        if bar.x_from < zs.max() + _NEAR_MM and zs.min() - _NEAR_MM < bar.x_to:
            for angle, half in _sectors(bar, radii.min() - _NEAR_MM, radii.max() + _NEAR_MM):
                near |= abs(np.angle(np.exp(1j * (middles - angle)))) <= half + np.ptp(angles) / 2
    return np.flatnonzero(near).tolist()
