"""The kernel keeps one face for all the teeth of a row, and one solid for all the rollers, each with many locations.

Reading from the kernel is slow. So each face, edge and vertex is read once, as a kind, and used at each location.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

import numpy as np
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_IndexedMapOfLocation, TopLoc_Location
from OCP.TopTools import TopTools_IndexedMapOfShape

from sizing.base.arrays import Floats

FORWARD, _NOWHERE = TopAbs_Orientation.TopAbs_FORWARD, TopLoc_Location()
_UNMOVED = 0
Kind = TypeVar("Kind")
Use = tuple[int, int]  # the number of a kind, and that of its location


class Locations:
    """Numbered from 0."""

    def __init__(self) -> None:
        self.known, self.products = TopLoc_IndexedMapOfLocation(), dict[tuple[int, int], int]()
        self.number(_NOWHERE)

    def number(self, location: Any) -> int:
        return self.known.Add(location) - 1

    def within(self, outer: int, inner: int) -> int:
        if inner == _UNMOVED:
            return outer
        if (outer, inner) not in self.products:
            product = self.known.FindKey(outer + 1).Multiplied(self.known.FindKey(inner + 1))
            self.products[outer, inner] = self.number(product)
        return self.products[outer, inner]

    def matrices(self) -> Floats:
        """Of shape (n, 4, 4)."""
        moves = (self.known.FindKey(i + 1).Transformation() for i in range(self.known.Extent()))
        values = [[*(move.Value(i, j) for i in (1, 2, 3) for j in (1, 2, 3, 4)), 0, 0, 0, 1] for move in moves]
        return np.reshape(values, (-1, 4, 4))


class Kinds(Generic[Kind]):
    """`read` gets each kind once, unmoved and forward."""

    def __init__(self, read: Callable[[Any], Kind], locations: Locations) -> None:
        self.read, self.locations, self.shapes, self.all = read, locations, TopTools_IndexedMapOfShape(), list[Kind]()

    def use(self, shape: Any) -> Use:
        bare = shape.Located(_NOWHERE)
        if (kind := self.shapes.Add(bare) - 1) == len(self.all):
            self.all.append(self.read(bare.Oriented(FORWARD)))
        return kind, self.locations.number(shape.Location())


def gathered(firsts: Floats, counts: Floats) -> Floats:
    """The numbers in some runs, one run after the other."""
    return np.arange(counts.sum()) + np.repeat(firsts - np.cumsum(counts) + counts, counts)


def moved(rows: Floats, matrices: Floats) -> Floats:
    """Each by its own matrix. A row is x, y, z, and 1 for a point or 0 for a direction."""
    return np.einsum("nij,nj->ni", matrices, rows)
