"""One sheet for all the plain rings: a sketch with letters, and a row of sizes for each."""

from collections.abc import Sequence
from dataclasses import replace

from exporters import provisions
from exporters.drawings.dimensions import linear
from exporters.drawings.hub_features import seat_of
from exporters.drawings.lettering import mm
from exporters.drawings.part_sheets import treatment_of
from exporters.drawings.primitives import Area, Box, Figure, Line, Text, outlined
from exporters.drawings.sheet import Sheet, Subject, laid_out
from exporters.drawings.tables import long_table, notes
from exporters.drawings.tolerances import stacked_length
from exporters.drawings.turned import SAME_MM, Surface, surfaces_of
from sizing.arrangement.shapes import Body, Part
from sizing.arrangement.zones import SPACER_BORE
from sizing.assessment.result import Result


def is_plain_ring(result: Result, part: Part, body: Body) -> bool:
    """With square steps only. A bush that carries a gear is none."""
    if body.slots or any(c.spherical or c.teeth or c.chamfer or c.fillet or not c.r for c in body.corners):
        return False
    seat, surfaces = seat_of(result, part), surfaces_of(body)
    is_bush = seat and seat.has_bush and any(abs(surface.diameter - seat.diameter) < SAME_MM for surface in surfaces)
    return not is_bush and part.name not in result.arrangement.segments and all(s.length for s in surfaces)


def _sketch(_: float) -> list[Figure]:
    half = [20j, 30 + 20j, 30 + 34j, 20 + 34j, 20 + 27j, 27j]
    figure = Figure().add(Line(Box(0, -20, 30, 20).points, "outline", True), Line([-3, 33], "centre"))
    figure.add(*outlined(Area(half, "rising")), *outlined(Area([point.conjugate() for point in half], "rising")))
    figure.add(linear(-20j, 20j, -10, "Ød", 1j), linear(-27j, 27j, -18, "ØD1", 1j))
    figure.add(linear(30 - 34j, 30 + 34j, 40, "ØD2", 1j), linear(-27j, 20 - 34j, -42j, "L1"))
    return [figure.add(linear(-27j, 30 - 34j, -50j, "L"), Text("Not to scale", 15 + 39j, 0.5))]


def _steps(surfaces: Sequence[Surface], inside: bool) -> str:
    """From the left: each diameter, and where it ends unless it is the last."""
    *steps, last = sorted((s for s in surfaces if s.inside == inside), key=lambda surface: surface.start)
    left = min(surface.start for surface in surfaces)
    return ", then ".join([*(f"Ø{mm(s.diameter)} up to {mm(s.end - left)}" for s in steps), f"Ø{mm(last.diameter)}"])


def ring_sheet(result: Result, rings: Sequence[tuple[int, Part, Body]]) -> Sheet:
    """Each ring comes with its item number."""
    rows, needs = [], provisions.of_parts(result)
    for number, part, body in rings:
        surfaces = surfaces_of(body)
        length = max(surface.end for surface in surfaces) - min(surface.start for surface in surfaces)
        rows.append(
            (
                str(number),
                part.name,
                _steps(surfaces, True),
                _steps(surfaces, False),
                f"{mm(length)} {stacked_length(result, part.name)}",
                part.material,
            )
        )
    heading = ("Item", "Name", f"d, {SPACER_BORE}", "D1 up to L1, then D2", "L", "Material")
    texts = [*(treatment_of(result, part) for _, part, _ in rings), "Faces parallel within 0.01, Ra 0.8."]
    further = [(number, needs.get(part.name, "")) for number, part, _ in rings]
    texts += [f"Item {number}: {need}." for number, need in further if need and not need.startswith("its length")]
    others = [*long_table("Spacers and washers", heading, rows, 40), notes(texts)]
    return replace(laid_out(Subject("spacers", "Tabular drawing"), _sketch, 90 + 90j, others, 50), scale=0)
