"""Fits of ISO 286, on a hole basis such as H7/s6 or a shaft basis such as R8/h7. Deviations are in um."""

import re
from functools import lru_cache
from string import ascii_letters

from sizing.base.errors import ChoiceError
from sizing.library.shipped import shipped_table

_LETTERS = ("h", "n", "p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
_USUAL_LETTERS = ("p", "r", "s", "t", "u", "x", "z", "za", "zb", "zc")
# In the order of trial: the usual grades first, each from the lightest fit to the heaviest
PRESS_FITS = tuple(f"H{hole}/{letter}{hole - 1}" for hole in (7, 6) for letter in _USUAL_LETTERS)
_FIRST_RANGE_MM = 3  # up to which a hole mirrors its shaft in every grade


def _row(table: str, diameter: float) -> dict[str, float]:
    return next((row for row in shipped_table(table) if row["over_mm"] < diameter <= row["up_to_mm"]), {})


def standard_tolerance(grade: int, diameter: float) -> float:
    return _row("iso286_it_grades.csv", diameter)[f"IT{grade}_um"]


def shaft_deviations(letter: str, grade: int, diameter: float) -> tuple[float, float]:
    """ei and es. Raises KeyError where ISO 286 has no such shaft."""
    IT = standard_tolerance(grade, diameter)
    ei = -IT if letter == "h" else _row("iso286_shaft_deviations.csv", diameter)[f"{letter}_ei_um"]
    return ei, ei + IT


def hole_deviations(letter: str, grade: int, diameter: float) -> tuple[float, float]:
    """EI and ES = -ei + delta, from the shaft of the same letter. Raises KeyError where ISO 286 has no such hole.

    delta = IT(n) - IT(n - 1) up to grade 8 for M and N, and up to grade 7 for P to ZC. A coarser N has ES = 0.
    """
    IT = standard_tolerance(grade, diameter)
    if letter == "h":
        return 0, IT
    ES = -shaft_deviations(letter, grade, diameter)[0]
    if diameter > _FIRST_RANGE_MM:
        if grade <= (8 if letter in ("m", "n") else 7):
            ES += IT - standard_tolerance(grade - 1, diameter)
        elif letter == "n":
            ES = 0
    return ES - IT, ES


def zone_deviations(zone: str, size: float) -> tuple[float, float]:
    """The lower and upper deviation of a shaft such as k5 or a hole such as G6. Raises KeyError if there is none."""
    letters, grade = zone.rstrip("0123456789"), int(zone.lstrip(ascii_letters))
    letter, IT = letters.lower(), standard_tolerance(grade, size)
    if letter == "js":
        return -IT / 2, IT / 2
    if letter in ("a", "b", "c", "d", "e", "f", "g", "h"):
        es = _row("iso286_shaft_deviations.csv", size)[f"{letter}_es_um"]
        return (es - IT, es) if letters == letter else (-es, IT - es)
    if letters == "k":
        ei = _row("iso286_shaft_deviations.csv", size)["k4_to_k7_ei_um"] if 4 <= grade <= 7 else 0
        return ei, ei + IT
    return (shaft_deviations if letters == letter else hole_deviations)(letter, grade, size)


@lru_cache(maxsize=8192)
def interference(fit: str, diameter: float, parameter: str = "fit") -> tuple[float, float]:
    """The least and the greatest interference on the diameter. Santagata (2018) eq. 7.45 has the radius."""
    match = re.fullmatch(r"([a-z]{1,2})([5-9])\s*/?\s*([a-z]{1,2})([4-9])", fit.lower())
    if not match or not {match[1], match[3]} <= set(_LETTERS) or match[1] == match[3] == "h":
        raise ChoiceError(
            parameter,
            f"{fit!r} is no press fit. Use H5 to H9 with a shaft from n to zc, as in H7/s6, or a hole from N to ZC "
            "with a shaft h4 to h9, as in S7/h6.",
        )
    try:
        EI, ES = hole_deviations(match[1], int(match[2]), diameter)
        ei, es = shaft_deviations(match[3], int(match[4]), diameter)
    except KeyError:
        raise ChoiceError(
            parameter, f"ISO 286 has no {fit} at {diameter:g} mm. Use another letter, such as s or u."
        ) from None
    return ei - ES, es - EI
