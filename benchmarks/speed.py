"""Each figure of docs/performance.md beside its baseline: python benchmarks/speed.py [PYTHON_OF_THE_RIVALS]"""

import itertools
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import EXAMPLES, best, elsewhere, process

import gearbridge
from sizing.base.arrays import take
from sizing.gears.conditions import Conditions, Lubricated, MeshLevel
from sizing.library.materials import find_material
from sizing.library.oil import oil_data
from sizing.model.rules import GearRules
from sizing.search.candidates import PairTask, candidates
from sizing.search.pair import overload

_NUDGES = itertools.count(1)


def gear(teeth: int, module: float, helix: float) -> float:
    """Each run has a shift of its own, so that none finds its curves fitted already."""
    sizes = {"teeth": teeth, "normal_module_mm": module, "helix_angle_deg": helix, "face_width_mm": 20, "bore_mm": 20}
    return best(lambda: gearbridge.gear_solid(profile_shift=1e-6 * next(_NUDGES), **sizes), 7)


def solids_and_ratings(rivals_python: str | None) -> None:
    rivals = elsewhere(rivals_python, "rivals.py") if rivals_python else {}
    for i, sizes in enumerate([(19, 2.5, 14.3), (74, 2.5, 14.3), (122, 1.5, 42.3)]):
        ours = gear(*sizes)
        against = [
            f"{rivals[name][i] / ours:.0f} times as fast as {name}" for name in ("gearworks", "warehouse") if rivals
        ]
        print(f"gear_solid, {sizes[0]} teeth: {1000 * ours:.1f} ms", *against, sep="; ")
    print(f"600 teeth against 60: {gear(600, 2.5, 14.3) / gear(60, 2.5, 14.3):.1f} times the time")
    steel = find_material("17CrNiMo6")
    conditions = Conditions(
        GearRules(), (steel, steel), 300, 1450, 10_000, 1.25, Lubricated(oil_data(220)), (MeshLevel(2, 0),)
    )
    options = candidates(PairTask(GearRules(), conditions, (3.88, 4.12), ({}, {}, {})), 160)
    each = best(lambda: overload(options.at(options.most_width), conditions), 1000) / len(options)
    one = take(options.at(options.most_width), np.array([0]))
    against = [f"{best(lambda: overload(one, conditions), 2000) / each:.0f} times our one-pair call"]
    against += [f"{rivals['rating'] / each:.0f} times python-gearbox"] if rivals else []
    print(f"ratings of the {len(options)} candidates of one search: {1 / each:,.0f} a second", *against, sep="; ")


def commands(folder: Path) -> None:
    """Taken by turns, so that a busy moment of the machine does not fall on one of them alone."""
    source, book, tool = EXAMPLES / "transaxle.toml", folder / "sized.xlsx", ("-m", "gearbridge")
    work = {
        "import cadquery": ("-c", "import cadquery"),
        "size": (*tool, "size", source, "-o", book),
        "build --format step": (*tool, "build", book, "-o", folder / "step", "--format", "step"),
        "run": (*tool, "run", source, "-o", folder / "all"),
    }
    rounds = []
    for _ in range(6):
        book.unlink(missing_ok=True)
        shutil.rmtree(folder / "all", ignore_errors=True)
        rounds.append([process(*arguments, repeats=1) for arguments in work.values()])
    times, memories = np.min(rounds, axis=0)[:, 0], np.max(rounds, axis=0)[:, 1]
    for name, seconds, memory in zip(work, times, memories, strict=True):
        print(f"{name}: {seconds:.1f} s, {seconds / times[0]:.2f} units, {memory:.2f} GB in the largest process")
    print(f"assembly.step: {(folder / 'step' / 'assembly.step').stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        commands(Path(scratch))
    solids_and_ratings(sys.argv[1] if len(sys.argv) > 1 else None)
