"""What a rating needs and REXS has no attribute for. Gearbridge writes it under ids of its own, and reads it back.

Nothing that has a standard attribute is repeated here, so no edit in another program is overruled.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sizing.arrangement.seats import Seat
from sizing.base.parameters import Field, describe, table_order
from sizing.layouts.custom.requirements import CustomSpecification
from sizing.library.materials import Material
from sizing.model.design import Bearing, Design, Gear, Mesh
from sizing.reading.rexs.component import Component
from sizing.reading.rexs.values import as_number

PREFIX = "custom_gearbridge_"
DEEPER_AT = "positive_is_deeper_at"  # the face at which a helix slope takes off more: the schema does not say
_HOLDING = ("retainer", "spacer_diameter_mm")
ELEMENT_KEYS = {Gear: ("hub_length_mm", "hub_diameter_mm", "neck_mm", *_HOLDING), Bearing: _HOLDING}
SETTING_KEYS = ("end_play_mm", "sprung")  # of a shaft's opposed pair: REXS has only the play of a single bearing
CASE_DEPTH = "case_depth_mm"  # REXS has only that of a carburized case
ADDED_TORQUE, FOLLOWS, BORE_RELIEF = "added_torque_nm", "follows_torque", "bore_relief_mm"  # of an external load
MATERIAL_KEYS = ("quality", "size_slope")
_TABLES = ("drive", "gears", "shafts", "bearings", "joints", "lubrication")
_STANDARD = {
    "drive": ("torque_nm", "power_kw", "speed_rpm", "rotation"),
    "gears": (
        *("accuracy_grade", "flank_roughness_rz_um", "root_roughness_rz_um", "normal_pressure_angle_deg"),
        *("material", "wheel_material", "profile_modification", "helix_modification"),
    ),
    "shafts": ("material",),
    "bearings": ("contamination", "reliability_pct", "catalogue_file"),
    "lubrication": (
        *("oil_type", "oil_viscosity_40c_mm2s", "oil_viscosity_100c_mm2s", "oil_density_15c_kgm3"),
        *("sae_grade", "temperature_c"),
    ),
}
PEAK = "peak_over_highest_torque"
UNRATED = "is_unrated"  # of a bearing, which is then not matched to the catalogue by its size
SHAFT_FACTOR = "shafts_over_highest_application_factor"
NOMINAL_TORQUE, NOMINAL_SPEED = "nominal_torque_nm", "nominal_speed_rpm"  # of which the load cases are shown as shares


def rules() -> Iterator[tuple[str, Field]]:
    """The table and the key of each requirement that REXS cannot state."""
    tables = table_order(CustomSpecification)
    for table in _TABLES:
        for field in describe(tables[table]):
            if field.key not in _STANDARD.get(table, ()) and f"{table}.{field.key}" not in CustomSpecification.UNUSED:
                yield table, field


def rule_keys(design: Design, supply: str) -> dict[str, Any]:
    """Those that do not have their defaults, with the oil `supply` as it is rated, and the peak torque.

    The peak and the application factor of the shafts are ratios, so that they follow an edit of the loads.
    """
    keys = {}
    for table, field in rules():
        value = getattr(getattr(design.requirements, table), field.key, None)
        keys[f"{table}_{field.key}"] = None if value == field.default else value
    states = design.duty.states
    peak = max(state.peak for state in states) / max(state.levels[0].torque for state in states)
    share = design.duty.K_A / max(mesh.application_factor or design.duty.K_A for mesh in design.all(Mesh))
    return keys | {"lubrication_supply": supply, PEAK: peak, SHAFT_FACTOR: None if share == 1 else share}


def element_keys(element: Gear | Bearing, seat: Seat) -> dict[str, Any]:
    keys = {key: getattr(element, key) for key in ELEMENT_KEYS[type(element)]}
    return keys | {"retainer": "nut"} if seat.nut else keys


def material_keys(material: Material) -> dict[str, Any]:
    """REXS has one class for through-hardened steels, and ISO 6336-5 has two."""
    is_alloy = {"V_carbon": False, "V_alloy": True}.get(material.iso_class)
    return {key: getattr(material, key) for key in MATERIAL_KEYS} | {"is_alloy": is_alloy}


def _value(text: str) -> Any:
    with suppress(ValueError):
        number = as_number(text)
        return int(number) if number.is_integer() else number
    return {"true": True, "false": False}.get(text, text)


def is_signed_slope(component: Component) -> bool:
    """A helix slope is read only if it says what its sign means: a wrong guess would take credit for a fault."""
    return component.type == "helix_slope" and component.text(PREFIX + DEEPER_AT) == "non_datum_face"


def stated_own(component: Component, *keys: str) -> dict[str, Any]:
    """Those of these keys that it has. They are checked as the keys of a custom gearbox are."""
    return {key: _value(text) for key in keys if (text := component.text(PREFIX + key))}
