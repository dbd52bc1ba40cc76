"""Tooth root strength by method B (ISO 6336-3)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sizing.base.arrays import Floats, both
from sizing.base.parameters import Param
from sizing.gears.blank import LEAST_RIM, Blank
from sizing.gears.cases import Cases, load_cycles
from sizing.gears.conditions import Conditions
from sizing.gears.geometry import Geometry
from sizing.gears.iso6336.life import LifeCurve
from sizing.gears.iso6336.root_form import RootForm, root_form
from sizing.library.materials import Material


@dataclass(frozen=True)
class Root:
    form: RootForm
    Y_beta: Annotated[Floats, Param("Helix angle factor, root", "", "Y_beta")]
    rim: Annotated[Floats, Param("Rim thickness over tooth depth", "", "s_R/h")]
    Y_B: Annotated[Floats, Param("Rim thickness factor", "", "Y_B")]
    Y_DT: Annotated[Floats, Param("Deep tooth factor", "", "Y_DT")]
    sigma_F0: Annotated[Floats, Param("Nominal root stress", "MPa", "sigma_F0")]
    sigma_F: Annotated[Floats, Param("Root stress", "MPa", "sigma_F")]
    sigma_Flim: Annotated[Floats, Param("Root limit", "MPa", "sigma_Flim")]
    N_F: Annotated[Floats, Param("Equivalent load cycles, root", "", "N_F")]
    Y_NT: Annotated[Floats, Param("Life factor, root", "", "Y_NT")]
    Y_deltarelT: Annotated[Floats, Param("Relative notch sensitivity factor", "", "Y_deltarelT")]
    Y_RrelT: Annotated[Floats, Param("Relative surface factor", "", "Y_RrelT")]
    Y_X: Annotated[Floats, Param("Size factor, root", "", "Y_X")]
    Y_M: Annotated[Floats, Param("Mean stress factor", "", "Y_M")]
    sigma_hoop: Annotated[Floats, Param("Hoop stress at the root from the press fit", "MPa", "sigma_t")]
    sigma_FG: Annotated[Floats, Param("Root strength", "MPa", "sigma_FG")]
    S_F: Annotated[Floats, Param("Root safety", "", "S_F")]
    S_F_static: Annotated[Floats, Param("Static root safety", "", "S_Fst")]


def helix_factor(g: Geometry, edition: int) -> Floats:
    """Y_beta (clause 8). The helix angle counts up to 30 deg."""
    beta = np.minimum(g.beta, np.pi / 6)
    Y_beta = 1 - np.minimum(g.eps_beta, 1) * np.degrees(beta) / 120
    return Y_beta / np.cos(beta) ** 3 if edition == 2019 else Y_beta


def slip_layer(material: Material) -> float:
    """rho' in mm, which sets the notch sensitivity."""
    if material.kind.surface != "soft":
        return 0.003 if material.kind.surface == "hardened" else 0.1005
    yields, layers = (300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)
    return float(np.interp(material.yield_strength_mpa, yields, layers))


def static_notch_factor(material: Material, Y_S: Floats) -> Floats:
    """Y_deltarelT for the static stress (clause 13); it is 1 at the test gear's Y_S of 2."""
    if material.kind.surface != "soft":
        return 0.44 * Y_S + 0.12 if material.kind.surface == "hardened" else 0.2 * Y_S + 0.6
    support, reference = (0.93, 200) if material.iso_class == "St" else (0.82, 300)
    support *= (reference / material.yield_strength_mpa) ** 0.25
    return (1 + support * (Y_S - 1)) / (1 + support)


def surface_factor(material: Material, Rz: float) -> float:
    """Y_RrelT at the reference stress (clause 14)."""
    if material.kind.surface == "nitrided":
        return 1.025 if Rz < 1 else 4.299 - 3.259 * (Rz + 1) ** 0.0058
    if material.iso_class == "St":
        return 1.07 if Rz < 1 else 5.306 - 4.203 * (Rz + 1) ** 0.01
    return 1.12 if Rz < 1 else 1.674 - 0.529 * (Rz + 1) ** 0.1


def rim_factor(rim_over_depth: Floats) -> Floats:
    """Y_B (clause 9)."""
    return np.where(rim_over_depth >= LEAST_RIM, 1, 1.6 * np.log(2.242 / np.maximum(rim_over_depth, 0.05)))


def deep_tooth_factor(g: Geometry, conditions: Conditions) -> Floats:
    """Y_DT, for very accurate teeth of a high contact ratio with a matched tip relief (clause 10)."""
    if conditions.method.accuracy_grade > 4 or not conditions.relief_is_matched:
        return np.ones(1)
    return np.clip(2.366 - 0.666 * g.eps_alpha / np.cos(g.beta_b) ** 2, 0.7, 1)


def root_life_curve(conditions: Conditions) -> LifeCurve:
    """For Y_NT (clause 12)."""
    return LifeCurve(
        static_cycles=conditions.each(lambda m: 1e4 if m.kind.surface == "soft" else 1e3),
        reference_cycles=both([3e6, 3e6]),
        static_factor=conditions.each(lambda m: 1.6 if m.kind.surface == "nitrided" else 2.5),
        last_factor=conditions.method.life_factor_1e10,
    )


def notch_factor(layer: Floats, q_s: Floats) -> Floats:
    """Y_deltarelT at the reference stress, from the slip layer (clause 13). The test gear's q_s is 2.5."""
    return (1 + np.sqrt(0.2 * layer * (1 + 2 * q_s))) / (1 + np.sqrt(1.2 * layer))


