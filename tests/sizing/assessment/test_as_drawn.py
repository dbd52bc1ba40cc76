"""The gap across the face and the teeth of a mesh, at the limits of their drawings."""

import math
from functools import cache

import numpy as np
import pytest

import gearbridge
from sizing.assessment.wheels import rate_wheels
from tests.custom import content_of, failed, named, plain_shafts, rated


def two_stage(**changes):
    """The keys are dotted ones, with two underscores for each dot."""
    return rated(content_of("two_stage", {key.replace("__", "."): value for key, value in changes.items()}))


usual = cache(two_stage)


def of_mesh(result, key, mesh="stage_2"):
    return named(result.to_dict()["meshes"])[mesh]["results"][key]


def check_of(result, element, name):
    return next(check for check in result.checks if (check.element, check.check) == (element, name))


def give(result):
    return rate_wheels(result.arrangement, result.flows)["stage_2_wheel"].tilt_per_n


def tilt(result, mesh="stage_2"):
    return next(iter(result.meshes[mesh].bendings.values()))


def test_a_thin_web_tilts_the_mesh_by_its_give_under_the_thrust():
    solid, webbed = (usual(gear__stage_2_wheel__web_mm=web) for web in (50, 6))
    forces, g = webbed.meshes["stage_2"].forces, webbed.meshes["stage_2"].geometry
    opened = (give(webbed) - give(solid)) * forces.F_a[0] * np.sin(g.alpha_wt[0])
    assert give(webbed) > 5 * give(solid)
    assert abs(tilt(webbed).tilt - tilt(solid).tilt) == pytest.approx(opened, rel=0.02)


@pytest.mark.parametrize("choice", [{"web_mm": 14}, {"rim_mm": 25}, {"hub_diameter_mm": 130}])
def test_web_rim_and_hub_are_choices_that_add_metal_and_stiffness(choice):
    thin = usual(gear__stage_2_wheel__web_mm=6)
    stout = two_stage(**{f"gear__stage_2_wheel__{key}": size for key, size in ({"web_mm": 6} | choice).items()})
    assert stout.mass_kg > thin.mass_kg + 0.3
    assert give(stout) < 0.9 * give(thin)


def test_a_web_or_a_hub_that_is_too_thin_fails():
    assert ("stage_2_wheel", "web_fatigue_safety") in failed(two_stage(gear__stage_2_wheel__web_mm=2))
    slim = two_stage(gear__stage_2_wheel__web_mm=12, gear__stage_2_wheel__hub_diameter_mm=80, drive__power_kw=30)
    assert ("stage_2_wheel", "hub_wall_safety") in failed(slim)


def test_two_bearings_side_by_side_take_no_more_than_the_force():
    """Rigid ones would clamp the shaft, with a couple of several times the force."""
    result, force = (
        rated(plain_shafts([0, 14, 300], 150, 300, torque_nm=200)),
        200_000 / 30 / math.cos(math.radians(20)),
    )
    loads = [b["results"]["radial_load_n"] for b in result.to_dict()["bearings"] if b["name"].startswith("bearing")]
    assert max(loads) < force
    assert sum(loads) >= 0.99 * force


def test_more_clearance_in_its_bearings_lets_an_overhung_gear_tilt_further():
    """Each moves by half its play, the two in opposite ways. C5 has 30 to 53 um at this bore, and C3 13 to 28."""
    tilts = []
    for clearance in ("C3", "C5"):
        content = plain_shafts([0, 60], 100, 120, torque_nm=50)
        for name in ("bearing_1", "bearing_2"):
            content["bearing"][name]["clearance"] = clearance
        tilts.append(abs(tilt(rated(content), "pair").standing_tilt))
    assert tilts[1] - tilts[0] == pytest.approx((41.5 - 20.5) / 1000 / 60, rel=0.1)


def test_the_skew_of_the_housing_adds_to_the_errors_of_the_teeth():
    face = usual().meshes["stage_2"].all_factors.face
    f_Hbeta, alpha = usual().meshes["stage_2"].tolerances.f_Hbeta[:, 0], usual().meshes["stage_2"].geometry.alpha_wt[0]
    teeth = math.hypot(*f_Hbeta)
    assert face.f_ma[0] >= math.hypot(teeth, teeth / 3 * math.cos(alpha), 2 * teeth / 3 * math.sin(alpha)) - 1e-9


