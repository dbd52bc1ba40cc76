"""The tool, the body, the clearance, the application factors and the outside loads of another program's model."""

import math

import pytest

import gearbridge
from tests.rexs import OUTER, U, one_stage

DEPTH, RADIUS = "addendum_coefficient_reference_profile", "tip_radius_factor"
K_A, TORQUE = "application_factor_iso_6336_2006", "torque_around_u_axis"


def notes(result):
    return "\n".join(result.design.requirements.whole_notes)


def hobbed(model=None, gear="pinion", sides=("left", "right"), kind="rack_shaped_tool", **sizes):
    name = f"{gear} hob {sides[0]}"
    model = (model or one_stage()).add(name, kind, **sizes)
    for side in sides:
        model.relate("manufacturing_step", workpiece=f"{gear} {side}", tool=name)
    return model


def rack(result):
    form = result.arrangement.train.gears["pinion"].form
    return pytest.approx((form.h_fP, form.rho_fP), abs=0.001)


def full_radius(depth):
    alpha = math.radians(20)
    return (math.pi / 4 - depth * math.tan(alpha)) * math.cos(alpha) / (1 - math.sin(alpha))


def two_stages():
    model = one_stage().remove("drum")
    model.shaft("out", [120, 200, 0], [[20, 45], [40, 50], [40, 45]])
    model.bearing("e", "out", 10, "6209", "both_directions").bearing("f", "out", 70, "6209", "no_direction")
    model.gear("second", "slow", 163, 40).gear("last", "out", 40, 60).stage("back", "second", "last")
    return model.add("drum", "external_load", "out", transmits_torque=True, **{U: 95})


def test_the_hob_of_the_file_changes_the_root_stress_as_in_the_calculator(tmp_path):
    """A gearbox is rated with its thinnest teeth, and with its tips less IT9 and a chamfer of 0.1 mm."""
    plain, sharp = (model.rated(tmp_path) for model in (one_stage(), hobbed(**{DEPTH: 1.4, RADIUS: 0.2})))
    pair = {"kind": "gear_pair", "teeth": [25, 75], "normal_module_mm": 2, "face_width_mm": 30, "torque_nm": 50}
    pair |= {"speed_rpm": 1000, "life_h": 5000, "tip_diameter_mm": [54 - 0.274, 154 - 0.3]}
    pair["backlash_mm"] = 5 / 3 * float(plain.arrangement.train.meshes["pair"].j_bn[0])
    usual, own = (
        gearbridge.rate(pair | keys).to_dict()["results"]["sigma_F0"][0]
        for keys in ({}, {"rack_dedendum": [1.4, 1.25], "rack_root_radius": [0.2, 0.38]})
    )
    before, after = (result.to_dict()["meshes"][0]["results"]["sigma_F0"][0] for result in (plain, sharp))
    assert after / before == pytest.approx(own / usual, rel=0.01)
    assert after / before > 1.15


@pytest.mark.parametrize(
    ("sizes", "expected", "note"),
    [
        ({"addendum_reference_profile": (2.8, "mm"), "tip_radius": 0.5}, (1.4, 0.25), ""),
        ({RADIUS: 0.2}, (1.25, 0.2), "has no depth"),
        ({DEPTH: 1.6}, (1.6, full_radius(1.6)), "has no tip radius"),
        ({DEPTH: 1.4, RADIUS: 0.55}, (1.4, full_radius(1.4)), "too large for this rack"),
        ({DEPTH: 1.25, RADIUS: 0}, (1.25, 0.05), "the least that can be rated, so its root safety may be TOO HIGH"),
        ({DEPTH: 2.3, RADIUS: 0.06}, (2, 0.06), "2 deep, so its root safety may be TOO HIGH"),
        ({DEPTH: 0.5, RADIUS: 0.3}, (0.8, 0.3), "0.8 deep"),
        ({DEPTH: 1.4, RADIUS: 0.3, "protuberance_amount_factor": 0.02}, (1.4, 0.3), "without that undercut"),
        ({DEPTH: 1.3, RADIUS: 0.1, "kind": "cutter_wheel_tool"}, (1.3, 0.1), "its cutter_wheel_tool cuts"),
    ],
)
def test_a_tool_is_read_as_far_as_it_can_be_rated(sizes, expected, note, tmp_path):
    result = hobbed(**sizes).rated(tmp_path)
    assert rack(result) == expected
    assert note in notes(result)


def test_of_two_tools_the_worse_sizes_count(tmp_path):
    model = hobbed(sides=["left"], **{DEPTH: 1.4, RADIUS: 0.3})
    result = hobbed(model, sides=["right"], **{DEPTH: 1.25, RADIUS: 0.2}).rated(tmp_path)
    assert rack(result) == (1.4, 0.2)
    assert "two tools" in notes(result)


