"""Read requirements and designs from a workbook."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from sizing.assessment import check
from sizing.assessment.result import FORMAT_VERSION, Result
from sizing.base.errors import ChoiceError, GearbridgeWarning, InputError
from sizing.base.progress import silent
from sizing.layouts.custom import Custom
from sizing.layouts.custom.entering import entered
from sizing.layouts.requirements import Requirements
from sizing.model.choices import is_only_typed
from sizing.model.design import Design
from sizing.model.draft import draft_of
from sizing.model.turning import as_ground
from sizing.workbook.cells import Sheets
from sizing.workbook.edited_results import warn_of_edited_results
from sizing.workbook.inferred_record import inferred_record
from sizing.workbook.migration import design_warnings, with_later_requirements
from sizing.workbook.read_draft import draft_in
from sizing.workbook.read_elements import choices_in, look_up_names, read_entered, read_sized
from sizing.workbook.read_requirements import read_tables, with_fixed_rows, with_spectrum
from sizing.workbook.record_sheet import read_record


def read_requirements(path: Path) -> Requirements:
    """Positions, steps and the like are empty unless the user has typed them, so they count as fixed."""
    sheets = Sheets(path)
    kind, requirements = read_tables(sheets)
    if kind.is_entered:
        return _rated(sheets, kind, requirements).design.requirements  # type: ignore[return-value]
    sheets.stop_if_bad()
    assert requirements
    requirements = with_spectrum(sheets, with_fixed_rows(sheets, requirements))
    typed = choices_in(sheets, requirements, is_only_typed)
    sheets.stop_if_bad()
    return replace(requirements, fixed=typed | dict(requirements.fixed))


def read_edits(path: Path) -> dict[str, Any]:
    """The cells that a user has changed or fixed. Without a record, any choice may be one."""
    sheets = Sheets(path)
    kind, requirements = read_tables(sheets)
    sheets.stop_if_bad()
    if kind.is_entered or requirements is None:
        return {}
    draft = draft_in(sheets, with_fixed_rows(sheets, requirements))
    choices = {} if read_record(sheets).values else {f"{name}_{key}": value for name, key, value in draft.choices()}
    return choices | dict(draft.requirements.fixed) | draft.edits


def read_result(path: Path) -> Result:
    """The design, rated. A choice that cannot be built is refused with its cell."""
    sheets = Sheets(path)
    return _rated(sheets, *read_tables(sheets))


@contextmanager
def _naming_cells(sheets: Sheets, is_entered: bool) -> Iterator[None]:
    try:
        yield
    except ChoiceError as error:
        related = [f"{sheets.places[name]} ({name})" for name in error.related if name in sheets.places]
        also = f" It depends on {', '.join(related)}." if related else ""
        also += "" if is_entered else " Or run `gearbridge update`, which makes the other choices follow your edits."
        raise InputError(f"{sheets.locate(error.parameter)}: {error.problem}{also}") from None


def _rated(sheets: Sheets, kind: type[Requirements], requirements: Requirements | None) -> Result:
    records = read_entered(sheets) if kind.is_entered else read_sized(sheets, kind)
    sheets.stop_if_bad()
    if not records:
        remedy = "Start from `gearbridge new custom`." if kind.is_entered else "Run `gearbridge size` on it first."
        raise InputError(f"{sheets.path}: it holds requirements but no design. {remedy}")
    assert requirements
    requirements = with_fixed_rows(sheets, requirements)
    look_up_names(sheets, requirements, {record.name: vars(record) for record in records})
    sheets.stop_if_bad()
    with _naming_cells(sheets, kind.is_entered):
        if isinstance(requirements, Custom):
            design = with_spectrum(sheets, entered(requirements, records)).size(silent)
        else:
            record = with_later_requirements(read_record(sheets), requirements, sheets.version)
            design = Design(with_spectrum(sheets, requirements), tuple(records), record)
            if not record.values:
                design = replace(design, record=inferred_record(sheets, draft_of(design)))
            design = as_ground(design)
        result = check(design)
    if sheets.version == FORMAT_VERSION:  # the checksums of an older one are over other rows
        warn_of_edited_results(sheets, result)
    for message in design_warnings(design, sheets.version):
        warnings.warn(f"{sheets.path}: {message}", GearbridgeWarning, stacklevel=2)
    return result
