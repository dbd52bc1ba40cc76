"""Time the other open tools.

elements.py runs this in an environment that has py-gearworks, bd-warehouse and python-gearbox.
"""

import json
import math

import build123d
import py_gearworks
from bd_warehouse.gear import HelicalGear
from gearbox.standards.iso import Bending, Pitting
from gearbox.transmition.gears import Gear, Lubricant, Material, Tool, Transmition
from timing import best

GEARS = (19, 2.5, 14.3), (74, 2.5, 14.3), (122, 1.5, 42.3)
FACE, BORE = 20, 20
TOOL, STEEL, OIL = Tool(1, 1.25, 0.38, 0, 0, 0, 10), Material(1500, 460, 286.6, "NV(nitrocar)"), Lubricant(160)


def gearworks(teeth: int, module: float, helix: float) -> object:
    solid = py_gearworks.HelicalGear(teeth, math.radians(helix), height=FACE, module=module).build_part()
    return solid - build123d.Cylinder(BORE / 2, 4 * FACE)


def warehouse(teeth: int, module: float, helix: float) -> object:
    solid = HelicalGear(module=module, tooth_count=teeth, pressure_angle=20, helix_angle=helix, thickness=FACE)
    return solid - build123d.Cylinder(BORE / 2, 4 * FACE)


def pair() -> object:
    """The geometry of one pair, from its teeth, module and widths."""
    sizes = {"beta": 16, "b": 34, "bs": 34, "m": 2.5, "rz": 3.67, "shaft_diameter": 35, "schema": 3, "l": 60, "s": 15}
    gears = [Gear(TOOL, STEEL, z, **sizes) for z in (22, 40)]
    return Transmition(OIL, 1450, 1450 * 22 / 40, 2, 40, 10_000, gears, 1.3, 1, 1)


def rating(of: object) -> object:
    return Pitting(of).calculate(), Bending(of).calculate  # the second is a property


times = {make.__name__: [best(lambda m=make, g=gear: m(*g)) for gear in GEARS] for make in (gearworks, warehouse)}
made = pair()
ratings = {"rating": best(lambda: rating(made), 5000), "geometry and rating": best(lambda: rating(pair()), 5000)}
print(json.dumps(times | ratings))
