"""The section through all the axes, unfolded into one plane. The DXF file and the report both draw it.

A point is x + iy. Each shaft lies at its true distance from the one that drives it, and keys are turned into the plane.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from exporters.fork_section import fork_outlines
from exporters.housing_section import cut_of
from exporters.polygons import Polygon, box
from sizing.arrangement.shapes import Bar, Body, Mounted, Part, Row
from sizing.assessment.result import Result
from sizing.housing.parts import AnyPart, StandingPart
from sizing.housing.solids import Placed
from sizing.model.design import Mesh, Synchronizer

_SAME_MM = 0.05


@dataclass(frozen=True)
class Region:
    part: AnyPart
    points: Polygon
    style: Literal["cut", "teeth", "whole"]  # only what is cut is hatched
    holes: Sequence[Polygon] = ()


@dataclass(frozen=True)
class Section:
    levels: dict[str, float]  # y of each axis
    regions: list[Region]

    @property
    def bounds(self) -> tuple[complex, complex]:
        xs, ys = zip(*((p.real, p.imag) for region in self.regions for p in region.points), strict=True)
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _levels(result: Result) -> dict[str, float]:
    """A second shaft that is driven from the same one goes to its other side. Coaxial shafts share a level."""
    design, axes = result.design, result.arrangement.train.axes
    levels, sides = {next(iter(axes)): 0.0}, {next(iter(axes)): 1}
    pairs = [[design.shaft_of[gear] for gear in mesh.gears] for mesh in design.all(Mesh)]
    while pair := next(((start, end) for start, end in pairs if start in levels and end not in levels), None):
        start, end = pair
        levels[end], sides[end] = levels[start] + sides[start] * abs(axes[end] - axes[start]), sides[start]
        sides[start] *= -1
        for other in levels:
            is_coaxial = other != end and abs(axes[other] - axes[end]) < _SAME_MM
            if is_coaxial and abs(abs(levels[other] - levels[start]) - abs(axes[end] - axes[start])) < _SAME_MM:
                levels[end], sides[end] = levels[other], 1 if levels[other] > levels[start] else -1
    return levels


def _body(part: Part, body: Body) -> Iterator[Region]:
    """The cut goes through the spaces, and the teeth stand behind it."""
    points: Polygon = []
    edges = body.edges()
    for before, edge in zip(edges[-1:] + edges[:-1], edges, strict=True):
        if edge.teeth:
            form = edge.teeth.form
            floor = form.tip_radius if edge.end.real > edge.start.real else form.root_radius
            points += [complex(edge.start.real, floor), complex(edge.end.real, floor)]
            yield Region(part, box(edge.start.real, edge.end.real, form.root_radius, form.tip_radius), "teeth")
        else:
            points += edge.points()[bool(before.teeth) : -1]
    yield Region(part, points, "cut")


def _row(part: Part, row: Row) -> Region:
    r, half = row.diameter / 2, row.length / 2
    shape = box(-half, half, -r, r) if half else [cmath.rect(r, math.tau * i / 32) for i in range(32)]
    return Region(part, [complex(row.x, row.pitch_radius) + p * cmath.rect(1, row.tilt) for p in shape], "whole")


def _whole_shaft(half: Polygon) -> Polygon:
    """From the half that lies along the axis in one of its edges. Bores may enter it from either end."""
    after_axis = max(i for i, point in enumerate(half) if not point.imag) + 1
    outline = [point for point in half[after_axis:] + half[:after_axis] if point.imag]
    return outline + [point.conjugate() for point in reversed(outline)]


def _is_upright(angle: float) -> bool:
    """Of three things round the axis, the one near the top or near the bottom is turned into the plane."""
    return abs(math.sin(angle)) > 0.87


def _bar(part: Part, bar: Bar) -> Region:
    side = math.copysign(1, math.sin(bar.angle))
    return Region(part, box(bar.x_from, bar.x_to, side * bar.r_from, side * bar.r_to), "whole")


def _mounted(part: Part, piece: Mounted) -> Iterator[Region]:
    """Only what lies in the plane of the section. As with other teeth, the cut goes through a bevel gear's spaces."""
    side = math.sin(piece.angle) if piece.radius or piece.pointing == "out" else 1.0
    if abs(side) < 1 - 1e-9:
        return
    body, halves = piece.body, list[Region]()
    if piece.bevel:
        teeth = piece.bevel_teeth.corners
        body = Body((*body.corners[:-3], teeth[0], teeth[-1], body.corners[-1]))
        halves.append(Region(part, [complex(corner.x, corner.r) for corner in teeth], "teeth"))
    for half in (*halves, *_body(part, body)):
        polygons, style = [half.points, [p.conjugate() for p in reversed(half.points)]], half.style
        if part.kind in ("screw", "pin"):
            polygons, style = [_whole_shaft(half.points)], "whole"
        for polygon in polygons:
            yield Region(part, [complex(p.real, side * p.imag) for p in map(piece.in_plane, polygon)], style)


