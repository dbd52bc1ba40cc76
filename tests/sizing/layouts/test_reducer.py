import math

import numpy as np
import pytest

import gearbridge
from sizing.assessment.loads import shaft_loads
from sizing.layouts.reducer.split import distance_shares, thesis_ratios
from sizing.model.design import Shaft
from tests.helpers import EXAMPLES, SMALL, sized, slow_but


@pytest.mark.parametrize(
    "path",
    [EXAMPLES / "reducer.toml", *slow_but(EXAMPLES.glob("reducers/*"), "one_stage_pump", "two_stage_feeder")],
    ids=lambda path: path.stem,
)
def test_an_example_meets_its_ratio_and_direction(path):
    requirements = gearbridge.load_requirements(path)
    content = gearbridge.check(gearbridge.size(requirements)).to_dict()
    teeth = {gear["name"]: gear["teeth"] for gear in content["gears"]}
    ratio = math.prod(-teeth[driven] / teeth[driver] for driver, driven in (m["gears"] for m in content["meshes"]))
    sign = {"same": 1, "opposite": -1, None: math.copysign(1, ratio)}[requirements.layout.output_direction]
    assert content["passed"]
    assert not [text for text in content["warnings"] if "warp" in text]
    assert ratio == pytest.approx(sign * requirements.layout.ratio, rel=0.01)


def test_the_split_gives_the_centre_distances_that_santagata_prints():
    assert 3000 * np.array(distance_shares(thesis_ratios(70, 4))) == pytest.approx([308, 590, 1020, 1080], rel=0.012)


@pytest.mark.slow
def test_the_lightest_split_has_a_quarter_of_the_thesis_gear_mass():
    content = gearbridge.check(
        gearbridge.size(gearbridge.load_requirements(EXAMPLES / "reducer_lightest.toml"))
    ).to_dict()
    diameters = (
        g["teeth"] * g["normal_module_mm"] / math.cos(math.radians(g["helix_angle_deg"])) for g in content["gears"]
    )
    assert content["passed"]
    assert len(content["meshes"]) % 2 == 0
    assert (
        sum(7.85e-6 * math.pi / 4 * d**2 * g["face_width_mm"] for d, g in zip(diameters, content["gears"], strict=True))
        <= 465
    )


def test_all_tooth_forces_cancel_and_thrusts_on_a_shaft_oppose(either):
    for state in range(len(either.flows)):
        loads = {
            s.name: shaft_loads(either.arrangement, either.flows, s).driving[state] for s in either.design.all(Shaft)
        }
        everything = [load for of_one in loads.values() for load in of_one]
        assert abs(sum(load.radial for load in everything)) + abs(sum(load.axial for load in everything)) < 1e-6
        between = loads.get("shaft_2") or loads["output_shaft"]
        assert min(load.axial for load in between) < 0 < max(load.axial for load in between)


def test_fixed_choices_are_kept(tmp_path):
    pins = "stage_1_normal_module_mm = 2\nstage_1_pinion_teeth = 19\n"
    pins += "shaft_2_right_bearing_designation = '6307'\nstage_1_wheel_joint = 'key'"
    choices = dict(sized(tmp_path, f"{SMALL}[fixed]\n{pins}").choices())
    assert (choices["stage_1_normal_module_mm"], choices["stage_1_pinion_teeth"]) == (2, 19)
    assert (choices["shaft_2_right_bearing_designation"], choices["stage_1_wheel_joint"]) == ("6307", "key")


def test_the_distance_that_a_refusal_names_works(tmp_path):
    with pytest.raises(gearbridge.NoDesignError, match="centre_distance_mm: 25 mm is too small") as refusal:
        sized(tmp_path, SMALL.replace("= 80", "= 25"))
    needed = str(refusal.value).split("Use ")[1].split()[0]
    assert gearbridge.check(sized(tmp_path, SMALL.replace("= 80", f"= {needed}"))).passed


def test_an_own_split_and_an_own_material(tmp_path):
    (tmp_path / "own.toml").write_text(
        '["My steel"]\niso_class = "V_alloy"\nhardness_hv = 300\ntensile_strength_mpa = 950\nyield_strength_mpa = 700'
    )
    text = SMALL.replace("ratio = 3.15\ncentre_distance_mm = 80", "ratio = 12\nstage_ratios = [2, 6]")
    content = gearbridge.check(
        sized(tmp_path, f'materials_file = "own.toml"\n{text}[gears]\nmaterial = "my steel"')
    ).to_dict()
    assert [mesh["results"]["u"] for mesh in content["meshes"]] == pytest.approx([2, 6], rel=0.04)
    assert content["meshes"][0]["results"]["sigma_Hlim"] == pytest.approx([1.313 * 300 + 373] * 2)


@pytest.mark.slow
def test_the_lightest_split_keeps_a_stage_that_has_a_fixed_choice(tmp_path):
    text = SMALL.replace("3.15\ncentre_distance_mm = 80", '6\nratio_split = "lightest"\noutput_direction = "opposite"')
    assert (
        dict(sized(tmp_path, f"{text}[fixed]\nstage_3_normal_module_mm = 2").choices())["stage_3_normal_module_mm"] == 2
    )


def test_a_wheel_whose_teeth_have_strength_to_spare_gets_a_thin_web():
    """The thesis reducer's centre distance is far more than its load needs."""
    wheel = gearbridge.size(gearbridge.load_requirements(EXAMPLES / "reducer.toml")).by_name["stage_3_wheel"]
    assert wheel.web_mm < 0.35 * wheel.face_width_mm
