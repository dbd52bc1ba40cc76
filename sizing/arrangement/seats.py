"""What each part needs of its shaft: a length, a diameter to sit on, and a shoulder to rest against."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from sizing.arrangement.shapes import Teeth
from sizing.arrangement.train import Train
from sizing.base.arrays import round_down, round_up
from sizing.base.errors import ChoiceError
from sizing.differential.case import Case
from sizing.joints import key
from sizing.joints.circlip import Circlip
from sizing.joints.key import KeySection, key_section
from sizing.joints.lock_nut import LockNut
from sizing.joints.spline import SplineGeometry, spline_geometry
from sizing.library.catalogue import BearingData
from sizing.model.design import Bearing, Design, End, Gear, Key, PressFit, ShaftJoint, Spline, Synchronizer
from sizing.model.elements import Holds
from sizing.shafts.undercut import Undercut, undercut_for
from sizing.synchronizers.proportions import Proportions

SPLINE_STEP_MM = 0.3  # by which a spline's roots stand above the shaft on either side, on the diameter
FLANGE_MM = 3.0  # the thickness of the flange of a bush that is too slim to bear on its hub
PILOT_MM = 4.0  # the plain tip of a splined end
_LEAST_LAND_MM = 0.25  # between a keyway and the end of its step
_LEAST_WALL_MM = 1.0  # between a gear's bore and its roots


@dataclass(frozen=True)
class Keyway:
    section: KeySection
    length: float  # 0 until it is known how long a key the seat has room for
    offset: float = 0.0  # of its middle from that of the seat
    count: int = 1

    @property
    def angles(self) -> list[float]:
        """The first is on top, and a second stands a third of a turn from it."""
        return [math.pi / 2 + math.tau / 3 * number for number in range(self.count)]


@dataclass(frozen=True)
class Seat:
    name: str
    kind: Literal["bearing", "hub", "loose", "cut", "end", "bolted"]
    parameter: str  # the choice that sets its diameter
    length: float
    diameter: float  # the largest under the part; the root diameter of a gear cut on the shaft
    opening: float  # the largest diameter that the part's bore reaches
    shoulder: float  # the diameter to rest against
    fillet: float  # the largest radius that the part's chamfer clears
    spline: SplineGeometry | None = None
    keyway: Keyway | None = None
    bore: float = 0.0  # of a hollow end
    bore_relief: float = 0.0  # by which that is larger under the parts on the shaft
    bore_keyway: Keyway | None = None  # in that bore, with the length of the driven machine's key
    teeth: Teeth | None = None
    circlip: Circlip | None = None
    cage: BearingData | None = None  # each of those under a loose gear
    cages: int = 2
    nut: LockNut | None = None  # in the place of a circlip
    undercut: Undercut | None = None  # at its shoulder
    necks: tuple[float, float] = (0, 0)  # that the hob of a cut gear needs, on its left and on its right
    clutch: Proportions | None = None  # of a loose gear's synchronizer
    flange: float = 0.0  # the diameter of the flange on its bush, if that has one
    towards: int = 0  # the side on which that is
    offset: float = 0.0  # of a gear's mid face from the middle of its seat
    side: int = 0  # -1 if it goes on from the left, 1 from the right, 0 if it is one piece with the shaft
    x: float = 0.0  # of its middle
    holds: Holds = "none"  # the directions in which a bearing stops its shaft
    seal: float = 0.0  # the diameter of the seat for a seal, between an end and the part next to it
    case: Case | None = None  # of the differential that a gear is bolted to; its seat reaches over all of that
    grip: tuple[float, float] | None = None  # from where to where a typed step lies under it

    @property
    def centre(self) -> float:
        """x of a gear's mid face."""
        return self.x + self.offset

    @property
    def raceway(self) -> tuple[float, float]:
        """x of the two ends of a bush's raceway, the nearer to the synchronizer first."""
        flange = FLANGE_MM if self.flange else 0.0
        return self.face(self.towards) - self.towards * flange, self.face(-self.towards)

    @property
    def has_bush(self) -> bool:
        """Without one, the bearings of a loose gear run on the shaft itself."""
        return self.cage is not None and self.cage.bore_mm > self.diameter

    @property
    def is_slid_on(self) -> bool:
        return self.kind in ("bearing", "hub", "loose")

    @property
    def facing(self) -> int:
        """The side of the back of a one-way bearing's outer ring."""
        return -1 if self.holds == "left" else 1

    @property
    def passes_over(self) -> float:
        """The largest diameter that may lie between it and its end of the shaft."""
        return self.spline.shaft_minor_diameter_mm - SPLINE_STEP_MM if self.spline else self.diameter

    @property
    def stub(self) -> float:
        """The largest diameter beyond its circlip or its nut, or 0 if it has neither."""
        if self.nut:
            return self.nut.stub
        return self.circlip.shaft_diameter if self.circlip else 0.0

    @property
    def land(self) -> float:
        """The length of the shoulder beside it, or of the neck that lets a cutter run out."""
        if self.teeth:
            return max(5.0, round_up(self.teeth.form.tip_radius - self.teeth.form.root_radius))
        return round_up(max(4.0, 0.05 * self.diameter + 2))

    def land_on(self, side: int) -> float:
        return max(self.land, self.necks[side > 0])

    @property
    def relief(self) -> float:
        """The length of a hub's seat that does not hold: the groove for a cutter or a grinder, or the fillet."""
        if self.undercut:
            return max(self.undercut.width, self.fillet)
        return round_up(2 * self.spline.module, 0.5) if self.spline else self.fillet

    @property
    def overhang(self) -> float:
        """By how much a part stands over its seat, so that the next one presses on it and not on the shaft."""
        if self.circlip or not self.is_slid_on:
            return 0.0
        return 0.5 if self.diameter < 30 else 1.0

    @property
    def engaged_length(self) -> float:
        if self.grip is None:
            return self.length - self.relief - (PILOT_MM if self.kind == "end" else self.overhang)
        inner = self.face(-self.side) + (self.side * self.relief if self.is_slid_on else 0)
        start, end = sorted((inner, self.face(self.side)))
        return min(end, self.grip[1]) - max(start, self.grip[0])

    def face(self, side: int) -> float:
        """x of its left (-1) or right (1) face."""
        return self.x + side * self.length / 2


