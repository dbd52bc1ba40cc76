"""Elastic press fits by Lame's thick cylinder (DIN 7190-1; Santagata 2018, ch. 7)."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Literal

from sizing.base.checks import Check
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.joints.fits import PRESS_FITS, interference
from sizing.library.materials import Material

Mounting = Literal["shrink", "press"]
_ROOM_C = 20
INSERTION_CLEARANCE = 0.001  # of the diameter
# Interference lost to smoothing, over the sum of the two Rz: DIN 7190:2001 has the most, DIN 7190-1:2017 the least
_MOST_SMOOTHING, _LEAST_SMOOTHING = 0.8, 0.4


@dataclass(frozen=True)
class Seat:
    """A hub on its shaft, and what it must carry."""

    diameter: float
    length: float
    hub_diameter: float  # of the ring that presses on the shaft
    spinning_diameter: float  # of all that pulls on that ring at speed
    shaft: Material
    hub: Material
    torque_nm: float
    thrust_n: float
    speed_rpm: float
    temperature_c: float
    friction: float
    roughness_rz_um: float  # of each of the two surfaces
    rim_diameter: float | None = None  # of a body that is wider than the hub: a gear's root circle
    bore: float = 0.0  # of a hollow shaft

    @property
    def body_diameter(self) -> float:
        return self.rim_diameter or self.hub_diameter


@dataclass(frozen=True)
class PressFitRating:
    mounting: Mounting
    heating_limit_c: float
    engaged_length_mm: Annotated[float, Param("Engaged length", "mm", "L")]
    hub_diameter_mm: Annotated[float, Param("Hub diameter", "mm", "D_me")]
    design_torque_nm: Annotated[float, Param("Peak torque", "N m", "T")]
    needed_pressure_mpa: Annotated[float, Param("Pressure needed against slip", "MPa", "p")]
    min_interference_um: Annotated[float, Param("Least interference", "um", "i_min")]
    max_interference_um: Annotated[float, Param("Greatest interference", "um", "i_max")]
    roughness_loss_um: Annotated[float, Param("Loss to smoothing", "um", "di_R")]
    temperature_loss_um: Annotated[float, Param("Loss to temperature", "um", "di_T")]
    speed_loss_um: Annotated[float, Param("Loss to speed", "um", "di_omega")]
    min_pressure_mpa: Annotated[float, Param("Least pressure", "MPa", "p_min")]
    max_pressure_mpa: Annotated[float, Param("Greatest pressure", "MPa", "p_max")]
    hub_hoop_stress_mpa: Annotated[float, Param("Hoop stress at the bore", "MPa", "sigma_c")]
    hub_von_mises_mpa: Annotated[float, Param("Equivalent stress in the hub", "MPa", "sigma_v")]
    rim_hoop_stress_mpa: Annotated[float, Param("Hoop stress at the rim or root circle", "MPa", "sigma_cf")]
    rim_growth_um: Annotated[float, Param("Growth of that diameter", "um", "dD_f")]
    slip_safety: Annotated[float, Param("Safety against slip", "", "S_R")]
    hub_safety: Annotated[float, Param("Safety of the hub", "", "S_hub")]
    shaft_safety: Annotated[float, Param("Safety of the shaft", "", "S_shaft")]
    press_force_n: Annotated[float, Param("Force to press it on", "N", "F")]
    heating_temperature_c: Annotated[float, Param("Hub temperature to shrink it on", "degC", "T_hub")]

    def checks(self, element: str, least_safety: float) -> list[Check]:
        checks = [
            Check(element, "slip_safety", self.slip_safety, least_safety),
            Check(element, "hub_yield_safety", self.hub_safety, least_safety),
            Check(element, "seat_yield_safety", self.shaft_safety, least_safety),
        ]
        if self.mounting == "shrink":
            checks.append(Check(element, "heating_c", self.heating_temperature_c, self.heating_limit_c, at_most=True))
        return checks


def hoop_factor(inside: float, outside: float) -> float:
    """(1 + Q^2) / (1 - Q^2), with Q = inside / outside: a ring's hoop stress over the pressure, at the loaded face."""
    Q = inside / outside
    return (1 + Q**2) / (1 - Q**2)


