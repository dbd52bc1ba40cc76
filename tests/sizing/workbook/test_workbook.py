import shutil
import subprocess
import warnings
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.comments import Comment

import gearbridge
from sizing.base.text import folded
from sizing.workbook.write import tables_of
from tests.helpers import DATA, cell_of, cli, cli_json, edited, needs

WIDTH = "stage_1_wheel_face_width_mm"


def changed(path, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(path)
    return path


def test_write_then_read_gives_the_same_design_and_no_warning(either, tmp_path):
    fresh = replace(either.design, requirements=replace(either.design.requirements, source=None))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert gearbridge.read_workbook(gearbridge.write_workbook(fresh, tmp_path / "x.xlsx")) == either.design


def test_workbooks_of_format_1_open_whole(either):
    book = openpyxl.load_workbook(either.design.requirements.source)
    assert all(cell_of(book, name).value == value for name, value in either.design.choices())


def test_labels_are_unique_and_inputs_are_named_and_validated(either, tmp_path):
    for table in tables_of(either.design.requirements, either):
        labels = [folded(" ".join(row.key)) for row in table.rows]
        assert len(labels) == len(set(labels)), table.sheet
    book = openpyxl.load_workbook(gearbridge.write_workbook(either.design, tmp_path / "x.xlsx"))
    assert book.sheetnames[:5] == ["Summary", "Requirements", "Gears", "Shafts", "Bearings"]
    assert all(sheet.sheet_state == "visible" for sheet in book)
    for name in ("gears_material", "drive_speed_rpm", next(name for name, _ in either.design.choices())):
        cell = cell_of(book, name)
        assert any(cell.coordinate in rule.sqref for rule in cell.parent.data_validations.dataValidation)


def move_things(book):
    for sheet in book:
        sheet.insert_rows(1, 3)
        sheet.insert_cols(1)
        sheet.insert_cols(5)
        sheet.insert_rows(8)
        sheet["A1"] = "My title"
    book._sheets.reverse()


def retype(book):
    for sheet in book:
        sheet.title = f"{sheet.title.upper()} "
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            if isinstance(cell.value, str) and (cell.row == 1 or cell.column == 1):
                cell.value = f" {cell.value.upper()}  "
            elif isinstance(cell.value, float) and cell.style.endswith(("choice", "requirement")):
                cell.value = f"{cell.value:.4f}".replace(".", ",")


def type_units(book):
    for name, unit in ((WIDTH, "mm"), ("drive_torque_nm", "Nm"), ("stage_1_helix_angle_deg", "\u00b0")):
        cell_of(book, name).value = f"{cell_of(book, name).value} {unit}"


@pytest.mark.parametrize("change", [move_things, retype, type_units])
def test_a_workbook_as_people_leave_it_reads_as_the_clean_one(workbook, small, change):
    assert gearbridge.read_workbook(changed(workbook, change)) == small


def test_xlsm_is_read(workbook, small):
    assert gearbridge.read_workbook(shutil.copy(workbook, workbook.with_suffix(".xlsm"))) == small


def test_all_bad_cells_are_reported_at_once(workbook):
    edited(workbook, workbook, drive_speed_rpm="1,200", stage_1_pinion_teeth=17.5, **{WIDTH: "=A1*2"})
    with pytest.raises(gearbridge.InputError) as error:
        gearbridge.read_workbook(workbook)
    book = openpyxl.load_workbook(workbook)
    for name, cause in (("drive_speed_rpm", "ambiguous"), ("stage_1_pinion_teeth", "whole"), (WIDTH, "no saved value")):
        cell = cell_of(book, name)
        assert any(
            f"{cell.parent.title}!{cell.coordinate}" in line and cause in line for line in str(error.value).splitlines()
        )


def zip_bomb(path):
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.bin", bytes(61_000_000))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
        (lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600)), "password"),
        (lambda path: openpyxl.Workbook().save(path), "no Gearbridge workbook"),
        (lambda path: edited(path, path, format_version=4), "Upgrade"),
        (lambda path: path.write_bytes(bytes(20_000_001)), "limit of 20 MB"),
        (zip_bomb, "limit of 60 MB"),
        (lambda path: edited(path, path, stage_1_wheel_teeth=5000), "5 to 1000"),
    ],
)
def test_an_unusable_workbook_gets_one_line(workbook, spoil, message):
    spoil(workbook)
    outcome = cli("check", workbook)
    assert outcome.exit_code == 2
    assert message in outcome.stderr
    assert len(outcome.stderr.splitlines()) == 1


