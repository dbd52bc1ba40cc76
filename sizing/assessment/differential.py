"""A differential at the ring gear's peak torque. Its gears turn little, so only the stubs are rated for fatigue."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.case_seat import cross_pin_x
from sizing.arrangement.train import PlacedGear
from sizing.assessment.flow import Flow, gear_torque
from sizing.assessment.hardening import CaseDepth, HardTeeth, case_depth
from sizing.assessment.joints import JointDuty, joint_duty
from sizing.assessment.shafts import ShaftRating
from sizing.base.checks import Check
from sizing.base.duty import Swing
from sizing.base.parameters import Param
from sizing.differential import strength
from sizing.differential.case import Case
from sizing.differential.gearset import Gearset
from sizing.gears.bevel import BevelForm, virtual_pair
from sizing.gears.case_depth import guide_depth
from sizing.gears.conditions import AsDrawn, Conditions, Limits, Lubricated, MeshLevel, NamedModifications
from sizing.gears.rating import PairRating, form_criteria, rate_pair
from sizing.joints import spline
from sizing.library.materials import Material
from sizing.library.oil import oil_data
from sizing.model.design import Design, Shaft
from sizing.shafts.fatigue import SHEAR_SLOPE, Notch, Steel, equivalent_amplitude, notch_strength
from sizing.shafts.section import section_moduli

_DENTING_MPA = 4000  # at which ISO 76 lets a hardened roller leave a mark of 1/10,000 of its diameter
_PIN_BEARING = 1.5  # times the yield strength (EN 1993-1-8, Table 3.10)


@dataclass(frozen=True)
class DifferentialDuty:
    """Of the ring gear. Each side gear takes half, and passes that through two meshes."""

    joint: JointDuty
    swings: tuple[tuple[float, float, float], ...]  # the amplitude and the mean of the torque in N m, and how often

    @property
    def peak_nm(self) -> float:
        return self.joint.peak_torque_nm


def differential_duty(
    design: Design, flows: list[Flow], ring: str, placed: PlacedGear, steel: Material
) -> DifferentialDuty:
    """As for a shaft, the torque rises from nothing once for each start in each state."""
    starts, swings = design.requirements.joints.start_stop_cycles, []
    for flow in flows:
        torque = design.duty.K_A * gear_torque(design, flow, ring)
        for swing in (Swing(flow.state.levels[0].torque, 0, starts), *flow.state.swings):
            swings.append(
                (torque * abs(swing.high - swing.low) / 2, torque * abs(swing.high + swing.low) / 2, swing.count)
            )
    return DifferentialDuty(joint_duty(design, flows, ring, steel, placed), tuple(swings))


def _at_rest(steel: Material, torque_nm: float, K: float) -> Conditions:
    """With K for the load across the face, and no other load factor."""
    return Conditions(
        method=Limits(),
        materials=(steel, steel),
        torque_nm=torque_nm,
        speed_rpm=1,
        life_h=1,
        K_A=1,
        lubricated=Lubricated(oil_data(100)),  # no static strength depends on the oil
        peaks=(MeshLevel(1, 0),),
        modifications=NamedModifications(),
        drawn=AsDrawn(),
        given={"K_Hbeta": K, "K_Fbeta": K, "K_V": 1, "K_Halpha": 1, "K_Falpha": 1},
    )


@lru_cache(maxsize=256)
def _rated_pair(pinion: BevelForm, side_gear: BevelForm, torque_nm: float, K: float, steel: Material) -> PairRating:
    virtual_torque = torque_nm / 4 * pinion.virtual.teeth / side_gear.teeth
    return rate_pair(virtual_pair([pinion, side_gear]), _at_rest(steel, virtual_torque, K))


@lru_cache(maxsize=256)
def _form_checks(name: str, pinion: BevelForm, side_gear: BevelForm, steel: Material) -> list[Check]:
    criteria = form_criteria(virtual_pair([pinion, side_gear]), _at_rest(steel, 1, 1))
    return [min(c.checks(name, (name, name)), key=lambda check: check.value) for c in criteria]


def form_checks(gearset: Gearset, steel: Material) -> list[Check]:
    """Those of any pair, each for the worse of the two gears."""
    return _form_checks(gearset.choices.name, *gearset.forms, steel)


@dataclass(frozen=True)
class TeethRating:
    checks: list[Check]
    case_depth: CaseDepth | None
    tooth_force_n: Annotated[float, Param("Tangential force in each mesh", "N", "F_t")]
    root_stress_mpa: Annotated[list[float], Param("Root stress of pinion and side gear", "MPa", "sigma_F")]
    S_F_static: Annotated[float, Param("Static root safety", "", "S_Fst")]
    contact_stress_mpa: Annotated[float, Param("Contact stress", "MPa", "sigma_H")]
    S_dent: Annotated[float, Param("Safety against dents in the flanks", "", "S")]
    S_H_static: Annotated[float, Param("Static flank safety by ISO 6336, not checked", "", "S_Hst")]


def rate_teeth(gearset: Gearset, duty: DifferentialDuty, steel: Material) -> TeethRating:
    """ISO 6336 on the virtual spur pair. Case-hardened flanks are held against dents, and their core against shear."""
    d, rules = gearset.choices, duty.joint.requirements.gears
    pair = _rated_pair(*gearset.forms, duty.peak_nm, d.face_load_factor, steel)
    sigma_H, S_H, S_F = (
        float(pair.pitting.sigma_H.max()),
        float(pair.pitting.S_H_static.min()),
        float(pair.root.S_F_static.min()),
    )
    S_dent = _DENTING_MPA / sigma_H if steel.iso_class == "Eh" else S_H
    depth = None
    if pair.hard_cases:
        guide = guide_depth(steel, pair.geometry.m_n).item()
        teeth = HardTeeth(d.name, guide, list(pair.hard_cases.values()))
        depth = case_depth([teeth], rules.min_static_safety, d.case_depth_mm)
    checks = [
        Check(d.name, "static_root_safety", S_F, rules.min_static_safety),
        Check(d.name, "flank_dent_safety", S_dent, rules.min_static_safety),
        *form_checks(gearset, steel),
        *(depth.checks if depth else ()),
    ]
    return TeethRating(
        checks, depth, float(pair.forces.F_t[0]), pair.root.sigma_F[:, 0].tolist(), S_F, sigma_H, S_dent, S_H
    )


@dataclass(frozen=True)
class StubRating:
    checks: list[Check]
    stub_diameter_mm: Annotated[float, Param("Journal and seal seat of a stub", "mm", "d")]
    stub_shear_mpa: Annotated[float, Param("Torsion stress under a stub's spline", "MPa", "tau")]
    S_stub_yield: Annotated[float, Param("Yield safety of a stub", "", "S")]
    S_stub_fatigue: Annotated[float, Param("Fatigue safety of a stub", "", "S_D")]


def rate_stub(gearset: Gearset, duty: DifferentialDuty, material: Material) -> StubRating:
    """DIN 743 at its splines, in torsion alone, with the safeties of any shaft."""
    name, rules, d = gearset.choices.name, duty.joint.requirements.shafts, gearset.spline.shaft_minor_diameter_mm
    notch = notch_strength(Notch("spline", d), Steel.of(material, gearset.stub_diameter, rules.roughness_rz_um))
    per_nm = 1000 / 2 / float(section_moduli(np.array(d))[2])
    amplitude, mean, count = np.array(duty.swings).T
    swing = per_nm * float(equivalent_amplitude(amplitude + notch.psi[2] * mean, count, SHEAR_SLOPE))
    S_yield, S_fatigue = notch.tau_tFK / (per_nm * duty.peak_nm), notch.tau_tWK / swing
    checks = [
        Check(name, "stub_yield_safety", S_yield, rules.min_yield_safety),
        Check(name, "stub_fatigue_safety", S_fatigue, rules.min_fatigue_safety),
    ]
    return StubRating(checks, gearset.stub_diameter, per_nm * duty.peak_nm, S_yield, S_fatigue)


def spline_check(gearset: Gearset, duty: DifferentialDuty, gears: Material, stubs: Material) -> Check:
    """Of a stub in its side gear. The outer spline is no shorter."""
    j = duty.joint
    torque = spline.design_torque(j.service_torque_nm, j.peak_torque_nm, j.cycles, j.reverses) / 2
    safety = spline.rate_spline(gearset.spline, gearset.engaged_length, torque, stubs, gears).safety
    return Check(gearset.choices.name, "spline_safety", safety, j.requirements.joints.min_safety)


def pin_check(case: Case, duty: DifferentialDuty, steel: Material) -> Check:
    """Each pinion pushes at the side gear's mean radius, and the case in the middle of the pin's seat."""
    d, side_gear = case.choices.pin_diameter_mm, case.gearset.forms[1]
    pushed, held = side_gear.mean_module * side_gear.teeth / 2, case.pin_reach - case.pin_seat / 2
    force = 1000 * duty.peak_nm / (2 * held)
    safety = strength.pin_safety(
        d, force * (held - pushed), force, steel.yield_strength_at(d), steel.tensile_strength_at(d)
    )
    return Check(case.choices.name, "cross_pin_safety", safety, duty.joint.requirements.joints.min_safety)


def case_checks(case: Case, duty: DifferentialDuty, bending_nmm: tuple[float, float]) -> list[Check]:
    """The straps between the windows, and the seats of the cross pin in them."""
    d, requirements, torque = case.choices, duty.joint.requirements, 1000 * duty.peak_nm
    yielding = duty.joint.shaft.yield_strength_at(2 * case.radius)
    pressure = torque / (2 * case.pin_reach - case.pin_seat) / (d.pin_diameter_mm * case.pin_seat)
    S_yield = yielding / strength.strap_stress(case, torque, bending_nmm)
    return [
        Check(d.name, "case_yield_safety", S_yield, requirements.shafts.min_yield_safety),
        Check(d.name, "pin_seat_safety", _PIN_BEARING * yielding / pressure, requirements.joints.min_safety),
    ]


def bolt_check(case: Case, duty: DifferentialDuty) -> Check:
    """Friction alone carries the torque. The pilot takes the radial force."""
    d = case.choices
    held = strength.slip_torque(d.bolts, case.screw, d.bolt_circle_mm, d.friction, duty.joint.peak_thrust_n)
    return Check(d.name, "bolt_slip_safety", held / (1000 * duty.peak_nm), duty.joint.requirements.joints.min_safety)


def window_bending(arrangement: Arrangement, ring: str, shaft: ShaftRating) -> tuple[float, float]:
    """The case's greatest bending moment at the left and at the right end of its windows, in N mm."""
    seat = arrangement.seats[ring]
    assert seat.case
    x, half = cross_pin_x(seat), seat.case.gearset.window[0] / 2
    left, right = abs(shaft.solution.forces_at([x - half, x + half])[1]).max(axis=0)
    return float(left), float(right)


