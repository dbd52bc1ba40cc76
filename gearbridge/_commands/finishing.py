"""What commands end with: writing, printing and the exit status."""

from pathlib import Path
from typing import Any, NoReturn

import typer

from exporters.folder import json_text
from gearbridge import _console
from gearbridge._console import say
from sizing.assessment.result import Result
from sizing.calculators import Rating
from sizing.model.requirements import Specification


def finish(
    result: Result | Rating,
    as_json: bool,
    written: Path | None = None,
    refusal: str = "",
    more: dict[str, Any] | None = None,
) -> NoReturn:
    if as_json:
        print(json_text(result.to_dict() | (more or {}) | ({"error": refusal} if refusal else {})), end="")
    elif isinstance(result, Rating):
        _console.print_rating(result)
    else:
        _console.print_result(result)
    if refusal:
        say(refusal)
    if written:
        say(f"Wrote {written}{'' if result.passed else ', marked as failing'}.")
    raise typer.Exit(0 if result.passed else 1)


def saved(requirements: Specification, result: Result | None, path: Path) -> Path:
    from sizing.workbook.write import write_workbook

    return write_workbook(requirements, result, path)
