"""What `check` finds, and the same as design.json."""

import math
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sizing.arrangement.clutch_room import ClutchRoom, clutch_room
from sizing.arrangement.engaging import engaged, shifts_of
from sizing.arrangement.stubs import stubs_of
from sizing.assessment import entries
from sizing.assessment.capacity import Capacity, capacity_of
from sizing.assessment.cutting import hob_warnings, warping_warnings
from sizing.assessment.following import following_notes
from sizing.assessment.loose_ends import (
    cool_oil,
    missing_ends,
    unfiltered_oil,
    unheld_parts,
    unseated_parts,
    untyped_modifications,
    unused_choices,
)
from sizing.assessment.meshes import as_drawn
from sizing.assessment.ratings import Ratings
from sizing.assessment.summary import check_listing, mesh_listing, verdict_of
from sizing.base.checks import Check
from sizing.base.parameters import values
from sizing.base.summary import Summary
from sizing.housing.forks import fork_parts, shifted
from sizing.housing.parts import AnyPart, StandingPart
from sizing.model.bearing_data import is_rated
from sizing.model.design import (
    OIL,
    Bearing,
    Design,
    Gear,
    Key,
    Mesh,
    Oil,
    PressFit,
    Spline,
    Synchronizer,
    assumed_joints,
    unrated_bearings,
)
from sizing.model.summary import duty_line

FORMAT_VERSION = 3
_MET_BY_DESIGN = (
    "directions_located",
    "contact_ratio_in_scope",
    "tip_land_mm",
    "contact_ratio",
    "rim_over_tooth_depth",
    "cone_release",
    "tip_relief_um",
    "mounted_backlash_mm",
    "dip_speed_ms",
    "hob_run_out_mm",
    "least_case_depth_mm",
    "greatest_case_depth_mm",
    "running_clearance_um",
)


