"""The circlips and the lock nuts of a shaft. Each closes the stack of parts between itself and the shaft's collar."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.stacks import closed_by
from sizing.assessment.bearings import Pairs
from sizing.assessment.flow import Flow
from sizing.assessment.loads import gear_loads
from sizing.assessment.supports import supports_of
from sizing.base.arrays import Floats
from sizing.base.checks import Check, Criterion
from sizing.joints.circlip import circlip_for
from sizing.joints.lock_nut import LockNut, force_against_tilting, lock_nut_for
from sizing.library.catalogue import BearingData
from sizing.library.materials import Material
from sizing.model.design import Bearing, Design, Gear, Shaft

_LEAST_CLAMP_N = 1.0  # so that a spur gear, which no thrust tilts, needs a nut too
_NUT_CLEAR_MM = 2.0  # on the diameter


@dataclass(frozen=True)
class CirclipDuty:
    """Arrays have a row for each case: no torque and each state's peak, with and without the external thrust."""

    net: Floats  # on the whole shaft, towards +X
    outwards: tuple[Floats, Floats]  # with which the gears of the left and the right stack push on their bearing
    top_speed_rpm: float
    steel: Material
    least_safety: float
    tilting: tuple[float, float] = (0, 0)  # the clamp force that the gears of each stack need
    nuts: tuple[bool, bool] = (False, False)  # in the place of the circlips

    def name(self, bearing: str, side: int) -> str:
        return f"{bearing}_nut" if self.nuts[side] else f"{bearing}_circlip"

    def criteria(self, pairs: Pairs, side: int, limits: Floats) -> list[Criterion]:
        """For the left (0) or right (1) circlip, whose `limits` are those of `circlip_limits`.

        It takes what the stack pushes outwards, less what the bearing passes on to the housing. A locating bearing
        that holds the shaft back from the other end pulls on it too. A preload may act either way, and so adds.
        """
        thrust = np.maximum(self.outwards[side] - pairs.net_thrusts(self.net)[side], 0).max(axis=0) + pairs.preload_n
        if self.nuts[side]:
            return [
                Criterion("clamp_force_n", limits[0], thrust + self.tilting[side]),
                Criterion("room_in_cover_mm", limits[1], 0.0),
            ]
        return [
            Criterion("thrust_n", thrust, limits[0], at_most=True),
            Criterion("top_speed_rpm", np.array([self.top_speed_rpm]), limits[1], at_most=True),
        ]


@lru_cache(maxsize=8192)
def _limits(bore: float, corner: float, steel: Material) -> tuple[float, float]:
    clip = circlip_for(bore, "designation")
    return clip.capacity_n(steel.yield_strength_at(bore), corner), clip.loosening_rpm


def _room_in_cover(bearing: BearingData, nut: LockNut) -> float:
    """On the diameter. A cover bears on the outer quarter of the bearing's section."""
    return bearing.outside_mm - bearing.section / 2 - nut.outside - _NUT_CLEAR_MM


def circlip_limits(bearings: Sequence[BearingData], duty: CirclipDuty, side: int) -> Floats:
    """The allowed thrust against each bearing's corner radius, and the speed at which its circlip lifts.

    With a nut on that side, they are its clamp force and the room that it has.
    """
    if duty.nuts[side]:
        nuts = ((bearing, lock_nut_for(bearing.bore_mm)) for bearing in bearings)
        return np.array([(nut.clamp_force_n, _room_in_cover(b, nut)) if nut else (0, -1) for b, nut in nuts]).T
    capacity, speed = np.array([_limits(b.bore_mm, b.chamfer, duty.steel) for b in bearings]).T
    return np.array([capacity / duty.least_safety, speed])