@dataclass(frozen=True)
class DifferentialRating:
    checks: list[Check]
    peak_torque_nm: Annotated[float, Param("Peak torque of the ring gear", "N m", "T")]
    cross_pin_x_mm: Annotated[float, Param("Cross pin, along X", "mm", "x")]
    case_diameter_mm: Annotated[float, Param("Diameter of the case", "mm", "D")]
    flange_diameter_mm: Annotated[float, Param("Diameter of its flange", "mm", "D")]
    cone_distance_mm: Annotated[float, Param("Cone distance", "mm", "R_e")]
    teeth: TeethRating
    stub: StubRating
    S_spline: Annotated[float, Param("Safety of a stub's spline", "", "S")]
    S_pin: Annotated[float, Param("Safety of the cross pin", "", "S")]
    S_case: Annotated[float, Param("Yield safety between the windows", "", "S")]
    S_slip: Annotated[float, Param("Safety of the ring gear against slip", "", "S")]
    tightening_nm: Annotated[float, Param("Tightening torque of its bolts", "N m", "M_A")]


def rate_differential(
    arrangement: Arrangement, flows: list[Flow], shafts: dict[str, ShaftRating]
) -> DifferentialRating | None:
    design = arrangement.design
    if design.differential is None:
        return None
    ring, (gears, stubs) = design.differential.gear, design.differential_materials(design.differential)
    seat, shaft = arrangement.seats[ring], design.get(Shaft, design.shaft_of[ring])
    case, duty = (
        seat.case,
        differential_duty(design, flows, ring, arrangement.train.gears[ring], design.material_of(shaft)),
    )
    assert case
    teeth, stub = rate_teeth(case.gearset, duty, gears), rate_stub(case.gearset, duty, stubs)
    splines, pin, bolts = (
        spline_check(case.gearset, duty, gears, stubs),
        pin_check(case, duty, gears),
        bolt_check(case, duty),
    )
    straps, pin_seats = case_checks(case, duty, window_bending(arrangement, ring, shafts[shaft.name]))
    return DifferentialRating(
        checks=[*teeth.checks, *stub.checks, splines, pin, straps, pin_seats, bolts],
        peak_torque_nm=duty.peak_nm,
        cross_pin_x_mm=cross_pin_x(seat),
        case_diameter_mm=2 * case.radius,
        flange_diameter_mm=2 * case.flange_radius,
        cone_distance_mm=case.gearset.forms[0].cone_distance,
        teeth=teeth,
        stub=stub,
        S_spline=splines.value,
        S_pin=pin.value,
        S_case=straps.value,
        S_slip=bolts.value,
        tightening_nm=float(f"{strength.BOLT_CLASS_FACTOR * case.screw.tightening_nm:.2g}"),
    )
