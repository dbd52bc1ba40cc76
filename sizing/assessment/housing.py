"""The housing of a design, rated: its fit, its bolts, its oil and its heat."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any

from sizing.arrangement import Arrangement
from sizing.arrangement.rails import Rail
from sizing.arrangement.shapes import Part
from sizing.assessment.bath import LEAST_DIP_MM, Bath, bath_of
from sizing.assessment.bolts import bolt_checks
from sizing.assessment.clearance import Gap
from sizing.assessment.fitting_notes import setting_of
from sizing.assessment.flow import Flow
from sizing.assessment.heat import Heat, heat_of, thermal_rating_kw
from sizing.assessment.housing_fit import fit_faults, wall_gaps
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.losses import Lossy
from sizing.base.checks import Check
from sizing.base.parameters import Param, values
from sizing.gears.conditions import Supply
from sizing.heat.balance import FAN_AIR_MS
from sizing.housing.casing import Casing, casing_of, check_names
from sizing.housing.parts import RUBBER, StandingPart
from sizing.housing.vehicle import vehicle_casing_of
from sizing.model.design import HOUSING
from sizing.model.housing import Split
from sizing.model.lubrication import VEHICLE_SUMP, Sump

_NBR_MOST_C, _NBR_MOST_MS, _LIP_MOST_MS = 80.0, 10.0, 35.0


@dataclass(frozen=True)
class HousingFigures:
    """The keys of its choices hold what they have come to."""

    mass_kg: Annotated[float, Param("Mass, with covers and screws and without oil", "kg", "m")]
    split: Annotated[Split, Param("Split, as built")]
    wall_mm: Annotated[float, Param("Wall, as built", "mm", "s")]
    tip_gap_mm: Annotated[float, Param("Gap at the tips, as built", "mm")]
    side_gap_mm: Annotated[float, Param("Gap at the faces, as built", "mm")]
    floor_gap_mm: Annotated[float, Param("Gap to the floor, as built", "mm")]
    shaft_height_mm: Annotated[float | None, Param("Shaft height, as built", "mm", "H")]
    bolt_mm: Annotated[float, Param("Bolts that hold the bearings, as built", "mm", "M")]
    bolt_torque_nm: Annotated[float, Param("Their tightening torque, class 8.8 and oiled", "N m", "M_A")]
    flange_bolt_mm: Annotated[float, Param("Other flange bolts, as built", "mm", "M")]
    flange_bolt_torque_nm: Annotated[float, Param("Tightening torque of those", "N m", "M_A")]
    foot_bolt_mm: Annotated[float | None, Param("Foot bolts, as built", "mm", "M")]
    foot_bolts: Annotated[int, Param("Number of foot bolts")]
    oil_l: Annotated[float, Param("Oil", "l", "V")]
    oil_level_mm: Annotated[float, Param("Oil level over the underside, at rest", "mm")]
    oil_level_z_mm: Annotated[float, Param("That level in the frame of the model", "mm", "z")]
    oil_supply: Annotated[Supply, Param("Oil supply, as rated")]
    pitch_speed_ms: Annotated[float, Param("Highest pitch line speed", "m/s", "v")]
    heat: Heat
    thermal_rating_kw: Annotated[float, Param("Thermal rating with natural cooling, estimated", "kW", "P_th")]


@dataclass(frozen=True)
class HousingRating:
    casing: Casing
    bath: Bath
    heat: Heat
    gaps: list[Gap]
    checks: list[Check]
    turning: Sequence[Part]
    seal_speeds: dict[str, float]  # in m/s, by the name of the port

    @property
    def sump(self) -> Sump:
        return _sump(self.heat, self.bath, self.casing.sizes.in_vehicle)

    @cached_property
    def parts(self) -> list[StandingPart]:
        """A seal is of FKM where the oil is too hot, or its shaft too fast, for NBR."""
        hot = self.sump.temperature_c > _NBR_MOST_C
        rubbers = {name: "FKM" if hot or speed > _NBR_MOST_MS else RUBBER for name, speed in self.seal_speeds.items()}
        parts = self.casing.parts(self.bath.level, rubbers)
        check_names(self.turning, parts)
        return parts

    @property
    def mass_kg(self) -> float:
        return sum(part.mass_kg for part in self.parts)

    @cached_property
    def figures(self) -> HousingFigures:
        shell, sizes, flange = self.casing.shell, self.casing.sizes, self.casing.shell.trim.ring_bolt
        tips = min(sweep.axis.imag - sweep.radius for sweep in self.casing.sweeps if sweep.is_gear)
        return HousingFigures(
            mass_kg=self.mass_kg,
            split=sizes.split,
            wall_mm=sizes.wall,
            tip_gap_mm=sizes.tip_gap,
            side_gap_mm=sizes.side_gap,
            floor_gap_mm=round(tips - shell.floor, 1),
            shaft_height_mm=None if sizes.in_vehicle else round(shell.datum.imag - shell.ground, 6),
            bolt_mm=sizes.bolt.d,
            bolt_torque_nm=sizes.bolt.tightening_nm,
            flange_bolt_mm=flange.d,
            flange_bolt_torque_nm=flange.tightening_nm,
            foot_bolt_mm=None if sizes.in_vehicle else sizes.foot_bolt.d,
            foot_bolts=len(self.casing.foot_holes),
            oil_l=self.bath.litres,
            oil_level_mm=round(self.bath.level - shell.ground, 6),
            oil_level_z_mm=round(self.bath.level, 6),
            oil_supply=self.bath.supply,
            pitch_speed_ms=self.bath.speed_ms,
            heat=self.heat,
            thermal_rating_kw=thermal_rating_kw(self.heat),
        )

    @property
    def settings(self) -> dict[str, str]:
        """Of each shaft's bearings."""
        return {shaft.name: setting_of(self.casing, shaft) for shaft in self.casing.arrangement.design.turning_shafts}

    def to_dict(self) -> dict[str, Any]:
        holes = [[hole.real, hole.imag, self.casing.shell.ground] for hole in self.casing.foot_holes]
        return {**values(self.figures), "foot_holes_mm": holes, "settings": self.settings}

    def warnings(self) -> Iterator[str]:
        """Of what must be bought and is not drawn, and of seals that a shop would question."""
        heat, bath = self.heat, self.bath
        if heat.cooling == "fan" and not self.casing.sizes.in_vehicle:  # which has its airstream
            yield f"{HOUSING} needs a fan that blows {FAN_AIR_MS:g} m/s of air over it. The fan is not drawn."
        if heat.cooling == "cooler":
            yield f"{HOUSING} needs an oil cooler that takes {heat.cooler_kw:g} kW. The cooler is not drawn."
        if bath.supply == "spray":
            causes = [f"the teeth run at {bath.speed_ms:.3g} m/s"] if bath.speed_ms > bath.fastest_dip_ms else []
            causes += [f"no oil level reaches {mesh}" for mesh in bath.out_of_reach]
            why = f"Dipping does not serve, as {' and '.join(causes)}. " if causes else ""
            yield f"{why}A pump must spray the meshes and the bearings. It and its pipes are not drawn."
        for seat in self.casing.seals:
            name, speed = f"{seat.port.name}_seal", self.seal_speeds[seat.port.name]
            if not seat.seal.standard:
                yield f"{name} runs on {seat.seal.shaft:g} mm, for which DIN 3760 has no seal."
            if seat.under_tight_part:
                yield f"{name} runs on shaft over which a tight part is pushed, and which that may score."
            if speed > _LIP_MOST_MS:
                yield f"{name} rubs at {speed:.3g} m/s, which is too fast for a lip. Use a labyrinth there."


