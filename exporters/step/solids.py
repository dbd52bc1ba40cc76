"""The solids of one part as STEP entities, from one pattern for each kind of face, edge and vertex."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepClass3d import BRepClass3d
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Iterator

from cad import kernel
from cad.kinds import FORWARD, Kinds, Locations, Use, gathered, moved
from exporters.step.geometry import Pattern, Row, curve_of, point, surface_of
from exporters.step.points import shared
from exporters.step.products import Entities, references
from sizing.base.arrays import Floats
from sizing.base.errors import BuildError

_SENSE = ".F.", ".T."


class _Stamp(NamedTuple):
    """A pattern, and where its rows are among those of all the patterns."""

    text: str
    entities: int
    rows: tuple[int, int]  # the first, and how many


class _Edge(NamedTuple):
    curve: _Stamp
    start: Use
    end: Use


class _Face(NamedTuple):
    surface: _Stamp
    is_inside_out: bool
    loops: list[list[tuple[int, int, str]]]  # each edge's kind, location and sense
    pole: Use | None  # of a whole sphere, which has no loop


def _children(shape: Any) -> Iterator[Any]:
    children = TopoDS_Iterator(shape)
    for _ in range(shape.NbChildren()):
        yield children.Value()
        children.Next()


def _in_order(wire: Any, face: Any) -> Iterator[Any]:
    """Its edges, end to end."""
    edges = BRepTools_WireExplorer(TopoDS.Wire(wire), face)
    for _ in range(wire.NbChildren()):
        if not edges.More():
            raise BuildError("the edges of one of its faces do not join.")
        yield edges.Current()
        edges.Next()


class SolidsText:
    """The text of a shape, whose points are still to be placed."""

    def __init__(self, shape: Any, name: str) -> None:
        self.locations = Locations()
        self.vertices = Kinds(self._read_vertex, self.locations)
        self.edges = Kinds(self._read_edge, self.locations)
        self.faces = Kinds(self._read_face, self.locations)
        self.rows: list[Row] = []
        self.lines: list[str] = []
        self.stamped: list[int] = []  # the first row, the count of rows and the location of each stamp in the lines
        self.vertex_numbers: dict[Use, int] = {}
        self.edge_numbers: dict[Use, int] = {}
        self.count = 0
        try:
            self.solids = tuple(self._solid(solid) for solid in kernel.within(shape, kernel.SOLID))
        except BuildError as error:
            raise BuildError(f"{name} cannot be written as STEP: {error} Change its sizes a little.") from None

    def _stamp_of(self, pattern: Pattern) -> _Stamp:
        self.rows += pattern.rows
        return _Stamp(pattern.text, pattern.entities, (len(self.rows) - len(pattern.rows), len(pattern.rows)))

    def _read_vertex(self, vertex: Any) -> _Stamp:
        return self._stamp_of(Pattern("#{0}=VERTEX_POINT('',#%d);\n", [point(BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)))]))

    def _read_edge(self, shape: Any) -> _Edge:
        edge = TopoDS.Edge(shape)
        start, end = self.vertices.use(TopExp.FirstVertex_s(edge)), self.vertices.use(TopExp.LastVertex_s(edge))
        return _Edge(self._stamp_of(curve_of(edge)), start, end)

    def _read_face(self, shape: Any) -> _Face:
        face, loops, pole = TopoDS.Face(shape), [], None
        for wire in _children(face):
            loop = [
                (*self.edges.use(edge), _SENSE[edge.Orientation() == FORWARD])
                for edge in _in_order(wire, face)
                if not BRep_Tool.Degenerated_s(edge)
            ]
            if len(loop) == 2 and loop[0][:2] == loop[1][:2]:  # a seam and nothing else
                pole = self.vertices.use(kernel.within(wire, kernel.VERTEX)[0])
            else:
                loops.append(loop)
        surface = surface_of(face)
        return _Face(self._stamp_of(surface), surface.is_inside_out, loops, pole)

    def _add(self, entity: str) -> int:
        self.count += 1
        self.lines.append(f"#{self.count}={entity};\n")
        return self.count

    def _stamp(self, stamp: _Stamp, location: int) -> int:
        first = self.count + 1
        self.count += stamp.entities
        self.lines.append(stamp.text.format(first, first + 1, first + 2))
        self.stamped += (*stamp.rows, location)
        return first

    def _vertex(self, use: Use, outer: int) -> int:
        use = use[0], self.locations.within(outer, use[1])
        if not (number := self.vertex_numbers.get(use)):
            number = self.vertex_numbers[use] = self._stamp(self.vertices.all[use[0]], use[1])
        return number

    def _edge(self, kind: int, location: int) -> int:
        if not (number := self.edge_numbers.get((kind, location))):
            curve, start, end = self.edges.all[kind]
            ends = f"#{self._vertex(start, location)},#{self._vertex(end, location)}"
            number = self._add(f"EDGE_CURVE('',{ends},#{self._stamp(curve, location)},.T.)")
            self.edge_numbers[kind, location] = number
        return number

    def _face(self, shape: Any) -> int:
        (kind, location), is_forward = self.faces.use(shape), shape.Orientation() == FORWARD
        face, add, loops = self.faces.all[kind], self._add, []
        for loop in face.loops:
            sides = [
                add(f"ORIENTED_EDGE('',*,*,#{self._edge(edge, self.locations.within(location, inner))},{sense})")
                for edge, inner, sense in loop
            ]
            loops.append(add(f"EDGE_LOOP('',{references(sides)})"))
        if face.pole:
            loops.append(add(f"VERTEX_LOOP('',#{self._vertex(face.pole, location)})"))
        bounds = references([add(f"FACE_BOUND('',#{loop},{_SENSE[is_forward]})") for loop in loops])
        surface = self._stamp(face.surface, location)
        return add(f"ADVANCED_FACE('',{bounds},#{surface},{_SENSE[is_forward != face.is_inside_out]})")

    def _shell(self, shell: Any) -> int:
        return self._add(f"CLOSED_SHELL('',{references([self._face(face) for face in _children(shell)])})")

    def _solid(self, solid: Any) -> int:
        shells = list(_children(solid))
        if len(shells) == 1:
            return self._add(f"MANIFOLD_SOLID_BREP('',#{self._shell(shells[0])})")
        outer = BRepClass3d.OuterShell_s(TopoDS.Solid(solid))
        hollows = [self._shell(shell.Reversed()) for shell in shells if not shell.IsSame(outer)]
        voids = references([self._add(f"ORIENTED_CLOSED_SHELL('',*,#{hollow},.F.)") for hollow in hollows])
        return self._add(f"BREP_WITH_VOIDS('',#{self._shell(outer)},{voids})")

    def placed(self, place: Floats) -> Entities:
        firsts, counts, locations = np.reshape(self.stamped, (-1, 3)).T
        matrices = (place @ self.locations.matrices())[np.repeat(locations, counts)]
        rows = moved(np.array(self.rows)[gathered(firsts, counts)], matrices)
        numbers, points = shared(rows, self.count + 1)
        return Entities(("".join(self.lines) % tuple(numbers) + points).encode(), self.solids)
