"""method = "classic": a spur, helical or bevel pair by the hand methods."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

from sizing.base.arrays import both, single
from sizing.base.checks import Check
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.calculators.base import Placed
from sizing.calculators.bevel_pair import BevelTeeth, Cones, ShaftAngle
from sizing.calculators.meshed import pair_in_mesh
from sizing.gears import geometry, textbook
from sizing.gears.bevel import pitch_cones
from sizing.gears.forces import Forces, tooth_forces
from sizing.gears.textbook import HandPair
from sizing.library.own import Library
from sizing.model import quantities as q
from sizing.model.rules import FIRST_CHOICE_MODULES

_MOST_BENDING_MPA, _MOST_HARDNESS_HB = 260, 660  # the highest in the textbook's table of materials
_MODULE = "Left out: the least of ISO 54 that will do."


@dataclass(frozen=True)
class HandRating:
    """A bevel pair's modules are those at the large end."""

    module_bending_mm: Annotated[float, Param("Module needed for bending", "mm", "m")]
    module_wear_mm: Annotated[float, Param("Module needed against wear", "mm", "m")]
    module_mm: Annotated[float, Param("Module", "mm", "m")]
    face_width_mm: Annotated[float, Param("Face width", "mm", "b")]
    v: Annotated[float, Param("Pitch line speed", "m/s", "v")]
    lewis_factor: Annotated[float, Param("Lewis factor", "", "y")]
    bending_speed_factor: Annotated[float, Param("Speed factor for bending", "", "X_v")]
    wear_speed_factor: Annotated[float, Param("Speed factor for wear", "", "f_v")]
    bending_stress_mpa: Annotated[float, Param("Bending stress", "MPa", "sigma")]
    allowed_bending_mpa: Annotated[float, Param("Allowed bending stress", "MPa", "sigma_al")]
    pressure_mpa: Annotated[float, Param("Contact pressure", "MPa", "p_max")]
    allowed_pressure_mpa: Annotated[float, Param("Allowed pressure", "MPa", "p_al")]
    efficiency: Annotated[float, Param("Efficiency", "", "eta")]
    eps_alpha: Annotated[float, Param("Transverse contact ratio", "", "eps_alpha")]
    eps_beta: Annotated[float, Param("Overlap ratio", "", "eps_beta")]
    forces: Forces | Cones


