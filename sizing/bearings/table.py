"""The factors and limits of each type of bearing, after the SKF rolling bearing catalogue (2018), as columns."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sizing.base.arrays import Floats
from sizing.bearings.stiffness import approach_factor
from sizing.library.catalogue import BearingData

_WIDE_ROLLERS = re.compile(r"\D*(12|20|22|23|28|29|30|39)\d\d(?!\d)")
_HEAVY_BALLS = re.compile(r"\D*(6[234]\d\d|62[23]\d\d|6[23]/\d+)(?!\d)")  # diameter series 2, 3 and 4
_SMALL_BORE_MM = 12
_BRIEF_RIB_LOAD = 2.9  # over the lasting one


@dataclass(frozen=True)
class Table:
    """Candidate bearings as columns. Forces are in N."""

    bore: Floats
    d_m: Floats
    C: Floats
    C0: Floats
    Pu: Floats
    n_max: Floats  # for lasting running
    n_ref: Floats
    n_limit: Floats
    ball: Floats
    deep_groove: Floats
    f0: Floats
    slope_limit: Floats  # in radians
    e: Floats
    Y1: Floats  # P = Fr + Y1 Fa up to Fa / Fr = e, and X Fr + Y Fa above it
    X: Floats
    Y: Floats
    X0: Floats  # P0 = X0 Fr + Y0 Fa, and at least Fr
    Y0: Floats
    induced: Floats  # the thrust that a radial load makes in a one-way bearing, as a share of it
    tan_alpha: Floats  # of the contact angle of such a bearing, and 0 for any other
    approach: Floats  # see `approach_factor`
    most_thrust: Floats  # a limit on Fa
    most_peak_thrust: Floats
    most_thrust_share: Floats  # and one on Fa / Fr
    preloadable: Floats  # whether thrust presses the rolling elements on their raceways
    k_ball: Floats  # factors of the three forms of minimum load
    k_roller: Floats
    least_load: Floats


Factors = dict[str, float]
_UNLESS_GIVEN: Factors = {
    **dict.fromkeys(("e", "most_thrust", "most_peak_thrust", "most_thrust_share"), math.inf),
    **dict.fromkeys(("Y1", "Y", "Y0", "induced", "tan_alpha", "k_ball", "k_roller", "least_load"), 0),
    **dict.fromkeys(("X", "X0", "preloadable"), 1),
}


def _arcmin(minutes: float) -> Factors:
    return {"slope_limit": math.radians(minutes / 60)}


def _deep_groove(b: BearingData) -> Factors:
    """Thrust up to 0.5 C0, but 0.25 C0 with a bore up to 12 mm and in the light diameter series 8, 9, 0 and 1.

    A bearing whose designation does not show its series counts as light. e and Y follow the load.
    """
    heavy = b.bore_mm > _SMALL_BORE_MM and any(_HEAVY_BALLS.match(name) for name in (b.designation, f"{b.series}00"))
    thrust = (0.5 if heavy else 0.25) * 1000 * b.C0_kN
    limits = {"most_thrust": thrust, "most_peak_thrust": thrust, "k_ball": b.kr or 0.03}
    return {"X": 0.56, "X0": 0.6, "Y0": 0.5} | limits | _arcmin(8)


def _angular_contact(b: BearingData) -> Factors:
    """Of 40 deg."""
    loads = {"e": 1.14, "X": 0.35, "Y": 0.57, "X0": 0.5, "Y0": 0.26, "induced": 1 / 1.14, "tan_alpha": 0.839}
    return loads | {"k_ball": b.kr or 0.1} | _arcmin(2)


def _four_point(b: BearingData) -> Factors:
    return {"e": 0.95, "Y1": 0.66, "X": 0.6, "Y": 1.07, "Y0": 0.58, "least_load": 0.01 * 1000 * b.C_kN} | _arcmin(2)


def _cylindrical(b: BearingData) -> Factors:
    """Ribs take up to half the radial load, and for long the lesser of 4.5 D^1.5 and 2.3 D^1.7 N, lest they break."""
    wide = _WIDE_ROLLERS.match(b.designation)
    by_width = {"e": 0.3, "Y": 0.4} | _arcmin(3) if wide else {"e": 0.2, "Y": 0.6} | _arcmin(4)
    thrust = min(4.5 * b.outside_mm**1.5, 2.3 * b.outside_mm**1.7) if b.ribs else 0
    limits = {"most_thrust": thrust, "most_peak_thrust": _BRIEF_RIB_LOAD * thrust, "most_thrust_share": 0.5}
    return by_width | limits | {"X": 0.92, "preloadable": 0, "k_roller": b.kr or 0.25}


def _tapered(b: BearingData) -> Factors:
    assert b.e and b.Y and b.Y0
    loads = {"e": b.e, "X": 0.4, "Y": b.Y, "X0": 0.5, "Y0": b.Y0, "induced": 0.5 / b.Y, "tan_alpha": 0.4 / b.Y}
    return loads | {"least_load": 0.02 * 1000 * b.C_kN} | _arcmin(3)


def _spherical(b: BearingData) -> Factors:
    assert b.e and b.Y and b.Y2 and b.Y0
    return {"e": b.e, "Y1": b.Y, "X": 0.67, "Y": b.Y2, "Y0": b.Y0, "least_load": 0.01 * 1000 * b.C0_kN} | _arcmin(90)


def _needle(b: BearingData) -> Factors:
    no_thrust = {"most_thrust": 0, "most_peak_thrust": 0, "preloadable": 0}
    return no_thrust | {"least_load": 0.02 * 1000 * b.C_kN} | _arcmin(1)


_OF_TYPE: dict[str, Callable[[BearingData], Factors]] = {
    "deep_groove_ball": _deep_groove,
    "angular_contact_ball": _angular_contact,
    "four_point_ball": _four_point,
    "cylindrical_roller": _cylindrical,
    "tapered_roller": _tapered,
    "spherical_roller": _spherical,
    "needle_cage": _needle,
    "needle_roller": _needle,
}


@lru_cache(maxsize=8192)
def _row(b: BearingData) -> Factors:
    n_ref = b.reference_rpm or b.limiting_rpm
    catalogued = {
        "bore": b.bore_mm,
        "d_m": (b.bore_mm + b.outside_mm) / 2,
        "C": 1000 * b.C_kN,
        "C0": 1000 * b.C0_kN,
        "Pu": 1000 * b.Pu_kN,
        "n_max": min(n_ref, b.limiting_rpm),
        "n_ref": n_ref,
        "n_limit": b.limiting_rpm,
        "ball": b.type.endswith("ball"),
        "deep_groove": b.type == "deep_groove_ball",
        "f0": b.f0 or 12,
        "approach": approach_factor(b),
    }
    return catalogued | _UNLESS_GIVEN | _OF_TYPE[b.type](b)


def table_of(bearings: Sequence[BearingData]) -> Table:
    rows = [_row(bearing) for bearing in bearings]
    return Table(**{key: np.array([row[key] for row in rows], dtype=float) for key in rows[0]})
