"""A pilot bearing sits in the bore of another shaft, and passes its load on to that one."""

from dataclasses import replace

from sizing.arrangement import Arrangement
from sizing.assessment.flow import Flow
from sizing.assessment.loads import ShaftLoads, shaft_loads
from sizing.assessment.supports import beam_of
from sizing.base.errors import ChoiceError
from sizing.model.design import Bearing, Shaft
from sizing.shafts.beam import Load, solve

_SAME_AXIS_MM = 0.05


def _check_seat(arrangement: Arrangement, pilot: Bearing, outer: str, x: float) -> None:
    axes, segments = arrangement.train.axes, arrangement.segments[outer]
    is_coaxial = abs(axes[outer] - axes[arrangement.design.shaft_of[pilot.name]]) < _SAME_AXIS_MM
    if not (is_coaxial and segments[0].start <= x <= segments[-1].end):
        problem = f"it is not within {outer}. Put the two shafts on one axis, and the bearing in that one's bore."
        raise ChoiceError(f"{pilot.name}_inside", problem, (f"{pilot.name}_x_mm",))


def _passed_on(arrangement: Arrangement, pilot: Bearing, loads: ShaftLoads) -> list[Load]:
    """Of the weights on its own shaft, of the two kinds of outside load, and then of the teeth in each state."""
    design = arrangement.design
    shaft = design.get(Shaft, design.shaft_of[pilot.name])
    beam, bearings = beam_of(arrangement, shaft, loads), design.on(shaft, Bearing)
    i, holding = bearings.index(pilot), [b for b in bearings if arrangement.seats[b.name].holds != "none"]
    if pilot in holding and (len(holding) > 1 or arrangement.seats[pilot.name].holds != "both"):
        problem = "a bearing inside a shaft takes all of the thrust or none. Use none, or both on it alone."
        raise ChoiceError(f"{pilot.name}_holds", problem)
    _check_seat(arrangement, pilot, pilot.inside or "", beam.supports[i])
    solution = solve(beam, [loads.weights, loads.constant, loads.following, *loads.teeth])
    reactions = zip(solution.reactions[:, i], solution.thrusts[:, i], strict=True)
    return [
        Load(beam.supports[i], -complex(radial), -float(axial) if pilot in holding else 0.0)
        for radial, axial in reactions
    ]


def loads_by_shaft(arrangement: Arrangement, flows: list[Flow]) -> dict[str, ShaftLoads]:
    """With what the pilot bearings in each put on it."""
    design = arrangement.design
    loads = {shaft.name: shaft_loads(arrangement, flows, shaft) for shaft in design.turning_shafts}
    for pilot in design.all(Bearing):
        if pilot.inside:
            weight, constant, following, *teeth = _passed_on(arrangement, pilot, loads[design.shaft_of[pilot.name]])
            own = loads[pilot.inside]
            loads[pilot.inside] = replace(
                own,
                weights=[weight, *own.weights],
                constant=[constant, *own.constant],
                following=[following, *own.following],
                teeth=[[passed, *of_state] for passed, of_state in zip(teeth, own.teeth, strict=True)],
            )
    return loads
