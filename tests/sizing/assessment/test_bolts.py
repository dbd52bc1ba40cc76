"""The housing's bolts against the lever rule. The torque is so great that the shafts' weights count for nothing."""

import math
from functools import cache

import pytest

import gearbridge
from sizing.arrangement import arrange
from sizing.arrangement.parts import parts_of
from sizing.assessment.bolts import _pushes, bolt_checks
from sizing.assessment.flow import flows_of
from sizing.assessment.pilots import loads_by_shaft
from sizing.housing.casing import casing_of
from tests.custom import plain_shafts

TORQUE_NM, PEAK = 2000, 2.5
F_T = PEAK * 2000 * TORQUE_NM / 60  # 30 teeth of module 2
F_R = F_T * math.tan(math.radians(20))
HELIX_DEG = 15
F_A = F_T * math.sin(math.radians(HELIX_DEG))  # 2 T tan(beta) / d, with d = z m_n / cos(beta)
M6_N, M8_N = (0.55 * 640 * area for area in (20.1, 36.6))


@cache
def loaded(rotation="clockwise", gear_x=40, split="along", direction=0, helix=0, holds=("both", "none"), force=None):
    """The pinion's bearings are at x = 0 and 100, and the wheel lies midway between its own."""
    content = plain_shafts((0, 100, 125)[: len(holds)], gear_x, 125, TORQUE_NM)
    content["housing"] = {"kind": "cast", "split": split, "bolt_mm": 8, "flange_bolt_mm": 6, "cover_screw_mm": 6}
    content["drive"]["rotation"] = rotation
    content["service"] |= {"application_factor": 1.25, "peak_factor": PEAK}
    content["mesh"]["pair"]["direction_deg"] = direction
    if helix:
        distance = 100 / math.cos(math.radians(helix))
        content["mesh"]["pair"] |= {"helix_angle_deg": helix, "driver_hand": "right", "centre_distance_mm": distance}
    if force:
        content["end"]["coupling"]["force_n"] = list(force)
    for number, way in enumerate(holds, 1):
        content["bearing"][f"bearing_{number}"]["holds"] = way
    design = gearbridge.size(gearbridge.load_requirements(content))
    arrangement = arrange(design)
    return casing_of(arrangement, parts_of(arrangement)), loads_by_shaft(arrangement, flows_of(design))


def safeties(**how):
    return {check.element: check.value for check in bolt_checks(*loaded(**how))}


def greatest_tension(casing, pinion, wheel):
    """Three bolts stand on each wall, and the middle one serves both bearings. These are at 0 and 100 mm."""
    outer, middle, far = sorted({bolt.at.imag for bolt in casing.joint.bolts if bolt.beside_bearing})
    from_pinion = pinion * (0 - outer) / (middle - outer)
    from_wheel = wheel * (far - 100) / (far - middle)
    return max(pinion - from_pinion, from_pinion + from_wheel, wheel - from_wheel)


@pytest.mark.parametrize("gear_x", [40, 60])
@pytest.mark.parametrize(("rotation", "pinion_up", "wheel_up"), [("clockwise", 0, F_T), ("anticlockwise", F_T, 0)])
def test_bolts_take_the_peak_load_that_lifts_a_bearing_and_half_of_that_along_the_joint(
    gear_x, rotation, pinion_up, wheel_up
):
    """The nearer of the pinion's bearings has 0.6 of its load, whether that is the left one or the right."""
    casing, _ = loaded(rotation=rotation, gear_x=gear_x)
    tension = greatest_tension(casing, 0.6 * (pinion_up + F_R / 2), 0.5 * (wheel_up + F_R / 2))
    assert safeties(rotation=rotation, gear_x=gear_x)["housing"] == pytest.approx(M8_N / tension, rel=0.002)


