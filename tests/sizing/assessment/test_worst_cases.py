"""Bearings, circlips, joints and synchronizers of a whole gearbox are each held in their worst case."""

import math
from dataclasses import replace

import numpy as np
import pytest

import gearbridge
from sizing.model.design import Bearing, Gear, PressFit, Shaft
from tests.helpers import SMALL, sized


def check_of(result, element, name):
    (check,) = (c for c in result.checks if (c.element, c.check) == (element, name))
    return check


def edited(result, name, **choices):
    return gearbridge.check(result.design.with_elements(replace(result.design.by_name[name], **choices)))


def required(result, table, **keys):
    requirements = result.design.requirements
    changed = replace(requirements, **{table: replace(getattr(requirements, table), **keys)})
    return gearbridge.check(replace(result.design, requirements=changed))


def gear_of(result, name):
    return next(gear for gear in result.content["gears"] if gear["name"] == name)


def thrust_per_nm(result, name):
    """F_a = 2 T tan(beta) / d, with d = z m_n / cos(beta)."""
    gear = gear_of(result, name)
    return 2000 * abs(math.sin(math.radians(gear["helix_angle_deg"]))) / (gear["teeth"] * gear["normal_module_mm"])


def test_a_circlip_bears_on_its_bearings_corner_with_the_joints_safety(transaxle):
    """The 6306 has a radius of 1.1 mm, and the ring of 30 mm takes 7.65 kN against 1.5 mm."""
    check = check_of(transaxle, "input_shaft_left_bearing_circlip", "thrust_n")
    assert check.value == pytest.approx(1.75 * 300 * thrust_per_nm(transaxle, "gear_1_pinion"))
    assert check.limit == pytest.approx(7650 * 1.5 / 1.1 / 1.2)
    assert not check.passed


def test_a_circlip_takes_the_thrust_of_a_loose_gear_that_its_bearing_does_not(transaxle):
    """First gear and the final drive push the output shaft opposite ways, and the bearing gets only the difference."""
    torque = 1.75 * 300 * transaxle.design.ratios["gear_1"]
    both = [torque * thrust_per_nm(transaxle, gear) for gear in ("gear_1_wheel", "final_drive_pinion")]
    coasting = transaxle.design.requirements.duty.coast_peak_factor / 1.75
    assert check_of(transaxle, "output_shaft_right_bearing_circlip", "thrust_n").value == pytest.approx(
        coasting * min(both)
    )
    assert check_of(transaxle, "output_shaft_left_bearing_circlip", "thrust_n").value == 0


def test_a_circlip_takes_the_external_thrust_when_the_gears_do_not_oppose_it(reducer):
    assert check_of(reducer, "shaft_3_left_bearing_circlip", "thrust_n").value == pytest.approx(1000)
    assert check_of(reducer, "shaft_3_right_bearing_circlip", "thrust_n").value == 0


def test_a_circlip_must_not_lift_at_the_top_speed(transaxle):
    check = check_of(transaxle, "input_shaft_left_bearing_circlip", "top_speed_rpm")
    assert (check.value, check.limit, check.at_most) == (5000, 18_900, True)


def test_a_ball_bearings_thrust_is_held_at_the_peak(transaxle):
    check = check_of(transaxle, "input_shaft_left_bearing", "axial_load_n")
    assert check.value == pytest.approx(1.75 * 300 * thrust_per_nm(transaxle, "gear_1_pinion"))
    assert (check.limit, check.passed) == (0.5 * 16_000, False)


def test_a_bearings_slope_is_weighted_by_the_damage_to_that_bearing(transaxle):
    """Most of it comes from the low gears, whose few turns bend the shaft far more. An independent model has 5.0'."""
    asked = transaxle.design.requirements  # that model has no point of greatest power, and a film at 70 degC
    as_modelled = replace(
        asked,
        duty=replace(asked.duty, max_power_time_pct=0.001),
        lubrication=replace(asked.lubrication, temperature_c=60),
    )
    result = gearbridge.check(replace(transaxle.design, requirements=as_modelled))
    check = check_of(result, "output_shaft_left_bearing", "slope_mrad")
    assert np.degrees([check.value, check.limit]) * 60 / 1000 == pytest.approx([5.0, 3], abs=0.1)


def test_a_gears_slope_is_that_of_its_worst_state(transaxle):
    shaft = transaxle.shafts["output_shaft"]
    worst = 1000 * max(map(abs, shaft.slopes["final_drive_pinion"]))
    assert shaft.running_slopes["final_drive_pinion"] == pytest.approx(worst)
    assert check_of(transaxle, "output_shaft", "gear_slope_mrad").value >= worst


