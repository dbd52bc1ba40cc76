import csv
import json

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import trimesh

import gearbridge
from cad.assembly import shape_of
from exporters.raster import pixels_of
from exporters.section import section_of
from sizing.housing.facets import volume_of
from tests.helpers import leaves
from tests.housing import entered, housed, rated


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("housed")
    gearbridge.export(housed().design, folder, formats=["step", "stl", "bom", "dxf", "custom"])
    return folder


def test_the_housing_is_one_sub_assembly_and_one_stl_file(folder):
    parts = json.loads((folder / "design.json").read_text())["parts"]
    (housing,) = (node for node in cq.Assembly.load(str(folder / "assembly.step")).children if node.name == "housing")
    assert set(leaves(housing)) == {part["name"] for part in parts if part["shaft"] is None}
    standing, turning = (trimesh.load(folder / name, process=False).volume for name in ("housing.stl", "assembly.stl"))
    assert standing == pytest.approx(sum(volume_of(part.solid) for part in housed().housing_parts), rel=0.005)
    assert 7.85e-6 * turning == pytest.approx(housed().mass_kg, rel=0.03)
    rows = csv.DictReader((folder / "bom.csv").read_text().splitlines())
    assert [row["part"] for row in rows] == [part["name"] for part in parts]


def test_the_kernel_agrees_with_the_masses_of_a_housing_split_across():
    for part in (part for part in housed(-60, 30).housing_parts if part.kind == "housing"):
        shape = shape_of(part)
        assert 7.2e-6 * shape.Volume() == pytest.approx(part.mass_kg, rel=0.005)
        assert {face.geomType() for face in shape.Faces()} == {"PLANE", "CYLINDER"}


def test_the_section_cuts_it_and_tells_the_fitter(folder):
    space = ezdxf.readfile(folder / "section.dxf").modelspace()
    hatched = {hatch.get_xdata("GEARBRIDGE")[0].value for hatch in space.query("HATCH")}
    assert {"housing_base", "shaft_1_left_bearing_cover", "shaft_3_right_bearing_seal"} <= hatched
    assert any("mm of end play" in text.dxf.text for text in space.query("TEXT"))
    across = housed(-60, 30)
    assert {"housing_base", "housing_top"} <= {region.part.name for region in section_of(across, across.parts).regions}


def test_a_custom_file_keeps_the_housing_and_its_choices(tmp_path):
    gearbridge.export(rated(entered(housing={"wall_mm": 9})).design, tmp_path, formats=["custom"])
    assert gearbridge.read_workbook(tmp_path / "custom.toml").housing.wall_mm == 9


def test_a_triangle_covers_its_area_in_pixels():
    _, (u, v, depth) = pixels_of(np.array([[[0.5, 0.5, 1], [100.5, 0.5, 101], [0.5, 60.5, 61]]]))
    assert len(u) == pytest.approx(3000, rel=0.01)
    assert depth == pytest.approx(u + v)
