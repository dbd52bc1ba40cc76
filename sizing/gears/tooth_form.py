"""Exact outlines of teeth in the transverse plane. A point is the complex number x + iy.

One outline serves every use: the solid, its mass and its drawings.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np

from sizing.base.arrays import Floats
from sizing.base.errors import ChoiceError
from sizing.gears.geometry import (
    DEDENDUM,
    ROOT_RADIUS,
    Geometry,
    full_root_radius,
    involute,
    transverse_pressure_angle,
    undercut_shift,
)

Curve = Callable[[Floats], Floats]  # points for parameters from 0 to 1
POINT_SHARE = 0.9  # of a pointed tooth's thickness, that is gone at its end
_LEAST_LAND = 2e-4  # modules; the kernel cannot make a face of a narrower land


class Form(Protocol):
    """Teeth all round a circle, with the first centred on the positive x axis."""

    @property
    def teeth(self) -> int: ...
    @property
    def root_radius(self) -> float: ...
    @property
    def tip_radius(self) -> float: ...
    def __hash__(self) -> int: ...
    def curves(self) -> list[Curve]:
        """The curves of one pitch, end to end and anticlockwise."""


@dataclass(frozen=True)
class Arc:
    """A curve that is part of a circle about the axis."""

    radius: float
    start: float
    end: float

    def __call__(self, t: Floats) -> Floats:
        return self.radius * np.exp(1j * (self.start + (self.end - self.start) * t))


def involute_flank(r_b: float, half_base: float, r_from: float, r_to: float) -> Curve:
    """The clockwise flank of a tooth that is 2 half_base wide on its base circle, by roll angle."""
    start, end = (math.sqrt(max((r / r_b) ** 2 - 1, 0)) for r in (r_from, r_to))

    def points(t: Floats) -> Floats:
        roll = start + (end - start) * t
        return r_b * (1 - 1j * roll) * np.exp(1j * (roll - half_base))

    return points


def symmetric_pitch(rising: list[Curve], teeth: int, root_land: bool = True) -> list[Curve]:
    """Complete one flank, given from root to tip, with the tip land, the mirrored flank and the root land."""
    foot, tip = complex(rising[0](np.zeros(1))[0]), complex(rising[-1](np.ones(1))[0])
    curves: list[Curve] = [
        *rising,
        Arc(abs(tip), float(np.angle(tip)), -float(np.angle(tip))),
        *map(_mirrored, reversed(rising)),
    ]
    if root_land:
        curves.append(Arc(abs(foot), -float(np.angle(foot)), 2 * math.pi / teeth + float(np.angle(foot))))
    return curves


def _mirrored(curve: Curve) -> Curve:
    return lambda t: np.conj(curve(1 - t))


def outline(form: Form, points_per_curve: int = 8) -> Floats:
    """The closed outline of all the teeth as a polygon, anticlockwise."""
    t = np.linspace(0, 1, points_per_curve, endpoint=False)
    pitch = np.concatenate([curve(t) for curve in form.curves()])
    return np.outer(np.exp(2j * np.pi * np.arange(form.teeth) / form.teeth), pitch).ravel()


@lru_cache(maxsize=256)
def mean_radius(form: Form) -> float:
    """The radius of the circle that has the outline's area."""
    pitch = np.concatenate([curve(np.linspace(0, 1, 24)) for curve in form.curves()])
    return math.sqrt(form.teeth * (np.conj(pitch[:-1]) * pitch[1:]).imag.sum() / (2 * math.pi))


