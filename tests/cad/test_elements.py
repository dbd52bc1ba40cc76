import cadquery as cq
import numpy as np
import pytest

from cad import kernel
from cad.shapes import model_shape
from exporters.elements import element_item
from sizing.calculators import ElementFile
from tests.helpers import EXAMPLES, cli, outline_manifold

LOAD = {"torque_nm": 20, "speed_rpm": 1000, "backlash_mm": 0.08}
BEVEL = LOAD | {"kind": "bevel_pair", "module_mm": 2, "face_width_mm": 9, "life_h": 100}
HELICAL = LOAD | {
    "teeth": [17, 25],
    "normal_module_mm": 1.5,
    "helix_angle_deg": 28,
    "face_width_mm": [18, 16],
    "life_h": 100,
}


def element_solid(placed):
    item = element_item(placed)
    return cq.Solid(model_shape(item.model, item.name).Moved(kernel.location(item.place)))


def turned(mesh, placed, degrees):
    axis, angle = np.array(placed.axis, float), np.radians(degrees)
    cross = np.cross(np.eye(3), axis)
    matrix = np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    return mesh.transform(np.column_stack([matrix, placed.origin - matrix @ placed.origin]))


@pytest.mark.parametrize(
    ("mapping", "sense"),
    [
        (BEVEL | {"teeth": [15, 28], "profile_shift": 0.2}, -1),
        (BEVEL | {"teeth": [19, 22], "shaft_angle_deg": 125}, -1),
        (LOAD | {"kind": "worm_pair", "teeth": [1, 30], "module_mm": 1.5}, -1),
        (LOAD | {"kind": "worm_pair", "teeth": [3, 31], "module_mm": 1.5, "hand": "left"}, 1),
        (HELICAL | {"kind": "double_helical_pair"}, -1),
        (HELICAL | {"kind": "double_helical_pair", "gap_mm": 4, "helix_angle_deg": -28}, -1),
        (HELICAL | {"kind": "gear_pair", "bore_mm": [8, 12]}, -1),
    ],
)
def test_a_pair_neither_overlaps_nor_loses_contact_through_a_pitch(mapping, sense):
    placed = ElementFile(mapping).solids()
    solids = list(map(element_solid, placed))
    assert all(solid.isValid() and solid.Volume() > 0 for solid in solids)
    driver, driven = (outline_manifold(item.model, item.place, 0.005) for item in map(element_item, placed))
    for share in np.linspace(0, 1, 5, endpoint=False):
        first, second = (360 * share / z for z in mapping["teeth"])
        one, two = turned(driver, placed[0], first), turned(driven, placed[1], sense * second)
        assert (one ^ two).volume() == 0
        assert 0.02 < one.min_gap(two, 0.1) < 0.052  # half the backlash


def test_the_pinion_shaft_ends_in_one_solid(tmp_path):
    assert cli("build", EXAMPLES / "elements" / "pinion_shaft.toml", "-o", tmp_path).exit_code == 0
    (solid,) = cq.importers.importStep(str(tmp_path / "assembly.step")).solids().vals()
    assert solid.isValid()
    assert solid.BoundingBox().ylen == pytest.approx(2.2 * (21 + 2 * np.cos(np.radians(25))), abs=0.3)
