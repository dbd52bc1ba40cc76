"""The radial play that each bearing has in running, from its clearance class, its fits and the heat. All in mm."""

import re
from typing import cast, get_args

from sizing.arrangement.zones import HOUSING_BORE, RACEWAYS, bearing_seat, deviation
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError
from sizing.bearings.clearance import (
    ClearanceClass,
    Toleranced,
    bore_deviation,
    clearance_as_bought,
    has_clearance_class,
    outside_deviation,
)
from sizing.library.catalogue import BearingData
from sizing.library.designations import parts_of
from sizing.model.design import Bearing, Design

ROOM_C = 20.0
WARMER_K = 10.0  # by which a shaft and its inner rings run warmer than the housing, and a bearing than the sump
STEEL_PER_K = 11.5e-6
_ALUMINIUM_PER_K = 21e-6
_TAKEN_UP = 0.8  # of the interference of an inner ring, by which its raceway grows
_BALLS_PRELOAD = 1e-4  # of the mean diameter: the negative clearance that balls bear. Rollers are allowed none
_NEEDLE = Toleranced.between(-0.007, 0)  # the deviation of its diameter


def housing_outgrows_steel(design: Design, temperature_c: float) -> float:
    """As a strain, since it was put together. Only a vehicle's case does, which is of aluminium."""
    is_aluminium = design.housing is not None and design.is_for_vehicle
    return (_ALUMINIUM_PER_K - STEEL_PER_K) * (temperature_c - ROOM_C) if is_aluminium else 0.0


def running_clearance(data: BearingData, of_class: ClearanceClass) -> Toleranced:
    """What the fit of the inner ring and its warmth leave. The outer ring is loose in its bore."""
    interference = deviation(bearing_seat(data), data.bore_mm).plus(bore_deviation(data), -1)
    heat = Toleranced(STEEL_PER_K * WARMER_K * (data.bore_mm + data.outside_mm) / 2, 0)
    return clearance_as_bought(data, of_class).plus(interference, -_TAKEN_UP).plus(heat, -1)


def _least_allowed(data: BearingData) -> float:
    return -_BALLS_PRELOAD * (data.bore_mm + data.outside_mm) / 2 if data.type.endswith("ball") else 0.0


def usual_class(data: BearingData) -> ClearanceClass:
    """The one that its designation names, or else the least that leaves it enough."""
    if named := re.search(r"C[N345](?!\d)", parts_of(data.designation)[1]):
        return cast(ClearanceClass, named[0])
    classes = get_args(ClearanceClass)
    return next((one for one in classes if running_clearance(data, one).least >= _least_allowed(data)), classes[-1])


def clearance_class(design: Design, bearing: Bearing) -> ClearanceClass | None:
    """None for a bearing that has none."""
    data = design.data_of(bearing)
    if not has_clearance_class(data):
        return None
    usual = usual_class(data)
    if bearing.clearance not in (None, usual) and usual in parts_of(data.designation)[1]:
        problem = f"the designation names {usual}. Use that, or take it out of the designation."
        raise ChoiceError(f"{bearing.name}_clearance", problem, (f"{bearing.name}_designation",))
    return bearing.clearance or usual


def clearance_checks(design: Design) -> list[Check]:
    checks = []
    for bearing in design.all(Bearing):
        if of_class := clearance_class(design, bearing):
            data = design.data_of(bearing)
            left = running_clearance(data, of_class).least
            checks.append(Check(bearing.name, "running_clearance_um", 1000 * left, 1000 * _least_allowed(data)))
    return checks


def inner_play(data: BearingData, of_class: ClearanceClass | None = None) -> Toleranced:
    """On the diameter, between the two raceways. That of an opposed pair comes from its setting, and is not here."""
    if data.type == "needle_cage":
        bore, shaft = deviation(RACEWAYS[0], data.outside_mm), deviation(RACEWAYS[1], data.bore_mm)
        return bore.plus(shaft, -1).plus(_NEEDLE, -2)
    if not has_clearance_class(data):
        return Toleranced(0, 0)
    left = running_clearance(data, of_class or usual_class(data))
    return Toleranced.between(max(left.least, 0), max(left.most, 0))


def radial_play(design: Design, bearing: Bearing) -> Toleranced:
    """Of one that carries a shaft: with that of its outer ring in its bore, in a warm housing."""
    data = design.data_of(bearing)
    growth = Toleranced(housing_outgrows_steel(design, design.sump.temperature_c) * data.outside_mm, 0)
    in_bore = deviation(HOUSING_BORE, data.outside_mm).plus(outside_deviation(data), -1).plus(growth)
    return inner_play(data, clearance_class(design, bearing)).plus(in_bore)
