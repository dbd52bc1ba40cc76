"""Geometry of an external cylindrical pair (ISO 21771). Angles are in radians; rack sizes are in modules."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, NamedTuple

import numpy as np

from sizing.base.arrays import Floats
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param

# Basic rack A of ISO 53
ADDENDUM = 1.0
DEDENDUM = 1.25
ROOT_RADIUS = 0.38

LEAST_SHIFT, MOST_SHIFT = -1.0, 1.5  # of any gear in a gearbox


def involute(alpha: Any) -> Any:
    """inv(alpha) = tan(alpha) - alpha."""
    return np.tan(alpha) - alpha


def inverse_involute(value: Any) -> Any:
    """The angle that has this involute, by Newton's method from above."""
    alpha = np.minimum(np.cbrt(3 * value), 1.5)
    for _ in range(20):
        alpha = alpha - (involute(alpha) - value) / np.tan(alpha) ** 2
    return alpha


def transverse_pressure_angle(alpha_n: Any, beta: Any) -> Any:
    return np.arctan(np.tan(alpha_n) / np.cos(beta))


def full_root_radius(alpha_n: Any, h_fP: Any = DEDENDUM) -> Any:
    """The radius at which the rack's two tip rounds meet. No larger one fits."""
    return (np.pi / 4 - h_fP * np.tan(alpha_n)) * np.cos(alpha_n) / (1 - np.sin(alpha_n))


def rack_root_radius(alpha_n: Any) -> Any:
    """Rack A's 0.38 modules or, above 23.2 deg where that no longer fits, the full radius."""
    return np.minimum(ROOT_RADIUS, full_root_radius(alpha_n))


class BasicRack(NamedTuple):
    """In modules."""

    addendum: float
    dedendum: float
    root_radius: float


RACK_KEYS = ("rack_addendum", "rack_dedendum", "rack_root_radius")
ISO_53_RACKS = {
    "A": BasicRack(1, 1.25, 0.38),
    "B": BasicRack(1, 1.25, 0.3),
    "C": BasicRack(1, 1.25, 0.25),
    "D": BasicRack(1, 1.4, 0.39),
}


def basic_rack(
    alpha_n: float, addendum: float | None = None, dedendum: float | None = None, root_radius: float | None = None
) -> BasicRack:
    """What is left out is rack A's, as far as that fits. Raises ChoiceError for a rack that cannot exist."""
    dedendum = dedendum or DEDENDUM
    full = float(full_root_radius(alpha_n, dedendum))
    if full <= 0:
        raise ChoiceError("rack_dedendum", "so deep a rack is pointed at this pressure angle. Use a smaller one.")
    if root_radius and root_radius > full + 0.01:
        raise ChoiceError("rack_root_radius", f"it does not fit this rack. Use at most {full:.3f}.")
    return BasicRack(addendum or ADDENDUM, dedendum, root_radius or min(ROOT_RADIUS, full))


def shift_sum(z_sum: Any, m_n: Any, alpha_n: Any, beta: Any, a: Any) -> Any:
    """x_1 + x_2 of a pair that meshes without backlash at the centre distance a; NaN if the base circles overlap."""
    alpha_t = transverse_pressure_angle(alpha_n, beta)
    with np.errstate(invalid="ignore"):
        alpha_wt = np.arccos(z_sum * m_n / (2 * np.cos(beta)) * np.cos(alpha_t) / a)
    return z_sum * (involute(alpha_wt) - involute(alpha_t)) / (2 * np.tan(alpha_n))


def centre_distance(z_sum: Any, m_n: Any, alpha_n: Any, beta: Any, x_sum: Any) -> Any:
    """The inverse of `shift_sum`."""
    alpha_t = transverse_pressure_angle(alpha_n, beta)
    working = np.maximum(involute(alpha_t) + 2 * x_sum * np.tan(alpha_n) / z_sum, 1e-9)
    return z_sum * m_n / (2 * np.cos(beta)) * np.cos(alpha_t) / np.cos(inverse_involute(working))


def tip_shortening(z_sum: Any, m_n: Any, beta: Any, a: Any, x_sum: Any) -> Any:
    """k <= 0, in modules, which keeps the rack's tip clearance in a shifted pair."""
    return np.minimum(0, a / m_n - z_sum / (2 * np.cos(beta)) - x_sum)


