"""The unit of each attribute that is written, as REXS 1.6 spells it (FVA's database, Apache-2.0)."""

_BY_UNIT = {
    "%": "operating_time_fraction survival_probability",
    "1 / min": "limiting_speed reference_speed rotational_speed",
    "1e-6 / C": "thermal_expansion_coefficient_plus",
    "C": "temperature_lubricant",
    "HB": "surface_hardness_brinell",
    "HV": "surface_hardness_vickers",
    "N": "force_u_direction force_v_direction force_w_direction preload_force",
    "N / mm^2": "elastic_modulus endurance_limit_flank endurance_limit_root tensile_strength yield_strength",
    "N m": "torque_around_u_axis torque_around_v_axis torque_around_w_axis",
    "deg": "helix_angle_reference_diameter normal_pressure_angle rotating_angle_around_neg_u_axis",
    "h": "operating_time",
    "kN": "fatigue_limit_load radial_dynamic_load_rating radial_static_load_rating",
    "kg": "mass_of_component",
    "kg / dm^3": "density density_at_15_degree_celsius",
    "m / s^2": "gravitational_acceleration",
    "mm": """
        center_distance common_face_width coordinate_where_helix_crowning_is_specified_datum_face
        coordinate_where_helix_crowning_is_specified_non_datum_face depth_of_hub_keyway depth_of_insert_radial
        depth_of_case_hardening_at_550_hv depth_of_shaft_keyway face_width gear_body_rim_thickness
        gear_body_web_thickness height_of_feather_key helix_crowning_amount_datum_face
        helix_crowning_amount_non_datum_face helix_evaluation_end helix_evaluation_start helix_slope inner_diameter
        inner_diameter_begin inner_diameter_end interference joint_diameter_din_7190_2017 length length_of_feather_key
        length_of_joint_section_din_7190_2017 normal_module notch_depth notch_radius notch_width outer_diameter
        outer_diameter_begin outer_diameter_end root_diameter support_vector tip_diameter tip_relief_datum_length
        tip_relief_depth tooth_tip_chamfer u_axis_vector u_coordinate_on_shaft u_coordinate_on_shaft_inner_side
        u_coordinate_on_shaft_outer_side undercut_width_axial w_axis_vector width width_of_feather_key
    """,
    "mm^2 / s": "viscosity_at_100_degree_celsius viscosity_at_40_degree_celsius",
    "mum": "averaged_peak_to_valley_height_flank averaged_peak_to_valley_height_root",
    "none": """
        account_for_gravity addendum_coefficient_reference_profile addendum_modification_coefficient
        application_factor_iso_6336_2006 axial_factor_y_0 axial_factor_y_1 axial_factor_y_2 axial_force_absorption
        bearing_type casing_bore_tolerance_class catalogue_designation catalogue_value_e
        contamination_factor_according_to_iso_281_2007 datum_face_orientation dedendum_coefficient_reference_profile
        defines_speed defines_torque direction_vector_gravity_u direction_vector_gravity_v direction_vector_gravity_w
        gear_shift_index generated_addendum_modification_coefficient has_inner_ring has_outer_ring
        heat_treated_material_type_iso_6336_2006 helix_evaluation_reference is_driving_gear is_engaged kind
        lubricant_type_iso_6336_2006 material_designation material_type_din_743_2012 model_name number_of_gears
        number_of_keys number_of_teeth poisson_ratio radial_clearance_class radial_force_absorption
        reference_component_for_position
        shaft_tolerance_class shape_of_feather_key_din_6885 shape_of_helix_crowning shape_of_undercut
        tip_radius_factor tolerance_class_according_to_iso_1328_2013 transmits_torque
        type_of_feather_key_connection_din_6885
    """,
}
UNITS = {key: unit for unit, keys in _BY_UNIT.items() for key in keys.split()}