def size_factor(m_n: Floats, conditions: Conditions) -> Floats:
    """Y_X at the reference stress (clause 15)."""
    soft = conditions.each(lambda m: m.kind.surface == "soft") > 0
    return np.where(soft, np.clip(1.03 - 0.006 * m_n, 0.85, 1), np.clip(1.05 - 0.01 * m_n, 0.8, 1))


def mean_stress_sensitivity(material: Material, Y_S: Floats) -> Floats:
    """M, the slope of the endurance limit over the mean stress (Annex B)."""
    if material.iso_class == "Eh":
        return np.clip(0.8 - 0.15 * Y_S, 0.2, 0.7)
    return np.full_like(Y_S, 0.4 if material.iso_class == "IF" else 0.3)


def mean_stress_factor(M: Floats, opposite: Floats) -> Floats:
    """Y_M, for a tooth whose other flank takes this share of the load (Annex B)."""
    return 1 / (1 + 1.2 * opposite * (1 - M) / (1 + M))


def hoop_stress_cost(M: Floats) -> Floats:
    """The pulsating strength that a unit of steady tension takes away: on Annex B's line, 2 M / (1 + M)."""
    return 2 * M / (1 + M)


def _with_reversals(conditions: Conditions, M: Floats, stresses: Floats, cycles: Floats) -> tuple[Floats, Floats]:
    """Each reversal as the pulse that does the same damage. The last rows of `stresses` are theirs."""
    gear, opposite, count = np.array([(r.gear, r.opposite, r.count) for r in conditions.reversals]).T[:, :, None, None]
    own = gear == both([0, 1])
    pulses = stresses[len(cycles) :] * np.where(own, 1 / mean_stress_factor(M, opposite), 1e-6)
    counts = np.where(own, count, 0) + 0 * cycles[0]
    return np.concatenate([stresses[: len(cycles)], pulses]), np.concatenate([cycles, counts])


def rate_root(g: Geometry, blank: Blank, conditions: Conditions, cases: Cases, F_t: Floats, loads: Floats) -> Root:
    """`loads` holds K_A K_V K_Fbeta K_Falpha for each case.

    The hoop stress of a press fit is a mean stress. It counts in full against the static strength.
    """
    method, materials = conditions.method, conditions.materials
    form, Y_beta = root_form(g, method.edition), helix_factor(g, method.edition)
    rim = (g.d_f - blank.rim_bore) / (2 * g.depth)
    Y_B, Y_DT = rim_factor(rim), deep_tooth_factor(g, conditions)
    width = np.minimum(g.face, g.b + 2 * g.m_n)
    sigma_F0 = F_t / (width * g.m_n) * form.Y_F * form.Y_S * Y_beta * Y_B * Y_DT
    sigma_F = sigma_F0 * loads[cases.levels].max(axis=0)

    M = np.array([mean_stress_sensitivity(m, Y_S) for m, Y_S in zip(materials, form.Y_S, strict=True)])
    stresses, cycles = sigma_F0 * loads[cases.fatigue, None], load_cycles(g, conditions, cases)

    curve, notch = root_life_curve(conditions), notch_factor(conditions.each(slip_layer), form.q_s)
    static_notch = np.array([static_notch_factor(m, Y_S) for m, Y_S in zip(materials, form.Y_S, strict=True)])
    surface = both([surface_factor(m, Rz) for m, Rz in zip(materials, method.root_roughness_rz_um, strict=True)])
    size = size_factor(g.m_n, conditions)
    limit, hoop = conditions.each(lambda m: m.sigma_Flim), both(conditions.hoop_stress_mpa)

    def strength(stresses: Floats, cycles: Floats) -> Floats:
        N_F = curve.equivalent_cycles(curve.static_factor * static_notch / (notch * surface * size), stresses, cycles)
        Y_NT, Y_deltarelT = curve.life_factor(N_F), curve.between(static_notch, notch, N_F)
        Y_RrelT, Y_X = curve.between(1.0, surface, N_F), curve.between(1.0, size, N_F)
        Y_M = both(conditions.Y_M) * sigma_F / stresses.max(axis=0)
        pulsating = 2 * limit * Y_NT * Y_deltarelT * Y_RrelT * Y_X
        sigma_FG = np.maximum(pulsating - curve.between(1.0, hoop_stress_cost(M), N_F) * hoop, 0) * Y_M
        return np.array(np.broadcast_arrays(N_F, Y_NT, Y_deltarelT, Y_RrelT, Y_X, Y_M, sigma_FG))

    found = strength(
        *(_with_reversals(conditions, M, stresses, cycles) if conditions.reversals else (stresses, cycles))
    )
    if conditions.reversals and hoop.any():  # a hoop stress costs more over a long life than over the few reversals
        one_way = strength(stresses[: len(cycles)], cycles)
        found = np.where(one_way[-1] < found[-1], one_way, found)
    N_F, Y_NT, Y_deltarelT, Y_RrelT, Y_X, Y_M, sigma_FG = found
    static = np.maximum(2 * limit * curve.static_factor * static_notch - hoop, 0) * both(conditions.Y_M)
    return Root(
        form=form,
        Y_beta=Y_beta,
        rim=rim,
        Y_B=Y_B,
        Y_DT=Y_DT,
        sigma_F0=sigma_F0,
        sigma_F=sigma_F,
        sigma_Flim=limit,
        N_F=N_F,
        Y_NT=Y_NT,
        Y_deltarelT=Y_deltarelT,
        Y_RrelT=Y_RrelT,
        Y_X=Y_X,
        Y_M=Y_M,
        sigma_hoop=hoop,
        sigma_FG=sigma_FG,
        S_F=sigma_FG / sigma_F,
        S_F_static=static / (sigma_F0 * loads[cases.peaks].max(axis=0)),
    )
