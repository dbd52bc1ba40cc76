"""The temperature of the sump, and the cooling that keeps it within its limit. It is an estimate."""

import math
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated

import numpy as np

from sizing.assessment.losses import Cases, Losses, Lossy, input_power_w
from sizing.base.arrays import Floats, round_up
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.heat.balance import (
    AIRSTREAM_W_M2K,
    FAN_W_M2K,
    FAST_AIRSTREAM_W_M2K,
    NATURAL_W_M2K,
    root_between,
    sump_temperature,
)
from sizing.model.housing import Cooling

_THERMOSTAT_C = 70.0
_LASTING = 0.1  # a level that has this share of the time is taken to last until the oil is warm
_MOST_RATING = 100.0  # times the nominal power


@dataclass(frozen=True)
class Heat:
    """The losses are those of the load that heats most."""

    sump_temperature_c: Annotated[float, Param("Sump temperature, estimated", "degC", "theta")]
    cooling: Annotated[Cooling, Param("Cooling, as rated")]
    cooler_kw: Annotated[float, Param("Cooler, as rated", "kW", "P")]
    surface_m2: Annotated[float, Param("Surface that gives off heat", "m2", "A")]
    mesh_loss_w: Annotated[float, Param("Loss in the meshes", "W")]
    bearing_loss_w: Annotated[float, Param("Loss in the bearings", "W")]
    seal_loss_w: Annotated[float, Param("Loss in the seals", "W")]
    churning_loss_w: Annotated[float, Param("Loss by churning", "W")]
    heat_allowance_w: Annotated[float, Param("Heat added to those, for 2 % of the input power", "W")]
    limit_c: float = field(repr=False)
    gearbox: Lossy = field(repr=False)


def thermal_rating_kw(heat: Heat) -> float:
    """The input power, at the nominal speed, that brings the sump to its limit with natural cooling."""
    gearbox = heat.gearbox
    air = gearbox.arrangement.design.requirements.housing.air_temperature_c
    given_off = NATURAL_W_M2K * heat.surface_m2 * (heat.limit_c - air)

    def spare(share: float) -> float:
        cases = gearbox.nominal(share)
        return given_off - float(cases.heat_w(cases.losses(heat.limit_c)).max())

    return float(f"{root_between(spare, 0, _MOST_RATING, 1e-4) * input_power_w(gearbox) / 1000:.3g}")


def _duty(gearbox: Lossy, at_top_speed: bool) -> tuple[Cases, Floats, Floats]:
    """Each level; in rows, the mixes of them that may go on for hours; and which of those is a car at full power.

    The mixes are the whole duty in each direction, and by itself each level that lasts.
    """
    states = [flow.state for flow in gearbox.flows]
    levels = {
        state.name: [(one.torque, one.speed * (one.speed_range[1] if at_top_speed else 1)) for one in state.levels]
        for state in states
    }
    time, turn, may_last = np.array([(v.time, state.turn, v.may_last) for state in states for v in state.levels]).T
    means = [time * (turn == way) / max(time[turn == way].sum(), 1) for way in np.unique(turn)]
    mixes = np.vstack([*means, np.eye(len(time))[(time >= _LASTING - 1e-9) | (may_last > 0)]])
    return Cases(gearbox, levels), mixes, mixes @ may_last == 1


def _cooler_kw(needed_w: float) -> float:
    """Rounded up to two figures."""
    return round_up(max(needed_w, 10) / 1000, 10.0 ** (math.floor(math.log10(max(needed_w, 100))) - 4))


def heat_of(gearbox: Lossy, surface_m2: float, in_vehicle: bool) -> Heat:
    """Cooling that is left empty is the least that will do. A cooler is sized to hold the oil at 70 degC.

    A vehicle's fan is its airstream, which it always has, and its engine is at top speed only between shifts.
    """
    design = gearbox.arrangement.design
    housing, rules, given = design.housing, design.requirements.housing, design.requirements.lubrication.temperature_c
    assert housing
    if housing.cooler_kw and housing.cooling in ("natural", "fan"):
        problem = f"the cooling is {housing.cooling}, which has no cooler. Leave one of the two empty."
        raise ChoiceError(f"{housing.name}_cooler_kw", problem, (f"{housing.name}_cooling",))
    air, limit = rules.air_temperature_c, min(rules.max_sump_temperature_c, math.inf if given is None else given)
    cases, mixes, is_flat_out = _duty(gearbox, at_top_speed=not in_vehicle)
    losses = cache(cases.losses)
    faster_air = is_flat_out * (FAST_AIRSTREAM_W_M2K - AIRSTREAM_W_M2K) * surface_m2 * (housing.cooling != "natural")

    def heats(temperature_c: float) -> Floats:
        """Of each mix, less what a faster airstream takes."""
        return mixes @ cases.heat_w(losses(temperature_c)) - faster_air * (temperature_c - air)

    def loss_w(temperature_c: float) -> float:
        return float(heats(temperature_c).max())

    ways: dict[Cooling, float] = {"natural": NATURAL_W_M2K * surface_m2, "fan": FAN_W_M2K * surface_m2}
    ways |= {"fan": AIRSTREAM_W_M2K * surface_m2} if in_vehicle else {}
    usual: list[Cooling] = ["fan"] if in_vehicle else ["natural", "fan"]
    enough = (way for way in usual if loss_w(limit) <= ways[way] * (limit - air) and not housing.cooler_kw)
    cooling: Cooling = housing.cooling or next(enough, "cooler")
    kA, held, cooler_kw = ways.get(cooling, ways[usual[0]]), min(limit, _THERMOSTAT_C), 0.0
    if cooling == "cooler":
        cooler_kw = housing.cooler_kw or _cooler_kw(loss_w(held) - kA * (held - air))
    temperature = round(sump_temperature(loss_w, kA, air, 1000 * cooler_kw, held), 1)
    found: Losses = losses(temperature)
    mix = mixes[heats(temperature).argmax()]
    meshes, bearings, seals, churning = (float(mix @ one) for one in vars(found).values())
    more = float(mix @ (cases.heat_w(found) - found.total))
    return Heat(temperature, cooling, cooler_kw, surface_m2, meshes, bearings, seals, churning, more, limit, gearbox)
