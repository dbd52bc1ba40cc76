"""The keys that say what a bearing is: its own ratings, the catalogue's, or none."""

import math
import re
from dataclasses import dataclass
from typing import Any

from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.links import PLAIN_BEARINGS
from sizing.layouts.from_rexs.matching import Designation, designations_in, has_sizes, of_size
from sizing.layouts.from_rexs.own import PREFIX, UNRATED, stated_own
from sizing.library.catalogue import BearingData, shipped_bearings
from sizing.reading.rexs.component import Component

Keys = dict[str, Any]
TYPES = {
    "radial_grooved_ball_bearing": "deep_groove_ball",
    "angular_contact_ball_bearing": "angular_contact_ball",
    "four_point_contact_ball_bearing": "four_point_ball",
    "radial_roller_bearing": "cylindrical_roller",
    "radial_needle_roller_bearing": "needle_roller",
    "radial_tapered_roller_bearing": "tapered_roller",
    "radial_spherical_roller_bearing": "spherical_roller",
    "radial_self_aligning_roller_bearing": "spherical_roller",
}
_DIRECTIONS = {"tapered_roller": (1,), "angular_contact_ball": (1,), "needle_roller": (0,), "needle_cage": (0,)}
_ROLLER_FORMS = ("NU", "NJ", "NUP")  # by the directions in which they hold
_ANGULAR_DEG = 40


@dataclass(frozen=True)
class _Stated:
    component: Component
    label: str
    designation: Designation | None
    type: str | None  # as Gearbridge names it, or else as the file does
    bore: float
    outside: float | None
    width: float | None


def _can_hold(kind: str | None, directions: int) -> bool:
    return directions in _DIRECTIONS.get(kind or "", (0, 1, 2))


def _stated(bearing: Component, seat_diameter: float) -> _Stated:
    """A number in its name counts as its designation only if that suits its bore."""
    label, bore = (
        bearing.text("catalogue_designation") or bearing.text("name"),
        bearing.positive("inner_diameter", "mm"),
    )
    named = (d for d in designations_in(bearing.name) if d.bore_mm and abs(d.bore_mm - (bore or seat_diameter)) < 0.01)
    designation = next(iter(designations_in(label) if label else named), None)
    kind: str | None = TYPES.get(bearing.text("bearing_type"), bearing.text("bearing_type")) or None
    if bearing.type in PLAIN_BEARINGS:
        kind, designation = "plain bearing", None
    if designation and (kind is None or (kind, designation.type) == ("needle_roller", "needle_cage")):
        kind = designation.type
    if designation and designation.type == kind:
        bore = bore or designation.bore_mm
    label = label or (designation.basic if designation else "")
    outside, width = bearing.positive("outer_diameter", "mm"), bearing.positive("width", "mm")
    return _Stated(bearing, label, designation, kind, bore or seat_diameter, outside, width)


def _by_designation(stated: _Stated) -> BearingData | None:
    listed = stated.designation.listed if stated.designation else None
    suits = listed and listed.type == stated.type and has_sizes(listed, stated.bore, stated.outside, stated.width)
    return listed if suits else None


def _by_size(stated: _Stated, directions: int) -> BearingData | None:
    if not (stated.outside and stated.width):
        return None
    kinds = ("needle_cage",) if stated.type == "needle_roller" else (stated.type,)
    alike = (data for kind in kinds for data in of_size(kind, stated.bore, stated.outside, stated.width))
    return next((data for data in alike if _can_hold(data.type, directions)), None)


def _form(designation: str, directions: int) -> str:
    """A cylindrical roller bearing is given the ribs that the model has it use."""
    return re.sub(r"(?i)^(NUP|NJ|NU)(?=\W?\d)", _ROLLER_FORMS[directions], designation)


def _sizes(draft: Draft, stated: _Stated, bore_around: float) -> Keys:
    """What is not stated is that of the lightest such bearing of the catalogue, or else in proportion to the bore."""
    outside, width = stated.outside or bore_around or None, stated.width
    if not (stated.outside and width):
        known = stated.type if stated.type in (*TYPES.values(), "needle_cage") else "deep_groove_ball"
        like = next(iter(of_size(known, stated.bore, outside, width)), None)
        outside = outside or (like.outside_mm if like else round(1.4 * stated.bore + 12))
        width = width or (like.width_mm if like else max(round((outside - stated.bore) / 2), 2))
        text = f"its sizes are not all stated, so it is drawn as {stated.bore:g} x {outside:g} x {width:g} mm."
        draft.assume(text, stated.component)
    return {"bore_mm": stated.bore, "outside_mm": outside, "width_mm": width}


def _contact_angle_deg(draft: Draft, bearing: Component) -> float | None:
    rows = draft.model.parts(bearing, "rolling_bearing_row")
    return abs(rows[0].number("pressure_angle", "deg") or 0.0) or None if rows else None


