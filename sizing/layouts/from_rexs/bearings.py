"""Where each bearing sits, and in which directions it stops its shaft."""

from dataclasses import dataclass

from sizing.layouts.from_rexs.bearing_data import bearing_keys
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.links import BEARINGS, Link, links_of
from sizing.layouts.from_rexs.matching import designations_in
from sizing.layouts.from_rexs.mounting import Mounting
from sizing.layouts.from_rexs.own import ELEMENT_KEYS, SETTING_KEYS, stated_own
from sizing.layouts.from_rexs.shafts import Outline, Outlines
from sizing.library.designations import parts_of
from sizing.model.design import Bearing
from sizing.reading.rexs.component import Component

_ABSORPTION = "axial_force_absorption"
_STOPS = {"no_direction": set[int](), "negative": {-1}, "positive": {1}, "both_directions": {-1, 1}}
_HOLDS = {(): "none", (-1,): "left", (1,): "right", (-1, 1): "both"}
CLEARANCES = {"C0": "CN", "C3": "C3", "C4": "C4", "C5": "C5"}
_ONE_WAY = ("tapered", "angular")
_FLOATING = ("needle", "radial_roller", "cylindrical", "slide", "plain")


@dataclass
class _Support:
    bearing: Component
    x: float
    stops: set[int] | None  # the directions along X; None where the file does not say
    around: Outline | None  # the shaft in whose bore it sits


def _is_of(bearing: Component, words: tuple[str, ...]) -> bool:
    named = designations_in(bearing.text("catalogue_designation") or bearing.text("name"))
    kinds = (bearing.type, bearing.text("bearing_type"), *(designation.type or "" for designation in named))
    return any(word in kind for word in words for kind in kinds)


def _absorbed(component: Component, key: str) -> set[int] | None:
    text = component.text(key).lower()
    if text and text not in _STOPS:
        raise component.error(f"{text!r:.40} is not an option. Use one of: {', '.join(_STOPS)}.", key)
    return _STOPS.get(text)


def _stops(draft: Draft, link: Link, outline: Outline) -> set[int] | None:
    """The file gives the directions in which the inner part is stopped, along the bearing's own u axis.

    A bearing of one row holds no more than that row can.
    """
    bearing, shaft = link.component, outline.component
    stops, rows = _absorbed(bearing, _ABSORPTION), draft.model.parts(bearing, "rolling_bearing_row")
    if (
        len(rows) == 1
        and stops in (None, {-1, 1})
        and len(row := _absorbed(rows[0], f"{_ABSORPTION}_of_row") or ()) == 1
    ):
        stops = set(row)
    if stops is None:
        return None
    sense = outline.axes.sense_of(bearing, shaft) * (1 if shaft is link.inner else -1)
    return {sense * direction for direction in stops}


def _support(draft: Draft, link: Link, outline: Outline, around: Outline | None) -> _Support:
    bearing, x = link.component, outline.axes.link_x(link, outline.component)
    outside = bearing.positive("outer_diameter", "mm")
    if outline.component is link.outer:
        if bearing.type != "concept_bearing" or (outside and outside <= outline.step_at(x).diameter):
            problem = f"its outer ring turns with {link.outer}, about a fixed pin."
            raise bearing.error(f"{problem} Gearbridge needs the shaft as inner_part: model it so.")
        draft.assume("the shaft is its outer_part, and is taken to be inside it all the same.", bearing)
    if bearing.number("preload_distance", "mum"):
        draft.drop("its preload_distance. It is rated with no preload.", bearing)
    return _Support(bearing, x, _stops(draft, link, outline), around)


def _fill_in_stops(draft: Draft, supports: list[_Support]) -> None:
    """One-way bearings stand face to face, and otherwise the first that can locates the shaft."""
    unstated = [support for support in supports if support.stops is None]
    for support in sorted(unstated, key=lambda support: not _is_of(support.bearing, _ONE_WAY)):
        free = {-1, 1}.difference(*(other.stops or () for other in supports))
        if _is_of(support.bearing, _ONE_WAY):
            support.stops = free if len(free) == 1 else {-1 if support is supports[0] else 1}
        else:
            support.stops = set() if _is_of(support.bearing, _FLOATING) else free
        holds = _HOLDS[tuple(sorted(support.stops))]
        draft.assume(f'it has no {_ABSORPTION}, so it gets holds = "{holds}".', support.bearing)