def keyway_reach(bore: float, section: KeySection) -> float:
    """The diameter over the corners of the keyway in a bore."""
    return 2 * math.hypot(bore / 2 + section.hub_depth_mm, section.width_mm / 2)


def _in_bore(end: End, bore: float, joint: Key) -> Keyway:
    """With no length of its own, the key is the shortest standard one whose whole length that can bear is there."""
    section = key_section(bore, f"{end.name}_hollow_bore_mm")
    needed = key.MOST_BEARING_LENGTH * bore + section.width_mm
    length = joint.length_mm or float(next((n for n in key.LENGTHS if n >= needed), key.LENGTHS[-1]))
    if length <= section.width_mm:
        raise ChoiceError(f"{joint.name}_length_mm", f"it is all round ends. Use more than {section.width_mm:g} mm.")
    return Keyway(section, length, count=joint.count or 1)


def hub_seat(name: str, length: float, joint: ShaftJoint, step: float | None = None) -> Seat:
    """The seat of anything that is fixed to the shaft by a joint. `step` is the diameter of a typed step under it."""
    if isinstance(joint, Spline):
        spline = spline_geometry(joint.teeth, joint.module_mm, joint.pressure_angle_deg)
        d, opening = spline.shaft_major_diameter_mm, spline.hub_major_diameter_mm + 0.5
        shoulder = round_up(opening + max(3.0, 0.08 * d))
        return Seat(name, "hub", f"{joint.name}_teeth", length, d, opening, shoulder, joint.module_mm, spline)
    parameter = f"{joint.name}_diameter_mm"
    if not (d := joint.diameter_mm or step or 0.0):
        raise ChoiceError(parameter, "missing. Give the diameter of the gear's seat.")
    fillet = round_up(0.025 * d, 0.5)
    seat = Seat(name, "hub", parameter, length, d, d, round_up(d + 2 * fillet + max(3.0, 0.08 * d)), fillet)
    if isinstance(joint, PressFit):
        return seat
    section = key_section(d, parameter)
    return replace(
        seat, opening=keyway_reach(d, section), keyway=Keyway(section, joint.length_mm or 0, count=joint.count or 1)
    )


def end_seat(end: End, joint: ShaftJoint | None, step: float | None = None) -> Seat:
    d, length, parameter = end.diameter_mm, end.length_mm, f"{end.name}_diameter_mm"
    if length is None:
        raise ChoiceError(f"{end.name}_length_mm", "missing. Give the length of the end.")
    if isinstance(joint, Spline):
        if d is not None:
            raise ChoiceError(parameter, f"it follows from {joint.name}. Leave it empty.")
        return replace(hub_seat(end.name, length, joint), kind="end", fillet=min(joint.module_mm, 1.0))
    if (d := d or step) is None:
        raise ChoiceError(parameter, "missing. Give the diameter of the end.")
    seat = Seat(end.name, "end", parameter, length, d, d, d, round_up(0.025 * d, 0.5))
    if not isinstance(joint, Key):
        if end.hollow_bore_mm:
            raise ChoiceError(f"{end.name}_hollow_bore_mm", "only an end with a key has one. Leave it empty.")
        return seat
    if end.hollow_bore_mm:
        keyway = _in_bore(end, end.hollow_bore_mm, joint)
        return replace(seat, bore=end.hollow_bore_mm, bore_relief=end.bore_relief_mm or 0.0, bore_keyway=keyway)
    return replace(seat, keyway=Keyway(key_section(d, parameter), joint.length_mm or 0, count=joint.count or 1))


