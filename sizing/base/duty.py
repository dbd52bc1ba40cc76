"""How a gearbox is loaded over its life. Torques and speeds are shares of those of the [drive], at the input."""

from dataclasses import dataclass, replace

_GENTLEST_SLOPE = 5  # of the S-N lines of shafts and roots, at which light swings count for most


@dataclass(frozen=True)
class Level:
    """A part of the life spent at one torque and speed."""

    torque: float  # as a share of the nominal torque
    time: float  # as a share of the life
    speed: float = 1.0  # as a share of the nominal speed
    speed_range: tuple[float, float] = (1, 1)  # in which that torque may act, as shares of `speed`
    is_full_power: bool = False  # of an engine, which comes on top of the duty
    may_last: bool = False  # until the oil is hot, however little of the life it has

    @property
    def wear(self) -> float:
        """In proportion to the damage that it does on the steepest S-N line of a flank."""
        return float(self.time * self.speed * self.torque**6.6)


@dataclass(frozen=True)
class Swing:
    """The torque goes from one value to another and back, `count` times in the life."""

    high: float
    low: float
    count: float
    turns: float | None = None  # of the input between two loads on the tooth that it was counted for, if for one


@dataclass(frozen=True)
class State:
    """One way for the power to flow."""

    name: str
    meshes: tuple[str, ...]  # from the input to the output
    levels: tuple[Level, ...]  # the highest torque first
    peak: float  # for the static checks
    sign: int = 1  # -1 where the torque is reversed, and the other flanks carry it
    swings: tuple[Swing, ...] = ()  # counted in a log; each start is one more, from no torque to the highest
    reversals: tuple[Swing, ...] = ()  # those that take a tooth from one flank to the other
    turn: int = 1  # -1 where the input turns backwards. Either direction may take the whole life, and is given it

    def swinging(self, low: float, changes: float) -> "State":
        """With this many changes of the torque to a negative one, from each level as often as it lasts."""
        top, time = self.levels[0].torque, sum(level.time for level in self.levels)
        share = sum(level.time / time * (level.torque / top) ** _GENTLEST_SLOPE for level in self.levels)
        swing = Swing(top, low, changes * share)
        return replace(self, swings=(*self.swings, swing), reversals=(*self.reversals, swing))

    def reversals_at(self, turns: float) -> list[Swing]:
        """For a gear that turns once while the input makes these turns."""
        rungs = (swing.turns for swing in self.reversals if swing.turns is not None)
        rung = max((rung for rung in rungs if rung <= turns * (1 + 1e-9)), default=None)
        return [swing for swing in self.reversals if swing.turns in (None, rung)]


@dataclass(frozen=True)
class Shift:
    """Into a state from another, at the highest input speed; or from rest, with the engine idling."""

    start: str | None
    end: str
    speed: float = 1.0  # as a share of that highest speed


@dataclass(frozen=True)
class Duty:
    states: tuple[State, ...]
    K_A: float
    shifts: tuple[Shift, ...] = ()

    @property
    def reverses(self) -> bool:
        """Whether the torque on the input changes its sign."""
        return len({state.sign * state.turn for state in self.states}) > 1

    def both_ways(self, starts: float) -> "Duty":
        """With the input turning either way. Every start may be a change of direction."""
        forwards = [s.swinging(-s.levels[0].torque, starts) if s.sign > 0 else s for s in self.states]
        backwards = [replace(state, name=f"{state.name}_backwards", turn=-1) for state in forwards]
        return replace(self, states=(*forwards, *backwards))

    def service(self, state: State) -> float:
        """The highest running load of a state."""
        return self.K_A * state.levels[0].torque
