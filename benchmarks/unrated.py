"""The effect of each tolerance that no check takes. Prints the figures of the second table of docs/tolerances.md.

Each is at its worse limit by itself, and is given where it does most in two examples. Sizing those takes a minute, so
the workbooks of the two may be given instead: python benchmarks/unrated.py screw.xlsx car.xlsx
"""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

import gearbridge
from exporters.drawings.teeth_tables import spline_tolerance
from exporters.drawings.tolerances import axis_tolerances, flank_tolerance_um, seat_run_out
from sizing.arrangement import Arrangement
from sizing.arrangement.wheel_bodies import blank_of, outside_of_hub
from sizing.arrangement.zones import deviation
from sizing.assessment import alignment
from sizing.assessment.plays import clearance_class, inner_play
from sizing.assessment.result import Result
from sizing.bearings.load_zone import sjovall_integrals
from sizing.bearings.stiffness import BALL_EXPONENT, ROLLER_EXPONENT, approach_factor
from sizing.differential.gearset import Gearset
from sizing.gears.bevel import virtual_pair
from sizing.gears.weakest import thickness_tolerance
from sizing.joints import key
from sizing.joints.spline import SplineRating
from sizing.library.grades import grade_mm
from sizing.model.design import OIL, Bearing, Gear, Mesh, Oil, Synchronizer

EXAMPLES = {"screw drive": "reducers/hollow_shaft_screw.toml", "small car": "transaxle_small_car.toml"}
BROKEN_EDGE_MM = 0.3
AXIAL_OFFSET_MM = 0.5  # of two gears. On each shaft: a cover's face 0.1, and a shoulder, a length and a play of 0.05
# Up to each size: the deviation of ISO 2768-m either way, and the whole tolerance of ISO 8062-3 DCTG 10. Both recalled
GENERAL_MM = {6: 0.1, 30: 0.2, 120: 0.3, 400: 0.5, 1000: 0.8}
CAST_MM = {100: 3.2, 160: 3.6, 250: 4.0, 400: 4.4, 630: 5.0, 1000: 6.0}
TEETH = ("pitting_safety", "root_safety", "static_flank_safety", "static_root_safety", "scuffing_safety")

Effects = Iterator[tuple[float, str]]  # each as a share, and of what


def by_size(table: dict[int, float], size: float) -> float:
    return next(value for up_to, value in table.items() if size <= up_to)


def under(size: float) -> float:
    """At the lower limit of the general tolerance."""
    return size - by_size(GENERAL_MM, size)


def width_of(zone: str, size: float) -> float:
    return 2 * deviation(zone, size).either_way


def weakening(diameter: float, less: float, bore: float = 0.0) -> float:
    """Of the section modulus."""
    return 1 - ((diameter - less) ** 4 - bore**4) / (diameter**4 - bore**4) * diameter / (diameter - less)


def rated_again(r: Result, names: Iterable[str], *elements: Gear | Oil) -> Effects:
    """What these checks lose with these elements changed, or under a patch."""
    before = {(c.element, c.check): c.value for c in r.checks if c.check in names}
    for c in gearbridge.check(r.design.with_elements(*elements)).checks:
        if (c.element, c.check) in before and c.value < 3 * c.limit:  # one with more reserve is of no interest
            yield 1 - c.value / before[c.element, c.check], f"`{c.check}` of {c.element}"


def tilted(r: Result, tilt: Callable[[Gear], float]) -> Effects:
    """With one more independent tolerance on the slope of each gear."""
    wobble = alignment._wobble

    def with_tilt(arrangement: Arrangement, gear: Gear) -> float:
        return math.hypot(wobble(arrangement, gear), tilt(gear))

    with patch.object(alignment, "_wobble", with_tilt):
        yield from rated_again(r, TEETH)


def tooth_ends(r: Result) -> Effects:
    """Both are broken, on a face of the least width. A face that sets another part's place is held to 0.05."""

    def narrower(gear: Gear) -> Gear:
        face, hub = gear.face_width_mm, None if gear.joint in ("cut", "bolted") else gear.length
        least = under(face) if r.arrangement.seats[gear.name].length > face else face - 0.05
        least = face - 0.1 if gear.joint == "cut" else least
        return replace(gear, face_width_mm=least - 2 * BROKEN_EDGE_MM, hub_length_mm=hub)

    yield from rated_again(r, TEETH, *map(narrower, r.design.all(Gear)))


