"""A differential on its shaft. The seat of its ring gear reaches over the whole case."""

from dataclasses import replace

from sizing.arrangement.seats import Seat
from sizing.arrangement.segments import Segment, segment_at
from sizing.arrangement.train import Train
from sizing.base.errors import ChoiceError
from sizing.differential.case import Case, RingGear
from sizing.differential.gearset import Gearset
from sizing.model.design import Design, Differential, End, Gear, Shaft

_SAME_MM = 1e-3


def ring_gear_of(train: Train, gear: Gear) -> RingGear:
    placed = train.gears[gear.name]
    return RingGear(placed.root_diameter, placed.depth, gear.face_width_mm, gear.web_mm, gear.rim_mm)


def check_differential(design: Design) -> None:
    """A bolted gear and a differential go together, on a shaft that carries nothing else but its bearings."""
    differentials = design.all(Differential)
    for other in differentials[1:]:
        raise ChoiceError(other.name, f"the gearbox has {differentials[0].name} already. Keep one differential.")
    rings = [differential.gear for differential in differentials]
    for gear in (gear for gear in design.all(Gear) if (gear.joint == "bolted") != (gear.name in rings)):
        problem = "only the ring gear of a differential is bolted. Choose another joint."
        if gear.name in rings:
            problem = f"it is the ring gear of {differentials[0].name}, so it is bolted. Remove one of the two."
        raise ChoiceError(f"{gear.name}_joint", problem)
    for ring in (design.get(Gear, name) for name in rings):
        shaft = design.get(Shaft, design.shaft_of[ring.name])
        others = len(design.on(shaft, Gear)) > 1 or design.on(shaft, End)
        if others or shaft is design.all(Shaft)[0] or design.is_idler(ring.name):
            problem = (
                f"{shaft.name} must be the last shaft, and carry no other gear and no end: the stubs are its ends."
            )
            raise ChoiceError(f"{differentials[0].name}_gear", problem)
        if design.carried_by(shaft).index(ring.name) in (0, len(design.carried_by(shaft)) - 1):
            problem = "the case of a differential lies between its bearings. Put it there."
            raise ChoiceError(f"{shaft.name}_stack" if shaft.stack else f"{ring.name}_x_mm", problem)
        for key in ("hub_length_mm", "hub_diameter_mm", "retainer", "spacer_diameter_mm"):
            if getattr(ring, key) is not None:
                raise ChoiceError(f"{ring.name}_{key}", "a gear that is bolted on has none. Leave it empty.")


def case_seat(design: Design, train: Train, gear: Gear) -> Seat:
    """To the shaft's rating, the case is a tube with the diameter of its pilot."""
    differential = design.differential
    assert differential
    case = Case(Gearset(differential), ring_gear_of(train, gear))
    case.gearset.check_fit()
    case.check_fit()
    pilot, offset = differential.pilot_diameter_mm, case.ring_centre - (case.start + case.end) / 2
    parameter = f"{differential.name}_pilot_diameter_mm"
    return Seat(gear.name, "bolted", parameter, case.end - case.start, pilot, pilot, 0, 0, offset=offset, case=case)


def cross_pin_x(seat: Seat) -> float:
    assert seat.case
    return round(seat.centre - seat.case.ring_centre, 7)


def bored_for_stubs(shaft: Shaft, stack: list[Seat], segments: list[Segment]) -> list[Segment]:
    """The same segments, if the shaft has no differential. Raises ChoiceError for steps that do not suit one."""
    seat = next((seat for seat in stack if seat.case), None)
    if seat is None or seat.case is None:
        return segments
    name, bore, step = seat.case.choices.name, seat.case.gearset.stub_diameter, segment_at(segments, seat.x)
    start, end = seat.face(-1), seat.face(1)
    if not step or step.overlap(start, end) < seat.length - _SAME_MM or abs(step.diameter - seat.diameter) > _SAME_MM:
        problem = (
            f"the case of {name} stands on one step of {seat.diameter:g} mm, its pilot's diameter, from "
            f"x = {start:g} to {end:g} mm. Give {shaft.name} that step."
        )
        key = f"{shaft.name}_step_{step.number}_diameter_mm" if step and step.number else f"{seat.name}_x_mm"
        raise ChoiceError(key, problem, (seat.parameter,))
    for other in (s for s in segments if s.bore and abs(s.bore - bore) > _SAME_MM):
        key = "bore_mm" if other.bore == shaft.bore_mm else f"step_{other.number}_bore_mm"
        raise ChoiceError(f"{shaft.name}_{key}", f"the stubs of {name} run in a bore of {bore:g} mm. Leave it empty.")
    if (thinnest := min(segments, key=lambda s: s.diameter)).diameter < bore + 2:
        owner = next(
            (other.parameter for other in stack if other.name == thinnest.owner), f"{shaft.name}_body_diameter_mm"
        )
        problem = f"it leaves no wall round the stubs of {name}, which are {bore:g} mm thick. Make it larger."
        key = f"{shaft.name}_step_{thinnest.number}_diameter_mm" if shaft.is_entered else owner
        raise ChoiceError(key, problem, (f"{name}_spline_teeth",))
    if max(s.diameter for s in segments if s is not step) >= seat.diameter:
        problem = f"{seat.name} cannot slide over {shaft.name}. Make the pilot thicker than all the other steps."
        raise ChoiceError(seat.parameter, problem, (f"{shaft.name}_body_diameter_mm",))
    return [replace(segment, bore=bore) for segment in segments]


def flange_x(seat: Seat) -> float:
    """Of the face of a case's flange that is turned away from the ring gear."""
    assert seat.case
    return seat.centre - seat.case.ring_centre + seat.case.flange[0]
