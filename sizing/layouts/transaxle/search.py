"""Size a transaxle in one order of its gears: what to change for the next proposal, for each way in which one fails."""

import math
from collections.abc import Mapping

from sizing.arrangement.train import gear_train
from sizing.assessment.clearance import Gap
from sizing.assessment.clutch import DRIVE_SHAFT_ROOM
from sizing.assessment.housing_fit import shoulders_in_the_way
from sizing.assessment.result import Result
from sizing.base.arrays import round_up
from sizing.base.checks import Check
from sizing.base.errors import NothingFits
from sizing.base.progress import Progress
from sizing.layouts.transaxle.gears import DISTANCE_KEYS, TooSmall, TransaxleGears
from sizing.layouts.transaxle.requirements import (
    CARRIER,
    FINAL_DRIVE,
    IDLER,
    INPUT,
    OUTPUT,
    REVERSE_1,
    TransaxleSpecification,
)
from sizing.layouts.transaxle.stacks import Group, is_compact
from sizing.model.design import Bearing, Design, Gear, Mesh, Shaft
from sizing.search.settle import RELIEF

_IDLER_STEP_MM = _OFF_THE_WALL_MM = 3
_MOST_RELIEFS, _MOST_THINNINGS = 8, 2
_LOW_HELIX_DEG = 12
_TOO_BENT, _HOPELESSLY_BENT = 1.15, 1.3  # times its limit: for the output shaft at its distance, and at a larger one
_MOST_THINNING = 1.1  # by which smaller forces can thin a shaft, whose torque stays
_MOST_ROOT_STEP = 1.04  # a larger demand of a shaft on a pinion is mostly too large, and would cost centre distance


