import math
import re

import pytest

import gearbridge
from sizing.layouts.custom.names import check_name, usable_name
from tests.custom import CUSTOM, content_of, failed, named, rated
from tests.helpers import ROOT, cli, cli_json, edited, written


def test_every_position_and_step_is_as_typed():
    content = content_of("two_stage")
    result = rated(content)
    found = result.to_dict()
    assert result.passed
    for table, items in (("gear", found["gears"]), ("bearing", found["bearings"])):
        assert {n: i["centre_mm"][0] for n, i in named(items).items()} == {
            n: k["x_mm"] for n, k in content[table].items()
        }
    assert [shaft["results"]["axis_y_mm"] for shaft in found["shafts"]] == [0, 105, 250]
    steps = [[s["length_mm"], s["diameter_mm"]] for s in found["shafts"][2]["segments"]]
    assert (found["shafts"][2]["results"]["start_mm"], steps) == (-3, content["shaft"]["shaft_3"]["steps_mm"])


def test_what_is_left_out_gets_a_usual_value_and_no_credit():
    result = rated(content_of("two_stage"))
    parts = {part.name: part for part in result.parts}
    assert parts["stage_1_wheel_key"].designation == "DIN 6885 A 12 x 8 x 28"
    assert sorted({corner.x for corner in parts["stage_2_wheel_spacer"].pieces[0].corners})[::2] == [126, 133]
    assert not [part for part in result.parts if part.kind == "circlip"]
    assert [mesh["crowning_um"] + mesh["tip_relief_um"] for mesh in result.to_dict()["meshes"]] == [0, 0]
    crowned = rated(content_of("two_stage", {"mesh.stage_1.crowning_um": 6}))
    assert (crowned.passed, crowned.to_dict()["meshes"][0]["crowning_um"]) == (True, 6)


def test_the_defaults_of_the_tables_reach_the_elements():
    changes = {"gears.material": "16MnCr5", "gears.wheel_material": "42CrMo4", "lubrication.oil_viscosity_40c_mm2s": 68}
    found = rated(content_of("two_stage", changes)).to_dict()
    assert [gear["material"] for gear in found["gears"]] == ["16MnCr5", "42CrMo4", "16MnCr5", "42CrMo4"]
    assert (found["shafts"][0]["material"], found["oil_grade"]) == ("16MnCr5", 68)


def test_an_idler_stands_at_its_two_distances_and_keeps_the_direction_of_rotation():
    result = rated(content_of("idler"))
    idler, speeds = result.arrangement.train.axes["idler_shaft"], result.flows[0].speeds
    assert (abs(idler), abs(idler - 160)) == pytest.approx((70, 110))
    assert speeds["output_shaft"] == pytest.approx(speeds["input_shaft"] * 24 / 62)


def test_gears_out_of_line_are_rated_on_their_common_face():
    """The pinion spans 27 to 63 mm, and the wheel 26 to 60."""
    results = rated(content_of("two_stage", {"gear.stage_1_pinion.x_mm": 45})).to_dict()["meshes"][0]["results"]
    assert results["b"] == pytest.approx(33)
    assert results["eps_beta"] == pytest.approx(33 * math.sin(math.radians(12)) / (2 * math.pi))


def test_two_shifts_give_the_centre_distance():
    """Shifts that add up to 0 leave the reference distance."""
    changes = {"mesh.stage_1.centre_distance_mm": None, "gear.stage_1_wheel.profile_shift": -0.3}
    mesh = rated(content_of("two_stage", changes)).to_dict()["meshes"][0]
    assert mesh["centre_distance_mm"] == pytest.approx(102 / math.cos(math.radians(12)))


def test_the_order_of_the_tables_does_not_matter():
    content = content_of("idler")
    backwards = {
        key: dict(reversed(value.items())) if isinstance(value, dict) else value for key, value in content.items()
    }
    first, second = (rated(one) for one in (content, backwards))
    assert second.mass_kg == pytest.approx(first.mass_kg)
    assert second.flows[0].speeds == pytest.approx(first.flows[0].speeds)


