"""The polygons of a section. A point is x + iy."""

from itertools import pairwise
from typing import Any

from manifold3d import CrossSection

Polygon = list[complex]


def box(x_from: float, x_to: float, r_from: float, r_to: float) -> Polygon:
    return [complex(x_from, r_from), complex(x_to, r_from), complex(x_to, r_to), complex(x_from, r_to)]


def area_of(outline: Polygon, *holes: Polygon) -> Any:
    """A CrossSection. Each loop may go round either way."""
    is_anticlockwise = sum((a.conjugate() * b).imag for a, b in pairwise([*outline, outline[0]])) > 0
    area = CrossSection([[(point.real, point.imag) for point in outline[:: 1 if is_anticlockwise else -1]]])
    for hole in holes:
        area -= area_of(hole)
    return area
