"""Each shaft with its sections, shoulders and grooves."""

from itertools import groupby

from exporters.rexs.gearbox import Body, Gearbox
from exporters.rexs.joints import RIGID
from sizing.arrangement.pins import held_ends
from sizing.arrangement.segments import OIL_HOLE_MM, Segment, steps_of
from sizing.assessment.fatigue import GROOVE_RADIUS, SHARP_MM
from sizing.layouts.from_rexs.own import SETTING_KEYS
from sizing.model.design import Shaft


def _diameter(segment: Segment) -> float:
    """Under any teeth. A groove is a notch in the section that it is cut into."""
    return segment.groove.shaft_diameter if segment.groove else segment.diameter


def _add_sections(box: Gearbox, body: Body, segments: list[Segment]) -> None:
    alike = groupby(segments, key=lambda segment: (_diameter(segment), segment.bore))
    for number, ((diameter, bore), group) in enumerate(alike, 1):
        run = list(group)
        box.section(body, f"{body.component.name}_section_{number}", (run[0].start, run[-1].end), diameter, bore)


def _add_notches(box: Gearbox, body: Body, segments: list[Segment]) -> None:
    """A step down to teeth has no shoulder: the cutter runs out there."""
    plain = (step for step in steps_of(segments) if not (step.low.teeth or step.low.groove))
    for number, step in enumerate((step for step in plain if step.high.diameter > step.low.diameter), 1):
        name = f"{body.component.name}_shoulder_{number}"
        if groove := step.undercut:
            form = {"shape_of_undercut": "form_e", "depth_of_insert_radial": groove.depth}
            kind, width = "shaft_shoulder_with_undercut", groove.width
            box.part(body, kind, name, step.x, notch_radius=groove.radius, undercut_width_axial=width, **form)
        else:
            box.part(body, "shaft_shoulder", name, step.x, notch_radius=step.fillet or SHARP_MM)
    for segment in segments:
        for number, x in enumerate(segment.oil_holes, 1):
            box.part(body, "transverse_bore", f"{segment.owner}_oil_hole_{number}", x).own({"diameter_mm": OIL_HOLE_MM})
        if clip := segment.groove:
            sizes = {
                "notch_depth": (clip.shaft_diameter - segment.diameter) / 2,
                "notch_width": segment.length,
                "notch_radius": GROOVE_RADIUS * clip.thickness,
            }
            box.part(body, "rectangular_groove", f"{segment.owner}_groove", (segment.start + segment.end) / 2, **sizes)


def _hold_pin(box: Gearbox, pin: Body, segments: list[Segment]) -> None:
    """Both its ends are fixed in the casing."""
    (seat,) = box.arrangement.stacks[pin.component.name]
    for side, span in zip(("left", "right"), held_ends(seat, segments), strict=True):
        box.link("coupling", f"{pin.component.name}_{side}_seat", sum(span) / 2, pin, box.casing, **RIGID)


def add_shafts(box: Gearbox) -> None:
    for shaft in box.design.all(Shaft):
        segments, axis = box.arrangement.segments[shaft.name], box.arrangement.train.axes[shaft.name]
        body = box.bodies[shaft.name] = box.shaft(shaft.name, segments[0].start, axis)
        box.made_of(body.component, box.design.material_of(shaft))
        body.component.own({key: getattr(shaft, key) for key in SETTING_KEYS})
        _add_sections(box, body, segments)
        _add_notches(box, body, segments)
        if shaft in box.design.pins:
            _hold_pin(box, body, segments)
