"""What a chain, a belt or a weight puts on a shaft end, and either sense of rotation."""

import math
import tomllib
from functools import cache

import pytest

import gearbridge
from sizing.model.design import Mesh
from tests.custom import named, plain_shafts, rated
from tests.helpers import DATA, SMALL, edited

CHAIN = {"pitch_diameter_mm": 125, "pull_factor": 1.25, "direction_deg": 90}


def small(**tables):
    content = tomllib.loads(SMALL)
    return content | {name: content.get(name, {}) | table for name, table in tables.items()}


@cache
def chained():
    return rated(small(output_load=CHAIN, input_load={"force_n": [0, 300, 0], "follows_torque": False}))


@pytest.mark.parametrize(("follows", "running", "peak"), [(True, 1.5, 2.5), (False, 1, 1)])
def test_a_pull_rises_with_the_application_factor_and_the_peak(follows, running, peak):
    """It hangs half a span outside the second bearing, which so takes 1.5 times the pull."""
    load = {"pull": {"shaft": "tested", "x_mm": 180, "force_n": [0, 3000, 0], "follows_torque": follows}}
    service = {"life_h": 1000, "application_factor": 1.5, "peak_factor": 2.5}
    result = rated(plain_shafts([0, 120], 20, 200, torque_nm=0.01, load=load, service=service))
    bearing = named(result.to_dict()["bearings"])["bearing_2"]
    assert bearing["results"]["radial_load_n"] == pytest.approx(1.5 * 3000 * running, rel=0.002)
    assert bearing["results"]["s0"] == pytest.approx(bearing["C0_kN"] / (1.5 * 3 * peak), rel=0.002)
    assert result.shafts["tested"].max_bending_nm == pytest.approx(3000 * 0.06 * peak, rel=0.002)


def test_a_sprocket_pulls_by_its_factor_times_the_torque_over_its_radius():
    design = chained().design
    output, entering = (design.load_on(design.by_name[end]) for end in ("output_end", "input_end"))
    assert output.force_n == pytest.approx((0, 0, 1.25 * 40.5 * 3.15 / 0.0625), rel=0.02)
    assert (output.follows_torque, entering.follows_torque, entering.force_n) == (True, False, (0, 300, 0))
    assert chained().passed


def test_the_teeth_hold_with_the_pull_and_without_it():
    content = plain_shafts([0, 120], 20, 200, torque_nm=100)

    def K_Hbeta(force_n):
        load = {"pull": {"shaft": "tested", "x_mm": 180, "force_n": [0, 0, force_n], "follows_torque": True}}
        return rated(content | {"load": load}).to_dict()["meshes"][0]["results"]["K_Hbeta"]

    alone, pulled = K_Hbeta(0), [K_Hbeta(force) for force in (-1500, -100, 100, 1500)]
    assert min(pulled) >= alone - 1e-4
    assert max(pulled) > 1.02 * alone


def test_the_report_and_the_assembly_sheet_state_the_loads(tmp_path):
    gearbridge.export(chained().design, tmp_path, formats=["report", "sheets"])
    stated = (
        (tmp_path / "report.html").read_text(encoding="utf-8").partition('id="outside-loads">')[2].partition("<")[0]
    )
    assert "input_end: 300 N along Y, constant" in stated and "at the nominal torque, and rising with it" in stated
    sheet = min((tmp_path / "drawings").glob("*assembly*.dxf")).read_text(encoding="utf-8")
    assert "input_end: 300 N along Y" in sheet


def test_a_pull_factor_with_no_diameter_is_refused():
    with pytest.raises(gearbridge.InputError, match="Give its pitch_diameter_mm"):
        gearbridge.load_requirements(small(output_load={"pull_factor": 1.25}))


def test_an_older_workbook_keeps_its_force_constant_with_a_warning(tmp_path):
    path = edited(DATA / "format_2_reducer.xlsx", tmp_path / "old.xlsx", output_load_force_n_y=4000)
    with pytest.warns(gearbridge.GearbridgeWarning, match="the load on the output is constant"):
        design = gearbridge.read_workbook(path)
    assert design.requirements.output_load.follows_torque is False


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
def test_a_reducer_for_both_directions_passes_when_run_one_way_all_its_life(tmp_path, rotation, recwarn):
    either = _either_way()
    path = edited(
        gearbridge.write_workbook(either, tmp_path / "both.xlsx"), tmp_path / "one.xlsx", drive_rotation=rotation
    )
    result = gearbridge.check(gearbridge.read_workbook(path))
    assert result.passed
    for before, after in zip(either.all(Mesh), result.design.all(Mesh), strict=True):
        slopes = before.helix_slope_um, before.coast_helix_slope_um
        assert not math.isclose(*slopes)
        assert (after.helix_slope_um, after.coast_helix_slope_um) == (
            slopes if rotation == "clockwise" else slopes[::-1]
        )
    assert any("changed places" in str(one.message) for one in recwarn) == (rotation == "anticlockwise")


def test_a_slope_that_is_typed_with_the_new_rotation_is_meant_as_typed(tmp_path):
    path = gearbridge.write_workbook(_either_way(), tmp_path / "both.xlsx")
    edited(path, path, drive_rotation="anticlockwise", stage_1_helix_slope_um=3)
    with pytest.warns(gearbridge.GearbridgeWarning, match="changed places in stage_2"):
        assert gearbridge.read_workbook(path).by_name["stage_1"].helix_slope_um == 3


@cache
def _either_way():
    content = {
        "kind": "reducer",
        "drive": {"power_kw": 18.5, "speed_rpm": 1470, "rotation": "both"},
        "layout": {"ratio": 12.5},
        "service": {"life_h": 20_000},
        "housing": {"kind": "none"},
    }
    return gearbridge.size(gearbridge.load_requirements(content))
