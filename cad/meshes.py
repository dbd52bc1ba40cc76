"""The mesh of any model. Parts that turn are meshed from their outlines, and recipes by the kernel."""

import math
import tempfile
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.StlAPI import StlAPI_Writer

from cad.bars import Rod, rods_of
from cad.bevel_space import space_ends, space_outline
from cad.body_mesh import steps_of_arc, turned_mesh
from cad.models import Bevel, Model, Piece, row_placements, screw_placement
from cad.shapes import model_shape
from cad.triangles import STL_FACET, TURN, Triangles, joined
from sizing.arrangement.shapes import Bar, Body, Corner, Row, ring
from sizing.base.arrays import Floats
from sizing.base.errors import BuildError
from sizing.housing.hull import Circle, bends_of

# The farthest that a facet lies from the true surface: a share of the part's diameter, within these bounds in mm
_SAG_SHARE, _SAG_BOUNDS = 1 / 4000, (0.02, 0.1)
_RECIPE_SAG_MM = 0.04
_SLIVER_MM = 2e-4  # what a boolean leaves that is narrower would not survive single precision


def _manifold(mesh: Triangles) -> Any:
    return Manifold(Mesh64(mesh.points, mesh.corners.astype(np.uint64)))


def _triangles(solid: Any) -> Triangles:
    mesh = solid.simplify(_SLIVER_MM).to_mesh64()
    return Triangles(np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.int64))


def _plane(points: Floats) -> Any:
    return CrossSection([np.column_stack([points.real, points.imag])])


def _outline(circles: tuple[Circle, ...], sag: float) -> Any:
    points = []
    for bend in bends_of(circles):
        steps = steps_of_arc(bend.radius, bend.end - bend.start, sag) if bend.radius else 0
        points += [bend.at(share) for share in np.linspace(0, 1, steps + 1)]
    return _plane(np.array(points))


def _rod(rod: Rod, sag: float) -> Any:
    outline = _outline(rod.circles, sag) - _outline((rod.hole,), sag) if rod.hole else _outline(rod.circles, sag)
    return outline.extrude(rod.height).transform(rod.place[:3])


def _split_ring(body: Body, sag: float) -> Any:
    steps = steps_of_arc(max(corner.r for corner in body.corners), math.tau, sag)
    section = _plane(np.array([complex(corner.r, corner.x) for corner in body.corners[::-1]]))
    return section.revolve(steps, 360 - math.degrees(body.opening))


def _body(body: Body, sag: float) -> Triangles:
    if not (body.slots or body.lugs or body.opening):
        return turned_mesh(body, sag)
    lugs, slots = ([_rod(rod, sag) for bar in bars for rod in rods_of(bar)] for bars in (body.lugs, body.slots))
    whole = _split_ring(body, sag) if body.opening else _manifold(turned_mesh(body, sag))
    return _triangles(
        Manifold.batch_boolean([Manifold.batch_boolean([whole, *lugs], OpType.Add), *slots], OpType.Subtract)
    )


def _strays(points: Floats) -> float:
    """How far every second point lies from the chord between its neighbours, at most."""
    chords = np.diff(points[::2], axis=0)
    areas = np.linalg.norm(np.cross(points[1::2] - points[:-1:2], chords), axis=1)
    return float((areas / np.linalg.norm(chords, axis=1)).max())


def _bevel_space(gear: Bevel, sag: float) -> Any:
    """Its sides are planes through the apex, so only the chords of its outline stray. They may take half the sag."""
    (near, far), count = space_ends(gear.form), 4
    while far * max(map(_strays, space_outline(gear.form, 2 * count - 1)[:2])) > sag / 2:
        count += 1
    rising = np.array([math.sin(gear.form.cone), 0, math.cos(gear.form.cone)])
    first = np.array([rising[2], 0, -rising[0]])
    points = np.concatenate(space_outline(gear.form, count))[::-1]
    outline = _plane(near * (points @ first + 1j * points[:, 1]))
    cone = outline.extrude(far - near, scale_top=(far / near, far / near))
    return cone.transform(np.column_stack([first, (0, 1, 0), rising, near * rising]))


def _bevel(gear: Bevel, sag: float) -> Triangles:
    space, count = _bevel_space(gear, sag), gear.form.teeth
    spaces = [space.transform(screw_placement(gear.phase + math.tau * i / count)[:3]) for i in range(count)]
    return _triangles(Manifold.batch_boolean([_manifold(_body(gear.body, sag)), *spaces], OpType.Subtract))


def _rolling_element(row: Row, sag: float) -> Triangles:
    if row.length:
        return turned_mesh(ring(-row.length / 2, row.length / 2, 0, row.diameter), sag)
    r = row.diameter / 2
    return turned_mesh(Body((Corner(-r, 0), Corner(r, 0, spherical=True), Corner(0, r, spherical=True))), sag)


def _piece(piece: Piece, sag: float) -> Triangles:
    if isinstance(piece, Row):
        element = _rolling_element(piece, sag)
        return joined([element.placed(place) for place in row_placements(piece)])
    if isinstance(piece, Bar):
        return joined([_triangles(_rod(rod, sag)) for rod in rods_of(piece)])
    return _bevel(piece, sag) if isinstance(piece, Bevel) else _body(piece, sag)


def kernel_mesh(shape: Any, sag: float) -> Triangles:
    BRepTools.Clean_s(shape)  # or a finer mesh that it still holds would be used again
    BRepMesh_IncrementalMesh(shape, sag, False, TURN, False)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    with tempfile.TemporaryDirectory() as scratch:  # the kernel's writer is much the quickest way to its triangles
        if not writer.Write(shape, str(path := Path(scratch, "part.stl"))):
            raise OSError(None, "no room for a temporary file")
        points = np.fromfile(path, STL_FACET, offset=84)["corners"].reshape(-1, 3)
    return Triangles(points, np.arange(len(points)).reshape(-1, 3)).welded()


def usual_sag(model: Model) -> float:
    if not isinstance(model, tuple):
        return _RECIPE_SAG_MM
    bodies = (piece.body if isinstance(piece, Bevel) else piece for piece in model)
    radius = max((corner.r for body in bodies if isinstance(body, Body) for corner in body.corners), default=0)
    return float(np.clip(2 * radius * _SAG_SHARE, *_SAG_BOUNDS))


@lru_cache(maxsize=8)
def direct_mesh(pieces: tuple[Piece, ...], sag: float) -> Triangles:
    return joined([_piece(piece, sag) for piece in pieces])


@lru_cache(maxsize=8)
def _kernel_mesh_of(model: Model, sag: float) -> Triangles:
    return kernel_mesh(model_shape(model, "A part"), sag)


def model_mesh(model: Model, place: Floats, name: str) -> Triangles:
    """Watertight in that place, as a reader of STL sees it. Where the direct mesh is not, the kernel makes one."""
    model_shape(model, name)  # what has no sound solid gets no mesh
    for make in (direct_mesh, _kernel_mesh_of) if isinstance(model, tuple) else (_kernel_mesh_of,):
        if (mesh := make(model, usual_sag(model)).placed(place).welded()).closed:
            return mesh
    raise BuildError(f"{name} has no watertight mesh. Change its sizes a little, or export only STEP.")
