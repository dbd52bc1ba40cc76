"""Each gear with its flanks and its tool, and each mesh as a stage. The datum face is the one towards -X."""

import math

from exporters.rexs.document import Component
from exporters.rexs.gearbox import Body, Gearbox
from exporters.rexs.joints import add_hub, add_joint
from sizing.assessment.hardening import chosen_depth
from sizing.base.arrays import round_up
from sizing.gears.geometry import DEDENDUM
from sizing.layouts.from_rexs.own import CASE_DEPTH, DEEPER_AT, element_keys
from sizing.model.design import Gear, Mesh

_SIDES = ("left", "right")
_TOOL_CLEARANCE = 0.1  # in modules, at least, between the root of the tool and the tips, which it leaves alone


def _body_of(box: Gearbox, gear: Gear) -> Body:
    """A gear that is not cut on its shaft has a hub of its own, which reaches to its roots."""
    seat = box.arrangement.seats[gear.name]
    if gear.joint == "cut":
        return box.carrier_of(gear.name)
    bore = seat.cage.outside_mm if seat.cage else seat.diameter
    outside = box.arrangement.train.gears[gear.name].root_diameter
    hub = box.bodies[gear.name] = add_hub(box, f"{gear.name}_body", seat, bore, outside, box.design.material_of(gear))
    if not gear.can_idle:
        add_joint(box, seat, hub)
    return hub


def _add_modifications(box: Gearbox, gear: Gear, side: str, flank: Component) -> None:
    """In mm. A gear has the tip relief of its first mesh, and the helix modifications of one, on its common face."""
    document = box.document
    meshes = [(mesh, box.result.meshes[mesh.name].drawn) for mesh in box.design.all(Mesh) if gear.name in mesh.gears]

    def add(kind: str, **attributes: object) -> Component:
        modification = document.add(kind, f"{flank.name}_{kind}", **attributes)
        document.relate("reference", origin=flank, referenced=modification)
        return modification

    first = meshes[0][1]
    if relief := first.drawn_tip_relief_um / 1000:
        add("tip_relief", tip_relief_depth=relief, tip_relief_datum_length=first.tip_relief_length_mm or None)
    for mesh, drawn in ((mesh, drawn) for mesh, drawn in meshes if drawn.modified_gear == gear.name):
        left = box.arrangement.seats[gear.name].centre - gear.face_width_mm / 2
        start, end = (x - left for x in box.arrangement.common_face(mesh))
        if crowning := drawn.drawn_crowning_um / 1000:
            add(
                "helix_crowning",
                shape_of_helix_crowning="parabolic",
                helix_crowning_amount_datum_face=crowning,
                helix_crowning_amount_non_datum_face=crowning,
                coordinate_where_helix_crowning_is_specified_datum_face=start,
                coordinate_where_helix_crowning_is_specified_non_datum_face=end,
            )
        if slope := drawn.drawn_helix_slope_um if side == drawn.drive_flank else drawn.drawn_coast_helix_slope_um:
            add(
                "helix_slope",
                helix_slope=slope / 1000,
                helix_evaluation_reference="helix_evaluation_length",
                helix_evaluation_start=start,
                helix_evaluation_end=end,
            ).own({DEEPER_AT: "non_datum_face"})


