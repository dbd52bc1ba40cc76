"""A small REXS model that a test may change, and write in any of the three file forms."""

import json
import warnings
import zipfile
from xml.sax.saxutils import escape, quoteattr

import gearbridge

BEARING = "rolling_bearing_with_catalog_geometry"
U, INNER, OUTER = (f"u_coordinate_on_shaft{side}" for side in ("", "_inner_side", "_outer_side"))
_UNITS = {
    "mm": ("coordinate", "diameter", "vector", "width", "length", "module", "distance", "radius"),
    "deg": ("angle",),
    "N m": ("torque_around",),
    "1 / min": ("rotational_speed",),
    "kW": ("power",),
    "kN": ("load_rating", "capacity"),
    "N": ("_direction",),
    "%": ("fraction",),
    "h": ("operating_time",),
    "mum": ("amount", "depth"),
    "N / mm^2": ("strength", "endurance", "stress"),
    "mm^2 / s": ("viscosity",),
}
_JSON_TYPES = {bool: "boolean", int: "integer", float: "floating_point", str: "string"}


def _attribute(key, value):
    """A tuple is a value with its own unit."""
    units = [unit for unit, words in _UNITS.items() if any(word in key for word in words)]
    usual = "deg" if "angle" in key else "none" if key.endswith("_factor") else next(iter(units), "none")
    return (key, *value) if isinstance(value, tuple) else (key, value, usual)


def _xml_attribute(key, value, unit):
    if isinstance(value, list):
        text = f"<array>{''.join(f'<c>{json.dumps(item)}</c>' for item in value)}</array>"
    else:
        text = escape(value) if isinstance(value, str) else json.dumps(value)
    return f'\n  <attribute id="{key}" unit="{unit}">{text}</attribute>'


def _json_attribute(key, value, unit):
    kind = f"{_JSON_TYPES[type(value[0])]}_array" if isinstance(value, list) else _JSON_TYPES[type(value)]
    return {"id": key, "unit": unit, kind: value}


