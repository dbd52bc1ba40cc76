"""The data of a bearing, and the shipped catalogue."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, Literal

from sizing.base.errors import ChoiceError, InputError, Note, warn
from sizing.base.parameters import Param, describe
from sizing.base.text import folded
from sizing.library.designations import keeps_ratings, parts_of, plain_designation, speed_share
from sizing.library.shipped import shipped_text
from sizing.reading.validation import parse

MAX_BEARINGS = 5000
BearingType = Literal[
    "deep_groove_ball",
    "angular_contact_ball",
    "four_point_ball",
    "cylindrical_roller",
    "tapered_roller",
    "spherical_roller",
    "needle_cage",
    "needle_roller",  # with a drawn cup or machined rings
]
_NEEDS = {"tapered_roller": ("e", "Y", "Y0"), "spherical_roller": ("e", "Y", "Y2", "Y0")}


@dataclass(frozen=True)
class BearingData:
    """One row of a catalogue."""

    designation: Annotated[str, Param("Designation")]
    type: Annotated[BearingType, Param("Type")]
    bore_mm: Annotated[float, Param("Bore", "mm", "d", 3, 1000)]
    outside_mm: Annotated[float, Param("Outside diameter", "mm", "D", 5, 2000)]
    width_mm: Annotated[float, Param("Width", "mm", "B", 2, 600, "The total width of a tapered bearing.")]
    C_kN: Annotated[float, Param("Dynamic load rating", "kN", "C", 0.05, 30_000)]
    C0_kN: Annotated[float, Param("Static load rating", "kN", "C_0", 0.02, 60_000)]
    Pu_kN: Annotated[float, Param("Fatigue load limit", "kN", "P_u", 0.0005, 5000)]
    limiting_rpm: Annotated[float, Param("Limiting speed", "rpm", "n_lim", 10, 500_000)]
    reference_rpm: Annotated[float | None, Param("Reference speed", "rpm", "n_ref", 10, 500_000)] = None
    series: Annotated[str | None, Param("Series")] = None
    mass_kg: Annotated[float | None, Param("Mass", "kg", "m", 0.0001, 10_000)] = None
    f0: Annotated[float | None, Param("Calculation factor", "", "f_0", 5, 25, "Deep groove. Left out: 12.")] = None
    kr: Annotated[float | None, Param("Minimum load factor", "", "k_r", 0.001, 1)] = None
    e: Annotated[float | None, Param("Limit of Fa/Fr", "", "e", 0.05, 2, "Tapered and spherical.")] = None
    Y: Annotated[float | None, Param("Axial load factor", "", "Y", 0.2, 10, "Tapered and spherical.")] = None
    Y2: Annotated[float | None, Param("Axial load factor above e", "", "Y_2", 0.2, 10, "Spherical.")] = None
    Y0: Annotated[float | None, Param("Static axial load factor", "", "Y_0", 0.1, 10, "Tapered and spherical.")] = None
    load_centre_mm: Annotated[
        float | None, Param("Load centre from the outer face", "mm", "a", 0, 1000, "Left out: mid width.")
    ] = None
    chamfer_mm: Annotated[float | None, Param("Chamfer", "mm", "r", 0.05, 20)] = None
    shoulder_min_mm: Annotated[float | None, Param("Least shoulder diameter", "mm", "d_a", 3, 1200)] = None

    def __post_init__(self) -> None:
        if self.outside_mm < self.bore_mm + 2:
            raise ChoiceError("outside_mm", "it must be at least 2 mm above the bore. Check the two values.")
        for key in _NEEDS.get(self.type, ()):
            if getattr(self, key) is None:
                raise ChoiceError(key, f"missing. A {self.type} bearing needs it: copy it from the maker's table.")
        if self.chamfer > min(self.section, self.width_mm) / 4:
            raise ChoiceError("chamfer_mm", "it is over a quarter of the bearing's section. Check the value.")
        if self.shoulder_min_mm and not self.bore_mm + 2 * self.chamfer < self.shoulder < self.outside_mm:
            raise ChoiceError("shoulder_min_mm", "it must lie above the chamfer and below the outside diameter.")

    @property
    def section(self) -> float:
        """Radial height."""
        return (self.outside_mm - self.bore_mm) / 2

    @property
    def chamfer(self) -> float:
        return self.chamfer_mm or round(min(self.section, self.width_mm) / 16, 1) or 0.1

    @property
    def shoulder(self) -> float:
        return self.shoulder_min_mm or self.bore_mm + 0.45 * self.section

    @property
    def ribs(self) -> int:
        """In how many directions the bearing takes thrust."""
        if self.type == "cylindrical_roller":
            return {"nup": 2, "nj": 1}.get(re.sub(r"[^a-z].*", "", folded(self.designation)), 0)
        return {"needle_cage": 0, "needle_roller": 0, "tapered_roller": 1, "angular_contact_ball": 1}.get(self.type, 2)

    @property
    def load_centre(self) -> float:
        """Where the support acts, from the outer face. One-way bearings are mounted face to face."""
        return self.load_centre_mm if self.ribs == 1 and self.load_centre_mm else self.width_mm / 2


def fatigue_load_limit(C0: float, pitch_diameter_mm: float, ball: bool) -> float:
    """C_u by the simplified method of ISO 281 Annex B, in the unit of C0."""
    divisor, exponent = (22, 0.5) if ball else (8.2, 0.3)
    return C0 / divisor * min(1, 100 / pitch_diameter_mm) ** exponent


def parse_bearings(rows: dict[str, dict[str, Any]], source: object) -> tuple[BearingData, ...]:
    """Check rows, given by the place where each stands."""
    if not 0 < len(rows) <= MAX_BEARINGS:
        raise InputError(f"{source}: it has {len(rows)} bearings. List 1 to {MAX_BEARINGS}.")
    bearings: dict[str, BearingData] = {}
    problems = []
    for place, row in rows.items():
        try:
            bearing = parse(BearingData, row, f"{place}, ".__add__)
            if bearings.setdefault(folded(bearing.designation), bearing) != bearing:
                problems.append(f"{place}: {bearing.designation} is listed twice, with other values. Remove one.")
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems[:20]))
    return tuple(bearings.values())


@cache
def shipped_bearings() -> tuple[BearingData, ...]:
    """Read without the checks of a user's catalogue, which a test puts them through."""
    types = {f.key: f.scalar for f in describe(BearingData)}
    rows = csv.DictReader(io.StringIO(shipped_text("bearings.csv")))
    return tuple(
        BearingData(**{key: types[key](cell) for key, cell in row.items() if cell and key in types}) for row in rows
    )


