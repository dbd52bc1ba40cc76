"""The mesh of a turned body and its teeth, straight from their outlines: loops of points, and bands between them.

`sag` is the farthest that a facet may lie from the true surface. Where that is curved both ways, the chords of a
loop and the steps from one loop to the next share it.
"""

import math
from functools import lru_cache
from itertools import count, groupby, pairwise
from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from cad.stations import is_flat, is_internal, stations_of, to_middles
from cad.triangles import TURN, Triangles
from sizing.arrangement.shapes import Body, Edge
from sizing.base.arrays import Floats
from sizing.gears.tooth_form import Arc, Curve, Form

_SAME_MM = 1e-7
_CHORDS_SHARES = (0.95, 0.7, 0.45, 0.25)  # of the sag
_SAMPLES = np.linspace(0, 1, 65)


class _Loop(NamedTuple):
    z: float
    points: Floats  # x + iy, anticlockwise
    bulges: Floats | float = 0.0  # how far the outline lies to the left of the chord from each point


def steps_of_arc(radius: float, angle: float, sag: float) -> int:
    """The fewest chords that stay within `sag` of it."""
    step = min(TURN, 2 * math.acos(max(1 - sag / radius, 0)))
    return max(1, math.ceil(abs(angle) / step - 1e-9))


def _divided(curve: Curve, sag: float) -> tuple[Floats, Floats]:
    """The ends of chords that stray about equally, and how far the curve bulges to the left of each."""
    fine = np.diff(curve(_SAMPLES))
    bends = np.abs(np.gradient(np.unwrap(np.angle(fine))))
    needs = np.cumsum([0, *np.maximum(np.sqrt(bends * np.abs(fine) / (8 * sag)), bends / TURN) + 1e-12])
    for steps in count(math.ceil(needs[-1])):
        t = np.interp(np.linspace(0, needs[-1], steps + 1), needs, _SAMPLES)
        ends, between = curve(t), curve(t[:-1, None] + np.diff(t)[:, None] * _SAMPLES[::8])
        chords = np.diff(ends)[:, None]
        strays = ((between - ends[:-1, None]) * chords.conj()).imag / np.abs(chords)
        if np.abs(strays).max() <= sag:
            break
    return ends, strays[:, 4]


@lru_cache(maxsize=256)
def _pitch_of(form: Form, sag: float, internal: bool, pointed: bool) -> tuple[Floats, Floats, Floats]:
    """The points of one pitch with the first of the next, the bulges, and the turn from each to its tooth's middle."""
    pieces, bulges, is_on_land = list[Floats](), list[Floats](), [False]
    for curve in form.curves():
        share = 1.0
        if pointed and isinstance(curve, Arc) and (curve.start < 0 < curve.end) == internal:
            share = (curve.end - curve.start) * form.teeth / math.tau  # between two points it widens to a whole pitch
        ends, strays = _divided(curve, sag * share**2)
        pieces.append(ends[1:] if pieces else ends)
        bulges.append(strays)
        is_on_land += [*[isinstance(curve, Arc)] * (len(strays) - 1), False]
    points, off_land = np.concatenate(pieces), np.flatnonzero(~np.array(is_on_land))
    inwards = to_middles(np.unwrap(np.angle(points))[off_land], form.teeth, internal)
    return points, np.concatenate(bulges), np.interp(np.arange(len(points)), off_land, inwards)


def _steps(points: Floats, turns: Floats, length: float, sag: float, chords_sag: float) -> int:
    """The fewest in which the points of a pitch may make these turns over a length.

    In one step a helix strays by r t^2 / 8, and the diagonal of a quadrilateral by a quarter of its chord's change.
    """
    moves, along = 1j * points * turns, np.diff(points) / np.abs(np.diff(points))
    first, second = ((ends / along).imag for ends in (moves[:-1], moves[1:]))  # across each chord
    twist = (np.abs(second - first) / 4 / np.hypot(1, np.minimum(abs(first), abs(second)) / length)).max()
    helix = (np.abs(points) * turns**2).max() / 8
    return next(n for n in count(1) if twist / n + helix / n**2 <= sag and helix / n**2 <= sag - chords_sag)


def _pitches_along(edge: Edge, sag: float, chords_sag: float) -> list[_Loop]:
    """One pitch of each loop, with z rising."""
    assert edge.teeth
    stations = np.array(stations_of(edge))
    points, bulges, inwards = _pitch_of(edge.teeth.form, chords_sag, is_internal(edge), any(edge.teeth.points))
    levels = [stations[0]]
    for low, high in pairwise(stations):
        length, turn, thinning = high - low
        steps = _steps(points, turn + thinning * inwards, length, sag, chords_sag)
        levels += list(np.linspace(low, high, steps + 1)[1:])
    return [_Loop(z, (points * np.exp(1j * (turn + thin * inwards)))[:-1], bulges) for z, turn, thin in levels]


