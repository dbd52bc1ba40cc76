"""The cover of each opening, with its screws, and the shim, spring and seal that go with it."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sizing.arrangement import Arrangement
from sizing.arrangement.housing_room import CLEAR_MM, LEAST_WALL_MM, SEAL_BACK_MM, cover_thickness
from sizing.housing.hull import Circle, rectangle
from sizing.housing.parts import ALUMINIUM, IRON, STEEL, StandingPart, Work, screwed
from sizing.housing.ports import SEAL_WALL_MM, Port
from sizing.housing.seals import SealSeat
from sizing.housing.shell import Shell
from sizing.housing.solids import END_VIEW, Frame, Prism, Solid, across, combined, disc, prism, tube
from sizing.model.elements import Shaft

SHIM_MM, FLOAT_MM = 1.0, 1.5
_SPRING_MM = 3.0
_POCKET_WALL_MM, _PAST_STEP_MM = 3.0, 1.9
_SCREWS = {65: 4, 130: 6, math.inf: 8}  # up to each radius of the bore
Flat = tuple[complex, float]  # a direction, and how far from its axis a cover may reach that way


@dataclass(frozen=True)
class Cover:
    port: Port
    screws: int
    work: Work


def _flats(port: Port, ports: Sequence[Port]) -> Iterator[Flat]:
    """The direction of each cover that is too near, and how far this one may reach that way."""
    for other in ports:
        distance = abs(other.axis - port.axis)
        if other.side == port.side and 0 < distance < port.cover_radius + other.cover_radius + 1:
            half_way = port.radius + (distance - port.radius - other.radius) / 2 - 0.5
            if (reach := max(half_way, port.radius + 0.5)) < port.cover_radius - 0.1:
                yield (other.axis - port.axis) / distance, reach


def _patterns(count: int) -> Iterator[list[float]]:
    """Angles from the joint: evenly spaced, and then drawn together on either side of it."""
    yield [math.tau * (i + 0.5) / count for i in range(count)]
    for first in (40, 50, 60):
        half = [math.radians(first + (180 - 2 * first) * i / (count / 2 - 1)) for i in range(count // 2)]
        yield half + [angle + math.pi for angle in half]


def _screw_places(shell: Shell, port: Port, flats: Sequence[Flat], holes: Sequence[Circle]) -> list[complex]:
    """From the axis. They keep clear of the flats, of other holes and of the bolts on the joint."""
    sizes, screw, count = shell.sizes, port.screw, next(n for most, n in _SCREWS.items() if port.radius <= most)
    count = max(count, 6) if sizes.in_vehicle and port.bore and port.side in port.bore.held else count
    limits = [(towards, reach - screw.head / 2 - 0.5) for towards, reach in flats]
    if sizes.split == "along":
        to_bolt = port.radius + LEAST_WALL_MM - (sizes.bolt.spot - sizes.bolt.hole) / 2
        limits += [(way * sizes.row, to_bolt - screw.d / 2 - 0.5) for way in (-1, 1)]
    turns = [sizes.row] if sizes.split == "along" else [cmath.rect(1, math.radians(a)) for a in range(0, 180, 15)]
    options = []
    for pattern in _patterns(count):
        for turn in turns:
            places = [turn * cmath.rect(port.screw_circle, angle) for angle in pattern]
            if abs(places[1] - places[0]) > screw.head + 1:
                free = (p for p in places if all(abs(port.axis + p - at) > r + screw.d / 2 + 1.5 for at, r in holes))
                options.append([p for p in free if all((p / towards).real <= reach for towards, reach in limits)])
    return max(options, key=len, default=[]) or [way * 1j * sizes.row * port.screw_circle for way in (-1, 1)]


def _behind_ring(arrangement: Arrangement, port: Port) -> tuple[float, list[StandingPart]]:
    """The room between the outer ring and the cover, and what fills it."""
    bore, side = port.bore, port.side
    assert bore
    shaft = arrangement.design.get(Shaft, port.shaft)
    preload = shaft.preload_n
    shaft_is_located = any(seat.holds == "both" for seat in arrangement.stacks[port.shaft])
    if side in bore.held:
        name, thickness, designation = "shim", SHIM_MM, f"{2 * bore.lip:g} x {2 * bore.radius:g}, ground to fit"
        if preload and shaft.sprung and bore.held == (-1,):
            name, designation = "spring", f"disc spring of {preload:g} N, on a stop of {designation}"
    elif preload and not bore.held and shaft_is_located:
        name, thickness, designation = "spring", _SPRING_MM, f"wave spring, {preload:g} N at {_SPRING_MM:g} mm"
    else:
        return FLOAT_MM, []
    ring = tube(bore.axis, bore.lip, bore.radius, bore.face(side), bore.face(side) + side * thickness)
    return thickness, [StandingPart(f"{bore.name}_{name}", "shim", STEEL, ring, designation)]


def _blind(port: Port, lip: float, stop: float, tip: float, top: float) -> tuple[list[Solid], list[Solid]]:
    """Dished towards the bearing or, over a long stub, domed."""
    side, axis = port.side, port.axis
    inside = side * max(side * tip + CLEAR_MM, side * stop + CLEAR_MM)
    outside, pocket = inside + side * cover_thickness(port.screw), disc(axis, lip, stop - side, inside)
    if side * (outside - top) > 0.01:
        return [disc(axis, port.radius + 0.5, top - side, outside)], [pocket]
    dish = (
        [disc(axis, min(lip - 1, port.radius - LEAST_WALL_MM), outside, top + side)]
        if side * (top - outside) > 1
        else []
    )
    return [], [pocket, *dish]


def _sealed(seat: SealSeat, lip: float, stop: float, top: float) -> tuple[list[Solid], list[Solid]]:
    """The seal is pressed in from outside, against a lip, and can be changed with the cover in place."""
    side, axis, seal = seat.port.side, seat.port.axis, seat.seal
    back, hub = seat.x - side * seal.width, seal.outside / 2 + SEAL_WALL_MM
    added: list[Solid] = [disc(axis, hub, top - side, seat.x)] if side * (seat.x - top) > 0.01 else []
    removed: list[Solid] = [disc(axis, seal.outside / 2, back, seat.x + side)]
    removed.append(disc(axis, seal.shaft / 2 + 1, stop - side, seat.x))
    pocket = side * min(side * back - SEAL_BACK_MM, side * top - _POCKET_WALL_MM if lip > hub - 2 else math.inf)
    if side * (seat.step_x + side * _PAST_STEP_MM - pocket) > 0.01:  # domed over a nut or a thicker step
        pocket = seat.step_x + side * _PAST_STEP_MM
        added.append(disc(axis, seat.port.radius + 0.5, top - side, pocket + side * _POCKET_WALL_MM))
    return added, removed + ([disc(axis, lip, stop - side, pocket)] if side * (pocket - stop) > 0.01 else [])


def seal_part(seat: SealSeat, material: str) -> StandingPart:
    """Its open side faces the oil."""
    side, axis, seal = seat.port.side, seat.port.axis, seat.seal
    back, r, R = seat.x - side * seal.width, seal.shaft / 2, seal.outside / 2
    groove = tube(axis, r + 0.3 * (R - r), R - 0.25 * (R - r), back - side, back + side * 0.65 * seal.width)
    solid = combined([tube(axis, r, R, back, seat.x)], [groove])
    return StandingPart(f"{seat.port.name}_seal", "seal", material, solid, seal.designation)


def flat_room(port: Port, towards: complex, reach: float, face: float) -> Prism:
    frame, size = Frame(across(port.axis), across(towards), across(1j * towards)), 2 * port.cover_radius
    return prism(frame, rectangle(complex(reach, -size), complex(size, size)), face - 500, face + 500)


def cover_of(
    arrangement: Arrangement,
    shell: Shell,
    port: Port,
    ports: Sequence[Port],
    seat: SealSeat | None,
    other_flats: Sequence[Flat] = (),
    other_holes: Sequence[Circle] = (),
) -> Cover:
    """Its spigot centres it in the bore, and bears on the outer ring through a shim or stands clear of it."""
    side, axis, screw, name = port.side, port.axis, port.screw, f"{port.name}_cover"
    face, thickness, work = shell.face(side), cover_thickness(screw), Work()
    top, stop, lip = face + side * thickness, face - 4 * side, port.radius - SEAL_WALL_MM
    if port.bore:
        room, work.parts = _behind_ring(arrangement, port)
        stop, lip = port.bore.face(side) + side * room, port.bore.lip
    segments, flats = arrangement.segments[port.shaft], [*_flats(port, ports), *other_flats]
    tip = segments[-1].end if side > 0 else segments[0].start
    added, removed = _sealed(seat, lip, stop, top) if seat else _blind(port, lip, stop, tip, top)
    places = _screw_places(shell, port, flats, other_holes)
    body = [disc(axis, port.cover_radius, face, top), disc(axis, port.radius, stop, face), *added]
    holes = [disc(axis + place, screw.hole / 2, face - side, top + side) for place in places]
    solid = combined(body, [*removed, *holes, *(flat_room(port, *flat, face) for flat in flats)])
    work.parts += [StandingPart(name, "cover", ALUMINIUM if shell.sizes.in_vehicle else IRON, solid)]
    for number, place in enumerate(places, 1):
        work.include(screwed(f"{name}_screw_{number}", screw, END_VIEW.at(axis + place, top, side), thickness))
    return Cover(port, len(places), work)
