"""The manual hangs together, and the short examples at the heads of its pages are valid."""

import re
import tomllib

import pytest

import gearbridge
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    found = re.findall(r"""\]\(([^)\s]+)\)|src="([^"]+)\"""", page.read_text("utf-8"))
    targets = ((link or image).partition("#") for link, image in found if "://" not in link)
    return [((page.parent / path).resolve() if path else page, anchor) for path, _, anchor in targets]


def first_example(name):
    return tomllib.loads((ROOT / "docs" / name).read_text("utf-8").split("```toml")[1].partition("```")[0])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_to_its_file_and_heading(page):
    for path, anchor in links(page):
        assert path.exists()
        assert not anchor or anchor in anchors(path)


def test_the_readme_leads_to_every_page():
    assert {page.resolve() for page in PAGES[1:]} <= {path for path, _ in links(PAGES[0])}


@pytest.mark.filterwarnings("ignore::gearbridge.GearbridgeWarning")
def test_the_opening_examples_are_accepted():
    assert gearbridge.load_requirements(first_example("requirements.md")).layout.ratio == 20
    assert gearbridge.load_requirements(first_example("reducers.md")).layout.arrangement == "folded"
    assert gearbridge.rate(first_example("elements.md")).results["m_t"] == pytest.approx(25.4 / 10)
