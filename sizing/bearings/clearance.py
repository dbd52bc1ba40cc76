"""The radial clearance of a bearing as it is bought (ISO 5753-1), and the tolerances of its rings (ISO 492), in mm."""

import math
from typing import Literal, NamedTuple

from sizing.library.catalogue import BearingData
from sizing.library.shipped import shipped_table

ClearanceClass = Literal["CN", "C3", "C4", "C5"]
_TABLE_OF = {
    "deep_groove_ball": "ball",
    "four_point_ball": "ball",
    "cylindrical_roller": "cylindrical",
    "needle_roller": "cylindrical",
    "spherical_roller": "spherical",
}


class Toleranced(NamedTuple):
    """A size with independent tolerances."""

    mean: float
    either_way: float

    @classmethod
    def between(cls, least: float, most: float) -> "Toleranced":
        return cls((least + most) / 2, (most - least) / 2)

    def plus(self, other: "Toleranced", factor: float = 1.0) -> "Toleranced":
        """The means add up, and the tolerances add as the root of their squares."""
        return Toleranced(self.mean + factor * other.mean, math.hypot(self.either_way, factor * other.either_way))

    @property
    def least(self) -> float:
        return self.mean - self.either_way

    @property
    def most(self) -> float:
        return self.mean + self.either_way


def _row(table: str, size: float) -> dict[str, float]:
    """Beyond the table, its last."""
    rows = shipped_table(table)
    return next((row for row in rows if size <= row["up_to_mm"]), rows[-1])


def has_clearance_class(b: BearingData) -> bool:
    """The play of the others comes from their setting, or from the raceways that they are given."""
    return b.type in _TABLE_OF


def clearance_as_bought(b: BearingData, of_class: ClearanceClass) -> Toleranced:
    row = _row(f"iso5753_{_TABLE_OF[b.type]}_clearances.csv", b.bore_mm)
    return Toleranced.between(row[f"{of_class}_min_um"] / 1000, row[f"{of_class}_max_um"] / 1000)


def bore_deviation(b: BearingData) -> Toleranced:
    """Of the tolerance class Normal."""
    return Toleranced.between(-_row("iso492_ring_tolerances.csv", b.bore_mm)["bore_um"] / 1000, 0)


def outside_deviation(b: BearingData) -> Toleranced:
    return Toleranced.between(-_row("iso492_ring_tolerances.csv", b.outside_mm)["outside_um"] / 1000, 0)
