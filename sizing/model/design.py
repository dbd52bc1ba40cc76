"""The one gearbox model: its requirements and its elements. All else is derived by `arrange` and `check`."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from typing import Any, TypeVar

from sizing.base.duty import Duty
from sizing.base.errors import ChoiceError
from sizing.library.catalogue import BearingData
from sizing.library.materials import Material
from sizing.model.bearing_data import bearing_data, is_rated
from sizing.model.choices import choices_of
from sizing.model.differential import Clutch, Differential
from sizing.model.elements import (
    COLLAR,
    JOINT_TYPES,
    OIL,
    Bearing,
    Carried,
    Element,
    End,
    Gear,
    Hand,
    Key,
    Mesh,
    Oil,
    OuterLoad,
    PressFit,
    Shaft,
    ShaftJoint,
    Spline,
    Synchronizer,
)
from sizing.model.housing import HOUSING, Housing
from sizing.model.lubrication import VEHICLE_SUMP, Sump
from sizing.model.outside_loads import OutsideLoad
from sizing.model.record import Record
from sizing.model.requirements import Specification
from sizing.model.summary import design_summary
from sizing.synchronizers.proportions import Proportions

__all__ = [
    "COLLAR",
    "HOUSING",
    "JOINT_TYPES",
    "OIL",
    "Bearing",
    "Carried",
    "Clutch",
    "Design",
    "Differential",
    "Element",
    "End",
    "Gear",
    "Hand",
    "Housing",
    "Key",
    "Mesh",
    "Oil",
    "OuterLoad",
    "PressFit",
    "Shaft",
    "ShaftJoint",
    "Spline",
    "Synchronizer",
    "assumed_joints",
    "choices_and_stacks",
    "unrated_bearings",
]
T = TypeVar("T")


@dataclass(frozen=True, repr=False)
class Design:
    """A gearbox: its requirements and every choice made for it. Its first shaft is the input."""

    requirements: Specification
    elements: tuple[Element, ...]
    record: Record = field(default_factory=Record, repr=False, compare=False)
    estimated_sump: Sump | None = field(default=None, compare=False, repr=False)  # `check` always finds it anew

    def __post_init__(self) -> None:
        """It has a housing if, and only if, its requirements ask for one."""
        elements = list(self.elements)
        if self.requirements.housing.kind == "none":
            elements = [element for element in elements if not isinstance(element, Housing)]
        elif not any(isinstance(element, Housing) for element in elements):
            elements.append(Housing(**self.requirements.pins(HOUSING)))
        in_order = sorted(elements, key=lambda element: self.requirements.order.get(element.name, -1))
        object.__setattr__(self, "elements", tuple(in_order))

    def __repr__(self) -> str:
        return f"Design({self.requirements.name!r}, kind={self.requirements.kind!r}, meshes={len(self.all(Mesh))})"

    def __str__(self) -> str:
        return design_summary(self.requirements, self.by_name, self.shaft_of).text()

    def _repr_html_(self) -> str:
        return design_summary(self.requirements, self.by_name, self.shaft_of).html()

    @property
    def housing(self) -> Housing | None:
        return next(iter(self.all(Housing)), None)

    @cached_property
    def differential(self) -> Differential | None:
        return next(iter(self.all(Differential)), None)

    @cached_property
    def clutch(self) -> Clutch | None:
        return next(iter(self.all(Clutch)), None)

    @property
    def is_for_vehicle(self) -> bool:
        """Its housing then hangs on an engine."""
        return bool(self.clutch or self.all(Synchronizer))

    @property
    def sump(self) -> Sump:
        return self.requirements.lubrication.sump(
            self.estimated_sump or (VEHICLE_SUMP if self.is_for_vehicle else None)
        )

    @cached_property
    def by_name(self) -> dict[str, Element]:
        return {element.name: element for element in self.elements}

    @cached_property
    def shaft_of(self) -> dict[str, str]:
        """The shaft that carries each gear, synchronizer, bearing and end."""
        shafts = {e.name: e.shaft for e in self.elements if isinstance(e, Carried) and e.shaft}
        shafts |= {item: shaft.name for shaft in self.all(Shaft) for item in shaft.stack if item != COLLAR}
        return shafts | {bearing.name: shafts[gear] for gear, bearing in self.bearing_under.items() if gear in shafts}

    @cached_property
    def joint_of(self) -> dict[str, ShaftJoint]:
        """Of each gear, synchronizer and end that has one."""
        return {element.part: element for element in self.elements if isinstance(element, ShaftJoint)}

    @cached_property
    def bearing_under(self) -> dict[str, Bearing]:
        """Of each loose gear."""
        return {bearing.gear: bearing for bearing in self.all(Bearing) if bearing.gear}

    @cached_property
    def typed_x(self) -> dict[str, float]:
        """The positions that are given, and those of the gears that stand in line with a mate that has one."""
        places = {e.name: e.x_mm for e in self.elements if isinstance(e, Carried) and e.x_mm is not None}
        pairs = [pair for mesh in self.all(Mesh) for pair in (mesh.gears, mesh.gears[::-1])]
        while following := {b: places[a] for a, b in pairs if a in places and b not in places}:
            places |= following
        return places

    def carried_by(self, shaft: Shaft) -> list[str]:
        """From left to right: as its stack has them, or else by their positions."""
        if shaft.stack:
            return [name for name in shaft.stack if name != COLLAR]
        names = (e.name for e in self.elements if isinstance(e, Carried) and e.shaft == shaft.name)
        return sorted(names, key=lambda name: self.typed_x.get(name, 0.0))

    def is_loose(self, name: str) -> bool:
        return isinstance(gear := self.by_name.get(name), Gear) and gear.joint == "loose"

    @cached_property
    def pins(self) -> list[Shaft]:
        """The shafts that do not turn: each has no bearing, and carries nothing but one loose gear."""
        carried = ((shaft, self.carried_by(shaft)) for shaft in self.all(Shaft))
        return [shaft for shaft, names in carried if len(names) == 1 and self.is_loose(names[0])]

    @property
    def turning_shafts(self) -> list[Shaft]:
        return [shaft for shaft in self.all(Shaft) if shaft not in self.pins]

    def is_on_pin(self, gear: str) -> bool:
        return any(pin.name == self.shaft_of.get(gear) for pin in self.pins)

    def is_idler(self, gear: str) -> bool:
        meshes = self.all(Mesh)
        return any(mesh.driver == gear for mesh in meshes) and any(mesh.driven == gear for mesh in meshes)

    def mates_of(self, gear: str) -> list[str]:
        return [name for mesh in self.all(Mesh) if gear in mesh.gears for name in mesh.gears if name != gear]

    def names_in(self, mesh: Mesh) -> list[str]:
        """Under which its two gears are rated. A gear that is in an earlier mesh too has the mesh's name added."""
        earlier = {
            gear for other in takewhile(lambda other: other.name != mesh.name, self.all(Mesh)) for gear in other.gears
        }
        return [f"{gear}_in_{mesh.name}" if gear in earlier else gear for gear in mesh.gears]

    def gears_of(self, synchronizer: Synchronizer) -> list[Gear]:
        return [self.get(Gear, name) for name in synchronizer.gears]

    def synchronizer_of(self, gear: str) -> Synchronizer | None:
        return next((element for element in self.all(Synchronizer) if gear in element.gears), None)

    def proportions(self, s: Synchronizer) -> Proportions:
        angles = self.requirements.lining.cone_angle_deg, self.requirements.lining.chamfer_angle_deg
        sizes = Proportions(s.cones, s.cone_diameter_mm, s.cone_length_mm, s.module_mm, *angles, tooth_count=s.teeth)
        if s.teeth and s.teeth < sizes.fewest_teeth:
            problem = f"so few teeth do not clear the rings. Use {sizes.fewest_teeth} or more, or a larger module."
            raise ChoiceError(f"{s.name}_teeth", problem, (f"{s.name}_module_mm", f"{s.name}_cone_diameter_mm"))
        return sizes

    @cached_property
    def duty(self) -> Duty:
        return self.requirements.duty_of(self.ratios)

    @cached_property
    def ratios(self) -> dict[str, float]:
        """Of each mesh, driven over driver."""
        return {m.name: self.get(Gear, m.driven).teeth / self.get(Gear, m.driver).teeth for m in self.all(Mesh)}

    @cached_property
    def overspeed(self) -> float:
        """The highest input speed over the nominal one."""
        logged = (level.speed for state in self.duty.states for level in state.levels)
        return max(self.requirements.drive.top_speed_rpm / self.requirements.drive.speed_rpm, *logged)

    def all(self, kind: type[T]) -> list[T]:
        if kind not in self._by_kind:
            self._by_kind[kind] = [element for element in self.elements if isinstance(element, kind)]
        return list(self._by_kind[kind])

    @cached_property
    def _by_kind(self) -> dict[type, list[Any]]:
        return {}

    def get(self, kind: type[T], name: str) -> T:
        element = self.by_name[name]
        assert isinstance(element, kind)
        return element

    def on(self, shaft: Shaft, kind: type[T]) -> list[T]:
        """The elements of one kind on a shaft, from left to right."""
        return [element for name in self.carried_by(shaft) if isinstance(element := self.by_name.get(name), kind)]

    def material_of(self, element: Gear | Shaft | Synchronizer) -> Material:
        """A shaft and the gears that are cut on it are of one steel. Where none is named, the requirements' holds."""
        rules, library = self.requirements.gears, self.requirements.library
        one_piece = self._one_piece_with(element)
        if named := next((part for part in one_piece if part.material), None):
            return library.material(named.material or "", f"{named.name}_material")
        if isinstance(first := one_piece[0], Shaft):
            return library.material(self.requirements.shafts.material)
        drives = any(mesh.driver == first.name for mesh in self.all(Mesh))
        is_wheel = isinstance(first, Gear) and drives == self.requirements.wheels_drive
        return library.material((is_wheel and rules.wheel_material) or rules.material)

    def differential_materials(self, differential: Differential) -> tuple[Material, Material]:
        """Of its bevel gears and cross pin, and of its stubs."""
        library, gears = self.requirements.library, differential.material or self.requirements.gears.material
        stubs = library.material(differential.stub_material, f"{differential.name}_stub_material")
        return library.material(gears, f"{differential.name}_material"), stubs

    def gears_in_one_piece(self, gear: Gear) -> list[Gear]:
        """Those that are cut on its shaft, if it is, and so are hardened with it."""
        if gear.joint != "cut":
            return [gear]
        return [one for one in self.on(self.get(Shaft, self.shaft_of[gear.name]), Gear) if one.joint == "cut"]

    def _one_piece_with(self, element: Gear | Shaft | Synchronizer) -> list[Gear | Shaft | Synchronizer]:
        """The gears first."""
        if isinstance(element, Gear) and element.joint == "cut" and not element.material:
            element = self.get(Shaft, self.shaft_of[element.name])
        if isinstance(element, Shaft):
            return [*(gear for gear in self.on(element, Gear) if gear.joint == "cut"), element]
        return [element]

    def data_of(self, bearing: Bearing) -> BearingData:
        return bearing_data(bearing, self.requirements.library)

    def load_on(self, place: End | OuterLoad) -> OutsideLoad:
        """Its own, or else that of the requirements."""
        if place.force_n or place.moment_nm:
            none = 0.0, 0.0, 0.0
            return OutsideLoad(place.name, place.force_n or none, place.moment_nm or none, bool(place.follows_torque))
        return self.requirements.end_load(place.name, self.ratios)

    def outer_loads(self, shaft: Shaft) -> list[OutsideLoad]:
        """All that acts on a shaft from outside: at its ends, and anywhere else."""
        others = (load for load in self.all(OuterLoad) if load.shaft == shaft.name)
        return [*map(self.load_on, self.on(shaft, End)), *map(self.load_on, others)]

    def bore_of(self, shaft: Shaft) -> float:
        """That runs right through it: its own, or that which an end has for the driven machine's shaft."""
        return shaft.bore_mm or max((end.hollow_bore_mm or 0.0 for end in self.on(shaft, End)), default=0.0)

    def torque_end(self, shaft: Shaft) -> End | None:
        """The one through which the shaft's torque enters or leaves."""
        ends = [end for end in self.on(shaft, End) if end.carries_torque is not False]
        return next((end for end in ends if end.carries_torque or len(ends) == 1), None)

    def with_elements(self, *elements: Element, without: frozenset[str] = frozenset()) -> "Design":
        """A design in which these elements are added, or replace those of the same name."""
        merged = self.by_name | {element.name: element for element in elements}
        return replace(self, elements=tuple(e for name, e in merged.items() if name not in without))

    def choices(self) -> Iterator[tuple[str, Any]]:
        """Every choice that is made, under its parameter name."""
        for element in self.elements:
            for key, value in choices_of(element):
                yield f"{element.name}_{key}", value


def choices_and_stacks(design: Design) -> dict[str, Any]:
    """All that [fixed] can name."""
    return dict(design.choices()) | {f"{shaft.name}_stack": shaft.stack for shaft in design.all(Shaft)}


def unrated_bearings(design: Design) -> list[str]:
    return [bearing.name for bearing in design.all(Bearing) if not is_rated(design.data_of(bearing))]


def assumed_joints(design: Design) -> list[str]:
    gears = (gear for gear in design.all(Gear) if gear.joint_is_assumed and gear.name in design.joint_of)
    return [design.joint_of[gear.name].name for gear in gears]