def pressure(seat: Seat, interference_um: float, outside: float) -> float:
    """p = (i / d) / ((k_hub + nu) / E_hub + (k_shaft - nu) / E_shaft), with each ring's hoop factor k."""
    d, hub, shaft = seat.diameter, seat.hub, seat.shaft
    of_hub = (hoop_factor(d, outside) + hub.poissons_ratio) / hub.youngs_modulus_mpa
    of_shaft = (hoop_factor(seat.bore, d) - shaft.poissons_ratio) / shaft.youngs_modulus_mpa
    return interference_um / 1000 / d / (of_hub + of_shaft)


def bore_closure(interference: float, bore: float, diameter: float, outside: float) -> float:
    """Of a hollow shaft under a hub of the same steel, in the unit of the interference.

    It is 2 p d_i / (E (1 - Q^2)) = p d_i (k_shaft + 1) / E, with p / E = (i / d) / (k_hub + k_shaft).
    """
    k_hub, k_shaft = hoop_factor(diameter, outside), hoop_factor(bore, diameter)
    return interference * bore / diameter * (k_shaft + 1) / (k_hub + k_shaft)


def speed_loss(seat: Seat) -> float:
    """How much more the bore of a spinning disc grows than its shaft, on the diameter in um.

    The face of radius r of a ring whose other face is at R is strained by rho w^2 ((3 + nu) R^2 + (1 - nu) r^2) / 4 E.
    """
    omega, r = seat.speed_rpm * math.pi / 30, seat.diameter / 2

    def strain(material: Material, R: float) -> float:
        nu, rho = material.poissons_ratio, material.density_kgm3 * 1e-12
        return rho * omega**2 * ((3 + nu) * R**2 + (1 - nu) * r**2) / (4 * material.youngs_modulus_mpa)

    return 1000 * seat.diameter * (strain(seat.hub, seat.spinning_diameter / 2) - strain(seat.shaft, seat.bore / 2))


def temperature_loss(seat: Seat) -> float:
    """How much more the bore grows than the shaft as both warm up, in um."""
    return (
        seat.diameter * (seat.hub.expansion_um_mk - seat.shaft.expansion_um_mk) * (seat.temperature_c - _ROOM_C) / 1000
    )


def tightest_interference(seat: Seat, fit: str) -> float:
    """In um: at rest, cold or warm as is tighter, and with the least smoothing."""
    smoothing = _LEAST_SMOOTHING * 2 * seat.roughness_rz_um
    return max(interference(fit, seat.diameter)[1] - smoothing - min(temperature_loss(seat), 0), 1e-6)


def rim_strain(seat: Seat, fit: str, diameter: float) -> tuple[float, float]:
    """The hoop stress in MPa at the outside of a solid disc this large, and its growth in um, at the tightest fit.

    sigma = 2 p Q^2 / (1 - Q^2), and the growth is sigma D / E. Give a gear's root circle: its teeth take no hoop
    stress, and move out with that circle.
    """
    p = pressure(seat, tightest_interference(seat, fit), diameter)
    stress = p * (hoop_factor(seat.diameter, diameter) - 1)
    return stress, 1000 * diameter * stress / seat.hub.youngs_modulus_mpa


def _bore_stresses(seat: Seat, interference_um: float, outside: float) -> tuple[float, float]:
    """The von Mises stress p sqrt(k^2 + k + 1) and the hoop stress p k, at the bore of a hub of this diameter."""
    p, k = pressure(seat, interference_um, outside), hoop_factor(seat.diameter, outside)
    return p * math.sqrt(k**2 + k + 1), p * k


def _needed_pressure(seat: Seat) -> float:
    """p = sqrt(F_t^2 + F_a^2) / (mu pi d L), at which it slips."""
    force = math.hypot(2000 * seat.torque_nm / seat.diameter, seat.thrust_n)
    return force / (seat.friction * math.pi * seat.diameter * seat.length)


