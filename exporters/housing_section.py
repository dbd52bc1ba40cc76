"""The cut through the housing, for the section that is unfolded through the axes."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from manifold3d import CrossSection

from exporters.polygons import Polygon
from sizing.housing.facets import section_through
from sizing.housing.parts import StandingPart
from sizing.housing.solids import plane_along

_FAR_MM = 1e5
_UNDER_JOINT_MM = 0.01  # a cut along the joint shows the base


def _strips(
    axes: Mapping[str, complex],
    levels: Mapping[str, float],
) -> Iterator[tuple[complex, complex, float, float, float]]:
    """Each shaft's axis, a direction from it, its level, and the levels between which the cut goes that way."""
    order = sorted(levels, key=levels.__getitem__)
    steps = [(a, b) for a, b in pairwise(order) if abs(axes[b] - axes[a]) > 1e-6]
    for i, (a, b) in enumerate(steps):
        direction, middle = (axes[b] - axes[a]) / abs(axes[b] - axes[a]), (levels[a] + levels[b]) / 2
        yield axes[a], direction, levels[a], levels[a] if i else -_FAR_MM, middle
        yield axes[b], direction, levels[b], middle, levels[b] if i < len(steps) - 1 else _FAR_MM


def cut_of(
    part: StandingPart, axes: Mapping[str, complex], levels: Mapping[str, float]
) -> Iterator[tuple[Polygon, list[Polygon]]]:
    """The outline of each piece of it that is cut, with its holes."""
    whole = CrossSection()
    for axis, direction, level, low, high in _strips(axes, levels):
        under = -1j * direction * (1 if (round(direction.real, 9), direction.imag) > (0, 0) else -1)
        cut = section_through(part.solid, plane_along(axis + _UNDER_JOINT_MM * under, direction)).translate((0, level))
        whole += cut ^ CrossSection.square((2 * _FAR_MM, high - low + 0.002)).translate((-_FAR_MM, low - 0.001))
    for piece in whole.simplify(0.005).decompose():
        loops = sorted(piece.to_polygons(), key=lambda loop: loop[:, 0].min())
        if piece.area() > 0.1:
            outline, *holes = ([complex(*point) for point in loop] for loop in loops)
            yield outline, holes
