"""The exact solid of a recipe of `sizing.housing`: planes and cylinders only."""

from functools import lru_cache
from typing import Any

from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain

from cad import kernel
from cad.models import frame_placement
from sizing.base.errors import BuildError
from sizing.housing.solids import Placed, Prism, Solid


def _with_like_faces_joined(shape: Any) -> Any:
    joiner = ShapeUpgrade_UnifySameDomain(shape, True, True, True)
    joiner.AllowInternalEdges(False)
    joiner.Build()
    return joiner.Shape()


@lru_cache(maxsize=512)
def _shape(solid: Solid) -> Any:
    if isinstance(solid, Placed):
        return _shape(solid.solid).Moved(kernel.location(frame_placement(solid.frame)))
    if isinstance(solid, Prism):
        place = kernel.location(frame_placement(solid.frame.at(0, solid.start)))
        return kernel.extruded(solid.circles, solid.end - solid.start).Moved(place)
    first, *others = map(_shape, solid.added)
    whole = _with_like_faces_joined(kernel.fused(first, others, is_recipe=True)) if others else first
    return kernel.cut(whole, list(map(_shape, solid.removed)), is_recipe=True)


def recipe_solid(recipe: Solid) -> Any:
    solids = kernel.within(_shape(recipe), kernel.SOLID)
    if len(solids) != 1 or not kernel.is_valid(solids[0]):
        raise BuildError("it is not one valid solid.")
    return solids[0]
