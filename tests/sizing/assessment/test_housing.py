import math

import pytest

import gearbridge
from sizing.housing.facets import faceted
from sizing.housing.hull import rectangle
from sizing.housing.solids import FLOOR, disc, prism
from tests.housing import entered, failed, housed, rated


def at(power_kw, speed_rpm=1460, **tables):
    return rated(entered(drive={"power_kw": power_kw, "speed_rpm": speed_rpm}, **tables))


def losses(heat):
    return heat.mesh_loss_w + heat.bearing_loss_w + heat.seal_loss_w + heat.churning_loss_w


def test_the_heat_balances_and_gears_and_bearings_are_rated_at_the_sump():
    result = housed()
    heat, content = result.housing.heat, result.content
    assert losses(heat) == pytest.approx(17 * heat.surface_m2 * (heat.sump_temperature_c - 25), rel=0.01)
    assert {c.lubricated.temperature_c for c in result.conditions.values()} == {heat.sump_temperature_c}
    assert heat.mesh_loss_w == pytest.approx(sum(mesh["results"]["P_VZP"] for mesh in content["meshes"]))
    assert heat.bearing_loss_w == pytest.approx(sum(b["results"]["friction_loss_w"] for b in content["bearings"]))
    assert content["efficiency"] == pytest.approx(1 - losses(heat) / 4000)


def test_at_its_thermal_rating_the_sump_is_at_its_limit():
    rating = housed().housing.figures.thermal_rating_kw
    same = {"wall_mm": 6, "bolt_mm": 10, "flange_bolt_mm": 6, "cooling": "natural"}
    assert at(rating, housing=same).housing.heat.sump_temperature_c == pytest.approx(90, abs=1)


def test_more_power_takes_a_fan_and_then_a_cooler():
    fan, cooler = at(15), at(60)
    assert (fan.housing.heat.cooling, cooler.housing.heat.cooling) == ("fan", "cooler")
    heat = cooler.housing.heat
    assert 1 <= 1000 * heat.cooler_kw / (losses(heat) - 17 * heat.surface_m2 * 45) < 1.1
    assert any(f"cooler that takes {heat.cooler_kw:g} kW" in text for text in cooler.warnings)
    for typed in ({"cooling": "natural"}, {"cooler_kw": 0.2}):
        assert ("housing", "sump_temperature_c") in failed(at(60, housing=typed))
    with pytest.raises(gearbridge.InputError, match=r"cooler_kw: the cooling is fan"):
        at(4, housing={"cooling": "fan", "cooler_kw": 1})


def test_a_given_temperature_is_rated_at_and_kept_to():
    result = at(4, lubrication={"temperature_c": 35})
    assert {c.lubricated.temperature_c for c in result.conditions.values()} == {35}
    assert (result.housing.heat.cooling, result.housing.heat.sump_temperature_c) == ("cooler", 35)


def test_a_brief_overload_heats_by_its_share_and_a_lasting_one_in_full():
    brief, lasting = (at(4, duty={"torque_pct": [200, 100], "torque_time_pct": [t, 100 - t]}) for t in (1, 20))
    steady, double = (result.housing.heat.mesh_loss_w for result in (housed(), at(8)))
    assert brief.housing.heat.mesh_loss_w == pytest.approx(steady, rel=0.02)
    assert lasting.housing.heat.mesh_loss_w == pytest.approx(double, rel=0.01)


def test_both_wheels_dip_and_the_oil_fills_the_sump_to_that_level():
    result = housed()
    bath, shell = result.housing.bath, result.housing.casing.shell
    assert 10 <= result.content["housing"]["oil_level_z_mm"] + result.content["gears"][1]["tip_diameter_mm"] / 2 < 11
    under = faceted(prism(FLOOR, rectangle(-1e3 - 1e3j, 1e3 + 1e3j), -1e3, bath.level))
    oil = faceted(shell.cavity) ^ under
    for gear in result.content["gears"]:
        (x, y, z), half = gear["centre_mm"], gear["face_width_mm"] / 2
        oil -= faceted(disc(complex(y, z), gear["tip_diameter_mm"] / 2, x - half, x + half))
    assert bath.litres == pytest.approx(1e-6 * oil.volume(), rel=0.005)


def test_fast_teeth_are_sprayed_and_dipping_them_fails():
    result = at(4, 6000)
    assert {c.lubricated.supply for c in result.conditions.values()} == {"spray"}
    assert result.housing.heat.churning_loss_w == 0
    assert any("Dipping does not serve, as the teeth run at 14.1 m/s" in text for text in result.warnings)
    assert ("housing", "dip_speed_ms") in failed(at(4, 6000, lubrication={"supply": "dip"}))


def test_a_pull_on_the_output_against_the_bolts():
    """With next to no torque, 30 kN at 99 mm outside a span of 139.5 mm lifts the right bearing, on two bolts."""
    pulled = {"end": {"output_end": {"force_n": [0, 0, 30_000]}}}
    safeties = [
        next(check.value for check in at(0.01, housing={"bolt_mm": d}, **pulled).checks if check.check == "bolt_safety")
        for d in (6, 8)
    ]
    on_each = 30_000 * (1 + 99 / 139.5) / 2
    assert safeties == pytest.approx([0.55 * 640 * area / on_each for area in (20.1, 36.6)], rel=0.01)


def test_a_thrust_against_the_cover_screws():
    result = at(0.01, end={"output_end": {"force_n": [40_000, 0, 0]}}, housing={"cover_screw_mm": 6})
    check = failed(result)["shaft_3_right_bearing_cover", "screw_safety"]
    assert check.value == pytest.approx(4 * 0.55 * 640 * 20.1 / 40_000, rel=0.01)


def test_a_tapered_pair_is_given_the_play_that_its_warmth_takes_up():
    cone = (35 + 72) / 4 * 1.6 / 0.4
    least = math.ceil(100 * 11.5e-5 * (134.25 + 2 * cone)) / 100
    assert f"shimmed to {least:.2f} to {least + 0.04:.2f} mm of end play" in housed().housing.settings["shaft_2"]


def test_bores_need_room_for_a_bolt_between_them():
    check = failed(at(4, housing={"bolt_mm": 30}))["shaft_1_left_bearing", "wall_to_shaft_2_left_bearing_mm"]
    assert (check.value, check.limit) == pytest.approx((105 - 31 - 36, 33 + 10))


def test_a_custom_gearbox_has_none_unless_asked():
    content = {key: value for key, value in entered().items() if key != "housing"}
    bare = rated(content).content
    assert (bare["housing"], bare["total_mass_kg"]) == (None, bare["mass_kg"])
    assert bare["mass_kg"] == housed().mass_kg < housed().total_mass_kg / 2
    assert housed().efficiency < bare["efficiency"] < bare["mesh_efficiency"]
    with pytest.raises(gearbridge.InputError, match=r"\[housing\] wall_mm: the gearbox has no housing"):
        rated(content | {"housing": {"wall_mm": 8}})
