"""The hand methods and their examples are those of a textbook chapter on gears, each figure recomputed."""

import math

import numpy as np
import pytest

import gearbridge
from sizing.calculators import STARTERS, ElementFile
from sizing.gears.bevel import spherical_involute
from tests.helpers import EXAMPLES, cli, cli_json, rate

WORM = {"teeth": [2, 40], "module_mm": 4, "worm_diameter_mm": 40, "torque_nm": 15, "speed_rpm": 1450}
BEVEL = {"teeth": [20, 40], "module_mm": 4, "face_width_mm": 25, "torque_nm": 100, "speed_rpm": 1000, "life_h": 1000}
PULSATOR = {"teeth": 20, "module_mm": 3, "face_width_mm": 30}


def classic(kind="gear_pair", **keys):
    return rate(kind, method="classic", **keys)


@pytest.mark.parametrize("name", STARTERS)
def test_each_starting_file_passes_and_prints_a_table(name, tmp_path):
    assert cli("new", name, "-o", tmp_path / "x.toml").exit_code == 0
    outcome, content = cli("rate", tmp_path / "x.toml"), cli_json("rate", tmp_path / "x.toml")
    assert outcome.exit_code == 0
    assert all(key in outcome.stdout for key in content["results"])
    assert any(word in name for word in ("bevel", "worm", "classic", "stair")) == any(
        "Approximate" in note for note in content["notes"]
    )


def test_spur_and_helical_forces():
    spur = classic(teeth=[21, 54], normal_module_mm=2.25, power_kw=2.8, speed_rpm=740)
    assert [spur["F_t"], spur["F_r"]] == pytest.approx([1529.3, 556.6], rel=5e-4)
    helical = classic(teeth=[17, 81], normal_module_mm=4, helix_angle_deg=25, power_kw=25, speed_rpm=600 * 81 / 17)
    assert [helical["F_t"], helical["F_r"], helical["F_a"]] == pytest.approx([2226.2, 894, 1038], rel=5e-4)


def test_bevel_forces():
    teeth = [98, 216]  # a cone of 24.40 deg
    module = (2 * 50.85 + 20 * math.sin(math.atan(98 / 216))) / 98
    results = rate("bevel_pair", **BEVEL | {"teeth": teeth, "module_mm": module, "face_width_mm": 20, "torque_nm": 70})
    assert [results["F_t"], results["F_a"], results["F_r"]] == pytest.approx([1376.6, 207, 456.3], rel=1e-3)
    assert results["F_a_driven"] == pytest.approx(results["F_r"])


def test_contact_ratios_and_efficiency():
    """The textbook reads 1.685 off a chart."""
    pair = {"teeth": [25, 60], "normal_module_mm": 2.5, "torque_nm": 10, "speed_rpm": 100}
    assert classic(**pair)["eps_alpha"] == pytest.approx(1.685, rel=0.01)
    assert classic(**pair, helix_angle_deg=25, face_width_mm=41.376)["eps_beta"] == pytest.approx(2.2264, abs=1e-4)
    assert classic(**pair | {"teeth": [37, 22]}, friction=0.03)["efficiency"] == pytest.approx(0.993, abs=5e-4)


def test_the_module_by_bending_and_its_check_for_wear():
    pair = {
        "teeth": [20, 50],
        "power_kw": 12,
        "speed_rpm": 1000,
        "service_factor": 1.5,
        "width_ratio": 15,
        "allowed_bending_mpa": 170,
        "hardness_hb": 245,
    }
    first = classic(**pair, bending_speed_factor=0.4)
    assert first["module_bending_mm"] == pytest.approx(
        3.75 * (0.32 / (0.484 - 2.865 / 20)) ** (1 / 3), rel=2e-3
    )  # it reads y = 0.32 off a chart
    chosen = classic(**pair, normal_module_mm=4, speed_coefficient=4)
    assert [chosen[key] for key in ("bending_speed_factor", "pressure_mpa", "allowed_pressure_mpa")] == pytest.approx(
        [0.488, 528, 364], rel=3e-3
    )


