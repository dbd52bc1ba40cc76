"""The assembly sheet: views, parts list, main and mounting sizes, and all that the fitter and the user must keep to."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from exporters import provisions
from exporters.drawings.assembly_views import end_view, feet_of, input_sense, section_view
from exporters.drawings.balloons import item_spots
from exporters.drawings.lettering import mm, with_signs
from exporters.drawings.outside import FINE, Outside
from exporters.drawings.primitives import Figure
from exporters.drawings.projection import FROM_LEFT, bounds_of
from exporters.drawings.sheet import Sheet, Subject, laid_out, scale_for
from exporters.drawings.tables import long_table, notes, table
from exporters.drawings.tolerances import axis_tolerances
from exporters.section import section_of
from sizing.arrangement.items import Item, item_numbers
from sizing.arrangement.selective import selective_rings
from sizing.arrangement.stubs import stubs_of
from sizing.arrangement.zones import HOUSING_BORE, keyed_seat
from sizing.assessment.result import Result
from sizing.base.text import figure
from sizing.housing.parts import AnyPart, StandingPart
from sizing.model.design import Bearing, End, Mesh, PressFit, Shaft

_MOST_FAILURES = 12


def _parts_list(items: Sequence[Item[AnyPart]], sheets: dict[str, int]) -> list[Figure]:
    rows = [
        (
            str(item.number),
            str(item.count),
            item.first.name if len(item.parts) == 1 else f"{item.first.name} etc.",
            item.first.designation,
            item.first.material,
            str(sheets.get(item.first.name, "")),
        )
        for item in items
    ]
    return long_table("Parts list", ("Item", "Qty", "Name", "Designation", "Material", "Sheet"), rows, 70)


def _origin(result: Result) -> float:
    """x of the first foot holes, or else of the left end of the first shaft."""
    first = next(iter(result.arrangement.segments.values()))[0].start
    return min((hole[0] for hole in feet_of(result)), default=first)


def _main_sizes(result: Result, left: float, right: float) -> Iterator[tuple[str, str]]:
    design, origin, feet = result.design, _origin(result), feet_of(result)
    drive = design.requirements.drive
    yield "Input", f"{figure(drive.nominal_torque_nm)} N m at {figure(drive.speed_rpm)} rpm"
    yield (
        "x counts to the right from",
        "the left foot holes" if feet else f"the left end of {design.all(Shaft)[0].name}",
    )
    yield "Overall length", f"{mm(right - left, 1)}, from x = {mm(left - origin, 1)}"
    if feet and result.housing:
        places = ", ".join(mm(x - origin) for x in sorted({round(hole[0], 2) for hole in feet}))
        yield "Foot holes", f"{len(feet)} for M{result.housing.figures.foot_bolt_mm:g}, at x = {places}"
    for end in (end for end in design.all(End) if end.name in result.arrangement.seats):
        seat = result.arrangement.seats[end.name]
        shape = f"Ø{mm(seat.diameter)} {keyed_seat(seat.diameter)}"
        if seat.spline:
            shape = f"spline {seat.spline.teeth}z \u00d7 {seat.spline.module:g}m"
        elif seat.bore:
            shape = f"hollow, Ø{mm(seat.bore)} H7"
        if keyway := seat.keyway or seat.bore_keyway:
            keys = "key" if keyway.count == 1 else f"{keyway.count} keys"
            shape += f", {keys} {keyway.section.width_mm:g} \u00d7 {keyway.section.height_mm:g}"
        yield end.name, f"{shape}; x = {mm(seat.face(-1) - origin)} to {mm(seat.face(1) - origin)}"


def _stub_sizes(result: Result) -> Iterator[tuple[str, str]]:
    for stub in stubs_of(result.arrangement):
        start, end = sorted(x - _origin(result) for x in stub.spline)
        yield stub.name, f"spline of Ø{mm(stub.spline_diameter)}; x = {mm(start)} to {mm(end)}"
    if room := result.clutch:
        start, end = (x - _origin(result) for x in (room.cover.start, room.cover.end))
        yield "Room for the clutch", f"Ø{mm(2 * room.cover.radius, 1)}; x = {mm(start, 1)} to {mm(end, 1)}"


def _rotation(result: Result) -> Figure:
    """Of the last shaft, in each state that drives it."""
    design, sense = result.design, input_sense(result)
    words = {1: "anticlockwise", -1: "clockwise"} if sense else {1: "with the input", -1: "against the input"}
    first, rows = design.all(Shaft)[0].name, dict[tuple[str, ...], str]()
    for flow in result.flows:
        driven = {design.shaft_of[design.get(Mesh, mesh).driven] for mesh in flow.torques}
        last = driven - {design.shaft_of[design.get(Mesh, mesh).driver] for mesh in flow.torques}
        for shaft in (name for name in sorted(last) if flow.speeds.get(name)):
            ratio = flow.speeds[first] / flow.speeds[shaft]
            way = words[(sense or 1) * (1 if ratio > 0 else -1)]
            rows.setdefault((mm(abs(ratio), 3), f"{shaft}, {way}"), flow.state.name)
    heading = ("State", "Ratio", "Output, seen from the left")
    return table("Ratios and rotation", [heading, *((state, *row) for row, state in rows.items())], headed=True)


def _meshes(result: Result) -> Figure:
    """Without a housing of ours, this is all that the maker of one is told."""
    rows = [["Mesh", "Least backlash, normal", "Lead error, unloaded"]]
    rows[0] += [] if result.housing else ["Centre distance", "Skew / inclination"]
    for mesh in result.design.all(Mesh):
        t, backlash = axis_tolerances(result, mesh), result.meshes[mesh.name].drawn.mounted_backlash_mm
        rows.append([mesh.name, mm(backlash - t.backlash_lost), f"{mm(t.f_ma_um, 0)} µm over {mm(t.face_width, 1)}"])
        if not result.housing:
            rows[-1] += [f"±{mm(t.either_way, 3)}", f"{mm(t.skew, 3)} / {mm(t.inclination, 3)} over {mm(t.span, 0)}"]
    return table("Meshes as mounted. The lead error is beyond the modifications", rows, headed=True)


def _notes(result: Result, numbers: dict[str, int], sheets: dict[str, int]) -> Iterator[str]:
    """What a part needs stands on its own sheet if it has one, and here too if it concerns the fitter."""
    design = result.design
    yield from provisions.of_the_whole(result)
    fitted = {joint.part for joint in design.all(PressFit)} | {p.name for p in result.parts if p.kind == "hub"}
    fitted |= {ring.part for ring in selective_rings(result.arrangement)}
    alike = defaultdict[str, list[str]](list)
    for name, need in provisions.of_parts(result).items():
        if name in fitted or name not in sheets:
            alike[need].append(str(numbers.get(name, name)))
    yield from (f"Item {', '.join(dict.fromkeys(names))}: {need}." for need, names in alike.items())
    for shaft in design.all(Shaft) if not result.housing else ():
        seats = [result.arrangement.seats[bearing.name] for bearing in design.on(shaft, Bearing)]
        ways = {"both": "is held both ways", "none": "floats", "left": "stops it to the left"}
        held = "; ".join(f"{seat.name} {ways.get(seat.holds, 'stops it to the right')}" for seat in seats)
        if held:
            yield f"{shaft.name}, in bores of {HOUSING_BORE}: {held}."


def _failures(result: Result) -> list[Figure]:
    failed = [check for check in result.weakest(0) if not check.passed]
    rows = [(c.element, c.check, figure(c.value), figure(c.limit)) for c in failed[:_MOST_FAILURES]]
    title = f"Checks that fail: {len(failed)}" + (", the worst first" if len(failed) > 1 else "")
    return [table(title, [("Element", "Check", "Value", "Limit"), *rows], headed=True)] if failed else []


def assembly_sheet(result: Result, items: Sequence[Item[AnyPart]], sheets: dict[str, int]) -> Sheet:
    """`sheets` has the number of the sheet of each part that has one."""
    parts, section = result.all_parts, section_of(result, result.in_gear(None))
    numbers, order = item_numbers(parts), {part.name: i for i, part in enumerate(parts)}
    spots, (low, high) = item_spots(section, numbers), section.bounds
    unseen = {i.number: i.first for i in items if i.number not in spots and isinstance(i.first, StandingPart)}
    solids = [part.solid for part in result.housing_parts]
    outside = Outside(solids, FROM_LEFT, FINE) if solids else None
    ends = [low.real, high.real, *(corner[0] for solid in solids for corner in bounds_of(solid))]
    others = [
        *_parts_list(items, sheets),
        notes(map(with_signs, _notes(result, numbers, sheets)), "The rating holds only with these"),
        table("Main and mounting sizes", [*_main_sizes(result, min(ends), max(ends)), *_stub_sizes(result)]),
        _meshes(result),
        _rotation(result),
        *_failures(result),
        *([notes(result.warnings, "Warnings")] if result.warnings else []),
    ]

    def views(scale: float) -> list[Figure]:
        smaller = min(scale, scale_for(max(outside.box.width, outside.box.height) if outside else abs(high - low), 400))
        return [section_view(result, section, spots, order, scale), end_view(result, outside, unseen, smaller)]

    subject = Subject("assembly", "Assembly drawing", mass_kg=result.total_mass_kg)
    return laid_out(subject, views, high - low, others, 2.5 * min(len(items), 110) + 120, "A0")
