"""From a save of the transaxle's workbook to the new model: python benchmarks/watch.py [ROUNDS]

It starts a viewer of its own on loopback, and listens there in place of a browser. The time ends when the whole model
has arrived, so it leaves out the browser's own drawing.
"""

import queue
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import openpyxl
from timing import AS_INSTALLED, EXAMPLES, process
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

HOST = "127.0.0.1"
EDITS = {  # the cell, and by how much it grows at each save
    "a wider gear": ("gear_2_wheel_face_width_mm", 1),
    "a thicker wall": ("housing_wall_mm", 0.25),
}
USUAL_WALL_MM = 7


@contextmanager
def running(*arguments: object, home: Path) -> Iterator[subprocess.Popen]:
    command, environment = [sys.executable, "-m", *map(str, arguments)], AS_INSTALLED | {"HOME": str(home)}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, env=environment) as it:
        try:
            yield it
        finally:
            it.terminate()


def arrivals_at(port: int) -> queue.Queue[float]:
    """Of models at a page."""
    arrivals, deadline = queue.Queue[float](), time.monotonic() + 60
    while (direct := socket.socket()).connect_ex((HOST, port)) and time.monotonic() < deadline:
        direct.close()
        time.sleep(0.1)

    def listen() -> None:
        with (
            suppress(ConnectionClosed),
            connect(f"ws://{HOST}:{port}", sock=direct, max_size=None, compression=None) as page,
        ):
            page.send("L:{}")
            for message in page:
                if len(message) > 100_000:
                    arrivals.put(time.perf_counter())

    threading.Thread(target=listen, daemon=True).start()
    return arrivals


def save(book: Path, name: str, more: float) -> None:
    """As Excel does: under another name, and then in its place."""
    workbook = openpyxl.load_workbook(book)
    ((sheet, address),) = workbook.defined_names[name].destinations
    cell = workbook[sheet][address.replace("$", "")]
    cell.value = (cell.value or USUAL_WALL_MM) + more
    workbook.save(unfinished := book.with_suffix(".tmp"))
    unfinished.replace(book)


def times_to_the_viewer(book: Path, rounds: int) -> dict[str, tuple[float, str]]:
    """For each edit the shortest time, and what the command said of it."""
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        port = probe.getsockname()[1]
    with running("ocp_viewer", "--host", HOST, "--port", port, home=book.parent):
        arrivals, times = arrivals_at(port), dict[str, list[tuple[float, str]]]()
        with running("gearbridge", "view", book, "--watch", "--port", port, home=book.parent) as watch:
            assert watch.stderr
            next(line for line in watch.stderr if line.startswith("Watching"))
            arrivals.get(timeout=60)
            for edit, change in EDITS.items():
                for _ in range(rounds):
                    save(book, *change)
                    start = time.perf_counter()
                    said = next(line for line in watch.stderr if line.startswith(("Built", "Waiting")))
                    times.setdefault(edit, []).append((arrivals.get(timeout=60) - start, said.strip()))
    return {edit: min(found) for edit, found in times.items()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        process(
            "-m", "gearbridge", "size", EXAMPLES / "transaxle.toml", "-o", sized := Path(scratch, "x.xlsx"), repeats=1
        )
        unit, _ = process("-c", "import cadquery")
        for what, (seconds, words) in times_to_the_viewer(sized, int(sys.argv[1]) if sys.argv[1:] else 3).items():
            print(f"{what}: {seconds:.2f} s, {seconds / unit:.2f} units. {words}")
