"""All that a pair's rating depends on besides its geometry."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

import numpy as np

from sizing.base.arrays import Floats, Real, both
from sizing.base.duty import Level
from sizing.base.parameters import Param
from sizing.gears.blank import Blank
from sizing.library.materials import Material
from sizing.library.oil import OilData

ProfileModification = Literal["none", "from_experience", "matched_to_load"]
HelixModification = Literal[
    "none", "crowning", "full_crowning", "helix_correction", "correction_and_crowning", "end_relief"
]
Supply = Literal["dip", "spray"]
RunIn = Annotated[
    float,
    Param("Running in of the flanks", "", "phi_E", 0, 1, "1: run in at part load; 0: full load when new.", since=2),
]
ScuffingSafety = Annotated[float, Param("Least scuffing safety", "", "S_intS", 0.5, 10, "Integral method.", since=2)]
MicropittingSafety = Annotated[float, Param("Micropitting safety below which to warn", "", "S_lambda", 0, 10, since=2)]
STEEL_THERMAL_CONTACT = 12_427.0  # W s^0.5 / (m2 K), as in ISO/TS 6336-22


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The settings that `rate` and a gearbox's [gears] table share."""

    edition: Annotated[Literal[2019, 2006], Param("ISO 6336 edition")] = 2019
    accuracy_grade: Annotated[int, Param("Accuracy grade", "", "A", 3, 11, "ISO 1328-1.")] = 6
    flank_roughness_rz_um: Annotated[
        tuple[float, float], Param("Flank roughness", "um", "Rz", 0.1, 40, "Driver, driven.")
    ] = (4.8, 4.8)
    root_roughness_rz_um: Annotated[
        tuple[float, float], Param("Root roughness", "um", "Rz", 0.1, 40, "Driver, driven.")
    ] = (20.0, 20.0)
    life_factor_1e10: Annotated[
        float, Param("Life factor at 1e10 cycles", "", "Z_NT", 0.85, 1, "1 only for the best material and oil.")
    ] = 0.85
    min_pitting_safety: Annotated[float, Param("Least pitting safety", "", "S_Hmin", 0.5, 10)] = 1.0
    min_root_safety: Annotated[float, Param("Least root safety", "", "S_Fmin", 0.5, 10)] = 1.4
    min_static_safety: Annotated[float, Param("Least static safety of the teeth", "", "S_min", 0.5, 10)] = 1.0
    min_contact_ratio: Annotated[float, Param("Least transverse contact ratio", "", "eps_alpha", 1, 2)] = 1.1


@dataclass(frozen=True, kw_only=True)
class Method(Limits):
    """Those of `rate`, where a flank modification may be named as in ISO 6336, with no amount."""

    profile_modification: Annotated[ProfileModification, Param("Profile modification")] = "none"
    helix_modification: Annotated[HelixModification, Param("Helix modification")] = "none"


@dataclass(frozen=True)
class NamedModifications:
    """For K_Hbeta by method C. An amount that is given counts in place of the name."""

    profile: ProfileModification = "none"
    helix: HelixModification = "none"
    tip_relief_um: float | None = None
    crowning_um: float | None = None
    misalignment_um: float | None = None  # after running in
    shaft_bending: float = 0.0  # K' l s / d_sh^4, in 1/mm2


@dataclass(frozen=True)
class Modifications:
    """As a drawing states them, in um, for K_Hbeta from the real gap. One that is None is sized for each candidate."""

    crowning: Real | None = 0.0  # of both gears together, at the ends of the common face
    slope: Real | None = 0.0  # of the rated flank: by how much more is taken off at the +X end of that face
    tip_relief: Real | None = 0.0  # of each gear
    relief_for_highest_load: bool = False  # it is sized for that, and not for the load that does the damage
    towards_peak: Real = 0.0  # from 0 to 1: how far what is sized leans from that load to the peak
    crowned_width: float | None = None  # the face that the crowning is for, if it is to grow with each candidate's


