"""The bearings of the shafts, and those under loose gears."""

import math
from typing import Any

from exporters.rexs.document import Component
from exporters.rexs.gearbox import Body, Gearbox
from sizing.arrangement.synchronizer_shapes import CAGE_PLAY_MM
from sizing.assessment.plays import clearance_class
from sizing.bearings.rating import contamination_factor
from sizing.layouts.from_rexs.bearing_data import TYPES
from sizing.layouts.from_rexs.bearings import CLEARANCES
from sizing.layouts.from_rexs.own import PREFIX, UNRATED, element_keys
from sizing.library.catalogue import BearingData, shipped_bearings
from sizing.model.bearing_data import is_rated
from sizing.model.design import Bearing, Shaft

_TYPES = {kind: name for name, kind in reversed(TYPES.items())} | {"needle_cage": "radial_needle_roller_bearing"}
_CLEARANCES = {own: name for name, own in CLEARANCES.items()}
_ABSORPTION = {"none": "no_direction", "left": "negative", "right": "positive", "both": "both_directions"}


def _catalogue(data: BearingData) -> dict[str, Any]:
    """A bearing that is not rated has no ratings here either."""
    attributes = {
        "catalogue_designation": data.designation,
        "bearing_type": _TYPES[data.type],
        "inner_diameter": data.bore_mm,
        "outer_diameter": data.outside_mm,
        "width": data.width_mm,
        "mass_of_component": data.mass_kg,
        "limiting_speed": data.limiting_rpm if math.isfinite(data.limiting_rpm) else None,
        "reference_speed": data.reference_rpm,
        "catalogue_value_e": data.e,
        "axial_factor_y_0": data.Y0,
        "axial_factor_y_1": data.Y if data.Y2 else None,
        "axial_factor_y_2": data.Y2 or data.Y,
    }
    if data.type == "needle_cage":
        attributes |= {"has_inner_ring": False, "has_outer_ring": False}
    if not is_rated(data):
        return attributes | {PREFIX + UNRATED: True}
    return attributes | {
        "radial_dynamic_load_rating": data.C_kN,
        "radial_static_load_rating": data.C0_kN,
        "fatigue_limit_load": data.Pu_kN,
    }


def _add(box: Gearbox, name: str, data: BearingData, x: float, sides: tuple[Body, Body], holds: str) -> Component:
    rules = box.design.requirements.bearings
    cleanliness = contamination_factor(rules.contamination, (data.bore_mm + data.outside_mm) / 2)
    component = box.link(
        "rolling_bearing_with_catalog_geometry",
        name,
        x,
        *sides,
        radial_force_absorption=True,
        axial_force_absorption=_ABSORPTION[holds],
        contamination_factor_according_to_iso_281_2007=float(cleanliness),
        survival_probability=rules.reliability_pct,
        **_catalogue(data),
    )
    box.oiled(component)
    return component


def _add_under_gear(box: Gearbox, bearing: Bearing, gear: str) -> None:
    """One at each end of the raceway, or one at its far end. The faces beside the gear take its thrust."""
    seat, data = box.arrangement.seats[gear], box.design.data_of(bearing)
    sides = box.carrier_of(gear), box.bodies[gear]
    for side, word, at in zip((-1, 1), ("left", "right"), sorted(seat.raceway), strict=True):
        if seat.cages == 2 or side != seat.towards:
            name = f"{bearing.name}_{word}" if seat.cages == 2 else bearing.name
            _add(box, name, data, at - side * (CAGE_PLAY_MM + data.width_mm / 2), sides, "none")
    thrust = {"radial_force_absorption": False, "axial_force_absorption": "both_directions"}
    box.link("concept_bearing", f"{gear}_thrust_faces", seat.x, *sides, **thrust)


def add_bearings(box: Gearbox) -> None:
    design = box.design
    for bearing in design.all(Bearing):
        if bearing.gear:
            _add_under_gear(box, bearing, bearing.gear)
            continue
        seat, data = box.arrangement.seats[bearing.name], design.data_of(bearing)
        around = box.bodies[bearing.inside] if bearing.inside else box.casing
        component = _add(box, bearing.name, data, seat.x, (box.carrier_of(bearing.name), around), seat.holds)
        component.attributes["preload_force"] = design.get(Shaft, design.shaft_of[bearing.name]).preload_n or None
        if clearance := clearance_class(design, bearing) if is_rated(data) else bearing.clearance:
            component.attributes["radial_clearance_class"] = _CLEARANCES[clearance]
        component.own(element_keys(bearing, seat))
        if data not in shipped_bearings():
            component.own({"load_centre_mm": data.load_centre_mm})
