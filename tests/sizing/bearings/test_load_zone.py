import numpy as np
import pytest

from sizing.bearings.load_zone import opposed_zones, sjovall_integrals, squeeze
from sizing.bearings.table import table_of
from sizing.library.own import Library

HARRIS = {  # Rolling Bearing Analysis: J_r and J_a of a single row, by the kind of contact and eps
    (True, 0.2): (0.1590, 0.1707),
    (True, 0.5): (0.2288, 0.2782),
    (True, 1.0): (0.2546, 0.4244),
    (False, 0.2): (0.1737, 0.1885),
    (False, 0.5): (0.2453, 0.3090),
    (False, 1.0): (0.2523, 0.4817),
}


@pytest.mark.parametrize(("ball", "eps"), HARRIS)
def test_the_integrals_are_those_of_harris(ball, eps):
    """His table has the exponent 1.1 for rollers, where Palmgren's deflection gives 10 / 9."""
    assert sjovall_integrals(eps, ball)[:2] == pytest.approx(HARRIS[ball, eps], rel=0.0005 if ball else 0.005)


def zones(radial_n, end_play, thrust_n=0.0, spring_n=0.0):
    t, Fr = table_of([Library().bearing("30207")]), np.array([[radial_n]])
    return t, opposed_zones(t, t, Fr, Fr, np.array([[thrust_n]]), end_play, spring_n)


def test_with_no_play_each_of_two_like_bearings_has_half_its_ring_loaded():
    t, pair = zones(5000.0, 0.0)
    for zone in pair:
        assert zone.thrust == pytest.approx(5000 * t.tan_alpha[0] * 0.3090 / 0.2453, rel=0.003)
        assert zone.crowding == pytest.approx(1, abs=0.003)


def test_the_play_that_narrows_the_zone_to_a_fifth_crowds_it_as_the_table_has_it():
    t, _ = zones(5000.0, 0.0)
    J_r, J_a = HARRIS[False, 0.2]
    approach = squeeze(t, 5000 * t.tan_alpha[0] / J_r) * (1 - 0.5 / 0.2)
    _, (zone, _) = zones(5000.0, -2 * approach)
    assert zone.static_crowding == pytest.approx(0.2453 / J_r, rel=0.005)
    assert zone.thrust == pytest.approx(5000 * t.tan_alpha[0] * J_a / J_r, rel=0.005)
    assert 1.1 < zone.crowding < zone.static_crowding


def test_a_thrust_adds_to_one_bearing_and_a_spring_keeps_the_other_loaded():
    _, (left, right) = zones(500.0, 0.1, thrust_n=2000.0, spring_n=900.0)
    assert (left.thrust, right.thrust) == (900, 2900)
    assert left.crowding == 1


def test_a_thrust_centres_one_bearing_and_the_other_crosses_the_play():
    """A cone that has drawn back by e can move across by e tan(alpha). Light loads squeeze the rollers little."""
    t, (left, right) = zones(20.0, 0.1, thrust_n=200.0)
    assert left.travel == pytest.approx(0.1 * t.tan_alpha[0], rel=0.03)
    assert right.travel < 0.01 * left.travel
