from dataclasses import replace

import pytest

from exporters import provisions
from exporters.drawings.book import pages_of
from exporters.drawings.lettering import mm, with_signs
from exporters.gear_data import gear_data
from sizing.arrangement.items import items_of
from sizing.arrangement.segments import steps_of
from sizing.model.design import Gear
from tests.custom import content_of, rated
from tests.drawings import assert_legible, texts_of, words_of


def test_no_text_meets_another_and_all_lies_in_the_frame(book):
    for page in book[1].values():
        assert_legible(page)


@pytest.mark.parametrize("name", ["overhung", "idler"])
def test_a_custom_gearbox_has_a_sheet_for_each_shaft(name):
    result = rated(content_of(name))
    pages = pages_of(result)
    assert {page.sheet.subject.name for page in pages} > result.arrangement.segments.keys()
    for page in pages:
        assert_legible(page)


def test_every_item_is_listed_and_pointed_at_once(book):
    result, pages = book
    views = [figure for figure, _ in pages["assembly"].sheet.figure.items[:2]]
    items = items_of(result.all_parts)

    def balloons(figure):
        kinds = [type(item).__name__ for item, _ in figure.items]
        if kinds[:2] == ["Circle", "Text"]:
            return [int(figure.items[1][0].text)]
        return [number for item, _ in figure.items if hasattr(item, "items") for number in balloons(item)]

    assert sorted(number for view in views for number in balloons(view)) == [item.number for item in items]
    words = words_of(pages["assembly"])
    for item in items:
        assert f" {item.number} {item.count} " in words


def test_every_shaft_gear_hub_sleeve_and_casting_has_a_sheet(book):
    result, pages = book
    kinds = ("shaft", "gear", "hub", "sleeve", "housing", "cover")
    assert {part.name for part in result.all_parts if part.kind in kinds} <= pages.keys()


def test_a_failing_design_says_so_on_each_sheet(books):
    assert {result.passed for result, _ in books.values()} == {True, False}
    for result, pages in books.values():
        assert {"FAILS ITS CHECKS" in words_of(page) for page in pages.values()} == {not result.passed}


def test_all_that_the_rating_takes_credit_for_stands_on_a_sheet(book):
    result, pages = book
    assembly = words_of(pages["assembly"])
    for need in provisions.of_the_whole(result):
        assert with_signs(need) in assembly
    for gear in result.design.all(Gear):
        words = words_of(pages.get(gear.name) or pages[result.design.shaft_of[gear.name]])
        data = gear_data(result, gear)
        stated = ("over_balls_min_mm", "over_balls_max_mm", "case_depth_min_mm", "flank_roughness_rz_um")
        for key in (*stated, "tip_diameter_mm", "helix_slope_um", "coast_helix_slope_um"):
            assert not data[key] or mm(abs(data[key]), 4) in words, (gear.name, key)
        for key in ("crowning", "tip_relief"):
            assert not data[f"{key}_um"] or f"{data[f'{key}_um']:g} ±{data[f'{key}_tolerance_um']:g} µm" in words


def test_a_casting_has_each_bore_and_each_centre_distance(books):
    result, pages = books["housed"]
    for name in ("housing_top", "housing_base"):
        words = words_of(pages[name])
        for bearing in result.to_dict()["bearings"]:
            assert f"{bearing['name']}, {bearing['designation']} Ø{bearing['outside_mm']:g} H7 (+0.0" in words
        for mesh in result.to_dict()["meshes"]:
            assert f"{mesh['centre_distance_mm']:g} ±0.0" in words


def test_each_screw_has_one_thread_in_the_castings(books):
    result, pages = books["housed"]
    threads = sum(text.endswith(" deep") for n in ("housing_top", "housing_base") for text, _ in texts_of(pages[n]))
    assert threads == sum(part.kind == "screw" for part in result.housing_parts)


def test_a_part_of_an_unknown_kind_is_listed_and_drawn_in_the_section(books):
    result = books["reducer"][0]
    stranger = replace(result.parts[-1], name="stranger", kind="flywheel", material="bronze")
    assert "stranger" in words_of(pages_of(replace(result, parts=[*result.parts, stranger]))[0])


def test_each_relief_groove_is_marked_once(books):
    result, pages = books["small"]
    for name, segments in result.arrangement.segments.items():
        grooves = sorted(step.undercut.designation for step in steps_of(segments) if step.undercut)
        assert grooves
        assert sorted(text for text, _ in texts_of(pages[name]) if text.startswith("DIN 509")) == grooves


def test_a_differential_has_its_sheets_and_its_bolt_torque(car):
    pages = {page.sheet.subject.name: page for page in pages_of(car)}
    for page in pages.values():
        assert_legible(page)
    assert f"SØ{mm(car.differential.case_diameter_mm)}" in words_of(pages["carrier"])
    assert f"tightened to {car.differential.tightening_nm:g} N m" in words_of(pages["assembly"])
    assert sum("Straight bevel teeth" in words_of(page) for page in pages.values()) == 2
