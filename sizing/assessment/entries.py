"""The entry of each kind of element in design.json."""

import math
from typing import Any

from sizing.arrangement.pins import held_ends
from sizing.arrangement.stubs import stubs_of
from sizing.assessment.ratings import Ratings
from sizing.base.parameters import plain, values
from sizing.gears.rating import PairRating
from sizing.model.bearing_data import is_rated
from sizing.model.design import (
    Bearing,
    End,
    Gear,
    Key,
    Mesh,
    PressFit,
    Shaft,
    Spline,
    Synchronizer,
)


def gear_entry(rated: Ratings, gear: Gear) -> dict[str, Any]:
    placed, shaft = rated.arrangement.train.gears[gear.name], rated.design.shaft_of[gear.name]
    return {
        "name": gear.name,
        "part": shaft if gear.joint == "cut" else gear.name,
        "shaft": shaft,
        "joint": gear.joint,
        "material": rated.design.material_of(gear).name,
        "teeth": gear.teeth,
        "normal_module_mm": placed.form.m_n,
        "normal_pressure_angle_deg": round(math.degrees(placed.form.alpha_n), 10),
        "helix_angle_deg": round(placed.hand * math.degrees(placed.form.beta), 10) + 0.0,
        "profile_shift": placed.shift,
        "generating_profile_shift": placed.form.x,
        "face_width_mm": gear.face_width_mm,
        "tip_diameter_mm": 2 * placed.form.tip_radius,
        "root_diameter_mm": placed.root_diameter,
        "centre_mm": rated.centre(gear.name),
    }


def mesh_entry(rated: Ratings, mesh: Mesh) -> dict[str, Any]:
    rating, conditions = rated.meshes[mesh.name], rated.conditions[mesh.name]
    return {
        "name": mesh.name,
        "gears": [mesh.driver, mesh.driven],
        "centre_distance_mm": float(rating.geometry.a[0]),
        "torque_nm": conditions.torque_nm,
        "speed_rpm": conditions.speed_rpm,
        "alternating_pct": rated.alternating_pct(mesh.name),
        **rating.drawn.amounts,
        "flanks": [_flank(name, flank) for name, flank in rating.flanks.items()],
        "results": values(rating),
    }


def shaft_entry(rated: Ratings, shaft: Shaft) -> dict[str, Any]:
    rating = rated.shafts[shaft.name]
    return {
        "name": shaft.name,
        **values(shaft),
        "stack": list(shaft.stack or rated.design.carried_by(shaft)),
        "material": rating.material,
        "segments": [
            {"x_mm": s.start, "length_mm": round(s.end - s.start, 6), "diameter_mm": s.diameter, "bore_mm": s.bore}
            for s in rated.arrangement.segments[shaft.name]
        ],
        "ends": [_end_entry(rated, end) for end in rated.design.on(shaft, End)],
        "sections": [section.to_dict() for section in rating.sections],
        "campbell": [state.to_dict() for state in rated.dynamics[shaft.name].states],
        "results": values(rating) | values(rated.dynamics[shaft.name]),
    }


def pin_entry(rated: Ratings, pin: Shaft) -> dict[str, Any]:
    (seat,) = rated.arrangement.stacks[pin.name]
    return {
        "name": pin.name,
        "gear": seat.name,
        "material": rated.pins[pin.name].material,
        "diameter_mm": seat.diameter,
        "held_mm": list(map(list, held_ends(seat, rated.arrangement.segments[pin.name]))),
        "results": values(rated.pins[pin.name]),
    }


def _end_entry(rated: Ratings, end: End) -> dict[str, Any]:
    seat = rated.arrangement.seats[end.name]
    return {
        "name": end.name,
        "length_mm": seat.length,
        "diameter_mm": None if seat.spline else seat.diameter,
        **({"hollow_bore_mm": seat.bore} if seat.bore else {}),
        "centre_mm": rated.centre(end.name),
    }


