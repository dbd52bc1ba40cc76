"""Each limit on a sheet is in docs/tolerances.md: with the check that takes it, or with the size of its effect."""

import re
from dataclasses import replace
from fnmatch import filter as named

import pytest

from benchmarks import unrated
from exporters.drawings import part_sheets, shaft_features
from exporters.drawings.book import pages_of
from exporters.drawings.primitives import Box, Figure, Line, Text
from exporters.drawings.tables import notes, table
from sizing.assessment.fits_at_limits import _passing
from tests.drawings import statements_of, texts_of
from tests.exporters.drawings.listed import RATED, UNRATED, manual, rows_of, stated_on, unlisted


@pytest.fixture(scope="module")
def stated(books):
    return {words for result, pages in books.values() for page in pages.values() for words in stated_on(result, page)}


def test_no_word_of_a_sheet_is_lost_in_reading_it(books):
    for page in books["cased"][1].values():
        read = {word for statement in statements_of(page) for word in re.split(r"[ ,]+", statement)}
        lettered = {word for text, _ in texts_of(page) for word in re.split(r"[ ,]+", text)}
        assert {word for word in lettered - read if not re.fullmatch(r"\d+\.|", word)} == set(), page.name


def test_each_limit_on_a_sheet_is_in_a_row(stated):
    assert unlisted(stated) == {}, "Rate it or give its effect in docs/tolerances.md, and add its words to listed.py."


def test_each_row_is_in_the_manual_and_on_a_sheet(stated):
    assert [list(rows) for rows in manual()] == [list(RATED), list(UNRATED)]
    assert {row for statement in stated for row in rows_of(statement)} == {*RATED, *UNRATED}


def test_each_rated_row_names_checks_that_a_gearbox_gets(books):
    checks = [check for result, _ in books.values() for check in result.checks]
    arrangement = books["housed"][0].arrangement  # a part that can pass over a seat shows no check for that
    checks += [check for shaft in arrangement.design.turning_shafts for check in _passing(arrangement, shaft.name)]
    for row, cell in manual()[0].items():
        names = re.findall("`(.+?)`", cell)
        assert names, row
        assert [name for name in names if not named({check.check for check in checks}, name)] == [], row


def test_each_other_row_has_the_figure_of_an_example_or_bears_on_no_check():
    for row, cell in manual()[1].items():
        computed = rf"\d[\d.]* % of .+ \(({'|'.join(unrated.EXAMPLES)})\)"
        assert re.fullmatch(computed if row in unrated.ROWS else "0 %, as no check depends on them", cell), row
    assert unrated.ROWS.keys() <= UNRATED.keys()


def test_the_benchmark_finds_each_effect(books):
    results = [books[name][0] for name in ("housed", "cased", "hollow")]
    for row, effects in unrated.ROWS.items():
        assert any(share > 0 for result in results for share, _ in effects(result)), row


def framed(*texts):
    return Figure().add(
        *(Text(text, 8 * i) for i, text in enumerate(texts)), Line(Box(0, 0, 20, 5).points, closed=True)
    )


@pytest.mark.parametrize(
    "addition",
    [
        notes(["Straighten it to 0.02."]),
        notes(["Break sharp edges by 0.1 to 0.5."]),
        notes(["Balance with its parts to G 6.3 of ISO 21940-11, and keep its ends within 0.1."]),
        notes(["Shot peen the fillets, to Ra 1.6."]),
        table("Teeth", [("Tip land, at least", "0.4")]),
        table("Teeth", [("Face width", "30 ±0.2")]),
        table("Holes", [("Hole", "Size"), ("For oil", "Ø8 H7 (+0.015/0)")], headed=True),
        Figure().add(Text("12 +0.5/0", 0)),
        framed("0.01"),
        framed("0.01", "A"),
    ],
    ids=lambda figure: " ".join(item.text for item, _ in figure.flat() if isinstance(item, Text)),
)
def test_a_new_note_cell_or_frame_is_found(books, addition):
    result, pages = books["small"]
    page = replace(pages["shaft_2"], figure=Figure().add(pages["shaft_2"].figure, addition))
    assert len(unlisted(stated_on(result, page))) == 1


def unlisted_on(result):
    return " ".join(unlisted({words for page in pages_of(result) for words in stated_on(result, page)}))


@pytest.mark.parametrize("zone", ["k5", "h11", "x6"])
def test_a_known_zone_is_found_on_a_plain_length_of_shaft(books, monkeypatch, zone):
    def specify(result, shaft, turned):
        shaft_features.specify_shaft(result, shaft, turned)
        max((s for s in turned.surfaces if not (s.teeth or s.run_out)), key=lambda s: s.diameter).zone = zone

    monkeypatch.setattr(part_sheets, "specify_shaft", specify)
    assert re.search(rf"shaft: diameter plain Ø[\d.]+ {zone}", unlisted_on(books["small"][0]))


def test_a_known_zone_is_found_on_a_new_kind_of_part(books, monkeypatch):
    known = part_sheets.specify_hub

    def specify(result, part, body, turned):
        known(result, part, body, turned)
        for surface in (surface for surface in turned.surfaces if not (surface.inside or surface.teeth)):
            surface.zone = "k6"

    monkeypatch.setattr(part_sheets, "specify_hub", specify)
    assert re.search(r"gear: diameter Ø[\d.]+ k6", unlisted_on(books["small"][0]))
