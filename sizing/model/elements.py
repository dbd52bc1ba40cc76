"""The things that a gearbox is made of, each with its choices and with its relations to the others.

A choice that is None follows from others, as a driven gear's profile shift does from the centre distance.
"""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal

from sizing.base.parameters import Param
from sizing.bearings.clearance import ClearanceClass
from sizing.joints.press_fit import Mounting
from sizing.library.catalogue import BearingType
from sizing.model import quantities as q
from sizing.model.differential import Clutch, Differential
from sizing.model.housing import Housing
from sizing.synchronizers.rating import ConeLength, Cones, LiningChoice

COLLAR = "collar"  # in a stack: parts before it go on from the left, and parts after it from the right
OIL = "oil"
MOST_STEPS = 100
BODY_KEYS = ("web_mm", "rim_mm", "hub_diameter_mm")  # the choices of a gear that shape what is under its teeth
RETAINERS = {-1: "left_retainer", 1: "right_retainer"}  # the key of a shaft's, by its side
Hand = Literal["right", "left"]
Joint = Literal["cut", "spline", "press_fit", "key", "loose", "bolted"]
Holds = Literal["both", "none", "left", "right"]
Closure = Literal["circlip", "nut"]
Vector = tuple[float, float, float]
_FAR_MM = 100_000
_PRELOAD_NOTE = "An opposed pair that is not sprung is shimmed to run with at least this."


class Entered(Param):
    """Of a gearbox that is entered as it is. The search has no use for it, so a sized design does not offer it."""


Position = Annotated[float | None, Param("Position of its middle", "mm", "x", -_FAR_MM, _FAR_MM, since=2)]
OnShaft = Annotated[str | None, Entered("Sits on shaft", structural=True, since=2)]
JointOf = Annotated[str, Param("Joint of", structural=True, since=2)]
Retainer = Annotated[
    Literal["circlip", "nut", "spacer", "none"] | None,
    Entered("Held on its free side by", note="Left out: a circlip in a typed groove, or else a spacer.", since=2),
]
ReliefGroove = Annotated[
    tuple[float, float] | None,
    Entered("Relief groove at its shoulder", "mm", "", 0.05, 10, "Radius and depth, of DIN 509 form E.", since=2),
]
SpacerDiameter = Annotated[float | None, Entered("Outside of that spacer", "mm", "", 4, 2000, since=2)]
OuterForce = Annotated[Vector | None, Entered("Force from outside", "N", "F", -1e8, 1e8, "Along X, Y, Z.", since=2)]
OuterMoment = Annotated[Vector | None, Entered("Moment from outside", "N m", "M", -1e8, 1e8, "About X, Y, Z.", since=2)]

FollowsTorque = Annotated[
    bool | None, Entered("Those rise with the torque", note="As a chain's pull does. Left out: constant.", since=3)
]


@dataclass(frozen=True)
class Mesh:
    name: str
    driver: Annotated[str, Param("Driver", structural=True)]
    driven: Annotated[str, Param("Driven gear", structural=True)]
    normal_module_mm: Annotated[float | None, Param("Normal module", "mm", "m_n", 0.1, 70)] = None
    normal_pressure_angle_deg: Annotated[float | None, Param("Normal pressure angle", "deg", "alpha_n", 10, 30)] = None
    helix_angle_deg: Annotated[float | None, Param("Helix angle", "deg", "beta", 0, 45)] = None
    driver_hand: Annotated[Hand | None, Param("Hand of the driver")] = None
    centre_distance_mm: Annotated[float | None, Param("Centre distance", "mm", "a", 5, 10_000)] = None
    direction_deg: Annotated[
        float | None, Param("Direction of the driven shaft, Y towards Z", "deg", "", -180, 180)
    ] = None
    _: KW_ONLY
    backlash_mm: Annotated[float | None, Param("Normal backlash", "mm", "j_bn", 0.01, 5)] = None
    crowning_um: Annotated[float | None, Param("Crowning, of both gears together", "um", "C_beta", 0, 300, since=2)] = (
        None
    )
    helix_slope_um: Annotated[
        float | None, Param("Helix slope, drive flank", "um", "C_Hbeta", -1000, 1000, since=2)
    ] = None
    coast_helix_slope_um: Annotated[
        float | None, Param("Helix slope, coast flank", "um", "C_Hbeta", -1000, 1000, since=2)
    ] = None
    tip_relief_um: Annotated[float | None, Param("Tip relief, of each gear", "um", "C_a", 0, 500, since=2)] = None
    application_factor: Annotated[
        float | None, Entered("Own application factor", "", "K_A", 1, 10, "For its teeth, not its shafts.", since=3)
    ] = None

    @property
    def gears(self) -> tuple[str, str]:
        return self.driver, self.driven


