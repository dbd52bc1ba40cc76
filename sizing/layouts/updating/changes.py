"""What an update has changed, and why. The reason is found by putting the old choices back, and rating the result."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from sizing.assessment import check
from sizing.assessment.meshes import AMOUNTS
from sizing.assessment.result import Result
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError, InputError
from sizing.base.progress import Progress
from sizing.layouts.updating.elements import design_of
from sizing.layouts.updating.start import Start
from sizing.model.draft import Draft, draft_of
from sizing.model.elements import BODY_KEYS
from sizing.model.following import Choice
from sizing.model.record import Change, Record, is_same

# The other choices of a gear are of its mesh
_OF_THE_JOINT = ("joint", "hub_length_mm", "seat_diameter_mm", "neck_mm", *BODY_KEYS)
_MOST_TRIALS = 24
Group = tuple[str, str]  # "mesh", "part" or "steel", and its name: choices that change together


def _group(drafts: Sequence[Draft], element: str, key: str) -> Group:
    """Meshes that share a gear are one group, under the name of the first."""
    if key == "material":
        return "steel", element
    elements = {**drafts[0].elements, **drafts[1].elements}
    meshes = {name: {cells["driver"], cells["driven"]} for name, cells in elements.items() if "driver" in cells}
    gears = meshes.get(element) or next((pair for pair in meshes.values() if element in pair), set())
    if gears and key not in _OF_THE_JOINT:
        return "mesh", next(name for name, pair in meshes.items() if pair & gears)
    return "part", elements[element].get("part", element)


def _differences(old: Draft, new: Draft) -> dict[Group, list[Choice]]:
    groups = defaultdict(list)
    for element, key in dict.fromkeys((element, key) for draft in (new, old) for element, key, _ in draft.choices()):
        if not is_same(old.values.get(f"{element}_{key}"), new.values.get(f"{element}_{key}")):
            groups[_group((old, new), element, key)].append((element, key))
    return groups


def _put_back(old: Draft, new: Draft, choices: Iterable[Choice]) -> Result:
    """Raises InputError if that cannot be built."""
    elements = {name: dict(cells) for name, cells in new.elements.items()}
    for element, key in choices:
        if element not in old.elements:
            elements.pop(element, None)
        elif key in old.elements[element]:
            elements.setdefault(element, dict(old.elements[element]))[key] = old.elements[element][key]
        else:
            del elements[element][key]
    return check(design_of(new.requirements, elements))


def _worst(checks: Iterable[Check]) -> str:
    failed = max((check for check in checks if not check.passed), key=lambda check: check.utilisation, default=None)
    return f"as it was, {failed}" if failed else ""


def _known_reason(start: Start, new: Draft, group: Group, choices: Sequence[Choice]) -> str:
    """From an edit in the same group, or from what failed in the design as the user left it."""
    old = start.draft
    members = [(element, key) for element, key, _ in old.choices() if _group((old, new), element, key) == group]
    names = [f"{element}_{key}" for element, key in members]
    edited = [name for name in names if name in old.edits] + [start.outdated[n] for n in names if n in start.outdated]
    own = {element for element, key in members if key not in _OF_THE_JOINT}
    if failed := _worst(check for check in (start.result.checks if start.result else ()) if check.element in own):
        return failed
    if all(element not in old.elements for element, _ in choices) and not edited:
        return "the new layout needs it"
    return f"follows {', '.join(dict.fromkeys(edited))}" if edited else ""


def _tried(old: Draft, result: Result, choices: Sequence[Choice]) -> tuple[Result, str]:
    """Where the old choices pass after all, they stay."""
    try:
        trial = _put_back(old, draft_of(result.design), choices)
    except ChoiceError as error:
        return result, f"as it was, {error.parameter}: {error.problem.split('. ')[0].rstrip('.')}"
    except InputError:
        return result, "it was empty"
    return (trial, "") if trial.passed else (result, _worst(trial.checks))


def with_changes(start: Start, result: Result, progress: Progress) -> Result:
    """The same design or one that is nearer still to the old one, with its changes as its record."""
    old, new = start.draft, draft_of(result.design)
    groups = _differences(old, new)
    reasons = {group: _known_reason(start, new, group, choices) for group, choices in groups.items()}
    for group in [group for group, reason in reasons.items() if not reason][: _MOST_TRIALS if result.passed else 0]:
        progress(f"Trying {group[1]} as it was")
        result, reasons[group] = _tried(old, result, groups[group])
    new, changes = draft_of(result.design), []
    for group, choices in _differences(old, new).items():
        is_recut = any(key not in AMOUNTS for _, key in choices)
        for name, key in ((f"{element}_{key}", key) for element, key in choices):
            reason = "sized for the gears as they now are" if key in AMOUNTS and is_recut else reasons.get(group)
            reason = f"follows {start.outdated[name]}" if name in start.outdated else reason
            changes.append(Change(name, old.values.get(name), new.values.get(name), reason or "follows the others"))
    design = replace(result.design, record=Record(changes=tuple(changes)))
    return replace(result, arrangement=replace(result.arrangement, design=design))
