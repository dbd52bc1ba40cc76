"""The bearings under a loose gear: loaded but still when it is engaged, and slipping unloaded when it is not."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.gear_shapes import gear_body
from sizing.arrangement.loose_seats import CAGE_PLAY_MM, cage_places
from sizing.arrangement.seats import FLANGE_MM, Seat
from sizing.assessment.bearings import as_stated, running_of
from sizing.assessment.flow import Flow
from sizing.assessment.loads import gear_loads
from sizing.assessment.plays import clearance_class, inner_play
from sizing.assessment.supports import Resultant
from sizing.base.arrays import Floats, Real
from sizing.base.checks import Check, Criterion
from sizing.bearings.rating import BearingRating, Loads, Running, bearing_criteria, rate_bearings, with_friction
from sizing.bearings.stiffness import secant_stiffness
from sizing.bearings.table import Table, table_of
from sizing.model.bearing_data import with_guessed_ratings
from sizing.model.design import Design, Gear


def cage_centres(seat: Seat, length: Floats, width: Floats, flange: Floats, count: Floats) -> tuple[Floats, Floats]:
    """Of two cages at the ends of a bush of this length, which starts at the synchronizer.

    A single cage counts as two halves, a third of its width apart. That gives the peak of a load that rises linearly
    along its needles.
    """
    inset = CAGE_PLAY_MM + width / 2
    near = np.where(count == 2, inset + FLANGE_MM * (flange > 0), length - inset - width / 6)
    far = np.where(count == 2, length - inset, length - inset + width / 6)
    first, second = (seat.face(seat.towards) - seat.towards * x for x in (near, far))
    return first, second


def as_two(table: Table, count: Floats) -> Table:
    """Each of two cages, or each half of one. The dynamic rating goes with the needles' length to the power 7/9."""
    share = count / 2
    return replace(table, C=table.C * share ** (7 / 9), C0=table.C0 * share, Pu=table.Pu * share)


class Rocking(NamedTuple):
    """The slope of a gear against what carries it, in radians."""

    elastic: Floats  # under the loads that were given
    by_play: Floats  # at the middle of its tolerance
    either_way: Floats


def rocking(loads: Sequence[Floats], stiffness: Real, play: tuple[Real, Real], spacing: Real) -> Rocking:
    """Under its loads on its left and its right cage. At each it crosses half the play, in the direction of the load.

    `play` is the mean and its tolerance. The two cages share their raceways, so they have the same play.
    """
    left, right = loads
    turned = (right / np.maximum(np.abs(right), 1e-9) - left / np.maximum(np.abs(left), 1e-9)) / (2 * spacing)
    return Rocking((right - left) / (stiffness * spacing), play[0] * turned, play[1] * turned)


def rocking_on_shaft(arrangement: Arrangement, flow: Flow, gear: Gear) -> Rocking:
    """Of a loose gear at the nominal torque. A single cage rocks on the outer thirds of its needles."""
    design, seat = arrangement.design, arrangement.seats[gear.name]
    assert seat.cage
    data, places = with_guessed_ratings(seat.cage), cage_places(seat)
    left, right = places if seat.cages == 2 else (places[0] + side * data.width_mm / 3 for side in (-1, 1))
    loads = gear_loads(arrangement, flow, gear.name)
    on_right = sum(load.radial * (load.x - left) + load.couple for load in loads) / (right - left)
    on_cages = np.array([sum(load.radial for load in loads) - on_right, on_right])
    share, running = seat.cages / 2, design.duty.service(flow.state) * float(np.abs(on_cages).max())
    play = inner_play(data, clearance_class(design, design.bearing_under[gear.name]))
    return rocking(list(on_cages), share * secant_stiffness(data, running / share), play, right - left)


def _slipping(design: Design, flows: list[Flow], gear: Gear) -> Running:
    return running_of(design, [flow.speeds[gear.name] - flow.speeds[design.shaft_of[gear.name]] for flow in flows])


def rate_cages(
    arrangement: Arrangement, flows: list[Flow], gear: Gear, table: Table, centres: tuple[Floats, Floats]
) -> tuple[BearingRating, list[Criterion]]:
    """The more heavily loaded of the two. They take the whole tilting couple of the helix, and no thrust.

    While it slips a cage carries only the gear's weight, so the minimum load of a running bearing is not asked of it.
    """
    design, seat = arrangement.design, arrangement.seats[gear.name]
    method, running = design.requirements.bearings, _slipping(design, flows, gear)
    peaks = [load.times(flow.state.peak) for flow in flows for load in gear_loads(arrangement, flow, gear.name)]
    radial, moment = np.array([(load.radial, load.radial * load.x + load.couple) for load in peaks]).T[:, :, None]
    held = np.maximum(*Resultant(radial, moment, 0 * radial).radial_loads(*centres))

    mass = gear_body(gear, arrangement.train.gears[gear.name], seat).volume * design.material_of(gear).density_kg_mm3
    weight = np.full((len(running.speed_rpm), len(table.bore)), 9.81 * mass)
    idle = Loads(weight, table.induced * weight)
    rating = rate_bearings(table, method, running, idle, Loads(held, table.induced * held), idle)
    return rating, [c for c in bearing_criteria(rating, method, running) if c.name != "minimum_load_n"]


def cage_checks(arrangement: Arrangement, flows: list[Flow], gear: Gear) -> tuple[BearingRating, list[Check]]:
    """Of the cages that the gear has."""
    seat = arrangement.seats[gear.name]
    assert seat.cage
    *sizes, count = (np.array([size]) for size in (seat.length, seat.cage.width_mm, seat.flange, seat.cages))
    centres = cage_centres(seat, sizes[0], sizes[1], sizes[2], count)
    data = with_guessed_ratings(seat.cage)
    rating, criteria = rate_cages(arrangement, flows, gear, as_two(table_of([data]), count), centres)
    running = _slipping(arrangement.design, flows, gear)
    weight = np.full_like(running.speed_rpm, rating.radial_load_n[0])
    rating = with_friction(rating, data, running, Loads(weight, 0 * weight))
    return as_stated(arrangement.design.bearing_under[gear.name].name, seat.cage, rating, criteria)
