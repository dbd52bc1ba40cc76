"""The differential's rating, and the room for the clutch."""

import math
from dataclasses import replace

import pytest

import gearbridge
from exporters.viewer import turning
from sizing.arrangement import arrange
from sizing.arrangement.parts import parts_of
from sizing.assessment.clutch import clutch_checks
from sizing.assessment.differential import rate_differential
from sizing.base.errors import ChoiceError
from tests.sizing.layouts.custom.test_writing import assert_written_out_is_the_same


def changed(design, name, **choices):
    return design.with_elements(replace(design.by_name[name], **choices))


def test_the_loads_follow_from_the_peak_torque(car):
    ratios, rating = car.design.ratios, car.differential
    peak = 300 * 1.75 * ratios["gear_1"] * ratios["final_drive"]
    mean_diameter = 14 * 6.8 - 19.5 * math.sin(math.atan(14 / 10))
    assert rating.peak_torque_nm == pytest.approx(peak)
    assert rating.teeth.tooth_force_n == pytest.approx(1000 * peak / 2 / mean_diameter)
    assert rating.stub.stub_shear_mpa == pytest.approx(16_000 * peak / 2 / (math.pi * (25.5 * 1.75) ** 3))


def test_teeth_at_the_limit_of_denting_need_a_deeper_case_than_their_tips_bear(car):
    """At 4,000 MPa the greatest shear is 1,200 MPa, which is about twice what the core bears."""
    assert car.differential.teeth.contact_stress_mpa == pytest.approx(4000, rel=0.01)
    assert "greatest_case_depth_mm" in [check.check for check in car.differential.checks if not check.passed]
    thin = rate_differential(arrange(changed(car.design, "differential", case_depth_mm=1.0)), car.flows, car.shafts)
    assert next(check.value for check in thin.checks if check.check == "core_shear_safety") < 0.6


def test_the_teeth_are_rated_as_a_bevel_pair_is(car):
    """But at their thinnest, with their tips chamfered."""
    design = changed(car.design, "differential", face_load_factor=1.5)
    rating = rate_differential(arrange(design), car.flows, car.shafts)
    pair = {"kind": "bevel_pair", "teeth": [10, 14], "module_mm": 6.8, "face_width_mm": 19.5, "profile_shift": 0.15}
    pair |= {"normal_pressure_angle_deg": 22.5, "mounting": "both_straddled", "speed_rpm": 1, "life_h": 1}
    results = gearbridge.rate(pair | {"torque_nm": rating.peak_torque_nm / 4 * 10 / 14}).to_dict()["results"]
    assert all(
        1.01 < drawn / nominal < 1.05
        for drawn, nominal in zip(rating.teeth.root_stress_mpa, results["sigma_F"], strict=True)
    )


@pytest.mark.parametrize(
    ("sizes", "check"),
    [
        ({"face_width_mm": 12.0}, "static_root_safety"),
        ({"face_width_mm": 17.0}, "flank_dent_safety"),
        ({"profile_shift": 0.0}, "undercut_margin"),
        ({"spline_teeth": 24}, "stub_yield_safety"),
        ({"stub_material": "C40", "spline_teeth": 22}, "stub_fatigue_safety"),
        ({"hub_length_mm": 5.0}, "spline_safety"),
        ({"pin_diameter_mm": 22.0}, "cross_pin_safety"),
        ({"wall_mm": 7.0}, "case_yield_safety"),
        ({"pin_diameter_mm": 7.0}, "pin_seat_safety"),
        ({"bolts": 6}, "bolt_slip_safety"),
    ],
)
def test_a_weak_part_fails_its_check(car, sizes, check):
    rating = rate_differential(arrange(changed(car.design, "differential", **sizes)), car.flows, car.shafts)
    assert check in [one.check for one in rating.checks if not one.passed]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("pin_diameter_mm", 40.0),
        ("spline_teeth", 36),
        ("face_width_mm", 30.0),
        ("hub_length_mm", 60.0),
        ("side_gear_teeth", 30),
        ("bolts", 30),
        ("bolt_circle_mm", 140.0),
        ("pilot_diameter_mm", 70.0),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(car, key, value):
    with pytest.raises(ChoiceError, match=f"^differential_{key}"):
        arrange(changed(car.design, "differential", **{key: value}))


def test_only_a_ring_gear_is_bolted(car):
    with pytest.raises(ChoiceError, match=r"^final_drive_wheel_joint"):
        arrange(car.design.with_elements(without=frozenset({"differential"})))


def test_no_part_lies_within_the_clutch_disc(car):
    ends = {end["name"]: end for end in car.content["ends"]}
    (x, *axis), radius = ends["input_end"]["centre_mm"], 14.6 * math.sqrt(300) / 2
    assert list(ends) == ["input_end", "left_output_end", "right_output_end"]
    assert math.dist(axis, ends["left_output_end"]["centre_mm"][1:]) > radius + ends["left_output_end"]["diameter_mm"]
    for item in (*car.content["gears"], *car.content["bearings"]):
        across = item.get("tip_diameter_mm") or item["outside_mm"]
        assert item["centre_mm"][0] > x + 40 or math.dist(axis, item["centre_mm"][1:]) > radius + across / 2


@pytest.mark.parametrize(
    ("name", "choices", "failing"),
    [
        ("clutch", {"cover_diameter_mm": 260.0, "release_length_mm": 90.0}, []),
        ("clutch", {"cover_diameter_mm": 400.0}, ["room_for_cover_mm", "room_beside_drive_shaft_mm"]),
        ("input_end", {"x_mm": -50.0}, ["room_for_cover_mm", "room_for_release_bearing_mm"]),
    ],
)
def test_the_input_shaft_makes_room_unless_it_is_held(car, name, choices, failing):
    arrangement = arrange(changed(changed(car.design, "clutch", cover_diameter_mm=260.0), name, **choices))
    assert [c.check for c in clutch_checks(arrangement, parts_of(arrangement)) if not c.passed] == failing


def test_the_first_release_keeps_its_solid_carrier_and_short_input_shaft(transaxle):
    assert (transaxle.differential, transaxle.clutch) == (None, None)
    assert not any(segment.bore for segment in transaxle.arrangement.segments["carrier"])
    assert transaxle.arrangement.segments["input_shaft"][0].start > -100


def test_it_turns_with_the_ring_gear(car):
    ratios = car.design.ratios
    assert {part.shaft for part in car.parts if part.name.startswith("differential")} == {"carrier"}
    turns = turning(car, car.flows[0])["/gearbox/carrier_assembly"]
    assert abs(turns) == pytest.approx(1 / ratios["gear_1"] / ratios["final_drive"])


def test_written_out_as_a_custom_gearbox(car, tmp_path):
    assert_written_out_is_the_same(car.design, tmp_path)
