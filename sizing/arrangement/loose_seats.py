"""The seat of a loose gear: one or two bearings, on a bush or on the shaft itself, that start at its synchronizer."""

import numpy as np

from sizing.arrangement.seats import FLANGE_MM, Seat, synchronizer_seat
from sizing.arrangement.train import Train
from sizing.base.arrays import Real, round_up
from sizing.base.errors import ChoiceError
from sizing.model.design import Design, Gear, Mesh, Shaft, Synchronizer
from sizing.synchronizers.proportions import WALL_MM

GEAR_PLAY_MM = 0.1  # at each face of a loose gear
CAGE_PLAY_MM = 0.2
LEAST_BUSH_MM = 2.5  # of wall
_NECK_MM = 2.0  # between a loose gear's teeth, or its mate's, and its dogs
_LEAST_NECK_MM = 0.5


def flange_diameter(hub: Seat, cage_bore: Real, cage_outside: Real) -> Real:
    """0 for a bush that can bear on the synchronizer's hub without one."""
    return np.where(cage_bore < hub.opening + 1, np.ceil(np.maximum(hub.opening + 2, cage_outside + 2)), 0)


def loose_length(face: float, front: float, cage_width: Real, cages: Real, flange: Real) -> Real:
    """Of the bush. `front` is from the synchronizer's hub to the gear's face."""
    for_cages = cages * (cage_width + CAGE_PLAY_MM) + CAGE_PLAY_MM + FLANGE_MM * (flange > 0)
    return np.maximum(front + face + GEAR_PLAY_MM, for_cages)


def cage_places(seat: Seat) -> list[float]:
    """x of the middle of each bearing under a loose gear, from left to right. A single one lies under the teeth."""
    if not seat.cage:
        return []
    ends = zip((-1, 1), sorted(seat.raceway), strict=True)
    inset = CAGE_PLAY_MM + seat.cage.width_mm / 2
    return [at - side * inset for side, at in ends if seat.cages == 2 or side != seat.towards]


def _front(design: Design, gear: Gear, synchronizer: Synchronizer, towards: int) -> float:
    """Room for the cone, the dogs and a neck. Where both parts have a position, the neck takes what is between."""
    dogs_end = design.proportions(synchronizer).dogs_end
    if synchronizer.x_mm is None or gear.name not in design.typed_x:
        mates = (name for mesh in design.all(Mesh) if gear.name in mesh.gears for name in mesh.gears)
        widest = max(design.get(Gear, mate).face_width_mm for mate in mates)
        return dogs_end + max(_NECK_MM + (widest - gear.face_width_mm) / 2, gear.neck_mm or 0)
    apart = towards * (synchronizer.x_mm - design.typed_x[gear.name])
    front = apart - (synchronizer.hub_length_mm + gear.face_width_mm) / 2
    if (lack := dogs_end + (gear.neck_mm or _LEAST_NECK_MM) - front) > 0:
        raise ChoiceError(
            f"{gear.name}_x_mm",
            f"its cone and dogs have no room beside {synchronizer.name}. Put the two {round_up(lack, 0.1):g} mm "
            "further apart, or shorten the cone.",
            (f"{synchronizer.name}_x_mm", f"{synchronizer.name}_cone_length_mm"),
        )
    return front


def loose_seat(design: Design, train: Train, gear: Gear, step: float | None) -> Seat:
    """`step` is the diameter of a typed step under it."""
    name, parameter = gear.name, f"{gear.name}_seat_diameter_mm"
    synchronizer, bearing = design.synchronizer_of(name), design.bearing_under[name]
    assert synchronizer
    cage, d, designation = design.data_of(bearing), gear.seat_diameter_mm or step, f"{bearing.name}_designation"
    sizes, room = design.proportions(synchronizer), train.gears[name].root_diameter - 2 * WALL_MM
    if cage.outside_mm > room:
        raise ChoiceError(designation, f"it breaks into the teeth of {name}. Use one of up to {room:.0f} mm outside.")
    if d is None or (d != cage.bore_mm and d > cage.bore_mm - 2 * LEAST_BUSH_MM):
        problem = (
            f"the bush needs a wall. Use a seat of up to {cage.bore_mm - 2 * LEAST_BUSH_MM:g} mm, or of "
            f"{cage.bore_mm:g} mm for no bush, or larger bearings."
        )
        raise ChoiceError(parameter, problem, (designation,))
    hub, flange = synchronizer_seat(design, synchronizer), 0.0
    if d < cage.bore_mm:
        flange = float(flange_diameter(hub, cage.bore_mm, cage.outside_mm))
    if (lack := max(cage.outside_mm, flange) + 2 * WALL_MM - 2 * sizes.radius(0, 0)) > 1e-9:
        problem = f"the bore of {name} breaks into its cone. Use {round_up(sizes.diameter + lack):g} mm or more."
        spline = design.joint_of[synchronizer.name].name
        causes = designation, f"{synchronizer.name}_cone_length_mm", f"{spline}_teeth", f"{spline}_module_mm"
        raise ChoiceError(f"{synchronizer.name}_cone_diameter_mm", problem, causes)
    order = design.carried_by(design.get(Shaft, design.shaft_of[name]))
    towards = 1 if order.index(synchronizer.name) > order.index(name) else -1
    front = _front(design, gear, synchronizer, towards)
    cages = bearing.count or 2
    length = max(float(loose_length(gear.face_width_mm, front, cage.width_mm, cages, flange)), gear.hub_length_mm or 0)
    return Seat(
        name=name,
        kind="loose",
        parameter=parameter,
        length=length,
        diameter=d,
        opening=cage.outside_mm,
        shoulder=round_up(cage.outside_mm + 2 * WALL_MM),
        fillet=1.0,
        cage=cage,
        cages=cages,
        clutch=sizes,
        flange=flange,
        towards=towards,
        offset=towards * (length / 2 - front - gear.face_width_mm / 2),
    )
