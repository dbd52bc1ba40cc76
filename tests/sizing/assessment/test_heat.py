"""The heat balance, the losses and the oil bath, mostly of one spur stage.

That stage loses less than 2 % of its power, so its heat is just those 2 %, and the sump is at air + heat / (k A).
"""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import gearbridge
from sizing.arrangement import arrange
from sizing.arrangement.parts import parts_of
from sizing.assessment.bath import bath_of
from sizing.assessment.flow import flows_of
from sizing.assessment.heat import heat_of, thermal_rating_kw
from sizing.assessment.housing import rate_housing
from sizing.assessment.losses import Cases, Lossy, loss_check
from sizing.assessment.pilots import loads_by_shaft
from sizing.base.duty import Level
from sizing.base.errors import ChoiceError
from sizing.bearings.friction import bearing_friction
from sizing.heat.losses import churning_w
from sizing.housing.casing import casing_of
from sizing.housing.vehicle import vehicle_casing_of
from sizing.model.design import OIL, Oil
from tests.custom import content_of, plain_shafts
from tests.housing import entered

TORQUE_NM, SPEED_RPM, AIR_C = 100, 1000, 25
POWER_W = TORQUE_NM * SPEED_RPM * math.pi / 30
HEAT_W = 0.02 * POWER_W
ROUNDED_K = 0.07  # the temperature is given to a tenth


@cache
def design_of(helix=0, **drive):
    content = plain_shafts((0, 100), 40, 100, TORQUE_NM, housing={"kind": "cast"})
    content["drive"] |= {"speed_rpm": SPEED_RPM, **drive}
    content["bearing"]["bearing_1"]["holds"], content["bearing"]["bearing_2"]["holds"] = "both", "none"
    if helix:
        distance = 100 / math.cos(math.radians(helix))
        content["mesh"]["pair"] |= {"helix_angle_deg": helix, "driver_hand": "right", "centre_distance_mm": distance}
    return gearbridge.size(gearbridge.load_requirements(content))


def required(design, table, **keys):
    asked = design.requirements
    return replace(design, requirements=replace(asked, **{table: replace(getattr(asked, table), **keys)}))


def lossy(design=None, levels=None, **housing):
    """With `levels` for each state in place of its own."""
    design = design or design_of()
    design = design.with_elements(replace(design.housing, **housing))
    arrangement, flows = arrange(design), flows_of(design)
    loads = loads_by_shaft(arrangement, flows)
    if levels:
        flows = [replace(f, state=replace(f.state, levels=own)) for f, own in zip(flows, levels, strict=True)]
    return Lossy(arrangement, flows, loads)


def sump_c(heat_w, k, surface_m2):
    return pytest.approx(AIR_C + heat_w / (k * surface_m2), abs=ROUNDED_K)


def lost_w(heat):
    return heat.mesh_loss_w + heat.bearing_loss_w + heat.seal_loss_w + heat.churning_loss_w


def test_the_heat_is_never_less_than_2_percent_of_the_power():
    heat = heat_of(lossy(), 0.3, in_vehicle=False)
    assert lost_w(heat) < 0.7 * HEAT_W
    assert lost_w(heat) + heat.heat_allowance_w == pytest.approx(HEAT_W)


def test_greater_losses_heat_in_full():
    """A lip on a shaft of 200 mm loses 7.69e-6 d^2 n, which is 3 % by itself."""
    heat = heat_of(replace(lossy(), seals=[("tested", 200)]), 0.5, in_vehicle=False)
    assert (heat.seal_loss_w, heat.heat_allowance_w) == pytest.approx((307.6, 0))
    assert heat.sump_temperature_c == sump_c(lost_w(heat), 17, 0.5)


@pytest.mark.parametrize(
    ("cooling", "in_vehicle", "k"),
    [("natural", False, 17), ("fan", False, 24), ("natural", True, 17), ("fan", True, 42)],
)
def test_the_walls_give_off_what_still_air_a_fan_or_the_airstream_takes(cooling, in_vehicle, k):
    heat = heat_of(lossy(cooling=cooling), 0.12, in_vehicle)
    assert (heat.sump_temperature_c, heat.cooler_kw) == (sump_c(HEAT_W, k, 0.12), 0)