def _add_flanks(box: Gearbox, gear: Gear) -> None:
    document, placed = box.document, box.arrangement.train.gears[gear.name]
    angle, flanks = math.degrees(placed.form.alpha_n), {}
    tips = (placed.form.tip_radius - placed.form.pitch_radius) / placed.form.m_n - placed.form.x
    mesh = next(mesh for mesh in box.design.all(Mesh) if gear.name in mesh.gears)
    chamfer = box.result.meshes[mesh.name].drawn.drawn_tip_chamfer_mm[mesh.gears.index(gear.name)]
    tool = document.add(
        "rack_shaped_tool",
        f"{gear.name}_tool",
        normal_module=placed.form.m_n,
        normal_pressure_angle=angle,
        addendum_coefficient_reference_profile=placed.form.h_fP,
        dedendum_coefficient_reference_profile=max(DEDENDUM, round_up(tips + _TOOL_CLEARANCE, 0.05)),
        tip_radius_factor=placed.form.rho_fP,
    )
    for side in _SIDES:
        name = f"{gear.name}_{side}_flank"
        form = {"addendum_modification_coefficient": placed.shift, "tooth_tip_chamfer": chamfer}
        flank = flanks[side] = document.add("cylindrical_gear_flank", name, normal_pressure_angle=angle, **form)
        cut = {"generated_addendum_modification_coefficient": placed.form.x}
        settings = document.add("cylindrical_gear_manufacturing_settings", f"{name}_cutting", **cut)
        document.relate("manufacturing_step", 1, workpiece=flank, tool=tool, manufacturing_settings=settings)
        _add_modifications(box, gear, side, flank)
    document.relate("flank", gear=box.gears[gear.name], **flanks)


def _add_case_and_web(box: Gearbox, gear: Gear) -> None:
    """Where they are chosen. The standard depth is that of a carburized case."""
    component, depth = box.gears[gear.name], chosen_depth(box.design, gear)
    if box.design.material_of(gear).iso_class == "Eh":
        component.attributes["depth_of_case_hardening_at_550_hv"] = depth
    else:
        component.own({CASE_DEPTH: depth})
    if gear.joint != "cut" and (gear.web_mm or gear.rim_mm):
        sizes = {"gear_body_web_thickness": gear.web_mm, "gear_body_rim_thickness": gear.rim_mm}
        web = box.document.add("gear_body", f"{gear.name}_web", **sizes)
        box.document.relate("assembly", assembly=component, part=web)


def add_gears(box: Gearbox) -> None:
    design, rules = box.design, box.design.requirements.gears
    for gear in design.all(Gear):
        placed, x = box.arrangement.train.gears[gear.name], box.arrangement.seats[gear.name].centre
        body, material = _body_of(box, gear), design.material_of(gear)
        role = 0 if any(mesh.driver == gear.name for mesh in design.all(Mesh)) else 1
        component = box.gears[gear.name] = box.part(
            body,
            "cylindrical_gear",
            gear.name,
            x,
            **box.position(x, body.axis, placed.phase),
            number_of_teeth=gear.teeth,
            normal_module=placed.form.m_n,
            helix_angle_reference_diameter=placed.hand * math.degrees(placed.form.beta),
            face_width=gear.face_width_mm,
            tip_diameter=2 * placed.form.tip_radius,
            root_diameter=placed.root_diameter,
            datum_face_orientation="negative",
            tolerance_class_according_to_iso_1328_2013=rules.accuracy_grade,
            averaged_peak_to_valley_height_flank=rules.flank_roughness_rz_um[role],
            averaged_peak_to_valley_height_root=rules.root_roughness_rz_um[role],
        )
        component.own(element_keys(gear, box.arrangement.seats[gear.name]))
        box.made_of(component, material)
        _add_case_and_web(box, gear)
        _add_flanks(box, gear)


def add_stages(box: Gearbox) -> None:
    document, axes = box.document, box.arrangement.train.axes
    for mesh in box.design.all(Mesh):
        start, end = (axes[box.design.shaft_of[gear]] for gear in mesh.gears)
        stage = document.add(
            "cylindrical_stage",
            mesh.name,
            center_distance=abs(end - start),
            rotating_angle_around_neg_u_axis=math.degrees(math.atan2((end - start).real, (end - start).imag)),
            application_factor_iso_6336_2006=mesh.application_factor or box.design.duty.K_A,
        )
        document.relate("assembly", assembly=box.unit, part=stage)
        document.relate("stage", stage=stage, gear_1=box.gears[mesh.driver], gear_2=box.gears[mesh.driven])
        box.oiled(stage)
        for gear in mesh.gears:
            name, drives = f"{gear}_in_{mesh.name}", gear == mesh.driver
            data = document.add("cylindrical_stage_gear_data", name, is_driving_gear=drives)
            document.relate("stage_gear_data", stage=stage, gear=box.gears[gear], stage_gear_data=data)