def test_a_loose_helical_gear_rocks_on_its_cages():
    def scatter(helix):
        content = content_of("two_speeds", {"mesh.low.helix_angle_deg": helix, "gear.low_wheel.teeth": 59 - helix // 3})
        content["mesh"]["low"]["driver_hand"] = "right"
        found = tilt(rated(content), "low")
        return abs(found.standing_tilt) + found.scatter

    assert scatter(25) > scatter(0) + 2e-4


def test_the_rated_tooth_is_the_thinnest_with_the_shortest_tip():
    """The span may be short by a third of the backlash, and h9 takes 0.1 mm from a tip of 120 to 180 mm."""
    result = usual()
    g, chamfer = result.meshes["stage_1"].geometry, 0.05 * 2
    assert of_mesh(result, "d_Na_min", "stage_1")[1] == pytest.approx(g.d_a[1, 0] - 0.1 - 2 * chamfer)
    spans = 2 * 2 * math.sin(math.radians(20)) * (g.x_E[:, 0] - of_mesh(result, "x_E_min", "stage_1"))
    assert spans == pytest.approx([g.j_bn[0] / 3] * 2)


def test_the_contact_ratio_is_that_of_the_chamfered_tips_at_the_longest_distance():
    """js7 of 105 mm is 17.5 um each way."""
    result = usual()
    g, tips, a = result.meshes["stage_1"].geometry, np.array(of_mesh(result, "d_Na_min", "stage_1")), 105.0175
    path = np.sqrt(tips**2 - g.d_b[:, 0] ** 2).sum() / 2 - math.sqrt(a**2 - (g.d_b.sum() / 2) ** 2)
    assert of_mesh(result, "eps_alpha_min", "stage_1") == pytest.approx(path / (math.pi * g.d_b[0, 0] / 22), rel=1e-4)


def test_a_larger_chamfer_weakens_root_and_flank():
    broken = two_stage(gear__stage_2_pinion__tip_chamfer_mm=0.6, gear__stage_2_wheel__tip_chamfer_mm=0.6)
    assert min(of_mesh(broken, "S_F")) < 0.95 * min(of_mesh(usual(), "S_F"))
    assert min(of_mesh(broken, "S_H")) < 0.98 * min(of_mesh(usual(), "S_H"))


def test_a_sharp_hob_weakens_its_own_gear_alone():
    (pinion, wheel), before = (
        of_mesh(two_stage(gear__stage_2_wheel__rack_root_radius=0.2), "S_F"),
        of_mesh(usual(), "S_F"),
    )
    assert pinion == pytest.approx(before[0], rel=0.005)
    assert wheel < 0.92 * before[1]


def test_a_rack_sets_the_tip_and_the_root_of_its_gear():
    deep = two_stage(gear__stage_2_wheel__rack_dedendum=1.4, gear__stage_2_wheel__rack_addendum=0.9)
    before, after = (result.meshes["stage_2"].geometry for result in (usual(), deep))
    assert (after.d_a - before.d_a)[:, 0] == pytest.approx([0, -2 * 0.1 * 3])
    assert (after.d_f - before.d_f)[:, 0] == pytest.approx([0, -2 * 0.15 * 3])


def test_a_mesh_may_have_its_own_application_factor():
    own = two_stage(mesh__stage_2__application_factor=2.0)
    assert [of_mesh(own, "K_A", mesh) for mesh in ("stage_1", "stage_2")] == [of_mesh(usual(), "K_A"), 2.0]
    assert min(of_mesh(own, "S_F")) < 0.8 * min(of_mesh(usual(), "S_F"))


def test_the_case_depth_against_crushing_is_that_of_iso_6336_5():
    """h_e = sigma_H d_w1 sin(alpha_wt) / (U_H cos(beta_b)) z_2 / (z_1 + z_2), with U_H = 66,000 MPa for quality MQ."""
    result = two_stage(drive__power_kw=30)
    g, sigma_H = result.meshes["stage_2"].geometry, of_mesh(result, "sigma_H")[0]
    depth = sigma_H * g.d_w[0, 0] * np.sin(g.alpha_wt[0]) / (66_000 * np.cos(g.beta_b[0])) * 74 / 94
    assert depth > 0.15 * 3
    assert check_of(result, "stage_2_pinion", "least_case_depth_mm").limit == pytest.approx(depth, rel=0.01)


def test_the_core_is_held_against_the_shear_of_hertz_at_the_foot_of_the_case():
    shallow, deep = (two_stage(gear__stage_2_pinion__case_depth_mm=depth, drive__power_kw=15) for depth in (0.45, 0.8))
    g, p = deep.meshes["stage_2"].geometry, deep.meshes["stage_2"].flanks["drive"].hard_cases[0].pressure[0]
    radii = g.d_w[:, 0] / 2 * np.sin(g.alpha_wt[0]) / np.cos(g.beta_b[0])
    half_width = 2 * p / (1 / radii).sum() / (206_000 / (2 * (1 - 0.3**2)))
    shears = [z - z**2 / math.hypot(1, z) for z in (0.45 / half_width, 0.8 / half_width)]
    safeties = [check_of(result, "stage_2_pinion", "core_shear_safety").value for result in (shallow, deep)]
    assert p > 1.1 * of_mesh(deep, "sigma_H")[0]
    assert safeties[1] / safeties[0] == pytest.approx(shears[0] / shears[1], rel=0.005)


@pytest.mark.parametrize(("depth", "check"), [(0.2, "least_case_depth_mm"), (1.1, "greatest_case_depth_mm")])
def test_a_case_that_is_too_thin_or_hardens_the_tips_through_fails(depth, check):
    assert ("stage_2_pinion", check) in failed(two_stage(gear__stage_2_pinion__case_depth_mm=depth))


def test_gears_on_one_piece_share_a_range_of_depths_and_the_differential_has_its_checks(car):
    design = car.design
    first, *others = design.gears_in_one_piece(design.by_name["gear_1_pinion"])
    assert others and first.name in car.case_depths
    assert not {gear.name for gear in others} & set(car.case_depths)
    assert {check.element for check in car.case_depths[first.name].checks} == {gear.name for gear in (first, *others)}
    assert check_of(car, "differential", "core_shear_safety").limit == design.requirements.gears.min_static_safety


def test_a_choice_that_has_lost_its_use_is_named():
    result = two_stage(gear__stage_2_pinion__web_mm=10, bearing__shaft_2_left_bearing__clearance="C3")
    for name in ("stage_2_pinion_web_mm", "shaft_2_left_bearing_clearance"):
        assert any(text.startswith(f"{name} has no effect") for text in result.warnings)


def test_a_rim_that_leaves_no_room_for_a_web_is_refused():
    with pytest.raises(gearbridge.InputError, match="the hub and the rim leave no room for a web"):
        two_stage(gear__stage_2_wheel__web_mm=10, gear__stage_2_wheel__rim_mm=90)


def test_the_end_play_of_an_opposed_pair_tilts_its_shaft_by_the_travel_of_one_bearing():
    """A thrust centres the first 30207, and the second moves across by tan(alpha) = 0.37 / 1.5 of the play."""

    def swing(end_play):
        load = {"push": {"shaft": "tested", "x_mm": 10, "force_n": [-3000, 0, 0]}}
        content = plain_shafts([0, 200], 100, 200, torque_nm=20, load=load)
        content["shaft"]["tested"] |= {"steps_mm": [[240, 35]], "end_play_mm": end_play}
        for name in ("bearing_1", "bearing_2"):
            content["bearing"][name]["designation"] = "30207"
        result = rated(content)
        return tilt(result, "pair").standing_swing, np.ptp(result.shafts["tested"].beam.supports)

    (narrow, span), (wide, _) = swing(0.1), swing(0.3)
    assert 2 * (wide - narrow) == pytest.approx(0.2 * 0.37 / 1.5 / span, rel=0.03)
