"""A helix slope is ground on one flank, and stays there when the rotation is edited and the other flank drives."""

import warnings
from dataclasses import replace
from typing import Any

from sizing.base.errors import GearbridgeWarning
from sizing.model.design import Design, Mesh
from sizing.model.draft import Draft, draft_of
from sizing.model.record import is_same

_ROTATION = "drive_rotation"
_SLOPES = ("helix_slope_um", "coast_helix_slope_um")


def _is_turned(draft: Draft) -> bool:
    before, now = draft.record.values.get(_ROTATION), draft.values.get(_ROTATION)
    if before is None or draft.requirements.is_entered:
        return False
    return is_same(before, "anticlockwise") != is_same(now, "anticlockwise")


def with_slopes_on_their_flanks(draft: Draft) -> Draft:
    """The two slopes of each mesh change places, in the record too. One that the user has typed is meant as it is."""
    if not _is_turned(draft):
        return draft
    typed, elements = {*draft.edits, *draft.requirements.fixed}, dict(draft.elements)
    recorded, moved = {**draft.record.values, _ROTATION: draft.values[_ROTATION]}, []
    for name, cells in draft.of_kind(Mesh).items():
        drive, coast = (cells.get(key, 0.0) for key in _SLOPES)
        if drive != coast and not any(f"{name}_{key}" in typed for key in _SLOPES):
            swapped = dict(zip(_SLOPES, (coast, drive), strict=True))
            elements[name] = {**cells, **swapped}
            recorded |= {f"{name}_{key}": slope for key, slope in swapped.items()}
            moved.append(name)
    if not moved:
        return draft
    message = (
        f"{_ROTATION} has been edited, so the other flanks drive. The helix slopes stay on the flanks that they were "
        f"drawn on: those of the drive and the coast flank have changed places in {', '.join(moved)}."
    )
    warnings.warn(message, GearbridgeWarning, stacklevel=2)
    return Draft(draft.requirements, elements, replace(draft.record, values=recorded))


def as_ground(design: Design) -> Design:
    draft = with_slopes_on_their_flanks(draft_of(design))
    slopes: dict[str, Any] = {name: {key: own.get(key) for key in _SLOPES} for name, own in draft.elements.items()}
    meshes = (replace(mesh, **slopes[mesh.name]) for mesh in design.all(Mesh))
    return replace(design.with_elements(*meshes), record=draft.record)
