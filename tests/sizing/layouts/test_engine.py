"""A car is rated at its engine's greatest power too, in hot oil that reaches its differential."""

import math
import tomllib
from dataclasses import replace

import pytest

import gearbridge
from sizing.model.design import Mesh
from tests.custom import content_of, rated
from tests.helpers import DATA, EXAMPLES


def car(**drive):
    content = tomllib.loads((EXAMPLES / "cars" / "petrol.toml").read_text(encoding="utf-8"))
    content["drive"] = {"torque_nm": 200, "speed_rpm": 3000, "max_speed_rpm": 6000} | drive
    return gearbridge.load_requirements(content)


def full_power(duty):
    return {state.name: level for state in duty.states for level in state.levels if level.is_full_power}


@pytest.mark.parametrize(
    ("drive", "torque_nm", "speed_rpm"),
    [({}, 180, 5400), ({"max_power_kw": 100, "max_power_speed_rpm": 5800}, 100e3 / (5800 * math.pi / 30), 5800)],
)
def test_each_forward_gear_runs_at_the_greatest_power(drive, torque_nm, speed_rpm):
    levels = full_power(car(**drive).planned_duty(()))
    assert list(levels) == [f"gear_{gear}" for gear in range(1, 6)]
    assert all((200 * v.torque, 3000 * v.speed) == pytest.approx((torque_nm, speed_rpm)) for v in levels.values())
    assert [name for name, level in levels.items() if level.may_last] == ["gear_5"]


@pytest.mark.parametrize("drive", [{"max_power_kw": 200}, {"max_power_kw": 40}, {"max_power_speed_rpm": 7000}])
def test_a_power_that_the_torque_and_the_speeds_rule_out_is_refused(drive):
    with pytest.raises(gearbridge.InputError, match=next(iter(drive))):
        car(**drive)


def test_a_custom_gearbox_has_that_point_if_it_coasts_or_is_given_it():
    def states(changes):
        return list(full_power(gearbridge.size(gearbridge.load_requirements(content_of("two_speeds", changes))).duty))

    assert states({}) == []
    assert states({"duty.coast_time_pct": 10}) == states({"duty.max_power_time_pct": 2}) == ["low", "high"]


def test_a_vehicle_is_rated_in_oil_of_100_degrees_however_cool_it_runs():
    idling = rated(content_of("two_speeds", {"housing.kind": "cast", "drive.torque_nm": 10}))
    assert idling.housing.heat.sump_temperature_c < 60
    for result in (idling, rated(content_of("two_speeds"))):
        assert {one.lubricated.temperature_c for one in result.conditions.values()} == {100}


def test_the_70_degrees_that_a_car_of_format_1_states_get_a_warning(transaxle):
    assert any("rated in oil of 70 degC, and a vehicle's reaches 100" in text for text in transaxle.warnings)


def test_a_differential_that_stands_above_the_oil_fails():
    design = gearbridge.read_workbook(DATA / "format_3_transaxle.xlsx")
    dips = {check.check: check for check in gearbridge.check(design).checks if check.element == "differential"}
    assert dips["dip_mm"].passed
    turned = [replace(m, direction_deg=m.direction_deg + 90) for m in design.all(Mesh) if m.direction_deg is not None]
    failed = [(c.element, c.check) for c in gearbridge.check(design.with_elements(*turned)).checks if not c.passed]
    assert ("differential", "dip_mm") in failed
