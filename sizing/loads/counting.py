"""The three ways to count a log: by time in classes (A), by rainflow (B), and as one tooth feels it (C)."""

from collections.abc import Iterator
from itertools import chain

import numpy as np
import rainflow

from sizing.base.arrays import Floats

_TORQUE_CLASSES, _SPEED_CLASSES = 24, 4
_CHUNK = 100_000
_FEW_TURNS = 1000


def _classes(values: Floats, count: int) -> Floats:
    low, high = values.min(), values.max()
    return np.minimum((values - low) * (count / max(high - low, 1e-300)), count - 1).astype(np.int32)


def _largest(values: Floats, index: Floats) -> Floats:
    largest = np.zeros(index.max() + 1)
    np.maximum.at(largest, index, values)
    return largest


def time_classes(torque: Floats, speed: Floats, weight: Floats) -> Floats:
    """Type A. Rows of torque, speed and time: the largest torque in each class, and its mean speed."""
    size, speed = abs(torque), abs(speed)
    index = (_classes(size, _TORQUE_CLASSES) * _SPEED_CLASSES + _classes(speed, _SPEED_CLASSES)) * 2 + (torque < 0)
    time, turns = np.bincount(index, weight), np.bincount(index, weight * speed)
    used = np.flatnonzero(np.bincount(index))
    rows = np.array(
        [_largest(size, index)[used] * (1 - 2 * (used % 2)), turns[used] / np.maximum(time[used], 1e-300), time[used]]
    )
    return rows.T[np.argsort(-rows[0], kind="stable")]


def _inner_cycles(turns: Floats) -> tuple[Floats, list[Floats]]:
    """What remains of the turning points, and the whole cycles that were taken out of them.

    A swing that lies within both its neighbours is a cycle whatever else happens, so a long log loses most of its
    points in a few passes over all of them at once.
    """
    cycles = []
    while len(turns) > _FEW_TURNS:
        span = abs(np.diff(turns))
        first = 1 + np.flatnonzero((span[1:-1] < span[:-2]) & (span[1:-1] <= span[2:]))
        if len(first) < len(turns) // 50:
            break
        cycles.append(np.column_stack([span[first], (turns[first] + turns[first + 1]) / 2, np.ones(len(first))]))
        kept = np.ones(len(turns), bool)
        kept[first] = kept[first + 1] = False
        turns = turns[kept]
    return turns, cycles


def rainflow_cycles(series: Floats) -> Floats:
    """Type B, to ASTM E1049. Rows of range, mean and count, which is a half or one."""
    series = series[np.append(True, series[1:] != series[:-1])]
    if len(series) < 2:
        return np.empty((0, 3))
    rising = series[1:] > series[:-1]
    turns, inner = _inner_cycles(series[np.concatenate([[True], rising[1:] != rising[:-1], [True]])])
    del series, rising
    pieces = (turns[i : i + _CHUNK].tolist() for i in range(0, len(turns), _CHUNK))
    points = chain(chain.from_iterable(pieces), [turns[-1]])  # the library needs three points, and skips a repeat
    outer = np.fromiter((cycle[:3] for cycle in rainflow.extract_cycles(points)), np.dtype((float, 3)))
    return np.concatenate([*inner, outer])


def merged(cycles: Floats, range_classes: int, mean_classes: int) -> Floats:
    """Equal rows become one. If too many remain, each class gets the largest range and the average mean of its rows."""
    if len(cycles) <= 8 * range_classes * mean_classes:
        distinct, index = np.unique(cycles[:, :2], axis=0, return_inverse=True)
        if len(distinct) <= range_classes * mean_classes:
            return np.column_stack([distinct, np.bincount(index.ravel(), cycles[:, 2])])
    span, mean, count = cycles.T
    index = _classes(span, range_classes) * mean_classes + _classes(mean, mean_classes)
    total = np.bincount(index, count)
    used = total > 0
    return np.column_stack(
        [_largest(span, index)[used], np.bincount(index, count * mean)[used] / total[used], total[used]]
    )


def tooth_reversals(torque: Floats, turns: Floats, every: float) -> Floats:
    """Type C, for a tooth that is loaded once in `every` turns of the measured shaft. `turns` is counted up.

    Rows of range, mean and count of the cycles that go from one flank to the other. As in Kissling (2023), each change
    of flank counts as a whole cycle, on top of the pulses.
    """
    felt = torque[(np.diff(np.floor(turns / every + 1e-6), prepend=0) > 0) & (torque != 0)]
    if not len(felt):
        return np.empty((0, 3))
    starts = np.flatnonzero(np.append(True, (felt[1:] < 0) != (felt[:-1] < 0)))
    return rainflow_cycles(np.maximum.reduceat(abs(felt), starts) * np.sign(felt[starts])) * (1, 1, 2)


def reversal_ladder(torque: Floats, steps: Floats) -> Iterator[tuple[float, Floats]]:
    """Type C for teeth that are loaded ever more rarely, by halves, until one feels no reversal.

    The ladder serves any ratios: a gear takes the rung whose tooth is loaded at least as often as its own.
    The first rung is a tooth that feels every sample. `steps` has the turns in each.
    """
    if not (torque.min() < 0 < torque.max() and steps.any()):
        return
    turns = np.cumsum(steps)
    yield 0.0, tooth_reversals(torque, np.cumsum(steps > 0), 1)
    every = 2.0 ** np.ceil(np.log2(np.median(steps[steps > 0])))
    while len(cycles := tooth_reversals(torque, turns, every)):
        yield float(every), cycles
        every *= 2
