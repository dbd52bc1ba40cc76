"""Binary STL."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from cad.triangles import STL_FACET, Triangles


def stl_facets(mesh: Triangles) -> bytes:
    facets = np.zeros(len(mesh.corners), STL_FACET)
    facets["corners"] = corners = mesh.points.astype(np.float32)[mesh.corners]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    return facets.tobytes()


def write_stl(facets: Iterable[bytes], path: Path, description: str) -> None:
    body, header = b"".join(facets), b"Gearbridge, mm: " + description.encode("ascii", "replace")[-64:]
    path.write_bytes(header.ljust(80) + (len(body) // STL_FACET.itemsize).to_bytes(4, "little") + body)
