"""The external loads: where the torque enters and leaves, and the forces and moments on the shafts."""

import math

import numpy as np

from sizing.base.arrays import Floats
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.forces import outside_load
from sizing.layouts.from_rexs.frames import COORDINATE, SAME_PLACE_MM, Axes
from sizing.layouts.from_rexs.gears import add_joint
from sizing.layouts.from_rexs.links import JOINTS
from sizing.layouts.from_rexs.mounting import Mount, Mounting
from sizing.layouts.from_rexs.operation import Operation, body_of
from sizing.layouts.from_rexs.own import BORE_RELIEF, PREFIX, stated_own
from sizing.layouts.from_rexs.shafts import Outline, Outlines
from sizing.reading.rexs.component import Component


def _listed(vector: Floats) -> list[float] | None:
    return [round(float(part), 6) + 0.0 for part in vector] if vector.any() else None


def _joint_under(draft: Draft, hub: Mount, x: float, outline: Outline, axes: Axes) -> Component | None:
    """The key or spline of a hub whose load acts at its middle, and which lies wholly on the shaft."""
    sections = draft.model.parts(hub.body, "shaft_section")
    if len(hub.links) != 1 or len(sections) != 1:
        return None
    if JOINTS.get((joint := hub.links[0].component).type) not in ("key", "spline"):
        return None
    half = sections[0].required("length", "mm") / 2
    middle = axes[hub.body].x_at((sections[0].number(COORDINATE, "mm") or 0.0) + half)
    is_on_shaft = all(abs(outline.nearest(at) - at) < SAME_PLACE_MM for at in (x - half, x + half))
    return joint if is_on_shaft and abs(middle - x) < SAME_PLACE_MM else None


def _hollow_bore(draft: Draft, stub: Mount, outline: Outline) -> float | None:
    """Where the load's own shaft is keyed into a bore right through the other, and that has a second end.

    The end then has the bore, in place of the steps.
    """
    bores, loads = {step.bore for step in outline.steps}, draft.model.parts(outline.component, "external_load")
    if stub.links[0].inner is not stub.body or len(bores) > 1 or not any(stated_own(o, "end_length_mm") for o in loads):
        return None
    for row in draft.element("shaft", outline.component)["steps_mm"]:
        row[2] = 0.0
    return bores.pop() or None


def _add_load(
    draft: Draft, operation: Operation, load: Component, hub: Mount | None, outline: Outline, axes: Axes
) -> None:
    """One that lies beyond its shaft acts at the shaft's end, with the moment of its lever."""
    body, is_end = body_of(draft, load), load in operation.ends
    force, moment, follows = outside_load(draft, operation, load)
    force, moment = axes[body].turn @ force, axes[body].turn @ moment
    if not (is_end or force.any() or moment.any() or stated_own(load, "end_length_mm")):
        return
    x = axes.x_of(load, body)
    moment += np.cross([(x - outline.nearest(x)) / 1000, 0, 0], force)
    place = {"shaft": draft.name(outline.component), "x_mm": outline.nearest(x)}
    keys = place | {"force_n": _listed(force), "moment_nm": _listed(moment), "follows_torque": follows or None}
    if is_end and hub and (joint := _joint_under(draft, hub, x, outline, axes)):
        length = sum(section.required("length", "mm") for section in draft.model.parts(body, "shaft_section"))
        bore = _hollow_bore(draft, hub, outline)
        keys |= stated_own(load, BORE_RELIEF) if bore else {}
        draft.add("end", load, joint=JOINTS[joint.type], length_mm=length, hollow_bore_mm=bore, **keys)
        add_joint(draft, load, joint, outline.step_at(x), math.inf if bore else length)
    elif is_end:
        draft.add("end", load, joint="none", **keys)
        draft.assume("the torque passes here with no key or spline, so none is rated and none notches the shaft.", load)
    elif own_length := load.positive(f"{PREFIX}end_length_mm"):
        draft.add("end", load, joint="none", carries_torque=False, length_mm=own_length, **keys)
    else:
        draft.add("load", load, **keys)


def add_loads(draft: Draft, operation: Operation, mounting: Mounting, shafts: Outlines, axes: Axes) -> None:
    for load in draft.model.all("external_load"):
        body, is_end = body_of(draft, load), load in operation.ends
        carrier = mounting.sleeves[body].shaft if body in mounting.sleeves else body
        if carrier in shafts:
            _add_load(draft, operation, load, mounting.sleeves.get(body), shafts[carrier], axes)
        elif is_end:
            link, outline = mounting.outside[carrier].links[-1], shafts[mounting.shaft_of(body)]
            x = outline.nearest(axes.link_x(link, outline.component))
            draft.add("end", load, shaft=draft.name(outline.component), x_mm=x, joint="none")
            draft.assume(f"its torque alone passes through {link.component}, and no force.", load)
        else:
            draft.drop("it acts on none of the shafts that are rated.", load)
