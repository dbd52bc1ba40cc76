"""A fork and its rail as the section shows them: turned into the plane, and broken off where they would hide a part."""

from collections.abc import Sequence

from manifold3d import CrossSection

from exporters.polygons import Polygon, area_of, box
from sizing.arrangement.rails import Rail
from sizing.housing.forks import RING_PLAY_MM

_SHORT_MM = 2.0  # by which a broken arm stops short of what is in its way


def fork_outlines(rail: Rail, others: Sequence[Sequence[Polygon]]) -> tuple[list[Polygon], list[Polygon]]:
    """Those of the fork, and that of a short length of its rail, if there is room for it among the `others`.

    Each of those is an outline and its holes. A point is x + ir, with r from the axis of the sleeve.
    """
    reach, r, R = abs(rail.axis - rail.centre), rail.diameter / 2, rail.hub_radius
    (left, right), (start, end), floor = rail.hub, rail.plate, rail.groove_radius + RING_PLAY_MM
    corners = [(left, reach - r), (left, reach - R), (start, reach - R), (start, floor)]
    corners += [(end, floor), (end, reach - R), (right, reach - R), (right, reach - r)]
    fork = [[complex(*corner) for corner in corners], box(left, right, reach + r, reach + R)]
    rod = [box(left - r, right + r, reach - r, reach + r)]
    spans = ((own, [point.real for point in own[0]]) for own in others)
    near = sum((area_of(*own) for own, xs in spans if left - r < max(xs) and min(xs) < right + r), CrossSection())
    if all((near ^ area_of(outline)).area() < 0.01 for outline in (*fork, *rod)):
        return fork, rod
    in_the_way = near ^ area_of(box(start + 0.01, end - 0.01, floor, reach))
    top = reach - R if in_the_way.is_empty() else max(in_the_way.bounds()[1] - _SHORT_MM, floor + 2 * _SHORT_MM)
    middle, drop = (start + end) / 2, min(end - start, top - floor) / 3
    zigzag = [(end, top), (middle, top - drop), (middle, top), (start, top - drop)]
    return [[complex(*corner) for corner in ((start, floor), (end, floor), *zigzag)]], []
