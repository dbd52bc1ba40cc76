"""The body of each gear that is not cut on its shaft: how it tilts the flanks, and the strength of its web and hub."""

import math
from dataclasses import dataclass

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.seats import Seat
from sizing.arrangement.train import Train
from sizing.arrangement.wheel_bodies import wheel_body_of
from sizing.assessment.flow import Flow
from sizing.base.arrays import Floats
from sizing.base.checks import Check, Criterion, checks_of
from sizing.gears.forces import tooth_forces
from sizing.gears.wheel_body import Bent, WheelBody, bent_by_thrust
from sizing.library.materials import Material
from sizing.model.design import Design, Gear, Mesh
from sizing.model.requirements import Specification

_NOTCH = 1.8  # of the fillet between web and hub, with its turned surface
_REVERSED_STRENGTH = 0.4  # of the tensile strength, in tension and compression (DIN 743)


@dataclass(frozen=True)
class WheelDuty:
    """The greatest tangential force at the reference circle, and the other forces as shares of it."""

    requirements: Specification
    material: Material
    service_n: float
    peak_n: float
    radial: float
    axial: float

    def bent(self, body: WheelBody) -> Bent:
        return bent_by_thrust(body, self.material.youngs_modulus_mpa, self.material.poissons_ratio)

    def web_criteria(self, body: WheelBody, bent: Bent) -> list[Criterion]:
        """At the hub. All but the shear of the torque goes round once in a turn, and all of it is taken to do so."""
        rules, section = self.requirements.shafts, 2 * np.pi * body.hub_radius * body.web
        normal = self.axial * bent.web_stress + 2 * math.hypot(1, self.radial) / section
        shear = (body.pitch_radius / body.hub_radius + self.axial) / section
        per_newton = np.sqrt(normal**2 + 3 * shear**2)
        size = self.material.size_factor(body.face)
        fatigue = _REVERSED_STRENGTH * self.material.tensile_strength_mpa * size / _NOTCH
        yielding = self.material.yield_strength_mpa * size
        return [
            Criterion("web_fatigue_safety", fatigue / (per_newton * self.service_n), rules.min_fatigue_safety),
            Criterion("web_yield_safety", yielding / (per_newton * self.peak_n), rules.min_yield_safety),
        ]

    def hub_criteria(self, body: WheelBody, seat: Seat) -> list[Criterion]:
        """A key pulls the wall over its keyway apart, and a spline's flanks spread it. A fit has its own check."""
        if not (seat.keyway or seat.spline):
            return []
        torque, inner = self.peak_n * body.pitch_radius, seat.opening / 2
        spreading = math.tan(seat.spline.shaft_form.alpha) / (2 * math.pi) if seat.spline else 1.0
        hoop = spreading * torque / body.bore_radius / ((body.hub_radius - inner) * seat.engaged_length)
        shear: Floats = torque / 2 * body.hub_radius / (np.pi / 2 * (body.hub_radius**4 - inner**4))
        yielding = self.material.yield_strength_mpa * self.material.size_factor(body.face)
        least = self.requirements.joints.min_safety
        return [Criterion("hub_wall_safety", yielding / np.sqrt(hoop**2 + 3 * shear**2), least)]


def wheel_duty(design: Design, train: Train, flows: list[Flow], gear: Gear) -> WheelDuty:
    service, peak, radial, axial = 1e-9, 1e-9, 0.0, 0.0
    for flow in flows:
        for mesh in (mesh for mesh in design.all(Mesh) if mesh.name in flow.torques and gear.name in mesh.gears):
            forces = tooth_forces(train.meshes[mesh.name], flow.torques[mesh.name])
            F_t, F_r, F_a = (float(force[0]) for force in (forces.F_t, forces.F_r, forces.F_a))
            running = (mesh.application_factor or design.duty.K_A) * flow.state.levels[0].torque
            service, peak = max(service, F_t * running), max(peak, F_t * max(flow.state.peak, running))
            radial, axial = max(radial, F_r / F_t), F_a / F_t
    return WheelDuty(design.requirements, design.material_of(gear), service, peak, radial, axial)


@dataclass(frozen=True)
class WheelRating:
    tilt_per_n: float  # in radians, for each newton of thrust
    checks: list[Check]


def rate_wheels(arrangement: Arrangement, flows: list[Flow]) -> dict[str, WheelRating]:
    """The strength of a solid disc is that of the rim under its teeth, which their rating has."""
    design, ratings = arrangement.design, {}
    for gear in (gear for gear in design.all(Gear) if gear.joint != "cut"):
        seat, duty = arrangement.seats[gear.name], wheel_duty(design, arrangement.train, flows, gear)
        body = wheel_body_of(gear, arrangement.train.gears[gear.name], seat)
        bent = duty.bent(body)
        criteria = [*duty.web_criteria(body, bent), *duty.hub_criteria(body, seat)] if body.web < body.face else []
        ratings[gear.name] = WheelRating(float(bent.tilt[0]), checks_of(criteria, gear.name))
    return ratings
