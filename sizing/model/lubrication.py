"""The oil, its temperature and its way to the teeth: the [lubrication] table."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.gears.conditions import (
    RunIn,
    Supply,
)
from sizing.library import oil

SaeGrade = Annotated[
    Literal["none", "75W-80", "75W-85", "75W-90", "80W-90"],
    Param("Gearbox oil, SAE", note="It counts unless a viscosity is given. none: an ISO VG oil.", since=2),
]


@dataclass(frozen=True)
class Sump:
    """The oil as the gears and bearings are rated with it. Without a housing, it is taken to be like this."""

    temperature_c: float = 70.0
    supply: Supply = "dip"
    cooler_by_k: float = 0.0  # than that, in everyday running

    @property
    def everyday_c(self) -> float:
        return self.temperature_c - self.cooler_by_k


VEHICLE_SUMP = Sump(100.0, cooler_by_k=30.0)  # the least that a vehicle is rated with


@dataclass(frozen=True, kw_only=True)
class Lubrication(oil.OilKeys):
    temperature_c: Annotated[
        float | None,
        Param("Running temperature", "degC", "theta", -20, 150, "Left out: the sump's, or 70; a car's 100 or more."),
    ] = None
    oil_viscosity_40c_mm2s: Annotated[
        float | None, Param("Oil grade, ISO VG", "mm2/s", "nu_40", oil.LOWEST, oil.HIGHEST, "Left out: by the speeds.")
    ] = None
    supply: Annotated[
        Supply | None, Param("Oil supply to the teeth", note="Left out: dip, where that serves.", since=2)
    ] = None
    run_in: RunIn = 1.0
    sae_grade: SaeGrade = "none"

    @property
    def asked_grade(self) -> float | None:
        """The viscosity at 40 degC, unless it is left to the search."""
        return self.oil_viscosity_40c_mm2s or oil.SAE_GRADES.get(self.sae_grade, (None,))[0]

    def is_sae(self, nu_40: float) -> bool:
        return not self.oil_viscosity_40c_mm2s and nu_40 == self.asked_grade

    def oil(self, nu_40: float) -> oil.OilData:
        data = super().oil(nu_40)
        return replace(data, nu_100=oil.SAE_GRADES[self.sae_grade][1]) if self.is_sae(nu_40) else data

    def __post_init__(self) -> None:
        if self.oil_viscosity_40c_mm2s:
            self.oil(self.oil_viscosity_40c_mm2s)
        elif self.oil_viscosity_100c_mm2s:
            raise ChoiceError("oil_viscosity_40c_mm2s", "missing. With oil_viscosity_100c_mm2s, give this one too.")

    def sump(self, estimated: Sump | None = None) -> Sump:
        """A temperature or a supply that the user has given overrides the estimated one."""
        usual = estimated or Sump()
        temperature = usual.temperature_c if self.temperature_c is None else self.temperature_c
        cooler_by = max(temperature - usual.everyday_c, 0.0) if usual.cooler_by_k else 0.0
        return Sump(temperature, self.supply or usual.supply, cooler_by)
