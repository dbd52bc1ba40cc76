"""Propose the gears of a transaxle: the final drive first, then each gear at the one centre distance, then reverse."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from sizing.assessment.meshes import AMOUNTS, IDLER_Y_M
from sizing.base.arrays import round_down, round_up
from sizing.base.errors import ChoiceError, NoDesignError
from sizing.base.progress import Progress
from sizing.gears.geometry import RACK_KEYS
from sizing.layouts.transaxle.power import angle_for, clutch_and_differential, direction_for, usual_reach
from sizing.layouts.transaxle.requirements import (
    CARRIER,
    FINAL_DRIVE,
    IDLER,
    INPUT,
    REVERSE_1,
    REVERSE_2,
    TransaxleSpecification,
    gear_names,
)
from sizing.layouts.transaxle.stacks import Group, cut_gears, is_compact, stacks_of
from sizing.library import oil
from sizing.model.design import OIL, Bearing, Design, Element, End, Gear, Hand, Mesh, Oil, Shaft, Synchronizer
from sizing.model.lubrication import VEHICLE_SUMP, Sump
from sizing.search.candidates import PairTask
from sizing.search.keeping import closest, has_usual_faces
from sizing.search.pair import Names, Pair, least_distance, shortfall
from sizing.search.pins import with_idler_pin
from sizing.search.reverse import IdlerTrain, lightest_train
from sizing.search.settle import Search

DISTANCE_KEYS = {"gear_1": "centre_distance_mm", FINAL_DRIVE[0]: "final_drive_centre_distance_mm"}
_HOPELESS = 1.06  # times the greatest distance allowed, beyond which a need is not worth a try at that distance
_USUAL_IDLER_REACH = 0.6  # of the centre distance. A small idler would press hard on the flanks of the small pinion
_LEAST_TEETH = 11
_RING_RESERVE = 1.04  # on the least distance of a free final drive, for the bending of its shafts
_FIRST_TRY = {True: 0.98, False: 1.08}  # of the usual centre distance, in the compact order and in the other
# The addendum and the dedendum of a pinion, and of its wheel
_OTHER_RACKS = (1.0, 1.4, 1.15, 1.25), (0.9, 1.4, 1.15, 1.25), (1.0, 1.45, 1.2, 1.25), (0.9, 1.45, 1.25, 1.15)
_FINE_TIPS = {"tip_chamfer_mm": 0.05}
_USUAL_SUMP = Sump(110.0, cooler_by_k=110.0 - VEHICLE_SUMP.everyday_c)  # until the first housing has been rated
_RING_FACE = 0.62  # of the greatest face width, for a free final drive: a wide one makes the output shaft long


class TooSmall(Exception):
    """A centre distance that was asked for leaves no room. `element` is a part that did not fit, if that is why.

    It `is_plain` if no gears span that distance even before their shafts ask anything of them.
    """

    def __init__(self, mesh: str, reason: str, element: str = "", is_plain: bool = False) -> None:
        super().__init__(mesh, reason, element, is_plain)
        self.mesh, self.reason, self.element, self.is_plain = mesh, reason, element, is_plain


class TransaxleGears(Search):
    requirements: TransaxleSpecification

    def __init__(
        self,
        requirements: TransaxleSpecification,
        groups: list[Group],
        progress: Progress,
    ) -> None:
        super().__init__(requirements, progress)
        layout = requirements.layout
        self.groups, self.lessons.sump = groups, _USUAL_SUMP
        self.forward = [gear_names(gear) for gear in range(1, len(layout.ratios) + 1)]
        self.ratios = {names[0]: ratio for names, ratio in zip(self.forward, layout.ratios, strict=True)}
        self.ratios |= {REVERSE_1[0]: 1.0, REVERSE_2[0]: layout.reverse_ratio, FINAL_DRIVE[0]: layout.final_drive_ratio}
        self.given = given_distances(requirements)
        self.distances = {mesh: self._first_distance(mesh) for mesh in self.given}
        self.most = {mesh: self._most_distance(mesh) for mesh in self.given}
        self.turn = requirements.drive.turn
        self.direction = requirements.earlier("gear_1").get("direction_deg", 0.0)
        # Unless it has one, on the side where the tooth forces on the output shaft oppose each other
        self.carrier_angle = self._angle_of(requirements.earlier(FINAL_DRIVE[0])).get("direction_deg", 90.0)
        self.is_aimed = "direction_deg" not in requirements.earlier("gear_1") and self.may_turn
        self.idler_reach = 0.0
        self.carrier_reach = (
            0.0
            if "direction_deg" in requirements.earlier(FINAL_DRIVE[0])
            else usual_reach(requirements, any(self.given.values()))
        )
        self.too_small = dict.fromkeys(self.given, 0.0)  # the largest of each distance that has had to grow
        self.has_proposed = False
        self.trains: dict[str, IdlerTrain | None] = {}
        a = self.given["gear_1"] or _usual_distance(requirements)
        speeds = [math.pi * a / (1 + ratio) * requirements.drive.speed_rpm / 30_000 for ratio in layout.ratios]
        self.oil_grade = float(self.given_oil() or oil.grade_for(speeds))

    @property
    def may_turn(self) -> bool:
        """Whether all the shafts may be turned about the input, as no direction is fixed."""
        return not any("direction_deg" in self.requirements.pins(mesh) for mesh in self.ratios)

    def _most_distance(self, mesh: str) -> float:
        """A distance that was asked for grows only within its tolerance, and one that is fixed not at all."""
        is_fixed = _fixed_distance(self.requirements, mesh)
        tolerance = 0 if is_fixed else self.requirements.layout.centre_distance_tolerance_pct
        return round_down(given * (1 + tolerance / 100), 0.1) if (given := self.given[mesh]) else math.inf

    def _first_distance(self, mesh: str) -> float:
        """In an update, the earlier one as long as it is within the tolerance."""
        given, earlier = self.given[mesh] or 0.0, self.requirements.earlier(mesh).get("centre_distance_mm", 0.0)
        if given:
            return earlier if abs(earlier - given) <= self._most_distance(mesh) - given + 1e-9 else given
        share = _FIRST_TRY[is_compact(self.groups)]
        return earlier or (round_down(share * _usual_distance(self.requirements)) if mesh == "gear_1" else 0.0)

    def _angle_of(self, choices: Mapping[str, Any], sense: int = 1) -> dict[str, Any]:
        """The same choices, with their direction counted from that of the output shaft, the way the input turns."""
        if "direction_deg" not in choices:
            return dict(choices)
        return {**choices, "direction_deg": _wrapped(sense * self.turn * (choices["direction_deg"] - self.direction))}

    def _grow(self, mesh: str, distance: float, reason: str) -> None:
        most = self.most[mesh]
        if self.lenient and self.given[mesh]:
            raise NoDesignError(reason)
        if self.distances[mesh] >= most or distance > _HOPELESS * most:
            raise TooSmall(mesh, reason, is_plain=not self.has_proposed)
        self.too_small[mesh] = self.distances[mesh]
        self.distances[mesh] = min(max(self.distances[mesh], round_up(distance)), most)

    def _task(self, names: Names, asked: float, final: float, share: float = 1.0) -> PairTask:
        """`final` is the final drive's ratio over the one asked for. The tolerance holds with it and without."""
        leeway = 0.999 * share * self.requirements.layout.ratio_tolerance_pct / 100
        window = asked * (1 - leeway) / min(final, 1), asked * (1 + leeway) / max(final, 1)
        task = self.task(names, self.ratios, window)
        return replace(task, least_teeth=_LEAST_TEETH, bold=names[0] in DISTANCE_KEYS or any(task.least_roots))

    def _pair(self, names: Names, task: PairTask, mesh: str) -> Pair | None:
        """None if the distance of `mesh` has had to grow."""
        a = self.distances[mesh]
        if mesh == FINAL_DRIVE[0] and not (self.given[mesh] or self.requirements.kept or self.lenient):
            task = replace(task, rules=replace(task.rules, max_width_ratio=_RING_FACE * task.rules.max_width_ratio))
        if pair := self.pair(names[0], task, a):
            return pair
        if (
            (self.given[mesh] or self.requirements.kept)
            and not task.bold
            and (pair := self.pair(names[0], replace(task, bold=True), a))
        ):
            return pair
        if a >= self.most[mesh] and (pair := self._with_other_racks(names, replace(task, bold=True), a)):
            return pair
        further = least_distance(task, a + 0.1)
        if self.lenient and (self.given[mesh] or further is None):
            return self._failing_pair(names, task, mesh)
        if further is None:
            raise NoDesignError(
                f"No design: {shortfall(task, a or task.natural_distance or 100, names)}, and no larger distance "
                "helps. Free some of [fixed], allow other modules or helix angles, or widen ratio_tolerance_pct."
            )
        further *= _RING_RESERVE if mesh == FINAL_DRIVE[0] and not a else 1
        self._grow(mesh, further, shortfall(task, a, names) if self.given[mesh] else "")
        return None

    def _with_other_racks(self, names: Names, task: PairTask, a: float) -> Pair | None:
        """A wheel has tips to spare, and its pinion has none.

        Longer teeth on the wheel share the load among more of them. Shorter and thicker ones on the pinion bear a
        deeper case. The tips are then only just broken.
        """
        if task.ratios[0] < 1 or any(self.requirements.pins(gear).keys() & {*RACK_KEYS} for gear in names[1:]):
            return None
        before = self.lessons.racks
        for sizes in _OTHER_RACKS:
            pinion, wheel = (dict(zip(RACK_KEYS, own, strict=False)) | _FINE_TIPS for own in (sizes[:2], sizes[2:]))
            self.lessons.racks = before | {names[1]: pinion, names[2]: wheel}
            with suppress(ChoiceError):  # too deep for the pressure angle
                if pair := self.pair(names[0], self.with_racks(task, names), a):
                    return pair
        self.lessons.racks = before
        return None

    def _failing_pair(self, names: Names, task: PairTask, mesh: str) -> Pair:
        """Only the mesh that sets a distance may change it to suit its teeth."""
        pair = self.failing_pair(names, task, self.distances[mesh])
        if pair.distance != self.distances[mesh] and names[0] != mesh:
            raise NoDesignError(f"No design: {shortfall(task, self.distances[mesh], names)}.")
        self.distances[mesh] = pair.distance
        return pair

    def _reverse(self, final: float) -> IdlerTrain | None:
        a, clearance = self.distances["gear_1"], self.requirements.shafts.min_clearance_mm
        reach = max(self.idler_reach, _USUAL_IDLER_REACH * a)
        first = self._task(REVERSE_1, self.requirements.layout.reverse_ratio, final)
        second = self.task(REVERSE_2, self.ratios, first.ratios)
        wet = replace(first.conditions.lubricated, mates=2)
        first = first.with_each_flank(Y_M=(1, IDLER_Y_M), lubricated=wet)
        second = second.with_each_flank(Y_M=(IDLER_Y_M, 1), lubricated=wet)
        second = replace(second, pins=({**first.pins[0], **second.pins[0]}, *second.pins[1:]))
        first = replace(
            first,
            pins=(self._angle_of(first.pins[0], -1), *first.pins[1:]),
            earlier=(self._angle_of(first.earlier[0], -1), *first.earlier[1:]),
        )
        if first.earlier[0].get("centre_distance_mm", math.inf) < self.idler_reach:  # the idler must grow
            first = replace(first, earlier=(*first.earlier[:2], {}))
        key = repr((first, second, a, reach))
        if key not in self.trains:
            solve = partial(lightest_train, a=a, clearance=clearance, least_reach=reach)
            self.trains[key] = closest([first, second], solve, lambda train: has_usual_faces(first, train.first))
        if self.trains[key] is None and self.lenient and (self.given["gear_1"] or any(first.pins)):
            self.trains[key] = lightest_train(
                replace(first, lenient=True), replace(second, lenient=True), a, clearance, reach
            )
        if self.trains[key] is None:
            if a > 3 * (least_distance(replace(first, pins=({}, {}, {}))) or 0):
                raise NoDesignError("No design: no gears make the reverse ratio. Free some of [fixed], or change it.")
            self._grow(
                "gear_1",
                a + 1 if self.given["gear_1"] else 1.03 * a,
                f"at {a:g} mm no pinion of reverse is strong enough and clears its wheel",
            )
        return self.trains[key]

    def _keeping_the_others(self, task: PairTask) -> Pair | None:
        """In an update, a final drive with which the other gears' overall ratios stay within their tolerance."""
        requirements, layout = self.requirements, self.requirements.layout
        if not requirements.kept:
            return None
        paths = [(*names[1:], self.ratios[names[0]]) for names in self.forward]
        errors, leeway = [1.0], 0.999 * layout.ratio_tolerance_pct / 100
        for pinion, wheel, asked in [*paths, (REVERSE_1[1], REVERSE_2[2], layout.reverse_ratio)]:
            z_1, z_2 = (requirements.earlier(gear).get("teeth") for gear in (pinion, wheel))
            if z_1 and "teeth" in requirements.pins(pinion) and "teeth" not in requirements.pins(wheel):
                z_2 = round(z_1 * asked)
            if z_1 and z_2 and abs(z_2 / z_1 / asked - 1) <= leeway:
                errors.append(z_2 / z_1 / asked)
        asked = layout.final_drive_ratio
        task = replace(task, ratios=(asked * (1 - leeway) / min(errors), asked * (1 + leeway) / max(errors)))
        a = self.distances[FINAL_DRIVE[0]]
        return self.pair(FINAL_DRIVE[0], task, a) or self.pair(FINAL_DRIVE[0], replace(task, bold=True), a)

    def _gears(self) -> tuple[Pair, list[Pair], IdlerTrain] | None:
        layout = self.requirements.layout
        task = self._task(FINAL_DRIVE, layout.final_drive_ratio, 1.0, 0.6)
        heavier = task.conditions.torque_nm * (1 + layout.ratio_tolerance_pct / 200)
        task = task.with_each_flank(torque_nm=heavier)
        final_drive = self._keeping_the_others(task) or self._pair(FINAL_DRIVE, task, FINAL_DRIVE[0])
        if final_drive is None:
            return None
        final, pairs = final_drive.ratio / layout.final_drive_ratio, []
        for names in self.forward:
            pair = self._pair(names, self._task(names, self.ratios[names[0]], final), "gear_1")
            if not (pair and (reverse := self._reverse(final))):  # first gear and reverse most often set the distance
                return None
            pairs.append(pair)
        assert reverse
        return final_drive, pairs, reverse

    def propose(self) -> Design:
        while (found := self._gears()) is None:
            pass
        (final_drive, pairs, reverse), self.has_proposed = found, True
        hand: Hand = self.requirements.earlier("gear_1").get("driver_hand", "right" if self.turn > 0 else "left")
        other: Hand = "left" if hand == "right" else "right"  # of all on the output shaft, so that their thrusts oppose
        train: list[Mesh | Gear] = []
        most = angle_for(self.carrier_reach, self.distances["gear_1"], final_drive.distance)
        angle, direction = min(max(self.carrier_angle, -most), most), self.direction
        if self.is_aimed:
            direction = _wrapped(direction_for(self.distances["gear_1"], final_drive.distance, angle, self.turn))
        for names, pair in zip(self.forward, pairs, strict=True):
            mesh, *gears = self.elements(names, pair, hand, direction)
            following: dict[str, Any] = dict.fromkeys(
                ("centre_distance_mm", "direction_deg"), None
            ) | self.requirements.pins(mesh.name)
            train += [replace(mesh, **following) if train else mesh, *gears]
        first, pinion, idler = self.elements(
            REVERSE_1, reverse.first, other, _wrapped(direction - self.turn * reverse.angle_deg)
        )
        second, _, wheel = self.elements(REVERSE_2, reverse.second, hand, 0.0)
        idler = replace(idler, face_width_mm=max(reverse.first.faces[1], reverse.second.faces[0]))
        amounts = {key: getattr(second, key) for key in AMOUNTS}
        own = {"backlash_mm": second.backlash_mm, **amounts, **self.requirements.pins(second.name)}
        train += [first, pinion, idler, Mesh(*REVERSE_2, **own), wheel]
        train += self.elements(FINAL_DRIVE, final_drive, other, _wrapped(direction + self.turn * angle))

        joints: dict[str, Any] = dict.fromkeys(cut_gears(self.groups), "cut") | {
            gear: "loose" for group in self.groups for gear in group.members(group.on_input)
        }
        joints |= {FINAL_DRIVE[2]: "bolted"} if self.requirements.has_differential else {}
        elements: list[Element] = [
            replace(e, joint=joints[e.name]) if isinstance(e, Gear) and e.name in joints else e for e in train
        ]
        for group in self.groups:
            steel = self.requirements.earlier(group.name).get("material", self.requirements.gears.material)
            material = self.requirements.library.material(steel).name
            elements.append(Synchronizer(group.name, group.members(group.on_input), 1, 0, 0, 2.0, 0, material))
        for shaft, stack in stacks_of(self.groups).items():
            elements.append(Shaft(shaft, stack, 0))
            for side in ("left", "right"):
                close = (shaft, side) in ((INPUT, "left"), (IDLER, "left"), (CARRIER, "right"))
                close |= side == "left" and self.requirements.has_differential
                close |= shaft == INPUT and is_compact(self.groups)
                close |= (
                    shaft == IDLER and len(self.groups[-1].gears) > 1
                )  # the top gear stands between it and the wall
                elements.append(Bearing(f"{shaft}_{side}_bearing", "", None if close else side))
        elements += clutch_and_differential(self.requirements)
        skeleton = Design(self.requirements, (*elements, End("input_end", 0), Oil(OIL, self.oil_grade)))
        return with_idler_pin(skeleton, IDLER)


def _fixed_distance(requirements: TransaxleSpecification, mesh: str) -> float | None:
    """Any forward gear may fix the one that they share."""
    forward = [gear_names(gear)[0] for gear in range(1, len(requirements.layout.ratios) + 1)]
    fixed = (requirements.pins(name).get("centre_distance_mm") for name in (forward if mesh == "gear_1" else [mesh]))
    return next(filter(None, fixed), None)


def given_distances(requirements: TransaxleSpecification) -> dict[str, float | None]:
    """Under [fixed] or [layout], by the mesh that sets each."""
    layout = requirements.layout
    return {mesh: _fixed_distance(requirements, mesh) or getattr(layout, key) for mesh, key in DISTANCE_KEYS.items()}


def _usual_distance(requirements: TransaxleSpecification) -> float:
    """A rule of thumb for cars, from the torque on the output shaft in first gear."""
    return float(9.5 * (requirements.drive.nominal_torque_nm * requirements.layout.ratios[0]) ** (1 / 3))


def _wrapped(angle_deg: float) -> float:
    return round((angle_deg + 180) % 360 - 180, 6)
