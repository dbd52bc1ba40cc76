"""A shaft's steps, each with the fit, run-out and roughness that the part on it needs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from exporters.drawings import tolerances
from exporters.drawings.lettering import mm
from exporters.drawings.tolerances import whole_um
from exporters.drawings.turned import SAME_MM, Face, Remark, Surface, Turned, surfaces_of
from sizing.arrangement.seats import Seat
from sizing.arrangement.segments import Segment, steps_of
from sizing.arrangement.shapes import Body
from sizing.arrangement.zones import PASSED_BY_A_BEARING, RACEWAYS, seat_zone
from sizing.assessment.result import Result
from sizing.gears.weakest import TIP_GRADE
from sizing.library.grades import grade_mm
from sizing.model.design import Bearing, Gear, PressFit


def _plain(segment: Segment) -> Surface:
    surface = Surface(segment.start, segment.end, segment.outside, teeth=segment.teeth)
    if nut := segment.thread:
        size = f"{nut.thread:g} \u00d7 {nut.pitch:g}"
        return replace(surface, text=f"Tr {size} - 7e" if nut.designation.startswith("HM") else f"M{size} - 6g")
    if segment.groove:
        return replace(surface, zone="h11" if segment.groove.shaft_diameter <= 22 else "h12", width_zone="H13")
    return surface


def _seats_on(surface: Surface, stack: Sequence[Seat]) -> list[Seat]:
    if surface.teeth or surface.inside or surface.zone or surface.text:
        return []
    fitting = (
        s
        for s in stack
        if s.kind != "cut" and not (s.spline or s.bore) and abs(s.diameter - surface.diameter) < SAME_MM
    )
    under = (s for s in fitting if not s.case or surface.overlap(s.centre, s.centre) >= 0)
    return [s for s in under if surface.overlap(s.face(-1), s.face(1)) > 0.4 * min(s.length, surface.length)]


def _parted(surface: Surface, stack: Sequence[Seat]) -> list[Surface]:
    """One diameter under several parts is a seat for each."""
    cuts = [(a.face(1) + b.face(-1)) / 2 for a, b in pairwise(_seats_on(surface, stack))]
    return [replace(surface, start=a, end=b) for a, b in pairwise([surface.start, *cuts, surface.end])]


def steps_as_surfaces(segments: Sequence[Segment]) -> list[Surface]:
    bores = (Surface(s.start, s.end, s.bore, inside=True) for s in segments if s.bore)
    return [*map(_plain, segments), *bores]


def with_relief_grooves(breaks: Sequence[Remark], segments: Sequence[Segment]) -> list[Remark]:
    """A groove's designation stands in the place of its radius."""
    marked = list(breaks)
    for step in steps_of(list(segments)) if segments else ():
        if step.undercut:
            corner = complex(step.x, step.low.diameter / 2)
            i = min(range(len(marked)), key=lambda i: abs(marked[i].at - corner))
            marked[i] = replace(marked[i], text=step.undercut.designation)
    return marked


def _as_seat(result: Result, surface: Surface, seat: Seat) -> None:
    design, d = result.design, surface.diameter
    element, joint = design.by_name[seat.name], design.joint_of.get(seat.name)
    surface.zone, surface.roughness = seat_zone(design, seat), "Ra 0.8"
    surface.run_out = tolerances.seat_run_out(result, seat.name) if isinstance(element, Gear) else grade_mm(6, d)
    if isinstance(element, Bearing):
        surface.run_out = whole_um(500 * grade_mm(5, d))
    elif isinstance(joint, PressFit):
        surface.roughness = f"Rz {design.requirements.joints.roughness_rz_um:g}"
    elif seat.cage and surface.zone == RACEWAYS[1]:
        surface.roughness, surface.remark = "Ra 0.2", "raceway"


def _shoulder(result: Result, seat: Seat, surfaces: Sequence[Surface]) -> Iterator[Face]:
    """The one that a bearing or a fixed gear rests against, if it is the shaft's own."""
    element = result.design.by_name[seat.name]
    for side in (-1, 1):
        x = seat.face(-side)
        beyond = (s for s in surfaces if not s.inside and abs((s.end if side > 0 else s.start) - x) < SAME_MM)
        if (high := max((s.diameter for s in beyond), default=0)) < seat.opening + 0.5:
            continue
        at = complex(x, (seat.opening + 3 * high) / 8)
        if isinstance(element, Bearing):
            yield Face(at, side, grade_mm(5, seat.diameter))
        elif isinstance(element, Gear) and seat.kind == "hub":
            yield Face(at, side, tolerances.face_run_out(result, seat.name, high, element.face_width_mm))


def _seal_places(result: Result, shaft: str) -> list[tuple[float, float]]:
    """Where each lip runs, and on what diameter."""
    seats = result.housing.casing.seals if result.housing else []
    return [(s.x - s.port.side * s.seal.width / 2, s.seal.shaft) for s in seats if s.port.shaft == shaft]


