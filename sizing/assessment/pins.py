"""An idler on a fixed pin. Its two meshes' thrusts cancel, and leave a couple that tilts it on its cages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.gear_shapes import gear_body
from sizing.arrangement.loose_seats import CAGE_PLAY_MM, GEAR_PLAY_MM
from sizing.arrangement.pins import WASHER_MM, held_ends
from sizing.assessment.bearings import as_stated, running_of
from sizing.assessment.cages import Rocking, rocking
from sizing.assessment.flow import Flow
from sizing.assessment.loads import gear_loads
from sizing.assessment.plays import inner_play
from sizing.base.arrays import Floats, Real
from sizing.base.checks import Check, Criterion, checks_of
from sizing.base.parameters import Param
from sizing.bearings.rating import BearingRating, Loads, Running, bearing_criteria, rate_bearings, with_friction
from sizing.bearings.stiffness import secant_stiffness
from sizing.bearings.table import Table, table_of
from sizing.library.catalogue import BearingData
from sizing.model.bearing_data import with_guessed_ratings
from sizing.model.design import Gear, Shaft
from sizing.shafts.fatigue import Notch, Steel, notch_strength
from sizing.shafts.pin import LoadedPin

MOST_SEAT_PRESSURE_MPA = 90.0  # at the peak: about half the yield strength of a cast aluminium case
_LEAST_STRESS_MPA = 1e-6


@dataclass(frozen=True)
class PinRating:
    tilts: dict[str, Rocking]  # of the idler in each state, at the nominal torque
    checks: list[Check]
    material: Annotated[str, Param("Made of")]
    start_mm: Annotated[float, Param("Left end", "mm", "x")]
    axis_y_mm: Annotated[float, Param("Axis, Y", "mm", "y")]
    axis_z_mm: Annotated[float, Param("Axis, Z", "mm", "z")]
    length_mm: Annotated[float, Param("Length", "mm", "l")]
    span_mm: Annotated[float, Param("Span between the supports", "mm", "l_s")]
    max_bending_nm: Annotated[float, Param("Largest bending moment at the peak", "N m", "M_b")]
    max_shear_mpa: Annotated[float, Param("Largest shear stress of a pin", "MPa", "tau")]
    yield_strength_mpa: Annotated[float, Param("Yield strength at this size", "MPa", "R_p02")]
    S_yield: Annotated[float, Param("Yield safety", "", "S")]
    S_fatigue: Annotated[float, Param("Fatigue safety", "", "S_D")]
    max_deflection_mm: Annotated[float, Param("Largest deflection at the peak", "mm", "w_max")]
    max_gear_slope_mrad: Annotated[float, Param("Largest running slope at a gear", "mrad")]
    seat_pressure_mpa: Annotated[float, Param("Pressure of a pin on the housing", "MPa", "p")]


@dataclass(frozen=True)
class PinOptions:
    """Candidates: two like cages at the ends of a hub, on a pin that is held over these lengths."""

    cages: Sequence[BearingData]
    table: Table
    hub: Floats
    held: tuple[Floats, Floats]
    bore: Real = 0.0

    @property
    def spacing(self) -> Floats:
        """Between the middles of the two cages."""
        return self.hub - 2 * CAGE_PLAY_MM - np.array([cage.width_mm for cage in self.cages])


class PinDuty:
    """What an idler puts on its pin, whatever its cages."""

    def __init__(self, arrangement: Arrangement, flows: list[Flow], pin: Shaft) -> None:
        self.design, self.flows, self.pin = arrangement.design, flows, pin
        self.gear = gear = self.design.on(pin, Gear)[0]
        seat, self.material = arrangement.seats[gear.name], self.design.material_of(pin)
        loads = [gear_loads(arrangement, flow, gear.name) for flow in flows]
        self.radial = np.array([sum((p.radial for p in of), 0j) for of in loads])
        self.couple = np.array([sum((p.radial * (p.x - seat.x) + p.couple for p in of), 0j) for of in loads])
        volume = gear_body(gear, arrangement.train.gears[gear.name], seat).volume
        self.weight = 9.81 * volume * self.design.material_of(gear).density_kg_mm3
        self.running: Running = running_of(self.design, [flow.speeds[gear.name] for flow in flows])

    def loaded(self, options: PinOptions, factors: Sequence[float]) -> LoadedPin:
        """In each state, at that state's factor on the nominal torque."""
        radial, couple = ((np.array(factors) * load)[:, None] for load in (self.radial, self.couple))
        spacing, (left, right) = options.spacing, options.held
        between = options.hub + 2 * (GEAR_PLAY_MM + WASHER_MM)
        middle, loads = (left + between) / 2, (radial / 2 - couple / spacing, radial / 2 + couple / spacing)
        places = middle - spacing / 2, middle + spacing / 2
        return LoadedPin(options.table.bore, options.bore, between + (left + right) / 2, places, loads)

    def peak(self, options: PinOptions) -> LoadedPin:
        return self.loaded(options, [flow.state.peak for flow in self.flows])

    def cage_loads(self, options: PinOptions, factor: float) -> Loads:
        """Of the more heavily loaded cage, at each level of each state."""
        nominal = np.abs(self.loaded(options, [factor] * len(self.flows)).loads).max(axis=0)
        rows = [nominal[i] * level.torque for i, flow in enumerate(self.flows) for level in flow.state.levels]
        radial = np.array(rows) + self.weight
        return Loads(radial, options.table.induced * radial)

    def rate_cages(self, options: PinOptions) -> tuple[BearingRating, list[Criterion]]:
        """As under a loose gear, the minimum load of a running bearing is not asked of a cage that idles."""
        method, table = self.design.requirements.bearings, options.table
        fatigue, held = self.cage_loads(options, self.design.duty.K_A), np.abs(self.peak(options).loads).max(axis=0)
        rating = rate_bearings(table, method, self.running, fatigue, Loads(held, table.induced * held), fatigue)
        return rating, [c for c in bearing_criteria(rating, method, self.running) if c.name != "minimum_load_n"]

    def steel(self, diameter: float) -> Steel:
        return Steel.of(self.material, diameter, self.design.requirements.shafts.roughness_rz_um)

    def _fatigue_safety(self, options: PinOptions) -> Floats:
        """For any number of starts. The stress swells from zero, or alternates if the torque ever reverses."""
        duty = self.design.duty
        stress = self.loaded(options, list(map(duty.service, duty.states))).bending_stress.max(axis=0)
        diameters = options.table.bore.tolist()
        plain = {d: notch_strength(Notch("plain", d), self.steel(d)) for d in set(diameters)}
        WK, psi = np.array([(plain[d].sigma_bWK, plain[d].psi[1]) for d in diameters]).T
        coasts = any(flow.state.sign < 0 and load for flow, load in zip(self.flows, self.radial, strict=True))
        amplitude = stress if coasts or duty.reverses else (1 + psi) * stress / 2
        return WK / np.maximum(amplitude, _LEAST_STRESS_MPA)

    def slopes(self, options: PinOptions) -> Rocking:
        """Of the idler in each state, as the pin and the needles give at the nominal torque."""
        pin, steel = self.loaded(options, [1.0] * len(self.flows)), self.material
        loads = np.abs(pin.loads).max(axis=(0, 1))
        k = np.array([secant_stiffness(cage, load) for cage, load in zip(options.cages, loads, strict=True)])
        mean, either_way = np.array([inner_play(cage) for cage in options.cages]).T
        on_cages = rocking(pin.loads, k, (mean, either_way), options.spacing)
        left, right = (pin.deflection(x, steel.youngs_modulus_mpa, steel.poissons_ratio) for x in pin.places)
        return on_cages._replace(elastic=on_cages.elastic + (right - left) / options.spacing)

    def criteria(self, options: PinOptions) -> list[Criterion]:
        rules, duty, peak = self.design.requirements.shafts, self.design.duty, self.peak(options)
        yielding = np.array([self.material.yield_strength_at(d) for d in options.table.bore.tolist()])
        bending, shear = (
            np.maximum(s.max(axis=0), _LEAST_STRESS_MPA) for s in (peak.bending_stress, peak.shear_stress)
        )
        pressure = (np.abs(peak.reactions).max(axis=1) / np.array(options.held)).max(axis=0) / options.table.bore
        elastic, play, more = self.slopes(options)
        slope = np.abs(elastic * np.array([[duty.service(state)] for state in duty.states]) + play + more).max(axis=0)
        return [
            Criterion("yield_safety", yielding / bending, rules.min_yield_safety),
            Criterion("shear_safety", yielding / math.sqrt(3) / shear, rules.min_yield_safety),
            Criterion("fatigue_safety", self._fatigue_safety(options), rules.min_fatigue_safety),
            Criterion("gear_slope_mrad", 1000 * slope, rules.max_gear_slope_mrad, at_most=True),
            Criterion("seat_pressure_mpa", pressure, MOST_SEAT_PRESSURE_MPA, at_most=True),
        ]


