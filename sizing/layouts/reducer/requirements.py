"""kind = "reducer": one to four stages on parallel shafts (Santagata 2018, 2.12)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

from sizing.base.checks import Check
from sizing.base.duty import Duty
from sizing.base.errors import ChoiceError
from sizing.layouts.reducer.layout import MOST_STAGES, ReducerLayout
from sizing.layouts.reducer.rules import ReducerGearRules, ReducerJointRules, ReducerShaftRules
from sizing.model.design import HOUSING, JOINT_TYPES, OIL, Bearing, End, Gear, Housing, Key, Mesh, Oil, Shaft
from sizing.model.duty_table import TorqueDuty
from sizing.model.outside_loads import EndLoad, InputLoad, OutsideLoad
from sizing.model.requirements import Specification, Target

INPUT_END, OUTPUT_END = "input_end", "output_end"
FAR_END = "output_far_end"  # where a hollow output shaft comes out on the input's side
_ON_ONE_AXIS_MM = 0.01
_MOST_RPM = 50_000


def stage_names(stage: int) -> tuple[str, str, str]:
    return f"stage_{stage}", f"stage_{stage}_pinion", f"stage_{stage}_wheel"


def stage_ratios_of(elements: Mapping[str, Mapping[str, Any]]) -> list[float | None]:
    """Wheel over pinion, of each stage among these elements. None where teeth are not given."""
    stages = (names for names in map(stage_names, range(1, MOST_STAGES + 1)) if names[0] in elements)
    teeth = ([elements.get(gear, {}).get("teeth") for gear in gears] for _, *gears in stages)
    return [z_2 / z_1 if z_1 and z_2 else None for z_1, z_2 in teeth]


@cache
def _element_types(stages: int) -> dict[str, type]:
    types: dict[str, type] = {}
    for mesh, *gears in map(stage_names, range(1, stages + 1)):
        types |= {mesh: Mesh} | dict.fromkeys(gears, Gear)
        types |= {f"{gear}_{kind}": joint for gear in gears for kind, joint in JOINT_TYPES.items()}
    for shaft in (f"shaft_{number}" for number in range(1, stages + 2)):
        types |= {shaft: Shaft, f"{shaft}_left_bearing": Bearing, f"{shaft}_right_bearing": Bearing}
    types |= {INPUT_END: End, OUTPUT_END: End, FAR_END: End, "input_end_key": Key, "output_end_key": Key}
    return types | {OIL: Oil, HOUSING: Housing}


@dataclass(frozen=True, kw_only=True)
class ReducerSpecification(Specification):
    """An industrial reducer of one to four stages."""

    kind: ClassVar[str] = "reducer"
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "name": "Conveyor reducer",
        "drive": {"power_kw": 15, "speed_rpm": 1460},
        "layout": {"ratio": 16, "output_direction": "same", "ratio_split": "lightest"},
        "service": {"life_h": 20000},
    }

    layout: ReducerLayout
    gears: ReducerGearRules
    shafts: ReducerShaftRules
    joints: ReducerJointRules
    input_load: InputLoad
    output_load: EndLoad
    duty: TorqueDuty

    def __post_init__(self) -> None:
        super().__post_init__()
        self.service.peak(self.duty.highest)
        if (output := self.drive.top_speed_rpm / self.layout.ratio) > _MOST_RPM:
            problem = f"the output would turn at {output:.0f} rpm, and the limit is {_MOST_RPM}. Below 1 it speeds up."
            raise ChoiceError("layout.ratio", problem)
        fastest = self.drive.speed_rpm * max(self.duty.speed_pct or (100,)) / 100
        if fastest > (self.drive.max_speed_rpm or math.inf) + 1e-6:
            raise ChoiceError("drive.max_speed_rpm", f"it is below a speed of [duty]. Use {fastest:g} or more.")

    @classmethod
    def element_types(cls) -> dict[str, type]:
        return _element_types(MOST_STAGES)

    @property
    def wheels_drive(self) -> bool:
        return self.layout.is_increaser

    @property
    def hollow_end(self) -> str | None:
        return OUTPUT_END if self.layout.output_shaft == "hollow" else None

    def names_of(self, stage: int) -> tuple[str, str, str]:
        """The mesh, its driver and its driven gear. The pinion is the smaller one, so in an increaser it is driven."""
        mesh, pinion, wheel = stage_names(stage)
        return (mesh, wheel, pinion) if self.wheels_drive else (mesh, pinion, wheel)

    def may_size(self, element: str) -> bool:
        if element == FAR_END:
            return bool(self.hollow_end)
        if element == HOUSING:
            return self.housing.kind != "none"
        return element in _element_types(
            max(self.layout.stage_counts) if self.layout.ratio_split == "lightest" else self.layout.usual_stages
        )

    def planned_duty(self, meshes: Sequence[str]) -> Duty:
        peak, starts = self.service.peak(self.duty.highest), self.joints.start_stop_cycles
        states = self.duty.states(tuple(meshes), peak, self.drive.speed_range, starts)
        return Duty(tuple(states), self.service.application_factor)

    def other_layout(self, elements: Mapping[str, Mapping[str, Any]]) -> list[str]:
        """No design shows by which rule its ratio was split, so any edit of that rule asks for another."""
        count = len(stage_ratios_of(elements))
        counts = [] if count in self.layout.stage_counts else ["layout_stages", "layout_output_direction"]
        mesh, driver, _ = self.names_of(1)
        way = [] if elements.get(mesh, {}).get("driver", driver) == driver else ["layout_ratio"]
        return [*counts, *way, "layout_stage_ratios", "layout_ratio_split", "layout_arrangement"]

    def distance_checks(self, distances: Mapping[str, float]) -> list[Check]:
        if self.layout.arrangement != "coaxial":
            return []
        return [Check("gearbox", "offset_of_output_mm", distances["overall"], _ON_ONE_AXIS_MM, at_most=True)]

    def targets(self, ratios: Mapping[str, float], distances: Mapping[str, float]) -> list[Target]:
        layout = self.layout
        targets = [Target("gearbox", "ratio", layout.ratio, math.prod(ratios.values()), layout.ratio_tolerance_pct)]
        if asked := layout.centre_distance_mm:
            tolerance = layout.centre_distance_tolerance_pct
            targets.append(Target("gearbox", "centre_distance", asked, distances["overall"], tolerance))
        if layout.output_direction and (len(ratios) % 2 == 0) != (layout.output_direction == "same"):
            sign = (-1) ** len(ratios)
            targets.append(Target("gearbox", "output_direction", -sign, sign, 0))
        return targets

    def end_load(self, end: str, ratios: Mapping[str, float]) -> OutsideLoad:
        torque = self.drive.nominal_torque_nm
        if end == OUTPUT_END:
            return self.output_load.on(end, torque * math.prod(ratios.values()))
        return self.input_load.on(end, torque) if end == INPUT_END else OutsideLoad(end)
