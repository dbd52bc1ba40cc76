"""A closed mesh of triangles."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats

TURN = 0.5  # radians between neighbouring facets of a curved face, at most
STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True)
class Triangles:
    points: Floats  # (n, 3)
    corners: Floats  # (m, 3) indices, anticlockwise from outside

    @property
    def closed(self) -> bool:
        """Every side is run along once in each direction."""
        start, end = self.corners.ravel(), np.roll(self.corners, 1, axis=1).ravel()
        forth, back = np.sort(start * len(self.points) + end), np.sort(end * len(self.points) + start)
        return bool(len(forth) and (forth == back).all() and np.diff(forth).all())

    def placed(self, place: Floats) -> "Triangles":
        return Triangles(self.points @ place[:3, :3].T + place[:3, 3], self.corners)

    def welded(self) -> "Triangles":
        """As a reader of STL sees it: in single precision, and with one point for all that are then in one place."""
        points = np.where(np.abs(self.points) < 1e-6, 0, self.points).astype(np.float32)
        bits = points.view(np.uint32).astype(np.uint64)
        order = np.lexsort((bits[:, 0] << np.uint64(32) | bits[:, 1], bits[:, 2]))
        first = np.append(True, (np.diff(points[order], axis=0) != 0).any(axis=1))
        index = np.empty(len(points), np.int64)
        index[order] = np.cumsum(first) - 1
        corners = index[self.corners]
        return Triangles(
            points[order[first]].astype(float), corners[(corners != np.roll(corners, 1, axis=1)).all(axis=1)]
        )


def joined(meshes: Sequence[Triangles]) -> Triangles:
    starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
    corners = [mesh.corners + start for mesh, start in zip(meshes, starts, strict=True)]
    return Triangles(np.concatenate([mesh.points for mesh in meshes]), np.concatenate(corners))