def _sump(heat: Heat, bath: Bath, in_vehicle: bool) -> Sump:
    """That the gears and the bearings are rated with. A vehicle's is never taken to be cool."""
    if not in_vehicle:
        return Sump(heat.sump_temperature_c, bath.supply)
    hot = max(heat.sump_temperature_c, VEHICLE_SUMP.temperature_c)
    return Sump(hot, bath.supply, hot - VEHICLE_SUMP.everyday_c)


def _oil_checks(bath: Bath, heat: Heat) -> Iterator[Check]:
    yield Check(HOUSING, "sump_temperature_c", heat.sump_temperature_c, heat.limit_c, at_most=True)
    if bath.supply == "dip":
        yield Check(HOUSING, "dip_speed_ms", bath.speed_ms, bath.fastest_dip_ms, at_most=True)
        yield from (Check(mesh, "gears_that_dip", 0, 1) for mesh in bath.out_of_reach)
        yield from (Check(name, "dip_mm", depth, LEAST_DIP_MM) for name, depth in bath.case_dips.items())


def rate_housing(
    arrangement: Arrangement,
    flows: list[Flow],
    parts: Sequence[Part],
    loads: Mapping[str, ShaftLoads],
    rails: Sequence[Rail],
) -> HousingRating:
    in_vehicle = arrangement.design.is_for_vehicle
    casing = vehicle_casing_of(arrangement, parts, rails) if in_vehicle else casing_of(arrangement, parts)
    bath, seals = bath_of(casing, flows), [(seat.port.shaft, seat.seal.shaft) for seat in casing.seals]
    lossy = Lossy(arrangement, flows, loads, seals, bath.immersed)
    heat = heat_of(lossy, casing.surface_m2, in_vehicle)
    warm = replace(arrangement.design, estimated_sump=_sump(heat, bath, in_vehicle))
    casing = replace(casing, arrangement=replace(arrangement, design=warm))
    gaps = wall_gaps(casing, parts)
    checks = [*(gap.check for gap in gaps), *fit_faults(casing), *bolt_checks(casing, loads), *_oil_checks(bath, heat)]
    top_speeds = {name: arrangement.design.overspeed * max(abs(f.speeds[name]) for f in flows) for name, _ in seals}
    speeds = {seat.port.name: math.pi * seat.seal.shaft * top_speeds[seat.port.shaft] / 60_000 for seat in casing.seals}
    return HousingRating(casing, bath, heat, gaps, checks, parts, speeds)
