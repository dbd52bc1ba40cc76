"""Each shaft in every state: stress and deflection at the peak torque, slopes as it runs, and fatigue."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from sizing.arrangement import Arrangement
from sizing.assessment.bearings import bearing_ratings, pair_duty
from sizing.assessment.fatigue import SectionRating, rate_sections
from sizing.assessment.flow import Flow
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.supports import beam_of, supports_of
from sizing.base.arrays import Floats
from sizing.base.checks import Check
from sizing.base.duty import Duty
from sizing.base.parameters import Param
from sizing.model.bearing_data import is_rated
from sizing.model.design import Bearing, Design, Gear, Mesh, Shaft
from sizing.shafts.beam import Beam, BeamSolution, solve
from sizing.shafts.fatigue import Steel


@dataclass(frozen=True)
class ShaftRating:
    beam: Beam
    solution: BeamSolution  # each state at its peak, then each at its service load, then the standing loads alone
    sections: list[SectionRating]
    utilisations: dict[str, float]  # of the strength of each owner of segments: 1 at the least safety allowed
    slopes: dict[str, list[complex]]  # at each gear and bearing, in each state at its service load
    running_slopes: dict[str, float]  # in mrad: the largest at a gear, and the mean by damage at a bearing
    deflection_limit: float
    deflections: Floats  # that this limit holds for, in each case of the solution and at each node
    checks: list[Check]
    material: Annotated[str, Param("Made of")]
    start_mm: Annotated[float, Param("Left end", "mm", "x")]
    axis_y_mm: Annotated[float, Param("Axis, Y", "mm", "y")]
    axis_z_mm: Annotated[float, Param("Axis, Z", "mm", "z")]
    length_mm: Annotated[float, Param("Length", "mm", "l")]
    span_mm: Annotated[float, Param("Span between the supports", "mm", "l_s")]
    max_torque_nm: Annotated[float, Param("Largest torque at the peak", "N m", "T")]
    max_bending_nm: Annotated[float, Param("Largest bending moment at the peak", "N m", "M_b")]
    max_von_mises_mpa: Annotated[float, Param("Largest nominal von Mises stress", "MPa", "sigma_v")]
    max_stress_x_mm: Annotated[float, Param("Where that stress is", "mm", "x")]
    yield_strength_mpa: Annotated[float, Param("Yield strength at this size", "MPa", "R_p02")]
    S_yield: Annotated[float, Param("Yield safety", "", "S")]
    S_fatigue: Annotated[float, Param("Fatigue safety", "", "S_D")]
    fatigue_notch: Annotated[str, Param("Weakest notch")]
    fatigue_x_mm: Annotated[float, Param("Where that notch is", "mm", "x")]
    max_deflection_mm: Annotated[float, Param("Largest deflection at the peak", "mm", "w_max")]
    max_gear_slope_mrad: Annotated[float, Param("Largest running slope at a gear", "mrad")]


def _bearing_slope(duty: Duty, at_service: list[complex], standing: complex, damage: Floats) -> float:
    """The mean over the duty in mrad, each case weighted by the damage that it does to this bearing."""
    slopes = [
        abs(standing + (slope - standing) * level.torque / state.levels[0].torque)
        for state, slope in zip(duty.states, at_service, strict=True)
        for level in state.levels
    ]
    return 1000 * float(np.average(slopes, weights=damage[:, 0]))


def _gear_slope(design: Design, flows: list[Flow], gear: Gear, at_service: list[complex]) -> float:
    """The largest in mrad, of the states in which the gear carries power."""
    meshes = {mesh.name for mesh in design.all(Mesh) if gear.name in (mesh.driver, mesh.driven)}
    return 1000 * max(abs(slope) for flow, slope in zip(flows, at_service, strict=True) if meshes & flow.torques.keys())


def among_gears(arrangement: Arrangement, shaft: Shaft, x: Floats) -> Floats:
    """Whether the limit of the deflection holds at each x: not on the overhang to a clutch, whose disc centres it."""
    clutch, stack = arrangement.design.clutch, arrangement.stacks[shaft.name]
    end = next((seat for seat in stack if clutch and seat.name == clutch.end), None)
    if end is None:
        return np.ones(len(x), bool)
    last = next(seat for seat in stack[:: -end.side] if seat.kind != "end")
    return end.side * (x - last.face(end.side)) <= 0


def rate_shaft(arrangement: Arrangement, flows: list[Flow], shaft: Shaft, loads: ShaftLoads) -> ShaftRating:
    """The yield safety is the lesser of DIN 743's at the notches and the nominal one along the whole shaft."""
    design, segments = arrangement.design, arrangement.segments[shaft.name]
    rules, duty, material = design.requirements.shafts, design.duty, design.material_of(shaft)
    beam, states = beam_of(arrangement, shaft, loads), len(flows)
    factors = [*(state.peak for state in duty.states), *map(duty.service, duty.states)]
    s = solve(beam, [*(loads.case(i % states, factor) for i, factor in enumerate(factors)), loads.standing])

    stress = s.von_mises(np.array([segment.stress_diameter for segment in segments]))[:states].max(axis=0)
    blank = max(segment.outside for segment in segments)
    steel = Steel.of(material, blank, rules.roughness_rz_um)
    sections = rate_sections(arrangement, shaft, s, [flow.speeds[shaft.name] for flow in flows], steel)
    used = dict.fromkeys((segment.owner for segment in segments), 0.0)
    for owner, utilisation in (
        *zip((segments[i].owner for i in s.segment), stress * rules.min_yield_safety / steel.yielding, strict=True),
        *(
            (x.section.owner, max(rules.min_yield_safety / x.S_yield, rules.min_fatigue_safety / x.S_fatigue))
            for x in sections
        ),
    ):
        used[owner] = max(used[owner], float(utilisation))

    bearings, gears = design.on(shaft, Bearing), design.on(shaft, Gear)
    places = {gear.name: arrangement.seats[gear.name].centre for gear in gears}
    places |= {bearing.name: x for bearing, x in zip(bearings, beam.supports, strict=True)}
    slopes = {name: [complex(np.interp(x, s.x, slope)) for slope in s.slope[states:-1]] for name, x in places.items()}
    running = {gear.name: _gear_slope(design, flows, gear, slopes[gear.name]) for gear in gears}
    slope_checks = []
    unset = replace(supports_of(arrangement, shaft), setting=None)  # play or preload would weigh the light loads more
    ratings = bearing_ratings(unset, pair_duty(arrangement, flows, shaft, loads))
    for bearing, rating in zip(bearings, ratings, strict=True):
        standing = complex(np.interp(places[bearing.name], s.x, s.slope[-1]))
        running[bearing.name] = _bearing_slope(duty, slopes[bearing.name], standing, rating.damage)
        limit = 1000 * float(rating.table.slope_limit[0])
        if bearing.type or is_rated(design.data_of(bearing)):
            slope_checks.append(Check(bearing.name, "slope_mrad", running[bearing.name], limit, at_most=True))
    meshes = [m for m in design.all(Mesh) if shaft.name in (design.shaft_of[m.driver], design.shaft_of[m.driven])]
    tip_clearance = min(float(arrangement.train.meshes[mesh.name].c.min()) for mesh in meshes)
    weakest, worst = min(sections, key=lambda section: section.S_fatigue), int(stress.argmax())
    S_yield = min(steel.yielding / max(float(stress.max()), 1e-6), *(section.S_yield for section in sections))
    deflections = np.abs(s.deflection) * among_gears(arrangement, shaft, s.x)
    deflection, gear_slope = float(deflections[:states].max()), max(running[gear.name] for gear in gears)
    checks = [
        Check(shaft.name, "yield_safety", S_yield, rules.min_yield_safety),
        Check(shaft.name, "fatigue_safety", weakest.S_fatigue, rules.min_fatigue_safety),
        Check(shaft.name, "deflection_mm", deflection, tip_clearance, at_most=True),
        Check(shaft.name, "gear_slope_mrad", gear_slope, rules.max_gear_slope_mrad, at_most=True),
        *slope_checks,
    ]
    axis = arrangement.train.axes[shaft.name]
    return ShaftRating(
        beam=beam,
        solution=s,
        sections=sections,
        utilisations=used,
        slopes=slopes,
        running_slopes=running,
        deflection_limit=tip_clearance,
        deflections=deflections,
        checks=checks,
        material=material.name,
        start_mm=segments[0].start,
        axis_y_mm=axis.real,
        axis_z_mm=axis.imag,
        length_mm=segments[-1].end - segments[0].start,
        span_mm=max(beam.supports) - min(beam.supports),
        max_torque_nm=float(np.abs(s.torque[:states]).max()) / 1000,
        max_bending_nm=float(s.bending[:states].max()) / 1000,
        max_von_mises_mpa=float(stress.max()),
        max_stress_x_mm=float(s.x[worst : worst + 2].mean()),
        yield_strength_mpa=steel.yielding,
        S_yield=S_yield,
        S_fatigue=weakest.S_fatigue,
        fatigue_notch=weakest.section.notch.kind,
        fatigue_x_mm=weakest.section.x,
        max_deflection_mm=deflection,
        max_gear_slope_mrad=gear_slope,
    )
