"""The section and the sheets of a transaxle in its case."""

import pytest

from exporters.polygons import area_of
from exporters.section import section_of
from tests.drawings import assert_legible, texts_of, words_of


@pytest.mark.parametrize("gear", [None, "2"])
def test_a_fork_reaches_into_its_sleeve_and_lies_over_no_part(cased, gear):
    areas = [(r.part, area_of(r.points, *r.holes)) for r in section_of(cased, cased.in_gear(gear)).regions]
    for rail in cased.rails:
        fork = next(area for part, area in areas if part.name == f"{rail.synchronizer}_fork")
        sleeves = [area for part, area in areas if part.name == f"{rail.synchronizer}_sleeve"]
        assert any((fork.offset(1) ^ sleeve).area() > 1 for sleeve in sleeves)
    for fork in (area for part, area in areas if part.kind == "fork"):
        assert [part.name for part, area in areas if part.kind != "fork" and (fork ^ area).area() > 0.01] == []


def test_the_two_castings_state_each_bore_each_distance_and_each_thread(books):
    cased, pages = books["cased"]
    castings, content = [pages["clutch_housing"], pages["gear_case"]], cased.to_dict()
    for page in (pages["assembly"], *castings):
        assert_legible(page)
    for bearing in (bearing for bearing in content["bearings"] if bearing["type"] != "needle_cage"):
        row = f"{bearing['name']}, {bearing['designation']} Ø{bearing['outside_mm']:g} H7"
        assert sum(row in words_of(page) for page in castings) == 1, row
    for mesh in (mesh for mesh in content["meshes"] if mesh["name"] in ("gear_1", "final_drive")):
        assert all(f"{mesh['centre_distance_mm']:g} ±0.0" in words_of(page) for page in castings)
    holes = [text for page in castings for text, _ in texts_of(page)]
    screws = [part for part in cased.housing_parts if part.kind == "screw" and "bracket" not in part.name]
    assert sum(text.startswith("M") and text.endswith(" deep") for text in holes) == len(screws)
    assert {part.name for part in cased.housing_parts if part.kind == "cover"} <= pages.keys()
