"""The spacers that fill the gaps on a shaft: between two parts, and between a part and its shoulder."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from sizing.arrangement.seats import Seat
from sizing.arrangement.segments import TOUCH_MM, Segment, steps_of
from sizing.arrangement.shapes import Body, Corner
from sizing.base.errors import ChoiceError
from sizing.model.design import Design

_THINNEST_MM = 0.25  # a smaller gap is play
_WALL_MM = 1.5
_LONGEST_WASHER_MM = 8


@dataclass(frozen=True)
class Spacer:
    part: str  # that it holds
    body: Body
    is_raceway: bool  # a loose gear turns against it
    is_inner: bool  # the part is pushed against it; or else it stands on the part's free side

    @property
    def name(self) -> str:
        return f"{self.part}_inner_spacer" if self.is_inner else f"{self.part}_spacer"


@dataclass(frozen=True)
class _Gap:
    """From an inner face outwards to a part. The radii are those that the spacer should have at its two ends."""

    near: float
    outer: Seat
    near_radius: float
    far_radius: float
    reach: float  # of the larger of the two radii

    @property
    def side(self) -> int:
        return self.outer.side

    @property
    def far(self) -> float:
        return self.outer.face(-self.side)

    @property
    def length(self) -> float:
        return self.side * (self.far - self.near)


def spacers_of(design: Design, stack: list[Seat], segments: list[Segment]) -> list[Spacer]:
    parts, spacers = [seat for seat in stack if seat.is_slid_on], list[Spacer]()
    for side in (-1, 1):
        outwards = parts[::side]
        for inner, outer in pairwise([None, *outwards]):
            if outer and outer.side == side:
                spacers += _before(design, inner, outer, segments)
    for seat in parts:
        element = design.by_name[seat.name]
        for key, typed in (
            ("retainer", "spacer"),
            ("spacer_diameter_mm", getattr(element, "spacer_diameter_mm", None)),
        ):
            asked = typed is not None and getattr(element, key, None) == typed
            if asked and not any(spacer.part == seat.name and not spacer.is_inner for spacer in spacers):
                problem = "no spacer stands on its free side, between it and a further part. Leave this empty."
                raise ChoiceError(f"{seat.name}_{key}", problem)
    return spacers


def _before(design: Design, inner: Seat | None, outer: Seat, segments: list[Segment]) -> Iterator[Spacer]:
    """The spacer, if any, that `outer` is pushed against. `inner` is the next part on that side of it."""
    side, raceway = outer.side, outer.kind == "loose"
    shoulder = _shoulder(inner, outer, segments)
    rests = shoulder is not None and shoulder.length < _THINNEST_MM
    if inner and inner.side == side and _takes_spacer(design, inner, rests):
        raceway |= inner.kind == "loose"
        gap, typed = _between(inner, outer), getattr(design.by_name[inner.name], "spacer_diameter_mm", None)
        if gap.length >= _THINNEST_MM:
            yield Spacer(inner.name, _body(gap, segments, typed, inner.name), raceway, is_inner=False)
        return
    to_rest = _facing(inner, outer, segments) if inner and inner.side != side else shoulder
    if to_rest and to_rest.length >= _THINNEST_MM:
        yield Spacer(outer.name, _body(to_rest, segments, None, outer.name), raceway, is_inner=True)


def _facing(other: Seat, seat: Seat, segments: list[Segment]) -> _Gap | None:
    """Behind a part whose neighbour comes from the other end of the shaft.

    One that has no shoulder rests on the neighbour or, where that has a spacer, on the rim of that spacer.
    """
    own, others = _shoulder(other, seat, segments), _shoulder(seat, other, segments)
    if own and others:
        return own
    if own:
        return replace(own, near_radius=max(own.near_radius, other.diameter / 2 + _WALL_MM), reach=own.length / 2)
    if others is None:
        return _between(other, seat) if seat.side > 0 else None
    if others.length >= _THINNEST_MM:
        return _Gap(others.near, seat, seat.shoulder / 2, seat.shoulder / 2, 0)
    clears_outer_ring = other.kind != "bearing" or seat.diameter <= other.shoulder + _WALL_MM
    return _between(other, seat) if clears_outer_ring else None


def _takes_spacer(design: Design, seat: Seat, next_has_shoulder: bool) -> bool:
    """A bearing stays on its seat by its fit, so it has one only for the sake of the next part."""
    if retainer := getattr(design.by_name[seat.name], "retainer", None):
        return bool(retainer == "spacer")
    return not seat.circlip and not (seat.kind == "bearing" and next_has_shoulder)


def _between(inner: Seat, outer: Seat) -> _Gap:
    near, radii = inner.face(outer.side), (inner.shoulder / 2, outer.shoulder / 2)
    length = abs(outer.face(-outer.side) - near)
    if "loose" in (inner.kind, outer.kind) and length < _LONGEST_WASHER_MM - TOUCH_MM:
        radii = max(radii), max(radii)
    elif radii[0] < radii[1] and outer.kind != "loose":
        radii = radii[1], radii[1]
    return _Gap(near, outer, *radii, min(inner.land, length) / 2)


def _shoulder(inner: Seat | None, outer: Seat, segments: list[Segment]) -> _Gap | None:
    """Up to the first step that is too thick for `outer`, unless the part `inner` comes first."""
    side = outer.side
    for segment in segments[::-side]:
        face = segment.end if side > 0 else segment.start
        if side * (outer.centre - face) > 0 and segment.outside > outer.diameter + TOUCH_MM:
            if inner and side * (inner.face(side) - face) > -TOUCH_MM:
                return None
            radius = outer.shoulder / 2
            if segment.teeth and segment.diameter > outer.diameter + 2 * _WALL_MM:  # clear of the mate's tips
                radius = min(radius, segment.diameter / 2 - 0.3)
            return _Gap(face, outer, radius, radius, 0)
    return None


def _bores(gap: _Gap, segments: list[Segment]) -> tuple[float, float, float]:
    """The radius at the far end; and the radius and depth of a recess that clears thicker steps and their fillets."""
    side, span = gap.side, sorted((gap.near, gap.far))
    radius, recess, depth = gap.outer.diameter / 2, 0.0, 0.0
    bulges = [
        (s.outside / 2, side * ((s.end if side > 0 else s.start) - gap.near))
        for s in segments
        if s.overlap(*span) > TOUCH_MM
    ]
    for step in steps_of(segments):
        start = side * (step.x - gap.near)
        end = start + step.fillet if (step.low is step.right) == (side > 0) else start
        if end > TOUCH_MM and start < gap.length - TOUCH_MM:
            bulges.append((step.low.diameter / 2 + step.fillet - (step.undercut.depth if step.undercut else 0), end))
    for size, end in bulges:
        if size > radius + TOUCH_MM:
            recess, depth = max(recess, size), max(depth, end)
    if depth > gap.length - 1:
        return max(radius, recess), 0.0, 0.0
    return radius, recess, depth


def _body(gap: _Gap, segments: list[Segment], typed: float | None, part: str) -> Body:
    """It presses on each of its two neighbours where that is made for it, and is stepped if the two differ."""
    radius, recess, depth = _bores(gap, segments)
    inside = [(0.0, radius), (gap.length, radius)]
    if recess:
        inside = [(0.0, recess), (depth, recess), (depth, radius), (gap.length, radius)]
    near, far = gap.near_radius, max(gap.far_radius, radius + 0.5)
    step = gap.reach if near > far else gap.length - gap.reach
    if recess and min(near, far) < recess + _WALL_MM:
        near, step = max(near, recess + _WALL_MM), depth + 0.5
    near = max(near, radius + 0.5)
    waist = far
    if far < radius + _WALL_MM and gap.length > _LONGEST_WASHER_MM:  # so thin only at its end, beside a bearing
        waist = radius + _WALL_MM
        near, step = (near, step) if near > waist and step < gap.length - 2 else (max(near, waist), gap.length - 1)
    if typed is not None:
        if typed / 2 < (least := max(radius, recess) + 0.5):
            raise ChoiceError(f"{part}_spacer_diameter_mm", f"it leaves no wall. Use {2 * least:g} mm or more.")
        near = far = waist = typed / 2
    outside = [(gap.length, far), (0.0, near)]
    if near != far:
        middle = [(gap.length - 1, far), (gap.length - 1, waist), (step, waist)]
        outside[1:1] = [*(middle if waist > far and step < gap.length - 1 else [(step, far)]), (step, near)]
    return Body(tuple(Corner(gap.near + gap.side * x, r) for x, r in (*inside, *outside))[:: gap.side])
