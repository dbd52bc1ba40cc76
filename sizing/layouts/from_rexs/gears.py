"""Each gear with its place, its rack, its tips, its body and its joint to the shaft."""

import math
from itertools import takewhile
from typing import Any

from sizing.base.errors import ChoiceError
from sizing.gears.blank import LEAST_RIM
from sizing.gears.geometry import ADDENDUM
from sizing.joints.key import LENGTHS, key_section
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.flanks import pressure_angle, tip_chamfer
from sizing.layouts.from_rexs.frames import Axes
from sizing.layouts.from_rexs.links import CLUTCH, JOINTS
from sizing.layouts.from_rexs.meshes import Teeth
from sizing.layouts.from_rexs.mounting import Mount, Mounting
from sizing.layouts.from_rexs.own import CASE_DEPTH, ELEMENT_KEYS, PREFIX, stated_own
from sizing.layouts.from_rexs.ranges import within_range
from sizing.layouts.from_rexs.shafts import Outlines, Step
from sizing.model.elements import Gear, PressFit
from sizing.reading.rexs.component import Component

_LEAST_LANDS_MM = 0.5
_KEY_LANDS_MM = 2  # between a keyway and the two ends of its seat, besides the fillet
_SPLINE_ANGLES_DEG = (30.0, 37.5, 45.0)
_SPLINE_DEPTH = 3  # modules, on the diameter: a section may lie anywhere from the tips to the roots
_USUAL_JOINTS = {
    "cut": "it is cut on its shaft, as it has too little rim for a bore.",
    "key": "it has no joint, so it gets the longest standard key that fits, which is not checked.",
    "press_fit": f"it has no joint and no room for a key, so it gets a press fit {PressFit.fit}, which is not checked.",
}


def _tip_diameter(draft: Draft, gear: Component, teeth: Teeth) -> float | None:
    tip = gear.positive("tip_diameter", "mm")
    if tip and abs(tip - teeth.diameter - 2 * teeth.m_n * (ADDENDUM + teeth.shift)) < 2 * teeth.m_n:
        return tip
    if tip:
        draft.drop(f"its tip_diameter of {tip:g} mm, which such teeth cannot have.", gear)
    draft.assume("its tips are those of rack A of ISO 53, shortened to keep the clearance.", gear)
    return None


def _stated_sizes(draft: Draft, gear: Component) -> dict[str, float | None]:
    """Those that the file has, of the chamfer, the case and the body."""
    sizes = {
        "tip_chamfer_mm": tip_chamfer(draft, gear),
        CASE_DEPTH: gear.positive("depth_of_case_hardening_at_550_hv", "mm"),
    }
    for body in draft.model.parts(gear, "gear_body")[:1]:
        sizes |= {f"{part}_mm": body.positive(f"gear_body_{part}_thickness", "mm") for part in ("web", "rim")}
        if not sizes["web_mm"]:
            draft.assume("its gear_body has no web thickness, so it gets a usual body.", gear)
    return {key: within_range(draft, gear, key, size) for key, size in sizes.items() if size is not None}


def _usual_joint(teeth: Teeth, step: Step, seat_length: float) -> str:
    largest_bore = teeth.root_diameter - 2 * LEAST_RIM * (ADDENDUM + teeth.dedendum) * teeth.m_n
    if step.diameter > largest_bore:
        return "cut"
    try:
        key = key_section(step.diameter)
    except ChoiceError:
        return "press_fit"
    has_rim = 2 * math.hypot(step.diameter / 2 + key.hub_depth_mm, key.width_mm / 2) <= largest_bore
    has_wall = step.diameter - step.bore > 2 * key.shaft_depth_mm + 2
    lands = _KEY_LANDS_MM + 0.025 * step.diameter
    has_length = any(key.width_mm < length <= seat_length - lands for length in LENGTHS)
    return "key" if has_rim and has_wall and has_length else "press_fit"


def _key_sizes(draft: Draft, joint: Component, seat_length: float) -> dict[str, Any]:
    length = joint.positive("length_of_feather_key", "mm")
    count = {"count": 2} if joint.positive("number_of_keys") == 2 else {}
    what = "two keys, 120 deg apart" if count else "one key"
    draft.assume(f"it is {what}, with the section that DIN 6885-1 gives its shaft.", joint)
    if length and length <= seat_length - _LEAST_LANDS_MM:
        return count | {"length_mm": length}
    draft.assume("it has no length that fits its seat, so it gets the longest standard one that does.", joint)
    return count


