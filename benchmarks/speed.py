"""Every command on the transaxle, in units of the time to import CadQuery: python benchmarks/speed.py [ROUNDS]

The commands take turns, so that a busy moment of the machine does not fall on one of them alone. Each figure is the
best of its rounds, of which there are three unless a number is given.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import EXAMPLES, process
from watch import times_to_the_viewer

TOO_SMALL_MM = 60
ONE_MESH = "gear_3_normal_module_mm=2.25"


def measure(folder: Path, rounds: int) -> None:
    given, free, tight = EXAMPLES / "transaxle.toml", folder / "free.toml", folder / "tight.toml"
    text = given.read_text(encoding="utf-8")
    free.write_text(re.sub(r"(?m)^\w*centre_distance_mm.*\n", "", text), encoding="utf-8")
    tight.write_text(re.sub(r"(?m)^(centre_distance_mm = )\d+", rf"\g<1>{TOO_SMALL_MM}", text), encoding="utf-8")
    out, tool, refusing = folder / "out", ("-m", "gearbridge"), f"refusing a centre distance of {TOO_SMALL_MM} mm"
    work = {
        "import cadquery": ("-c", "import cadquery"),
        "size, distances given": (*tool, "size", given, "-o", book := out / "given.xlsx"),
        "size, distances free": (*tool, "size", free, "-o", out / "free.xlsx"),
        refusing: (*tool, "size", tight, "-o", out / "tight.xlsx"),
        "update of one mesh": (*tool, "update", book, "-o", out / "updated.xlsx", "--set", ONE_MESH),
        "build --format step": (*tool, "build", book, "-o", out / "step", "--format", "step"),
        "run, all outputs": (*tool, "run", given, "-o", out / "all"),
    }
    figures = []
    for _ in range(rounds):
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        figures.append([process(*words, repeats=1, status=int(name == refusing)) for name, words in work.items()])
    times, memories = np.min(figures, axis=0)[:, 0], np.max(figures, axis=0)[:, 1]
    for name, seconds, memory in zip(work, times, memories, strict=True):
        print(f"{name}: {seconds:.2f} s, {seconds / times[0]:.2f} units, {memory:.2f} GB in all its processes")
    for name in ("assembly.step", "assembly.stl"):
        print(f"{name}: {(out / 'all' / name).stat().st_size / 1e6:.1f} MB", flush=True)
    for edit, (seconds, said) in times_to_the_viewer(book, rounds).items():
        print(f"view --watch, {edit}: {seconds:.2f} s, {seconds / times[0]:.2f} units. {said}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), int(sys.argv[1]) if len(sys.argv) > 1 else 3)
