"""`check`: rate a design as it stands, and change no choice."""

from dataclasses import replace

from sizing.arrangement import Arrangement, arrange
from sizing.arrangement.parts import parts_of
from sizing.arrangement.rails import rails_of
from sizing.assessment.alignment import Supported, bendings_of
from sizing.assessment.assembly import assembly_faults
from sizing.assessment.bearings import pair_duty, rate_shaft_bearings
from sizing.assessment.cages import cage_checks
from sizing.assessment.circlips import circlip_checks
from sizing.assessment.clearance import gaps_of
from sizing.assessment.clutch import clutch_checks
from sizing.assessment.cutting import hob_checks
from sizing.assessment.differential import rate_differential
from sizing.assessment.dynamics import rate_dynamics
from sizing.assessment.fits_at_limits import fit_checks
from sizing.assessment.flow import Flow, flows_of
from sizing.assessment.following import following_checks
from sizing.assessment.hardening import case_depths
from sizing.assessment.housing import rate_housing
from sizing.assessment.joints import JointRating, joint_duty
from sizing.assessment.losses import Lossy, loss_check
from sizing.assessment.meshes import MeshRating, flanks_of, rate_mesh
from sizing.assessment.pilots import loads_by_shaft
from sizing.assessment.pins import PinRating, rate_pin
from sizing.assessment.plays import clearance_checks
from sizing.assessment.result import Result
from sizing.assessment.shafts import rate_shaft
from sizing.assessment.synchronizers import input_inertia, rate_synchronizer
from sizing.assessment.wheels import WheelRating, rate_wheels
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError
from sizing.bearings.rating import BearingRating
from sizing.joints.press_fit import PressFitRating
from sizing.model.design import Design, Gear, Mesh, Shaft, Synchronizer, assumed_joints


def check(design: Design) -> Result:
    """Rate every element. Raises ChoiceError if a choice cannot be built; a weak design is a result, not an error."""
    design = replace(design, estimated_sump=None)
    arrangement, flows = arrange(design), flows_of(design)
    targets, parts = design.requirements.targets(design.ratios, _distances(arrangement)), parts_of(arrangement)
    checks = [
        Check(t.element, f"{t.quantity}_error_pct", 100 * abs(t.achieved / t.asked - 1), t.tolerance_pct, at_most=True)
        for t in targets
    ]
    checks += design.requirements.distance_checks(_distances(arrangement))
    checks += following_checks(design)

    shaft_loads = loads_by_shaft(arrangement, flows)
    rails = rails_of(arrangement, parts)
    housing = rate_housing(arrangement, flows, parts, shaft_loads, rails) if design.housing else None
    design = replace(design, estimated_sump=housing.sump if housing else None)
    arrangement = replace(arrangement, design=design)

    shafts, dynamics, shaft_checks = {}, {}, []
    bearings: dict[str, BearingRating] = {}
    for name, loads in shaft_loads.items():
        shaft = design.get(Shaft, name)
        shafts[shaft.name] = rate_shaft(arrangement, flows, shaft, loads)
        ratings, bearing_checks = rate_shaft_bearings(arrangement, shaft, pair_duty(arrangement, flows, shaft, loads))
        bearings |= ratings
        dynamics[shaft.name] = rate_dynamics(arrangement, flows, parts, shaft, shafts[shaft.name], ratings)
        shaft_checks += [
            *shafts[shaft.name].checks,
            *dynamics[shaft.name].checks,
            *bearing_checks,
            *circlip_checks(arrangement, flows, shaft),
        ]
    for gear in design.all(Gear):
        if design.synchronizer_of(gear.name):
            bearings[design.bearing_under[gear.name].name], bearing_checks = cage_checks(arrangement, flows, gear)
            shaft_checks += bearing_checks
    pins = {}
    for pin in design.pins:
        cages = design.bearing_under[design.carried_by(pin)[0]].name
        pins[pin.name], bearings[cages] = rate_pin(arrangement, flows, pin)
        shaft_checks += pins[pin.name].checks

    joints = _rate_joints(arrangement, flows)
    supported = {
        name: Supported(arrangement, design.get(Shaft, name), shaft_loads[name], rating)
        for name, rating in shafts.items()
    }
    wheels = rate_wheels(arrangement, flows)
    meshes = _rate_meshes(arrangement, flows, {**supported, **pins}, wheels, joints)
    depths = case_depths(design, flanks_of(meshes))
    checks += [check for mesh in design.all(Mesh) for check in meshes[mesh.name].checks(design, mesh)]
    checks += [check for depth in depths.values() for check in depth.checks]
    checks += [check for wheel in wheels.values() for check in wheel.checks]
    checks += [*shaft_checks, *clearance_checks(design)]

    hubs = design.all(Synchronizer)
    inertia = input_inertia(design, parts) if hubs else 0.0
    synchronizers = {hub.name: rate_synchronizer(arrangement, flows, hub, inertia) for hub in hubs}
    checks += [check for name, rating in synchronizers.items() for check in rating.checks(design, name)]
    differential = rate_differential(arrangement, flows, shafts)
    checks += [*(differential.checks if differential else ()), *clutch_checks(arrangement, parts)]
    gaps = gaps_of(arrangement, parts)
    for name in (name for name in joints if name not in assumed_joints(design)):
        checks += joints[name].checks(name, design.requirements.joints.min_safety)
    checks += [gap.check for gap in gaps]
    checks += [rail.check for rail in rails]
    checks += [*assembly_faults(arrangement), *fit_checks(arrangement), *hob_checks(arrangement)]
    if housing:
        gaps, checks = gaps + housing.gaps, checks + housing.checks
    loss = loss_check(
        housing.heat.gearbox if housing else Lossy(arrangement, flows, shaft_loads), design.sump.everyday_c
    )
    return Result(
        arrangement,
        flows,
        parts,
        targets,
        meshes,
        depths,
        shafts,
        dynamics,
        pins,
        bearings,
        synchronizers,
        rails,
        joints,
        differential,
        gaps,
        housing,
        loss,
        (*checks, loss),
        _checks_of,
    )


