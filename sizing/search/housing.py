"""What a housing teaches the search: how hot the oil runs, and where its bolts are too weak."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sizing.arrangement import Arrangement, arrange
from sizing.arrangement.housing_room import housing_sizes
from sizing.arrangement.parts import parts_of
from sizing.arrangement.rails import rails_of
from sizing.assessment.flow import flows_of
from sizing.assessment.housing import HousingRating, rate_housing
from sizing.assessment.pilots import loads_by_shaft
from sizing.library.fittings import Screw, screws
from sizing.model.design import Bearing, Design, Gear
from sizing.model.lubrication import Sump

THREAD_CHECKS = ("bolt_safety", "screw_safety")
_ONE_WALL_MM = 90.0  # bearings that are nearer along the axes are bored from one face
_RESERVE_K = 2.0  # as the next design may run a little warmer still


def with_housing_lessons(skeleton: Design, sump: Sump | None, threads: Mapping[str, Any]) -> Design:
    """A fixed thread stays. In an update, so does every other choice that no check has found wanting."""
    if not skeleton.housing:
        return skeleton
    requirements, name = skeleton.requirements, skeleton.housing.name
    housing = replace(skeleton.housing, **{**requirements.earlier(name), **threads, **requirements.pins(name)})
    return replace(skeleton.with_elements(housing), estimated_sump=sump)


def sump_to_size_for(found: Sump, before: Sump | None) -> Sump:
    """Thin oil shortens lives, and thick oil raises a bearing's minimum load, so it follows the estimate both ways."""
    last = (before or Sump()).temperature_c
    if last - 2 * _RESERVE_K <= found.temperature_c <= last:
        return replace(found, temperature_c=found.temperature_c if before else last)
    reserve = _RESERVE_K if found.temperature_c > last else 0
    return replace(
        found,
        temperature_c=found.temperature_c + reserve,
        cooler_by_k=found.cooler_by_k and found.cooler_by_k + reserve,
    )


def room_in_case(arrangement: Arrangement, bearing: str, side: int) -> float:
    """The largest outside diameter for which a vehicle's case has room, all the way from the bearing to its cover."""
    design, train, seat = arrangement.design, arrangement.train, arrangement.seats[bearing]
    sizes, shaft, rooms = housing_sizes(design, train), design.shaft_of[bearing], [math.inf]
    for name, other in arrangement.seats.items() if sizes.in_vehicle else ():
        distance, beyond = abs(train.axes[design.shaft_of[name]] - train.axes[shaft]), side * (other.centre - seat.x)
        if design.shaft_of[name] == shaft:
            continue
        if isinstance(element := design.by_name[name], Bearing) and abs(beyond) < _ONE_WALL_MM:
            rooms.append(2 * (distance - sizes.between_bores) - design.data_of(element).outside_mm)
        if isinstance(element, Gear) and beyond > -(seat.length + element.face_width_mm) / 2:
            is_carrier = any(one.case for one in arrangement.stacks[shaft])
            rooms.append(2 * (distance - train.gears[name].form.tip_radius - sizes.beside_gear(is_carrier)))
        if other.case and side * (other.face(side) - seat.face(-side)) > 0:
            rooms.append(2 * (distance - other.case.radius - sizes.beside_gear(False)))
    return min(rooms)


def _stronger(screw: Screw, factor: float) -> int:
    enough = (one for one in screws() if one.stress_area >= factor * screw.stress_area and one.d != 14)
    return int(next(enough, screws()[-1]).d)


def larger_threads(housing: HousingRating) -> dict[str, int]:
    """None while a bolt has no room between two bores, as its neighbours then carry its load too."""
    if not all(gap.check.passed for gap in housing.gaps):
        return {}
    threads, covers = {}, {f"{port.name}_cover": port.screw for port in housing.casing.ports}
    for check in (check for check in housing.checks if not check.passed):
        if check.check == "bolt_safety":
            threads["bolt_mm"] = _stronger(housing.casing.sizes.bolt, check.utilisation)
        elif check.check == "screw_safety":
            needed = _stronger(covers[check.element], check.utilisation)
            threads["cover_screw_mm"] = max(threads.get("cover_screw_mm", 0), needed)
    return threads


def strong_threads(design: Design, housing: HousingRating, threads: dict[str, int]) -> dict[str, int]:
    """Thicker bolts stand further apart, so one step may not be enough. Only the housing is rated for each."""
    while (larger := threads | larger_threads(housing)) != threads:
        arrangement, flows = arrange(with_housing_lessons(design, None, threads := larger)), flows_of(design)
        parts = parts_of(arrangement)
        loads, rails = loads_by_shaft(arrangement, flows), rails_of(arrangement, parts)
        housing = rate_housing(arrangement, flows, parts, loads, rails)
    return threads
