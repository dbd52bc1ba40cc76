"""Where the rail of each shift fork lies: as near to its sleeve as it can, and clear of all that turns.

Across the axes a point is y + iz. A fork is a plate in the sleeve's groove, from a half ring to a hub on the rail.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.housing_room import RAIL_HELD_MM
from sizing.arrangement.shapes import Part
from sizing.arrangement.slices import Slice, slices_of
from sizing.arrangement.stubs import stubs_of
from sizing.arrangement.synchronizer_shapes import sleeve_groove
from sizing.base.arrays import Floats, round_up
from sizing.base.checks import Check
from sizing.model.design import Synchronizer

FORK_PLAY_MM = 0.15  # at each face, in the groove
TIP_MM = 5.0  # by which a fork's prongs reach past the middle of the sleeve
_PRONG_MM = 5.0  # outside the sleeve
_HUB_WALL_MM = 4.0
_BEARING_WALL_MM = 3.0  # of the housing, which a rail must clear too
_PAST_IDLER_MM = 2.0
_CASE_MM = 14.0  # for that wall, its gap, and the rim of a cover
_RAIL_STRESS_MPA = 250.0
_DIRECTIONS = np.exp(1j * np.radians(np.arange(0, 360, 5)))
_REACHES = np.linspace(0, 2, 101)  # beyond the nearest place, in radii of the sleeve
Span = tuple[float, float]


@dataclass(frozen=True)
class Rail:
    """With its fork, in neutral."""

    synchronizer: str
    centre: complex  # of the sleeve
    axis: complex
    diameter: float
    ends: Span
    walls: Span  # the inner faces of the housing, beyond which it is held
    travel: Span  # to the left and to the right
    plate: Span
    groove_radius: float
    ring_radius: float  # the outside of the fork's half ring
    gap_mm: float = math.inf
    least_gap_mm: float = 0.0
    nearest: str = ""  # the other shaft that it comes nearest to

    @property
    def hub_radius(self) -> float:
        return self.diameter / 2 + _HUB_WALL_MM

    @property
    def hub(self) -> Span:
        middle = sum(self.plate) / 2
        return middle - self.diameter, middle + self.diameter

    @property
    def direction(self) -> complex:
        return (self.axis - self.centre) / abs(self.axis - self.centre)

    @property
    def check(self) -> Check:
        return Check(f"{self.synchronizer}_fork", "gap_to_nearest_part_mm", self.gap_mm, self.least_gap_mm)

    def swept(self, span: Span) -> Span:
        return span[0] - self.travel[0], span[1] + self.travel[1]

    def rounds(self) -> list[tuple[Span, float]]:
        """The lengths and radii that the rail and the fork's hub sweep about the rail's axis."""
        return [(self.swept(self.ends), self.diameter / 2), (self.swept(self.hub), self.hub_radius)]

    def from_plate(self, axis: Floats | complex, point: Floats | complex) -> Floats:
        """How far a point is from the fork's plate at least, were the rail on this axis.

        The plate is the hull of two circles, cut off behind the sleeve.
        """
        reach = np.abs(axis - self.centre)
        seen = (point - self.centre) * reach / (axis - self.centre)
        along, aside = np.real(seen), np.abs(np.imag(seen))
        sin = (self.ring_radius - self.hub_radius) / reach
        cos = np.sqrt(1 - sin**2)
        on_flank = along * cos - aside * sin
        hull = np.select(
            [on_flank < 0, on_flank > cos * reach],
            [np.abs(seen) - self.ring_radius, np.abs(seen - reach) - self.hub_radius],
            aside * cos + along * sin - self.ring_radius,
        )
        return np.maximum(hull, -along - TIP_MM)


def _abreast(one: Span, other: Span) -> bool:
    return one[0] < other[1] + 1 and other[0] < one[1] + 1


def _radius_over(slices: Sequence[Slice], span: Span) -> float:
    near = (s for s in slices if _abreast((s.start, s.end), span))
    return max((s.radius + _BEARING_WALL_MM * (s.part.kind == "bearing") for s in near), default=-math.inf)


def _gaps(rail: Rail, axis: Floats, shafts: Sequence[tuple[complex, list[Slice]]], others: list[Rail]) -> Floats:
    """The least of all, for each of these places of the rail."""

    def each() -> Iterator[Floats]:
        for centre, slices in shafts:
            for span, radius in rail.rounds():
                yield np.abs(axis - centre) - radius - _radius_over(slices, span)
            if abs(centre - rail.centre) > 1e-3:
                yield rail.from_plate(axis, centre) - _radius_over(slices, rail.swept(rail.plate))
        for other in others:
            for span, radius in other.rounds():
                if _abreast(span, rail.swept(rail.plate)):
                    yield rail.from_plate(axis, other.axis) - radius
            for span, radius in rail.rounds():
                if _abreast(span, other.swept(other.plate)):
                    yield other.from_plate(other.axis, axis) - radius
                yield from (np.abs(axis - other.axis) - radius - r for at, r in other.rounds() if _abreast(span, at))

    return np.min(list(each()), axis=0)


def _wall(arrangement: Arrangement, hub: Synchronizer, side: int) -> float:
    """x of the housing's inner face: at the last bearing of the two shafts of its gears, or past an idler."""
    design, stacks = arrangement.design, arrangement.stacks
    shafts = {design.shaft_of[name] for gear in hub.gears for name in (gear, *design.mates_of(gear))}
    faces = [side * seat.face(-side) for shaft in shafts for seat in stacks[shaft] if seat.kind == "bearing"]
    faces += [side * stacks[pin.name][0].face(side) + _PAST_IDLER_MM for pin in design.pins]
    return side * max(faces)


