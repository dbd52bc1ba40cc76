"""Folded and coaxial reducers, increasers and hollow shafts, and the refusals of reducers."""

import math
import re
from dataclasses import replace
from functools import cache

import pytest

import gearbridge
from sizing.layouts.reducer.folding import Fold
from sizing.model.design import End, Gear, Mesh

pytestmark = pytest.mark.filterwarnings("ignore::gearbridge.GearbridgeWarning")


def asked(power_kw=4, speed_rpm=1450, tables=None, **layout):
    content = {"kind": "reducer", "drive": {"power_kw": power_kw, "speed_rpm": speed_rpm}, "layout": layout}
    return gearbridge.load_requirements(
        content | {"service": {"life_h": 5000}, "housing": {"kind": "none"}} | (tables or {})
    )


@cache
def design_of(**keys):
    return gearbridge.size(asked(**keys))


def shafts(design):
    result = gearbridge.check(design)
    assert result.passed
    return [shaft["results"] for shaft in result.to_dict()["shafts"]]


def overall(design):
    return math.hypot(*(shafts(design)[-1][key] for key in ("axis_y_mm", "axis_z_mm")))


@pytest.mark.parametrize("ratio", [12, 70])
def test_a_coaxial_output_starts_on_the_inputs_axis_after_that_has_ended(ratio):
    design = design_of(ratio=ratio, arrangement="coaxial")
    first, *_, last = shafts(design)
    assert overall(design) < 1e-9
    assert last["start_mm"] >= first["start_mm"] + first["length_mm"] + 2


def test_a_distance_that_takes_the_output_off_that_axis_fails_and_update_brings_it_back():
    design = design_of(ratio=12, arrangement="coaxial")
    longer = design.get(Mesh, "stage_1").centre_distance_mm + 0.5
    off = gearbridge.check(design.with_elements(replace(design.get(Mesh, "stage_1"), centre_distance_mm=longer)))
    assert ("offset_of_output_mm", 0.5) in [(c.check, round(c.value, 6)) for c in off.checks if not c.passed]
    assert (
        gearbridge.update(design, stage_1_centre_distance_mm=longer).get(Mesh, "stage_2").centre_distance_mm == longer
    )


def test_a_fold_closes_a_triangle_and_keeps_two_shafts_apart():
    (first, second), lack = Fold([30, 40], [5, 25, 30], {}, 50, 0.01).directions([None, None])
    assert (abs((second - first + 180) % 360 - 180), lack) == (pytest.approx(90), 0)
    (first, second), lack = Fold([40, 40], [5, 30, 30], {(0, 2): 40}, None, 0).directions([0.0, None])
    assert (first, abs(second), lack) == (0, pytest.approx(120, abs=1), 0)


@pytest.mark.slow
def test_a_folded_reducer_is_shorter_than_a_row_and_update_keeps_its_directions():
    folded = design_of(ratio=12, arrangement="folded")
    assert overall(folded) < 0.7 * sum(mesh.centre_distance_mm for mesh in folded.all(Mesh))
    before, after = (design.all(Mesh) for design in (folded, gearbridge.update(folded, service_life_h=20_000)))
    assert after[0].direction_deg == before[0].direction_deg
    assert abs((after[1].direction_deg - before[1].direction_deg + 180) % 360 - 180) < 10


def test_a_fold_that_is_too_tight_is_refused_with_a_distance_that_works():
    with pytest.raises(gearbridge.NoDesignError, match="too small") as refusal:
        design_of(ratio=12, arrangement="folded", centre_distance_mm=30)
    needed = float(re.search(r"Use ([\d.]+) mm", str(refusal.value))[1])
    assert overall(design_of(ratio=12, arrangement="folded", centre_distance_mm=needed)) == pytest.approx(
        needed, rel=0.01
    )


def test_in_an_increaser_the_wheels_drive_and_are_of_the_wheels_steel():
    design = gearbridge.size(asked(speed_rpm=200, ratio=0.1, tables={"gears": {"wheel_material": "16MnCr5"}}))
    drivers = [design.get(Gear, mesh.driver) for mesh in design.all(Mesh)]
    assert [(gear.name, gear.material) for gear in drivers] == [
        ("stage_1_wheel", "16MnCr5"),
        ("stage_2_wheel", "16MnCr5"),
    ]
    assert math.prod(design.ratios.values()) == pytest.approx(0.1, rel=0.01)
    assert shafts(design)[0]["max_torque_nm"] == pytest.approx(10 * shafts(design)[-1]["max_torque_nm"], rel=0.011)


def test_update_makes_the_output_hollow_and_solid_again_and_keeps_the_teeth(tmp_path):
    solid = gearbridge.size(asked(ratio=4, centre_distance_mm=125, tables={"joints": {"kind": "key"}}))
    hollow = gearbridge.update(solid, layout_output_shaft="hollow")
    hollow = gearbridge.read_workbook(gearbridge.write_workbook(hollow, tmp_path / "hollow.xlsx"))
    result, bore = gearbridge.check(hollow), hollow.get(End, "output_end").hollow_bore_mm
    assert result.passed
    assert {step["bore_mm"] for step in result.to_dict()["shafts"][-1]["segments"]} == {bore}
    section, torque = (
        result.joints["output_end_key"].section,
        2 * 4000 / (1450 * math.pi / 30) * hollow.ratios["stage_1"],
    )
    assert 2000 * torque / bore / ((section.height_mm - section.shaft_depth_mm) * 1.3 * bore) < 490 / 1.2
    again = gearbridge.update(hollow, layout_output_shaft="solid")
    assert again.ratios == hollow.ratios == solid.ratios
    assert [end.hollow_bore_mm for end in again.all(End)] == [None, None]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ({"arrangement": "coaxial", "stages": 4}, "2 or 3 stages"),
        ({"arrangement": "folded", "stages": 1}, "2, 3 or 4 stages"),
        ({"arrangement": "coaxial", "centre_distance_mm": 100}, "on one axis"),
        ({"arrangement": "coaxial", "output_shaft": "hollow"}, "in its bore"),
        ({"stage_ratios": [0.5, 24]}, "against the ratio"),
        ({"ratio": 0.01}, "145000 rpm"),
    ],
)
def test_a_layout_that_cannot_be_is_refused_by_name(layout, message):
    with pytest.raises(gearbridge.InputError, match=message):
        asked(**{"ratio": 12} | layout)


def test_the_search_goes_back_on_a_helix_whose_thrust_no_fast_bearing_takes():
    design = design_of(power_kw=150, speed_rpm=15_000, ratio=3)
    assert shafts(design)
    assert design.get(Mesh, "stage_1").helix_angle_deg <= 14


def test_a_torque_beyond_the_largest_bearing_is_told_so_and_not_to_change_the_steel():
    with pytest.raises(gearbridge.NoDesignError, match="largest bearing has a bore of 260 mm") as refusal:
        design_of(power_kw=2000, speed_rpm=1500, ratio=100)
    assert "material" not in str(refusal.value)
