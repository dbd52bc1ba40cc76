import json
import math
from dataclasses import replace
from xml.etree.ElementTree import parse, tostring

import pytest

import gearbridge
from exporters.rexs import write_rexs
from sizing.layouts.custom.writing import write_custom
from sizing.layouts.from_rexs.own import PREFIX
from tests.helpers import DATA, SMALL, sized

pytestmark = pytest.mark.filterwarnings("ignore::gearbridge.GearbridgeWarning")
RULES = json.loads((DATA / "rexs_1_6_rules.json").read_text(encoding="utf-8"))
REVERSING = SMALL.replace("1450", '1450\nrotation = "anticlockwise"\nmax_speed_rpm = 2000') + (
    "[duty]\ntorque_pct = [120, 60, -40]\ntorque_time_pct = [20, 70, 10]\n"
    "[gears]\nflank_roughness_rz_um = [3, 6]\nedition = 2006\n"
    '[bearings]\nreliability_pct = 99\ncontamination = "slight"\n'
    "[output_load]\nforce_n = [500, 1500, -700]\nmoment_nm = [10, 30, 0]\n"
)


def model_of(result, folder):
    write_rexs(result, folder / "design.rexs")
    return parse(folder / "design.rexs").getroot()


def custom(name):
    return gearbridge.check(gearbridge.read_workbook(DATA / "custom" / f"{name}.toml"))


def changed(name, **choices):
    """A custom gearbox with other choices, by element."""
    design = gearbridge.read_workbook(DATA / "custom" / f"{name}.toml")
    elements = tuple(replace(element, **choices.get(element.name, {})) for element in design.elements)
    return replace(design, elements=elements)


def named(model, name):
    (component,) = model.findall(f"components/component[@name='{name}']")
    return component


def value(component, key):
    attribute = component.find(f"attribute[@id='{key}']")
    return [json.loads(cell.text) for cell in attribute.iter("c")] or json.loads(attribute.text)


def assert_valid(model):
    kinds = {component.get("id"): component.get("type") for component in model.find("components")}
    assert len(kinds) == len(model.find("components"))
    for component in model.iter("component"):
        for attribute in (one for one in component if not one.get("id").startswith("custom_")):
            rule = RULES["attributes"][attribute.get("id")]
            assert kinds[component.get("id")] in rule["of"], tostring(attribute)
            assert (attribute.get("unit"), bool(len(attribute))) == (rule["unit"], rule["type"].endswith("array"))
            for text in [cell.text for cell in attribute.iter("c")] or [attribute.text]:
                assert text in rule.get("values", ("true", "false") if "boolean" in rule["type"] else [text])
                if rule["type"].startswith(("integer", "floating")):
                    number = (int if rule["type"] == "integer" else float)(text)
                    assert rule.get("above", -math.inf) < number <= rule.get("at_most", 1e12), tostring(attribute)
                    assert number >= rule.get("at_least", number), tostring(attribute)
    for relation in model.find("relations"):
        roles = " ".join(sorted(f"{ref.get('role')}={kinds[ref.get('id')]}" for ref in relation))
        assert roles in RULES["relations"][relation.get("type")]


def assert_reads_back(result, folder):
    assert_valid(model_of(result, folder))
    back = gearbridge.check(gearbridge.read_workbook(folder / "design.rexs"))
    compared = {
        "meshes": ("sigma_H", "sigma_F", "S_H", "S_F", "S_H_static", "S_F_static", "K_Hbeta", "S_intS"),
        "shafts": ("S_yield", "S_fatigue", "max_deflection_mm"),
        "bearings": ("life_h",),
    }
    for kind, keys in compared.items():
        read = {element["name"]: element["results"] for element in back.content[kind]}
        for element in result.content[kind]:
            for key in keys if element.get("rated", True) else ():
                assert read[element["name"]][key] == pytest.approx(element["results"][key], rel=0.005), key
    return back


def test_a_reducer_reads_back_with_its_stresses_and_its_joints(reducer, tmp_path):
    back = assert_reads_back(reducer, tmp_path)
    assert back.joints.keys() == reducer.joints.keys()
    assert back.content["gears"][0]["centre_mm"] == pytest.approx(reducer.content["gears"][0]["centre_mm"])


