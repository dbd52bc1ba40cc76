"""Read a sized design as the user has left it, for an update: its choices need not fit together, or all be there."""

import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from sizing.base.errors import GearbridgeWarning, InputError
from sizing.base.text import figure
from sizing.model.choices import single_fields
from sizing.model.design import Shaft
from sizing.model.draft import Draft
from sizing.model.record import as_cell, is_same
from sizing.model.requirements import Specification
from sizing.model.turning import with_slopes_on_their_flanks
from sizing.workbook.cells import Sheets
from sizing.workbook.choice_rows import SHEET_OF
from sizing.workbook.inferred_record import inferred_record
from sizing.workbook.migration import relations_in, with_later_requirements
from sizing.workbook.read_elements import look_up_names, read_choice, step_rows
from sizing.workbook.read_requirements import read_tables, with_fixed_rows, with_spectrum
from sizing.workbook.record_sheet import read_record


def draft_in(sheets: Sheets, requirements: Specification) -> Draft:
    elements: dict[str, dict[str, Any]] = {}
    for name, cls in requirements.element_types().items():
        if (grid := sheets.grid(SHEET_OF[cls])) and grid.column(name):
            fields = [*single_fields(cls), *(step_rows(sheets, grid) if cls is Shaft else ())]
            cells = {described.key: read_choice(sheets, name, cls, described) for described in fields}
            elements[name] = {key: value for key, value in cells.items() if value is not None}
            elements[name] |= relations_in(sheets.version, name, cls)
    sheets.stop_if_bad()
    draft = Draft(requirements, elements, with_later_requirements(read_record(sheets), requirements, sheets.version))
    return draft if draft.record.values else replace(draft, record=inferred_record(sheets, draft))


def _with_formulas_fixed(sheets: Sheets, draft: Draft) -> Draft:
    """A formula is an edit, even while it gives the value that the cell had."""
    requirements, typed = draft.requirements, {}
    for name, (element, described) in requirements.pinnable.items():
        grid = sheets.grid(SHEET_OF[requirements.element_types()[element]]) if name in draft.values else None
        if grid and (entry := grid.entry(described.param.label, element)) and entry.formula:
            typed[name] = draft.values[name]
    return replace(draft, requirements=replace(requirements, fixed=typed | dict(requirements.fixed)))


def _note_conflicts(sheets: Sheets, draft: Draft) -> None:
    for name, fixed in draft.requirements.fixed.items():
        if name in draft.edits and not is_same(fixed, draft.edits[name]):
            other = f"{sheets.places[f'fixed_{name}']} fixes it at {figure(as_cell(fixed))}"
            sheets.note(name, f"it has been edited, and {other}. Clear that value, or type the same one here.")


def read_draft(path: Path) -> Draft | None:
    """None for a custom gearbox, of which nothing is sized."""
    sheets = Sheets(path)
    kind, requirements = read_tables(sheets)
    if kind.is_entered:
        return None
    sheets.stop_if_bad()
    assert requirements
    draft = draft_in(sheets, with_spectrum(sheets, with_fixed_rows(sheets, requirements)))
    if not draft.elements:
        raise InputError(f"{path}: it holds requirements but no design. Run `gearbridge size` on it first.")
    edited = {
        name: {k: v for k, v in cells.items() if f"{name}_{k}" in draft.edits} for name, cells in draft.elements.items()
    }
    look_up_names(sheets, draft.requirements, edited)
    _note_conflicts(sheets, draft)
    sheets.stop_if_bad()
    if not read_record(sheets).values:
        message = (
            f"{path}: it has no record of what was last written, so only edits of teeth, modules and helix angles "
            "can be told. To be sure that another one is kept, give it with --set."
        )
        warnings.warn(message, GearbridgeWarning, stacklevel=2)
    return with_slopes_on_their_flanks(_with_formulas_fixed(sheets, draft))
