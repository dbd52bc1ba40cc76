"""The bearings that a shaft has: where each one supports it, and how they share its loads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from sizing.arrangement import Arrangement
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.plays import radial_play
from sizing.assessment.settings import Setting, shimming_of
from sizing.base.arrays import Floats, Real
from sizing.base.errors import ChoiceError
from sizing.bearings.clearance import Toleranced
from sizing.bearings.rating import Loads
from sizing.bearings.stiffness import secant_stiffness
from sizing.bearings.table import Table, table_of
from sizing.model.bearing_data import with_guessed_ratings
from sizing.model.design import Bearing, Design, Shaft
from sizing.model.elements import Holds
from sizing.shafts.beam import Beam, solve

_LEAST_SPAN_MM = 1.0
_SHARING_ROUNDS = 5
_STOPS: dict[Holds, tuple[int, ...]] = {"none": (), "left": (-1,), "right": (1,), "both": (-1, 1)}


@dataclass(frozen=True)
class Resultant:
    """All the loads on a shaft, moved to x = 0. Each array has one row for each load case."""

    radial: Floats
    moment: Floats
    axial: Floats
    reactions: Floats | None = None  # of each of more than two bearings, which the shaft's bending decides

    def radial_loads(self, x_left: Real, x_right: Real) -> tuple[Floats, Floats]:
        """Two supports are statically determinate, so this holds for any bearings that the search may try."""
        right = (self.moment - self.radial * x_left) / (x_right - x_left)
        return np.abs(self.radial - right), np.abs(right)


def support_x(arrangement: Arrangement, bearing: Bearing) -> float:
    seat = arrangement.seats[bearing.name]
    return seat.face(seat.facing) - seat.facing * arrangement.design.data_of(bearing).load_centre


@dataclass(frozen=True)
class Supports:
    """From left to right. Where two stop the shaft the same way, their play decides which one does: each may."""

    tables: list[Table]
    x: list[float]
    stops: list[tuple[int, ...]]  # the directions along X in which each stops the shaft
    preload_n: float
    plays: list[Toleranced]  # radial, on the diameter
    setting: Setting | None  # if two angular contact or tapered bearings are all that locate the shaft

    @property
    def greatest_preload_n(self) -> float:
        """When it is warm, for the friction."""
        if self.setting is None:
            return self.preload_n
        return float(self.setting.preload_n(self.setting.cold + self.setting.hot_gain)[0])

    def holders(self, direction: int) -> list[int]:
        return [i for i, stops in enumerate(self.stops) if direction in stops]

    def radial_loads(self, resultant: Resultant) -> list[Floats]:
        if resultant.reactions is None:
            return list(resultant.radial_loads(*self.x))
        return [np.abs(resultant.reactions[:, [i]]) for i in range(len(self.x))]

    def thrusts(self, K_a: Floats) -> list[Floats]:
        """What each takes of a thrust K_a towards +X, with its sign."""
        return [np.where(np.isin(np.sign(K_a), stops), K_a, 0.0) for stops in self.stops]

    def _without_preload(self, resultant: Resultant) -> tuple[list[Floats], list[Floats], list[Floats]]:
        """The radial loads, the thrusts that those induce in one-way bearings, and the rest of each one's thrust."""
        radial = self.radial_loads(resultant)
        induced = [table.induced * Fr for table, Fr in zip(self.tables, radial, strict=True)]
        net = resultant.axial - sum(sum(stops) * own for stops, own in zip(self.stops, induced, strict=True))
        return radial, induced, [np.abs(taken) for taken in self.thrusts(net)]

    def loads(self, resultant: Resultant, is_peak: bool = False) -> list[Loads]:
        """The most that each may carry: a spring adds to the gears' thrust, and a setting is at its worse limit."""
        cases, spring = zip(*self._without_preload(resultant), strict=True), 0 if self.setting else self.preload_n
        loads = [Loads(Fr, induced + rest + spring) for Fr, induced, rest in cases]
        if self.setting:
            (i,), (j,) = self.holders(-1), self.holders(1)
            loads[i], loads[j] = self.setting.applied((loads[i], loads[j]), resultant.axial, is_peak)
        return loads

    def least_loads(self, resultant: Resultant) -> list[Loads]:
        """The least that each may carry: the gears' thrust works against the preload, or goes into another bearing."""
        K_a, preload, least = resultant.axial, self.preload_n, []
        spring = self.setting.spring_n if self.setting else 0.0
        for stops, Fr, induced, rest in zip(self.stops, *self._without_preload(resultant), strict=True):
            if any(len(self.holders(direction)) > 1 for direction in stops):
                Fa = induced
            elif len(stops) == 1 and spring:
                Fa = np.maximum(induced + rest, spring + K_a * (stops[0] > 0))
            elif len(stops) == 1:
                Fa = np.maximum(induced + rest, preload + np.minimum(stops[0] * K_a, 0))
            else:
                Fa = np.abs(rest - preload)
            least.append(Loads(Fr, Fa))
        return least


