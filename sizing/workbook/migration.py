"""What an older workbook meant by a cell that it leaves empty or does not have."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sizing.model.design import JOINT_TYPES, Bearing, Design, Mesh
from sizing.model.quantities import STARTING_TORQUE
from sizing.model.record import Record
from sizing.model.requirement_values import name_of, requirement_fields, requirement_values
from sizing.model.requirements import Specification

_AS_IN_FORMAT_1 = (
    ("housing", "kind", "none"),
    ("shafts", "material", "C45"),
    ("shafts", "hob_run_out", "into_shaft"),
    ("shafts", "relief_grooves", False),
    ("joints", "clamped_gears", False),
)


def migrate(content: dict[str, Any], version: int) -> list[tuple[str, str]]:
    """Bring the requirements up to today's format, in place. Returns each parameter to warn of, with the warning."""
    if version == 1:
        content["lubrication"]["sae_grade"] = "none"
    if version == 1 and "final_drive_ratio" in content.get("layout", {}):
        content["layout"] |= {key: content["layout"].get(key) or "none" for key in ("differential", "clutch")}
    for table, key, value in _AS_IN_FORMAT_1 if version == 1 else ():
        if content.setdefault(table, {}).get(key) is None:
            content[table][key] = value
    return [*(_constant_output_load(content) if version < 3 else ()), *(_peak(content) if version < 2 else ())]


def _constant_output_load(content: dict[str, Any]) -> Iterator[tuple[str, str]]:
    load = content.get("output_load", {})
    is_loaded = any(item for key in ("force_n", "moment_nm") for item in load.get(key) or ())
    if is_loaded and load.get("follows_torque") is None:
        load["follows_torque"] = False
        yield (
            "output_load_force_n",
            "in this older workbook the load on the output is constant, and that is kept. The pull of a chain or a "
            "belt rises with the torque: for one of those, run `update --set output_load_follows_torque=true`.",
        )


def _peak(content: dict[str, Any]) -> Iterator[tuple[str, str]]:
    service = content.get("service", {})
    K_A = service.get("application_factor")
    if service.get("peak_factor") is None and isinstance(K_A, float) and K_A < STARTING_TORQUE:
        service["peak_factor"] = K_A
        yield (
            "service_peak_factor",
            f"in this workbook of format 1 the empty cell means the application factor, {K_A:g}, and that is kept. "
            f"A motor starts at {STARTING_TORQUE:g} times its torque or more: type your drive's peak here.",
        )


def with_later_requirements(record: Record, requirements: Specification, version: int) -> Record:
    """The record of an older workbook lacks the requirements that have come since, and they are no edits."""
    fields = requirement_fields(type(requirements))
    later = tuple(name_of(table, described) for table, described in fields if described.param.since > version)
    added = {name: value for name, value in requirement_values(requirements).items() if name.startswith(later)}
    return replace(record, values=added | dict(record.values)) if record.values else record


def relations_in(version: int, name: str, cls: type) -> dict[str, str]:
    """Format 1 told by its name alone whose joint an element is, and which loose gear a bearing is under."""
    if version > 1:
        return {}
    if cls is Bearing and not name.endswith(("_left_bearing", "_right_bearing")):
        return {"gear": name.removesuffix("_bearing")}
    suffix = next((suffix for suffix, joint in JOINT_TYPES.items() if cls is joint), None)
    return {"part": name.removesuffix(f"_{suffix}")} if suffix else {}


def design_warnings(design: Design, version: int) -> list[str]:
    """Format 1 named the kinds of flank modification, but gave no amounts."""
    rules = design.requirements.gears
    modified = {rules.helix_modification, rules.profile_modification} != {"none"}
    if version > 1 or not modified or all(mesh.crowning_um is not None for mesh in design.all(Mesh)):
        return []
    return [
        "a workbook of format 1 states no flank modifications. They have been sized, and the rating holds only for "
        "gears that are cut with them: `check -o` writes them into the Gears sheet. For gears that were cut without, "
        'set "Helix modification" and "Profile modification" to none.'
    ]
