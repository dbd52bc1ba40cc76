"""Put gears and synchronizers on a shaft, from one of its ends inwards: each must slide over the seats outside it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sizing.arrangement import Arrangement
from sizing.arrangement.loose_seats import LEAST_BUSH_MM, flange_diameter
from sizing.arrangement.seats import Seat
from sizing.arrangement.train import PlacedGear, Train
from sizing.arrangement.wheel_bodies import LEAST_HUB_WALL_MM, outside_of_hub
from sizing.assessment.cutting import run_outs_beside
from sizing.assessment.flow import Flow
from sizing.assessment.joints import JointDuty, joint_duty
from sizing.assessment.wheels import wheel_duty
from sizing.base.arrays import round_down, round_up
from sizing.base.errors import NoDesignError
from sizing.gears.blank import LEAST_RIM
from sizing.library.materials import Material
from sizing.model.design import JOINT_TYPES, Bearing, Design, Element, Gear, Mesh, Shaft, Synchronizer
from sizing.model.elements import BODY_KEYS, RETAINERS
from sizing.search.joints import USUAL_SPLINE_TEETH, Joint, Need, choose_joint
from sizing.search.synchronizers import choose_cage, choose_cones
from sizing.search.wheels import with_body
from sizing.synchronizers.proportions import WALL_MM

_LEAST_SYNCHRONIZER_HUB_MM = 12.0
_STACKED_SPLINE_TEETH = 48  # fine teeth make small steps, where many seats stand in a row
_SLEEVE_GROWTH_MM = 1.0  # of the radius, from one round to the next
_OVER_A_SEAT_MM = 0.5  # by which a bush is larger than the seat of a bearing that it passes
_WORTH_A_BORE = 3.0  # root diameter over seat
_GENTLE_HOOP = 0.15  # of sigma_Flim: a press fit that strains the roots more is the last choice


def _first_joint(kinds: Sequence[Any], need: Need, duty: JointDuty) -> tuple[Any, tuple[Joint, Seat]] | None:
    return next(((kind, one) for kind in kinds if (one := choose_joint(kind, need, duty))), None)


def widest_opening(gear: PlacedGear) -> float:
    """The diameter that a gear's bore may reach, and leave it a rim."""
    return gear.root_diameter - 2 * max(LEAST_RIM * gear.depth, WALL_MM)


