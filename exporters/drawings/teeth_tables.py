"""The data tables of gears and splines. The tip diameter and the face width stand on the view, and not here."""

import math
from collections.abc import Iterator

import numpy as np

from exporters.drawings.lettering import mm, with_signs
from exporters.drawings.primitives import Figure
from exporters.drawings.tables import table
from exporters.drawings.tolerances import flank_tolerance_um
from exporters.drawings.turned import Turned
from exporters.gear_data import gear_data
from sizing.assessment.result import Result
from sizing.gears.geometry import inverse_involute, involute
from sizing.joints.spline import SplineForm
from sizing.model.design import Gear, Mesh

_SPLINE_CLASS = 6


def _modifications(d: dict[str, str]) -> Iterator[tuple[str, str]]:
    yield "Datum face; mark it", "the left one"
    yield "Drive flank, seen from it, tooth up", d["drive_flank"]
    crowned = f"{d['crowning_um']} ±{d['crowning_tolerance_um']} µm; {d['crowning_form']}"
    yield "Crowning", crowned if float(d["crowning_um"]) else "none"
    for flank, key in (("drive", "helix_slope"), ("coast", "coast_helix_slope")):
        slope = f"{d[f'{key}_um'].lstrip('-')} µm; {d[f'{key}_direction']}"
        yield f"Helix slope, {flank} flank", slope if float(d[f"{key}_um"]) else "none"
    if any(float(d[key]) for key in ("crowning_um", "helix_slope_um", "coast_helix_slope_um")):
        yield "Length that these are taken over", d["helix_modification_length_mm"]
    if float(d["tip_relief_um"]):
        yield "Tip relief", f"{d['tip_relief_um']} ±{d['tip_relief_tolerance_um']} µm; {d['tip_relief_form']}"
        start, length = d["tip_relief_start_diameter_mm"], d["tip_relief_length_mm"]
        yield "Tip relief starts at", f"Ø{start} ({length} of roll)"
    else:
        yield "Tip relief", "none"


def _accuracy(result: Result, gear: Gear, datum: str) -> Iterator[tuple[str, str]]:
    """The run-out is 0.9 F_p in ISO 1328-1:2013, and 0.8 F_p in ISO 1328-2:1997."""
    rules = result.design.requirements.gears
    is_older = int(rules.edition) == 2006
    yield f"Accuracy, ISO 1328-1:{1995 if is_older else 2013}", f"class {rules.accuracy_grade}"
    for name, keys in (
        ("Pitch, single / cumulative", ("f_p", "F_p")),
        ("Profile, form / total", ("f_falpha", "F_alpha")),
        ("Helix, slope / total", ("f_Hbeta", "F_beta")),
    ):
        yield name, " / ".join(f"{flank_tolerance_um(result, gear.name, key):g}" for key in keys) + " µm"
    run_out = (0.8 if is_older else 0.9) * flank_tolerance_um(result, gear.name, "F_p")
    yield f"Run-out of the teeth{datum and f' to {datum}'}", f"{math.floor(run_out)} µm"


def _surface(d: dict[str, str]) -> Iterator[tuple[str, str]]:
    yield "Roughness, flank / root", f"Rz {d['flank_roughness_rz_um']} / Rz {d['root_roughness_rz_um']}"
    yield "Material quality", d["material_quality"]
    yield "Limits rated, contact / root", f"{d['contact_limit_mpa']} / {d['root_limit_mpa']} MPa"
    if float(d["case_depth_min_mm"]):
        yield "Case depth, finished", f"{d['case_depth_min_mm']} to {d['case_depth_max_mm']}"
    if d["core_hardness_min_hrc"] != "-":
        yield "Core hardness, at least", f"{d['core_hardness_min_hrc']} HRC"
    yield "Running in", with_signs(d["running_in"])


