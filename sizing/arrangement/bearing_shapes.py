"""A bearing as two rings and their rolling elements. The outer sizes are the catalogue's; the inside is a likeness."""

import math
from dataclasses import replace

from sizing.arrangement.shapes import Body, Corner, Row, ring
from sizing.bearings.stiffness import rolling_elements
from sizing.library.catalogue import BearingData

_PLAY_MM = 0.03  # keeps the elements apart from the rings, so that every piece is a closed solid of its own
_GROOVE_HALF_ANGLE = math.radians(55)


def _rows(data: BearingData, middle: float, facing: int) -> list[Row]:
    s, B, (count, diameter, length, _) = data.section, data.width_mm, rolling_elements(data)
    places = [(middle, 0.0)]
    if data.type == "tapered_roller":  # the raceways widen away from the back of the outer ring
        places = [(middle, -facing * math.atan(min(0.2 * s / B, 0.2)))]
    elif data.type == "spherical_roller":
        places = [(middle + side * 0.22 * B, -side * math.atan(min(0.3 * s / B, 0.15))) for side in (-1, 1)]
    return [Row(x, (data.bore_mm + data.outside_mm) / 4, diameter, count, length, tilt) for x, tilt in places]


def _raceway(data: BearingData, middle: float, rows: list[Row], outwards: int) -> list[Corner]:
    """The side of a ring that faces the elements, from left to right; `outwards` is 1 for the outer ring."""
    row = rows[0]
    reach = row.diameter / 2 + _PLAY_MM
    if not row.length:
        land, apex = 0.7 * reach, reach / math.sin(_GROOVE_HALF_ANGLE)
        half = (apex - land) * math.tan(_GROOVE_HALF_ANGLE)
        points = [Corner(row.x - half, land), Corner(row.x, apex, reach), Corner(row.x + half, land)]
    elif row.tilt:
        stations = [(row, -0.42), (row, 0.42)] if len(rows) == 1 else [(row, -0.44), (row, 0), (rows[1], 0.44)]
        points = []
        for near, share in stations:
            x = middle + share * data.width_mm
            points.append(Corner(x, reach / math.cos(near.tilt) + outwards * (x - near.x) * math.tan(near.tilt)))
    elif outwards > 0:  # the outer ring's ribs
        left, right, rib = row.x - row.length / 2 - _PLAY_MM, row.x + row.length / 2 + _PLAY_MM, 0.6 * reach
        points = [Corner(left, rib), Corner(left, reach), Corner(right, reach), Corner(right, rib)]
    else:
        points = []
    first, last = (points[0].r, points[-1].r) if points else (reach, reach)
    points = [Corner(middle - data.width_mm / 2, first), *points, Corner(middle + data.width_mm / 2, last)]
    return [replace(point, r=row.pitch_radius + outwards * point.r) for point in points]


def _cage_pieces(data: BearingData, middle: float) -> tuple[Body | Row, ...]:
    """Needles between two end rings. Shaft and bore are its raceways."""
    bore, outside, width = data.bore_mm, data.outside_mm, data.width_mm
    needle, end = data.section - 2 * _PLAY_MM, 0.1 * width
    count = 2 * int(math.pi * (bore + outside) / 2 / (2 * max(2 * needle, 7)))
    starts = middle - width / 2, middle + width / 2 - end
    rings = (ring(start, start + end - 0.02, bore + 0.3 * needle, outside - 0.3 * needle) for start in starts)
    return Row(middle, (bore + outside) / 4, needle, max(count, 4), width - 2 * end - 0.2), *rings


def bearing_pieces(data: BearingData, middle: float, facing: int) -> tuple[Body | Row, ...]:
    """`facing` is the side of the back of a tapered bearing's outer ring."""
    if data.type == "needle_cage":
        return _cage_pieces(data, middle)
    rows = _rows(data, middle, facing)

    def mounting_face(diameter: float) -> list[Corner]:
        return [Corner(middle + side * data.width_mm / 2, diameter / 2, chamfer=0.8 * data.chamfer) for side in (-1, 1)]

    inner = Body((*mounting_face(data.bore_mm), *reversed(_raceway(data, middle, rows, -1))))
    outer = Body((*_raceway(data, middle, rows, 1), *reversed(mounting_face(data.outside_mm))))
    return inner, outer, *rows
