from dataclasses import replace

import duties
import pytest
import sweep

import gearbridge
from sizing.assessment.housing_fit import fit_faults
from tests.housing import assert_its_case_holds_it

CASES = {case["name"]: case for case in duties.cases(reducers=5, transaxles=3, seed=1, special=3)}


@pytest.mark.parametrize("name", [name for name in CASES if "reducer" in name])
@pytest.mark.slow
def test_a_slice_of_the_sweep_gets_designs(name, tmp_path):
    outcome = sweep.outcome(CASES[name], tmp_path)
    assert outcome.ending == "design", outcome.detail


@pytest.mark.slow
def test_a_synchronizer_on_the_input_shaft_has_a_rail_that_both_walls_hold():
    """The wide steps of this four-speed make a cone on the output shaft too fast."""
    result = gearbridge.check(gearbridge.size(gearbridge.load_requirements(CASES["transaxle_2"])))
    assert (result.passed, result.synchronizers["synchronizer_3_4"].shaft) == (True, "input_shaft")
    assert_its_case_holds_it(result)

    casing, (rail, *others) = result.housing.casing, result.rails
    short = replace(rail, ends=(rail.ends[0] + 20, rail.ends[1]))
    faults = fit_faults(replace(casing, contents=replace(casing.contents, rails=[short, *others])))
    assert [(fault.element, fault.check) for fault in faults] == [(f"{rail.synchronizer}_rail", "left_seat_mm")]

    (pin,) = casing.contents.pins
    assert casing.bracket_gap(pin, replace(rail, axis=pin.pillar)) <= -pin.radius - rail.diameter / 2


@pytest.mark.slow
def test_a_motor_that_is_too_fast_for_any_bearing_is_told_a_speed_that_works(tmp_path):
    case = {
        "name": "fast",
        "kind": "reducer",
        "drive": {"torque_nm": 150, "speed_rpm": 22000},
        "layout": {"ratio": 3},
        "service": {"life_h": 20000},
        "housing": {"kind": "none"},
    }
    outcome = sweep.outcome(case, tmp_path)
    assert "No bearings that fit" in outcome.detail
    assert "[drive] speed_rpm = " in outcome.detail
    assert outcome.ending == "refused, and its advice gives a design"
