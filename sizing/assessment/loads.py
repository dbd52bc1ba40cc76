"""What acts on each shaft: tooth forces, the coupling's torque, weight and external loads."""

import math
from dataclasses import dataclass, replace

from sizing.arrangement import Arrangement
from sizing.arrangement.entered import step_under
from sizing.arrangement.gear_shapes import gear_body
from sizing.assessment.flow import Flow
from sizing.gears.forces import tooth_forces
from sizing.model.design import Gear, Mesh, OuterLoad, Shaft
from sizing.shafts.beam import Load

_DOWN = -9.81j  # the weight of one kilogram, along -Z


@dataclass(frozen=True)
class ShaftLoads:
    weights: list[Load]
    teeth: list[list[Load]]  # in each state at the nominal torque, with the coupling's torque
    constant: list[Load]  # from outside
    following: list[Load]  # from outside, at the nominal torque
    torques: dict[bool, list[list[Load]]]  # from outside in each state, by whether they follow the torque

    @property
    def standing(self) -> list[Load]:
        """What no factor scales."""
        return [*self.weights, *self.constant]

    @property
    def driving(self) -> list[list[Load]]:
        """What goes with the torque, in each state."""
        return [[*teeth, *self.following, *more] for teeth, more in zip(self.teeth, self.torques[True], strict=True)]

    def case(self, state: int, factor: float) -> list[Load]:
        driving = (*self.teeth[state], *self.following, *self.torques[True][state])
        return [*self.standing, *self.torques[False][state], *(load.times(factor) for load in driving)]


def tooth_load(arrangement: Arrangement, flow: Flow, mesh: Mesh, gear: str) -> Load:
    """The force of the mate on one of a mesh's two gears, moved to its axis at the middle of their common face."""
    design, train = arrangement.design, arrangement.train
    g = train.meshes[mesh.name]
    forces, turn = (
        tooth_forces(g, flow.torques[mesh.name]),
        flow.state.sign * math.copysign(1, flow.speeds[mesh.driver]),
    )
    outwards = train.axes[design.shaft_of[mesh.driven]] - train.axes[design.shaft_of[mesh.driver]]
    outwards /= abs(outwards)
    radial = complex(-outwards * (forces.F_r[0] + 1j * turn * forces.F_tw[0]))
    axial = turn * train.gears[mesh.driver].hand * float(forces.F_a[0])
    arm = complex(outwards * g.d_w[0, 0] / 2)
    if gear == mesh.driven:
        radial, axial, arm = -radial, -axial, complex(-outwards * g.d_w[1, 0] / 2)
    return Load(sum(arrangement.common_face(mesh)) / 2, radial, axial, -arm * axial, (arm.conjugate() * radial).imag)


def gear_loads(arrangement: Arrangement, flow: Flow, gear: str) -> list[Load]:
    """The loads of all the meshes in which a gear carries power."""
    meshes = (arrangement.design.get(Mesh, name) for name in flow.torques)
    return [tooth_load(arrangement, flow, mesh, gear) for mesh in meshes if gear in (mesh.driver, mesh.driven)]


def _spread(arrangement: Arrangement, gear: Gear, load: Load) -> list[Load]:
    """Half of a tooth force at each quarter of the face bends the shaft as much as an even spread does.

    The torque of a loose gear comes through its synchronizer's hub.
    """
    hub = arrangement.design.synchronizer_of(gear.name)
    half = replace(load, torque=0 if hub else load.torque).times(0.5)
    offset = abs(load.x - arrangement.seats[gear.name].centre)
    width = max(gear.face_width_mm - 2 * offset, 0)
    halves = [replace(half, x=load.x + quarter * width) for quarter in (-0.25, 0.25)]
    return [*halves, Load(arrangement.seats[hub.name].x, torque=load.torque)] if hub else halves


def shaft_loads(arrangement: Arrangement, flows: list[Flow], shaft: Shaft) -> ShaftLoads:
    design, seats = arrangement.design, arrangement.seats
    gears, end, driving = design.on(shaft, Gear), design.torque_end(shaft), []
    for flow in flows:
        loads = [
            part
            for gear in gears
            for load in gear_loads(arrangement, flow, gear.name)
            for part in _spread(arrangement, gear, load)
        ]
        # What is left of the torque goes through the end or, on a carrier, into the differential under its gear
        way_out = seats[end.name].x if end else _loaded_gear_x(arrangement, flow, shaft)
        driving.append([*loads, Load(way_out, torque=-sum(load.torque for load in loads))])

    forces: dict[bool, list[Load]] = {False: [], True: []}
    torques = {follows: [list[Load]() for _ in flows] for follows in forces}
    for outside in design.outer_loads(shaft):
        load = Load.from_components(_place_of(arrangement, shaft, outside.name), outside.force_n, outside.moment_nm)
        forces[outside.follows_torque] += [replace(load, torque=0.0)] if outside else []
        for flow, of_state, extra in zip(flows, driving, torques[outside.follows_torque], strict=True):
            coupling = math.copysign(load.torque, of_state[-1].torque)  # in the sense in which it adds
            extra += [Load(load.x, torque=coupling), Load(_loaded_gear_x(arrangement, flow, shaft), torque=-coupling)]
    return ShaftLoads(_weights(arrangement, shaft), driving, forces[False], forces[True], torques)


def _loaded_gear_x(arrangement: Arrangement, flow: Flow, shaft: Shaft) -> float:
    """Of the shaft's first gear that carries power, or else of its first."""
    design, gears = arrangement.design, arrangement.design.on(shaft, Gear)
    loaded = {name for mesh in flow.torques for name in design.get(Mesh, mesh).gears}
    return arrangement.seats[next((gear for gear in gears if gear.name in loaded), gears[0]).name].x


def _place_of(arrangement: Arrangement, shaft: Shaft, name: str) -> float:
    """Of an end, or of a load that acts anywhere else."""
    if name in arrangement.seats:
        return arrangement.seats[name].x
    x = arrangement.design.get(OuterLoad, name).x_mm
    step_under(shaft, arrangement.segments[shaft.name], name, x)
    return x


def _weights(arrangement: Arrangement, shaft: Shaft) -> list[Load]:
    design = arrangement.design
    per_mm3 = _DOWN * design.material_of(shaft).density_kg_mm3
    loads = []
    for segment in arrangement.segments[shaft.name]:
        radius = segment.teeth.radius if segment.teeth else segment.diameter / 2
        half = per_mm3 * math.pi * (radius**2 - segment.bore**2 / 4) * segment.length / 2
        loads += [Load(segment.start, half), Load(segment.end, half)]
    for gear in design.on(shaft, Gear):
        seat = arrangement.seats[gear.name]
        if seat.kind != "cut":
            volume = gear_body(gear, arrangement.train.gears[gear.name], seat).volume
            loads.append(Load(seat.centre, _DOWN * volume * design.material_of(gear).density_kg_mm3))
    return loads
