"""The smallest joint that carries a torque and leaves its shaft thick enough."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Any

from sizing.arrangement.hollow import thinnest_over
from sizing.arrangement.seats import Seat, end_seat, hub_seat, longest_key, relieved
from sizing.assessment.joints import JointDuty
from sizing.base.arrays import round_up
from sizing.base.errors import NoDesignError
from sizing.joints import key, press_fit, spline
from sizing.joints.shaft_end import end_diameters, end_length
from sizing.model.design import JOINT_TYPES, End, Key, PressFit, Spline

Joint = Spline | PressFit | Key
_MOST_DIAMETER_MM = 500
_SEAT_STEPS_MM = ((50, 1), (100, 2), (math.inf, 5))  # up to each diameter
USUAL_SPLINE_TEETH = 30  # the module is the one that gives about this many
_ONE_KEY_UP_TO_MM = 80  # a seat up to this size grows before it gets a second key


@dataclass(frozen=True)
class Need:
    """What a seat must offer."""

    name: str
    least_diameter: float  # for the shaft's strength and stiffness
    passes_over: float  # the seats between it and its end of the shaft
    least_length: float
    fixed_length: bool = False
    most_opening: float = math.inf  # that the part has room for
    spline_teeth: int = USUAL_SPLINE_TEETH
    most_hoop_mpa: float = math.inf  # that a press fit may put under a gear's teeth


def seat_diameters(least: float) -> Iterator[float]:
    """Round sizes, from `least` up."""
    d = max(least, 7)
    while (d := round_up(d, next(step for up_to, step in _SEAT_STEPS_MM if d <= up_to))) <= _MOST_DIAMETER_MM:
        yield d
        d += 0.1


def splines(part: str, least: float, pins: Mapping[str, Any], about: int = USUAL_SPLINE_TEETH) -> Iterator[Spline]:
    """In rising size, from a little under `least` on."""
    d = 0.85 * max(least, 7)
    while d <= _MOST_DIAMETER_MM:
        wanted = d / pins.get("teeth", about)
        module = pins.get("module_mm") or min(spline.MODULES, key=lambda m: abs(math.log(m / wanted)))
        teeth = max(12, math.ceil(d / module))
        if teeth > 200:
            return
        yield replace(Spline(f"{part}_spline", teeth, float(module), part=part), **pins)
        d = (teeth + 0.5) * module


def _joints(kind: str, need: Need, pins: Mapping[str, Any]) -> Iterator[Joint]:
    name, least = f"{need.name}_{kind}", max(need.least_diameter, need.passes_over)
    if kind == "spline":
        return splines(need.name, least, pins, need.spline_teeth)
    diameters = [pins["diameter_mm"]] if "diameter_mm" in pins else seat_diameters(least)
    return (JOINT_TYPES[kind](name, diameter_mm=d, part=need.name) for d in diameters)


def _key_counts(diameter: float, pins: Mapping[str, Any], is_fixed: bool) -> list[Any]:
    if "count" in pins:
        return [pins["count"]]
    return [None, 2] if is_fixed or diameter > _ONE_KEY_UP_TO_MM else [None]


def _completed(joint: Joint, seat: Seat, duty: JointDuty, pins: Mapping[str, Any]) -> Joint | None:
    """With its fit or its key length, if it passes on this seat."""
    options: Sequence[Joint] = [joint]
    if isinstance(joint, Key):
        width = key.key_section(seat.diameter).width_mm
        lengths = [pins["length_mm"]] if "length_mm" in pins else key.LENGTHS
        options = [replace(joint, length_mm=float(n)) for n in lengths if width < n <= longest_key(seat)][-1:]
    elif isinstance(joint, PressFit):
        pressed, safety = duty.pressed(seat), duty.requirements.joints.min_safety
        if not (fit := pins.get("fit") or press_fit.passing_fit(pressed, safety, pins.get("mounting"))):
            return None
        options = [
            replace(joint, fit=fit, mounting=press_fit.rate_press_fit(pressed, fit, pins.get("mounting")).mounting)
        ]
    return next((option for option in options if all(check.passed for check in duty.checks(option, seat))), None)


def _hub_lengths(need: Need, seat: Seat) -> Iterator[float]:
    """From the shortest to the length that still carries load."""
    if need.fixed_length:
        yield need.least_length
        return
    unused = seat.relief + seat.overhang
    longest = unused + seat.diameter * (1.7 if seat.keyway else 1)
    yield (length := max(need.least_length, round_up(unused + seat.diameter / 5)))
    while length < longest:
        yield (length := round_up(length * 1.08))


def _hoop_stress(joint: Joint, seat: Seat, duty: JointDuty) -> float:
    """Under the teeth of the gear."""
    if not isinstance(joint, PressFit):
        return 0.0
    pressed = duty.pressed(seat)
    return press_fit.rim_strain(pressed, joint.fit, pressed.body_diameter)[0]


def choose_joint(kind: str, need: Need, duty: JointDuty) -> tuple[Joint, Seat] | None:
    """The hub grows longer before the diameter grows. None if there is no room, or no fit that is gentle enough."""
    wishes = duty.requirements.wishes(f"{need.name}_{kind}", "diameter_mm")
    return next(filter(None, (_smallest(kind, need, duty, wish, _is_sized(wishes[-1])) for wish in wishes)), None)


def _is_sized(choices: Mapping[str, Any]) -> bool:
    return "diameter_mm" in choices or {"teeth", "module_mm"} <= choices.keys()


def _is_too_thin(seat: Seat, need: Need, duty: JointDuty) -> bool:
    if seat.keyway and duty.bore_mm and duty.requirements.hollow_end:
        under_keyway = seat.diameter - 2 * seat.keyway.section.shaft_depth_mm
        if under_keyway < thinnest_over(max(duty.bore_mm, 7)):
            return True
    if not seat.spline and seat.diameter == need.passes_over:  # the seat that it passes lies above its nominal size
        return True
    return seat.diameter < need.least_diameter or seat.passes_over < need.passes_over


def _smallest(
    kind: str, need: Need, duty: JointDuty, pins: Mapping[str, Any], is_fixed: bool
) -> tuple[Joint, Seat] | None:
    """A size that `is_fixed` by the user is taken even if the shaft needs more."""
    sized = _is_sized(pins)
    for joint in _joints(kind, need, pins):
        seat = hub_seat(need.name, need.least_length, joint)
        if max(seat.opening, seat.diameter + 2 * seat.fillet) > need.most_opening:
            return None
        if not is_fixed and _is_too_thin(seat, need, duty):
            if sized:
                return None
            continue
        options: list[Joint] = [joint]
        if isinstance(joint, Key):
            options = [replace(joint, count=count) for count in _key_counts(seat.diameter, pins, is_fixed)]
        holds = False
        for done, one in (found for option in options for found in _holding(option, seat, need, duty, pins)):
            if _hoop_stress(done, one, duty) <= need.most_hoop_mpa:
                return done, hub_seat(need.name, one.length, done)
            holds = True
        if sized or holds:  # a larger seat lies nearer to the teeth
            return None
    return None


def _holding(
    joint: Joint, seat: Seat, need: Need, duty: JointDuty, pins: Mapping[str, Any]
) -> Iterator[tuple[Joint, Seat]]:
    """On each length of hub that holds, the shortest first. If the longest does not, none does."""

    def tried(length: float) -> tuple[Joint, Seat] | None:
        one = replace(seat, length=length)
        one = relieved(one) if duty.requirements.shafts.relief_grooves else one
        done = _completed(joint, one, duty, pins) if one.engaged_length >= 1 else None
        return (done, one) if done else None

    *shorter, longest = _hub_lengths(need, seat)
    if last := tried(longest):
        yield from filter(None, map(tried, shorter))
        yield last


def choose_end(name: str, least_diameter: float, duty: JointDuty) -> tuple[End, Key, float]:
    """A long end of DIN 748, with the longest key that fits, or with two where one will not do."""
    blank, is_fixed = Key(f"{name}_key", part=name), "diameter_mm" in duty.requirements.pins(name)
    for pins, key_pins in product(duty.requirements.wishes(name), duty.requirements.wishes(blank.name)):
        if "length_mm" not in pins and key_pins != duty.requirements.pins(blank.name):
            continue  # an end of another length gets another key
        diameters = [pins["diameter_mm"]] if "diameter_mm" in pins else end_diameters()
        for d in (float(d) for d in diameters if is_fixed or d >= least_diameter):
            length = end_length(d)
            if key_pins.get("length_mm", 0) > longest_key(end_seat(End(name, length, d), blank)):
                length = round_up(1.1 * key_pins["length_mm"] + 4, 5)
            end = End(name, pins.get("length_mm", length), d, x_mm=pins.get("x_mm"))
            for keyed in (replace(blank, count=count) for count in _key_counts(d, key_pins, is_fixed)):
                if isinstance(found := _completed(keyed, end_seat(end, keyed), duty, key_pins), Key):
                    return end, found, d
    if not is_fixed and least_diameter > (largest := end_diameters()[-1]):
        raise NoDesignError(
            f"{name} needs {least_diameter:.0f} mm, and DIN 748 ends at {largest:g} mm. Lower the torque or the loads."
        )
    remedy = "Free its [fixed] sizes" if pins or key_pins else "Lower the torque"
    raise NoDesignError(f"No keys in {name} carry {duty.peak_torque_nm:.4g} N m. {remedy}.")


def choose_splined_end(name: str, least_diameter: float, duty: JointDuty) -> tuple[End, Spline, float]:
    """With room for the hub of a clutch disc to slide. Like `choose_end`, it returns the outside diameter too."""
    wishes = duty.requirements.wishes(f"{name}_spline")
    for spline_pins, pins in product(wishes, duty.requirements.wishes(name)):
        for joint in islice(splines(name, least_diameter, spline_pins), 1 if _is_sized(spline_pins) else None):
            length = round_up(1.3 * joint.teeth * joint.module_mm + 10, 5)
            seat = end_seat(end := End(name, pins.get("length_mm", length), x_mm=pins.get("x_mm")), joint)
            if (_is_sized(wishes[-1]) or seat.diameter >= least_diameter) and _completed(joint, seat, duty, {}):
                return end, joint, seat.diameter
    raise NoDesignError(f"No spline on {name} carries {duty.peak_torque_nm:.4g} N m. Free its [fixed] sizes.")
