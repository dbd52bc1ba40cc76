"""The housing's bolts against the peak loads of the bearings. A joint must not open: its least preload is the limit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from sizing.assessment.bearings import resultants_of
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.supports import supports_of
from sizing.base.arrays import Floats
from sizing.base.checks import Check
from sizing.housing.casing import Casing
from sizing.housing.joint import along_joint
from sizing.model.design import HOUSING, Bearing

_WEDGE = 0.5  # of a load along the joint, with which a round ring also prises the halves apart
_JOINT_FRICTION = 0.15
_SAFEST = 1000.0  # where nothing loads the bolts


@dataclass(frozen=True)
class _Push:
    """Of an outer ring on the housing, at the peak of each state."""

    radial: Floats  # y + iz
    thrusts: dict[int, Floats]  # towards each side


def _pushes(casing: Casing, loads: Mapping[str, ShaftLoads]) -> dict[str, _Push]:
    arrangement, design, pushes = casing.arrangement, casing.arrangement.design, {}
    for shaft in design.turning_shafts:
        peak = resultants_of(arrangement, shaft, loads[shaft.name])(lambda state: [state.peak])
        supports = supports_of(arrangement, shaft)
        if peak.reactions is None:
            right = (peak.moment - peak.radial * supports.x[0]) / (supports.x[1] - supports.x[0])
            radial = [peak.radial - right, right]
        else:
            radial = list(-peak.reactions.T)
        carried = zip(
            design.on(shaft, Bearing), radial, supports.loads(peak, is_peak=True), supports.stops, strict=True
        )
        for bearing, force, load, stops in carried:
            Fa, K_a = load.Fa.ravel(), peak.axial.ravel()
            thrusts = {side: Fa * (side * K_a >= 0 if len(stops) == 2 else stops != (-side,)) for side in (-1, 1)}
            pushes[bearing.name] = _Push(np.ravel(force), thrusts)
    return pushes


def _along(casing: Casing, pushes: Mapping[str, _Push]) -> float:
    """Each bearing's load is shared, as on a lever, by the nearest bolt on either side of it."""
    bolts, tension = casing.joint.bolts, defaultdict[int, Floats](lambda: np.zeros(1))
    for bore in casing.bores:
        force, at = pushes[bore.name].radial / casing.sizes.row, complex(bore.x, along_joint(casing.shell, bore.axis))
        opening = np.maximum(force.imag, 0) + _WEDGE * np.abs(force.real)
        by_distance = sorted(range(len(bolts)), key=lambda i: (not bolts[i].beside_bearing, abs(bolts[i].at - at)))
        sides = [[i for i in by_distance if way * (bolts[i].at - at).imag > 0] for way in (-1, 1)]
        if bore.wall:
            sides = [
                [i for i in side if bore.wall * (bolts[i].at.real - sum(casing.shell.walls) / 2) > 0] for side in sides
            ]
        pair = [side[0] for side in sides]
        arms = [abs((bolts[i].at - at).imag) for i in pair]
        for i, other_arm in zip(pair, arms[::-1], strict=True):
            tension[i] = tension[i] + opening * other_arm / sum(arms)
    return min([_SAFEST, *(bolts[i].screw.preload_n / max(float(load.max()), 1) for i, load in tension.items())])


def _across(casing: Casing, pushes: Mapping[str, _Push]) -> float:
    """The ring of bolts takes the thrusts on the top, and clamps it so that friction takes its radial loads."""
    on_top = [pushes[bore.name] for bore in casing.bores if bore.wall > 0]
    needed = sum(push.thrusts[1] for push in on_top) + np.abs(sum(push.radial for push in on_top)) / _JOINT_FRICTION
    return min(_SAFEST, sum(bolt.screw.preload_n for bolt in casing.joint.bolts) / max(float(np.max(needed)), 1))


def bolt_checks(casing: Casing, loads: Mapping[str, ShaftLoads]) -> Iterator[Check]:
    """That of the joint comes first. A cover is checked if a thrust comes on it."""
    pushes, least = _pushes(casing, loads), casing.arrangement.design.requirements.joints.min_safety
    yield Check(HOUSING, "bolt_safety", (_along if casing.sizes.split == "along" else _across)(casing, pushes), least)
    for cover in casing.covers:
        port = cover.port
        if port.bore and (thrust := float(pushes[port.name].thrusts[port.side].max())) > 1:
            safety = min(_SAFEST, cover.screws * port.screw.preload_n / thrust)
            yield Check(f"{port.name}_cover", "screw_safety", safety, least)
