"""The bearings of a shaft, rated together because each one's load depends on the other."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sizing.arrangement import Arrangement
from sizing.assessment.flow import Flow
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.plays import WARMER_K
from sizing.assessment.settings import Setting, Shimming, shimming_of
from sizing.assessment.supports import Resultant, Supports, beam_of, supports_of
from sizing.base.arrays import Floats
from sizing.base.checks import Check, Criterion, checks_of
from sizing.base.duty import State
from sizing.bearings.rating import (
    BearingMethod,
    BearingRating,
    Loads,
    Running,
    bearing_criteria,
    opposed_thrusts,
    rate_bearings,
    with_friction,
)
from sizing.bearings.table import Table
from sizing.library.catalogue import BearingData
from sizing.model.bearing_data import is_rated, with_guessed_ratings
from sizing.model.design import OIL, Bearing, Design, Oil, Shaft
from sizing.shafts.beam import Load, solve

_NEED_RATINGS = ("P", "s0", "a_ISO", "L10h", "life_h", "minimum_load_n", "lightest_load_n")


@dataclass(frozen=True)
class PairDuty:
    method: BearingMethod
    running: Running
    fatigue: Resultant
    peak: Resultant
    lightest: Resultant  # the cases of `fatigue`, without the application factor
    shimming: Shimming
    pilots: Mapping[int, Running] = field(
        default_factory=dict
    )  # of the bearings in other shafts, counted from the left

    def running_at(self, place: int) -> Running:
        return self.pilots.get(place, self.running)


def running_of(design: Design, speeds: Sequence[float]) -> Running:
    """From the speed in each state at the nominal input speed. The cases are each level of each state."""
    requirements, states = design.requirements, design.duty.states
    cases = [
        (abs(n) * level.speed, level.time, state.turn, level.is_full_power)
        for n, state in zip(speeds, states, strict=True)
        for level in state.levels
    ]
    speed, time, turn, full_power = np.array(cases).T[:, :, None]
    oil = requirements.lubrication.oil(design.get(Oil, OIL).grade)
    return Running(
        speed_rpm=speed,
        time_share=time,
        top_speed_rpm=max(map(abs, speeds)) * design.overspeed,
        nu=float(oil.viscosity(design.sump.everyday_c)),
        film_nu=float(oil.viscosity(design.sump.temperature_c + WARMER_K)),
        life_h=requirements.service.life_h,
        synthetic_oil=oil.type != "mineral",
        backwards=turn < 0,
        at_full_power=full_power > 0,
    )


def _summed(loads: Sequence[Load]) -> Floats:
    return np.sum([(p.radial, p.radial * p.x + p.couple, p.axial) for p in loads] or [(0j, 0j, 0.0)], axis=0)


Resultants = Callable[[Callable[[State], Sequence[float]]], Resultant]


def resultants_of(arrangement: Arrangement, shaft: Shaft, loads: ShaftLoads) -> Resultants:
    """A function of the factors on the nominal torque that each state is to have a load case for."""
    design, groups = arrangement.design, [loads.standing, *loads.driving]
    sums, determinate = np.array([_summed(group) for group in groups]), len(design.on(shaft, Bearing)) == 2
    if not determinate:
        sums = np.hstack([sums, solve(beam_of(arrangement, shaft, loads), groups).reactions])

    def at(factors: Callable[[State], Sequence[float]]) -> Resultant:
        states = zip(sums[1:], design.duty.states, strict=True)
        cases = np.array([sums[0] + factor * load for load, state in states for factor in factors(state)])
        return Resultant(cases[:, [0]], cases[:, [1]], cases[:, [2]].real, None if determinate else cases[:, 3:])

    return at


def pair_duty(arrangement: Arrangement, flows: list[Flow], shaft: Shaft, loads: ShaftLoads) -> PairDuty:
    design, at = arrangement.design, resultants_of(arrangement, shaft, loads)
    duty, speeds = design.duty, [flow.speeds[shaft.name] for flow in flows]
    return PairDuty(
        design.requirements.bearings,
        running_of(design, speeds),
        fatigue=at(lambda state: [duty.K_A * level.torque for level in state.levels]),
        peak=at(lambda state: [state.peak]),
        lightest=at(lambda state: [level.torque for level in state.levels]),
        shimming=shimming_of(design, shaft),
        pilots={
            place: running_of(design, [flow.speeds[shaft.name] - flow.speeds[bearing.inside] for flow in flows])
            for place, bearing in enumerate(design.on(shaft, Bearing))
            if bearing.inside
        },
    )


@dataclass(frozen=True)
class Pairs:
    """Candidate pairs of bearings for one shaft."""

    left: Table
    right: Table
    x_left: Floats
    x_right: Floats
    opposed: Floats
    left_locates: Floats
    preload_n: float
    span: Floats  # between their middles

    def _without_preload(self, resultant: Resultant) -> tuple[Loads, Loads]:
        Fr_left, Fr_right = resultant.radial_loads(self.x_left, self.x_right)
        K_a = resultant.axial
        facing = opposed_thrusts(self.left, self.right, Fr_left, Fr_right, K_a)
        located = np.abs(K_a) * self.left_locates, np.abs(K_a) * ~self.left_locates
        Fa_left, Fa_right = (np.where(self.opposed, a, b) for a, b in zip(facing, located, strict=True))
        return Loads(Fr_left, Fa_left), Loads(Fr_right, Fa_right)

    @property
    def is_shimmed(self) -> Floats:
        """Which are two angular contact or tapered bearings."""
        return self.opposed & (self.left.tan_alpha > 0) & (self.right.tan_alpha > 0)

    def loads(self, resultant: Resultant, setting: Setting | None, is_peak: bool = False) -> list[Loads]:
        """The most that each may carry: a spring adds to the gears' thrust, and a setting is at its worse limit."""
        spring = self.preload_n * ~self.is_shimmed
        loads = [Loads(own.Fr, own.Fa + spring) for own in self._without_preload(resultant)]
        return setting.applied(loads, resultant.axial, is_peak) if setting else loads

    def least_loads(self, resultant: Resultant, is_sprung: bool = False) -> list[Loads]:
        """The least that each may carry: the gears' thrust works against the preload.

        It cancels the preload on a locating bearing, and takes it off the one of an opposed pair that it does not
        push on. A floating bearing keeps its spring's force.
        """
        K_a, preload, least = resultant.axial, self.preload_n, []
        sides = zip((-1, 1), (self.left_locates, ~self.left_locates), self._without_preload(resultant), strict=True)
        for side, locates, own in sides:
            facing = np.maximum(own.Fa, preload + np.minimum(side * K_a, 0))
            if is_sprung:
                facing = np.where(self.is_shimmed, np.maximum(own.Fa, preload + K_a * (side > 0)), facing)
            located = np.where(locates, np.abs(np.abs(K_a) - preload), preload)
            least.append(Loads(own.Fr, np.where(self.opposed, facing, located)))
        return least

    def rate(self, duty: PairDuty, shimmed: bool = False) -> list[BearingRating]:
        """If all the pairs are `shimmed`, over their range of settings. That is slower, and never kinder."""
        setting = duty.shimming.of(self.left, self.right, self.span, self.preload_n) if shimmed else None
        most = self.loads(duty.fatigue, setting), self.loads(duty.peak, setting, is_peak=True)
        cases = zip(*most, self.least_loads(duty.lightest, duty.shimming.is_sprung), strict=True)
        return [
            rate_bearings(table, duty.method, duty.running, *loads)
            for table, loads in zip((self.left, self.right), cases, strict=True)
        ]

    def net_thrusts(self, K_a: Floats) -> list[Floats]:
        """What each bearing takes of a thrust K_a towards +X, counted positive towards its own end of the shaft."""
        return [
            np.where(self.opposed, np.maximum(side * K_a, 0), side * K_a * locates)
            for side, locates in ((-1, self.left_locates), (1, ~self.left_locates))
        ]


