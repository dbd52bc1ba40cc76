"""The kernel reads our STEP text back as the solids that it was made from."""

import math
import re

import cadquery as cq
import numpy as np
import pytest

from cad.assembly import shape_of
from cad.models import model_of, screw_placement
from exporters.making import Item, make
from exporters.step.points import reals
from exporters.step.products import Leaf, write_step
from exporters.step.solids import SolidsText
from tests.helpers import leaves

GREY = 0.5, 0.5, 0.5


def read_back(shape, path):
    write_step("part", Leaf(SolidsText(shape.wrapped, "part").placed(np.eye(4)), GREY), path, "")
    return cq.importers.importStep(str(path)).val()


def assert_alike(found, expected):
    assert found.isValid()
    assert found.Volume() == pytest.approx(expected.Volume(), rel=2e-5)
    assert found.Center().toTuple() == pytest.approx(expected.Center().toTuple(), abs=1e-3)
    assert len(found.Faces()) == len(expected.Faces())


def cone():
    return cq.Solid.makeCone(10, 4, 8)


SHAPES = {
    "SPHERICAL_SURFACE": lambda: cq.Solid.makeSphere(3, angleDegrees1=-90),
    "TOROIDAL_SURFACE": lambda: cq.Workplane().circle(5).extrude(4).edges(">Z").fillet(1).val(),
    "HYPERBOLA": lambda: cone().cut(cq.Solid.makeBox(10, 30, 30, (6, -15, -1))),
    "ELLIPSE": lambda: cone().cut(cq.Solid.makeBox(40, 40, 10, (-20, -20, 4)).rotate((0, 0, 4), (1, 0, 4), 10)),
    "B_SPLINE_CURVE": lambda: cone().cut(cq.Solid.makeCylinder(1, 30, (-15, 1, 4), (1, 0, 0))),
    "CONICAL_SURFACE": lambda: cone().mirror("XY"),  # which leaves its axes left-handed
    "BREP_WITH_VOIDS": lambda: cq.Solid.makeBox(9, 9, 9).cut(cq.Solid.makeBox(2, 2, 2, (1, 1, 1))),
}


@pytest.mark.parametrize("entity", SHAPES)
def test_each_kind_of_geometry_comes_back(entity, tmp_path):
    assert_alike(read_back(shape := SHAPES[entity](), tmp_path / "x.step"), shape)
    assert f"={entity}" in (tmp_path / "x.step").read_text()


def test_any_other_curve_is_fitted(tmp_path):
    slanting = cq.Solid.makeBox(40, 40, 40, (8, -20, -10)).rotate((8, 0, 0), (8, 1, 0), -math.degrees(math.atan(6 / 8)))
    shape = cone().cut(slanting)
    assert "PARABOLA" in {edge.geomType() for edge in shape.Edges()}
    assert_alike(read_back(shape, tmp_path / "x.step"), shape)


@pytest.mark.parametrize("name", ["differential_pinion_1", "differential_left_stub", "input_shaft_right_bearing"])
def test_a_part_comes_back(car, name, tmp_path):
    shape = shape_of(next(part for part in car.parts if part.name == name))
    assert_alike(read_back(shape, tmp_path / "x.step"), shape)


def test_like_parts_are_one_product_and_keep_their_own_names_and_places(car, tmp_path):
    bolts = [part for part in car.parts if part.name.startswith("differential_bolt")]
    items = [Item(part.name, part.kind, *model_of(part)) for part in bolts]
    made = make([item._replace(place=screw_placement(0, 7) @ item.place) for item in items], ["step", "parts"])
    write_step("all", {name: one.leaf for name, one in made.items()}, path := tmp_path / "all.step", "")
    assert re.findall(r"=PRODUCT\('(\w+)'", path.read_text()) == ["all", "differential_bolt"]
    nodes = leaves(cq.Assembly.load(str(path)))
    assert list(nodes) == [part.name for part in bolts]
    for part in bolts:
        assert_alike(nodes[part.name].obj.moved(nodes[part.name].loc), shape_of(part).translate((0, 0, 7)))
    last, made = made[bolts[-1].name].alone, make([items[0], items[1]._replace(article="brass")], ["step"])
    write_step("all", {name: one.leaf for name, one in made.items()}, path, "")
    assert re.findall(r"=PRODUCT\('(\w+)'", path.read_text()) == ["all", *made]
    write_step("last", last, path, "")
    assert_alike(cq.importers.importStep(str(path)).val(), shape_of(bolts[-1]).translate((0, 0, 7)))


def test_every_number_has_a_decimal_point():
    assert reals(2, -0.0, 1e-5, -2.5e-7, 1 / 3) == "2.0,0.0,1.E-05,-2.5E-07,0.333333333333"
