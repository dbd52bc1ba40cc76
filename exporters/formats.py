"""The formats of the output folder, and the file or folder that each makes."""

from collections.abc import Iterable

from sizing.base.errors import InputError
from sizing.base.text import suggestion

FILES = {
    "step": "assembly.step",
    "stl": "assembly.stl",
    "parts": "parts",
    "dxf": "section.dxf",
    "bom": "bom.csv",
    "exp": "design.exp",
    "rexs": "design.rexs",
    "report": "report.html",
    "pdf": "drawings.pdf",
    "sheets": "drawings",
    "glb": "assembly.glb",
    "3mf": "assembly.3mf",
    "custom": "custom.toml",
}
FORMATS = tuple(FILES)
SOLID_FORMATS = {"step", "stl", "glb", "3mf"}
HOUSING_STL = "housing.stl"
_ALIASES = {"stp": "step", "nx": "exp", "csv": "bom", "html": "report", "gltf": "glb", "drawings": "pdf"}


def formats_of(asked: Iterable[str] | str | None) -> set[str]:
    """Left out, all but GLB, 3MF, sheets and custom. `parts` alone means the assembly and parts in STEP and STL."""
    if asked is None:
        return {*FORMATS, "xlsx"} - {"glb", "3mf", "sheets", "custom"}
    names = (name.strip(" .").lower() for name in (asked.split(",") if isinstance(asked, str) else asked))
    formats = {_ALIASES.get(name, name) for name in names if name}
    for name in sorted(formats - {*FORMATS, "json", "xlsx"}):
        raise InputError(f"--format: unknown format {name!r}. {suggestion(name, FORMATS)}")
    return formats | ({"step", "stl"} if "parts" in formats and not formats & {"step", "stl"} else set())
