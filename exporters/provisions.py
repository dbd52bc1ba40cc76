"""What the rating takes credit for, and no solid shows. Someone must provide each of these, so each is stated."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from exporters.gear_data import oil_text
from exporters.housing_notes import housing_notes
from sizing.arrangement import selective
from sizing.arrangement.loose_seats import GEAR_PLAY_MM
from sizing.arrangement.oil_feed import feed_side
from sizing.arrangement.rails import FORK_PLAY_MM
from sizing.arrangement.segments import OIL_HOLE_MM, steps_of
from sizing.arrangement.zones import SPACER_BORE
from sizing.assessment.dynamics import BALANCE_MM_S
from sizing.assessment.fits_at_limits import spacer_bores
from sizing.assessment.fitting_notes import opposed_setting
from sizing.assessment.joints import joint_duty
from sizing.assessment.plays import clearance_class
from sizing.assessment.result import Result
from sizing.base.text import figure
from sizing.differential.strength import BOLT_CLASS
from sizing.joints.press_fit import PressFitRating
from sizing.model.design import End, PressFit, Shaft, Synchronizer
from sizing.model.elements import Bearing
from sizing.model.engine import Engine
from sizing.synchronizers import detents
from sizing.synchronizers.proportions import DETENT_SLOTS


def _shaft(result: Result, shaft: Shaft) -> Iterator[str]:
    rules, steel = result.design.requirements.shafts, result.design.material_of(shaft)
    yield f"Rz {rules.roughness_rz_um:g} um at shoulders and grooves"
    steps = steps_of(result.arrangement.segments[shaft.name])
    if plain := [step for step in steps if step.fillet and not step.undercut]:
        yield "fillets of at least " + ", ".join(f"R{step.fillet:.2g} at x = {step.left.end:g}" for step in plain)
    if grooves := [f"{step.undercut.designation} at x = {step.left.end:g}" for step in steps if step.undercut]:
        yield "relief grooves " + ", ".join(grooves)
    if steel.iso_class == "Eh":
        yield "case hardened, splines too, but with threads, keyways and circlip grooves soft"
    if shaft.oil_bore_mm:
        side = feed_side(result.arrangement.stacks[shaft.name], result.arrangement.segments[shaft.name])
        yield (
            f"oil led into the bore at its {'left' if side < 0 else 'right'} end, and the edges of its "
            f"{OIL_HOLE_MM:g} mm oil holes broken"
        )
    if shaft.preload_n and not opposed_setting(result.arrangement, shaft):
        yield f"a spring that preloads its bearings with {shaft.preload_n:g} N"
    yield f"balanced with its parts to G {BALANCE_MM_S:g}"


def _pin(result: Result, pin: Shaft) -> dict[str, str]:
    """For it, its idler and the two washers."""
    (seat,), rules = result.arrangement.stacks[pin.name], result.design.requirements.shafts
    washer = f"58 HRC, oil grooves in the face to {seat.name}, and a tab that keeps it from turning"
    return {
        pin.name: (
            f"a raceway of 58 HRC and Ra 0.2 um, and Rz {rules.roughness_rz_um:g} um elsewhere; both ends held in the "
            f"housing, which bears {figure(result.pins[pin.name].seat_pressure_mpa)} MPa; locked against turning"
        ),
        seat.name: f"a bore of 58 HRC and Ra 0.2 um; {2 * GEAR_PLAY_MM:g} mm of end play",
        **{f"{seat.name}_{side}_washer": washer for side in ("left", "right")},
    }


def _press_fit(result: Result, joint: PressFit) -> str:
    rules, rating = result.design.requirements.joints, result.joints[joint.name]
    assert isinstance(rating, PressFitRating)
    how = f"shrunk on at {rating.heating_temperature_c:.0f} degC"
    if rating.mounting == "press":
        how = f"pressed on with {figure(rating.press_force_n / 1000)} kN"
    return (
        f"fit {joint.fit}, both faces Rz {rules.roughness_rz_um:g} um, friction of at least {rules.friction:g}, {how}"
    )


def _synchronizer(result: Result, hub: Synchronizer) -> str:
    rules = result.design.requirements.lining
    return (
        f"{hub.lining} lining with a friction of {rules.cone_friction:g}, at most {rules.chamfer_friction:g} on the "
        f"chamfers, and {rules.shift_force_n:g} N at the sleeve"
    )


def _shifting(result: Result, hub: Synchronizer) -> Iterator[tuple[str, str]]:
    force, sizes = result.design.requirements.lining.shift_force_n, result.design.proportions(hub)
    taper = f"a back taper of {detents.BACK_TAPER_DEG:g} deg on each flank"
    yield from ((gear, f"{taper} of the dogs") for gear in hub.gears)
    yield f"{hub.name}_sleeve", f"{taper}, over {sizes.engaged_length:.1f} mm behind the points of its teeth"
    yield (
        f"{hub.name}_fork",
        f"pinned to its rail; {2 * FORK_PLAY_MM:g} mm of play in the groove; strong enough for {force:g} N",
    )
    yield f"{hub.name}_rail", f"sliding in the housing at both ends, by {sizes.travel:.1f} mm for each gear"
    for number in range(1, DETENT_SLOTS + 1):
        yield f"{hub.name}_strut_{number}", "its hole staked over the ball, which then cannot leave it"
        yield (
            f"{hub.name}_spring_{number}",
            f"{detents.spring_force_n(force):.1f} N at the length drawn, so that the sleeve breaks through at "
            f"{detents.breakthrough_n(force):g} N",
        )


def _closing(result: Result) -> Iterator[tuple[str, str]]:
    for ring in selective.selective_rings(result.arrangement):
        yield (
            ring.part,
            f"a selective ring, of {ring.thinnest_mm:.2f} to {ring.thickest_mm:.2f} mm in steps of "
            f"{selective.GRADE_MM:g}: fit the thickest that lets {ring.circlip} into its groove, for 0 to "
            f"{selective.GRADE_MM:g} mm of end play",
        )
        yield ring.circlip, f"its groove placed within {selective.GROOVE_TOLERANCE_MM:g} mm from the stack's shoulder"
        yield from ((name, f"its length within {selective.LENGTH_TOLERANCE_MM:g} mm") for name in ring.stacked)


def _clamping(result: Result) -> Iterator[tuple[str, str]]:
    for seat in result.arrangement.seats.values():
        if seat.nut:
            yield f"{seat.name}_nut", f"tightened to clamp with {seat.nut.clamp_force_n / 1000:g} kN, and locked"


def _clearances(result: Result) -> Iterator[tuple[str, str]]:
    for bearing in result.design.all(Bearing):
        if of_class := clearance_class(result.design, bearing):
            yield bearing.name, f"clearance class {of_class}"


def _wider_spacers(result: Result) -> Iterator[tuple[str, str]]:
    for name, zone in spacer_bores(result.arrangement).items():
        if zone != SPACER_BORE:
            yield name, f"a bore of {zone} in place of {SPACER_BORE}, to pass over the seat of a press fit"


def of_parts(result: Result) -> dict[str, str]:
    """By the name of the part. A gear's teeth have a table of their own."""
    design, texts = result.design, defaultdict[str, list[str]](list)
    hubs = {hub.name: f"{hub.name}_hub" for hub in design.all(Synchronizer)}
    for name, text in (
        *((shaft.name, text) for shaft in design.turning_shafts for text in _shaft(result, shaft)),
        *(item for pin in design.pins for item in _pin(result, pin).items()),
        *((joint.part, _press_fit(result, joint)) for joint in design.all(PressFit)),
        *((hub.name, _synchronizer(result, hub)) for hub in design.all(Synchronizer)),
        *(item for hub in design.all(Synchronizer) for item in _shifting(result, hub)),
        *_closing(result),
        *_clamping(result),
        *_clearances(result),
        *_wider_spacers(result),
    ):
        texts[hubs.get(name, name)].append(text)
    return {name: "; ".join(items) for name, items in texts.items()}


