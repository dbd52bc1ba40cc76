"""Equivalent loads, static safety (ISO 76) and modified life (ISO 281) of radial bearings.

Arrays have the load case as their first axis and the candidate bearing as their last. The minimum loads are
those of the SKF rolling bearing catalogue (2018).
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Literal

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.base.checks import Criterion
from sizing.base.parameters import Param
from sizing.bearings.friction import Friction, bearing_friction
from sizing.bearings.table import Table
from sizing.library.catalogue import BearingData
from sizing.library.shipped import shipped_table

# Santagata (2018) Tables 4.9 and 4.10. e_C is the middle of each range, for a mean diameter below and from 100 mm.
_A_1 = {90: 1.0, 95: 0.64, 96: 0.55, 97: 0.47, 98: 0.37, 99: 0.25}
RELIABILITIES = tuple(_A_1)
CONTAMINATION_FACTORS = {
    "extreme_cleanliness": (1.0, 1.0),
    "high_cleanliness": (0.7, 0.85),
    "normal_cleanliness": (0.55, 0.7),
    "slight": (0.4, 0.5),
    "typical": (0.2, 0.3),
    "severe": (0.05, 0.05),
    "very_severe": (0.0, 0.0),
}
Contamination = Literal[
    "extreme_cleanliness", "high_cleanliness", "normal_cleanliness", "slight", "typical", "severe", "very_severe"
]
_LEAST_LOAD_N = _LEAST_RPM = 1e-3  # keep the life of an unloaded or standing bearing finite
BRIEF_TURNS = 0.001  # the share of its turns that a bearing may make under its minimum load, as the torque passes zero


@dataclass(frozen=True, kw_only=True)
class BearingMethod:
    """The settings that `rate` and a gearbox's [bearings] table share."""

    catalogue_file: Annotated[
        str | None, Param("Own catalogue", note="A CSV file. The search then chooses from it alone.")
    ] = None
    reliability_pct: Annotated[Literal[90, 95, 96, 97, 98, 99], Param("Reliability", "%")] = 90
    contamination: Annotated[Contamination, Param("Contamination of the oil")] = "slight"
    min_static_safety: Annotated[
        float | None, Param("Least static safety of bearings", "", "s_0", 0.4, 10, "Left out: 1 (ball), 1.5 (roller).")
    ] = None


@dataclass(frozen=True)
class Loads:
    """Radial and axial load, in N."""

    Fr: Floats
    Fa: Floats
    crowding: Real = 1.0  # of the radial load, in a load zone of less than half the ring


@dataclass(frozen=True)
class Running:
    """How a bearing runs in each fatigue case; shapes are (cases, 1)."""

    speed_rpm: Floats
    time_share: Floats
    top_speed_rpm: float
    nu: float  # of the oil at the running temperature, in mm2/s
    life_h: float | None
    synthetic_oil: bool = False
    backwards: Floats | bool = False  # the cases of a drive that turns the other way, each way for the whole life
    at_full_power: Floats | bool = False  # the cases of an engine at its greatest power
    film_nu: float | None = None  # of the oil in the bearing, where that is warmer than the oil round it

    def in_worse_direction(self, values: Floats) -> Floats:
        """The values of the cases, with 0 for those of the direction in which they add up to less."""
        if not np.any(self.backwards):
            return values
        forth, back = (np.where(self.backwards == way, values, 0) for way in (False, True))
        return np.where(back.sum(axis=0) > forth.sum(axis=0), back, forth)


@dataclass(frozen=True)
class RunningFriction:
    greatest: Friction
    mean_friction_loss_w: Annotated[float, Param("Friction loss, mean over the duty", "W")]


@dataclass(frozen=True)
class BearingRating:
    """Loads and factors are those of the case that does the most damage; the lives are over all cases."""

    table: Table
    speed_rpm: Annotated[Floats, Param("Speed", "rpm", "n")]
    radial_load_n: Annotated[Floats, Param("Radial load", "N", "F_r")]
    axial_load_n: Annotated[Floats, Param("Axial load", "N", "F_a")]
    P: Annotated[Floats, Param("Equivalent dynamic load", "N", "P")]
    P0: Annotated[Floats, Param("Equivalent static load at the peak", "N", "P_0")]
    s0: Annotated[Floats, Param("Static safety", "", "s_0")]
    nu: Annotated[float, Param("Oil viscosity", "mm2/s", "nu")]
    nu1: Annotated[Floats, Param("Rated viscosity", "mm2/s", "nu_1")]
    kappa: Annotated[Floats, Param("Viscosity ratio", "", "kappa")]
    e_C: Annotated[Floats, Param("Contamination factor", "", "e_C")]
    a1: Annotated[float, Param("Reliability factor", "", "a_1")]
    a_ISO: Annotated[Floats, Param("Life modification factor", "", "a_ISO")]
    L10h: Annotated[Floats, Param("Basic rating life", "h", "L_10h")]
    life_h: Annotated[Floats, Param("Modified rating life", "h", "L_nmh")]
    minimum_load_n: Annotated[Floats, Param("Minimum load", "N", "F_rm")]
    lightest_load_n: Annotated[Floats, Param("Load held against that minimum", "N")]
    thrust_limit_n: Floats
    thrust_n: Floats  # in the case that comes nearest to the limit
    damage: Floats  # that each case does in an hour of the duty
    friction: RunningFriction | None = None  # of a single bearing


