"""One gear by itself."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

import cadquery as cq
from OCP.ShapeUpgrade import ShapeUpgrade_RemoveLocations

from cad.bodies import body_solid
from cad.kernel import SOLID
from sizing.arrangement.shapes import Body, Corner, Teeth
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.gears.geometry import ADDENDUM
from sizing.gears.tooth_form import GearForm
from sizing.model import quantities as q
from sizing.reading.validation import parse

_LEAST_WALL_MM = 0.01
_MOST_TURNS = 10


@dataclass(frozen=True, kw_only=True)
class _Gear:
    teeth: Annotated[int, Param("Teeth", "", "z", 3, 2 * q.MAX_TEETH)]
    normal_module_mm: Annotated[float, Param("Normal module", "mm", "m_n", 0.1, 100)]
    face_width_mm: Annotated[float, Param("Face width", "mm", "b", 0.01, 5000)]
    helix_angle_deg: Annotated[float, Param("Helix angle", "deg", "beta", -60, 60)]
    normal_pressure_angle_deg: q.PressureAngle
    profile_shift: Annotated[float, Param("Profile shift", "", "x", -2, 3)]
    bore_mm: Annotated[float, Param("Bore", "mm", "d_i", 0, 200_000)]


def _unshared(solid: Any) -> cq.Solid:
    """With faces of its own for each tooth.

    CadQuery meshes to a tolerance relative to each edge's bounding box, which changes as the edge is turned. A flank
    that serves every tooth would be divided as for the first, and its neighbour on the end face otherwise.
    """
    remover = ShapeUpgrade_RemoveLocations()
    remover.SetRemoveLevel(SOLID)
    remover.Remove(solid)
    return cq.Solid(remover.GetResult())


def single_gear(**sizes: Any) -> cq.Solid:
    """A tooth is centred on +X at z = 0."""
    gear = parse(_Gear, sizes, str)
    m_n, beta, b = gear.normal_module_mm, math.radians(gear.helix_angle_deg), gear.face_width_mm
    radius = gear.teeth * m_n / (2 * math.cos(beta))
    tip, twist = radius + m_n * (ADDENDUM + gear.profile_shift), math.tan(beta) / radius
    form = GearForm(gear.teeth, m_n, math.radians(gear.normal_pressure_angle_deg), abs(beta), gear.profile_shift, tip)
    teeth, bore = Teeth(form, twist * b / 2, twist), gear.bore_mm / 2
    outside = teeth.radius
    if bore > form.root_radius - _LEAST_WALL_MM or 0 < bore < _LEAST_WALL_MM:
        raise ChoiceError("bore_mm", f"use 0, or a diameter below the roots' {2 * form.root_radius:.2f} mm.")
    if abs(twist) * b > _MOST_TURNS * math.tau:
        raise ChoiceError("face_width_mm", f"the teeth wind round over {_MOST_TURNS} times. Use a narrower face.")
    corners = Corner(0, bore), Corner(b, bore), Corner(b, outside, teeth=teeth), Corner(0, outside)
    return _unshared(body_solid(Body(corners)))
