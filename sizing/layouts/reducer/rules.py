"""The rules by which an industrial gear shop builds. They differ from the common ones only in their defaults."""

from dataclasses import dataclass

from sizing.model.rules import (
    ClampedGears,
    DiameterOverFace,
    GearRules,
    HardenedTeeth,
    HobRunOut,
    JointRules,
    ReliefGrooves,
    ShaftMaterial,
    ShaftRules,
)


@dataclass(frozen=True, kw_only=True)
class ReducerGearRules(GearRules):
    max_diameter_over_face: DiameterOverFace = 12.0
    max_hardened_teeth: HardenedTeeth = 160


@dataclass(frozen=True, kw_only=True)
class ReducerShaftRules(ShaftRules):
    material: ShaftMaterial = "42CrMo4"
    hob_run_out: HobRunOut = "clear"
    relief_grooves: ReliefGrooves = True


@dataclass(frozen=True, kw_only=True)
class ReducerJointRules(JointRules):
    clamped_gears: ClampedGears = True
