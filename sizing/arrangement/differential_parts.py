"""The parts in and on a differential's case: bevel gears, washers, pins, stubs and bolts."""

import math
from collections.abc import Iterator
from dataclasses import replace

from sizing.arrangement import Arrangement
from sizing.arrangement.case_seat import cross_pin_x
from sizing.arrangement.case_shapes import PIN_ANGLE, bolt_body, lock_pin
from sizing.arrangement.seats import SPLINE_STEP_MM, Seat
from sizing.arrangement.shapes import Bar, Body, Corner, Mounted, Part, PartKind, Teeth, anticlockwise, ring
from sizing.arrangement.stubs import SIDES, Stub, stubs_of
from sizing.differential.case import Case
from sizing.differential.gearset import PLAY_MM, Gearset
from sizing.differential.strength import BOLT_CLASS
from sizing.joints.circlip import CIRCLIP_OPENING
from sizing.library.materials import STEEL_KG_MM3

_WASHER_MATERIAL = "16MnCr5"
Piece = tuple[str, PartKind, str, Body | Mounted, str]  # with its name, kind and material, and a designation


def _on_sphere(radius: float, r: float, spherical: bool = False) -> Corner:
    return Corner(math.sqrt(radius**2 - r**2), r, spherical=spherical)


def _pinion(gearset: Gearset) -> Body:
    front, bore, *rim = (Corner(*point) for point in gearset.pinion)
    return Body((front, _on_sphere(gearset.sphere, bore.r, spherical=True), *rim))


def _pinion_washer(gearset: Gearset) -> Body:
    bore, outside = gearset.choices.pin_diameter_mm / 2, gearset.pinion[2].r
    inner, outer = gearset.sphere, gearset.cavity
    ends = (inner, bore, False), (outer, bore, True), (outer, outside, False), (inner, outside, True)
    return Body(tuple(_on_sphere(*end) for end in ends))


def _side_gear(gearset: Gearset) -> Body:
    teeth, hub = Teeth(gearset.spline.hub_form), gearset.hub_diameter / 2
    bore = Corner(gearset.front, teeth.radius, teeth=teeth), Corner(gearset.hub_end, teeth.radius)
    rim = (Corner(*point) for point in gearset.side_gear[2:])
    return Body((*bore, Corner(gearset.hub_end, hub), Corner(gearset.back, hub), *rim))


def _stub(gearset: Gearset, stub: Stub, x: float) -> Body:
    """Its shoulder stops it against the side gear's hub, and its circlip against the side gear's inner face."""
    clip, teeth, side = gearset.circlip, Teeth(gearset.spline.shaft_form), stub.side
    neck, journal = (gearset.spline.shaft_minor_diameter_mm - SPLINE_STEP_MM) / 2, stub.diameter / 2
    tip, groove, front, hub = gearset.stub_tip, gearset.front - clip.groove_width, gearset.front, gearset.hub_end
    shoulder, start, end = (side * (place - x) for place in (stub.seal_seat[1], *stub.spline))
    fillet = gearset.spline.module
    corners = [
        Corner(tip, 0),
        *(Corner(place, clip.shaft_diameter / 2) for place in (tip, groove)),
        *(Corner(place, clip.groove_diameter / 2) for place in (groove, front)),
        Corner(front, teeth.radius, teeth=teeth),
        Corner(hub - gearset.relief, teeth.radius),
        Corner(hub - gearset.relief, neck),
        Corner(hub, neck, 0.3 * fillet),
        Corner(hub, journal),
        Corner(shoulder, journal, chamfer=0.3 * fillet),
        Corner(shoulder, neck, 0.5 * fillet),
        Corner(start, neck),
        Corner(start, teeth.radius, teeth=teeth),
        Corner(end, teeth.radius),
        Corner(end, 0),
    ]
    return anticlockwise([replace(corner, x=side * corner.x) for corner in corners]).moved(x)


def _ring_beside(x: float, side: int, places: tuple[float, float], bore: float, outside: float) -> Body:
    x_from, x_to = sorted(side * place for place in places)
    return ring(x_from, x_to, bore, outside).moved(x)


