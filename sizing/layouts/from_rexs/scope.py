"""What a model may hold: the kinds of stage that are refused, and the components that are left unread."""

import re
from collections import defaultdict

from sizing.base.errors import InputError
from sizing.layouts.custom.entering import MOST_ELEMENTS
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.links import BEARINGS, COUPLINGS
from sizing.layouts.from_rexs.own import is_signed_slope
from sizing.reading.rexs.limits import check_count
from sizing.reading.rexs.versions import KNOWN_VERSIONS

ONLY_PARALLEL = "Gearbridge reads external spur and helical gears on parallel shafts. Export those stages alone."
NOT_CUT = "the notch is neither cut nor rated, so the shaft's safeties may be TOO HIGH."
_REFUSED = {
    "a planetary stage": ("planetary_stage", "planet_carrier"),
    "a bevel stage": ("bevel_stage", "bevel_gear"),
    "a worm stage": ("worm_stage", "worm_gear", "worm_wheel"),
    "an internal gear": ("ring_gear",),
    "a general stage, which has no teeth": ("general_stage", "general_gear"),
}
_ELEMENTS = ("shaft", "cylindrical_gear", "cylindrical_stage", "external_load", *BEARINGS, *COUPLINGS)
_READ = (
    *_ELEMENTS,
    *(
        "gear_unit",
        "gear_casing",
        "root",
        "shaft_section",
        "shaft_shoulder",
        "shaft_shoulder_with_undercut",
        "material",
        "lubricant",
    ),
    *("cylindrical_gear_flank", "cylindrical_stage_gear_data", "cylindrical_gear_manufacturing_settings"),
    *("rack_shaped_tool", "helix_crowning", "tip_relief", "rolling_bearing_row", "gear_body"),
    *("involute_spline_gear_shaft", "involute_spline_gear_hub", "involute_spline_gear_flank", "rectangular_groove"),
)
_NO_LOSS = re.compile(  # labels, and second statements of a position
    r"name|manufacturer|\w+_vector|reference_component_for_position|u_coordinate_on_shaft_outer_side"
    r"|rotating_angle_around_neg_u_axis|number_of_gears|gear_shift_index|defines_speed|flag_\w+|custom_\w+"
)
_MOST_LISTED = 20
_NOTCHES = ("groove", "notch", "transverse_bore", "undercut")
_MODIFICATIONS = ("relief", "slope", "crowning", "twist", "deviation", "modification")


def check_scope(draft: Draft) -> None:
    model, problems = draft.model, []
    for what, types in _REFUSED.items():
        if found := next((component for kind in types for component in model.all(kind)), None):
            problems.append(f"{found.place()}: this is {what}. {ONLY_PARALLEL}")
    if problems:
        raise InputError(problems[0] if model.all("planetary_stage") else "\n".join(problems))
    if not model.all("cylindrical_stage"):
        raise InputError(f"{model.source}: it has no cylindrical_stage. Export a model with at least one gear pair.")
    if len(units := model.all("gear_unit")) != 1:
        raise InputError(f"{model.source}: it has {len(units)} components of type gear_unit. Give it one.")
    check_count(model.source, len(model.all(*_ELEMENTS)), MOST_ELEMENTS, "shafts, gears, stages, bearings and loads")
    if model.version not in (*KNOWN_VERSIONS, "2.0"):
        draft.assume(f"Version {model.version!r:.20} is unknown. It is read like 1.0 to {KNOWN_VERSIONS[-1]}.")
    if model.broken_relations:
        draft.drop(f"Relations to components that the file does not have: {model.broken_relations}.")
    if model.spectra > 1:
        draft.drop("Every load spectrum but the first.")


def _consequence(kind: str) -> str:
    if any(word in kind for word in _NOTCHES) and "bearing" not in kind:
        return NOT_CUT
    if any(word in kind for word in _MODIFICATIONS):
        return "the flanks are rated without this modification, which may help or harm them."
    return f"Gearbridge does not read a {kind}."


def note_unread(draft: Draft) -> None:
    for component in draft.model.components.values():
        if component.type not in _READ and not is_signed_slope(component):
            draft.drop(_consequence(component.type), component)
    _note_attributes(draft)


def _note_attributes(draft: Draft) -> None:
    """Of the components that were read, type by type."""
    unread: dict[str, set[str]] = defaultdict(set)
    for component in (component for component in draft.model.all(*_READ) if component.asked):
        left = (key for case in draft.model.in_cases(component) for key in case.unread())
        unread[component.type].update(key for key in left if not _NO_LOSS.fullmatch(key))
    for kind, keys in unread.items():
        if keys:
            more = f" and {len(keys) - _MOST_LISTED} more" if len(keys) > _MOST_LISTED else ""
            draft.drop(f"These attributes of a {kind}: {', '.join(sorted(keys)[:_MOST_LISTED])}{more}.")