@dataclass(frozen=True)
class Bending:
    """What shafts, bearings and wheels do to the gap between the flanks in one state, in the plane of action."""

    tilt: float = 0.0  # how fast it opens towards +X at the nominal torque, in radians
    standing_tilt: float = 0.0  # the same under the weights, and by the middle of the bearings' play
    curvature: float = 0.0  # in 1/mm at the nominal torque; positive where it closes at both ends
    torque_ends: tuple[int, int] = (0, 0)  # at which each gear meets its torque: -1 left, 1 right, 0 neither
    outside_tilt: float = 0.0  # what the outside loads that follow the torque add to `tilt`, when they act
    standing_outside_tilt: float = 0.0  # and what the constant ones add to `standing_tilt`
    standing_swing: float = 0.0  # by how much that changes, either way, with the settings of opposed pairs
    compliance: float = 0.0  # how far the shafts tilt back under a load that is off centre, in radians per N mm
    scatter: float = 0.0  # either way: the root of the sum of the squares of the tolerances of plays and seats


@dataclass(frozen=True)
class MeshLevel(Level):
    """A level of one mesh in one state of its gearbox."""

    state: str = ""
    coasting: bool = False  # the driven gear drives
    bending: Bending = Bending()


@dataclass(frozen=True)
class Reversal:
    """Cycles in which a tooth is loaded on one flank and then on the other."""

    gear: int  # 0 for the driver, 1 for the driven gear
    level: MeshLevel  # on the flank that is loaded more
    opposite: float  # the torque on the other, as a share of that
    count: float


@dataclass(frozen=True)
class Lubricated:
    """For scuffing, micropitting and the losses."""

    oil: OilData
    temperature_c: float = 70.0
    supply: Supply = "dip"
    run_in: float = 1.0
    min_scuffing_safety: float = 1.8
    roughness_ra_um: tuple[float, float] | None = None  # left out: Rz / 6
    thermal_contact: float = STEEL_THERMAL_CONTACT
    mates: int = 1  # of a gear, which all heat it


@dataclass(frozen=True)
class AsDrawn:
    """What the drawings of the two gears state, in mm. One that is None has its usual size."""

    tip_chamfers: tuple[float | None, float | None] = (None, None)
    case_depths: tuple[float | None, float | None] = (None, None)  # the least; None: as deep as the tip allows
    blank: Blank | None = None


@dataclass(frozen=True)
class Conditions:
    """Those of one flank."""

    method: Limits
    materials: tuple[Material, Material]
    torque_nm: float  # the driver's nominal torque
    speed_rpm: float  # the driver's
    life_h: float
    K_A: float
    lubricated: Lubricated
    peaks: tuple[MeshLevel, ...]  # for the static checks; K_A does not act on them. The highest torque first
    levels: tuple[MeshLevel, ...] = (MeshLevel(1, 1),)  # the highest torque first
    reversals: tuple[Reversal, ...] = ()
    modifications: Modifications | NamedModifications = Modifications()
    drawn: AsDrawn | None = None  # without it the teeth are rated at the sizes that are given, as `rate` does
    opening: tuple[float, float] = (0, 0)  # the diameter that each gear's bore reaches; 0 when cut on its shaft
    hoop_stress_mpa: tuple[float, float] = (0, 0)  # at each gear's root circle, from a press fit
    Y_M: tuple[float, float] = (1, 1)
    double_helical: bool = False  # the geometry and the torque are then those of one helix
    turns: tuple[float, float] = (1, 1)  # of each real gear for one of its virtual gear
    given: Mapping[str, float] = field(default_factory=dict)

    @property
    def peak_factor(self) -> float:
        return self.peaks[0].torque

    @property
    def nu_40(self) -> float:
        return self.lubricated.oil.nu_40

    @property
    def relief_is_matched(self) -> bool:
        """Whether the user vouches for a tip relief that a full contact analysis has matched to the load."""
        return isinstance(self.modifications, NamedModifications) and self.modifications.profile == "matched_to_load"

    @property
    def Ra(self) -> float:
        """The mean roughness of the two flanks, in um."""
        return sum(self.lubricated.roughness_ra_um or [Rz / 6 for Rz in self.method.flank_roughness_rz_um]) / 2

    def each(self, of_material: Callable[[Material], float]) -> Floats:
        """A property of the two gears' materials."""
        return both([of_material(material) for material in self.materials])

    def factor(self, name: str, calculated: Floats) -> Floats:
        """The calculated factor, unless the user has given one."""
        return np.full_like(calculated, self.given[name]) if name in self.given else calculated
