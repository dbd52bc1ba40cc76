"""The options that say how to read a log, and the reading of the logs that a command names."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from gearbridge._api import is_workbook
from sizing.assessment.log_summary import with_logs
from sizing.base.errors import InputError
from sizing.loads.spectrum import Side
from sizing.model.requirements import Specification
from sizing.reading.keys import number_field
from sizing.reading.logs.log import read_log
from sizing.reading.logs.record import Log
from sizing.reading.values import convert_item

S = TypeVar("S", bound=Specification)
_RATED = number_field("rated_torque_nm", "Rated torque", "N m", 0.001, 1e8)

Column = Annotated[
    str | None, typer.Option(metavar="C", help="Its name or number in the log. [default: found by its heading]")
]
RatedTorque = Annotated[
    str | None, typer.Option(metavar="T", help='What 100 % of a logged torque is: 50, in N m, or "37 lb-ft".')
]


@dataclass(frozen=True)
class LogReader:
    """The columns that the user has named, and the torque that is 100 %. Each field is an option."""

    torque_column: Column = None
    speed_column: Column = None
    time_column: Column = None
    gear_column: Column = None
    power_column: Column = None
    duration_column: Column = None
    rated_torque: RatedTorque = None

    def read(self, path: Path) -> Log:
        try:
            rated = convert_item(_RATED, self.rated_torque, "--rated-torque") if self.rated_torque else None
        except ValueError as error:
            raise InputError(f"--rated-torque: {error}") from None
        columns = {
            "torque": self.torque_column,
            "speed": self.speed_column,
            "time": self.time_column,
            "gear": self.gear_column,
            "power": self.power_column,
            "duration": self.duration_column,
        }
        if not is_workbook(path):
            return read_log(path, columns, None, rated)
        from sizing.workbook.rows import sheet_lines

        return read_log(path, columns, sheet_lines(path), rated)

    def loaded(self, requirements: S, paths: Sequence[Path] | None, side: Side | None) -> S:
        if paths:
            return with_logs(requirements, list(map(self.read, paths)), side)
        if side or any(astuple(self)):
            raise InputError("--loads-at, --rated-torque and the options for columns need a log. Name it with --loads.")
        return requirements


def with_log_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the fields of LogReader as options, in place of its keyword-only argument `reader`."""
    options = inspect.signature(LogReader).parameters

    @wraps(command)
    def with_reader(**arguments: Any) -> None:
        reader = LogReader(**{name: arguments.pop(name) for name in options})
        command(reader=reader, **arguments)

    parameters: list[inspect.Parameter] = []
    for parameter in inspect.signature(command).parameters.values():
        parameters += options.values() if parameter.name == "reader" else [parameter]
    with_reader.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_reader.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_reader
