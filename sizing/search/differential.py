"""The smallest differential that carries its ring gear's peak torque, and the fewest bolts that hold that gear."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args

import numpy as np

from sizing.assessment import differential as rating
from sizing.assessment.differential import DifferentialDuty
from sizing.base.arrays import round_down, round_up
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError, NoDesignError
from sizing.differential.case import Case, RingGear
from sizing.differential.gearset import Gearset
from sizing.joints.spline import MODULES
from sizing.library.materials import Material
from sizing.model.design import Design, Differential
from sizing.model.differential import BoltThread

CASE_STEEL = "42CrMo4"
_FACE_SHARES = (0.4, 0.37, 0.34, 0.31)  # of the cone distance; a narrower face leaves more room for the bores
_SHIFTS = 0.03, 0.06, 0.09, 0.12, 0.15, 0.18, 0.21, 0.25, 0.3, 0.35, 0.4  # the least gives the pinion's thickest tips
_STUB_TEETH: dict[str, Any] = {"addendum": 0.85, "pressure_angle_deg": 20.0}  # whose thick tips bear a deep case
_MODULES = [step / 10 for step in range(10, 301)]
_MODULE_STEPS = 1.02 ** np.arange(30)
_USUAL_SPLINE_TEETH = 24
_USUAL_BOLTS = 8, 12
_MOST_CIRCLE = 1.5  # over the case's diameter


def unsized_differential(name: str, gear: str) -> Differential:
    """For a skeleton."""
    sizes = ("module_mm", "face_width_mm", "pin_diameter_mm", "hub_length_mm", "spline_module_mm", "wall_mm")
    blank: dict[str, Any] = dict.fromkeys((*sizes, "pilot_diameter_mm", "bolt_circle_mm", "spline_teeth", "bolts"), 0)
    return Differential(name=name, gear=gear, bolt_mm=10, **blank)


def case_steel(design: Design) -> Material:
    """The windows leave little of the case, so it is of a stronger steel than a plain shaft, unless that is too."""
    names = design.requirements.shafts.material, CASE_STEEL
    return max(map(design.requirements.library.material, names), key=lambda steel: steel.yield_strength_at(100))


def _failures(checks: Iterable[Check]) -> int:
    return sum(not check.passed for check in checks)


@dataclass(frozen=True)
class DifferentialSearch:
    """Each size is the fixed one, or the earlier one while that passes, or else the smallest that does."""

    design: Design
    duty: DifferentialDuty
    ring: RingGear
    bending: tuple[float, float]  # of the case, at the ends of its windows
    earlier: Mapping[str, Any]
    pins: Mapping[str, Any]

    def _tried(self, d: Differential, key: str, sizes: Iterable[Any]) -> Iterator[Differential]:
        if key in self.earlier:
            yield replace(d, **{key: self.earlier[key]})
        if key not in self.pins:
            yield from (replace(d, **{key: size}) for size in sizes)

    def _first(
        self, d: Differential, key: str, sizes: Iterable[Any], checks: Callable[[Case], Iterable[Check]]
    ) -> Differential:
        """The last, if none passes."""
        for one in self._tried(d, key, sizes):
            if not _failures(checks(self._case(d := one))):
                break
        return d

    def _smallest(
        self, d: Differential, key: str, sizes: Sequence[Any], checks: Callable[[Case], Iterable[Check]]
    ) -> Differential:
        """As `_first`, for sizes of which each is stronger than the one before it."""

        def passes(size: Any) -> bool:
            return not _failures(checks(self._case(replace(d, **{key: size}))))

        if key in self.pins or (key in self.earlier and passes(self.earlier[key])):
            return replace(d, **{key: self.earlier[key]})
        return replace(d, **{key: sizes[bisect_left(sizes, True, hi=len(sizes) - 1, key=passes)]})

    def _case(self, d: Differential) -> Case:
        return Case(Gearset(d), self.ring)

    def with_stubs(self, d: Differential) -> Differential:
        steel = self.design.differential_materials(d)[1]

        def thinnest(one: Differential) -> Differential:
            return self._first(
                one, "spline_teeth", range(12, 101), lambda c: rating.rate_stub(c.gearset, self.duty, steel).checks
            )

        guess = (8000 * self.duty.peak_nm / steel.yield_strength_at(30)) ** (1 / 3) / _USUAL_SPLINE_TEETH
        modules = sorted(map(float, MODULES), key=lambda module: abs(math.log(module / guess)))[:2]
        options = map(thinnest, self._tried(d, "spline_module_mm", modules))
        if "spline_module_mm" in self.earlier:
            return next(options)
        return min(options, key=lambda one: Gearset(one).spline.hub_major_diameter_mm)

    def _bevel_gears(self, d: Differential) -> Iterator[Differential]:
        """From the module at which the widest face would just do."""
        steel, per_module = self.design.differential_materials(d)[0], math.hypot(d.pinion_teeth, d.side_gear_teeth) / 2
        known = self.earlier if "addendum" in self.earlier else self.pins
        d = replace(d, **{key: known.get(key, usual) for key, usual in _STUB_TEETH.items()})

        def cut(one: Differential) -> Differential:
            return self._first(one, "profile_shift", _SHIFTS, lambda case: rating.form_checks(case.gearset, steel))

        def is_strong(module: float) -> bool:
            widest = cut(replace(d, module_mm=module, face_width_mm=module * per_module * _FACE_SHARES[0]))
            checks = rating.rate_teeth(Gearset(widest), self.duty, steel).checks
            return all(check.passed for check in checks if check.check.endswith(("_safety", "_depth_mm")))

        least = _MODULES[bisect_left(_MODULES, True, hi=len(_MODULES) - 1, key=is_strong)]
        modules = dict.fromkeys(round_up(least * step, 0.1) for step in _MODULE_STEPS)
        for one in self._tried(d, "module_mm", modules):
            faces = (round_down(share * per_module * one.module_mm, 0.5) for share in _FACE_SHARES)
            for other in self._tried(one, "face_width_mm", faces):
                yield cut(other)

    def _around(self, d: Differential) -> tuple[int, Differential]:
        """With a hub, a pin and a wall for these gears, and how many checks that fails. Raises ChoiceError."""
        duty, (gears, stubs), gearset = self.duty, self.design.differential_materials(d), Gearset(d)
        R = gearset.forms[0].cone_distance

        def sizes(least: float, most: float, step: float) -> list[float]:
            least = round_up(least, step)
            return [least + step * i for i in range(max(int((most - least) / step), 0) + 1)]

        def spline(case: Case) -> list[Check]:
            return [rating.spline_check(case.gearset, duty, gears, stubs)]

        def pin(case: Case) -> list[Check]:
            return [rating.pin_check(case, duty, gears)]

        def straps(case: Case) -> list[Check]:
            return rating.case_checks(case, duty, self.bending)

        d = replace(d, pin_diameter_mm=round(0.4 * R), wall_mm=max(0.18 * R, 5))
        d = self._smallest(d, "hub_length_mm", sizes(0.15 * R, 0.4 * R, 1), spline)
        for _ in range(2):  # a thicker wall bends the pin more, and a thicker pin weakens the wall
            d = self._smallest(d, "pin_diameter_mm", sizes(max(0.35 * R, 4), gearset.largest_bore(0), 0.5), pin)
            d = self._smallest(d, "wall_mm", sizes(max(0.12 * R, 5), 0.4 * R, 0.5), straps)
        case = self._case(d)
        case.gearset.check_fit()
        return _failures([*spline(case), *pin(case), *straps(case)]), d

    def with_gears(self, d: Differential) -> Differential:
        """If none passes, the first of those that fail least."""
        steel, refusal = self.design.differential_materials(d)[0], None
        tried: list[tuple[int, Differential]] = []
        for one in self._bevel_gears(d):
            weak = _failures(rating.rate_teeth(Gearset(one), self.duty, steel).checks)
            if tried and weak >= min(failures for failures, _ in tried):
                continue
            try:
                failures, one = self._around(one)
            except ChoiceError as error:
                refusal = refusal or error
                continue
            if not failures + weak:
                return one
            tried.append((failures + weak, one))
        if refusal and not tried:
            raise refusal
        return min(tried, key=lambda item: item[0])[1]

    def _bolted(self, d: Differential, circles: Iterable[float]) -> Iterator[Differential]:
        """With enough bolts of its thread, on each circle that has room for them."""
        for one in self._tried(d, "bolt_circle_mm", circles):
            counts = range(_USUAL_BOLTS[0], 61, 2)
            one = self._first(one, "bolts", counts, lambda case: [rating.bolt_check(case, self.duty)])
            if one.bolts <= self._case(one).most_bolts:
                yield one

    def with_bolts(self, d: Differential) -> tuple[Differential, float]:
        """Returns also by how much the ring gear's roots must grow, where no bolts fit under its rim."""
        fitting, lacking = [], []
        for threaded in self._tried(d, "bolt_mm", (size for size in get_args(BoltThread) if size != 14)):
            case = self._case(threaded)
            least, most = case.bolt_circles
            for one in self._bolted(threaded, [max(min(most, round(2 * _MOST_CIRCLE * case.radius)), least)]):
                if not least <= one.bolt_circle_mm <= most:
                    lacking += [(one, one.bolt_circle_mm - most)] if one.bolt_circle_mm >= least else []
                elif one.bolts <= _USUAL_BOLTS[1] or one.bolt_mm == self.earlier.get("bolt_mm"):
                    return one, 0.0
                else:
                    fitting.append((one, 0.0))
        if not (fitting or lacking):
            raise NoDesignError(f"No bolts hold {d.gear} on the case of {d.name}. Free their [fixed] sizes.")
        return fitting[-1] if fitting else min(lacking, key=lambda item: item[1])

    def with_pilot(self, d: Differential, least: float) -> Differential:
        """`least` is what the shaft needs of it."""
        least = max(least, Gearset(d).hub_diameter + 8)
        usual = round_up(max(least, Gearset(d).hub_diameter + 8 + 2 * d.wall_mm))
        options = list(self._tried(d, "pilot_diameter_mm", [usual]))
        return next((one for one in options if one.pilot_diameter_mm >= least), options[0])

    def best(self, blank: Differential) -> tuple[Differential, float]:
        """All but its pilot. Returns also what `with_bolts` does."""
        return self.with_bolts(self.with_gears(self.with_stubs(replace(blank, **self.earlier))))
