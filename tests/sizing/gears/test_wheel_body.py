import math

import numpy as np
import pytest

from sizing.gears.wheel_body import WheelBody, bent_by_thrust

E, NU = 206_000, 0.3
# The radii of bore, hub, rim and pitch circle, the hub's length, the web and the face. Then the gap across the face in
# um, by solid finite elements, for 24 kN in the transverse plane at alpha_wt = 20.5 deg and beta_b = 15 deg
SOLID_ELEMENTS = [
    (40, 58, 120.5, 134.3, 56, 10, 33, 48.1),  # two other programs give 46.5 and 48.2
    (40, 58, 120.5, 134.3, 56, 16, 33, 21.76),
    (40, 58, 120.5, 134.3, 56, 33, 33, 4.56),
    (40, 75, 105, 134.3, 56, 10, 33, 16.83),
    (20, 29, 70, 80, 24, 6, 16, 83.16),
    (30, 44, 62, 75, 40, 12, 40, 12.74),
    (60, 87, 260, 290, 110, 24, 80, 25.45),
    (100, 145, 480, 510, 100, 30, 90, 36.56),
]


def gaps_um(*sizes):
    body = WheelBody(*(np.atleast_1d(np.array(size, float)) for size in sizes))
    thrust = 24_000 * math.tan(math.radians(15))
    return 1000 * bent_by_thrust(body, E, NU).tilt * thrust * body.face * math.sin(math.radians(20.5))


def test_the_gap_of_a_thin_web_lies_with_those_of_two_programs():
    assert 46.5 <= gaps_um(*SOLID_ELEMENTS[0][:-1])[0] <= 1.03 * 48.2


def test_many_bodies_at_once_tilt_as_solid_finite_elements_do():
    *sizes, expected = np.array(SOLID_ELEMENTS).T
    assert gaps_um(*sizes) == pytest.approx(expected, rel=0.08, abs=1)
    assert gaps_um(*sizes)[4] == pytest.approx(gaps_um(*SOLID_ELEMENTS[4][:-1])[0])