def _thrusts(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> tuple[Floats, Floats]:
    """In each case: on each gear, and on the whole shaft."""
    gears = arrangement.design.on(shaft, Gear)
    thrusts = np.zeros((len(flows) + 1, len(gears)))
    for row, flow in zip(thrusts[1:], flows, strict=True):
        row[:] = [flow.state.peak * sum(p.axial for p in gear_loads(arrangement, flow, gear.name)) for gear in gears]
    outside, shares = arrangement.design.outer_loads(shaft), [0.0, *(flow.state.peak for flow in flows)]
    external = [sum(load.force_n[0] * load.factor(share) for load in outside) for share in shares]
    thrusts = np.vstack([thrusts, thrusts])
    return thrusts, thrusts.sum(axis=1) + np.concatenate([np.zeros(len(shares)), external])


def _top_speed(design: Design, flows: list[Flow], shaft: Shaft) -> float:
    return design.overspeed * max(abs(flow.speeds[shaft.name]) for flow in flows)


def _tilting(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> dict[str, float]:
    """The clamp force that each gear on a spline or a key needs, against the moment of its thrust at the peak."""
    forces = {}
    for gear in arrangement.design.on(shaft, Gear):
        if arrangement.design.requirements.joints.clamped_gears and gear.joint in ("spline", "key"):
            seat, radius = arrangement.seats[gear.name], arrangement.train.gears[gear.name].form.pitch_radius
            thrust = max(f.state.peak * sum(abs(p.axial) for p in gear_loads(arrangement, f, gear.name)) for f in flows)
            forces[gear.name] = max(force_against_tilting(thrust * radius, seat.opening, seat.shoulder), _LEAST_CLAMP_N)
    return forces


def circlip_duty(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> CirclipDuty:
    """For the search, whose candidates each have a circlip or a nut."""
    design, gears = arrangement.design, arrangement.design.on(shaft, Gear)
    thrusts, net = _thrusts(arrangement, flows, shaft)

    def outwards(side: int) -> Floats:
        """The most with which any run of gears pushes, from the bearing inwards."""
        slides = [arrangement.seats[g.name].side == side and g.joint != "press_fit" for g in gears]
        runs = (side * thrusts * slides)[:, ::-side].cumsum(axis=1)
        return runs.max(axis=1, initial=0, keepdims=True)

    def tilting(side: int) -> float:
        return max((force for gear, force in clamps.items() if arrangement.seats[gear].side == side), default=0.0)

    clamps = _tilting(arrangement, flows, shaft)
    return CirclipDuty(
        tilting=(tilting(-1), tilting(1)),
        net=net[:, None],
        outwards=(outwards(-1), outwards(1)),
        top_speed_rpm=_top_speed(design, flows, shaft),
        steel=design.material_of(shaft),
        least_safety=design.requirements.joints.min_safety,
    )


def _pushes(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> dict[str, Floats]:
    """With which each part pushes towards its free side, in each case.

    A gear that is pressed on holds its own thrust. A bearing passes thrust to the housing, which counts for it only
    if no other bearing may do that instead.
    """
    design, seats, supports = arrangement.design, arrangement.seats, supports_of(arrangement, shaft)
    thrusts, net = _thrusts(arrangement, flows, shaft)
    gears = zip(design.on(shaft, Gear), thrusts.T, strict=True)
    pushes = {gear.name: seats[gear.name].side * thrust for gear, thrust in gears if gear.joint != "press_fit"}
    for bearing, taken in zip(design.on(shaft, Bearing), supports.thrusts(net), strict=True):
        side = seats[bearing.name].side
        pushes[bearing.name] = -side * taken if len(supports.holders(side)) == 1 else np.maximum(-side * taken, 0)
    return pushes


def circlip_checks(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> list[Check]:
    """Each takes the most with which any run of its stack pushes. A preload may act either way, and so adds."""
    design, stack, pushes = arrangement.design, arrangement.stacks[shaft.name], _pushes(arrangement, flows, shaft)
    steel, speed, checks = design.material_of(shaft), _top_speed(design, flows, shaft), []
    tilting = _tilting(arrangement, flows, shaft)
    for seat in (seat for seat in stack if seat.stub):
        closed, element = closed_by(seat, stack), design.by_name[seat.name]
        runs = np.cumsum([pushes[s.name] for s in closed if s.name in pushes], axis=0)
        thrust = float(runs.max(initial=0)) + shaft.preload_n
        bearing = design.data_of(element) if isinstance(element, Bearing) else None
        clamps = {s.name: tilting[s.name] for s in closed if s.name in tilting}
        if seat.nut:
            needed = thrust + max(clamps.values(), default=0)
            checks.append(Check(f"{seat.name}_nut", "clamp_force_n", seat.nut.clamp_force_n, needed))
            if bearing:
                checks.append(Check(f"{seat.name}_nut", "room_in_cover_mm", _room_in_cover(bearing, seat.nut), 0))
        else:
            capacity, lifting_speed = _limits(seat.stub, bearing.chamfer if bearing else 0.0, steel)
            limit = capacity / design.requirements.joints.min_safety
            checks.append(Check(f"{seat.name}_circlip", "thrust_n", thrust, limit, at_most=True))
            checks.append(Check(f"{seat.name}_circlip", "top_speed_rpm", speed, lifting_speed, at_most=True))
            checks += [Check(gear, "clamp_force_n", 0, needed) for gear, needed in clamps.items()]
    return checks
