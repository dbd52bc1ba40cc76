"""The sheet of each turned part that is made for this gearbox: shafts, gears, hubs, sleeves and bushes."""

from collections.abc import Iterator
from dataclasses import replace

from exporters import provisions
from exporters.drawings.differential_features import bevel_table, specify_differential
from exporters.drawings.hub_features import specify_hub
from exporters.drawings.lettering import with_signs
from exporters.drawings.primitives import Figure
from exporters.drawings.shaft_features import specify_shaft, steps_as_surfaces, with_relief_grooves
from exporters.drawings.sheet import Sheet, Subject, laid_out
from exporters.drawings.slots import add_slots
from exporters.drawings.tables import notes
from exporters.drawings.teeth_tables import gear_table, spline_tables
from exporters.drawings.turned import Turned, add_breaks, breaks_of, surfaces_of
from exporters.drawings.turned_view import extent_of, turned_view
from exporters.section import regions_of
from sizing.arrangement.shapes import Body, Mounted, Part
from sizing.arrangement.stubs import stubs_of
from sizing.assessment.dynamics import BALANCE_MM_S
from sizing.assessment.hardening import RACEWAY_DEPTH_MM
from sizing.assessment.result import Result
from sizing.base.errors import ChoiceError
from sizing.library.materials import Material
from sizing.model.design import Gear, Synchronizer

_LONG_MM, _ROUND_MM = 170.0, 95.0  # the least that a shaft's length, and a wheel's diameter, take on the paper
_STEP_MM, _SLIM_MM = 14.0, 40.0  # and the least for each of its steps, and for its largest diameter
_SAID = ("Rz ", "fillets of", "relief grooves", "case hardened", "balanced", "its length")  # by the view or a note


def _material(result: Result, part: Part) -> Material | None:
    try:
        return result.design.requirements.library.material(part.material)
    except ChoiceError:
        return None


def _has_gear_teeth(part: Part) -> bool:
    if isinstance(piece := part.pieces[0], Mounted):
        return piece.bevel is not None
    return isinstance(piece, Body) and any(corner.teeth and corner.teeth.gear for corner in piece.corners)


def treatment_of(result: Result, part: Part) -> str:
    if not (steel := _material(result, part)):
        return f"Material: {part.material}."
    scale = "HBW" if steel.iso_class in ("St", "GGG") else "HV"
    text = f"{steel.name}, {steel.kind.treatment}, to {steel.hardness_hv:g} {scale} or more at the surface"
    if steel.iso_class == "Eh":
        depth = "as in the data of its teeth" if _has_gear_teeth(part) else "0.4 to 0.7"
        text += f", splines too, but threads, keyways and circlip grooves soft; case depth {depth}"
    strengths = f"tensile strength {steel.tensile_strength_mpa:g} MPa and yield strength {steel.yield_strength_mpa:g}"
    return f"{text}. Reference bar: {strengths} MPa or more."


def _notes(result: Result, part: Part, turned: Turned, is_shaft: bool) -> Iterator[str]:
    yield treatment_of(result, part)
    if is_shaft or any(stub.part == part.name for stub in stubs_of(result.arrangement)):
        rz = result.design.requirements.shafts.roughness_rz_um
        yield f"Rz {rz:g} where no roughness is marked, in fillets and grooves too. Radii: up to 10% more."
    else:
        yield "Ra 3.2 where no roughness is marked."
    yield from turned.notes
    if any(surface.remark == "raceway" for surface in turned.surfaces):
        yield f"Raceways: 670 HV or more, with a case depth of {RACEWAY_DEPTH_MM:g} or more."
    if any(surface.remark == "for a seal" for surface in turned.surfaces):
        yield "Plunge grind the tracks of seals, with no lead."
    if is_shaft and turned.datum:
        yield f"Balance with its parts to G {BALANCE_MM_S:g} of ISO 21940-11. Centre holes may stay."
    if isinstance(hub := result.design.by_name.get(part.synchronizer), Synchronizer):
        yield f"Its points have an included angle of {result.design.proportions(hub).chamfer_angle_deg:g}°."
    needs = provisions.of_parts(result).get(part.name, "").split("; ")
    if needs := [need for need in needs if need and not need.startswith(_SAID)]:
        yield f"The rating needs: {with_signs('; '.join(needs))}."
    tips = ", but the tips of the teeth by no more than their data allow" if _has_gear_teeth(part) else ""
    yield f"Break sharp edges by 0.1 to 0.3{tips}. Fits follow ISO 286, with the envelope requirement."


def _turned(result: Result, part: Part, body: Body) -> Turned:
    """A solid shaft is not cut (ISO 128-3). A shaft's steps are those of the rating, without the tools' run-outs."""
    segments = result.arrangement.segments.get(part.name)
    surfaces = steps_as_surfaces(segments) if segments else surfaces_of(body)
    if segments and any(corner.spherical for corner in body.corners):  # a differential's case swells beyond its steps
        grooves = [surface for surface in surfaces if surface.zone or surface.text]
        surfaces = [
            next((g for g in grooves if g.overlap(s.start, s.end) > 0.01 and not s.inside), s)
            for s in surfaces_of(body)
        ]
    is_hollow = any(surface.inside for surface in surfaces)
    piece = part.pieces[0]
    lying = replace(piece, x=0, pointing="right", radius=0) if isinstance(piece, Mounted) else body
    regions = regions_of(replace(part, pieces=(lying,)))
    turned = Turned([(region.points, is_hollow and region.style == "cut") for region in regions], surfaces, [])
    turned.places += [corner.x for corner in body.corners if corner.spherical and isinstance(piece, Mounted)]
    add_breaks(turned, with_relief_grooves(breaks_of(body), segments or []))
    if segments:
        specify_shaft(result, part.name, turned)
    else:
        specify_hub(result, part, body, turned)
    specify_differential(result, part, body, turned)
    return turned


def _gear_tables(result: Result, part: Part, turned: Turned) -> Iterator[Figure]:
    if isinstance(piece := part.pieces[0], Mounted) and piece.bevel:
        yield bevel_table(result, part, piece.bevel)
    toothed = [(surface, surface.teeth.gear) for surface in turned.surfaces if surface.teeth and surface.teeth.gear]
    for surface, name in toothed:
        surface.remark, title = "" if name == part.name else name, f"Teeth of {name}"
        yield gear_table(result, result.design.get(Gear, name), title, turned.datum)


def part_sheet(result: Result, part: Part, body: Body, subject: Subject) -> Sheet:
    turned = _turned(result, part, body)
    sections = list(add_slots(turned, body, "JS9" if part.kind == "shaft" else "P9"))
    tables = [*_gear_tables(result, part, turned), *spline_tables(turned)]
    tables.append(notes(_notes(result, part, turned, part.name in result.arrangement.segments), width=125))
    box = extent_of(turned)
    least = _ROUND_MM
    if box.width > 1.3 * box.height and len(turned.surfaces) > 4:
        least = max(_LONG_MM, _STEP_MM * len(turned.stations), _SLIM_MM * box.width / box.height)
    size = complex(box.width, box.height)
    return laid_out(subject, lambda scale: [turned_view(turned, scale), *sections], size, tables, least)
