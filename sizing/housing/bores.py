"""Where the housing holds each outer ring: in an end wall, behind a cover, or on a web inside."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sizing.arrangement import Arrangement
from sizing.arrangement.case_room import closed_seats
from sizing.arrangement.housing_room import HousingSizes
from sizing.arrangement.shapes import Part
from sizing.arrangement.slices import Slice, slices_of
from sizing.library.catalogue import BearingData
from sizing.model.design import Bearing
from sizing.model.elements import Holds

_STOPPED: dict[Holds, tuple[int, ...]] = {"none": (), "left": (-1,), "right": (1,), "both": (-1, 1)}
_TEETH_CLEAR_MM, _PLAIN_CLEAR_MM = 3.3, 1.1  # the least from a casting to a gear, and to other turning parts
_TOUCH_MM = 0.3


@dataclass(frozen=True)
class Sweep:
    """A turning cylinder, with the clearance that a casting must leave it."""

    part: Part
    axis: complex
    start: float
    end: float
    radius: float
    is_gear: bool

    @property
    def clear(self) -> float:
        return _TEETH_CLEAR_MM if self.is_gear else _PLAIN_CLEAR_MM

    def face(self, side: int) -> float:
        return self.end if side > 0 else self.start

    def meets(self, axis: complex, inside: float, outside: float) -> bool:
        """Whether, seen along the axes, it comes into the ring between these radii."""
        distance, radius = abs(self.axis - axis), self.radius + self.clear
        return distance - radius < outside and distance + radius > inside


@dataclass(frozen=True)
class Bore:
    name: str  # of the bearing
    shaft: str
    axis: complex
    data: BearingData
    x: float
    held: tuple[int, ...]  # the sides on which the outer ring is stopped
    wall: int = 0  # -1 in the left wall, 1 in the right one, 0 inside
    shoulders: tuple[float, float] = (0, 0)  # the thickness of the casting's, on the left and on the right
    abuts: tuple[int, ...] = ()  # the sides on which the next outer ring stops it
    is_closed: bool = False  # by the casting, with no cover: the outer ring goes in from inside

    @property
    def radius(self) -> float:
        return self.data.outside_mm / 2

    @property
    def lip(self) -> float:
        """The radius down to which a shoulder or a cover bears on the outer ring."""
        return self.radius - round(max(0.24 * self.data.section, 1), 1)

    def face(self, side: int) -> float:
        return self.x + side * self.data.width_mm / 2

    def shoulder(self, side: int) -> float:
        return self.shoulders[side > 0]

    def needs_shoulder(self, side: int) -> bool:
        return side in self.held and side != self.wall and side not in self.abuts


def sweeps_of(arrangement: Arrangement, parts: Sequence[Part]) -> list[Sweep]:
    """Of all but the bearings."""

    def sweep(one: Slice) -> Sweep:
        is_gear = bool(one.gear) or one.part.kind in ("gear", "sleeve")
        return Sweep(one.part, arrangement.train.axes[one.part.shaft], one.start, one.end, one.radius, is_gear)

    return [sweep(one) for part in parts if part.kind != "bearing" for one in slices_of(part)]


def _held(data: BearingData, holds: Holds) -> tuple[int, ...]:
    """Plain rollers slide on their inner ring, so their outer ring is held both ways even where the shaft floats."""
    return (-1, 1) if data.type in ("cylindrical_roller", "needle_roller") else _STOPPED[holds]


def _plain_bores(arrangement: Arrangement) -> Iterator[Bore]:
    design = arrangement.design
    for shaft in design.turning_shafts:
        for bearing in (bearing for bearing in design.on(shaft, Bearing) if not bearing.inside):
            seat, data = arrangement.seats[bearing.name], design.data_of(bearing)
            axis = arrangement.train.axes[shaft.name]
            yield Bore(bearing.name, shaft.name, axis, data, seat.x, _held(data, seat.holds))


def _is_open(bore: Bore, side: int, bores: Sequence[Bore], sweeps: Sequence[Sweep]) -> bool:
    """Whether it can be bored from this side: no gear, bearing or other shaft lies that way."""
    beyond = (s for s in sweeps if side * (s.face(side) - bore.face(side)) > _TOUCH_MM)
    for sweep in beyond:
        if sweep.part.shaft == bore.shaft and (sweep.is_gear or sweep.radius > bore.lip):
            return False
        if sweep.part.shaft != bore.shaft and abs(sweep.axis - bore.axis) < bore.radius + sweep.radius:
            return False
    further = (other for other in bores if side * (other.face(-side) - bore.face(side)) > -_TOUCH_MM)
    return not any(abs(other.axis - bore.axis) < max(bore.radius, other.radius) for other in further)


def shoulder_rooms(bore: Bore, side: int, bores: Sequence[Bore], sweeps: Sequence[Sweep]) -> Iterator[float]:
    """For a shoulder on this side, up to each thing that stands there."""
    for sweep in sweeps:
        if sweep.meets(bore.axis, bore.lip, bore.radius) and side * (sweep.face(side) - bore.face(side)) > 0:
            yield side * (sweep.face(-side) - bore.face(side)) - sweep.clear
    for other in bores:
        if abs(other.axis - bore.axis) < 1 and side * (other.x - bore.x) > 0:
            yield side * (other.face(-side) - bore.face(side))


def bores_of(arrangement: Arrangement, sizes: HousingSizes, sweeps: Sequence[Sweep]) -> list[Bore]:
    plain, bores = list(_plain_bores(arrangement)), []
    closed = closed_seats(arrangement.design, arrangement.train, arrangement.stacks, sizes)
    for bore in plain:
        wall = next((side for side in (-1, 1) if _is_open(bore, side, plain, sweeps)), 0)
        wall = arrangement.seats[bore.name].side if bore.name in closed else wall
        neighbours = [other for other in plain if other.shaft == bore.shaft and other is not bore]
        abuts = (s for s in (-1, 1) if any(abs(other.face(-s) - bore.face(s)) < _TOUCH_MM for other in neighbours))
        bore = replace(bore, wall=wall, abuts=tuple(abuts), is_closed=bore.name in closed)
        left, right = (
            max(0, round(min([sizes.shoulder, *shoulder_rooms(bore, side, plain, sweeps)]), 2))
            * bore.needs_shoulder(side)
            for side in (-1, 1)
        )
        bores.append(replace(bore, shoulders=(left, right)))
    return bores
