"""What a case holds besides bearings: the ends of the fork rails, and the pin of an idler with its bracket."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.pins import LUG_WALL_MM, held_ends
from sizing.arrangement.rails import Rail
from sizing.housing.bores import Sweep
from sizing.housing.parts import STEEL, StandingPart, Work, screwed
from sizing.housing.solids import END_VIEW, OFF_ROUND_MM, combined, disc, prism
from sizing.library.fittings import screw_near

BRACKET_SCREW = screw_near(8)
_PILLAR_GAP_MM = 3.5


@dataclass(frozen=True)
class Socket:
    """A blind hole in an end wall."""

    axis: complex
    radius: float
    side: int
    start: float  # x from which it is drilled, inside the case
    bottom: float
    mouth: float | None = None  # x of the face of a boss that stands in from the wall


@dataclass(frozen=True)
class PinSeat:
    """One end lies in the wall. The other lies in a bracket, whose pillar is screwed to that wall from outside."""

    name: str
    axis: complex
    pin_radius: float
    side: int  # of the wall
    in_wall: tuple[float, float]  # from the washer outwards
    in_bracket: tuple[float, float]
    pillar: complex

    @property
    def radius(self) -> float:
        """Of the metal round the pin, and of the pillar."""
        return self.pin_radius + LUG_WALL_MM + OFF_ROUND_MM


def gap_to_forks(pin: PinSeat, wall: float, rail: Rail) -> float:
    """From a pin's bracket, whose pillar reaches to this wall, to a rail and its fork over their whole travel."""
    arm = pin.axis + np.linspace(0, 1, 21) * (pin.pillar - pin.axis)
    gaps = [math.inf]
    for ends, points in ((pin.in_bracket, arm), ((pin.in_bracket[0], wall), arm[-1:])):
        start, end = sorted(ends)
        gaps += [abs(points - rail.axis).min() - r for (near, far), r in rail.rounds() if near < end and start < far]
        near, far = rail.swept(rail.plate)
        gaps += [rail.from_plate(rail.axis, points).min()] * (near < end and start < far)
    return float(min(gaps)) - pin.radius


def _clears_forks(pin: complex, pillar: complex, room: float, rails: Sequence[Rail]) -> bool:
    """The pillar, and the outer half of its arm."""
    points = (pin + share * (pillar - pin) for share in (0.5, 0.75, 1))
    return all(float(rail.from_plate(rail.axis, point)) > room for point in points for rail in rails)


def pin_seats(arrangement: Arrangement, sweeps: Sequence[Sweep], rails: Sequence[Rail]) -> Iterator[PinSeat]:
    """The pillar stands beside the idler, as near to the middle as the gears and the forks allow."""
    middle = sum(sweep.start for sweep in sweeps if sweep.is_gear) / sum(sweep.is_gear for sweep in sweeps)
    for pin in arrangement.design.pins:
        (seat,), axis = arrangement.stacks[pin.name], arrangement.train.axes[pin.name]
        side, (left, right) = 1 if seat.x > middle else -1, held_ends(seat, arrangement.segments[pin.name])
        arm = arrangement.train.gears[seat.name].form.tip_radius + _PILLAR_GAP_MM + seat.diameter / 2 + LUG_WALL_MM
        near = [s for s in sweeps if s.part.shaft != pin.name and s.is_gear]
        places = [axis + cmath.rect(arm, math.tau * i / 36) for i in range(36)]
        room = seat.diameter / 2 + LUG_WALL_MM + 2
        off_gears = [p for p in places if all(abs(p - s.axis) > s.radius + s.clear + room for s in near)] or places
        clear = [p for p in off_gears if _clears_forks(axis, p, room, rails)] or off_gears
        centre = sum(s.axis for s in near) / len(near)
        pillar = min(clear, key=lambda place: abs(place - centre))
        in_bracket, in_wall = (left[::-1], right)[::side]
        yield PinSeat(pin.name, axis, seat.diameter / 2, side, in_wall, in_bracket, pillar)


def sockets_of(rails: Sequence[Rail], pins: Sequence[PinSeat]) -> Iterator[Socket]:
    for rail in rails:
        for side, end in zip((-1, 1), rail.swept(rail.ends), strict=True):
            yield Socket(rail.axis, rail.diameter / 2, side, sum(rail.plate) / 2, end + side)
    for pin in pins:
        washer, end = pin.in_wall
        yield Socket(pin.axis, pin.pin_radius, pin.side, washer - pin.side, end, mouth=washer)


def socket_work(socket: Socket, wall: float, face: float) -> tuple[Work, Work]:
    """Its boss outside a wall with this inner face, with the hole; and its boss inside."""
    side, radius = socket.side, socket.radius + LUG_WALL_MM + OFF_ROUND_MM
    outside = Work([disc(socket.axis, radius, wall + side, face)])
    outside.machined.append(disc(socket.axis, socket.radius, socket.start, socket.bottom))
    stands_in = socket.mouth is not None and side * (wall - socket.mouth) > 0.01
    return outside, Work([disc(socket.axis, radius, socket.mouth or 0, wall + side)] if stands_in else [])


def bracket_of(pin: PinSeat, wall: float, face: float) -> Work:
    side, (washer, end), screw = pin.side, pin.in_bracket, BRACKET_SCREW
    head = END_VIEW.at(pin.pillar, face, side)
    fastened = screwed(f"{pin.name}_bracket_screw", screw, head, abs(face - wall), on_top=side > 0)
    arm = prism(END_VIEW, [(pin.axis, pin.radius), (pin.pillar, pin.radius)], washer, end)
    holes = [disc(pin.axis, pin.pin_radius, washer + side, end - side), *fastened.machined]
    bracket = combined([arm, disc(pin.pillar, pin.radius - 0.5, washer, wall)], holes)
    return Work(
        cast=[disc(pin.pillar, screw.spot / 2 + 2 + OFF_ROUND_MM, wall + side, face)],
        machined=[disc(pin.pillar, screw.hole / 2, wall - side, face + side)],
        parts=[StandingPart(f"{pin.name}_bracket", "cover", STEEL, bracket), *fastened.parts],
    )
