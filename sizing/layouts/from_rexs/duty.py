"""The load cases as the drive, the service and the duty of a custom gearbox."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any

from sizing.layouts.custom.names import usable_name
from sizing.layouts.custom.requirements import ONLY_STATE
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.factors import add_factors
from sizing.layouts.from_rexs.operation import Case, Operation
from sizing.layouts.from_rexs.own import NOMINAL_SPEED, NOMINAL_TORQUE, PEAK, PREFIX
from sizing.layouts.from_rexs.time_shares import life_h
from sizing.model.quantities import STARTING_TORQUE
from sizing.model.rules import JointRules
from sizing.reading.rexs.component import Component
from sizing.reading.validation import MAX_LIST

_WIDEST_SPEEDS = 5  # the highest of [duty] over the nominal one
_LEAST_SPEED_PCT = 0.1
_LEAST_TIME_PCT = 0.0001


def _turn(draft: Draft, cases: list[Case]) -> tuple[int, str]:
    """The sense in which the input mostly turns, and its `rotation`."""
    turn = 1 if sum(case.speed_rpm * case.share for case in cases) >= 0 else -1
    if all(turn * case.speed_rpm >= 0 for case in cases):
        return turn, "clockwise" if turn > 0 else "anticlockwise"
    draft.assume("The input turns both ways, so every load case is rated in both directions.")
    return turn, "both"


def _forwards(case: Case, turn: int, total: float) -> Case:
    """With a positive speed, and a torque that is positive where the input drives."""
    sense = math.copysign(1, case.speed_rpm or turn)
    return replace(case, speed_rpm=abs(case.speed_rpm), torque_nm=sense * case.torque_nm, share=case.share / total)


def _merged(cases: list[Case]) -> list[Case]:
    """Cases that differ only in their direction are one."""
    shares: dict[Case, float] = defaultdict(float)
    for case in cases:
        shares[replace(case, share=0)] += case.share
    return [replace(case, share=share) for case, share in shares.items()]


def _duty_cases(draft: Draft, operation: Operation) -> list[Case]:
    turn, total = _turn(draft, operation.cases)[0], sum(case.share for case in operation.cases)
    return _merged([_forwards(case, turn, total) for case in operation.cases])


def _levels(cases: list[Case], torque: float, speed: float) -> dict[str, list[float] | None]:
    times = [max(100 * case.share, _LEAST_TIME_PCT) for case in cases]
    times[times.index(max(times))] -= sum(times) - 100
    speeds = [min(max(100 * case.speed_rpm / speed, _LEAST_SPEED_PCT), 100 * _WIDEST_SPEEDS) for case in cases]
    return {
        "torque_pct": [100 * case.torque_nm / torque for case in cases],
        "speed_pct": speeds if any(case.speed_rpm != speed for case in cases) else None,
        "torque_time_pct": times,
    }


def _rows(state: str, cases: list[Case], factor: float, life: float) -> list[dict[str, Any]]:
    """Of one state. As in [duty], a torque of both signs changes its sign once for each start."""
    row, torques = {"state": state, "measured_at": "input"}, [factor * case.torque_nm for case in cases]
    rows = [
        row | {"type": "A", "torque_nm": torque, "speed_rpm": case.speed_rpm, "time_pct": 100 * case.share}
        for case, torque in zip(cases, torques, strict=True)
    ]
    if min(torques, default=0) < 0 < max(torques):
        swing = {"torque_nm": max(torques), "low_torque_nm": min(torques)}
        swing["cycles_per_h"] = JointRules.start_stop_cycles / life
        rows += [row | swing | {"type": "B"}, row | swing | {"type": "C", "turns": 0}]
    return rows


def _state_names(draft: Draft, operation: Operation) -> dict[int, str]:
    """Shift states that use the same gears are one state."""
    first = {route: state for state, route in reversed(operation.routes.items())}
    if len(first) == 1:
        return dict.fromkeys(operation.routes, ONLY_STATE)
    names = {}
    for state, route in operation.routes.items():
        names[state] = usable_name(f"shift state {first[route]}", draft.names.values())
        meshes = [draft.name(pair.stage) for pair in route]
        draft.add("state", draft.model.all("gear_unit")[0], names[state], meshes=meshes)
    return names


def _nominal(unit: Component, cases: list[Case]) -> tuple[float, float]:
    """The torque and speed that Gearbridge wrote, or else those of the load case with the highest torque."""
    heaviest, fastest = max(cases, key=lambda case: abs(case.torque_nm)), max(case.speed_rpm for case in cases)
    torque, speed = unit.positive(PREFIX + NOMINAL_TORQUE), unit.positive(PREFIX + NOMINAL_SPEED)
    if len(cases) > 1 and torque and speed and max(abs(heaviest.torque_nm) / torque, fastest / speed) <= _WIDEST_SPEEDS:
        return torque, speed
    return abs(heaviest.torque_nm), max(heaviest.speed_rpm, fastest / _WIDEST_SPEEDS)


def nominal_torque(draft: Draft, operation: Operation) -> float:
    return _nominal(draft.model.all("gear_unit")[0], _duty_cases(draft, operation))[0]


def add_duty(draft: Draft, operation: Operation) -> None:
    unit, cases = draft.model.all("gear_unit")[0], _duty_cases(draft, operation)
    rotation = _turn(draft, operation.cases)[1]
    highest, fastest = max(abs(case.torque_nm) for case in cases), max(case.speed_rpm for case in cases)
    torque, speed = _nominal(unit, cases)
    life, states = life_h(draft, unit), _state_names(draft, operation)
    has_spectrum = "state" in draft.content or len(cases) > MAX_LIST
    factor = add_factors(draft, operation, has_spectrum)
    draft.set("drive", operation.shafts[0], torque_nm=torque, speed_rpm=speed, rotation=rotation)
    draft.set("service", unit, life_h=life, application_factor=factor)
    if peak := unit.positive(PREFIX + PEAK):
        draft.set("service", unit, peak_factor=max(max(peak, factor) * highest / torque, factor))
    else:
        draft.assume(f"The static checks take {max(STARTING_TORQUE, factor):g} times the highest torque.")
    if fastest > speed:
        draft.set("drive", operation.shafts[0], max_speed_rpm=fastest)
    if has_spectrum:
        by_state = {name: [case for case in cases if states[case.state] == name] for name in states.values()}
        draft.content["spectrum"] = [row for name, of in by_state.items() for row in _rows(name, of, factor, life)]
        if unit.positive(f"{PREFIX}drive_max_speed_rpm"):
            draft.assume("Each load case acts at its own speed only, not up to the highest: stresses may be TOO LOW.")
        if factor > 1:
            draft.assume("The torques of the spectrum include the application factor.")
        for name in (name for name, of in by_state.items() if not of):
            draft.assume(f"No load case is in {name}, so its gears have only the static checks, and NO FATIGUE RATING.")
    elif len(cases) > 1:
        draft.set("duty", unit, **_levels(cases, torque, speed))