def axial_places(r: Result) -> Effects:
    for mesh in r.design.all(Mesh):
        first, second = (r.design.get(Gear, name).face_width_mm for name in mesh.gears)
        yield max(AXIAL_OFFSET_MM - abs(first - second) / 2, 0) / min(first, second), f"the line load of {mesh.name}"


def root_diameter(r: Result) -> Effects:
    """The hob goes deeper by half the general tolerance of that diameter."""

    def deeper(gear: Gear) -> Gear:
        placed = r.arrangement.train.gears[gear.name]
        more = by_size(GENERAL_MM, placed.root_diameter) / 2 / placed.form.m_n
        return replace(gear, rack_dedendum=(gear.rack_dedendum or 1.25) + more)

    yield from rated_again(r, TEETH, *map(deeper, r.design.all(Gear)))


def eccentricity(r: Result) -> Effects:
    """The teeth and the seats of both gears, all towards the mate."""
    for mesh in r.design.all(Mesh):
        rating, t = r.meshes[mesh.name], axis_tolerances(r, mesh)
        of_teeth = sum(0.9 * flank_tolerance_um(r, gear, "F_p") / 1000 for gear in mesh.gears)
        of_seats = sum(seat_run_out(r, gear) for gear in mesh.gears if r.design.get(Gear, gear).joint != "cut")
        lost = (of_teeth + of_seats) * math.sin(rating.geometry.alpha_wt.item())
        yield lost / (rating.drawn.mounted_backlash_mm - t.backlash_lost), f"the least backlash of {mesh.name}"


def seat_as_tilt(r: Result) -> Effects:
    """A total run-out lets a seat lean by that much over its length. A clamped gear follows its faces instead."""

    def tilt(gear: Gear) -> float:
        follows = gear.joint in ("press_fit", "loose")
        return follows * seat_run_out(r, gear.name) / r.arrangement.seats[gear.name].length

    yield from tilted(r, tilt)


def spacer_faces(r: Result) -> Effects:
    """With one spacer behind each gear that is slid on and fixed."""
    seats = r.arrangement.seats
    yield from tilted(r, lambda gear: 0.01 / seats[gear.name].shoulder if seats[gear.name].kind == "hub" else 0)


def shaft_bearings(r: Result) -> Iterator[tuple[Bearing, float]]:
    """Each with the span of its shaft."""
    for shaft in r.design.turning_shafts:
        yield from ((bearing, r.shafts[shaft.name].span_mm) for bearing in r.design.on(shaft, Bearing))


def bearing_slopes(r: Result) -> Effects:
    """Both bores and both seats are off the axis, and each ring leans with its shoulder. They are independent."""
    limits = {c.element: c.limit for c in r.checks if c.check == "slope_mrad"}
    for bearing, span in shaft_bearings(r):
        data = r.design.data_of(bearing)
        of_seat, of_bore = grade_mm(5, data.bore_mm), grade_mm(6, data.outside_mm)
        slope = math.hypot(of_seat / 2 / span, of_bore / 2 / span, of_seat / data.bore_mm, of_bore / data.outside_mm)
        yield 1000 * slope / limits[bearing.name], f"the limit of `slope_mrad` of {bearing.name}"


def third_bearing(r: Result) -> Effects:
    """F = 48 E I e / L^3 on a rigid one at mid span, whose bore is off by the run-outs of two."""
    shaft = r.design.turning_shafts[0]
    bearing = max(r.design.on(shaft, Bearing), key=lambda bearing: r.bearings[bearing.name].radial_load_n[0])
    data, E = r.design.data_of(bearing), r.design.material_of(shaft).youngs_modulus_mpa
    force = (
        48 * E * math.pi * data.bore_mm**4 / 64 * grade_mm(6, data.outside_mm) / 2 / r.shafts[shaft.name].span_mm ** 3
    )
    yield force / r.bearings[bearing.name].radial_load_n[0], f"the load of {bearing.name}, on a third bearing"


