"""A half section turned about Z, with teeth on any of its edges. Gears, splines and shafts all come from here."""

import cmath
import math
from typing import Any

from OCP.BRep import BRep_Tool
from OCP.BRepTools import BRepTools_ReShape
from OCP.Geom import Geom_ConicalSurface, Geom_CylindricalSurface, Geom_SphericalSurface, Geom_ToroidalSurface
from OCP.gp import gp_Ax3

from cad import kernel
from cad import topology as top
from cad.bars import Rod, rods_of
from cad.stations import is_flat
from cad.teeth import ToothRow
from sizing.arrangement.shapes import Body, Edge
from sizing.base.errors import BuildError

_SAME_MM = 1e-7
Ring = tuple[Any, Any]  # a circular edge and its one vertex


def _ring(at: complex) -> Ring | None:
    if at.imag < _SAME_MM:
        return None
    vertex = top.vertex(at.imag, at.real)
    return top.edge(top.circle(at.imag, at.real), 0, math.tau, vertex, vertex), vertex


def _turned(edge: Edge, start: Ring, end: Ring) -> Any:
    """A cylinder, cone, sphere or torus. Its normal points out of the material if v runs against the edge."""
    against = edge.sweep > 0 if edge.centre is not None else edge.end.real < edge.start.real
    (low, bottom), (high, lid) = ((edge.end, end), (edge.start, start))[:: 1 if against else -1]
    if edge.centre is not None and not edge.centre.imag:
        surface = Geom_SphericalSurface(gp_Ax3(top.frame(edge.centre.real)), abs(low - edge.centre))
        v_from = math.pi / 2 - cmath.phase(low - edge.centre)
        v_to = v_from + abs(edge.sweep)
    elif edge.centre is not None:
        surface = Geom_ToroidalSurface(gp_Ax3(top.frame(edge.centre.real)), edge.centre.imag, abs(low - edge.centre))
        v_from = (math.pi / 2 - cmath.phase(low - edge.centre)) % math.tau
        v_to = v_from + abs(edge.sweep)
    else:
        axes, v_from, v_to = gp_Ax3(top.frame(low.real)), 0.0, abs(high - low)
        taper = cmath.phase(high - low)
        surface = (
            Geom_ConicalSurface(axes, taper, low.imag) if abs(taper) > 1e-9 else Geom_CylindricalSurface(axes, low.imag)
        )
    face, seam = top.face(surface), top.edge(surface.UIso(0), v_from, v_to, bottom[1], lid[1])
    top.BUILDER.UpdateEdge(seam, top.along_v(math.tau), top.along_v(0), face, top.TOLERANCE_MM)
    top.BUILDER.UpdateEdge(bottom[0], top.along_u(v_from), face, top.TOLERANCE_MM)
    top.BUILDER.UpdateEdge(lid[0], top.along_u(v_to), face, top.TOLERANCE_MM)
    top.bound(face, bottom[0], seam, lid[0], seam)
    return face if against else face.Reversed()


def _check_steps(edges: list[Edge]) -> None:
    """The two outlines of a flat face must not cross."""
    for before, edge, after in zip(edges[-1:] + edges[:-1], edges, edges[1:] + edges[:1], strict=True):
        spans = sorted(
            (side.teeth.form.root_radius, side.teeth.form.tip_radius) if side.teeth else (at.imag, at.imag)
            for side, at in ((before, edge.start), (after, edge.end))
        )
        if (before.teeth or after.teeth) and (not is_flat(edge) or spans[0][1] >= spans[1][0]):
            raise BuildError("a step of its outline runs into its teeth.")


def _whole(body: Body) -> tuple[Any, list[ToothRow]]:
    """The kernel checks each distinct face. The others are rotated copies of those."""
    edges = body.edges()
    _check_steps(edges)
    rings = [_ring(edge.start) for edge in edges]
    wires = [ring and top.wire([ring[0]]) for ring in rings]
    faces, distinct, rows = [], [], []
    for i, edge in enumerate(edges):
        following = (i + 1) % len(edges)
        if edge.teeth:
            rows.append(row := ToothRow(edge, (*body.slots, *body.lugs)))
            wires[i], wires[following] = map(top.wire, row.outlines[:: 1 if row.internal else -1])
            faces += row.faces
            distinct += row.distinct_faces()
        elif (start := rings[i]) and (end := rings[following]) and not is_flat(edge):
            faces.append(_turned(edge, start, end))
            distinct.append(faces[-1])
    for edge, start, end in zip(edges, wires, wires[1:] + wires[:1], strict=True):
        if is_flat(edge):
            rising = edge.end.imag > edge.start.imag
            faces.append(
                top.flat(edge.start.real, end, start) if rising else top.flat(edge.start.real, start, end).Reversed()
            )
    if not kernel.is_valid(kernel.compound(distinct)):
        raise BuildError("its faces do not make a valid solid.")
    return top.solid(faces), rows


def rod_solid(rod: Rod) -> Any:
    solid = kernel.extruded(rod.circles, rod.height)
    if rod.hole:
        (solid,) = kernel.within(kernel.cut(solid, [kernel.extruded((rod.hole,), rod.height)]), kernel.SOLID)
    return solid.Moved(kernel.location(rod.place))


def _machined(solid: Any, body: Body) -> Any:
    lugs, slots = ([rod_solid(rod) for bar in bars for rod in rods_of(bar)] for bars in (body.lugs, body.slots))
    solids = kernel.within(kernel.cut(kernel.fused(solid, lugs), slots), kernel.SOLID)
    if len(solids) != 1 or not kernel.is_valid(solids[0]):
        raise BuildError("its keyway or slot does not leave one valid solid.")
    return solids[0]


def _with_all_teeth(solid: Any, rows: list[ToothRow]) -> Any:
    changes, stand_ins = BRepTools_ReShape(), [pair for row in rows for pair in row.stand_ins]
    for stand_in, shapes in stand_ins:
        changes.Replace(stand_in, kernel.compound(shapes))
    return changes.Apply(solid, kernel.EDGE) if stand_ins else solid


def body_solid(body: Body) -> Any:
    """Keyways, slots, holes and lugs are the only booleans, and they never meet a helical face."""
    solid, rows = (kernel.revolved(body.corners, math.tau - body.opening), []) if body.opening else _whole(body)
    if body.slots or body.lugs:
        solid = _with_all_teeth(_machined(solid, body), rows)
    if not all(map(BRep_Tool.IsClosed_s, kernel.within(solid, kernel.SHELL))):
        raise BuildError("its faces do not make a closed solid.")
    return solid
