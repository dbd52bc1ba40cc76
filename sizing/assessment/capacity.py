"""The life and the torque at which a design just meets its limits, under a measured spectrum."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from sizing.base.checks import Check
from sizing.base.parameters import Param
from sizing.model.design import Design

_LIVES_H = 0.01, 1e7
_FACTORS = 1e-3, 100.0
_WEAR = ("pitting_safety", "root_safety", "fatigue_safety", "life_h")
_LOAD = (*_WEAR, "safety", "deflection_mm", "slope_mrad", "thrust_n", "least_case_depth_mm")
_PRECISION = 2e-3


@dataclass(frozen=True)
class Capacity:
    """A life or a factor is 0 if not even the least passes. The life stops at ten million hours."""

    pitting_safety: Annotated[float, Param("Least pitting safety at the required life", "", "S_H")]
    root_safety: Annotated[float, Param("Least root safety at the required life", "", "S_F")]
    shaft_safety: Annotated[float, Param("Least fatigue safety of a shaft at the required life", "", "S_D")]
    life_h: Annotated[float, Param("Life at the required safeties", "h", "L_h")]
    life_limited_by: Annotated[str, Param("That life is set by")]
    torque_factor: Annotated[float, Param("Factor on every torque that can be carried")]
    torque_nm: Annotated[float, Param("Highest input torque of the log times that factor", "N m", "T")]
    torque_limited_by: Annotated[str, Param("That factor is set by")]


def _largest_passing(worst: Callable[[float], Check], start: float, bounds: tuple[float, float]) -> tuple[float, str]:
    """By false position in log-log with the Illinois rule. The answer is on the passing side."""
    seen: dict[bool, tuple[float, float, Check]] = {}
    x, (low, high), last = math.log(start), map(math.log, bounds), None
    for _ in range(40):
        check = worst(math.exp(x))
        seen[check.passed] = x, math.log(min(max(check.utilisation, 1e-3), 1e3)), check
        if len(seen) == 1:
            if x >= high if check.passed else x <= low:
                return bounds[1] * check.passed, "" if check.passed else f"{check.element} {check.check}"
            x = min(max(x + math.copysign(0.7 + 2 * abs(x - math.log(start)), check.passed - 0.5), low), high)
            continue
        if last == check.passed:
            seen[not last] = seen[not last][0], seen[not last][1] / 2, seen[not last][2]
        (x_0, y_0, _), (x_1, y_1, _), last = seen[True], seen[False], check.passed
        if x_1 - x_0 < _PRECISION:
            break
        x = min(max(x_0 + (x_1 - x_0) * y_0 / (y_0 - y_1), x_0 + _PRECISION / 2), x_1 - _PRECISION / 2)
    return math.exp(seen[True][0]), f"{seen[False][2].element} {seen[False][2].check}"


def capacity_of(design: Design, as_it_is: Sequence[Check], rate: Callable[[Design], Sequence[Check]]) -> Capacity:
    requirements = design.requirements

    def worst(names: tuple[str, ...], **changes: object) -> Check:
        checks = rate(replace(design, requirements=replace(requirements, **changes)))  # type: ignore[arg-type]
        counted = (c for c in checks if c.check.endswith(names) and c.check != "blocking_safety")
        return max(counted, key=lambda check: (not check.passed, check.utilisation))

    def least(name: str) -> float:
        return min(check.value for check in as_it_is if check.check == name)

    def worst_after(hours: float) -> Check:
        starts = requirements.joints.start_stop_cycles * hours / requirements.service.life_h
        service, joints = (
            replace(requirements.service, life_h=hours),
            replace(requirements.joints, start_stop_cycles=starts),
        )
        return worst(_WEAR, service=service, joints=joints)

    life = _largest_passing(worst_after, requirements.service.life_h, _LIVES_H)
    factor, limit = _largest_passing(lambda factor: worst(_LOAD, load_factor=factor), 1, _FACTORS)
    highest = requirements.drive.nominal_torque_nm * max(state.levels[0].torque for state in design.duty.states)
    return Capacity(
        least("pitting_safety"), least("root_safety"), least("fatigue_safety"), *life, factor, factor * highest, limit
    )