def bearing_clearance(r: Result) -> Effects:
    """eps = delta / (2 delta + play), where delta is the squeeze of the top element (Harris, 2001)."""
    for bearing, _ in shaft_bearings(r):
        if of_class := clearance_class(r.design, bearing):
            data, rating = r.design.data_of(bearing), r.bearings[bearing.name]
            ball, F_r, eps = data.type.endswith("ball"), rating.radial_load_n[0], 0.5
            for _ in range(30):
                J_r, _, J_1 = sjovall_integrals(eps, ball)
                delta = approach_factor(data) * (F_r / J_r) ** (BALL_EXPONENT if ball else ROLLER_EXPONENT)
                eps = delta / (2 * delta + inner_play(data, of_class).most)
            half_r, _, half_1 = sjovall_integrals(0.5, ball)
            more = max(J_1 / J_r * half_r / half_1 * F_r / rating.P[0], 1)
            yield 1 - more ** -(3 if ball else 10 / 3), f"the basic life of {bearing.name}"


def oil_grade(r: Result) -> Effects:
    oil = r.design.get(Oil, OIL)
    yield from rated_again(r, (*TEETH, "life_h"), replace(oil, grade=0.9 * oil.grade))


def notches(r: Result, less: Callable[[str, float, bool], float]) -> Effects:
    """`less` has a notch's kind, its diameter and whether it is a relief groove, and gives what that may lack."""
    for name, rating in r.shafts.items():
        for notch in (one.section.notch for one in rating.sections):
            lack = less(notch.kind, notch.diameter, bool(notch.undercut))
            yield weakening(notch.diameter, lack, notch.bore), f"the section modulus of {name} at Ø{notch.diameter:.3g}"


def shaft_diameters(r: Result) -> Effects:
    for shaft in r.design.turning_shafts:
        for s in (s for s in r.arrangement.segments[shaft.name] if s.owner == "body"):
            lost = weakening(s.diameter, by_size(GENERAL_MM, s.diameter), s.bore)
            yield lost, f"the section modulus of {shaft.name} at Ø{s.diameter:.3g}"


def relief_grooves(r: Result) -> Effects:
    """DIN 509 lets one be 0.1 deeper."""
    yield from notches(r, lambda _, __, is_relieved: 0.2 * is_relieved)


def circlip_grooves(r: Result) -> Effects:
    yield from notches(r, lambda kind, d, _: width_of("h11" if d <= 21 else "h12", d) * (kind == "circlip_groove"))


def pinion_roots(r: Result) -> Effects:
    """The hob goes deeper by dW / (2 sin(alpha_n)) to take dW off the span."""
    for mesh in r.design.all(Mesh):
        g = r.meshes[mesh.name].geometry
        less = (thickness_tolerance(g.j_bn) / np.sin(g.alpha_n)).item()
        for name in (name for name in mesh.gears if r.design.get(Gear, name).joint == "cut"):
            yield weakening(r.arrangement.train.gears[name].root_diameter, less), f"the section modulus under {name}"


def wheel_bodies(r: Result) -> Effects:
    thinner = []
    for gear in (gear for gear in r.design.all(Gear) if gear.joint not in ("cut", "bolted")):
        placed, seat = r.arrangement.train.gears[gear.name], r.arrangement.seats[gear.name]
        if (web := float(blank_of(gear, placed, seat).web)) < gear.face_width_mm:
            hub = outside_of_hub(gear.hub_diameter_mm, placed, seat)
            web -= 2 * by_size(GENERAL_MM, gear.length / 2)  # each of its faces has a running dimension
            thinner.append(replace(gear, web_mm=web, hub_diameter_mm=under(hub)))
    names = ("web_fatigue_safety", "web_yield_safety", "hub_wall_safety", "slip_safety", "hub_yield_safety")
    yield from rated_again(r, (*TEETH, *names), *thinner)


