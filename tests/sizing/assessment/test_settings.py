"""Bearings at the limits of their clearance and their setting, in warm oil."""

import math

import pytest

import gearbridge
from sizing.assessment.plays import clearance_class, housing_outgrows_steel, running_clearance
from sizing.assessment.settings import Shimming
from sizing.bearings.table import table_of
from sizing.library.own import Library
from tests.custom import content_of, failed, named, rated


def of_bearing(result, name, key):
    return named(result.to_dict()["bearings"])[name]["results"][key]


def life_h(**changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    return of_bearing(rated(content_of("overhung", changes)), "front_bearing", "L10h")


def test_a_pair_has_the_life_of_its_loosest_setting():
    narrow, usual, wide = (life_h(bearings__setting_range_mm=leeway) for leeway in (0.01, 0.04, 0.15))
    assert wide < 0.6 * usual
    assert usual < 0.7 * narrow


def test_a_typed_end_play_or_preload_is_rated():
    assert life_h(shaft__input_shaft__end_play_mm=0.2) < 0.6 * life_h()
    assert life_h(shaft__input_shaft__end_play_mm=-0.08) < 0.1 * life_h()


@pytest.mark.parametrize("span", [200, -200])
def test_heat_changes_the_play_by_the_growth_of_shaft_rings_and_case(span):
    """The shaft is 10 K warmer. A ring of diameter d that grows takes up d / (2 tan(alpha)) of its strain."""
    t, strain = table_of([Library().bearing("30207")]), (21 - 11.5) * 1e-6 * 90
    setting = Shimming(0.05, False, 0.04, 0.0, strain).of(t, t, span, 0.0)
    taken_up = 11.5e-6 * 10 * (span + 2 * 53.5 / (2 * t.tan_alpha[0]))
    ends = 0.05 - taken_up, 0.05 - taken_up + strain * span
    assert (setting.tightest[0], setting.loosest[0]) == pytest.approx((min(ends), max(ends) + 0.04))


def test_only_the_case_of_a_vehicle_outgrows_the_shafts():
    vehicle, reducer = (
        gearbridge.size(gearbridge.load_requirements(content_of(name, {"housing.kind": "cast"})))
        for name in ("two_speeds", "two_stage")
    )
    assert housing_outgrows_steel(vehicle, 120) == pytest.approx((21 - 11.5) * 1e-6 * 100)
    assert housing_outgrows_steel(reducer, 120) == 0


def test_the_fit_and_the_heat_take_their_share_of_the_clearance():
    """A 6207 of C3 has 15 to 33 um. Its bore is 0 to -12 um, and its seat of k5 is 2 to 13 um."""
    left = running_clearance(Library().bearing("6207"), "C3")
    assert 1000 * left.mean == pytest.approx(24 - 0.8 * (7.5 + 6) - 11.5e-3 * 10 * 53.5)
    assert 1000 * left.either_way == pytest.approx(math.hypot(9, 0.8 * 5.5, 0.8 * 6))


def test_a_class_that_the_fit_uses_up_fails_and_the_one_that_is_chosen_does_not():
    tight = rated(content_of("two_stage", {"bearing.shaft_3_right_bearing.clearance": "CN"}))
    assert failed(tight)["shaft_3_right_bearing", "running_clearance_um"] < -10
    usual = rated(content_of("two_stage"))
    assert usual.passed
    assert clearance_class(usual.design, usual.design.by_name["shaft_3_right_bearing"]) == "C3"


def test_the_film_is_that_of_a_bearing_warmer_than_the_sump_in_unfiltered_oil():
    result = rated(content_of("two_stage", {"lubrication.temperature_c": 60}))
    oil = result.design.requirements.lubrication.oil(result.design.by_name["oil"].grade)
    film = of_bearing(result, "shaft_1_left_bearing", "kappa") * 4500 / (1460 * 53.5) ** 0.5  # nu_1 of ISO 281
    assert film == pytest.approx(float(oil.viscosity(70)), rel=0.002)
    assert result.design.requirements.bearings.contamination == "typical"
    clean = rated(content_of("two_stage", {"bearings.contamination": "normal_cleanliness"}))
    assert any("a bath with no filter" in text for text in clean.warnings)
