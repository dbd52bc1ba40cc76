import random
from itertools import combinations

import openpyxl
import pytest

import gearbridge
from cad.assembly import shape_of
from cad.models import model_of
from sizing.arrangement.engaging import engaged
from sizing.model.design import Gear
from tests.helpers import cell_of, edited, leaves, outline_manifold


def overlap(a, b):
    """The mean thickness of what two meshes share. Facets of curved faces that touch give up to 0.02 mm."""
    return max(
        (2 * piece.volume() / piece.surface_area() for piece in (a ^ b).decompose() if piece.volume() > 1e-3), default=0
    )


def mesh_of(part):
    return outline_manifold(*model_of(part), 0.01)


def test_the_tree_has_each_part_under_its_shaft_with_its_mass(either):
    assembly = gearbridge.build(either.design)
    groups = [*either.shafts, *(["shift"] if either.synchronizers else [])]
    assert [group.name for group in assembly.children] == [f"{group}_assembly" for group in groups]
    nodes = leaves(assembly)
    assert list(nodes) == [part.name for part in either.all_parts]
    for part in (part for part in either.all_parts if part.kind != "bearing"):
        assert 7.85e-6 * nodes[part.name].obj.Volume() == pytest.approx(part.mass_kg, rel=0.03), part.name


def test_the_parts_of_a_small_reducer_touch_but_do_not_overlap(small):
    result = gearbridge.check(small)
    meshes = {p.name: mesh_of(p).translate([result.arrangement.train.axes[p.shaft].real, 0, 0]) for p in result.parts}
    assert [(a, b) for a, b in combinations(meshes, 2) if overlap(meshes[a], meshes[b]) > 0.02] == []
    for part in result.parts:
        assert meshes[part.name].min_gap(meshes[part.shaft], 0.1) < 0.05, part.name
    pinion, wheel = (meshes[gear["part"]] for gear in result.to_dict()["gears"])
    assert wheel.min_gap(pinion, 0.2) < 0.1


@pytest.mark.parametrize(("gear", "loose"), [("1", "gear_1_wheel"), ("R", "reverse_wheel")])
def test_an_engaged_sleeve_lies_between_the_dogs_and_only_then_holds_them(transaxle, gear, loose):
    sleeve = f"{transaxle.design.synchronizer_of(loose).name}_sleeve"
    neutral, shifted = (
        {p.name: p for p in engaged(transaxle.parts, transaxle.arrangement, state)} for state in (None, gear)
    )
    wheel, slid = mesh_of(shifted[loose]), mesh_of(shifted[sleeve])
    assert overlap(wheel, slid) < 0.02
    assert overlap(mesh_of(shifted[f"{loose}_blocker_ring"]), slid) < 0.02
    assert overlap(wheel.rotate([0, 0, 2]), slid) > 0.1
    assert overlap(wheel.rotate([0, 0, 2]), mesh_of(neutral[sleeve])) == 0


def another(rng, name, value):
    if name.endswith("_designation"):
        return rng.choice(["6208", "NU 207 ECP", "30206", "6310", "K 55x60x20"])
    if name.endswith("_material"):
        return rng.choice(["42CrMo4", "16MnCr5", "C45"])
    if isinstance(value, int):
        return value + rng.choice([-2, -1, 1, 2])
    return round(value * rng.uniform(0.8, 1.25) + rng.uniform(-0.1, 0.1), 2) if isinstance(value, float) else None


@pytest.mark.parametrize("seed", range(8))
def test_a_random_edit_is_built_with_its_value_or_refused_with_its_cell(either, seed, tmp_path):
    rng = random.Random(seed)
    name, value = rng.choice(
        [(n, new) for n, old in either.design.choices() if (new := another(rng, n, old)) not in (None, old)]
    )
    path = edited(either.design.requirements.source, tmp_path / "x.xlsx", **{name: value})
    try:
        result = gearbridge.check(gearbridge.read_workbook(path))
    except gearbridge.InputError as error:
        refusal, cell = str(error), cell_of(openpyxl.load_workbook(path), name)
    else:
        assert dict(result.design.choices())[name] == value
        for part in set(result.parts) - set(either.parts):
            if part.kind in ("gear", "shaft") and name.startswith(
                (part.name, *(g.name for g in result.design.all(Gear) if result.design.shaft_of[g.name] == part.name))
            ):
                assert_measures_as_designed(result, part)
            assert shape_of(part).Solids()
        return
    assert f"{cell.parent.title}!{cell.coordinate} " in refusal


def assert_measures_as_designed(result, part):
    corners = [vertex.toTuple() for vertex in shape_of(part).Vertices()]
    for gear in (gear for gear in result.to_dict()["gears"] if gear["part"] == part.name):
        for end in (-0.5, 0.5):
            face = gear["centre_mm"][0] + end * gear["face_width_mm"]
            tips = [
                z
                for x, y, z in corners
                if abs(2 * abs(complex(x, y)) - gear["tip_diameter_mm"]) < 1e-4 and abs(z - face) < 1e-4
            ]
            assert len(tips) == 2 * gear["teeth"]
