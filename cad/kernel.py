"""The few operations of the kernel that every kind of solid needs. A shape is a TopoDS_Shape."""

from collections.abc import Iterable, Sequence
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape

from sizing.arrangement.shapes import Corner
from sizing.base.arrays import Floats
from sizing.housing.hull import Circle, bends_of

SOLID, SHELL = TopAbs_ShapeEnum.TopAbs_SOLID, TopAbs_ShapeEnum.TopAbs_SHELL
FACE, EDGE, VERTEX = TopAbs_ShapeEnum.TopAbs_FACE, TopAbs_ShapeEnum.TopAbs_EDGE, TopAbs_ShapeEnum.TopAbs_VERTEX
SAME_MM = 1e-5


def location(place: Floats) -> Any:
    first, _, normal, origin = place[:3].T.tolist()
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*origin), gp_Dir(*normal), gp_Dir(*first)))
    return TopLoc_Location(move)


def within(shape: Any, kind: Any) -> list[Any]:
    """Its solids, faces or the like, each once."""
    TopExp.MapShapes_s(shape, kind, found := TopTools_IndexedMapOfShape())
    return [found.FindKey(i + 1) for i in range(found.Extent())]


def compound(shapes: Iterable[Any]) -> Any:
    builder = BRep_Builder()
    builder.MakeCompound(made := TopoDS_Compound())
    for shape in shapes:
        builder.Add(made, shape)
    return made


def is_valid(shape: Any) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())


def wire_of(edges: Iterable[Any]) -> Any:
    """Each must touch one that comes before it."""
    maker = BRepBuilderAPI_MakeWire()
    for edge in edges:
        maker.Add(edge)
    return maker.Wire()


def extruded(circles: tuple[Circle, ...], height: float) -> Any:
    """The hull of some circles, from z = 0 up."""
    bends = bends_of(circles)
    if len(bends) == 1:
        axes = gp_Ax2(gp_Pnt(bends[0].centre.real, bends[0].centre.imag, 0), gp.DZ_s())
        return BRepPrimAPI_MakeCylinder(axes, bends[0].radius, height).Solid()
    bends = tuple(bend for bend in bends if not bend.radius or abs(bend.at(1) - bend.at(0)) > SAME_MM)
    edges = []
    for bend, following in zip(bends, bends[1:] + bends[:1], strict=True):
        *arc, onwards = (gp_Pnt(at.real, at.imag, 0) for at in (bend.at(0), bend.at(0.5), bend.at(1), following.at(0)))
        if bend.radius:
            edges.append(BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(*arc).Value()).Edge())
        edges.append(BRepBuilderAPI_MakeEdge(arc[-1], onwards).Edge())
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire_of(edges), True).Face(), gp_Vec(0, 0, height)).Shape()


def revolved(corners: Iterable[Corner], angle: float) -> Any:
    """A polygon, about Z from the plane y = 0."""
    polygon = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        polygon.Add(gp_Pnt(corner.r, 0, corner.x))
    polygon.Close()
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face(), gp.OZ_s(), angle).Shape()


def _boolean(operation: Any, shape: Any, tools: Sequence[Any], is_recipe: bool) -> Any:
    """With no history and no test for inverted solids, which take a third of the time."""
    if not tools:
        return shape
    arguments, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(shape)
    for tool in tools:
        others.Append(tool)
    operation.SetArguments(arguments)
    operation.SetTools(others)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    if is_recipe:
        operation.SetNonDestructive(True)
        operation.SetFuzzyValue(SAME_MM)
    operation.Build()
    return operation.Shape()


def fused(shape: Any, tools: Sequence[Any], is_recipe: bool = False) -> Any:
    """The solids of a recipe are kept for other parts, so they are left as they are."""
    return _boolean(BRepAlgoAPI_Fuse(), shape, tools, is_recipe)


def cut(shape: Any, tools: Sequence[Any], is_recipe: bool = False) -> Any:
    return _boolean(BRepAlgoAPI_Cut(), shape, tools, is_recipe)
