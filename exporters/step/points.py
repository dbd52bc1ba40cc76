"""Numbers as STEP text, and each point and direction of a part once."""

import re

import numpy as np

from sizing.base.arrays import Floats

_POINT_DECIMALS, _DECIMALS = 8, 12  # a reader takes points that are 1e-7 mm apart for two
_POWER_OF_TEN = re.compile(r"(?<=\d)e(?=[-+]\d)")
_WITHOUT_POINT = re.compile(r"(?<![\d.])(\d)E(?=[-+]\d)")


def _as_reals(text: str) -> str:
    """Python's 1e-05 is 1.E-05 in ISO 10303-21."""
    return _WITHOUT_POINT.sub(r"\1.E", _POWER_OF_TEN.sub("E", text)) if "e" in text else text


def reals(*numbers: float) -> str:
    return _as_reals(",".join(repr(round(float(number), _DECIMALS) + 0.0) for number in numbers))


def _distinct(rows: Floats) -> tuple[Floats, Floats]:
    """The rows that differ, and for each row its number among those."""
    order = np.lexsort(rows.T)
    is_new = np.append(True, (rows[order[1:]] != rows[order[:-1]]).any(axis=1))
    numbers = np.empty(len(rows), np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return rows[order[is_new]], numbers


def shared(rows: Floats, first_number: int) -> tuple[list[int], str]:
    """The entity number of each row, and those entities. A row is x, y, z and 1 for a point or 0 for a direction."""
    numbers, text = np.empty(len(rows), np.int64), ""
    for weight, entity, decimals in ((0, "DIRECTION", _DECIMALS), (1, "CARTESIAN_POINT", _POINT_DECIMALS)):
        chosen = rows[:, 3] == weight
        distinct, among = _distinct(rows[chosen, :3].round(decimals) + 0.0)
        numbers[chosen] = first_number + among
        values, which = np.unique(distinct, return_inverse=True)
        written = np.array(_as_reals(" ".join(map(repr, values.tolist()))).split(), object)
        table = np.column_stack([np.arange(len(distinct)) + first_number, written[which.reshape(-1, 3)]])
        text += f"#%d={entity}('',(%s,%s,%s));\n" * len(table) % tuple(table.ravel().tolist())
        first_number += len(distinct)
    return numbers.tolist(), text
