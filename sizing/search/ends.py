"""The ends of a shaft: keyed or splined, or the two collars of a hollow shaft."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from sizing.arrangement.seats import end_seat, keyway_reach
from sizing.assessment.joints import JointDuty
from sizing.base.arrays import round_up
from sizing.base.errors import NoDesignError
from sizing.joints.key import key_section
from sizing.joints.shaft_end import end_diameters
from sizing.library.fittings import seal_seat_from
from sizing.model.design import Element, End, Key
from sizing.search.joints import choose_end, choose_splined_end

_COLLAR_MM = 10.0  # by which a hollow shaft stands out
_WALL, _LEAST_WALL_MM = 0.06, 2.5  # over the keyway's corners, the first as a share of the bore


def _relief(end: End, bore: float, duty: JointDuty) -> float:
    """A fit that leaves its hub elastic closes a bore by less than 0.3 %."""
    pinned = duty.requirements.pins(end.name).get("bore_relief_mm")
    earlier = duty.requirements.earlier(end.name).get("bore_relief_mm", 0.0)
    return max(round_up(0.003 * bore + 0.02, 0.05), earlier) if pinned is None else float(pinned)


def _machine_shaft(end: End, duty: JointDuty) -> tuple[float, Key]:
    """The smallest of DIN 748 on which one key holds: a machine's shaft has one. A fixed bore may need two."""
    requirements, blank = duty.requirements, Key(f"{end.name}_key", part=end.name)
    is_fixed = "hollow_bore_mm" in requirements.pins(end.name)
    for wish, key_wish in product(requirements.wishes(end.name), requirements.wishes(blank.name)):
        if "hollow_bore_mm" not in wish and key_wish != requirements.pins(blank.name):
            continue
        bores = [wish["hollow_bore_mm"]] if "hollow_bore_mm" in wish else end_diameters()
        for bore, keyed in product(bores, (blank, replace(blank, count=2)) if is_fixed else (blank,)):
            joint = replace(keyed, **key_wish)
            hollow = End(end.name, _COLLAR_MM, 2 * bore, hollow_bore_mm=bore, bore_relief_mm=_relief(end, bore, duty))
            seat = end_seat(hollow, joint)
            assert seat.bore_keyway
            joint = replace(joint, length_mm=seat.bore_keyway.length)
            if all(check.passed for check in duty.checks(joint, seat)):
                return float(bore), joint
    remedy = f"Raise {end.name}_hollow_bore_mm, or leave it out" if is_fixed else "Lower the torque"
    raise NoDesignError(f"No keys in the bore of {end.name} carry {duty.peak_torque_nm:.4g} N m. {remedy}.")


def hollow_ends(ends: list[End], floors: Mapping[str, float], duty: JointDuty) -> list[Element]:
    """Both collars are seats for seals."""
    keyed = next(end for end in ends if end.name == duty.requirements.hollow_end)
    bore, joint = _machine_shaft(keyed, duty)
    least = keyway_reach(bore, key_section(bore)) + 2 * max(_WALL * bore, _LEAST_WALL_MM)
    chosen: list[Element] = [joint]
    for end in ends:
        earlier, pins = duty.requirements.earlier(end.name), duty.requirements.pins(end.name)
        needed = max(least, floors.get(end.name, 0))
        diameter = earlier["diameter_mm"] if earlier.get("diameter_mm", 0) >= needed else seal_seat_from(needed)
        sizes = {"length_mm": earlier.get("length_mm", _COLLAR_MM), "diameter_mm": pins.get("diameter_mm", diameter)}
        sizes |= {"hollow_bore_mm": bore, "bore_relief_mm": _relief(end, bore, duty)} if end is keyed else {}
        chosen.append(replace(end, **sizes))
    return chosen


def solid_end(end: End, least_diameter: float, duty: JointDuty) -> tuple[list[Element], float]:
    """The end with its joint, and its outside diameter."""
    choose = choose_end if duty.requirements.END_JOINT == "key" else choose_splined_end
    sized, joint, diameter = choose(end.name, least_diameter, duty)
    return [sized, joint], diameter
