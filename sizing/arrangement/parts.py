"""The parts of an arranged design, each with its outline and mass."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sizing.arrangement import Arrangement, detent_shapes, synchronizer_shapes
from sizing.arrangement.bearing_shapes import bearing_pieces
from sizing.arrangement.differential_parts import differential_parts
from sizing.arrangement.gear_shapes import gear_body
from sizing.arrangement.nut_shapes import nut_body, washer_body
from sizing.arrangement.pins import washer_spans
from sizing.arrangement.seats import Seat
from sizing.arrangement.shaft_shapes import key_bars, shaft_body
from sizing.arrangement.shapes import Body, Part, PartKind, Row, ring
from sizing.arrangement.spacers import spacers_of
from sizing.base.errors import ChoiceError
from sizing.joints.circlip import CIRCLIP_OPENING
from sizing.joints.key import KEY_MATERIAL
from sizing.library.catalogue import BearingData
from sizing.library.materials import STEEL_KG_MM3, Material
from sizing.model.design import Bearing, Gear, Shaft, Synchronizer

_SPACER_MATERIAL = "C45"
_RACEWAY_MATERIAL = "16MnCr5"


def parts_of(arrangement: Arrangement) -> list[Part]:
    """Shaft by shaft: the shaft, then what it carries from left to right."""
    parts = [part for shaft in arrangement.design.all(Shaft) for part in _ShaftParts(arrangement, shaft).all()]
    for name in (name for name, count in Counter(part.name for part in parts).items() if count > 1):
        raise ChoiceError(name, "a spacer, circlip or other small part gets this name from its neighbour. Rename it.")
    return parts


@dataclass(frozen=True)
class _ShaftParts:
    arrangement: Arrangement
    shaft: Shaft

    def all(self) -> Iterator[Part]:
        design, name = self.arrangement.design, self.shaft.name
        stack, segments = self.arrangement.stacks[name], self.arrangement.segments[name]
        is_pin = self.shaft in design.pins
        spacers = [] if is_pin else spacers_of(design, stack, segments)
        yield self._turned(
            name, "pin" if is_pin else "shaft", design.material_of(self.shaft), shaft_body(segments, stack)
        )
        for seat in stack:
            element = design.by_name[seat.name]
            if isinstance(element, Gear) and seat.kind != "cut":
                body = gear_body(element, self.arrangement.train.gears[seat.name], seat)
                yield self._turned(seat.name, "gear", design.material_of(element), body)
            if isinstance(element, Bearing):
                data = design.data_of(element)
                yield self._bearing(seat.name, data, bearing_pieces(data, seat.x, seat.facing))
            if isinstance(element, Synchronizer):
                yield from self._synchronizer(element, seat)
            if seat.case:
                yield from differential_parts(self.arrangement, seat)
            if seat.cage:
                yield from (replace(part, is_hidden=True) for part in self._under_loose_gear(seat, seat.cage))
            if is_pin:
                yield from self._thrust_washers(seat)
            for spacer in (spacer for spacer in spacers if spacer.part == seat.name):
                material = _RACEWAY_MATERIAL if spacer.is_raceway else _SPACER_MATERIAL
                yield self._turned(spacer.name, "spacer", material, spacer.body)
            if seat.circlip:
                yield self._circlip(seat)
            if seat.nut:
                yield from self._nut(seat)
            if seat.keyway:
                yield from self._keys(seat)

    def _turned(self, name: str, kind: PartKind, material: Material | str, body: Body, designation: str = "") -> Part:
        if isinstance(material, str):
            return Part(name, kind, self.shaft.name, material, body.volume * STEEL_KG_MM3, (body,), designation)
        return Part(name, kind, self.shaft.name, material.name, body.volume * material.density_kg_mm3, (body,))

    def _bearing(self, name: str, data: BearingData, pieces: tuple[Body | Row, ...], count: int = 1) -> Part:
        mass = count * (data.mass_kg or 0) or STEEL_KG_MM3 * sum(piece.volume for piece in pieces)
        return Part(name, "bearing", self.shaft.name, "bearing steel", mass, pieces, data.designation, count)

    def _synchronizer(self, synchronizer: Synchronizer, seat: Seat) -> Iterator[Part]:
        design = self.arrangement.design
        sizes, material = design.proportions(synchronizer), design.material_of(synchronizer)
        gears = {-self.arrangement.seats[gear].towards: gear for gear in synchronizer.gears}
        hub, sleeve = (
            shape(seat, sizes, list(gears)) for shape in (synchronizer_shapes.hub_body, synchronizer_shapes.sleeve_body)
        )
        left, right = (sizes.travel if side in gears else 0 for side in (-1, 1))
        yield self._turned(f"{seat.name}_hub", "hub", material, hub)
        sliding = self._turned(f"{seat.name}_sleeve", "sleeve", material, sleeve)
        yield replace(sliding, travel=(left, right), synchronizer=seat.name)
        for side, gear in gears.items():
            for name, body in synchronizer_shapes.ring_bodies(seat, sizes, side):
                yield self._turned(f"{gear}_{name}", "ring", f"steel, {synchronizer.lining} lined", body)
        for name, piece in detent_shapes.detent_pieces(seat, sizes, list(gears)):
            mass = piece.volume * STEEL_KG_MM3
            detent = Part(f"{seat.name}_{name}", "detent", self.shaft.name, "steel", mass, (piece,))
            yield replace(detent, synchronizer=seat.name, is_hidden=True)

    def _under_loose_gear(self, seat: Seat, data: BearingData) -> Iterator[Part]:
        name = self.arrangement.design.bearing_under[seat.name].name
        if seat.has_bush:
            bush = synchronizer_shapes.bush_body(seat, is_fed=bool(self.shaft.oil_bore_mm))
            yield self._turned(f"{seat.name}_bush", "spacer", _RACEWAY_MATERIAL, bush)
        yield self._bearing(name, data, tuple(synchronizer_shapes.loose_bearing_pieces(seat)), count=seat.cages)
        if between := synchronizer_shapes.cage_spacer(seat):
            yield self._turned(f"{name}_spacer", "spacer", _SPACER_MATERIAL, between)

    def _thrust_washers(self, seat: Seat) -> Iterator[Part]:
        for side, span in zip(("left", "right"), washer_spans(seat), strict=True):
            body = ring(*span, seat.diameter, seat.shoulder)
            yield self._turned(f"{seat.name}_{side}_washer", "spacer", _RACEWAY_MATERIAL, body)

    def _circlip(self, seat: Seat) -> Part:
        """At the side of its groove that is nearer to the part."""
        groove = next(s for s in self.arrangement.segments[self.shaft.name] if s.groove and s.owner == seat.name)
        clip, near = groove.groove, groove.start if seat.side > 0 else groove.end
        assert clip
        x_from, x_to = sorted((near, near + seat.side * clip.thickness))
        body = ring(x_from, x_to, clip.groove_diameter, clip.groove_diameter + 2 * clip.height, CIRCLIP_OPENING)
        designation = f"DIN 471 {clip.shaft_diameter:g} x {clip.thickness:g}"
        return self._turned(f"{seat.name}_circlip", "circlip", "spring steel", body, designation)

    def _nut(self, seat: Seat) -> Iterator[Part]:
        assert seat.nut
        yield self._turned(f"{seat.name}_washer", "spacer", "steel", washer_body(seat), f"DIN 5406 MB {seat.nut.size}")
        yield self._turned(f"{seat.name}_nut", "nut", "steel", nut_body(seat), seat.nut.designation)

    def _keys(self, seat: Seat) -> Iterator[Part]:
        assert seat.keyway
        section, name = seat.keyway.section, self.arrangement.design.joint_of[seat.name].name
        designation = f"DIN 6885 A {section.width_mm:g} x {section.height_mm:g} x {seat.keyway.length:g}"
        for own_name, key in zip((name, f"{name}_2"), key_bars(seat), strict=False):
            mass = key.area * section.height_mm * STEEL_KG_MM3
            yield Part(own_name, "key", self.shaft.name, KEY_MATERIAL, mass, (key,), designation)
