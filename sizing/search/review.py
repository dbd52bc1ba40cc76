"""Rate one shaft as it has been dressed, and find how thick each part of it must be in the next round."""

import math
from dataclasses import replace

from sizing.arrangement import Arrangement
from sizing.arrangement.segments import BODY
from sizing.assessment.bearings import pair_duty, rate_shaft_bearings
from sizing.assessment.cages import cage_checks
from sizing.assessment.circlips import circlip_checks, circlip_duty
from sizing.assessment.cutting import run_outs_beside
from sizing.assessment.differential import case_checks, differential_duty, window_bending
from sizing.assessment.loads import shaft_loads
from sizing.assessment.pins import rate_pin
from sizing.assessment.shafts import ShaftRating, rate_shaft
from sizing.assessment.synchronizers import rate_synchronizer
from sizing.base.errors import NothingFits
from sizing.model.design import Gear, Shaft, Synchronizer
from sizing.search import growth
from sizing.search.fitting import FREE_ROUNDS, Fitting, Seen
from sizing.search.mounting import widest_opening
from sizing.search.synchronizers import thickest_seat

_WORTHWHILE_GROWTH = 1.005
_RETREAT = 1.02
_NEXT_BORE = 1.05  # the most that a bearing's seat grows for stiffness in a round, as the catalogue rounds it up
_BORE_STEP_MM = 4  # by which a seat may come out larger than it needs to be


def review(fitting: Fitting, arrangement: Arrangement, name: str) -> bool:
    """Rate a shaft and set its floors for the next round. True if it passes."""
    shaft, flows = fitting.design.get(Shaft, name), fitting.flows
    if shaft in fitting.design.pins:
        is_chosen = fitting.is_update or fitting.round > 0
        return is_chosen and all(check.passed for check in rate_pin(arrangement, flows, shaft)[0].checks)
    loads = shaft_loads(arrangement, flows, shaft)
    rating, duty = rate_shaft(arrangement, flows, shaft, loads), pair_duty(arrangement, flows, shaft, loads)
    checks = [*rate_shaft_bearings(arrangement, shaft, duty)[1], *circlip_checks(arrangement, flows, shaft)]
    bearings_pass = all(check.passed for check in checks)
    fitting.seen[name] = Seen(rating, duty, circlip_duty(arrangement, flows, shaft), bearings_pass)

    free = fitting.round < FREE_ROUNDS
    cut = {seat.name for seat in arrangement.stacks[name] if seat.kind == "cut"}
    factors = {owner: utilisation ** (1 / 3) for owner, utilisation in rating.utilisations.items()}
    fitting.before_stiffening.pop(name, None)
    if not free and bearings_pass and max(factors.values()) <= 1:
        fitting.before_stiffening[name] = dict(fitting.floors)
        for within_gears in (True, False) if fitting.design.on(shaft, Synchronizer) else (False,):
            room, most = _room(fitting, arrangement, name, within_gears), fitting.deflections.get(name, math.inf)
            factors = growth.for_stiffness(arrangement.segments[name], rating, cut, most, room)
            if max(factors.values(), default=1) > _WORTHWHILE_GROWTH:
                break
        else:
            if name not in fitting.stiffest and any(c.check == "slope_mrad" and not c.passed for c in rating.checks):
                fitting.stiffest.add(name)
                fitting.seen[name], bearings_pass = replace(fitting.seen[name], bearings_pass=False), False
    for owner, factor in factors.items():
        diameter = (shaft.body_diameter_mm or 0) if owner == BODY else arrangement.seats[owner].diameter
        if owner in cut and factor > 1 and not free:
            fitting.roots[owner] = diameter * factor * min(max(factor, 1.003), 1.01)
        elif owner not in cut and (free or factor > 1):
            fitting.floors[name if owner == BODY else owner] = diameter * factor * (1.005 if factor > 1 else 1)
    if not _case_holds(fitting, arrangement, name, rating):
        return False
    return not free and bearings_pass and max(factors.values(), default=0) <= 1 and _shifts(fitting, arrangement, shaft)


def _case_holds(fitting: Fitting, arrangement: Arrangement, shaft: str, rating: ShaftRating) -> bool:
    """Whether a differential's case bears the bending that its shaft has turned out to have."""
    for seat in arrangement.stacks[shaft]:
        if seat.case:
            steel = fitting.design.material_of(fitting.design.get(Shaft, shaft))
            duty = differential_duty(fitting.design, fitting.flows, seat.name, fitting.train.gears[seat.name], steel)
            return all(c.passed for c in case_checks(seat.case, duty, window_bending(arrangement, seat.name, rating)))
    return True


def _room(fitting: Fitting, arrangement: Arrangement, shaft: str, within_gears: bool) -> dict[str, float]:
    """By what factor each seat may grow before a loose gear that slides over it has too fast a cage or cone.

    Or, `within_gears`, before that gear needs a larger root circle for its cage.
    """
    room = {}
    for side in (-1, 1):
        most = math.inf
        for seat in (seat for seat in arrangement.stacks[shaft][::side] if seat.side == side):
            if seat.kind == "loose":
                opening = widest_opening(fitting.train.gears[seat.name]) if within_gears else math.inf
                most = min(most, thickest_seat(fitting.design, fitting.flows, seat.name, opening))
            usable = most if seat.kind == "loose" else most - _BORE_STEP_MM
            room[seat.name] = usable / seat.diameter / 1.01
            if seat.kind == "bearing":
                room[seat.name] = min(room[seat.name], _NEXT_BORE)
            if seat.spline:  # the next seat lies under its roots, and its size goes by whole teeth
                most -= seat.diameter - seat.passes_over + seat.spline.module
    return room | dict.fromkeys(fitting.capped, 1.0)


def cap_seats(fitting: Fitting, shaft: str, error: NothingFits) -> bool:
    """Take back some of the last stiffening where it has left no bearing, cage or cone that is fast enough.

    The seats outside that place go with it, as it must slide over them. False if stiffening is not the cause.
    """
    before, arrangement = fitting.before_stiffening.get(shaft), fitting.arrangement
    if before is None or arrangement is None or error.element not in arrangement.seats:
        return False
    hub, side = fitting.design.synchronizer_of(error.element), arrangement.seats[error.element].side
    innermost = min(side * arrangement.seats[name].x for name in (hub.gears if hub else [error.element]))
    outer = [seat.name for seat in arrangement.stacks[shaft] if side * seat.x >= innermost]
    grown = [name for name in outer if fitting.floors.get(name, 0) > before.get(name, 0)]
    for name in grown:
        thinner = fitting.floors[name] / (_RETREAT * error.too_thick)
        fitting.floors[name] = thinner if thinner > arrangement.seats[name].diameter else before.get(name, 0.0)
    fitting.capped |= set(outer if grown else ())
    return bool(grown)


def _shifts(fitting: Fitting, arrangement: Arrangement, shaft: Shaft) -> bool:
    """Whether the synchronizers on a shaft pass, with the needle cages and the necks of their gears."""
    fixed = {gear.name for gear in fitting.skeleton.all(Gear) if gear.neck_mm}
    for hub in fitting.design.on(shaft, Synchronizer):
        checks = rate_synchronizer(arrangement, fitting.flows, hub, fitting.inertia).checks(fitting.design, hub.name)
        checks += [c for gear in fitting.design.gears_of(hub) for c in cage_checks(arrangement, fitting.flows, gear)[1]]
        checks += [c for gear in hub.gears for c in run_outs_beside(arrangement, gear) if gear not in fixed]
        if not all(check.passed for check in checks):
            return False
    return True
