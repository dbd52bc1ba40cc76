import cadquery as cq
import numpy as np
import pytest
from ocp_tessellate import tessellator
from ocp_tessellate.convert import tessellate_group, to_ocpgroup

import gearbridge
from cad.assembly import assemble
from cad.models import model_of
from cad.shapes import model_shape
from exporters.viewer_meshes import prepare


def shown(assembly):
    (mesh,), *_ = tessellate_group(*to_ocpgroup(assembly), {"deviation": 0.1, "angular_tolerance": 0.4})
    return mesh


def face_areas(mesh):
    """As vectors."""
    a, b, c = mesh["vertices"].reshape(-1, 3)[mesh["triangles"].reshape(-1, 3)].transpose(1, 0, 2)
    return np.add.reduceat(
        np.cross(b - a, c - a) / 2, np.cumsum(mesh["triangles_per_face"]) - mesh["triangles_per_face"]
    )


@pytest.mark.parametrize("name", ["stage_1_wheel", "shaft_1_left_bearing"])
def test_the_client_takes_our_mesh_and_it_has_the_faces_and_edges_of_its_own(small, name):
    result = gearbridge.check(small)
    part = next(part for part in result.parts if part.name == name)
    assembly, shape = (
        assemble([part], result.arrangement.train.axes, movable=True),
        model_shape(model_of(part)[0], name),
    )
    tessellator.cache.clear()
    prepare(shape, 0.1, 0.4)
    (ours,) = tessellator.cache.values()
    assert shown(assembly) is ours
    tessellator.cache.clear()
    theirs = shown(assembly)
    assert ours.keys() == theirs.keys()
    for key in ("face_types", "edge_types", "obj_vertices"):
        assert ours[key] == pytest.approx(theirs[key], abs=1e-4)
    assert face_areas(ours) == pytest.approx(face_areas(theirs), rel=0.02, abs=0.5)
    corners, points, normals = (ours[key].reshape(-1, 3) for key in ("triangles", "vertices", "normals"))
    facing = np.cross(*np.diff(points[corners], axis=1).transpose(1, 0, 2))
    assert (facing * normals[corners[:, 0]]).sum(axis=1).min() > -1e-6
    length = np.linalg.norm(np.diff(ours["edges"].reshape(-1, 2, 3), axis=1), axis=2).sum()
    assert length == pytest.approx(sum(edge.Length() for edge in cq.Shape.cast(shape).Edges()), rel=0.01)
