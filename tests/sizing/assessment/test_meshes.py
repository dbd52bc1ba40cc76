"""A pass holds for the gears as their table draws them."""

import csv
import math
from dataclasses import replace

import numpy as np
import pytest

import gearbridge
from sizing.assessment.meshes import AMOUNTS
from sizing.model.design import Gear, Mesh, PressFit
from tests.helpers import SMALL, cli, cli_json, edited, rate, sized


def with_mesh(design, name="stage_1", **choices):
    return design.with_elements(replace(design.get(Mesh, name), **choices))


def asking(design, table, **keys):
    requirements = design.requirements
    return replace(design, requirements=replace(requirements, **{table: replace(getattr(requirements, table), **keys)}))


def mesh_of(design, index=0):
    return gearbridge.check(design).to_dict()["meshes"][index]


def failed(design):
    return {(check.element, check.check) for check in gearbridge.check(design).checks if not check.passed}


def test_the_search_states_every_amount_and_the_table_has_them(small, tmp_path):
    gearbridge.export(small, tmp_path, formats=["dxf"])
    mesh, (pinion, wheel) = small.get(Mesh, "stage_1"), csv.DictReader((tmp_path / "gears" / "data.csv").open())
    assert mesh.crowning_um > 0 and mesh.tip_relief_um > 0 and mesh.helix_slope_um is not None
    assert [float(pinion[key]) for key in AMOUNTS] == [getattr(mesh, key) for key in AMOUNTS]
    assert [float(wheel[key]) for key in AMOUNTS] == [0, 0, 0, mesh.tip_relief_um]
    assert float(pinion["helix_modification_length_mm"]) == float(wheel["face_width_mm"])
    assert float(wheel["reference_diameter_mm"]) < float(wheel["tip_relief_start_diameter_mm"])
    for key in ("crowning_tolerance_um", "helix_slope_tolerance_um", "tip_relief_tolerance_um", "case_depth_min_mm"):
        assert float(pinion[key]) > 0
    assert (pinion["drive_flank"], wheel["drive_flank"], "FZG scuffing stage 12" in wheel["oil"]) == (
        "right",
        "right",
        True,
    )


def test_with_every_amount_at_zero_the_teeth_are_unmodified(small):
    zeros = with_mesh(small, **dict.fromkeys(AMOUNTS, 0.0))
    none = asking(
        with_mesh(small, **dict.fromkeys(AMOUNTS)), "gears", helix_modification="none", profile_modification="none"
    )
    plain = mesh_of(zeros)["results"]
    assert plain == mesh_of(none)["results"]
    assert plain["f_ZCa"] == 1.2
    plays = 1000 * gearbridge.check(zeros).meshes["stage_1"].bendings["running"].scatter * plain["b"]
    tolerated = math.hypot(plain["f_ma"], plays)
    assert (
        tolerated + 0.8 * plain["f_sh"] < plain["F_betax"] <= tolerated + plain["f_sh"]
    )  # the shafts ease their share
    assert not gearbridge.check(zeros).passed


def test_rate_finds_the_same_face_load_from_the_same_gap(small):
    mesh, gears = mesh_of(small), [small.get(Gear, f"stage_1_{name}") for name in ("pinion", "wheel")]
    results = mesh["results"]
    alone = rate(
        "gear_pair",
        teeth=[gear.teeth for gear in gears],
        face_width_mm=[gear.face_width_mm for gear in gears],
        normal_module_mm=small.get(Mesh, "stage_1").normal_module_mm,
        helix_angle_deg=small.get(Mesh, "stage_1").helix_angle_deg,
        torque_nm=40.5,
        speed_rpm=1450,
        life_h=1,
        application_factor=1.25,
        mesh_stiffness_n_mm_um=results["c_gamma_alpha"],
        given={"K_V": results["K_V"]},
        crowning_um=results["C_beta_net"],
        misalignment_um=results["F_betay"],
    )
    assert alone["K_Hbeta"] == pytest.approx(results["K_Hbeta"])


