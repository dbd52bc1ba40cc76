"""The model as it is being written: its gear unit, its casing, and where each shaft lies."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

from exporters.rexs.document import Component, Document
from exporters.rexs.materials import material_attributes, oil_attributes
from sizing.assessment.result import Result
from sizing.layouts.from_rexs.own import material_keys
from sizing.library.materials import Material
from sizing.model.outside_loads import OutsideLoad


@dataclass(frozen=True)
class Body:
    """A shaft, a sleeve or the casing. Coordinates on it count from its left end."""

    component: Component
    start: float
    axis: complex

    def u(self, x: float) -> float:
        return max(round(x - self.start, 9), 0.0)


class Gearbox:
    def __init__(self, result: Result) -> None:
        self.result, self.design, self.arrangement = result, result.design, result.arrangement
        self.document = Document()
        self.unit = self.document.add("gear_unit", self.design.requirements.name, model_name=result.title)
        self.bodies: dict[str, Body] = {}  # each shaft by its name, and each loose gear's own by the gear's
        self.gears: dict[str, Component] = {}
        self.following: dict[Component, OutsideLoad] = {}  # the external loads that go with the torque
        self._materials: dict[str, Component] = {}
        lubricated = next(iter(result.conditions.values())).lubricated
        self.oil = self.document.add("lubricant", "oil", **oil_attributes(lubricated.oil))
        casing = self.document.add("gear_casing", "housing", temperature_lubricant=lubricated.temperature_c)
        self.casing = Body(casing, min(0, *(segments[0].start for segments in self.arrangement.segments.values())), 0)
        self.document.relate("assembly", assembly=self.unit, part=casing)
        self.oiled(casing)

    def position(self, x: float, axis: complex, phase: float = math.pi / 2) -> dict[str, Any]:
        """`phase` is the angle of the w axis, from Y towards Z."""
        w = cmath.rect(1, phase)
        return {
            "reference_component_for_position": self.unit.id,
            "support_vector": [x, axis.real, axis.imag],
            "u_axis_vector": [1, 0, 0],
            "w_axis_vector": [0, w.real, w.imag],
        }

    def shaft(self, name: str, start: float, axis: complex) -> Body:
        component = self.document.add("shaft", name, defines_speed=False, **self.position(start, axis))
        self.document.relate("assembly", assembly=self.unit, part=component)
        return Body(component, start, axis)

    def part(self, body: Body, kind: str, name: str, x: float, /, **attributes: Any) -> Component:
        """Anything that belongs to one shaft."""
        component = self.document.add(kind, name, u_coordinate_on_shaft=body.u(x), **attributes)
        self.document.relate("assembly", assembly=body.component, part=component)
        return component

    def section(self, body: Body, name: str, span: tuple[float, float], outside: float, bore: float) -> None:
        outer = {"outer_diameter_begin": outside, "outer_diameter_end": outside}
        inner = {"inner_diameter_begin": bore, "inner_diameter_end": bore}
        self.part(body, "shaft_section", name, span[0], length=round(span[1] - span[0], 9), **outer, **inner)

    def link(self, kind: str, name: str, x: float, inner: Body, outer: Body, /, **attributes: Any) -> Component:
        """A bearing or a coupling."""
        sides = {"u_coordinate_on_shaft_inner_side": inner.u(x), "u_coordinate_on_shaft_outer_side": outer.u(x)}
        component = self.document.add(kind, name, **(sides | self.position(x, inner.axis) | attributes))
        self.document.relate("side", assembly=component, inner_part=inner.component, outer_part=outer.component)
        return component

    def made_of(self, component: Component, material: Material) -> None:
        if material.name not in self._materials:
            self._materials[material.name] = self.document.add(
                "material", material.name, **material_attributes(material)
            )
            self._materials[material.name].own(material_keys(material))
        self.document.relate("reference", origin=component, referenced=self._materials[material.name])

    def oiled(self, component: Component) -> None:
        self.document.relate("reference", origin=component, referenced=self.oil)

    def carrier_of(self, element: str) -> Body:
        return self.bodies[self.design.shaft_of[element]]
