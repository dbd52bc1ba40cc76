import pytest

from sizing.assessment.differential import differential_duty, window_bending
from sizing.differential.case import Case
from sizing.differential.gearset import Gearset
from sizing.model.choices import choices_of
from sizing.search.differential import DifferentialSearch, unsized_differential

RING = "final_drive_wheel"


def best(car, earlier=None, pins=None):
    design, arrangement = car.design, car.arrangement
    steel = design.material_of(design.by_name["carrier"])
    duty = differential_duty(design, car.flows, RING, arrangement.train.gears[RING], steel)
    bending, ring = window_bending(arrangement, RING, car.shafts["carrier"]), arrangement.seats[RING].case.ring
    search = DifferentialSearch(design, duty, ring, bending, (earlier or {}) | (pins or {}), pins or {})
    found, lack = search.best(unsized_differential("differential", RING))
    return search.with_pilot(found, 0), lack, ring


def test_what_it_finds_fits_into_its_ring_gear(car):
    found, lack, ring = best(car)
    Case(Gearset(found), ring).check_fit()
    assert not lack


@pytest.mark.xfail(reason="teeth of that size fail the shear under the case, so ours is a third larger", strict=True)
def test_it_has_the_size_that_builders_of_axles_give_it(car):
    """Their rule for the radius of the pinions' backs is 2.5 to 3 times the cube root of the torque in first gear."""
    rule = 3 * (car.differential.peak_torque_nm / 1.75) ** (1 / 3)
    assert Gearset(best(car)[0]).sphere == pytest.approx(rule, rel=0.2)


def test_earlier_sizes_stay_while_they_pass(car):
    before = best(car)[0]
    earlier = dict(choices_of(before))
    assert best(car, earlier)[0] == before
    after = dict(choices_of(best(car, earlier, {"friction": 0.1})[0]))
    assert {key for key in earlier if after[key] != earlier[key]} <= {"friction", "bolts", "bolt_mm", "bolt_circle_mm"}
    assert after["bolts"] * after["bolt_mm"] ** 2 > before.bolts * before.bolt_mm**2


def test_a_case_that_is_too_large_asks_for_a_larger_ring_gear(car):
    assert best(car, pins={"module_mm": 10.0})[1] > 0