@cache
def _deep_groove_factors() -> Floats:
    rows = shipped_table("deep_groove_load_factors.csv")
    return np.array([[row[key] for row in rows] for key in ("f0Fa_over_C0", "e_CN", "Y_CN")])


def equivalent_load(t: Table, loads: Loads) -> Floats:
    """P. For a deep groove bearing, e and Y depend on f0 Fa / C0."""
    e, Y = t.e, t.Y
    if t.deep_groove.any():
        thrusts, *factors = _deep_groove_factors()
        e, Y = (np.interp(t.f0 * loads.Fa / t.C0, thrusts, column) for column in factors)
        e, Y = np.where(t.deep_groove, e, t.e), np.where(t.deep_groove, Y, t.Y)
    Fr = np.maximum(loads.Fr, _LEAST_LOAD_N)
    P = np.where(loads.Fa <= e * Fr, Fr + t.Y1 * loads.Fa, t.X * Fr + Y * loads.Fa)
    return np.maximum(P, loads.crowding * Fr)


def opposed_thrusts(left: Table, right: Table, Fr_left: Real, Fr_right: Real, K_a: Real) -> tuple[Floats, Floats]:
    """The axial loads of two one-way bearings face to face, with the shaft pushed towards +X by K_a."""
    own_left, own_right = left.induced * Fr_left, right.induced * Fr_right
    return np.maximum(own_left, own_right - K_a), np.maximum(own_right, own_left + K_a)


def life_modification(ball: Floats, kappa: Floats, x: Floats) -> Floats:
    """a_ISO, with x = e_C Pu / P. kappa counts from 0.1 to 4, and the factor is at most 50."""
    kappa = np.clip(kappa, 0.1, 4)
    thin = kappa < 0.4
    film = kappa ** -np.where(thin, 0.054381, np.where(kappa < 1, 0.19087, 0.071739))
    for_ball = for_roller = np.zeros(())  # each is worked out only if some bearing is of its kind
    if np.any(ball):
        for_ball = 1 - np.maximum(2.5671 - np.where(thin, 2.2649, 1.9987) * film, 0) ** 0.83 * np.cbrt(x)
    if not np.all(ball):
        for_roller = 1 - np.maximum(1.5859 - np.where(thin, 1.3993, 1.2348) * film, 0) * x**0.4
    bracket = np.maximum(np.where(ball, for_ball, for_roller), 0.1)
    return np.minimum(0.1 * bracket ** np.where(ball, -9.3, -9.185), 50)


def contamination_factor(contamination: str, d_m: Real) -> Floats:
    """e_C of ISO 281, which is higher from a mean diameter of 100 mm."""
    return np.where(np.asarray(d_m) < 100, *CONTAMINATION_FACTORS[contamination])


def rated_viscosity(n: Floats, d_m: Floats) -> Floats:
    """nu_1 of ISO 281, in mm2/s."""
    return np.where(n < 1000, 45_000 * n**-0.83, 4500 * n**-0.5) / np.sqrt(d_m)


def static_load(t: Table, loads: Loads) -> Floats:
    """P0 = X0 Fr + Y0 Fa, and at least Fr (ISO 76)."""
    return np.maximum(loads.crowding * loads.Fr, t.X0 * loads.Fr + t.Y0 * loads.Fa)


def minimum_load(t: Table, n: Floats, nu: float) -> Floats:
    """F_rm, under which the rolling elements skid.

    In kN it is k_r (nu n / 1000)^(2/3) (d_m / 100)^2 for balls and k_r (6 + 4 n / n_r) (d_m / 100)^2 for cylindrical
    rollers. For the other types it is a share of a load rating.
    """
    speed_term = t.k_ball * (nu * n / 1000) ** (2 / 3) + t.k_roller * (6 + 4 * n / t.n_ref)
    return t.least_load + 1000 * speed_term * (t.d_m / 100) ** 2


def _at(case: Floats, values: Floats) -> Floats:
    """Each candidate's value in its own case."""
    return values[case, np.arange(len(case)) if values.shape[1] > 1 else 0]


