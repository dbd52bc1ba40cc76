"""Positions, steps and whole custom gearboxes in a workbook."""

import re
import warnings

import openpyxl
import pytest

import gearbridge
from sizing.model.design import choices_and_stacks
from tests.custom import CUSTOM, NAMES, content_of, named, rated
from tests.helpers import cell_of, cli, cli_json, edited


def book_of(name, folder):
    return gearbridge.write_workbook(gearbridge.read_workbook(CUSTOM / f"{name}.toml"), folder / "custom.xlsx")


def fill(sheet, heading, values):
    """As a user would: in the column with this heading, or a new one, and in new rows for new labels."""
    column = next((cell.column for cell in sheet[1] if cell.value == heading), sheet.max_column + 1)
    sheet.cell(1, column, heading)
    for label, value in values.items():
        row = next((cell.row for cell in sheet["A"] if cell.value == label), sheet.max_row + 1)
        sheet.cell(row, 1, label)
        sheet.cell(row, column, value)


def filled(path, columns):
    book = openpyxl.load_workbook(path)
    for (sheet, heading), values in columns.items():
        fill(book[sheet], heading, values)
    book.save(path)
    return path


@pytest.mark.parametrize("name", NAMES)
def test_a_custom_gearbox_comes_back_from_its_workbook(name, tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert gearbridge.read_workbook(book_of(name, tmp_path)) == gearbridge.read_workbook(CUSTOM / f"{name}.toml")


def test_a_stage_is_added_as_columns_and_steps_as_rows(tmp_path):
    gear = {"Face width": 40, "Joint to the shaft": "cut", "Position of its middle": 43}
    path = filled(
        book_of("two_stage", tmp_path),
        {
            ("Gears", "Stage 3"): {
                "Driver": "third",
                "Driven gear": "Last wheel",
                "Normal module": 4,
                "Centre distance": 200,
            },
            ("Gears", "third"): gear | {"Teeth": 30, "Sits on shaft": "shaft_3"},
            ("Gears", "Last wheel"): gear | {"Teeth": 70, "Sits on shaft": "shaft_4"},
            ("Shafts", "shaft_4"): {"Given step 1 length": 100, "Given step 1 diameter": 60},
            ("Shafts", "shaft_1"): {"Given step 8 length": 11, "Given step 8 diameter": 30},
            ("Shafts", "fan"): {
                "Acts on shaft": "shaft_1",
                "Position of its middle": 160,
                "Force from outside, z": -50,
            },
            ("Bearings", "near"): {"Designation": 6212, "Sits on shaft": "shaft_4", "Position of its middle": 11},
            ("Bearings", "far"): {"Designation": 6212, "Sits on shaft": "shaft_4", "Position of its middle": 85},
            ("Gears", "Notes"): {"Teeth": "counted twice"},
        },
    )
    content = cli_json("check", path, "-o", path)
    assert content["meshes"][2]["gears"] == ["third", "last_wheel"]
    assert content["meshes"][2]["torque_nm"] == pytest.approx(content["meshes"][1]["torque_nm"] * 74 / 20)
    assert content["shafts"][0]["results"]["length_mm"] == 232 + 11
    assert cli_json("check", path)["checks"] == content["checks"]
    assert cell_of(openpyxl.load_workbook(path), "last_wheel_teeth").value == 70


def test_an_edit_is_the_same_as_one_in_the_file(tmp_path):
    cells = {"stage_2_wheel_joint": "key", "shaft_3_step_3_diameter_mm": 80, "gears_material": "16MnCr5"}
    steps = [[22, 60], [49, 68], [8, 80], [49, 65], [55, 60], [110, 55]]
    expected = rated(content_of("two_stage", {"shaft.shaft_3.steps_mm": steps, "gears.material": "16MnCr5"}))
    assert cli_json("check", edited(book_of("two_stage", tmp_path), tmp_path / "x.xlsx", **cells)) == expected.to_dict()


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({("Gears", "stage_1"): {"Teeth": 20}}, r"Gears!D\d+: 'Teeth' is no choice of a mesh"),
        ({("Gears", "a/b"): {"Teeth": 20}}, r"Gears!J1: a name has up to"),
        ({("Gears", "spare"): {"Teeth": 20}}, r"\(spare_face_width_mm\): missing"),
        ({("Shafts", "shaft_1"): {"Given step 2.5 length": 4}}, r"Shafts!A\d+: 'Given step 2.5 length' is no size"),
        ({("Shafts", "shaft_1"): {"Given step 5 length": 4}}, r"Shafts!D\d+ \(shaft_1_step_5_diameter_mm\): missing"),
        ({("Gears", "stage_1_wheel"): {"Sits on shaft": "shaft_9"}}, r"Gears!F\d+ .*there is no shaft shaft_9"),
    ],
)
def test_a_bad_cell_of_a_custom_gearbox_is_named(tmp_path, columns, message):
    with pytest.raises(gearbridge.InputError, match=message):
        gearbridge.read_workbook(filled(book_of("two_stage", tmp_path), columns))


def test_size_keeps_what_only_a_user_types_and_names_what_it_replaces(workbook):
    edited(workbook, workbook, stage_1_wheel_x_mm=55, shaft_2_step_1_length_mm=8, stage_1_wheel_face_width_mm=33.3)
    outcome = cli("size", workbook, "-o", workbook)
    content = cli_json("check", workbook)
    assert named(content["gears"])["stage_1_wheel"]["centre_mm"][0] == 55
    assert content["shafts"][1]["segments"][0]["length_mm"] == 8
    assert re.search(r"stage_1_wheel_face_width_mm: 33.3 -> \d", outcome.stderr)


def test_a_stack_is_edited_and_fixed_in_the_workbook(workbook):
    stack = "output_end, shaft_2_left_bearing, collar, stage_1_wheel, shaft_2_right_bearing"
    edited(workbook, workbook, shaft_2_stack=stack)
    filled(workbook, {("Requirements", "Value"): {"shaft_2_stack": None}})
    assert cli_json("size", workbook, "-o", workbook)["shafts"][1]["stack"] == stack.split(", ")


def test_format_1_becomes_format_3_with_every_choice_and_name(either, tmp_path):
    source = either.design.requirements.source
    old, new = (
        openpyxl.load_workbook(path) for path in (source, gearbridge.write_workbook(either.design, tmp_path / "x.xlsx"))
    )
    assert (cell_of(old, "format_version").value, cell_of(new, "format_version").value) == (1, 3)
    changed = {name for name in old.defined_names if cell_of(old, name).value != cell_of(new, name).value}
    assert changed <= {"format_version", "service_peak_factor"}
    migrated = gearbridge.read_workbook(tmp_path / "x.xlsx")
    assert choices_and_stacks(migrated) == choices_and_stacks(either.design)
    assert {part: joint.name for part, joint in migrated.joint_of.items()}["input_end"].startswith("input_end_")
