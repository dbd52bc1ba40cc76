"""A part is a model in a place. Like parts have equal models, so that each is built, meshed and written once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sizing.arrangement.shapes import Bar, Body, Mounted, Part, Row
from sizing.base.arrays import Floats
from sizing.gears.bevel import BevelForm
from sizing.housing.parts import AnyPart
from sizing.housing.solids import Frame, Placed, Solid

ROOT = "gearbox"  # the name of the whole assembly
_FORGED_POINTS = 6


@dataclass(frozen=True)
class Bevel:
    """A body with bevel teeth cut in its last four corners."""

    body: Body
    form: BevelForm
    phase: float  # of a space
    points: int = 17  # through which a flank is drawn, and a fillet


Piece = Body | Row | Bar | Bevel
Model = tuple[Piece, ...] | Solid  # the pieces of a part that turns, or the recipe of one that stands


def placement(origin: Sequence[float], first: Sequence[float], normal: Sequence[float]) -> Floats:
    """The 4 x 4 matrix that takes X to `first` and Z to `normal`."""
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([first, np.cross(normal, first), normal, origin])
    return matrix


def frame_placement(frame: Frame) -> Floats:
    return placement(frame.origin, frame.first, frame.normal)


def shaft_placement(axis: complex) -> Floats:
    """From a shaft's own X, Y and Z to the gearbox's Y, Z and X."""
    return placement((0, axis.real, axis.imag), (0, 1, 0), (1, 0, 0))


def screw_placement(angle: float, height: float = 0.0) -> Floats:
    """About Z and along it."""
    return placement((0, 0, height), (math.cos(angle), math.sin(angle), 0), (0, 0, 1))


def row_placements(row: Row) -> list[Floats]:
    """Of each ball or roller, from where it lies about Z with its middle at the origin."""
    cos, sin = math.cos(row.tilt), math.sin(row.tilt)
    first = placement((row.pitch_radius, 0, row.x), (cos, 0, -sin), (sin, 0, cos))
    return [screw_placement(row.angle + math.tau * i / row.count) @ first for i in range(row.count)]


def _mounted(piece: Mounted) -> tuple[Piece, Floats]:
    """Pointing out, its own X lies along the shaft; otherwise it is the shaft's X."""
    outwards, along = (math.cos(piece.angle), math.sin(piece.angle), 0), (0, 0, -1 if piece.pointing == "left" else 1)
    axis, across = (outwards, along) if piece.pointing == "out" else (along, (1, 0, 0))
    place = placement((piece.radius * outwards[0], piece.radius * outwards[1], piece.x), across, axis)
    if not piece.bevel:
        return piece.body, place
    pitch = math.tau / piece.bevel.teeth
    return Bevel(piece.body, piece.bevel, round(piece.phase / pitch % 1, 10) % 1 * pitch, _FORGED_POINTS), place


def _turning(part: Part) -> tuple[tuple[Piece, ...], Floats]:
    match part.pieces:
        case (Mounted() as mounted,):
            piece, place = _mounted(mounted)
            return (piece,), place
        case (Bar() | Row() as single,):
            return (replace(single.moved(-part.datum), angle=0.0),), screw_placement(single.angle, part.datum)
    pieces = tuple(piece.moved(-part.datum) for piece in part.pieces if not isinstance(piece, Mounted))
    assert len(pieces) == len(part.pieces), "a mounted body is a part by itself"
    return pieces, screw_placement(0, part.datum)


def model_of(part: AnyPart) -> tuple[Model, Floats]:
    """With its place: in the frame of its shaft if it turns, and otherwise in the gearbox."""
    if isinstance(part, Part):
        return _turning(part)
    solid, place = part.solid, np.eye(4)
    while isinstance(solid, Placed):
        place, solid = place @ frame_placement(solid.frame), solid.solid
    return solid, place
