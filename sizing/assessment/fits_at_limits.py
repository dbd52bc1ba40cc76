"""The parts on a shaft at the limits of their fits: whether each reaches its seat, and what its fit distorts."""

from collections.abc import Iterator

from sizing.arrangement import Arrangement
from sizing.arrangement.seats import Seat
from sizing.arrangement.spacers import Spacer, spacers_of
from sizing.arrangement.zones import SPACER_BORE, STUB_FIT, WIDER_SPACER_BORES, bore_of_part, deviation, seat_zone
from sizing.assessment.plays import inner_play
from sizing.base.checks import Check
from sizing.bearings.clearance import Toleranced
from sizing.joints.press_fit import INSERTION_CLEARANCE, bore_closure
from sizing.model.design import Bearing, Design, Gear, PressFit

_TO_PASS = "least_bore_to_pass_seat_of_{}_mm"
_RACEWAY = 0.3  # of a bearing's section, that its inner ring takes


def _is_plain(seat: Seat) -> bool:
    """Whether the shaft has a plain diameter there, with a zone that may lie above the nominal size."""
    return seat.kind in ("bearing", "hub", "loose", "end") and not (seat.spline or seat.bore)


def _has_plain_bore(seat: Seat) -> bool:
    return seat.is_slid_on and _is_plain(seat) and (seat.kind != "loose" or seat.has_bush)


def _largest(design: Design, seat: Seat) -> float:
    return seat.diameter + deviation(seat_zone(design, seat), seat.diameter).most


def _least_bore(design: Design, seat: Seat) -> float:
    """As it is put on. A hub that is shrunk on is hot enough to clear its own seat."""
    joint = design.joint_of.get(seat.name)
    if isinstance(joint, PressFit) and joint.mounting == "shrink":
        return _largest(design, seat) + INSERTION_CLEARANCE * seat.diameter
    return seat.diameter + bore_of_part(design, seat).least


def _passing(arrangement: Arrangement, shaft: str) -> Iterator[Check]:
    """Like parts on one fit, such as a pair of bearings, are pushed along it one after the other."""
    design, stack = arrangement.design, arrangement.stacks[shaft]
    plain = [seat for seat in stack if _is_plain(seat)]
    for seat in filter(_has_plain_bore, stack):
        for other in (other for other in plain if seat.side * (other.x - seat.x) > 0):
            is_alike = (other.kind, seat_zone(design, other)) == (seat.kind, seat_zone(design, seat))
            if other.diameter <= seat.diameter and not is_alike:  # a thicker one is a fault at any limit
                yield Check(seat.name, _TO_PASS.format(other.name), _least_bore(design, seat), _largest(design, other))
    yield from (check for *_, checks in _spacer_bores(arrangement, shaft) for check in checks)


def _spacer_bores(arrangement: Arrangement, shaft: str) -> Iterator[tuple[Spacer, str, list[Check]]]:
    """Each with the closest zone that passes over the seats on its way, and the checks of that."""
    design, stack = arrangement.design, arrangement.stacks[shaft]
    for spacer in spacers_of(design, stack, arrangement.segments[shaft]):
        corner, side = min(spacer.body.corners, key=lambda corner: corner.r), arrangement.seats[spacer.part].side
        bore = 2 * corner.r
        ahead = [seat for seat in filter(_is_plain, stack) if side * (seat.x - corner.x) > 0 and seat.diameter <= bore]
        for zone in (SPACER_BORE, *WIDER_SPACER_BORES):
            least = bore + deviation(zone, bore).least
            checks = [Check(spacer.name, _TO_PASS.format(seat.name), least, _largest(design, seat)) for seat in ahead]
            if all(check.passed for check in checks):
                break
        yield spacer, zone, checks


def spacer_bores(arrangement: Arrangement) -> dict[str, str]:
    """The tolerance zone of each, by its name."""
    shafts = arrangement.design.turning_shafts
    return {spacer.name: zone for shaft in shafts for spacer, zone, _ in _spacer_bores(arrangement, shaft.name)}


def _interference(design: Design, seat: Seat) -> Toleranced:
    return deviation(seat_zone(design, seat), seat.diameter).plus(bore_of_part(design, seat), -1)


def closure_of_bore(arrangement: Arrangement, seat: Seat, bore: float) -> float:
    """By how many mm the part on this seat, at its tightest, closes a bore of the shaft under it."""
    design, element = arrangement.design, arrangement.design.by_name[seat.name]
    if not _has_plain_bore(seat):
        return 0.0
    outside = seat.opening
    if isinstance(element, Bearing):
        outside = seat.diameter + 2 * _RACEWAY * design.data_of(element).section
    elif isinstance(element, Gear) and not seat.cage:
        outside = arrangement.train.gears[seat.name].root_diameter
    tightest = _largest(design, seat) - seat.diameter - bore_of_part(design, seat).least
    return bore_closure(max(tightest, 0), bore, seat.diameter, outside)


def _closures(arrangement: Arrangement, shaft: str) -> Iterator[Check]:
    """Of a bore that another shaft must slide in: the driven machine's, or a stub of the differential."""
    stack = arrangement.stacks[shaft]
    for bored in (seat for seat in stack if seat.bore or seat.case):
        bore, room = bored.bore, bored.bore_relief
        if bored.case:
            bore = bored.case.gearset.stub_diameter
            room = deviation(STUB_FIT[0], bore).least - deviation(STUB_FIT[1], bore).most
        for seat in stack:
            if closure := closure_of_bore(arrangement, seat, bore):
                yield Check(seat.name, f"closure_of_bore_of_{shaft}_mm", closure, room, at_most=True)


def _bush_growth(design: Design, seat: Seat) -> Iterator[Check]:
    """A thin bush grows by all of its interference, and takes that from the play of its needles."""
    if seat.cage and seat.has_bush and seat.cage.type == "needle_cage":
        growth = Toleranced.between(0, max(_interference(design, seat).most, 0))
        left = inner_play(seat.cage).plus(growth, -1).least
        yield Check(design.bearing_under[seat.name].name, "running_clearance_um", 1000 * left, 0)


def fit_checks(arrangement: Arrangement) -> Iterator[Check]:
    """A part that reaches its seat gets no check for that."""
    for shaft in arrangement.design.turning_shafts:
        yield from (check for check in _passing(arrangement, shaft.name) if not check.passed)
        yield from _closures(arrangement, shaft.name)
        for seat in arrangement.stacks[shaft.name]:
            yield from _bush_growth(arrangement.design, seat)
