"""The solids of a differential: they fit, their teeth mesh, and the gears go in through the windows."""

from itertools import combinations

import pytest
from manifold3d import Manifold

from cad.models import model_of
from sizing.arrangement import arrange
from sizing.arrangement.parts import parts_of
from tests.differential import with_differential
from tests.helpers import outline_manifold

LEFT_OUT = ("bearing", "gear")


@pytest.fixture(scope="module")
def solids(transaxle):
    """With odd numbers of teeth, whose phases differ from side to side."""
    design = with_differential(transaxle.design, pinion_teeth=11, side_gear_teeth=15, module_mm=6.3)
    parts = [p for p in parts_of(arrange(design)) if p.shaft == "carrier" and p.kind not in LEFT_OUT]
    found = {}
    for part in parts:
        solid = outline_manifold(*model_of(part), 0.02)
        assert 7.85e-6 * solid.volume() == pytest.approx(part.mass_kg, rel=0.05), part.name
        found[part.name.removeprefix("differential_")] = solid
    return found


def thickness(common):
    return 2 * common.volume() / common.surface_area() if common.volume() > 1e-3 else 0


def test_no_two_parts_overlap(solids):
    assert [(a, b) for a, b in combinations(solids, 2) if thickness(solids[a] ^ solids[b]) > 0.03] == []


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_side_gear_drives_both_pinions_and_holds_its_stub(solids, side):
    gear = solids[f"{side}_side_gear"]
    for pinion in ("pinion_1", "pinion_2"):
        assert all((gear.rotate([0, 0, turn]) ^ solids[pinion]).volume() > 0.1 for turn in (-0.7, 0.7))
    stub = solids[f"{side}_stub"] + solids[f"{side}_stub_circlip"]
    assert all((stub.translate([0, 0, push]) ^ gear).volume() > 10 for push in (-0.3, 0.3))


def test_the_gears_pass_a_window(solids):
    """A side gear comes to the middle and goes out sideways. A pinion rolls round to the window and out of it."""
    case, gear = solids["carrier"], solids["right_side_gear"].hull()
    middle = sum(solids["cross_pin"].bounding_box()[2::3]) / 2
    points = gear.to_mesh().vert_properties
    widest = float(points[(points[:, :2] ** 2).sum(axis=1).argmax(), 2])
    for part in (gear.translate([0, 0, middle - widest]), solids["pinion_1"].hull().rotate([0, 0, -90])):
        assert thickness(Manifold.batch_hull([part, part.translate([200, 0, 0])]) ^ case) < 0.03
