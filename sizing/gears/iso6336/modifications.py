"""Crowning, helix slope and tip relief: their tolerances, the gap that they must suit, and usual amounts. All in um."""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats, Real, both
from sizing.gears.cases import Cases
from sizing.gears.conditions import Conditions, Modifications
from sizing.gears.geometry import Geometry
from sizing.gears.iso6336.face_load import twist_gap

MOST_CROWNING, MOST_SLOPE, MOST_RELIEF = 300, 1000, 500
_LEAST_TOLERANCE, _TOLERANCE_SHARE = 2.0, 0.15
_SUITABLE = 0.75  # a tip relief from this share of the teeth's deflection to its inverse suits the load


def tolerance_of(amount: Real) -> Floats:
    """Either way, of a crowning or a tip relief: 15 %, and 2 um at least. The rating takes the worse limit."""
    return np.minimum(np.maximum(np.round(_TOLERANCE_SHARE * np.asarray(amount)), _LEAST_TOLERANCE), amount)


@dataclass(frozen=True)
class ElasticGap:
    """Of unmodified teeth in each load case, in the plane of action."""

    slope: Floats  # by how much it is wider at the +X end of the face, with half of the outside loads
    swing: Floats  # by how much that changes, either way, with those loads and with the bearings' settings
    bow: Floats  # by how much it is wider in the middle than the mean of its ends


def elastic_gap(g: Geometry, conditions: Conditions, cases: Cases, w_m: Floats, K_V: Floats) -> ElasticGap:
    """From the bending of the shafts and the twist of both gears (ISO 6336-1 Annex E).

    A gear winds up most at the end where it meets its torque. The twist is a parabola, which bows by a quarter of it.
    """
    E = conditions.each(lambda material: material.youngs_modulus_mpa)
    driver, driven = (twist_gap(w_m, g.b, g.d[i], both(conditions.opening)[i], E[i]) for i in (0, 1))
    load = cases.load * K_V
    tilted = 1000 * (cases.tilt * load + cases.standing_tilt) * g.b
    outside = 1000 * (cases.outside_tilt * cases.load + cases.standing_outside_tilt) * g.b
    bent = 1000 * cases.curvature * load * g.b**2 / 8
    return ElasticGap(
        swing=abs(outside) / 2 + 1000 * cases.standing_swing * g.b,
        slope=tilted + outside / 2 - cases.driver_end * driver - cases.driven_end * driven,
        bow=bent + (abs(cases.driver_end) * driver + abs(cases.driven_end) * driven) / 4,
    )


def _leaning(running: Floats, each: Floats, cases: Cases, towards_peak: Real) -> Floats:
    """From the amount for the running loads towards that for the highest peak, in whole micrometres."""
    return np.round(running + towards_peak * (each[cases.peaks][0] - running))


def usual_slope(gap: ElasticGap, cases: Cases, stated: Modifications) -> Floats:
    """It closes the gap at the load that does the damage."""
    closing = -_leaning((cases.wear * gap.slope).sum(axis=0), gap.slope, cases, stated.towards_peak)
    return np.clip(closing, -MOST_SLOPE, MOST_SLOPE)


def usual_crowning(gap: ElasticGap, linear_gap: Floats, cases: Cases, stated: Modifications) -> Floats:
    """It fills the bow, and adds the sqrt(3) / 4 of the linear gap at which K_Hbeta is least, at the highest level."""
    best = gap.bow + 3**0.5 / 4 * linear_gap
    return np.clip(_leaning(best[0], best, cases, stated.towards_peak), 0, MOST_CROWNING)


def tooth_deflection(g: Geometry, w: Floats, c_prime: Floats, c_gamma_alpha: Floats) -> Floats:
    """C_eff at the line load w: the tip relief that suits that load (ISO/TS 6336-21)."""
    return w / np.where(g.beta > 0, c_gamma_alpha, c_prime)


def usual_relief(C_eff: Floats, cases: Cases, stated: Modifications) -> Floats:
    """The teeth's deflection, at the highest running load or at the load that does the damage."""
    if stated.relief_for_highest_load:
        return np.minimum(np.round(C_eff[0]), MOST_RELIEF)
    return np.minimum(_leaning((cases.wear * C_eff).sum(axis=0), C_eff, cases, stated.towards_peak), MOST_RELIEF)


def relief_suitability(C_a: Floats, C_eff: Floats) -> Floats:
    """1 where both limits of the tip relief suit the load, falling to 0 for none and for far too much."""
    tolerance = tolerance_of(C_a)
    return np.minimum(np.minimum((C_a - tolerance) / C_eff, C_eff / np.maximum(C_a + tolerance, 1e-9)) / _SUITABLE, 1)


def relief_length(g: Geometry) -> Floats:
    """In mm along the line of action: the short relief, which leaves a contact ratio of 1 under no load."""
    return (g.eps_alpha - 1) * np.pi * g.d_b[0] / g.z[0] / 2


def relief_start_diameter(d_a: float, d_b: float, length: float) -> float:
    return float(np.hypot(d_b, np.sqrt(d_a**2 - d_b**2) - 2 * length))
