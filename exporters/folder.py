"""The output folder. Files are made in a folder of their own, and take their places only when all are whole."""

import json
import secrets
import shutil
import warnings
from collections.abc import Collection, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from exporters import tables
from exporters.formats import FILES, HOUSING_STL, SOLID_FORMATS
from exporters.nx import write_expressions
from exporters.rexs import write_rexs
from sizing.assessment.result import Result
from sizing.base.errors import GearbridgeWarning
from sizing.base.progress import Progress
from sizing.housing.parts import AnyPart
from sizing.layouts.custom.writing import check_replaceable, write_custom
from sizing.model.design import Gear
from sizing.reading.saving import replace_together, writing


def json_text(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


@contextmanager
def staged(folder: Path, written: list[Path], obsolete: Collection[Path] = ()) -> Iterator[Path]:
    """Yield an empty folder. If the block completes, its files move into `folder` and are added to `written`.

    The files that are by then in `obsolete` go in the same step, which happens wholly or not at all.
    """
    with writing(folder):
        scratch = folder / f".unfinished-{secrets.token_hex(4)}"
        scratch.mkdir(parents=True)  # on Windows, the files of a temporary folder would stay private to their owner
        try:
            yield scratch
            files = {folder / path.relative_to(scratch): path for path in sorted(scratch.rglob("*")) if path.is_file()}
            replace_together(files, obsolete)
            written += files
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def _earlier(folder: Path) -> dict[str, Any]:
    """The design.json that is there, with the names of its parts and gears."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        content = json.loads((folder / "design.json").read_text(encoding="utf-8"))
        return {"names": {item["name"] for item in content["parts"] + content["gears"]}, "checks": content["checks"]}
    return {}


def _obsolete(result: Result, folder: Path, staging: Path, earlier: dict[str, Any]) -> Iterator[Path]:
    """The files of parts and gears that the earlier design had, and this one has not."""
    names = earlier.get("names", set())
    gone = names - {part.name for part in result.all_parts} - result.design.by_name.keys()
    if names and not result.housing and (staging / FILES["stl"]).exists():
        yield from folder.glob(HOUSING_STL)
    if (sheets := staging / FILES["sheets"]).exists():
        earlier_sheets = folder.glob(f"{sheets.name}/[0-9][0-9]*_*.dxf")
        ours = (path for path in earlier_sheets if path.stem.partition("_")[2] in {*names, "assembly", "spacers"})
        yield from (path for path in ours if not (sheets / path.name).exists())
    for path in (*folder.glob("parts/*.step"), *folder.glob("parts/*.stl"), *folder.glob("gears/*.dxf")):
        new = staging / path.relative_to(folder)
        others_are_new = new.with_stem(result.parts[0].name).exists()
        if not new.exists() and (path.stem in gone or (path.stem in names and others_are_new)):
            yield path


def _write_all_but_solids(
    result: Result, staging: Path, formats: set[str], progress: Progress, parts: list[AnyPart]
) -> None:
    """Each library is imported only if a file needs it."""
    (staging / "design.json").write_text(json_text(result.content), encoding="utf-8")
    if "xlsx" in formats:
        from sizing.workbook.write import write_workbook

        write_workbook(replace(result.design.requirements, source=None), result, staging / "design.xlsx")
    if "bom" in formats:
        tables.write_bom(result, staging / FILES["bom"])
    if "custom" in formats:
        write_custom(result.arrangement, staging / FILES["custom"])
    if "exp" in formats:
        write_expressions(result, staging / FILES["exp"])
    if "rexs" in formats:
        write_rexs(result, staging / FILES["rexs"])
    if "dxf" in formats:
        progress("Drawing the section and the gears")
        from exporters import dxf

        dxf.write_section(result, parts, staging / FILES["dxf"])
        (staging / "gears").mkdir()
        tables.write_gear_table(result, staging / "gears" / "data.csv")
        for gear in result.design.all(Gear):
            dxf.write_gear(result, gear, staging / "gears" / f"{gear.name}.dxf")
    if formats & {"pdf", "sheets"}:
        progress("Drawing the sheets")
        from exporters.drawings.files import write_drawings

        write_drawings(result, *(staging / FILES[kind] if kind in formats else None for kind in ("pdf", "sheets")))
    if "report" in formats:
        progress("Writing the report")
        from exporters.report import write_report

        write_report(result, staging / FILES["report"])


def write_folder(
    result: Result,
    folder: Path,
    formats: set[str],
    progress: Progress,
    engage: str | None = None,
    helper: Executor | None = None,
) -> list[Path]:
    """Returns the files written. Those of parts that the design no longer has are removed.

    A design.xlsx that is there already may hold the user's work, and is left alone.
    """
    earlier, written, obsolete = _earlier(folder), list[Path](), list[Path]()
    workbook, source = folder / "design.xlsx", result.design.requirements.source
    foreign = workbook.is_file() and not (source and source.is_file() and workbook.samefile(source))
    if "custom" in formats:
        check_replaceable(folder / FILES["custom"])
    parts = result.in_gear(engage)
    with staged(folder, written, obsolete) as staging, ExitStack() as afterwards:
        if formats & SOLID_FORMATS:
            from exporters.solids import writing_solids

            afterwards.enter_context(writing_solids(result, parts, staging, formats, progress, helper))
        _write_all_but_solids(result, staging, formats - ({"xlsx"} if workbook.exists() else set()), progress, parts)
        afterwards.close()
        obsolete += _obsolete(result, folder, staging, earlier)
    stale = [name for kind, name in FILES.items() if kind not in formats and (folder / name).exists()]
    stale = [name for name in stale if not (source and source.is_file() and (folder / name).samefile(source))]
    if foreign:
        stale.append(workbook.name)
    if stale and earlier and earlier["checks"] != result.content["checks"]:
        warnings.warn(f"{folder} still has {', '.join(stale)} of an earlier design.", GearbridgeWarning, stacklevel=2)
    return written
