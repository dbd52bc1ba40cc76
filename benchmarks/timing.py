"""What the benchmarks share."""

import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

EXAMPLES = Path(__file__).parent.parent / "examples"
AS_INSTALLED = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}


def best(work: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of a few runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process(*arguments: object, repeats: int = 3, status: int = 0) -> tuple[float, float]:
    """The shortest wall time of a whole Python process, and the peak memory in GB of it and its helpers together."""
    peaks = [0]

    def follow(child: psutil.Popen, ended: threading.Event) -> None:
        while not ended.wait(0.1):
            with suppress(psutil.Error):
                peaks.append(sum(one.memory_info().rss for one in (child, *child.children(recursive=True))))

    def run() -> None:
        command, ended = [sys.executable, *map(str, arguments)], threading.Event()
        child = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=AS_INSTALLED)
        threading.Thread(target=follow, args=(child, ended), daemon=True).start()
        code = child.wait()
        ended.set()
        if code != status:
            raise RuntimeError(f"{arguments} ended with {code}")

    return best(run, repeats), max(peaks) / 1e9


def elsewhere(python: str, script: str) -> Any:
    """What a script beside this one prints, when another environment's Python runs it."""
    done = subprocess.run([python, Path(__file__).with_name(script)], capture_output=True, text=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])
