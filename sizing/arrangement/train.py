"""The gear train: the axes, the geometry of each mesh, and each gear's form and tooth phase.

Angles are in radians, from Y towards Z.
"""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sizing.arrangement.axes import centre_distance_of, shaft_axes
from sizing.arrangement.racks import Rack, chains_of, racks_of
from sizing.arrangement.shifts import causes_of, shifts_of
from sizing.base.arrays import Floats, both, single
from sizing.base.errors import ChoiceError
from sizing.gears import geometry
from sizing.gears.geometry import Geometry
from sizing.gears.tooth_form import GearForm, forms_of, mean_radius
from sizing.model.design import Design, Gear, Mesh

LEAST_COMMON_FACE_MM = 1.0  # gears that share less are rated with this much, and fail a check


@dataclass(frozen=True)
class PlacedGear:
    form: GearForm
    hand: int  # 1 for right, -1 for left
    shift: float  # nominal
    phase: float  # of the middle of a tooth at mid face

    @property
    def root_diameter(self) -> float:
        return 2 * self.form.root_radius

    @property
    def depth(self) -> float:
        return self.form.tip_radius - self.form.root_radius

    @property
    def twist(self) -> float:
        """How far the outline turns in one millimetre along the axis."""
        return self.hand * math.tan(self.form.beta) / self.form.pitch_radius


@dataclass(frozen=True)
class Train:
    axes: dict[str, complex]  # y + iz
    gears: dict[str, PlacedGear]
    meshes: dict[str, Geometry]


def gear_train(design: Design) -> Train:
    """With the middles of all mates in line. `out_of_line` moves them."""
    chains = chains_of(design)
    racks = {name: rack for chain in chains for name, rack in racks_of(design, chain).items()}
    axes = shaft_axes(design, racks)
    distances = {mesh.name: centre_distance_of(design, mesh, axes) for mesh in design.all(Mesh)}
    train = Train(axes, {}, {})
    for chain in chains:
        shifts = shifts_of(design, chain, racks[chain[0].name], distances)
        for mesh in chain:
            _add_mesh(train, design, mesh, racks[mesh.name], distances[mesh.name], shifts)
    meshes = {}
    for mesh in design.all(Mesh):  # a gear in two meshes has the shorter of their two tips
        tips, g = both([2 * train.gears[name].form.tip_radius for name in mesh.gears]), train.meshes[mesh.name]
        meshes[mesh.name] = _with_tips(g, tips) if (tips != g.d_a).any() else g
    return replace(train, meshes=meshes)


def _add_mesh(train: Train, design: Design, mesh: Mesh, rack: Rack, a: float, shifts: Mapping[str, float]) -> None:
    """One of its gears may have been cut for an earlier mesh. The other then gives all the backlash."""
    driver, driven = (design.get(Gear, name) for name in mesh.gears)
    backlash = mesh.backlash_mm or float(geometry.usual_backlash(rack.m_n, a))
    x = both([shifts[name] for name in mesh.gears])
    lack = round(float(geometry.shift_sum(driver.teeth + driven.teeth, *rack.sizes, a) - x.sum()), 12)
    x_E = geometry.generating_shift(x + lack / 2, rack.m_n, rack.alpha_n, backlash)
    first = int(mesh.driven in train.gears)
    earlier = train.gears.get(mesh.gears[first])
    if earlier:
        x_E[first], x_E[1 - first] = earlier.form.x, x_E.sum() - earlier.form.x
    g = geometry.pair_geometry(
        z=both([driver.teeth, driven.teeth]),
        m_n=single(rack.m_n),
        alpha_n=single(rack.alpha_n),
        beta=single(rack.beta),
        face=both([driver.face_width_mm, driven.face_width_mm]),
        a=single(a),
        x=x,
        x_E=x_E,
        racks=[basic_rack_of(gear.name, vars(gear), rack.alpha_n) for gear in (driver, driven)],
    )
    tips = both([_tip_diameter(gear, g, i) for i, gear in enumerate((driver, driven))])
    if earlier:
        tips[first] = min(tips[first, 0], 2 * earlier.form.tip_radius)
    if (tips != g.d_a).any():
        g = _with_tips(g, tips)

    start, end = (train.axes[design.shaft_of[mesh.gears[i]]] for i in (first, 1 - first))
    towards = cmath.phase(end - start)
    phase = earlier.phase if earlier else towards
    rolled = (phase - towards) * g.z[first, 0]
    phases = {first: phase, 1 - first: towards + math.pi + (math.pi - rolled) / g.z[1 - first, 0]}
    train.meshes[mesh.name] = g
    for i, hand in enumerate((rack.driver_hand, -rack.driver_hand)):
        train.gears[mesh.gears[i]] = _placed(g, i, hand, phases[i])
        _check_form(mesh, mesh.gears[i], train.gears[mesh.gears[i]].form)


