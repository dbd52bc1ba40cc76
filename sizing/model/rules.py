"""The rules that every gearbox is designed to: the [gears], [shafts], [bearings] and [joints] tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.bearings.rating import BearingMethod, Contamination
from sizing.gears.conditions import (
    HelixModification,
    Limits,
    MicropittingSafety,
    ProfileModification,
    ScuffingSafety,
)
from sizing.library.catalogue import BearingType
from sizing.model import quantities as q

FIRST_CHOICE_MODULES = (0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)  # ISO 54
SECOND_CHOICE_MODULES = (0.7, 0.9, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 36, 45)

DiameterOverFace = Annotated[
    float | None,
    Param("Greatest diameter over face width of a hardened gear", "", "d/b", 3, 30, "Lest it warp.", since=2),
]
HardenedTeeth = Annotated[
    int | None, Param("Most teeth of a hardened gear", "", "z", 40, q.MAX_TEETH, "Finer ones lose their case.", since=2)
]
ShaftMaterial = Annotated[str, Param("Shaft material", note="A shaft with a gear cut on it is of the gear's steel.")]
HobRunOut = Annotated[
    Literal["clear", "into_shaft", "shaped"],
    Param(
        "Run-out of the hob beside a gear on its shaft",
        note="clear: it touches no other step. shaped: a pinion cutter is used where a hob has no room.",
        since=2,
    ),
]
ReliefGrooves = Annotated[bool, Param("Relief grooves at ground seats", note="DIN 509 form E.", since=2)]
ClampedGears = Annotated[
    bool, Param("Clamp the gears that are not pressed on", note="By a lock nut, so that they cannot tilt.", since=2)
]


@dataclass(frozen=True, kw_only=True)
class GearRules(Limits):
    profile_modification: Annotated[
        Literal[ProfileModification, "as_typed"],
        Param("Profile modification", note="How a tip relief that is left out is sized. as_typed: it is 0."),
    ] = "from_experience"
    helix_modification: Annotated[
        Literal[HelixModification, "as_typed"],
        Param("Helix modification", note="Which of crowning and helix slope are sized if left out. as_typed: neither."),
    ] = "correction_and_crowning"
    min_scuffing_safety: ScuffingSafety = 1.8
    min_micropitting_safety: MicropittingSafety = 2.0
    material: Annotated[str, Param("Gear material")] = "17CrNiMo6"
    wheel_material: Annotated[
        str | None, Param("Material of the driven gears", note="Left out: material. In an increaser: of the wheels.")
    ] = None
    normal_pressure_angle_deg: q.PressureAngle = 20.0
    min_helix_angle_deg: Annotated[float, Param("Least helix angle", "deg", "beta", 0, 45)] = 8.0
    max_helix_angle_deg: Annotated[float, Param("Greatest helix angle", "deg", "beta", 0, 45, "0 for spur gears.")] = (
        30.0
    )
    max_width_ratio: Annotated[float, Param("Greatest face width over pinion diameter", "", "b/d_1", 0.1, 2.5)] = 1.2
    max_diameter_over_face: DiameterOverFace = None
    max_hardened_teeth: HardenedTeeth = None
    modules_mm: Annotated[
        tuple[float, ...] | None, Param("Modules to choose from", "mm", "m_n", 0.1, 70, "Left out: ISO 54, from 0.5.")
    ] = None

    def __post_init__(self) -> None:
        if self.max_helix_angle_deg < self.min_helix_angle_deg != GearRules.min_helix_angle_deg:
            raise ChoiceError("min_helix_angle_deg", "it is above max_helix_angle_deg. Lower it, or raise that.")

    @property
    def provides_crowning(self) -> bool:
        """Whether the search sizes a crowning. An end relief that is asked for is made as one too."""
        return self.helix_modification not in ("none", "as_typed", "helix_correction")

    @property
    def provides_slope(self) -> bool:
        return self.helix_modification in ("helix_correction", "correction_and_crowning")

    @property
    def provides_tip_relief(self) -> bool:
        return self.profile_modification not in ("none", "as_typed")

    @property
    def modules(self) -> Sequence[float]:
        return self.modules_mm or sorted(FIRST_CHOICE_MODULES + SECOND_CHOICE_MODULES)

    def least_module(self, mesh: str) -> float:
        return 0.0

    def least_overlap(self, mesh: str, fixed_helix_deg: float | None) -> float:
        return 0.0


@dataclass(frozen=True, kw_only=True)
class ShaftRules:
    material: ShaftMaterial = "C45"
    min_yield_safety: q.YieldSafety = 2.0
    min_fatigue_safety: q.FatigueSafety = 1.5
    roughness_rz_um: Annotated[float, Param("Roughness of the shafts", "um", "Rz", 1, 200, "At their notches.")] = 6.3
    max_gear_slope_mrad: q.GearSlope = 1.0
    min_clearance_mm: Annotated[float, Param("Least gap between parts of two shafts", "mm", "", 0.1, 100)] = 2.0
    damping_ratio: Annotated[float, Param("Damping ratio", "", "zeta", 0.001, 1, "Of the first and third mode.")] = 0.05
    hob_run_out: HobRunOut = "into_shaft"
    relief_grooves: ReliefGrooves = False


@dataclass(frozen=True, kw_only=True)
class BearingRules(BearingMethod):
    contamination: Annotated[
        Contamination, Param("Contamination of the oil", note="typical: a bath with no filter.")
    ] = "typical"
    setting_range_mm: Annotated[
        float, Param("Range of the end play of an opposed pair", "mm", "", 0.005, 0.5, "From its shims.", since=3)
    ] = 0.04
    types: Annotated[tuple[BearingType, ...], Param("Bearing types to carry the shafts")] = (
        "deep_groove_ball",
        "angular_contact_ball",
        "cylindrical_roller",
        "tapered_roller",
        "spherical_roller",
    )


@dataclass(frozen=True, kw_only=True)
class JointRules:
    kind: Annotated[
        Literal["auto", "spline", "press_fit", "key"],
        Param("Joint of the gears", note="auto: a spline or a press fit, and with clamped_gears the press fit first."),
    ] = "auto"
    clamped_gears: ClampedGears = False
    min_safety: q.JointSafety = 1.2
    start_stop_cycles: q.StartStopCycles = 1e5
    friction: q.Friction = 0.1
    roughness_rz_um: q.SeatRoughness = 4.0
