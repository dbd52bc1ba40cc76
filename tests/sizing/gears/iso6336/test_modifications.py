import math
from dataclasses import replace

import numpy as np
import pytest

from sizing.gears.best_modifications import best_modifications
from sizing.gears.conditions import Bending, MeshLevel, Modifications, NamedModifications
from sizing.gears.iso6336 import modifications
from sizing.gears.rating import overload, rate_pair
from tests.sizing.gears.iso6336.test_face_load import by_slices
from tests.sizing.gears.pairs import conditions, flat, pair

G = pair(face=(60, 60))
HOUSING = math.hypot(math.cos(math.radians(20)), 2 * math.sin(math.radians(20))) / 3  # its skew and its inclination
F_MA = math.hypot(10, 11) * math.hypot(1, HOUSING)  # of grade 6 at these sizes
SIZED = Modifications(None, None, None)


def bent(bending, stated=None, torques=(1,), **others):
    levels = tuple(MeshLevel(torque, 1 / len(torques), bending=bending) for torque in torques)
    peaks = (MeshLevel(2, 0, bending=bending),)
    others = {"given": {"K_V": 1.25, "c_gamma_alpha": 20, "c_prime": 16}, "torque_nm": 768} | others
    return conditions(levels=levels, peaks=peaks, modifications=stated or Modifications(), **others)


def face(running):
    """The line load with K_V is 400 N/mm at the nominal torque, and the stiffness across the face 17."""
    return rate_pair(G, running).all_factors.face


def twist(diameter, bore=0):
    return 4000 / math.pi * 400 * (60 / diameter) ** 2 / (0.39 * 206_000 * (1 - (bore / diameter) ** 4))


@pytest.mark.parametrize("ends", [(0, 0), (1, 0), (-1, 1), (1, 1)])
def test_the_gap_is_the_tilt_of_the_shafts_and_the_twist_of_the_gears(ends):
    found = face(bent(Bending(4e-4, -1e-4, 8e-6, ends), opening=(0, 150)))
    driver, driven = ends[0] * twist(80), ends[1] * twist(240, 150)
    gaps = [load * (60 * 0.4 * 1.25 - driver - driven) - 6 for load in (1, 2)]
    assert flat(found.elastic_gap_um) == pytest.approx(gaps)
    assert -found.C_beta_net[0].item() == pytest.approx(8e-3 * 1.25 * 60**2 / 8 + (abs(driver) + abs(driven)) / 4)


@pytest.mark.parametrize("tilt", [4e-4, -4e-4])
@pytest.mark.parametrize(("slope", "crowning"), [(0, 0), (-30, 0), (30, 0), (-30, 10), (-30, 40), (12, 3)])
def test_one_amount_meets_every_load_with_the_errors_in_their_worse_direction(tilt, slope, crowning):
    found = face(bent(Bending(tilt), Modifications(crowning, slope), torques=(1, 0.25)))
    tolerance = {0: 0, 3: 2, 10: 2, 40: 6}[crowning]
    for load, K_Hbeta in zip((1, 0.25, 2), flat(found.K_Hbeta), strict=True):
        new = abs(75_000 * tilt * load + slope) + F_MA
        limits = [by_slices(new - min(0.15 * new, 6), crowning + side * tolerance, 17, 400 * load) for side in (-1, 1)]
        assert K_Hbeta == pytest.approx(max(limits), rel=1e-3)


def test_a_very_heavy_load_has_the_least_gap_of_the_standard():
    assert face(bent(Bending(), torque_nm=7680)).F_betax[0].item() == pytest.approx(0.005 * 4000)


def test_with_no_amounts_the_teeth_are_those_of_method_c():
    """A pinion that only twists: method C has 0.023 where the closed form has 0.0158, to allow for the bow."""
    ours = rate_pair(G, bent(Bending(torque_ends=(1, 0))))
    gap = 0.85 * (twist(80) + F_MA) + twist(80) / 3
    named = rate_pair(G, bent(Bending(), NamedModifications(misalignment_um=gap)))
    for safety in (lambda r: r.pitting.S_H, lambda r: r.root.S_F, lambda r: r.scuffing.S_intS):
        assert flat(safety(ours)) == pytest.approx(flat(safety(named)))


