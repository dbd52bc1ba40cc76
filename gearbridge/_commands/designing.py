"""The commands that make or rate a design, and write its workbook."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from exporters.folder import write_folder
from exporters.formats import formats_of
from gearbridge import _console, _watch
from gearbridge._api import load_requirements, rated_file
from gearbridge._commands.finishing import finish, saved
from gearbridge._console import say
from gearbridge._logs import LogReader, with_log_options
from gearbridge._options import (
    Debug,
    Engage,
    Folder,
    Formats,
    Json,
    Loads,
    LoadsAt,
    Source,
    Workbook,
    guarded,
)
from gearbridge._replaced import warn_of_replaced
from gearbridge._updating import updated_file, values_set
from gearbridge._workers import helper_for
from sizing import assessment
from sizing.arrangement.engaging import engaged
from sizing.assessment.result import Result
from sizing.base.errors import InputError, NoDesignError
from sizing.base.progress import Progress, silent
from sizing.calculators import STARTERS
from sizing.layouts.advice import sized_or_advised
from sizing.layouts.custom.writing import write_custom
from sizing.layouts.kinds import KINDS
from sizing.layouts.nearest import nearest_to
from sizing.layouts.requirements import Requirements
from sizing.layouts.starting import starting_requirements, starting_text
from sizing.reading.files import WORKBOOK_SUFFIXES
from sizing.reading.saving import replacing, undone_with_the_rest
from sizing.reading.templates import template
from sizing.reading.validation import kind_of


def _sized(requirements: Requirements, file: Path, progress: Progress) -> tuple[Result, str]:
    """A design that passes or, with the reason why there is none, the nearest that can be built."""
    try:
        return assessment.check(sized_or_advised(requirements, progress)), ""
    except NoDesignError as refusal:
        nearest = nearest_to(requirements, refusal, progress)
        if nearest is None:
            raise
        result = assessment.check(nearest)
        return result, "" if result.passed else f"{file}: {refusal}"


def _named(workbook: Path, refusal: str) -> Path:
    """A design that the search has refused never takes the place of one that it found."""
    return workbook.with_stem(f"{workbook.stem}_nearest") if refusal else workbook


@with_log_options
def run(
    file: Source,
    output: Folder,
    formats: Formats = None,
    engage: Engage = None,
    loads: Loads = None,
    loads_at: LoadsAt = None,
    *,
    reader: LogReader,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """The main job: size a gearbox, and write its workbook, solids, drawings and report."""
    with guarded(as_json, file):
        wanted = formats_of(formats) | {"report"}
        with (
            helper_for(wanted) as helper,
            _console.progress() as progress,
            undone_with_the_rest(output / "design.xlsx"),
        ):
            requirements = reader.loaded(load_requirements(file), loads, loads_at)
            sized, refusal = _sized(requirements, file, progress)
            engaged(sized.parts, sized.arrangement, engage)  # refuses a gear that it lacks before anything is written
            warn_of_replaced(file, _named(output / "design.xlsx", refusal), sized.design)
            workbook = saved(requirements, sized, _named(output / "design.xlsx", refusal))
            result, written = rated_file(workbook), output
            if refusal and (output / "design.xlsx").exists():  # the folder holds the files of that design
                written = workbook
            else:
                write_folder(result, output, wanted - {"xlsx"}, progress, engage, helper)
        finish(result, as_json, written, refusal)


def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of: {', '.join([*KINDS, *STARTERS])}.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="A .toml or .xlsx file. [default: KIND.toml]")
    ] = None,
    debug: Debug = False,
) -> None:
    """Write a starting file, in which every key is listed and explained."""
    with guarded(False):
        kind = kind_of({"kind": kind}, KINDS | STARTERS, str.upper)
        path = output or Path(f"{kind}.toml")
        if path.exists():
            raise InputError(f"{path}: it exists already. Name another file with -o, or remove it.")
        if path.suffix.lower() in WORKBOOK_SUFFIXES and kind in KINDS:
            requirements = starting_requirements(kind)
            saved(requirements, assessment.check(requirements.size(silent)) if requirements.is_entered else None, path)
        elif path.suffix.lower() == ".toml":
            text = starting_text(kind) if kind in KINDS else template(*STARTERS[kind], has_choices=False)
            with replacing(path) as temporary:
                temporary.write_text(text, encoding="utf-8")
        else:
            raise InputError(f"{path}: end the name in {'.toml or .xlsx' if kind in KINDS else '.toml'}.")
        command = f"run {path} -o out" if kind in KINDS else f"rate {path}"
        say(f"Wrote {path}. Edit it, then: gearbridge {command}")


@with_log_options
def size(
    file: Source,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="X.xlsx", help="The workbook to write.")],
    loads: Loads = None,
    loads_at: LoadsAt = None,
    *,
    reader: LogReader,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Search for a design that meets the requirements, and write its workbook.

    If none passes, the nearest one is written as X_nearest.xlsx.
    """
    with guarded(as_json, file):
        with _console.progress() as progress, _watch.unchanged(output):
            result, refusal = _sized(reader.loaded(load_requirements(file), loads, loads_at), file, progress)
        warn_of_replaced(file, _named(output, refusal), result.design)
        finish(result, as_json, saved(result.design.requirements, result, _named(output, refusal)), refusal)


def update(
    workbook: Workbook,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="Y.xlsx", help="The workbook to write. [default: in place]")
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="One more edit. NAME= frees a choice that is held."),
    ] = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Keep every edited cell, and change as few other choices as it takes to pass every check.

    If none passes, the nearest design is written: to Y.xlsx or, in place of X.xlsx, as X_nearest.xlsx.
    """
    with guarded(as_json, workbook):
        with _console.progress() as progress, _watch.unchanged(workbook):
            result, refusal = updated_file(workbook, values_set(settings or ()), progress)
        is_in_place = output is None or (output.exists() and output.samefile(workbook))
        target = _named(workbook, refusal) if is_in_place or output is None else output
        written, changes = saved(result.design.requirements, result, target), result.design.record.changes
        if not as_json:
            _console.print_changes(result.design)
        finish(result, as_json, written, refusal, {"changes": [change.to_dict() for change in changes]})


@with_log_options
def check(
    workbook: Workbook,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="Y.xlsx", help="Write it with fresh results; or, to Y.toml, as a custom gearbox."
        ),
    ] = None,
    loads: Loads = None,
    loads_at: LoadsAt = None,
    *,
    reader: LogReader,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Rate the design as the workbook now has it, and change no choice."""
    with guarded(as_json, workbook):
        result = rated_file(workbook)
        requirements = reader.loaded(result.design.requirements, loads, loads_at)
        result = assessment.check(replace(result.design, requirements=requirements)) if loads else result
        if output and output.suffix.lower() == ".toml":
            finish(result, as_json, write_custom(result.arrangement, output))
        finish(result, as_json, output and saved(result.design.requirements, result, output))
