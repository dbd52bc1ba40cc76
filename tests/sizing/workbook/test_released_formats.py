"""Files that the first releases of formats 2 and 3 saved. Like those of format 1, they are never written again."""

import openpyxl
import pytest

import gearbridge
from sizing.model.draft import draft_of
from sizing.model.record import as_cell, is_same
from tests.helpers import DATA, cell_of

SAVED = [f"format_{version}_{kind}" for version in (2, 3) for kind in ("reducer", "transaxle")]


@pytest.mark.parametrize("stem", SAVED)
def test_a_workbook_opens_with_every_choice_and_keeps_every_name(stem, tmp_path):
    saved = openpyxl.load_workbook(DATA / f"{stem}.xlsx")
    design = gearbridge.read_workbook(DATA / f"{stem}.xlsx")
    choices = {name: value for name, value in draft_of(design).values.items() if name in saved.defined_names}
    assert len(choices) > 100
    assert [name for name, value in choices.items() if not is_same(as_cell(value), cell_of(saved, name).value)] == []
    again = openpyxl.load_workbook(gearbridge.write_workbook(design, tmp_path / "again.xlsx"))
    assert set(saved.defined_names) <= set(again.defined_names)
    assert design.housing


@pytest.mark.parametrize("stem", SAVED)
def test_a_requirements_file_says_what_its_workbook_says(stem):
    typed, saved = (gearbridge.load_requirements(DATA / f"{stem}.{suffix}") for suffix in ("toml", "xlsx"))
    assert (typed.drive, typed.layout, typed.gears) == (saved.drive, saved.layout, saved.gears)


def test_the_requirements_that_came_later_are_no_edits_of_an_older_workbook():
    assert draft_of(gearbridge.read_workbook(DATA / "format_2_transaxle.xlsx")).edits == {}
