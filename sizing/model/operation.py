"""How a gearbox is driven, and for how long: the [drive] and [service] tables."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model import quantities as q


@dataclass(frozen=True, kw_only=True)
class Drive:
    torque_nm: Annotated[float | None, Param("Input torque", "N m", "T", 0.01, 1e6, "Give this or power_kw.")] = None
    power_kw: Annotated[float | None, Param("Input power", "kW", "P", 0.001, 1e5, "Give this or torque_nm.")] = None
    speed_rpm: Annotated[float, Param("Input speed", "rpm", "n", 1, 50_000, "At which that torque acts.")]
    min_speed_rpm: Annotated[float | None, Param("Lowest input speed", "rpm", "n_min", 0, 50_000)] = None
    max_speed_rpm: Annotated[
        float | None, Param("Highest input speed", "rpm", "n_max", 1, 50_000, "Left out: speed_rpm.")
    ] = None
    rotation: Annotated[
        Literal["clockwise", "anticlockwise", "both"],
        Param("Input rotation", note="Seen from the motor, looking along +X."),
    ] = "clockwise"

    def __post_init__(self) -> None:
        if self.torque_nm is None and self.power_kw is None:
            raise ChoiceError("torque_nm", "missing. Give the input torque_nm or power_kw.")
        if self.torque_nm and self.power_kw:
            raise ChoiceError("power_kw", "torque_nm is given too. Keep one of the two.")
        if self.top_speed_rpm < self.speed_rpm:
            raise ChoiceError("max_speed_rpm", f"it is below speed_rpm. Use {self.speed_rpm:g} or more.")
        if (self.min_speed_rpm or 0) > self.speed_rpm:
            raise ChoiceError("min_speed_rpm", f"it is above speed_rpm. Use {self.speed_rpm:g} or less.")

    @property
    def nominal_torque_nm(self) -> float:
        return self.torque_nm or 30_000 * (self.power_kw or 0) / (math.pi * self.speed_rpm)

    @property
    def turn(self) -> int:
        """About +X. Of both directions, clockwise counts as forwards."""
        return -1 if self.rotation == "anticlockwise" else 1

    @property
    def speed_range(self) -> tuple[float, float]:
        """As shares of speed_rpm. The full torque may act anywhere in it."""
        lowest = self.speed_rpm if self.min_speed_rpm is None else self.min_speed_rpm
        return lowest / self.speed_rpm, self.top_speed_rpm / self.speed_rpm

    @property
    def top_speed_rpm(self) -> float:
        return self.max_speed_rpm or self.speed_rpm

    def eased(self, load: float, speed: float) -> Self:
        """With these shares of its torque and its speeds."""
        return replace(
            self,
            torque_nm=load * self.nominal_torque_nm,
            power_kw=None,
            speed_rpm=speed * self.speed_rpm,
            min_speed_rpm=None,
            max_speed_rpm=self.max_speed_rpm and speed * self.max_speed_rpm,
        )


@dataclass(frozen=True, kw_only=True)
class Service:
    life_h: q.Life
    application_factor: Annotated[
        float, Param("Application factor", "", "K_A", 1, 10, "With a [duty] table, 1 unless you give it.")
    ] = 1.25
    peak_factor: Annotated[
        float | None,
        Param("Peak torque over nominal", "", "K_peak", 1, 20, "Left out: 2, or the highest running load if more."),
    ] = None

    def peak(self, highest: float = 1.0) -> float:
        """The peak factor, for a duty whose highest torque is this share of the nominal one. Raises ChoiceError."""
        running = self.application_factor * highest
        if self.peak_factor and self.peak_factor < running - 1e-9:
            raise ChoiceError("service.peak_factor", f"it is below the highest running load. Use {running:g} or more.")
        return self.peak_factor or max(q.STARTING_TORQUE, running)
