"""The data table of a gear. All that its rating takes credit for stands in it as a number."""

import math
from collections.abc import Sequence

import numpy as np

from sizing.assessment.cutting import is_shaped
from sizing.assessment.meshes import MeshRating
from sizing.assessment.result import Result
from sizing.gears.case_depth import ruling_section
from sizing.gears.geometry import ISO_53_RACKS, RACK_KEYS, BasicRack
from sizing.gears.iso6336.modifications import relief_start_diameter
from sizing.gears.measurement import measurement
from sizing.gears.weakest import TIP_GRADE
from sizing.library.grades import grade_mm
from sizing.library.materials import Material
from sizing.model.design import Gear, Mesh

_OTHER_SIDE = {"left": "right", "right": "left"}
_RUN_IN_ROUGHNESS = 0.6  # of that of new flanks (ISO/TS 6336-21)
_LEAST_CORE_HRC = 25  # of case-hardened steel of quality MQ (ISO 6336-5)
_TENSILE_MPA, _HRC = (835, 950, 1080, 1255, 1480), (25, 30, 35, 40, 45)  # that go together in ISO 18265, recalled


def oil_text(result: Result) -> str:
    wet = next(iter(result.meshes.values())).conditions.lubricated
    oil = wet.oil
    asked = result.design.requirements.lubrication
    grade = f"SAE {asked.sae_grade}, {oil.nu_40:g} mm2/s at 40 degC" if asked.is_sae(oil.nu_40) else f"VG {oil.nu_40:g}"
    return (
        f"{oil.type} {grade}, {oil.nu_100:.3g} mm2/s at 100 degC, FZG scuffing stage {oil.scuffing_stage}, "
        f"micropitting stage {oil.micropitting_stage}; {wet.supply}, up to {wet.temperature_c:g} degC"
    )


def _rack_name(rack: BasicRack) -> str:
    sizes = f"addendum {rack.addendum:g}, dedendum {rack.dedendum:g}, root radius {rack.root_radius:.3g}"
    return next((f"ISO 53 {letter}" for letter, standard in ISO_53_RACKS.items() if standard == rack), sizes)


def _limits(result: Result, gear: Gear, rating: MeshRating, i: int) -> dict[str, object]:
    """Of the tips and the roots, at which the teeth are rated."""
    tip, rack = 2 * result.arrangement.train.gears[gear.name].form.tip_radius, rating.geometry.racks[i]
    return {
        "tip_diameter_min_mm": round(tip - grade_mm(TIP_GRADE, tip), 3),
        "tip_chamfer_mm": rating.drawn.drawn_tip_chamfer_mm[i],
        **{key: round(size, 4) for key, size in zip(RACK_KEYS, rack, strict=True)},
        "grinding_notch": "not allowed",
    }


def _teeth(result: Result, gear: Gear, meshes: Sequence[Mesh]) -> dict[str, object]:
    """The tolerance of their thickness is the closest that any of the gear's meshes is rated with."""
    pairs = [result.meshes[mesh.name].geometry for mesh in meshes]
    placed = result.arrangement.train.gears[gear.name]
    form, hand = placed.form, "right" if placed.hand > 0 else "left"
    gauge = measurement(form, gear.face_width_mm, min(g.j_bn.item() for g in pairs))
    return {
        "normal_module_mm": form.m_n,
        "teeth": gear.teeth,
        "normal_pressure_angle_deg": round(math.degrees(form.alpha_n), 6),
        "helix_angle_deg": round(math.degrees(form.beta), 6),
        "hand": hand if form.beta else "spur",
        "profile_shift": round(placed.shift, 4) + 0.0,
        "face_width_mm": gear.face_width_mm,
        "reference_diameter_mm": round(2 * form.pitch_radius, 3),
        "tip_diameter_mm": round(2 * form.tip_radius, 3),
        "root_diameter_mm": round(placed.root_diameter, 3),
        "span_teeth": gauge.span_teeth,
        "span_max_mm": round(gauge.span_mm[1], 3),
        "span_min_mm": round(gauge.span_mm[0], 3),
        "measure_by": "span" if gauge.span_fits else "balls: the face is too narrow for the span",
        "ball_diameter_mm": gauge.ball_mm,
        "over_balls_max_mm": round(gauge.over_balls_mm[1], 3),
        "over_balls_min_mm": round(gauge.over_balls_mm[0], 3),
        "accuracy_grade": result.design.requirements.gears.accuracy_grade,
        "basic_rack": _rack_name(pairs[0].racks[meshes[0].gears.index(gear.name)]),
    }


def _direction(slope: float) -> str:
    if not slope:
        return "none"
    return f"most is taken off {'away from' if slope > 0 else 'at'} the datum face"