def _hub_on(result: Result, end: End) -> str:
    design = result.design
    steel = design.material_of(design.get(Shaft, design.shaft_of[end.name]))
    hub, seat = joint_duty(design, result.flows, end.name, steel, None).hub, result.arrangement.seats[end.name]
    if keyway := seat.bore_keyway:
        section = keyway.section
        keys = f"{keyway.count} x DIN 6885 A {section.width_mm:g} x {section.height_mm:g} x {keyway.length:g}"
        return f"In {end.name}, a shaft of {seat.bore:g} h6, at least as strong as {hub.name}, with {keys} of C45."
    return f"On {end.name}, a hub at least as strong as {hub.name} that covers its key or spline ({seat.length:g} mm)."


def outside_loads(result: Result) -> list[str]:
    """A sentence for each that the rating has, or one that says that it has none."""

    def along(vector: Sequence[float], unit: str, word: str) -> list[str]:
        return [f"{figure(size)} {unit} {word} {axis}" for size, axis in zip(vector, "XYZ", strict=True) if size]

    texts, design = [], result.design
    for load in (load for shaft in design.turning_shafts for load in design.outer_loads(shaft) if load):
        sizes = ", ".join([*along(load.force_n, "N", "along"), *along(load.moment_nm, "N m", "about")])
        place = "On the middle of" if isinstance(design.by_name[load.name], End) else "At"
        how = "at the nominal torque, and rising with it" if load.follows_torque else "constant"
        texts.append(f"{place} {load.name}: {sizes}, {how}.")
    axes = ["Seen along +X, Z points up and Y to the left."] if texts else []
    return [*texts, *axes, f"No {'other ' if texts else ''}force or moment from outside on the shafts."]


