"""What the rating takes on trust, because nothing that was typed provides it, and what was typed to no effect."""

from collections.abc import Iterator, Mapping

from sizing.arrangement import Arrangement
from sizing.arrangement.seats import Seat
from sizing.arrangement.segments import TOUCH_MM, Segment
from sizing.arrangement.spacers import Spacer, spacers_of
from sizing.arrangement.wheel_bodies import blank_of
from sizing.assessment.hardening import chosen_depth
from sizing.assessment.meshes import MeshRating
from sizing.assessment.supports import supports_of
from sizing.bearings.clearance import has_clearance_class
from sizing.bearings.rating import CONTAMINATION_FACTORS
from sizing.model.design import Design, Element, Gear, Mesh, PressFit, Shaft
from sizing.model.elements import BODY_KEYS, Bearing, End, OuterLoad
from sizing.model.lubrication import VEHICLE_SUMP
from sizing.model.outside_loads import EndLoad

_PLAY_MM = 0.3
_SIDES = {-1: "left", 1: "right"}


def _is_pushed(design: Design, seat: Seat, side: int) -> bool:
    """Whether a thrust could move it that way along its shaft."""
    if seat.kind == "bearing":
        return seat.holds in ("both", _SIDES[-side])
    return not isinstance(design.joint_of.get(seat.name), PressFit)


def _is_stopped(seat: Seat, side: int, stack: list[Seat], segments: list[Segment], spacers: list[Spacer]) -> bool:
    """By its circlip or nut, a neighbour, a shoulder or a spacer."""
    faces = [other.face(-side) for other in stack if other.is_slid_on and other is not seat]
    faces += [s.start if side > 0 else s.end for s in segments if s.outside > seat.diameter + TOUCH_MM]
    faces += [corner.x for spacer in spacers for corner in spacer.body.corners]
    return bool(seat.stub and side == seat.side) or any(abs(x - seat.face(side)) < _PLAY_MM for x in faces)


def unheld_parts(arrangement: Arrangement) -> Iterator[str]:
    """Of each part whose thrust nothing that is drawn would take. The rating takes it to be held."""
    design = arrangement.design
    for shaft in design.turning_shafts:
        stack, segments = arrangement.stacks[shaft.name], arrangement.segments[shaft.name]
        spacers = spacers_of(design, stack, segments)
        for seat in (seat for seat in stack if seat.is_slid_on):
            pushed = (side for side in _SIDES if _is_pushed(design, seat, side))
            if free := [_SIDES[side] for side in pushed if not _is_stopped(seat, side, stack, segments, spacers)]:
                yield (
                    f"{seat.name} has no circlip or spacer on its {' or its '.join(free)}. "
                    "It is rated as if a nut or a plate held it there, which is not drawn."
                )


def missing_ends(design: Design) -> Iterator[str]:
    """Of the first and the last shaft."""
    last = design.get(Mesh, design.duty.states[0].meshes[-1]).driven
    for name in (design.all(Shaft)[0].name, design.shaft_of[last]) if design.requirements.is_entered else ():
        has_stubs = design.differential and design.shaft_of[design.differential.gear] == name
        if not (has_stubs or design.torque_end(design.get(Shaft, name))):
            yield f"{name} has no end. Its torque is taken to pass at its gear, so the shaft is rated with NO TORSION."


def untyped_modifications(design: Design, ratings: Mapping[str, MeshRating]) -> Iterator[str]:
    """The gears of a custom gearbox exist already, and may not have what [gears] has asked to be sized."""
    for mesh in design.all(Mesh) if design.requirements.is_entered else ():
        amounts = ratings[mesh.name].drawn.amounts.items()
        if sized := [f"{key} = {amount:g}" for key, amount in amounts if amount and getattr(mesh, key) is None]:
            yield (
                f"{mesh.name} is rated with {', '.join(sized)}, sized as [gears] asks and not typed. "
                "The rating holds only for gears that are cut so."
            )


def unseated_parts(design: Design) -> Iterator[str]:
    """Only a vehicle's case holds pins."""
    names = [pin.name for pin in design.pins]
    if names and design.housing and not design.is_for_vehicle:
        yield f"The housing has no seats for {', '.join(names)}, and may stand in the way. Add them in your CAD system."


def _unused_of_gear(arrangement: Arrangement, gear: Gear) -> Iterator[tuple[str, str]]:
    design, seat = arrangement.design, arrangement.seats[gear.name]
    if gear.joint == "cut":
        yield from ((key, "the gear is cut on its shaft") for key in BODY_KEYS)
    elif blank_of(gear, arrangement.train.gears[gear.name], seat).web == gear.face_width_mm and not seat.case:
        yield "rim_mm", "the gear is a solid disc"
    if not seat.clutch:
        yield "neck_mm", "the gear has no dogs"
    if design.material_of(gear).kind.surface == "soft":
        yield "case_depth_mm", "its material has no hard case"
    elif gear.case_depth_mm != (depth := chosen_depth(design, gear)):
        yield "case_depth_mm", f"its shaft is hardened once, to the {depth} mm of another gear on it"


def _unused(arrangement: Arrangement, element: Element) -> Iterator[tuple[str, str]]:
    """The keys of the choices that this element has no use for, each with the reason."""
    if isinstance(element, Gear):
        yield from _unused_of_gear(arrangement, element)
    elif isinstance(element, Bearing) and not has_clearance_class(arrangement.design.data_of(element)):
        yield "clearance", "a bearing of this type has no clearance class"
    elif isinstance(element, End | OuterLoad):
        if not arrangement.design.load_on(element):
            yield "follows_torque", "no force or moment is given there"
        if isinstance(element, End) and not element.hollow_bore_mm:
            yield "bore_relief_mm", "the end is not hollow"
    elif isinstance(element, Shaft):
        if element in arrangement.design.pins or not supports_of(arrangement, element).setting:
            yield from ((key, "the shaft has no opposed pair of angular bearings") for key in ("end_play_mm", "sprung"))
        elif not element.preload_n:
            yield "sprung", "its preload_n is 0"


def unused_choices(arrangement: Arrangement) -> Iterator[str]:
    """Another choice may have taken their use away, so they fail nothing."""
    for name, table in vars(arrangement.design.requirements).items():
        if isinstance(table, EndLoad) and not (table.follows_torque or table.on(name, 1)):
            yield f"{name}_follows_torque has no effect, as no force, moment or pitch diameter is given there."
    for element in arrangement.design.elements:
        for key, reason in _unused(arrangement, element):
            if getattr(element, key) is not None:
                yield f"{element.name}_{key} has no effect, as {reason}. Clear it."


def unfiltered_oil(design: Design) -> Iterator[str]:
    cleanliness = design.requirements.bearings.contamination
    if design.sump.supply == "dip" and CONTAMINATION_FACTORS[cleanliness] > CONTAMINATION_FACTORS["typical"]:
        yield (
            f"The bearings are rated with the contamination {cleanliness!r} (ISO 281), which a bath with no filter "
            "does not keep. Filter the oil, or set [bearings] contamination to 'typical'."
        )


def cool_oil(design: Design) -> Iterator[str]:
    """With a housing, a temperature that is given is one that the cooling must hold."""
    given, usual = design.sump.temperature_c, VEHICLE_SUMP.temperature_c
    if design.is_for_vehicle and not design.housing and given < usual:
        yield (
            f"It is rated in oil of {given:g} degC, and a vehicle's reaches {usual:g} or more. Clear [lubrication] "
            "temperature_c, unless a cooler holds that."
        )