@pytest.mark.parametrize(
    ("in_vehicle", "k", "enough", "next_up"),
    [(False, 17, "natural", "fan"), (False, 24, "fan", "cooler"), (True, 42, "fan", "cooler")],
)
def test_a_way_of_cooling_is_given_up_where_the_sump_would_pass_its_limit(in_vehicle, k, enough, next_up):
    least_m2 = HEAT_W / (k * (90 - AIR_C))
    assert [heat_of(lossy(), share * least_m2, in_vehicle).cooling for share in (1.01, 0.99)] == [enough, next_up]


@pytest.mark.parametrize(("in_vehicle", "k", "rounded_up_kw"), [(False, 17, 0.18), (True, 42, 0.12)])
def test_a_cooler_takes_what_the_walls_leave_at_70_degc(in_vehicle, k, rounded_up_kw):
    heat = heat_of(lossy(), 0.05, in_vehicle)
    assert 0 < rounded_up_kw - (HEAT_W - k * 0.05 * (70 - AIR_C)) / 1000 < 0.01
    assert (heat.cooling, heat.cooler_kw, heat.sump_temperature_c) == ("cooler", pytest.approx(rounded_up_kw), 70)


@pytest.mark.parametrize(("in_vehicle", "k"), [(False, 17), (True, 42)])
def test_a_cooler_that_is_too_small_takes_no_more_than_is_typed(in_vehicle, k):
    heat = heat_of(lossy(cooler_kw=0.1), 0.055, in_vehicle)
    assert (heat.cooling, heat.sump_temperature_c) == ("cooler", sump_c(HEAT_W - 100, k, 0.055))


def test_a_typed_cooler_is_kept_where_none_is_needed_and_refused_beside_a_fan():
    heat = heat_of(lossy(cooler_kw=0.1), 0.5, in_vehicle=False)
    assert (heat.cooling, heat.sump_temperature_c) == ("cooler", sump_c(HEAT_W, 17, 0.5))
    with pytest.raises(ChoiceError, match=r"^housing_cooler_kw"):
        heat_of(lossy(cooling="fan", cooler_kw=0.1), 0.5, in_vehicle=False)


@pytest.mark.parametrize(("given", "limit"), [(60, 60), (100, 90)])
def test_a_given_oil_temperature_can_only_lower_the_limit(given, limit):
    heat = heat_of(lossy(required(design_of(), "lubrication", temperature_c=given)), 0.05, in_vehicle=False)
    assert (heat.limit_c, heat.sump_temperature_c) == (limit, min(limit, 70))


def test_a_reducer_may_run_at_its_top_speed_for_hours():
    gearbox = lossy(design_of(min_speed_rpm=500, max_speed_rpm=1500), cooling="fan")
    arrangement = gearbox.arrangement
    heat = rate_housing(arrangement, gearbox.flows, parts_of(arrangement), gearbox.loads, []).heat
    assert heat.sump_temperature_c == sump_c(1.5 * HEAT_W, 24, heat.surface_m2)


def test_the_user_is_told_of_the_5_m_s_that_the_fan_is_rated_with():
    gearbox = lossy(cooling="fan")
    rating = rate_housing(gearbox.arrangement, gearbox.flows, parts_of(gearbox.arrangement), gearbox.loads, [])
    assert any("a fan that blows 5 m/s" in text for text in rating.warnings())


def test_an_engine_is_at_its_top_speed_only_between_shifts():
    heat = heat_of(lossy(design_of(min_speed_rpm=500, max_speed_rpm=1500)), 0.1, in_vehicle=True)
    assert heat.sump_temperature_c == sump_c(HEAT_W, 42, 0.1)


