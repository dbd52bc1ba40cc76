"""A vehicle's case: a clutch housing with its bell and a gear case, in aluminium, with no feet."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sizing.arrangement import Arrangement
from sizing.arrangement.clutch_room import clutch_room
from sizing.arrangement.housing_room import cover_thickness, housing_sizes
from sizing.arrangement.rails import Rail
from sizing.arrangement.shapes import Part
from sizing.housing.bell import Bell
from sizing.housing.bores import bores_of, sweeps_of
from sizing.housing.bosses import inner_boss, machined_bore, outer_bosses, wall_clearings
from sizing.housing.casing import Casing
from sizing.housing.chambers import Chamber, Contents, chambers_of
from sizing.housing.closed_seats import closed_seat
from sizing.housing.covers import Cover, Flat, cover_of, flat_room, seal_part
from sizing.housing.fittings import radial_plug
from sizing.housing.hull import area, perimeter, separation
from sizing.housing.joint import joint_of
from sizing.housing.parts import ALUMINIUM, StandingPart, Work
from sizing.housing.ports import Port, ports_of
from sizing.housing.seals import seal_seat
from sizing.housing.sockets import BRACKET_SCREW, PinSeat, bracket_of, gap_to_forks, pin_seats, socket_work, sockets_of
from sizing.housing.solids import Solid, combined, disc

LEAST_RIM_MM = 2.5  # of a cover, outside its spigot


@dataclass(frozen=True)
class VehicleCasing(Casing):
    chambers: list[Chamber]
    contents: Contents

    @property
    def surface_m2(self) -> float:
        """Without the bell."""
        wings = (wing.shell for wing in self.chambers[1:])
        return self.shell.surface_m2 + 1e-6 * sum(perimeter(s.outside) * (s.inner(1) - s.inner(-1) - 1) for s in wings)

    def room_mm3(self, level: float) -> float:
        return sum(area(c.shell.inside, level) * (c.shell.inner(1) - c.shell.inner(-1)) for c in self.chambers)

    @property
    def levels(self) -> tuple[float, float]:
        shell = self._longest.shell
        return shell.floor + 2 * shell.trim.plug.collar, shell.roof - 2 * shell.trim.plug.collar

    @property
    def foot_holes(self) -> list[complex]:
        return []

    @property
    def _longest(self) -> Chamber:
        return max(self.chambers, key=lambda chamber: chamber.shell.inner(1) - chamber.shell.inner(-1))

    def _holder(self, side: int) -> Chamber:
        """Whose end wall takes the rails and pins on this side."""
        wings = (wing for wing in self.chambers if wing.side == side and self.contents.rails_on(wing.shafts))
        return next(wings, self.chambers[0])

    def rail_seat(self, rail: Rail, side: int) -> float:
        """The length over which an end wall holds a rail that has been shifted away from it."""
        return side * (rail.ends[side > 0] - self._holder(side).shell.inner(side)) - rail.travel[side < 0]

    def bracket_gap(self, pin: PinSeat, rail: Rail) -> float:
        return gap_to_forks(pin, self._holder(pin.side).shell.inner(pin.side), rail)

    @cached_property
    def bell(self) -> Bell | None:
        room = clutch_room(self.arrangement.design, self.arrangement.seats)
        if room is None:
            return None
        covered = [port for port in self.chambers[0].ports if port.side == room.side]
        return Bell(room, self.arrangement.train.axes[room.shaft], self.shell, covered)

    def neighbours(self, chamber: Chamber, port: Port) -> Iterator[tuple[Chamber, Flat]]:
        """Each wing that passes a cover of another chamber, and how far the cover could reach towards it."""
        for wing in (wing for wing in self.chambers if wing.side == port.side and wing is not chamber):
            if port.side * (wing.shell.face(port.side) - chamber.shell.face(port.side)) > 0:
                distance, towards = separation(wing.shell.outside, port.axis)
                yield wing, (towards, distance - 0.5)

    def _flats(self, chamber: Chamber, port: Port) -> list[Flat]:
        flats = [flat for _, flat in self.neighbours(chamber, port)]
        if self.bell and port.side == self.bell.room.side and port not in self.bell.covered:
            distance, towards = separation(self.bell.outside, port.axis)
            flats.append((towards, distance - 0.5))
        least = port.radius + LEAST_RIM_MM
        return [(towards, max(reach, least)) for towards, reach in flats if reach < port.cover_radius]

    @cached_property
    def covers(self) -> list[Cover]:
        seals, contents = {seat.port: seat for seat in self.seals}, self.contents
        holes = [(socket.axis, socket.radius) for socket in contents.sockets]
        heads = [(pin.pillar, BRACKET_SCREW.spot / 2) for pin in contents.pins]
        covers = []
        for chamber in self.chambers:
            for port in chamber.covered:
                flats = self._flats(chamber, port)
                for axis, radius in heads if chamber is self._holder(port.side) else ():
                    if (reach := abs(axis - port.axis) - radius) < port.cover_radius:
                        flats.append(((axis - port.axis) / abs(axis - port.axis), max(reach, port.radius + 0.5)))
                covers.append(
                    cover_of(self.arrangement, chamber.shell, port, chamber.ports, seals.get(port), flats, holes)
                )
        return covers

    def _bell_work(self, bell: Bell) -> Work:
        """It is cut back from the covers beside it, and from the drive shafts."""
        side, kept_clear, passing = bell.room.side, list[Solid](), []
        for chamber in (chamber for chamber in self.chambers if chamber.side == side):
            for port in chamber.covered:
                face = chamber.shell.face(side)
                top = face + side * (cover_thickness(port.screw) + port.screw.head_height + 1)
                beyond = (flat_room(port, towards, reach + 0.4, face) for towards, reach in self._flats(chamber, port))
                kept_clear.append(combined([disc(port.axis, port.cover_radius + 0.4, face, top)], beyond))
        for seat in (seat for seat in self.seals if seat.port.side == side and seat.port not in bell.covered):
            passing.append((seat.port.axis, radius := seat.seal.outside / 2 + 4))
            kept_clear.append(disc(seat.port.axis, radius, seat.x - side * seat.seal.width, bell.engine_face + side))
        return bell.work(kept_clear, passing)

    def _plugs(self, level: float) -> Work:
        """The filler is at the oil level, on the side away from the largest gear."""
        shell, middle = self._longest.shell, self.shell
        x, lowest = (shell.inner(-1) + shell.inner(1)) / 2, min(shell.inside, key=lambda c: c[0].imag - c[1])[0]
        highest = max(shell.inside, key=lambda circle: circle[0].imag + circle[1])[0]
        away = math.copysign(1, lowest.real - max(middle.inside, key=lambda circle: circle[1])[0].real)
        return Work().include(
            radial_plug(shell, "drain_plug", "DIN 910", x, lowest, -1j),
            radial_plug(shell, "fill_plug", "DIN 910", x, complex(lowest.real, level), away),
            radial_plug(shell, "breather_plug", "breather", x, highest, 1j),
        )

    def parts(self, oil_level: float, rubbers: Mapping[str, str]) -> list[StandingPart]:
        work, inside = Work(), list[tuple[int, Solid]]()
        work.include(self.cover_work(rubbers), self.joint.work)
        plugs = self._plugs(oil_level)
        work.include(replace(plugs, parts=[replace(part, on_top=self._longest.side > 0) for part in plugs.parts]))
        for chamber in self.chambers:
            work.include(outer_bosses(chamber.shell, chamber.covered))
            work.machined += [
                cut for port in chamber.covered for cut in wall_clearings(chamber.shell, port, self.sweeps)
            ]
        for bore in self.bores:
            owners = (c for c in self.chambers if any(port.bore is bore for port in c.ports))
            shell = next(owners, self._longest).shell
            if bore.is_closed:
                seat = next(seat for seat in self.seals if seat.port.bore is bore)
                nose, bored = closed_seat(shell, seat, self.sweeps)
                inside.append((bore.wall, nose))
                work.include(Work([], bored, [replace(seal_part(seat, rubbers[bore.name]), on_top=bore.wall > 0)]))
                continue
            work.machined += machined_bore(shell, bore)
            if boss := inner_boss(shell, bore, self.sweeps):
                inside.append((bore.wall or self._longest.side, boss))
        for socket in self.contents.sockets:
            shell = self._holder(socket.side).shell
            outer, inner = socket_work(socket, shell.inner(socket.side), shell.face(socket.side))
            work.include(outer)
            inside += [(socket.side, boss) for boss in inner.cast]
        for pin in self.contents.pins:
            shell = self._holder(pin.side).shell
            work.include(bracket_of(pin, shell.inner(pin.side), shell.face(pin.side)))
        if self.bell:
            work.include(self._bell_work(self.bell))
        shells = [chamber.shell for chamber in self.chambers]
        walls = combined([*(shell.body for shell in shells), *work.cast], [shell.cavity for shell in shells])
        left, right = self.halves(walls, inside, work.machined)
        names = ("clutch_housing", "gear_case")[:: -self.bell.room.side if self.bell else 1]
        return [
            *work.parts,
            StandingPart(names[1], "housing", ALUMINIUM, right, on_top=True),
            StandingPart(names[0], "housing", ALUMINIUM, left),
        ]


def vehicle_casing_of(arrangement: Arrangement, parts: Sequence[Part], rails: Sequence[Rail]) -> VehicleCasing:
    sizes, sweeps = housing_sizes(arrangement.design, arrangement.train), sweeps_of(arrangement, parts)
    bores, pins = bores_of(arrangement, sizes, sweeps), list(pin_seats(arrangement, sweeps, rails))
    ports = list(ports_of(arrangement, sizes, bores))
    contents = Contents(arrangement, sizes, sweeps, bores, ports, rails, pins, list(sockets_of(rails, pins)))
    chambers = chambers_of(contents)
    seals = [seal_seat(arrangement, c.shell, port) for c in chambers for port in c.ports if port.outside]
    middle = chambers[0].shell
    return VehicleCasing(arrangement, sweeps, bores, ports, middle, seals, joint_of(middle, ports), chambers, contents)
