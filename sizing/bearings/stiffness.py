"""How far a bearing gives under load. It is an estimate, as catalogues do not give the rolling elements."""

import math
from typing import NamedTuple

from sizing.library.catalogue import BearingData

LEAST_LOAD = 0.02  # of C0, so that a lightly loaded bearing is not taken to be slack
BALL_EXPONENT, ROLLER_EXPONENT = 2 / 3, 0.9  # of the load, in the deflection
_TOP_ELEMENT = 5  # it carries this many times F / Z (Harris, 2001)
_AXIAL_SHARE = {"deep_groove_ball": 0.1, "cylindrical_roller": 0.1, "angular_contact_ball": 1.4, "four_point_ball": 1.0}
# The diameter of a roller over the bearing's section, and its length over the width
_ROLLERS = {
    "cylindrical_roller": (0.48, 0.62),
    "needle_roller": (0.4, 0.75),
    "tapered_roller": (0.36, 0.6),
    "spherical_roller": (0.38, 0.3),
}


class RollingElements(NamedTuple):
    in_a_row: int
    diameter: float
    length: float  # 0 for balls
    rows: int = 1


def rolling_elements(b: BearingData) -> RollingElements:
    """Of usual proportions."""
    round_trip = math.pi * (b.bore_mm + b.outside_mm) / 2
    if b.type == "needle_cage":
        return RollingElements(int(round_trip / (1.7 * b.section)), b.section, 0.8 * b.width_mm)
    if b.type.endswith("ball"):
        diameter = min(0.58 * b.section, 0.7 * b.width_mm)
        return RollingElements(2 * int(round_trip / (3 * diameter)), diameter, 0.0)
    diameter, length = _ROLLERS[b.type][0] * b.section, _ROLLERS[b.type][1] * b.width_mm
    rows = 2 if b.type == "spherical_roller" else 1
    return RollingElements(2 * int(round_trip / (2.6 * diameter)), diameter, length, rows)


def approach_factor(b: BearingData) -> float:
    """The raceways approach by this times (Z Q)^p mm, where each of the Z elements carries Q newtons (Palmgren)."""
    count, diameter, length, rows = rolling_elements(b)
    if length:
        return 7.68e-5 / (count * rows) ** ROLLER_EXPONENT / length**0.8
    return 4.36e-4 / math.cbrt(count**2 * diameter)


def _exponent(b: BearingData) -> float:
    return BALL_EXPONENT if b.type.endswith("ball") else ROLLER_EXPONENT


def secant_stiffness(b: BearingData, load_n: float, play_mm: float = 0.0) -> float:
    """The radial load over how far it moves the shaft, in N/mm. The shaft first crosses half of the radial play."""
    F = max(load_n, LEAST_LOAD * 1000 * b.C0_kN)
    return F / (approach_factor(b) * (_TOP_ELEMENT * F) ** _exponent(b) + play_mm / 2)


def bearing_stiffness(b: BearingData, load_n: float) -> tuple[float, float]:
    """Radial and axial, in N/mm, for a small change of this load. The axial one is 2 tan^2(alpha) times the radial."""
    radial = secant_stiffness(b, load_n) / _exponent(b)
    return radial, radial * _AXIAL_SHARE.get(b.type, 2 * ((b.e or 0.3) / 1.5) ** 2)
