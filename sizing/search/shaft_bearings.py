"""The two bearings of one shaft in one round: where they must fit, and whether they are chosen again."""

import math
from dataclasses import replace
from functools import partial

from sizing.base.errors import NoDesignError
from sizing.library.catalogue import BearingData
from sizing.model.choices import with_choices
from sizing.model.design import COLLAR, JOINT_TYPES, Bearing, Gear, Shaft, Synchronizer
from sizing.model.elements import RETAINERS
from sizing.search.bearings import BearingPair, Place, RetainerFails, Stock, closest_bearings, stand_in
from sizing.search.fitting import FREE_ROUNDS, Fitting
from sizing.search.housing import room_in_case
from sizing.search.synchronizers import thickest_seat

_LEAST_SPLINE_STEP_MM = 2.0  # by which the seat behind a synchronizer is thicker than the one before it
_OF_THE_PAIR = ("locating_bearing", "preload_n", "sprung")
_RIBS_FOR = {"both": (2,), "none": (0, 2), "left": (1,), "right": (1,)}


def bearings_for(fitting: Fitting, bare: Shaft, passes_over: dict[int, float]) -> tuple[Shaft, list[Bearing]]:
    shaft, bearings = fitting.design.get(Shaft, bare.name), fitting.design.on(bare, Bearing)
    stocks, sides = list(map(partial(_stock, fitting), bearings)), [bare.side_of(bearing.name) for bearing in bearings]
    least = [passes_over[side] for side in sides]
    if sides[0] == sides[1]:  # the inner one slides over the seat of the outer one, and of what lies between
        least[sides[0] < 0] = max(least[0], fitting.behind.get(bare.name, 0))
    places = [_place(fitting, b, bare, side, d) for b, side, d in zip(bearings, (-1, 1), least, strict=True)]
    seen = fitting.seen.get(bare.name)
    if seen is None:
        data = [_earlier(fitting, place) or stand_in(s, place) for s, place in zip(stocks, places, strict=True)]
        earlier = fitting.requirements.earlier(bare.name)
        shaft = replace(shaft, **{key: earlier[key] for key in _OF_THE_PAIR if key in earlier})
    else:
        data = [fitting.design.data_of(bearing) for bearing in bearings]
        fits = all(d.bore_mm >= place.least_bore for d, place in zip(data, places, strict=True))
        if fitting.round <= FREE_ROUNDS or not (fits and seen.bearings_pass):
            pair = _pair(fitting, shaft, bearings, stocks, places)
            shaft = replace(shaft, locating_bearing="left" if pair.left_locates else "right", preload_n=pair.preload_n)
            shaft, data = replace(shaft, sprung=pair.is_sprung or None), [pair.left, pair.right]
    if sides[0] == sides[1] and data[inner := sides[0] < 0].bore_mm < data[not inner].bore_mm:
        data[inner] = stand_in(stocks[inner], replace(places[inner], least_bore=data[not inner].bore_mm))
    classes = (fitting.requirements.pins(bearing.name).get("clearance") for bearing in bearings)
    chosen = zip(bearings, data, classes, strict=True)
    return shaft, [replace(bearing, designation=d.designation, clearance=own) for bearing, d, own in chosen]


def _pair(
    fitting: Fitting, shaft: Shaft, bearings: list[Bearing], stocks: list[Stock], places: list[Place]
) -> BearingPair:
    """Where no circlip holds, a nut may."""
    seen, pins = fitting.seen[shaft.name], fitting.requirements.pins(shaft.name)
    clips = replace(seen.clips, nuts=(shaft.has_nut(-1), shaft.has_nut(1)))
    shaft_kg = 6.2e-6 * (shaft.body_diameter_mm or 0) ** 2 * seen.rating.length_mm
    earlier = list(map(partial(_earlier, fitting), places))
    shimming = seen.duty.shimming  # shims cannot hold a preload in a housing that outgrows its shaft
    duty = replace(seen.duty, shimming=replace(shimming, is_sprung=pins.get("sprung", shimming.hot_strain > 0)))
    try:
        return closest_bearings(earlier, stocks, places, duty, clips, shaft_kg, _locating(bearings) | pins)
    except RetainerFails as error:
        side = shaft.side_of(error.element)
        takes_nuts = fitting.requirements.joints.clamped_gears or fitting.design.on(shaft, Synchronizer)
        if not takes_nuts or shaft.has_nut(side) or RETAINERS[side] in pins:
            raise
        fitting.nuts[shaft.name].add(side)
        return _pair(fitting, with_choices(shaft, {RETAINERS[side]: "nut"}), bearings, stocks, places)