def test_a_duty_on_both_flanks_reads_back_with_its_helix_slopes(tmp_path):
    result = gearbridge.check(sized(tmp_path, REVERSING))
    back, drawn = assert_reads_back(result, tmp_path), result.meshes["stage_1"].drawn
    assert drawn.drawn_helix_slope_um != drawn.drawn_coast_helix_slope_um
    assert back.meshes["stage_1"].drawn.amounts == pytest.approx(drawn.amounts)
    model = parse(tmp_path / "design.rexs").getroot()
    torques = [value(case[2], "torque_around_u_axis") for case in model.iter("load_case")]
    assert torques == pytest.approx([-48.6, -24.3, 16.2])
    assert {value(case[1], "rotational_speed") for case in model.iter("load_case")} == {-1450}
    slope = named(model, f"stage_1_pinion_{drawn.drive_flank}_flank_helix_slope")
    assert (drawn.drive_flank, value(slope, "helix_slope")) == ("left", drawn.drawn_helix_slope_um / 1000)


def test_a_hollow_output_with_a_nut_and_relief_grooves_reads_back_and_enters_as_a_custom_gearbox(tmp_path):
    text = (
        SMALL.replace("centre_distance_mm = 80", 'output_shaft = "hollow"') + '[fixed]\nshaft_1_left_retainer = "nut"\n'
    )
    result = gearbridge.check(sized(tmp_path, text))
    entered = gearbridge.check(gearbridge.read_workbook(write_custom(result.arrangement, tmp_path / "custom.toml")))

    def notches(one):
        sections = (section.section.notch for rating in one.shafts.values() for section in rating.sections)
        return {(n.kind, round(n.diameter, 3), n.bore, n.undercut) for n in sections if n.kind != "plain"}

    assert {"thread", "keyway"} <= {notch[0] for notch in notches(result)}
    assert any(notch[3] for notch in notches(result))
    back = assert_reads_back(result, tmp_path)
    assert notches(back) == notches(entered) == notches(result)
    assert back.design.by_name["output_end"].bore_relief_mm == result.design.by_name["output_end"].bore_relief_mm > 0


@pytest.mark.parametrize("name", ["idler", "overhung"])
def test_a_custom_gearbox_reads_back(name, tmp_path):
    assert_reads_back(custom(name), tmp_path)


def test_each_gear_is_written_with_its_own_tool_chamfer_case_and_body(tmp_path):
    choices = {
        "pinion": {"rack_dedendum": 1.4, "rack_root_radius": 0.2, "tip_chamfer_mm": 0, "case_depth_mm": 0.7},
        "wheel": {"tip_chamfer_mm": 0.3, "web_mm": 9, "rim_mm": 14, "hub_diameter_mm": 110, "neck_mm": 6},
    }
    result = gearbridge.check(changed("overhung", **choices))
    back, model = assert_reads_back(result, tmp_path), parse(tmp_path / "design.rexs").getroot()
    for gear, own in choices.items():
        assert {key: getattr(back.design.by_name[gear], key) for key in own} == own
    keys = ("addendum_coefficient_reference_profile", "tip_radius_factor")
    assert [[value(named(model, f"{gear}_tool"), key) for key in keys] for gear in choices] == [
        [1.4, 0.2],
        [1.25, 0.38],
    ]
    assert value(named(model, "pinion"), "depth_of_case_hardening_at_550_hv") == 0.7
    assert value(named(model, "wheel_left_flank"), "tooth_tip_chamfer") == 0.3
    assert [value(named(model, "wheel_web"), f"gear_body_{part}_thickness") for part in ("web", "rim")] == [9, 14]


def test_long_teeth_keep_their_tips_and_the_tool_leaves_them_alone(tmp_path):
    long = {"rack_addendum": 1.3, "rack_dedendum": 1.55, "rack_root_radius": 0.25}
    assert_reads_back(gearbridge.check(changed("overhung", pinion=long, wheel=long)), tmp_path)
    tool = named(parse(tmp_path / "design.rexs").getroot(), "wheel_tool")
    assert value(tool, "dedendum_coefficient_reference_profile") >= 1.4


@pytest.mark.parametrize("setting", [{"end_play_mm": 0.08}, {"sprung": True, "preload_n": 900}])
def test_the_setting_and_the_clearance_of_the_bearings_read_back(setting, tmp_path):
    classes = {"output_left_bearing": {"clearance": "C4"}, "output_right_bearing": {"clearance": "CN"}}
    back = assert_reads_back(gearbridge.check(changed("overhung", input_shaft=setting, **classes)), tmp_path)
    assert {key: getattr(back.design.by_name["input_shaft"], key) for key in setting} == setting
    assert [back.design.by_name[name].clearance for name in classes] == ["C4", "CN"]
    assert back.design.requirements.bearings.contamination == "typical"
    model = parse(tmp_path / "design.rexs").getroot()
    assert [named(model, name).find("attribute[@id='radial_clearance_class']").text for name in classes] == ["C4", "C0"]


