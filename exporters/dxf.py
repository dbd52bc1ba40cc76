"""DXF in millimetres: the hatched section, and each gear's outline with its data."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment

from exporters.dxf_files import literal, save
from exporters.gear_data import gear_data
from exporters.housing_notes import housing_notes
from exporters.section import Section, labels_of, section_of, spread
from sizing.arrangement.case_shapes import bolt_holes
from sizing.arrangement.gear_shapes import gear_body
from sizing.arrangement.shapes import Bar
from sizing.arrangement.zones import bearing_seat, keyed_seat
from sizing.assessment.result import Result
from sizing.differential.strength import BOLT_CLASS
from sizing.gears.tooth_form import Arc, Form
from sizing.housing.parts import AnyPart
from sizing.model.design import Bearing, Gear, Key, PressFit, Spline

_LAYERS = {
    "SHAFT": 7,
    "GEAR": 5,
    "BEARING": 30,
    "HUB": 3,
    "SLEEVE": 1,
    "RING": 40,
    "SPACER": 8,
    "CIRCLIP": 7,
    "KEY": 6,
    "HOUSING": 4,
    "COVER": 4,
    "SEAL": 7,
    "SHIM": 2,
    "SCREW": 8,
    "PIN": 8,
    "PLUG": 1,
    "DETENT": 2,
    "FORK": 6,
    "HATCH": 8,
    "CENTRE": 1,
    "DIMENSIONS": 7,
    "LABELS": 7,
}
_APP = "GEARBRIDGE"  # under which each outline and hatch bears its part's name


def _xy(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(round(p.real, 5), round(p.imag, 5)) for p in points]


class _Drawing:
    def __init__(self, text_height: float) -> None:
        self.document: Any = ezdxf.new("R2010", units=ezdxf.units.MM)
        self.space: Any = self.document.modelspace()
        self.height = text_height
        self.document.appids.add(_APP)
        self.document.linetypes.add("CENTER", [size * text_height for size in (4, 2.5, -0.5, 0.5, -0.5)])
        for name, colour in _LAYERS.items():
            self.document.layers.add(name, color=colour, linetype="CENTER" if name == "CENTRE" else "Continuous")
        sizes = {"dimtxt": 1, "dimasz": 1, "dimexe": 0.5, "dimexo": 0.5, "dimgap": 0.3}
        style = {key: size * text_height for key, size in sizes.items()} | {
            "dimdec": 2,
            "dimlfac": 1,
            "dimtad": 1,
            "dimzin": 8,
            "dimdsep": 46,
        }
        self.document.dimstyles.new(_APP, dxfattribs=style)

    def polygon(self, points: Iterable[complex], layer: str) -> Any:
        return self.space.add_lwpolyline(_xy(points), close=True, dxfattribs={"layer": layer})

    def teeth(self, form: Form, layer: str) -> None:
        """The lands are arcs, and the chords of the other curves stay within 5 um of them."""
        t = np.linspace(0, 1, 2 + int(6 * math.sqrt(form.tip_radius - form.root_radius)), False)
        points, bulges = list[complex](), list[float]()
        for curve in form.curves():
            points += curve(t[:1] if isinstance(curve, Arc) else t).tolist()
            bulges += [math.tan((curve.end - curve.start) / 4)] if isinstance(curve, Arc) else [0] * len(t)
        all_round = np.outer(np.exp(2j * np.pi * np.arange(form.teeth) / form.teeth), points).ravel().tolist()
        self.polygon([], layer).lwpoints.set(
            [(x, y, 0, 0, b) for (x, y), b in zip(_xy(all_round), bulges * form.teeth, strict=True)]
        )

    def line(self, start: complex, end: complex, layer: str) -> None:
        self.space.add_line(*_xy((start, end)), dxfattribs={"layer": layer})

    def text(self, text: str, at: complex, right: bool = False) -> None:
        entity = self.space.add_text(literal(text), height=self.height, dxfattribs={"layer": "LABELS"})
        entity.set_placement(
            _xy([at])[0], align=TextEntityAlignment.MIDDLE_RIGHT if right else TextEntityAlignment.MIDDLE_LEFT
        )

    def balloon(self, number: int, at: complex, part: complex) -> None:
        self.space.add_circle(_xy([at])[0], 1.15 * self.height, dxfattribs={"layer": "LABELS"})
        text = self.space.add_text(str(number), height=self.height, dxfattribs={"layer": "LABELS"})
        text.set_placement(_xy([at])[0], align=TextEntityAlignment.MIDDLE_CENTER)
        if abs(part - at) > 1.15 * self.height:
            self.line(at + (part - at) * 1.15 * self.height / abs(part - at), part, "LABELS")

    def dimension(self, start: complex, end: complex, base: complex, angle: float) -> None:
        self.space.add_linear_dim(
            *_xy((base, start, end)), angle=angle, dimstyle=_APP, dxfattribs={"layer": "DIMENSIONS"}
        ).render()

    def save(self, path: Path) -> None:
        """A text is taken to be as wide as it is long, in capitals."""
        points = [complex(*p) for line in self.space.query("LWPOLYLINE") for p in line.vertices()]
        points += [complex(*mark.dxf.defpoint.vec2) for mark in self.space.query("DIMENSION")]
        for text in self.space.query("TEXT"):
            at, width = complex(*text.dxf.insert.vec2), 0.9 * self.height * len(text.dxf.text)
            points += [at, at - width if text.dxf.halign == 2 else at + width]
        xs, ys, margin = [p.real for p in points], [p.imag for p in points], 2 * self.height * (1 + 1j)
        save(self.document, complex(min(xs), min(ys)) - margin, complex(max(xs), max(ys)) + margin, path)


def _fit_of(result: Result, name: str) -> str:
    design = result.design
    if isinstance(bearing := design.by_name.get(name), Bearing):
        data = design.data_of(bearing)
        return f"{data.designation}, Ø{data.bore_mm:g} {bearing_seat(data)} / Ø{data.outside_mm:g} H7"
    if (seat := result.arrangement.seats.get(name)) is None:
        return ""
    if seat.case:
        return (
            f"Ø{seat.diameter:g} H7/k6, {seat.case.choices.bolts} x M{seat.case.choices.bolt_mm} of class {BOLT_CLASS}"
        )
    match design.joint_of.get(name) or design.bearing_under.get(name):
        case Spline() as spline:
            return f"spline {spline.teeth}z x {spline.module_mm:g}m x {spline.pressure_angle_deg:g}, ISO 4156 H/h"
        case PressFit() as pressed:
            return f"Ø{seat.diameter:g} {pressed.fit}"
        case Key() if seat.bore:
            return f"bore Ø{seat.bore:g} H7, keyway JS9"
        case Key():
            return f"Ø{seat.diameter:g} H7/{keyed_seat(seat.diameter)}, keyway P9"
        case Bearing() as cage:
            under = f"bush Ø{seat.diameter:g} H7/k6" if seat.has_bush else f"on the shaft, Ø{seat.diameter:g}"
            return f"2 x {design.data_of(cage).designation}, {under}"
    return ""


def _annotate(drawing: _Drawing, result: Result, section: Section) -> None:
    (low, high), h = section.bounds, drawing.height
    for name, y in section.levels.items():
        segments = result.arrangement.segments[name]
        drawing.line(complex(segments[0].start - 2 * h, y), complex(segments[-1].end + 2 * h, y), "CENTRE")
    for name, gear in result.arrangement.train.gears.items():
        x, y = result.arrangement.seats[name].centre, section.levels[result.design.shaft_of[name]]
        half = result.design.get(Gear, name).face_width_mm / 2 + h / 3
        for r in (gear.form.pitch_radius, -gear.form.pitch_radius):
            drawing.line(complex(x - half, y + r), complex(x + half, y + r), "CENTRE")
    levels = sorted(section.levels.values())
    for below, above in pairwise(sorted(set(levels))):
        drawing.dimension(complex(low.real, below), complex(low.real, above), low.real - 4 * h, 90)
    drawing.dimension(low, complex(low.real, high.imag), low.real - 8 * h, 90)
    for row, (name, y) in enumerate(sorted(section.levels.items(), key=lambda item: item[1]), 1):
        segments, level = result.arrangement.segments[name], low.imag - 3 * h * row
        if 2 * y > low.imag + high.imag:
            level = high.imag + 3 * h * (len(levels) + 1 - row)
        drawing.dimension(complex(segments[0].start, y), complex(segments[-1].end, y), 1j * level, 0)
    labels, number = labels_of(result, section), 0
    for y in dict.fromkeys(section.levels.values()):
        row_of = sorted((label for label in labels if label[1].imag == y), key=lambda label: label[1].real)
        for (name, at, radius), x in zip(row_of, spread([at.real for _, at, _ in row_of], 2.6 * h), strict=True):
            number += 1
            drawing.balloon(number, complex(x, y), at + 1j * radius)
            drawing.text(f"{number:2}  {name}  {_fit_of(result, name)}".rstrip(), high + h * complex(6, -1.8 * number))
    notes = [result.title, "Section unfolded through the axes. Millimetres, nominal sizes.", *housing_notes(result)]
    for row, line in enumerate(notes):
        drawing.text(line, low - 1j * h * (3 * len(levels) + 4 + 2 * row))


def write_section(result: Result, parts: list[AnyPart], path: Path) -> None:
    section = section_of(result, parts)
    low, high = section.bounds
    drawing, order = (
        _Drawing(round(abs(high - low) / 130, 1)),
        {part.name: i for i, part in enumerate(result.all_parts)},
    )
    for region in section.regions:
        entities = [drawing.polygon(loop, region.part.kind.upper()) for loop in (region.points, *region.holes)]
        if region.style == "cut":
            spacing = drawing.height * {"shaft": 1.0, "housing": 0.75, "gear": 0.5}.get(region.part.kind, 0.25)
            entities.append(hatch := drawing.space.add_hatch(dxfattribs={"layer": "HATCH"}))
            hatch.set_pattern_fill(
                "ANSI31",
                color=256,
                scale=spacing / 3.175,
                angle=90
                * (
                    region.part.kind != "housing"
                    and (order[region.part.name] % 2 or region.part.kind in ("gear", "cover"))
                ),
            )
            hatch.paths.add_polyline_path(_xy(region.points))
            for hole in region.holes:
                hatch.paths.add_polyline_path(_xy(hole), flags=0)
        for entity in entities:
            entity.set_xdata(_APP, [(1000, region.part.name)])
    _annotate(drawing, result, section)
    drawing.save(path)


def _keyed_bore(r: float, slots: Sequence[Bar]) -> list[tuple[float, float, float]]:
    """Anticlockwise, each point with the bulge of the arc that leaves it."""
    points = []
    for slot, following in zip(slots, [*slots[1:], slots[0]], strict=True):
        half, foot, turn = slot.width / 2, math.sqrt(r**2 - slot.width**2 / 4), cmath.rect(1, slot.angle)
        arc = ((following.angle - slot.angle) % math.tau or math.tau) - 2 * math.asin(half / r)
        corners = [turn * complex(*at) for at in ((foot, -half), (slot.r_to, -half), (slot.r_to, half), (foot, half))]
        points += [(p.real, p.imag, bulge) for p, bulge in zip(corners, (0, 0, 0, math.tan(arc / 4)), strict=True)]
    return points


def write_gear(result: Result, gear: Gear, path: Path) -> None:
    """The transverse section, with a tooth on +X."""
    placed, seat = result.arrangement.train.gears[gear.name], result.arrangement.seats[gear.name]
    radius, data = placed.form.tip_radius, gear_data(result, gear)
    drawing = _Drawing(round(radius / len(data) * 1.15, 2))
    drawing.teeth(placed.form, "GEAR")
    drawing.space.add_circle((0, 0), placed.form.pitch_radius, dxfattribs={"layer": "CENTRE"})
    if seat.spline:
        drawing.teeth(seat.spline.hub_form, "HUB")
    elif seat.keyway:
        points = _keyed_bore(seat.diameter / 2, gear_body(gear, placed, seat).bars)
        drawing.space.add_lwpolyline(points, "xyb", close=True, dxfattribs={"layer": "HUB"})
    elif seat.kind != "cut":
        drawing.space.add_circle((0, 0), seat.opening / 2, dxfattribs={"layer": "HUB"})
    if seat.case:
        holes = bolt_holes(seat.case, 0, 0, seat.case.screw.hole)
        for at in holes.places:
            drawing.space.add_circle((at.real, at.imag), holes.diameter / 2, dxfattribs={"layer": "HUB"})
    for row, (key, value) in enumerate(data.items()):
        at = complex(1.2 * radius + 22 * drawing.height, radius - 1.75 * drawing.height * row)
        drawing.text(key.replace("_", " "), at, right=True)
        drawing.text(str(value), at + 2 * drawing.height)
    drawing.save(path)