@dataclass(frozen=True)
class Gear:
    """Its position is that of the middle of its face."""

    name: str
    teeth: Annotated[int, Param("Teeth", "", "z", 5, q.MAX_TEETH)]
    face_width_mm: Annotated[float, Param("Face width", "mm", "b", 2, 1500)]
    material: Annotated[str | None, Param("Material")]
    joint: Annotated[Joint, Param("Joint to the shaft")]
    profile_shift: Annotated[float | None, Param("Profile shift of a driver", "", "x", -1, 1.5)] = None
    hub_length_mm: Annotated[float | None, Param("Hub length, if more than the face", "mm", "L", 2, 1500)] = None
    seat_diameter_mm: Annotated[float | None, Param("Seat under the bush of a loose gear", "mm", "d", 4, 500)] = None
    _: KW_ONLY
    rack_addendum: Annotated[
        float | None, Param("Rack addendum in modules", "", "h_aP", 0.6, 1.6, "Left out: 1.", since=3)
    ] = None
    rack_dedendum: Annotated[
        float | None, Param("Rack dedendum in modules", "", "h_fP", 0.8, 2, "Left out: 1.25.", since=3)
    ] = None
    rack_root_radius: Annotated[
        float | None, Param("Rack root radius in modules", "", "rho_fP", 0.05, 0.6, "Left out: 0.38.", since=3)
    ] = None
    tip_chamfer_mm: Annotated[
        float | None, Param("Greatest tip chamfer, radial", "mm", "h_K", 0, 5, "Left out: 0.05 modules.", since=3)
    ] = None
    case_depth_mm: Annotated[
        float | None, Param("Least case depth of its part", "mm", "CHD", 0.02, 12, "Left out: by the load.", since=3)
    ] = None
    web_mm: Annotated[
        float | None, Param("Web thickness", "mm", "b_s", 2, 1500, "The face width or more: a solid disc.", since=3)
    ] = None
    rim_mm: Annotated[float | None, Param("Rim under the roots, over a web", "mm", "s_R", 1, 1000, since=3)] = None
    hub_diameter_mm: Annotated[float | None, Param("Outside of the hub", "mm", "D_h", 8, 3000, since=3)] = None
    neck_mm: Annotated[
        float | None, Param("Least neck between teeth and dogs", "mm", "", 2, 100, "For the cutter.", since=3)
    ] = None
    shaft: OnShaft = None
    x_mm: Position = None
    retainer: Retainer = None
    spacer_diameter_mm: SpacerDiameter = None
    relief_groove_mm: ReliefGroove = None
    tip_diameter_mm: Annotated[
        float | None,
        Entered("Own tip diameter", "mm", "d_a", 1, 20_000, "Left out: for the rack's clearance.", since=2),
    ] = None
    shifted: Annotated[
        bool | None, Entered("Shifted, by a clutch that is not entered", note="It is built as a fixed gear.", since=2)
    ] = None
    joint_is_assumed: Annotated[
        bool | None, Entered("Its joint is only assumed", note="It is built and notches the shaft, unchecked.", since=2)
    ] = None

    @property
    def can_idle(self) -> bool:
        """Whether it is locked to its shaft only in the states in which it carries power."""
        return self.joint == "loose" or bool(self.shifted)

    @property
    def length(self) -> float:
        return max(self.face_width_mm, self.hub_length_mm or 0)


@dataclass(frozen=True)
class ShaftStep:
    """A length of a shaft with one diameter. Its fillet is at its right end, where the next step starts."""

    length_mm: Annotated[float | None, Param("length", "mm", "l", 0.01, 20_000, since=2)] = None
    diameter_mm: Annotated[float | None, Param("diameter", "mm", "d", 2, 2000, since=2)] = None
    bore_mm: Annotated[float | None, Param("bore", "mm", "d_i", 0, 2000, since=2)] = None
    fillet_mm: Annotated[float | None, Param("fillet at its right end", "mm", "r", 0, 200, since=2)] = None