@dataclass(frozen=True, kw_only=True)
class _Classic:
    NOTE: ClassVar[str] = (
        "Approximate: hand methods, for unshifted teeth and a first guess. "
        "Rate the result to ISO 6336 before you cut it."
    )

    teeth: Annotated[tuple[int, int], Param("Teeth", "", "z", 8, 300, "Driver, driven.")]
    speed_rpm: q.Speed
    torque_nm: Annotated[
        float | None, Param("Torque of the driver", "N m", "T", 0.001, 1e8, "Give this or power_kw.")
    ] = None
    power_kw: Annotated[float | None, Param("Power", "kW", "P", 0.001, 1e5)] = None
    service_factor: Annotated[float, Param("Service factor", "", "f_s", 0.7, 4)] = 1.0
    life_h: q.Life = 20_000.0
    normal_pressure_angle_deg: Annotated[Literal[20.0, 14.5], Param("Normal pressure angle", "deg", "alpha_n")] = 20.0  # type: ignore[valid-type]
    width_ratio: Annotated[
        float, Param("Face width in modules", "", "lambda", 2, 40, "Unless face_width_mm is given.")
    ] = 12.0
    face_width_mm: Annotated[tuple[float, float] | None, Param("Face width", "mm", "b", 1, 2000)] = None
    material: Annotated[tuple[str, str], Param("Material")] = ("42CrMo4", "42CrMo4")
    materials_file: q.MaterialsFile = None
    allowed_bending_mpa: Annotated[
        float | None, Param("Allowed bending stress", "MPa", "sigma_al", 10, 1000, "Left out: R_m / 5.")
    ] = None
    allowed_pressure_mpa: Annotated[
        float | None, Param("Allowed pressure", "MPa", "p_al", 10, 3000, "Left out: by hardness and life.")
    ] = None
    hardness_hb: Annotated[float | None, Param("Hardness", "HB", "", 50, 900, "Left out: the softer material's.")] = (
        None
    )
    speed_coefficient: Annotated[
        float, Param("A of X_v = A / (A + v)", "m/s", "A", 3, 6, "3 for coarse teeth, 6 for fine.")
    ] = 4.5
    bending_speed_factor: Annotated[
        float | None, Param("Speed factor for bending", "", "X_v", 0.05, 1, "Left out: from A.")
    ] = None
    wear_speed_factor: Annotated[
        float | None, Param("Speed factor for wear", "", "f_v", 0.05, 1, "Left out: by speed.")
    ] = None
    friction: Annotated[float, Param("Friction between the teeth", "", "f", 0, 0.4)] = 0.03

    def __post_init__(self) -> None:
        if (self.torque_nm is None) == (self.power_kw is None):
            raise ChoiceError("torque_nm", "give either this or power_kw.")

    @property
    def torque(self) -> float:
        return self.torque_nm or 30_000 * (self.power_kw or 0) / (math.pi * self.speed_rpm)

    def _width(self, module: float) -> float:
        return min(self.face_width_mm) if self.face_width_mm else self.width_ratio * module

    def _geometry(self, z: tuple[float, float], module: float, beta: float, width: float) -> geometry.Geometry:
        alpha, x = math.radians(self.normal_pressure_angle_deg), both([0, 0])
        a = sum(z) * module / (2 * math.cos(beta))
        x_E = geometry.generating_shift(x, module, alpha, geometry.usual_backlash(module, a))
        return geometry.pair_geometry(
            z=both(z),
            m_n=single(module),
            alpha_n=single(alpha),
            beta=single(beta),
            face=both([width] * 2),
            a=single(a),
            x=x,
            x_E=x_E,
        )

    def _rate(
        self, library: Library, z: tuple[float, float], beta: float, given: float | None, taper: float
    ) -> tuple[HandRating, list[Check]]:
        """`z` are the virtual teeth of a bevel pair, whose module grows by `taper` of the width from mid face on."""
        materials, small = [library.material(name) for name in self.material], int(z[1] < z[0])
        step, moduli = z[small] / self.teeth[0], [material.youngs_modulus_mpa for material in materials]
        pair = HandPair(
            (z[small], z[1 - small]),
            self.normal_pressure_angle_deg,
            beta,
            1000 * self.service_factor * self.torque * step,
            self.speed_rpm * math.pi / 30 / step,
            math.prod(moduli) / sum(moduli),
            self._width,
        )
        hardness = self.hardness_hb or min(_MOST_HARDNESS_HB, *(material.hardness_hv for material in materials))
        sigma = self.allowed_bending_mpa or min(
            _MOST_BENDING_MPA, *(material.tensile_strength_mpa / 5 for material in materials)
        )
        p = self.allowed_pressure_mpa or textbook.allowed_pressure(
            hardness, self.speed_rpm * self.teeth[0] / min(self.teeth), self.life_h
        )

        def X_v(module: float) -> float:
            return self.bending_speed_factor or self.speed_coefficient / (self.speed_coefficient + pair.speed(module))

        def f_v(module: float) -> float:
            return self.wear_speed_factor or textbook.wear_speed_factor(pair.speed(module), hardness > 400)

        overloads = (lambda m: pair.bending_stress(m, X_v(m)) / sigma), (lambda m: (pair.pressure(m) / p) ** 2 / f_v(m))
        needed = [(m := textbook.module_for(overload)) + taper * self._width(m) for overload in overloads]
        module = float(given or next((m for m in FIRST_CHOICE_MODULES if m >= max(needed)), FIRST_CHOICE_MODULES[-1]))
        mean = (
            module - taper * min(self.face_width_mm) if self.face_width_mm else module / (1 + taper * self.width_ratio)
        )
        forces, g = self._forces(module, self._width(mean)), self._geometry(z, max(mean, 1e-3), beta, self._width(mean))
        rating = HandRating(
            module_bending_mm=needed[0],
            module_wear_mm=needed[1],
            module_mm=module,
            face_width_mm=self._width(mean),
            v=pair.speed(mean),
            lewis_factor=pair.lewis_factor,
            bending_speed_factor=X_v(mean),
            wear_speed_factor=f_v(mean),
            bending_stress_mpa=pair.bending_stress(mean, X_v(mean)),
            allowed_bending_mpa=sigma,
            pressure_mpa=pair.pressure(mean),
            allowed_pressure_mpa=p,
            efficiency=textbook.efficiency(z, self.friction),
            eps_alpha=float(g.eps_alpha[0]),
            eps_beta=float(g.eps_beta[0]),
            forces=forces,
        )
        return rating, [
            Check("pair", "bending_stress_mpa", rating.bending_stress_mpa, sigma, at_most=True),
            Check("pair", "pressure_mpa", rating.pressure_mpa, p, at_most=True),
            Check("pair", "virtual_teeth", min(z) / math.cos(beta) ** 3, math.floor(2 / math.sin(g.alpha_n[0]) ** 2)),
        ]

    def _forces(self, module: float, width: float) -> Forces | Cones:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class ClassicPairInput(_Classic):
    """A spur or helical pair by the hand methods."""

    EXAMPLE: ClassVar[dict[str, Any]] = {
        "teeth": [20, 50],
        "power_kw": 12,
        "speed_rpm": 1000,
        "service_factor": 1.5,
        "material": "16MnCr5",
    }

    normal_module_mm: Annotated[float | None, Param("Normal module", "mm", "m_n", 0.1, 70, _MODULE)] = None
    helix_angle_deg: Annotated[float, Param("Helix angle", "deg", "beta", -45, 45)] = 0.0

    def _pair(self, module: float, width: float) -> geometry.Geometry:
        return self._geometry(self.teeth, module, math.radians(abs(self.helix_angle_deg)), width)

    def _forces(self, module: float, width: float) -> Forces:
        return tooth_forces(self._pair(module, width), self.torque)

    def rate(self, library: Library) -> tuple[HandRating, list[Check]]:
        return self._rate(library, self.teeth, math.radians(abs(self.helix_angle_deg)), self.normal_module_mm, 0)

    def solids(self, library: Library) -> list[Placed]:
        rating = self.rate(library)[0]
        return pair_in_mesh(self._pair(rating.module_mm, rating.face_width_mm), self.helix_angle_deg, (0, 0))