def _earlier(fitting: Fitting, place: Place) -> BearingData | None:
    """In an update, the bearing that was there, if it still fits."""
    if fitting.is_update and (designation := fitting.requirements.earlier(place.name).get("designation")):
        data = fitting.requirements.library.bearing(designation, f"{place.name}_designation")
        return data if place.least_bore <= data.bore_mm <= place.most_bore else None
    return None


def _stock(fitting: Fitting, bearing: Bearing) -> Stock:
    if pinned := fitting.requirements.pins(bearing.name).get("designation"):
        return Stock([fitting.requirements.library.bearing(pinned, f"{bearing.name}_designation")])
    if bearing.holds is None:
        return fitting.stock
    able = [data for data in fitting.stock.bearings if data.ribs in _RIBS_FOR[bearing.holds]]
    if not able:
        raise NoDesignError(f"[fixed] {bearing.name}_holds: no bearing of the [bearings] types does that. Add one.")
    return Stock(able)


def _place(fitting: Fitting, bearing: Bearing, shaft: Shaft, side: int, passes_over: float) -> Place:
    collar = shaft.stack.index(COLLAR)
    first, last = sorted((collar, shaft.stack.index(bearing.name)))
    inside, own_side = shaft.stack[first + 1 : last], shaft.side_of(bearing.name)
    stacked = len(shaft.stack[:collar] if own_side < 0 else shaft.stack[collar + 1 :]) - 1
    pins = [fitting.requirements.pins(f"{name}_{kind}") for name in inside for kind in JOINT_TYPES]
    bores = [p.get("diameter_mm") or (p.get("teeth", math.inf) - 2.2) * p.get("module_mm", math.inf) for p in pins]
    steps = 0.0
    for name in inside[::-own_side]:
        if fitting.design.is_loose(name):
            bores.append(thickest_seat(fitting.design, fitting.flows, name) - steps)
        steps += _LEAST_SPLINE_STEP_MM * isinstance(fitting.design.by_name[name], Synchronizer)
    held = fitting.design.data_of(bearing).bore_mm if fitting.round > FREE_ROUNDS + 1 else 0
    place = Place(
        bearing.name,
        max(fitting.floors.get(bearing.name, 0), passes_over, held),
        min(bores, default=math.inf),
        stacked,
    )
    if fitting.arrangement is None:
        return place
    seat, axes, room = fitting.arrangement.seats[bearing.name], fitting.train.axes, math.inf
    for name, other in fitting.arrangement.seats.items():
        home, element = fitting.design.shaft_of[name], fitting.design.by_name[name]
        width = element.face_width_mm if isinstance(element, Gear) else other.length
        if home == shaft.name or abs(other.centre - seat.x) > (width + seat.length) / 2 + 1:
            continue
        across = 2 * fitting.train.gears[name].form.tip_radius if isinstance(element, Gear) else other.shoulder
        across = fitting.design.data_of(element).outside_mm if isinstance(element, Bearing) else across
        gap = fitting.between_bores if isinstance(element, Bearing) else fitting.requirements.shafts.min_clearance_mm
        room = min(room, 2 * (abs(axes[home] - axes[shaft.name]) - gap) - across)
    room = min(room, room_in_case(fitting.arrangement, bearing.name, side)) if fitting.design.housing else room
    slope = fitting.seen[shaft.name].rating.running_slopes[bearing.name] / 1000
    return replace(
        place, most_outside=room, inner_face=seat.face(-side), slope=slope, is_stiffest=shaft.name in fitting.stiffest
    )


def _locating(bearings: list[Bearing]) -> dict[str, str]:
    """As far as their fixed `holds` decide it."""
    left, right = (bearing.holds for bearing in bearings)
    if left == "both" or right == "none":
        return {"locating_bearing": "left"}
    return {"locating_bearing": "right"} if right == "both" or left == "none" else {}
