"""How the gearbox is run: which end drives, and the speed and the torque at that end in each load case."""

import math
from dataclasses import dataclass, field, replace

from sizing.base.errors import InputError
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.frames import Axes
from sizing.layouts.from_rexs.mounting import Mounting
from sizing.layouts.from_rexs.routes import Pair, Route, backwards, check_direct_drives, routes_from, shift_states
from sizing.layouts.from_rexs.time_shares import time_shares
from sizing.reading.rexs.component import Component

TORQUE = "torque_around_u_axis"
_SPEED = "rotational_speed"
_SPEED_UNIT = "1 / min"


@dataclass(frozen=True)
class Case:
    """Speed and torque are those of one shaft, and positive about X."""

    state: int
    speed_rpm: float
    torque_nm: float  # from outside
    share: float
    index: int = field(compare=False)  # among the load cases of the file


@dataclass(frozen=True)
class Operation:
    shafts: list[Component]  # that carry power, the input first
    routes: dict[int, Route]  # by shift state, from the input
    cases: list[Case]  # at the input
    ends: list[Component]  # the loads through which the torque enters and leaves

    @property
    def meshes(self) -> list[Pair]:
        return list({pair.stage: pair for route in self.routes.values() for pair in route}.values())


def body_of(draft: Draft, load: Component) -> Component:
    for shaft in draft.model.related("assembly", "part", load, "assembly", "shaft"):
        return shaft
    raise load.error("it is on no shaft. Give it an assembly relation to one.")


def _says(draft: Draft, component: Component, key: str) -> bool | None:
    return draft.model.stating(component, key).flag(key)


def _has_torque(draft: Draft, load: Component) -> bool:
    return any(case.number(TORQUE, "N m") or case.number("power", "kW") for case in draft.model.in_cases(load))


def _torque_loads(draft: Draft) -> tuple[Component, list[Component]]:
    """The one that gives the torque, and all that take it."""
    loads = []
    for load in draft.model.all("external_load"):
        transmits, defines = _says(draft, load, "transmits_torque"), _says(draft, load, "defines_torque")
        has_torque = _has_torque(draft, load)
        if (transmits and not defines) or (has_torque and (defines or transmits is None)):
            loads.append(load)
        elif has_torque:
            draft.drop("its torque, as its transmits_torque is false.", load)
    giving = [load for load in loads if _has_torque(draft, load)]
    defining = [load for load in giving if _says(draft, load, "defines_torque")] or giving
    if not defining:
        problem = f"no external_load has a {TORQUE} or a power, so there is nothing to rate."
        raise InputError(f"{draft.model.source}: {problem} Give the drive's, and export the model again.")
    if len(defining) > 1:
        draft.drop(f"its torque: that of {defining[0]} counts, with no losses.", *defining[1:])
    return defining[0], [load for load in loads if load is not defining[0]]


def _speed_shaft(draft: Draft, mounting: Mounting) -> Component:
    model = draft.model
    turning = [s for s in model.all("shaft") if any(case.number(_SPEED, _SPEED_UNIT) for case in model.in_cases(s))]
    if not turning:
        problem = f"no shaft has a {_SPEED}, so there is nothing to rate."
        raise InputError(f"{model.source}: {problem} Give the drive's, and export the model again.")
    shaft = next((shaft for shaft in turning if _says(draft, shaft, "defines_speed")), turning[0])
    if not _says(draft, shaft, "defines_speed"):
        draft.assume("its speed counts, as no shaft with a speed has defines_speed.", shaft)
    if shaft in mounting.sleeves and mounting.sleeves[shaft].clutches:
        raise shaft.error("a loose gear cannot define the speed. Give that of the input shaft.", _SPEED)
    return shaft


def _far_shaft(draft: Draft, mounting: Mounting, giver: Component, takers: list[Component]) -> Component:
    """The shaft at the other end of the gear train from the load that gives the torque."""
    near = mounting.shaft_of(body_of(draft, giver))
    far = list(dict.fromkeys(mounting.shaft_of(body_of(draft, load)) for load in takers))
    if near in far or len(far) > 1:
        problem = f"the torque of {giver} has more than one way to leave, or leaves on its own shaft."
        raise takers[-1].error(f"{problem} A split of the power cannot be rated: keep one output.", "transmits_torque")
    if not far:
        routes = [item for state in shift_states(draft) for item in routes_from(near, mounting, state).items()]
        far = [max(routes, key=lambda item: len(item[1]))[0]]
        draft.assume("no load takes the torque, so it passes at this shaft's gear.", far[0])
    return far[0]