def _on_the_pin(case: Case, x: float, steel: str) -> Iterator[Piece]:
    """The right side gear has a space towards the first pinion. All the other phases follow from that."""
    gearset, d, lock = case.gearset, case.choices, lock_pin(case)
    for number in (1, 2):
        angle, meets_space = PIN_ANGLE + (number - 1) * math.pi, number == 1 or d.side_gear_teeth % 2 == 0
        phase = math.pi / d.pinion_teeth if meets_space else 0.0
        pinion = Mounted(_pinion(gearset), x, "out", angle, bevel=gearset.forms[0], phase=phase)
        yield f"pinion_{number}", "differential", steel, pinion, f"{d.pinion_teeth} teeth, module {d.module_mm:g}"
        washer = Mounted(_pinion_washer(gearset), x, "out", angle)
        yield f"pinion_{number}_washer", "differential", _WASHER_MATERIAL, washer, ""
    r, size = d.pin_diameter_mm / 2, lock.diameter
    hole = Bar(lock.radius - size / 2, lock.radius + size / 2, size, -r - 1, r + 1, True, 0, math.pi / 2 * size**2 * r)
    pin = replace(ring(-case.pin_reach, case.pin_reach, 0, 2 * r), slots=(hole,))
    yield "cross_pin", "pin", steel, Mounted(pin, x, "out", PIN_ANGLE), f"{2 * r:g} x {2 * case.pin_reach:g}"
    locking = Mounted(ring(lock.x_from, lock.x_to, 0, size), x, "right", PIN_ANGLE, lock.radius)
    yield "lock_pin", "pin", "spring steel", locking, f"spring pin {size:g} x {lock.x_to - lock.x_from:g}"


def _on_the_axis(case: Case, stub: Stub, x: float, steel: str, stub_steel: str) -> Iterator[Piece]:
    gearset, d, side, word = case.gearset, case.choices, stub.side, SIDES[stub.side]
    meets_space = side < 0 and d.pinion_teeth % 2 == 1
    phase = side * PIN_ANGLE + (math.pi / d.side_gear_teeth if meets_space else 0.0)
    gear = Mounted(_side_gear(gearset), x, "left" if side < 0 else "right", bevel=gearset.forms[1], phase=phase)
    yield f"{word}_side_gear", "differential", steel, gear, f"{d.side_gear_teeth} teeth, module {d.module_mm:g}"
    outside = 2 * min(gearset.side_gear[2].r, math.sqrt(gearset.cavity**2 - case.thrust_face**2) - PLAY_MM)
    washer = _ring_beside(x, side, (gearset.back, case.thrust_face), gearset.hub_diameter, outside)
    yield f"{word}_side_gear_washer", "differential", _WASHER_MATERIAL, washer, ""
    spline = f"ISO 4156 {d.spline_teeth}z x {d.spline_module_mm:g}m x 30P"
    yield f"{word}_stub", "differential", stub_steel, _stub(gearset, stub, x), spline
    clip = gearset.circlip
    places, outside = (gearset.front - clip.thickness, gearset.front), clip.groove_diameter + 2 * clip.height
    body = replace(_ring_beside(x, side, places, clip.groove_diameter, outside), opening=CIRCLIP_OPENING)
    yield (
        f"{word}_stub_circlip",
        "circlip",
        "spring steel",
        body,
        f"DIN 471 {clip.shaft_diameter:g} x {clip.thickness:g}",
    )


def _bolts(case: Case, x: float) -> Iterator[Piece]:
    d, body = case.choices, bolt_body(case)
    for i in range(d.bolts):
        angle = PIN_ANGLE + math.tau * i / d.bolts
        bolt = Mounted(body, round(x + case.flange[1] + case.web, 7), "right", angle, d.bolt_circle_mm / 2)
        yield f"bolt_{i + 1}", "screw", f"steel {BOLT_CLASS}", bolt, f"ISO 4762 M{d.bolt_mm} x {case.bolt_length:g}"


def differential_parts(arrangement: Arrangement, seat: Seat) -> Iterator[Part]:
    design, case, x = arrangement.design, seat.case, cross_pin_x(seat)
    assert case
    gears, stubs = design.differential_materials(case.choices)
    densities = {material.name: material.density_kg_mm3 for material in (gears, stubs)}
    pieces = list(_on_the_pin(case, x, gears.name))
    for stub in stubs_of(arrangement):
        pieces += _on_the_axis(case, stub, x, gears.name, stubs.name)
    for name, kind, material, piece, designation in (*pieces, *_bolts(case, x)):
        mass = piece.volume * densities.get(material, STEEL_KG_MM3)
        yield Part(
            f"{case.choices.name}_{name}", kind, design.shaft_of[seat.name], material, mass, (piece,), designation
        )