@dataclass(frozen=True)
class Shaft:
    """With a body diameter its steps follow from what it carries, and `steps` changes them one by one.

    Without one it is entered: `steps` are all that it has, and its parts take their bores from them.
    """

    name: str
    stack: Annotated[tuple[str, ...], Param("Parts from left to right", structural=True)] = ()
    body_diameter_mm: Annotated[float | None, Param("Diameter between the seats", "mm", "d", 4, 1000)] = None
    locating_bearing: Annotated[Literal["left", "right"], Param("Locating bearing, unless the two are opposed")] = (
        "left"
    )
    preload_n: Annotated[float, Param("Axial spring preload", "N", "F", 0, 1e6, _PRELOAD_NOTE)] = 0.0
    material: Annotated[str | None, Param("Material, unless a gear is cut on it")] = None
    _: KW_ONLY
    left_retainer: Annotated[
        Closure | None, Param("Holds the parts from the left", note="Left out: a circlip.", since=2)
    ] = None
    right_retainer: Annotated[
        Closure | None, Param("Holds the parts from the right", note="Left out: a circlip.", since=2)
    ] = None
    end_play_mm: Annotated[
        float | None, Param("Least end play of an opposed pair, cold", "mm", "", -2, 2, "Below 0: a preload.", since=3)
    ] = None
    sprung: Annotated[
        bool | None, Param("Opposed pair preloaded by a spring", note="At the bearing that holds to the left.", since=3)
    ] = None
    start_mm: Annotated[float | None, Param("Position of its left end", "mm", "x", -_FAR_MM, _FAR_MM, since=2)] = None
    bore_mm: Annotated[float | None, Param("Bore, where a step gives none", "mm", "d_i", 0, 2000, since=2)] = None
    oil_bore_mm: Annotated[float | None, Param("Bore that feeds oil to the cages", "mm", "d_o", 0, 200, since=2)] = None
    y_mm: Annotated[float | None, Entered("Position of its axis, Y", "mm", "y", -_FAR_MM, _FAR_MM, since=2)] = None
    z_mm: Annotated[float | None, Entered("Position of its axis, Z", "mm", "z", -_FAR_MM, _FAR_MM, since=2)] = None
    steps: tuple[ShaftStep, ...] = ()

    @property
    def is_entered(self) -> bool:
        return self.body_diameter_mm is None

    def side_of(self, part: str) -> int:
        """-1 if it stands left of the collar, and else 1."""
        return -1 if self.stack.index(part) < self.stack.index(COLLAR) else 1

    def has_nut(self, side: int) -> bool:
        return (self.left_retainer if side < 0 else self.right_retainer) == "nut"


@dataclass(frozen=True)
class End:
    """Where the torque enters or leaves: a coupling on a key, or a clutch disc on a spline.

    With a hollow bore, it is the collar of a shaft that is bored and keyed right through.
    """

    name: str
    length_mm: Annotated[float | None, Param("End length", "mm", "l", 8, 1500)] = None
    diameter_mm: Annotated[float | None, Param("Diameter of a keyed end", "mm", "d", 6.5, 500)] = None
    _: KW_ONLY
    shaft: OnShaft = None
    x_mm: Position = None
    hollow_bore_mm: Annotated[
        float | None, Param("Bore for the driven machine's shaft", "mm", "d_i", 6.5, 500, since=2)
    ] = None
    bore_relief_mm: Annotated[
        float | None,
        Param("Relief of that bore under fitted parts", "mm", "", 0, 2, "On the diameter. Left out: none.", since=3),
    ] = None
    joint: Annotated[
        Literal["key", "spline", "none"] | None, Entered("Joint of the end", note="Left out: key.", since=2)
    ] = None
    carries_torque: Annotated[bool | None, Entered("Carries the torque", note="Of two on one shaft.", since=2)] = None
    force_n: OuterForce = None
    moment_nm: OuterMoment = None
    follows_torque: FollowsTorque = None


@dataclass(frozen=True, kw_only=True)
class OuterLoad:
    """What a pulley, a fan or a weight puts on a shaft."""

    name: str
    shaft: Annotated[str, Entered("Acts on shaft", structural=True, since=2)]
    x_mm: Annotated[float, Entered("Position of its middle", "mm", "x", -_FAR_MM, _FAR_MM, since=2)]
    force_n: OuterForce = None
    moment_nm: OuterMoment = None
    follows_torque: FollowsTorque = None


@dataclass(frozen=True)
class Synchronizer:
    name: str
    gears: Annotated[tuple[str, ...], Param("Loose gears", structural=True)]
    cones: Cones
    cone_diameter_mm: Annotated[float, Param("Diameter of the cone on the gear", "mm", "d_c", 15, 400)]
    cone_length_mm: ConeLength
    module_mm: Annotated[float, Param("Module of the sleeve's teeth", "mm", "m", 1, 4)]
    hub_length_mm: Annotated[float, Param("Hub length", "mm", "L", 10, 100)]
    material: Annotated[str | None, Param("Material of hub and sleeve")] = None
    lining: LiningChoice = "molybdenum"
    _: KW_ONLY
    teeth: Annotated[int | None, Param("Number of the sleeve's teeth", "", "z", 12, 400, since=2)] = None
    rail_direction_deg: Annotated[
        float | None, Param("Direction of the fork's rail, Y towards Z", "deg", "", -180, 180, since=2)
    ] = None
    shaft: OnShaft = None
    x_mm: Position = None
    retainer: Retainer = None
    spacer_diameter_mm: SpacerDiameter = None


