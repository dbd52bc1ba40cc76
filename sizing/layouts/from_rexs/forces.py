"""The one force and moment that stand for those of an external load in all the load cases."""

import numpy as np

from sizing.base.arrays import Floats
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.duty import nominal_torque
from sizing.layouts.from_rexs.operation import Operation
from sizing.layouts.from_rexs.own import ADDED_TORQUE, FOLLOWS, PREFIX
from sizing.reading.rexs.component import Component

_ROUNDING = 0.005  # of the largest force, moment or torque


def _force(load: Component) -> list[float]:
    return [load.number(f"force_{axis}_direction", "N") or 0.0 for axis in "uvw"]


def _moment(load: Component) -> list[float]:
    """About u it has only what comes on top of the drive's torque."""
    bending = (load.number(f"torque_around_{axis}_axis", "N m") or 0.0 for axis in "vw")
    return [load.number(PREFIX + ADDED_TORQUE) or 0.0, *bending]


def _largest(vectors: Floats) -> Floats:
    """The largest part along the axis, with the largest part across it."""
    along = max(vectors, key=lambda vector: abs(vector[0]))
    across = max(vectors, key=lambda vector: np.hypot(*vector[1:]))
    return np.array([along[0], *across[1:]])


def _is_in_proportion(vectors: Floats, torques: Floats) -> bool:
    expected = np.outer(torques / torques.max(), vectors[torques.argmax()])
    return bool(np.abs(vectors - expected).max() <= _ROUNDING * np.abs(vectors).max())


def outside_load(draft: Draft, operation: Operation, load: Component) -> tuple[Floats, Floats, bool]:
    """The force and the moment in the frame of its shaft, and whether they follow the torque.

    Those that do are given at the nominal torque. They go with its size, and keep their direction when it reverses.
    """
    in_cases = draft.model.in_cases(load)
    forces, moments = (np.array([read(case) for case in in_cases]) for read in (_force, _moment))
    rated = [case.index for case in operation.cases]
    torques = np.abs([case.torque_nm for case in operation.cases])
    is_said_to = load.flag(PREFIX + FOLLOWS)
    may_follow = (is_said_to or np.ptp(torques) > 2 * _ROUNDING * torques.max()) and (forces.any() or moments.any())
    if may_follow and all(_is_in_proportion(vectors[rated], torques) for vectors in (forces, moments)):
        if not is_said_to:
            draft.assume("it goes with the torque in every load case, so it rises with the peak torque too.", load)
        heaviest, scale = rated[torques.argmax()], nominal_torque(draft, operation) / torques.max()
        return scale * forces[heaviest], scale * moments[heaviest], True
    if is_said_to or np.ptp(forces, axis=0).any() or np.ptp(moments, axis=0).any():
        draft.assume("its largest radial force, axial force and bending moment act in every load case.", load)
    return _largest(forces), _largest(moments), False