def supports_of(arrangement: Arrangement, shaft: Shaft) -> Supports:
    design = arrangement.design
    bearings = design.on(shaft, Bearing)
    tables = [table_of([with_guessed_ratings(design.data_of(bearing))]) for bearing in bearings]
    seats, plays = [arrangement.seats[b.name] for b in bearings], [radial_play(design, b) for b in bearings]
    stops, setting, preload = [_STOPS[seat.holds] for seat in seats], None, shaft.preload_n
    pair = sorted((i for i, own in enumerate(stops) if own), key=stops.__getitem__)
    if [stops[i] for i in pair] == [(-1,), (1,)] and all(tables[i].tan_alpha[0] for i in pair):
        i, j = pair
        setting = shimming_of(design, shaft).of(tables[i], tables[j], seats[j].x - seats[i].x, preload)
        if shaft.end_play_mm is not None and not shaft.sprung:
            preload = _preload_left(shaft, setting)
        for k in pair if len(bearings) > 2 else ():  # it all goes to the one that the thrust leaves, whichever that is
            plays[k] = plays[k].plus(Toleranced.between(0, 2 * max(setting.loosest[0], 0) * tables[k].tan_alpha[0]))
    return Supports(tables, [support_x(arrangement, bearing) for bearing in bearings], stops, preload, plays, setting)


def _preload_left(shaft: Shaft, setting: Setting) -> float:
    """By a typed end play, at its loosest."""
    if shaft.preload_n:
        problem = f"{shaft.name}_preload_n sets the shims already. Make that 0, or leave this empty."
        raise ChoiceError(f"{shaft.name}_end_play_mm", problem, (f"{shaft.name}_preload_n",))
    return float(setting.preload_n(setting.loosest)[0])


def beam_of(arrangement: Arrangement, shaft: Shaft, loads: ShaftLoads) -> Beam:
    """Statics alone shares the load of two bearings, so those are rigid here, and `on_bearings` adds their give.

    More than two share it by their stiffness and their play. Of several that may take a thrust, the furthest in its
    direction does.
    """
    design, segments, supports = arrangement.design, arrangement.segments[shaft.name], supports_of(arrangement, shaft)
    material = design.material_of(shaft)
    _check_supports(design.on(shaft, Bearing), supports.x)
    beam = Beam(
        steps=[segments[0].start, *(segment.end for segment in segments)],
        diameters=[segment.diameter for segment in segments],
        E=material.youngs_modulus_mpa,
        nu=material.poissons_ratio,
        supports=supports.x,
        thrust_supports=(min(supports.holders(-1), default=0), max(supports.holders(1), default=0)),
        bores=[segment.bore for segment in segments],
    )
    if len(supports.x) == 2:
        return beam
    service = [loads.case(i, design.duty.service(state)) for i, state in enumerate(design.duty.states)]
    carried = np.zeros(len(supports.x))
    for _ in range(_SHARING_ROUNDS):
        beam = on_bearings(design, shaft, beam, carried, [play.mean for play in supports.plays])
        carried = np.abs(solve(beam, service).reactions).max(axis=0)
    return beam


def on_bearings(design: Design, shaft: Shaft, beam: Beam, loads_n: Floats, plays: Sequence[float]) -> Beam:
    """With each bearing as the spring that gives as far as it does under its load, across this play."""
    bearings = (with_guessed_ratings(design.data_of(bearing)) for bearing in design.on(shaft, Bearing))
    return replace(beam, stiffnesses=[secant_stiffness(*one) for one in zip(bearings, loads_n, plays, strict=True)])


def _check_supports(bearings: list[Bearing], places: list[float]) -> None:
    for (left, x_left), (right, x_right) in combinations(zip(bearings, places, strict=True), 2):
        if abs(x_right - x_left) < _LEAST_SPAN_MM:
            problem = f"its load centre falls on that of {left.name}, at x = {x_left:.4g} mm. Move the two apart."
            raise ChoiceError(f"{right.name}_x_mm", problem, (f"{left.name}_x_mm",))
