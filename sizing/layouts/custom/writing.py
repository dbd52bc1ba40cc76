"""Any design as a custom one: with every position and every step written out."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from sizing.arrangement import Arrangement
from sizing.arrangement.segments import steps_of
from sizing.base.errors import InputError
from sizing.base.parameters import describe, table_order
from sizing.layouts.custom import Custom
from sizing.layouts.custom.entering import SIZED_ONLY, TABLES
from sizing.layouts.custom.requirements import ONLY_STATE, PowerPath
from sizing.model.design import (
    OIL,
    Bearing,
    Carried,
    Design,
    End,
    Gear,
    Key,
    Mesh,
    Oil,
    PressFit,
    Shaft,
    Spline,
    Synchronizer,
)
from sizing.model.elements import ShaftStep
from sizing.reading.files import read_text
from sizing.reading.saving import replacing

_DIGITS = 9
_LONGEST_LINE = 100
_HEAD = "# Written by Gearbridge. Every x is the middle of its part; a step is [length, diameter, bore, fillet]."


def _keys(record: Any, without: tuple[str, ...] = ()) -> dict[str, Any]:
    """Those that do not have their defaults."""
    values = ((f, getattr(record, f.key)) for f in describe(type(record)) if f.key not in without)
    return {f.key: value for f, value in values if value is not None and value != f.default}


def _rules(design: Design) -> dict[str, dict[str, Any]]:
    """The tables of the requirements. A value is written wherever a custom gearbox would have another by default."""
    tables = {}
    for name, cls in table_order(Custom).items():
        own = getattr(design.requirements, name, None)
        values = ((f, getattr(own, f.key, None)) for f in describe(cls) if f"{name}.{f.key}" not in Custom.UNUSED)
        tables[name] = {
            f.key: value
            for f, value in values
            if value is not None and value != Custom.DEFAULTS.get(f"{name}.{f.key}", f.default)
        }
    tables["service"]["application_factor"] = design.requirements.service.application_factor
    tables["lubrication"]["oil_viscosity_40c_mm2s"] = design.get(Oil, OIL).grade
    if not design.housing:
        tables["housing"] = {}
    tables["bearings"].pop("catalogue_file", None)
    if not tables["duty"].get("coast_time_pct"):
        tables["duty"] = {key: value for key, value in tables["duty"].items() if not key.startswith("coast_")}
    return tables


def _paths(design: Design) -> Iterator[PowerPath]:
    """The time of a state is that of its levels on both flanks. Coasting and full power come on top of it."""
    states = design.requirements.planned_duty([mesh.name for mesh in design.all(Mesh)]).states
    driving = [state for state in states if state.sign > 0]
    if [state.name for state in driving] == [ONLY_STATE]:
        return
    times = [sum(level.time for level in state.levels if not level.is_full_power) for state in driving]
    for state, time in zip(driving, times, strict=True):
        yield PowerPath(state.name, state.meshes, round(100 * time / sum(times), _DIGITS))


def _steps(arrangement: Arrangement, shaft: Shaft) -> list[list[float]]:
    segments = arrangement.segments[shaft.name]
    fillets = {step.left: step.fillet for step in steps_of(segments) if not step.undercut}
    steps = [ShaftStep(s.length, s.diameter, 0 if s.bore_keyway else s.bore, fillets.get(s)) for s in segments]
    if shaft.is_entered:
        steps = [step for step in shaft.steps if step != ShaftStep()]
    rows = []
    for step in steps:
        bore = shaft.bore_mm if step.bore_mm is None else step.bore_mm
        sizes = [step.length_mm, step.diameter_mm, bore or 0, step.fillet_mm]
        if step.fillet_mm is None:
            sizes = sizes[:3] if bore else sizes[:2]
        rows.append([round(size or 0, _DIGITS) for size in sizes])
    return rows


def _placed(arrangement: Arrangement, element: Any) -> Any:
    """With all that its place in a stack implied, and without the diameters that its step gives."""
    design = arrangement.design
    if isinstance(element, Carried) and element.name in arrangement.seats:
        seat = arrangement.seats[element.name]
        element = replace(element, shaft=design.shaft_of[element.name], x_mm=round(seat.centre, _DIGITS))
        if isinstance(element, Gear | Bearing | Synchronizer) and seat.nut:
            element = replace(element, retainer="nut")
        if isinstance(element, Gear | Bearing) and (groove := _relief_groove(arrangement, element.name)):
            element = replace(element, relief_groove_mm=groove)
        if isinstance(element, Bearing):
            return replace(element, holds=seat.holds)
    if isinstance(element, End):
        load = design.load_on(element)
        force, moment = (tuple(vector) if any(vector) else None for vector in (load.force_n, load.moment_nm))
        element = replace(element, follows_torque=(load and load.follows_torque) or None)
        joint = "spline" if isinstance(design.joint_of.get(element.name), Spline) else element.joint
        return replace(element, joint=joint, force_n=force, moment_nm=moment)
    if isinstance(element, Gear | Synchronizer | Shaft):
        element = replace(element, material=design.material_of(element).name)
    if isinstance(element, Shaft):
        return replace(element, start_mm=round(arrangement.segments[element.name][0].start, _DIGITS), bore_mm=None)
    if isinstance(element, Key | PressFit) and _sits_on_its_step(arrangement, element.part):
        return replace(element, diameter_mm=None)
    return element


def _relief_groove(arrangement: Arrangement, part: str) -> tuple[float, float] | None:
    """Its radius and depth, if the part's seat has one."""
    x, steps = arrangement.seats[part].x, steps_of(arrangement.segments[arrangement.design.shaft_of[part]])
    grooves = (step.undercut for step in steps if step.undercut and step.low.start <= x <= step.low.end)
    return next(((groove.radius, groove.depth) for groove in grooves), None)


