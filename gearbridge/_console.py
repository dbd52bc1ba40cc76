"""What the command line shows: progress and messages on standard error, results on standard output."""

import math
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from sizing.assessment.result import Result
from sizing.assessment.summary import check_listing, verdict_of
from sizing.base.checks import Check
from sizing.base.parameters import entries
from sizing.base.progress import Progress
from sizing.base.text import figure
from sizing.calculators import Rating
from sizing.model.design import Design, Mesh
from sizing.model.record import as_cell

_LOG_INTERVAL_S = 2.0
_ROWS = 10


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Progress]:
    """A spinner on a terminal. In a log, a line every few seconds."""
    console = Console(stderr=True)
    if console.is_terminal:
        with console.status("Starting") as status:
            yield lambda step: status.update(Text(step))
        return
    last = -_LOG_INTERVAL_S

    def log(step: str) -> None:
        nonlocal last
        if time.monotonic() - last >= _LOG_INTERVAL_S:
            last = time.monotonic()
            say(f"{step} ...")

    yield log


def print_table(headings: Sequence[str], rows: Sequence[Sequence[Any]], left: int = 1) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for i, heading in enumerate(headings):
        table.add_column(heading, justify="left" if i < left else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(figure(cell)) for cell in row), style="bold red" if row[-1] == "FAIL" else None)
    console = Console()
    (console if console.is_terminal else Console(width=160)).print(table, "")


def _print_checks(heading: str, checks: Sequence[Check]) -> None:
    if checks:
        listing = check_listing(heading, checks)
        print_table(listing.headings, listing.rows, listing.names)


def print_result(result: Result) -> None:
    rows = []
    for mesh in result.design.all(Mesh):
        rating = result.meshes[mesh.name]
        g = rating.geometry
        sizes = (float(g.m_n[0]), math.degrees(g.beta[0]), float(g.b[0]), float(g.a[0]), float(g.u[0]))
        safeties = (f"{safety.min():.2f}" for safety in (rating.pitting.S_H, rating.root.S_F))
        rows.append((mesh.name, f"{g.z[0, 0]:.0f}/{g.z[1, 0]:.0f}", *sizes, *safeties))
    print_table(("Mesh", "Teeth", "Module", "Helix", "Face", "Centres", "Ratio", "S_H", "S_F"), rows)
    _print_checks("Weakest", result.weakest())
    if result.capacity:
        print_table(
            ("Under the load spectrum", "Value", "Unit"),
            [(f.param.label, v, f.param.unit) for f, v in entries(result.capacity)],
        )
    mass = f"{figure(result.mass_kg)} kg"
    if result.housing:
        mass = f"{figure(result.total_mass_kg)} kg with its housing and {mass} without"
    print(f"{result.design.requirements.name}: {mass}, {verdict_of(result.checks)}.")
    for warning in result.warnings:
        print(f"Note: {warning}")


def print_changes(design: Design) -> None:
    rows = [(c.name, as_cell(c.old), as_cell(c.new), c.reason) for c in design.record.changes]
    if rows:
        print_table(("Changed", "Old", "New", "Reason"), rows, left=4)
    else:
        print("No other choice has changed.")
    if held := design.requirements.fixed:
        print(f"Held until you free them under Fixed choices: {', '.join(held)}.\n")


def print_rating(rating: Rating) -> None:
    rows = [(f.param.label, f.key, rating.results[f.key], f.param.unit) for f in rating.fields]
    print_table(("Result", "Key", "Value", "Unit"), rows, left=2)
    _print_checks("Element", rating.checks)
    if rating.checks:
        print(f"The {rating.kind.replace('_', ' ')} {verdict_of(rating.checks)}.")
    for note in rating.notes:
        print(note)


def print_spectrum(summary: dict[str, Any]) -> None:
    print_table(
        ("Log", "Value"), [(key, value) for key, value in summary.items() if not isinstance(value, list | dict)]
    )
    print_table(("Torque, N m", "Speed, rpm", "Time, %"), summary["classes"][:_ROWS], left=0)
    print_table(("Range, N m", "Mean, N m", "Cycles"), summary["rainflow"][::-1][:_ROWS], left=0)
    counts = f"{len(summary['classes'])} classes and {len(summary['rainflow'])} rainflow rows"
    print(f"The log has {counts}. Up to {_ROWS} of the highest of each are shown, and --json prints all.")


def print_exploration(content: dict[str, Any]) -> None:
    keys = "workbook", "label", "best_in", "mass_kg", "volume_l", "efficiency", "least_safety"
    print_table(keys, [[row[key] for key in keys] for row in content["designs"]], left=3)
    for reason, count in content["rejected"].items():
        print(f"{count} rejected: {reason}")
