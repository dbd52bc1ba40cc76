"""The needle cages of a loose gear, and the most compact cones that synchronize it."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Literal

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.loose_seats import LEAST_BUSH_MM, flange_diameter, loose_length
from sizing.arrangement.seats import Seat
from sizing.assessment.cages import as_two, cage_centres, rate_cages
from sizing.assessment.flow import Flow
from sizing.assessment.synchronizers import dog_strength, peak_torque, rate_shifts, shift_loads, worst_shift
from sizing.base.arrays import round_up
from sizing.base.checks import Check, all_met
from sizing.base.errors import NothingFits
from sizing.bearings.table import table_of
from sizing.library.catalogue import BearingData, shipped_bearings
from sizing.library.own import Library
from sizing.model.design import Design, Gear, Synchronizer
from sizing.synchronizers.proportions import WALL_MM
from sizing.synchronizers.rating import LININGS, dog_stress

_EASED_BY_LENGTH = ("specific_work_j_mm2", "mean_power_w_mm2", "peak_power_w_mm2", "pressure_mpa")
_LENGTHS_MM = (6.0, 24.0)
_EXTRA_DIAMETERS_MM = (0, 2, 4, 6, 9, 12, 16, 20, 25, 32, 40, 50, 64, 80)
_USUAL_TAPER_MM = 2.5  # from the middle of a cone to its small end, on the diameter
_USUAL_FRONT_MM = 16  # from the hub to the teeth of a loose gear
_MODULES = (1.5, 2.0, 2.5, 3.0, 4.0)
_RING_COST_MM = 3  # a further ring must save this much of radius or length
_LINING_COST_MM = {"molybdenum": 0, "sinter": 6}


def needle_cages(library: Library) -> list[BearingData]:
    own, shipped = ([b for b in stock if b.type == "needle_cage"] for stock in (library.catalogue, shipped_bearings()))
    return own or shipped


def _widest_cone(design: Design, flows: list[Flow], hub: Synchronizer) -> float:
    """The mean diameter at which the fastest shift reaches the sliding speed of the best lining."""
    rules, pinned = design.requirements.lining, design.requirements.pins(hub.name).get("lining")
    speed = max(rules.limits(lining)["sliding_speed_ms"] for lining in ([pinned] if pinned else LININGS))
    slip = max((rpm for _, rpm in shift_loads(design, flows, hub, 1.0).values()), default=0)
    return 60_000 * speed / (np.pi * slip) if slip else np.inf


def thickest_seat(design: Design, flows: list[Flow], gear: str, most_outside: float = np.inf) -> float:
    """Under the largest cage that is fast enough for this loose gear, and fits into a cone that is slow enough."""
    slip = design.overspeed * max(abs(flow.speeds[gear] - flow.speeds[design.shaft_of[gear]]) for flow in flows)
    hub = design.synchronizer_of(gear)
    assert hub
    room = min(_widest_cone(design, flows, hub) - 2 * WALL_MM - _USUAL_TAPER_MM, most_outside)
    cages = needle_cages(design.requirements.library)
    bores = (cage.bore_mm for cage in cages if cage.limiting_rpm >= slip and cage.outside_mm <= room)
    return max(bores, default=np.inf) - 2 * LEAST_BUSH_MM


def choose_cage(
    design: Design, last: Arrangement | None, flows: list[Flow], gear: Gear, hub: Seat, most_outside: float
) -> tuple[BearingData, Literal[1] | None]:
    """The most compact one or two that pass where the gear last stood, with their count if it is not 2.

    They are over `most_outside` only if none within it pass.
    """
    library, name = design.requirements.library, f"{gear.name}_bearing"
    pins, earlier = design.requirements.pins(name), design.requirements.earlier(name)
    if "designation" in pins:
        return library.bearing(pins["designation"], f"{name}_designation"), earlier.get("count")
    least_bore = (gear.seat_diameter_mm or 0) + 2 * LEAST_BUSH_MM
    cages = [b for b in needle_cages(library) if least_bore <= b.bore_mm <= 1.6 * least_bore + 10]
    counts = [pins["count"]] if "count" in pins else [2, 1]
    cages, count = cages * len(counts), np.repeat(counts, len(cages))
    width = np.array([cage.width_mm for cage in cages])
    length = np.maximum(count * width, _USUAL_FRONT_MM + gear.face_width_mm)
    outside, passed = np.array([cage.outside_mm for cage in cages]), width > 0
    flange = np.asarray(flange_diameter(hub, np.array([cage.bore_mm for cage in cages]), outside))
    if last and cages:
        seat = last.seats[gear.name]
        front = abs(seat.face(seat.towards) - seat.centre) - gear.face_width_mm / 2
        length = np.asarray(loose_length(gear.face_width_mm, front, width, count, flange))
        centres = cage_centres(seat, length, width, flange, count)
        passed = all_met(rate_cages(last, flows, gear, as_two(table_of(cages), count), centres)[1])
    if not passed.any():
        raise NothingFits(
            gear.name,
            f"No needle cage with a bore of {least_bore:.0f} mm or more bears the load and the speed of {gear.name}. "
            "Lower max_speed_rpm, the torque or max_helix_angle_deg.",
            max(least_bore / (thickest_seat(design, flows, gear.name) + 2 * LEAST_BUSH_MM), 1),
        )
    cost = np.maximum(outside, flange) + length - count * width / 100 + 100 * np.maximum(outside - most_outside, 0)
    as_it_was = [cage.designation == earlier.get("designation") for cage in cages] & (count == earlier.get("count", 2))
    best = int(np.where(passed, np.where(as_it_was & (outside <= most_outside), 0, cost), np.inf).argmin())
    return cages[best], 1 if count[best] == 1 else None


def _checks(design: Design, option: Synchronizer, loads: Mapping[str, tuple[float, float]]) -> list[Check]:
    return worst_shift(rate_shifts(design, design.proportions(option), loads)).checks(
        option.name, design.requirements.lining, option.lining
    )


def _with_dogs(design: Design, option: Synchronizer, torque: float) -> tuple[Synchronizer, Check]:
    """With the finest teeth that carry the torque, or else the coarsest."""
    pinned = design.requirements.pins(option.name).get("module_mm")
    for module in [pinned] if pinned else _MODULES:
        sizes = design.proportions(option := replace(option, module_mm=module))
        safety = dog_strength(design, option, sizes) / dog_stress(sizes.teeth, sizes.engaged_length, torque)
        if (check := Check(option.name, "dog_safety", safety, design.requirements.joints.min_safety)).passed:
            break
    return option, check


def _with_length(design: Design, option: Synchronizer, loads: Mapping[str, tuple[float, float]]) -> Synchronizer:
    """From the shortest cone to one as long as its lining needs, and no narrower at its small end."""
    pins = design.requirements.pins(option.name)
    need = max(c.utilisation for c in _checks(design, replace(option, **pins), loads) if c.check in _EASED_BY_LENGTH)
    needed = min(max(round_up(1.03 * need * option.cone_length_mm, 0.5), _LENGTHS_MM[0]), _LENGTHS_MM[1])
    option = replace(option, cone_length_mm=pins.get("cone_length_mm", needed))
    taper = option.cone_diameter_mm - 2 * design.proportions(option).radius(0, 0)
    return replace(replace(option, cone_diameter_mm=round_up(option.cone_diameter_mm + taper, 0.5)), **pins)


def _cost(design: Design, option: Synchronizer) -> float:
    sizes = design.proportions(option)
    room = sizes.blocker_radius + sizes.dogs_end * len(option.gears)
    return room + _RING_COST_MM * option.cones + _LINING_COST_MM[option.lining]


def _earlier_cones(
    design: Design, bare: Synchronizer, bore: float, loads: Mapping[str, tuple[float, float]], torque: float
) -> Synchronizer | None:
    """In an update: as they were or, failing that, with longer cones."""
    earlier = design.requirements.earlier(bare.name)
    if bare.name not in design.requirements.kept or not {"cone_diameter_mm", "cone_length_mm"} <= earlier.keys():
        return None
    as_they_were = replace(replace(bare, **earlier), hub_length_mm=bare.hub_length_mm)
    for option in (as_they_were, _with_length(design, as_they_were, loads)):
        sizes = design.proportions(option)
        safety = dog_strength(design, option, sizes) / dog_stress(sizes.teeth, sizes.engaged_length, torque)
        fits = 2 * sizes.radius(0, 0) >= bore + 2 * WALL_MM - 1e-9 and safety >= design.requirements.joints.min_safety
        if fits and all(check.passed for check in _checks(design, option, loads)):
            return option
    return None


def choose_cones(design: Design, flows: list[Flow], bare: Synchronizer, bore: float, inertia: float) -> Synchronizer:
    """For gears with this bore: of each lining and count of cones the smallest that passes, and the best of those."""
    pins, loads = design.requirements.pins(bare.name), shift_loads(design, flows, bare, inertia)
    if kept := _earlier_cones(design, bare, bore, loads, peak_torque(design, flows, bare)):
        return kept
    linings = [pins["lining"]] if "lining" in pins else list(LININGS)
    counts = [pins["cones"]] if "cones" in pins else [1, 2, 3]
    found, failures, torque = list[tuple[float, Synchronizer]](), [], peak_torque(design, flows, bare)
    for lining, cones in product(linings, counts):
        for extra in (0,) if "cone_diameter_mm" in pins else _EXTRA_DIAMETERS_MM:
            diameter = pins.get("cone_diameter_mm", bore + 2 * WALL_MM + extra)
            option = replace(bare, lining=lining, cones=cones, cone_diameter_mm=diameter, cone_length_mm=_LENGTHS_MM[0])
            if any(cost <= _cost(design, option) for cost, _ in found):
                break
            option = _with_length(design, option, loads)
            worst = max(_checks(design, option, loads), key=lambda check: check.utilisation)
            if worst.passed:
                option, worst = _with_dogs(design, option, torque)
            if worst.passed:
                found.append((_cost(design, option), option))
                break
            failures.append(worst)
    if not found:
        nearest = min(failures, key=lambda check: check.utilisation)
        raise NothingFits(
            bare.gears[0],
            f"No cones will do. With the best, {nearest}. In [synchronizers], ease that limit or change shift_force_n; "
            "or lower max_speed_rpm, or bring the ratios closer together.",
            nearest.utilisation,
        )
    return min(found, key=lambda item: item[0])[1]
