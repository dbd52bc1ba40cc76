"""The command line. Exit status: 0 if every check passes, 1 if one fails or no design exists, 2 for bad input."""

import atexit
import gc
import io
import sys

import typer

from gearbridge._commands.designing import check, new, run, size, update
from gearbridge._commands.showing import build, report, view
from gearbridge._commands.studying import explore, rate, spectrum
from gearbridge._options import Debug

app = typer.Typer(
    help="Size a gearbox from requirements, edit it in Excel, and build it as a STEP assembly.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.callback()
def _options(debug: Debug = False) -> None:
    """--debug may stand before or after the command."""


for command in (run, new, size, update, check, build, view, report, spectrum, explore, rate):
    app.command(short_help=(command.__doc__ or "").partition("\n")[0])(command)  # whole, where typer would cut it short


def main() -> None:
    gc.freeze()  # what has been imported stays
    gc.set_threshold(200_000)  # the search makes many small objects and few cycles
    atexit.register(gc.freeze)  # and sweeping them up as the process ends only keeps the user waiting
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console with a legacy code page cannot show every name
    app(prog_name="gearbridge")