def _unplaced(arrangement: Arrangement, hub: Synchronizer, sleeve: Part) -> Rail:
    """It is thick enough for the shift force on an arm of 1.6 radii."""
    design, sizes = arrangement.design, arrangement.design.proportions(hub)
    moment = design.requirements.lining.shift_force_n * 1.6 * sizes.sleeve_radius
    diameter = max(round_up(math.cbrt(32 * moment / (math.pi * _RAIL_STRESS_MPA))), 10.0)
    sides = [-arrangement.seats[gear].towards for gear in hub.gears]
    left, right = sleeve_groove(arrangement.seats[hub.name], sizes, sides)
    room = diameter + sizes.travel
    walls = min(left - room, _wall(arrangement, hub, -1)), max(right + room, _wall(arrangement, hub, 1))
    return Rail(
        synchronizer=hub.name,
        centre=arrangement.train.axes[sleeve.shaft],
        axis=0j,
        diameter=diameter,
        ends=(walls[0] - RAIL_HELD_MM - sleeve.travel[1], walls[1] + RAIL_HELD_MM + sleeve.travel[0]),
        walls=walls,
        travel=sleeve.travel,
        plate=(left + FORK_PLAY_MM, right - FORK_PLAY_MM),
        groove_radius=sizes.groove_radius,
        ring_radius=sizes.sleeve_radius + _PRONG_MM,
        least_gap_mm=design.requirements.shafts.min_clearance_mm,
    )


def _beside_stubs(arrangement: Arrangement, parts: Sequence[Part]) -> Iterator[tuple[str, Slice]]:
    """Where a drive shaft runs outside the case, the case's wall must pass between its cover and the rail."""
    for stub in stubs_of(arrangement):
        seat = arrangement.stacks[stub.shaft][:: stub.side][-1]
        bearing = next(part for part in parts if part.name == seat.name)
        start, end = sorted((seat.face(-stub.side), stub.side * math.inf))
        yield stub.shaft, Slice(bearing, start, end, bearing.radius + _CASE_MM)


def rails_of(arrangement: Arrangement, parts: Sequence[Part]) -> list[Rail]:
    """From left to right, each takes the best place that is clear or, if none is, the one that comes nearest.

    The best place makes the fork short, lies near the line between the two shafts of its gears, and is high up.
    """
    design, axes, rails = arrangement.design, arrangement.train.axes, list[Rail]()
    sleeves = {part.synchronizer: part for part in parts if part.kind == "sleeve"}
    if not sleeves:
        return rails
    slices = {name: [s for p in parts if p.shaft == name for s in slices_of(p)] for name in axes}
    for name, room in _beside_stubs(arrangement, parts) if design.housing else ():
        slices[name].append(room)
    shafts = {name: (axis, slices[name]) for name, axis in axes.items()}
    for hub in sorted(design.all(Synchronizer), key=lambda hub: (round(arrangement.seats[hub.name].x, 3), hub.name)):
        rail = _unplaced(arrangement, hub, sleeves[hub.name])
        directions = _DIRECTIONS
        if hub.rail_direction_deg is not None:
            directions = np.array([cmath.rect(1, math.radians(hub.rail_direction_deg))])
        arms = np.outer(np.ceil(rail.ring_radius * (1 + _REACHES) + rail.hub_radius), directions).ravel()
        gaps = _gaps(rail, rail.centre + arms, list(shafts.values()), rails)
        middle = (rail.centre + axes[design.shaft_of[design.mates_of(hub.gears[0])[0]]]) / 2
        cost = np.abs(arms) + np.abs(rail.centre + arms - middle) / 2 - arms.imag / 4 - arms.real / 1000
        best = int((cost + 1e4 * np.round(np.maximum(rail.least_gap_mm - gaps, 0) + 0.0049999, 2)).argmin())
        axis, others = rail.centre + arms[[best]], (name for name in shafts if name != design.shaft_of[hub.name])
        nearest = min((float(_gaps(rail, axis, [shafts[name]], [])[0]), name) for name in others)[1]
        rails.append(replace(rail, axis=complex(axis[0]), gap_mm=float(gaps[best]), nearest=nearest))
    return rails
