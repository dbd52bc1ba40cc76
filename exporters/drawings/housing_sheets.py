"""The machining sheet of each casting: its bores, their places, and how parallel the rating needs them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from string import ascii_uppercase

import numpy as np

from exporters.drawings.assembly_views import feet_of
from exporters.drawings.holes import holes_in
from exporters.drawings.lettering import mm
from exporters.drawings.outside import FINE, Outside, by_axis, captioned, cross, edges_of, ordinates
from exporters.drawings.primitives import Figure, Line
from exporters.drawings.projection import FROM_FRONT, FROM_LEFT, FROM_RIGHT, bounds_of, seen_at
from exporters.drawings.sheet import Sheet, Subject, laid_out
from exporters.drawings.symbols import boxed
from exporters.drawings.tables import long_table, notes, table
from exporters.drawings.tolerances import axis_tolerances, shaft_height, toleranced, whole_um
from sizing.arrangement.zones import HOUSING_BORE
from sizing.assessment.result import Result
from sizing.housing.bores import Bore
from sizing.housing.casing import Casing
from sizing.housing.parts import StandingPart
from sizing.housing.solids import Combined, Frame, Prism
from sizing.library.grades import grade_mm
from sizing.model.design import Mesh

_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOQXYZ"]


def _letters(result: Result) -> dict[str, str]:
    """Of each shaft's axis. Coaxial shafts share one."""
    groups = by_axis(result.arrangement.train.axes).values()
    return {name: _LETTERS[i % len(_LETTERS)] * (1 + i // len(_LETTERS)) for i, on in enumerate(groups) for name in on}


def _bore_rows(
    casing: Casing, bores: Sequence[Bore], letters: dict[str, str], left: float
) -> Iterator[tuple[str, ...]]:
    """A ring that is held outwards and has no cover rests on the casting."""
    covered = [cover.port.bore for cover in casing.covers]
    for bore in bores:
        D = 2 * bore.radius
        sides = (side for side in bore.held if bore.shoulder(side) or (side == bore.wall and bore not in covered))
        stops = [mm(bore.face(side) - left) for side in sides]
        shoulder = f"x = {' and '.join(stops)} ±0.05, Ø{mm(2 * bore.lip)}" if stops else "none"
        yield (
            letters[bore.shaft],
            f"{bore.name}, {bore.data.designation}",
            toleranced(f"Ø{mm(D)}", HOUSING_BORE, D),
            f"({mm(bore.x - left, 1)})",
            shoulder,
            mm(whole_um(500 * grade_mm(6, D)), 3) + (f" / {mm(grade_mm(6, D), 3)}" if stops else ""),
        )


def _seal_rows(casing: Casing, part: StandingPart, letters: dict[str, str], left: float) -> Iterator[tuple[str, ...]]:
    """Of the seals that sit in the casting itself, and not in a cover."""
    covered = [cover.port for cover in casing.covers]
    for seat in (seat for seat in casing.seals if seat.port not in covered and (seat.port.side > 0) == part.on_top):
        D, back = seat.seal.outside, seat.x - seat.port.side * seat.seal.width - left
        size, run_out = toleranced(f"Ø{mm(D)}", "H8", D), mm(grade_mm(8, D), 3)
        yield letters[seat.port.shaft], f"the seal of {seat.port.outside}", size, "", f"x = {mm(back)}", run_out


def _axis_rows(result: Result, letters: dict[str, str]) -> Iterator[tuple[str, ...]]:
    """Two axes that carry several meshes get the closest tolerances of any."""
    pairs = defaultdict(list)
    for mesh in result.design.all(Mesh):
        ends = sorted(letters[result.design.shaft_of[gear]] for gear in mesh.gears)
        pairs[" to ".join(ends)].append(axis_tolerances(result, mesh))
    for pair, all_of_them in pairs.items():
        t, either_way = min(all_of_them, key=lambda t: t.skew / t.span), min(t.either_way for t in all_of_them)
        distance = f"{mm(t.centre_distance, 3)} ±{mm(either_way, 3)}"
        yield pair, distance, mm(t.skew, 3), mm(t.inclination, 3), mm(t.span, 0)


def _end_view(result: Result, outside: Outside, origin: complex, scale: float, caption: str) -> Figure:
    letters, figure, box = _letters(result), outside.figure(scale), outside.box
    axes = {outside.at(axis): names for axis, names in by_axis(result.arrangement.train.axes).items()}
    figure.add(*(line for at in axes for line in cross(scale * at, 6)))
    box = box.round([*box.points, *axes])
    if outside.frame is FROM_LEFT:
        places = [(outside.at(origin), ""), *((at, "[]") for at in axes)]
        ground = [hole for hole in feet_of(result)[:1] if hole[2] > box.bottom - 0.1]
        feet = [(seen_at(FROM_LEFT, hole), shaft_height(origin.imag - hole[2])) for hole in ground]
        figure.add(ordinates([*places, *edges_of(outside.box)], box, scale))
        figure.add(ordinates([*places, *feet, *edges_of(outside.box, True)], box, scale, True))
    figure.add(*(boxed(letters[on[0]], scale * at + 3.5 + 3.5j) for at, on in axes.items()))
    return captioned(figure, caption)


def _long_view(result: Result, outside: Outside, faces: Sequence[float], scale: float, caption: str) -> Figure:
    figure, box = outside.figure(scale), outside.box
    for axis in by_axis(result.arrangement.train.axes):
        y = outside.at(axis).imag
        figure.add(Line([scale * complex(box.left, y) - 3, scale * complex(box.right, y) + 3], "centre"))
    places = [(complex(x, box.middle.imag), " ±0.1" if i else "") for i, x in enumerate(faces)]
    return captioned(figure.add(ordinates([*places, *edges_of(box)], box, scale)), caption)


def _onto_the_joint(joint: Frame, on_top: bool) -> Frame:
    return joint.at(0, 0, -1 if on_top else 1)


def _cover_faces(casing: Casing) -> Iterator[float]:
    """x of the face under each cover's flange, which is the first piece of its recipe."""
    for cover in casing.covers:
        solid = next((part.solid for part in cover.work.parts if part.kind == "cover"), None)
        if isinstance(solid, Combined) and isinstance(flange := solid.added[0], Prism):
            yield round(flange.start if cover.port.side > 0 else flange.end, 6)


def casting_sheet(result: Result, part: StandingPart, subject: Subject) -> Sheet:
    """Places count from the output axis, and along X from its leftmost machined face."""
    assert result.housing
    casing, letters = result.housing.casing, _letters(result)
    shell, (low, high) = casing.shell, bounds_of(part.solid)
    is_along = abs(shell.joint.normal[0]) < 0.5
    faces = sorted({*_cover_faces(casing), *([] if is_along else [shell.joint.origin[0]])})
    faces = [x for x in faces if low[0] - 0.1 < x < high[0] + 0.1] or [float(low[0])]
    if result.clutch and not is_along and (result.clutch.side > 0) == part.on_top:  # the face towards the engine
        faces = sorted([*faces, float((high if part.on_top else low)[0])])
    bores = [bore for bore in casing.bores if is_along or (bore.wall > 0) == part.on_top]
    views = [Outside([part.solid], frame, FINE) for frame in (FROM_LEFT, FROM_RIGHT)]
    lengthwise = Outside([part.solid], _onto_the_joint(shell.joint, part.on_top) if is_along else FROM_FRONT, FINE)
    origin = np.array([faces[0], shell.datum.real, shell.datum.imag])
    datum = letters[min(letters, key=lambda name: abs(result.arrangement.train.axes[name] - shell.datum))]

    bore_heading = ("Axis", "For", "Bore, Ra 1.6", "Middle, x", "Shoulder", "Total run-out, bore / shoulder")
    rows = list(_bore_rows(casing, bores, letters, faces[0]))
    for port in (port for port in casing.ports if not port.bore and (is_along or (port.side > 0) == part.on_top)):
        size = toleranced(f"Ø{mm(2 * port.radius)}", "H8", 2 * port.radius)
        rows.append((letters[port.shaft], f"the cover at {port.name}", size, "", "none", "0.05"))
    rows += _seal_rows(casing, part, letters, faces[0])
    axis_heading = ("Axes", "Centre distance", "Skew", "Inclination", "Over a length of")
    others = [
        table("Bores. Each runs true to the common axis of its letter", [bore_heading, *rows], 50, headed=True),
        table("Centre distances and parallelism", [axis_heading, *_axis_rows(result, letters)], headed=True),
        *long_table("Holes, by their mouths", ("Hole", "x", "y", "z", "Along"), holes_in(result, part, origin), 45),
        notes(
            [
                f"{part.material}, stress relieved and oil tight. The cast shape is that of {part.name}.step, with the "
                "tolerances of ISO 8062-3 DCTG 10. The foundry adds draft, radii and the allowance for machining.",
                "Machine the joint flat to 0.05, Ra 1.6. Then bolt and dowel the two halves together, and finish all "
                "bores in one setting. Mark the halves as a pair.",
                f"x counts to the right from the face at 0, and y and z from axis {datum}. Seen from the left, y goes "
                "to the left and z up. Holes off the axes lie within Ø0.3 of their places. "
                "Other machined faces: Ra 3.2.",
                "Skew is the error of parallelism out of the plane of two axes, and inclination that in it "
                "(ISO/TR 10064-3). The rating of the teeth holds only within both.",
                "Sizes in round brackets are for information. Those in frames are exact: the table of "
                "centre distances has their tolerances.",
            ]
        ),
    ]

    def figures(scale: float) -> list[Figure]:
        return [
            _end_view(result, views[0], shell.datum, scale, "Seen from the left"),
            _end_view(result, views[1], shell.datum, scale, "Seen from the right"),
            _long_view(result, lengthwise, faces, scale, "Seen onto the joint" if is_along else "Seen from the front"),
        ]

    return laid_out(subject, figures, complex(views[0].box.width, views[0].box.height), others, 200)
