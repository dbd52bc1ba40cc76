import math

import pytest

from exporters.drawings.lettering import mm
from exporters.drawings.teeth_tables import size_by_pins
from exporters.drawings.tolerances import axis_tolerances, toleranced
from sizing.joints.spline import spline_geometry
from sizing.library.grades import grade_mm
from sizing.model.design import Mesh


@pytest.mark.parametrize(
    ("size", "zone", "limits"),
    [
        (35, "k5", "+0.013/+0.002"),
        (60, "m6", "+0.03/+0.011"),
        (15, "js5", "+0.004/-0.004"),
        (72, "H7", "+0.03/0"),
        (45, "G6", "+0.025/+0.009"),
        (62, "M6", "-0.005/-0.024"),
        (80, "f8", "-0.03/-0.076"),
        (10, "P9", "-0.015/-0.051"),
        (65, "S7", "-0.042/-0.072"),
        (1.85, "H13", "+0.14/0"),
    ],
)
def test_limits_are_those_that_iso_286_2_tabulates(size, zone, limits):
    assert toleranced("d", zone, size) == f"d {zone} ({limits})"


@pytest.mark.parametrize("sizes", [(500, 630), (630, 800), (800, 1000), (1000, 1250), (1600, 2000), (2500, 3150)])
def test_the_large_grades_follow_the_standards_formula(sizes):
    unit = 0.004 * math.sqrt(math.prod(sizes)) + 2.1
    for grade, units in zip(range(5, 10), (7, 10, 16, 25, 40), strict=True):
        assert 1000 * grade_mm(grade, sizes[1]) == pytest.approx(units * unit, rel=0.06)


@pytest.mark.parametrize("inside", [False, True])
def test_a_pin_that_touches_on_the_pitch_circle_has_its_closed_form(inside):
    """Its middle lies on the flank's normal there, and on the middle of the space."""
    form, r, alpha, half = spline_geometry(24, 2, 30).shaft_form, 24, math.radians(30), math.pi / 48
    at_pin = alpha - half if inside else alpha + half
    pin = 2 * r * math.cos(alpha) * abs(math.tan(at_pin) - math.tan(alpha))
    expected = 2 * r * math.cos(alpha) / math.cos(at_pin) + (-pin if inside else pin)
    assert size_by_pins(form, math.pi, pin, inside) == pytest.approx(expected)


def test_the_housing_may_use_a_third_of_the_rated_lead_error_and_a_quarter_of_the_backlash(either):
    for mesh in either.design.all(Mesh):
        t, rating = axis_tolerances(either, mesh), either.meshes[mesh.name]
        f_ma = float(rating.all_factors.face.f_ma.max())
        assert 0.85 * f_ma / 3 < 1000 * t.skew * t.face_width / t.span <= f_ma / 3
        assert 2 * t.either_way * math.sin(rating.geometry.alpha_wt.item()) < 0.3 * rating.drawn.mounted_backlash_mm


def test_a_figure_keeps_the_zeros_before_its_point():
    assert [mm(350, 0), mm(100.0), mm(0.5), mm(-0.001)] == ["350", "100", "0.5", "0"]