def _sits_on_its_step(arrangement: Arrangement, part: str) -> bool:
    seat, segments = arrangement.seats[part], arrangement.segments[arrangement.design.shaft_of[part]]
    return any(s.start <= seat.centre <= s.end and s.diameter == seat.diameter for s in segments)


def as_custom(arrangement: Arrangement) -> dict[str, Any]:
    """The content of a custom file. It needs no other file."""
    design, requirements = arrangement.design, arrangement.design.requirements
    content: dict[str, Any] = {"kind": Custom.kind, "name": requirements.name}
    content |= {"notes": requirements.notes if isinstance(requirements, Custom) else None, **_rules(design)}
    records = [*(_placed(arrangement, element) for element in design.elements), *_paths(design)]
    for table, cls in TABLES.items():
        of_table: list[Any] = [record for record in records if isinstance(record, cls)]
        content[table] = {record.name: _keys(record, SIZED_ONLY) for record in of_table}
    if design.housing:
        content[design.housing.name] |= _keys(design.housing)
    for shaft in design.all(Shaft):
        content["shaft"][shaft.name]["steps_mm"] = _steps(arrangement, shaft)
    used = {design.data_of(bearing).designation for bearing in design.all(Bearing)}
    content["material"] = {material.name: _keys(material) for material in requirements.library.materials}
    content["catalogue"] = {
        b.designation: _keys(b, ("designation",)) for b in requirements.library.bearings if b.designation in used
    }
    content["spectrum"] = [_keys(row) for row in requirements.loads]
    return {key: value for key, value in content.items() if value}


def _toml_key(key: str) -> str:
    return key if re.fullmatch(r"\w+", key, re.ASCII) else _toml_value(key)


def _toml_value(value: Any) -> str:
    if isinstance(value, list | tuple):
        if isinstance(value[0], list) or sum(len(str(item)) for item in value) > _LONGEST_LINE:
            return "[\n" + "".join(f"  {_toml_value(row)},\n" for row in value) + "]"
        return f"[{', '.join(map(_toml_value, value))}]"
    if isinstance(value, float):
        return f"{value + 0.0:.15g}"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _toml_lines(path: tuple[str, ...], table: Mapping[str, Any], heading: str = "[{}]") -> Iterator[str]:
    inner = {
        key: value for key, value in table.items() if isinstance(value, Mapping) or (not path and key == "spectrum")
    }
    if path and len(inner) < len(table):
        yield from ("", heading.format(".".join(map(_toml_key, path))))
    yield from (f"{_toml_key(key)} = {_toml_value(value)}" for key, value in table.items() if key not in inner)
    for key, value in inner.items():
        if isinstance(value, Mapping):
            yield from _toml_lines((*path, key), value)
        else:
            yield from (line for row in value for line in _toml_lines((key,), row, "[[{}]]"))


def check_replaceable(path: Path) -> None:
    """Only a file that was written here may be, as another may have its user's comments."""
    if path.exists() and not read_text(path).startswith(_HEAD):
        raise InputError(f"{path}: it exists already. Name another file, or remove it.")


def write_custom(arrangement: Arrangement, path: Path) -> Path:
    """As TOML."""
    check_replaceable(path)
    with replacing(path) as temporary:
        temporary.write_text("\n".join([_HEAD, *_toml_lines((), as_custom(arrangement)), ""]), encoding="utf-8")
    return path
