"""An edit is kept, and little else changes."""

import pytest

import gearbridge
from sizing.model.draft import draft_of
from tests.helpers import DATA, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::gearbridge.GearbridgeWarning")


@pytest.fixture(scope="module")
def conveyor():
    return gearbridge.size(gearbridge.load_requirements(EXAMPLES / "reducers" / "two_stage_conveyor.toml"))


@pytest.fixture(scope="module")
def car():
    return gearbridge.read_workbook(DATA / "format_3_transaxle.xlsx")


def values(design):
    return draft_of(design).values


def changed(design, **edits):
    """The names of the other choices that differ. The update must pass, keep the edits, and own up to each change."""
    updated = gearbridge.update(design, **edits)
    old, new = values(design), values(updated)
    assert gearbridge.check(updated).passed
    assert {name: new[name] for name in edits} == edits
    others = {name for name in {*old, *new} if old.get(name) != new.get(name)} - edits.keys()
    told = {change.name: (change.old, change.new) for change in updated.record.changes if change.reason}
    assert told == {name: (old.get(name), new.get(name)) for name in others}
    return others


def teeth_and_modules(names):
    return {name for name in names if name.endswith(("pinion_teeth", "wheel_teeth", "normal_module_mm"))}


def test_an_edit_that_passes_changes_nothing_else(conveyor):
    assert changed(conveyor) == changed(conveyor, service_life_h=1000.0) == set()


def test_a_new_module_gets_new_teeth_in_that_mesh_alone(conveyor):
    larger = next(m for m in conveyor.requirements.gears.modules if m > values(conveyor)["stage_1_normal_module_mm"])
    names = changed(conveyor, stage_1_normal_module_mm=larger)
    assert teeth_and_modules(names) == {"stage_1_pinion_teeth", "stage_1_wheel_teeth"}
    assert "stage_1_helix_angle_deg" not in names


def test_a_little_more_torque_changes_no_teeth(conveyor):
    names = changed(conveyor, drive_power_kw=1.06 * conveyor.requirements.drive.power_kw)
    assert (teeth_and_modules(names), any("face_width" in name for name in names)) == (set(), True)


def test_another_ratio_is_made_up_in_the_last_stage(conveyor):
    names = teeth_and_modules(changed(conveyor, layout_ratio=0.93 * conveyor.requirements.layout.ratio))
    assert {name[:7] for name in names} == {"stage_2"}


def test_a_joint_gets_its_parts(conveyor):
    names = changed(conveyor, stage_1_wheel_joint="key")
    assert {"stage_1_wheel_key_length_mm", "stage_1_wheel_key_diameter_mm"} <= names


def test_an_edit_is_held_until_it_is_freed(small):
    narrow = values(small)["stage_1_wheel_face_width_mm"]
    held = gearbridge.update(gearbridge.update(small, stage_1_wheel_face_width_mm=narrow), torque_nm=41)
    assert values(held)["stage_1_wheel_face_width_mm"] == narrow
    assert gearbridge.update(held, stage_1_wheel_face_width_mm=None).requirements.fixed == {}


@pytest.mark.parametrize(
    ("edits", "choice", "is_followed"),
    [
        ({"gears_material": "20MnCr5"}, "stage_2_wheel_material", "20MnCr5".__eq__),
        ({"shafts_material": "34CrNiMo6"}, "shaft_3_material", "34CrNiMo6".__eq__),
        ({"lubrication_oil_viscosity_40c_mm2s": 680.0}, "oil_grade", (680.0).__eq__),
        ({"gears_max_helix_angle_deg": 0.0}, "stage_2_helix_angle_deg", (0.0).__eq__),
        ({"gears_helix_modification": "none"}, "stage_1_crowning_um", (0.0).__eq__),
        ({"joints_kind": "key"}, "stage_2_wheel_joint", "key".__eq__),
    ],
)
def test_the_choices_follow_a_requirement_that_steers_the_search(conveyor, edits, choice, is_followed):
    updated = gearbridge.update(conveyor, **edits)
    reasons = {change.name: change.reason for change in updated.record.changes}
    assert (is_followed(values(updated)[choice]), reasons[choice]) == (True, f"follows {next(iter(edits))}")


def test_another_count_of_stages_is_sized_afresh(small):
    updated = gearbridge.update(small, layout_stages=2, layout_centre_distance_mm=None)
    assert (len(gearbridge.check(updated).to_dict()["meshes"]), gearbridge.check(updated).passed) == (2, True)


def test_a_value_may_come_in_another_unit(small):
    assert gearbridge.update(small, torque_lb_ft=10).requirements.drive.torque_nm == pytest.approx(13.558, abs=1e-3)


def test_the_edit_to_give_up_is_named(small):
    with pytest.raises(
        gearbridge.NoDesignError, match=r"keeps shaft_2_right_bearing_designation = 6002\. Give up that"
    ):
        gearbridge.update(small, life_h=5000, shaft_2_right_bearing_designation="6002")


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({"stage_1_pinon_teeth": 20}, "stage_1_pinon_teeth: .*Did you mean stage_1_pinion_teeth"),
        ({"stage_1_pinion_teeth": 2}, "stage_1_pinion_teeth: 2 is out of range"),
        ({"material": "C45"}, "Use gears_material or shafts_material"),
        ({"drive_speed_rpm": "fast"}, "drive_speed_rpm: "),
    ],
)
def test_a_bad_value_is_refused_by_name(small, edits, message):
    with pytest.raises(gearbridge.InputError, match=message):
        gearbridge.update(small, **edits)


@pytest.mark.slow
def test_one_gear_of_a_transaxle_changes_alone(car):
    names = changed(car, gear_5_pinion_teeth=values(car)["gear_5_pinion_teeth"] + 1)
    assert {name[:6] for name in teeth_and_modules(names)} == {"gear_5"}


@pytest.mark.slow
def test_a_transaxle_of_format_1_that_now_fails_is_mended_where_it_is_weak(transaxle):
    weak = {check.element[:6] for check in transaxle.checks if not check.passed}
    assert {name[:6] for name in teeth_and_modules(changed(transaxle.design))} <= weak != set()


def test_a_custom_gearbox_only_takes_the_values():
    design = gearbridge.size(gearbridge.load_requirements(DATA / "custom" / "two_stage.toml"))
    updated = gearbridge.update(design, stage_1_wheel_face_width_mm=20, service_life_h=100)
    new, old = dict(updated.choices()), dict(design.choices())
    assert ({name for name in new if new[name] != old[name]}, updated.requirements.service.life_h) == (
        {"stage_1_wheel_face_width_mm"},
        100,
    )
