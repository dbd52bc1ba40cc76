"""The fits, datum and run-outs of a part that sits on a shaft: a gear, a hub, a sleeve or a bush."""

from collections.abc import Iterator

from exporters.drawings import tolerances
from exporters.drawings.turned import SAME_MM, Face, Surface, Turned
from sizing.arrangement.seats import Seat
from sizing.arrangement.shapes import Body, Part
from sizing.arrangement.zones import PLAIN_BORE, RACEWAYS, RING_IN_GEAR, zones_of
from sizing.assessment.result import Result
from sizing.gears.weakest import TIP_GRADE
from sizing.library.grades import grade_mm
from sizing.model.design import Gear, PressFit


def seat_of(result: Result, part: Part) -> Seat | None:
    """Its own, or that of the synchronizer or the gear under whose middle it lies."""
    if seat := result.arrangement.seats.get(part.synchronizer or part.name):
        return seat
    body = part.pieces[0]
    if not isinstance(body, Body) or part.kind not in ("hub", "spacer"):
        return None
    middle = (min(c.x for c in body.corners) + max(c.x for c in body.corners)) / 2
    stack = result.arrangement.stacks.get(part.shaft, [])
    return next((seat for seat in stack if seat.face(-1) < middle < seat.face(1)), None)


def _bore(result: Result, part: Part, seat: Seat, bore: Surface, turned: Turned) -> None:
    joint = result.design.joint_of.get(seat.name)
    bore.datum = "A"
    if bore.teeth:
        turned.notes.append("Datum A is the axis of the spline's flanks.")
        return
    bore.zone, bore.roughness = PLAIN_BORE, "Ra 0.8"
    if isinstance(joint, PressFit):
        bore.zone = zones_of(joint.fit)[0]
        bore.roughness = f"Rz {result.design.requirements.joints.roughness_rz_um:g}"
    elif seat.cage and part.kind == "gear":
        is_raceway = seat.cage.type == "needle_cage"
        bore.zone = RACEWAYS[0] if is_raceway else RING_IN_GEAR
        bore.roughness, bore.remark = ("Ra 0.2", "raceway") if is_raceway else ("Ra 0.8", "")


def _end_faces(body: Body, bore: Surface) -> Iterator[tuple[float, float, float, int]]:
    """On each side, the nearest that looks outwards: its x, its two radii, and that side."""
    edges = zip(body.corners, body.corners[1:] + body.corners[:1], strict=True)
    faces = [(a.x, *sorted((a.r, b.r)), 1 if b.r > a.r else -1) for a, b in edges if abs(a.x - b.x) < SAME_MM]
    for side in (-1, 1):
        fitting = [(x, r, R) for x, r, R, way in faces if way == side and R - r > 1 and bore.diameter / 2 < R]
        if fitting:
            lowest = min(r for _, r, _ in fitting)
            x, r, R = max((face for face in fitting if face[1] < lowest + 4), key=lambda face: side * face[0])
            yield x, r, R, side


def specify_hub(result: Result, part: Part, body: Body, turned: Turned) -> None:
    """The bore is the datum: the flanks, if it is splined."""
    seat, bores = seat_of(result, part), [surface for surface in turned.surfaces if surface.inside and surface.length]
    if not (seat and bores):
        return
    bore, gear = min(bores, key=lambda s: (round(s.diameter, 3), -s.length)), result.design.by_name.get(seat.name)
    _bore(result, part, seat, bore, turned)
    for further in (s for s in bores if not s.teeth and abs(s.diameter - bore.diameter) < SAME_MM):
        further.zone = bore.zone
    for x, r, R, side in _end_faces(body, bore):
        run_out = grade_mm(7, 2 * R)
        if isinstance(gear, Gear):
            run_out = min(tolerances.face_run_out(result, gear.name, 2 * R, gear.face_width_mm), run_out)
        turned.faces.append(Face(complex(x, (r + R) / 2), side, run_out, "Ra 0.8"))
        turned.close.append(x)
    if len(turned.close) == 2:
        turned.origin, turned.closeness = (
            turned.close[0],
            tolerances.stacked_length(result, seat.name if part.kind == "hub" else part.name),
        )
    for surface in (surface for surface in turned.surfaces if not surface.inside):
        if surface.teeth and surface.teeth.gear:
            surface.zone = f"h{TIP_GRADE}"
        elif seat.cage and part.kind == "spacer" and abs(surface.diameter - seat.cage.bore_mm) < SAME_MM:
            surface.zone, surface.roughness, surface.remark = RACEWAYS[1], "Ra 0.2", "raceway"
            surface.run_out = tolerances.seat_run_out(result, seat.name)
    if seat.clutch and part.kind == "gear":
        _cone(seat, turned)
    if part.kind == "sleeve":
        groove = min((s for s in turned.surfaces if not s.inside), key=lambda surface: surface.diameter)
        groove.width_zone, groove.roughness = "H11", "Ra 1.6"


def _cone(seat: Seat, turned: Turned) -> None:
    """Its small end is the gauge plane, and its angle stands for its large end."""
    assert seat.clutch
    rims = sorted((s for s in turned.surfaces if not (s.length or s.inside)), key=lambda surface: surface.diameter)
    if len(rims) == 2:
        small, large = rims
        small.zone, small.remark = "js8", "cone"
        turned.surfaces.remove(large)
        turned.notes.append(
            f"Cone: {seat.clutch.cone_angle_deg:g}° ±5' to the axis, ground to Ra 0.4, run-out to A 0.03 at most."
        )
