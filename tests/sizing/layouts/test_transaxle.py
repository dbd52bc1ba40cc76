import math
import re
from dataclasses import replace

import pytest

import gearbridge
from exporters.gear_data import gear_data
from sizing.layouts.transaxle import distances
from sizing.layouts.transaxle.gears import TooSmall
from sizing.model.design import Gear, Mesh
from tests.helpers import DATA, EXAMPLES, ROOT, sized, slow_but
from tests.housing import assert_its_case_holds_it

NO_HOUSING = '[housing]\nkind = "none"\n'
FIVE_SPEED = (EXAMPLES / "transaxle.toml").read_text().replace("[drive]", NO_HOUSING + "[drive]")
SMALL_CAR = (EXAMPLES / "transaxle_small_car.toml").read_text().replace("[drive]", NO_HOUSING + "[drive]")


@pytest.mark.parametrize("path", slow_but(EXAMPLES.glob("transaxle*.toml"), "transaxle"), ids=lambda path: path.stem)
def test_an_example_meets_its_ratios_at_one_centre_distance(path):
    requirements = gearbridge.load_requirements(path)
    result, layout = gearbridge.check(gearbridge.size(requirements)), requirements.layout
    content = result.to_dict()
    assert_its_case_holds_it(result)
    gears = {gear["name"]: gear for gear in content["gears"]}
    names = [*(f"gear_{n + 1}" for n in range(len(layout.ratios))), "reverse", "final_drive"]
    ratios = [gears[f"{name}_wheel"]["teeth"] / gears[f"{name}_pinion"]["teeth"] for name in names]
    assert content["passed"]
    assert ratios == pytest.approx([*layout.ratios, layout.reverse_ratio, layout.final_drive_ratio], rel=0.01)
    assert len({mesh["centre_distance_mm"] for mesh in content["meshes"] if mesh["name"].startswith("gear_")}) == 1
    assert len(content["synchronizers"]) == len(layout.ratios) // 2 + 1
    assert [(pin["name"], pin["gear"]) for pin in content["pins"]] == [("idler_shaft", "reverse_idler")]
    assert all(shaft["oil_bore_mm"] for shaft in content["shafts"] if shaft["name"] == "output_shaft")
    pinion, wheel = gears["reverse_pinion"], gears["reverse_wheel"]
    assert (
        math.dist(pinion["centre_mm"], wheel["centre_mm"])
        > (pinion["tip_diameter_mm"] + wheel["tip_diameter_mm"]) / 2 + 1
    )


@pytest.mark.slow
def test_the_other_rotation_and_fixed_cones(tmp_path):
    text = SMALL_CAR.replace("[drive]", '[drive]\nrotation = "anticlockwise"') + "[fixed]\nsynchronizer_1_2_cones = 3"
    text += "\nsynchronizer_reverse_cones = 1"  # so that reverse keeps a synchronizer of its own
    result = gearbridge.check(sized(tmp_path, text))
    assert result.passed
    assert {"gear_1_wheel_inner_ring", "gear_1_wheel_intermediate_ring"} <= {part.name for part in result.parts}


def test_a_workbook_that_asks_for_another_reverse_than_it_has_fails_by_name(transaxle):
    asked = transaxle.design.requirements
    shared = replace(
        transaxle.design, requirements=replace(asked, layout=replace(asked.layout, reverse="with_top_gear"))
    )
    assert "layout_reverse" in [check.element for check in gearbridge.check(shared).checks if not check.passed]


@pytest.fixture(scope="module")
def petrol():
    """A duty like that of Hyundai's M5CF1, whose centre distance is 66 mm."""
    return gearbridge.check(gearbridge.size(gearbridge.load_requirements(EXAMPLES / "cars" / "petrol.toml")))


@pytest.mark.xfail(reason="rated at the limits of its drawings, it needs over a quarter more", strict=True)
@pytest.mark.slow
def test_a_car_is_within_a_fifth_of_a_real_ones_centre_distance(petrol):
    assert petrol.meshes["gear_1"].geometry.a[0] <= 1.2 * 66


@pytest.mark.slow
def test_a_car_has_a_cars_teeth_and_oil_at_its_differential(petrol):
    result = petrol
    meshes = {name: rating.geometry for name, rating in result.meshes.items()}
    assert result.passed
    assert result.housing.bath.case_dips["differential"] >= 10 - 1e-6
    assert min(g.m_n[0] for g in meshes.values()) >= 1.5
    assert min(meshes[name].m_n[0] for name in ("gear_1", "final_drive")) >= 2
    assert min(g.eps_beta[0] for name, g in meshes.items() if not name.startswith("reverse")) >= 1 - 1e-9
    tables = {gear.name: gear_data(result, gear) for gear in result.design.all(Gear)}
    assert "SAE 75W-85" in tables["gear_1_wheel"]["oil"]
    assert (tables["gear_2_pinion"]["cut_with"][:8], tables["gear_2_wheel"]["cut_with"]) == ("a pinion", "a hob")


