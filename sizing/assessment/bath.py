"""The oil bath: its level and volume, and whether dipping serves."""

import math
from dataclasses import dataclass

from sizing.assessment.flow import Flow
from sizing.gears.conditions import Supply
from sizing.housing.casing import Casing
from sizing.housing.hull import area
from sizing.model.design import Gear, Mesh

FASTEST_DIP_MS = 12.0  # beyond it the oil is thrown off before it reaches the mesh
_VEHICLE_DIP_MS = 60.0  # a close case throws it back, and the top speed is brief
_SPLASH_MS = 1.0  # slower gears throw no oil into the bearings
_SUBMERGED_MS = 3.0  # a faster gear must not lie more than half under oil
LEAST_DIP_MM = 10.0


@dataclass(frozen=True)
class Bath:
    level: float  # z, at rest
    litres: float
    supply: Supply
    speed_ms: float  # the highest at a pitch circle
    fastest_dip_ms: float
    out_of_reach: tuple[str, ...]  # the meshes to which no allowed level comes up
    immersed: dict[str, float]  # the share of each gear's diameter
    case_dips: dict[str, float]  # how deep a differential's case lies in the oil, which its windows scoop up


def _pitch_speeds(casing: Casing, flows: list[Flow]) -> dict[str, float]:
    """The highest of each gear, at the nominal input speed."""
    gears = casing.arrangement.train.gears
    turns = {name: max(abs(flow.speeds.get(name, 0)) for flow in flows) for name in gears}
    return {name: math.pi * gear.form.pitch_radius * turns[name] / 30_000 for name, gear in gears.items()}


def bath_of(casing: Casing, flows: list[Flow]) -> Bath:
    """One gear of every mesh dips by its tooth depth, and by 10 mm at least, and so does a differential's case.

    For the sake of that case the level rises no further than to the highest other shaft. With spray it lies under all.
    """
    design, train, shell = casing.arrangement.design, casing.arrangement.train, casing.shell
    speeds = _pitch_speeds(casing, flows)
    axes = {name: train.axes[design.shaft_of[name]] for name in train.gears}
    radii = {name: gear.form.tip_radius for name, gear in train.gears.items()}
    bottoms = {name: axes[name].imag - radii[name] for name in train.gears}
    wetted = {
        name: bottoms[name] + max(gear.depth, min(LEAST_DIP_MM, radii[name] / 3)) for name, gear in train.gears.items()
    }
    needs = {mesh.name: min(wetted[gear] for gear in mesh.gears) for mesh in design.all(Mesh)}

    fast = (axes[name].imag for name, speed in speeds.items() if speed * design.overspeed > _SUBMERGED_MS)
    lowest, highest = casing.levels
    highest = highest if casing.sizes.in_vehicle else min([highest, *fast])
    out_of_reach = tuple(mesh for mesh, level in needs.items() if level > highest)
    speed = design.overspeed * max(speeds.values())
    limit = _VEHICLE_DIP_MS if casing.sizes.in_vehicle else FASTEST_DIP_MS
    supply = design.requirements.lubrication.supply or ("spray" if out_of_reach or speed > limit else "dip")

    seats = casing.arrangement.seats.values()
    cases = {seat.case.choices.name: axes[seat.name].imag - seat.case.radius for seat in seats if seat.case}
    flooding = max(axis.imag for name, axis in axes.items() if not casing.arrangement.seats[name].case)
    dipping = max([*needs.values(), *(min(bottom + LEAST_DIP_MM, flooding) for bottom in cases.values())])
    level = min(bottoms.values()) - LEAST_DIP_MM if supply == "spray" else dipping
    if supply == "dip" and max(speeds.values()) < _SPLASH_MS:
        level = max(level, *(bore.axis.imag - (bore.data.bore_mm + bore.data.outside_mm) / 4 for bore in casing.bores))
    level = max(min(level, highest), lowest)
    level = shell.ground + math.ceil(level - shell.ground - 1e-6)

    volume = casing.room_mm3(level)
    volume -= sum(area(((axes[g.name], radii[g.name]),), level) * g.face_width_mm for g in design.all(Gear))
    immersed = {name: min(max((level - bottoms[name]) / (2 * radii[name]), 0), 1) for name in train.gears}
    dips = {name: level - bottom for name, bottom in cases.items()}
    return Bath(level, float(f"{1e-6 * volume:.3g}"), supply, speed, limit, out_of_reach, immersed, dips)