def test_six_stages_in_a_zigzag():
    content = content_of("overhung") | {"shaft": {}, "end": {}, "mesh": {}, "gear": {}, "bearing": {}, "press_fit": {}}
    for i in range(7):
        content["shaft"][f"s{i}"] = {"steps_mm": [[240, 30]]}
        content["bearing"] |= {f"b{i}_{x}": {"shaft": f"s{i}", "x_mm": x, "designation": "6006"} for x in (10, 230)}
    for i in range(6):
        sizes = {"normal_module_mm": 2, "centre_distance_mm": 96, "direction_deg": (30, -30)[i % 2]}
        content["mesh"][f"m{i}"] = {"driver": f"p{i}", "driven": f"w{i}", **sizes}
        content["gear"][f"p{i}"] = {
            "shaft": f"s{i}",
            "x_mm": 40 + 30 * i,
            "teeth": 32,
            "face_width_mm": 20,
            "joint": "cut",
        }
        content["gear"][f"w{i}"] = {"shaft": f"s{i + 1}", "teeth": 64, "face_width_mm": 20, "joint": "cut"}
    result = rated(content)
    assert result.to_dict()["meshes"][5]["torque_nm"] == pytest.approx(60 * 2**5)
    assert result.arrangement.train.axes["s6"] == pytest.approx(6 * 96 * math.cos(math.radians(30)))


def test_each_speed_is_a_state_with_its_share_of_the_time():
    typed, found = (rated(content_of("two_speeds", changes)) for changes in (None, {"state": None}))
    assert {f.state.name: f.state.levels[0].time for f in typed.flows} == pytest.approx({"low": 0.3, "high": 0.7})
    assert {f.state.name: f.state.levels[0].time for f in found.flows} == pytest.approx({"low": 0.5, "high": 0.5})
    assert [abs(flow.speeds["output_shaft"]) for flow in typed.flows] == pytest.approx([1500 * 21 / 59, 1500 * 33 / 47])
    synchronizer = typed.to_dict()["synchronizers"][0]
    assert synchronizer["teeth"] == 52
    assert [shift["name"] for shift in synchronizer["shifts"]] == ["rest_to_low", "low_to_high", "high_to_low"]
    assert [part.name for part in typed.parts if part.name.endswith("_bush")] == ["high_wheel_bush"]


def test_a_weak_gearbox_is_built_and_marked(tmp_path):
    text = (CUSTOM / "two_stage.toml").read_text().replace("power_kw = 7.5", "power_kw = 30")
    content = cli_json("run", written(tmp_path, text), "-o", tmp_path / "out", "--format", "bom")
    assert not content["passed"]
    assert "FAILS ITS CHECKS" in (tmp_path / "out" / "report.html").read_text("utf-8")
    assert ("stage_2_pinion", "pitting_safety") in failed(
        gearbridge.check(gearbridge.read_workbook(tmp_path / "out/design.xlsx"))
    )