def _modifications(gear: Gear, rating: MeshRating, i: int) -> dict[str, object]:
    """`i` is 0 for the mesh's driver and 1 for its driven gear."""
    drawn, g = rating.drawn, rating.geometry
    amounts = (
        drawn.drawn_crowning_um,
        drawn.crowning_tolerance_um,
        drawn.drawn_helix_slope_um,
        drawn.drawn_coast_helix_slope_um,
    )
    crowning, tolerance, slope, coast_slope = amounts if drawn.modified_gear == gear.name else (0.0, 0.0, 0.0, 0.0)
    start = relief_start_diameter(g.d_a[i, 0], g.d_b[i, 0], drawn.tip_relief_length_mm)
    return {
        "datum_face": "towards -X; mark it. Flanks are seen from it, tooth upwards",
        "drive_flank": drawn.drive_flank,
        "coast_flank": _OTHER_SIDE[drawn.drive_flank],
        "crowning_um": crowning,
        "crowning_tolerance_um": tolerance,
        "crowning_form": "arc, on both flanks" if crowning else "none",
        "helix_slope_um": slope,
        "helix_slope_direction": _direction(slope),
        "coast_helix_slope_um": coast_slope,
        "coast_helix_slope_direction": _direction(coast_slope),
        "helix_slope_tolerance_um": float(rating.tolerances.f_Hbeta[i, 0]),
        "helix_modification_length_mm": drawn.helix_length_mm,
        "tip_relief_um": drawn.drawn_tip_relief_um,
        "tip_relief_tolerance_um": drawn.tip_relief_tolerance_um,
        "tip_relief_form": "straight, on both flanks" if drawn.drawn_tip_relief_um else "none",
        "tip_relief_length_mm": drawn.tip_relief_length_mm,
        "tip_relief_start_diameter_mm": round(start, 2),
        "growth_on_press_fit_um": round(drawn.fit_growth_um[i], 1),
    }


def core_hardness_hrc(material: Material, module: float, face: float) -> int:
    """Of case-hardened teeth: that which goes with the strength that their core is rated with."""
    tensile = material.tensile_strength_at(float(ruling_section(module, face)))
    return max(math.ceil(np.interp(tensile, _TENSILE_MPA, _HRC)), _LEAST_CORE_HRC)


def _surface(result: Result, gear: Gear, flank_rz: float, root_rz: float) -> dict[str, object]:
    material, depth = result.design.material_of(gear), result.case_depth_of(gear)
    least, most = (depth.least, depth.most) if depth else (0.0, 0.0)
    core = core_hardness_hrc(material, result.arrangement.train.gears[gear.name].form.m_n, gear.face_width_mm)
    return {
        "flank_roughness_rz_um": flank_rz,
        "root_roughness_rz_um": root_rz,
        "material_quality": f"ISO 6336-5 {material.quality}",
        "surface_hardness_min_hv": material.hardness_hv,
        "core_hardness_min_hrc": core if material.iso_class == "Eh" else "-",
        "case_depth_min_mm": least,
        "case_depth_max_mm": most,
        "contact_limit_mpa": round(material.sigma_Hlim),
        "root_limit_mpa": round(material.sigma_Flim),
    }


def _running_in(rating: MeshRating) -> str:
    run_in, Ra = rating.conditions.lubricated.run_in, rating.conditions.Ra
    smoothed = Ra * (1 - (1 - _RUN_IN_ROUGHNESS) * run_in)
    return f"at part load, to a flank Ra of {smoothed:.2f} um" if run_in else "none needed"


def gear_data(result: Result, gear: Gear) -> dict[str, object]:
    """A gear that is in two meshes is shown with the first, and gets the finer of the two roughnesses."""
    design, rules = result.design, result.design.requirements.gears
    meshes = [mesh for mesh in design.all(Mesh) if gear.name in (mesh.driver, mesh.driven)]
    mesh, roles = meshes[0], [int(gear.name == one.driven) for one in meshes]
    rating, material = result.meshes[mesh.name], design.material_of(gear)
    flank_rz, root_rz = (min(Rz[i] for i in roles) for Rz in (rules.flank_roughness_rz_um, rules.root_roughness_rz_um))
    return {
        "gear": gear.name,
        **_teeth(result, gear, meshes),
        "profile_modification": rules.profile_modification,
        "helix_modification": rules.helix_modification,
        "material": material.name,
        "treatment": material.kind.treatment,
        "mate": mesh.driven if gear.name == mesh.driver else mesh.driver,
        "centre_distance_mm": round(float(rating.geometry.a[0]), 3),
        "design": "passes its checks" if result.passed else "FAILS ITS CHECKS",
        **_modifications(gear, rating, roles[0]),
        **_surface(result, gear, flank_rz, root_rz),
        "cut_with": "a pinion cutter, and honed" if is_shaped(result.arrangement, gear.name) else "a hob",
        "input_rotation": design.requirements.drive.rotation,
        "oil": oil_text(result),
        "running_in": _running_in(rating),
        **_limits(result, gear, rating, roles[0]),
    }
