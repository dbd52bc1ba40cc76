"""Single gears and ratings, beside other open programs: python benchmarks/elements.py [PYTHON_OF_THE_RIVALS]"""

import itertools
import sys
from collections.abc import Callable

import numpy as np
from timing import best, elsewhere

import gearbridge
from sizing.base.arrays import take
from sizing.gears.conditions import Conditions, Lubricated, MeshLevel
from sizing.library.materials import find_material
from sizing.library.oil import oil_data
from sizing.model.rules import GearRules
from sizing.search.candidates import PairTask, candidates, shaped
from sizing.search.pair import overload

_NUDGES = itertools.count(1)


def gear(teeth: int, module: float, helix: float) -> float:
    """Each run has a shift of its own, so that none finds its curves fitted already."""
    sizes = {"teeth": teeth, "normal_module_mm": module, "helix_angle_deg": helix, "face_width_mm": 20, "bore_mm": 20}
    return best(lambda: gearbridge.gear_solid(profile_shift=1e-6 * next(_NUDGES), **sizes), 7)


def solids(rivals: dict) -> None:
    for i, sizes in enumerate([(19, 2.5, 14.3), (74, 2.5, 14.3), (122, 1.5, 42.3)]):
        ours = gear(*sizes)
        against = [
            f"{rivals[name][i] / ours:.0f} times as fast as {name}" for name in ("gearworks", "warehouse") if rivals
        ]
        print(f"gear_solid, {sizes[0]} teeth: {1000 * ours:.1f} ms", *against, sep="; ")
    print(f"600 teeth against 60: {gear(600, 2.5, 14.3) / gear(60, 2.5, 14.3):.1f} times the time")


def ratings(rivals: dict) -> None:
    """Each program is timed twice: for the rating of a pair that it has made, and for making and rating it."""
    steel = find_material("17CrNiMo6")
    conditions = Conditions(
        GearRules(), (steel, steel), 300, 1450, 10_000, 1.25, Lubricated(oil_data(220)), (MeshLevel(2, 0),)
    )
    task = PairTask(GearRules(), conditions, (3.88, 4.12), ({}, {}, {}))
    options = candidates(task, 160)
    made = options.at(options.most_width)

    def from_their_teeth(count: int) -> Callable[[], object]:
        g = take(made, np.arange(count))

        def work() -> object:
            shapes, _ = shaped(task, g.z.astype(int), g.m_n, g.beta, g.a, g.x)
            assert len(shapes) == count
            return overload(shapes.at(shapes.most_width), conditions)

        return work

    one = take(made, np.array([0]))
    for name, of_all, of_one in (
        ("rating", lambda: overload(made, conditions), lambda: overload(one, conditions)),
        ("geometry and rating", from_their_teeth(len(options)), from_their_teeth(1)),
    ):
        each, singly = best(of_all, 300) / len(options), best(of_one, 500)
        print(f"{name}: {1 / each:,.0f} pairs a second with {len(options)} at once, and {1 / singly:,.0f} one by one")
        if rivals:
            theirs = rivals[name]
            print(
                f"  python-gearbox: {1 / theirs:,.0f}. Ours: {theirs / each:.0f} and {theirs / singly:.2f} times that"
            )


if __name__ == "__main__":
    their_times = elsewhere(sys.argv[1], "rivals.py") if len(sys.argv) > 1 else {}
    solids(their_times)
    ratings(their_times)
