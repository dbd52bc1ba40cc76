import math

import numpy as np
import pytest

import gearbridge
from sizing.bearings.stiffness import secant_stiffness
from sizing.model.design import Bearing, Gear
from tests.helpers import SMALL, sized


def slopes(result, gear, force, places):
    """Of the shaft's sections under a force on the two quarters of a face: Mohr's integral, and the bearings' give."""
    shaft, width = result.design.shaft_of[gear], result.design.get(Gear, gear).face_width_mm
    beam, middle = result.shafts[shaft].beam, result.centre(gear)[0]
    (left, right), bearings = beam.supports, result.design.on(result.design.by_name[shaft], Bearing)
    edges, span = np.linspace(left, right, 40_001), right - left
    x = (edges[1:] + edges[:-1]) / 2
    d = np.array(beam.diameters)[np.searchsorted(beam.steps, x) - 1]
    on_left = force * (right - middle) / span
    moment, shear = on_left * (x - left), np.full_like(x, on_left)
    for place in (middle - width / 4, middle + width / 4):
        moment -= (x > place) * force / 2 * (x - place)
        shear -= (x > place) * force / 2
    EI, kGA = 206_000 * np.pi * d**4 / 64, 7.8 / 8.8 * 206_000 / 2.6 * np.pi * d**2 / 4
    service, loads = result.design.duty.K_A, (on_left, force - on_left)
    k_left, k_right = (
        secant_stiffness(result.design.data_of(b), service * F) for b, F in zip(bearings, loads, strict=True)
    )
    give = (loads[1] / k_right - loads[0] / k_left) / span
    units = ((x > middle + at * width) - (x - left) / span for at in places)
    return [(moment * unit / EI - shear / span / kGA).mean() * span + give for unit in units]


def test_the_gap_of_a_spur_pair_opens_as_its_shafts_bend(tmp_path):
    """Bearings of unlike widths, and a wheel with a long hub, put the mesh off centre."""
    fixed = "shaft_1_right_bearing_designation = '6307'\nstage_1_pinion_joint = 'cut'\nstage_1_wheel_hub_length_mm = 70"
    result = gearbridge.check(sized(tmp_path, f"{SMALL}[gears]\nmax_helix_angle_deg = 0\n[fixed]\n{fixed}"))
    rating = result.meshes["stage_1"]
    force, width = math.hypot(rating.forces.F_tw[0], rating.forces.F_r[0]), rating.geometry.face[0, 0]
    left, pinion, right = slopes(result, "stage_1_pinion", force, (-0.5, 0, 0.5))
    (wheel,) = slopes(result, "stage_1_wheel", force, (0,))
    bending = rating.bendings["running"]
    assert abs(pinion + wheel) > 1e-6
    assert (bending.tilt, bending.curvature) == pytest.approx((pinion + wheel, (left - right) / width), rel=0.02)
    assert bending.torque_ends == (-1, 1)
