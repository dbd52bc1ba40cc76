"""The space between two bevel teeth is a cone on its outline. The solid and the mesh are both cut with it."""

import math

import numpy as np

from sizing.base.arrays import Floats
from sizing.gears.bevel import BevelForm


def space_outline(form: BevelForm, count: int) -> list[Floats]:
    """About the plane y = 0, and seen from the apex on a plane 1 mm away.

    Its pieces are a fillet and a flank from the root up, a peak clear of the tip cone, and the other flank and fillet.
    """
    normal = np.array([math.sin(form.cone), 0, math.cos(form.cone)])
    above = form.cone_at(np.array([form.addendum + form.module]))
    rising = []
    for cone, turn in (*form.space(count), (above, np.zeros(1))):
        rays = np.column_stack([np.sin(cone) * np.cos(turn), np.sin(cone) * np.sin(turn), np.cos(cone)])
        rising.append(rays / (rays @ normal)[:, None])
    return [*rising, *(points[::-1] * [1, -1, 1] for points in rising[1::-1])]


def space_ends(form: BevelForm) -> tuple[float, float]:
    """How far from the apex it starts and ends, each beyond an end of the face."""
    return 0.9 * (form.cone_distance - form.face_width), form.cone_distance + 0.05 * form.module