FIXED_SECOND_WAY = {
    "gear.high_wheel.joint": "key",
    "gear.low_wheel.joint": "key",
    "synchronizer": None,
    "bearing.low_cages": None,
    "bearing.high_bearings": None,
}


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        (
            "two_stage",
            {"gear.stage_1_wheel.shaft": "shaft2x"},
            "[gear.stage_1_wheel] shaft: there is no shaft shaft2x. Did",
        ),
        ("two_stage", {"gear.stage_1_wheel.x_mm": 400}, "[gear.stage_1_wheel] x_mm: 400 mm is not on shaft_2"),
        ("two_stage", {"bearing.shaft_1_left_bearing.x_mm": None}, "[bearing.shaft_1_left_bearing] x_mm: missing"),
        ("two_stage", {"gear.stage_1_wheel.x": 43}, "[gear.stage_1_wheel] x: it has no unit"),
        ("two_stage", {"gear.stage_1_wheel.profile_shift": 0.5}, "[gear.stage_1_wheel] profile_shift: beside the 0.3"),
        ("two_stage", {"mesh.stage_1.driver_hand": None}, "[mesh.stage_1] driver_hand: missing"),
        ("two_stage", {"mesh.stage_1.centre_distance_mm": 130}, "[mesh.stage_1] centre_distance_mm: 22 and 80 teeth"),
        ("two_stage", {"mesh.stage_2": None}, "[shaft] shaft_3: no mesh drives it"),
        ("two_stage", {"bearing.shaft_3_left_bearing": None}, "[shaft] shaft_3: the number of its bearings is 1"),
        ("two_stage", {"bearing.shaft_2_left_bearing.holds": "both"}, "holds: 30207 cannot do that"),
        ("two_stage", {"bearing.shaft_1_left_bearing.designation": "62007"}, "designation: no bearing '62007'"),
        ("two_stage", {"bearing.shaft_1_left_bearing.bore_mm": 36}, "bore_mm: 6207 has 35"),
        ("two_stage", {"shaft.shaft_1.steps_mm": [[232]]}, "[shaft.shaft_1] steps_mm, step 1: [232] is no step"),
        ("two_stage", {"shaft.shaft_1.steps_mm": [[232, "1 kg"]]}, "step 1 diameter_mm: '1 kg' is not a number in mm"),
        ("two_stage", {"shaft.shaft_1.steps_mm": [[2, 35]] * 101}, "1 to 100 steps"),
        ("two_stage", {"shaft.shaft_1.bore_mm": 22}, "[shaft.shaft_1] bore_mm: a bore of 22 mm leaves no wall"),
        (
            "two_stage",
            {"shaft.shaft_1.steps_mm": [[60, 28], [39, 35, 9], [133, 35]]},
            "step 2 bore: this bore is closed",
        ),
        ("two_stage", {"shaft.shaft_1.steps_mm": [[60, 28, 0, 9], [172, 35]]}, "step 1 fillet: the shaft has no room"),
        ("two_stage", {"shaft.shaft_1.y_mm": 0}, "[shaft.shaft_1] z_mm: missing"),
        ("two_stage", {"shaft.shaft_1.stack": ["input_end"]}, "[shaft.shaft_1] stack: steps_mm, x_mm and holds say"),
        ("two_stage", {"bearing.shaft_1_right_bearing.retainer": "circlip"}, "retainer: the groove has no room"),
        ("two_stage", {"bearing.shaft_1_right_bearing.spacer_diameter_mm": 44}, "no spacer stands on its free side"),
        ("two_stage", {"key.own": {"part": "stage_1_wheel", "length_mm": 50}}, "[key.own] length_mm: the key does not"),
        ("two_stage", {"key.own": {"part": "stage_1_pinion"}}, "[gear.stage_1_pinion] joint: it has own"),
        ("two_stage", {"load.fan": {"shaft": "shaft_1", "x_mm": 0, "moment_nm": [5, 0, 0]}}, "a moment about X"),
        ("two_stage", {"load.fan": {"shaft": "shaft_1", "x_mm": -99}}, "[load.fan] x_mm: -99 mm is not on shaft_1"),
        ("two_stage", {"end.fan": {"shaft": "shaft_1", "x_mm": 151, "joint": "none"}}, "carries_torque: missing"),
        ("two_stage", {"load.shaft1": {"shaft": "shaft_1", "x_mm": 0}}, "its name is too like that of shaft_1"),
        ("two_stage", {"load.=cmd|x": {"shaft": "shaft_1", "x_mm": 0}}, "Use one such as cmd_x."),
        ("two_stage", {"gears.max_width_ratio": 1}, "[gears] max_width_ratio: it steers the search"),
        ("two_stage", {"fixed.stage_1_normal_module_mm": 2}, "fixed: nothing of a custom gearbox is sized"),
        ("two_stage", {"meshes.a": {}}, "meshes: unknown table. Did you mean mesh?"),
        ("two_stage", {"mesh": [{"driver": "a"}]}, "Write it as [mesh.NAME]"),
        ("two_stage", {"load": {f"l{i}": {} for i in range(400)}}, "Enter up to 400"),
        ("idler", {"mesh.second.centre_distance_mm": 80}, "[mesh.second] centre_distance_mm: idler_shaft cannot be"),
        ("idler", {"mesh.second.normal_module_mm": 3}, "it shares a gear with first, which has 2"),
        ("idler", {"bearing.idler_right_bearing.C0_kN": None}, "[bearing.idler_right_bearing] C0_kN: missing"),
        ("two_speeds", FIXED_SECOND_WAY, "A split of the power cannot be rated"),
        ("two_speeds", {"state.high": None}, "[mesh] high: no state has this mesh"),
        ("two_speeds", {"state.high.time_pct": 30}, "[state.high] time_pct: the shares add up to 60"),
        ("two_speeds", {"synchronizer.clutch.x_mm": 72}, "[gear.low_wheel] x_mm: its cone and dogs have no room"),
        ("two_speeds", {"synchronizer.clutch.teeth": 30}, "[synchronizer.clutch] teeth: so few teeth"),
        ("two_speeds", {"bearing.low_cages": None}, "[gear.low_wheel] joint: a loose gear needs"),
    ],
)
def test_bad_input_is_refused_with_its_key(name, changes, message):
    with pytest.raises(gearbridge.InputError, match=re.escape(message)):
        gearbridge.load_requirements(content_of(name, changes))


