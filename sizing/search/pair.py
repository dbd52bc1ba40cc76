"""The lightest gear pair that passes or, failing that, the one that comes nearest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sizing.base.arrays import Floats, both, round_up, take
from sizing.base.checks import Check, checks_of
from sizing.gears import rating
from sizing.gears.best_modifications import leaning_best
from sizing.gears.conditions import Conditions
from sizing.gears.geometry import Geometry
from sizing.gears.rating import form_criteria
from sizing.search.candidates import Candidates, PairTask, candidates

Names = tuple[str, str, str]  # a mesh, its driver and its driven gear
MOST_DISTANCE_MM = 10_000
_SAME_MASS = 1.01
_SHORTLIST = 60
_TUNED_ON, _TUNED_IN_FULL_ON = 40, 6


@dataclass(frozen=True)
class Pair:
    """A single candidate, as the choices that define it."""

    teeth: tuple[int, int]
    module: float
    pressure_angle_deg: float
    helix_angle_deg: float
    shift: float  # the driver's
    faces: tuple[float, float]
    distance: float
    backlash: float
    tip_radii: tuple[float, float]
    is_as_it_was: bool = False  # in an update, so that its flank modifications stay too

    @property
    def ratio(self) -> float:
        return self.teeth[1] / self.teeth[0]


def overload(g: Geometry, conditions: Conditions) -> Floats:
    """About how many times the load is more than each pair can carry. A pair passes at 1 or less."""
    return rating.overload(rating.rate_pair(g, conditions))


def _bisect(
    meshes: Sequence[tuple[Candidates, Conditions]], index: Floats, slack: float
) -> tuple[Floats, Floats, Floats]:
    """Halve the range of the cost for all the candidates at once, dropping those that fail where another passes.

    Returns the indices of those that pass at `slack` times the least cost, their widths and their overloads.
    """
    if not len(index):
        return index, index, index
    least = np.max([options.least_width for options, _ in meshes], axis=0)
    most = np.min([options.most_width for options, _ in meshes], axis=0)
    cost = np.sum([options.cost for options, _ in meshes], axis=0)

    def tried(index: Floats, budget: float) -> tuple[Floats, Floats, Floats]:
        width = np.minimum(np.floor(budget / cost[index] + 1e-9), most[index])
        index, width = index[width >= least[index]], width[width >= least[index]]
        load = np.zeros(len(index))
        for options, conditions in meshes:
            if len(index):
                load = np.maximum(load, overload(take(options, index).at(width), take(conditions, index)))
                index, width, load = index[load <= 1], width[load <= 1], load[load <= 1]
        return index, width, load

    best = tried(index, np.inf)
    rounds, low = [(np.inf, best[0])], np.min((least * cost)[best[0]], initial=np.inf) / _SAME_MASS
    while len(best[0]) and (high := (best[1] * cost[best[0]]).min()) > low * _SAME_MASS:
        hope = (best[1] * best[2] * cost[best[0]]).min()  # strength grows about as the width does
        budget = hope if low * _SAME_MASS < hope < high / _SAME_MASS else math.sqrt(low * high)
        if len((trial := tried(best[0], budget))[0]):
            best = trial
            rounds.append((budget, trial[0]))
        else:
            low = budget
    if not len(best[0]):
        return best
    return tried(next(kept for budget, kept in reversed(rounds) if budget >= slack * high), slack * high)


def _collapsed(conditions: Conditions) -> Conditions:
    """The whole duty as more time at its highest level.

    That is a little harder on the teeth, and much quicker to rate.
    """
    top = conditions.levels[0]
    time = top.time * sum(level.wear for level in conditions.levels) / max(top.wear, 1e-300)
    reversals = sorted(conditions.reversals, key=lambda reversal: -reversal.count * reversal.level.torque**9)[:4]
    return replace(
        conditions, levels=(replace(top, time=time),), peaks=conditions.peaks[:1], reversals=tuple(reversals)
    )


def _tuned(options: Candidates, conditions: Conditions, among: Floats) -> Conditions:
    """With the flank modifications sized for the peak or for the running loads, as suits some of these candidates."""
    index = among[:: 1 + len(among) // _TUNED_ON]
    if not len(index):
        return conditions
    sample = take(options, index)
    best = leaning_best(sample.at(sample.most_width), _collapsed(take(conditions, index)))
    return replace(conditions, modifications=best.modifications)


def _tuned_in_full(options: Candidates, conditions: Conditions, strongest_first: Floats) -> Conditions:
    """Where every per cent counts: the collapsed duty hides what a modification costs at the lighter loads."""
    if not len(index := strongest_first[:_TUNED_IN_FULL_ON]):
        return conditions
    sample = take(options, index)
    best = leaning_best(sample.at(sample.most_width), take(conditions, index))
    return replace(conditions, modifications=best.modifications)


def narrowest(meshes: Sequence[tuple[Candidates, Conditions]]) -> tuple[int, float] | None:
    """The index and the width of the cheapest candidate that passes in all its meshes; of equals, the strongest.

    With a duty of several levels, only the best under the collapsed duty are rated in full.
    """
    index = np.arange(len(meshes[0][0]))
    meshes = [(options, _tuned(options, conditions, index)) for options, conditions in meshes]
    has_levels = any(len(conditions.levels) > 1 for _, conditions in meshes)
    if has_levels:
        index, _, load = _bisect([(options, _collapsed(conditions)) for options, conditions in meshes], index, 1.15)
        index = index[np.argsort(load, kind="stable")[:_SHORTLIST]]
    index, width, load = _bisect(meshes, index, _SAME_MASS)
    if has_levels and not len(index):
        index = strongest(meshes)
        meshes = [(options, _tuned_in_full(options, conditions, index)) for options, conditions in meshes]
        index, width, load = _bisect(meshes, index, _SAME_MASS)
    return (int(index[load.argmin()]), float(width[load.argmin()])) if len(index) else None


def _at_full_width(meshes: Sequence[tuple[Candidates, Conditions]]) -> Floats:
    return np.max([overload(options.at(options.most_width), conditions) for options, conditions in meshes], axis=0)


def strongest(meshes: Sequence[tuple[Candidates, Conditions]]) -> Floats:
    """A shortlist by strength at the greatest width."""
    if not len(meshes[0][0]):
        return np.empty(0, int)
    load = _at_full_width([(options, _collapsed(conditions)) for options, conditions in meshes])
    return np.argsort(load, kind="stable")[:_SHORTLIST]


def _shortlisted(task: PairTask, options: Candidates) -> list[tuple[Candidates, Conditions]]:
    flanks = [_tuned(options, flank, np.arange(len(options))) for flank in task.flanks]
    best = take(options, strongest([(options, flank) for flank in flanks]))
    order = np.arange(len(best))
    return [(best, _tuned_in_full(best, flank, order) if len(flank.levels) > 1 else flank) for flank in flanks]


def chosen(task: PairTask, options: Candidates, index: int, width: float) -> Pair:
    one = take(options, [index])
    g = one.at(np.array([width]))
    (z_1, z_2), (b_1, b_2), (r_1, r_2) = (array[:, 0].tolist() for array in (g.z, g.face, g.d_a / 2))
    return Pair(
        teeth=(int(z_1), int(z_2)),
        module=float(g.m_n[0]),
        pressure_angle_deg=task.pressure_angle_deg,
        helix_angle_deg=round(math.degrees(g.beta[0]), 9),
        shift=float(g.x[0, 0]),
        faces=(b_1, b_2),
        distance=float(g.a[0]),
        backlash=float(one.backlash[0]),
        tip_radii=(r_1, r_2),
        is_as_it_was=task.unrated,
    )


def lightest_pair(task: PairTask, a: float) -> Pair | None:
    """Counted as solid discs. Teeth with a common factor must be 5 % lighter to win."""
    options = candidates(task, a)
    if task.unrated:
        return chosen(task, options, 0, float(options.most_width[0])) if len(options) else None
    best = narrowest([(options, flank) for flank in task.flanks])
    return best and chosen(task, options, *best)


def least_failing(meshes: Sequence[tuple[PairTask, Candidates]]) -> tuple[int, float] | None:
    """The index and the width of the candidate with the fewest faults of form, and of those the strongest."""
    if not len(meshes[0][1]):
        return None
    width = np.min([options.most_width for _, options in meshes], axis=0)
    faults, load = np.zeros(len(width)), np.zeros(len(width))
    for task, options in meshes:
        g = options.at(width)
        faults += np.sum([~criterion.met for criterion in form_criteria(g, task.conditions)], axis=0)
        faults += (g.d_f < both(task.least_roots)).any(axis=0) / 2
        load = np.maximum(load, overload(g, _collapsed(task.conditions)))
    best = int(np.lexsort((load, faults))[0])
    return best, float(width[best])


def nearest_pair(task: PairTask, a: float) -> Pair | None:
    """Where no pair passes. None if not even unsound teeth span the distance."""
    options = candidates(replace(task, lenient=True), a)
    best = least_failing([(task, options)])
    return best and chosen(task, options, *best)


def distance_guess(conditions: Conditions, ratio: float, width_ratio: float) -> float:
    """A centre distance that is surely too small: from pitting, with every factor at its best."""
    limit = min(material.sigma_Hlim for material in conditions.materials) / conditions.method.min_pitting_safety
    limit *= 1.6 if 60 * conditions.life_h * conditions.speed_rpm * conditions.levels[0].time < 5e7 else 1.1
    u, torque = (
        max(ratio, 1 / ratio),
        1000 * conditions.torque_nm * min(ratio, 1) * conditions.K_A * conditions.levels[0].torque,
    )
    return float(np.cbrt(2 * torque * (300 / limit) ** 2 * (u + 1) / (u * width_ratio))) * (1 + u) / 2


def least_distance(task: PairTask, start: float = 0.0) -> float | None:
    """The smallest centre distance from `start` on, to within 1 % or 1 mm, at which some pair passes."""
    if not task.has_whole_teeth:
        return None
    ratio = math.sqrt(math.prod(task.ratios))
    for_roots = max(task.least_roots[0] * (1 + ratio), task.least_roots[1] * (1 + 1 / ratio)) / 2
    a = round_up(max(start, for_roots, distance_guess(task.conditions, ratio, task.rules.max_width_ratio), 10))
    most: float = MOST_DISTANCE_MM
    if natural := task.natural_distance:
        a, most = max(round_up(start), math.floor(0.85 * natural)), 1.3 * natural
    while a <= most:
        options = candidates(task, a)
        load = _at_full_width(_shortlisted(task, options)).min() if len(options) else math.inf
        if load <= 1:
            return a
        sparse = len(options) < 100  # then the next distance may offer much better teeth
        a = round_up(a * (1.005 if sparse else max(1.01, min(load, 8) ** 0.25)))
    return None


def _unsound(task: PairTask, a: float, names: Names) -> str:
    if len(candidates(replace(task, least_roots=(0, 0)), a)):
        return f"at {a:g} mm the gears of {names[0]} are too small for their shafts"
    options = candidates(replace(task, lenient=True), a)
    if best := least_failing([(task, options)]):
        g = take(options, [best[0]]).geometry
        faults = [str(c) for c in checks_of(form_criteria(g, task.conditions), names[0], names[1:]) if not c.passed]
        return f"with the best teeth at {a:g} mm, {'; '.join(faults) or f'those of {names[0]} slide too much'}"
    if natural := task.natural_distance:
        return f"the fixed teeth of {names[0]} mesh at about {natural:g} mm, and not at {a:g}"
    return f"no teeth give {names[0]} a ratio of {task.ratios[0]:.4g} to {task.ratios[1]:.4g} at {a:g} mm"


def shortfall(task: PairTask, a: float, names: Names) -> str:
    """Why no pair passes at this centre distance."""
    options = candidates(task, a)
    if not len(options):
        return _unsound(task, a, names)
    flanks = _shortlisted(task, options)
    best = take(flanks[0][0], [_at_full_width(flanks).argmin()])
    ratings = (rating.rate_pair(best.at(best.most_width), conditions) for _, conditions in flanks)
    criteria = (criterion for one in ratings for criterion in (*rating.load_criteria(one), *rating.case_criteria(one)))
    worst: Check = max(checks_of(criteria, names[0], names[1:]), key=lambda check: check.utilisation)
    return f"with the strongest pair at {a:g} mm, {worst}"
