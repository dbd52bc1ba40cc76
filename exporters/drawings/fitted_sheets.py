"""The sheets of what is fitted to the housing: covers in section, rails, and any other part in three views."""

from collections.abc import Iterator

from exporters import provisions
from exporters.drawings.holes import holes_in
from exporters.drawings.lettering import mm, with_signs
from exporters.drawings.outside import Outside, captioned, cross, ordinates
from exporters.drawings.primitives import Box, Figure, side_by_side
from exporters.drawings.projection import FROM_FRONT, FROM_LEFT, FROM_RIGHT, bounds_of
from exporters.drawings.sheet import Sheet, Subject, laid_out
from exporters.drawings.tables import long_table, notes, table
from exporters.drawings.tolerances import toleranced
from exporters.drawings.turned import Face, Remark, Surface, Turned
from exporters.drawings.turned_view import extent_of, turned_view
from sizing.arrangement.rails import TIP_MM, Rail
from sizing.assessment.result import Result
from sizing.housing.facets import section_through
from sizing.housing.forks import RING_PLAY_MM
from sizing.housing.parts import StandingPart
from sizing.housing.ports import Port
from sizing.housing.solids import END_VIEW, FLOOR, Combined, Prism, Solid, combined, plane_along
from sizing.library.grades import grade_mm


def _discs(solid: Solid) -> Iterator[Prism]:
    if isinstance(solid, Combined):
        yield from (disc for piece in (*solid.added, *solid.removed) for disc in _discs(piece))
    elif isinstance(solid, Prism) and solid.frame == END_VIEW and len(solid.circles) == 1:
        yield solid


def _as_turned(solid: Combined, axis: complex) -> Turned:
    """Of the pieces of its recipe that are round the axis. The mesh gives their lengths, and the recipe their radii."""

    def is_round(piece: Solid) -> bool:
        return any(disc.circles[0][0] == axis for disc in _discs(piece))

    blank = combined(filter(is_round, solid.added), filter(is_round, solid.removed))
    radii = {disc.circles[0][1] for disc in _discs(blank)}
    cut = section_through(blank, plane_along(axis, 1)).simplify(0.01)
    loops, surfaces = [[complex(*point) for point in loop] for loop in cut.to_polygons()], []
    for a, b in (edge for loop in loops for edge in zip(loop, loop[1:] + loop[:1], strict=True)):
        if a.imag > 0 and abs(a.imag - b.imag) < 0.01 < abs(a.real - b.real):
            radius = min(radii, key=lambda radius: abs(radius - a.imag))
            surfaces.append(Surface(min(a.real, b.real), max(a.real, b.real), 2 * radius, inside=b.real > a.real))
    return Turned([(loop, True) for loop in loops], surfaces, [])


def _specify_cover(result: Result, port: Port, turned: Turned) -> None:
    """The spigot is the datum."""
    assert result.housing
    seals = [seat.seal.outside for seat in result.housing.casing.seals if seat.port is port]
    for surface in turned.surfaces:
        if not surface.inside and abs(surface.diameter - 2 * port.radius) < 0.01 and not turned.datum:
            surface.zone, surface.datum = "h8" if seals else "f8", "A"
            near, far = (surface.start, surface.end)[:: port.side]
            turned.close += [near, far]
            run_out = grade_mm(7, surface.diameter)
            turned.faces.append(Face(complex(far, port.radius + 2), -port.side, run_out, "Ra 1.6"))
        elif surface.inside and any(abs(surface.diameter - outside) < 0.01 for outside in seals):
            surface.zone, surface.run_out, surface.roughness = "H8", grade_mm(8, surface.diameter), "Ra 3.2"


def _hole_table(solid: Solid, origin: complex) -> list[Figure]:
    holes = [disc.circles[0] for disc in _discs(solid) if disc.circles[0][0] != origin]
    rows = [(f"Ø{mm(2 * r)}", mm((at - origin).real), mm((at - origin).imag)) for at, r in holes]
    return [table("Holes, from the axis", [("Hole", "y", "z"), *rows], headed=True)] if rows else []