@pytest.mark.parametrize(("time", "share"), [(0.09, 0.09 * 3 + 0.91), (0.1, 3)])
def test_a_level_with_a_tenth_of_the_time_lasts_until_the_oil_is_warm(time, share):
    levels = (Level(2, time, speed=1.5), Level(1, 1 - time))
    heat = heat_of(lossy(levels=[levels]), 0.6, in_vehicle=False)
    assert heat.sump_temperature_c == sump_c(share * HEAT_W, 17, 0.6)
    assert lost_w(heat) + heat.heat_allowance_w == pytest.approx(share * HEAT_W)


def test_each_direction_of_rotation_heats_by_its_own_mean():
    light, heavy = (Level(1, 1),), (Level(2, 0.05), Level(1, 0.95))
    for levels in ([light, heavy], [heavy, light]):
        heat = heat_of(lossy(design_of(rotation="both"), levels), 0.3, in_vehicle=False)
        assert heat.sump_temperature_c == sump_c(1.05 * HEAT_W, 17, 0.3)


@pytest.mark.parametrize(
    ("cooling", "speed", "heat_w", "k"),
    [("fan", 2, 2 * HEAT_W, 58), ("fan", 1.2, 1.002 * HEAT_W, 42), ("natural", 2, 2 * HEAT_W, 17)],
)
def test_full_power_in_top_gear_lasts_and_it_alone_has_the_faster_airstream(cooling, speed, heat_w, k):
    """At 1.2 times the power the faster air more than makes up for it, and the mean of the duty decides."""
    levels = (Level(1, 0.99), Level(1, 0.01, speed, is_full_power=True, may_last=True))
    heat = heat_of(lossy(levels=[levels], cooling=cooling), 0.25, in_vehicle=True)
    assert heat.sump_temperature_c == sump_c(heat_w, k, 0.25)


def test_the_thermal_rating_is_the_power_of_which_still_air_takes_2_percent():
    heat = heat_of(lossy(cooling="fan"), 0.2, in_vehicle=False)
    assert thermal_rating_kw(heat) == pytest.approx(17 * 0.2 * (90 - AIR_C) / 0.02 / 1000, abs=0.051)


def test_there_is_no_thermal_rating_if_a_seal_alone_makes_the_sump_too_hot():
    assert thermal_rating_kw(heat_of(replace(lossy(), seals=[("tested", 200)]), 0.2, in_vehicle=False)) == 0


@pytest.mark.parametrize(("share", "passes"), [(0.97, True), (1.0, False)])
def test_a_gearbox_that_loses_all_its_power_fails(share, passes):
    """A seal is made so large that it takes this share of the power by itself."""
    diameter = math.sqrt(share * POWER_W / (7.69e-6 * SPEED_RPM))
    check = loss_check(replace(lossy(), seals=[("tested", diameter)]), 60)
    assert (check.check, check.limit, check.passed) == ("loss_w", pytest.approx(POWER_W), passes)
    assert share * POWER_W < check.value < share * POWER_W + HEAT_W


@pytest.mark.parametrize("factors", [(1, 3), (3, 1)])
def test_the_state_that_loses_most_decides_the_loss_and_the_thermal_rating(factors):
    """One state turns three times as fast. A seal of 120 mm then loses 332 W, where still air takes 221."""
    both = lossy(design_of(rotation="both"))
    flows = [
        replace(flow, speeds={name: factor * n for name, n in flow.speeds.items()})
        for flow, factor in zip(both.flows, factors, strict=True)
    ]
    gearbox = replace(both, flows=flows, seals=[("tested", 120)])
    assert loss_check(gearbox, 60).value > 3 * 7.69e-6 * 120**2 * SPEED_RPM
    assert thermal_rating_kw(heat_of(gearbox, 0.2, in_vehicle=False)) == 0


def viscosity(design, temperature_c):
    return float(design.requirements.lubrication.oil(design.get(Oil, OIL).grade).viscosity(temperature_c))


def losses_at(gearbox, torque, speed):
    return Cases(gearbox, {flow.state.name: [(torque, speed)] for flow in gearbox.flows}).losses(60)


