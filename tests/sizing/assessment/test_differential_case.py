"""The bending of a differential's case: the moment by the lever rule, and the stress from a section cut into strips."""

import math

import numpy as np
import pytest

from sizing.assessment.differential import window_bending
from sizing.differential.case import Case, RingGear
from sizing.differential.gearset import Gearset
from sizing.differential.strength import strap_stress
from sizing.model.design import Differential
from tests.differential import SIZES

RING = "final_drive_wheel"
CASE = Case(Gearset(Differential(name="differential", gear=RING, **SIZES)), RingGear(240, 7, 40))


def section_at(case, x):
    """Of one strap: its area, its centroid's distance from the axis, and W about the cross pin's axis."""
    (length, width), d = case.gearset.window, case.choices.pin_diameter_mm
    outside = math.sqrt(case.radius**2 - min(x, 0) ** 2)
    inside = math.sqrt(case.gearset.cavity**2 - x**2) if abs(x) < case.thrust_face else case.gearset.hub_diameter / 2
    window = (width - length) / 2 + math.sqrt(max(length**2 / 4 - x**2, 0))
    z = np.linspace(-1, 1, 4001) * math.sqrt(outside**2 - window**2)
    top, bottom = np.sqrt(outside**2 - z**2), np.sqrt(np.maximum(inside**2 - z**2, window**2))
    strips = (top - bottom) * (z[1] - z[0])
    left = strips * (x**2 + z**2 >= d**2 / 4)
    return left.sum(), np.average((top + bottom) / 2, weights=strips), (left * z**2).sum() / z[-1]


def stress(case, torque, left, right):
    """Each strap has half of the shaft's moment, and the pin's force as a beam that is fixed and guided."""
    length, stresses = case.gearset.window[0], []
    force = torque / (2 * section_at(case, 0)[1])
    for x in np.linspace(-length / 2, length / 2, 41):
        area, _, W = section_at(case, x)
        moment = (left + (right - left) * (x / length + 0.5)) / 2 + abs(force * length / 8 - force * max(x, 0))
        stresses.append(math.hypot(moment / W, math.sqrt(3) * force / area * (x >= 0)))
    return max(stresses)


@pytest.mark.parametrize(
    ("torque", "left", "right"), [(0, 1e6, 1e6), (0, 2e6, 0), (0, 0, 2e6), (9e6, 0, 0), (9e6, 1e6, 3e6)]
)
def test_the_straps_share_the_shafts_moment_and_bend_under_the_pin(torque, left, right):
    assert strap_stress(CASE, torque, (left, right)) == pytest.approx(stress(CASE, torque, left, right), rel=0.01)


def moments(car):
    """At the two ends of the windows, which lie between the left bearing and the ring gear.

    First gear and reverse push the ring gear opposite ways along its axis, so either may bend the case more.
    """
    design, seat, mesh = car.design, car.arrangement.seats[RING], car.design.by_name["final_drive"]
    (x_left, x_right), ratio = car.shafts["carrier"].beam.supports, design.ratios["final_drive"]
    beta, teeth = math.radians(mesh.helix_angle_deg), design.by_name[RING].teeth
    r, r_w = teeth * mesh.normal_module_mm / math.cos(beta) / 2, 150 * ratio / (1 + ratio)
    r_b = r * math.cos(math.atan(math.tan(math.radians(20)) / math.cos(beta)))
    hand, reactions = car.arrangement.train.gears[mesh.driver].hand, []
    reverse = design.ratios["reverse_1"] * design.ratios["reverse_2"]
    for gear_ratio, pinion_turn in ((design.ratios["gear_1"], -1), (reverse, 1)):
        torque = 1.75 * 300e3 * gear_ratio * ratio
        F_t, F_r = torque / r_w, torque / r_w * math.tan(math.acos(r_b / r_w))
        F_x = -hand * pinion_turn * design.requirements.drive.turn * torque / r * math.tan(beta)
        arm = x_right - seat.centre
        reactions.append(math.hypot(F_t * arm, F_r * arm - F_x * r_w) / (x_right - x_left))
    pin, half = car.differential.cross_pin_x_mm, seat.case.gearset.window[0] / 2
    return [max(reactions) * (x - x_left) for x in (pin - half, pin + half)]


def test_the_case_is_bent_by_the_ring_gears_peak_force_on_its_lever(car):
    assert window_bending(car.arrangement, RING, car.shafts["carrier"]) == pytest.approx(moments(car), rel=0.005)


def test_the_yield_safety_of_the_case_counts_that_bending_with_the_peak_torque(car):
    case, ratios = car.arrangement.seats[RING].case, car.design.ratios
    yielding = car.design.material_of(car.design.by_name["carrier"]).yield_strength_at(2 * case.radius)
    expected = yielding / stress(case, 1.75 * 300e3 * ratios["gear_1"] * ratios["final_drive"], *moments(car))
    (check,) = (check for check in car.checks if check.check == "case_yield_safety")
    assert (check.value, car.differential.S_case) == pytest.approx((expected, expected), rel=0.01)
