import pytest

import gearbridge
from exporters.drawings.book import pages_of
from tests.helpers import EXAMPLES, SMALL, sized
from tests.housing import housed


@pytest.fixture(scope="package")
def cased():
    return gearbridge.check(gearbridge.size(gearbridge.load_requirements(EXAMPLES / "transaxle_small_car.toml")))


@pytest.fixture(scope="package")
def hollow(tmp_path_factory):
    text = SMALL.replace("centre_distance_mm = 80", 'output_shaft = "hollow"')
    return gearbridge.check(
        sized(tmp_path_factory.mktemp("hollow"), f"{text}[output_load]\nforce_n = [-400, 0, 250]\n")
    )


@pytest.fixture(scope="package")
def books(reducer, transaxle, small, hollow, cased):
    """Each result with its pages, by the name of what they show."""
    results = {"reducer": reducer, "transaxle": transaxle, "housed": housed(), "small": gearbridge.check(small)}
    results |= {"hollow": hollow, "cased": cased}
    return {name: (r, {page.sheet.subject.name: page for page in pages_of(r)}) for name, r in results.items()}


@pytest.fixture(params=["reducer", "transaxle", "housed"])
def book(request, books):
    return books[request.param]