def test_seals_and_gears_drag_at_the_speed_of_their_own_shaft():
    design, beta = design_of(helix=20), math.radians(20)
    gearbox = replace(lossy(design), seals=[("tested", 30), ("mate", 50)], immersed={"pinion": 0.1, "wheel": 0.3})
    found, m_t, nu = losses_at(gearbox, 2, 1.5), 2 / math.cos(beta), viscosity(design, 60)
    gears = ((30, 0.1, 1500), (70, 0.3, 1500 * 30 / 70))
    churning = sum(churning_w(z * m_t + 2 * 2, 16, m_t, beta, share, nu, n) for z, share, n in gears)
    assert found.seals == pytest.approx([7.69e-6 * 1500 * (30**2 + 50**2 * 30 / 70)])
    assert found.churning == pytest.approx([churning])
    assert found.total == pytest.approx(found.meshes + found.bearings + found.seals + found.churning)


@pytest.mark.parametrize("oil", ["mineral", "pao"])
def test_bearings_rub_under_the_loads_of_the_lever_rule_and_their_preload(oil):
    design = required(design_of(), "lubrication", oil_type=oil)
    design = design.with_elements(replace(design.by_name["tested"], preload_n=500))
    force, nu = 2 * 2000 * TORQUE_NM / 60 / math.cos(math.radians(20)), viscosity(design, 60)
    bearings = {"bearing_1": (0.6, 500, 1500), "bearing_2": (0.4, 500, 1500)}
    bearings |= dict.fromkeys(("mate_0", "mate_1"), (0.5, 0, 1500 * 30 / 70))
    expected = 0
    for name, (share, F_a, n) in bearings.items():
        data, running = design.data_of(design.by_name[name]), np.array([[share * force], [F_a], [n]])
        expected += bearing_friction(data, *running, nu, oil != "mineral").losses_w
    assert losses_at(lossy(design), 2, 1.5).bearings == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("temperature_c", [40, 90])
def test_the_mesh_loses_its_power_times_schlenks_friction_and_ohlendorfs_factor(temperature_c):
    gearbox, alpha = lossy(), math.radians(20)
    conditions = gearbox.conditions["pair"]
    oil, F_t, v = conditions.lubricated.oil, 2 * 2000 * TORQUE_NM / 60, pitch_speed(1500)
    load_over_film = F_t / math.cos(alpha) / 16 / (2 * v * math.sin(alpha) * 30 * 70 / 100 * math.sin(alpha))
    mu = 0.048 * load_over_film**0.2 * oil.dynamic_viscosity(temperature_c) ** -0.05 * conditions.Ra**0.25
    eps = [z / (2 * math.pi) * (math.tan(math.acos(z * math.cos(alpha) / (z + 2))) - math.tan(alpha)) for z in (30, 70)]
    H_V = math.pi * (1 / 30 + 1 / 70) * (1 - sum(eps) + eps[0] ** 2 + eps[1] ** 2)
    found = Cases(gearbox, {"running": [(2, 1.5)]}).losses(temperature_c)
    assert found.meshes == pytest.approx(np.ravel(3 * POWER_W * mu * H_V), rel=0.02)


def test_the_loss_is_checked_at_the_nominal_torque_and_speed():
    assert [loss_check(lossy(), 60).value] == pytest.approx(losses_at(lossy(), torque=1, speed=1).total)


@cache
def two_speeds():
    return gearbridge.size(gearbridge.load_requirements(content_of("two_speeds", {"housing.kind": "cast"})))


def test_each_speed_of_a_gearbox_loses_in_its_own_mesh():
    """One spur mesh has an efficiency of 99 to 99.7 %."""
    lost = losses_at(lossy(two_speeds()), 1, 1).meshes / (60 * 1500 * math.pi / 30)
    assert len(lost) == 2
    assert all(0.003 < share < 0.01 for share in lost)


def bath(design):
    arrangement = arrange(design)
    return bath_of(casing_of(arrangement, parts_of(arrangement)), flows_of(design))


def pitch_speed(speed_rpm):
    return math.pi * 60 * speed_rpm / 60_000