def _toothed_loops(edge: Edge, sag: float) -> list[_Loop]:
    """Shorter chords allow longer steps, so the fewest facets are found by trial."""
    assert edge.teeth
    teeth, trials = edge.teeth.form.teeth, (_pitches_along(edge, sag, share * sag) for share in _CHORDS_SHARES)
    pitches = min(trials, key=lambda loops: len(loops) * len(loops[0].points))
    all_round = np.exp(1j * math.tau * np.arange(teeth) / teeth)
    loops = [_Loop(z, np.outer(all_round, points).ravel(), np.tile(bulges, teeth)) for z, points, bulges in pitches]
    return loops if is_internal(edge) else loops[::-1]


def _profile(edge: Edge, sag: float) -> Floats:
    """Its points x + ir."""
    if edge.centre is None:
        return np.array([edge.start, edge.end])
    steps = steps_of_arc(abs(edge.start - edge.centre), edge.sweep, sag)
    return edge.centre + (edge.start - edge.centre) * np.exp(1j * edge.sweep * np.linspace(0, 1, steps + 1))


def _is_domed(edge: Edge) -> bool:
    """On the half of a torus that is nearer to the axis, chords round it and along it stray to opposite sides."""
    return edge.centre is not None and max(point.imag for point in edge.points()) > edge.centre.imag + _SAME_MM


def _runs(body: Body) -> list[list[Edge]]:
    """Its edges from one flat face to the next."""
    edges = body.edges()
    first = next((i for i, edge in enumerate(edges) if is_flat(edge)), 0)
    return [list(run) for flat, run in groupby(edges[first:] + edges[:first], is_flat) if not flat]


def _loops(run: list[Edge], sag: float) -> list[_Loop]:
    if run[0].teeth:
        return _toothed_loops(run[0], sag)
    sag = sag / 2 if any(map(_is_domed, run)) else sag
    profile = np.concatenate([[run[0].start], *(_profile(edge, sag)[1:] for edge in run)])
    if (radius := profile.imag.max()) < _SAME_MM:
        return [_Loop(at.real, np.zeros(0, complex)) for at in profile]
    steps = steps_of_arc(radius, math.tau, sag)
    circle = np.exp(1j * math.tau * np.arange(steps) / steps)
    return [_Loop(at.real, at.imag * circle) for at in profile]


def _band(loop: _Loop, following: _Loop, start: Floats, end: Floats) -> Floats:
    """Between two loops of as many points, which have these numbers.

    A twisted quadrilateral is folded towards the side on which the outline bulges, so that the two errors cancel.
    """
    onwards, beyond = np.roll(start, -1), np.roll(end, -1)
    before, after = (np.roll(points, -1) - points for points in (loop.points, following.points))
    one_way = np.column_stack([start, beyond, onwards, start, end, beyond])
    other_way = np.column_stack([start, end, onwards, onwards, end, beyond])
    return np.where(((after * before.conj()).imag * loop.bulges >= 0)[:, None], one_way, other_way).reshape(-1, 3)


def _flat(start: Floats, end: Floats, points: Floats) -> Floats:
    """Between two loops in one plane, of which the inner may be empty. It looks up if it runs outwards."""
    inner, outer = sorted((start, end), key=lambda loop: np.hypot(*points[loop, :2].T).max(initial=0))
    outlines = [outer, inner[::-1]] if len(inner) else [outer]
    corners = np.concatenate(outlines)[triangulate([points[outline, :2] for outline in outlines])]
    return corners if outer is end else corners[:, ::-1]


def turned_mesh(body: Body, sag: float) -> Triangles:
    """Of a whole body, without its slots and lugs."""
    runs = [_loops(run, sag) for run in _runs(body)]
    loops = [loop for run in runs for loop in run]
    points = np.concatenate([np.column_stack([w.real, w.imag, np.full(len(w), z)]) for z, w, _ in loops])
    numbers = iter(np.split(np.arange(len(points)), np.cumsum([len(loop.points) for loop in loops])))
    numbered = [[next(numbers) for _ in run] for run in runs]
    has_flats = any(map(is_flat, body.edges()))
    if not has_flats:  # its one run ends where it began
        numbered[0][-1] = numbered[0][0]
    corners = [
        _band(*two_loops, *their_numbers)
        for run, of_run in zip(runs, numbered, strict=True)
        for two_loops, their_numbers in zip(pairwise(run), pairwise(of_run), strict=True)
    ]
    if has_flats:
        corners += [_flat(run[-1], following[0], points) for run, following in pairwise([*numbered, numbered[0]])]
    return Triangles(points, np.concatenate(corners))
