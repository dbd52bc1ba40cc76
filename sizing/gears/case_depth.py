"""How deep the hard case of a tooth must be for its load, and how deep its tip lets it be. Depths are in mm.

The rules are those of ISO 6336-5 and AGMA 2101, as recalled.
"""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.gears.geometry import Geometry
from sizing.library.materials import Material

LEAST_RANGE, USUAL_RANGE = 1.25, 1.5  # the greatest depth of a drawing over its least
_U_H_MPA = {"ML": 44_000, "MQ": 66_000, "ME": 66_000}
_DEEPEST_NITRIDING_MM = 0.8
_DEPTHS = np.geomspace(0.786, 1000, 600)  # in half widths of the contact, from where the shear is greatest
_RULING_MODULES = 5


def shear_over_pressure(zeta: Real) -> Floats:
    """The greatest shear stress at the depth zeta, in half widths, under a Hertzian line contact (Johnson, 1985).

    It is 0.300 at most, at zeta = 0.786.
    """
    return zeta - np.square(zeta) / np.sqrt(1 + np.square(zeta))


_SHEARS = shear_over_pressure(_DEPTHS)


def ruling_section(m_n: Real, face: Real) -> Floats:
    """The diameter of the bar that cools in the quench as a tooth does just under its case. It is our own rule."""
    return np.minimum(_RULING_MODULES * m_n, face)


def guide_depth(material: Material, m_n: Real) -> Floats:
    """The least that the endurance limits of ISO 6336-5 presume, whatever the load."""
    if material.kind.surface == "nitrided":
        return np.minimum(0.15 * np.sqrt(m_n), _DEEPEST_NITRIDING_MM / LEAST_RANGE)
    return np.minimum(0.15 * m_n, 0.083 * m_n + 0.67)


def deepest_case(material: Material, m_n: Real, s_an: Real) -> Floats:
    """Against a brittle tip: 0.4 modules and, if carburized, 0.56 of the tip land."""
    if material.kind.surface == "nitrided":
        return np.minimum(0.4 * m_n, _DEEPEST_NITRIDING_MM) + 0 * s_an
    return np.minimum(0.4 * m_n, 0.56 * s_an if material.iso_class == "Eh" else np.inf + s_an)


@dataclass(frozen=True)
class HardCase:
    """What the load on one flank asks of the case of one gear."""

    deepest: Floats
    against_crushing: Floats  # the least depth for the running load
    pressure: Floats  # Hertzian, at the peak
    half_width: Floats  # of that contact
    core_shear_yield: Floats

    @property
    def deepest_least(self) -> Floats:
        """The greatest lower limit that leaves the heat treater a range, in whole hundredths."""
        return np.floor(np.floor(100 * self.deepest) / LEAST_RANGE) / 100

    def core_safety(self, depth: Real) -> Floats:
        """Against yielding of the core under a case of this depth."""
        shear = self.pressure * shear_over_pressure(np.maximum(depth / self.half_width, _DEPTHS[0]))
        return self.core_shear_yield / shear

    def needed(self, safety: float) -> Floats:
        """The least depth for both loads."""
        allowed = self.core_shear_yield / (safety * self.pressure)
        zeta = np.interp(allowed, _SHEARS[::-1], _DEPTHS[::-1], right=0)
        return np.maximum(self.against_crushing, 1.001 * zeta * self.half_width)


def hard_case(g: Geometry, gear: int, material: Material, Z_E: Floats, sigma_H: Floats, peak: Floats) -> HardCase:
    """Of the driver (0) or the driven gear (1), from its contact stress in running and at the peak.

    Against crushing, h_e = sigma_H d_w1 sin(alpha_wt) / (U_H cos(beta_b)) z_2 / (z_1 + z_2) = 2 sigma_H rho / U_H,
    with rho the relative radius of curvature in the normal plane. The half width is 2 sigma_H rho / (pi Z_E^2).
    """
    rho = g.d_w.prod(axis=0) * np.sin(g.alpha_wt) / (2 * g.d_w.sum(axis=0) * np.cos(g.beta_b))
    crushing = 2 * sigma_H * rho / _U_H_MPA[material.quality] * (material.iso_class == "Eh")
    core = material.yield_strength_mpa * material.size_factor(ruling_section(g.m_n, g.face[gear]))
    deepest = deepest_case(material, g.m_n, g.s_an[gear])
    return HardCase(deepest, crushing, peak, 2 * peak * rho / (np.pi * Z_E**2), core / 3**0.5)