def _radial_supports(draft: Draft, supports: list[_Support]) -> list[_Support]:
    """The nearest radial bearing stands in for one that takes only thrust."""

    def is_radial(bearing: Component) -> bool:
        stated = bearing.flag("radial_force_absorption")
        return not bearing.text("bearing_type").startswith("axial_") if stated is None else stated

    radial = [support for support in supports if is_radial(support.bearing)]
    for thrust in (support for support in supports if radial and support not in radial):
        nearest = min(radial, key=lambda support: abs(support.x - thrust.x))
        nearest.stops = (nearest.stops or set()) | (thrust.stops or set())
        text = f"this thrust bearing is not built or rated. Its load goes into {draft.name(nearest.bearing)}."
        draft.drop(text, thrust.bearing)
    return radial


def _clearance(draft: Draft, bearing: Component, designation: str) -> str | None:
    """A class in the designation comes first. The play of a one-way bearing comes from its setting."""
    stated = bearing.text("radial_clearance_class").upper()
    if not stated or _is_of(bearing, _ONE_WAY):
        return None
    if named := [own for own in CLEARANCES.values() if own in parts_of(designation)[1]]:
        if CLEARANCES.get(stated, stated) not in named:
            draft.drop(f"its radial_clearance_class {stated:.20}, as its designation names {named[0]}.", bearing)
        return None
    if stated not in (*CLEARANCES, "CN"):
        problem = f"its radial_clearance_class {stated:.20}. It is rated as CN, the tightest that Gearbridge has"
        draft.drop(f"{problem}, so its running clearance may be TOO HIGH.", bearing)
    return CLEARANCES.get(stated, "CN")


def _add_setting(draft: Draft, shaft: Component, supports: list[_Support]) -> None:
    element = draft.element("shaft", shaft)
    element |= stated_own(shaft, *SETTING_KEYS)
    if preload := max((abs(support.bearing.number("preload_force", "N") or 0.0) for support in supports), default=0):
        element["preload_n"] = preload
        how = "" if element.get("sprung") else " An opposed pair is shimmed to run with at least that."
        draft.assume(f"all its bearings are preloaded with {preload:g} N.{how}", shaft)


def _add_bearing(draft: Draft, outline: Outline, support: _Support) -> None:
    stops, around = tuple(sorted(support.stops or ())), support.around
    bore_around = around.step_at(support.x).bore if around else 0.0
    keys = bearing_keys(draft, support.bearing, outline.step_at(support.x).diameter, len(stops), bore_around)
    keys |= stated_own(support.bearing, *ELEMENT_KEYS[Bearing])
    keys["clearance"] = _clearance(draft, support.bearing, keys["designation"])
    inside = draft.name(around.component) if around else None
    shaft = draft.name(outline.component)
    draft.add("bearing", support.bearing, shaft=shaft, x_mm=support.x, holds=_HOLDS[stops], inside=inside, **keys)
    if around:
        gears = (gear for gear in draft.content["gear"].values() if gear["shaft"] == shaft)
        nearest = min(gears, key=lambda gear: abs(gear["x_mm"] - support.x))
        if nearest["joint"] != "cut":
            nearest.setdefault("retainer", "none")  # a spacer from it to the bearing would run into the other shaft


def _add_cages(draft: Draft, gear: Component, cages: list[Link], pin: Outline) -> None:
    first = cages[0].component
    keys = bearing_keys(draft, first, pin.steps[0].diameter, 0, 0.0)
    draft.add("bearing", first, f"{draft.name(gear)}_bearing", gear=draft.name(gear), **keys)
    draft.assume(f"it turns on two bearings like {first}, one at each end of its hub.", gear)


def add_bearings(draft: Draft, mounting: Mounting, shafts: Outlines) -> None:
    supports: dict[Component, list[_Support]] = {shaft: [] for shaft in shafts}
    for link in links_of(draft.model, *BEARINGS):
        shaft = next((side for side in link.sides if side in shafts), None)
        if shaft and link.other(shaft) not in mounting.sleeves:
            other = link.other(shaft)
            supports[shaft].append(_support(draft, link, shafts[shaft], shafts.get(other)))
            if other.type == "shaft" and other not in shafts:
                draft.assume(f"it sits in the casing, in place of {other}.", link.component)
    for shaft, of_shaft in supports.items():
        of_shaft.sort(key=lambda support: support.x)
        _fill_in_stops(draft, of_shaft)
        for support in _radial_supports(draft, of_shaft):
            _add_bearing(draft, shafts[shaft], support)
        _add_setting(draft, shaft, of_shaft)
    placed = {support.bearing for of_shaft in supports.values() for support in of_shaft}
    for gear, cages in mounting.on_pins.items():
        if cages[0].inner in shafts:
            _add_cages(draft, gear, cages, shafts[cages[0].inner])
            placed.update(cage.component for cage in cages)
    for bearing in (bearing for bearing in draft.model.all(*BEARINGS) if bearing not in placed):
        draft.drop("it is not built or rated, as it carries none of the shafts that are.", bearing)
