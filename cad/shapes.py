"""The exact shape of any model."""

from functools import lru_cache
from typing import Any

from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeSphere
from OCP.TopoDS import TopoDS

from cad import kernel
from cad import topology as top
from cad.bars import rods_of
from cad.bevel import bevel_solid
from cad.bodies import body_solid, rod_solid
from cad.housing import recipe_solid
from cad.models import Bevel, Model, Piece, row_placements
from sizing.arrangement.shapes import Bar, Row
from sizing.base.errors import BuildError


def _solids(piece: Piece) -> list[Any]:
    if isinstance(piece, Bar):
        return [rod_solid(rod) for rod in rods_of(piece)]
    if not isinstance(piece, Row):
        return [bevel_solid(piece) if isinstance(piece, Bevel) else body_solid(piece)]
    if piece.length:
        element = BRepPrimAPI_MakeCylinder(top.frame(-piece.length / 2), piece.diameter / 2, piece.length).Solid()
    else:
        element = BRepPrimAPI_MakeSphere(piece.diameter / 2).Solid()
    return [element.Moved(kernel.location(place)) for place in row_placements(piece)]


@lru_cache(maxsize=512)
def _shape(model: Model) -> Any:
    solids = (
        [solid for piece in model for solid in _solids(piece)] if isinstance(model, tuple) else [recipe_solid(model)]
    )
    return TopoDS.Solid(solids[0]) if len(solids) == 1 else kernel.compound(solids)


def model_shape(model: Model, name: str) -> Any:
    """A solid, or a compound of them. Raises BuildError, with the name of the part."""
    try:
        return _shape(model)
    except BuildError as error:
        remedy = "Change the housing's wall or gaps a little, or set [housing] kind to none."
        remedy = "Change its sizes a little." if isinstance(model, tuple) else remedy
        raise BuildError(f"{name} cannot be built: {error} {remedy}") from None
