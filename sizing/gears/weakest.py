"""The thinnest and shortest teeth that a gear's drawing allows. The drawing takes its limits from here."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.gears.geometry import Geometry
from sizing.library.grades import grades_mm

Size = TypeVar("Size", float, Floats)
TIP_GRADE = 9  # the tip diameter is h9
DISTANCE_GRADE = 7  # the centre distance is js7 at the widest


def usual_chamfer(m_n: Real) -> Floats:
    """The greatest radial chamfer of the tips, in mm: 0.05 modules, from 0.05 to 0.5 mm."""
    return np.clip(np.round(0.05 * np.asarray(m_n), 2), 0.05, 0.5)


def thickness_tolerance(j_bn: Size) -> Size:
    """By how much the span of a gear may fall short of the modelled one: a third of its pair's backlash."""
    return j_bn / 3


def weakest_teeth(g: Geometry, chamfers: Sequence[float | None]) -> Geometry:
    """At the least span, with the least tips less their chamfers, and at the longest centre distance.

    Its tip diameters are those at which contact ends. Its tip lands are those of the longest tips, which are thinnest.
    """
    chamfer = np.array([usual_chamfer(g.m_n) if own is None else own + 0 * g.m_n for own in chamfers])
    d_Na = g.d_a - grades_mm(TIP_GRADE, g.d_a) - 2 * chamfer
    thinning = thickness_tolerance(g.j_bn) / (2 * g.m_n * np.sin(g.alpha_n))
    with np.errstate(invalid="ignore"):
        shortened = (np.sqrt(g.d_a**2 - g.d_b**2) - np.sqrt(d_Na**2 - g.d_b**2)) / 2
    parted = grades_mm(DISTANCE_GRADE, g.a) / 2 / np.sin(g.alpha_wt)
    eps_tip = g.eps_tip - (shortened + parted / 2) * g.z / (np.pi * g.d_b)
    eps_alpha = eps_tip.sum(axis=0)
    land_lost = g.d_a * 2 * thinning * np.tan(g.alpha_n) / g.z * np.cos(np.arctan(np.tan(g.beta) * g.d_a / g.d))
    return replace(
        g,
        x_E=g.x_E - thinning,
        d_a=d_Na,
        s_an=g.s_an - land_lost,
        eps_tip=eps_tip,
        eps_alpha=eps_alpha,
        eps_gamma=eps_alpha + g.eps_beta,
    )