def test_the_idler_bends_both_ways(transaxle):
    meshes = {mesh["name"]: mesh["results"]["Y_M"] for mesh in transaxle.to_dict()["meshes"]}
    assert meshes["reverse_1"] + meshes["reverse_2"] == pytest.approx([1, 0.7, 0.7, 1])


def test_shifts_see_the_speed_step_and_the_reflected_inertia(transaxle):
    first, second = (transaxle.design.ratios[name] for name in ("gear_1", "gear_2"))
    shifts = transaxle.synchronizers["synchronizer_1_2"].shifts
    up, down = shifts["gear_1_to_gear_2"], shifts["gear_2_to_gear_1"]
    assert up.speed_difference_rpm == pytest.approx(5000 / second - 5000 / first)
    assert down.speed_difference_rpm == pytest.approx(5000 / first * (1 - second / first))
    assert down.inertia_kgm2 / up.inertia_kgm2 == pytest.approx((first / second) ** 2)
    assert up.inertia_kgm2 > 0.007 * second**2
    reverse = transaxle.design.ratios["reverse_1"] * transaxle.design.ratios["reverse_2"]
    assert transaxle.synchronizers["synchronizer_reverse"].shifts[
        "rest_to_reverse"
    ].speed_difference_rpm == pytest.approx(600 / reverse)


def test_the_reverse_wheel_slips_fastest_in_top_gear(transaxle):
    ratios = transaxle.design.ratios
    (check,) = (c for c in transaxle.checks if (c.element, c.check) == ("reverse_wheel_bearing", "top_speed_rpm"))
    assert check.value == pytest.approx(5000 / ratios["gear_5"] + 5000 / ratios["reverse_1"] / ratios["reverse_2"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FIVE_SPEED.replace("1.345", "2.3"), "ratios: gear 3 has 2.3"),
        (FIVE_SPEED.replace("0.829]", '0.829, 0.7]\nreverse = "with_top_gear"'), "reverse: gear 6 shares its"),
        (FIVE_SPEED + "[duty]\ngear_time_pct = [1, 4, 12, 28, 50]", "gear_time_pct: the shares add up to 95.1"),
        (FIVE_SPEED + "[duty]\ntorque_time_pct = [2, 10, 38, 60]", "torque_time_pct: the shares add up to 110"),
    ],
)
def test_bad_input_is_refused_by_name(tmp_path, text, message):
    with pytest.raises(gearbridge.InputError, match=message):
        sized(tmp_path, text)


@pytest.mark.slow
def test_too_small_a_distance_is_answered_with_one_that_works(tmp_path):
    with pytest.raises(gearbridge.NoDesignError, match=r"centre_distance_mm is too small") as refusal:
        sized(tmp_path, SMALL_CAR.replace("distance_mm = 80", "distance_mm = 50"))
    text = SMALL_CAR
    for key, value in re.findall(r"(\w+) = ([\d.]*\d)", str(refusal.value)):
        text = re.sub(rf"(?m)^{key} = .*", f"{key} = {value}", text)
    assert text != SMALL_CAR
    assert gearbridge.check(sized(tmp_path, text)).passed


def test_a_distance_that_the_free_search_ends_at_is_never_refused(monkeypatch):
    """The search at a given distance takes another path, which is here made to fail."""
    free = gearbridge.read_workbook(DATA / "format_3_transaxle.xlsx")
    found = free.get(Mesh, "gear_1").centre_distance_mm

    def only_free(requirements, progress):
        if requirements.layout.centre_distance_mm:
            raise TooSmall("gear_1", "its shafts are too thick")
        return free

    def size_at(distance):
        layout = replace(free.requirements.layout, centre_distance_mm=distance)
        return gearbridge.size(replace(free.requirements, layout=layout))

    monkeypatch.setattr(distances, "smallest_design", only_free)
    assert size_at(found).requirements.layout.centre_distance_mm == found
    with pytest.raises(gearbridge.NoDesignError, match=f"shafts are too thick.*centre_distance_mm = {found:g}"):
        size_at(found - 3)


def test_only_the_layouts_know_the_kinds_of_gearbox():
    sources = (path for package in ("sizing", "cad", "exporters") for path in (ROOT / package).rglob("*.py"))
    assert [
        p.name
        for p in sources
        if "layouts" not in p.parts and re.search(r"[\"'](transaxle|reducer)|Transaxle|Reducer", p.read_text("utf-8"))
    ] == []
