import math

import pytest

from sizing.heat.balance import HOTTEST_C, root_between, sump_temperature
from sizing.heat.losses import churning_w, seal_w


def test_a_seal_of_50_mm_at_1500_rpm_loses_29_w():
    assert seal_w(50, 1500) == pytest.approx(29, abs=0.5)


@pytest.mark.parametrize(("n", "teeth_kw"), [(400, 0.08), (1500, 4.0)])
def test_churning_of_the_teeth(n, teeth_kw):
    with_faces, faces = (churning_w(300, b, 3, math.radians(15), 0.2, 50, n) for b in (60, 0))
    assert (with_faces - faces) / 1000 == pytest.approx(teeth_kw, rel=0.06)


def test_churning_of_the_two_faces():
    """P = 1.474 f_g nu n^3 D^5.7 / (A_g 1e26) in kW, with A_g = 0.2."""
    assert churning_w(100, 0, 3, 0, 0.5, 40, 1000) == pytest.approx(1e3 * 1.474 * 0.5 * 40 * 1e9 * 10**11.4 / 0.2e26)


@pytest.mark.parametrize(
    ("m_t", "helix_deg", "R_f", "tan_beta"), [(4, 45, 6.768, 1), (4, 0, 6.768, 0.17633), (0.5, 45, 1, 1)]
)
def test_spur_teeth_churn_as_a_helix_of_10_degrees_and_the_finest_as_a_smooth_rim(m_t, helix_deg, R_f, tan_beta):
    """P = 7.37 f_g nu n^3 D^4.7 b R_f / (sqrt(tan(beta)) A_g 1e26) in kW, with R_f = 7.93 - 4.648 / m_t."""
    with_faces, faces = (churning_w(100, b, m_t, math.radians(helix_deg), 0.5, 40, 1000) for b in (20, 0))
    expected = 1e3 * 7.37 * 0.5 * 40 * 1e9 * 10**9.4 * 20 * R_f / math.sqrt(tan_beta) / 0.2e26
    assert with_faces - faces == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("excess", "root"),
    [
        (lambda x: 0.5 - x**4, 0.5**0.25),
        (lambda x: math.exp(-x) - 0.5, math.log(2)),
        (lambda x: -0.5 - x, 0),
        (lambda x: 10.5 - x, 10),
    ],
)
def test_the_root_of_a_curve_that_bends_either_way_or_else_the_nearer_end(excess, root):
    assert root_between(excess, 0, 10, 1e-6) == pytest.approx(root, abs=1e-5)


@pytest.mark.parametrize("cooler_w", [0, 200])
def test_the_balance_of_a_loss_that_falls_as_the_oil_thins(cooler_w):
    """54,000 / theta = 6 (theta - 20) + cooler is a quadratic in theta."""
    half = (20 - cooler_w / 6) / 2
    found = sump_temperature(lambda theta: 54_000 / theta, 6, 20, cooler_w, thermostat_c=70)
    assert found == pytest.approx(half + math.sqrt(half**2 + 9000), abs=0.02)


def test_the_balance_of_a_loss_that_falls_linearly():
    def loss(theta):
        return 900 - 4 * theta

    assert sump_temperature(loss, 6, 20) == pytest.approx(1020 / 10, abs=0.05)
    assert sump_temperature(loss, 6, 20, cooler_w=200, thermostat_c=70) == pytest.approx(820 / 10, abs=0.05)
    assert sump_temperature(loss, 6, 20, cooler_w=5000, thermostat_c=70) == 70
    assert sump_temperature(loss, 60, 20, cooler_w=5000, thermostat_c=70) == pytest.approx(2100 / 64, abs=0.05)
    assert sump_temperature(lambda theta: 1e5, 6, 20) == HOTTEST_C
