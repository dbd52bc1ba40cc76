"""The commands that turn a workbook into solids and pages."""

from contextlib import suppress
from typing import Annotated

import typer

from exporters.folder import write_folder
from exporters.formats import formats_of
from exporters.viewer import Viewer
from gearbridge import _console, _watch
from gearbridge._api import rated_file
from gearbridge._commands.finishing import finish
from gearbridge._console import say
from gearbridge._options import (
    Debug,
    Engage,
    Folder,
    Formats,
    Json,
    Workbook,
    guarded,
)
from gearbridge._workers import helper_for
from sizing.base.errors import InputError
from sizing.calculators import ELEMENTS, ElementFile
from sizing.layouts.kinds import KINDS
from sizing.reading.files import read_toml
from sizing.reading.saving import replacing
from sizing.reading.validation import kind_of


def build(
    workbook: Workbook,
    output: Folder,
    formats: Formats = None,
    engage: Engage = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Build the solids from the workbook as it now is, or those of a gear pair from its file. It never sizes."""
    with guarded(as_json, workbook):
        if (
            workbook.suffix.lower() == ".toml"
            and kind_of(content := read_toml(workbook), KINDS | ELEMENTS, f"{workbook}: ".__add__) in ELEMENTS
        ):
            from exporters.elements import write_element

            rating = (element := ElementFile(content, workbook)).rate()
            if formats and formats_of(formats) - {"step", "stl", "parts", "json"}:
                raise InputError("--format: a single element has only step, stl and parts. Use those.")
            with _console.progress() as progress:
                write_element(element, rating, output, formats_of(formats), progress)
            finish(rating, as_json, output)
        wanted = formats_of(formats)
        with helper_for(wanted) as helper, _console.progress() as progress:
            result = rated_file(workbook)
            write_folder(result, output, wanted, progress, engage, helper)
        finish(result, as_json, output)


def view(
    workbook: Workbook,
    watch: Annotated[bool, typer.Option("--watch", help="Build again at each save, until Ctrl-C.")] = False,
    port: Annotated[int | None, typer.Option(metavar="N", min=1, max=65_535, help="The viewer's port.")] = None,
    animate: Annotated[bool, typer.Option("--animate", help="Turn the shafts at their true ratios.")] = False,
    engage: Engage = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Show the assembly in the OCP CAD Viewer."""
    with guarded(as_json, workbook):
        seen = _watch.stamp(workbook)
        if not (watch and seen):
            result = rated_file(workbook)
            with _console.progress() as progress:
                Viewer(port, animate, engage).show(result, progress)
            finish(result, as_json)
        viewer = Viewer(port, animate, engage)
        last = _watch.refresh(workbook, viewer, None)
        say(f"Watching {workbook}. Stop with Ctrl-C.")
        with suppress(KeyboardInterrupt):
            for _ in _watch.saves(workbook, seen):
                before, last = last, None  # Ctrl-C in mid-build must not end with the verdict of an earlier save
                last = _watch.refresh(workbook, viewer, before)
        finish(last or rated_file(workbook), as_json)


def report(workbook: Workbook, output: Folder, as_json: Json = False, debug: Debug = False) -> None:
    """Write report.html."""
    from exporters.report import write_report

    with guarded(as_json, workbook):
        result = rated_file(workbook)
        with replacing(output / "report.html") as temporary:
            write_report(result, temporary)
        finish(result, as_json, output / "report.html")