@dataclass(frozen=True, kw_only=True)
class ClassicBevelInput(_Classic):
    """A straight bevel pair by the hand methods, through its virtual spur pair at mid face."""

    EXAMPLE: ClassVar[dict[str, Any]] = {"teeth": [20, 40], "power_kw": 4, "speed_rpm": 950, "material": "16MnCr5"}

    module_mm: Annotated[float | None, Param("Module at the large end", "mm", "m_e", 0.3, 50, _MODULE)] = None
    shaft_angle_deg: ShaftAngle = 90.0
    width_ratio: Annotated[
        float, Param("Face width in mean modules", "", "lambda", 2, 40, "Unless face_width_mm is given.")
    ] = 7.0

    def _bevel(self, module: float, width: float) -> BevelTeeth:
        angles = {"shaft_angle_deg": self.shaft_angle_deg, "normal_pressure_angle_deg": self.normal_pressure_angle_deg}
        return BevelTeeth(teeth=self.teeth, module_mm=module, face_width_mm=width, **angles)

    def _forces(self, module: float, width: float) -> Cones:
        return self._bevel(module, width).cones(self.torque)

    def rate(self, library: Library) -> tuple[HandRating, list[Check]]:
        cones = pitch_cones(self.teeth, self.shaft_angle_deg)
        first, second = (z / max(math.cos(cone), 1e-3) for z, cone in zip(self.teeth, cones, strict=True))
        return self._rate(library, (first, second), 0, self.module_mm, math.sin(cones[0]) / self.teeth[0])

    def solids(self, library: Library) -> list[Placed]:
        rating = self.rate(library)[0]
        return self._bevel(rating.module_mm, rating.face_width_mm).in_mesh()
