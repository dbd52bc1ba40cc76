"""GLB and 3MF: the meshes of all the parts, with their names and colours."""

import json
import struct
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import numpy as np

from cad.triangles import Triangles
from sizing.arrangement.shapes import COLOURS
from sizing.housing.parts import AnyPart

_FLOAT, _UNSIGNED_INT, _VERTICES, _INDICES = 5126, 5125, 34962, 34963
_OPC = "http://schemas.openxmlformats.org/package/2006"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'


def write_glb(parts: Sequence[AnyPart], meshes: Mapping[str, Triangles], name: str, path: Path) -> None:
    """glTF is in metres with Y up, so the root node scales and turns our millimetres."""
    root = {
        "name": name,
        "children": list(range(1, len(parts) + 1)),
        "scale": [0.001] * 3,
        "rotation": [-(0.5**0.5), 0, 0, 0.5**0.5],
    }
    tree: dict[str, Any] = {
        "asset": {"version": "2.0", "generator": "Gearbridge"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
    }
    tree |= {"nodes": [root], "meshes": [], "accessors": [], "bufferViews": []}
    tree["materials"] = [
        {
            "name": kind,
            "pbrMetallicRoughness": {
                "baseColorFactor": [c**2.2 for c in colour] + [1],
                "metallicFactor": 0.2,
                "roughnessFactor": 0.5,
            },
        }
        for kind, colour in COLOURS.items()
    ]
    binary = bytearray()
    for i, part in enumerate(parts):
        points, corners = meshes[part.name].points.astype("<f4"), meshes[part.name].corners.astype("<u4").ravel()
        extent = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        for array, target, accessor in (
            (points, _VERTICES, {"componentType": _FLOAT, "type": "VEC3", **extent}),
            (corners, _INDICES, {"componentType": _UNSIGNED_INT, "type": "SCALAR"}),
        ):
            tree["accessors"].append({"bufferView": len(tree["bufferViews"]), "count": len(array), **accessor})
            tree["bufferViews"].append(
                {"buffer": 0, "byteOffset": len(binary), "byteLength": array.nbytes, "target": target}
            )
            binary += array.tobytes()
        primitive = {
            "attributes": {"POSITION": 2 * i},
            "indices": 2 * i + 1,
            "material": list(COLOURS).index(part.kind),
        }
        tree["meshes"].append({"name": part.name, "primitives": [primitive]})
        tree["nodes"].append({"name": part.name, "mesh": i})
    text = json.dumps(tree | {"buffers": [{"byteLength": len(binary)}]}).encode()
    text += b" " * (-len(text) % 4)
    header = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(binary), len(text), b"JSON")
    path.write_bytes(header + text + struct.pack("<I4s", len(binary), b"BIN") + binary)


def _object(number: int, part: AnyPart, mesh: Triangles) -> str:
    vertices = '<vertex x="%.7g" y="%.7g" z="%.7g"/>' * len(mesh.points) % tuple(np.ravel(mesh.points).tolist())
    triangles = '<triangle v1="%d" v2="%d" v3="%d"/>' * len(mesh.corners) % tuple(np.ravel(mesh.corners).tolist())
    return (
        f'<object id="{number}" name="{part.name}" type="model" pid="1" pindex="{list(COLOURS).index(part.kind)}">'
        f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"
    )


def write_3mf(parts: Sequence[AnyPart], meshes: Mapping[str, Triangles], name: str, path: Path) -> None:
    colours = "".join(
        f'<base name="{kind}" displaycolor="#{bytes(round(255 * c) for c in rgb).hex()}"/>'
        for kind, rgb in COLOURS.items()
    )
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(
            "[Content_Types].xml",
            f'{_XML}<Types xmlns="{_OPC}/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
        )
        archive.writestr(
            "_rels/.rels",
            f'{_XML}<Relationships xmlns="{_OPC}/relationships"><Relationship Id="model" Target="/3D/3dmodel.model" '
            'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
        )
        with archive.open("3D/3dmodel.model", "w") as model:
            model.write(
                f'{_XML}<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
                f'<metadata name="Title">{escape(name)}</metadata>'
                f'<resources><basematerials id="1">{colours}</basematerials>'.encode()
            )
            for number, part in enumerate(parts, 2):
                model.write(_object(number, part, meshes[part.name]).encode())
            items = "".join(f'<item objectid="{number}"/>' for number in range(2, len(parts) + 2))
            model.write(f"</resources><build>{items}</build></model>".encode())
