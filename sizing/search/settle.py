"""Propose gears, fit their shafts, check the whole, and propose again with what that taught."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from sizing.arrangement.train import basic_rack_of
from sizing.assessment import check
from sizing.assessment.clearance import Gap
from sizing.assessment.flanks import running_conditions, stated_modifications
from sizing.assessment.hardening import CaseDepth
from sizing.assessment.meshes import AMOUNTS, MeshRating, as_drawn
from sizing.assessment.result import Result
from sizing.base.arrays import round_down, round_up
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError, NoDesignError, NothingFits
from sizing.base.progress import Progress
from sizing.base.text import folded
from sizing.gears.case_depth import LEAST_RANGE
from sizing.gears.conditions import AsDrawn, Conditions
from sizing.gears.geometry import RACK_KEYS
from sizing.gears.rating import overload
from sizing.model.design import OIL, Design, Gear, Hand, Mesh, choices_and_stacks
from sizing.model.elements import BODY_KEYS
from sizing.model.requirements import Specification
from sizing.search.candidates import PairTask
from sizing.search.housing import THREAD_CHECKS, larger_threads, strong_threads, sump_to_size_for, with_housing_lessons
from sizing.search.keeping import closest, has_usual_faces
from sizing.search.lessons import AsMounted, Lessons
from sizing.search.pair import Names, Pair, distance_guess, lightest_pair, nearest_pair, shortfall
from sizing.search.shafts import Fitter, RootsTooSmall
from sizing.search.wheels import lightened

_OWN = (*RACK_KEYS, *BODY_KEYS, "tip_chamfer_mm", "case_depth_mm", "neck_mm")
_MOST_ROUNDS = 40
_MOST_DEPTH_GIVEN_UP = 0.85  # of what the gear that needs most would have had
_FREE_FAILURES = 2  # of a mesh, before it is given a margin
_NEAR_LIMIT = 0.75
_MARGIN_STEPS = 1.015, 1.25  # the least and the most by which a mesh's margin grows in one round
RELIEF, MOST_RELIEFS = 1.07, 12  # by which a centre distance grows to ease a bearing, and how often


class OnlyFailing(NoDesignError):
    """No design passes, and the search has this one that comes near."""

    def __init__(self, message: str, design: Design) -> None:
        super().__init__(message)
        self.design = design

    def __reduce__(self) -> tuple[Any, ...]:
        return NoDesignError, self.args


class OtherDistance(OnlyFailing):
    """No design passes at the centre distance that was asked for, and the message names one that works."""


def shortcoming(result: Result) -> tuple[int, float]:
    """Less for the design that is nearer to passing."""
    failed = [check for check in result.checks if not check.passed]
    return len(failed), max((check.utilisation for check in failed), default=0)


class Search(ABC):
    """A layout proposes the gear train, and says how to make room where two parts collide."""

    def __init__(self, requirements: Specification, progress: Progress) -> None:
        self.requirements, self.progress = requirements, progress
        self.lessons = Lessons()
        self.oil_grade, self.reliefs = 220.0, 0
        self.most_rounds = _MOST_ROUNDS
        self.lenient = False  # it then proposes the gears that fail least, where none pass
        self.pairs: dict[tuple[Any, ...], Pair | None] = {}

    @abstractmethod
    def propose(self) -> Design:
        """A skeleton for the Fitter."""

    @abstractmethod
    def make_room(self, gap: Gap, result: Result) -> None:
        """Change what the next proposal starts from, or raise NoDesignError."""

    def relieve(self, error: NothingFits, skeleton: Design) -> None:
        """Ease the load on an element for the next proposal, if the layout can."""
        raise error

    def learn_roots(self, roots: Mapping[str, float], skeleton: Design) -> None:
        """The diameters that the shafts need under the teeth of these gears."""
        self.lessons.roots |= roots

    def stiffen(self, bent: Check, design: Design) -> None:
        """Give a shaft that is still too weak the room to grow, if the layout can."""
        return

    def eased(self, load: float, speed: float) -> Specification:
        """The requirements with these shares of the loads and the life, and of the speeds."""
        asked = self.requirements
        if load == speed == 1:
            return asked
        drive = asked.drive.eased(load, speed)
        return replace(asked, drive=drive, service=replace(asked.service, life_h=load * asked.service.life_h), loads=())

    def run(self) -> Design:
        try:
            with threadpool_limits(1):  # the matrices are small: more threads only wait for each other
                return self._settle()
        except ChoiceError as error:
            remedy = " It follows from [fixed]: free some of it." if self.requirements.fixed else ""
            raise NoDesignError(f"No design found. {error}{remedy}") from None

    def _settle(self) -> Design:
        results: list[Result] = []
        for attempt in range(1, self.most_rounds + 1):
            self.progress(f"Sizing the gears, round {attempt}")
            skeleton = with_housing_lessons(self.propose(), self.lessons.sump, self.lessons.housing)
            self.progress(f"Sizing shafts, bearings and joints, round {attempt}")
            try:
                design = Fitter(skeleton, self.lessons.deflections).fit()
            except RootsTooSmall as error:
                self.learn_roots(error.roots, skeleton)
                continue
            except NothingFits as error:
                self.reliefs += 1
                self.relieve(error, skeleton)
                continue
            if results and design == results[-1].design and not self._is_weak(results[-1]):
                break
            results.append(result := self._with_strong_threads(check(design)))
            if result.passed:
                result = lightened(result)
                return honouring_pins(as_drawn(result.design, result.meshes))
            self.learn(result)
        remedy = "Free some of [fixed]" if self.requirements.fixed else "Ease that limit, or lower the loads"
        if not results:
            raise NoDesignError(f"No design found. The gears stay too small for their shafts. {remedy}.")
        best = min(results, key=shortcoming)
        failures = "; ".join(map(str, best.weakest(0)[:4]))
        if any(one.check == "loss_w" and not one.passed for one in best.checks):
            remedy = "Its seals and bearings take more power than goes in: raise the power, or lower the speed"
        raise OnlyFailing(
            f"No design found. In the nearest one, {failures}. {remedy}.", as_drawn(best.design, best.meshes)
        )

    def _with_strong_threads(self, result: Result) -> Result:
        """Where nothing but a thread of the housing fails, the gears and the shafts need not be sized again."""
        if result.passed or not all(check.passed or check.check in THREAD_CHECKS for check in result.checks):
            return result
        assert result.housing
        with suppress(ChoiceError):
            self.lessons.housing = strong_threads(result.design, result.housing, self.lessons.housing)
            return check(with_housing_lessons(result.design, self.lessons.sump, self.lessons.housing))
        return result

    def _is_weak(self, result: Result) -> bool:
        """Whether a larger margin may yet bring other gears."""
        weak = (name for name, mesh in result.meshes.items() if _overload(mesh) > 1)
        return any(self.lessons.meshes[name].margin < _MARGIN_STEPS[1] for name in weak)

    def _learn_mesh(self, name: str, rating: MeshRating) -> None:
        """The shafts change with the gears, so the first failures only renew what is known of them."""
        known = self.lessons.meshes.get(name, AsMounted())
        step = min(max(_overload(rating) ** 0.5, _MARGIN_STEPS[0]), _MARGIN_STEPS[1])
        both = len(rating.flanks) > 1 and min(overload(flank).item() for flank in rating.flanks.values()) > _NEAR_LIMIT
        self.lessons.meshes[name] = AsMounted(
            openings=rating.conditions.opening,
            hoop_stresses=rating.conditions.hoop_stress_mpa,
            growth_mm=sum(rating.drawn.fit_growth_um) / 1000,
            bendings=rating.bendings,
            shared_crowning=(rating.drawn.drawn_crowning_um, rating.drawn.helix_length_mm) if both else None,
            failures=known.failures + 1,
            margin=known.margin * (step if known.failures >= _FREE_FAILURES else 1),
        )

    def _learn_case_depth(self, gears: Sequence[Gear], depth: CaseDepth, weak: set[str]) -> None:
        """Where the gears of one part need more depth than their tips bear, all are sized for one that lies between.

        A wider face needs less depth, and mostly costs less than a thicker tip. A `weak` gear changes anyway.
        """
        brittle = [c for c in depth.checks if c.check == "greatest_case_depth_mm" and not c.passed]
        pinned = max(self.requirements.pins(gear.name).get("case_depth_mm", 0) for gear in gears)
        if pinned or any(check.element not in weak for check in brittle):
            room = min((check.limit for check in brittle), default=0) / LEAST_RANGE
            known = max(self.lessons.case_depths.get(gear.name, 0) for gear in gears)
            shared = pinned or known or round_down(max(room, _MOST_DEPTH_GIVEN_UP * depth.least), 0.01)
            self.lessons.case_depths |= dict.fromkeys((gear.name for gear in gears), shared)

    def _own_choices(self, gear: str) -> dict[str, Any]:
        """Those that are settled before its teeth are searched for."""
        own = {
            key: size for key, size in self.requirements.earlier(gear).items() if key in (*RACK_KEYS, "tip_chamfer_mm")
        }
        own |= self.lessons.racks.get(gear, {})
        own |= {"case_depth_mm": self.lessons.case_depths[gear]} if gear in self.lessons.case_depths else {}
        return own | {key: value for key, value in self.requirements.pins(gear).items() if key in _OWN}

    def with_racks(self, task: PairTask, names: Names) -> PairTask:
        """And with the chamfers and the case depths that its two gears have."""
        alpha_n, own = math.radians(task.pressure_angle_deg), [self._own_choices(gear) for gear in names[1:]]
        racks = tuple(basic_rack_of(gear, choices, alpha_n) for gear, choices in zip(names[1:], own, strict=True))
        chamfers, depths = ((own[0].get(key), own[1].get(key)) for key in ("tip_chamfer_mm", "case_depth_mm"))
        return replace(task, racks=racks).with_each_flank(drawn=AsDrawn(chamfers, depths))

    def learn(self, result: Result) -> None:
        lessons = self.lessons
        for bent in (c for rating in result.shafts.values() for c in rating.checks if not c.passed):
            self.stiffen(bent, result.design)
        failed = {(check.element, check.check) for check in result.checks if not check.passed}
        weak = set[str]()
        for name, rating in result.meshes.items():
            relieved_for_more = (name, "tip_relief_um") in failed and name not in lessons.meshes
            if (name, "mounted_backlash_mm") in failed or relieved_for_more or _overload(rating) > 1:
                self._learn_mesh(name, rating)
                weak |= set(result.design.get(Mesh, name).gears)
        for name, depth in result.case_depths.items():
            self._learn_case_depth(result.design.gears_in_one_piece(result.design.get(Gear, name)), depth, weak)
        for name, dynamics in result.dynamics.items():
            for resonance in (c for c in dynamics.checks if not c.passed):
                lessons.deflections[name] = 0.95 * result.shafts[name].max_deflection_mm / min(resonance.utilisation, 2)
        if result.housing:
            lessons.sump = sump_to_size_for(result.housing.sump, lessons.sump)
            lessons.housing |= larger_threads(result.housing)
        for gap in result.gaps:
            if not gap.check.passed:
                self.make_room(gap, result)

    def given_oil(self) -> float | None:
        return self.requirements.earlier(OIL).get("grade") or self.requirements.lubrication.asked_grade

    def materials(self, names: Names) -> tuple[str, str]:
        rules, earlier = self.requirements.gears, self.requirements.earlier
        driver, driven = rules.material, rules.wheel_material or rules.material
        if self.requirements.wheels_drive:
            driver, driven = driven, driver
        return earlier(names[1]).get("material", driver), earlier(names[2]).get("material", driven)

    def _flanks(self, names: Names, ratios: Mapping[str, float]) -> list[Conditions]:
        """The flank that wears more, and the other too if that has been found to matter."""
        driver, driven = (
            self.requirements.library.material(material, f"{gear}_material")
            for material, gear in zip(self.materials(names), names[1:], strict=True)
        )
        requirements, mounted = self.requirements, self.lessons.meshes.get(names[0], AsMounted())
        running = running_conditions(
            requirements, names[0], ratios, (driver, driven), self.oil_grade, mounted.bendings, self.lessons.sump
        )
        flanks = []
        for flank, conditions in running.items():
            stated = stated_modifications(requirements.gears, requirements.pins(names[0]), flank)
            if stated.crowning is None and mounted.shared_crowning:
                stated = replace(stated, crowning=mounted.shared_crowning[0], crowned_width=mounted.shared_crowning[1])
            flanks.append(
                replace(
                    conditions,
                    modifications=stated,
                    opening=mounted.openings,
                    hoop_stress_mpa=mounted.hoop_stresses,
                    torque_nm=conditions.torque_nm * mounted.margin,
                )
            )
        flanks.sort(key=lambda conditions: -sum(level.wear for level in conditions.levels))
        return flanks if mounted.shared_crowning else flanks[:1]

    def task(self, names: Names, ratios: Mapping[str, float], window: tuple[float, float]) -> PairTask:
        """With these ratios in the meshes of the gearbox, and the least and the greatest that this one may have."""
        mesh, driver, driven = map(self.requirements.pins, names)
        roots = self.lessons.roots.get(names[1], 0), self.lessons.roots.get(names[2], 0)
        growth = self.lessons.meshes.get(names[0], AsMounted()).growth_mm
        first, *other = self._flanks(names, ratios)
        rules = self.requirements.gears
        earlier = [self.requirements.earlier(name) if self.requirements.kept else {} for name in names]
        if (most := self.lessons.helices.get(names[0])) is not None:
            rules = replace(rules, max_helix_angle_deg=most, min_helix_angle_deg=min(rules.min_helix_angle_deg, most))
            if earlier[0].get("helix_angle_deg", 0) > most:
                del earlier[0]["helix_angle_deg"]
        task = PairTask(
            rules=rules,
            conditions=first,
            ratios=window,
            pins=(mesh, driver, driven),
            least_roots=roots,
            growth_mm=growth,
            other_flank=next(iter(other), None),
            earlier=tuple(earlier),
            least_module=self.requirements.gears.least_module(names[0]),
            least_overlap=self.requirements.gears.least_overlap(names[0], mesh.get("helix_angle_deg")),
            is_trusted=names[0] not in self.lessons.meshes,
        )
        return self.with_racks(task, names)

    def pair(self, name: str, task: PairTask, distance: float) -> Pair | None:
        """The lightest pair, or in an update the nearest to the earlier one. It is searched for once for each task.

        There is none at a distance of 0.
        """
        if not distance:
            return None
        c = task.conditions
        mounted = (
            task.rules,
            c.opening,
            c.hoop_stress_mpa,
            c.modifications,
            task.growth_mm,
            c.drawn,
            task.racks,
            task.is_trusted,
            c.lubricated,
        )
        key = name, distance, task.ratios, task.least_roots, c.torque_nm, c.speed_rpm, c.levels, mounted, task.bold
        if key not in self.pairs:
            self.pairs[key] = closest([task], partial(lightest_pair, a=distance), partial(has_usual_faces, task))
        return self.pairs[key]

    def failing_pair(self, names: Names, task: PairTask, distance: float) -> Pair:
        """The one that fails least at this distance or, if none spans it or it is 0, at one that suits the teeth."""
        guess = round_up(2 * distance_guess(task.conditions, task.ratios[0], task.rules.max_width_ratio))
        for a in filter(None, (distance, task.natural_distance, *(round_up(guess * 1.1**i) for i in range(12)))):
            if pair := nearest_pair(task, a):
                return pair
        raise NoDesignError(f"No design: {shortfall(task, distance or guess, names)}.")

    def elements(self, names: Names, pair: Pair, hand: Hand, direction_deg: float) -> tuple[Mesh, Gear, Gear]:
        """The mesh and its gears. Their joints are left to the Fitter."""
        sizes = pair.module, pair.pressure_angle_deg, pair.helix_angle_deg, hand, pair.distance, direction_deg
        mesh = Mesh(names[0], names[1], names[2], *sizes, backlash_mm=pair.backlash)
        earlier = self.requirements.earlier(mesh.name)
        kept = ("driver_hand", *(AMOUNTS if pair.is_as_it_was else ()))
        mesh = replace(mesh, **{key: earlier[key] for key in kept if key in earlier})
        shifts = [self.requirements.pins(gear).get("profile_shift") for gear in names[1:]]
        materials = [self.requirements.library.material(name).name for name in self.materials(names)]
        shift = pair.shift if shifts[1] is None else shifts[0]
        driver, driven = (
            Gear(gear, pair.teeth[i], pair.faces[i], materials[i], "spline", own, **self._own_choices(gear))
            for i, (gear, own) in enumerate(zip(names[1:], (shift, shifts[1]), strict=True))
        )
        return replace(mesh, **self.requirements.pins(mesh.name)), driver, driven


def _overload(mesh: MeshRating) -> float:
    return max(overload(flank).item() for flank in mesh.flanks.values())


def honouring_pins(design: Design) -> Design:
    """A fixed value that the design does not have is never passed over in silence."""
    made, library = choices_and_stacks(design), design.requirements.library
    for parameter, wanted in design.requirements.fixed.items():
        if parameter.endswith("_material"):
            wanted = library.material(wanted).name
        elif parameter.endswith("_designation"):
            wanted = library.bearing(wanted).designation
        if parameter not in made:
            raise NoDesignError(
                f"[fixed] {parameter}: the design found has no such choice, as it follows from others or its element "
                "is not needed. Remove it, or fix that element's joint as well."
            )
        if made[parameter] != wanted and folded(made[parameter]) != folded(wanted):
            raise NoDesignError(f"[fixed] {parameter}: the design needs {made[parameter]}, not {wanted}. Remove it.")
    return design
