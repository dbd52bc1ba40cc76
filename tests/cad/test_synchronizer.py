"""A synchronizer's solids do what they are there for."""

import math
from dataclasses import replace
from itertools import combinations

import pytest
from manifold3d import Manifold

import gearbridge
from cad.assembly import shaft_location, shape_of
from sizing.arrangement.shapes import Part
from sizing.arrangement.slices import slices_of
from sizing.housing.facets import faceted
from tests.custom import content_of, rated
from tests.helpers import manifold

SLIVER_MM = 0.012


@pytest.fixture(scope="module")
def box():
    return rated(content_of("two_speeds"))


@pytest.fixture(scope="module")
def names(box):
    hub = box.design.by_name[box.rails[0].synchronizer]
    return hub.name, hub.gears[0], -box.arrangement.seats[hub.gears[0]].towards


@pytest.fixture(scope="module")
def solids(box, names):
    """In the frame of their shaft, whose axis is Z."""
    hub, gear, _ = names
    wanted = {word: f"{hub}_{word}" for word in ("hub", "sleeve", "strut_1", "ball_1", "spring_1", "fork")}
    wanted |= {"gear": gear, "ring": f"{gear}_blocker_ring"}
    parts, back = {p.name: p for p in box.in_gear(None)}, shaft_location(box.rails[0].centre).inverse
    return {
        word: manifold(shape_of(part) if isinstance(part := parts[name], Part) else shape_of(part).moved(back))
        for word, name in wanted.items()
    }


def meet(one, other):
    """Flanks that only touch share slivers, as thin as their facets stray."""
    pieces = (piece for piece in (one ^ other).decompose() if piece.volume() > 1e-3)
    return any(2 * piece.volume() / piece.surface_area() > SLIVER_MM for piece in pieces)


def test_nothing_overlaps_in_neutral(solids):
    assert not [(a, b) for a, b in combinations(solids, 2) if meet(solids[a], solids[b])]


def test_the_ball_holds_the_sleeve_and_the_strut_reaches_the_lug(solids, names):
    assert solids["ball_1"].min_gap(solids["sleeve"], 1) < 0.05
    assert (solids["ball_1"] ^ solids["sleeve"].translate([0, 0, 1.2])).volume() > 0.2
    assert [meet(solids["strut_1"].translate([0, 0, names[2] * x]), solids["ring"]) for x in (0.4, 0.6)] == [
        False,
        True,
    ]


def test_the_blocker_ring_turns_a_quarter_pitch_and_then_blocks(box, solids, names):
    pitch, travel = 360 / box.synchronizers[names[0]].teeth, box.synchronizers[names[0]].travel_mm
    turned = [solids["ring"].rotate([0, 0, share * pitch]) for share in (0.23, 0.3)]
    assert [meet(ring, solids["hub"]) for ring in turned] == [False, True]
    assert meet(turned[0], solids["sleeve"].translate([0, 0, names[2] * travel / 3]))


def test_the_sleeve_stops_at_the_end_of_its_travel(box, solids, names):
    travel = box.synchronizers[names[0]].travel_mm
    at, beyond = (solids["sleeve"].translate([0, 0, names[2] * (travel + more)]) for more in (0, 0.2))
    assert not any(meet(at, solids[word]) for word in ("gear", "ring", "hub", "strut_1"))
    assert meet(beyond, solids["gear"])


def test_the_dogs_taper_by_four_degrees(box, solids, names):
    sizes, (hub, _, side) = box.arrangement.seats[names[1]].clutch, names
    radius, face = sizes.teeth.pitch_diameter_mm / 2, box.arrangement.seats[hub].face(side)
    outer, inner = (Manifold.cylinder(1, r, r, 720).slice(0.5) for r in (radius + 0.1, radius - 0.1))
    front, back = (
        (solids["gear"].slice(face + side * (sizes.dogs_end - x)) ^ (outer - inner)).area() / 0.2 / sizes.teeth.teeth
        for x in (2.2, 0.2)
    )
    assert math.degrees(math.atan((front - back) / 2 / 2)) == pytest.approx(4, abs=0.3)


def test_engaging_moves_sleeve_fork_and_rail_together(transaxle):
    neutral, second = ({part.name: part for part in transaxle.in_gear(gear)} for gear in (None, "2"))
    shift = second["synchronizer_1_2_sleeve"].datum - neutral["synchronizer_1_2_sleeve"].datum
    moved = {
        part.name: faceted(second[part.name].solid).bounding_box()[0] - faceted(part.solid).bounding_box()[0]
        for part in transaxle.forks
    }
    assert abs(shift) == pytest.approx(transaxle.synchronizers["synchronizer_1_2"].travel_mm)
    assert moved == pytest.approx({name: shift * name.startswith("synchronizer_1_2") for name in moved})
    assert (
        second["synchronizer_1_2_ball_1"].pieces[0].pitch_radius
        < neutral["synchronizer_1_2_ball_1"].pieces[0].pitch_radius
    )


def test_the_forks_and_rails_clear_all_that_turns_and_each_other(transaxle):
    sweeps = [
        Manifold.cylinder(s.end - s.start, s.radius, s.radius, 48)
        .rotate([0, 90, 0])
        .translate([s.start, a.real, a.imag])
        for part in transaxle.parts
        if part.kind in ("gear", "shaft", "bearing")
        for a in [transaxle.arrangement.train.axes[part.shaft]]
        for s in slices_of(part)
    ]
    forks = [(part.synchronizer, faceted(part.solid)) for part in transaxle.forks]
    assert min(fork.min_gap(sweep, 3) for _, fork in forks for sweep in sweeps) >= 2
    assert min(a.min_gap(b, 3) for (one, a), (other, b) in combinations(forks, 2) if one != other) >= 2


def test_a_rail_behind_the_other_shaft_fails_its_check(box, names):
    hub, axes = box.design.by_name[names[0]], box.arrangement.train.axes
    towards = sum(axes.values()) - 2 * box.rails[0].centre
    aimed = replace(hub, rail_direction_deg=math.degrees(math.atan2(towards.imag, towards.real)))
    assert box.rails[0].check.passed
    assert not gearbridge.check(box.design.with_elements(aimed)).rails[0].check.passed


def test_the_ball_clears_its_strut_where_there_is_only_one_gear(transaxle):
    parts = {part.name: part for part in transaxle.parts}
    strut, ball = (manifold(shape_of(parts[f"synchronizer_reverse_{word}_1"])) for word in ("strut", "ball"))
    assert 0 < strut.min_gap(ball, 1) < 0.2