def test_the_idlers_bearings_need_a_preload_for_their_minimum_load(transaxle):
    """In every forward gear they carry only the idler's weight. The 32004 X needs 0.02 C, and has Y = 1.6."""
    bare = check_of(transaxle, "idler_shaft_right_bearing", "minimum_load_n")
    assert bare.value < 10
    assert (bare.limit, bare.passed) == (pytest.approx(594), False)
    preloaded = edited(transaxle, "idler_shaft", preload_n=400)
    assert check_of(preloaded, "idler_shaft_right_bearing", "minimum_load_n").value == pytest.approx(640, abs=3)


def test_thrust_can_cancel_the_preload_on_a_locating_bearing(reducer):
    thrust = reducer.meshes["stage_1"].forces.F_a[0]
    bare, preloaded = reducer.bearings["shaft_1_right_bearing"], edited(reducer, "shaft_1", preload_n=thrust).bearings
    assert preloaded["shaft_1_right_bearing"].lightest_load_n < bare.lightest_load_n
    assert preloaded["shaft_1_right_bearing"].axial_load_n == pytest.approx(bare.axial_load_n + thrust)


def test_a_bearings_friction_in_a_gearbox_is_that_of_rate(reducer):
    results = next(b["results"] for b in reducer.content["bearings"] if b["name"] == "shaft_1_left_bearing")
    alone = {
        "kind": "bearing",
        "designation": reducer.design.get(Bearing, "shaft_1_left_bearing").designation,
        "radial_load_n": results["radial_load_n"] / 1.25,
        "speed_rpm": 1460,
        "oil_viscosity_40c_mm2s": reducer.content["oil_grade"],
    }
    assert results["friction_loss_w"] == pytest.approx(gearbridge.rate(alone).results["friction_loss_w"], rel=0.002)


def test_a_press_fit_holds_its_gears_thrust_and_presses_with_the_whole_gear(reducer):
    rating, d = (
        reducer.joints["stage_1_wheel_press_fit"],
        reducer.design.get(PressFit, "stage_1_wheel_press_fit").diameter_mm,
    )
    force = rating.design_torque_nm * math.hypot(2000 / d, thrust_per_nm(reducer, "stage_1_wheel"))
    assert rating.needed_pressure_mpa == pytest.approx(force / (0.1 * math.pi * d * rating.engaged_length_mm))
    strain, Q = (rating.max_interference_um - 3.2) / 1000 / d, d / gear_of(reducer, "stage_1_wheel")["root_diameter_mm"]
    assert rating.max_pressure_mpa == pytest.approx(206_000 * strain * (1 - Q**2) / 2)


def test_joints_are_derated_where_the_torque_reverses(reducer):
    """At 100,000 starts Dudley's factor falls from 0.5 to 0.4, and DIN 6892's from 1 to 0.632."""
    both = required(reducer, "drive", rotation="both")
    for joint, rise in (("stage_2_wheel_spline", 0.5 / 0.4), ("input_end_key", 10**0.5 / 2)):
        assert both.joints[joint].design_torque_nm / reducer.joints[joint].design_torque_nm > rise - 1e-9


def test_a_reverse_gear_alone_reverses_the_torque_of_the_final_drive(transaxle):
    joints = required(transaxle, "duty", coast_time_pct=0).joints
    first = 300 * transaxle.design.ratios["gear_1"] * transaxle.design.ratios["final_drive"]
    assert joints["final_drive_wheel_spline"].design_torque_nm == pytest.approx(first / 0.4)
    assert joints["input_end_spline"].design_torque_nm == pytest.approx(300 / 0.5)


def test_a_downshift_that_skips_a_gear_ends_at_the_top_speed(transaxle):
    ratios, shift = transaxle.design.ratios, transaxle.synchronizers["synchronizer_1_2"].shifts["gear_3_to_gear_1"]
    assert shift.speed_difference_rpm == pytest.approx(
        5000 * (1 - ratios["gear_3"] / ratios["gear_1"]) / ratios["gear_1"]
    )


def test_the_search_avoids_a_press_fit_that_strains_the_roots(tmp_path):
    design = sized(tmp_path, SMALL + '[joints]\nkind = "press_fit"')
    result = gearbridge.check(design)
    wheel = design.get(Gear, "stage_1_wheel")
    assert wheel.joint == "press_fit"
    assert result.joints["stage_1_wheel_press_fit"].rim_hoop_stress_mpa <= 0.15 * design.material_of(wheel).sigma_Flim


def test_the_search_gives_a_preload_where_a_light_level_needs_it(tmp_path):
    design = sized(
        tmp_path, SMALL + "[duty]\ntorque_pct = [100, 1]\nspeed_pct = [100, 100]\ntorque_time_pct = [50, 50]"
    )
    assert all(shaft.preload_n > 0 for shaft in design.all(Shaft))
