"""Where a shaft's seal runs: on a plain length, and if there is one, on a length over which no bearing is pushed."""

from dataclasses import dataclass

from sizing.arrangement import Arrangement
from sizing.arrangement.housing_room import SEAL_BACK_MM, cover_thickness
from sizing.arrangement.segments import Segment
from sizing.arrangement.stubs import stubs_of
from sizing.housing.ports import SEAL_WALL_MM, Port
from sizing.housing.shell import Shell
from sizing.library.fittings import Seal, seal_on

_RUN_MM = 2.0  # from the start of a seat to the cover's lip, which clears the fillet there


@dataclass(frozen=True)
class SealSeat:
    port: Port
    seal: Seal
    x: float  # of its outer face, which is flush with the cover's
    spare: float  # the plain shaft that is left beyond it; negative where it lacks that much
    under_tight_part: bool  # a bearing or a hub is pushed over its seat
    thickest_outside: float  # of the shaft that it must pass on its way in
    step_x: float  # where its length of the shaft starts. All that is thicker, such as a nut, lies before that


def seal_seat(arrangement: Arrangement, shell: Shell, port: Port) -> SealSeat:
    """Places are counted outwards here."""
    side, stack = port.side, arrangement.stacks[port.shaft]
    last = next(seat for seat in stack[::-side] if seat.kind != "end")
    face, start = side * shell.face(side), side * last.face(side)

    def span(segment: Segment) -> list[float]:
        return sorted((side * segment.start, side * segment.end))

    segments = [s for s in arrangement.segments[port.shaft][::side] if span(s)[1] > start + 1e-6]
    stop = side * arrangement.seats[port.outside].face(-side) if port.outside in arrangement.seats else None
    for stub in (stub for stub in stubs_of(arrangement) if stub.name == port.outside):
        segments = [Segment(min(stub.seal_seat), max(stub.seal_seat), stub.diameter, stub.part)]

    def seat_on(segment: Segment) -> SealSeat:
        seal, (near, far) = seal_on(segment.outside), span(segment)
        step = max(near, start)
        near = step + _RUN_MM
        if seal.outside / 2 + SEAL_WALL_MM > port.radius:  # too large to lie in the cover's spigot
            near = max(near, face)
        x = max(face + cover_thickness(port.screw), near + SEAL_BACK_MM + seal.width)
        is_plain = not (segment.teeth or segment.keyway or segment.groove or segment.thread)
        spare = (far if stop is None else min(far, stop)) - x if is_plain else -seal.width
        thickest = max(s.outside for s in segments if span(s)[1] >= far)
        return SealSeat(port, seal, side * x, spare, segment.diameter > last.diameter - 1e-6, thickest, side * step)

    seats = [seat_on(segment) for segment in segments or arrangement.segments[port.shaft][::side][-1:]]
    fitting = [seat for seat in seats if seat.spare >= 0]
    if fitting:
        return min(fitting, key=lambda seat: seat.under_tight_part)
    return max(seats, key=lambda seat: seat.spare)
