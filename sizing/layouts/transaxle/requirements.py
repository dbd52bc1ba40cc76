"""kind = "transaxle": a transverse two-shaft manual gearbox with its final drive (Santagata 2018, 2.13 and 2.14)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal

from sizing.base.duty import Duty, Level, Shift, State
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model import quantities as q
from sizing.model.design import JOINT_TYPES, OIL, Bearing, End, Gear, Mesh, Oil, Shaft, Spline, Synchronizer
from sizing.model.differential import CLUTCH, DIFFERENTIAL, Clutch, Differential
from sizing.model.duty_table import Shares, check_total
from sizing.model.engine import FULL_POWER_TIME_PCT, Engine
from sizing.model.housing import HOUSING, Housing, VehicleHousing
from sizing.model.lubrication import Lubrication, SaeGrade
from sizing.model.operation import Service
from sizing.model.requirements import Specification, Target
from sizing.model.rules import GearRules, HobRunOut, ShaftRules
from sizing.synchronizers.rating import SynchronizerRules

REVERSE_1 = "reverse_1", "reverse_pinion", "reverse_idler"
REVERSE_2 = "reverse_2", "reverse_idler", "reverse_wheel"
FINAL_DRIVE = "final_drive", "final_drive_pinion", "final_drive_wheel"
INPUT, OUTPUT, IDLER, CARRIER = SHAFTS = "input_shaft", "output_shaft", "idler_shaft", "carrier"
_LEAST_QUIET_HELIX_DEG = 15  # with less, no usual face reaches an overlap ratio of 1
# The shares of the time in each forward gear, by their number. With reverse's 0.1 % they make 100.
_GEAR_TIMES = {
    4: (1, 6, 23, 69.9), 5: (1, 4, 12, 28, 54.9), 6: (1, 3, 8, 16, 27, 44.9), 7: (1, 3, 6, 11, 17, 24, 37.9),
}  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class TransaxleLayout:
    ratios: Annotated[tuple[float, ...], Param("Gear ratio", "", "i", 0.4, 6, "Four to seven, first gear first.")]
    reverse_ratio: Annotated[float, Param("Reverse ratio", "", "i_R", 1.5, 6)]
    final_drive_ratio: Annotated[float, Param("Final drive ratio", "", "i_F", 1.5, 8)]
    centre_distance_mm: Annotated[
        float | None, Param("Centre distance, input to output shaft", "mm", "a", 20, 600, "Left out: a compact one.")
    ] = None
    final_drive_centre_distance_mm: Annotated[
        float | None, Param("Centre distance of the final drive", "mm", "a_F", 20, 900, "Left out: a compact one.")
    ] = None
    reverse: Annotated[
        Literal["with_top_gear", "own_synchronizer"] | None,
        Param(
            "Synchronizer of reverse", note="Left out: with_top_gear for five and seven gears, if that fits.", since=2
        ),
    ] = None
    differential: Annotated[
        Literal["bevel", "none"] | None,
        Param(
            "Differential", note="none: a solid carrier. Left out: bevel, unless its gear's joint is fixed.", since=2
        ),
    ] = None
    clutch: Annotated[
        Literal["room", "none"], Param("Room for a clutch", note="none: a short input shaft.", since=2)
    ] = "room"
    ratio_tolerance_pct: q.RatioTolerance = 1.0
    centre_distance_tolerance_pct: q.DistanceTolerance = 1.0

    def __post_init__(self) -> None:
        if len(self.ratios) not in _GEAR_TIMES:
            raise ChoiceError("ratios", f"there are {len(self.ratios)} forward gears. Give four to seven ratios.")
        if self.reverse == "with_top_gear" and len(self.ratios) % 2 == 0:
            problem = f"gear {len(self.ratios)} shares its synchronizer with gear {len(self.ratios) - 1} already."
            raise ChoiceError("reverse", f"{problem} Use own_synchronizer, or five or seven gears.")
        for gear, (lower, higher) in enumerate(pairwise(self.ratios), 2):
            if higher >= lower:
                raise ChoiceError(
                    "ratios",
                    f"gear {gear} has {higher:g}, and gear {gear - 1} only {lower:g}. List them in falling order.",
                )


@dataclass(frozen=True, kw_only=True)
class VehicleService(Service):
    application_factor: Annotated[float, Param("Application factor", "", "K_A", 1, 10, "[duty] stands in for it.")] = (
        1.0
    )
    peak_factor: Annotated[float, Param("Peak torque over nominal", "", "K_peak", 1, 20, "For the static checks.")] = (
        1.75
    )


@dataclass(frozen=True, kw_only=True)
class VehicleGearRules(GearRules):
    min_module_mm: Annotated[
        float, Param("Least module", "mm", "m_n", 0.1, 10, "Unless modules_mm is given.", since=2)
    ] = 1.5
    min_heavy_module_mm: Annotated[
        float, Param("Least module of first gear and the final drive", "mm", "m_n", 0.1, 10, since=2)
    ] = 2.0
    min_overlap_ratio: Annotated[
        float, Param("Least overlap ratio of the forward gears", "", "eps_beta", 0, 3, "For quiet running.", since=2)
    ] = 1.0

    def least_module(self, mesh: str) -> float:
        if self.modules_mm:
            return 0.0
        return self.min_heavy_module_mm if mesh in ("gear_1", FINAL_DRIVE[0]) else self.min_module_mm

    def least_overlap(self, mesh: str, fixed_helix_deg: float | None) -> float:
        is_helical = (
            self.max_helix_angle_deg if fixed_helix_deg is None else fixed_helix_deg
        ) >= _LEAST_QUIET_HELIX_DEG
        return self.min_overlap_ratio if is_helical and mesh not in (REVERSE_1[0], REVERSE_2[0]) else 0.0


@dataclass(frozen=True, kw_only=True)
class VehicleLubrication(Lubrication):
    sae_grade: SaeGrade = "75W-85"


@dataclass(frozen=True, kw_only=True)
class VehicleShaftRules(ShaftRules):
    max_gear_slope_mrad: q.GearSlope = 2.0
    hob_run_out: HobRunOut = "shaped"


@dataclass(frozen=True, kw_only=True)
class DutyCycle:
    gear_time_pct: Annotated[
        Shares | None,
        Param("Time in gear", "%", "", 0.001, 100, "With reverse, 100. Left out: by the number of gears."),
    ] = None
    reverse_time_pct: Annotated[float, Param("Time in reverse", "%", "", 0.001, 50)] = 0.1
    torque_pct: Annotated[Shares, Param("Torque level", "%", "", 0.1, 200, "Of the input torque, in every gear.")] = (
        100,
        70,
        45,
        25,
    )
    torque_time_pct: Annotated[Shares, Param("Time at torque level", "%", "", 0.001, 100, "In all, 100.")] = (
        2,
        10,
        38,
        50,
    )
    coast_time_pct: Annotated[
        float,
        Param(
            "Time coasting", "%", "", 0, 100, "In each forward gear, on top of its time and as a share of it.", since=2
        ),
    ] = 10.0
    coast_torque_pct: Annotated[
        float, Param("Torque when coasting", "%", "", 1, 200, "Of the input torque, on the other flanks.", since=2)
    ] = 30.0
    coast_peak_factor: Annotated[
        float, Param("Peak torque when coasting, over nominal", "", "", 0.1, 20, "Of a rough downshift.", since=2)
    ] = 1.0
    max_power_time_pct: Annotated[
        float, Param("Time at the greatest power", "%", "", 0.001, 100, "In each forward gear, as coasting.", since=3)
    ] = FULL_POWER_TIME_PCT
    skip_shift_speed_pct: Annotated[
        float,
        Param(
            "Speed of an upshift that skips a gear", "%", "", 10, 100, "Of the highest. All others are at 100.", since=2
        ),
    ] = 70.0

    def __post_init__(self) -> None:
        if len(self.torque_pct) != len(self.torque_time_pct):
            problem = f"it has {len(self.torque_time_pct)} shares for {len(self.torque_pct)} levels of torque_pct."
            raise ChoiceError("torque_time_pct", f"{problem} Give one for each.")
        check_total("torque_time_pct", sum(self.torque_time_pct))
        if self.gear_time_pct:
            check_total("gear_time_pct", sum(self.gear_time_pct) + self.reverse_time_pct, " with reverse_time_pct")
        if self.coast_peak_factor < self.coast_torque_pct / 100:
            problem = f"it is below the coast_torque_pct. Use {self.coast_torque_pct / 100:g} or more."
            raise ChoiceError("coast_peak_factor", problem)

    def gear_times(self, count: int) -> Sequence[float]:
        return self.gear_time_pct or [share * (100 - self.reverse_time_pct) / 99.9 for share in _GEAR_TIMES[count]]


def gear_names(gear: int) -> tuple[str, str, str]:
    """The pinion is the one on the input shaft, even in an overdrive."""
    return f"gear_{gear}", f"gear_{gear}_pinion", f"gear_{gear}_wheel"


def synchronizer_name(gears: Sequence[int]) -> str:
    """Reverse is gear 0."""
    return "_".join(["synchronizer", *(str(gear or "reverse") for gear in sorted(gears, key=lambda gear: gear or 99))])


@cache
def _element_types(count: int) -> dict[str, type]:
    types: dict[str, type] = {}
    for mesh, *gears in (*map(gear_names, range(1, count + 1)), REVERSE_1, REVERSE_2, FINAL_DRIVE):
        types |= {mesh: Mesh} | dict.fromkeys(gears, Gear)
        types |= {f"{gear}_{kind}": joint for gear in gears for kind, joint in JOINT_TYPES.items()}
    for shaft in SHAFTS:
        types |= {shaft: Shaft, f"{shaft}_left_bearing": Bearing, f"{shaft}_right_bearing": Bearing}
    types |= {f"{gear}_bearing": Bearing for gear, kind in types.items() if kind is Gear}
    for group in ((1, 2), (3, 4), (5, 6), (5,), (7,), (0,), (5, 0), (7, 0)):
        if max(group) <= count:
            types |= {synchronizer_name(group): Synchronizer, f"{synchronizer_name(group)}_spline": Spline}
    return types | {
        "input_end": End,
        "input_end_spline": Spline,
        OIL: Oil,
        HOUSING: Housing,
        DIFFERENTIAL: Differential,
        CLUTCH: Clutch,
    }


@dataclass(frozen=True, kw_only=True)
class TransaxleSpecification(Specification):
    """A manual car transaxle: four to seven synchronized gears, reverse and a final drive."""

    kind: ClassVar[str] = "transaxle"
    END_JOINT: ClassVar[str] = "spline"
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "name": "Five-speed transaxle",
        "drive": {"torque_nm": 200, "speed_rpm": 2500, "min_speed_rpm": 800, "max_speed_rpm": 6000},
        "layout": {"ratios": [3.55, 2.05, 1.39, 1.03, 0.82], "reverse_ratio": 3.4, "final_drive_ratio": 4.1},
        "service": {"life_h": 5000},
    }

    drive: Engine
    service: VehicleService
    gears: VehicleGearRules
    lubrication: VehicleLubrication
    shafts: VehicleShaftRules
    layout: TransaxleLayout
    duty: DutyCycle
    synchronizers: SynchronizerRules
    housing: VehicleHousing

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.duty.gear_time_pct and len(self.duty.gear_time_pct) != len(self.layout.ratios):
            problem = f"it has {len(self.duty.gear_time_pct)} shares for {len(self.layout.ratios)} forward gears."
            raise ChoiceError("duty.gear_time_pct", f"{problem} Give one for each.")
        self.service.peak(max(self.duty.torque_pct) / 100)

    @classmethod
    def element_types(cls) -> dict[str, type]:
        return _element_types(max(_GEAR_TIMES))

    def may_size(self, element: str) -> bool:
        if element == HOUSING:
            return self.housing.kind != "none"
        is_left_out = {DIFFERENTIAL: self.layout.differential == "none", CLUTCH: self.layout.clutch == "none"}
        return element in _element_types(len(self.layout.ratios)) and not is_left_out.get(element)

    @property
    def has_differential(self) -> bool:
        """A ring gear that [fixed] gives a hub or another joint sits on a solid carrier."""
        if self.layout.differential:
            return self.layout.differential == "bevel"
        ring = self.pins(FINAL_DRIVE[2])
        has_joint = any(self.pins(f"{FINAL_DRIVE[2]}_{kind}") for kind in JOINT_TYPES)
        return ring.get("joint", "bolted") == "bolted" and "hub_length_mm" not in ring and not has_joint

    @property
    def lining(self) -> SynchronizerRules:
        return self.synchronizers

    def planned_duty(self, meshes: Sequence[str]) -> Duty:
        forward = [gear_names(gear)[0] for gear in range(1, len(self.layout.ratios) + 1)]
        driving, coasting = [], []
        for name, time in zip(forward, self.duty.gear_times(len(forward)), strict=True):
            state = self._driving(name, (name, FINAL_DRIVE[0]), time)
            state = self.drive.at_full_power(state, time * self.duty.max_power_time_pct / 1e4, name == forward[-1])
            if self.duty.coast_time_pct:
                coasting.append(self._coasting(state, time))
                state = state.swinging(-coasting[-1].levels[0].torque, self.joints.start_stop_cycles)
            driving.append(state)
        reverse = self._driving("reverse", (REVERSE_1[0], REVERSE_2[0], FINAL_DRIVE[0]), self.duty.reverse_time_pct)
        shifts = [Shift(None, forward[0])]
        for step, speed in ((1, 1.0), (2, self.duty.skip_shift_speed_pct / 100)):
            for low, high in zip(forward, forward[step:], strict=False):
                shifts += [Shift(low, high, speed), Shift(high, low)]
        return Duty(
            (*driving, reverse, *coasting), self.service.application_factor, (*shifts, Shift(None, reverse.name))
        )

    def _driving(self, name: str, path: tuple[str, ...], time_pct: float) -> State:
        rows = sorted(zip(self.duty.torque_pct, self.duty.torque_time_pct, strict=True), reverse=True)
        speeds = self.drive.speed_range
        levels = tuple(Level(torque / 100, time_pct * share / 1e4, speed_range=speeds) for torque, share in rows)
        return State(name, path, levels, self.service.peak_factor)

    def _coasting(self, driving: State, time_pct: float) -> State:
        duty = self.duty
        level = Level(duty.coast_torque_pct / 100, time_pct * duty.coast_time_pct / 1e4, 1.0, self.drive.speed_range)
        peak = max(duty.coast_peak_factor, self.service.application_factor * level.torque)
        return State(f"{driving.name}_coast", driving.meshes, (level,), peak, sign=-1)

    def other_layout(self, elements: Mapping[str, Mapping[str, Any]]) -> list[str]:
        found = "own_synchronizer" if synchronizer_name((0,)) in elements else "with_top_gear"
        count = sum(gear_names(gear)[0] in elements for gear in range(1, max(_GEAR_TIMES) + 1))
        is_met = {
            "layout_reverse": self.layout.reverse in (None, found),
            "layout_differential": self.has_differential == (DIFFERENTIAL in elements),
            "layout_clutch": (self.layout.clutch == "room") == (CLUTCH in elements),
            "layout_ratios": count == len(self.layout.ratios),
        }
        return [name for name, met in is_met.items() if not met]

    def targets(self, ratios: Mapping[str, float], distances: Mapping[str, float]) -> list[Target]:
        """The ratio tolerance holds for each gear, for the final drive, and for the two together."""
        layout, final = self.layout, ratios[FINAL_DRIVE[0]]
        gears = {gear_names(gear)[0]: asked for gear, asked in enumerate(layout.ratios, 1)} | {
            "reverse": layout.reverse_ratio
        }
        achieved = {**ratios, "reverse": ratios[REVERSE_1[0]] * ratios[REVERSE_2[0]]}
        each = {**gears, FINAL_DRIVE[0]: layout.final_drive_ratio}
        targets = [
            Target(name, "ratio", asked, achieved[name], layout.ratio_tolerance_pct) for name, asked in each.items()
        ]
        targets += [
            Target(
                name,
                "overall_ratio",
                asked * layout.final_drive_ratio,
                achieved[name] * final,
                layout.ratio_tolerance_pct,
            )
            for name, asked in gears.items()
        ]
        for mesh, distance in (
            ("gear_1", layout.centre_distance_mm),
            (FINAL_DRIVE[0], layout.final_drive_centre_distance_mm),
        ):
            if distance:
                targets.append(
                    Target(mesh, "centre_distance", distance, distances[mesh], layout.centre_distance_tolerance_pct)
                )
        return targets
