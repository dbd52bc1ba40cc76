"""Housed gearboxes for the tests, and measurements on the meshes of their parts."""

import tomllib
from functools import cache
from itertools import combinations

import numpy as np

import gearbridge
from sizing.housing.facets import faceted
from sizing.housing.solids import disc, tube

ENTERED = """
kind = "custom"
drive = { power_kw = 4, speed_rpm = 1460 }
service = { life_h = 5000 }

[shaft]
shaft_1 = { start_mm = -90, steps_mm = [[50, 24], [36, 28], [21, 30], [118, 36], [16, 30]] }
shaft_2 = { start_mm = -2, steps_mm = [[21, 35], [13, 38], [34, 42], [8, 50], [61, 44], [19, 35]] }
shaft_3 = { start_mm = -2, steps_mm = [[19, 45], [60, 58], [50, 54], [34, 50], [40, 48], [90, 45]] }

[end]
input_end = { shaft = "shaft_1", x_mm = -65 }
output_end = { shaft = "shaft_3", x_mm = 246 }

[mesh.stage_1]
driver = "stage_1_pinion"
driven = "stage_1_wheel"
normal_module_mm = 2
helix_angle_deg = 12
driver_hand = "right"
centre_distance_mm = 105

[mesh.stage_2]
driver = "stage_2_pinion"
driven = "stage_2_wheel"
normal_module_mm = 2.5
helix_angle_deg = 10
driver_hand = "left"
centre_distance_mm = 125

[gear]
stage_1_pinion = { shaft = "shaft_1", x_mm = 49, teeth = 22, face_width_mm = 36, profile_shift = 0.3, joint = "cut" }
stage_1_wheel = { shaft = "shaft_2", x_mm = 49, teeth = 80, face_width_mm = 34, joint = "key" }
stage_2_pinion = { shaft = "shaft_2", x_mm = 102, teeth = 21, face_width_mm = 50, profile_shift = 0.3, joint = "cut" }
stage_2_wheel = { shaft = "shaft_3", x_mm = 102, teeth = 77, face_width_mm = 50, joint = "key" }

[bearing]
shaft_1_left_bearing = { shaft = "shaft_1", x_mm = 9, designation = "6206", holds = "both" }
shaft_1_right_bearing = { shaft = "shaft_1", x_mm = 143, designation = "6206", holds = "none" }
shaft_2_left_bearing = { shaft = "shaft_2", x_mm = 9.875, designation = "30207", holds = "left" }
shaft_2_right_bearing = { shaft = "shaft_2", x_mm = 144.125, designation = "30207", holds = "right" }
shaft_3_left_bearing = { shaft = "shaft_3", x_mm = 7.5, designation = "NU 209", holds = "none" }
shaft_3_right_bearing = { shaft = "shaft_3", x_mm = 147, designation = "6210", holds = "both" }
"""
_NOISE_MM = 0.12  # the mean thickness of what two polygons that stand for one circle share


def entered(directions=(0, 0), **tables):
    """The content of a two-stage gearbox with a housing. A table that is given is merged into it."""
    content = tomllib.loads(ENTERED) | {"housing": {"kind": "cast"}}
    for mesh, direction in zip(content["mesh"].values(), directions, strict=True):
        mesh["direction_deg"] = direction
    for name, table in tables.items():
        old = content.setdefault(name, {})
        old |= {key: old[key] | value if isinstance(old.get(key), dict) else value for key, value in table.items()}
    return content


def rated(content):
    return gearbridge.check(gearbridge.size(gearbridge.load_requirements(content)))


@cache
def housed(*directions):
    return rated(entered(directions or (0, 0)))


def failed(result):
    return {(check.element, check.check): check for check in result.checks if not check.passed}


def overlaps(result):
    """The pairs of standing parts that share material, and those that a turning part runs into."""
    solids = {part.name: faceted(part.solid) for part in result.housing_parts}
    boxes = {name: np.array(solid.bounding_box()) for name, solid in solids.items()}
    pairs = [(a, b) for a, b in combinations(solids, 2)]
    standing = list(solids)
    for number, sweep in enumerate(result.housing.casing.sweeps):
        name = f"{sweep.part.name} {number}"
        solids[name] = faceted(disc(sweep.axis, sweep.radius, sweep.start, sweep.end))
        boxes[name] = np.array(solids[name].bounding_box())
        pairs += [(name, other) for other in standing]
    near = (p for p in pairs if (boxes[p[0]][:3] < boxes[p[1]][3:]).all() and (boxes[p[1]][:3] < boxes[p[0]][3:]).all())
    shared = ((pair, (solids[pair[0]] ^ solids[pair[1]]).decompose()) for pair in near)
    return [
        pair
        for pair, pieces in shared
        if any(piece.volume() > max(0.5, _NOISE_MM * piece.surface_area() / 2) for piece in pieces)
    ]


def filled(result, axis, inside, outside, start, end):
    """The share of a ring that is taken up by standing parts."""
    probe = faceted(tube(axis, inside, outside, start, end))
    return sum((probe ^ faceted(part.solid)).volume() for part in result.housing_parts) / probe.volume()


def assert_its_case_holds_it(result):
    parts = {part.name: faceted(part.solid) for part in result.housing_parts}
    assert overlaps(result) == []
    assert sum(part.kind == "seal" for part in result.housing_parts) == 3
    for name, way in (("clutch_housing", 1), ("gear_case", -1)):
        assert sum(piece.volume() > 1 for piece in parts[name].decompose()) == 1
        for gear in result.content["gears"]:
            (x, y, z), half = gear["centre_mm"], gear["face_width_mm"] / 2
            path = disc(complex(y, z), gear["tip_diameter_mm"] / 2, x - way * half, x + way * 1000)
            assert (faceted(path) ^ parts[name]).volume() < 1
    clutch = result.clutch.cover
    assert all((faceted(disc(0j, clutch.radius, clutch.start, clutch.end)) ^ p).is_empty() for p in parts.values())
    for rail in result.rails:
        for end in rail.ends:
            assert filled(result, rail.axis, rail.diameter / 2 + 0.2, rail.diameter / 2 + 2, end - 1, end + 1) > 0.95
    for fork in result.forks:
        assert all((faceted(fork.solid) ^ part).volume() < 15 for part in parts.values())
