"""The viewer's mesh of a shape, made from one face of each kind and put where the viewer's client looks first.

The client would mesh and read every tooth by itself, which takes three times as long. Faces, edges and vertices keep
the kernel's order, as the viewer's measuring tools need.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from ocp_tessellate import tessellator
from ocp_tessellate.convert import create_cache_id
from ocp_tessellate.ocp_utils import bounding_box

from cad import kernel
from cad.kinds import FORWARD, Kinds, Locations, Use, gathered, moved
from sizing.base.arrays import Floats


def _triangulate(faces: Sequence[Any], types: Sequence[Any], sag: float, turn: float) -> None:
    """The end faces of teeth take most of the time. Delabella halves that, but it loses some curved faces."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle, settings.InParallel = sag, turn, True
    flat = [face for face, kind in zip(faces, types, strict=True) if kind == GeomAbs_SurfaceType.GeomAbs_Plane]
    settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(kernel.compound(flat), settings)
    settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_DEFAULT
    rest = (face for face in faces if BRep_Tool.Triangulation_s(face, TopLoc_Location()) is None)
    BRepMesh_IncrementalMesh(kernel.compound(rest), settings)


def _face(shape: Any) -> tuple[Floats, Floats, Floats]:
    """Its points, their normals, and its triangles."""
    mesh = BRep_Tool.Triangulation_s(face := TopoDS.Face(shape), TopLoc_Location())
    if mesh is None:
        return np.zeros((0, 4)), np.zeros((0, 4)), np.zeros((0, 3), int)
    BRepLib_ToolTriangulatedShape.ComputeNormals_s(face, mesh)
    nodes = range(1, mesh.NbNodes() + 1)
    return (
        np.array([(*mesh.Node(i).Coord(), 1) for i in nodes]),
        np.array([(*mesh.Normal(i).Coord(), 0) for i in nodes]),
        np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1,
    )


def _segments(edge: Any, sag: float, turn: float) -> Floats:
    """The two ends of each. The pole of a sphere is one of no length."""
    points = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge), turn, sag)
    return np.repeat([(*points.Value(i + 1).Coord(), 1) for i in range(points.NbPoints())], 2, axis=0)[1:-1]


def _each_use(of_kinds: Sequence[Floats], uses: Sequence[Use], matrices: Floats | None = None) -> tuple[Floats, Floats]:
    """The rows of the kinds, once for each use and moved there, and how many each use has."""
    (kinds, locations), lengths = np.transpose(uses), np.array(list(map(len, of_kinds)))
    rows = np.concatenate(of_kinds)[gathered((np.cumsum(lengths) - lengths)[kinds], counts := lengths[kinds])]
    return rows if matrices is None else moved(rows, matrices[np.repeat(locations, counts)])[:, :3], counts


def viewer_mesh(shape: Any, sag: float, turn: float) -> dict[str, Floats]:
    locations, all_faces = Locations(), kernel.within(shape, kernel.FACE)
    faces, edges = Kinds(TopoDS.Face, locations), Kinds(TopoDS.Edge, locations)
    vertices = Kinds(lambda vertex: np.array([(*BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)).Coord(), 1)]), locations)
    face_uses, edge_uses = list(map(faces.use, all_faces)), list(map(edges.use, kernel.within(shape, kernel.EDGE)))
    vertex_uses, matrices = list(map(vertices.use, kernel.within(shape, kernel.VERTEX))), locations.matrices()

    face_types = [BRepAdaptor_Surface(face, False).GetType() for face in faces.all]
    _triangulate(faces.all, face_types, sag, turn)
    own_points, own_normals, own_corners = zip(*map(_face, faces.all), strict=True)
    points, point_counts = _each_use(own_points, face_uses, matrices)
    corners, counts = _each_use(own_corners, face_uses)
    corners += np.repeat(np.cumsum(point_counts) - point_counts, counts)[:, None]
    senses = np.array([1 if face.Orientation() == FORWARD else -1 for face in all_faces])
    corners = np.where(np.repeat(senses, counts)[:, None] > 0, corners, corners[:, ::-1])
    normals = _each_use(own_normals, face_uses, matrices)[0] * np.repeat(senses, point_counts)[:, None]
    ends, end_counts = _each_use([_segments(edge, sag, turn) for edge in edges.all], edge_uses, matrices)

    edge_types = [BRepAdaptor_Curve(edge).GetType().value for edge in edges.all]
    reals = {"vertices": points, "normals": normals, "edges": ends}
    reals["obj_vertices"] = _each_use(vertices.all, vertex_uses, matrices)[0]
    wholes = {"triangles": corners, "triangles_per_face": counts, "segments_per_edge": end_counts // 2}
    wholes["face_types"] = np.array([face_types[kind].value for kind, _ in face_uses])
    wholes["edge_types"] = np.array([edge_types[kind] for kind, _ in edge_uses])
    return {
        key: rows.astype(np.float32 if key in reals else np.int32).ravel() for key, rows in (reals | wholes).items()
    }


def prepare(shape: Any, deviation: float, turn: float) -> None:
    """For a `show` with this deviation and angular tolerance."""
    sag = tessellator.compute_quality(bounding_box(shape, optimal=False), deviation)
    key = tessellator.make_key(shape, create_cache_id(shape), deviation, sag, turn)
    tessellator.cache[key] = viewer_mesh(shape, sag, turn)
