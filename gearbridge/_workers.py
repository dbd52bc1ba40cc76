"""Processes to share the work, started in the same way on every system."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Collection, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress

from exporters.formats import SOLID_FORMATS
from gearbridge._shadowed import require


@contextmanager
def workers(count: int | None) -> Iterator[Executor]:
    """They are stopped at once when the block ends, by Ctrl-C too, so take all their results within it."""
    for library in ("OMP", "OPENBLAS", "MKL"):  # each process has a core, so its matrices need no threads
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(
        count, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    others = set(multiprocessing.active_children())
    try:
        yield pool
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _ctrl_c_put_off() -> Iterator[None]:
    """A process that starts meanwhile never gets it. Otherwise it would print a traceback while it imports."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def helper_for(formats: Collection[str]) -> Iterator[Executor | None]:
    """One more process to build the solids of these formats, if there is a core for it.

    It loads the kernel while the command still reads or sizes. If it cannot, the command will find out why.
    """
    if (os.cpu_count() or 1) == 1 or SOLID_FORMATS.isdisjoint(formats):
        yield None
        return
    require("cad")
    from exporters.making import get_ready

    with workers(1) as helper:
        with suppress(OSError), _ctrl_c_put_off():
            helper.submit(get_ready)
        yield helper
