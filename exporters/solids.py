"""The files that need the solids."""

import pickle
import tempfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from contextlib import contextmanager, suppress
from pathlib import Path

from cad import find_kernel
from cad.models import ROOT, model_of, shaft_placement
from exporters.formats import FILES, HOUSING_STL
from exporters.making import BATCHES, Item, Made, batches_of, claimed, help_with, made_file, make
from exporters.scenes import write_3mf, write_glb
from exporters.step.products import Leaf, write_step
from exporters.stl import write_stl
from sizing.assessment.result import Result
from sizing.base.progress import Progress
from sizing.housing.parts import AnyPart
from sizing.model.design import HOUSING


def _item(part: AnyPart, axes: Mapping[str, complex]) -> Item:
    model, place = model_of(part)
    place = shaft_placement(axes[part.shaft]) @ place if part.shaft else place
    return Item(part.name, part.kind, model, place, f"{part.material} {part.designation}")


def write_singly(made: Mapping[str, Made], folder: Path, title: str) -> None:
    """Single parts keep their place in the assembly, so that they line up when they are imported together."""
    folder.mkdir()
    for name, one in made.items():
        if one.alone:
            write_step(name, one.alone, folder / f"{name}.step", title)
        if one.facets:
            write_stl([one.facets], folder / f"{name}.stl", title)


def _gathered(
    batches: Sequence[Sequence[Item]],
    formats: Collection[str],
    scratch: Path,
    helping: Future[None] | None,
    progress: Progress,
) -> dict[str, Made]:
    """What the helper fails to make is made here, from where the error reaches the user."""
    made: dict[str, Made] = {}
    theirs = {}
    for number, batch in enumerate(batches):
        if helping and not claimed(scratch, number):
            theirs[made_file(scratch, number)] = batch
        else:
            progress(f"Building {batch[0].name}")
            made |= make(batch, formats)
    for path, batch in theirs.items():
        if helping and not path.exists():
            progress(f"Building {batch[0].name}")
            wait([helping])
        made |= pickle.loads(path.read_bytes()) if path.exists() else make(batch, formats)
    return made


def _write(
    parts: Sequence[AnyPart], made: Mapping[str, Made], folder: Path, formats: Collection[str], title: str
) -> None:
    if "parts" in formats:
        write_singly(made, folder / FILES["parts"], title)
    tree: dict[str, dict[str, Leaf]] = {}
    facets: dict[str, list[bytes]] = {}
    for part in parts:
        if leaf := made[part.name].leaf:
            tree.setdefault(part.group, {})[part.name] = leaf
        if own := made[part.name].facets:
            facets.setdefault(HOUSING_STL if part.group == HOUSING else FILES["stl"], []).append(own)
    if tree:
        write_step(ROOT, tree, folder / FILES["step"], title)
    for name, of_parts in facets.items():
        write_stl(of_parts, folder / name, title)
    meshes = {name: one.mesh for name, one in made.items() if one.mesh}
    for suffix, write in (("glb", write_glb), ("3mf", write_3mf)):
        if suffix in formats:
            write(parts, meshes, title, folder / FILES[suffix])


@contextmanager
def writing_solids(
    result: Result,
    train: Sequence[AnyPart],
    folder: Path,
    formats: Collection[str],
    progress: Progress,
    helper: Executor | None,
) -> Iterator[None]:
    """A helper starts on the parts at once. This process joins it when the block ends, and then writes the files."""
    find_kernel()
    parts, helping = [*train, *result.housing_parts], None
    batches = batches_of([_item(part, result.arrangement.train.axes) for part in parts])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        if helper:
            with suppress(BrokenExecutor, OSError):
                Path(scratch, BATCHES).write_bytes(pickle.dumps((batches, formats)))
                helping = helper.submit(help_with, Path(scratch))
        yield
        made = _gathered(batches, formats, Path(scratch), helping, progress)
    progress("Writing the assembly")
    _write(parts, made, folder, formats, result.title)
