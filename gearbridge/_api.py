"""The public functions. Each one hands its work to `sizing`, `cad` or `exporters`."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exporters.folder import write_folder
from exporters.formats import formats_of
from exporters.viewer import Viewer
from gearbridge._shadowed import require
from sizing import assessment
from sizing.assessment.result import Result
from sizing.base.errors import InputError
from sizing.base.progress import Progress, silent
from sizing.base.text import folded
from sizing.calculators import ElementFile, Rating
from sizing.layouts import exploration, updating
from sizing.layouts.advice import sized_or_advised
from sizing.layouts.custom import Custom
from sizing.layouts.exploration import Exploration
from sizing.layouts.kinds import locator, read_requirements, requirements_from
from sizing.layouts.requirements import Requirements
from sizing.layouts.updating.custom import custom_with
from sizing.model.design import Design
from sizing.model.draft import draft_of
from sizing.reading.files import WORKBOOK_SUFFIXES, PathLike, read_toml
from sizing.reading.rexs import is_rexs

if TYPE_CHECKING:
    import cadquery as cq


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in (*WORKBOOK_SUFFIXES, ".xls")


def load_requirements(path: PathLike | Mapping[str, Any]) -> Requirements:
    """Read a TOML file, the same keys as a mapping, a REXS model, or a workbook's requirements. Raises InputError."""
    if isinstance(path, Mapping):
        return requirements_from(path, locator("requirements"), None)
    if not is_workbook(Path(path)):
        return read_requirements(Path(path))
    from sizing.workbook import read

    return read.read_requirements(Path(path))


def size(requirements: Requirements) -> Design:
    """Search for a design that passes every check. Raises NoDesignError, which says what to change.

    A custom gearbox is not sized: it comes back as it was entered, whether it passes or not.
    """
    return sized_or_advised(requirements, silent)


def check(design: Design) -> Result:
    """Rate a design as it is. A design that is too weak raises no error: its result has `passed` false."""
    return assessment.check(design)


def updated(design: Design, values: Mapping[str, Any], progress: Progress) -> Result:
    if isinstance(design.requirements, Custom):
        return check(custom_with(design.requirements, values))
    return updating.update(draft_of(design), values, progress)


def update(design: Design, **values: Any) -> Design:
    """A new design with these requirements and choices, and as few other choices changed as it takes to pass.

    Values go by parameter name, such as `drive_torque_nm=330` or `stage_1_normal_module_mm=2.5`. A choice stays fixed
    in later updates until it is given as None. Edits in a workbook that the design was read from are kept too.
    Raises NoDesignError, which says which edit to give up. A custom gearbox only takes the values: nothing follows.
    """
    return updated(design, values, silent).design


def write_workbook(design: Design, path: PathLike) -> Path:
    """Write the design with fresh results, keeping the user's own work in the workbook that it was read from.

    Returns the file written. That is a copy beside `path`, with a GearbridgeWarning, if something would be lost.
    """
    from sizing.workbook import write

    return write.write_workbook(design.requirements, check(design), Path(path))


def rated_file(path: Path) -> Result:
    """Of a file that holds a whole design: a workbook, a custom gearbox or a REXS model."""
    if is_rexs(path):
        return check(size(read_requirements(path)))
    if path.suffix.lower() != ".toml":
        from sizing.workbook.read import read_result

        return read_result(path)
    content = read_toml(path)
    if folded(content.get("kind")) != Custom.kind:
        raise InputError(f"{path}: this needs a workbook. Make one with `gearbridge size {path.name} -o design.xlsx`.")
    return check(size(requirements_from(content, locator(path), path)))


def read_workbook(path: PathLike) -> Design:
    """Read the design as the workbook now has it. Raises InputError, which names every cell that cannot be used."""
    return rated_file(Path(path)).design


def _load_cadquery() -> None:
    require("cad")
    import cad

    cad.load("cadquery")


def build(design: Design) -> "cq.Assembly":
    """The named and coloured solids, with a sub-assembly for each shaft and for the housing. Raises BuildError."""
    _load_cadquery()
    from cad.assembly import assemble

    result = check(design)
    return assemble([*result.in_gear(None), *result.housing_parts], result.arrangement.train.axes)


def export(design: Design, folder: PathLike, *, formats: Iterable[str] | None = None) -> list[Path]:
    """Write design.json and the `formats`, as `gearbridge build` does. Returns the files written.

    The format "custom" is custom.toml: the design as a custom gearbox, with every position and step written out.
    """
    require("cad")
    return write_folder(check(design), Path(folder), formats_of(formats), silent)


def show(design: Design, *, port: int | None = None, animate: bool = False) -> None:
    """Send the assembly to a running OCP CAD Viewer. Raises ViewerError, which says how to start one."""
    require("cad")
    Viewer(port, animate).show(check(design), silent)


def explore(
    requirements: Requirements, *, sweep: Mapping[str, Sequence[Any]] | None = None, executor: Executor | None = None
) -> Exploration:
    """Size alternatives, and keep those that no other beats in mass, size, efficiency and least safety together.

    With `sweep`, such as {"torque_nm": [100, 200], "ratio": [10, 20]}, it sizes one design for each combination.
    The sizings run on the `executor` or, without one, one after another in this process.
    """
    return exploration.explore(requirements, sweep, executor, silent)


def rate(mapping: Mapping[str, Any]) -> Rating:
    """Rate one machine element, given as the keys of an element file. Raises InputError."""
    return ElementFile(mapping).rate()


def gear_solid(
    *,
    teeth: int,
    normal_module_mm: float,
    face_width_mm: float,
    helix_angle_deg: float = 0,
    normal_pressure_angle_deg: float = 20,
    profile_shift: float = 0,
    bore_mm: float = 0,
) -> "cq.Solid":
    """An external gear about Z, from z = 0 up, as rack A of ISO 53 cuts it, with no backlash.

    A positive helix angle is right-handed. Raises InputError, naming the parameter, if no such gear can exist.
    """
    _load_cadquery()
    from cad.gear import single_gear

    return single_gear(
        teeth=teeth,
        normal_module_mm=normal_module_mm,
        face_width_mm=face_width_mm,
        helix_angle_deg=helix_angle_deg,
        normal_pressure_angle_deg=normal_pressure_angle_deg,
        profile_shift=profile_shift,
        bore_mm=bore_mm,
    )