@dataclass
class Mounting:
    """One round of choices for one shaft."""

    design: Design  # as it stands
    last: Arrangement | None
    train: Train
    flows: list[Flow]
    floors: Mapping[str, float]
    steel: Material  # of the shaft
    inertia: float  # that the synchronizers must speed up
    keep_cut: bool  # a gear that is cut on the shaft stays so
    spline_teeth: int = USUAL_SPLINE_TEETH
    chosen: dict[str, Element] = field(default_factory=dict)
    roots: dict[str, float] = field(default_factory=dict)  # needed by the gears that have no room for their bore

    def mount(self, items: Sequence[Gear | Synchronizer], passes_over: float, under_bearing: bool) -> float:
        """`items` are as the skeleton has them, from the outside inwards. Returns what the next part must slide over.

        None of them can be cut on the shaft if it is `under_bearing`: on the way of a bearing to its seat.
        """
        hubs, trapped = {}, False
        self.spline_teeth = _STACKED_SPLINE_TEETH if len(items) > 2 else USUAL_SPLINE_TEETH
        for i, item in enumerate(items):
            if isinstance(item, Synchronizer):
                hubs[item.name] = self._hub(item, passes_over)
                passes_over = hubs[item.name].diameter
            elif item.joint == "bolted":
                passes_over = math.inf
            elif item.joint == "loose":
                is_first = not (i and (isinstance(before := items[i - 1], Synchronizer) or before.joint == "loose"))
                least = round_up(max(self.floors.get(item.name, 0), passes_over + _OVER_A_SEAT_MM * is_first), 0.5)
                passes_over = self.design.requirements.pins(item.name).get("seat_diameter_mm", least)
                self._choose(replace(item, seat_diameter_mm=passes_over))
            else:
                free = not under_bearing and not any(isinstance(inner, Synchronizer) for inner in items[i:])
                passes_over = self._cut(item) if trapped else self._gear(item, passes_over, free)
                trapped = not passes_over
        for name, seat in hubs.items():
            self._loose_gears(name, seat)
        return passes_over

    def _choose(self, *elements: Element) -> None:
        self.chosen |= {element.name: element for element in elements}

    def _cut(self, gear: Gear) -> float:
        self._choose(replace(gear, joint="cut"))
        return 0.0

    def _rim(self, gear: str) -> float:
        return self.train.gears[gear].root_diameter - widest_opening(self.train.gears[gear])

    def _need_root(self, gear: str, opening: float) -> None:
        self.roots[gear] = 1.01 * max(opening + self._rim(gear), self.train.gears[gear].root_diameter)

    def _kinds(self, gear: Gear) -> list[Any]:
        """A spline needs a nut where gears are clamped, so there a press fit comes first."""
        requirements, shaft = self.design.requirements, self.design.get(Shaft, self.design.shaft_of[gear.name])
        if not requirements.joints.clamped_gears:
            return ["spline", "press_fit"]
        retainer = requirements.pins(shaft.name).get(RETAINERS[shaft.side_of(gear.name)])
        return ["press_fit"] if retainer == "circlip" else ["press_fit", "spline"]

    def _is_better_cut(self, gear: Gear, need: Need) -> bool:
        """A bore, a joint and a nut are not worth making for a pinion that is little thicker than its shaft."""
        seat = max(need.least_diameter, need.passes_over)
        is_small = self.train.gears[gear.name].root_diameter < _WORTH_A_BORE * seat
        meshes = (mesh.gears for mesh in self.design.all(Mesh) if gear.name in mesh.gears)
        is_pinion = all(self.design.get(Gear, name).teeth >= gear.teeth for gears in meshes for name in gears)
        return self.design.requirements.joints.clamped_gears and is_small and is_pinion

    def _gear(self, gear: Gear, passes_over: float, free_to_cut: bool) -> float:
        """Returns the diameter that the next part must slide over, or 0 if the gear is cut on the shaft."""
        requirements, placed = self.design.requirements, self.train.gears[gear.name]
        pins, wish = requirements.pins(gear.name), requirements.joints.kind
        sized = (kind for kind in JOINT_TYPES if requirements.pins(f"{gear.name}_{kind}"))
        wanted = pins.get("joint", next(sized, wish) if wish == "auto" else wish)
        kinds = self._kinds(gear) if wanted == "auto" else [wanted]
        earlier = requirements.earlier(gear.name)
        if "joint" not in pins and earlier.get("joint") in JOINT_TYPES and (kinds != ["press_fit"] or wanted != "auto"):
            kinds = list(dict.fromkeys([earlier["joint"], *kinds]))
        if "bolted" in kinds:
            raise NoDesignError(f"[fixed] {gear.name}_joint: only a differential's ring gear is bolted. Remove it.")
        if "loose" in kinds:
            raise NoDesignError(f"[fixed] {gear.name}_joint: it has no synchronizer, so it cannot be loose. Remove it.")
        if "cut" in (gear.joint, *kinds) or (self.keep_cut and self.design.get(Gear, gear.name).joint == "cut"):
            return self._cut(gear)
        may_cut = free_to_cut and not pins.keys() & {"joint", *BODY_KEYS} and self._may_be_cut(gear)
        if may_cut and earlier.get("joint") == "cut":
            return self._cut(gear)
        length = earlier.get("hub_length_mm") or round_up(0.2 * placed.form.pitch_radius)  # against wobble
        need = Need(
            name=gear.name,
            least_diameter=self.floors.get(gear.name, 0),
            passes_over=passes_over,
            least_length=max(length, gear.face_width_mm),
            fixed_length="hub_length_mm" in pins,
            most_opening=min(widest_opening(placed), (gear.hub_diameter_mm or math.inf) - 2 * LEAST_HUB_WALL_MM),
            spline_teeth=self.spline_teeth,
        )
        duty = replace(joint_duty(self.design, self.flows, gear.name, self.steel, placed), hub_mm=gear.hub_diameter_mm)
        if may_cut and wanted == "auto" and not earlier and self._is_better_cut(gear, need):
            return self._cut(gear)
        found = _first_joint(kinds, replace(need, most_hoop_mpa=_GENTLE_HOOP * duty.hub.sigma_Flim), duty)
        if found is None and not (may_cut and wanted == "auto"):
            found = _first_joint(kinds, need, duty)
        if found is None and may_cut:
            return self._cut(gear)
        kind, one = found or (kinds[0], choose_joint(kinds[0], replace(need, most_opening=math.inf), duty))
        if one is None:
            raise NoDesignError(
                f"No {kind.replace('_', ' ')} holds {gear.name} against {duty.peak_torque_nm:.4g} N m. "
                "Choose another kind of joint or a stronger material, or free its [fixed] sizes."
            )
        joint, seat = one
        if found is None:
            self._need_root(gear.name, seat.opening)
        if seat.length > gear.face_width_mm and "face_width_mm" not in pins and self._meets_sleeve(gear, seat):
            gear = replace(gear, face_width_mm=seat.length)  # its mate's synchronizer then stands clear of the hub
        hub = seat.length if seat.length > gear.face_width_mm else pins.get("hub_length_mm")
        gear = replace(gear, joint=kind, hub_length_mm=hub)
        self._choose(gear if found is None else self._with_body(gear, seat), joint)
        return seat.diameter

    def _with_body(self, gear: Gear, seat: Seat) -> Gear:
        duty, earlier = (
            wheel_duty(self.design, self.train, self.flows, gear),
            self.design.requirements.earlier(gear.name),
        )
        return with_body(gear, self.train.gears[gear.name], seat, duty, earlier)

    def _meets_sleeve(self, gear: Gear, seat: Seat) -> bool:
        """Whether a hub that stands out of this gear reaches as far as the sleeve of a loose mate."""
        design, hub_radius = self.design, outside_of_hub(gear.hub_diameter_mm, self.train.gears[gear.name], seat) / 2
        for mesh in design.all(Mesh):
            pair = (mesh.driver, mesh.driven)
            clutches = [self.last.seats[name].clutch for name in pair] if self.last and gear.name in pair else []
            room = float(self.train.meshes[mesh.name].a[0]) - hub_radius - design.requirements.shafts.min_clearance_mm
            if any(clutch.sleeve_radius + _SLEEVE_GROWTH_MM > room for clutch in clutches if clutch):
                return True
        return False

    def _may_be_cut(self, gear: Gear) -> bool:
        """Not if it is of iron, or of another steel than a gear that is cut on the shaft already."""
        shaft, material = self.design.get(Shaft, self.design.shaft_of[gear.name]), self.design.material_of(gear)
        others = (self.chosen.get(other.name, other) for other in self.design.on(shaft, Gear))
        cut = (other for other in others if isinstance(other, Gear) and other.joint == "cut")
        return material.iso_class != "GGG" and all(self.design.material_of(other) == material for other in cut)

    def _hub(self, hub: Synchronizer, passes_over: float) -> Seat:
        pinned = self.design.requirements.pins(hub.name).get("hub_length_mm")
        need = Need(
            hub.name,
            self.floors.get(hub.name, 0),
            passes_over,
            self.design.requirements.earlier(hub.name).get("hub_length_mm", _LEAST_SYNCHRONIZER_HUB_MM),
            bool(pinned),
            spline_teeth=self.spline_teeth,
        )
        found = choose_joint("spline", need, joint_duty(self.design, self.flows, hub.name, self.steel, None))
        if found is None:
            raise NoDesignError(f"No spline holds {hub.name}. Free its [fixed] sizes, or lower the torque.")
        self._choose(replace(hub, hub_length_mm=found[1].length), found[0])
        return found[1]

    def _neck(self, gear: Gear) -> float | None:
        """Where its dogs stood above its roots in the last round, room for its cutter to run out. It then stays."""
        design, earlier = self.design, self.design.requirements.earlier(gear.name).get("neck_mm")
        needed = [round_up(check.limit, 0.5) for check in run_outs_beside(self.last, gear.name)] if self.last else []
        return max(filter(None, (*needed, earlier, design.get(Gear, gear.name).neck_mm)), default=None)

    def _loose_gears(self, name: str, seat: Seat) -> None:
        """Choose the cages and then the cones. The seat under a bush takes what room there is."""
        hub, bores = self.chosen[name], []
        assert isinstance(hub, Synchronizer)
        for gear in (self.chosen[gear] for gear in hub.gears):
            assert isinstance(gear, Gear) and gear.seat_diameter_mm
            pins, room = (
                self.design.requirements.pins(gear.name),
                self.train.gears[gear.name].root_diameter - self._rim(gear.name),
            )
            cage, count = choose_cage(self.design, self.last, self.flows, gear, seat, room)
            pinned = self.design.requirements.pins(f"{gear.name}_bearing")
            if cage.outside_mm > room:
                self._need_root(gear.name, cage.outside_mm)
            widest = round_down(min(seat.passes_over, cage.bore_mm - 2 * LEAST_BUSH_MM), 0.5)
            sizes: dict[str, Any] = {"seat_diameter_mm": max(gear.seat_diameter_mm, widest)}
            earlier = self.design.requirements.earlier(gear.name)
            if "seat_diameter_mm" in pins or earlier.get("seat_diameter_mm") == gear.seat_diameter_mm:
                sizes["seat_diameter_mm"] = earlier["seat_diameter_mm"]
            sizes["hub_length_mm"] = earlier.get("hub_length_mm")
            sizes["neck_mm"] = gear.neck_mm or self._neck(gear)
            gear = replace(gear, **sizes)
            if self.last and cage.outside_mm <= room:
                gear = self._with_body(gear, replace(self.last.seats[gear.name], opening=cage.outside_mm))
            self._choose(
                gear,
                Bearing(
                    f"{gear.name}_bearing",
                    cage.designation,
                    gear=gear.name,
                    count=pinned.get("count") or count,
                    clearance=pinned.get("clearance"),
                ),
            )
            bores += [cage.outside_mm, float(flange_diameter(seat, cage.bore_mm, cage.outside_mm))]
        self._choose(choose_cones(self.design, self.flows, hub, max(bores), self.inertia))