def _speed_ratio(route: Route) -> float:
    """Of its last shaft to its first."""
    return math.prod(-1 / pair.ratio for pair in route)


def _torque(draft: Draft, load: Component, sense: int, speed_rpm: float) -> float:
    """About X. A positive power is fed in."""
    torque, power = load.number(TORQUE, "N m"), load.number("power", "kW")
    if torque is None and power is None:
        raise load.error("missing. Give it, or the power, in every load case.", TORQUE)
    if torque or not power:
        return sense * (torque or 0.0)
    if not speed_rpm:
        raise load.error("a power at no speed gives no torque. Give the torque instead.", "power")
    return 30_000 * power / (math.pi * speed_rpm)


def _cases(draft: Draft, mounting: Mounting, axes: Axes, giver: Component, routes: dict[int, Route]) -> list[Case]:
    """At the shaft of the load that gives the torque."""
    model, body, turning = draft.model, body_of(draft, giver), _speed_shaft(draft, mounting)
    units, is_shifted = model.in_cases(model.all("gear_unit")[0]), len(shift_states(draft)) > 1
    to_turning = {s: routes_from(mounting.shaft_of(body), mounting, s).get(mounting.shaft_of(turning)) for s in routes}
    cases = []
    stated = zip(units, model.in_cases(turning), model.in_cases(giver), time_shares(draft, units), strict=True)
    for index, (unit, shaft, load, share) in enumerate(stated):
        state = int(unit.required("gear_shift_index")) if is_shifted else 1
        if state not in routes:
            draft.drop(f"Loads in shift state {state}, in which no gears link the two ends. The others share its time.")
            continue
        speed, route = shaft.number(_SPEED, _SPEED_UNIT), to_turning[state]
        if speed is None or route is None:
            raise shaft.error("missing, or not that of a shaft of the gear train. Give the input's.", _SPEED)
        speed *= axes[turning].sense / _speed_ratio(route)
        cases.append(Case(state, speed, _torque(draft, load, axes[body].sense, speed), share, index))
    if not any(case.torque_nm * case.speed_rpm * case.share for case in cases):
        raise giver.error("no load case has a torque, a speed and some time in a gear. Give one that has.", TORQUE)
    return cases


def _note_the_rest(draft: Draft, mounting: Mounting, operation: Operation) -> None:
    model, used = draft.model, {part for pair in operation.meshes for part in (pair.stage, *pair.gears)}
    for part in model.all("shaft", "cylindrical_stage", "cylindrical_gear"):
        if part not in used and part not in operation.shafts and part not in mounting.sleeves:
            draft.drop("it is not built or rated, as no gear's torque passes through it.", part)
    for pair in operation.meshes:
        for roles in model.relations("stage_gear_data", "stage", pair.stage):
            data = roles.get("stage_gear_data")
            if data and roles.get("gear") is pair.driven and data.flag("is_driving_gear"):
                draft.drop("its is_driving_gear: by the signs of torque and speed, the other gear drives.", pair.driven)


def operation_of(draft: Draft, mounting: Mounting, axes: Axes) -> Operation:
    """The input is the end at which more energy enters than leaves."""
    giver, takers = _torque_loads(draft)
    start, far = mounting.shaft_of(body_of(draft, giver)), _far_shaft(draft, mounting, giver, takers)
    routes = {s: route for s in shift_states(draft) if (route := routes_from(start, mounting, s).get(far))}
    if not routes:
        raise giver.error(f"no gears lead from its shaft to {far}. Check the stages, and which couplings are engaged.")
    check_direct_drives(draft, mounting, routes)
    cases = _cases(draft, mounting, axes, giver, routes)
    if sum(case.torque_nm * case.speed_rpm * case.share for case in cases) < 0:
        draft.assume("it takes power out, so the other end drives. Its torque is carried there with no losses.", giver)
        ratios = {state: _speed_ratio(route) for state, route in routes.items()}
        cases = [
            replace(c, speed_rpm=c.speed_rpm * ratios[c.state], torque_nm=-c.torque_nm / ratios[c.state]) for c in cases
        ]
        start, routes = far, {state: backwards(route) for state, route in routes.items()}
    if takers[1:]:
        draft.assume("all the torque passes through it, and none through the shaft's other loads.", takers[0])
    driven = (mounting.gears[pair.driven].shaft for route in routes.values() for pair in route)
    operation = Operation(list(dict.fromkeys([start, *driven])), routes, cases, [giver, *takers[:1]])
    _note_the_rest(draft, mounting, operation)
    return operation
