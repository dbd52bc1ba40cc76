"""The standard tolerance grades IT5 to IT9 of ISO 286-1, for any size."""

from functools import cache

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.library.shipped import shipped_table

# Above 500 mm, up to each size. They are recalled, and agree with the standard's formula
_LARGE_GRADES_UM = {
    630: (32, 44, 70, 110, 175),
    800: (36, 50, 80, 125, 200),
    1000: (40, 56, 90, 140, 230),
    1250: (47, 66, 105, 165, 260),
    1600: (55, 78, 125, 195, 310),
    2000: (65, 92, 150, 230, 370),
    2500: (78, 110, 175, 280, 440),
    3150: (96, 135, 210, 330, 540),
}
LARGEST_SIZE_MM = max(_LARGE_GRADES_UM)


@cache
def _column(grade: int) -> tuple[Floats, Floats]:
    rows = {row["up_to_mm"]: row[f"IT{grade}_um"] for row in shipped_table("iso286_it_grades.csv")}
    rows |= {size: grades[grade - 5] for size, grades in _LARGE_GRADES_UM.items()}
    return np.array(list(rows)), np.array(list(rows.values())) / 1000


def grades_mm(grade: int, sizes: Real) -> Floats:
    """Beyond the standard, that of its last row."""
    up_to, tolerances = _column(grade)
    return tolerances[np.searchsorted(up_to[:-1], sizes)]


def grade_mm(grade: int, size: float) -> float:
    return float(grades_mm(grade, size))