def end_entries(rated: Ratings) -> list[dict[str, Any]]:
    """The diameter of a splined one is that over its teeth."""
    seats, axes = rated.arrangement.seats, rated.arrangement.train.axes
    ends = [
        {**_end_entry(rated, end), "shaft": rated.design.shaft_of[end.name], "diameter_mm": seats[end.name].diameter}
        for end in rated.design.all(End)
    ]
    for stub in stubs_of(rated.arrangement):
        (near, far), axis = stub.spline, axes[stub.shaft]
        sizes = {"length_mm": round(abs(far - near), 6), "diameter_mm": stub.spline_diameter}
        centre = [(near + far) / 2, axis.real, axis.imag]
        ends.append({"name": stub.name, **sizes, "centre_mm": centre, "shaft": stub.shaft})
    return ends


def rated_entry(element: Any, rating: Any) -> dict[str, Any] | None:
    return {"name": element.name, **values(element), "results": values(rating)} if element else None


def bearing_entry(rated: Ratings, bearing: Bearing) -> dict[str, Any]:
    data = values(rated.design.data_of(bearing))
    return {
        "name": bearing.name,
        "shaft": rated.design.shaft_of[bearing.name],
        **{key: data[key] for key in ("designation", "type", "bore_mm", "outside_mm", "width_mm", "C_kN", "C0_kN")},
        "centre_mm": rated.centre(bearing.name),
        "holds": seat.holds if (seat := rated.arrangement.seats.get(bearing.name)) else "none",
        "rated": is_rated(rated.design.data_of(bearing)),
        "results": values(rated.bearings[bearing.name]),
    }


def synchronizer_entry(rated: Ratings, hub: Synchronizer) -> dict[str, Any]:
    rating = rated.synchronizers[hub.name]
    shifts = [{"name": name, **values(shift)} for name, shift in rating.shifts.items()]
    where: dict[str, Any] = {"shaft": rating.shaft, "centre_mm": rated.centre(hub.name)}
    choices = {key: value for key, value in values(hub).items() if value is not None}
    choices |= {"material": rated.design.material_of(hub).name, "teeth": rating.teeth}
    rail = next(rail for rail in rated.rails if rail.synchronizer == hub.name)
    where["rail"] = {
        "axis_mm": [rail.axis.real, rail.axis.imag],
        "diameter_mm": rail.diameter,
        "ends_mm": list(rail.ends),
        "travel_mm": list(rail.travel),
    }
    return {"name": hub.name, **choices, **where, "shifts": shifts, "results": values(rating)}


def joint_entry(rated: Ratings, joint: Spline | PressFit | Key) -> dict[str, Any]:
    choices = {key: value for key, value in values(rated.arrangement.as_built(joint)).items() if value is not None}
    return {"name": joint.name, **choices, "results": values(rated.joints[joint.name])}


def _flank(name: str, rating: PairRating) -> dict[str, Any]:
    """Its safeties, and the load across the face at each level of its duty and at each peak."""
    conditions, face = rating.conditions, rating.all_factors.face
    rows = (*conditions.levels, *(reversal.level for reversal in conditions.reversals), *conditions.peaks)
    cases = [
        {
            "state": level.state,
            "peak": i >= len(rows) - len(conditions.peaks),
            "torque_nm": conditions.torque_nm * float(rating.cases.load[i, 0]),
            "K_V": plain(rating.all_factors.K_V[i]),
            "elastic_gap_um": plain(face.elastic_gap_um[i]),
            "K_Hbeta": plain(face.K_Hbeta[i]),
        }
        for i, level in enumerate(rows)
        if not len(conditions.levels) <= i < len(rows) - len(conditions.peaks)
    ]
    safeties = {"S_H": rating.pitting.S_H, "S_F": rating.root.S_F, "S_intS": rating.scuffing.S_intS}
    return {"name": name, **{key: plain(value) for key, value in safeties.items()}, "cases": cases}