def rate_pin(arrangement: Arrangement, flows: list[Flow], pin: Shaft) -> tuple[PinRating, BearingRating]:
    """And its cages, whose checks are among the pin's."""
    duty, segments = PinDuty(arrangement, flows, pin), arrangement.segments[pin.name]
    seat, steel, axis = arrangement.seats[duty.gear.name], duty.material, arrangement.train.axes[pin.name]
    assert seat.cage
    data, (left, right) = with_guessed_ratings(seat.cage), held_ends(seat, segments)
    held = np.array([left[1] - left[0]]), np.array([right[1] - right[0]])
    options = PinOptions([data], table_of([data]), np.array([seat.length]), held, max(s.bore for s in segments))
    cages, criteria = duty.rate_cages(options)
    cages = with_friction(cages, data, duty.running, duty.cage_loads(options, 1.0))
    cages, cage_checks = as_stated(duty.design.bearing_under[seat.name].name, seat.cage, cages, criteria)
    checks, peak = checks_of(duty.criteria(options), pin.name), duty.peak(options)
    found, slopes = {check.check: check.value for check in checks}, duty.slopes(options)
    bent = peak.deflection(np.linspace(0, peak.span[0], 41), steel.youngs_modulus_mpa, steel.poissons_ratio)
    rating = PinRating(
        tilts={flow.state.name: Rocking(*(slope[i, 0] for slope in slopes)) for i, flow in enumerate(flows)},
        checks=[*checks, *cage_checks],
        material=steel.name,
        start_mm=segments[0].start,
        axis_y_mm=axis.real,
        axis_z_mm=axis.imag,
        length_mm=segments[-1].end - segments[0].start,
        span_mm=float(peak.span[0]),
        max_bending_nm=float(peak.moment.max()) / 1000,
        max_shear_mpa=float(peak.shear_stress.max()),
        yield_strength_mpa=steel.yield_strength_at(seat.diameter),
        S_yield=min(found["yield_safety"], found["shear_safety"]),
        S_fatigue=found["fatigue_safety"],
        max_deflection_mm=float(np.abs(bent).max()),
        max_gear_slope_mrad=found["gear_slope_mrad"],
        seat_pressure_mpa=found["seat_pressure_mpa"],
    )
    return rating, cages