def _checks_of(design: Design) -> tuple[Check, ...]:
    return check(design).checks


def _distances(arrangement: Arrangement) -> dict[str, float]:
    """Of each mesh, and from the input to the output."""
    design, train = arrangement.design, arrangement.train
    distances = {name: float(g.a[0]) for name, g in train.meshes.items()}
    overall = abs(train.axes[design.shaft_of[design.all(Mesh)[-1].driven]])
    return distances | {"overall": overall}


def _rate_meshes(
    arrangement: Arrangement,
    flows: list[Flow],
    shafts: dict[str, Supported | PinRating],
    wheels: dict[str, WheelRating],
    joints: dict[str, JointRating],
) -> dict[str, MeshRating]:
    design, meshes = arrangement.design, dict[str, MeshRating]()
    rated = ((part, joints[joint.name]) for part, joint in design.joint_of.items())
    fits = {part: rating for part, rating in rated if isinstance(rating, PressFitRating)}
    for mesh in design.all(Mesh):
        bendings = bendings_of(arrangement, flows, mesh, shafts, wheels)
        meshes[mesh.name] = rate_mesh(arrangement, flows, mesh, bendings, fits, meshes)
    return meshes


def _rate_joints(arrangement: Arrangement, flows: list[Flow]) -> dict[str, JointRating]:
    design, ratings = arrangement.design, {}
    for name, seat in arrangement.seats.items():
        if joint := design.joint_of.get(name):
            shaft = design.get(Shaft, design.shaft_of[name])
            duty = joint_duty(design, flows, name, design.material_of(shaft), arrangement.train.gears.get(name))
            bore = max(s.bore for s in arrangement.segments[shaft.name] if s.overlap(seat.face(-1), seat.face(1)) > 0)
            try:
                ratings[joint.name] = replace(duty, bore_mm=bore).rate(arrangement.as_built(joint), seat)
            except ChoiceError as error:
                raise ChoiceError(f"{joint.name}_{error.parameter}", error.problem) from None
    return ratings