def seal_tracks(result: Result, shaft: str, surfaces: Sequence[Surface]) -> None:
    for x, diameter in _seal_places(result, shaft):
        for surface in surfaces:
            if not surface.inside and surface.overlap(x, x) >= 0 and abs(surface.diameter - diameter) < SAME_MM:
                surface.zone, surface.roughness, surface.remark = surface.zone or "h9", "Ra 0.4", "for a seal"
                surface.run_out = surface.run_out or grade_mm(7, diameter)


def _joined(surfaces: Sequence[Surface]) -> list[Surface]:
    """Neighbours that are alike are one."""
    joined = list[Surface]()
    for surface in surfaces:
        last = joined[-1] if joined else None
        if (
            last
            and abs(last.end - surface.start) < SAME_MM
            and replace(surface, start=last.start, end=last.end) == last
        ):
            last.end = surface.end
        else:
            joined.append(surface)
    return joined


def _bore_relief(result: Result, shaft: str) -> Iterator[str]:
    """Under all the parts whose fits close the bore. The two ends still guide the driven machine's shaft."""
    stack, left = result.arrangement.stacks[shaft], result.arrangement.segments[shaft][0].start
    fitted = [seat for seat in stack if seat.is_slid_on]
    for end in (seat for seat in stack if seat.bore_relief):
        start, stop = fitted[0].face(-1) - left, fitted[-1].face(1) - left
        size = f"Ø{mm(end.bore + end.bore_relief)} +0.05/0"
        yield f"Relieve the bore to {size} from {mm(start)} to {mm(stop)}, where the fits of the parts close it."


def specify_shaft(result: Result, shaft: str, turned: Turned) -> None:
    """Its two outer bearing seats are its datums. What a part must pass over lies under its nominal size."""
    stack = result.arrangement.stacks[shaft]
    surfaces = [piece for surface in turned.surfaces for piece in _parted(surface, stack)]
    journals = dict[str, Surface]()
    spacers = (part.pieces[0] for part in result.parts if part.shaft == shaft and part.kind == "spacer")
    spacer_bores = [s for body in spacers if isinstance(body, Body) for s in surfaces_of(body) if s.inside]
    for surface in sorted(surfaces, key=lambda surface: surface.length):
        passing = [s for s in stack if s.is_slid_on and s.side * ((surface.start + surface.end) / 2 - s.x) > 0]
        if seats := _seats_on(surface, stack):
            _as_seat(result, surface, seats[0])
            journals |= {seats[0].name: surface} if seats[0].kind == "bearing" else {}
        elif surface.teeth:
            surface.zone = f"h{TIP_GRADE}" if surface.teeth.gear else ""
        elif surface.length and not (surface.zone or surface.inside or surface.text):
            bores = [seat.passes_over for seat in passing]
            bores += [s.diameter for s in spacer_bores if s.overlap(surface.start, surface.end) > SAME_MM]
            surface.zone = "h9" if any(bore - surface.diameter < 1 for bore in bores) else ""
            if any(s.kind == "bearing" and s.diameter - surface.diameter < SAME_MM for s in passing):
                surface.zone = PASSED_BY_A_BEARING
        elif surface.inside and any(abs(seat.bore - surface.diameter) < SAME_MM for seat in stack):
            surface.zone, surface.roughness, surface.run_out = "H7", "Ra 1.6", grade_mm(7, surface.diameter)
    seal_tracks(result, shaft, surfaces)
    if any(seat.nut for seat in stack):
        turned.notes.append("Mill a slot along each thread, for the inner tab of its washer of DIN 5406.")
    turned.notes += _bore_relief(result, shaft)
    if len(ordered := sorted(journals.values(), key=lambda surface: surface.start)) > 1:
        ordered[0].datum, ordered[-1].datum = "A", "B"
    turned.surfaces, turned.closeness = _joined(surfaces), tolerances.shoulder_place(result, shaft)
    turned.faces += [face for seat in stack if seat.is_slid_on for face in _shoulder(result, seat, surfaces)]
    turned.close += [seat.face(side) for seat in stack if seat.is_slid_on for side in (-1, 1)]
    turned.close += [x for s in surfaces if s.teeth and s.teeth.gear for x in (s.start, s.end)]
    for groove in (surface for surface in turned.surfaces if surface.width_zone):
        held = min(stack, key=lambda seat: abs(seat.face(seat.side) - groove.start) if seat.circlip else math.inf)
        groove.placed_by = held.side or -1  # the wall that takes the thrust
        turned.close.append(groove.wall(groove.placed_by))
    turned.notes += [
        f"Teeth of {s.teeth.gear}: the tool may run out into the neck, to Ø{mm(2 * s.teeth.form.root_radius, 1)}."
        for s in surfaces
        if s.teeth and s.teeth.gear and _runs_out(s, surfaces)
    ]


def _runs_out(teeth: Surface, surfaces: Sequence[Surface]) -> bool:
    assert teeth.teeth
    beside = (s for s in surfaces if s is not teeth and s.overlap(teeth.start, teeth.end) > -SAME_MM)
    return any(s.diameter > 2 * teeth.teeth.form.root_radius for s in beside)