def of_the_whole(result: Result) -> Iterator[str]:
    design, requirements = result.design, result.design.requirements
    rotation = "either way" if requirements.drive.rotation == "both" else requirements.drive.rotation
    peak = max(state.peak for state in design.duty.states)
    yield "The crowning, helix slopes, tip relief, accuracy, roughness, case depth and running in of the gear data."
    yield f"Oil: {oil_text(result)}."
    yield (
        f"A contamination of that oil no worse than {requirements.bearings.contamination.replace('_', ' ')} (ISO 281). "
        f"Bearing lives are those that {requirements.bearings.reliability_pct} % reach. As in ISO 281, that of a "
        "radial bearing is for no running clearance, and is shorter with one."
    )
    yield f"The input turning {rotation}, seen along +X, and never at over {figure(peak)} times its nominal torque."
    yield from outside_loads(result)
    has_full_power = any(level.is_full_power for state in design.duty.states for level in state.levels)
    if isinstance(drive := requirements.drive, Engine) and has_full_power:
        torque, speed = drive.greatest_power
        power = torque * speed * drive.nominal_torque_nm * drive.speed_rpm * math.pi / 30_000
        assumed = "" if drive.max_power_kw else ", which is assumed"
        yield f"An engine of no more than {figure(power)} kW, at {figure(speed * drive.speed_rpm)} rpm{assumed}."
    yield f"No more than {figure(requirements.joints.start_stop_cycles)} starts."
    yield f"A damping ratio of {requirements.shafts.damping_ratio:g} or more, where a shaft runs through a resonance."
    yield from housing_notes(result)
    for shaft in design.turning_shafts if not result.housing else ():
        if setting := opposed_setting(result.arrangement, shaft):
            yield f"{shaft.name}: opposed pair, set to {setting}, in a housing of iron or steel."
    yield from (_hub_on(result, end) for end in design.all(End) if end.name in design.joint_of)
    if design.differential and result.differential:
        d = design.differential
        yield (
            f"The {d.bolts} bolts of {d.gear}, M{d.bolt_mm} of class {BOLT_CLASS}, oiled and tightened to "
            f"{result.differential.tightening_nm:g} N m, on degreased faces with a friction of at least {d.friction:g}."
        )
    if design.clutch:
        yield f"The clutch's disc, or a spigot bearing in the flywheel, centring {design.clutch.end}."
    if design.all(Synchronizer):
        inertia = requirements.lining.clutch_inertia(requirements.drive.nominal_torque_nm)
        slowest = min(shift.speed for shift in design.duty.shifts)
        yield f"A clutch disc of at most {figure(inertia)} kg m2."
        if slowest < 1:
            yield f"No upshift that skips a gear from over {100 * slowest:g} % of the highest input speed."
