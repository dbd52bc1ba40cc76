"""A mesh that is made from the outlines stays within its tolerance of the exact solid."""

import math

import cadquery as cq
import numpy as np
import pytest
from trimesh.triangles import closest_point

from cad import meshes
from cad.models import model_of
from cad.shapes import model_shape
from cad.triangles import Triangles
from sizing.arrangement.shapes import Body, Corner, Teeth, ring
from sizing.gears.tooth_form import GearForm

HERE = np.eye(4)


def farthest(points, mesh):
    """From any of the points to the mesh."""
    facets = mesh.points[mesh.corners]
    low, high = facets.min(axis=1) - 0.2, facets.max(axis=1) + 0.2
    near = [facets[((low < point) & (point < high)).all(axis=1)] for point in points]
    return max(
        np.linalg.norm(closest_point(some, np.tile(point, (len(some), 1))) - point, axis=1).min()
        for point, some in zip(points, near, strict=True)
    )


@pytest.mark.parametrize(("teeth", "module", "helix_deg"), [(13, 3.0, -35), (61, 2.0, 20)])
def test_helical_flanks_are_within_the_tolerance_of_the_involute(teeth, module, helix_deg):
    beta, width = math.radians(helix_deg), 20
    radius, alpha_t = teeth * module / (2 * math.cos(beta)), math.atan(math.tan(math.radians(20)) / math.cos(beta))
    row = Teeth(GearForm(teeth, module, math.radians(20), abs(beta), 0, radius + module), 0, math.tan(beta) / radius)
    model = (Body((Corner(0, 0), Corner(width, 0), Corner(width, row.radius, teeth=row), Corner(0, row.radius))),)
    rng = np.random.default_rng(1)
    r, z, side = radius + module * rng.uniform(-0.5, 1, 200), rng.uniform(0, width, 200), rng.choice([-1, 1], 200)
    alpha = np.arccos(radius * math.cos(alpha_t) / r)
    half = math.pi / (2 * teeth) + math.tan(alpha_t) - alpha_t - np.tan(alpha) + alpha
    at = r * np.exp(1j * (side * half + (z - width / 2) * math.tan(beta) / radius))
    sag = meshes.usual_sag(model)
    assert 0.3 * sag < farthest(np.column_stack([at.real, at.imag, z]), meshes.model_mesh(model, HERE, "gear")) <= sag


@pytest.mark.parametrize(
    "name",
    [
        "synchronizer_1_2_sleeve",
        "synchronizer_1_2_strut_1",
        "synchronizer_1_2_ball_1",
        "gear_3_wheel_blocker_ring",
        "input_shaft_right_bearing",
        "differential_left_stub_circlip",
        "differential_pinion_1",
    ],
)
def test_a_part_is_within_the_tolerance_of_its_solid(car, name):
    model, _ = model_of(next(part for part in car.parts if part.name == name))
    sag, shape = meshes.usual_sag(model), cq.Shape.cast(model_shape(model, name))
    mesh = meshes.direct_mesh(model, sag).welded()
    on_solid = meshes.kernel_mesh(shape.wrapped, sag / 2).points
    assert mesh.closed
    assert shape.isValid()
    assert farthest(np.random.default_rng(1).choice(on_solid, 200), mesh) <= sag
    assert np.linalg.det(mesh.points[mesh.corners]).sum() / 6 == pytest.approx(shape.Volume(), abs=sag * shape.Area())


def test_where_a_direct_mesh_has_a_hole_the_kernel_makes_one(monkeypatch):
    model = (ring(0, 5, 10, 20),)
    whole = meshes.direct_mesh(model, 0.02)
    monkeypatch.setattr(meshes, "direct_mesh", lambda *_: Triangles(whole.points, whole.corners[1:]))
    assert meshes.model_mesh(model, HERE, "ring").closed