@pytest.mark.parametrize(
    ("choices", "failing"),
    [
        ({"crowning_um": 60}, ("stage_1_pinion", "pitting_safety")),
        ({"helix_slope_um": 60}, ("stage_1_pinion", "pitting_safety")),
        ({"helix_slope_um": -60}, ("stage_1_pinion", "pitting_safety")),
        ({"tip_relief_um": 150}, ("stage_1", "tip_relief_um")),
    ],
)
def test_too_much_fails(small, choices, failing):
    assert failing in failed(with_mesh(small, **choices))


def test_an_amount_that_the_requirements_rule_out_is_a_failed_check(workbook):
    content = cli_json("check", edited(workbook, workbook, gears_helix_modification="none"))
    assert "unwanted_crowning_um" in [check["check"] for check in content["checks"] if not check["passed"]]


def test_one_slope_meets_every_gear_of_a_car(transaxle):
    mesh = transaxle.to_dict()["meshes"][-1]
    drive, coast = ({c["state"]: c for c in flank["cases"] if c["peak"]} for flank in mesh["flanks"])
    assert list(drive) == [f"gear_{gear}" for gear in range(1, 6)]
    assert set(coast) == {"reverse", *(f"gear_{gear}_coast" for gear in range(1, 6))}
    gaps = [abs(case["elastic_gap_um"]) for case in (coast["reverse"], drive["gear_1"], drive["gear_5"])]
    assert gaps[0] > 1.3 * gaps[1] > 2 * gaps[2]  # the play of the bearings opens as much in every gear
    assert drive["gear_5"]["K_Hbeta"] > drive["gear_1"]["K_Hbeta"]
    for key, check in (("S_H", "pitting_safety"), ("S_F", "root_safety")):
        least = np.min([flank[key] for flank in mesh["flanks"]], axis=0).tolist()
        checked = [c.value for c in transaxle.checks if c.check == check and c.element.startswith("final_drive")]
        assert mesh["results"][key] == checked == least


def test_top_gear_is_rated_where_it_resonates(transaxle):
    fifth = transaxle.to_dict()["meshes"][4]["results"]
    steady = gearbridge.check(asking(transaxle.design, "drive", min_speed_rpm=None, max_speed_rpm=None))
    at_2000 = steady.to_dict()["meshes"][4]["results"]
    assert fifth["N"] == pytest.approx(min(2.5 * at_2000["N"], 1))
    assert fifth["S_F"][0] < 0.9 * at_2000["S_F"][0]


def test_a_motor_starts_at_twice_its_torque(tmp_path, small):
    assert gearbridge.check(small).joints["input_end_key"].design_torque_nm == pytest.approx(81)
    assert [state.peak for state in asking(small, "service", application_factor=2.5).duty.states] == [2.5]


def test_a_workbook_of_format_1_keeps_its_peak_and_says_so(reducer):
    outcome = cli("check", reducer.design.requirements.source)
    assert reducer.design.duty.states[0].peak == 1.25
    assert "service_peak_factor" in outcome.stderr and "no flank modifications" in outcome.stderr


def test_a_reducer_for_both_rotations_passes_in_each(tmp_path):
    text = SMALL.replace("[drive]", '[drive]\nrotation = "both"').replace("3.15\ncentre_distance_mm = 80", "12")
    design = sized(tmp_path, text + "[output_load]\nforce_n = [500, 0, -3000]")
    assert [flank["name"] for flank in mesh_of(design)["flanks"]] == ["drive", "coast"]
    assert failed(asking(design, "drive", rotation="clockwise")) == set()
    swapped = [
        replace(mesh, helix_slope_um=mesh.coast_helix_slope_um, coast_helix_slope_um=mesh.helix_slope_um)
        for mesh in design.all(Mesh)
    ]
    assert failed(asking(design.with_elements(*swapped), "drive", rotation="anticlockwise")) == set()


