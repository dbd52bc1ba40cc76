"""The STEP text and the meshes of the parts, made by one process or by two that take batches from one list."""

import gc
import pickle
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import cad
from cad.models import Model
from cad.triangles import Triangles
from exporters.step.products import Entities, Leaf
from exporters.stl import stl_facets
from sizing.arrangement.shapes import COLOURS, PartKind
from sizing.base.arrays import Floats

BATCHES = "batches"  # the file that holds the list and the formats


class Item(NamedTuple):
    name: str
    kind: PartKind
    model: Model
    place: Floats  # in the whole assembly
    article: str = ""  # what it is made of or bought as


class Made(NamedTuple):
    """Each is None unless a format needs it."""

    leaf: Leaf | None  # in the assembly, where it shares the entities of the first part that is like it
    alone: Leaf | None  # in a file of its own
    mesh: Triangles | None
    facets: bytes | None


def batches_of(items: Sequence[Item]) -> list[list[Item]]:
    """Like parts go together. So do the castings, which are cut from one solid; they take longest and come first."""
    batches: dict[object, list[Item]] = {}
    for item in sorted(items, key=lambda item: item.kind != "housing"):
        batches.setdefault(item.kind if item.kind == "housing" else item.model, []).append(item)
    return list(batches.values())


def _leaves(items: Sequence[Item], singly: bool) -> Iterator[tuple[Leaf, Leaf | None]]:
    from cad.shapes import model_shape
    from exporters.step.solids import SolidsText

    known: dict[Model, tuple[SolidsText, Entities, Floats]] = {}
    for name, kind, model, place, article in items:
        colour = COLOURS[kind]
        if model in known:
            text, entities, back = known[model]
            yield Leaf(entities, colour, article, place @ back), Leaf(text.placed(place), colour) if singly else None
        else:
            text = SolidsText(model_shape(model, name), name)
            known[model] = text, text.placed(place), np.linalg.inv(place)
            yield (leaf := Leaf(known[model][1], colour, article)), leaf if singly else None


def make(batch: Sequence[Item], formats: Collection[str]) -> dict[str, Made]:
    cad.load("OCP")
    from cad.meshes import model_mesh

    made, in_scene = {}, bool({"glb", "3mf"} & {*formats})
    leaves = _leaves(batch, "parts" in formats) if "step" in formats else [(None, None)] * len(batch)
    for item, (leaf, alone) in zip(batch, leaves, strict=True):
        mesh = model_mesh(item.model, item.place, item.name) if in_scene or "stl" in formats else None
        facets = stl_facets(mesh) if mesh and "stl" in formats else None
        made[item.name] = Made(leaf, alone, mesh if in_scene else None, facets)
    return made


def claimed(scratch: Path, number: int) -> bool:
    """Whether this process is the first to ask for that batch."""
    try:
        (scratch / f"{number}.claimed").touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def made_file(scratch: Path, number: int) -> Path:
    return scratch / f"{number}.made"


def get_ready() -> None:
    """In a helper, which makes many small objects and few cycles, and ends with the command."""
    gc.disable()
    make([], ())


def help_with(scratch: Path) -> None:
    """Through files, as the kernel lets no thread of either process serve a pipe while it works."""
    batches, formats = pickle.loads((scratch / BATCHES).read_bytes())
    for number, batch in enumerate(batches):
        if claimed(scratch, number):
            (unfinished := scratch / "unfinished").write_bytes(pickle.dumps(make(batch, formats)))
            unfinished.replace(made_file(scratch, number))