@pytest.mark.parametrize("own", [1.0, 1.75])
def test_a_mesh_keeps_its_own_application_factor_and_the_shafts_theirs(own, tmp_path):
    back = assert_reads_back(gearbridge.check(changed("idler", second={"application_factor": own})), tmp_path)
    model = parse(tmp_path / "design.rexs").getroot()
    assert [value(named(model, name), "application_factor_iso_6336_2006") for name in ("first", "second")] == [
        1.25,
        own,
    ]
    assert back.design.requirements.service.application_factor == 1.25
    assert not back.content["bearings"][-1]["rated"]


@pytest.mark.parametrize(("follows", "shares"), [(True, [1.2, 0.6, 0.4]), (False, [1, 1, 1])])
def test_a_load_that_follows_the_torque_does_so_in_each_load_case(follows, shares, tmp_path):
    result = gearbridge.check(sized(tmp_path, f"{REVERSING}follows_torque = {str(follows).lower()}\n"))
    end = assert_reads_back(result, tmp_path).design.by_name["output_end"]
    assert (bool(end.follows_torque), end.force_n, end.moment_nm) == (follows, (500, 1500, -700), (10, 30, 0))
    model = parse(tmp_path / "design.rexs").getroot()
    loads = [
        (case.findall("*[@name='output_end']") or [named(model, "output_end")])[0] for case in model.iter("load_case")
    ]
    assert [value(load, "force_v_direction") for load in loads] == pytest.approx([1500 * share for share in shares])


def test_a_load_follows_the_torque_in_a_model_with_no_load_cases(tmp_path):
    back = assert_reads_back(gearbridge.check(changed("idler", brake_drum={"follows_torque": True})), tmp_path)
    assert [back.design.by_name[name].follows_torque for name in ("brake_drum", "output_end")] == [True, None]


def test_each_shift_state_of_a_transaxle_locks_the_gears_of_its_path(transaxle, tmp_path):
    model = model_of(transaxle, tmp_path)
    assert_valid(model)
    clutches = {
        c.get("name"): value(c, "is_engaged") for c in model.findall(".//component[@type='switchable_coupling']")
    }
    locked = [[name.split("_")[:2] for name, engaged in clutches.items() if engaged[state]] for state in range(6)]
    assert locked[:5] == [[["gear", str(gear)]] for gear in range(1, 6)]
    assert [words[0] for words in locked[5]] == ["reverse"]
    units = [case[0] for case in model.iter("load_case")]
    assert {value(unit, "gear_shift_index") for unit in units} == set(range(1, 7))
    assert sum(value(unit, "operating_time_fraction") for unit in units) == pytest.approx(100)


def test_an_edit_in_another_program_counts_and_a_slope_of_unknown_sign_does_not(reducer, tmp_path):
    model = model_of(reducer, tmp_path)
    torque = named(model, "input_end").find("attribute[@id='torque_around_u_axis']")
    torque.text = str(2 * float(torque.text))
    for slope in model.findall(".//component[@type='helix_slope']"):
        slope[:] = [attribute for attribute in slope if not attribute.get("id").startswith(PREFIX)]
    (tmp_path / "edited.rexs").write_bytes(tostring(model))
    back = gearbridge.check(gearbridge.read_workbook(tmp_path / "edited.rexs"))
    assert back.content["meshes"][0]["torque_nm"] == pytest.approx(2 * reducer.content["meshes"][0]["torque_nm"])
    assert any(mesh["helix_slope_um"] for mesh in reducer.content["meshes"])
    assert not any(mesh["helix_slope_um"] for mesh in back.content["meshes"])


def test_a_users_text_stays_text_and_a_failing_design_says_so(small, tmp_path):
    name = '"/><component id="1"/> &amp; ]]> <!-- Caf\u00e9 \u9f7f\u8f6e'
    drive = replace(small.requirements.drive, torque_nm=400)
    design = replace(small, requirements=replace(small.requirements, name=f"{name}\x0b", drive=drive))
    model = model_of(gearbridge.check(design), tmp_path)
    assert_valid(model)
    unit = model.find("components/component[@type='gear_unit']")
    assert unit.get("name").strip() == name
    assert unit.find("attribute[@id='model_name']").text == f"{name}  - FAILS ITS CHECKS"
    assert (tmp_path / "design.rexs").read_bytes().startswith(b"\xef\xbb\xbf<?xml")
