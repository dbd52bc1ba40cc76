"""The load zones of two opposed angular contact or tapered bearings, at a given end play (Sjovall; Harris, 2001).

Element i carries Q_max (1 - (1 - cos(psi_i)) / (2 eps))^n, so eps = 0.5 loads half of the ring, as ISO 281 presumes.
End play narrows the zone, and crowds the load on fewer elements. Rings, shaft and housing are taken as rigid.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.bearings.stiffness import BALL_EXPONENT, ROLLER_EXPONENT
from sizing.bearings.table import Table

_EPS = np.geomspace(1e-3, 1e4, 420)
_HALVINGS = 17
_SPARE_THRUSTS_N = 1e-2, 1e8  # the range that the halving starts from
_LEAST_LOAD_N = 1.0


def sjovall_integrals(eps: Real, ball: bool) -> tuple[Floats, Floats, Floats]:
    """J_r and J_a, and J_1: the mean load on the turning ring that does the same damage, over Q_max."""
    eps = np.asarray(eps)[..., None]
    n, power = (1 / BALL_EXPONENT, 3) if ball else (1 / ROLLER_EXPONENT, 4)
    zone = np.arccos(np.maximum(1 - 2 * eps, -1))
    psi = zone * (np.arange(200) + 0.5) / 200
    Q, share = (1 - (1 - np.cos(psi)) / (2 * eps)) ** n, zone[..., 0] / np.pi
    return share * (Q * np.cos(psi)).mean(-1), share * Q.mean(-1), (share * (Q**power).mean(-1)) ** (1 / power)


@cache
def _columns(ball: bool) -> tuple[Floats, Floats, Floats, Floats]:
    """For each eps: ln(F_a / (F_r tan(alpha)) - 1), by which it is looked up, J_a, and the two factors of `Zone`."""
    (J_r, J_a, J_1), (half_r, _, half_1) = sjovall_integrals(_EPS, ball), sjovall_integrals(0.5, ball)
    narrow = _EPS < 0.5
    crowding = np.where(narrow, J_1 / J_r * half_r / half_1, 1), np.where(narrow, half_r / J_r, 1)
    return np.log(J_a / J_r - 1), J_a, *crowding


@dataclass(frozen=True)
class Zone:
    """Of one bearing of the pair."""

    thrust: Floats
    crowding: Floats  # by which the equivalent dynamic load is more than the radial one
    static_crowding: Floats  # and the load on the top element more than in half a ring
    travel: Floats  # of the inner ring in the outer one, radial


class _Loaded:
    """One bearing under its radial load, at any thrust."""

    def __init__(self, t: Table, Fr: Floats) -> None:
        self.t, self.least_thrust = t, np.maximum(Fr, _LEAST_LOAD_N) * t.tan_alpha  # with one element loaded
        self.kinds = [_columns(bool(ball)) for ball in np.unique(t.ball)]

    def _looked_up(self, Fa: Floats, column: int) -> Floats:
        """Column 0 stands for eps."""
        spare = np.log(np.maximum(Fa / self.least_thrust - 1, 1e-12))
        found = [np.interp(spare, kind[0], kind[column] if column else _EPS) for kind in self.kinds]
        return np.where(self.t.ball, found[-1], found[0])

    def axial_approach(self, Fa: Floats) -> Floats:
        """delta_a sin(alpha) = delta_max (1 - 1 / (2 eps)). It is negative where the rings have parted."""
        return squeeze(self.t, Fa / self._looked_up(Fa, 1)) * (1 - 0.5 / self._looked_up(Fa, 0))

    def zone(self, Fa: Floats) -> Zone:
        """delta_r cos(alpha) = delta_max / (2 eps)."""
        travel = squeeze(self.t, Fa / self._looked_up(Fa, 1)) * self.t.tan_alpha / (2 * self._looked_up(Fa, 0))
        return Zone(Fa, self._looked_up(Fa, 2), self._looked_up(Fa, 3), travel)


def squeeze(t: Table, Fa: Real) -> Floats:
    """By how many mm a thrust alone pushes the rings together."""
    sin_alpha = t.tan_alpha / np.hypot(1, t.tan_alpha)
    return t.approach * (Fa / sin_alpha) ** np.where(t.ball, BALL_EXPONENT, ROLLER_EXPONENT) / sin_alpha


def opposed_zones(
    left: Table, right: Table, Fr_left: Floats, Fr_right: Floats, K_a: Floats, end_play: Real, spring_n: float = 0.0
) -> tuple[Zone, Zone]:
    """`left` stops the shaft towards -X, and `right` takes the thrust K_a towards +X. A preload is a negative play.

    The two thrusts differ by K_a, and the two axial approaches add up to minus the play. A spring behind `left` takes
    up the play, until the load pushes it back to its stop.
    """
    first, second = _Loaded(left, Fr_left), _Loaded(right, Fr_right)
    least = np.maximum(first.least_thrust, second.least_thrust - K_a)
    low, high = np.log(_SPARE_THRUSTS_N)
    spare, step = np.full_like(least, (low + high) / 2), (high - low) / 4
    for _ in range(_HALVINGS):
        Fa = least + np.exp(spare)
        spare -= step * np.sign(first.axial_approach(Fa) + second.axial_approach(Fa + K_a) + end_play)
        step /= 2
    Fa = np.maximum(least + np.exp(spare), spring_n)
    return first.zone(Fa), second.zone(Fa + K_a)