def _fit(draft: Draft, joint: Component) -> dict[str, Any]:
    hole, shaft = joint.text("casing_bore_tolerance_class"), joint.text("shaft_tolerance_class")
    own = stated_own(joint, "fit", "mounting")
    if hole and shaft:
        return own | {"fit": f"{hole}/{shaft}"}
    if "fit" in own:
        return own
    draft.assume(f"it has no tolerance classes, so it is a cylindrical fit {PressFit.fit}.", joint)
    return {}


def _spline_sizes(draft: Draft, joint: Component, step: Step) -> dict[str, Any]:
    for teeth in draft.model.related("stage", "stage", joint, "gear_1"):
        count, module = teeth.positive("number_of_teeth"), teeth.positive("normal_module", "mm")
        if count and module and -1 < count + 1 - step.diameter / module < _SPLINE_DEPTH:
            angle = pressure_angle(draft, teeth)
            angle = angle if angle in _SPLINE_ANGLES_DEG else _SPLINE_ANGLES_DEG[0]
            draft.assume(f"it is a spline of {angle:g} deg with no profile shift, along the whole step.", joint)
            return {"teeth": count, "module_mm": module, "pressure_angle_deg": angle}
    draft.assume("it has no teeth that suit its step, so it gets a usual spline along the whole of that.", joint)
    return {}


def add_joint(draft: Draft, gear: Component, joint: Component, step: Step, seat_length: float) -> None:
    """Of a gear, or of the load at an end."""
    kind = JOINTS[joint.type]
    if kind == "key":
        sizes = _key_sizes(draft, joint, seat_length)
    else:
        sizes = _fit(draft, joint) if kind == "press_fit" else _spline_sizes(draft, joint, step)
    if sizes:
        draft.add(kind, joint, f"{draft.name(gear)}_{kind}", part=draft.name(gear), **sizes)


def _joint_keys(
    draft: Draft, gear: Component, mount: Mount, teeth: Teeth, step: Step, seat_length: float
) -> dict[str, Any]:
    """A joint beyond a clutch is that of the clutch's hub."""
    own = takewhile(lambda component: component.type != CLUTCH, (link.component for link in mount.links))
    if joint := next((component for component in own if component.type in JOINTS), None):
        add_joint(draft, gear, joint, step, seat_length)
        return {"joint": JOINTS[joint.type]}
    usual = _usual_joint(teeth, step, seat_length)
    draft.assume(_USUAL_JOINTS[usual], gear)
    return {"joint": usual, "joint_is_assumed": usual != "cut" or None}


def add_gears(draft: Draft, cut: dict[Component, Teeth], mounting: Mounting, shafts: Outlines, axes: Axes) -> None:
    for gear, teeth in cut.items():
        mount, x, face = mounting.gears[gear], axes.gear_x(gear, mounting), gear.required("face_width", "mm")
        step = shafts[mount.shaft].step_at(x)
        own = stated_own(gear, *ELEMENT_KEYS[Gear], CASE_DEPTH)
        half = max(face, gear.positive(f"{PREFIX}hub_length_mm") or 0) / 2
        length = min(x + half, step.end) - max(x - half, step.start)
        draft.add(
            "gear",
            gear,
            shaft=draft.name(mount.shaft),
            x_mm=x,
            teeth=teeth.count,
            face_width_mm=face,
            profile_shift=round(teeth.shift, 9) + 0.0,
            tip_diameter_mm=_tip_diameter(draft, gear, teeth),
            shifted=bool(mount.clutches) or None,
            rack_dedendum=teeth.rack_dedendum,
            rack_root_radius=teeth.rack_root_radius,
            **(own | _stated_sizes(draft, gear)),
            **(
                {"joint": "loose"} if gear in mounting.on_pins else _joint_keys(draft, gear, mount, teeth, step, length)
            ),
        )
        if mount.clutches:
            draft.drop("its clutch. It is built with a fixed joint, and carries torque only where it is engaged.", gear)
