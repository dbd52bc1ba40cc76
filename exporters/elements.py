"""The solids of a single element, such as a gear pair."""

from collections.abc import Collection
from pathlib import Path

from cad.models import Bevel, placement
from exporters.folder import json_text, staged
from exporters.making import Item, make
from exporters.solids import write_singly
from exporters.step.products import write_step
from exporters.stl import write_stl
from sizing.base.progress import Progress
from sizing.calculators import ElementFile, Rating
from sizing.calculators.base import Placed


def element_item(solid: Placed) -> Item:
    piece = Bevel(solid.body, solid.bevel, solid.phase) if solid.bevel else solid.body
    return Item(solid.name, solid.kind, (piece,), placement(solid.origin, solid.across, solid.axis))


def write_element(
    file: ElementFile, rating: Rating, folder: Path, formats: Collection[str], progress: Progress
) -> None:
    items, title = list(map(element_item, file.solids())), file.kind + ("" if rating.passed else " - FAILS ITS CHECKS")
    with staged(folder, []) as staging, file.located():
        (staging / "design.json").write_text(json_text(rating.to_dict()), encoding="utf-8")
        progress("Building the solids")
        made = make(items, formats)
        if "parts" in formats:
            write_singly(made, staging / "parts", title)
        if leaves := {name: one.leaf for name, one in made.items() if one.leaf}:
            write_step(file.kind, leaves, staging / "assembly.step", title)
        if facets := [one.facets for one in made.values() if one.facets]:
            write_stl(facets, staging / "assembly.stl", title)