def generating_shift(x: Any, m_n: Any, alpha_n: Any, j_bn: Any) -> Any:
    """x_E of a gear that gives up half of the pair's normal backlash j_bn."""
    return x - j_bn / (4 * m_n * np.sin(alpha_n))


def usual_backlash(m_n: Any, a: Any) -> Any:
    """Normal backlash in mm: the least that ISO/TR 10064-2 recommends, and at most 0.14 + 0.07 m_n."""
    return np.round(np.minimum(2 / 3 * (0.06 + 0.0005 * a + 0.03 * m_n), 0.14 + 0.07 * m_n), 2)


def undercut_shift(z: Any, alpha_n: Any, beta: Any, h_fP: Any, rho_fP: Any) -> Any:
    """The least generating shift at which the rack's straight flank does not undercut."""
    alpha_t = transverse_pressure_angle(alpha_n, beta)
    return h_fP - rho_fP * (1 - np.sin(alpha_n)) - z * np.sin(alpha_t) ** 2 / (2 * np.cos(beta))


@dataclass(frozen=True)
class Geometry:
    """A pair's defining values and all that follows from them."""

    z: Floats
    m_n: Floats
    alpha_n: Floats
    beta: Floats  # its size only; the hand does not affect the rating
    h_aP: Floats
    h_fP: Floats
    rho_fP: Floats
    face: Floats  # each gear's own width
    u: Annotated[Floats, Param("Ratio, driven over driver", "", "u")]
    a: Annotated[Floats, Param("Working centre distance", "mm", "a_w")]
    b: Annotated[Floats, Param("Common face width", "mm", "b_w")]
    m_t: Annotated[Floats, Param("Transverse module", "mm", "m_t")]
    p_t: Annotated[Floats, Param("Transverse pitch", "mm", "p_t")]
    alpha_t: Annotated[Floats, Param("Transverse pressure angle", "deg", "alpha_t", radians=True)]
    alpha_wt: Annotated[Floats, Param("Working pressure angle", "deg", "alpha_wt", radians=True)]
    beta_b: Annotated[Floats, Param("Base helix angle", "deg", "beta_b", radians=True)]
    x: Annotated[Floats, Param("Nominal profile shift", "", "x")]
    x_E: Annotated[Floats, Param("Generating profile shift", "", "x_E")]
    x_min: Annotated[Floats, Param("Least shift without undercut", "", "x_min")]
    d: Annotated[Floats, Param("Reference diameter", "mm", "d")]
    d_b: Annotated[Floats, Param("Base diameter", "mm", "d_b")]
    d_w: Annotated[Floats, Param("Working pitch diameter", "mm", "d_w")]
    d_a: Annotated[Floats, Param("Tip diameter", "mm", "d_a")]
    d_f: Annotated[Floats, Param("Root diameter", "mm", "d_f")]
    z_n: Annotated[Floats, Param("Virtual number of teeth", "", "z_n")]
    s_an: Annotated[Floats, Param("Normal tip land", "mm", "s_an")]
    c: Annotated[Floats, Param("Clearance at the tip", "mm", "c")]
    form_reserve: Annotated[Floats, Param("Unused involute at the root, along the line of action", "mm")]
    zeta: Annotated[Floats, Param("Specific sliding at the root", "", "zeta")]
    eps_tip: Floats  # each gear's addendum contact ratio
    j_bn: Annotated[Floats, Param("Working normal backlash", "mm", "j_bn")]
    eps_alpha: Annotated[Floats, Param("Transverse contact ratio", "", "eps_alpha")]
    eps_beta: Annotated[Floats, Param("Overlap ratio", "", "eps_beta")]
    eps_gamma: Annotated[Floats, Param("Total contact ratio", "", "eps_gamma")]

    @property
    def depth(self) -> Floats:
        """Whole tooth depth h."""
        return (self.d_a - self.d_f) / 2

    @property
    def racks(self) -> list[BasicRack]:
        """Of the first candidate."""
        return [BasicRack(*(float(size[i, 0]) for size in (self.h_aP, self.h_fP, self.rho_fP))) for i in (0, 1)]


