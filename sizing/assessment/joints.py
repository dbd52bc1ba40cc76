"""The joints of a design under the worst of its states."""

from collections.abc import Sequence
from dataclasses import dataclass

from sizing.arrangement.seats import Seat
from sizing.arrangement.train import PlacedGear
from sizing.arrangement.wheel_bodies import outside_of_hub
from sizing.assessment.flow import Flow, gear_torque
from sizing.base.checks import Check
from sizing.joints import key, press_fit, spline
from sizing.library.materials import Material, find_material
from sizing.model.design import Design, End, Gear, Key, Mesh, PressFit, Shaft, Spline, Synchronizer
from sizing.model.requirements import Specification

_LEAST_TORQUE_NM = 1e-9  # keeps the safety of an idler's joint finite
_MACHINE_SHAFT = "C45"
_LIFE_SLOPE = 5  # of the line through Dudley's life factors
JointRating = spline.SplineRating | press_fit.PressFitRating | key.KeyRating


@dataclass(frozen=True)
class JointDuty:
    requirements: Specification
    temperature_c: float
    shaft: Material
    hub: Material
    service_torque_nm: float
    peak_torque_nm: float
    peak_thrust_n: float
    cycles: float  # of the service torque
    reverses: bool
    top_speed_rpm: float
    gear: PlacedGear | None
    bore_mm: float = 0.0  # of the shaft under it
    hub_mm: float | None = None  # the outside of the gear's hub, if that is chosen

    def pressed(self, seat: Seat) -> press_fit.Seat:
        """The fit holds the gear's thrust too, as a shoulder takes it in one direction only."""
        assert self.gear
        rules = self.requirements.joints
        return press_fit.Seat(
            diameter=seat.diameter,
            length=seat.engaged_length,
            hub_diameter=outside_of_hub(self.hub_mm, self.gear, seat),
            spinning_diameter=2 * self.gear.form.pitch_radius,
            shaft=self.shaft,
            hub=self.hub,
            torque_nm=self.peak_torque_nm,
            thrust_n=self.peak_thrust_n,
            speed_rpm=self.top_speed_rpm,
            temperature_c=self.temperature_c,
            friction=rules.friction,
            roughness_rz_um=rules.roughness_rz_um,
            rim_diameter=self.gear.root_diameter,
            bore=self.bore_mm,
        )

    def rate(self, joint: Spline | PressFit | Key, seat: Seat) -> JointRating:
        if isinstance(joint, PressFit):
            return press_fit.rate_press_fit(self.pressed(seat), joint.fit, joint.mounting)
        if isinstance(joint, Key):
            diameter = seat.bore or seat.diameter
            strengths = key.key_strengths(diameter, self.shaft, self.hub)
            reversals = self.cycles if self.reverses else 0
            torque = key.design_torque(self.service_torque_nm, self.peak_torque_nm, reversals)
            return key.rate_key(
                diameter, joint.length_mm or 0, torque, *strengths, count=joint.count or 1, relief=seat.bore_relief
            )
        assert seat.spline
        torque = spline.design_torque(self.service_torque_nm, self.peak_torque_nm, self.cycles, self.reverses)
        return spline.rate_spline(seat.spline, seat.engaged_length, torque, self.shaft, self.hub)

    def checks(self, joint: Spline | PressFit | Key, seat: Seat) -> list[Check]:
        return self.rate(joint, seat).checks(joint.name, self.requirements.joints.min_safety)


def _torque_cycles(design: Design, torques: Sequence[tuple[Flow, float]]) -> float:
    """The starts or, if they are more, as many swings of the highest running torque as the duty's own swings equal."""
    highest = max(torque * flow.state.levels[0].torque for flow, torque in torques) + _LEAST_TORQUE_NM
    swings = sum(
        swing.count * min(torque * abs(swing.high - swing.low) / highest, 1) ** _LIFE_SLOPE
        for flow, torque in torques
        if flow.state.turn > 0  # each direction of a drive that turns both ways has the whole life
        for swing in flow.state.swings
    )
    return max(design.requirements.joints.start_stop_cycles, swings)


def _peak_thrust(design: Design, flows: list[Flow], name: str, gear: PlacedGear) -> float:
    """F_a = T tan(beta) / r, which holds on any circle of a helical gear."""
    return 1000 * abs(gear.twist) * max(flow.state.peak * gear_torque(design, flow, name) for flow in flows)


def _is_coupled(design: Design, shaft: Shaft, end: End) -> bool:
    """Whether the gearbox's torque goes through this end, and not only from one of the shaft's gears to another."""
    takes, gives = ({design.shaft_of[mesh.gears[i]] for mesh in design.all(Mesh)} for i in (1, 0))
    return design.torque_end(shaft) is end and shaft.name not in takes & gives


def joint_duty(design: Design, flows: list[Flow], name: str, material: Material, gear: PlacedGear | None) -> JointDuty:
    """For a gear, a synchronizer or an end, on a shaft of this material.

    A coupling is taken to be as strong as that, and the shaft in a hollow end to be of plain steel.
    The torque also reverses on a shaft that a reverse gear turns.
    """
    requirements, duty = design.requirements, design.duty
    shaft, element = design.get(Shaft, design.shaft_of[name]), design.by_name[name]
    driven = [name] if isinstance(element, Gear) else [g.name for g in design.on(shaft, Gear)]
    driven = list(element.gears) if isinstance(element, Synchronizer) else driven
    if isinstance(element, End) and not _is_coupled(design, shaft, element):
        driven = []
    torques = [(flow, max((gear_torque(design, flow, g) for g in driven), default=0.0)) for flow in flows]
    senses = {flow.state.sign * flow.speeds[shaft.name] > 0 for flow, torque in torques if torque}
    mate = design.material_of(element) if isinstance(element, Gear | Synchronizer) else material
    if name == requirements.hollow_end or (isinstance(element, End) and element.hollow_bore_mm):
        mate = find_material(_MACHINE_SHAFT)
    outside = design.outer_loads(shaft)

    def carried(torque: float, share: float) -> float:
        return torque * share + sum(abs(load.moment_nm[0]) * load.factor(share) for load in outside) + _LEAST_TORQUE_NM

    return JointDuty(
        requirements=requirements,
        temperature_c=design.sump.temperature_c,
        shaft=material,
        hub=mate,
        service_torque_nm=max(carried(torque, duty.service(flow.state)) for flow, torque in torques),
        peak_torque_nm=max(carried(torque, flow.state.peak) for flow, torque in torques),
        peak_thrust_n=_peak_thrust(design, flows, name, gear) if gear else 0.0,
        cycles=_torque_cycles(design, torques),
        reverses=duty.reverses or len(senses) > 1,
        top_speed_rpm=max(abs(flow.speeds[shaft.name]) for flow in flows) * design.overspeed,
        gear=gear,
        bore_mm=max(design.bore_of(shaft), shaft.oil_bore_mm or 0.0),
        hub_mm=element.hub_diameter_mm if isinstance(element, Gear) else None,
    )
