"""The gearbox as a named and coloured CadQuery tree: one sub-assembly for each shaft, the forks and the housing."""

from collections.abc import Mapping, Sequence

import cadquery as cq

from cad import kernel
from cad.models import ROOT, model_of, shaft_placement
from cad.shapes import model_shape
from sizing.arrangement.shapes import COLOURS
from sizing.housing.parts import AnyPart

_SEE_THROUGH = {"housing": 0.25, "cover": 0.25}


def shape_of(part: AnyPart) -> cq.Shape:
    """In the frame of its shaft if it turns, and otherwise where it stands in the gearbox."""
    model, place = model_of(part)
    return cq.Shape.cast(model_shape(model, part.name).Moved(kernel.location(place)))


def shaft_location(axis: complex) -> cq.Location:
    return cq.Location(kernel.location(shaft_placement(axis)))


def assemble(parts: Sequence[AnyPart], axes: Mapping[str, complex], movable: bool = False) -> cq.Assembly:
    """With `movable`, a part's place belongs to its node, so that an edit which only moves it keeps its shape."""
    groups: dict[str, cq.Assembly] = {}
    for part in parts:
        if part.group not in groups:
            groups[part.group] = cq.Assembly(
                name=part.group, loc=shaft_location(axes[part.shaft]) if part.shaft else None
            )
        shape, colour = shape_of(part), cq.Color(*COLOURS[part.kind], _SEE_THROUGH.get(part.kind, 1.0))
        shape, place = (shape.located(cq.Location()), shape.location()) if movable else (shape, None)
        groups[part.group].add(shape, name=part.name, color=colour, loc=place)
    root = cq.Assembly(name=ROOT)
    for group in groups.values():
        root.add(group)
    return root