def test_the_usual_amounts_suit_the_load_that_does_the_damage():
    rating = rate_pair(G, bent(Bending(4e-4, curvature=8e-6), SIZED, torques=(1, 0.8)))
    load = (1 + 0.8**7.6) / (1 + 0.8**6.6)
    left = 0.85 * (30 - round(30 * load) + F_MA)
    assert rating.factors.face.slope.item() == -round(30 * load)
    assert rating.factors.face.crowning.item() == round(4.5 + left * 3**0.5 / 4)
    assert rating.factors.tip_relief.item() == round(320 * load / 16)


def test_they_may_lean_to_the_peak_or_suit_the_highest_level():
    leaning = rate_pair(G, bent(Bending(4e-4), replace(SIZED, towards_peak=0.5))).factors
    assert (leaning.face.slope.item(), leaning.tip_relief.item()) == (-45, 30)
    highest = bent(Bending(), replace(SIZED, relief_for_highest_load=True), torques=(1, 0.8))
    assert rate_pair(G, highest).factors.tip_relief.item() == 20


@pytest.mark.parametrize(("amount", "tolerance"), [(0, 0), (1, 1), (10, 2), (40, 6)])
def test_tolerances(amount, tolerance):
    assert modifications.tolerance_of(amount) == tolerance


@pytest.mark.parametrize(("relief", "worse_limit"), [(10, 8), (40, 46), (0, (1500 / 97 - 18.45) ** 2 / 18 + 1.5)])
def test_fine_teeth_run_quieter_by_the_worse_limit_of_their_relief(relief, worse_limit):
    """Grade 5 has 7 um of pitch and 7 um of profile tolerance here, of which running in takes 7.5 %."""
    running = bent(Bending(), Modifications(tip_relief=relief), limits={"accuracy_grade": 5}, given={"c_prime": 16})
    factors, error = rate_pair(G, running).factors, 16 * 0.925 * 7 / 320
    expected = 0.32 * error * math.cos(math.radians(20)) + 0.34 * error + 0.23 * abs(1 - 16 * worse_limit / 320)
    assert factors.K_V.item() == pytest.approx(1 + factors.N.item() * expected)


def test_the_short_relief_leaves_one_pitch_of_involute():
    length = modifications.relief_length(G).item()
    starts = [modifications.relief_start_diameter(G.d_a[i, 0], G.d_b[i, 0], length) for i in (0, 1)]
    assert pair(d_a=np.array(starts)[:, None]).eps_alpha.item() == pytest.approx(1)


def test_the_best_amounts_serve_both_flanks_about_as_well_as_any():
    drive, coast = bent(Bending(4e-4), torques=(1, 0.5)), bent(Bending(-7e-4), torques=(0.9,))
    found = best_modifications(G, [(drive, SIZED), (coast, SIZED)])
    assert found[0].slope < 0 < found[1].slope
    assert (found[0].crowning, found[0].tip_relief) == (found[1].crowning, found[1].tip_relief)

    crowning, slope = (grid.ravel() for grid in np.meshgrid(np.arange(40.0), np.arange(-120.0, 120, 2), indexing="ij"))
    every = Modifications(crowning, slope, found[0].tip_relief)
    loads = [
        overload(rate_pair(G, replace(one, modifications=every))).reshape(40, -1).min(axis=1) for one in (drive, coast)
    ]
    ours = max(
        overload(rate_pair(G, replace(one, modifications=m))).item()
        for one, m in zip((drive, coast), found, strict=True)
    )
    assert ours <= 1.02 * np.maximum(*loads).min()


def test_an_amount_that_is_stated_is_kept():
    (found,) = best_modifications(G, [(bent(Bending(4e-4)), Modifications(33, None, 7))])
    assert (found.crowning, found.tip_relief, found.slope < -20) == (33, 7, True)
    (found,) = best_modifications(G, [(bent(Bending(4e-4)), Modifications(None, 5, None))])
    assert (found.slope, found.crowning > 15) == (5, True)
