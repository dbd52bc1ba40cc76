"""What the commands share: their options, and the turning of errors into exit statuses."""

import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from exporters.folder import json_text
from exporters.formats import FORMATS
from gearbridge._console import say
from sizing.base.errors import GearbridgeError, GearbridgeWarning, NoDesignError, Note
from sizing.loads.spectrum import Side

Source = Annotated[
    Path, typer.Argument(metavar="FILE", help="Requirements or a custom gearbox (.toml), a REXS model, or a workbook.")
]
Workbook = Annotated[
    Path, typer.Argument(metavar="X.xlsx", help="A workbook that holds a design, a custom gearbox, or a REXS model.")
]
Folder = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")]
Formats = Annotated[
    str | None, typer.Option("--format", metavar="A,B", help=f"Write only these, of: {', '.join(FORMATS)}.")
]
Engage = Annotated[
    str | None, typer.Option("--engage", metavar="N", help="Shift a transaxle into this gear: 1, 2 ... or R.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else.")]
Debug = Annotated[bool, typer.Option("--debug", help="Show the traceback of an error.")]
Loads = Annotated[
    list[Path] | None,
    typer.Option(
        "--loads", metavar="LOG", help="A log or a table of torque and speed, as the duty. It may be given again."
    ),
]
LoadsAt = Annotated[Side | None, typer.Option("--loads-at", help="Where the log was measured. [default: input]")]


@contextmanager
def guarded(as_json: bool, source: Path | None = None) -> Iterator[None]:
    """Turn every error into a message and an exit status."""
    said = set[str]()

    def show(message: Warning | str, *_: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            say(f"{'Note' if isinstance(message, Note) else 'Warning'}: {message}")

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", GearbridgeWarning)
            warnings.showwarning = show  # type: ignore[assignment]
            yield
    except (typer.Exit, BrokenPipeError):  # the second where the output goes to a pager, which typer ends quietly
        raise
    except (Exception, KeyboardInterrupt) as error:
        message, status = str(error), 2
        if isinstance(error, NoDesignError):
            message, status = f"{source}: {error}", 1
        elif isinstance(error, KeyboardInterrupt):
            message, status = "Stopped. The files that were there before are whole.", 130
        elif not isinstance(error, GearbridgeError):
            message = f"Gearbridge has a fault ({type(error).__name__}: {error}). Please report it, with --debug."
        if "--debug" in sys.argv:
            traceback.print_exc()
        say(message)
        if as_json:
            print(json_text({"passed": False, "error": message}), end="")
        raise typer.Exit(status) from None