def _thrust_factors(draft: Draft, stated: _Stated) -> Keys:
    """ISO 281 has e = 1.5 tan(alpha) for roller bearings."""
    bearing, angle = stated.component, _contact_angle_deg(draft, stated.component)
    if stated.type == "angular_contact_ball" and angle != _ANGULAR_DEG:
        draft.assume(f"it is rated with a contact angle of {_ANGULAR_DEG} deg.", bearing)
    if stated.type not in ("tapered_roller", "spherical_roller"):
        return {}
    factors = {
        "e": bearing.positive("catalogue_value_e"),
        "Y": bearing.positive("axial_factor_y_2" if stated.type == "tapered_roller" else "axial_factor_y_1"),
    }
    if angle and not any(factors.values()):
        factors["e"] = 1.5 * math.tan(math.radians(angle))
    return {key: value for key, value in factors.items() if value}


def _own_ratings(bearing: Component) -> Keys:
    ratings = {
        "C_kN": bearing.positive("radial_dynamic_load_rating", "kN"),
        "C0_kN": bearing.positive("radial_static_load_rating", "kN"),
        "Pu_kN": bearing.positive("fatigue_limit_load", "kN"),
        "limiting_rpm": bearing.positive("limiting_speed", "1 / min"),
    }
    return {key: value for key, value in ratings.items() if value}


def _label(stated: _Stated, directions: int) -> str | None:
    """One that the catalogue lists would bring that bearing's ratings with it."""
    if not stated.label:
        return None
    return f"{_form(stated.label, directions)[:60]} (REXS)"


def _reason_not_rated(stated: _Stated, directions: int) -> str | None:
    """Why Gearbridge's rating would not hold for this bearing, whatever its load ratings."""
    if stated.type not in (None, "needle_cage", *TYPES.values()):
        return f"Gearbridge cannot rate a {stated.type:.50}"
    if not _can_hold(stated.type, directions):
        holding = ("in no direction", "one way", "both ways")[directions]
        return f"a single {stated.type} bearing cannot hold its shaft {holding}"
    if (stated.component.positive("number_of_bearing_rows") or 1) > 1 and _DIRECTIONS.get(stated.type or "") == (1,):
        return f"Gearbridge cannot rate a {stated.type} bearing of several rows"
    return None


def _is_as_listed(listed: BearingData, stated: _Stated, figures: Keys, directions: int) -> bool:
    """Then the catalogue's other figures hold too, such as its load centre."""
    is_alike = all(math.isclose(value, getattr(listed, key) or 0) for key, value in figures.items())
    is_alike = is_alike and has_sizes(listed, stated.bore, stated.outside, stated.width)
    has_ribs = listed.type != "cylindrical_roller" or listed.ribs >= directions
    return {"C_kN", "C0_kN"} <= figures.keys() and is_alike and has_ribs


def bearing_keys(draft: Draft, bearing: Component, seat_diameter: float, directions: int, bore_around: float) -> Keys:
    """`directions` counts those in which it holds its shaft. `bore_around` is that of a shaft in which it sits."""
    stated = _stated(bearing, seat_diameter)
    if reason := _reason_not_rated(stated, directions):
        draft.assume(f"it is drawn as a ball bearing and NOT RATED: {reason}.", bearing)
        return _sizes(draft, stated, bore_around) | {"designation": _label(stated, directions)}
    ratings, factors, named = _own_ratings(bearing), _thrust_factors(draft, stated), _by_designation(stated)
    same = named or next((data for data in shipped_bearings() if data.designation == stated.label), None)
    if same and _is_as_listed(same, stated, ratings | factors, directions):
        return {"designation": same.designation}
    listed = named or (None if bearing.flag(PREFIX + UNRATED) else _by_size(stated, directions))
    has_ratings, lacks_e = {"C_kN", "C0_kN"} <= ratings.keys(), stated.type in ("tapered_roller", "spherical_roller")
    is_whole = has_ratings and stated.type and (factors or not lacks_e)
    if listed and not (is_whole and stated.outside and stated.width):
        how, what = "designation" if named else "size", "other values" if ratings else "ratings"
        draft.assume(f"it has the {what} of the catalogue's {listed.designation}, matched by {how}.", bearing)
        return {"designation": _form(listed.designation, directions)} | ratings | factors
    keys = _sizes(draft, stated, bore_around) | {"designation": _label(stated, directions), "type": stated.type}
    if is_whole:
        if "Pu_kN" not in ratings:
            draft.assume("its fatigue load limit is the estimate of ISO 281.", bearing)
        return keys | ratings | factors | stated_own(bearing, "load_centre_mm")
    lacking = "type or axial factor e" if has_ratings else "load ratings"
    draft.assume(f"it is built and NOT RATED: it has no {lacking}, and the catalogue has no such bearing.", bearing)
    return keys | factors
