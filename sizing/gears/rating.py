"""The one rating of a cylindrical pair. `rate`, `check` and the search all call it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np

from sizing.base.arrays import Floats, both, in_case
from sizing.base.checks import Criterion
from sizing.base.parameters import Param
from sizing.gears.blank import LEAST_RIM, gear_blank
from sizing.gears.case_depth import HardCase, hard_case
from sizing.gears.cases import Cases, cases_of, load_cycles
from sizing.gears.classic import Classic, classic_figures
from sizing.gears.conditions import Conditions
from sizing.gears.film.contact import Running
from sizing.gears.film.flash import Flash, rate_flash
from sizing.gears.film.losses import Losses, sliding_losses
from sizing.gears.film.micropitting import Micropitting, rate_micropitting
from sizing.gears.film.scuffing import Scuffing, rate_scuffing
from sizing.gears.forces import Forces, tooth_forces
from sizing.gears.geometry import Geometry
from sizing.gears.iso6336.load_factors import LoadFactors, load_factors
from sizing.gears.iso6336.pitting import Pitting, rate_pitting
from sizing.gears.iso6336.root import Root, rate_root
from sizing.gears.tolerances import Tolerances, tolerances
from sizing.gears.weakest import weakest_teeth

_LEAST_TIP_CLEARANCE = 0.1  # modules
_MOST_CONTACT_RATIO = 2.5  # where the scope of ISO 6336 ends


@dataclass(frozen=True)
class PairRating:
    """Of one flank. What is worked out on demand is for the first candidate, each at the level that is worst for it."""

    ON_DEMAND: ClassVar[tuple[str, ...]] = ("factors", "scuffing", "flash", "micropitting", "losses", "classic")

    geometry: Geometry
    weakest: Geometry = field(repr=False)  # the teeth that the strength is rated on
    tolerances: Tolerances
    forces: Forces
    v: Annotated[Floats, Param("Pitch line speed", "m/s", "v")]
    N_L: Annotated[Floats, Param("Load cycles", "", "N_L")]
    K_A: Annotated[float, Param("Application factor", "", "K_A")]
    pitting: Pitting
    root: Root
    conditions: Conditions = field(repr=False)
    cases: Cases = field(repr=False)
    all_factors: LoadFactors = field(repr=False)
    on_flank: Floats = field(repr=False)  # K_A K_V K_Hbeta K_Halpha, times each case's share of the nominal torque

    @cached_property
    def factors(self) -> LoadFactors:
        return in_case(self.all_factors, int(self.on_flank[self.cases.levels, 0].argmax()))

    @cached_property
    def all_scuffing(self) -> Scuffing:
        """A moment is enough to scuff, so each level is taken at its highest speed."""
        with np.errstate(all="ignore"):
            return rate_scuffing(self.geometry, self.conditions, self._running(self.cases.fastest))

    @cached_property
    def scuffing(self) -> Scuffing:
        return in_case(self.all_scuffing, self._hottest)

    @cached_property
    def flash(self) -> Flash:
        with np.errstate(all="ignore"):
            return rate_flash(self.geometry, self.conditions, in_case(self._running(self.cases.fastest), self._hottest))

    @cached_property
    def micropitting(self) -> Micropitting:
        """It takes many cycles, so each level is taken at the speed at which they are counted."""
        running, levels = self._running(self.cases.speed), range(len(self.conditions.levels))
        with np.errstate(all="ignore"):
            each = [rate_micropitting(self.geometry, self.conditions, in_case(running, level)) for level in levels]
        return min(each, key=lambda one: one.S_lambda)

    @cached_property
    def hard_cases(self) -> dict[int, HardCase]:
        """Of the driver (0) and the driven gear (1), if it has one."""
        stresses = self.pitting
        return {
            i: hard_case(self.weakest, i, material, stresses.Z_E, stresses.sigma_H[i], stresses.sigma_H_peak[i])
            for i, material in enumerate(self.conditions.materials)
            if material.kind.surface != "soft"
        }

    @cached_property
    def losses(self) -> Losses:
        return sliding_losses(self.geometry, self.conditions, self._F_t, self.v)

    @cached_property
    def classic(self) -> Classic:
        return classic_figures(self.geometry, self.conditions, self._F_t, self.v)

    @property
    def _F_t(self) -> Floats:
        """On the rated teeth. For a double helical pair that is one helix, whereas `forces` holds both."""
        return tooth_forces(self.geometry, self.conditions.torque_nm).F_t

    @property
    def _hottest(self) -> int:
        return int(self.all_scuffing.theta_int[:, 0].argmax())

    def _running(self, speeds: Floats) -> Running:
        levels, factors = self.cases.levels, self.all_factors
        share = self.cases.load[levels] / self.K_A
        return Running(
            F_t=self._F_t * share,
            K=self.on_flank[levels] / share,
            driver_rpm=self.conditions.speed_rpm * speeds[levels],
            v=self.v * speeds[levels],
            coasting=self.cases.coasting[levels] > 0,
            C_eff=factors.deflection[levels],
            c_gamma_alpha=factors.c_gamma_alpha[levels],
            tip_relief=factors.least_relief,
        )


def _weakest(g: Geometry, conditions: Conditions) -> Geometry:
    return weakest_teeth(g, conditions.drawn.tip_chamfers) if conditions.drawn else g


def rate_pair(nominal: Geometry, conditions: Conditions) -> PairRating:
    """ISO 6336 flank and root safeties, in fatigue over the duty and statically at the peak torque.

    Drawn teeth are rated at their weakest. Scuffing and the losses take the longest tips, which slide fastest.
    """
    with np.errstate(all="ignore"):  # a candidate outside a formula's domain gets NaN, and fails
        g, drawn = _weakest(nominal, conditions), conditions.drawn
        forces, cases = tooth_forces(g, conditions.torque_nm), cases_of(conditions)
        F_t, v = forces.F_t, np.pi * g.d[0] * conditions.speed_rpm / 60_000
        tolerance = tolerances(g.d, g.m_n, g.face, conditions.method.accuracy_grade, conditions.method.edition)
        blank = (drawn and drawn.blank) or gear_blank(g.d_f, nominal.depth, g.face, both(conditions.opening))
        K = load_factors(g, blank, tolerance, conditions, cases, F_t, v)
        on_flank = cases.load * K.K_V * K.K_Hbeta * K.K_Halpha
        on_root = cases.load * K.K_V * K.K_Fbeta * K.K_Falpha
        return PairRating(
            geometry=nominal,
            weakest=g,
            tolerances=tolerance,
            forces=forces,
            v=v,
            N_L=load_cycles(g, conditions, cases).sum(axis=0),
            K_A=conditions.K_A,
            pitting=rate_pitting(g, conditions, cases, F_t, v, on_flank, K.f_ZCa),
            root=rate_root(g, blank, conditions, cases, F_t, on_root),
            conditions=conditions,
            cases=cases,
            all_factors=K,
            on_flank=on_flank,
        )


def form_criteria(g: Geometry, conditions: Conditions) -> list[Criterion]:
    """What the teeth must meet to be cut and to mesh, whatever the load and the face width."""
    least_land = conditions.each(lambda material: 0.25 if material.kind.surface == "soft" else 0.4)
    weakest = _weakest(g, conditions)
    return [
        Criterion("undercut_margin", weakest.x_E - g.x_min, 0.0),
        Criterion("tip_interference_margin_mm", g.form_reserve, 0.0),
        Criterion("tip_land_mm", weakest.s_an, least_land * g.m_n),
        Criterion("tip_clearance_mm", g.c, _LEAST_TIP_CLEARANCE * g.m_n),
        Criterion("contact_ratio", weakest.eps_alpha, conditions.method.min_contact_ratio),
        Criterion("contact_ratio_in_scope", g.eps_alpha, _MOST_CONTACT_RATIO, at_most=True),
    ]


def strength_criteria(rating: PairRating, conditions: Conditions) -> list[Criterion]:
    method = conditions.method
    return [
        Criterion("pitting_safety", rating.pitting.S_H, method.min_pitting_safety),
        Criterion("root_safety", rating.root.S_F, method.min_root_safety),
        Criterion("static_flank_safety", rating.pitting.S_H_static, method.min_static_safety),
        Criterion("static_root_safety", rating.root.S_F_static, method.min_static_safety),
    ]


def scuffing_criterion(rating: PairRating) -> Criterion:
    least = rating.conditions.lubricated.min_scuffing_safety
    return Criterion("scuffing_safety", rating.all_scuffing.S_intS.min(axis=0), least)


def load_criteria(rating: PairRating) -> list[Criterion]:
    """All the checks of a flank that depend on its load."""
    return [*strength_criteria(rating, rating.conditions), scuffing_criterion(rating)]


def case_criteria(rating: PairRating) -> list[Criterion]:
    """Those of the hard case of drawn teeth, each for the worse of the two gears."""
    drawn, crushing, core = rating.conditions.drawn, np.array([np.inf]), np.array([np.inf])
    if drawn is None:
        return []
    with np.errstate(all="ignore"):
        for i, case in rating.hard_cases.items():
            depth = drawn.case_depths[i] or case.deepest_least
            crushing = np.minimum(crushing, depth / case.against_crushing)
            core = np.minimum(core, case.core_safety(depth))
    least = rating.conditions.method.min_static_safety
    return [Criterion("case_crushing_safety", crushing, 1.0), Criterion("core_shear_safety", core, least)]


def shape_criteria(rating: PairRating) -> list[Criterion]:
    """All the others."""
    conditions = rating.conditions
    rim = Criterion("rim_over_tooth_depth", rating.root.rim, both([LEAST_RIM * (d > 0) for d in conditions.opening]))
    return [*form_criteria(rating.geometry, conditions), rim]


def overload(rating: PairRating) -> Floats:
    """About how many times the load is more than each candidate can carry. It passes at 1 or less."""
    worst = np.zeros(1)
    for criterion in (*load_criteria(rating), *case_criteria(rating)):
        is_linear = criterion.name.endswith(("root_safety", "shear_safety"))
        power = 1 if is_linear else 2  # contact stress and temperature grow as the root of the load
        with np.errstate(divide="ignore"):
            worst = np.maximum(worst, np.atleast_2d(criterion.limit / criterion.value).max(axis=0) ** power)
    return np.nan_to_num(worst, nan=np.inf)
