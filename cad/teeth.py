"""The faces of a row of teeth, built from their topology with no boolean and no sewing.

Each curve of one pitch is fitted once. Its surface is that curve's poles times the poles of a helix, and its lands are
true cylinders. The other pitches are the same faces under a rotation, so the cost hardly grows with the teeth.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, repeat
from typing import Any

import numpy as np
from OCP.Geom import Geom_CylindricalSurface, Geom_Line, Geom_SurfaceOfLinearExtrusion
from OCP.gp import gp_Ax3, gp_Trsf
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from cad import topology as top
from cad.bars import pitches_near
from cad.fitting import Basis, fit
from cad.stations import is_internal, stations_of, to_middles
from sizing.arrangement.shapes import Bar, Edge, Holes
from sizing.base.arrays import Floats
from sizing.gears.tooth_form import Arc, Form

FLANK_TOLERANCE_MM = 3e-4
_HELIX_TOLERANCE_MM = 2e-5


@dataclass(frozen=True)
class _Pitch:
    """One pitch in the transverse plane. A land has no basis, and its two ends for poles."""

    bases: list[Basis | None]
    poles: Floats  # of all the curves
    starts: list[int]  # where each curve's poles begin, and where the last one's end
    angles: Floats  # of the poles, rising without a jump


@lru_cache(maxsize=64)
def _pitch_of(form: Form) -> _Pitch:
    fits = [
        (None, curve(np.array([0.0, 1.0]))) if isinstance(curve, Arc) else fit(curve, FLANK_TOLERANCE_MM, across=True)
        for curve in form.curves()
    ]
    poles = np.concatenate([fits[0][1][:1], *(poles[1:] for _, poles in fits)])
    starts = np.cumsum([0, *(len(poles) - 1 for _, poles in fits)]).tolist()
    return _Pitch([basis for basis, _ in fits], poles, starts, np.unwrap(np.angle(poles)))


@dataclass(frozen=True)
class _Section:
    """One pitch at one height. The last vertex and edge come twice: to the next pitch, and back round to the first."""

    z: float
    turns: Floats  # by which each pole is turned
    vertices: list[Any]
    edges: list[Any]
    curves: list[Any]


class ToothRow:
    """A boolean takes time for every tooth, even far from its tools.

    So where a body has `bars`, one plain face stands in for each run of teeth that no bar comes near, and
    `stand_ins` holds what takes the place of those faces and of their edges after the boolean.
    """

    def __init__(self, edge: Edge, bars: Sequence[Bar | Holes] = ()) -> None:
        assert edge.teeth
        form, self.internal = edge.teeth.form, is_internal(edge)
        self.pitch, self.count, self.tip_radius = _pitch_of(form), form.teeth, form.tip_radius
        turn = gp_Trsf()
        turn.SetRotation(top.frame(0).Axis(), math.tau / self.count)
        step = TopLoc_Location(turn)
        self.places = [step.Powered(i) for i in range(self.count)]
        self.closings = step, step.Powered(1 - self.count)

        inwards = to_middles(self.pitch.angles, self.count, self.internal)
        self.sections = [self._section(z, turn + thinning * inwards) for z, turn, thinning in stations_of(edge)]
        self.first_rails: list[Any] = []
        self.bands = [self._band(low, high) for low, high in pairwise(self.sections)]
        self.stand_ins: list[tuple[Any, list[Any]]] = []
        self.faces: list[Any] = []
        self.outlines: tuple[list[Any], list[Any]] = [], []  # the edges at the bottom and at the top
        kept = self._kept(bars)
        for number, following in pairwise([*kept, kept[0] + self.count]):
            self.faces += (face for band in self.bands for face in self._repeated(band, [number]))
            for end in (0, -1):
                self.outlines[end].extend(self._repeated(self.sections[end].edges, [number]))
            if following > number + 1:
                self._stand_in(range(number + 1, following))

    def distinct_faces(self) -> list[Any]:
        return [face for band in self.bands for face in band]

    def _kept(self, bars: Sequence[Bar | Holes]) -> Sequence[int]:
        """The pitches that have their own faces from the start. One always has, so that no stand-in needs a seam."""
        if not bars:
            return range(self.count)
        zs, angles = np.array([s.z for s in self.sections]), np.array([s.turns for s in self.sections])
        return pitches_near(bars, self.count, zs, abs(self.pitch.poles), self.pitch.angles + angles) or [0]

    def _repeated(self, shapes: list[Any], numbers: Iterable[int]) -> list[Any]:
        """For some pitches, from those of the first, whose last has two versions."""
        usual, last = shapes[:-1], [*shapes[:-2], shapes[-1]]
        places = (self.places[number % self.count] for number in numbers)
        return [shape.Moved(place) for place in places for shape in (last if place is self.places[-1] else usual)]

    def _stand_in(self, run: range) -> None:
        """On the cylinder through the feet of the teeth."""
        ends, radius = [self.places[number % self.count] for number in (run.start, run.stop)], abs(self.pitch.poles[0])
        offsets = self.pitch.angles[0] + np.array([run.start, run.stop]) * math.tau / self.count
        arcs = [
            top.edge(top.circle(radius, s.z), *(offsets + s.turns[0]), *(s.vertices[0].Moved(end) for end in ends))
            for s in self.sections
        ]
        for i, (low, high) in enumerate(pairwise(self.sections)):
            surface, length = Geom_CylindricalSurface(gp_Ax3(top.frame(low.z)), radius), high.z - low.z
            sides = [top.slanted(offset + low.turns[0], offset + high.turns[0], length) for offset in offsets]
            left, right = (TopoDS.Edge(self.first_rails[i].Moved(end)) for end in ends)
            self.faces.append(self._face(surface, (arcs[i], right, arcs[i + 1], left), sides, length))
            self.stand_ins.append((self.faces[-1], self._repeated(self.bands[i], run)))
        for end in (0, -1):
            self.outlines[end].append(arcs[end])
            self.stand_ins.append((arcs[end], self._repeated(self.sections[end].edges, run)))

    def _face(self, surface: Any, edges: Sequence[Any], sides: Sequence[Any], length: float) -> Any:
        """`sides` are where its left and right edges lie on the surface."""
        face = top.face(surface)
        for edge, line in zip(edges, (top.along_u(0), sides[1], top.along_u(length), sides[0]), strict=True):
            top.BUILDER.UpdateEdge(edge, line, face, top.TOLERANCE_MM)
        top.bound(face, *edges)
        return face.Reversed() if self.internal else face

    def _section(self, z: float, turns: Floats) -> _Section:
        pitch = self.pitch
        poles, angles = pitch.poles * np.exp(1j * turns), pitch.angles + turns
        vertices = [top.vertex(poles[start], z) for start in pitch.starts[:-1]]
        vertices += [vertices[0].Moved(closing) for closing in self.closings]
        curves, edges = [], []
        for i, (basis, (start, end)) in enumerate(zip(pitch.bases, pairwise(pitch.starts), strict=True)):
            curves.append(
                top.spline(basis, poles[start : end + 1], repeat(z)) if basis else top.circle(abs(poles[start]), z)
            )
            first, last = (0, 1) if basis else (angles[start], angles[end])
            ends = vertices[i + 1 :] if i == len(pitch.bases) - 1 else [vertices[i + 1]]
            edges += [top.edge(curves[-1], first, last, vertices[i], vertex) for vertex in ends]
        return _Section(z, turns, vertices, edges, curves)

    def _band(self, low: _Section, high: _Section) -> list[Any]:
        pitch, length, twists = self.pitch, high.z - low.z, high.turns - low.turns
        poles = pitch.poles * np.exp(1j * low.turns)
        helix: Basis | None = None
        if twists.any():
            distinct = twists[:1] if np.ptp(twists) < 1e-12 else twists
            helix, rising = fit(lambda t: np.exp(1j * np.outer(t, distinct)), _HELIX_TOLERANCE_MM / self.tip_radius)
            net, heights = poles[:, None] * rising.T, (low.z + length * helix.greville).tolist()
        rails = []
        for i, start in enumerate(pitch.starts[:-1]):
            curve = (
                top.spline(helix, net[start], heights, length)
                if helix
                else Geom_Line(top.point(poles[start], low.z), top.UP)
            )
            rails.append(top.edge(curve, 0, length, low.vertices[i], high.vertices[i]))
        self.first_rails.append(rails[0])
        rails += [TopoDS.Edge(rails[0].Moved(closing)) for closing in self.closings]

        faces = []
        for k in range(len(low.edges)):
            i = min(k, len(pitch.bases) - 1)
            basis, start, end = pitch.bases[i], pitch.starts[i], pitch.starts[i + 1]
            if basis is None:
                surface = Geom_CylindricalSurface(gp_Ax3(top.frame(low.z)), abs(poles[start]))
                sides = [
                    top.slanted(pitch.angles[n] + low.turns[n], pitch.angles[n] + high.turns[n], length)
                    for n in (start, end)
                ]
            else:
                surface = (
                    top.spline_surface(basis, helix, net[start : end + 1], heights, length)
                    if helix
                    else Geom_SurfaceOfLinearExtrusion(low.curves[i], top.UP)
                )
                sides = [top.along_v(0), top.along_v(1)]
            faces.append(self._face(surface, (low.edges[k], rails[k + 1], high.edges[k], rails[i]), sides, length))
        return faces