def _losses(seat: Seat) -> tuple[float, float, float]:
    """Of the interference: to smoothing, to temperature and to speed."""
    return _MOST_SMOOTHING * 2 * seat.roughness_rz_um, temperature_loss(seat), speed_loss(seat)


def rate_press_fit(seat: Seat, fit: str, mounting: Mounting | None = None) -> PressFitRating:
    """Slip at the loosest fit, hot and spinning; stress at the tightest, at rest.

    A gear is stiffer than its hub and softer than a solid disc, so each check takes the worse of the two. With no
    mounting given, the hub is shrunk on if it can take the heat. Smoothing comes from Rz and is taken off both
    limits; Santagata (2018) eq. 7.13 and 7.48 use Ra and add it.
    """
    d, hub = seat.diameter, seat.hub
    least, greatest = interference(fit, d)
    smoothing, thermal, spin = _losses(seat)
    loosest, tightest = max(least - smoothing - max(thermal, 0) - spin, 0), tightest_interference(seat, fit)
    p_min, p_max = pressure(seat, loosest, seat.hub_diameter), pressure(seat, tightest, seat.body_diameter)
    grip, needed = seat.friction * math.pi * d * seat.length, _needed_pressure(seat)
    von_mises, hoop = max(_bore_stresses(seat, tightest, D) for D in (seat.hub_diameter, seat.body_diameter))
    in_shaft = p_max * (hoop_factor(seat.bore, d) + 1) if seat.bore else p_max  # 2 p / (1 - Q^2) at its bore
    rim_stress, rim_growth = rim_strain(seat, fit, seat.body_diameter)
    heating = _ROOM_C + (greatest + 1000 * INSERTION_CLEARANCE * d) / (1e-3 * hub.expansion_um_mk * d)
    return PressFitRating(
        mounting=mounting or ("shrink" if heating <= hub.kind.max_heating_c else "press"),
        heating_limit_c=hub.kind.max_heating_c,
        engaged_length_mm=seat.length,
        hub_diameter_mm=seat.hub_diameter,
        design_torque_nm=seat.torque_nm,
        needed_pressure_mpa=needed,
        min_interference_um=least,
        max_interference_um=greatest,
        roughness_loss_um=smoothing,
        temperature_loss_um=thermal,
        speed_loss_um=spin,
        min_pressure_mpa=p_min,
        max_pressure_mpa=p_max,
        hub_hoop_stress_mpa=hoop,
        hub_von_mises_mpa=von_mises,
        rim_hoop_stress_mpa=rim_stress,
        rim_growth_um=rim_growth,
        slip_safety=p_min / needed,
        hub_safety=hub.yield_strength_at(d) / von_mises,
        shaft_safety=seat.shaft.yield_strength_at(d) / in_shaft,
        press_force_n=p_max * grip,
        heating_temperature_c=heating,
    )


def passing_fit(seat: Seat, least_safety: float, mounting: Mounting | None = None) -> str | None:
    """The first standard fit that passes every check. Of each grade only the lightest that does not slip can."""
    smoothing, thermal, spin = _losses(seat)
    needed = least_safety * _needed_pressure(seat) / pressure(seat, 1, seat.hub_diameter)
    needed += smoothing + max(thermal, 0) + spin
    for _, grade in groupby(PRESS_FITS, key=lambda fit: fit.partition("/")[0]):
        for fit in grade:
            with suppress(ChoiceError):  # not every fit exists at every diameter
                if interference(fit, seat.diameter)[0] >= needed:
                    if all(check.passed for check in rate_press_fit(seat, fit, mounting).checks("", least_safety)):
                        return fit
                    break
    return None


def choose_fit(seat: Seat, least_safety: float, mounting: Mounting | None = None) -> str:
    """The first standard fit that passes every check or, if none does, the one that comes nearest."""
    if passing := passing_fit(seat, least_safety, mounting):
        return passing
    shortfall = {}
    for fit in PRESS_FITS:
        with suppress(ChoiceError):
            checks = rate_press_fit(seat, fit, mounting).checks("", least_safety)
            shortfall[fit] = max(check.utilisation for check in checks)
    return min(shortfall, key=shortfall.__getitem__)
