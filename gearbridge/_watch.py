"""`view --watch`: follow a workbook as it is saved."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exporters.viewer import Viewer
from gearbridge import _console
from gearbridge._console import say
from gearbridge._updating import updated_file
from sizing.assessment.result import Result
from sizing.assessment.summary import verdict_of
from sizing.base.errors import GearbridgeError, InputError
from sizing.base.text import figure

_POLL_S = 0.05


def stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:  # Excel saves under another name, and renames
        return None
    return status.st_mtime_ns, status.st_size


@contextmanager
def unchanged(path: Path) -> Iterator[None]:
    """Round a search, whose result would take the place of whatever the user saves meanwhile."""
    before = stamp(path)
    yield
    if stamp(path) != before:
        raise InputError(f"{path}: it was saved again during the search, so nothing is written. Run the command again.")


def saves(path: Path, seen: tuple[int, int] | None) -> Iterator[None]:
    """Once for each change, when the file has come to rest. Polling works on network and synchronized drives too."""
    last = seen
    while True:
        time.sleep(_POLL_S)
        if (now := stamp(path)) and now == last != seen:
            seen = now
            yield
        last = now


def changed_checks(before: Result, after: Result) -> list[str]:
    """Those whose verdict has changed come first, and then the nearest to their limits."""
    old = {(check.element, check.check): check for check in before.checks}
    lines = []
    for check in after.checks:
        was = old.get((check.element, check.check))
        flipped = check.passed != (was.passed if was else True)
        if flipped or (was and figure(was.value) != figure(check.value)):
            passing = "passes again" if flipped else "pass"
            verdict = passing if check.passed else "FAIL"
            values = f"{figure(was and was.value)} -> {figure(check.value)}"
            lines.append(
                (
                    not flipped,
                    -check.utilisation,
                    f"{check.element} {check.check}: {values}, limit {figure(check.limit)}: {verdict}",
                )
            )
    return [line for *_, line in sorted(lines)]


def refresh(path: Path, viewer: Viewer, before: Result | None) -> Result | None:
    """Show the workbook as `update` would make it.

    After a bad save the viewer keeps the last good one, which is returned.
    """
    try:
        with _console.progress() as progress:
            result, refusal = updated_file(path, {}, progress)
            built = viewer.show(result, progress)
    except GearbridgeError as error:
        say(f"{error}\nWaiting for the next save.")
        return before
    for change in result.design.record.changes:
        say(f"  {change}")
    if result.design.record.changes:
        say(f"These follow in the viewer only. To write them, close the workbook and run: gearbridge update {path}")
    if refusal:
        say(refusal)
    lines = changed_checks(before, result) if before else []
    shown = max(15, sum(line.endswith(("FAIL", "again")) for line in lines))
    for line in lines[:shown]:
        say(f"  {line}")
    if len(lines) > shown:
        say(f"  and {len(lines) - shown} more, further from their limits")
    say(f"Built {len(built)} of {len(result.all_parts)} parts. The design {verdict_of(result.checks)}.")
    return result
