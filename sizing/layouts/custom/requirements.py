"""The tables of a custom gearbox, and the duty that they give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, ClassVar

from sizing.base.duty import Duty, Level, Shift, State
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model.duty_table import TorqueDuty
from sizing.model.elements import Element, Entered
from sizing.model.engine import FULL_POWER_TIME_PCT, Engine
from sizing.model.housing import HousingIfAsked
from sizing.model.requirements import Specification, Target
from sizing.synchronizers.rating import SynchronizerRules

ONLY_STATE = "running"
CONTINUED = "... "  # starts a note that goes on from the one before it


@dataclass(frozen=True)
class PowerPath:
    """One speed of the gearbox. The loose gears in its meshes are locked to their shafts."""

    name: str
    meshes: Annotated[tuple[str, ...], Entered("Meshes, from the input to the output", structural=True, since=2)]
    time_pct: Annotated[
        float | None, Entered("Share of the time", "%", "", 0.0001, 100, "Left out: an equal share.", since=2)
    ] = None


@dataclass(frozen=True, kw_only=True)
class CustomDuty(TorqueDuty):
    """The same levels hold in every state."""

    coast_time_pct: Annotated[
        float, Param("Time coasting", "%", "", 0, 100, "Of a vehicle, on top of the time in each forward state.")
    ] = 0.0
    coast_torque_pct: Annotated[
        float, Param("Torque when coasting", "%", "", 1, 200, "Of the input torque, on the other flanks.")
    ] = 30.0
    coast_peak_factor: Annotated[
        float, Param("Peak torque when coasting, over nominal", "", "", 0.1, 20, "Of a rough downshift.")
    ] = 1.0
    skip_shift_speed_pct: Annotated[
        float,
        Param("Speed of an upshift that skips a gear", "%", "", 10, 100, "Of the highest. All others are at 100."),
    ] = 85.0
    max_power_time_pct: Annotated[
        float | None,
        Param("Time at the greatest power", "%", "", 0.001, 100, "Left out: 0.5 for a vehicle, or else none.", since=3),
    ] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.coast_time_pct and min(self.torque_pct or (0,)) < 0:
            raise ChoiceError("coast_time_pct", "torque_pct has negative levels too. Keep one of the two.")
        if self.coast_peak_factor < self.coast_torque_pct / 100:
            problem = f"it is below the coast_torque_pct. Use {self.coast_torque_pct / 100:g} or more."
            raise ChoiceError("coast_peak_factor", problem)
        for key in ("coast_torque_pct", "coast_peak_factor"):
            if not self.coast_time_pct and getattr(self, key) != getattr(CustomDuty, key):
                raise ChoiceError(key, "the gearbox never coasts. Give coast_time_pct too, or leave this out.")


@dataclass(frozen=True, kw_only=True)
class CustomSpecification(Specification):
    """A gearbox that exists already, entered as it is."""

    kind: ClassVar[str] = "custom"
    is_entered: ClassVar[bool] = True
    UNUSED: ClassVar[tuple[str, ...]] = (
        "gears.min_helix_angle_deg",
        "gears.max_helix_angle_deg",
        "gears.max_width_ratio",
        "gears.modules_mm",
        "shafts.relief_grooves",
        "bearings.types",
        "joints.kind",
    )
    DEFAULTS: ClassVar[dict[str, Any]] = {
        "gears.profile_modification": "as_typed",
        "gears.helix_modification": "as_typed",
    }
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "name": "My gearbox",
        "drive": {"power_kw": 5.5, "speed_rpm": 1450},
        "service": {"life_h": 20000},
    }

    notes: Annotated[
        tuple[str, ...] | None, Param("Note", note="A list of texts, which go into the report.", since=2)
    ] = None
    drive: Engine
    duty: CustomDuty
    synchronizers: SynchronizerRules
    housing: HousingIfAsked
    paths: tuple[PowerPath, ...] = ()
    entered: tuple[Element, ...] = field(default=(), repr=False, compare=False)  # what `size` returns

    def __post_init__(self) -> None:
        super().__post_init__()
        self.service.peak(self.duty.highest)
        fastest = self.drive.speed_rpm * max(self.duty.speed_pct or (100,)) / 100
        if fastest > (self.drive.max_speed_rpm or fastest) + 1e-6:
            raise ChoiceError("drive.max_speed_rpm", f"it is below a speed of [duty]. Use {fastest:g} or more.")

    @classmethod
    def with_defaults(cls, content: Mapping[str, Any]) -> Mapping[str, Any]:
        """No credit is taken for a flank modification that is not stated."""
        gears = content.get("gears", {})
        if isinstance(gears, Mapping):
            unstated = {key.partition(".")[2]: value for key, value in cls.DEFAULTS.items()}
            content = {**content, "gears": unstated | {key: value for key, value in gears.items() if value is not None}}
        return super().with_defaults(content)

    @classmethod
    def element_types(cls) -> dict[str, type]:
        """None is known beforehand: the user names them."""
        return {}

    @property
    def whole_notes(self) -> list[str]:
        return "\n".join(self.notes or ()).replace(f"\n{CONTINUED}", " ").splitlines()

    @property
    def lining(self) -> SynchronizerRules:
        return self.synchronizers

    @property
    def full_power_time_pct(self) -> float:
        """A gearbox that coasts has an engine, and so has one whose greatest power is given."""
        has_engine = self.duty.coast_time_pct or self.drive.max_power_kw or self.drive.max_power_speed_rpm
        return self.duty.max_power_time_pct or (FULL_POWER_TIME_PCT if has_engine else 0.0)

    def targets(self, ratios: Mapping[str, float], distances: Mapping[str, float]) -> list[Target]:
        return []

    def planned_duty(self, meshes: Sequence[str]) -> Duty:
        """A path is a forward one if it turns the output as the first path does."""
        forward = [path.name for path in self.paths if (len(path.meshes) - len(self.paths[0].meshes)) % 2 == 0]
        typed = [path.time_pct for path in self.paths if path.time_pct]
        driving, braking = [], []
        for path in self.paths:
            share = (path.time_pct or (100 - sum(typed)) / (len(self.paths) - len(typed))) / 100
            state, *other_flank = self._states(path, share, forward)
            driving.append(state)
            braking += other_flank
        return Duty((*driving, *braking), self.service.application_factor, self._shifts(forward))

    def _states(self, path: PowerPath, share: float, forward: list[str]) -> list[State]:
        duty, speeds, starts = self.duty, self.drive.speed_range, self.joints.start_stop_cycles
        states = [
            replace(
                state,
                name=state.name.replace(ONLY_STATE, path.name),
                levels=tuple(replace(level, time=share * level.time) for level in state.levels),
            )
            for state in duty.states(path.meshes, self.service.peak(duty.highest), speeds, starts)
        ]
        if path.name in forward and (time_pct := self.full_power_time_pct):
            states[0] = self.drive.at_full_power(states[0], share * time_pct / 100, path.name == forward[-1])
        if not (path.name in forward and duty.coast_time_pct):
            return states
        level = Level(duty.coast_torque_pct / 100, share * duty.coast_time_pct / 100, 1.0, speeds)
        peak = max(duty.coast_peak_factor, self.service.application_factor * level.torque)
        return [states[0].swinging(-level.torque, starts), State(f"{path.name}_coast", path.meshes, (level,), peak, -1)]

    def _shifts(self, forward: list[str]) -> tuple[Shift, ...]:
        """From rest into the first state and into reverse, and up and down through the forward states in turn."""
        shifts = [Shift(None, name) for name in forward[:1]]
        for step, speed in ((1, 1.0), (2, self.duty.skip_shift_speed_pct / 100)):
            for low, high in zip(forward, forward[step:], strict=False):
                shifts += [Shift(low, high, speed), Shift(high, low)]
        return *shifts, *(Shift(None, path.name) for path in self.paths if path.name not in forward)
