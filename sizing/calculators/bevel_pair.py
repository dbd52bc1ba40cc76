"""kind = "bevel_pair": straight teeth, at any shaft angle."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from sizing.arrangement.shapes import Body, Corner
from sizing.base.arrays import Floats
from sizing.base.checks import Check, checks_of
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.calculators.base import Placed
from sizing.gears.bevel import BevelForm, bevel_forms, virtual_pair
from sizing.gears.conditions import Conditions, Lubricated, MeshLevel, Method, NamedModifications
from sizing.gears.iso6336.load_factors import LoadFactors
from sizing.gears.iso6336.pitting import Pitting
from sizing.gears.iso6336.root import Root
from sizing.gears.rating import rate_pair, shape_criteria, strength_criteria
from sizing.library.oil import oil_data
from sizing.library.own import Library
from sizing.model import quantities as q

ShaftAngle = Annotated[float, Param("Shaft angle", "deg", "Sigma", 5, 175)]
_FACE_LOAD = {"both_straddled": 1.5, "one_overhung": 1.65, "both_overhung": 1.875}  # K_Hbeta of ISO 10300-1, method C


@dataclass(frozen=True)
class Cones:
    """Sizes are those at the large end. Forces are at mid face and at the nominal torque."""

    u: Annotated[float, Param("Ratio", "", "u")]
    pitch_cone_deg: Annotated[list[float], Param("Pitch cone angle", "deg", "delta")]
    tip_cone_deg: Annotated[list[float], Param("Tip cone angle", "deg", "delta_a")]
    root_cone_deg: Annotated[list[float], Param("Root cone angle", "deg", "delta_f")]
    cone_distance_mm: Annotated[float, Param("Cone distance", "mm", "R_e")]
    d: Annotated[list[float], Param("Pitch diameter", "mm", "d_e")]
    d_a: Annotated[list[float], Param("Tip diameter", "mm", "d_ae")]
    d_f: Annotated[list[float], Param("Root diameter", "mm", "d_fe")]
    d_m: Annotated[list[float], Param("Mean diameter", "mm", "d_m")]
    mean_module_mm: Annotated[float, Param("Mean module", "mm", "m_m")]
    z_v: Annotated[list[float], Param("Virtual teeth", "", "z_v")]
    F_t: Annotated[float, Param("Tangential force", "N", "F_t")]
    F_r: Annotated[float, Param("Radial force on the driver", "N", "F_r1")]
    F_a: Annotated[float, Param("Axial force on the driver", "N", "F_a1")]
    F_r_driven: Annotated[float, Param("Radial force on the driven gear", "N", "F_r2")]
    F_a_driven: Annotated[float, Param("Axial force on the driven gear", "N", "F_a2")]


@dataclass(frozen=True, kw_only=True)
class BevelTeeth:
    teeth: Annotated[tuple[int, int], Param("Teeth", "", "z", 6, 300, "Driver, driven.")]
    module_mm: Annotated[float, Param("Module at the large end", "mm", "m_e", 0.3, 50)]
    face_width_mm: Annotated[float, Param("Face width", "mm", "b", 1, 1000)]
    shaft_angle_deg: ShaftAngle = 90.0
    normal_pressure_angle_deg: q.PressureAngle = 20.0
    profile_shift: Annotated[
        float, Param("Profile shift of the driver", "", "x", -1, 1, "Its mate gets the opposite.")
    ] = 0.0
    backlash_mm: Annotated[
        float | None, Param("Backlash at the large end", "mm", "j_bn", 0, 5, "Left out: a usual one.")
    ] = None

    def forms(self) -> tuple[BevelForm, ...]:
        sizes = self.module_mm, math.radians(self.normal_pressure_angle_deg), self.face_width_mm, self.profile_shift
        forms = bevel_forms(self.teeth, *sizes, self.shaft_angle_deg, self.backlash_mm)
        if self.face_width_mm > (R := forms[0].cone_distance) / 2:
            raise ChoiceError(
                "face_width_mm", f"the cones are only {R:.1f} mm long. Use a third of that, {R / 3:.1f} mm, or less."
            )
        return forms

    def cones(self, torque_nm: float) -> Cones:
        forms = self.forms()
        R, cone = forms[0].cone_distance, np.array([form.cone for form in forms])
        mean = forms[0].mean_module
        F_t = 2000 * torque_nm / (mean * self.teeth[0])
        apart = F_t * math.tan(forms[0].alpha) * np.exp(1j * cone)
        return Cones(
            self.teeth[1] / self.teeth[0],
            np.degrees(cone).tolist(),
            [math.degrees(f.cone_at(f.addendum)) for f in forms],
            [math.degrees(f.cone_at(-f.dedendum)) for f in forms],
            R,
            [2 * f.at(0).r for f in forms],
            [2 * f.at(f.addendum).r for f in forms],
            [2 * f.at(-f.dedendum).r for f in forms],
            [mean * z for z in self.teeth],
            mean,
            [form.virtual.teeth for form in forms],
            F_t,
            apart[0].real,
            apart[0].imag,
            apart[1].real,
            apart[1].imag,
        )

    def in_mesh(self, bores: tuple[float, float] = (0, 0)) -> list[Placed]:
        """The driver's axis is Z, and the driven gear's leans from it towards X."""
        lean, placed = math.radians(self.shaft_angle_deg), []
        for i, (form, bore) in enumerate(zip(self.forms(), bores, strict=True)):
            most = 2 * form.at(-form.dedendum, 1 - form.face_width / form.cone_distance).r - form.module
            if bore > most or most < 0:
                raise ChoiceError(
                    "bore_mm" if bore else "face_width_mm",
                    f"the small end of the teeth leaves room for a bore of {most:.1f} mm. Use less.",
                )
            sin, cos = math.sin(i * lean), math.cos(i * lean)
            phase = math.pi if i else math.pi / form.teeth
            placed.append(
                Placed(
                    ("driver", "driven")[i],
                    "gear",
                    Body(tuple(Corner(*point) for point in form.blank(bore))),
                    (0, 0, 0),
                    (sin, 0, cos),
                    (cos, 0, -sin),
                    form,
                    phase,
                )
            )
        return placed


@dataclass(frozen=True)
class BevelRating:
    cones: Cones
    v: Annotated[Floats, Param("Mean pitch line speed", "m/s", "v")]
    eps_alpha: Annotated[Floats, Param("Contact ratio of the virtual pair", "", "eps_alpha")]
    efficiency: Annotated[Floats, Param("Mesh efficiency", "", "eta")]
    factors: LoadFactors
    pitting: Pitting
    root: Root


@dataclass(frozen=True, kw_only=True)
class BevelPairInput(BevelTeeth, Method):
    """A straight bevel pair with rack A of ISO 53 at its large end."""

    EXAMPLE: ClassVar[dict[str, Any]] = {
        "teeth": [20, 41],
        "module_mm": 4,
        "face_width_mm": 28,
        "torque_nm": 120,
        "speed_rpm": 950,
        "life_h": 20000,
    }
    NOTE: ClassVar[str] = (
        "Approximate: ISO 6336 on the virtual spur pair at mid face, with the face load factor of ISO 10300-1. "
        "It is no ISO 10300 rating, and scuffing is not rated."
    )

    torque_nm: q.Torque
    speed_rpm: q.Speed
    life_h: q.Life
    material: Annotated[tuple[str, str], Param("Material")] = ("17CrNiMo6", "17CrNiMo6")
    materials_file: q.MaterialsFile = None
    mounting: Annotated[Literal["both_straddled", "one_overhung", "both_overhung"], Param("Mounting")] = "one_overhung"
    bore_mm: Annotated[tuple[float, float], Param("Bore, for the solids", "mm", "d_i", 0, 5000)] = (0, 0)
    application_factor: q.ApplicationFactor = 1.0
    peak_factor: q.PeakFactor = None
    oil_viscosity_40c_mm2s: q.OilViscosity = 220.0

    def rate(self, library: Library) -> tuple[BevelRating, list[Check]]:
        cones, forms = self.cones(self.torque_nm), self.forms()
        g, z_v, K = virtual_pair(forms), cones.z_v, _FACE_LOAD[self.mounting]
        turns = z_v[0] / self.teeth[0], z_v[1] / self.teeth[1]
        conditions = Conditions(
            method=self,
            materials=(library.material(self.material[0]), library.material(self.material[1])),
            torque_nm=self.torque_nm * turns[0],
            speed_rpm=self.speed_rpm / turns[0],
            life_h=self.life_h,
            K_A=self.application_factor,
            lubricated=Lubricated(oil_data(self.oil_viscosity_40c_mm2s)),
            peaks=(MeshLevel(max(self.peak_factor or 0, self.application_factor), 0),),
            modifications=NamedModifications(self.profile_modification, self.helix_modification),
            turns=turns,
            given={"K_Hbeta": K, "K_Fbeta": K},
        )
        r = rate_pair(g, conditions)
        checks = checks_of([*shape_criteria(r), *strength_criteria(r, conditions)], "bevel_pair", ("driver", "driven"))
        width = Check(
            "bevel_pair", "face_over_cone_distance", self.face_width_mm / cones.cone_distance_mm, 1 / 3, at_most=True
        )
        return BevelRating(cones, r.v, g.eps_alpha, r.losses.efficiency, r.factors, r.pitting, r.root), [width, *checks]

    def solids(self, library: Library) -> list[Placed]:
        return self.in_mesh(self.bore_mm)
