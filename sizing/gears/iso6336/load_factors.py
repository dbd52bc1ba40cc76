"""The general influence factors of ISO 6336-1 in every load case, in the order in which each needs the others."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sizing.base.arrays import Floats
from sizing.base.parameters import Param
from sizing.gears.blank import Blank
from sizing.gears.cases import Cases
from sizing.gears.conditions import Conditions, Modifications, NamedModifications
from sizing.gears.geometry import Geometry
from sizing.gears.iso6336 import dynamic, face_load, modifications, stiffness, transverse
from sizing.gears.iso6336.pitting import contact_ratio_factor
from sizing.gears.iso6336.running_in import running_in, worn_relief
from sizing.gears.tolerances import Tolerances

_F_ZCA = {"matched_to_load": 1.0, "from_experience": 1.07, "none": 1.2}


@dataclass(frozen=True)
class FaceLoad:
    slope: Floats  # the helix slope modification that was rated
    crowning: Floats  # and the crowning
    f_sh: Annotated[Floats, Param("Misalignment from deflection", "um", "f_sh")]
    elastic_gap_um: Annotated[Floats, Param("The same, positive where it opens towards +X", "um")]
    f_ma: Annotated[Floats, Param("Misalignment from manufacture", "um", "f_ma")]
    F_betax: Annotated[Floats, Param("Misalignment before running in", "um", "F_betax")]
    F_betay: Annotated[Floats, Param("Misalignment after running in", "um", "F_betay")]
    C_beta_net: Annotated[Floats, Param("Crowning at its worse limit, less the bow", "um", "C_beta")]
    K_Hbeta: Annotated[Floats, Param("Face load factor, flank", "", "K_Hbeta")]


@dataclass(frozen=True)
class LoadFactors:
    """With a row for each load case."""

    tip_relief: Floats  # that was rated, in um
    least_relief: Floats  # its lower limit
    deflection: Floats  # of the teeth, in um
    c_prime: Annotated[Floats, Param("Single tooth stiffness", "N/(mm um)", "c'")]
    c_gamma_alpha: Annotated[Floats, Param("Mesh stiffness", "N/(mm um)", "c_gamma_alpha")]
    c_gamma_beta: Annotated[Floats, Param("Mesh stiffness for the face load", "N/(mm um)", "c_gamma_beta")]
    N: Annotated[Floats, Param("Resonance ratio", "", "N")]
    K_V: Annotated[Floats, Param("Dynamic factor", "", "K_V")]
    face: FaceLoad
    K_Fbeta: Annotated[Floats, Param("Face load factor, root", "", "K_Fbeta")]
    K_Halpha: Annotated[Floats, Param("Transverse load factor, flank", "", "K_Halpha")]
    K_Falpha: Annotated[Floats, Param("Transverse load factor, root", "", "K_Falpha")]
    f_ZCa: Annotated[Floats, Param("Factor for the tip relief", "", "f_ZCa")]

    @property
    def K_Hbeta(self) -> Floats:
        return self.face.K_Hbeta


@dataclass(frozen=True)
class _Loaded:
    """What the face load is found from."""

    g: Geometry
    tolerance: Tolerances
    conditions: Conditions
    cases: Cases
    v: Floats
    K_V: Floats
    w_m: Floats
    c_gamma_beta: Floats

    def worn(self, F_betax: Floats) -> Floats:
        return F_betax - running_in(F_betax, self.v, self.conditions, across_face=True)

    def face_factor(self, gap: Floats, crowning: Floats) -> Floats:
        return self.conditions.factor(
            "K_Hbeta", face_load.flank_face_factor(gap, crowning, self.c_gamma_beta, self.w_m)
        )

    def by_method_c(self, named: NamedModifications) -> FaceLoad:
        """A crowning that is given as an amount takes the place of the credit for one that is named."""
        f_Hbeta, none = self.tolerance.f_Hbeta, np.zeros(1)
        f_sh = face_load.deflection_gap(self.w_m, self.g, named.shaft_bending, self.conditions.double_helical)
        f_ma, helix = face_load.manufacturing_gap(f_Hbeta), named.helix
        if named.crowning_um is not None:
            helix = "helix_correction" if "correction" in helix else "none"
        F_betax = face_load.initial_gap(f_sh, f_ma, face_load.SHARES_LEFT[helix], self.w_m, f_Hbeta)
        F_betay = self.worn(F_betax) if named.misalignment_um is None else none + named.misalignment_um
        crowning = none + (named.crowning_um or 0)
        return FaceLoad(
            none, crowning, f_sh, f_sh, f_ma, F_betax, F_betay, crowning, self.face_factor(F_betay, crowning)
        )

    def from_the_gap(self, amounts: Modifications) -> FaceLoad:
        """One slope and one crowning serve every case, and the tolerances widen what gap is left.

        The give of the shafts eases the elastic gap. No credit is taken for its easing the tolerances too.
        """
        gap = modifications.elastic_gap(self.g, self.conditions, self.cases, self.w_m, self.K_V)
        if amounts.slope is None:
            slope = modifications.usual_slope(gap, self.cases, amounts)
        else:
            slope = np.atleast_1d(amounts.slope)
        f_ma = face_load.housed_gap(self.tolerance.f_Hbeta, self.g.alpha_wt)
        tolerated = np.hypot(f_ma, 1000 * self.cases.scatter * self.g.b)
        elastic = abs(gap.slope + slope) + gap.swing
        if amounts.crowning is not None:
            crowning = amounts.crowning * self.g.b / (amounts.crowned_width or self.g.b)
        else:
            crowning = modifications.usual_crowning(gap, self.worn(elastic + tolerated), self.cases, amounts)
        if self.cases.compliance.any():
            rigid = self.face_factor(elastic + tolerated, crowning + modifications.tolerance_of(crowning) - gap.bow)
            elastic = elastic * face_load.share_left_by_shafts(
                self.cases.compliance, self.c_gamma_beta, self.g.b, rigid
            )
        F_betax = np.maximum(elastic + tolerated, 0.005 * self.w_m)
        F_betay = self.worn(F_betax)
        if amounts.crowning is None:
            crowning = np.minimum(crowning, modifications.usual_crowning(gap, F_betay, self.cases, amounts))
        tolerance = modifications.tolerance_of(crowning)
        least, most = crowning - tolerance - gap.bow, crowning + tolerance - gap.bow
        K_least, K_most = self.face_factor(F_betay, least), self.face_factor(F_betay, most)
        net, K_Hbeta = np.where(K_most > K_least, most, least), np.maximum(K_least, K_most)
        return FaceLoad(slope, crowning, abs(gap.slope) + gap.swing, gap.slope, f_ma, F_betax, F_betay, net, K_Hbeta)


def _tip_relief(conditions: Conditions, cases: Cases, C_eff: Floats) -> tuple[Floats, Floats, Floats]:
    """The amount, its tolerance, and f_ZCa (ISO 6336-2, 6.2).

    An amount that suits the load earns the 1.07 of a relief from experience, never the 1 of a full contact analysis.
    """
    stated = conditions.modifications
    if isinstance(stated, NamedModifications):
        return np.array([stated.tip_relief_um or 0.0]), np.zeros(1), np.array([_F_ZCA[stated.profile]])
    if stated.tip_relief is None:
        C_a = modifications.usual_relief(C_eff, cases, stated)
    else:
        C_a = np.atleast_1d(stated.tip_relief)
    gain = (_F_ZCA["none"] - _F_ZCA["from_experience"]) * modifications.relief_suitability(C_a, C_eff)
    return C_a, modifications.tolerance_of(C_a), _F_ZCA["none"] - gain


def load_factors(
    g: Geometry, blank: Blank, tolerance: Tolerances, conditions: Conditions, cases: Cases, F_t: Floats, v: Floats
) -> LoadFactors:
    """F_t and v are the nominal ones. K_V is the greatest in each case's range of speeds.

    Santagata (2018) eq. 2.76 sets K_Hbeta = 1 / (K_A K_V), which cancels both; here it comes from the misalignment.
    """
    method, stated = conditions.method, conditions.modifications
    w, v = F_t * cases.load / g.b, v * cases.fastest
    E = conditions.each(lambda material: material.youngs_modulus_mpa)
    c_prime = conditions.factor("c_prime", stiffness.single_stiffness(g, blank, E, w))
    c_gamma_alpha = conditions.factor("c_gamma_alpha", stiffness.mesh_stiffness(c_prime, g.eps_alpha))
    c_gamma_beta = stiffness.face_stiffness(c_gamma_alpha)

    C_eff = modifications.tooth_deflection(g, w, c_prime, c_gamma_alpha)
    C_a, allowance, f_ZCa = _tip_relief(conditions, cases, C_eff)
    limits = (np.where(C_a > 0, C_a + side * allowance, worn_relief(conditions)) for side in (-1, 1))
    B_k = np.maximum(*(dynamic.relief_term(c_prime, w, limit, method.accuracy_grade) for limit in limits))
    f_pb, f_falpha = tolerance.f_p.max(axis=0) * np.cos(g.alpha_t), tolerance.f_falpha.max(axis=0)
    B_p, B_f = (c_prime * (f - running_in(f, v, conditions)) / w for f in (f_pb, f_falpha))
    N = dynamic.resonance_ratio(g, blank, c_gamma_alpha, conditions)
    K_V, N = dynamic.worst_dynamic_factor(N * cases.slowest, N * cases.fastest, g.eps_gamma, w, B_p, B_f, B_k)
    K_V = conditions.factor("K_V", K_V)

    loaded = _Loaded(g, tolerance, conditions, cases, v, K_V, w * K_V, c_gamma_beta)
    face = loaded.by_method_c(stated) if isinstance(stated, NamedModifications) else loaded.from_the_gap(stated)

    f = np.maximum(f_pb, f_falpha) * (0.5 if conditions.relief_is_matched else 1)
    f_eff = f - running_in(f, v, conditions)
    K = transverse.transverse_factor(g.eps_gamma, c_gamma_alpha, f_eff, loaded.w_m * face.K_Hbeta)
    K = conditions.factor("K_Halpha", K)
    return LoadFactors(
        tip_relief=C_a,
        least_relief=C_a - allowance,
        deflection=C_eff,
        c_prime=c_prime,
        c_gamma_alpha=c_gamma_alpha,
        c_gamma_beta=c_gamma_beta,
        N=N,
        K_V=K_V,
        face=face,
        K_Fbeta=conditions.factor("K_Fbeta", face_load.root_face_factor(face.K_Hbeta, g)),
        K_Halpha=conditions.factor("K_Halpha", transverse.flank_transverse_factor(K, g, contact_ratio_factor(g))),
        K_Falpha=conditions.factor("K_Falpha", transverse.root_transverse_factor(K, g)),
        f_ZCa=f_ZCa if method.edition == 2019 else np.ones(1),
    )
