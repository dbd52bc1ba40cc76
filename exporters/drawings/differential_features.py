"""The fits of a differential's case, stubs and side gears, and the data of its bevel gears."""

import cmath
import math

from exporters.drawings.lettering import mm
from exporters.drawings.primitives import Box, Figure
from exporters.drawings.shaft_features import seal_tracks
from exporters.drawings.tables import table
from exporters.drawings.tolerances import face_run_out
from exporters.drawings.turned import SAME_MM, Face, Remark, Surface, Turned
from exporters.gear_data import core_hardness_hrc
from sizing.arrangement.case_seat import cross_pin_x
from sizing.arrangement.seats import Seat
from sizing.arrangement.shapes import Body, Mounted, Part
from sizing.arrangement.zones import STUB_FIT
from sizing.assessment.result import Result
from sizing.base.arrays import round_down
from sizing.differential.case import Case
from sizing.differential.gearset import Gearset
from sizing.gears.bevel import BevelForm, virtual_pair
from sizing.gears.weakest import thickness_tolerance, usual_chamfer
from sizing.library.grades import grade_mm


def _of_size(turned: Turned, diameter: float, inside: bool) -> list[Surface]:
    fitting = (s for s in turned.surfaces if s.inside == inside and s.length and not s.teeth)
    return [surface for surface in fitting if abs(surface.diameter - diameter) < SAME_MM]


def _spheres(turned: Turned, body: Body) -> None:
    """Each is given by its diameter and its middle, and not by its rims."""
    edges = zip(body.corners, body.corners[1:] + body.corners[:1], strict=True)
    for a, b in ((complex(a.x, a.r), complex(b.x, b.r)) for a, b in edges if a.spherical):
        middle = (abs(b) ** 2 - abs(a) ** 2) / (2 * (b.real - a.real))
        way = (a + b) / 2 - middle
        at = middle + abs(a - middle) * way / abs(way)
        side = 0 if way.imag > abs(way.real) else round(math.copysign(1, way.real * (a - b).real))
        if not side and abs(way.real) < SAME_MM:  # off the hole for the cross pin
            at = middle + (at - middle) * cmath.rect(1, 0.45)
        turned.remarks.append(Remark(at, f"SØ{mm(2 * abs(a - middle))} ±0.05", side))
        turned.places.append(middle)


def _case(result: Result, seat: Seat, case: Case, turned: Turned) -> None:
    x, gearset = cross_pin_x(seat), case.gearset
    for diameter in (gearset.stub_diameter, gearset.hub_diameter):
        for bore in _of_size(turned, diameter, inside=True):
            bore.zone, bore.roughness, bore.run_out = STUB_FIT[0], "Ra 1.6", grade_mm(7, diameter)
    half, walls = (
        case.choices.pin_diameter_mm / 2,
        (math.sqrt(gearset.cavity**2 - case.choices.pin_diameter_mm**2 / 4), case.radius),
    )
    turned.areas = [area for area in turned.areas if area[1]]
    turned.areas += [(Box(x - half, side * walls[0], x + half, side * walls[1]).points, False) for side in (-1, 1)]
    run_out = face_run_out(result, seat.name, 2 * case.flange_radius, case.ring.face_width)
    turned.faces.append(Face(complex(x + case.flange[1], case.flange_radius - 2), 1, run_out, "Ra 1.6"))
    turned.close += [x, x - case.thrust_face, x + case.thrust_face, x + case.flange[1]]


def _stub(result: Result, part: Part, case: Case, turned: Turned) -> None:
    for journal in _of_size(turned, case.gearset.stub_diameter, inside=False):
        journal.zone, journal.roughness, journal.datum = STUB_FIT[1], "Ra 0.8", "A"
        turned.close += [journal.start, journal.end]
    seal_tracks(result, part.shaft, turned.surfaces)
    for groove in _of_size(turned, case.gearset.circlip.groove_diameter, inside=False):
        groove.zone, groove.width_zone = "h11", "H13"
        groove.placed_by = -1 if groove.start - turned.stations[0] < turned.stations[-1] - groove.end else 1
        turned.close.append(groove.wall(groove.placed_by))


def _on_own_axis(piece: Mounted, case: Case, turned: Turned) -> None:
    """Its lengths count from where the axes of the bevel gears meet."""
    pin = case.choices.pin_diameter_mm
    turned.origin = 0.0
    turned.notes.append("Lengths count from the point where the axes of the bevel gears meet.")
    for surface in _of_size(turned, pin, inside=True):
        surface.zone, surface.roughness = "E8", "Ra 0.8"
    for surface in _of_size(turned, pin, inside=False) + _of_size(turned, case.gearset.hub_diameter, inside=False):
        surface.zone, surface.roughness = "h7", "Ra 0.4"
    if piece.bevel:
        min((s for s in turned.surfaces if s.inside and s.length), key=lambda surface: surface.diameter).datum = "A"
        turned.close += [] if piece.pointing == "out" else [case.gearset.back]


def specify_differential(result: Result, part: Part, body: Body, turned: Turned) -> None:
    """For any part on the shaft that is a differential's case."""
    seat = next((seat for seat in result.arrangement.stacks.get(part.shaft, ()) if seat.case), None)
    if not (seat and seat.case) or part.kind in ("gear", "spacer"):
        return
    _spheres(turned, body)
    if part.name == part.shaft:
        _case(result, seat, seat.case, turned)
    elif isinstance(piece := part.pieces[0], Mounted):
        _on_own_axis(piece, seat.case, turned)
    else:
        _stub(result, part, seat.case, turned)


def bevel_table(result: Result, part: Part, form: BevelForm) -> Figure:
    """Sizes are those at the large end. Its mate's axis is at right angles."""
    steel = result.design.requirements.library.material(part.material)
    thickness = form.module * (math.pi / 2 + 2 * form.generating_shift * math.tan(form.alpha))
    tip, root = (math.degrees(form.cone_at(height)) for height in (form.addendum, -form.dedendum))
    assert result.differential and result.design.differential
    backlash = virtual_pair(Gearset(result.design.differential).forms).j_bn.item()
    thinner = round_down(thickness_tolerance(backlash) / math.cos(form.alpha), 0.01)
    rows = [
        ("Teeth / of its mate", f"{form.teeth} / {round(form.teeth / math.tan(form.cone))}"),
        ("Module, at the large end", f"{form.module:g}"),
        ("Pressure angle / shaft angle", f"{math.degrees(form.alpha):.4g}° / 90°"),
        ("Profile shift, nominal", mm(form.shift, 3)),
        ("Pitch cone angle", f"{mm(math.degrees(form.cone), 3)}°"),
        ("Tip / root cone angle", f"({mm(tip, 3)}°) / {mm(root, 3)}°"),
        ("Cone distance / face width", f"({mm(form.cone_distance)}) / ({mm(form.face_width)})"),
        ("Tooth thickness, on the pitch circle", f"{mm(thickness, 3)} 0/-{thinner:g}"),
        ("Tip chamfer, at most", f"{usual_chamfer(form.mean_module):g}"),
        ("Flanks", f"spherical involutes, as in {part.name}.step"),
        ("Material quality", f"ISO 6336-5 {steel.quality}"),
    ]
    if depth := result.differential.teeth.case_depth:
        rows.append(("Case depth, finished", f"{depth.least:g} to {depth.most:g}"))
    if steel.iso_class == "Eh":
        rows.append(("Core hardness, at least", f"{core_hardness_hrc(steel, form.mean_module, form.face_width)} HRC"))
    return table("Straight bevel teeth", rows)