@dataclass(frozen=True, repr=False, eq=False)
class Result(Ratings):
    """A rated design. Programs may rely on `design`, `passed`, `mass_kg`, `checks`, `weakest` and `to_dict`."""

    _loss: Check
    checks: tuple[Check, ...]
    _rate_again: Callable[[Design], tuple[Check, ...]]

    def __repr__(self) -> str:
        return f"Result({self.design.requirements.name!r}, passed={self.passed}, mass_kg={self.mass_kg:.1f})"

    def __str__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        requirements, housed = self.design.requirements, f", {self.total_mass_kg:.1f} kg with the housing"
        lines = [duty_line(requirements), f"Gear train {self.mass_kg:.1f} kg{housed if self.housing else ''}"]
        if unrated := unrated_bearings(self.design):
            lines.append(f"NOT RATED: {', '.join(unrated)}")
        if warnings := self.warnings:
            lines.append(f"Warnings: {len(warnings)}, in to_dict()['warnings']")
        listings = mesh_listing(self.meshes), check_listing("Weakest", self.weakest()[:5])
        return Summary(f"{requirements.name}: {verdict_of(self.checks)}", lines, listings)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def warnings(self) -> list[str]:
        """Of risks that fail no check."""
        least = self.design.requirements.gears.min_micropitting_safety
        texts = list(following_notes(self.design))
        texts += [text for name, mesh in self.meshes.items() if (text := mesh.micropitting_warning(name, least))]
        for bearing in self.design.all(Bearing):
            data = self.design.data_of(bearing)
            if not is_rated(data):
                texts.append(f"{bearing.name} is NOT RATED: it has no load ratings, so no check covers its life.")
            elif math.isinf(data.limiting_rpm):
                texts.append(f"{bearing.name} has no limiting_rpm, so its speed is not checked.")
        for name in assumed_joints(self.design):
            checks = self.joints[name].checks(name, self.design.requirements.joints.min_safety)
            verdict = "pass" if all(check.passed for check in checks) else "FAIL"
            texts.append(f"{name} is only assumed, so it is NOT CHECKED. As it is drawn, it would {verdict}.")
        texts += self.housing.warnings() if self.housing else ()
        texts += [*missing_ends(self.design), *hob_warnings(self.arrangement), *warping_warnings(self.arrangement)]
        texts += [*unseated_parts(self.design), *unused_choices(self.arrangement)]
        texts += [*unfiltered_oil(self.design), *cool_oil(self.design)]
        return [*texts, *unheld_parts(self.arrangement), *untyped_modifications(self.design, self.meshes)]

    @property
    def title(self) -> str:
        """For the files that leave, so that a failing design is marked as one."""
        marks = [] if self.passed else ["FAILS ITS CHECKS"]
        if unrated_bearings(self.design):
            marks.append("HAS BEARINGS THAT ARE NOT RATED")
        return " - ".join([self.design.requirements.name, *marks])

    @property
    def mass_kg(self) -> float:
        """Of the gear train and its forks, without the housing."""
        return sum(part.mass_kg for part in self.in_gear(None))

    @cached_property
    def forks(self) -> list[StandingPart]:
        """And their rails."""
        return list(fork_parts(self.rails))

    def in_gear(self, gear: str | None) -> list[AnyPart]:
        """The gear train and its forks, in a gear such as "2" or "R", or in neutral."""
        forks = shifted(self.forks, shifts_of(self.arrangement, gear))
        return [*engaged(self.parts, self.arrangement, gear), *forks]

    @property
    def clutch(self) -> ClutchRoom | None:
        return clutch_room(self.design, self.arrangement.seats)

    @property
    def housing_parts(self) -> list[StandingPart]:
        """With all that is fixed to it. `parts` are those of the gear train."""
        return self.housing.parts if self.housing else []

    @property
    def all_parts(self) -> list[AnyPart]:
        return [*self.parts, *self.forks, *self.housing_parts]

    @property
    def total_mass_kg(self) -> float:
        """With the housing, and without oil."""
        return self.mass_kg + (self.housing.mass_kg if self.housing else 0.0)

    @property
    def efficiency(self) -> float:
        """Of the least efficient state: with the bearings and, in a housing, the seals and the churning."""
        return max(0.0, 1 - self._loss.value / self._loss.limit)

    @property
    def size_mm(self) -> list[float]:
        """Of the box round the gear train, along X, Y and Z."""
        train = self.arrangement.train
        circles = [(train.axes[part.shaft], part.radius) for part in self.parts]
        circles += [
            (train.axes[self.design.shaft_of[name]], gear.form.tip_radius) for name, gear in train.gears.items()
        ]
        ends = [x for segments in self.arrangement.segments.values() for x in (segments[0].start, segments[-1].end)]
        ends += [stub.spline[1] for stub in stubs_of(self.arrangement)]
        across = (
            [getattr(axis, part) + side * r for axis, r in circles for side in (-1, 1)] for part in ("real", "imag")
        )
        return [max(places) - min(places) for places in (ends, *across)]

    @property
    def mesh_efficiency(self) -> float:
        """Of the least efficient state, from the sliding in its meshes alone."""
        return min(math.prod(float(self.meshes[m].losses.efficiency[0]) for m in flow.torques) for flow in self.flows)

    @cached_property
    def capacity(self) -> Capacity | None:
        """Under a measured spectrum only. It takes some twenty more ratings."""
        if not self.design.requirements.loads:
            return None
        return capacity_of(as_drawn(self.design, self.meshes), self.checks, self._rate_again)

    def weakest(self, count: int = 5) -> list[Check]:
        """Every check that fails, worst first, and then the strength checks nearest their limits, up to `count`."""
        ranked = sorted(self.checks, key=lambda check: (check.passed, -check.utilisation))
        failed = [check for check in ranked if not check.passed]
        near = [
            check
            for check in ranked[len(failed) :]
            if check.check not in _MET_BY_DESIGN
            and not check.check.startswith(("gap_", "wall_to_", "room_"))
            and "_error_" not in check.check
        ]
        return failed + near[: max(0, count - len(failed))]

    def to_dict(self) -> dict[str, Any]:
        """The content of design.json."""
        return deepcopy(self.content)

    @cached_property
    def content(self) -> dict[str, Any]:
        design = self.design
        return {
            "format_version": FORMAT_VERSION,
            "kind": design.requirements.kind,
            "name": design.requirements.name,
            "passed": self.passed,
            "mass_kg": self.mass_kg,
            "total_mass_kg": self.total_mass_kg,
            "size_mm": self.size_mm,
            "efficiency": self.efficiency,
            "mesh_efficiency": self.mesh_efficiency,
            "oil_grade": design.get(Oil, OIL).grade,
            "targets": [
                {"element": t.element, "quantity": t.quantity, "asked": t.asked, "achieved": t.achieved}
                for t in self.targets
            ],
            "parts": [
                {"name": p.name, "kind": p.kind, "material": p.material, "mass_kg": p.mass_kg, "shaft": p.turns_with}
                for p in self.all_parts
            ],
            "gears": [entries.gear_entry(self, gear) for gear in design.all(Gear)],
            "meshes": [entries.mesh_entry(self, mesh) for mesh in design.all(Mesh)],
            "shafts": [entries.shaft_entry(self, shaft) for shaft in design.turning_shafts],
            "pins": [entries.pin_entry(self, pin) for pin in design.pins],
            "bearings": [entries.bearing_entry(self, bearing) for bearing in design.all(Bearing)],
            "synchronizers": [entries.synchronizer_entry(self, hub) for hub in design.all(Synchronizer)],
            "splines": [entries.joint_entry(self, joint) for joint in design.all(Spline)],
            "press_fits": [entries.joint_entry(self, joint) for joint in design.all(PressFit)],
            "keys": [entries.joint_entry(self, joint) for joint in design.all(Key)],
            "ends": entries.end_entries(self),
            "differential": entries.rated_entry(design.differential, self.differential),
            "clutch": entries.rated_entry(design.clutch, self.clutch),
            "housing": self.housing.to_dict() if self.housing else None,
            "checks": [check.to_dict() for check in self.checks],
            "warnings": self.warnings,
            "notes": design.requirements.whole_notes,
            **(
                {"capacity": values(self.capacity), "loads": list(map(values, design.requirements.loads))}
                if self.capacity
                else {}
            ),
        }