def bearing_ratings(supports: Supports, duty: PairDuty) -> list[BearingRating]:
    cases = supports.loads(duty.fatigue), supports.loads(duty.peak, is_peak=True), supports.least_loads(duty.lightest)
    return [
        rate_bearings(table, duty.method, duty.running_at(place), *loads)
        for place, (table, *loads) in enumerate(zip(supports.tables, *cases, strict=True))
    ]


def as_stated(
    name: str, data: BearingData, rating: BearingRating, criteria: list[Criterion]
) -> tuple[BearingRating, list[Check]]:
    """Without the figures and checks that rest on a rating or a speed limit which nobody has given."""
    if is_rated(data):
        stated = (c for c in criteria if "speed" not in c.name or math.isfinite(data.limiting_rpm))
        return rating, checks_of(stated, name)
    unknown: dict[str, Any] = dict.fromkeys(_NEED_RATINGS, np.array([np.nan]))
    return replace(rating, **unknown), []


def rate_shaft_bearings(
    arrangement: Arrangement, shaft: Shaft, duty: PairDuty
) -> tuple[dict[str, BearingRating], list[Check]]:
    design, supports = arrangement.design, supports_of(arrangement, shaft)
    located = sum(bool(supports.holders(direction)) for direction in (-1, 1))
    ratings, checks = {}, [Check(shaft.name, "directions_located", located, 2)]
    radial, axial = supports.radial_loads(duty.lightest), supports.thrusts(duty.lightest.axial)
    preload = supports.greatest_preload_n
    rated = zip(design.on(shaft, Bearing), bearing_ratings(supports, duty), radial, axial, strict=True)
    for place, (bearing, rating, Fr, Fa) in enumerate(rated):
        data, running = design.data_of(bearing), duty.running_at(place)
        criteria = bearing_criteria(rating, duty.method, running)
        rating = with_friction(rating, with_guessed_ratings(data), running, Loads(Fr, abs(Fa) + preload))
        ratings[bearing.name], own = as_stated(bearing.name, data, rating, criteria)
        checks += own
    return ratings, checks