def relieved(seat: Seat) -> Seat:
    """With a relief groove, if it is ground: the seat of a bearing or of a press fit."""
    if seat.kind not in ("bearing", "hub") or seat.spline or seat.keyway:
        return seat
    return replace(seat, undercut=undercut_for(seat.diameter, seat.fillet, seat.length))


def synchronizer_seat(design: Design, synchronizer: Synchronizer) -> Seat:
    return hub_seat(synchronizer.name, synchronizer.hub_length_mm, design.joint_of[synchronizer.name])


def bearing_seat(design: Design, bearing: Bearing) -> Seat:
    data = design.data_of(bearing)
    parameter = f"{bearing.name}_designation" if bearing.bore_mm is None else f"{bearing.name}_bore_mm"
    bore, shoulder = data.bore_mm, round_up(data.shoulder, 0.5)
    return Seat(bearing.name, "bearing", parameter, data.width_mm, bore, bore, shoulder, 0.8 * data.chamfer)


def fixed_gear_seat(design: Design, train: Train, gear: Gear, step: float | None) -> Seat:
    name, placed = gear.name, train.gears[gear.name]
    root = placed.root_diameter
    if gear.joint == "cut":
        if root < 5:
            problem = f"a root diameter of {root:.1f} mm leaves no shaft. Make it 5 mm or more."
            raise ChoiceError(f"{name}_teeth", problem)
        teeth = Teeth(placed.form, placed.phase, placed.twist, name)
        return Seat(name, "cut", f"{name}_teeth", gear.face_width_mm, root, 0, 0, 0, teeth=teeth)
    joint = design.joint_of[name]
    seat, room = hub_seat(name, gear.length, joint, step), root - 2 * _LEAST_WALL_MM
    if max(seat.opening, seat.diameter + 2 * seat.fillet) > room:
        raise ChoiceError(
            seat.parameter if step is None else f"{name}_joint",
            f"the bore breaks into the teeth of {name}. Keep all of it below {room:.1f} mm, or use a cut gear.",
            (f"{name}_teeth", f"{joint.name}_module_mm"),
        )
    return seat


def longest_key(seat: Seat) -> float:
    """On a usual seat. The keyway stays clear of the fillet at one end and of the edge at the other."""
    return round_down(seat.length - 2 * (seat.fillet + 1))


def _key_room(seat: Seat, clear: bool) -> tuple[float, float]:
    """From where to where a keyway may reach: within the part and its step and, if `clear`, off the step's fillet."""
    if seat.grip is None:
        return seat.x - longest_key(seat) / 2, seat.x + longest_key(seat) / 2
    at_shoulder, at_edge = seat.fillet + 0.5, seat.fillet + 0.5 if seat.kind == "end" else 1.0
    left, right = (at_shoulder, at_edge)[:: seat.side] if clear else (_LEAST_LAND_MM, _LEAST_LAND_MM)
    return max(seat.face(-1), seat.grip[0] + left), min(seat.face(1), seat.grip[1] - right)


def _fitted_keyway(seat: Seat, keyway: Keyway, parameter: str, causes: tuple[str, ...]) -> Keyway:
    """As near to the middle of the part as it can be. With no length of its own, the longest standard one."""
    start, end = _key_room(seat, clear=True)
    length = keyway.length or float(max((n for n in key.LENGTHS if n <= end - start + 1e-6), default=0))
    if length > end - start + 1e-6:
        start, end = _key_room(seat, clear=False)
    width, longest = keyway.section.width_mm, round_down(end - start + 1e-6, 0.5)
    if not width < length <= longest:
        remedy = f"Use more than {width:g} and up to {longest:g} mm, or lengthen the seat."
        if longest <= width or not keyway.length:
            shortest = min(n for n in key.LENGTHS if n > width)
            remedy = f"Make the seat of {seat.name} at least {shortest - longest:g} mm longer."
        raise ChoiceError(parameter, f"the key does not fit its seat. {remedy}", (seat.parameter, *causes))
    middle = min(max(seat.x, start + length / 2), end - length / 2)
    return replace(keyway, length=length, offset=round(middle - seat.x, 5) + 0.0)


def with_joint_fitted(design: Design, seat: Seat) -> Seat:
    """A key that has no length gets the longest standard one. Raises ChoiceError if the joint has no room."""
    if seat.name not in design.joint_of:
        return seat
    joint = design.joint_of[seat.name]
    lengths = tuple(f"{seat.name}_{key}" for key in ("length_mm", "hub_length_mm", "face_width_mm", "x_mm"))
    if seat.engaged_length < 1 and (seat.is_slid_on or seat.spline):
        key_of = {End: "length_mm", Synchronizer: "hub_length_mm", Gear: "face_width_mm"}
        raise ChoiceError(
            f"{seat.name}_{key_of[type(design.by_name[seat.name])]}",
            f"it leaves {joint.name} no length. Make the seat {round_up(1 - seat.engaged_length, 0.5):g} mm longer.",
            lengths,
        )
    if not seat.keyway:
        return seat
    return replace(seat, keyway=_fitted_keyway(seat, seat.keyway, f"{joint.name}_length_mm", lengths))