def with_faces(g: Geometry, face: Floats) -> Geometry:
    """The same teeth at other widths."""
    b = face.min(axis=0)
    eps_beta = b * np.sin(g.beta) / (np.pi * g.m_n)
    return replace(g, face=face, b=b, eps_beta=eps_beta, eps_gamma=g.eps_alpha + eps_beta)


def pair_geometry(
    *,
    z: Floats,
    m_n: Floats,
    alpha_n: Floats,
    beta: Floats,
    face: Floats,
    a: Floats,
    x: Floats,
    x_E: Floats,
    d_a: Floats | None = None,
    racks: Sequence[BasicRack] | None = None,
) -> Geometry:
    """Left out, both racks are A of ISO 53 and the tips are shortened to keep its clearance.

    The working pressure angle follows from the centre distance; Santagata (2018) 2.7 has no profile shift.
    A pair that cannot exist gets NaN, which fails every check.
    """
    h_aP, h_fP, rho_fP = np.array(racks or [ISO_53_RACKS["A"]] * 2).T[:, :, None]
    if racks is None:
        rho_fP = rack_root_radius(alpha_n) * np.ones((2, 1))
    with np.errstate(invalid="ignore", divide="ignore"):
        alpha_t = transverse_pressure_angle(alpha_n, beta)
        beta_b = np.arcsin(np.sin(beta) * np.cos(alpha_n))
        z_sum, b = z.sum(axis=0), face.min(axis=0)
        m_t, d = m_n / np.cos(beta), z * m_n / np.cos(beta)
        d_b = d * np.cos(alpha_t)
        alpha_wt = np.arccos(d_b.sum(axis=0) / (2 * a))
        if d_a is None:
            d_a = d + 2 * m_n * (h_aP + x + tip_shortening(z_sum, m_n, beta, a, x.sum(axis=0)))
        d_f = d - 2 * m_n * (h_fP - x_E)

        rho_tip = np.sqrt(d_a**2 - d_b**2) / 2  # radii of curvature where contact ends and starts
        rho_start = a * np.sin(alpha_wt) - rho_tip[::-1]
        x_min = undercut_shift(z, alpha_n, beta, h_fP, rho_fP)
        rho_form = np.maximum(x_E - x_min, 0) * m_n / np.sin(alpha_t)
        eps_tip = (rho_tip - d_b / 2 * np.tan(alpha_wt)) * z / (np.pi * d_b)
        eps_alpha, eps_beta = eps_tip.sum(axis=0), b * np.sin(beta) / (np.pi * m_n)

        half_tip = (np.pi / 2 + 2 * x_E * np.tan(alpha_n)) / z + involute(alpha_t) - involute(np.arccos(d_b / d_a))
        tight = shift_sum(z_sum, m_n, alpha_n, beta, a)
        return Geometry(
            z=z,
            m_n=m_n,
            alpha_n=alpha_n,
            beta=beta,
            h_aP=h_aP,
            h_fP=h_fP,
            rho_fP=rho_fP,
            face=face,
            u=z[1] / z[0],
            a=a,
            b=b,
            m_t=m_t,
            p_t=np.pi * m_t,
            alpha_t=alpha_t,
            alpha_wt=alpha_wt,
            beta_b=beta_b,
            x=x,
            x_E=x_E,
            x_min=x_min,
            d=d,
            d_b=d_b,
            d_w=d_b / np.cos(alpha_wt),
            d_a=d_a,
            d_f=d_f,
            z_n=z / (np.cos(beta_b) ** 2 * np.cos(beta)),
            s_an=d_a * half_tip * np.cos(np.arctan(np.tan(beta) * d_a / d)),
            c=a - (d_a + d_f[::-1]) / 2,
            form_reserve=rho_start - rho_form,
            zeta=1 - rho_tip[::-1] * z / (rho_start * z[::-1]),
            eps_tip=eps_tip,
            j_bn=2 * m_n * np.sin(alpha_n) * (tight - x_E.sum(axis=0)),
            eps_alpha=eps_alpha,
            eps_beta=eps_beta,
            eps_gamma=eps_alpha + eps_beta,
        )
