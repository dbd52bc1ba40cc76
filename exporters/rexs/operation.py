"""The loads from outside, and the duty as load cases. The input shaft defines the speed, and its end the torque."""

from exporters.rexs.document import Component, LoadCase
from exporters.rexs.gearbox import Body, Gearbox
from exporters.rexs.joints import add_hub, add_joint
from exporters.rexs.shifting import shift_states
from sizing.layouts.from_rexs.own import (
    ADDED_TORQUE,
    BORE_RELIEF,
    FOLLOWS,
    NOMINAL_SPEED,
    NOMINAL_TORQUE,
    PREFIX,
    rule_keys,
)
from sizing.model.design import End, Mesh, OuterLoad, Shaft
from sizing.model.outside_loads import OutsideLoad

_HUB_OVER_BORE = 1.6  # of the coupling that stands in for whatever is put on a keyed or splined end


def _forces(applied: OutsideLoad, torque_share: float = 1.0) -> dict[str, float | None]:
    """A moment about X is one on top of the drive's torque, which REXS has no place for."""
    factor = applied.factor(torque_share)
    forces = {f"force_{axis}_direction": factor * part for axis, part in zip("uvw", applied.force_n, strict=True)}
    M_x, M_y, M_z = (factor * part for part in applied.moment_nm)
    return {**forces, "torque_around_v_axis": M_y, "torque_around_w_axis": M_z, PREFIX + ADDED_TORQUE: M_x or None}


def _add_load(box: Gearbox, body: Body, x: float, applied: OutsideLoad) -> Component:
    roles = {"transmits_torque": False, "defines_torque": False}
    load = box.part(body, "external_load", applied.name, x, **roles, **_forces(applied))
    if applied and applied.follows_torque:
        load.own({FOLLOWS: True})
        box.following[load] = applied
    return load


def _add_end(box: Gearbox, end: End) -> Component:
    """In a hollow end, a stub of the driven machine's shaft takes the place of the hub."""
    design, seat, body = box.design, box.arrangement.seats[end.name], box.carrier_of(end.name)
    if end.name in design.joint_of:
        steel = design.material_of(design.get(Shaft, design.shaft_of[end.name]))
        bore, outside = (0, seat.bore) if seat.bore_keyway else (seat.diameter, _HUB_OVER_BORE * seat.diameter)
        body = add_hub(box, f"{end.name}_hub", seat, bore, outside, steel)
        add_joint(box, seat, body)
    load = _add_load(box, body, seat.x, design.load_on(end))
    load.own({BORE_RELIEF: end.bore_relief_mm})
    load.own({"end_length_mm": None if end.name in design.joint_of else seat.length or None})
    return load


def _way_through(box: Gearbox, gear: str, name: str, ends: dict[str, Component]) -> Component:
    """The load through which the torque of a gear's shaft passes. With no end, it is under the gear."""
    design = box.design
    if end := design.torque_end(design.get(Shaft, design.shaft_of[gear])):
        load = ends[end.name]
    else:
        load = _add_load(box, box.carrier_of(gear), box.arrangement.seats[gear].x, OutsideLoad(name))
    load.attributes["transmits_torque"] = True
    return load


def _load_cases(box: Gearbox, shaft: Component, load: Component) -> tuple[list[LoadCase], float]:
    """One for each level of each state, and the hours of them all.

    Coasting comes on top of the life. An input that turns both ways has half of the time in each direction.
    """
    requirements, states = box.design.requirements, box.design.duty.states
    drive, ways = requirements.drive, [state.meshes for state in shift_states(box.design)]
    total, cases = sum(level.time for state in states for level in state.levels), list[LoadCase]()
    for state in states:
        turn = drive.turn * state.turn
        for level in state.levels:
            unit = {"operating_time_fraction": 100 * level.time / total}
            case: LoadCase = {
                box.unit: unit | {"gear_shift_index": ways.index(state.meshes) + 1},
                shaft: {"rotational_speed": turn * level.speed * drive.speed_rpm},
                load: {"torque_around_u_axis": turn * state.sign * level.torque * drive.nominal_torque_nm},
            }
            for component, applied in box.following.items():
                case[component] = case.get(component, {}) | _forces(applied, level.torque)
            cases.append(case)
    return cases, requirements.service.life_h * total / len({state.turn for state in states})


def add_operation(box: Gearbox) -> None:
    design, states = box.design, shift_states(box.design)
    ends = {end.name: _add_end(box, end) for end in design.all(End)}
    for load in design.all(OuterLoad):
        _add_load(box, box.bodies[load.shaft], load.x_mm, design.load_on(load))
    first, last = design.get(Mesh, states[0].meshes[0]).driver, design.get(Mesh, states[0].meshes[-1]).driven
    shaft, driving = box.carrier_of(first).component, _way_through(box, first, "input_torque", ends)
    _way_through(box, last, "output_torque", ends)
    shaft.attributes["defines_speed"] = driving.attributes["defines_torque"] = True

    cases, hours = _load_cases(box, shaft, driving)
    for component, attributes in cases[0].items():  # for a program that reads no spectrum
        component.attributes |= attributes
    if len(cases) > 1:
        box.document.load_cases, drive = cases, design.requirements.drive
        box.unit.own({NOMINAL_TORQUE: drive.nominal_torque_nm, NOMINAL_SPEED: drive.speed_rpm})
    box.unit.attributes |= {
        "operating_time": hours,
        "operating_time_fraction": None,
        "number_of_gears": len(states),
        "account_for_gravity": True,
        "gravitational_acceleration": 9.81,
        **{f"direction_vector_gravity_{axis}": part for axis, part in zip("uvw", (0, 0, -1), strict=True)},
    }
    box.unit.own({"shift_states": [state.name for state in states] if len(states) > 1 else None})
    box.unit.own(rule_keys(design, next(iter(box.result.conditions.values())).lubricated.supply))
