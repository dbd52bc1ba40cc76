import math

import numpy as np
import pytest

from sizing.gears.case_depth import HardCase, shear_over_pressure


def test_the_shear_under_a_line_contact_is_that_of_johnson():
    """Contact Mechanics, 4.2: 0.30 of the pressure at 0.78 half widths, and half the difference of the two stresses."""
    depths = np.linspace(0.01, 5, 2000)
    shears = shear_over_pressure(depths)
    assert (shears.max(), depths[shears.argmax()]) == pytest.approx((0.30, 0.786), abs=0.002)
    sigma_z = 1 / np.hypot(1, depths)
    sigma_x = (1 + 2 * depths**2) * sigma_z - 2 * depths
    assert shears == pytest.approx((sigma_z - sigma_x) / 2)


def test_a_thin_case_leaves_the_core_the_whole_shear_and_a_deep_one_less():
    case = HardCase(*(np.array([size]) for size in (2.0, 0.0, 4000.0, 0.5, 600.0)))
    assert case.core_safety(0.1) == pytest.approx(600 / (0.30 * 4000), rel=0.002)
    assert case.core_safety(1.5) == pytest.approx(600 / (4000 * (3 - 9 / math.sqrt(10))))
    assert case.core_safety(case.needed(1.2)) == pytest.approx(1.2, rel=0.002)
