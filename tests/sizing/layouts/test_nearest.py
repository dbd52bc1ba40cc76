"""Where no design passes, the nearest one is written, marked, with the true cause."""

import json
import tomllib

import pytest

import gearbridge
from tests.helpers import EXAMPLES, SMALL, cli, cli_json, written

UNDERCUT = """[fixed]
stage_1_pinion_teeth = 13
stage_1_wheel_teeth = 41
stage_1_normal_module_mm = 3
stage_1_helix_angle_deg = 0
stage_1_pinion_profile_shift = 0
"""


def nearest(source, folder):
    outcome = cli("size", source, "-o", folder / "x.xlsx", "--json")
    assert (outcome.exit_code, "x_nearest.xlsx, marked as failing" in outcome.stderr) == (1, True)
    return json.loads(outcome.stdout), gearbridge.check(gearbridge.read_workbook(folder / "x_nearest.xlsx"))


def failing(result):
    return {(check.element, check.check) for check in result.checks if not check.passed}


def test_fixed_teeth_that_are_undercut_are_named_and_the_earlier_workbook_stays(tmp_path):
    earlier = written(tmp_path, "mine", "x.xlsx")
    content, result = nearest(written(tmp_path, SMALL.replace("centre_distance_mm = 80", "") + UNDERCUT), tmp_path)
    assert "stage_1_pinion undercut_margin" in content["error"]
    assert {element for element, _ in failing(result)} == {"stage_1_pinion"}
    assert (earlier.read_text(), content["passed"]) == ("mine", False)


def test_too_small_a_distance_is_the_one_check_that_fails(tmp_path):
    _, result = nearest(written(tmp_path, SMALL.replace("= 80", "= 30")), tmp_path)
    assert failing(result) == {("gearbox", "centre_distance_error_pct")}


def test_a_bearing_that_is_too_small_weakens_only_its_own_shaft(tmp_path):
    _, result = nearest(written(tmp_path, SMALL + "[fixed]\nshaft_2_right_bearing_designation = '6002'"), tmp_path)
    assert ("shaft_2_right_bearing", "life_h") in failing(result)
    assert not any(element.startswith(("shaft_1", "input_end")) for element, _ in failing(result))


@pytest.mark.slow
def test_run_builds_the_nearest_design_into_a_new_folder(tmp_path):
    outcome = cli("run", EXAMPLES / "thesis" / "reducer.toml", "-o", tmp_path, "--format", "step", "--json")
    content = json.loads(outcome.stdout)
    assert (outcome.exit_code, sorted(path.name for path in tmp_path.glob("*.xlsx"))) == (1, ["design_nearest.xlsx"])
    assert b"FAILS ITS CHECKS" in (tmp_path / "assembly.step").read_bytes()[:300]
    assert [gear["teeth"] for gear in content["gears"]] == [31, 211, 25, 93, 29, 73, 51, 57]
    assert "ratio_error_pct is 1.764" in content["error"]


@pytest.mark.slow
def test_the_transaxle_of_the_thesis_has_its_teeth_and_three_synchronizers(tmp_path):
    source = EXAMPLES / "thesis" / "transaxle.toml"
    content, result = nearest(source, tmp_path)
    choices = dict(result.design.choices())
    assert all(choices[name] == value for name, value in tomllib.loads(source.read_text())["fixed"].items())
    assert [hub["name"][13:] for hub in content["synchronizers"]] == ["1_2", "3_4", "5_reverse"]
    assert ("final_drive_pinion", "pitting_safety") in failing(result)


def test_fixed_teeth_keep_their_distance_within_a_given_total(tmp_path):
    text = SMALL.replace("3.15\ncentre_distance_mm = 80", "9\nstages = 2\ncentre_distance_mm = 260")
    fixed = "stage_1_pinion_teeth = 23\nstage_1_wheel_teeth = 70\nstage_1_normal_module_mm = 1.5"
    fixed += "\nstage_1_helix_angle_deg = 10"
    content = cli_json("size", written(tmp_path, f"{text}[fixed]\n{fixed}"), "-o", tmp_path / "x.xlsx")
    assert content["passed"]
    assert [mesh["centre_distance_mm"] for mesh in content["meshes"]] == pytest.approx([70.8, 189.2])
