"""A bearing of the differential may lie so near the gears that pass it that it can have no cover.

Its seat is then closed by the casting, and its outer ring goes in from inside. If not even a wall fits between the two,
the gears stand beyond the bearing.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from sizing.arrangement.case_seat import flange_x
from sizing.arrangement.housing_room import HousingSizes, housing_sizes
from sizing.arrangement.seats import Seat
from sizing.arrangement.train import Train
from sizing.base.arrays import round_up
from sizing.model.design import Bearing, Design, Gear

_PUSHED = {-1: "left", 1: "right"}
_SHOULDER_ROOM_MM = 2.6  # the thinnest shoulder, with its gap to a part that turns
Stacks = Mapping[str, list[Seat]]


def _passing(design: Design, train: Train, stacks: Stacks) -> Iterator[tuple[Seat, Seat, float]]:
    """Each such bearing that needs no shoulder inside, a gear beside or beyond it, and the radial gap between them."""
    for shaft, stack in stacks.items():
        for bearing in (stack[0], stack[-1]) if any(seat.case for seat in stack) else ():
            side, data = bearing.side, design.data_of(design.get(Bearing, bearing.name))
            if data.type in ("cylindrical_roller", "needle_roller") or bearing.holds not in ("none", _PUSHED[side]):
                continue
            for other, gear in ((name, seat) for name in stacks if name != shaft for seat in stacks[name]):
                if gear.name in train.gears and side * (gear.centre - bearing.face(-side)) > 0:
                    distance = abs(train.axes[other] - train.axes[shaft])
                    yield bearing, gear, distance - train.gears[gear.name].form.tip_radius - data.outside_mm / 2


def closed_seats(design: Design, train: Train, stacks: Stacks, sizes: HousingSizes) -> set[str]:
    """The names of the bearings."""
    return {bearing.name for bearing, _, gap in _passing(design, train, stacks) if gap < sizes.beside_gear(True)}


def _beside_flange(design: Design, train: Train, stacks: Stacks) -> dict[str, float]:
    """The flange stands out of a narrow ring gear, and may reach the shoulder of the bearing beside the pinion."""
    assert design.differential
    ring, gaps = design.differential.gear, {}
    (seat,) = (seat for seat in stacks[design.shaft_of[ring]] if seat.name == ring)
    assert seat.case
    for pinion in design.mates_of(ring):
        distance = abs(train.axes[design.shaft_of[pinion]] - train.axes[design.shaft_of[ring]])
        for left, right in pairwise(stacks[design.shaft_of[pinion]]):
            if right.name == pinion and left.kind == "bearing":
                outside = design.data_of(design.get(Bearing, left.name)).outside_mm
                lack = left.face(1) + _SHOULDER_ROOM_MM - flange_x(seat)
                if lack > 0 and distance - seat.case.flange_radius < outside / 2 + _SHOULDER_ROOM_MM:
                    gaps[pinion] = round_up(right.face(-1) - left.face(1) + lack)
    return gaps


def case_gaps(design: Design, train: Train, stacks: Stacks) -> dict[str, float]:
    """The gaps, by the right one of two neighbours, that take the gears past a bearing for which they leave no wall."""
    if not (design.housing and design.differential):
        return {}
    sizes, gaps = housing_sizes(design, train), _beside_flange(design, train, stacks)
    for bearing, gear, gap in _passing(design, train, stacks):
        side, stack = bearing.side, stacks[design.shaft_of[gear.name]]
        half_face = design.get(Gear, gear.name).face_width_mm / 2
        lack = side * (bearing.face(side) - gear.centre) + half_face + sizes.side_gap
        if gap < sizes.beside_gear(False) and lack > 0:
            left, right = stack[stack.index(gear) - (side > 0) :][:2]
            gaps[right.name] = round_up(right.face(-1) - left.face(1) + lack)
    return gaps