def test_more_gears_in_the_requirements_than_in_the_design_is_refused(tmp_path):
    path = edited(DATA / "format_1_transaxle.xlsx", tmp_path / "x.xlsx", layout_ratios_6=0.7)
    with pytest.raises(gearbridge.InputError, match=r"gear_6.*gearbridge update"):
        gearbridge.read_workbook(path)


def test_an_edited_result_is_ignored_with_a_warning(workbook, small):
    def change(book):
        row = next(row for row in book["Gears"].iter_rows() if row[0].value == "Root safety")
        row[4].value = 9

    with pytest.warns(gearbridge.GearbridgeWarning, match=r"Gears!E\d+ \(Root safety\) is a result"):
        assert gearbridge.read_workbook(changed(workbook, change)) == small


def test_a_wider_gear_lengthens_its_shaft_and_a_narrow_one_fails_in_red(workbook, tmp_path):
    before = cli_json("check", workbook)
    wider = cli_json("check", edited(workbook, tmp_path / "wide.xlsx", stage_1_pinion_face_width_mm=70))
    assert wider["shafts"][0]["results"]["length_mm"] > before["shafts"][0]["results"]["length_mm"] + 20
    outcome = cli("check", edited(workbook, workbook, stage_1_pinion_face_width_mm=4), "-o", tmp_path / "weak.xlsx")
    verdict = next(
        row[2] for row in openpyxl.load_workbook(tmp_path / "weak.xlsx")["Summary"] if row[0].value == "Verdict"
    )
    assert (outcome.exit_code, verdict.value, verdict.font.color.rgb[2:]) == (1, "FAIL", "C00000")


def test_sizing_a_workbook_again_keeps_the_choices_marked_as_fixed(workbook):
    def change(book):
        sheet = book["Requirements"]
        row = next(row[0].row for row in sheet.iter_rows() if row[0].value == "Fixed choices")
        sheet.cell(row + 1, 1).value = "stage_1_helix_angle_deg"
        cell_of(book, "stage_1_helix_angle_deg").value = 12.5
        cell_of(book, "drive_torque_nm").value = 60

    content = cli_json("size", changed(workbook, change), "-o", workbook)
    assert (content["passed"], content["meshes"][0]["torque_nm"], content["gears"][0]["helix_angle_deg"]) == (
        True,
        60,
        12.5,
    )


def test_an_update_keeps_the_users_sheets_notes_and_formulas(workbook):
    def change(book):
        book.create_sheet("Costs")["A1"] = f"=2*{WIDTH}"
        cell_of(book, WIDTH).comment = Comment("Ask the shop", "me")
        book["Gears"]["J3"] = "My remark"

    assert cli("check", changed(workbook, change), "-o", workbook).exit_code == 0
    book = openpyxl.load_workbook(workbook)
    assert (book["Costs"]["A1"].value, cell_of(book, WIDTH).comment.text, book["Gears"]["J3"].value) == (
        f"=2*{WIDTH}",
        "Ask the shop",
        "My remark",
    )


@needs("soffice")
def test_a_formula_saved_by_libreoffice_is_built(workbook, tmp_path):
    edited(workbook, workbook, **{WIDTH: "=drive_torque_nm-2.5"})
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved", workbook],
        check=True,
        capture_output=True,
    )
    outcome = cli("build", tmp_path / "saved" / "design.xlsx", "-o", tmp_path / "out", "--format", "step,parts")
    import cadquery as cq

    assert "Warning" not in outcome.stderr
    assert cq.importers.importStep(
        str(tmp_path / "out/parts/stage_1_wheel.step")
    ).val().BoundingBox().xlen == pytest.approx(38, abs=0.01)