def inner_ring_width(bearing: BearingData) -> float:
    """The catalogue has only the whole width of a tapered bearing.

    In the series 302, 303, 313, 322 and 323 its inner ring is as wide as a straight bearing of the same diameters.
    """
    if bearing.type != "tapered_roller":
        return bearing.width_mm
    straight = (b for b in shipped_bearings() if b.type in ("deep_groove_ball", "cylindrical_roller"))
    widths = (b.width_mm for b in straight if (b.bore_mm, b.outside_mm) == (bearing.bore_mm, bearing.outside_mm))
    return max((B for B in widths if 0.85 * bearing.width_mm <= B <= bearing.width_mm), default=bearing.width_mm)


@cache
def _shipped_by_name() -> dict[str, BearingData]:
    """By full designation, and by the number without the maker's suffix. NJ and NUP share the ratings of NU."""
    bearings = list(shipped_bearings())
    for form in ("NJ", "NUP"):
        plain = (b for b in shipped_bearings() if b.designation.startswith("NU "))
        bearings += [replace(b, designation=form + b.designation[2:]) for b in plain]
    short = {folded(re.sub(r"(?<=\d) .*", "", b.designation)): b for b in bearings}
    return short | {folded(b.designation): b for b in bearings}


def _among(designation: str, same_number: Sequence[BearingData]) -> BearingData | None:
    """A listed bearing with other suffixes, if they leave its sizes and its load ratings as they are."""
    suffixes = parts_of(designation)[1]
    listed = min(same_number, key=lambda bearing: len(bearing.designation), default=None)
    if listed is None or not keeps_ratings(suffixes, listed.type):
        return None
    share = min(1.0, speed_share(suffixes) / speed_share(parts_of(listed.designation)[1]))
    speed = round(share * listed.limiting_rpm)
    slower = f", with a limiting speed of {speed} rpm as it is closed" if share < 1 else ""
    warn(f"{designation} is rated as {listed.designation}{slower}. Confirm it against its maker's data.", Note)
    return replace(listed, designation=designation, limiting_rpm=speed)


def find_bearing(designation: str, own: Sequence[BearingData] = (), parameter: str = "designation") -> BearingData:
    """A bearing by its designation. Users' own come before the shipped ones."""
    wanted = folded(designation)
    if not own and wanted in _shipped_by_name():
        return _shipped_by_name()[wanted]
    designation = plain_designation(designation)
    for name in dict.fromkeys((wanted, folded(designation))):
        if found := next((b for b in own if folded(b.designation) == name), None):
            return found
    shipped = _shipped_by_name().get(folded(designation))
    number = parts_of(designation)[0]
    ours, theirs = [b for b in own if parts_of(b.designation)[0] == number], _shipped_by_name().get(number)
    if found := _among(designation, ours):
        return found
    if found := shipped or (theirs and _among(designation, [theirs])):
        if own and found.type == "needle_cage" and all(bearing.type != found.type for bearing in own):
            warn("Your own catalogue has no needle cages, so the shipped ones are used.")
        elif own:
            warn(f"{designation} is not in your own catalogue, so it is rated with the shipped data.")
        return found
    if near := ours or ([theirs] if theirs else []):
        remedy = f"It has {near[0].designation}, but these suffixes may mean other sizes or ratings. Use that, or"
    else:
        remedy = "Check its number, or"
    raise ChoiceError(parameter, f"no bearing {designation!r} in the catalogue. {remedy} list it in a catalogue_file.")