def test_the_module_by_wear_and_its_check_for_bending():
    pair = {"teeth": [18, 27], "power_kw": 3.2, "speed_rpm": 3000, "allowed_pressure_mpa": 390, "speed_coefficient": 5}
    results = classic(**pair, wear_speed_factor=0.55)
    assert results["module_wear_mm"] == pytest.approx(
        2.81 * 13.17 / 12.945, rel=4e-3
    )  # its own C for these teeth is 13.17
    assert [results["module_mm"], results["bending_speed_factor"], results["lewis_factor"]] == pytest.approx(
        [3, 0.371, 0.3248], rel=1e-3
    )
    assert results["bending_stress_mpa"] == pytest.approx(29, abs=0.5)


def test_the_module_of_a_helical_pair():
    pair = {
        "teeth": [24, 84],
        "torque_nm": 188,
        "speed_rpm": 9600 / math.pi,
        "helix_angle_deg": 22.2,
        "service_factor": 1.1,
        "width_ratio": 20,
    }
    limits = {"allowed_bending_mpa": 240, "allowed_pressure_mpa": 900, "speed_coefficient": 6, "wear_speed_factor": 0.5}
    results = classic(**pair, **limits)
    assert [results["module_bending_mm"], results["module_wear_mm"], results["module_mm"]] == pytest.approx(
        [2.97, 2.74, 3], rel=4e-3
    )


def test_a_classic_bevel_pair_is_its_virtual_spur_pair():
    common = {"speed_rpm": 1000, "face_width_mm": 20, "bending_speed_factor": 0.5}
    bevel = classic("bevel_pair", teeth=[24, 32], module_mm=4, torque_nm=80, **common)  # cos(delta) is 0.8
    spur = classic(teeth=[30, 53], normal_module_mm=3.5, torque_nm=100, **common)
    assert bevel["mean_module_mm"] == pytest.approx(3.5)
    assert bevel["bending_stress_mpa"] == pytest.approx(spur["bending_stress_mpa"])


def test_a_spherical_involute_leans_by_the_pressure_angle_on_the_pitch_cone():
    cone, alpha = 0.7, math.radians(20)
    turns = spherical_involute(math.asin(math.sin(cone) * math.cos(alpha)), np.array([cone - 1e-6, cone + 1e-6]))
    assert np.diff(turns)[0] / 2e-6 * math.sin(cone) == pytest.approx(math.tan(alpha))


def test_a_double_helical_pair_has_no_thrust_and_the_stress_of_one_helix_at_half_the_torque():
    pair = {"teeth": [23, 71], "normal_module_mm": 3, "helix_angle_deg": 30, "speed_rpm": 1000, "life_h": 1000}
    double, single = (
        rate("double_helical_pair", **pair, face_width_mm=60, torque_nm=400),
        rate("gear_pair", **pair, face_width_mm=30, torque_nm=200),
    )
    assert (double["F_a"], double["F_t"], double["F_a_helix"]) == pytest.approx((0, 2 * single["F_t"], single["F_a"]))
    assert double["sigma_F0"] == pytest.approx(single["sigma_F0"])
    assert double["f_sh"] == pytest.approx(3 * single["f_sh"])


def test_a_worm_by_the_balance_of_its_forces():
    results, gamma, cos = rate("worm_pair", **WORM, friction=0.05), math.atan(0.2), math.cos(math.radians(20))
    normal = 750 / (cos * math.sin(gamma) + 0.05 * math.cos(gamma))
    assert results["F_a"] == pytest.approx(normal * (cos * math.cos(gamma) - 0.05 * math.sin(gamma)))
    assert results["F_r"] == pytest.approx(normal * math.sin(math.radians(20)))
    assert results["efficiency"] == pytest.approx((cos - 0.05 * 0.2) / (cos + 0.05 / 0.2))
    assert results["loss_w"] == pytest.approx(0.05 * normal * results["sliding_speed_ms"])
    assert not results["self_locking"]
    assert rate("worm_pair", **WORM | {"teeth": [1, 40]}, friction=0.1)["self_locking"]


