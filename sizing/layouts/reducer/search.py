"""Size a reducer whose shafts stand in a row along Y, stage by stage from the input.

A stage's ratio is its wheel's teeth over its pinion's here, and so is 1 or more in an increaser too.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from sizing.assessment.clearance import Gap
from sizing.assessment.result import Result
from sizing.base.arrays import round_up
from sizing.base.errors import NoDesignError, NothingFits
from sizing.base.progress import Progress
from sizing.layouts.reducer.earlier import nearest_distances
from sizing.layouts.reducer.requirements import (
    ReducerSpecification,
    stage_names,
)
from sizing.layouts.reducer.skeleton import shafts_of
from sizing.layouts.reducer.split import distance_shares, rescaled, shared_out
from sizing.library import oil
from sizing.model.design import OIL, Design, Element, Hand, Mesh, Oil
from sizing.model.requirements import Specification
from sizing.search.candidates import PairTask
from sizing.search.pair import Pair, distance_guess, least_distance, shortfall
from sizing.search.settle import MOST_RELIEFS, RELIEF, Search

_HELIX_CHOICE_DEG = 2
_STAGE_LEEWAY = 0.03  # on the ratio of a stage that a later one can make up for


class TooLong(Exception):
    """The stages need more than the centre distance that was asked for."""


class TooHeavy(NoDesignError):
    """A design that does not pass yet weighs more than one that has been found."""


def shafts_in(gap: Gap, result: Result) -> list[int]:
    """The places of its two shafts in the flow of power, from 0 at the input."""
    design = result.design
    meshes = design.all(Mesh)
    in_order = [design.shaft_of[gear] for gear in (meshes[0].driver, *(mesh.driven for mesh in meshes))]
    return sorted(map(in_order.index, gap.shafts))


class ReducerSearch(Search):
    requirements: ReducerSpecification

    def __init__(self, requirements: ReducerSpecification, ratios: Sequence[float], progress: Progress) -> None:
        self.names = [requirements.names_of(stage) for stage in range(1, len(ratios) + 1)]
        super().__init__(requirements, progress)
        teeth = [[requirements.pins(gear).get("teeth") for gear in stage_names(n + 1)[1:]] for n in range(len(ratios))]
        self.fixed_ratios = [z_2 / z_1 if z_1 and z_2 else None for z_1, z_2 in teeth]
        self.fixed_distances = [requirements.pins(names[0]).get("centre_distance_mm") for names in self.names]
        self.ratios, self.leeway = list(ratios), 0.999 * requirements.layout.leeway
        self._settle_lone_teeth(teeth)
        is_settled = abs(math.prod(self.ratios) / requirements.layout.step - 1) <= self.leeway
        self.ratios = self.ratios if requirements.kept and is_settled else self._remaining(0, 1)
        self.earlier = [requirements.earlier(names[0]).get("centre_distance_mm", 0.0) for names in self.names]
        self.floors = [distance or 0.0 for distance in self.fixed_distances]
        if not requirements.layout.centre_distance_mm:
            self.floors = list(self.earlier)
        self.may_shrink = [bool(requirements.kept)] * len(self.names)  # once, as fixed teeth may need it
        self.held = [bool(distance) for distance in self.fixed_distances]  # they take no share of a given total
        self.oil_grade = self._oil_grade()
        self.most_kg = math.inf  # with the housing
        self.is_bound_by_wall = False  # whether the last thing that moved a shaft was the room between two bearings

    def _settle_lone_teeth(self, teeth: Sequence[Sequence[int | None]]) -> None:
        """Where no mate of a small fixed gear gives its stage the planned ratio, the other stages must make up."""
        for stage, (z_1, z_2) in enumerate(teeth):
            planned = self.ratios[stage] * self.requirements.layout.step / math.prod(self.ratios)
            if bool(z_1) != bool(z_2) and self.fixed_ratios.count(None) > 1:
                nearest = round(z_1 * planned) / z_1 if z_1 else (z_2 or 0) / max(round((z_2 or 0) / planned), 1)
                if abs(nearest / planned - 1) > self.leeway:
                    self.ratios[stage] = self.fixed_ratios[stage] = nearest

    def _remaining(self, stage: int, so_far: float) -> list[float]:
        """The ratios of this stage and the later ones that complete the total."""
        planned, fixed = self.ratios[stage:], self.fixed_ratios[stage:]
        rest = self.requirements.layout.step / so_far / math.prod(filter(None, fixed))
        free = [u for u, pinned in zip(planned, fixed, strict=True) if not pinned]
        shares = iter(rescaled(free, rest) if free else ())
        return [pinned or next(shares) for pinned in fixed]

    def _window(self, stage: int, so_far: float) -> tuple[float, float]:
        """The last stage with free teeth brings the total within its tolerance."""
        layout, (ratio, *_) = self.requirements.layout, self._remaining(stage, so_far)
        if self.fixed_ratios[stage]:
            return ratio * (1 - 1e-9), ratio * (1 + 1e-9)
        leeway = self.leeway
        if self.requirements.kept:  # the later stages stay as they are
            exact = layout.step / so_far / math.prod(self.ratios[stage + 1 :])
            return max(1, exact * (1 - leeway)), max(1, exact * (1 + leeway))
        top = layout.step * (1 + leeway) / so_far / math.prod(filter(None, self.fixed_ratios[stage + 1 :]))
        if all(self.fixed_ratios[stage + 1 :]):
            return max(1, top * (1 - leeway) / (1 + leeway)), max(1, top)
        return max(1, ratio * (1 - _STAGE_LEEWAY)), max(1, min(top, ratio * (1 + _STAGE_LEEWAY)))

    def _task(self, stage: int, ratios: Sequence[float], window: tuple[float, float]) -> PairTask:
        """A task has its ratios as driven over driver."""
        if self.requirements.wheels_drive:
            ratios, window = [1 / u for u in ratios], (1 / window[1], 1 / window[0])
        by_name = {names[0]: ratio for names, ratio in zip(self.names, ratios, strict=True)}
        return self.task(self.names[stage], by_name, window)

    @property
    def is_tied(self) -> bool:
        """Whether the distance of one stage bears on those of the others."""
        return bool(self.requirements.layout.centre_distance_mm)

    def _oil_grade(self) -> float:
        requirements, speeds = self.requirements, []
        for stage, (ratio, planned) in enumerate(zip(self.ratios, self.planned(), strict=True)):
            task = self._task(stage, self.ratios, (ratio, ratio))
            conditions, u = task.conditions, task.ratios[0]
            a = max(planned, 1.5 * distance_guess(conditions, u, requirements.gears.max_width_ratio))
            speeds.append(math.pi * a / (1 + u) * conditions.speed_rpm / 30_000)
        return float(self.given_oil() or oil.grade_for(speeds))

    def planned(self) -> list[float]:
        total = self.requirements.layout.centre_distance_mm
        if not total:
            return list(self.floors)
        tolerance = self.requirements.layout.centre_distance_tolerance_pct / 100
        if sum(self.floors) > total * (1 + tolerance) and not self.lenient:
            raise TooLong
        if self.requirements.kept and all(self.earlier):
            return nearest_distances(total, tolerance, self.earlier, self.floors, self.held)
        turned = self.requirements.layout.turned
        return shared_out(total, turned(distance_shares(turned(self.ratios))), self.floors, self.held)

    def _pairs_in_turn(self) -> list[Pair] | None:
        """None if a stage has had its floor raised, so that a given total must be shared out again."""
        pairs: list[Pair] = []
        for stage, (names, a) in enumerate(zip(self.names, self.planned(), strict=True)):
            before = [1 / pair.ratio if self.requirements.wheels_drive else pair.ratio for pair in pairs]
            task = self._task(stage, before + self.ratios[stage:], self._window(stage, math.prod(before)))
            pair = self._least_failing(stage, task, a) if self.lenient else self.pair(names[0], task, a)
            if pair is None:
                self.floors[stage] = self._further(stage, task, a)
                if self.is_tied:
                    return None
                pair = self.pair(names[0], task, self.floors[stage])
                assert pair
            pairs.append(pair)
        return pairs

    def _least_failing(self, stage: int, task: PairTask, a: float) -> Pair:
        """Fixed teeth keep the distance that suits them, and the others move apart only where the total is free."""
        names, held = self.names[stage], self.fixed_distances[stage]
        a = held or task.natural_distance or a
        if not (self.pair(names[0], task, a) or held or self.is_tied):
            a = least_distance(task, a + 0.1) or a
        return self.pair(names[0], task, a) or self.failing_pair(names, task, a)

    def _further(self, stage: int, task: PairTask, a: float) -> float:
        names, natural = self.names[stage], task.natural_distance
        if natural and not self.held[stage]:  # fixed teeth may need less than their share of a total
            self.held[stage] = True
            a = 0 if a > natural else a
            if natural > self.floors[stage] and self.pair(names[0], task, natural):
                return natural
        least = least_distance(task, a + 0.1)
        if not least and self.may_shrink[stage] and not self.fixed_distances[stage]:
            self.may_shrink[stage], self.held[stage], least = False, True, least_distance(task)
        if least and not self.fixed_distances[stage]:
            return least
        if least:
            remedy = f"Raise {names[0]}_centre_distance_mm to {least:g}"
            raise NoDesignError(f"No design: {shortfall(task, a, names)}. {remedy}.")
        guess = round_up(2 * distance_guess(task.conditions, task.ratios[0], task.rules.max_width_ratio))
        a = self.fixed_distances[stage] or task.natural_distance or a or guess
        remedy = (
            "Free some of [fixed]" if any(task.pins) else "Use more stages, other modules, or a lower torque or speed"
        )
        raise NoDesignError(f"No design: {shortfall(task, a, names)}, and no larger distance helps. {remedy}.")

    def directions(self, pairs: Sequence[Pair]) -> list[float] | None:
        """Of each stage. None if a floor has been raised, so that the pairs must be found again."""
        return [0.0] * len(pairs)

    def propose(self) -> Design:
        while (pairs := self._pairs_in_turn()) is None or self.spread(pairs) or not (ways := self.directions(pairs)):
            pass
        elements: list[Element] = [Oil(OIL, self.oil_grade), *shafts_of(self.requirements, len(pairs))]
        hand: Hand = "right"
        for names, pair, direction in zip(self.names, pairs, ways, strict=True):
            mesh, *gears = self.elements(names, pair, hand, direction)
            hand = "left" if mesh.driver_hand == "right" else "right"  # as its mate's, so that their thrusts oppose
            elements += [mesh, *gears]
        return Design(self.requirements, tuple(elements))

    def spread(self, pairs: Sequence[Pair]) -> bool:
        """Keep each wheel off the pinion two stages on, which is in its plane. True if that moved a shaft."""
        clearance, moved = self.requirements.shafts.min_clearance_mm, False
        for i in range(1, len(pairs) - 1):
            needed = pairs[i - 1].tip_radii[1] + pairs[i + 1].tip_radii[0] + clearance
            if pairs[i].distance < needed and not self.fixed_distances[i] and self.floors[i] < needed:
                self.floors[i], moved = round_up(needed), True
        return moved

    def make_room(self, gap: Gap, result: Result) -> None:
        stage = shafts_in(gap, result)[1] - 1
        now = float(result.arrangement.train.meshes[self.names[stage][0]].a[0])
        if not self.fixed_distances[stage]:
            self.floors[stage] = max(self.floors[stage], round_up(now + gap.step))
            self.is_bound_by_wall = gap.what == "wall"

    def learn(self, result: Result) -> None:
        """What mends a design makes it heavier, so one that is too heavy already is given up."""
        if self.most_kg < math.inf and result.total_mass_kg > self.most_kg:
            raise TooHeavy("It is heavier than another.")
        super().learn(result)

    def eased(self, load: float, speed: float) -> Specification:
        eased = cast(ReducerSpecification, super().eased(load, speed))
        return replace(eased, input_load=eased.input_load.times(load), output_load=eased.output_load.times(load))

    def relieve(self, error: NothingFits, skeleton: Design) -> None:
        """A lower helix angle puts less thrust on the bearings. After that, larger gears put less of every force."""
        shaft = skeleton.shaft_of.get(error.element)
        near = {i: m for i, m in enumerate(skeleton.all(Mesh)) if shaft in map(skeleton.shaft_of.get, m.gears)}
        lowered = [self._lower_helix(mesh) for mesh in near.values()]
        if any(lowered):
            return
        free = [stage for stage in near if not self.fixed_distances[stage]]
        if not free or self.reliefs > MOST_RELIEFS:
            raise error
        for stage in free:
            self.floors[stage] = round_up(RELIEF * (near[stage].centre_distance_mm or 0))

    def _lower_helix(self, mesh: Mesh) -> bool:
        """Half way to the lowest that leaves the search a choice. True if the mesh has a higher one than that."""
        if "helix_angle_deg" in self.requirements.pins(mesh.name):
            return False
        rules, now = self.requirements.gears, mesh.helix_angle_deg or 0.0
        lowest = min(rules.min_helix_angle_deg + _HELIX_CHOICE_DEG, rules.max_helix_angle_deg)
        half_way = math.floor((now + lowest) / 2)
        self.lessons.helices[mesh.name] = half_way if half_way > lowest + _HELIX_CHOICE_DEG else lowest
        return now > lowest