@dataclass(frozen=True)
class Bearing:
    """It carries a shaft or, alone or as a pair, a loose `gear`. Its own values replace those of the catalogue."""

    name: str
    designation: Annotated[str | None, Param("Designation")] = None
    wall: Annotated[str | None, Param("Housing wall", structural=True)] = None  # inner faces in one wall line up
    _: KW_ONLY
    gear: Annotated[str | None, Param("Under the loose gear", structural=True, since=2)] = None
    count: Annotated[Literal[1, 2] | None, Param("Number under a loose gear, if not 2", since=2)] = None
    shaft: OnShaft = None
    x_mm: Position = None
    inside: Annotated[str | None, Entered("Its outer ring sits in shaft", structural=True, since=2)] = None
    clearance: Annotated[
        ClearanceClass | None, Param("Clearance class", note="Left out: the least that its fit allows.", since=3)
    ] = None
    holds: Annotated[Holds | None, Param("Stops its shaft from moving", since=2)] = None
    retainer: Retainer = None
    spacer_diameter_mm: SpacerDiameter = None
    relief_groove_mm: ReliefGroove = None
    type: Annotated[BearingType | None, Entered("Own type", since=2)] = None
    bore_mm: Annotated[float | None, Entered("Own bore", "mm", "d", 3, 1000, since=2)] = None
    outside_mm: Annotated[float | None, Entered("Own outside diameter", "mm", "D", 5, 2000, since=2)] = None
    width_mm: Annotated[float | None, Entered("Own width", "mm", "B", 2, 600, since=2)] = None
    C_kN: Annotated[float | None, Entered("Own dynamic load rating", "kN", "C", 0.05, 30_000, since=2)] = None
    C0_kN: Annotated[float | None, Entered("Own static load rating", "kN", "C_0", 0.02, 60_000, since=2)] = None
    Pu_kN: Annotated[float | None, Entered("Own fatigue load limit", "kN", "P_u", 0.0005, 5000, since=2)] = None
    limiting_rpm: Annotated[float | None, Entered("Own limiting speed", "rpm", "n_lim", 10, 500_000, since=2)] = None
    e: Annotated[float | None, Entered("Own limit of Fa/Fr", "", "e", 0.05, 2, since=2)] = None
    Y: Annotated[float | None, Entered("Own axial load factor", "", "Y", 0.2, 10, since=2)] = None
    load_centre_mm: Annotated[
        float | None, Entered("Own load centre, from the outer ring's back", "mm", "a", 0, 1000, since=2)
    ] = None


@dataclass(frozen=True)
class Spline:
    name: str
    teeth: Annotated[int, Param("Teeth", "", "z", 12, 200)]
    module_mm: q.SplineModule
    pressure_angle_deg: q.SplineAngle = 30.0
    _: KW_ONLY
    part: JointOf


@dataclass(frozen=True)
class PressFit:
    name: str
    diameter_mm: Annotated[float | None, Param("Seat diameter", "mm", "d", 4, 500)] = None
    fit: Annotated[str, Param("Fit")] = "H7/s6"
    mounting: Annotated[Mounting, Param("Mounting")] = "shrink"
    _: KW_ONLY
    part: JointOf


@dataclass(frozen=True)
class Key:
    name: str
    length_mm: Annotated[float | None, Param("Key length", "mm", "l", 4, 1000)] = None
    diameter_mm: Annotated[float | None, Param("Seat diameter under a gear", "mm", "d", 6.5, 500)] = None
    _: KW_ONLY
    count: Annotated[
        Literal[1, 2] | None, Param("Number of keys, if not 1", note="Two stand 120 deg apart.", since=2)
    ] = None
    part: JointOf


@dataclass(frozen=True)
class Oil:
    name: str
    grade: Annotated[float, Param("Oil grade, ISO VG", "mm2/s", "nu_40", 22, 680)]


Carried = Gear | Synchronizer | Bearing | End  # what stands in a stack
ShaftJoint = Spline | PressFit | Key
Element = Mesh | Shaft | Carried | ShaftJoint | OuterLoad | Oil | Housing | Differential | Clutch
JOINT_TYPES: dict[str, type] = {"spline": Spline, "press_fit": PressFit, "key": Key}
