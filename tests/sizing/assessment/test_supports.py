"""Shafts that are entered as they are, against the closed forms of beams."""

import math

import numpy as np
import pytest

from tests.custom import content_of, failed, named, plain_shafts, rated

E, NU = 206_000, 0.3
PITCH_RADIUS_MM = 30


def tooth_force(torque_nm):
    return 1000 * torque_nm / PITCH_RADIUS_MM / math.cos(math.radians(20))


def bearing_results(result, key):
    return {name: bearing["results"][key] for name, bearing in named(result.to_dict()["bearings"]).items()}


def test_an_overhung_gear_loads_its_bearings_by_the_lever_rule():
    span, overhang, F = 120, 60, tooth_force(200)
    result = rated(plain_shafts([0, span], span + overhang, 200, torque_nm=200))
    loads = bearing_results(result, "radial_load_n")
    assert loads["bearing_1"] == pytest.approx(F * overhang / span, rel=0.005)
    assert loads["bearing_2"] == pytest.approx(F * (span + overhang) / span, rel=0.005)
    assert result.shafts["tested"].max_bending_nm == pytest.approx(F * overhang / 1000, rel=0.005)


@pytest.mark.parametrize("bore", [0, 18])
def test_an_overhang_bends_as_timoshenko_has_it(bore):
    """w = F a^2 (L + a) / (3 E I) + F a (L + a) / (L k G A), with Cowper's k for a tube."""
    L, a, F, d = 120, 60, 3000, 30
    load = {"pull": {"shaft": "tested", "x_mm": L + a, "force_n": [0, F, 0]}}
    solution = rated(plain_shafts([0, L], 40, 200, torque_nm=0.01, bore=bore, load=load)).shafts["tested"].solution
    m2 = (bore / d) ** 2
    k = 6 * (1 + NU) * (1 + m2) ** 2 / ((7 + 6 * NU) * (1 + m2) ** 2 + (20 + 12 * NU) * m2)
    EI, kGA = E * math.pi * (d**4 - bore**4) / 64, k * E / (2 + 2 * NU) * math.pi * (d**2 - bore**2) / 4
    expected = F * a**2 * (L + a) / (3 * EI) + F * a * (L + a) / (L * kGA)
    assert np.interp(L + a, solution.x, solution.deflection[-1].real) == pytest.approx(expected, rel=1e-6)


def test_three_bearings_share_a_load_as_a_continuous_beam_does():
    """Two equal spans with the load in the middle of the first: 13/32, 22/32 and 3/32 of it."""
    F = tooth_force(600)
    result = rated(plain_shafts([0, 400, 800], 200, 800, torque_nm=600, diameter=20))
    loads = bearing_results(result, "radial_load_n")
    assert [loads[f"bearing_{i}"] for i in (1, 2, 3)] == pytest.approx(
        [13 / 32 * F, 22 / 32 * F, 3 / 32 * F], rel=0.012
    )
    assert result.shafts["tested"].max_bending_nm == pytest.approx(13 / 64 * F * 0.4, rel=0.03)


def test_a_bore_raises_the_stress_as_the_section_modulus_falls():
    load = {"pull": {"shaft": "tested", "x_mm": 180, "force_n": [0, 3000, 0]}}
    solid, hollow = (
        rated(plain_shafts([0, 120], 20, 200, torque_nm=0.01, bore=bore, load=load)).shafts["tested"]
        for bore in (0, 18)
    )
    assert solid.max_von_mises_mpa == pytest.approx(3000 * 60 / (math.pi * 30**3 / 32), rel=0.001)
    assert hollow.max_von_mises_mpa == pytest.approx(solid.max_von_mises_mpa / (1 - 0.6**4), rel=0.001)
    assert hollow.S_fatigue < solid.S_fatigue * (1 - 0.6**4) * 1.01


def test_back_to_back_the_load_centres_lie_outside_and_face_to_face_inside():
    """The catalogue has them 14 and 16 mm from the backs of the outer rings of a 30207 and a 30208."""
    turned = {"bearing.rear_bearing.holds": "left", "bearing.front_bearing.holds": "right"}
    back_to_back, face_to_face = (rated(content_of("overhung", c)).shafts["input_shaft"] for c in (None, turned))
    assert back_to_back.beam.supports == pytest.approx([-60 - 14, -8 + 16])
    assert face_to_face.beam.supports == pytest.approx([-78.25 + 14, 11.75 - 16])


@pytest.mark.parametrize(("force", "taker"), [(900, "bearing_3"), (-900, "bearing_2")])
def test_a_thrust_goes_into_the_bearing_that_holds_that_way(force, taker):
    load = {"push": {"shaft": "tested", "x_mm": 10, "force_n": [force, 0, 0]}}
    content = plain_shafts([0, 100, 200], 50, 200, torque_nm=10, load=load)
    for name, holds in (("bearing_1", "none"), ("bearing_2", "left"), ("bearing_3", "right")):
        content["bearing"][name]["holds"] = holds
    thrusts = bearing_results(rated(content), "axial_load_n")
    assert {name: thrust for name, thrust in thrusts.items() if thrust} == {taker: pytest.approx(900)}


def test_a_shaft_that_is_held_one_way_only_fails():
    result = rated(content_of("two_stage", {"bearing.shaft_1_left_bearing.holds": "left"}))
    assert failed(result)["shaft_1", "directions_located"] == 1


def test_own_ratings_give_the_life_of_iso_281():
    own = {"shaft": "tested", "x_mm": 120, "type": "cylindrical_roller", "bore_mm": 30, "outside_mm": 62}
    content = plain_shafts([0, 120], 60, 120, torque_nm=200)
    content["bearing"]["bearing_2"] = own | {"width_mm": 16, "C_kN": 40, "C0_kN": 35}
    result = rated(content)
    life_h = (40_000 / (tooth_force(200) / 2)) ** (10 / 3) * 1e6 / (60 * 100)
    assert bearing_results(result, "L10h")["bearing_2"] == pytest.approx(life_h, rel=0.01)
    assert "bearing_2 has no limiting_rpm, so its speed is not checked." in result.warnings


def test_a_bearing_of_sizes_alone_has_loads_but_no_life_and_is_marked():
    result = rated(content_of("idler"))
    bearing = named(result.to_dict()["bearings"])["output_right_bearing"]
    assert (bearing["rated"], bearing["C_kN"], bearing["results"]["life_h"]) == (False, None, None)
    assert bearing["results"]["radial_load_n"] > 2000
    assert [c.check for c in result.checks if c.element == "output_right_bearing"] == ["running_clearance_um"]
    assert "NOT RATED" in result.title
    assert any("output_right_bearing is NOT RATED" in warning for warning in result.warnings)
