"""A fork and its rail as the section shows them: turned into the plane, and broken off where they would hide a part."""

from collections.abc import Sequence

from manifold3d import CrossSection, FillRule

from sizing.arrangement.rails import Rail
from sizing.housing.forks import RING_PLAY_MM
from sizing.housing.hull import rectangle

Polygon = list[complex]
_SHORT_MM = 2.0  # by which a broken arm stops short of what is in its way


def _area(polygons: Sequence[Polygon]) -> CrossSection:
    loops = ([[(point.real, point.imag) for point in polygon]] for polygon in polygons)
    return sum((CrossSection(loop, FillRule.NonZero) for loop in loops), CrossSection())


def _box(x_from: float, x_to: float, r_from: float, r_to: float) -> Polygon:
    a, b, c, d = (corner for corner, _ in rectangle(complex(x_from, r_from), complex(x_to, r_to)))
    return [a, c, d, b]


def fork_outlines(rail: Rail, others: Sequence[Polygon]) -> tuple[list[Polygon], list[Polygon]]:
    """Those of the fork, and that of a short length of its rail, if there is room for it among the `others`.

    A point is x + ir, with r from the axis of the sleeve.
    """
    reach, r, R = abs(rail.axis - rail.centre), rail.diameter / 2, rail.hub_radius
    (left, right), (start, end), floor = rail.hub, rail.plate, rail.groove_radius + RING_PLAY_MM
    corners = [(left, reach - r), (left, reach - R), (start, reach - R), (start, floor)]
    corners += [(end, floor), (end, reach - R), (right, reach - R), (right, reach - r)]
    fork = [[complex(*corner) for corner in corners], _box(left, right, reach + r, reach + R)]
    rod = [_box(left - r, right + r, reach - r, reach + r)]
    near = _area([p for p in others if max(q.real for q in p) > left - r and min(q.real for q in p) < right + r])
    if (near ^ _area([*fork, *rod])).area() < 0.01:
        return fork, rod
    in_the_way = near ^ _area([_box(start + 0.01, end - 0.01, floor, reach)])
    top = reach - R if in_the_way.is_empty() else max(in_the_way.bounds()[1] - _SHORT_MM, floor + 2 * _SHORT_MM)
    middle, drop = (start + end) / 2, min(end - start, top - floor) / 3
    zigzag = [(end, top), (middle, top - drop), (middle, top), (start, top - drop)]
    return [[complex(*corner) for corner in ((start, floor), (end, floor), *zigzag)]], []