def gear_table(result: Result, gear: Gear, title: str, datum: str) -> Figure:
    d = {key: mm(v, 4) if isinstance(v, float) else str(v) for key, v in gear_data(result, gear).items()}
    rows = [
        ("Teeth", d["teeth"]),
        ("Normal module", d["normal_module_mm"]),
        ("Basic rack, pressure angle", f"{d['basic_rack']}, {d['normal_pressure_angle_deg']}°"),
        ("Root radius of the rack, at least", f"{d['rack_root_radius']} modules"),
        ("Grinding notch or step in the root", d["grinding_notch"]),
        ("Tip chamfer, radial, at most", d["tip_chamfer_mm"]),
        ("Helix angle, hand", f"{d['helix_angle_deg']}°, {d['hand']}"),
        ("Profile shift, nominal", d["profile_shift"]),
        ("Reference / root diameter", f"{d['reference_diameter_mm']} / {d['root_diameter_mm']}"),
        (f"Size over two balls of Ø{d['ball_diameter_mm']}", f"{d['over_balls_min_mm']} to {d['over_balls_max_mm']}"),
    ]
    if d["measure_by"] == "span":
        rows.append((f"Or span over {d['span_teeth']} teeth", f"{d['span_min_mm']} to {d['span_max_mm']}"))
    if float(d["growth_on_press_fit_um"]):
        rows.append(("Measured loose; on its fit it grows", f"{d['growth_on_press_fit_um']} µm"))
    rows += [*_accuracy(result, gear, datum), *_modifications(d), *_surface(d)]
    for mesh in (mesh for mesh in result.design.all(Mesh) if gear.name in mesh.gears):
        mate = result.design.get(Gear, mesh.gears[gear.name == mesh.driver])
        distance = mm(float(result.meshes[mesh.name].geometry.a[0]), 3)
        rows.append(("Mate, its teeth, centre distance", f"{mate.name}, {mate.teeth}, {distance}"))
    return table(title, rows, 62)


def spline_tolerance(form: SplineForm) -> float:
    """T + lambda of class 6 of ISO 4156-1: 25 i of the pitch diameter and 100 i of the tooth thickness."""

    def unit(size: float) -> float:
        return 0.45 * size ** (1 / 3) + 0.001 * size if size <= 500 else 0.004 * size + 2.1

    return (25 * unit(form.teeth * form.module) + 100 * unit(math.pi * form.module / 2)) / 1000


def size_by_pins(form: SplineForm, width: float, pin: float, inside: bool) -> float:
    """Over two pins for a tooth of this thickness, or between them for a space of this width (ISO 4156-3)."""
    D, z = form.teeth * form.module, form.teeth
    D_b = D * math.cos(form.alpha)
    wanted = width / D + float(involute(form.alpha)) + (-pin / D_b if inside else pin / D_b - math.pi / z)
    alpha = float(inverse_involute(np.array(wanted)))
    return D_b / math.cos(alpha) * (math.cos(math.pi / 2 / z) if z % 2 else 1) + (-pin if inside else pin)


def _spline_column(name: str, form: SplineForm, inside: bool) -> list[str]:
    width, pin = math.pi * form.module / 2, round((1.7 if inside else 1.9) * form.module, 1)
    worst = width + (1 if inside else -1) * spline_tolerance(form)
    angle, D = math.degrees(form.alpha), form.teeth * form.module
    root = "P" if round(angle) == 30 else ""
    return [
        name,
        f"{'INT' if inside else 'EXT'} {form.teeth}z \u00d7 {form.module:g}m \u00d7 {angle:.3g}{root} \u00d7 "
        f"{_SPLINE_CLASS}{'H' if inside else 'h'}",
        f"{mm(D, 3)} / {mm(D * math.cos(form.alpha), 3)}",
        f"{mm(2 * form.tip_radius, 3)} {'min.' if inside else 'h11'}",
        f"{mm(2 * form.root_radius, 3)} {'H11' if inside else 'max.'}",
        f"space {mm(width, 3)} min." if inside else f"tooth {mm(width, 3)} max.",
        f"space {mm(worst, 3)} max." if inside else f"tooth {mm(worst, 3)} min.",
        f"{mm(size_by_pins(form, worst, pin, inside), 3)} {'max. between' if inside else 'min. over'} Ø{pin:g}",
    ]


def spline_tables(turned: Turned) -> list[Figure]:
    """Each spline's surface gets the name of its column."""
    names = dict[tuple[SplineForm, bool], str]()
    for surface in turned.surfaces:
        if surface.teeth and isinstance(form := surface.teeth.form, SplineForm):
            surface.text = names.setdefault((form, surface.inside), f"Spline {len(names) + 1}")
            if point := max(surface.teeth.points):
                ends = " and ".join(end for end, on in zip(("left", "right"), surface.teeth.points, strict=True) if on)
                turned.notes.append(f"{surface.text}: teeth pointed over a length of {mm(point)}, at the {ends}.")
    labels = ["", "ISO 4156", "Pitch / base diameter", "Major diameter", "Minor diameter", "Effective, by gauge"]
    labels += ["Actual", "By two pins"]
    columns = [_spline_column(name, *key) for key, name in names.items()]
    rows = (list(zip(labels, *columns[i : i + 3], strict=True)) for i in range(0, len(columns), 3))
    return [table("Involute splines, side fit", piece, headed=True) for piece in rows]
