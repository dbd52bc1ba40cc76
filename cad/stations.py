"""How the outline of a row of teeth turns and thins along its axis. The solid and the mesh both follow this."""

import math
from typing import NamedTuple

import numpy as np

from sizing.arrangement.shapes import Edge
from sizing.base.arrays import Floats
from sizing.gears.tooth_form import POINT_SHARE

_FLAT_MM = 1e-7


class Station(NamedTuple):
    """From one to the next, every point of the outline turns at a steady rate."""

    z: float
    turn: float
    thinning: float  # the share of the way to the middle of its tooth, by which each point is turned as well


def is_flat(edge: Edge) -> bool:
    return edge.centre is None and abs(edge.end.real - edge.start.real) < _FLAT_MM


def is_internal(edge: Edge) -> bool:
    """The form of internal teeth is that of their spaces."""
    return edge.end.real > edge.start.real


def stations_of(edge: Edge) -> list[Station]:
    """Of an edge that has teeth, with z rising."""
    teeth = edge.teeth
    assert teeth
    (z_from, z_to), (left, right) = sorted((edge.start.real, edge.end.real)), teeth.points
    middle = (z_from + z_to) / 2
    thinnings = [(z_from, POINT_SHARE if left else teeth.back_taper)]
    if teeth.herringbone:
        thinnings.append((middle, 0.0))
    if left:
        thinnings.append((z_from + left, 0.0))
    if right:
        thinnings.append((z_to - right, 0.0))
    thinnings.append((z_to, POINT_SHARE if right else teeth.back_taper))
    return [
        Station(z, teeth.phase + teeth.twist * (-abs(z - middle) if teeth.herringbone else z - middle), thinning)
        for z, thinning in thinnings
    ]


def to_middles(angles: Floats, count: int, internal: bool) -> Floats:
    """The turn from each point of one pitch to the middle of its tooth. The last point starts the next pitch."""
    middles = np.sign(angles) * math.pi / count if internal else 0 * angles
    middles[-1] = middles[0] + math.tau / count
    return middles - angles