@pytest.mark.parametrize("text", ["Ritzel ä", "../../etc", "1st", "CON", "", "x" * 300, "齿轮", "Shaft 1"])
def test_any_text_gives_a_usable_name(text):
    name = usable_name(text, ["shaft1"])
    check_name(name)
    assert name.replace("_", "") != "shaft1"


def test_explore_refuses_a_custom_gearbox():
    with pytest.raises(gearbridge.InputError, match="entered as it is"):
        gearbridge.explore(gearbridge.load_requirements(CUSTOM / "two_stage.toml"), sweep={"power_kw": [5, 6]})


def test_the_starting_file_and_the_starting_workbook_are_one_gearbox_that_passes(tmp_path):
    files = [tmp_path / "start.toml", tmp_path / "start.xlsx"]
    assert [cli("new", "custom", "-o", path).exit_code for path in files] == [0, 0]
    from_text, from_book = map(gearbridge.read_workbook, files)
    assert from_text == from_book
    assert gearbridge.check(from_book).passed


def test_a_modification_that_is_not_typed_earns_nothing_unless_it_is_asked_for_and_noted():
    def meshes(**rules):
        result = rated(content_of("two_stage", {f"gears.{key}_modification": rule for key, rule in rules.items()}))
        return [mesh["results"] for mesh in result.to_dict()["meshes"]], "".join(result.warnings)

    assert meshes() == meshes(helix="none", profile="none")
    assert "stage_2 is rated with crowning_um = " in meshes(helix="crowning")[1]


def test_the_section_has_the_fit_of_a_joint_of_any_name(tmp_path):
    assert cli("build", CUSTOM / "overhung.toml", "-o", tmp_path, "--format", "dxf").exit_code in (0, 1)
    assert "wheel  Ø65 S7/h6" in (tmp_path / "section.dxf").read_text("utf-8")


def test_a_shaft_that_lacks_its_end_is_noted():
    whole, lacking = (rated(content_of("two_stage", changes)).warnings for changes in (None, {"end.output_end": None}))
    assert [text.partition(".")[0] for text in lacking if "no end" in text] == ["shaft_3 has no end"]
    assert not any("no end" in text for text in whole)


def test_a_joint_is_changed_in_the_workbook_by_its_own_cell_alone(tmp_path):
    source, changed = tmp_path / "a.xlsx", tmp_path / "b.xlsx"
    assert cli("check", CUSTOM / "idler.toml", "-o", source).exit_code in (0, 1)
    design = gearbridge.read_workbook(edited(source, changed, wheel_joint="key", output_end_joint="none"))
    assert sorted(joint.name for joint in design.joint_of.values()) == ["input_end_spline", "wheel_key"]
    with pytest.raises(gearbridge.InputError, match="it has output_end_key"):
        gearbridge.read_workbook(edited(source, changed, output_end_joint="none", output_end_key_length_mm=40))


def test_the_example_of_the_manual_passes_with_all_its_parts_held(tmp_path):
    text = (ROOT / "docs" / "custom.md").read_text("utf-8").split("```toml")[1].partition("```")[0]
    content = cli_json("check", written(tmp_path, text))
    assert content["passed"]
    assert not [warning for warning in content["warnings"] if "no circlip" in warning]
