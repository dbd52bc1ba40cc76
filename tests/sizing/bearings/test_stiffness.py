"""Palmgren's deflections (Harris, 2001), differentiated by hand. The top one of Z elements carries Q = 5 F / Z."""

import pytest

from sizing.bearings.stiffness import bearing_stiffness, rolling_elements, secant_stiffness
from sizing.library.catalogue import find_bearing


def slope(deflection, F):
    return 2e-4 * F / (deflection(1.0001 * F) - deflection(0.9999 * F))


@pytest.mark.parametrize(("load", "taken"), [(3000, 3000), (0, 0.02 * 15_300)])
def test_balls(load, taken):
    Z, D, *_ = rolling_elements(find_bearing("6207"))
    assert pytest.approx((9, 11.1), rel=0.12) == (Z, D)  # as its makers build it
    radial = slope(lambda F: 4.36e-4 * (5 * F / Z) ** (2 / 3) / D ** (1 / 3), taken)
    assert bearing_stiffness(find_bearing("6207"), load) == pytest.approx((radial, 0.1 * radial))


def test_rollers():
    bearing = find_bearing("30208")
    Z, _, length, _ = rolling_elements(bearing)

    def deflection(F):
        return 7.68e-5 * (5 * F / Z) ** 0.9 / length**0.8

    assert bearing_stiffness(bearing, 9000)[0] == pytest.approx(slope(deflection, 9000))
    assert secant_stiffness(bearing, 9000, play_mm=0.03) == pytest.approx(9000 / (deflection(9000) + 0.015))


@pytest.mark.parametrize(
    ("designation", "share"),
    [
        ("30208", 2 * (0.37 / 1.5) ** 2),  # e = 1.5 tan(alpha)
        ("K 40x45x17", 2 * (0.3 / 1.5) ** 2),
        ("7208 BECBP", 1.4),  # 2 tan^2(40 deg)
        ("QJ 208 MA", 1.0),  # 2 tan^2(35 deg)
        ("NUP 208 ECP", 0.1),
    ],
)
def test_the_axial_share(designation, share):
    radial, axial = bearing_stiffness(find_bearing(designation), 9000)
    assert axial == pytest.approx(share * radial)