def keyways(r: Result) -> Effects:
    """The key sinks by the tolerance of the depth, and the broken edge of the hub's keyway bears nothing."""
    standard = key.key_section

    def sunk(diameter: float) -> key.KeySection:
        section = standard(diameter)
        deeper = 0.1 if section.width_mm <= 6 else 0.2 if section.width_mm <= 32 else 0.3
        return replace(section, shaft_depth_mm=section.shaft_depth_mm + deeper + BROKEN_EDGE_MM)

    with patch.object(key, "key_section", sunk):
        yield from rated_again(r, ["key_safety"])


def splines(r: Result) -> Effects:
    for name, rating in r.joints.items():
        if isinstance(rating, SplineRating):
            g = rating.geometry
            major, minor = g.shaft_major_diameter_mm, g.hub_minor_diameter_mm
            shear = rating.shear_mpa / (1 - spline_tolerance(g.shaft_form) / (math.pi * g.module / 2))
            pressure = rating.pressure_mpa / (1 - (width_of("h11", major) + width_of("H11", minor)) / (major - minor))
            yield 1 - rating.von_mises_mpa / math.sqrt(pressure**2 + 3 * shear**2), f"`spline_safety` of {name}"


def cones(r: Result) -> Effects:
    for name in r.synchronizers:
        alpha = math.radians(r.design.requirements.lining.cone_angle_deg)
        yield 1 - math.sin(alpha) / math.sin(alpha + math.radians(5 / 60)), f"`blocking_safety` of {name}"


def forks(r: Result) -> Effects:
    """The sleeve stays behind by half of what the groove and the plate add to their play."""
    for hub in r.design.all(Synchronizer):
        behind = (width_of("H11", 8) + 0.1) / 2
        yield behind / r.design.proportions(hub).engaged_length, f"`dog_safety` of {hub.name}"


def bevel_seats(r: Result) -> Effects:
    """A gear that is dx nearer to the apex takes 2 dx sin(alpha) sin(delta) of the normal backlash.

    A side gear has its back and the case's thrust face, and a pinion the radii of its back, its washer and the case.
    """
    if r.design.differential:
        forms = Gearset(r.design.differential).forms
        lost = sum(2 * 0.1 * math.sin(form.alpha) * math.sin(form.cone) for form in forms)
        yield lost / virtual_pair(forms).j_bn.item(), "the backlash of the bevel gears"


def castings(r: Result) -> Effects:
    """The wall comes nearer by half the tolerance of the size across the largest gear."""
    assert r.housing
    across, gap = 2 * max(g.form.tip_radius for g in r.arrangement.train.gears.values()), r.housing.figures.tip_gap_mm
    yield by_size(CAST_MM, across) / 2 / gap, f"the gap of {gap:g} mm from the tips to the wall"


ROWS: dict[str, Callable[[Result], Effects]] = {
    "Tooth ends and face width": tooth_ends,
    "Axial places": axial_places,
    "Root diameter": root_diameter,
    "Run-out of teeth and seats": eccentricity,
    "Lean of a gear's seat": seat_as_tilt,
    "Faces of spacers, hubs and bushes": spacer_faces,
    "Run-out at bearings": bearing_slopes,
    "The same, with three bearings": third_bearing,
    "Greatest radial clearance": bearing_clearance,
    "Viscosity within its grade": oil_grade,
    "Plain diameters of shafts": shaft_diameters,
    "Depth of relief grooves": relief_grooves,
    "Circlip grooves": circlip_grooves,
    "Roots of a pinion on its shaft": pinion_roots,
    "Webs and hubs": wheel_bodies,
    "Keyways": keyways,
    "Splines and dogs": splines,
    "Synchronizer cones": cones,
    "Forks and rails": forks,
    "Seats of the bevel gears": bevel_seats,
    "Castings": castings,
}


def main(workbooks: list[str]) -> None:
    folder = Path(__file__).parent.parent / "examples"
    sized = (gearbridge.size(gearbridge.load_requirements(folder / name)) for name in EXAMPLES.values())
    designs = map(gearbridge.read_workbook, workbooks) if workbooks else sized
    results = dict(zip(EXAMPLES, map(gearbridge.check, designs), strict=True))
    for row, effects in ROWS.items():
        share, what, example = max((*effect, name) for name, r in results.items() for effect in effects(r))
        print(f"| {row} | {100 * share:.{int(share < 0.0995)}f} % of {what} ({example}) |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
