"""Whether the housing has room: for a wall round each bearing, for its shoulders, and for the seals and shaft ends."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product

from sizing.arrangement.housing_room import LEAST_WALL_MM, cover_thickness
from sizing.arrangement.shapes import Part
from sizing.arrangement.stubs import SIDES
from sizing.assessment.clearance import Gap
from sizing.base.checks import Check
from sizing.housing.bores import Bore, shoulder_rooms
from sizing.housing.bosses import in_the_way
from sizing.housing.casing import Casing
from sizing.housing.closed_seats import PASSING_MM, nose_radius
from sizing.housing.seals import SealSeat
from sizing.housing.vehicle import LEAST_RIM_MM, VehicleCasing
from sizing.model.design import End, Shaft

_LEAST_SCALLOPED_MM = 3.0  # of a ring that the wall behind it stiffens, where a gear must pass it
_LEAST_SHOULDER_MM = 1.5
_LEAST_RAIL_SEAT_MM = 8.0


def _gaps_to_wings(casing: VehicleCasing, by_name: Mapping[str, Part]) -> Iterator[Gap]:
    """A cover needs a rim where a longer part of the case passes it."""
    for chamber in casing.chambers:
        for port in (port for port in chamber.covered if port.bore):
            for wing, (_, reach) in casing.neighbours(chamber, port):
                shaft = min(sorted(wing.shafts), key=lambda name: abs(casing.arrangement.train.axes[name] - port.axis))
                pair = by_name[port.name], by_name[shaft]
                yield Gap((port.shaft, shaft), pair, reach - port.radius, LEAST_RIM_MM, "wall")


def _gaps_to_pin_bosses(casing: VehicleCasing, by_name: Mapping[str, Part]) -> Iterator[Gap]:
    """A pin's boss reaches from its washer to the wall, past any gear that stands between."""
    for pin in casing.contents.pins:
        for sweep in (sweep for sweep in casing.sweeps if sweep.is_gear and sweep.part.shaft != pin.name):
            if pin.side * (sweep.face(pin.side) - pin.in_wall[0]) > 0:
                gap = abs(sweep.axis - pin.axis) - sweep.radius - sweep.clear - pin.pin_radius
                pair = by_name[pin.name], sweep.part
                yield Gap((pin.name, sweep.part.shaft), pair, gap, pin.radius - pin.pin_radius, "wall")


def _gaps_to_closed_seat(casing: Casing, seat: SealSeat, bearing: Part) -> Iterator[Gap]:
    """The gears pass its ring as the case is closed, and then run beside its seal."""
    port, nose = seat.port, nose_radius(seat, casing.sweeps)
    for sweep in casing.sweeps:
        if sweep.part.shaft != port.shaft and port.side * (sweep.face(port.side) - casing.shell.inner(port.side)) > 0:
            room, shafts = abs(sweep.axis - port.axis) - sweep.radius, (port.shaft, sweep.part.shaft)
            yield Gap(shafts, (bearing, sweep.part), room - PASSING_MM - port.radius, _LEAST_SCALLOPED_MM, "wall")
            yield Gap(
                shafts,
                (bearing, sweep.part),
                room - sweep.clear,
                nose,
                "wall",
            )