def test_a_deep_tool_leaves_too_little_rim_for_a_bore(tmp_path):
    """Its roots are 50 - 4 h across, and it is on a step of 33 mm."""
    shallow, deep = (
        hobbed(one_stage().set("fast section 3", outer_diameter_begin=33), **{DEPTH: depth}).rated(tmp_path)
        for depth in (1.25, 1.8)
    )
    assert [result.design.by_name["pinion"].joint == "cut" for result in (shallow, deep)] == [False, True]


def test_the_chamfer_the_case_and_the_web_of_a_gear(tmp_path):
    model = (
        one_stage().set("wheel left", tooth_tip_chamfer=(0.2, "mm")).set("wheel right", tooth_tip_chamfer=(0.3, "mm"))
    )
    model.set("wheel", depth_of_case_hardening_at_550_hv=(0.5, "mm"))
    model.add("body", "gear_body", "wheel", gear_body_web_thickness=(10, "mm"), gear_body_rim_thickness=(0.5, "mm"))
    result = model.rated(tmp_path)
    wheel = result.design.by_name["wheel"]
    assert (wheel.tip_chamfer_mm, wheel.case_depth_mm, wheel.web_mm, wheel.rim_mm) == (0.3, 0.5, 10, 1)
    assert "its rim_mm of 0.5, which is out of range" in notes(result)


def test_the_clearance_class_of_each_bearing(tmp_path):
    model = one_stage()
    for name, stated in zip("abc", ("C0", "C4", "C2"), strict=True):
        model.set(name, radial_clearance_class=stated)
    result = model.rated(tmp_path)
    assert [result.design.by_name[name].clearance for name in "abcd"] == ["CN", "C4", "CN", None]
    assert "c: its radial_clearance_class C2. It is rated as CN" in notes(result)


@pytest.mark.parametrize(("first", "expected"), [(1.1, 1.1), (0.8, 1), (None, 1.75)])
def test_each_stage_has_its_own_factor_and_the_gearbox_the_highest(first, expected, tmp_path):
    result = two_stages().set("pair", **{K_A: first}).set("back", **{K_A: 1.75}).rated(tmp_path)
    assert [mesh["results"]["K_A"] for mesh in result.to_dict()["meshes"]] == [expected, 1.75]
    assert result.design.requirements.service.application_factor == 1.75


@pytest.mark.parametrize(("shafts", "torque", "factors"), [(None, 75, [1, 1]), (0.8, 60, [1, 1.25])])
def test_no_factor_acts_twice_on_a_spectrum(shafts, torque, factors, tmp_path):
    model = one_stage().remove("wheel").remove("pair").gear("fifth", "fast", 140, 40, face=10)
    for name, x, teeth, mate, factor in (("low", 48, 75, "pinion", 1.2), ("high", 70, 60, "fifth", 1.5)):
        engaged = [name == "low", name == "high"]
        model.shaft(f"{name} sleeve", [x - 5, 100, 0], [[10, 70, 50]]).gear(name, f"{name} sleeve", 5, teeth, face=10)
        model.link(f"{name} clutch", "switchable_coupling", "slow", f"{name} sleeve", x + 3, is_engaged=engaged)
        model.set(f"{name} clutch", **{OUTER: 5}).stage(f"{name} pair", mate, name).set(f"{name} pair", **{K_A: factor})
    model.cases = [{"unit": {"gear_shift_index": index}} for index in (1, 2)]
    result = model.set("unit", custom_gearbridge_shafts_over_highest_application_factor=shafts).rated(tmp_path)
    assert [row.torque_nm for row in result.design.requirements.loads] == pytest.approx([torque] * 2)
    assert [mesh["results"]["K_A"] for mesh in result.to_dict()["meshes"]] == pytest.approx(factors)
    assert ("low_pair: its application factor of 1.2. The spectrum" in notes(result)) == (shafts is None)


@pytest.mark.parametrize(
    ("forces", "follows"), [((900, 1800, 450), True), ((900, 1800, -450), None), ((1800, 1800, 1800), None)]
)
def test_a_force_in_proportion_to_the_torque_follows_it(forces, follows, tmp_path):
    model = one_stage()
    model.cases = [
        {"motor": {TORQUE: torque}, "drum": {"force_v_direction": force}}
        for torque, force in zip((30, 60, -15), forces, strict=True)
    ]
    design = model.rated(tmp_path).design
    drum = design.by_name["drum"]
    assert (design.requirements.drive.torque_nm, drum.force_n, drum.follows_torque) == (60, (0, 1800, 0), follows)
