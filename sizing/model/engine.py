"""The [drive] of a car: an engine, which has a point of greatest power beside that of its greatest torque."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from sizing.base.duty import Level, State
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model.operation import Drive

_USUAL_SHARE = 0.9  # of the greatest torque and of the top speed, at which an engine has its greatest power
FULL_POWER_TIME_PCT = 0.5
_ROUNDED = 1.02  # by which published figures may disagree


@dataclass(frozen=True, kw_only=True)
class Engine(Drive):
    max_power_kw: Annotated[
        float | None, Param("Greatest power", "kW", "P_max", 0.001, 1e5, "Left out: at 90 % of the torque.", since=3)
    ] = None
    max_power_speed_rpm: Annotated[
        float | None, Param("Speed of the greatest power", "rpm", "", 1, 50_000, "Left out: 90 % of the top.", since=3)
    ] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.speed_rpm <= (self.max_power_speed_rpm or self.speed_rpm) <= self.top_speed_rpm:
            problem = f"use {self.speed_rpm:g} to {self.top_speed_rpm:g}: from speed_rpm to max_speed_rpm."
            raise ChoiceError("max_power_speed_rpm", problem)
        fastest = self.max_power_speed_rpm or self.top_speed_rpm
        least, most = (self._power_kw(speed) for speed in (self.speed_rpm, fastest))
        if self.max_power_kw and not least / _ROUNDED <= self.max_power_kw <= most * _ROUNDED:
            problem = f"the torque gives {least:.4g} kW at speed_rpm, and {most:.4g} kW at {fastest:g} rpm."
            raise ChoiceError("max_power_kw", f"{problem} Use a power between those, or mend the torque or the speeds.")

    def _power_kw(self, speed_rpm: float) -> float:
        """At the greatest torque."""
        return self.nominal_torque_nm * speed_rpm * math.pi / 30_000

    @property
    def greatest_power(self) -> tuple[float, float]:
        """Its torque and its speed, as shares of the nominal ones. It is never less than the nominal power."""
        speed = (self.max_power_speed_rpm or max(_USUAL_SHARE * self.top_speed_rpm, self.speed_rpm)) / self.speed_rpm
        if self.max_power_kw is None:
            return max(_USUAL_SHARE, 1 / speed), speed
        power = self.max_power_kw / self._power_kw(self.speed_rpm)
        speed = speed if self.max_power_speed_rpm else min(max(speed, power), self.speed_range[1])
        return power / speed, speed

    def at_full_power(self, state: State, time: float, is_top_gear: bool) -> State:
        """With that as one more level, for this share of the life. In top gear it may go on for hours."""
        torque, speed = self.greatest_power
        levels = (*state.levels, Level(torque, time, speed, is_full_power=True, may_last=is_top_gear))
        return replace(state, levels=tuple(sorted(levels, key=lambda level: -level.torque)))

    def eased(self, load: float, speed: float) -> "Engine":
        torque, faster = self.greatest_power
        eased = Drive.eased(replace(self, max_power_kw=None, max_power_speed_rpm=None), load, speed)
        at_speed = min(faster * eased.speed_rpm, eased.top_speed_rpm)
        return replace(eased, max_power_kw=torque * eased._power_kw(at_speed), max_power_speed_rpm=at_speed)
