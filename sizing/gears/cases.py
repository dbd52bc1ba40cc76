"""The load cases of a flank as arrays, with a row for each: its levels, then its reversals, then its peaks."""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats, both
from sizing.gears.conditions import Conditions
from sizing.gears.geometry import Geometry


@dataclass(frozen=True)
class Cases:
    """Each array has the shape (cases, 1). Loads and speeds are shares of the nominal ones."""

    levels: slice
    fatigue: slice  # the levels and the reversals
    peaks: slice
    load: Floats  # with K_A
    speed: Floats  # at which the cycles are counted
    slowest: Floats
    fastest: Floats
    turns: Floats  # over those of a whole life at the nominal speed
    wear: Floats  # the share of the flank's damage; 0 but for the levels
    coasting: Floats
    tilt: Floats
    standing_tilt: Floats
    outside_tilt: Floats
    standing_outside_tilt: Floats
    standing_swing: Floats
    compliance: Floats
    scatter: Floats
    curvature: Floats
    driver_end: Floats
    driven_end: Floats


def cases_of(conditions: Conditions) -> Cases:
    levels = conditions.levels
    swings = [reversal.level for reversal in conditions.reversals]
    count, wear = len(levels), [level.wear + 1e-300 for level in levels]
    rows = [
        (
            level.torque * (conditions.K_A if i < count + len(swings) else 1),
            level.speed,
            level.speed * level.speed_range[0],
            level.speed * level.speed_range[1],
            level.speed * level.time,
            wear[i] / sum(wear) if i < count else 0,
            level.coasting,
            level.bending.tilt,
            level.bending.standing_tilt,
            level.bending.outside_tilt,
            level.bending.standing_outside_tilt,
            level.bending.standing_swing,
            level.bending.compliance,
            level.bending.scatter,
            level.bending.curvature,
            *level.bending.torque_ends,
        )
        for i, level in enumerate((*levels, *swings, *conditions.peaks))
    ]
    fatigue = count + len(swings)
    return Cases(slice(count), slice(fatigue), slice(fatigue, None), *np.array(rows, dtype=float).T[:, :, None])


def load_cycles(g: Geometry, conditions: Conditions, cases: Cases) -> Floats:
    """On a tooth of each gear at each level, as (levels, 2, n)."""
    whole_life = 60 * conditions.life_h * conditions.speed_rpm * g.z[0] / g.z * both(conditions.turns)
    return whole_life * cases.turns[cases.levels, None]
