"""The face load factors (ISO 6336-1, clause 7): from a known gap across the face, or by method C. Gaps are in um."""

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.gears.conditions import HelixModification
from sizing.gears.geometry import Geometry

BOW_AS_SLOPE = 4 / 3  # a bow loads the ends as a linear gap of this many times its height does: the standard's 1.33
# B1 and B2 of method C, the shares of the shaft's and of the manufacturing misalignment that a modification leaves
SHARES_LEFT: dict[HelixModification, tuple[float, float]] = {
    "none": (1.0, 1.0),
    "crowning": (1.0, 0.5),
    "full_crowning": (0.5, 0.5),
    "helix_correction": (0.1, 1.0),
    "correction_and_crowning": (0.1, 0.5),
    "end_relief": (0.7, 0.7),
}
SKEW_SHARE = 1 / 3  # the skew that a housing's sheet allows over the face, as a share of the teeth's own f_ma
INCLINATION = 2.0  # that it allows, over that skew (ISO/TR 10064-3)
_NEWTON_STEPS = 6


def flank_face_factor(gap: Real, crowning: Real, c_gamma_beta: Floats, w_m: Floats) -> Floats:
    """K_Hbeta of independent springs across the face, as in Annex E: the greatest line load over the mean, w_m.

    From the tight end, xi = -1, to the other, xi = 1, the flanks stand apart by gap xi / 2 + crowning xi^2.
    A negative crowning is a bow. With no crowning this is method C's 1 + t, and 2 sqrt(t) from t = 1.
    """
    f = (gap + BOW_AS_SLOPE * np.maximum(-crowning, 0)) * c_gamma_beta / w_m
    k = np.maximum(crowning, 0) * c_gamma_beta / w_m
    f, k = np.broadcast_arrays(f, k)
    peak_inside = f < 4 * k
    closest = np.where(peak_inside, -(f**2) / (16 * np.maximum(k, 1e-30)), k - f / 2)
    K = 1 + k / 3 - closest
    lifted = f / 2 + 2 * k / 3 > 1
    if lifted.any():
        K[lifted] = _with_an_end_lifted(f[lifted], k[lifted], closest[lifted])
    return K


def load_across_face(xi: Floats, gap: Floats, crowning: Floats, c_gamma_beta: Floats, w_m: Floats) -> Floats:
    """The line load over its mean at the places xi, of one load case of `flank_face_factor`."""
    apart = (gap + BOW_AS_SLOPE * np.maximum(-crowning, 0)) / 2, np.maximum(crowning, 0)
    closest = np.clip(-apart[0] / (2 * np.maximum(apart[1], 1e-30)), -1, 1)
    opening = apart[0] * (xi - closest) + apart[1] * (xi**2 - closest**2)
    return np.maximum(flank_face_factor(gap, crowning, c_gamma_beta, w_m) - opening * c_gamma_beta / w_m, 0)


def _with_an_end_lifted(f: Floats, k: Floats, closest: Floats) -> Floats:
    """The loaded length L, of 2, solves a L^2 / 4 + k L^3 / 3 = 1, where a is the gap's slope at the tight end."""
    a = f / 2 - 2 * k
    L = np.minimum(2, 2 / np.sqrt(np.maximum(a, 1)))
    L = np.minimum(L, np.cbrt(3 / np.maximum(k, 1e-30)) + 0.75 * np.maximum(-a, 0) / np.maximum(k, 1e-30))
    for _ in range(_NEWTON_STEPS):  # from above, where the cubic is convex
        L = L - (a * L**2 / 4 + k * L**3 / 3 - 1) / (a * L / 2 + k * L**2)
    one_end = f * (L - 1) / 2 + k * (L - 1) ** 2 - closest
    both_ends = np.cbrt(2.25 * k)
    return np.where(k - f / 2 - closest > both_ends, both_ends, one_end)


def share_left_by_shafts(compliance: Floats, c_gamma_beta: Floats, b: Floats, K_Hbeta: Floats) -> Floats:
    """Of a linear gap. The load that it moves off centre tilts the shafts back, as in the iteration of Annex E.

    A length L of the face resists a tilt with c L^3 / 12. With the K_Hbeta of the whole gap, L is at least
    4 b / (3 K_Hbeta), as no load that falls to 0 along a parabola has a mean above 3 / 4 of its peak.
    """
    loaded = b * np.minimum(4 / (3 * K_Hbeta), 1)
    return 1 / (1 + compliance * 1000 * c_gamma_beta * loaded**3 / 12)


def root_face_factor(K_Hbeta: Floats, g: Geometry) -> Floats:
    """K_Fbeta (7.6). The face over the tooth depth counts as 3 at least."""
    b_h = np.maximum((g.face / g.depth).min(axis=0), 3)
    return K_Hbeta ** (b_h**2 / (1 + b_h + b_h**2))


def manufacturing_gap(f_Hbeta: Floats) -> Floats:
    """f_ma, from the helix slope tolerances of the two gears (7.5)."""
    return np.hypot(*f_Hbeta)


def housed_gap(f_Hbeta: Floats, alpha_wt: Floats) -> Floats:
    """f_ma with the two errors of parallelism that the housing may have, as independent ones (7.5.3).

    In the plane of action the skew acts by cos(alpha_wt), and the inclination by sin(alpha_wt).
    """
    of_housing = SKEW_SHARE * np.hypot(np.cos(alpha_wt), INCLINATION * np.sin(alpha_wt))
    return manufacturing_gap(f_Hbeta) * np.hypot(1, of_housing)


def twist_gap(w_m: Floats, b: Floats, d: Floats, bore: Floats, E: Floats) -> Floats:
    """By how much a gear's body winds up from one end of the face to the other, under an even load (Annex E)."""
    return 1000 * 4 / np.pi * w_m * (b / d) ** 2 / (0.39 * E * (1 - (bore / d) ** 4))


def worst_arrangement(stiffened: bool, overhung: bool, offset: float, double_helical: bool) -> float:
    """The K' of method C that bends the pinion most, where it is not known from which side the torque comes.

    `offset` is l s d_1^2 / d_sh^4. Far from mid span the greatest negative K' is worse than the positive one.
    """
    if overhung:
        return 1.33
    between = (0.48, -0.6) if stiffened else (0.8, -1.0)  # the other arrangements' lie between these
    return max(between, key=lambda K: abs((1.5 if double_helical else 1) + K * offset - 0.3))


def deflection_gap(w_m: Floats, g: Geometry, shaft_bending: float, double_helical: bool) -> Floats:
    """f_sh by method C (7.5), with shaft_bending = K' l s / d_sh^4."""
    d_1 = g.d.min(axis=0)
    scale, B_star = (0.046, 1.5) if double_helical else (0.023, 1)
    return scale * w_m * (np.abs(B_star + shaft_bending * d_1**2 - 0.3) + 0.3) * (g.b / d_1) ** 2


def initial_gap(f_sh: Floats, f_ma: Floats, shares: tuple[float, float], w_m: Floats, f_Hbeta: Floats) -> Floats:
    """F_betax by method C (7.5), and no less than its least value."""
    least = np.maximum(0.005 * w_m, 0.5 * f_Hbeta.max(axis=0))
    return np.maximum(1.33 * shares[0] * f_sh + shares[1] * f_ma, least)
