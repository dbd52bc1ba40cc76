import math

import numpy as np
import pytest

from sizing.base.arrays import take
from sizing.gears.conditions import Bending, MeshLevel, Modifications
from sizing.gears.rating import rate_pair
from sizing.model.rules import GearRules
from sizing.search.candidates import PairTask, candidates
from sizing.search.pair import lightest_pair, overload
from tests.sizing.gears.pairs import conditions

BENT = Bending(tilt=2e-4, torque_ends=(1, -1))
CONDITIONS = conditions(
    K_A=1.25,
    levels=(MeshLevel(1, 1, bending=BENT),),
    peaks=(MeshLevel(1.25, 0, bending=BENT),),
    modifications=Modifications(None, None, None),
)


def test_the_search_finds_the_lightest_of_all_its_candidates():
    task = PairTask(
        GearRules(modules_mm=(2, 2.5), min_helix_angle_deg=14, max_helix_angle_deg=16),
        CONDITIONS,
        (2.95, 3.05),
        ({}, {}, {}),
    )
    options, pair = candidates(task, 100), lightest_pair(task, 100)
    least = math.inf
    for width in range(6, 61):
        fits = (options.least_width <= width) & (width <= options.most_width)
        passes = fits & (overload(options.at(np.full(len(options), width)), CONDITIONS) <= 1)
        least = min(least, (width * options.cost[passes]).min(initial=math.inf))
    found = min(pair.faces) * (2 * 100) ** 2 * (1 + pair.ratio**2) / (1 + pair.ratio) ** 2
    assert 0.95 * least <= found <= 1.021 * least


def test_many_pairs_at_once_are_rated_as_each_is_alone():
    options = candidates(PairTask(GearRules(), CONDITIONS, (2, 2.1), ({}, {}, {})), 120)
    g = options.at(options.most_width)
    together = rate_pair(g, CONDITIONS)
    for i in (0, len(options) // 2, -1):
        alone = rate_pair(take(g, [i]), CONDITIONS)
        assert alone.root.S_F[:, 0] == pytest.approx(together.root.S_F[:, i])
        assert alone.pitting.S_H[:, 0] == pytest.approx(together.pitting.S_H[:, i])
