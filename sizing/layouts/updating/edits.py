"""Edits that are given by parameter name, as `--set` and `gearbridge.update` give them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

from sizing.base.errors import InputError
from sizing.base.parameters import Field
from sizing.base.text import folded, suggestion
from sizing.layouts.kinds import parse_requirements, with_fixed
from sizing.layouts.requirements import Requirements
from sizing.library.own import with_own_files
from sizing.model.draft import Draft
from sizing.model.record import Record
from sizing.model.requirement_values import find_requirement, name_of, requirement_fields
from sizing.model.requirements import Specification
from sizing.model.turning import with_slopes_on_their_flanks
from sizing.reading.keys import restated
from sizing.reading.validation import as_mapping

_EITHER = {"drive_torque_nm": "power_kw", "drive_power_kw": "torque_nm"}


def _locate(key: str) -> str:
    return key.replace(".", "_").removeprefix("fixed_")


def _put(table: dict[str, Any], described: Field, item: int | None, value: Any) -> None:
    if item is None:
        is_list_as_text = described.size != 0 and isinstance(value, str)
        table[described.key] = value.replace(";", " ").replace(", ", " ").split() if is_list_as_text else value
        return
    items = list(table[described.key] or ())
    items[item : item + 1] = [] if value is None else [value]
    table[described.key] = items or None


def with_requirements(requirements: Specification, values: Mapping[str, Any]) -> Specification:
    """A torque takes the place of a power, and a power that of a torque."""
    if not values:
        return requirements
    content: dict[str, Any] = as_mapping(requirements) | {"kind": requirements.kind}
    for name, value in values.items():
        found = find_requirement(type(requirements), name)
        assert found
        table, described, item = found
        _put(content[table] if table else content, described, item, value)
        if value is not None and name in _EITHER and f"drive_{_EITHER[name]}" not in values:
            content["drive"][_EITHER[name]] = None
    for table, _, key in (unused.partition(".") for unused in requirements.UNUSED):
        content[table].pop(key, None)
    files = values.get("materials_file"), values.get("bearings_catalogue_file")
    library = with_own_files(requirements.library, requirements.source, *files)
    parsed = parse_requirements(content, _locate, library, requirements.source)
    return replace(requirements, library=library, **{key: getattr(parsed, key) for key in content if key != "kind"})


def by_known_name(draft: Draft, values: Mapping[str, Any]) -> dict[str, Any]:
    """A requirement may be named without its table, if no other has that key, or had it when it was new."""
    kind, named = type(draft.requirements), {}
    fields = list(requirement_fields(kind))
    known = {folded(name): name for name in (*(name_of(*f) for f in fields), *draft.requirements.pinnable)}
    singles = {described.key: described for _, described in fields if described.size == 0}
    for name, value in values.items():
        if not (find_requirement(kind, name) or folded(name) in known):
            ((name, value),) = restated(singles, {name: value}, _locate).items()  # such as power_hp
        first = min((described.param.since for _, described in fields if described.key == name), default=1)
        of_key = [name_of(table, f) for table, f in fields if (f.key, f.param.since) == (name, first)]
        found = name if find_requirement(kind, name) else known.get(folded(name))
        if found is None and len(of_key) != 1:
            remedy = f"Use {' or '.join(of_key)}." if of_key else suggestion(name, known.values())
            raise InputError(f"{name}: no requirement or choice of this gearbox has that name. {remedy}")
        named[found or of_key[0]] = None if value == "" else value
    return named


def with_values(draft: Draft, values: Mapping[str, Any]) -> Draft:
    """A choice that is set is fixed, even at the value that it has. None frees it, and the search may then keep it."""
    values, kind = by_known_name(draft, values), type(draft.requirements)
    asked = {name: value for name, value in values.items() if find_requirement(kind, name)}
    requirements = with_requirements(draft.requirements, asked)
    fixed = {**requirements.fixed, **{name: value for name, value in values.items() if name not in asked}}
    requirements = with_fixed(
        cast(Requirements, requirements), {name: v for name, v in fixed.items() if v is not None}, _locate
    )
    elements, recorded = {name: dict(cells) for name, cells in draft.elements.items()}, dict(draft.record.values)
    recorded = recorded or dict(draft.values)
    for name, value in requirements.fixed.items():
        element, described = requirements.pinnable[name]
        if element in elements and (name in values or name not in draft.edits):
            elements[element][described.key] = value
    recorded |= {name: draft.values[name] for name in fixed if fixed[name] is None and name in draft.values}
    return with_slopes_on_their_flanks(Draft(requirements, elements, Record(recorded)))


def undone(draft: Draft, name: str) -> Draft | None:
    """With one edit taken back, or one fixed choice freed. None if the other edits do not allow that."""
    earlier = draft.record.values.get(name)
    try:
        if name not in draft.requirements.pinnable:
            return with_values(draft, {name: earlier})
        if name in draft.edits and earlier is not None:
            draft = with_values(draft, {name: earlier})
        return with_values(draft, {name: None})
    except InputError:
        return None
