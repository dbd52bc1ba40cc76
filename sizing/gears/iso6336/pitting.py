"""Surface durability (ISO 6336-2)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sizing.base.arrays import Floats, both
from sizing.base.parameters import Param
from sizing.gears.cases import Cases, load_cycles
from sizing.gears.conditions import Conditions
from sizing.gears.geometry import Geometry
from sizing.gears.iso6336.life import LifeCurve


@dataclass(frozen=True)
class Pitting:
    Z_H: Annotated[Floats, Param("Zone factor", "", "Z_H")]
    Z_E: Annotated[Floats, Param("Elasticity factor", "sqrt(MPa)", "Z_E")]
    Z_eps: Annotated[Floats, Param("Contact ratio factor", "", "Z_eps")]
    Z_beta: Annotated[Floats, Param("Helix angle factor, flank", "", "Z_beta")]
    Z_BD: Annotated[Floats, Param("Single pair contact factor", "", "Z_B, Z_D")]
    sigma_H0: Annotated[Floats, Param("Nominal contact stress", "MPa", "sigma_H0")]
    sigma_H: Annotated[Floats, Param("Contact stress", "MPa", "sigma_H")]
    sigma_Hlim: Annotated[Floats, Param("Pitting limit", "MPa", "sigma_Hlim")]
    N_H: Annotated[Floats, Param("Equivalent load cycles, flank", "", "N_H")]
    Z_NT: Annotated[Floats, Param("Life factor, flank", "", "Z_NT")]
    Z_L: Annotated[Floats, Param("Lubricant factor at long life", "", "Z_L")]
    Z_V: Annotated[Floats, Param("Velocity factor at long life", "", "Z_V")]
    Z_R: Annotated[Floats, Param("Roughness factor at long life", "", "Z_R")]
    Z_W: Annotated[Floats, Param("Work hardening factor at long life", "", "Z_W")]
    Z_LVRW: Annotated[Floats, Param("Z_L Z_V Z_R Z_W at the real life", "", "Z_LVRW")]
    Z_X: Annotated[Floats, Param("Size factor, flank", "", "Z_X")]
    sigma_HG: Annotated[Floats, Param("Pitting strength", "MPa", "sigma_HG")]
    S_H: Annotated[Floats, Param("Pitting safety", "", "S_H")]
    sigma_H_peak: Annotated[Floats, Param("Contact stress at the peak", "MPa", "sigma_Hst")]
    S_H_static: Annotated[Floats, Param("Static flank safety", "", "S_Hst")]


def zone_factor(beta_b: Floats, alpha_t: Floats, alpha_wt: Floats) -> Floats:
    """Z_H, the effect of flank curvature at the pitch point (6.1). Angles in radians.

    The helix angle is the base circle's, where Santagata (2018) eq. 2.44 has the reference circle's.
    """
    return np.sqrt(2 * np.cos(beta_b) / (np.cos(alpha_t) ** 2 * np.tan(alpha_wt)))


def contact_ratio_factor(g: Geometry) -> Floats:
    """Z_eps, the effect of the length of the lines of contact (clause 8)."""
    overlap = np.minimum(g.eps_beta, 1)
    return np.sqrt((4 - g.eps_alpha) * (1 - overlap) / 3 + overlap / g.eps_alpha)


def single_pair_factor(g: Geometry, f_ZCa: Floats) -> Floats:
    """Z_B and Z_D, which move the stress to the inner point of single contact (6.2). Neither is below 1."""
    t, pitch = np.sqrt((g.d_a / g.d_b) ** 2 - 1), 2 * np.pi / g.z
    M = np.maximum(np.tan(g.alpha_wt) / np.sqrt((t - pitch) * (t - (g.eps_alpha - 1) * pitch)[::-1]), 1)
    return M + np.minimum(g.eps_beta, 1) * (np.sqrt(f_ZCa) - M)


def elasticity_factor(conditions: Conditions) -> Floats:
    """Z_E (clause 7)."""
    return (np.pi * conditions.each(lambda m: (1 - m.poissons_ratio**2) / m.youngs_modulus_mpa).sum(axis=0)) ** -0.5


def flank_helix_factor(beta: Floats) -> Floats:
    """Z_beta (clause 9, with the corrigendum of 2008)."""
    return np.cos(beta) ** -0.5


def flank_life_curve(conditions: Conditions) -> LifeCurve:
    """For Z_NT, with no pitting allowed (clause 11)."""
    nitrided = conditions.each(lambda m: m.kind.surface == "nitrided") > 0
    return LifeCurve(
        static_cycles=both([1e5, 1e5]),
        reference_cycles=np.where(nitrided, 2e6, 5e7),
        static_factor=np.where(nitrided, 1.3, 1.6),
        last_factor=conditions.method.life_factor_1e10,
    )


def _softer_limit(conditions: Conditions) -> Floats:
    return np.clip(conditions.each(lambda m: m.sigma_Hlim).min(axis=0), 850, 1200)


def _relative_radius(g: Geometry) -> Floats:
    return g.d_b.prod(axis=0) * np.tan(g.alpha_wt) / (2 * g.d_b.sum(axis=0))


def lubricant_factor(conditions: Conditions) -> Floats:
    """Z_L at the reference stress (12.3)."""
    C_ZL = _softer_limit(conditions) / 4375 + 0.6357
    return C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / conditions.nu_40) ** 2


def velocity_factor(v: Floats, conditions: Conditions) -> Floats:
    """Z_V at the reference stress (12.3). Santagata (2018) eq. 2.98 leaves it out."""
    C_ZV = _softer_limit(conditions) / 4375 + 0.6557
    return C_ZV + 2 * (1 - C_ZV) / np.sqrt(0.8 + 32 / v)


def roughness_factor(g: Geometry, conditions: Conditions) -> Floats:
    """Z_R at the reference stress (12.3)."""
    Rz_10 = np.mean(conditions.method.flank_roughness_rz_um) * np.cbrt(10 / _relative_radius(g))
    return (3 / Rz_10) ** (0.32 - 0.0002 * _softer_limit(conditions))


def work_hardening_factor(g: Geometry, v: Floats, conditions: Conditions) -> Floats:
    """Z_W at the reference stress, of a soft gear that a hard one polishes (clause 13)."""
    soft = conditions.each(lambda m: m.kind.surface == "soft") > 0
    polished = soft & ~soft[::-1]
    if not polished.any():
        return np.ones((2, 1))
    Rz = both(conditions.method.flank_roughness_rz_um)
    film = (conditions.nu_40 * v / 1500) ** 0.33
    Rz_H = Rz[::-1] * (10 / _relative_radius(g)) ** 0.33 * (Rz[::-1] / Rz) ** 0.66 / film
    hardness = np.clip(conditions.each(lambda m: m.hardness_hv), 130, 470)
    Z_W = (1.2 - (hardness - 130) / 1700) * (3 / np.clip(Rz_H, 3, 16)) ** 0.15
    return np.where(polished, np.maximum(Z_W, 1), 1)


def rate_pitting(
    g: Geometry, conditions: Conditions, cases: Cases, F_t: Floats, v: Floats, loads: Floats, f_ZCa: Floats
) -> Pitting:
    """`loads` holds K_A K_V K_Hbeta K_Halpha for each case. The oil film is that of the speed that does the damage."""
    Z_H, Z_E = zone_factor(g.beta_b, g.alpha_t, g.alpha_wt), elasticity_factor(conditions)
    Z_eps, Z_beta = contact_ratio_factor(g), flank_helix_factor(g.beta)
    loads, f_ZCa = np.broadcast_arrays(loads, f_ZCa)
    Z_BD = single_pair_factor(g, f_ZCa[:, None])
    sigma_H0 = Z_H * Z_E * Z_eps * Z_beta * np.sqrt(F_t * (g.u + 1) / (g.d[0] * g.b * g.u))
    stresses = Z_BD * sigma_H0 * np.sqrt(loads[:, None])
    running = stresses[cases.levels]
    sigma_H = running.max(axis=0)

    v = v * (cases.wear * cases.speed).sum()
    Z_L, Z_V = lubricant_factor(conditions), velocity_factor(v, conditions)
    Z_R, Z_W = roughness_factor(g, conditions), work_hardening_factor(g, v, conditions)
    curve, film = flank_life_curve(conditions), Z_L * Z_V * Z_R * Z_W
    N_H = curve.equivalent_cycles(curve.static_factor / film, running, load_cycles(g, conditions, cases))
    limit, Z_NT, Z_LVRW = conditions.each(lambda m: m.sigma_Hlim), curve.life_factor(N_H), curve.between(1.0, film, N_H)
    sigma_HG = limit * Z_NT * Z_LVRW
    sigma_H_peak = stresses[cases.peaks].max(axis=0)
    return Pitting(
        Z_H=Z_H,
        Z_E=Z_E,
        Z_eps=Z_eps,
        Z_beta=Z_beta,
        Z_BD=sigma_H / (sigma_H0 * np.sqrt(loads[cases.levels].max(axis=0))),
        sigma_H0=sigma_H0,
        sigma_H=sigma_H,
        sigma_Hlim=limit,
        N_H=N_H,
        Z_NT=Z_NT,
        Z_L=Z_L,
        Z_V=Z_V,
        Z_R=Z_R,
        Z_W=Z_W,
        Z_LVRW=Z_LVRW,
        Z_X=np.ones(1),
        sigma_HG=sigma_HG,
        S_H=sigma_HG / sigma_H,
        sigma_H_peak=sigma_H_peak,
        S_H_static=limit * curve.static_factor / sigma_H_peak,
    )
