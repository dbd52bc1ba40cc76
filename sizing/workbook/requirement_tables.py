"""What the Requirements sheet holds, with the user's own materials and bearings and the drop-down lists."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from sizing.assessment.result import FORMAT_VERSION
from sizing.base.parameters import Field, Param, describe, item_names
from sizing.joints import spline
from sizing.joints.fits import PRESS_FITS
from sizing.layouts.kinds import KINDS
from sizing.library.catalogue import BearingData, shipped_bearings
from sizing.library.materials import Material, shipped_materials
from sizing.loads.spectrum import LoadClass
from sizing.model.record import as_cell, is_same
from sizing.model.requirement_values import name_of, requirement_fields, value_of
from sizing.model.requirements import Specification
from sizing.model.rules import FIRST_CHOICE_MODULES, SECOND_CHOICE_MODULES
from sizing.reading.validation import allowed
from sizing.workbook.model import NOTES, SYMBOL, UNIT, VALUE, Cell, Row, Table, item_label

FORMAT_LABEL, KIND_LABEL, FIXED_HEADING = "Format version", "Kind", "Fixed choices"
RECORD_SHEETS = {
    "Materials": ("name", Material),
    "Catalogue": ("designation", BearingData),
    "Load spectrum": ("class", LoadClass),
}
LISTS, CHOICES_LIST = "Lists", "Choices"
_LIST_OF = {
    "material": "Materials",
    "wheel_material": "Materials",
    "normal_module_mm": "Gear modules",
    "module_mm": "Spline modules",
    "designation": "Bearings",
    "fit": "Fits",
}


def options_for(described: Field) -> str:
    return _LIST_OF.get(described.key, "")


def _add_requirement(sheet: Table, name: str, described: Field, value: Any) -> None:
    note = Cell(f"{allowed(described)}. {described.param.note}".removeprefix("text. "), "note")
    items: list[tuple[str, str, Any]] = [(described.param.label, name, value)]
    if described.size != 0:
        given = [*(value or ()), None, None] if described.size is None else value or ()  # with room for a longer list
        items = [
            (item_label(described, item), f"{name}_{item}", entry)
            for item, entry in zip(item_names(described, len(given)), given, strict=True)
        ]
    for label, parameter, entry in items:
        cells = sheet.row(described.param, label)
        cells[VALUE] = Cell(entry, "requirement", parameter, replace(described, size=0), options_for(described))
        cells[NOTES] = note if parameter == items[0][1] else Cell(None, "note")


@cache
def _any_kinds_labels() -> str:
    """A pattern for the rows that this sheet has for some kind of gearbox, and for the name of a fixed choice."""
    fields = [(table, described) for kind in KINDS.values() for table, described in requirement_fields(kind)]
    labels = {re.escape(f.param.label) + ("" if f.size == 0 else r", \w+") for _, f in fields}
    headings = {re.escape(f"[{table}]") for table, _ in fields}
    keys = {f.key for kind in KINDS.values() for cls in kind.element_types().values() for f in describe(cls)}
    return "|".join([*labels, *headings, FIXED_HEADING, rf"\w+_({'|'.join(keys)}|step_\d+_\w+)"])


def requirements_table(requirements: Specification, choices: Mapping[str, Any]) -> Table:
    """A fixed value is left empty where the design has it, so that an edit of the choice carries over."""
    sheet = Table("Requirements", [SYMBOL, UNIT, VALUE, NOTES], varying=_any_kinds_labels())
    sheet.row(Param(FORMAT_LABEL))[VALUE] = Cell(FORMAT_VERSION, "structure", "format_version")
    sheet.row(Param(KIND_LABEL))[VALUE] = Cell(requirements.kind, "structure", "kind")
    last = ""
    for table, described in requirement_fields(type(requirements)):
        if table != last:
            sheet.heading(f"[{(last := table)}]")
        _add_requirement(sheet, name_of(table, described), described, value_of(requirements, table, described))
    if requirements.is_entered:
        return sheet
    sheet.heading(
        FIXED_HEADING,
        "`size` and `update` keep the choices named below, as their own cells have them. Clear a name to free it.",
    )
    for parameter, value in requirements.fixed.items():
        cell = Cell(None if is_same(choices.get(parameter), value) else as_cell(value), "requirement")
        sheet.rows.append(
            Row((parameter,), {VALUE: replace(cell, name=f"fixed_{parameter}" if cell.value is not None else "")})
        )
    sheet.spare_rows = 12
    return sheet


def library_tables(requirements: Specification) -> Iterator[Table]:
    """The user's own materials, bearings and counted log, so that the workbook needs no other file."""
    if materials := requirements.library.materials:
        sheet = Table("Materials", [f.key for f in describe(Material)], ("name",), varying=".+")
        sheet.rows = [Row((material.name,), _cells(material)) for material in materials]
        yield sheet
    if bearings := requirements.library.bearings:
        sheet = Table("Catalogue", [f.key for f in describe(BearingData)][1:], ("designation",), varying=".+")
        sheet.rows = [Row((bearing.designation,), _cells(bearing)) for bearing in bearings]
        yield sheet
    if requirements.loads:
        sheet = Table("Load spectrum", [f.key for f in describe(LoadClass)], ("class",), varying=r"\d+")
        sheet.rows = [Row((str(number),), _cells(row)) for number, row in enumerate(requirements.loads, 1)]
        yield sheet


def _cells(record: Material | BearingData | LoadClass) -> dict[str, Cell]:
    values = {f.key: getattr(record, f.key) for f in describe(type(record)) if f.key != "designation"}
    return {key: Cell("; ".join(v) if isinstance(v, tuple) else v, "requirement") for key, v in values.items()}


def lists_of(requirements: Specification) -> dict[str, list[Any]]:
    """The columns of the Lists sheet."""
    library = requirements.library
    return {
        "Materials": list(dict.fromkeys(m.name for m in (*library.materials, *shipped_materials()))),
        "Gear modules": sorted({*FIRST_CHOICE_MODULES, *SECOND_CHOICE_MODULES, *requirements.gears.modules}),
        "Spline modules": list(spline.MODULES),
        "Fits": list(PRESS_FITS),
        "Bearings": list(dict.fromkeys(b.designation for b in (*library.bearings, *shipped_bearings()))),
        CHOICES_LIST: [name for name, (_, f) in requirements.pinnable.items() if not f.key.startswith("step_")],
    }
