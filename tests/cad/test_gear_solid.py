import math

import cadquery as cq
import numpy as np
import pytest
import trimesh
from hypothesis import example, given, settings
from hypothesis import strategies as st
from OCP.BRepAdaptor import BRepAdaptor_Surface

import gearbridge


@settings(max_examples=16)
@given(st.integers(8, 300), st.floats(14.5, 25), st.floats(-45, 45), st.floats(-0.5, 0.8))
@example(15, 20, 0, 0)
@example(88, 20, 15, 0)
@example(8, 14.5, -45, -0.5)
@example(8, 25, 0, 0.8)
@pytest.mark.slow
def test_a_gear_is_valid_or_its_shift_is_named(teeth, pressure_angle, helix, shift):
    sizes = {
        "teeth": teeth,
        "normal_pressure_angle_deg": pressure_angle,
        "helix_angle_deg": helix,
        "profile_shift": shift,
    }
    try:
        solid = gearbridge.gear_solid(normal_module_mm=2, face_width_mm=12, bore_mm=teeth / 2, **sizes)
    except gearbridge.InputError as error:
        refusal = str(error)
    else:
        radius = teeth / math.cos(math.radians(helix)) + 2 * shift
        assert solid.isValid()
        assert (radius - 2.5) ** 2 < solid.Volume() / (12 * math.pi) + teeth**2 / 16 < (radius + 2) ** 2
        return
    assert refusal.startswith("profile_shift")
    assert teeth < 14


def distance_to_the_rack(points, z, m, beta, x):
    """How near rack A comes to each point of the transverse plane as it rolls past: 0 on the surface that it cuts."""
    r, alpha, rho = z * m / (2 * math.cos(beta)), math.radians(20), 0.38 * m

    def gap(turn):
        w = points[:, None] * np.exp(1j * turn)
        along = abs(
            (w.imag - r * turn) * math.cos(beta) % (math.pi * m) - math.pi * m / 2
        )  # from the middle of a rack tooth
        up = w.real - r - x * m + 1.25 * m - rho  # from the centres of its tip rounds
        out = along - (math.pi * m / 4 - (1.25 * m - rho) * math.tan(alpha) - rho / math.cos(alpha))
        beside = out * math.sin(alpha) + up * math.cos(alpha) > 0
        return np.where(beside, out * math.cos(alpha) - up * math.sin(alpha), np.hypot(np.maximum(out, 0), up)) - rho

    best, reach = -np.angle(points)[:, None], 12 / z
    for _ in range(4):
        turns = best + np.linspace(-reach, reach, 801)
        best, reach = np.take_along_axis(turns, gap(turns).argmin(axis=1)[:, None], 1), reach / 200
    return gap(best)[:, 0]


@pytest.mark.parametrize(
    ("z", "m", "helix", "x"), [(19, 2.5, 14.3, 0), (11, 8, 0, 0), (122, 1.5, -42.3, 0.3), (25, 20, 25, -0.2)]
)
def test_flank_and_root_are_within_a_micrometre_of_what_the_rack_cuts(z, m, helix, x):
    solid = gearbridge.gear_solid(
        teeth=z, normal_module_mm=m, face_width_mm=10 * m, helix_angle_deg=helix, profile_shift=x
    )
    beta, points = math.radians(helix), []
    for face in [face for face in solid.Faces() if face.geomType() in ("BSPLINE", "EXTRUSION")][-6:]:
        surface = BRepAdaptor_Surface(face.wrapped)
        points += [
            cq.Vector(surface.Value(u, 10 * m * v)).toTuple() for u in np.linspace(0.01, 0.99, 23) for v in (0, 0.37, 1)
        ]
    p = np.array(points)
    transverse = (p[:, 0] + 1j * p[:, 1]) * np.exp(-2j * p[:, 2] * math.sin(beta) / (z * m))
    assert abs(distance_to_the_rack(transverse, z, m, abs(beta), x)).max() < 1e-3


@pytest.mark.parametrize(
    ("key", "value"), [("teeth", 0), ("bore_mm", 60), ("face_width_mm", math.nan), ("helix_angle_deg", 89)]
)
def test_a_bad_size_is_named(key, value):
    with pytest.raises(gearbridge.InputError, match=key):
        gearbridge.gear_solid(**{"teeth": 20, "normal_module_mm": 2, "face_width_mm": 10, key: value})


def test_cadquerys_own_stl_of_a_gear_is_closed(tmp_path):
    solid = gearbridge.gear_solid(teeth=13, normal_module_mm=2, face_width_mm=4, helix_angle_deg=10, bore_mm=8)
    cq.exporters.export(solid, str(tmp_path / "gear.stl"))
    assert trimesh.load(tmp_path / "gear.stl").is_watertight
