"""The solid of a straight bevel gear. One pitch of its rim is cut, and those faces are repeated round its core."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.gp import gp_Pnt
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TColgp import TColgp_HArray1OfPnt
from OCP.TopoDS import TopoDS

from cad import kernel
from cad.bevel_space import space_ends, space_outline
from cad.bodies import body_solid
from cad.models import Bevel, screw_placement
from sizing.base.arrays import Floats
from sizing.base.errors import BuildError

_SEWING_MM = 1e-4


def _spline(points: Floats) -> Any:
    through = TColgp_HArray1OfPnt(1, len(points))
    for i, point in enumerate(points.tolist(), 1):
        through.SetValue(i, gp_Pnt(*point))
    maker = GeomAPI_Interpolate(through, False, 1e-6)
    maker.Perform()
    return BRepBuilderAPI_MakeEdge(maker.Curve()).Edge()


def _space(gear: Bevel) -> Any:
    pieces, loft = space_outline(gear.form, gear.points), BRepOffsetAPI_ThruSections(True, True)
    for distance in space_ends(gear.form):
        edges = []
        for points, following in zip(pieces, pieces[1:] + pieces[:1], strict=True):
            if len(points) > 1:
                edges.append(_spline(distance * points))
            if math.dist(points[-1], following[0]) > 1e-6 / gear.form.cone_distance:
                ends = (gp_Pnt(*(distance * end)) for end in (points[-1], following[0]))
                edges.append(BRepBuilderAPI_MakeEdge(*ends).Edge())
        loft.AddWire(kernel.wire_of(edges))
    return loft.Shape()


def _turned(shape: Any, angle: float) -> Any:
    return BRepBuilderAPI_Transform(shape, kernel.location(screw_placement(angle)).Transformation(), True).Shape()


def bevel_solid(gear: Bevel) -> Any:
    *core, back, outer_tip, inner_tip, front = gear.body.corners
    pitch = math.tau / gear.form.teeth
    sector = _turned(kernel.revolved((back, outer_tip, inner_tip, front), pitch), -pitch / 2)

    def shows(face: Any) -> bool:
        """Not the sector's two sides, nor the cone on which it meets the core."""
        x, y, z = np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(v)).Coord() for v in kernel.within(face, kernel.VERTEX)]).T
        turns, places = np.arctan2(y, x), z + 1j * np.hypot(x, y)
        joins = np.isclose(places[:, None], [complex(back.x, back.r), complex(front.x, front.r)], atol=1e-5)
        is_side = np.ptp(turns) < 2e-8 and len(turns) == 4 and abs(abs(turns[0]) - pitch / 2) < 2e-8
        return not (is_side or (joins.any(axis=1).all() and joins.any(axis=0).all()))

    faces, sewing = kernel.within(kernel.cut(sector, [_space(gear)]), kernel.FACE), BRepBuilderAPI_Sewing(_SEWING_MM)
    whole, one_pitch = body_solid(replace(gear.body, corners=(*core, back, front))), list(filter(shows, faces))
    for face in filter(shows, kernel.within(whole, kernel.FACE)):
        sewing.Add(face)
    for i in range(gear.form.teeth):
        sewing.Add(_turned(kernel.compound(one_pitch), gear.phase + i * pitch))
    sewing.Perform()
    shells = kernel.within(sewing.SewedShape(), kernel.SHELL)
    solid = ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shells[0]))
    if len(shells) != 1 or sewing.NbFreeEdges() or not kernel.is_valid(solid):
        raise BuildError("its teeth leave no valid solid.")
    return solid
