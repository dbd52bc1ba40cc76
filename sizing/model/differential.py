"""Where the power enters and leaves a vehicle's gearbox: the room for its clutch, and its bevel differential."""

from dataclasses import dataclass
from typing import Annotated, Literal

from sizing.base.parameters import Param

DIFFERENTIAL, CLUTCH = "differential", "clutch"
BoltThread = Literal[6, 8, 10, 12, 14, 16, 20, 24, 30]
_SEAT_NOTE = "Beyond the case. Left out: room for a seal."


@dataclass(frozen=True, kw_only=True)
class Differential:
    """Its case is the shaft of its ring gear. Sizes of the bevel gears are those at the large end."""

    name: str
    gear: Annotated[str, Param("Ring gear", structural=True, since=2)]
    module_mm: Annotated[float, Param("Module of the bevel gears", "mm", "m_e", 1, 30, since=2)]
    face_width_mm: Annotated[float, Param("Face width of the bevel gears", "mm", "b", 3, 150, since=2)]
    pinion_teeth: Annotated[int, Param("Teeth of a pinion", "", "z_1", 8, 30, since=2)] = 10
    side_gear_teeth: Annotated[int, Param("Teeth of a side gear", "", "z_2", 10, 40, since=2)] = 14
    pressure_angle_deg: Annotated[float, Param("Pressure angle", "deg", "alpha", 20, 27, since=2)] = 22.5
    profile_shift: Annotated[
        float, Param("Profile shift of a pinion", "", "x", -0.3, 0.5, "A side gear gets the opposite.", since=2)
    ] = 0.15
    addendum: Annotated[
        float | None, Param("Addendum in modules", "", "h_aP", 0.7, 1.1, "Left out: 1. Roots lie 0.25 deeper.", since=3)
    ] = None
    face_load_factor: Annotated[
        float, Param("Face load factor", "", "K_beta", 1, 3, "ISO 10300 has 1.5 for running gears.", since=2)
    ] = 1.1
    material: Annotated[
        str | None, Param("Material of the bevel gears and the pin", note="Left out: that of [gears].", since=2)
    ] = None
    case_depth_mm: Annotated[
        float | None,
        Param("Least case depth of the bevel gears", "mm", "CHD", 0.02, 12, "Left out: by the load.", since=3),
    ] = None
    pin_diameter_mm: Annotated[float, Param("Diameter of the cross pin", "mm", "d", 4, 150, since=2)]
    hub_length_mm: Annotated[float, Param("Length of a side gear's hub", "mm", "l", 2, 150, since=2)]
    spline_teeth: Annotated[int, Param("Teeth of a stub's splines", "", "z", 12, 100, since=2)]
    spline_module_mm: Annotated[float, Param("Module of a stub's splines", "mm", "m", 0.5, 10, since=2)]
    stub_material: Annotated[str, Param("Material of the stubs", since=2)] = "34CrNiMo6"
    left_seat_mm: Annotated[
        float | None, Param("Seal seat of the left stub", "mm", "l", 5, 600, _SEAT_NOTE, since=2)
    ] = None
    right_seat_mm: Annotated[
        float | None, Param("Seal seat of the right stub", "mm", "l", 5, 600, _SEAT_NOTE, since=2)
    ] = None
    wall_mm: Annotated[float, Param("Wall of the case", "mm", "s", 4, 80, since=2)]
    pilot_diameter_mm: Annotated[float, Param("Pilot that centres the ring gear", "mm", "d", 15, 600, since=2)]
    bolts: Annotated[int, Param("Bolts of the ring gear", "", "n", 4, 60, since=2)]
    bolt_mm: Annotated[BoltThread, Param("Their thread, of class 12.9", "mm", "M", since=2)]
    bolt_circle_mm: Annotated[float, Param("Their circle", "mm", "D", 30, 2000, since=2)]
    friction: Annotated[
        float, Param("Friction between ring gear and flange", "", "f", 0.02, 0.3, "Degreased and dry.", since=2)
    ] = 0.15


@dataclass(frozen=True, kw_only=True)
class Clutch:
    """Only the room for it, with its disc in the middle of a shaft end. It is no part of the gearbox."""

    name: str
    end: Annotated[str, Param("On the shaft end", structural=True, since=2)]
    disc_diameter_mm: Annotated[
        float | None, Param("Diameter of the disc", "mm", "D", 30, 1500, "Left out: by the torque.", since=2)
    ] = None
    cover_diameter_mm: Annotated[
        float | None, Param("Diameter of the cover", "mm", "D", 30, 2000, "Left out: by the disc.", since=2)
    ] = None
    cover_depth_mm: Annotated[
        float | None, Param("Depth of the cover, from the flywheel", "mm", "l", 20, 400, since=2)
    ] = None
    release_diameter_mm: Annotated[
        float | None, Param("Diameter of the release bearing", "mm", "D", 15, 500, since=2)
    ] = None
    release_length_mm: Annotated[
        float | None, Param("Length of the release bearing, with its travel", "mm", "l", 10, 300, since=2)
    ] = None