@dataclass(frozen=True)
class GearForm:
    """The teeth that a basic rack generates: involute flanks and a trochoidal root, undercut if need be."""

    teeth: int
    m_n: float
    alpha_n: float
    beta: float  # its size only
    x: float  # the generating shift
    tip_radius: float
    h_fP: float = DEDENDUM  # of the rack, in modules
    rho_fP: float = ROOT_RADIUS  # where that does not fit, the rack's two rounds meet

    @property
    def pitch_radius(self) -> float:
        return self.teeth * self.m_n / (2 * math.cos(self.beta))

    @property
    def root_radius(self) -> float:
        return self.pitch_radius - self.m_n * (self.h_fP - self.x)

    def curves(self) -> list[Curve]:
        """Raises ChoiceError, for the profile shift, where no such tooth exists."""
        alpha_t = transverse_pressure_angle(self.alpha_n, self.beta)
        r_b = self.pitch_radius * math.cos(alpha_t)
        half_base = (math.pi / 2 + 2 * self.x * math.tan(self.alpha_n)) / self.teeth + involute(alpha_t)
        rho, full = self.rho_fP, full_root_radius(self.alpha_n, self.h_fP)
        has_land = full - rho > _LEAST_LAND
        rho = rho if has_land else full

        def flank_angle(radius: float) -> float:
            return involute(math.acos(min(1, r_b / radius))) - half_base

        if self.root_radius <= 0.1 * self.m_n:
            raise self._impossible("has no room for its roots", "Raise")
        end = math.pi / 2 - self.alpha_n
        if self.x < undercut_shift(self.teeth, self.alpha_n, self.beta, self.h_fP, rho):
            end = self._where_undercut_ends(rho, end, r_b, flank_angle)

        def fillet(t: Floats) -> Floats:
            return self._trochoid(rho, t * end)

        root = fillet(np.linspace(0, 1, 40))
        if abs(root[-1]) > self.tip_radius - 0.01 * self.m_n:
            raise self._impossible("has no involute left below its tip", "Raise" if self.x < 0 else "Lower")
        if np.angle(root).max() > -1e-3 / self.teeth:
            raise self._impossible("is undercut right through", "Raise")
        if -2 * flank_angle(self.tip_radius) * self.tip_radius < _LEAST_LAND * self.m_n:
            raise self._impossible("comes to a point below its tip circle", "Lower" if self.x > 0 else "Raise")
        flank = involute_flank(r_b, half_base, abs(root[-1]), self.tip_radius)
        return symmetric_pitch([fillet, flank], self.teeth, has_land)

    def _trochoid(self, rho: float, tilt: Floats) -> Floats:
        """The point that the rack's tip round cuts where its normal leans by `tilt` from the radial direction.

        A point of the rack cuts when its normal passes through the pitch point. In the transverse plane the
        rack is stretched by 1 / cos(beta), so the round is an ellipse.
        """
        m, r, cos_beta = self.m_n, self.pitch_radius, math.cos(self.beta)
        centre = math.pi / 4 + (self.h_fP - rho) * math.tan(self.alpha_n) + rho / math.cos(self.alpha_n)
        along = m * (rho * np.sin(tilt) - centre) / cos_beta
        height = m * (self.x - self.h_fP + rho * (1 - np.cos(tilt)))
        offset = -height * np.tan(tilt) * cos_beta
        return (r + height + 1j * offset) * np.exp(1j * (along - offset) / r)

    def _where_undercut_ends(self, rho: float, end: float, r_b: float, flank_angle: Callable[[float], float]) -> float:
        """The tilt at which the trochoid comes out through the involute, by bisection."""
        inside, outside = 0.0, end
        for _ in range(55):
            tilt = (inside + outside) / 2
            point = complex(self._trochoid(rho, np.array(tilt)))
            if abs(point) < r_b or np.angle(point) > flank_angle(abs(point)):
                inside = tilt
            else:
                outside = tilt
        return outside

    def _impossible(self, fault: str, verb: str) -> ChoiceError:
        return ChoiceError(
            "profile_shift",
            f"at a shift of {self.x:.3g}, a gear of {self.teeth} teeth {fault}. {verb} the shift or use more teeth.",
        )


def forms_of(g: Geometry) -> list[GearForm]:
    """The two gears of the first candidate."""
    common = float(g.m_n[0]), float(g.alpha_n[0]), float(g.beta[0])
    return [
        GearForm(int(g.z[i, 0]), *common, float(g.x_E[i, 0]), float(g.d_a[i, 0] / 2), rack.dedendum, rack.root_radius)
        for i, rack in enumerate(g.racks)
    ]
