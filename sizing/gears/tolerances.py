"""Flank tolerances of ISO 1328-1, in um: the 2013 edition for ISO 6336:2019, and the 1995 one for 2006."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sizing.base.arrays import Floats
from sizing.base.parameters import Param

_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)


@dataclass(frozen=True)
class Tolerances:
    f_p: Annotated[Floats, Param("Single pitch tolerance", "um", "f_pT")]
    F_p: Annotated[Floats, Param("Total cumulative pitch tolerance", "um", "F_pT")]
    f_falpha: Annotated[Floats, Param("Profile form tolerance", "um", "f_falphaT")]
    F_alpha: Annotated[Floats, Param("Total profile tolerance", "um", "F_alphaT")]
    f_Hbeta: Annotated[Floats, Param("Helix slope tolerance", "um", "f_HbetaT")]
    F_beta: Annotated[Floats, Param("Total helix tolerance", "um", "F_betaT")]


def _rounded(value: Floats) -> Floats:
    steps = 10.0 - 8 * (value >= 5) - (value > 10)  # in one micrometre
    return np.floor(value * steps + 0.5) / steps


def _range_mean(value: Floats, limits: tuple[float, ...]) -> Floats:
    """The geometric mean of the size range that holds the value."""
    edges = np.array(limits)
    upper = np.clip(np.searchsorted(edges, value), 1, len(edges) - 1)
    return np.sqrt(edges[upper - 1] * edges[upper])


def tolerances(d: Floats, m: Floats, b: Floats, grade: int, edition: int) -> Tolerances:
    """For gears of reference diameter d, normal module m and face width b. `edition` is that of ISO 6336."""
    if edition == 2006:
        root_d, m, root_b = (
            np.sqrt(_range_mean(d, _DIAMETERS)),
            _range_mean(m, _MODULES),
            _range_mean(b, _WIDTHS) ** 0.5,
        )
        class_5 = (
            0.3 * (m + 0.4 * root_d) + 4,
            0.3 * m + 1.25 * root_d + 7,
            2.5 * np.sqrt(m) + 0.17 * root_d + 0.5,
            3.2 * np.sqrt(m) + 0.22 * root_d + 0.7,
            0.07 * root_d + 0.45 * root_b + 3,
            0.1 * root_d + 0.63 * root_b + 4.2,
        )
    else:
        root_d, root_b = np.sqrt(d), np.sqrt(b)
        f_falpha, f_Hbeta = 0.55 * m + 5 + 0 * d, 0.05 * root_d + 0.35 * root_b + 4
        class_5 = (
            0.001 * d + 0.4 * m + 5,
            0.002 * d + 0.55 * root_d + 0.7 * m + 12,
            f_falpha,
            np.sqrt(f_falpha**2 + (0.4 * m + 0.001 * d + 4) ** 2),
            f_Hbeta,
            np.sqrt(f_Hbeta**2 + (0.07 * root_d + 0.45 * root_b + 4) ** 2),
        )
    return Tolerances(*(_rounded(value * 2 ** ((grade - 5) / 2)) for value in class_5))


def squaring_run_out(F_beta: float, diameter: float, face_width: float) -> float:
    """0.2 (D / b) F_beta, of a face of diameter D that squares a gear (ISO/TR 10064-3), and 5 um at the finest."""
    return max(0.2 * diameter / face_width * F_beta, 5)