def test_bolts_are_held_in_the_worse_direction_of_rotation():
    casing, _ = loaded(rotation="both")
    tensions = [greatest_tension(casing, 0.6 * (up + F_R / 2), 0.5 * (F_T - up + F_R / 2)) for up in (0, F_T)]
    assert safeties(rotation="both")["housing"] == pytest.approx(M8_N / max(tensions), rel=0.002)


def test_a_sloping_joint_is_opened_by_the_load_that_is_square_to_it():
    casing, _ = loaded(direction=30)
    tension = greatest_tension(casing, 0.6 * F_R / 2, 0.5 * (F_T + F_R / 2))
    assert safeties(direction=30)["housing"] == pytest.approx(M8_N / tension, rel=0.002)


def clamp_n(casing):
    return sum({6: M6_N, 8: M8_N}[bolt.screw.d] for bolt in casing.joint.bolts)


def test_a_joint_across_the_shafts_holds_the_peak_radial_load_by_a_friction_of_15_percent():
    """The right wall has 0.4 of the force on the pinion, and 0.5 of the opposite one on the wheel."""
    casing, _ = loaded(split="across")
    needed = (0.5 - 0.4) * math.hypot(F_T, F_R) / 0.15
    assert safeties(split="across")["housing"] == pytest.approx(clamp_n(casing) / needed, rel=0.002)


@pytest.mark.parametrize(("thrust", "opening"), [(50e3, 50e3), (-50e3, 0)])
def test_a_thrust_on_the_top_takes_from_that_clamping_force(thrust, opening):
    """A pull of 40 kN at 15 mm outside the left bearing pushes the right one the other way."""
    how = {"split": "across", "holds": ("none", "both"), "force": (thrust, -40e3, 0)}
    needed = opening + math.hypot(0.1 * F_T, 0.1 * F_R + 40e3 * 15 / 100) / 0.15
    assert safeties(**how)["housing"] == pytest.approx(clamp_n(loaded(**how)[0]) / needed, rel=0.002)


@pytest.mark.parametrize("pull", [40e3, -40e3])
def test_that_joint_too_is_held_in_the_worse_direction_of_rotation(pull):
    how = {"split": "across", "rotation": "both", "force": (0, 0, pull)}
    needed = math.hypot(0.1 * F_T + 40e3 * 15 / 100, 0.1 * F_R) / 0.15
    assert safeties(**how)["housing"] == pytest.approx(clamp_n(loaded(**how)[0]) / needed, rel=0.002)


@pytest.mark.parametrize(
    ("rotation", "holds", "pushed"),
    [
        ("clockwise", ("none", "both"), {"bearing_2_cover"}),
        ("clockwise", ("left", "right"), {"bearing_2_cover"}),
        ("anticlockwise", ("both", "none"), {"bearing_1_cover"}),
        ("anticlockwise", ("left", "right"), {"bearing_1_cover"}),
        ("clockwise", ("both", "none"), set()),
        ("both", ("left", "right"), {"bearing_1_cover", "bearing_2_cover"}),
    ],
)
def test_the_cover_that_the_helix_pushes_on_takes_its_peak_thrust(rotation, holds, pushed):
    """A right-hand pinion that drives clockwise about +X is pushed towards +X. Each cover has four screws."""
    found = safeties(rotation=rotation, holds=holds, helix=HELIX_DEG)
    covers = {name: safety for name, safety in found.items() if name.startswith("bearing_")}
    assert covers == pytest.approx(dict.fromkeys(pushed, 4 * M6_N / F_A))


def test_three_bearings_together_push_on_the_housing_as_the_teeth_push_on_their_shaft():
    pushes = _pushes(*loaded(holds=("both", "none", "none")))
    total = sum(pushes[f"bearing_{number}"].radial for number in (1, 2, 3))
    assert total == pytest.approx([-complex(F_R, F_T)], rel=0.002)


def test_bolts_and_screws_need_the_safety_of_any_joint():
    checks = list(bolt_checks(*loaded(rotation="both", holds=("left", "right"), helix=HELIX_DEG)))
    assert {(check.limit, check.at_most) for check in checks} == {(1.2, False)}
