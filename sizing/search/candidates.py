"""All the gear pairs that suit a task: over standard modules, helix angles, teeth and profile shifts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sizing.base.arrays import Floats, both, round_up, take
from sizing.base.checks import all_met
from sizing.gears import geometry
from sizing.gears.case_depth import LEAST_RANGE, deepest_case
from sizing.gears.conditions import AsDrawn, Conditions
from sizing.gears.geometry import Geometry
from sizing.gears.rating import form_criteria
from sizing.gears.weakest import weakest_teeth
from sizing.model.quantities import MAX_TEETH
from sizing.model.rules import GearRules

_LEAST_TEETH = 12
LEAST_FACE_MODULES = 5
_MOST_SLENDER = 30  # diameter over face width, of any gear
ROOM_FOR_FACES, _ROOM_FOR_TEETH = 1.15, 18  # a pinion may be this much narrower than the widest, and have these teeth
_SHIFT_SUMS = (-0.3, 1.0)
_BOLD_SHIFT_SUMS = (-0.8, 2.0)  # when the teeth are fixed, or the distance is and no usual pair passes
_SHIFT_LEANS = (0.0, 0.2, 0.4)  # how much of the shift the smaller gear takes from the larger
_BOLD_SHIFT_LEANS = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
_MOST_SLIDING = 3.0
_SAME_SHIFT = 0.005
_COMMON_FACTOR_COST = 1.05
_THINNEST_LAND, _DEEPEST_UNDERCUT, _LEAST_CONTACT = 0.05, 0.8, 0.6  # of unsound teeth that can still be drawn


@dataclass(frozen=True)
class PairTask:
    """What one mesh must do. `pins` holds the fixed choices of the mesh, its driver and its driven gear."""

    rules: GearRules
    conditions: Conditions
    ratios: tuple[float, float]  # the least and the greatest, driven over driver
    pins: tuple[Mapping[str, Any], Mapping[str, Any], Mapping[str, Any]]
    least_roots: tuple[float, float] = (0, 0)  # the diameters that the shafts need under the teeth
    racks: tuple[geometry.BasicRack, ...] | None = None
    growth_mm: float = 0.0  # of the two diameters together on their press fits, which the backlash must make up for
    other_flank: Conditions | None = None  # where that too comes near its limits
    bold: bool = False  # larger shifts may be tried
    lenient: bool = False  # teeth that fail a check are candidates too, if they can be drawn
    earlier: tuple[Mapping[str, Any], ...] = ({}, {}, {})  # in an update, the choices that the three had
    is_trusted: bool = False  # no rating of the whole gearbox has found fault with those
    least_module: float = 0.0
    least_overlap: float = 0.0
    least_teeth: int = _LEAST_TEETH
    unrated: bool = False  # any sound pair will do

    @property
    def flanks(self) -> list[Conditions]:
        return [self.conditions, self.other_flank] if self.other_flank else [self.conditions]

    def with_each_flank(self, **changes: Any) -> "PairTask":
        other = self.other_flank and replace(self.other_flank, **changes)
        return replace(self, conditions=replace(self.conditions, **changes), other_flank=other)

    def pinned(self, key: str) -> list[Any]:
        return [gear.get(key) for gear in self.pins[1:]]

    def limits_against_warping(self) -> tuple[Floats, Floats]:
        """The greatest diameter over face width, and the most teeth, of each gear.

        Where the ratio leaves no room for those of the rules, they are the least that it allows.
        """
        rules, u = self.rules, max(self.ratios[1], 1 / self.ratios[0])
        slenderness = max(rules.max_diameter_over_face or _MOST_SLENDER, ROOM_FOR_FACES * u / rules.max_width_ratio)
        teeth = max(rules.max_hardened_teeth or MAX_TEETH, _ROOM_FOR_TEETH * u)
        is_hardened = self.conditions.each(lambda material: material.kind.surface == "hardened")
        return np.where(is_hardened, min(slenderness, _MOST_SLENDER), _MOST_SLENDER), np.where(
            is_hardened, teeth, np.inf
        )

    @property
    def has_whole_teeth(self) -> bool:
        """Whether a gear with fixed teeth has any mate that gives an allowed ratio."""
        (z_1, z_2), (low, high) = self.pinned("teeth"), self.ratios
        if bool(z_1) == bool(z_2):
            return True
        least, most = (z_1 * low, z_1 * high) if z_1 else (z_2 / high, z_2 / low)
        return bool(math.ceil(least - 1e-9) <= most + 1e-9)

    @property
    def natural_distance(self) -> float | None:
        """At which teeth that are fixed, with their module, mesh with no shift; to a tenth of a millimetre."""
        teeth, module = self.pinned("teeth"), self.pins[0].get("normal_module_mm")
        if not (all(teeth) and module):
            return None
        helix = self.pins[0].get(
            "helix_angle_deg", (self.rules.min_helix_angle_deg + self.rules.max_helix_angle_deg) // 2
        )
        return round(sum(teeth) * module / (2 * math.cos(math.radians(min(helix, 45)))), 1)

    @property
    def pressure_angle_deg(self) -> float:
        given = {**self.earlier[0], **self.pins[0]}
        return float(given.get("normal_pressure_angle_deg", self.rules.normal_pressure_angle_deg))


@dataclass(frozen=True)
class Candidates:
    geometry: Geometry  # at the greatest width
    backlash: Floats
    least_width: Floats  # of the common face
    most_width: Floats
    extra_width: Floats  # by which each gear is wider than that
    cost: Floats  # of one millimetre of width

    def __len__(self) -> int:
        return len(self.cost)

    def at(self, width: Floats) -> Geometry:
        return geometry.with_faces(self.geometry, width + self.extra_width)


def spread(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """Every whole number in each of the ranges, and the index of the range that it came from."""
    first = np.ceil(low - 1e-9).astype(int)
    counts = np.maximum(np.floor(high + 1e-9).astype(int) - first + 1, 0)
    index = np.repeat(np.arange(len(counts)), counts)
    return first[index] + np.arange(len(index)) - (np.cumsum(counts) - counts)[index], index


def modules_and_helices(task: PairTask) -> tuple[Floats, Floats]:
    """Every combination, with the helix angle in radians."""
    rules, pins = task.rules, task.pins[0]
    low, high = min(rules.min_helix_angle_deg, rules.max_helix_angle_deg), rules.max_helix_angle_deg
    helices = [pins["helix_angle_deg"]] if "helix_angle_deg" in pins else np.append(np.arange(low, high), high)
    modules = [module for module in rules.modules if module >= task.least_module]
    m_n, beta = np.meshgrid([pins["normal_module_mm"]] if "normal_module_mm" in pins else modules, helices)
    return m_n.ravel().astype(float), np.radians(beta.ravel())


def _teeth(task: PairTask, a: float, alpha_n: float) -> tuple[Floats, Floats, Floats]:
    """The modules, helix angles and teeth that span the centre distance with a usual sum of shifts."""
    m_n, beta = modules_and_helices(task)
    pinned, (low, high) = task.pinned("teeth"), task.ratios
    least, most = _BOLD_SHIFT_SUMS if any(pinned) or task.bold else _SHIFT_SUMS
    free = not any(pinned) and len(set(m_n)) > 1
    most_teeth = min(max(200, 25 * max(high, 1 / low)), MAX_TEETH) if free else MAX_TEETH
    span = 2 * np.cos(beta) * (a / m_n - np.array([[most], [2 * least]]))
    z_sum, i = spread(np.maximum(span[0], 10), np.minimum(span[1], 2 * most_teeth))
    x_sum = geometry.shift_sum(z_sum, m_n[i], alpha_n, beta[i], a)
    usual = (x_sum >= least) & (x_sum <= most)
    z_sum, i = z_sum[usual], i[usual]
    if all(pinned):  # whatever their ratio, which a check then holds against the one asked for
        low = high = pinned[1] / pinned[0]
    z_1, j = spread(z_sum / (1 + high), z_sum / (1 + low))
    z, i = np.array([z_1, z_sum[j] - z_1]), i[j]
    within = (z >= both([pin or task.least_teeth for pin in pinned])) & (
        z <= both([pin or most_teeth for pin in pinned])
    )
    keep = (within & ((z <= task.limits_against_warping()[1]) | any(pinned) | (not free))).all(axis=0)
    return m_n[i][keep], beta[i][keep], z[:, keep]


def candidates(task: PairTask, a: float) -> Candidates:
    """All the pairs that can be cut and that mesh at the centre distance a, whatever their strength."""
    alpha_n = math.radians(task.pressure_angle_deg)
    m_n, beta, z = _teeth(task, a, alpha_n)
    x_sum = geometry.shift_sum(z.sum(axis=0), m_n, alpha_n, beta, a)
    shift, of_driven = task.pinned("profile_shift")
    if shift is None and of_driven is not None:
        x_1 = x_sum - of_driven
    elif shift is None:
        leans = _BOLD_SHIFT_LEANS if task.bold or all(task.pinned("teeth")) else _SHIFT_LEANS
        x_1 = np.concatenate([np.round(x_sum / 2 + lean * np.sign(z[1] - z[0]), 2) for lean in leans])
        m_n, beta, z, x_sum = (np.tile(array, len(leans)) for array in (m_n, beta, z, x_sum))
    else:
        x_1 = np.full(len(m_n), shift)
    return shaped(task, z, m_n, beta, np.full(len(m_n), a), np.array([x_1, x_sum - x_1]))[0]


def _takes_its_case(task: PairTask, g: Geometry) -> Floats:
    """Whether the tips of both gears bear the case that their parts get for the sake of other teeth, or as fixed."""
    sound, drawn = np.ones(len(g.a), bool), task.conditions.drawn or AsDrawn()
    for i, (material, depth) in enumerate(zip(task.conditions.materials, drawn.case_depths, strict=True)):
        if depth and material.kind.surface != "soft":
            deepest = deepest_case(material, g.m_n, weakest_teeth(g, (None, None)).s_an[i])
            sound &= deepest >= round_up(LEAST_RANGE * depth, 0.01) + 1e-9
    return sound


def shaped(task: PairTask, z: Floats, m_n: Floats, beta: Floats, a: Floats, x: Floats) -> tuple[Candidates, Floats]:
    """Of the given pairs, those with sound teeth and room for a face; and their indices."""
    alpha_n = np.array([math.radians(task.pressure_angle_deg)])
    backlash = np.full(len(a), task.pins[0].get("backlash_mm", 0.0))
    usual = geometry.usual_backlash(m_n, a) + round_up(task.growth_mm * math.sin(alpha_n[0]), 0.01)
    backlash = np.where(backlash > 0, backlash, np.round(usual, 2))
    x_E = geometry.generating_shift(x, m_n, alpha_n, backlash)
    g = geometry.pair_geometry(
        z=z.astype(float),
        m_n=m_n,
        alpha_n=alpha_n,
        beta=beta,
        face=np.ones((2, len(a))),
        a=a,
        x=x,
        x_E=x_E,
        racks=task.racks,
    )
    smaller = np.array([z[0] <= z[1], z[0] > z[1]])
    extra = smaller * np.ceil(m_n / 2)  # so that an axial error costs no width
    against_warping = (g.d / task.limits_against_warping()[0]).max(axis=0)
    least = np.ceil(np.maximum(np.maximum(LEAST_FACE_MODULES * m_n, against_warping), 6))
    if task.least_overlap and not task.lenient:
        overlapping = np.ceil(task.least_overlap * np.pi * m_n / np.maximum(np.sin(beta), 1e-9) - 1e-9)
        least = np.maximum(least, overlapping)
    most = np.floor(task.rules.max_width_ratio * g.d.min(axis=0)) - extra.max(axis=0)
    if any(given := task.pinned("face_width_mm")):
        faces = both([face or max(filter(None, given)) for face in given])
        least = most = np.full(len(a), faces.min())
        extra = faces - least
    cost = (g.d_w**2).sum(axis=0) * np.where(np.gcd(*z) > 1, _COMMON_FACTOR_COST, 1)
    sound = (least <= most) & ((x >= geometry.LEAST_SHIFT) & (x <= geometry.MOST_SHIFT)).all(axis=0)
    if task.lenient:
        drawn = (g.s_an > _THINNEST_LAND * m_n) & (g.x_E > g.x_min - _DEEPEST_UNDERCUT) & (g.c > 0)
        sound &= drawn.all(axis=0) & (g.eps_alpha > _LEAST_CONTACT)
    else:
        sound &= all_met(form_criteria(g, task.conditions)) & (g.d_f >= both(task.least_roots)).all(axis=0)
        sound &= _takes_its_case(task, g)
    if None not in (shifts := task.pinned("profile_shift")):
        sound &= np.abs(x[1] - shifts[1]) <= _SAME_SHIFT
    if shifts == [None, None] and not (task.lenient or all(task.pinned("teeth"))):
        sound &= (np.abs(g.zeta) <= _MOST_SLIDING).all(axis=0)
    index = np.flatnonzero(sound)
    options = Candidates(g, backlash, least, most, extra, cost)
    return (take(options, index) if len(index) else replace(options, cost=cost[:0])), index