def cover_sheet(result: Result, part: StandingPart, port: Port, subject: Subject) -> Sheet:
    assert isinstance(part.solid, Combined)
    turned, outside = _as_turned(part.solid, port.axis), Outside([part.solid], FROM_RIGHT)
    _specify_cover(result, port, turned)
    texts = [f"{part.material}. Ra 6.3 where no roughness is marked.", "Holes lie within Ø0.3 of their places."]
    texts += [
        f"A flat, {mm(min(at.real for at, _ in cut.circles))} from the axis, towards y = {mm(cut.frame.first[1], 3)} "
        f"and z = {mm(cut.frame.first[2], 3)}, clears the next cover."
        for cut in part.solid.removed
        if isinstance(cut, Prism) and len(cut.circles) > 1
    ]

    def views(scale: float) -> list[Figure]:
        face = outside.figure(scale).add(*cross(scale * outside.at(port.axis), scale * port.cover_radius + 3))
        level = Figure().add(captioned(face, "y to the right, z up"), at=-scale * outside.at(port.axis))
        return [side_by_side(level, turned_view(turned, scale), gap=8)]

    box = extent_of(turned)
    others = [*_hole_table(part.solid, port.axis), notes(texts, width=120)]
    return laid_out(subject, views, complex(box.width, box.height), others, 55)


def _needs(result: Result, part: StandingPart) -> list[str]:
    need = provisions.of_parts(result).get(part.name)
    return [f"The rating needs: {with_signs(need)}."] if need else []


def rail_sheet(result: Result, part: StandingPart, rail: Rail, subject: Subject) -> Sheet:
    (start, end), r, middle = rail.ends, rail.diameter / 2, sum(rail.plate) / 2
    surface = Surface(start, end, rail.diameter, zone="f7", roughness="Ra 0.8")
    turned = Turned([(Box(start, -r, end, r).points, False)], [surface], [middle])
    turned.remarks.append(Remark(complex(middle, r), "Middle of the fork, to be pinned on assembly"))
    others = [notes([*_needs(result, part), "Chamfer both ends by 1."], width=125)]
    return laid_out(subject, lambda scale: [turned_view(turned, scale)], complex(end - start, 2 * r), others, 120)


def fork_sizes(rail: Rail) -> Figure:
    rows = [
        ("Bore for the rail", toleranced(f"Ø{mm(rail.diameter)}", "H7", rail.diameter)),
        ("Hub round it, in the middle of the plate", f"Ø{mm(2 * rail.hub_radius)}"),
        ("From that bore to the middle of the mouth", f"{mm(abs(rail.axis - rail.centre))} ±0.1"),
        ("Mouth / outside of the prongs", f"R{mm(rail.groove_radius + RING_PLAY_MM)} / R{mm(rail.ring_radius)}"),
        ("Prongs reach past that middle by", mm(TIP_MM)),
        ("Thickness of the plate", f"{mm(rail.plate[1] - rail.plate[0])} 0/-0.1"),
    ]
    return table("Sizes", rows)


def plain_sheet(result: Result, part: StandingPart, subject: Subject, *tables: Figure) -> Sheet:
    """With its overall sizes."""
    names = {FROM_LEFT: "Seen from the left", FROM_FRONT: "Seen from the front", FLOOR: "Seen from above"}
    outsides = {name: Outside([part.solid], frame) for frame, name in names.items()}

    def views(scale: float) -> list[Figure]:
        figures = []
        for number, (name, outside) in enumerate(outsides.items()):
            figure, corners = outside.figure(scale), [(corner, "") for corner in outside.box.points]
            for upright in ((False, True), (False,), ())[number]:
                figure.add(ordinates(corners, outside.box, scale, upright))
            figures.append(captioned(figure, name))
        return figures

    size = max(max(outside.box.width, outside.box.height) for outside in outsides.values())
    texts = [f"All other sizes are those of {part.name}.step.", *_needs(result, part)]
    holes = holes_in(result, part, bounds_of(part.solid)[0]) if part.kind == "cover" else []
    others = long_table("Holes, from its least x, y and z", ("Hole", "x", "y", "z", "Along"), holes, 30)
    return laid_out(subject, views, complex(size, size), [*tables, *others, notes(texts, width=125)], 60)
