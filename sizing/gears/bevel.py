"""A straight bevel gear whose flanks are spherical involutes. Its apex is at the origin, and its axis is Z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from sizing.base.arrays import Floats, both, single
from sizing.base.errors import ChoiceError
from sizing.gears import geometry
from sizing.gears.geometry import ADDENDUM, DEDENDUM, Geometry
from sizing.gears.tooth_form import GearForm

_RIM = 2.0  # modules under the roots, at the large end


class Point(NamedTuple):
    """Of a half section: along the axis, and out from it."""

    x: float
    r: float


def spherical_involute(base_cone: float, cone: Floats) -> Floats:
    """The turn about the axis, from where the curve leaves its base cone to where it is on this one."""
    roll = np.arccos(np.clip(np.cos(cone) / math.cos(base_cone), -1, 1))
    return roll / math.sin(base_cone) - np.arccos(np.clip(math.tan(base_cone) / np.tan(cone), -1, 1))


@dataclass(frozen=True)
class BevelForm:
    """Sizes are those at the large end. All of the tooth shrinks towards the apex."""

    teeth: int
    module: float
    alpha: float
    cone: float  # half the angle of the pitch cone
    face_width: float
    shift: float  # nominal
    generating_shift: float
    rack: geometry.BasicRack = geometry.ISO_53_RACKS["A"]

    @property
    def cone_distance(self) -> float:
        return self.teeth * self.module / (2 * math.sin(self.cone))

    @property
    def mean_module(self) -> float:
        return self.module * (1 - self.face_width / (2 * self.cone_distance))

    @property
    def addendum(self) -> float:
        return self.module * (self.rack.addendum + self.shift)

    @property
    def dedendum(self) -> float:
        return self.module * (self.rack.dedendum - self.generating_shift)

    @property
    def virtual(self) -> GearForm:
        """The spur gear on the back cone (Tredgold). Its teeth are no whole number."""
        teeth = cast(int, min(self.teeth / max(math.cos(self.cone), 1e-9), 1e5))
        tip = teeth * self.module / 2 + self.addendum
        return GearForm(teeth, self.module, self.alpha, 0, self.generating_shift, tip, *self.rack[1:])

    def cone_at(self, height: Floats | float) -> Floats:
        """Through a point of the back cone, at this height over the pitch circle."""
        return self.cone + np.arctan(np.asarray(height) / self.cone_distance)

    def at(self, height: float, scale: float = 1.0) -> Point:
        """That point in a half section, or its like nearer to the apex."""
        sin, cos, R = math.sin(self.cone), math.cos(self.cone), self.cone_distance
        return Point(scale * (R * cos - height * sin), scale * (R * sin + height * cos))

    def blank(self, bore: float, rim: float = _RIM) -> list[Point]:
        """Its half section, anticlockwise from the bore at the small end. The second and third corners are its back."""
        scale, least = 1 - self.face_width / self.cone_distance, bore / 2 + self.module / 4

        def under_roots(depth: float, scale: float) -> Point:
            room = (self.at(-self.dedendum, scale).r - least) / (scale * max(math.cos(self.cone), 1e-9))
            return self.at(-self.dedendum - min(depth * self.module, room), scale)

        back, front = under_roots(rim, 1), under_roots(0.3, scale)
        return [
            Point(front.x, bore / 2),
            Point(back.x, bore / 2),
            back,
            self.at(self.addendum),
            self.at(self.addendum, scale),
            front,
        ]

    def space(self, count: int = 17) -> list[tuple[Floats, Floats]]:
        """One side of a space, as cone angles and turns from its middle: the root fillet, and then the flank.

        The fillet is the one that the rack cuts on the virtual gear, eased to meet the flank.
        """
        virtual, base = self.virtual, math.asin(math.sin(self.cone) * math.cos(self.alpha))
        root = virtual.curves()[0](np.linspace(0, 1, count))
        cones = self.cone_at(abs(root) - virtual.pitch_radius)
        turns = (math.pi + np.angle(root) * virtual.teeth) / self.teeth
        start, end = max(float(cones[-1]), base), float(self.cone_at(self.addendum + 0.1 * self.module))
        flank = base + np.linspace(math.sqrt(start - base), math.sqrt(end - base), count) ** 2
        half = (math.pi / 2 - 2 * self.generating_shift * math.tan(self.alpha)) / self.teeth
        flank_turns = half + spherical_involute(base, flank) - spherical_involute(base, np.array(self.cone))
        ease = np.linspace(0, 1, count) ** 2
        return [
            (cones + ease * (flank[0] - cones[-1]), turns + ease * (flank_turns[0] - turns[-1])),
            (flank, flank_turns),
        ]


def pitch_cones(teeth: tuple[int, int], shaft_angle_deg: float) -> tuple[float, float]:
    total = math.radians(shaft_angle_deg)
    first = math.atan2(math.sin(total), teeth[1] / teeth[0] + math.cos(total))
    if max(first, total - first) > math.pi / 2 + 1e-9:
        most = math.degrees(math.acos(-min(teeth) / max(teeth)))
        raise ChoiceError(
            "shaft_angle_deg", f"the larger gear would have internal teeth. Use up to {most - 0.05:.1f} deg."
        )
    return first, total - first


@lru_cache(maxsize=256)
def bevel_forms(
    teeth: tuple[int, int],
    m: float,
    alpha: float,
    face_width: float,
    shift: float,
    shaft_angle_deg: float = 90.0,
    backlash: float | None = None,
    addendum: float = ADDENDUM,
) -> tuple[BevelForm, ...]:
    """Of a pair. The second gear gets the opposite shift, and a backlash that is left out is a usual one."""
    backlash = geometry.usual_backlash(m, m * sum(teeth) / 2) if backlash is None else backlash
    rack = geometry.basic_rack(alpha, addendum, addendum + DEDENDUM - ADDENDUM)
    return tuple(
        BevelForm(z, m, alpha, cone, face_width, x, float(geometry.generating_shift(x, m, alpha, backlash)), rack)
        for z, cone, x in zip(teeth, pitch_cones(teeth, shaft_angle_deg), (shift, -shift), strict=True)
    )


def virtual_pair(forms: Sequence[BevelForm]) -> Geometry:
    """The spur gears on the back cones at mid face, on which a bevel pair is rated."""
    m, z_v = forms[0].mean_module, [form.virtual.teeth for form in forms]
    return geometry.pair_geometry(
        z=both(z_v),
        m_n=single(m),
        alpha_n=single(forms[0].alpha),
        beta=single(0),
        face=both([form.face_width for form in forms]),
        a=single(m * sum(z_v) / 2),
        x=both([form.shift for form in forms]),
        x_E=both([form.generating_shift for form in forms]),
        racks=[form.rack for form in forms],
    )