def test_the_pinion_shaft_of_the_worked_design():
    results = cli_json("rate", EXAMPLES / "elements" / "pinion_shaft.toml")["results"]
    assert [results["least_diameter_mm"], results["least_end_diameter_mm"]] == pytest.approx([12.30, 9.30], abs=0.01)
    assert [results["diameters_mm"][i] for i in (0, 1, 3, 4)] == [26, 20, 15, 13]
    assert results["key_mm"][:2] == [5, 5]
    assert results["notched_stress_mpa"][0] == pytest.approx(142.3, rel=0.01)


@pytest.mark.parametrize("teeth", [20, 25])
def test_the_anvils_touch_where_their_normal_is_tangent_to_the_base_circle(teeth):
    element = ElementFile({"kind": "pulsator", **PULSATOR, "teeth": teeth})
    plan, (tooth,) = element.rate().results, element.element.loaded_teeth()
    flank = tooth.form.curves()[1](np.linspace(0, 1, 20_001)) * np.exp(-1j * math.pi * (plan["span_teeth"] - 1) / teeth)
    touch = flank[flank.imag.argmin()]
    assert (-2 * touch.imag, touch.real) == pytest.approx((plan["span_mm"], plan["load_line_offset_mm"]), abs=1e-3)
    assert 2 * abs(touch) == pytest.approx(plan["load_diameter_mm"], abs=1e-3)
    assert (plan["centred_on"] == plan["opposite"]) == (teeth % 2 == 0)


@pytest.mark.parametrize(("teeth", "module"), [(20, 3), (20, 4), (25, 4), (15, 6)])
def test_finite_elements_agree_with_iso_6336_within_a_tenth(teeth, module):
    results = (
        ElementFile({"kind": "pulsator", "teeth": teeth, "module_mm": module, "face_width_mm": 10 * module})
        .rate_with_fem()[0]
        .results
    )
    assert results["fem_root_stress_mpa"][0] == pytest.approx(results["stress_per_kn_mpa"], rel=0.1)
    assert results["fem_mesh_change_pct"][0] < 1


@pytest.mark.slow
def test_fem_writes_its_picture(tmp_path):
    cli("new", "gear_pair", "-o", tmp_path / "pair.toml")
    assert cli_json("rate", tmp_path / "pair.toml", "--fem", "-o", tmp_path)["results"][
        "fem_over_iso"
    ] == pytest.approx([1, 1], abs=0.1)
    assert (tmp_path / "pair_fem.png").read_bytes().startswith(b"\x89PNG")


def test_a_staircase_by_symmetry_and_its_root_limit():
    results = rate("staircase", levels_kn=[46, 48], stress_per_kn_mpa=10, broken=[False, True])
    assert [results[key] for key in ("fatigue_limit_mpa", "dixon_k", "next_level_kn")] == pytest.approx([470, -0.5, 46])
    assert results["root_limit_mpa"] == pytest.approx(470 * 0.9 * 0.86 / 2)


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ({"kind": "bevel_pair", **BEVEL, "shaft_angle_deg": 140}, "shaft_angle_deg: .*up to 120"),
        ({"kind": "bevel_pair", **BEVEL, "face_width_mm": 80}, "face_width_mm: the cones"),
        ({"kind": "worm_pair", **WORM, "worm_diameter_mm": 9}, "worm_diameter_mm"),
        ({"kind": "pulsator", **PULSATOR, "span_teeth": 6}, "span_teeth: the anvils miss the flanks. Use 2 to 4"),
        ({"kind": "staircase", "levels_mpa": [300, 290], "broken": [True, True]}, "broken: .*no reversal"),
        (
            {"kind": "staircase", "levels_mpa": [300, 290, 280], "broken": [True, False, True]},
            "test 3 is not one step above",
        ),
        ({"kind": "gear_pair", "method": "agma"}, "method"),
    ],
)
def test_the_impossible_is_refused_by_name(mapping, message):
    with pytest.raises(gearbridge.InputError, match=message):
        gearbridge.rate(mapping)