def test_changes_of_direction_weaken_the_root(small):
    often = asking(asking(small, "drive", rotation="both"), "joints", start_stop_cycles=1e7)
    results, one_way = mesh_of(often)["results"], mesh_of(small)["results"]
    M = 0.8 - 0.15 * results["Y_S"][0]
    assert results["Y_M"][0] == pytest.approx(1 / (1 + 1.2 * (1 - M) / (1 + M)))
    assert results["S_F"][0] < 0.85 * one_way["S_F"][0]


def test_a_duty_table_gives_the_cycles_and_stands_in_for_the_application_factor(tmp_path):
    duty = "[duty]\ntorque_pct = [150, 60, -40]\nspeed_pct = [50, 120, 100]\ntorque_time_pct = [10, 70, 20]"
    mesh = mesh_of(sized(tmp_path, SMALL + duty))
    assert mesh["results"]["K_A"] == 1
    assert mesh["results"]["N_L"][0] == pytest.approx(60 * 1450 * 10_000 * (0.05 + 0.84))
    torques = [[case["torque_nm"] for case in flank["cases"]] for flank in mesh["flanks"]]
    assert torques == [pytest.approx([60.75, 24.3, 81]), pytest.approx([16.2, 81])]


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        ("torque_pct = [100, 50]", "torque_time_pct: it has 0 values for 2"),
        ("torque_pct = [100, 50]\ntorque_time_pct = [50, 40]", "add up to 90"),
        ("torque_pct = [100]\ntorque_time_pct = [100]\nspeed_pct = [1, 2]", "speed_pct: it has 2 values"),
        ("torque_time_pct = [100]", "torque_time_pct: torque_pct is missing"),
    ],
)
def test_a_bad_duty_is_refused_by_name(tmp_path, duty, message):
    with pytest.raises(gearbridge.InputError, match=message):
        sized(tmp_path, f"{SMALL}[duty]\n{duty}")


def test_a_press_fit_stresses_the_root_and_takes_backlash(tmp_path):
    """By Lame, a disc of one steel with its shaft has the hoop stress E i d / D^2 at its rim, and grows by that."""
    design = sized(tmp_path, SMALL + '[joints]\nkind = "press_fit"')
    fit = design.get(PressFit, "stage_1_wheel_press_fit")
    content = gearbridge.check(design).to_dict()
    results, root = content["meshes"][0]["results"], content["gears"][1]["root_diameter_mm"]
    interference = next(f for f in content["press_fits"] if f["name"] == fit.name)["results"]["max_interference_um"]
    hoop = 206_000 * (interference - 3.2) / 1000 * fit.diameter_mm / root**2
    assert results["sigma_hoop"][1] == pytest.approx(hoop, rel=0.03)
    growth = sum(results["fit_growth_um"]) / 1000
    assert results["fit_growth_um"][1] == pytest.approx(1000 * hoop / 206_000 * root, rel=0.03)
    lost = growth * math.sin(math.radians(results["alpha_wt"])) * math.cos(math.radians(results["beta_b"]))
    assert results["mounted_backlash_mm"] == pytest.approx(results["j_bn"] - lost)
    assert ("stage_1", "mounted_backlash_mm") in failed(with_mesh(design, backlash_mm=0.01))


def test_a_poor_oil_scuffs_and_a_thin_film_warns(small):
    assert failed(asking(small, "lubrication", scuffing_load_stage=3)) == {("stage_1", "scuffing_safety")}
    wary = gearbridge.check(asking(small, "gears", min_micropitting_safety=10))
    assert wary.passed
    assert "stage_1 has a micropitting safety" in wary.to_dict()["warnings"][0]


def test_a_car_coasts_and_skips_gears(transaxle):
    ratios, shifts = transaxle.design.ratios, transaxle.synchronizers["synchronizer_1_2"].shifts
    assert shifts["gear_4_to_gear_2"].speed_difference_rpm == pytest.approx(
        5000 * (1 - ratios["gear_4"] / ratios["gear_2"]) / ratios["gear_2"]
    )
    driving, coasting = transaxle.to_dict()["meshes"][0]["flanks"]
    assert [case["torque_nm"] for case in coasting["cases"]] == pytest.approx([90, 300])
    assert coasting["S_H"][0] > driving["S_H"][0]