class Rexs:
    """Components go by their names. A load case is {name: attributes}."""

    def __init__(self, version="1.6"):
        self.version, self.types, self.attributes, self.relations, self.cases = version, {}, {}, [], []

    def add(self, name, kind, on=None, **attributes):
        self.types[name], self.attributes[name] = kind, attributes
        return self.relate("assembly", assembly=on, part=name) if on else self

    def relate(self, kind, **roles):
        self.relations.append((kind, roles))
        return self

    def set(self, name, **attributes):
        """None removes one."""
        self.attributes[name] = {k: v for k, v in (self.attributes[name] | attributes).items() if v is not None}
        return self

    def remove(self, name):
        del self.types[name], self.attributes[name]
        self.relations = [(kind, roles) for kind, roles in self.relations if name not in roles.values()]
        return self

    def shaft(self, name, origin, steps, **attributes):
        self.add(name, "shaft", "unit", support_vector=origin, **attributes)
        u = 0
        for number, (length, diameter, *bore) in enumerate(steps, 1):
            sizes = {"length": length, "outer_diameter_begin": diameter, "inner_diameter_begin": sum(bore), U: u}
            self.add(f"{name} section {number}", "shaft_section", name, **sizes)
            u += length
        return self

    def link(self, name, kind, inner, outer, u, **attributes):
        self.add(name, kind, **{INNER: u}, **attributes)
        return self.relate("side", assembly=name, inner_part=inner, outer_part=outer)

    def bearing(self, name, shaft, u, designation, holds):
        keys = {"catalogue_designation": designation, "axial_force_absorption": holds}
        return self.link(name, BEARING, shaft, "casing", u, **keys)

    def gear(self, name, shaft, u, teeth, face=30):
        self.add(name, "cylindrical_gear", shaft, number_of_teeth=teeth, normal_module=2, face_width=face, **{U: u})
        for side in ("left", "right"):
            self.add(f"{name} {side}", "cylindrical_gear_flank", normal_pressure_angle=20)
        return self.relate("flank", gear=name, left=f"{name} left", right=f"{name} right")

    def stage(self, name, first, second, distance=100):
        self.add(name, "cylindrical_stage", "unit", center_distance=distance)
        return self.relate("stage", stage=name, gear_1=first, gear_2=second)

    def _id(self, name):
        return list(self.types).index(name) + 1

    def _listed(self, attributes):
        for name, own in attributes.items():
            yield self._id(name), self.types[name], name, [_attribute(*item) for item in own.items()]

    def _xml_components(self, attributes):
        return "".join(
            f'\n<component id="{number}" type="{kind}" name={quoteattr(name)}>'
            f"{''.join(_xml_attribute(*attribute) for attribute in own)}</component>"
            for number, kind, name, own in self._listed(attributes)
        )

    def _json_components(self, attributes):
        return [
            {"id": number, "type": kind, "name": name, "attributes": [_json_attribute(*a) for a in own]}
            for number, kind, name, own in self._listed(attributes)
        ]

    def xml(self):
        relations = ""
        for number, (kind, roles) in enumerate(self.relations, 1):
            refs = "".join(f'<ref id="{self._id(name)}" role="{role}"/>' for role, name in roles.items())
            relations += f'\n<relation id="{number}" type="{kind}">{refs}</relation>'
        cases = "".join(f"<load_case>{self._xml_components(case)}</load_case>" for case in self.cases)
        return (
            f'<?xml version="1.0" encoding="UTF-8"?>\n<model version="{self.version}">'
            f"<relations>{relations}</relations><components>{self._xml_components(self.attributes)}</components>"
            f"<load_spectrum>{cases}</load_spectrum></model>"
        )

    def json(self):
        relations = [
            {"type": kind, "refs": [{"id": self._id(name), "role": role} for role, name in roles.items()]}
            for kind, roles in self.relations
        ]
        spectrum = {"load_cases": [{"components": self._json_components(case)} for case in self.cases]}
        lists = {"relations": relations, "components": self._json_components(self.attributes)}
        return json.dumps({"model": {"version": self.version, **lists, "load_spectrum": spectrum}}, indent=1)

    def write(self, folder, ending="rexs"):
        path = folder / f"model.{ending}"
        if ending in ("rexsz", "rexs.zip"):
            return zipped(path, {"inner/model.rexs": self.xml(), "casing.stl": "solid"})
        path.write_text(self.json() if ending == "rexsj" else self.xml(), encoding="utf-8-sig")
        return path

    def rated(self, folder):
        return rated_quietly(self.write(folder))


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def rated_quietly(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gearbridge.GearbridgeWarning)
        return gearbridge.check(gearbridge.size(gearbridge.load_requirements(path)))


def one_stage(version="1.6"):
    """25 and 75 spur teeth of module 2 at x = 48, between bearings at x = 8 and 88. 50 N m enter at 1000 rpm."""
    model = Rexs(version).add("unit", "gear_unit", operating_time=5000).add("casing", "gear_casing", "unit")
    model.shaft("fast", [-70, 0, 0], [[50, 24], [36, 30], [64, 40], [18, 30]], rotational_speed=1000)
    model.shaft("slow", [-3, 100, 0], [[20.5, 45], [15.5, 58], [30, 50], [57, 45], [80, 40]])
    model.set("fast", defines_speed=True)
    model.gear("pinion", "fast", 118, 25).gear("wheel", "slow", 51, 75).stage("pair", "pinion", "wheel")
    model.bearing("a", "fast", 78, "6206", "both_directions").bearing("b", "fast", 158, "6206", "no_direction")
    model.bearing("c", "slow", 11, "6209", "both_directions").bearing("d", "slow", 91, "6209", "no_direction")
    model.add("motor", "external_load", "fast", torque_around_u_axis=50, defines_torque=True, **{U: 25})
    return model.add("drum", "external_load", "slow", transmits_torque=True, **{U: 163})
