"""Parts at the limits of their fits, and cutters beside what stands near the teeth."""

import tomllib
from dataclasses import replace
from functools import cache

import pytest

import gearbridge
from exporters import provisions
from sizing.joints.press_fit import bore_closure
from tests.custom import content_of, failed, rated
from tests.helpers import SMALL
from tests.sizing.layouts.custom.test_writing import assert_written_out_is_the_same


@cache
def hollow():
    content = tomllib.loads(SMALL)
    content["layout"] = {"ratio": 4, "output_shaft": "hollow"}
    return gearbridge.size(gearbridge.load_requirements(content))


def test_a_fit_closes_a_bore_as_lame_has_it():
    """With one steel, a tube's bore moves by 2 p a b^2 / (E (b^2 - a^2)) under the pressure p on its outside."""
    a, b, c, interference = 20, 30, 70, 0.1
    p_over_E = interference / (2 * b) / ((c**2 + b**2) / (c**2 - b**2) + (b**2 + a**2) / (b**2 - a**2))
    assert bore_closure(interference, 2 * a, 2 * b, 2 * c) == pytest.approx(4 * p_over_E * a * b**2 / (b**2 - a**2))


def test_a_hollow_shaft_is_relieved_where_its_fits_close_its_bore():
    design = hollow()
    assert gearbridge.check(design).passed
    plain = design.with_elements(replace(design.by_name["output_end"], bore_relief_mm=None))
    assert ("stage_1_wheel", "closure_of_bore_of_shaft_2_mm") in failed(gearbridge.check(plain))


def test_a_hub_cannot_be_pushed_over_a_bearing_seat_of_its_own_size():
    """Its bore is H7, from 60.000 mm, and the seat of k5 may have 60.015."""
    steps = [[22, 60], [49, 68], [8, 78], [49, 60], [55, 60], [110, 55]]
    found = failed(rated(content_of("two_stage", {"shaft.shaft_3.steps_mm": steps})))
    assert found["stage_2_wheel", "least_bore_to_pass_seat_of_shaft_3_right_bearing_mm"] == 60


def test_the_dogs_of_a_loose_gear_must_leave_its_cutter_room():
    """Those of the high wheel stand above its roots."""
    large = {"synchronizer.clutch.teeth": 60, "shafts.hob_run_out": "clear"}
    assert ("high_wheel", "hob_run_out_mm") in failed(rated(content_of("two_speeds", large)))
    small = large | {"synchronizer.clutch.teeth": 50}
    assert ("high_wheel", "hob_run_out_mm") not in failed(rated(content_of("two_speeds", small)))


@pytest.mark.parametrize(("short_mm", "overhangs"), [(1.25, False), (2.5, True)])
def test_a_tapered_bearing_overhangs_only_if_its_inner_ring_does(short_mm, overhangs):
    """A 30207 is 18.25 mm wide, and its inner ring 17."""
    steps = [[27, 35], [33, 42], [8, 50], [65, 46], [18.25 - short_mm, 35]]
    found = failed(rated(content_of("two_stage", {"shaft.shaft_2.steps_mm": steps})))
    assert (("shaft_2_right_bearing", "overhang_beyond_shaft_2_mm") in found) == overhangs


def test_a_spacer_that_must_pass_the_seat_of_a_press_fit_gets_a_wider_bore():
    stack = "stage_1_wheel, shaft_2_left_bearing, collar, shaft_2_right_bearing, output_end"
    content = tomllib.loads(SMALL) | {"fixed": {"shaft_2_stack": stack}}
    result = rated(content)
    assert result.passed
    assert "a bore of C11 in place of D10" in provisions.of_parts(result)["shaft_2_left_bearing_spacer"]


def test_the_shaft_in_a_hollow_end_is_of_plain_steel_in_a_custom_gearbox_too(tmp_path):
    assert_written_out_is_the_same(hollow(), tmp_path)
