"""Parallel keys with round ends (DIN 6885-1 form A)."""

from dataclasses import dataclass
from typing import Annotated

from sizing.base.checks import Check
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.library.materials import Material, find_material
from sizing.library.shipped import shipped_table

LENGTHS = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160, 180,
    200, 220, 250, 280, 320, 360, 400, 450, 500,
)  # fmt: skip
KEY_MATERIAL = "C45"
MOST_BEARING_LENGTH = 1.3  # shaft diameters; the twist of the shaft unloads the rest (DIN 6892 method C)
_SHARE_OF_EACH = {1: 1.0, 2: 0.75}  # phi of DIN 6892, by the number of keys: two never bear evenly
_TOP_CLEARANCE_MM = 0.4  # where the table has no hub depth


@dataclass(frozen=True)
class KeySection:
    width_mm: Annotated[float, Param("Key width", "mm", "b")]
    height_mm: Annotated[float, Param("Key height", "mm", "h")]
    shaft_depth_mm: Annotated[float, Param("Keyway depth in the shaft", "mm", "t_1")]
    hub_depth_mm: Annotated[float, Param("Keyway depth in the hub", "mm", "t_2")]


@dataclass(frozen=True)
class KeyRating:
    section: KeySection
    design_torque_nm: Annotated[float, Param("Peak torque", "N m", "T")]
    allowed_shear_mpa: Annotated[float, Param("Allowed shear stress", "MPa", "tau_al")]
    allowed_pressure_mpa: Annotated[float, Param("Allowed pressure", "MPa", "p_al")]
    length_for_shear_mm: Annotated[float, Param("Straight length needed for shear", "mm")]
    length_for_pressure_mm: Annotated[float, Param("Straight length needed for pressure on half the height", "mm")]
    length_for_hub_pressure_mm: Annotated[float, Param("Straight length needed for pressure on the hub", "mm")]
    bearing_length_mm: Annotated[float, Param("Load-bearing length", "mm", "l_tr")]
    safety: Annotated[float, Param("Safety", "", "S")]

    def checks(self, element: str, least_safety: float) -> list[Check]:
        return [Check(element, "key_safety", self.safety, least_safety)]


def key_section(shaft_diameter: float, parameter: str = "shaft_diameter_mm") -> KeySection:
    """The standard key of a shaft."""
    for row in shipped_table("din6885_keys.csv"):
        if row["d_over_mm"] < shaft_diameter <= row["d_up_to_mm"]:
            h, t_1 = row["h_mm"], row["t1_shaft_mm"]
            return KeySection(row["b_mm"], h, t_1, row.get("t2_hub_mm", h - t_1 + _TOP_CLEARANCE_MM))
    raise ChoiceError(parameter, f"DIN 6885 has no key for {shaft_diameter:g} mm. Use more than 6 and up to 500 mm.")


def key_strengths(diameter: float, *parts: Material) -> tuple[float, float]:
    """The key's yield strength in shear, and the least yield strength of the key and the parts that it joins."""
    key = find_material(KEY_MATERIAL).yield_strength_at(key_section(diameter).height_mm)
    return key / 3**0.5, min(key, *(material.yield_strength_at(diameter) for material in parts))


def design_torque(service_nm: float, peak_nm: float, reversals: float) -> float:
    """The service torque over DIN 6892's load reversal factor f_W = 2 N^-0.1 <= 1, or the peak if that is more."""
    f_W = min(2 * reversals**-0.1, 1) if reversals else 1
    return max(service_nm / f_W, peak_nm)


def rate_key(
    diameter: float,
    length: float,
    torque_nm: float,
    shear_mpa: float,
    pressure_mpa: float,
    whole_length: bool = False,
    count: int = 1,
    relief: float = 0.0,
) -> KeyRating:
    """The round ends carry nothing, nor does a length beyond 1.3 diameters unless `whole_length` says so.

    The shear has its peak of 1.5 times the mean. The pressure is checked on h - t_1, the part of the key that
    stands in the hub. Textbooks take half the height, which is more; their length is reported too.
    A bore that is larger by `relief` leaves less of it there.
    """
    section, force = key_section(diameter), 2000 * torque_nm / diameter / (count * _SHARE_OF_EACH[count])
    for_shear = 1.5 * force / (section.width_mm * shear_mpa)
    for_pressure = force / (section.height_mm / 2 * pressure_mpa)
    for_hub = force / (max(section.height_mm - section.shaft_depth_mm - relief / 2, 1e-3) * pressure_mpa)
    bearing = min(length - section.width_mm, length if whole_length else MOST_BEARING_LENGTH * diameter)
    safety = bearing / max(for_shear, for_pressure, for_hub)
    return KeyRating(section, torque_nm, shear_mpa, pressure_mpa, for_shear, for_pressure, for_hub, bearing, safety)