def _lightest_case(t: Table, running: Running, lightest: Loads) -> tuple[Floats, Floats]:
    """The load and the minimum load of the worst case, after those that make up BRIEF_TURNS.

    The duty's speeds are scaled up until the fastest is the top speed. Thrust counts only where it loads the raceways.
    """
    n = np.maximum(running.speed_rpm, _LEAST_RPM)
    minimum = minimum_load(t, n * max(running.top_speed_rpm / n.max(), 1), running.nu)
    held = np.where(t.preloadable, equivalent_load(t, lightest), lightest.Fr)
    worst_first, turns = np.argsort(held / minimum, axis=0), n * running.time_share
    lasting = turns[worst_first, 0].cumsum(axis=0) > BRIEF_TURNS * running.in_worse_direction(turns).sum()
    case = _at(lasting.argmax(axis=0), worst_first)
    return _at(case, held), _at(case, minimum)


def _tightest_thrust(t: Table, fatigue: Loads, peak: Loads, lightest: Loads) -> tuple[Floats, Floats]:
    """The thrust and its limit, in the case of all that comes nearest to the limit."""
    thrusts, limits = [], []
    for loads, most in ((fatigue, t.most_thrust), (lightest, t.most_thrust), (peak, t.most_peak_thrust)):
        limits.append(np.minimum(most, t.most_thrust_share * np.maximum(loads.Fr, _LEAST_LOAD_N)))
        thrusts.append(np.broadcast_to(loads.Fa, limits[-1].shape))
    thrust, limit = np.concatenate(thrusts), np.concatenate(limits)
    case = (thrust / np.maximum(limit, _LEAST_LOAD_N)).argmax(axis=0)
    return _at(case, thrust), _at(case, limit)


def rate_bearings(
    t: Table, method: BearingMethod, running: Running, fatigue: Loads, peak: Loads, lightest: Loads
) -> BearingRating:
    """L_nm = a_1 a_ISO (C / P)^p million turns in each case, and Miner's rule over the cases.

    `lightest` has the cases of `fatigue` at the least load that they may have, for the minimum load.
    """
    n, P = np.maximum(running.speed_rpm, _LEAST_RPM), equivalent_load(t, fatigue)
    nu1, e_C = rated_viscosity(n, t.d_m), contamination_factor(method.contamination, t.d_m)
    nu = running.film_nu or running.nu
    a1, a_ISO = _A_1[method.reliability_pct], life_modification(t.ball, nu / nu1, e_C * t.Pu / P)
    basic_damage = running.time_share * 60 * n / 1e6 / (t.C / P) ** np.where(t.ball, 3, 10 / 3)
    damage = running.in_worse_direction(basic_damage / (a1 * a_ISO))
    P0, worst = np.maximum(static_load(t, peak).max(axis=0), _LEAST_LOAD_N), damage.argmax(axis=0)
    held, minimum = _lightest_case(t, running, lightest)
    thrust, thrust_limit = _tightest_thrust(t, fatigue, peak, lightest)
    return BearingRating(
        table=t,
        speed_rpm=_at(worst, n),
        radial_load_n=_at(worst, fatigue.Fr),
        axial_load_n=_at(worst, fatigue.Fa),
        P=_at(worst, P),
        P0=P0,
        s0=t.C0 / P0,
        nu=nu,
        nu1=_at(worst, nu1),
        kappa=nu / _at(worst, nu1),
        e_C=e_C,
        a1=a1,
        a_ISO=_at(worst, a_ISO),
        L10h=1 / running.in_worse_direction(basic_damage).sum(axis=0),
        life_h=1 / damage.sum(axis=0),
        minimum_load_n=minimum,
        lightest_load_n=held,
        thrust_limit_n=thrust_limit,
        thrust_n=thrust,
        damage=damage,
    )


def with_friction(rating: BearingRating, data: BearingData, running: Running, loads: Loads) -> BearingRating:
    """Of a single bearing, under these loads in each case."""
    friction = bearing_friction(data, loads.Fr, loads.Fa, running.speed_rpm, running.nu, running.synthetic_oil)
    mean = float(running.in_worse_direction(friction.losses_w * running.time_share).sum())
    return replace(rating, friction=RunningFriction(friction, mean))


def bearing_criteria(rating: BearingRating, method: BearingMethod, running: Running) -> list[Criterion]:
    """The reference speed is a thermal limit, and so holds for the duty. The limiting speed holds at all times.

    The reference speed is for a bearing at 70 degC. At an engine's full power the heat balance takes its place.
    """
    t = rating.table
    criteria = [
        Criterion("static_safety", rating.s0, method.min_static_safety or np.where(t.ball, 1.0, 1.5)),
        Criterion(
            "speed_rpm", np.where(running.at_full_power, 0, running.speed_rpm).max(axis=0), t.n_max, at_most=True
        ),
        Criterion("top_speed_rpm", np.array([running.top_speed_rpm]), t.n_limit, at_most=True),
        Criterion("minimum_load_n", rating.lightest_load_n, rating.minimum_load_n),
    ]
    if running.life_h:
        criteria.append(Criterion("life_h", rating.life_h, running.life_h))
    if np.isfinite(rating.thrust_limit_n).any() and rating.thrust_n.any():
        criteria.append(Criterion("axial_load_n", rating.thrust_n, rating.thrust_limit_n, at_most=True))
    return criteria
