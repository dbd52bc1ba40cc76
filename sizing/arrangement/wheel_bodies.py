"""The hub, web and rim of a gear, as its choices or else the usual proportions give them."""

import numpy as np

from sizing.arrangement.seats import Seat
from sizing.arrangement.train import PlacedGear
from sizing.base.arrays import Floats, round_down, round_up, single
from sizing.base.errors import ChoiceError
from sizing.gears.blank import Blank, gear_blank, hub_diameter, rim_bore, usual_web
from sizing.gears.wheel_body import WheelBody
from sizing.model.design import Gear

LEAST_HUB_WALL_MM = 2.0
LEAST_RECESS_MM = 2.0  # radially, between the hub and the rim


def outside_of_hub(chosen: float | None, placed: PlacedGear, seat: Seat) -> float:
    """The hub's diameter. Where it stands out of a small gear, it stays under the roots."""
    most = placed.root_diameter - 1
    if chosen is None:
        return min(float(hub_diameter(seat.opening)), most)
    least = max(seat.opening, seat.diameter + 2 * seat.fillet) + 2 * LEAST_HUB_WALL_MM
    if not least <= chosen <= most:
        sizes = f"Use {round_up(least):g} to {round_down(most):g} mm, or leave" if least <= most else "Leave"
        problem = f"the hub must lie between the bore and the roots. {sizes} it empty."
        raise ChoiceError(f"{seat.name}_hub_diameter_mm", problem, (seat.parameter,))
    return chosen


def blank_of(gear: Gear, placed: PlacedGear, seat: Seat) -> Blank:
    """Raises ChoiceError if the hub and the rim leave no room for the web."""
    root, face = placed.root_diameter, gear.face_width_mm
    if seat.case:
        web, rim = seat.case.web, seat.case.ring.rim_bore
    else:
        usual = usual_web(root, face) if gear.rim_mm else gear_blank(root, placed.depth, face, seat.opening).web
        web = gear.web_mm or float(usual)
        rim = root - 2 * gear.rim_mm if gear.rim_mm else float(rim_bore(root, placed.depth))
    if seat.kind == "cut" or web >= face:
        return Blank(np.array(seat.opening), np.array(face))
    if not seat.case and rim < outside_of_hub(gear.hub_diameter_mm, placed, seat) + 2 * LEAST_RECESS_MM:
        problem = f"the hub and the rim leave no room for a web. Make those thinner, or use {face:g} mm: a solid disc."
        raise ChoiceError(f"{gear.name}_web_mm", problem, (f"{gear.name}_rim_mm", f"{gear.name}_hub_diameter_mm"))
    return Blank(np.array(rim), np.array(web))


def bodies_on(seat: Seat, placed: PlacedGear, face: float, web: Floats, rim: Floats, hub: Floats) -> WheelBody:
    """With each of these webs, between the radii of a rim and a hub.

    The hub of a ring gear is the flange that it is bolted to, and the two bend as plates that lie side by side.
    """
    pitch = max(placed.form.pitch_radius, placed.form.root_radius + placed.depth / 4)
    bore, length = (seat.opening if seat.cage else seat.diameter) / 2, np.array([seat.length])
    if seat.case:
        left, right = seat.case.flange
        bore, length = seat.case.radius, np.cbrt((right - left) ** 3 + web**3)
    return WheelBody(np.array([bore]), hub, rim, np.array([pitch]), length, web, np.array([face]))


def wheel_body_of(gear: Gear, placed: PlacedGear, seat: Seat) -> WheelBody:
    """Of one that is not cut on its shaft. A solid disc is divided half way to its roots."""
    blank, face = blank_of(gear, placed, seat), gear.face_width_mm
    hub = seat.case.flange_radius if seat.case else outside_of_hub(gear.hub_diameter_mm, placed, seat) / 2
    rim = blank.rim_bore / 2 if blank.web < face else (hub + placed.form.root_radius) / 2
    return bodies_on(seat, placed, face, single(blank.web), single(rim), single(hub))
