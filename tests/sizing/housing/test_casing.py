import numpy as np
import pytest

import gearbridge
from sizing.housing.facets import faceted
from sizing.housing.solids import disc
from tests.housing import entered, failed, filled, housed, overlaps, rated

LAYOUTS = {"level": (0, 0), "slanting": (35, 35), "upright": (-90, -90), "out of plane": (-60, 30)}


@pytest.fixture(params=LAYOUTS)
def result(request):
    return housed(*LAYOUTS[request.param])


def part(result, name):
    return faceted(next(part for part in result.housing_parts if part.name == name).solid)


def test_it_is_split_along_shafts_that_lie_in_a_plane():
    assert [housed(*directions).housing.figures.split for directions in LAYOUTS.values()] == [*["along"] * 3, "across"]
    with pytest.raises(gearbridge.InputError, match=r"\[housing\] split: the shafts lie in no one plane"):
        rated(entered((-60, 30), housing={"split": "along"}))


def test_it_fits_and_each_casting_is_one_piece(result):
    assert all(check.passed for check in result.housing.checks)
    assert overlaps(result) == []
    for name in ("housing_base", "housing_top"):
        assert sum(piece.volume() > 1 for piece in part(result, name).decompose()) == 1


def test_each_half_lifts_off_the_gears(result):
    normal = np.array(result.housing.casing.shell.joint.normal)
    for gear in result.content["gears"]:
        (x, y, z), half = gear["centre_mm"], gear["face_width_mm"] / 2 + 3
        room = faceted(disc(complex(y, z), gear["tip_diameter_mm"] / 2 + 3, x - half, x + half))
        for name, way in (("housing_base", 1), ("housing_top", -1)):
            path = (room + room.translate(2000 * way * normal)).hull()
            assert (path ^ part(result, name)).volume() < 1


def test_each_outer_ring_has_a_wall_and_is_held_or_floats_as_it_was_rated():
    result, stopped = housed(), {}
    for bearing in result.content["bearings"]:
        (x, y, z), R, half = bearing["centre_mm"], bearing["outside_mm"] / 2, bearing["width_mm"] / 2
        assert filled(result, complex(y, z), R + 0.2, R + 4.8, x - half, x + half) > 0.999
        beside = ((x + side * half, x + side * (half + 0.9)) for side in (-1, 1))
        stopped[bearing["name"]] = [filled(result, complex(y, z), R - 2, R - 0.5, *span) > 0.9 for span in beside]
    assert list(stopped.values()) == [
        [True, True],  # a locating ball bearing
        [False, False],  # a floating one
        [True, False],  # a tapered pair, face to face
        [False, True],
        [True, True],  # plain rollers, which slide on their inner ring
        [True, True],
    ]


def test_it_stands_at_a_standard_height_and_the_ends_reach_out(result):
    low, high = np.split(np.array([faceted(part.solid).bounding_box() for part in result.housing_parts]), 2, axis=1)
    ends = {end["name"]: end for end in result.content["ends"]}
    assert round(ends["output_end"]["centre_mm"][2] - low[:, 2].min(), 3) in (160, 180, 200, 225, 250, 280, 315)
    assert ends["input_end"]["centre_mm"][0] + ends["input_end"]["length_mm"] / 2 < low[:, 0].min()
    assert ends["output_end"]["centre_mm"][0] - ends["output_end"]["length_mm"] / 2 > high[:, 0].max()


def test_seals_take_the_step_over_which_no_bearing_is_pushed():
    assert [part.designation for part in housed().housing_parts if part.kind == "seal"] == [
        "DIN 3760 A 28 x 40 x 7",
        "DIN 3760 A 48 x 62 x 8",
    ]


def test_a_shaft_too_short_for_the_cover_fails_and_a_seal_on_the_bearing_seat_is_told():
    steps = [[50, 24], [27, 30], [118, 36], [16, 30]]
    short = entered(shaft={"shaft_1": {"start_mm": -60, "steps_mm": steps}}, end={"input_end": {"x_mm": -35}})
    assert ("shaft_1_left_bearing_seal", "plain_shaft_before_input_end_mm") in failed(rated(short))
    plain = entered(shaft={"shaft_1": {"steps_mm": [[50, 24], [57, 30], [118, 36], [16, 30]]}})
    assert any("shaft_1_left_bearing_seal runs on shaft over which" in text for text in rated(plain).warnings)


def test_a_bearing_between_the_walls_stands_on_a_web():
    content = entered(
        bearing={"middle": {"shaft": "shaft_1", "x_mm": 110, "holds": "none", "designation": "6207"}},
    )
    content["shaft"]["shaft_1"]["steps_mm"] = [[50, 24], [36, 28], [21, 30], [80, 36], [38, 35], [16, 30]]
    result = rated(content)
    assert filled(result, 0j, 36.2, 40.8, 102, 118) > 0.999
    assert overlaps(result) == []
    assert sum(piece.volume() > 1 for piece in part(result, "housing_base").decompose()) == 1


def test_the_choices_are_built():
    result = rated(entered(housing={"wall_mm": 12, "bolt_mm": 8, "shaft_height_mm": 250, "tip_gap_mm": 20}))
    wheel, base = result.content["gears"][-1], part(result, "housing_base")
    tip = wheel["centre_mm"][1] + wheel["tip_diameter_mm"] / 2
    end_wall = base.trim_by_plane((0, 1, 0), tip).trim_by_plane((0, 0, -1), 45).trim_by_plane((0, 0, 1), -50)
    _, inside, _, _, outside, _ = end_wall.trim_by_plane((1, 0, 0), 40).trim_by_plane((-1, 0, 0), -45).bounding_box()
    assert 20 <= inside - tip < 21.5
    assert outside - inside == pytest.approx(12, abs=0.1)
    assert base.bounding_box()[2] == pytest.approx(-250)
    assert {p.designation.split()[2] for p in result.housing_parts if "bearing_bolt" in p.name} == {"M8"}
    with pytest.raises(gearbridge.InputError, match=r"shaft_height_mm: the sump and the floor need 1\d\d mm"):
        rated(entered(housing={"shaft_height_mm": 100}))


def test_a_cover_with_a_seal_is_domed_over_a_nut_that_would_rub_on_it():
    requirements = {
        "kind": "reducer",
        "drive": {"torque_nm": 251, "speed_rpm": 1660},
        "layout": {"ratio": 2.21, "output_shaft": "hollow"},
        "service": {"life_h": 40000, "application_factor": 1},
        "joints": {"kind": "spline"},
    }
    result = gearbridge.check(gearbridge.size(gearbridge.load_requirements(requirements)))
    assert overlaps(result) == []
    assert len(part(result, "shaft_2_left_bearing_cover").decompose()) == 1
