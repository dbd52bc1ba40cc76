"""The room that a clutch and its release bearing need on a shaft end, and how far out that puts the end.

The sizes are those of a car's single-plate clutch, by rules of thumb. Nothing here rates a clutch.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated

from sizing.arrangement.case_seat import flange_x
from sizing.arrangement.housing_room import RAIL_HELD_MM, cover_thickness, housing_sizes
from sizing.arrangement.profile import tip_length
from sizing.arrangement.seats import Seat
from sizing.arrangement.train import Train
from sizing.base.arrays import round_up
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model.design import Bearing, Clutch, Design, Shaft, Synchronizer

BELL_ROOM_MM = 15.0  # from the clutch to any part of the gearbox: for a wall, with a gap on each side
_COVER_MM = 24.0  # from a shaft's tip to the heads of its cover's screws
_BEHIND_RAIL_MM = 4.0  # from the end of its travel to the outside
_DISC_MM = 14.6  # times the root of the torque in N m
_COVER_OVER_DISC = 1.2
_RETAINER_OVER_SEAT = 1.6  # no nut or circlip is larger
_DISC_WIDTH_MM = 20.0  # with its damper


@dataclass(frozen=True)
class Room:
    """A cylinder about a shaft's axis."""

    start: float
    end: float
    radius: float

    def gap_to(self, other: "Room", distance: float) -> float:
        """To one whose axis is this far away: across the axes or along them, whichever is more."""
        return max(distance - self.radius - other.radius, self.start - other.end, other.start - self.end)


@dataclass(frozen=True)
class ClutchRoom:
    name: str
    shaft: str
    side: int  # of its shaft
    cover: Room  # with the disc, from the flywheel's face
    release: Room
    disc_diameter: Annotated[float, Param("Disc, as rated", "mm", "D")]
    cover_diameter: Annotated[float, Param("Cover, as rated", "mm", "D")]
    flywheel_x: Annotated[float, Param("Face of the flywheel", "mm", "x")]
    release_x: Annotated[float, Param("Back of the release bearing", "mm", "x")]


def check_clutch(design: Design) -> None:
    for clutch in design.all(Clutch):
        if clutch is not design.clutch or design.shaft_of[clutch.end] != design.all(Shaft)[0].name:
            raise ChoiceError(
                f"{clutch.name}_end", "a gearbox has one clutch, on an end of its input shaft. Keep that."
            )


def usual_disc(torque_nm: float) -> float:
    return round_up(_DISC_MM * math.sqrt(torque_nm))


def diameters_of(clutch: Clutch, torque_nm: float) -> tuple[float, float]:
    """Of the disc and of the cover."""
    disc = clutch.disc_diameter_mm or usual_disc(torque_nm)
    cover = clutch.cover_diameter_mm or round_up(_COVER_OVER_DISC * disc)
    if cover <= disc:
        raise ChoiceError(f"{clutch.name}_cover_diameter_mm", f"it must enclose the disc. Use more than {disc:g} mm.")
    return disc, cover


def clutch_room(design: Design, seats: Mapping[str, Seat]) -> ClutchRoom | None:
    clutch = design.clutch
    if clutch is None:
        return None
    end, shaft = seats[clutch.end], design.shaft_of[clutch.end]
    disc, cover = diameters_of(clutch, design.requirements.drive.nominal_torque_nm)
    flywheel = end.x + end.side * _DISC_WIDTH_MM / 2
    fingers = flywheel - end.side * (clutch.cover_depth_mm or round_up(0.15 * disc + 20))
    back = fingers - end.side * (clutch.release_length_mm or round_up(0.1 * disc + 15))
    release = clutch.release_diameter_mm or round_up(2 * end.diameter + 20)
    return ClutchRoom(
        name=clutch.name,
        shaft=shaft,
        side=end.side,
        cover=Room(min(flywheel, fingers), max(flywheel, fingers), cover / 2),
        release=Room(min(fingers, back), max(fingers, back), release / 2),
        disc_diameter=disc,
        cover_diameter=cover,
        flywheel_x=flywheel,
        release_x=back,
    )


def _rooms_of(design: Design, train: Train, stack: list[Seat]) -> Iterator[Room]:
    """Round all that a shaft carries, before its parts have their outlines."""
    for seat in (seat for seat in stack if seat.kind != "end"):
        element, start, end = design.by_name[seat.name], seat.face(-1), seat.face(1)
        if isinstance(element, Bearing):
            yield Room(start, end, design.data_of(element).outside_mm / 2)
        elif seat.case:
            yield Room(start, end, seat.case.radius)
            flange = min(flange_x(seat), seat.centre - seat.case.ring.face_width / 2)
            yield Room(flange, end, train.gears[seat.name].form.tip_radius)
        elif seat.name in train.gears:
            yield Room(start, end, train.gears[seat.name].form.tip_radius)
        if tip := tip_length(seat, ()):
            yield Room(start - tip, end + tip, _RETAINER_OVER_SEAT * seat.diameter / 2)


def _covers_over_rails(design: Design, train: Train, bearings: list[Seat], side: int) -> float:
    """How far to one side the screws of their covers reach, where the wall is thick enough for the shift rails."""
    travel = max((design.proportions(hub).travel for hub in design.all(Synchronizer)), default=-math.inf)
    largest = max(design.data_of(design.get(Bearing, seat.name)).outside_mm for seat in bearings)
    screw, wall = housing_sizes(design, train).cover_screw(largest), RAIL_HELD_MM + 2 * travel + _BEHIND_RAIL_MM
    return max(side * seat.face(-side) for seat in bearings) + wall + cover_thickness(screw) + screw.head_height


def clutch_gaps(design: Design, train: Train, stacks: Mapping[str, list[Seat]]) -> dict[str, float]:
    """The gap from the clutch's end to its neighbour, by the right one of the two, if these places leave less."""
    room = clutch_room(design, {seat.name: seat for stack in stacks.values() for seat in stack})
    if room is None or design.get(Shaft, room.shaft).is_entered:
        return {}
    lack = 0.0
    for shaft, stack in stacks.items():
        distance = abs(train.axes[shaft] - train.axes[room.shaft])
        for own, other in (
            (own, other) for other in _rooms_of(design, train, stack) for own in (room.cover, room.release)
        ):
            if distance - own.radius - other.radius < BELL_ROOM_MM:
                lack = max(lack, BELL_ROOM_MM + (own.end - other.start if room.side < 0 else other.end - own.start))
    if design.housing:  # the covers of the gear shafts lie in one face, which the release bearing must clear
        geared = (stack for stack in stacks.values() if not any(seat.case for seat in stack))
        rows = ([seat for seat in stack if seat.kind == "bearing"][:: room.side] for stack in geared)
        bearings = [row[-1] for row in rows if row]
        tops = [room.side * seat.face(room.side) + tip_length(seat, ()) + _COVER_MM for seat in bearings]
        top = max(*tops, _covers_over_rails(design, train, bearings, room.side))
        lack = max(lack, top - room.side * room.release_x)
    left, right = stacks[room.shaft][:2] if room.side < 0 else stacks[room.shaft][-2:]
    return {right.name: round_up(right.face(-1) - left.face(1) + lack)} if lack else {}
