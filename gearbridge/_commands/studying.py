"""The commands beside the main job: a log, a family of designs, and a single element."""

from pathlib import Path
from typing import Annotated

import typer

from exporters.folder import json_text
from gearbridge import _console
from gearbridge._api import load_requirements
from gearbridge._commands.finishing import finish
from gearbridge._console import say
from gearbridge._logs import LogReader, with_log_options
from gearbridge._options import (
    Debug,
    Folder,
    Json,
    Source,
    guarded,
)
from gearbridge._workers import workers
from sizing.assessment.log_summary import summary_of
from sizing.calculators import ElementFile
from sizing.layouts import exploration
from sizing.reading.files import read_toml


@with_log_options
def spectrum(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="CSV, TSV, xlsx or OpenFAST text.")],
    *,
    reader: LogReader,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Count a log of torque and speed into a load spectrum."""
    with guarded(as_json, log):
        summary = summary_of(reader.read(log))
        if as_json:
            print(json_text(summary), end="")
        else:
            _console.print_spectrum(summary)


def explore(
    file: Source,
    output: Folder,
    sweep: Annotated[
        list[str] | None, typer.Option(metavar="KEY=A,B", help="Size a family. Give it once for each key.")
    ] = None,
    count: Annotated[
        int | None, typer.Option("--workers", metavar="N", min=1, max=61, help="Processes. [default: one a core]")
    ] = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Rank alternative designs, or size a family of requirements."""
    from exporters.exploration import write_exploration

    with guarded(as_json, file):
        family = {key.strip(): values.split(",") for key, _, values in (text.partition("=") for text in sweep or ())}
        with _console.progress() as progress, workers(count) as executor:
            found = exploration.explore(load_requirements(file), family, executor, progress)
            content = write_exploration(found, output, progress)
        passed = bool(found.designs) and not (found.is_family and found.failures)
        if as_json:
            print(json_text({"passed": passed} | content), end="")
        else:
            _console.print_exploration(content)
        for label, reason in () if passed else list(found.failures.items())[:5]:
            say(f"{file}, {label}: {reason}")
        say(f"Wrote {output}." if found.designs else "No design exists.")
        raise typer.Exit(0 if passed else 1)


def rate(
    file: Annotated[Path, typer.Argument(metavar="ELEMENT.toml", help="Start one with `gearbridge new`.")],
    fem: Annotated[
        bool, typer.Option("--fem", help="Add the root stress by finite elements, and a picture of it.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", help="The picture of --fem. [default: ELEMENT_fem.png]")
    ] = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Rate one machine element."""
    with guarded(as_json, file):
        element = ElementFile(read_toml(file), file)
        if not fem:
            finish(element.rate(), as_json)
        from exporters.fem_picture import write_fem_picture

        (rating, studies), picture = element.rate_with_fem(), output or Path(f"{file.stem}_fem.png")
        picture = picture if picture.suffix.lower() == ".png" else picture / f"{file.stem}_fem.png"
        write_fem_picture(studies, picture)
        say(f"Wrote {picture}.")
        finish(rating, as_json)
