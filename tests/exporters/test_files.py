import csv
import math
import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import openpyxl
import pytest
import trimesh
from ezdxf.math import Vec2, area

import gearbridge
from cad.assembly import shape_of
from cad.models import model_of
from exporters.folder import write_folder
from gearbridge._workers import workers
from sizing.arrangement.shapes import COLOURS
from sizing.model.design import Gear
from tests.helpers import cell_of, leaves, outline_manifold, python

NAME = "=1+1 <script>'\" \u00e9 // #1 %%c"
ALL = ["step", "stl", "parts", "glb", "3mf", "dxf", "bom", "exp", "report", "xlsx"]


@pytest.fixture(scope="module")
def named(small):
    return gearbridge.check(replace(small, requirements=replace(small.requirements, name=NAME)))


@pytest.fixture(scope="module")
def folder(named, tmp_path_factory):
    gearbridge.export(named.design, path := tmp_path_factory.mktemp("out"), formats=ALL)
    return path


def test_step_keeps_the_tree_names_colours_places_and_millimetres(folder, named):
    assembly = cq.Assembly.load(str(folder / "assembly.step"))
    assert [group.name for group in assembly.children] == ["shaft_1_assembly", "shaft_2_assembly"]
    nodes = leaves(assembly)
    assert list(nodes) == [part.name for part in named.parts]
    for part in named.parts:
        assert nodes[part.name].obj.isValid()
        if part.kind != "bearing":  # whose colour is on each of its solids
            assert nodes[part.name].color.toTuple()[:3] == pytest.approx(COLOURS[part.kind], abs=0.01)
        assert nodes[part.name].obj.Volume() == pytest.approx(shape_of(part).Volume(), rel=1e-3)
    assert nodes["stage_1_wheel"].obj.Center().toTuple() == pytest.approx(named.centre("stage_1_wheel"), abs=0.3)
    text = (folder / "assembly.step").read_text()
    assert text.count("=STYLED_ITEM") == text.count("=MANIFOLD_SOLID_BREP") >= len(nodes)
    numbers = re.findall(r"(?m)^#(\d+)=", text)
    assert len(numbers) == len(set(numbers))
    assert set(re.findall(r"#(\d+)", text.partition("DATA;")[2])) == set(numbers)


def test_the_same_workbook_gives_the_same_step_in_another_process(folder, tmp_path):
    assert (
        python("-m", "gearbridge", "build", folder / "design.xlsx", "-o", tmp_path, "--format", "step").returncode == 0
    )
    assert sorted(path.name for path in tmp_path.iterdir()) == ["assembly.step", "design.json"]
    assert (tmp_path / "assembly.step").read_bytes() == (folder / "assembly.step").read_bytes()


def test_a_helping_process_changes_no_byte(named, folder, tmp_path):
    with workers(1) as helper:
        helper.submit(exec, "import OCP").result()
        write_folder(named, tmp_path, {"step", "stl"}, print, helper=helper)
    for name in ("assembly.step", "assembly.stl"):
        assert (tmp_path / name).read_bytes() == (folder / name).read_bytes()


def test_stl_parts_are_watertight_and_glb_and_3mf_hold_the_same(folder, named):
    scene = trimesh.load(folder / "assembly.glb")
    model = ElementTree.fromstring(zipfile.ZipFile(folder / "assembly.3mf").read("3D/3dmodel.model"))
    objects = {one.get("name"): one for one in model.findall(".//{*}object")}
    for part in named.parts:
        mesh = trimesh.load(folder / "parts" / f"{part.name}.stl")
        assert mesh.is_watertight
        assert mesh.volume == pytest.approx(shape_of(part).Volume(), rel=0.02)
        assert scene.geometry[part.name].volume == pytest.approx(mesh.volume, rel=1e-4)
        assert len(objects[part.name].findall(".//{*}triangle")) == len(mesh.faces)
    assert sorted(scene.extents) == pytest.approx(sorted(np.array(named.size_mm) / 1000), rel=0.01)
    assert model.find("{*}metadata").text == NAME


def test_the_name_stays_text_everywhere(folder):
    cell = cell_of(openpyxl.load_workbook(folder / "design.xlsx"), "name")
    assert (cell.value, cell.data_type) == (NAME, "s")
    assert next(csv.DictReader((folder / "bom.csv").open(encoding="utf-8-sig")))["gearbox"] == f"'{NAME}"
    assert "<script" not in (folder / "report.html").read_text("utf-8")
    assert re.search(
        r"FILE_DESCRIPTION\(\('=1\+1 <script>[^'#\"/]*'\),'2;1'\);", (folder / "assembly.step").read_text("ascii")
    )
    assert re.search(r'(?m)^\(String\) name="=1\+1 <script>[^"]*"$', (folder / "design.exp").read_text("utf-8"))