class TransaxleSearch(TransaxleGears):
    def __init__(self, requirements: TransaxleSpecification, groups: list[Group], progress: Progress) -> None:
        super().__init__(requirements, groups, progress)
        self.movable = {gear for group in groups if group.is_movable for gear in group.members(group.on_input)}
        self.final_reliefs: list[float] = []  # each distance that the final drive has grown to for its own bearings
        self.thinnings = 0  # how often a distance has grown for the sake of a thinner output shaft

    def take_over(self, other: "TransaxleSearch") -> None:
        """From a search in another order: the pairs it has found, and what it has done to ease the final drive."""
        self.pairs, self.lessons.helices = other.pairs, other.lessons.helices
        self.final_reliefs = other.final_reliefs
        self.reliefs = len(self.final_reliefs)
        self.distances[FINAL_DRIVE[0]] = max([self.distances[FINAL_DRIVE[0]], *self.final_reliefs])

    def _ease(self, meshes: list[str], factor: float) -> None:
        """Larger gears push less. Where both distances grow, neither is known to have been too small."""
        known = dict(self.too_small)
        for mesh in meshes:
            self._grow(mesh, factor * self.distances[mesh], "")
        if len(meshes) > 1:
            self.too_small = known

    def learn(self, result: Result) -> None:
        """The carrier turns away from the clutch, and where that is not enough, it moves out."""
        super().learn(result)
        self.is_aimed |= self.may_turn and any(check.check == "dip_mm" and not check.passed for check in result.checks)
        for bearing, part in shoulders_in_the_way(result.housing.casing) if result.housing else ():
            if part.shaft == IDLER:
                self._part((bearing.shaft, IDLER), _IDLER_STEP_MM, "", result)
        for rail in (rail for rail in result.rails if not rail.check.passed):
            shafts = result.design.shaft_of[rail.synchronizer], rail.nearest
            self._part(shafts, max(rail.least_gap_mm - rail.gap_mm, 1), str(rail.check), result)
        for room in (check for check in result.checks if check.check == DRIVE_SHAFT_ROOM and not check.passed):
            self.carrier_reach = abs(result.arrangement.train.axes[CARRIER]) + room.limit - room.value
            if (needed := self.carrier_reach - self.distances["gear_1"]) > self.distances[FINAL_DRIVE[0]]:
                self._grow(FINAL_DRIVE[0], needed, str(room))

    def make_room(self, gap: Gap, result: Result) -> None:
        """A bearing is in the way of its own shaft's gear only where it has had to leave its wall for another's."""
        lack = _OFF_THE_WALL_MM if len(set(gap.shafts)) == 1 else 1.1 * (gap.limit - gap.gap)
        self._part(gap.shafts, lack, str(gap.check), result)

    def _part(self, shafts: tuple[str, str], lack: float, reason: str, result: Result) -> None:
        meshes = result.arrangement.train.meshes
        if IDLER in shafts:
            self.idler_reach = max(self.idler_reach, float(meshes[REVERSE_1[0]].a[0]) + lack)
        elif shafts == (INPUT, CARRIER) and self.carrier_angle > 0:
            self.carrier_angle = max(0.0, self.carrier_angle - round_up(2 * lack, 5))
        else:
            mesh = FINAL_DRIVE[0] if CARRIER in shafts else "gear_1"
            self._grow(mesh, float(meshes[mesh].a[0]) + lack, reason)

    def learn_roots(self, roots: Mapping[str, float], skeleton: Design) -> None:
        now = gear_train(skeleton).gears
        for gear, root in roots.items():
            is_cut = skeleton.get(Gear, gear).joint == "cut"
            step = max(_MOST_ROOT_STEP, (root / now[gear].root_diameter) ** 0.4)
            self.lessons.roots[gear] = min(root, step * now[gear].root_diameter) if is_cut else root

    def stiffen(self, bent: Check, design: Design) -> None:
        """The speeds of its cages and cones keep a shaft thin, so a synchronizer may have to leave it."""
        shaft = design.shaft_of.get(bent.element, bent.element)
        refusal = f"No design found. In the nearest one, {bent}."
        for gear in sorted(self.movable):
            if design.shaft_of[gear] == shaft:
                raise NothingFits(gear, refusal)
        has_grown = any(a != design.get(Mesh, mesh).centre_distance_mm for mesh, a in self.distances.items())
        if shaft != OUTPUT or has_grown or self.lenient or self.requirements.kept:
            return
        free = [mesh for mesh in (FINAL_DRIVE[0], "gear_1") if self.most[mesh] == math.inf]
        if free and self.thinnings < _MOST_THINNINGS and bent.utilisation < _HOPELESSLY_BENT:
            self.thinnings += 1
            self._ease(free[: self.thinnings], min(max(bent.utilisation, 1.02), RELIEF))
        elif bent.utilisation > _TOO_BENT and is_compact(self.groups) and not self.requirements.fixed:
            raise NothingFits(shaft, refusal, bent.utilisation)

    def _lower_final_helix(self, skeleton: Design) -> bool:
        """Half way to where its thrust is about that of first gear, which it opposes. False if it is there already."""
        name, lowest = FINAL_DRIVE[0], max(_LOW_HELIX_DEG, self.requirements.gears.min_helix_angle_deg)
        now = skeleton.get(Mesh, name).helix_angle_deg or 0
        if now <= lowest or "helix_angle_deg" in self.requirements.pins(name):
            return False
        self.lessons.helices[name] = lowest if name in self.lessons.helices else math.floor((now + lowest) / 2)
        return True

    def relieve(self, error: NothingFits, skeleton: Design) -> None:
        """Larger gears put smaller forces on the bearings and the shafts. They do little for a shaft's thickness."""
        bearings = [bearing.name for bearing in skeleton.on(skeleton.get(Shaft, OUTPUT), Bearing)]
        if error.element in bearings and error.too_thick == 1 and self._lower_final_helix(skeleton):
            return
        near_final = error.element == bearings[0] or skeleton.shaft_of.get(error.element) == CARRIER
        meshes = [FINAL_DRIVE[0]] if near_final else list(DISTANCE_KEYS)
        free = [mesh for mesh in meshes if not self.given[mesh]]
        self.thinnings += error.too_thick > 1
        is_spent = self.reliefs > _MOST_RELIEFS or self.thinnings > _MOST_THINNINGS
        if error.element in self.movable or error.too_thick > _MOST_THINNING or (is_spent and free == meshes):
            raise error
        if not free or is_spent:
            raise TooSmall(
                next(mesh for mesh in meshes if self.given[mesh]), str(error).rsplit(". ", 1)[0], error.element
            )
        self._ease(free, RELIEF)
        self.final_reliefs += [self.distances[FINAL_DRIVE[0]]] * near_final
