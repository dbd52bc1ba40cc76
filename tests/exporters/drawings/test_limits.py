"""The sheets state the limits at which the parts are rated."""

import re

import pytest

from exporters.drawings.lettering import mm
from sizing.arrangement.items import item_numbers
from sizing.assessment.plays import clearance_class
from sizing.library.grades import grade_mm
from sizing.model.design import Bearing, End, Gear, Mesh
from tests.drawings import statements_of


def cells(page, label):
    return [words.removeprefix(f"{label} = ") for words in statements_of(page) if words.startswith(f"{label} = ")]


def gears_by_sheet(result, pages):
    """A gear that is cut on its shaft is on that one's sheet."""
    sheets = {}
    for gear in result.design.all(Gear):
        sheets.setdefault(gear.name if gear.name in pages else result.design.shaft_of[gear.name], []).append(gear)
    return [(pages[name], gears) for name, gears in sheets.items()]


def test_the_least_tip_less_its_stated_chamfer_is_the_rated_one(book):
    result, pages = book
    for page, gears in gears_by_sheet(result, pages):
        expected = []
        for gear in gears:
            mesh = next(mesh for mesh in result.design.all(Mesh) if gear.name in mesh.gears)
            rating, i = result.meshes[mesh.name], mesh.gears.index(gear.name)
            tip = rating.geometry.d_a[i, 0]
            assert any(size.text.startswith(f"Ø{mm(tip, 3)} h9") for size in page.figure.sizes)
            expected.append((tip - grade_mm(9, tip) - rating.weakest.d_a[i, 0]) / 2)
        assert sorted(map(float, cells(page, "Tip chamfer, radial, at most"))) == pytest.approx(sorted(expected))
        assert any("tips of the teeth by no more than their data" in words for words in statements_of(page))


def test_each_gear_forbids_a_grinding_notch(book):
    for page, gears in gears_by_sheet(*book):
        assert cells(page, "Grinding notch or step in the root") == ["not allowed"] * len(gears)


def test_a_part_has_one_case_depth_and_it_is_the_checked_one(books):
    result, pages = books["cased"]
    checked = {(check.element, check.check): check.value for check in result.checks}
    sheets = gears_by_sheet(result, pages)
    assert max(len(gears) for _, gears in sheets) > 3
    for page, gears in sheets:
        (stated,) = set(cells(page, "Case depth, finished"))
        for gear in gears:
            limits = [checked[gear.name, f"{end}_case_depth_mm"] for end in ("least", "greatest")]
            assert list(map(float, stated.split(" to "))) == pytest.approx(limits)
        assert not any(re.search(r"case depth \d", words) for words in statements_of(page))


def test_each_radial_bearing_has_its_clearance_class(book):
    result, pages = book
    notes = (re.match(r"Item ([\d, ]+): clearance class (\w+)", words) for words in statements_of(pages["assembly"]))
    stated = [(int(number), note[2]) for note in notes if note for number in note[1].split(", ")]
    numbers, design = item_numbers(result.all_parts), result.design
    classes = {(numbers[b.name], of_class) for b in design.all(Bearing) if (of_class := clearance_class(design, b))}
    assert stated
    assert sorted(stated) == sorted(classes)


def test_the_assembly_gives_the_outside_loads_or_allows_none(books):
    loaded, free = (statements_of(books[name][1]["assembly"]) for name in ("hollow", "small"))
    load = "On the middle of output_end: -400 N along X, 250 N along Z, at the nominal torque, and rising with it."
    assert {load, "No other force or moment from outside on the shafts."} <= set(loaded)
    assert "No force or moment from outside on the shafts." in free


def test_a_hollow_bore_is_relieved_under_each_part_that_closes_it(books):
    result, pages = books["hollow"]
    shaft, bore = result.design.shaft_of["output_end"], result.design.get(End, "output_end").hollow_bore_mm
    notes = (
        re.match(r"Relieve the bore to Ø(\S+) \+0.05/0 from (\S+) to (\S+),", s) for s in statements_of(pages[shaft])
    )
    ((size, start, end),) = (map(float, note.groups()) for note in notes if note)
    closures, left = [c for c in result.checks if c.check.startswith("closure_of")], result.shafts[shaft].start_mm
    assert closures
    for closure in closures:
        seat = result.arrangement.seats[closure.element]
        assert size - closure.value >= bore
        assert start - 0.01 <= seat.face(-1) - left < seat.face(1) - left <= end + 0.01
    assert start > 0 and end < result.shafts[shaft].length_mm
    assert not any("Relieve" in words for words in statements_of(books["small"][1]["shaft_2"]))