def test_nx_expressions(folder, named):
    content = (folder / "design.exp").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf// Version:  3\r\n")
    lines = [
        re.fullmatch(r'(\[MilliMeter\]|\[Degrees\]|\(String\) )?([a-z][a-z0-9_]*)=(-?[\d.]+|"[^"]*")', line)
        for line in content.decode().split("\r\n")[1:-1]
    ]
    found = {line[2]: (line[1], line[3]) for line in lines}
    assert len(found) == len(lines)
    for name, value in named.design.choices():
        unit = (
            "(String) "
            if isinstance(value, str)
            else {"mm": "[MilliMeter]", "deg": "[Degrees]"}.get(name.rpartition("_")[2])
        )
        assert found[name] == (unit, f'"{value}"' if isinstance(value, str) else f"{value:g}")
    assert float(found["stage_1_wheel_profile_shift"][1]) == pytest.approx(named.to_dict()["gears"][1]["profile_shift"])


def test_the_bill_of_materials_adds_up(folder, named):
    rows = list(csv.DictReader((folder / "bom.csv").open(encoding="utf-8-sig")))
    assert [row["part"] for row in rows] == [part.name for part in named.parts]
    assert sum(float(row["mass_kg"]) for row in rows) == pytest.approx(named.mass_kg, abs=1e-3)


def test_the_drawings_pass_the_audit_and_the_section_agrees_with_the_solids(either, tmp_path):
    """A cut may go through teeth or spaces, so its area lies between the hatch and the whole outline."""
    paths = gearbridge.export(either.design, tmp_path, formats=["dxf"])
    assert all(not ezdxf.readfile(path).audit().has_errors for path in paths if path.suffix == ".dxf")
    drawing = ezdxf.readfile(tmp_path / "section.dxf").modelspace()
    assert len(drawing.query("DIMENSION")) == 2 * len(either.shafts)
    for part in (part for part in either.parts if part.kind not in ("bearing", "key", "circlip", "detent")):
        own = [e for e in drawing.query("LWPOLYLINE HATCH") if e.get_xdata("GEARBRIDGE")[0].value == part.name]
        outlines = [Vec2.list(e.get_points("xy")) for e in own if e.dxftype() == "LWPOLYLINE"]
        hatched = sum(area(Vec2.list(e.paths[0].vertices)) for e in own if e.dxftype() == "HATCH")
        cut = outline_manifold(*model_of(part), 0.02).rotate([90, 0, 0]).slice(0)
        slots = 0.1 * hatched * (part.kind == "hub")
        assert 0.98 * hatched - slots <= cut.area() <= 1.02 * sum(map(area, outlines)), part.name
        xs = [point.x for outline in outlines for point in outline]
        assert (-cut.bounds()[3], -cut.bounds()[1]) == pytest.approx(
            (min(xs), max(xs)), abs=0.01 + 1.5 * (part.kind in ("sleeve", "ring", "hub"))
        )


def test_the_span_is_that_of_the_solids_flanks(reducer, tmp_path):
    """In the plane tangent to the base cylinder, the flanks are parallel lines a span apart."""
    gearbridge.export(reducer.design, tmp_path, formats=["dxf"])
    rows = {row["gear"]: row for row in csv.DictReader((tmp_path / "gears" / "data.csv").open())}
    for part in (part for part in reducer.parts if part.kind == "gear"):
        row, placed, gear = (
            rows[part.name],
            reducer.arrangement.train.gears[part.name],
            reducer.design.get(Gear, part.name),
        )
        k, end = int(row["span_teeth"]), reducer.centre(part.name)[0] + gear.face_width_mm / 2
        flanks = (
            e
            for e in shape_of(part).Edges()
            if e.geomType() == "BSPLINE" and all(abs(v.Z - end) < 1e-6 for v in e.Vertices())
        )
        points = np.array(
            [complex(p.x, p.y) for edge in flanks for p in edge.positions(np.linspace(0, 1, 60), "parameter")]
        )
        points = points * np.exp(
            -1j * (placed.phase + placed.twist * gear.face_width_mm / 2 + math.pi * (k - 1) / gear.teeth)
        )
        between = points[
            (abs(np.angle(points)) < math.pi * k / gear.teeth)
            & (abs(points) > placed.form.tip_radius - 1.8 * placed.form.m_n)
        ]
        beta_b = math.asin(math.sin(placed.form.beta) * math.cos(placed.form.alpha_n))
        assert np.ptp(between.imag) * math.cos(beta_b) == pytest.approx(float(row["span_max_mm"]), abs=0.002)
        assert 0 < float(row["span_max_mm"]) - float(row["span_min_mm"]) < 0.1
        (outline, *_) = ezdxf.readfile(tmp_path / "gears" / f"{part.name}.dxf").modelspace().query("LWPOLYLINE")
        assert 2 * max(math.hypot(x, y) for x, y in outline.get_points("xy")) == pytest.approx(
            float(row["tip_diameter_mm"]), abs=1e-3
        )