def basic_rack_of(gear: str, choices: Mapping[str, Any], alpha_n: float) -> geometry.BasicRack:
    """From the gear's choices by key."""
    try:
        return geometry.basic_rack(alpha_n, *map(choices.get, geometry.RACK_KEYS))
    except ChoiceError as error:
        raise ChoiceError(f"{gear}_{error.parameter}", error.problem) from None


def _tip_diameter(gear: Gear, g: Geometry, i: int) -> float:
    """Its own, or else the one that keeps the rack's clearance."""
    usual, m_n = float(g.d_a[i, 0]), float(g.m_n[0])
    low, high = max(usual - 3 * m_n, float(g.d_b[i, 0]) + 0.2 * m_n), usual + 3 * m_n
    if gear.tip_diameter_mm and not low <= gear.tip_diameter_mm <= high:
        problem = f"these teeth cannot have such tips. Use one near {usual:.2f} mm, or leave it empty."
        raise ChoiceError(f"{gear.name}_tip_diameter_mm", problem)
    if gear.tip_diameter_mm and gear.rack_addendum:
        problem = "tip_diameter_mm sets the tips already. Leave one of the two empty."
        raise ChoiceError(f"{gear.name}_rack_addendum", problem, (f"{gear.name}_tip_diameter_mm",))
    return gear.tip_diameter_mm or usual


def _check_form(mesh: Mesh, gear: str, form: GearForm) -> None:
    try:
        mean_radius(form)
    except ChoiceError as error:
        remedy = "" if gear == mesh.driver else " Its shift falls as that of its driver rises."
        raise ChoiceError(f"{mesh.driver}_profile_shift", f"{gear}: {error.problem}{remedy}", causes_of(mesh)) from None


def _placed(g: Geometry, i: int, hand: int, phase: float) -> PlacedGear:
    return PlacedGear(forms_of(g)[i], hand, float(g.x[i, 0]), float(phase))


def _with_tips(g: Geometry, d_a: Floats) -> Geometry:
    return geometry.pair_geometry(
        z=g.z, m_n=g.m_n, alpha_n=g.alpha_n, beta=g.beta, face=g.face, a=g.a, x=g.x, x_E=g.x_E, d_a=d_a, racks=g.racks
    )


def common_face(design: Design, mesh: Mesh, centres: Mapping[str, float]) -> tuple[float, float]:
    """From where to where both gears have teeth. The second is the smaller if they miss each other."""
    faces = [(centres[name], design.get(Gear, name).face_width_mm / 2) for name in mesh.gears]
    return max(x - half for x, half in faces), min(x + half for x, half in faces)


def out_of_line(design: Design, train: Train, centres: Mapping[str, float]) -> Train:
    """For gears whose middles are at these x. Helical teeth turn to stay in mesh, and only the common face carries."""
    if all(abs(centres[mesh.driver] - centres[mesh.driven]) < 1e-5 for mesh in design.all(Mesh)):
        return train
    gears, meshes = dict(train.gears), dict(train.meshes)
    for chain in chains_of(design):
        for mesh in chain:
            for name in mesh.gears:
                gear, offset = train.gears[name], centres[name] - centres[chain[0].driver]
                gears[name] = replace(gear, phase=gear.phase + gear.twist * offset)
            start, end = common_face(design, mesh, centres)
            g = meshes[mesh.name]
            common = geometry.with_faces(g, np.minimum(g.face, max(end - start, LEAST_COMMON_FACE_MM)))
            meshes[mesh.name] = replace(common, face=g.face)
    return replace(train, gears=gears, meshes=meshes)