def test_the_wheel_dips_by_10_mm_and_the_pinion_stays_dry():
    """Their tip diameters are 144 and 64 mm. The level is rounded up to a whole millimetre."""
    found = bath(design_of())
    assert 10 <= found.level + 72 < 11
    assert found.immersed == pytest.approx({"pinion": 0, "wheel": (found.level + 72) / 144})


@pytest.mark.parametrize(("top_speed", "supply"), [(3800, "dip"), (3850, "spray")])
def test_teeth_are_sprayed_if_they_pass_12_m_s_at_the_top_speed(top_speed, supply):
    found = bath(design_of(max_speed_rpm=top_speed))
    assert (found.speed_ms, found.supply) == (pytest.approx(pitch_speed(top_speed)), supply)
    assert (found.immersed["wheel"] > 0) == (supply == "dip")


@pytest.mark.parametrize(("speed", "lowest"), [(310, -(30 + 55) / 4), (330, -72 + 10)])
def test_below_1_m_s_the_oil_stands_up_to_the_lowest_ball_of_every_bearing(speed, lowest):
    """The smallest bearing is a 6006, of 30 by 55 mm."""
    found = bath(design_of(speed_rpm=speed))
    assert 0 <= found.level - lowest < 1
    assert found.immersed["pinion"] == pytest.approx(max(found.level + 32, 0) / 64)


@cache
def two_stages(direction):
    """At 1000 rpm the first stage runs at 2.36 m/s, and the second at 0.77."""
    content = entered((direction, direction), drive={"power_kw": 3, "speed_rpm": 1000}, housing={"split": "across"})
    return gearbridge.size(gearbridge.load_requirements(content))


def test_the_fastest_stage_decides_whether_oil_is_splashed():
    """The first wheel, which is the smaller, has a tip radius of about 83 mm and dips by 10."""
    found = bath(two_stages(0))
    assert (found.speed_ms, found.level) == (pytest.approx(2.36, abs=0.02), pytest.approx(-83 + 10, abs=1.5))


@pytest.mark.parametrize(("top_speed", "out_of_reach", "supply"), [(1250, (), "dip"), (1300, ("stage_2",), "spray")])
def test_a_gear_that_passes_3_m_s_is_not_drowned_to_wet_the_stage_above_it(top_speed, out_of_reach, supply):
    found = bath(required(two_stages(90), "drive", max_speed_rpm=top_speed))
    assert (found.out_of_reach, found.supply) == (out_of_reach, supply)
    assert found.immersed["stage_1_pinion"] == (supply == "dip")


def test_the_fastest_state_decides_the_speed_of_the_teeth():
    arrangement, (flow,) = arrange(design_of()), flows_of(design_of())
    faster = replace(flow, speeds={name: 2 * n for name, n in flow.speeds.items()})
    found = bath_of(casing_of(arrangement, parts_of(arrangement)), [flow, faster])
    assert found.speed_ms == pytest.approx(pitch_speed(2 * SPEED_RPM))


def test_a_vehicles_gears_may_dip_at_60_m_s():
    arrangement = arrange(two_speeds())
    casing = vehicle_casing_of(arrangement, parts_of(arrangement), [])
    assert bath_of(casing, flows_of(two_speeds())).fastest_dip_ms == 60


@pytest.mark.parametrize("direction", [20, 90])
def test_the_oil_rises_to_wet_a_differentials_case_but_not_over_the_other_shafts(car, direction):
    """Those lie at z = 0, and the differential 150 mm from one of them. Straight above it, the case stays dry."""
    design = required(car.design, "housing", kind="cast")
    arrangement = arrange(design.with_elements(replace(design.by_name["final_drive"], direction_deg=direction)))
    found = bath_of(vehicle_casing_of(arrangement, parts_of(arrangement), []), car.flows)
    underside = 150 * math.sin(math.radians(direction)) - car.differential.case_diameter_mm / 2
    assert 0 <= found.level - min(underside + 10, 0) < 1
    assert found.case_dips == pytest.approx({"differential": found.level - underside})
