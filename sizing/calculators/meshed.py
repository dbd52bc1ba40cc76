"""The two solids of a cylindrical pair, in mesh."""

import math
from dataclasses import replace

from sizing.arrangement.shapes import Body, Corner, Teeth
from sizing.calculators.base import Placed
from sizing.gears.geometry import Geometry
from sizing.gears.tooth_form import forms_of


def gear_blank(teeth: Teeth, face: float, bore: float, gap: float | None = None) -> Body:
    """Centred on z = 0. With a gap it is double helical, and `face` is that of one helix."""
    half = face / 2 if gap is None else face + gap / 2
    outside = [Corner(half, teeth.radius, teeth=replace(teeth, herringbone=gap == 0))]
    if gap:
        groove = max(teeth.form.root_radius - 0.3, (teeth.form.root_radius + bore / 2) / 2)
        outside = [Corner(half, teeth.radius, teeth=replace(teeth, twist=-teeth.twist)), Corner(gap / 2, teeth.radius)]
        outside += [Corner(gap / 2, groove), Corner(-gap / 2, groove), Corner(-gap / 2, teeth.radius, teeth=teeth)]
    return Body((Corner(-half, bore / 2), Corner(half, bore / 2), *outside, Corner(-half, teeth.radius)))


def pair_in_mesh(g: Geometry, hand: float, bores: tuple[float, float], gap: float | None = None) -> list[Placed]:
    """The axes are along Z, and the driven gear's is at +X."""
    placed = []
    for i, form in enumerate(forms_of(g)):
        twist = math.copysign(math.tan(form.beta), hand) / form.pitch_radius * (-1) ** i
        teeth, face = Teeth(form, i * math.pi * (1 + 1 / form.teeth), twist), float(g.face[i, 0])
        if gap:  # each helix is centred on its own face, and the two gears' faces may differ
            teeth = replace(teeth, phase=teeth.phase - twist * face / 2)
        body = gear_blank(teeth, face, bores[i], gap)
        placed.append(Placed(("driver", "driven")[i], "gear", body, (i * float(g.a[0]), 0, 0)))
    return placed
