"""The duty of a gearbox as each of the two flanks of one mesh meets it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from sizing.base.duty import Level, State
from sizing.gears.conditions import AsDrawn, Bending, Conditions, Lubricated, MeshLevel, Modifications, Reversal
from sizing.library.materials import Material
from sizing.model.lubrication import Sump
from sizing.model.requirements import Specification
from sizing.model.rules import GearRules

Flank = Literal["drive", "coast"]  # the drive flank is the one that the first state with this mesh loads
# Until there are shafts: the driver twists, nothing bends, and the bearings have a usual play
_UNKNOWN = Bending(torque_ends=(1, 0), scatter=1.5e-4)


def stated_modifications(rules: GearRules, amounts: Mapping[str, float | None], flank: Flank) -> Modifications:
    """From a mesh's choices by key. One that is left out is to be sized or, where the rules provide none, is 0."""

    def amount(key: str, provided: bool) -> float | None:
        given = amounts.get(key)
        return 0.0 if given is None and not provided else given

    return Modifications(
        crowning=amount("crowning_um", rules.provides_crowning),
        slope=amount("helix_slope_um" if flank == "drive" else "coast_helix_slope_um", rules.provides_slope),
        tip_relief=amount("tip_relief_um", rules.provides_tip_relief),
        relief_for_highest_load=rules.profile_modification == "matched_to_load",
    )


def _at_the_mesh(level: Level, state: State, share: float, bending: Bending) -> MeshLevel:
    """In a state whose torque on the mesh is this share of the greatest, and whose speed is as many times more."""
    return MeshLevel(
        torque=level.torque * share,
        time=level.time,
        speed=level.speed / share,
        speed_range=level.speed_range,
        state=state.name,
        coasting=state.sign < 0,
        bending=replace(
            bending,
            tilt=bending.tilt / share,
            curvature=bending.curvature / share,
            outside_tilt=bending.outside_tilt / share,
        ),
    )


def _highest_first(levels: list[MeshLevel]) -> tuple[MeshLevel, ...]:
    return tuple(sorted(levels, key=lambda level: -level.torque))


def running_conditions(
    requirements: Specification,
    mesh: str,
    ratios: Mapping[str, float],
    materials: tuple[Material, Material],
    oil_grade: float,
    bendings: Mapping[str, Bending] | None = None,
    estimated_sump: Sump | None = None,
    own_K_A: float | None = None,
) -> dict[Flank, Conditions]:
    """For each flank that carries load. `ratios` has every mesh of the gearbox, and `bendings` every state.

    The nominal torque and speed are those of the state that loads the mesh most. A peak may come at any speed.
    """
    duty, drive, wet = requirements.duty_of(ratios), requirements.drive, requirements.lubrication
    K_A, states = own_K_A or duty.K_A, [state for state in duty.states if mesh in state.meshes]
    steps = {s.name: math.prod(-ratios[name] for name in s.meshes[: s.meshes.index(mesh)]) for s in states}
    most = max(map(abs, steps.values()))
    fastest = max(drive.speed_range[1], *(level.speed for state in states for level in state.levels))

    def flank_of(state: State, sign: float) -> Flank:
        first = states[0]
        same = steps[state.name] * state.turn * sign * steps[first.name] * first.turn * first.sign > 0
        return "drive" if same else "coast"

    levels: dict[Flank, list[MeshLevel]] = {"drive": [], "coast": []}
    peaks: dict[Flank, list[MeshLevel]] = {"drive": [], "coast": []}
    reversals: dict[Flank, list[Reversal]] = {"drive": [], "coast": []}
    for state in states:
        step, flank = abs(steps[state.name]), flank_of(state, state.sign)
        where = state, step / most, (bendings or {}).get(state.name, _UNKNOWN)
        levels[flank] += [_at_the_mesh(level, *where) for level in state.levels]
        peak = max(state.peak, (own_K_A or 0) * state.levels[0].torque)
        peaks[flank].append(_at_the_mesh(Level(peak, 0, speed_range=(0, fastest)), *where))
        for gear, turns in enumerate((step, step * ratios[mesh])):
            for swing in state.reversals_at(turns):
                more, less = sorted((swing.high, swing.low), key=abs, reverse=True)
                loading = next((s for s in states if _loads_as(s, state, more)), state)
                level = replace(loading.levels[0], torque=abs(more))
                bending = (bendings or {}).get(loading.name, _UNKNOWN)
                at_the_mesh = _at_the_mesh(level, loading, step / most, bending)
                reversals[flank_of(state, more)].append(Reversal(gear, at_the_mesh, abs(less / more), swing.count))
    sump = wet.sump(estimated_sump)
    lubricated = Lubricated(
        wet.oil(oil_grade), sump.temperature_c, sump.supply, wet.run_in, requirements.gears.min_scuffing_safety
    )
    return {
        flank: Conditions(
            method=requirements.gears,
            materials=materials,
            torque_nm=drive.nominal_torque_nm * most,
            speed_rpm=drive.speed_rpm / most,
            life_h=requirements.service.life_h,
            K_A=K_A,
            lubricated=lubricated,
            peaks=_highest_first(peaks[flank]),
            levels=_highest_first(levels[flank]),
            reversals=tuple(reversals[flank]),
            drawn=AsDrawn(),
        )
        for flank in levels
        if levels[flank]
    }


def _loads_as(other: State, state: State, torque: float) -> bool:
    """Whether `other` is the state of the same path and direction whose torque has this sign."""
    return (other.meshes, other.turn) == (state.meshes, state.turn) and other.sign * torque > 0
