"""The half section of a gear: bore, hub, web, rim and teeth, and a loose gear's dogs and cone."""

import math
from dataclasses import replace

from sizing.arrangement.case_shapes import ring_gear_body
from sizing.arrangement.loose_seats import GEAR_PLAY_MM
from sizing.arrangement.seats import FLANGE_MM, Seat
from sizing.arrangement.shaft_shapes import slots_in_bore
from sizing.arrangement.shapes import Body, Corner, Teeth, anticlockwise
from sizing.arrangement.train import PlacedGear
from sizing.arrangement.wheel_bodies import blank_of, outside_of_hub
from sizing.model.design import Gear
from sizing.synchronizers.detents import BACK_TAPER_DEG
from sizing.synchronizers.proportions import Proportions


def bore_corners(seat: Seat) -> list[Corner]:
    """From the left face to the right one. On the shoulder's side the bore clears the shaft's fillet."""
    left, right = seat.face(-1), seat.face(1)
    if not seat.spline:
        on_left, on_right = (seat.fillet, 0.0) if seat.side > 0 else (0.0, seat.fillet)
        return [Corner(left, seat.diameter / 2, chamfer=on_left), Corner(right, seat.diameter / 2, chamfer=on_right)]
    teeth, clear = Teeth(seat.spline.hub_form), seat.opening / 2
    if seat.side > 0:
        start = left + seat.relief
        toothed = [Corner(start, teeth.radius, teeth=teeth), Corner(right, teeth.radius)]
        return [Corner(left, clear), Corner(start, clear), *toothed]
    end = right - seat.relief
    return [
        Corner(left, teeth.radius, teeth=teeth),
        Corner(end, teeth.radius),
        Corner(end, clear),
        Corner(right, clear),
    ]


def pointed(sizes: Proportions, side: int) -> Teeth:
    """Outer teeth that the sleeve slides over, with their points to one side."""
    return Teeth(sizes.teeth.shaft_form, points=(sizes.point, 0) if side < 0 else (0, sizes.point))


def _dogs(sizes: Proportions, side: int) -> Teeth:
    """They are thickest behind their points."""
    thinning = 2 * (sizes.dogs_end - sizes.dogs_start - sizes.point) * math.tan(math.radians(BACK_TAPER_DEG))
    return replace(pointed(sizes, side), back_taper=thinning / (math.pi * sizes.module / 2))


def _flank(gear: Gear, placed: PlacedGear, seat: Seat, side: int, reach: float, hub: float) -> list[Corner]:
    """One side of the gear, from a hub of this radius that stands out to `reach` from mid face, up to the teeth."""
    blank = blank_of(gear, placed, seat)
    half_face, half_web, rim = gear.face_width_mm / 2, float(blank.web) / 2, float(blank.rim_bore) / 2
    corners = [(reach, hub, 0.0), (half_face, hub, 0.0)] if reach > half_face + 1e-6 else []
    if half_web < half_face:
        fillet = round(min(0.6 * (half_face - half_web), 0.2 * (rim - hub)), 1)
        corners = [(reach, hub, 0), (half_web, hub, fillet), (half_web, rim, fillet), (half_face, rim, 0)]
    return [Corner(seat.centre + side * x, r, fillet) for x, r, fillet in corners]


def _rim(gear: Gear, placed: PlacedGear, seat: Seat, side: int) -> list[Corner]:
    """The teeth, from this side to the other."""
    teeth, half = Teeth(placed.form, placed.phase, placed.twist, gear.name), side * gear.face_width_mm / 2
    return [Corner(seat.centre + half, teeth.radius, teeth=teeth), Corner(seat.centre - half, teeth.radius)]


def _loose_body(gear: Gear, placed: PlacedGear, seat: Seat) -> Body:
    assert seat.clutch
    sizes, side, hub = seat.clutch, seat.towards, outside_of_hub(gear.hub_diameter_mm, placed, seat) / 2
    dogs, near, far = _dogs(sizes, side), seat.face(side), seat.face(-side) + side * GEAR_PLAY_MM
    neck = min(hub, dogs.form.root_radius - 1)
    recess, bore = FLANGE_MM + GEAR_PLAY_MM, seat.opening / 2
    mouth = [(recess, bore), (recess, seat.flange / 2 + 0.3), (GEAR_PLAY_MM, seat.flange / 2 + 0.3)]
    places = [
        *((place, r, None) for place, r in (mouth if seat.flange else [(GEAR_PLAY_MM, bore)])),
        *((place, sizes.radius(0, place), None) for place in (GEAR_PLAY_MM, sizes.dogs_start)),
        (sizes.dogs_start, dogs.radius, dogs),
        (sizes.dogs_end, dogs.radius, None),
    ]
    return anticlockwise(
        [
            Corner(far, seat.opening / 2),
            *(Corner(near - side * place, r, teeth=teeth) for place, r, teeth in places),
            *_flank(gear, placed, seat, side, abs(near - seat.centre) - sizes.dogs_end, neck),
            *_rim(gear, placed, seat, side),
            *reversed(_flank(gear, placed, seat, -side, abs(far - seat.centre), hub)),
        ]
    )


def gear_body(gear: Gear, placed: PlacedGear, seat: Seat) -> Body:
    if seat.case:
        return ring_gear_body(placed, seat)
    if seat.clutch:
        return _loose_body(gear, placed, seat)
    if seat.cage:  # on a pin, its bore is the outer raceway
        seat = replace(seat, diameter=seat.opening)
    right, left = (
        _flank(gear, placed, seat, side, seat.length / 2, outside_of_hub(gear.hub_diameter_mm, placed, seat) / 2)
        for side in (1, -1)
    )
    corners = (*bore_corners(seat), *right, *_rim(gear, placed, seat, 1), *reversed(left))
    return Body(corners, tuple(slots_in_bore(seat.diameter, seat.keyway, seat.face(-1), seat.face(1))))
