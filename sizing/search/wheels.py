"""The lightest web, rim and hub that keep a wheel's flanks in line under the thrust of its helix."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from sizing.arrangement.seats import Seat
from sizing.arrangement.train import PlacedGear
from sizing.arrangement.wheel_bodies import LEAST_RECESS_MM, bodies_on, outside_of_hub
from sizing.assessment import check
from sizing.assessment.result import Result
from sizing.assessment.wheels import WheelDuty, wheel_duty
from sizing.base.arrays import Floats, round_up
from sizing.base.checks import all_met
from sizing.base.errors import ChoiceError
from sizing.gears.blank import gear_blank, is_worth_a_web, rim_bore, usual_web
from sizing.gears.rating import overload
from sizing.gears.wheel_body import WheelBody
from sizing.model.design import Gear, Mesh
from sizing.model.elements import BODY_KEYS

# A helix slope makes up for the tilt at one load only. So the gap that the body opens is held to this share of the
# deflection of the teeth, whose stiffness is taken to be a usual one
_MOST_GAP, _MESH_STIFFNESS_N_MM2 = 0.35, 20_000
_SPARE_GAPS, _WITH_RESERVE = (3.0, 1.0), 0.8  # which are tried where teeth use no more than this of their strength
_WEB_STEPS = 1.2 ** np.arange(7)
_RIM_STEPS, _HUB_STEPS = (1, 1.5), (1, 1.2)
Option = tuple[float, float, float]  # a web, a rim and a hub


def _options(gear: Gear, placed: PlacedGear, seat: Seat) -> list[Option]:
    """What the gear has is fixed. A hub that stands out stays as slim as usual."""
    root, face, hub = placed.root_diameter, gear.face_width_mm, outside_of_hub(gear.hub_diameter_mm, placed, seat)
    rim = round_up((root - rim_bore(root, placed.depth)).item() / 2, 0.5)
    webs = [gear.web_mm] if gear.web_mm else np.unique(np.round(usual_web(root, face) * _WEB_STEPS)).tolist()
    rims = [gear.rim_mm] if gear.rim_mm else [round_up(rim * step, 0.5) for step in _RIM_STEPS]
    hubs = [hub] if gear.hub_diameter_mm or seat.length > face else [round_up(hub * step) for step in _HUB_STEPS]
    if seat.case:
        rims, hubs = rims[:1], [2 * seat.case.flange_radius]

    def has_room(web: float, rim: float, hub: float) -> bool:
        if seat.case or gear.web_mm or gear.rim_mm:
            return web < face and root - 2 * rim >= hub + 2 * LEAST_RECESS_MM * (not seat.case)
        return bool(is_worth_a_web(face, web, root - 2 * rim, hub))

    return [option for option in product(webs, rims, hubs) if has_room(*option)]


def _gap(body: WheelBody, tilt: Floats, placed: PlacedGear) -> Floats:
    """Over the teeth's deflection: tilt F_a b sin(alpha) over F / (b c), in which the load cancels."""
    thrust = math.tan(placed.form.beta) * math.sin(placed.form.alpha_n)
    return tilt * thrust * body.face**2 * _MESH_STIFFNESS_N_MM2


def _earlier_option(gear: Gear, placed: PlacedGear, seat: Seat, earlier: Mapping[str, Any]) -> list[Option]:
    """If there was one, and it still has room."""
    with suppress(ChoiceError):
        if "web_mm" in earlier:
            kept: dict[str, Any] = {key: getattr(gear, key) or earlier.get(key) for key in BODY_KEYS}
            return _options(replace(gear, **kept), placed, seat)[:1]
    return []


def with_body(
    gear: Gear, placed: PlacedGear, seat: Seat, duty: WheelDuty, earlier: Mapping[str, Any], most_gap: float = _MOST_GAP
) -> Gear:
    """`gear` has only its fixed choices. The earlier ones stay while they serve. Where no web does, it is solid."""
    face, is_fixed = gear.face_width_mm, bool(gear.web_mm or gear.rim_mm)
    if not is_fixed and gear_blank(placed.root_diameter, placed.depth, face, seat.opening).web == face:
        return gear
    kept = _earlier_option(gear, placed, seat, earlier)
    if not (options := kept + _options(gear, placed, seat)) or (earlier.get("web_mm") == face and not is_fixed):
        return replace(gear, web_mm=gear.web_mm or face)
    web, rim, hub = np.array(options).T
    body = bodies_on(seat, placed, face, web, placed.form.root_radius - rim, hub / 2)
    bent = duty.bent(body)
    is_strong = all_met([*duty.web_criteria(body, bent), *duty.hub_criteria(body, seat)])
    serves = is_strong & (_gap(body, bent.tilt, placed) <= most_gap)
    if not (serves.any() or is_fixed):
        return replace(gear, web_mm=face)
    spared = (face - web) * (body.rim_radius**2 - body.hub_radius**2)
    spared[: len(kept)] = np.inf
    best = np.where(serves, spared, -1).argmax() if serves.any() else np.lexsort((bent.tilt, ~is_strong))[0]
    web_mm, rim_mm, hub_mm = options[best]
    return replace(gear, web_mm=web_mm, rim_mm=rim_mm, hub_diameter_mm=None if seat.case else hub_mm)


def _lighter_bodies(result: Result, gears: Sequence[Gear], most_gap: float) -> Iterator[Gear]:
    design, arrangement = result.design, result.arrangement
    for gear in gears:
        pins, earlier = design.requirements.pins(gear.name), design.requirements.earlier(gear.name)
        free: dict[str, Any] = {key: pins.get(key) for key in BODY_KEYS}
        placed, seat = arrangement.train.gears[gear.name], arrangement.seats[gear.name]
        duty = wheel_duty(design, arrangement.train, result.flows, gear)
        lighter = with_body(replace(gear, **free), placed, seat, duty, earlier, most_gap)
        if lighter.web_mm and gear.web_mm and lighter.web_mm < gear.web_mm:
            yield lighter


def lightened(result: Result) -> Result:
    """A passing design with thinner webs under the teeth that have strength to spare, if it passes with those too."""
    design = result.design
    loaded = {
        gear
        for mesh in design.all(Mesh)
        if any(overload(flank).item() > _WITH_RESERVE for flank in result.meshes[mesh.name].flanks.values())
        for gear in mesh.gears
    }
    spare = [gear for gear in design.all(Gear) if gear.web_mm and gear.name not in loaded]
    for most_gap in _SPARE_GAPS:
        gears = list(_lighter_bodies(result, spare, most_gap))
        if gears and (lighter := check(design.with_elements(*gears))).passed:
            return lighter
    return result
