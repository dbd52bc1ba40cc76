"""What keeps a gearbox from being put together. Each fault is a failed check that names its two parts."""

from collections.abc import Iterator
from itertools import combinations

from sizing.arrangement import Arrangement
from sizing.arrangement.entered import least_bore
from sizing.arrangement.seats import Seat
from sizing.arrangement.segments import TOUCH_MM, Segment, segment_at, steps_of
from sizing.arrangement.train import LEAST_COMMON_FACE_MM
from sizing.base.checks import Check
from sizing.library.catalogue import inner_ring_width
from sizing.model.design import Bearing, Design, Mesh

_SAME_MM = 1e-3


def assembly_faults(arrangement: Arrangement) -> list[Check]:
    """A gearbox with none gets no check from here."""
    checks = []
    for mesh in arrangement.design.all(Mesh):
        start, end = arrangement.common_face(mesh)
        checks.append(Check(mesh.driver, f"common_face_with_{mesh.driven}_mm", end - start, LEAST_COMMON_FACE_MM))
    for shaft, stack in arrangement.stacks.items():
        checks += _overlaps(stack)
        for seat in stack:
            checks += _on_shaft(shaft, seat, _bore_span(arrangement.design, seat), arrangement.segments[shaft])
    for bearing in arrangement.design.all(Bearing):
        checks += _in_bore(arrangement, bearing)
    return [check for check in checks if abs(check.value - check.limit) > _SAME_MM and not check.passed]


def _in_bore(arrangement: Arrangement, bearing: Bearing) -> Iterator[Check]:
    """A pilot bearing must fill the bore of the shaft that it sits in."""
    if not bearing.inside:
        return
    seat, outside = arrangement.seats[bearing.name], arrangement.design.data_of(bearing).outside_mm
    bores = [s.bore for s in arrangement.segments[bearing.inside] if s.overlap(seat.face(-1), seat.face(1)) > _SAME_MM]
    yield Check(bearing.name, f"play_in_{bearing.inside}_mm", min(bores, default=outside) - outside, 0, at_most=True)
    yield Check(bearing.name, f"bore_of_{bearing.inside}_mm", min(bores, default=outside), outside)


def _reach(seat: Seat, side: int) -> float:
    """With its circlip."""
    clip = seat.circlip.thickness if seat.circlip and side == seat.side else 0.0
    return seat.face(side) + side * clip


def _overlaps(stack: list[Seat]) -> Iterator[Check]:
    """An end with no joint is only a place, and takes no room."""
    solid = [seat for seat in stack if seat.kind != "end" or seat.keyway or seat.spline]
    for left, right in combinations(solid, 2):
        shared = min(_reach(left, 1), _reach(right, 1)) - max(_reach(left, -1), _reach(right, -1))
        yield Check(left.name, f"overlap_with_{right.name}_mm", shared, 0, at_most=True)


def _bore_span(design: Design, seat: Seat) -> tuple[float, float]:
    """The inner ring of a tapered bearing stops short of the back of its outer ring."""
    element = design.by_name[seat.name]
    short = seat.length - inner_ring_width(design.data_of(element)) if isinstance(element, Bearing) else 0.0
    return seat.face(-1) + short * (seat.facing < 0), seat.face(1) - short * (seat.facing > 0)


def _on_shaft(shaft: str, seat: Seat, bore: tuple[float, float], segments: list[Segment]) -> Iterator[Check]:
    if seat.teeth:
        return
    if seat.bore_keyway:
        room = segments[-1].end - segments[0].start
        yield Check(seat.name, f"key_length_in_{shaft}_mm", seat.bore_keyway.length, room, at_most=True)
    step = segment_at(segments, seat.centre)
    assert step
    beyond = max(segments[0].start - bore[0], bore[1] - segments[-1].end)
    yield Check(seat.name, f"overhang_beyond_{shaft}_mm", beyond, 1.0, at_most=True)
    if not seat.spline:
        yield Check(seat.name, f"play_on_{shaft}_mm", seat.diameter - step.diameter, 0, at_most=True)
    others = [s for s in segments if not (seat.spline and s.teeth and s.teeth.form == seat.spline.shaft_form)]
    under = [s for s in others if s.overlap(seat.face(-1), seat.face(1)) > _SAME_MM and not (s.teeth and s.teeth.gear)]
    excess = max((s.outside - _bore_over(seat, s) for s in under), default=0.0)
    yield Check(seat.name, f"interference_with_{shaft}_mm", excess, 0, at_most=True)
    if seat.is_slid_on:
        yield from _way_in(shaft, seat, others)
        yield from _fillet_under(shaft, seat, segments)


def _bore_over(seat: Seat, segment: Segment) -> float:
    """A splined hub is bored out beside its shoulder."""
    relief = sorted((seat.face(-seat.side), seat.face(-seat.side) + seat.side * seat.relief))
    in_relief = segment.overlap(*relief) > segment.overlap(seat.face(-1), seat.face(1)) - TOUCH_MM
    return seat.opening if seat.spline and in_relief else least_bore(seat)


def _way_in(shaft: str, seat: Seat, segments: list[Segment]) -> Iterator[Check]:
    """The thickest thing between the part and the end of the shaft from which it comes."""
    face = seat.face(seat.side)
    on_the_way = [s for s in segments if (s.start > face - _SAME_MM if seat.side > 0 else s.end < face + _SAME_MM)]
    if thickest := max(on_the_way, key=lambda segment: segment.outside, default=None):
        obstacle = thickest.teeth.gear if thickest.teeth else ""
        yield Check(seat.name, f"bore_to_slide_over_{obstacle or shaft}_mm", least_bore(seat), thickest.outside)


def _fillet_under(shaft: str, seat: Seat, segments: list[Segment]) -> Iterator[Check]:
    """A typed fillet at the part's shoulder must lie within its chamfer."""
    if seat.spline or all(segment.end_fillet is None for segment in segments):
        return
    for step in steps_of(segments):
        apart = seat.side * (seat.face(-seat.side) - step.x)
        faces_it = (step.low is step.right) == (seat.side > 0)
        if faces_it and not step.undercut and apart > -TOUCH_MM and abs(step.low.diameter - seat.diameter) < _SAME_MM:
            yield Check(seat.name, f"fillet_of_{shaft}_mm", step.fillet, seat.fillet + apart + 0.005, at_most=True)