def _regions(part: Part) -> Iterator[Region]:
    for piece in part.pieces:
        if isinstance(piece, Mounted):
            yield from _mounted(part, piece)
            continue
        bars = (*piece.lugs, *(slot for slot in piece.bars if slot.is_round)) if isinstance(piece, Body) else [piece]
        yield from (_bar(part, bar) for bar in bars if isinstance(bar, Bar) and _is_upright(bar.angle))
        if isinstance(piece, Row) and piece.count == 1 and _is_upright(piece.angle):
            yield _row(part, piece)
        if isinstance(piece, Bar) or part.kind == "detent":
            continue
        for half in _body(part, piece) if isinstance(piece, Body) else [_row(part, piece)]:
            if (
                part.kind in ("shaft", "pin", "differential")
                and half.style == "cut"
                and not all(point.imag for point in half.points)
            ):
                yield Region(part, _whole_shaft(half.points), "cut")
            else:
                yield from (half, Region(part, [p.conjugate() for p in reversed(half.points)], half.style))


def _housing_regions(result: Result, levels: dict[str, float]) -> Iterator[Region]:
    for part in reversed(result.housing_parts):
        for outline, holes in cut_of(part, result.arrangement.train.axes, levels):
            yield Region(part, outline, "whole" if part.kind in ("screw", "pin", "plug") else "cut", holes)


def _fork_regions(
    result: Result, parts: Sequence[AnyPart], levels: dict[str, float], others: Sequence[Region]
) -> Iterator[Region]:
    """Each fork is turned into the plane, away from the mates of its gears."""
    design, by_name = result.design, {part.name: part for part in parts}
    for rail in result.rails:
        fork, rod = (part for part in result.forks if part.synchronizer == rail.synchronizer)
        if fork.name not in by_name:
            continue
        hub, moved = design.get(Synchronizer, rail.synchronizer), by_name[fork.name]
        level, mate = levels[design.shaft_of[hub.name]], levels[design.shaft_of[design.mates_of(hub.gears[0])[0]]]
        shift = (
            moved.solid.frame.origin[0] if isinstance(moved, StandingPart) and isinstance(moved.solid, Placed) else 0
        )
        origin, side = complex(shift, level), math.copysign(1, level - mate)
        loops = [[other.points, *other.holes] for other in others]
        around = [[[complex(p.real - shift, side * (p.imag - level)) for p in loop] for loop in own] for own in loops]
        for part, outlines in zip((fork, rod), fork_outlines(rail, around), strict=True):
            for points in outlines:
                placed = [origin + complex(p.real, side * p.imag) for p in points]
                yield Region(part, placed, "cut" if part is fork else "whole")


def section_of(result: Result, parts: Sequence[AnyPart]) -> Section:
    """With the housing, if there is one. The regions are in the order in which to draw them."""
    levels = _levels(result)
    regions = [
        Region(part, [p + 1j * levels[part.shaft] for p in one.points], one.style)
        for part in parts
        if isinstance(part, Part)
        for one in _regions(part)
    ]
    regions += _housing_regions(result, levels) if result.housing else ()
    regions += list(_fork_regions(result, parts, levels, regions))
    return Section(levels, sorted(regions, key=lambda region: ("teeth", "cut", "whole").index(region.style)))


def labels_of(result: Result, section: Section) -> list[tuple[str, complex, float]]:
    """The main parts: each one's name, its middle on the axis, and the radius at which to point at it."""
    seats, gears, labels = result.arrangement.seats, result.arrangement.train.gears, []
    radii = {part.synchronizer or part.name: part.radius for part in result.parts if part.kind != "detent"}
    for name, seat in seats.items():
        y = section.levels[result.design.shaft_of[name]]
        radius = gears[name].form.root_radius if name in gears else radii.get(name, seat.diameter / 2)
        labels.append((name, complex(seat.centre, y), 0.93 * radius))
    return labels + [
        (name, complex(segments[-1].end - 1, section.levels[name]), 0)
        for name, segments in result.arrangement.segments.items()
    ]


def spread(places: list[float], step: float) -> list[float]:
    """Rising places, moved as little as need be to stand a step apart."""
    runs: list[list[float]] = []
    for i, place in enumerate(places):
        runs.append([place - i * step])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return [start + i * step for i, start in enumerate(sum(run) / len(run) for run in runs for _ in run)]


def regions_of(part: Part) -> list[Region]:
    """One part by itself, about y = 0, in the order in which to draw it."""
    return sorted(_regions(part), key=lambda region: ("teeth", "cut", "whole").index(region.style))
