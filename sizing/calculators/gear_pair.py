"""kind = "gear_pair": a spur or helical pair to ISO 6336."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

import numpy as np

from sizing.base.arrays import both, single
from sizing.base.checks import Check, checks_of
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param, values
from sizing.calculators.base import LoadedTooth, Placed
from sizing.calculators.meshed import pair_in_mesh
from sizing.gears import geometry
from sizing.gears.conditions import (
    STEEL_THERMAL_CONTACT,
    Conditions,
    Lubricated,
    MeshLevel,
    Method,
    MicropittingSafety,
    NamedModifications,
    RunIn,
    ScuffingSafety,
    Supply,
)
from sizing.gears.film import micropitting
from sizing.gears.film.flash import FlashPoints
from sizing.gears.iso6336.face_load import worst_arrangement
from sizing.gears.iso6336.root_form import load_diameter, root_form
from sizing.gears.measurement import ball_fits, over_balls, over_pins, usual_ball
from sizing.gears.rating import PairRating, load_criteria, rate_pair, shape_criteria
from sizing.gears.tooth_form import forms_of
from sizing.library.materials import Material
from sizing.library.oil import OilKeys
from sizing.library.own import Library
from sizing.model import quantities as q

Two = tuple[float, float]
_ROUNDED_SHIFTS = 0.002  # modules of negative backlash that shifts printed to three decimals can give


@dataclass(frozen=True)
class Given:
    """Factors that replace the calculated ones."""

    K_V: Annotated[float | None, Param("Dynamic factor", "", "K_V", 1, 10)] = None
    K_Hbeta: Annotated[float | None, Param("Face load factor, flank", "", "K_Hbeta", 1, 10)] = None
    K_Fbeta: Annotated[float | None, Param("Face load factor, root", "", "K_Fbeta", 1, 10)] = None
    K_Halpha: Annotated[float | None, Param("Transverse load factor, flank", "", "K_Halpha", 1, 10)] = None
    K_Falpha: Annotated[float | None, Param("Transverse load factor, root", "", "K_Falpha", 1, 10)] = None


@dataclass(frozen=True)
class Gauged:
    ball_diameter_mm: Annotated[list[float], Param("Diameter of the balls or pins", "mm", "D_M")]
    M_dK: Annotated[list[float], Param("Size over two balls, without backlash", "mm", "M_dK")]
    M_dR: Annotated[list[float], Param("Size over two pins, without backlash", "mm", "M_dR")]
    M_dK_E: Annotated[list[float], Param("Size over two balls, as cut", "mm", "M_dK")]


@dataclass(frozen=True)
class PairResults:
    pair: PairRating
    flash: FlashPoints
    gauged: Gauged
    warning: str | None


@dataclass(frozen=True, kw_only=True)
class GearPairInput(Method, OilKeys):
    """A list of two holds the driver's value and then the driven gear's; a single value serves both."""

    EXAMPLE: ClassVar[dict[str, Any]] = {
        "teeth": [23, 71],
        "normal_module_mm": 3,
        "helix_angle_deg": 15,
        "face_width_mm": [52, 50],
        "material": ["17CrNiMo6", "17CrNiMo6"],
        "torque_nm": 400,
        "speed_rpm": 1450,
        "life_h": 20000,
    }
    DOUBLE_HELICAL: ClassVar[bool] = False

    teeth: Annotated[tuple[int, int], Param("Teeth", "", "z", 5, q.MAX_TEETH)]
    normal_module_mm: q.NormalModule
    face_width_mm: Annotated[Two, Param("Face width", "mm", "b", 1, 2000)]
    torque_nm: q.Torque
    speed_rpm: q.Speed
    life_h: q.Life
    material: Annotated[tuple[str, str], Param("Material")] = ("17CrNiMo6", "17CrNiMo6")
    normal_pressure_angle_deg: q.PressureAngle = 20.0
    helix_angle_deg: Annotated[float, Param("Helix angle", "deg", "beta", -45, 45)] = 0.0
    centre_distance_mm: Annotated[
        float | None, Param("Centre distance", "mm", "a", 1, 20_000, "Left out: from the profile shifts.")
    ] = None
    profile_shift: Annotated[
        Two | None, Param("Profile shift", "", "x", -2, 3, "Left out: equal shares of what the distance needs.")
    ] = None
    generating_profile_shift: Annotated[
        Two | None, Param("Generating profile shift", "", "x_E", -2, 3, "Left out: from the backlash.")
    ] = None
    backlash_mm: Annotated[float, Param("Normal backlash", "mm", "j_bn", 0, 5)] = 0.0
    tip_diameter_mm: Annotated[
        Two | None, Param("Tip diameter", "mm", "d_a", 1, 40_000, "Left out: shortened to keep the clearance.")
    ] = None
    rack_dedendum: Annotated[Two, Param("Rack dedendum in modules", "", "h_fP", 1, 2)] = (1.25, 1.25)
    rack_root_radius: Annotated[
        Two | None, Param("Rack root radius in modules", "", "rho_fP", 0.05, 0.6, "Left out: 0.38, or what fits.")
    ] = None
    bore_mm: Annotated[Two, Param("Bore", "mm", "d_i", 0, 20_000, "With one, a large gear is rated as webbed.")] = (
        0,
        0,
    )
    tip_relief_um: Annotated[float | None, Param("Tip relief", "um", "C_a", 0, 1000)] = None
    crowning_um: Annotated[
        float | None, Param("Crowning", "um", "C_beta", 0, 1000, "Of both gears together, at the ends of the face.")
    ] = None
    misalignment_um: Annotated[
        float | None,
        Param("Misalignment", "um", "F_betay", 0, 5000, "The whole gap across the face, run in. Left out: method C."),
    ] = None
    ball_diameter_mm: Annotated[
        Two | None, Param("Diameter of the measuring balls", "mm", "D_M", 0.05, 300, "Left out: a usual one.")
    ] = None
    application_factor: q.ApplicationFactor = 1.0
    peak_factor: q.PeakFactor = None
    mean_stress_factor: Annotated[Two, Param("Mean stress factor", "", "Y_M", 0.3, 1, "0.7 for an idler.")] = (1, 1)
    oil_viscosity_40c_mm2s: q.OilViscosity = 220.0
    oil_temperature_c: q.Temperature = 70.0
    lubrication: Annotated[Supply, Param("Oil supply to the teeth")] = "dip"
    run_in: RunIn = 1.0
    min_scuffing_safety: ScuffingSafety = 1.8
    min_micropitting_safety: MicropittingSafety = 2.0
    flank_roughness_ra_um: Annotated[
        Two | None, Param("Mean flank roughness", "um", "Ra", 0.01, 10, "For the oil film. Left out: Rz / 6.")
    ] = None
    thermal_contact_ws05m2k: Annotated[
        float, Param("Thermal contact coefficient", "W s^0.5/(m2 K)", "B_M", 5000, 30_000)
    ] = STEEL_THERMAL_CONTACT
    single_stiffness_n_mm_um: Annotated[
        float | None, Param("Single tooth stiffness", "N/(mm um)", "c'", 2, 40, "Left out: method B.")
    ] = None
    mesh_stiffness_n_mm_um: Annotated[
        float | None, Param("Mesh stiffness", "N/(mm um)", "c_gamma_alpha", 2, 60, "Left out: method B.")
    ] = None
    materials_file: q.MaterialsFile = None
    contact_limit_mpa: Annotated[Two | None, Param("Pitting limit", "MPa", "sigma_Hlim", 100, 2500)] = None
    root_limit_mpa: Annotated[Two | None, Param("Root limit", "MPa", "sigma_Flim", 20, 1000)] = None
    youngs_modulus_mpa: Annotated[Two | None, Param("Young's modulus", "MPa", "E", 50_000, 300_000)] = None
    bearing_span_mm: Annotated[float | None, Param("Bearing span of the pinion", "mm", "l", 1, 20_000)] = None
    pinion_offset_mm: Annotated[float, Param("Pinion from mid span", "mm", "s", 0, 20_000)] = 0.0
    shaft_diameter_mm: Annotated[float | None, Param("Pinion shaft diameter", "mm", "d_sh", 1, 5000)] = None
    given: Given

    def rate(self, library: Library) -> tuple[PairResults, list[Check]]:
        return self._rated(self._geometry(), self._conditions(library))

    def solids(self, library: Library) -> list[Placed]:
        return pair_in_mesh(self._geometry(), self.helix_angle_deg, self.bore_mm)

    def loaded_teeth(self) -> list[LoadedTooth]:
        """Those of the virtual spur gears, at the nominal torque and with no factor but Y_F and Y_S."""
        g = self._geometry()
        form, m = root_form(g, edition=2006), self.normal_module_mm
        unit = 2000 * self.torque_nm / float(g.d[0, 0]) / np.array(self.face_width_mm)
        teeth = []
        for i, real in enumerate(forms_of(g)):
            z_n, height = float(g.z_n[i, 0]), real.tip_radius - real.pitch_radius
            virtual = replace(real, teeth=z_n, beta=0.0, tip_radius=z_n * m / 2 + height)  # type: ignore[arg-type]
            stress, radius = unit[i] / m * float((form.Y_F * form.Y_S)[i, 0]), float(load_diameter(g)[i, 0]) * m / 2
            teeth.append(LoadedTooth(("driver", "driven")[i], virtual, radius, unit[i] / np.cos(real.alpha_n), stress))
        return teeth

    def _conditions(self, library: Library) -> Conditions:
        given = values(self.given) | {
            "c_prime": self.single_stiffness_n_mm_um,
            "c_gamma_alpha": self.mesh_stiffness_n_mm_um,
        }
        return Conditions(
            method=self,
            materials=(self._material(library, 0), self._material(library, 1)),
            torque_nm=self.torque_nm,
            speed_rpm=self.speed_rpm,
            life_h=self.life_h,
            K_A=self.application_factor,
            lubricated=Lubricated(
                oil=self.oil(self.oil_viscosity_40c_mm2s),
                temperature_c=self.oil_temperature_c,
                supply=self.lubrication,
                run_in=self.run_in,
                min_scuffing_safety=self.min_scuffing_safety,
                roughness_ra_um=self.flank_roughness_ra_um,
                thermal_contact=self.thermal_contact_ws05m2k,
            ),
            peaks=(MeshLevel(max(self.peak_factor or 0, self.application_factor), 0),),
            modifications=NamedModifications(
                profile=self.profile_modification,
                helix=self.helix_modification,
                tip_relief_um=self.tip_relief_um,
                crowning_um=self.crowning_um,
                misalignment_um=self.misalignment_um,
                shaft_bending=self._shaft_bending(float(self._geometry().d.min())),
            ),
            opening=self.bore_mm,
            Y_M=self.mean_stress_factor,
            double_helical=self.DOUBLE_HELICAL,
            given={key: value for key, value in given.items() if value is not None},
        )

    def _rated(self, g: geometry.Geometry, conditions: Conditions) -> tuple[PairResults, list[Check]]:
        rating = rate_pair(g, conditions)
        checks = checks_of([*shape_criteria(rating), *load_criteria(rating)], "gear_pair", ("driver", "driven"))
        backlash = Check("gear_pair", "backlash_mm", float(g.j_bn[0]), -_ROUNDED_SHIFTS * self.normal_module_mm)
        safety, least = rating.micropitting.S_lambda, self.min_micropitting_safety
        warning = micropitting.warning("The pair", safety, least, g, float(rating.v[0]))
        return PairResults(rating, rating.flash.points, self._gauged(g), warning), [backlash, *checks]

    def _gauged(self, g: geometry.Geometry) -> Gauged:
        rows = []
        for i, (gear, cut) in enumerate(zip(("driver", "driven gear"), forms_of(g), strict=True)):
            nominal, ball = replace(cut, x=float(g.x[i, 0])), usual_ball(cut)
            if self.ball_diameter_mm and not ball_fits(cut, self.ball_diameter_mm[i]):
                problem = f"it does not touch the flanks of the {gear}, or sinks below its tips. Use about {ball:g} mm."
                raise ChoiceError("ball_diameter_mm", problem)
            ball = self.ball_diameter_mm[i] if self.ball_diameter_mm else ball
            rows.append((ball, over_balls(nominal, ball), over_pins(nominal, ball), over_balls(cut, ball)))
        return Gauged(*map(list, zip(*rows, strict=True)))

    def _material(self, library: Library, i: int) -> Material:
        keys = ("contact_limit_mpa", "root_limit_mpa", "youngs_modulus_mpa")
        own = {key: getattr(self, key)[i] for key in keys if getattr(self, key)}
        return replace(library.material(self.material[i]), **own)

    def _shaft_bending(self, d_1: float) -> float:
        """K' l s / d_sh^4, with the worst K' that ISO 6336-1 gives for a pinion between or outside its bearings."""
        if not self.pinion_offset_mm:
            return 0.0
        if not (self.bearing_span_mm and self.shaft_diameter_mm):
            raise ChoiceError("pinion_offset_mm", "it needs bearing_span_mm and shaft_diameter_mm. Give both.")
        reach = self.bearing_span_mm * self.pinion_offset_mm / self.shaft_diameter_mm**4
        stiffened = d_1 >= 1.15 * self.shaft_diameter_mm and not self.bore_mm[self.teeth[1] < self.teeth[0]]
        overhung = self.pinion_offset_mm > self.bearing_span_mm / 2
        return reach * worst_arrangement(stiffened, overhung, reach * d_1**2, self.DOUBLE_HELICAL)

    def _geometry(self) -> geometry.Geometry:
        m_n, alpha_n = self.normal_module_mm, np.radians(self.normal_pressure_angle_deg)
        beta, z_sum = np.radians(abs(self.helix_angle_deg)), sum(self.teeth)
        shifts = self.profile_shift or (0.0, 0.0)
        a = self.centre_distance_mm or geometry.centre_distance(z_sum, m_n, alpha_n, beta, sum(shifts))
        x_sum = geometry.shift_sum(z_sum, m_n, alpha_n, beta, a)
        if not -4 < x_sum < 6:
            raise ChoiceError(
                "centre_distance_mm",
                f"these gears cannot mesh at {a:g} mm. Use about {z_sum * m_n / 2 / np.cos(beta):.1f}, "
                "or leave it out.",
            )
        x = both(self.profile_shift or (x_sum / 2, x_sum / 2))
        x_E = self.generating_profile_shift or geometry.generating_shift(x, m_n, alpha_n, self.backlash_mm)
        racks = zip(self.rack_dedendum, self.rack_root_radius or (None, None), strict=True)
        g = geometry.pair_geometry(
            z=both(self.teeth),
            m_n=single(m_n),
            alpha_n=single(alpha_n),
            beta=single(beta),
            a=single(a),
            x=x,
            face=both(self.face_width_mm),
            x_E=both(x_E),
            racks=[geometry.basic_rack(alpha_n, None, *rack) for rack in racks],
            d_a=both(self.tip_diameter_mm) if self.tip_diameter_mm else None,
        )
        if not g.eps_alpha[0] > 0:
            key = "tip_diameter_mm" if self.tip_diameter_mm else "profile_shift"
            raise ChoiceError(key, "the teeth do not reach each other. Check it against the centre distance.")
        if (both(self.bore_mm) >= g.d_f).any():
            raise ChoiceError("bore_mm", f"it cuts the teeth. Stay below {np.round(g.d_f.ravel(), 1).tolist()}.")
        return g