def wall_gaps(casing: Casing, parts: Sequence[Part]) -> list[Gap]:
    """For each two shafts, the place where the metal between a bore and its neighbour is shortest of its due."""
    by_name, sizes, gaps = {part.name: part for part in parts}, casing.sizes, []
    for one, other in combinations(casing.bores, 2):
        in_one_wall = one.wall == other.wall != 0
        abreast = abs(one.x - other.x) < (one.data.width_mm + other.data.width_mm) / 2 - 0.01
        if one.shaft != other.shaft and (in_one_wall or abreast):
            gap = abs(one.axis - other.axis) - one.radius - other.radius
            limit = sizes.between_bores if in_one_wall else LEAST_WALL_MM + 1
            gaps.append(Gap((one.shaft, other.shaft), (by_name[one.name], by_name[other.name]), gap, limit, "wall"))
    for seat in (seat for seat in casing.seals if not seat.port.has_cover):
        gaps += _gaps_to_closed_seat(casing, seat, by_name[seat.port.name])
    for bore in casing.bores:
        for sweep in (sweep if bore.is_closed else in_the_way(casing.shell, bore, sweep) for sweep in casing.sweeps):
            margin = sweep.clear if sweep.is_gear else 0.0
            shared = min(sweep.end + margin, bore.face(1)) - max(sweep.start - margin, bore.face(-1))
            if shared > bore.data.width_mm / 4 and (sweep.part.shaft != bore.shaft or sweep.radius > bore.radius):
                gap = abs(sweep.axis - bore.axis) - bore.radius - sweep.radius
                gap -= 0 if sweep.part.turns_with is None else sweep.clear
                gaps.append(
                    Gap((bore.shaft, sweep.part.shaft), (by_name[bore.name], sweep.part), gap, LEAST_WALL_MM, "wall")
                )
    if isinstance(casing, VehicleCasing):
        gaps += [*_gaps_to_wings(casing, by_name), *_gaps_to_pin_bosses(casing, by_name)]
    tightest: dict[frozenset[str], Gap] = {}
    for found in sorted(gaps, key=lambda gap: gap.gap - gap.limit):
        tightest.setdefault(frozenset(found.shafts), found)
    order = list(casing.arrangement.train.axes)
    return sorted(tightest.values(), key=lambda gap: sorted(map(order.index, gap.shafts)))


def fit_faults(casing: Casing) -> list[Check]:
    """A housing that fits gets no check from here."""
    return [check for check in _fits(casing) if not check.passed]


def shoulders_in_the_way(casing: Casing) -> Iterator[tuple[Bore, Part]]:
    """Each bore that lacks room for a shoulder, with each part that stands there."""
    for bore, side in product(casing.bores, SIDES):
        for sweep in casing.sweeps if bore.needs_shoulder(side) else ():
            if min(shoulder_rooms(bore, side, [], [sweep]), default=math.inf) < _LEAST_SHOULDER_MM:
                yield bore, sweep.part


def _fits(casing: Casing) -> Iterator[Check]:
    design = casing.arrangement.design
    for bore in casing.bores:
        for side, word in SIDES.items():
            if bore.needs_shoulder(side):
                yield Check(bore.name, f"room_for_{word}_shoulder_mm", bore.shoulder(side), _LEAST_SHOULDER_MM)
    for seat in casing.seals:
        name = f"{seat.port.name}_seal"
        yield Check(name, f"plain_shaft_before_{seat.port.outside}_mm", seat.spare, 0)
        yield Check(name, f"bore_to_slide_over_{seat.port.shaft}_mm", seat.seal.shaft, seat.thickest_outside)
        if seat.under_tight_part and not design.get(Shaft, seat.port.shaft).is_entered:
            yield Check(name, "step_down_to_its_seat_mm", 0, 1)
    if isinstance(casing, VehicleCasing):
        for rail, (side, word) in product(casing.contents.rails, SIDES.items()):
            yield Check(
                f"{rail.synchronizer}_rail", f"{word}_seat_mm", casing.rail_seat(rail, side), _LEAST_RAIL_SEAT_MM
            )
        for pin, rail in product(casing.contents.pins, casing.contents.rails):
            yield Check(f"{pin.name}_bracket", f"gap_to_{rail.synchronizer}_fork_mm", casing.bracket_gap(pin, rail), 0)
    if isinstance(casing, VehicleCasing) and (bell := casing.bell):
        side, release = bell.room.side, bell.room.release
        for port in (port for port in bell.covered if abs(port.axis - bell.axis) < port.cover_radius + release.radius):
            top = side * casing.shell.face(side) + cover_thickness(port.screw) + port.screw.head_height
            yield Check(f"{port.name}_cover", "gap_to_release_bearing_mm", side * bell.room.release_x - top, 0)
    outside = {port.outside for port in casing.ports}
    for end in (end for end in design.all(End) if end.name not in outside):
        yield Check(end.name, "reach_out_of_housing_mm", 0, casing.arrangement.seats[end.name].length or 1)
