"""Where the axes lie. A position across them is the complex number y + iz, and angles go from Y towards Z."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from sizing.arrangement.racks import Rack
from sizing.base.errors import ChoiceError
from sizing.gears import geometry
from sizing.model.design import Design, Gear, Mesh, Shaft

_SAME_DISTANCE_MM = 0.01
_SAME_DIRECTION_DEG = 0.05


@dataclass(frozen=True)
class _Reach:
    """A mesh of known centre distance, from a shaft that has its place to one that has none yet."""

    mesh: Mesh
    start: complex
    shaft: str
    distance: float
    forwards: bool  # from the driver to the driven gear

    @property
    def end(self) -> complex:
        step = cmath.rect(self.distance, math.radians(self.mesh.direction_deg or 0.0))
        step = complex(round(step.real, 12), round(step.imag, 12))
        return self.start + step if self.forwards else self.start - step


def _own_distance(design: Design, mesh: Mesh, rack: Rack) -> float | None:
    """As it is typed or, failing that, as the two profile shifts give it."""
    driver, driven = (design.get(Gear, name) for name in mesh.gears)
    if mesh.centre_distance_mm or driver.profile_shift is None or driven.profile_shift is None:
        return mesh.centre_distance_mm
    shifts = driver.profile_shift + driven.profile_shift
    return float(geometry.centre_distance(driver.teeth + driven.teeth, *rack.sizes, shifts))


def _reaches(design: Design, racks: Mapping[str, Rack], axes: Mapping[str, complex]) -> Iterator[_Reach]:
    """Typed distances first."""
    for mesh in sorted(design.all(Mesh), key=lambda mesh: mesh.centre_distance_mm is None):
        first, second = (design.shaft_of[gear] for gear in mesh.gears)
        if (first in axes) != (second in axes) and (distance := _own_distance(design, mesh, racks[mesh.name])):
            placed, shaft = (first, second) if first in axes else (second, first)
            yield _Reach(mesh, axes[placed], shaft, distance, forwards=first in axes)


def _meeting(one: _Reach, other: _Reach) -> complex:
    """At both distances. Of the two such places, the one that is turned from Y towards Z about the first shaft."""
    base = other.start - one.start
    cosine = (one.distance**2 + abs(base) ** 2 - other.distance**2) / (2 * one.distance * abs(base))
    if abs(cosine) > 1 + 1e-9:
        low, high = abs(abs(base) - one.distance), abs(base) + one.distance
        raise ChoiceError(
            f"{other.mesh.name}_centre_distance_mm",
            f"{one.shaft} cannot be this far from one shaft and {one.distance:g} mm from the other, as those are "
            f"{abs(base):.6g} mm apart. Use {low:.6g} to {high:.6g} mm.",
            (f"{one.mesh.name}_centre_distance_mm",),
        )
    return one.start + cmath.rect(one.distance, cmath.phase(base) + math.acos(max(-1, min(cosine, 1))))


def _next_axis(reaches: list[_Reach]) -> tuple[str, complex]:
    """By a distance and a direction; or by two distances; or else straight on along Y."""
    if directed := next((reach for reach in reaches if reach.mesh.direction_deg is not None), None):
        return directed.shaft, directed.end
    for one, other in combinations(reaches, 2):
        if one.shaft == other.shaft and abs(one.start - other.start) > _SAME_DISTANCE_MM:
            return one.shaft, _meeting(one, other)
    return reaches[0].shaft, reaches[0].end


def _typed_axes(design: Design) -> dict[str, complex]:
    axes = {}
    for shaft in design.all(Shaft):
        if shaft.y_mm is not None and shaft.z_mm is not None:
            axes[shaft.name] = complex(shaft.y_mm, shaft.z_mm)
        elif (shaft.y_mm, shaft.z_mm) != (None, None):
            lacking = "y_mm" if shaft.y_mm is None else "z_mm"
            raise ChoiceError(f"{shaft.name}_{lacking}", "missing. Give both y_mm and z_mm, or neither.")
    return axes or {design.all(Shaft)[0].name: 0j}


def shaft_axes(design: Design, racks: Mapping[str, Rack]) -> dict[str, complex]:
    axes = _typed_axes(design)
    while reaches := list(_reaches(design, racks, axes)):
        shaft, axis = _next_axis(reaches)
        axes[shaft] = axis
    for mesh in design.all(Mesh):
        if not all(design.shaft_of[gear] in axes for gear in mesh.gears):
            raise ChoiceError(
                f"{mesh.name}_centre_distance_mm", "missing. Give it, or the profile shifts of both gears."
            )
        _check_agreement(mesh, axes[design.shaft_of[mesh.driven]] - axes[design.shaft_of[mesh.driver]])
    return {shaft.name: axes[shaft.name] for shaft in design.all(Shaft)}


def _check_agreement(mesh: Mesh, step: complex) -> None:
    """A value may be typed where it also follows from others, if the two agree."""
    distance, direction = abs(step), math.degrees(cmath.phase(step))
    if distance < 1 or abs((mesh.centre_distance_mm or distance) - distance) > _SAME_DISTANCE_MM:
        raise ChoiceError(
            f"{mesh.name}_centre_distance_mm",
            f"other choices put its two shafts {distance:.6g} mm apart. Use that, leave it empty, or change those.",
        )
    if mesh.direction_deg is not None and abs((mesh.direction_deg - direction + 180) % 360 - 180) > _SAME_DIRECTION_DEG:
        raise ChoiceError(
            f"{mesh.name}_direction_deg",
            f"other choices put the driven shaft at {direction:.5g} deg. Use that, leave it empty, or change those.",
        )


def centre_distance_of(design: Design, mesh: Mesh, axes: Mapping[str, complex]) -> float:
    """The typed one, where the axes differ from it only by floating-point noise."""
    distance = round(abs(axes[design.shaft_of[mesh.driven]] - axes[design.shaft_of[mesh.driver]]), 10)
    typed = mesh.centre_distance_mm
    return typed if typed and abs(typed - distance) < 1e-9 else distance
