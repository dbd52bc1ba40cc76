"""What a user asks for: the tables that all gearboxes share, and the questions that each layout must answer."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar

from sizing.base.checks import Check
from sizing.base.duty import Duty
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Field, Param, describe
from sizing.library.own import Library
from sizing.loads.spectrum import LoadClass, Nominal, measured_duty
from sizing.model import quantities as q
from sizing.model.choices import is_entered_only, step_fields
from sizing.model.elements import MOST_STEPS, Shaft
from sizing.model.housing import HousingRules
from sizing.model.lubrication import Lubrication
from sizing.model.operation import Drive, Service
from sizing.model.outside_loads import OutsideLoad
from sizing.model.rules import BearingRules, GearRules, JointRules, ShaftRules
from sizing.synchronizers.rating import SynchronizerRules


@dataclass(frozen=True)
class Target:
    """A ratio or a centre distance that was asked for, beside the one that the design has."""

    element: str
    quantity: str
    asked: float
    achieved: float
    tolerance_pct: float

    @property
    def unit(self) -> str:
        return "mm" if "distance" in self.quantity else ""


@dataclass(frozen=True, kw_only=True)
class Specification(ABC):
    """The requirements as data. A layout is a subclass: it adds its tables and answers the questions below."""

    kind: ClassVar[str]
    is_entered: ClassVar[bool] = False  # its design is typed in, and not searched for
    UNUSED: ClassVar[tuple[str, ...]] = ()  # the keys of the common tables that it does not take
    END_JOINT: ClassVar[str] = "key"
    EXAMPLE: ClassVar[dict[str, Any]]  # the values of its starting file

    name: Annotated[str, Param("Name")] = "Gearbox"
    materials_file: q.MaterialsFile = None
    drive: Drive
    service: Service
    gears: GearRules
    shafts: ShaftRules
    bearings: BearingRules
    joints: JointRules
    lubrication: Lubrication
    housing: HousingRules
    fixed: Mapping[str, Any] = field(default_factory=dict)
    kept: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, repr=False)  # in an update: see `earlier`
    loads: tuple[LoadClass, ...] = field(default=(), repr=False)  # counted in a log; they replace the planned duty
    load_factor: float = field(default=1.0, repr=False)  # on those, to find the torque that a design can carry
    library: Library = field(default_factory=Library, repr=False)
    source: Path | None = field(default=None, repr=False, compare=False)  # the file that they were read from

    def __post_init__(self) -> None:
        named = {"gears.material": self.gears.material, "shafts.material": self.shafts.material}
        for key, name in (named | {"gears.wheel_material": self.gears.wheel_material or self.gears.material}).items():
            self.library.material(name, key)
        if (self.service.peak_factor or math.inf) < self.service.application_factor:
            raise ChoiceError(
                "service.peak_factor",
                f"it is below the application_factor of {self.service.application_factor:g}. Raise it, or lower that.",
            )

    @classmethod
    def with_defaults(cls, content: Mapping[str, Any]) -> Mapping[str, Any]:
        """A file's tables, with the defaults that depend on other keys: a duty stands in for the application factor."""
        duty, service = content.get("duty"), content.get("service")
        if not (isinstance(duty, Mapping) and duty.get("torque_pct") and isinstance(service, Mapping)):
            return content
        given = service.get("application_factor")
        return {**content, "service": {**service, "application_factor": 1.0 if given is None else given}}

    @classmethod
    @abstractmethod
    def element_types(cls) -> dict[str, type]:
        """Every element that a design of this layout may have, in the order in which they are shown."""

    @property
    def whole_notes(self) -> list[str]:
        """What is noted of the input, such as all that was assumed in reading it."""
        return []

    @property
    def wheels_drive(self) -> bool:
        """As in a speed increaser. Otherwise [gears] wheel_material is that of the driven gears."""
        return False

    @property
    def hollow_end(self) -> str | None:
        """The end, if any, that takes the driven machine's shaft in its bore."""
        return None

    def distance_checks(self, distances: Mapping[str, float]) -> list[Check]:
        """Of what the layout asks of the distances that `targets` gets, beyond those targets."""
        return []

    def may_size(self, element: str) -> bool:
        """Whether a design that is sized from these requirements can have the element."""
        return True

    def duty_of(self, ratios: Mapping[str, float]) -> Duty:
        """Of a design whose meshes have these ratios."""
        planned = self.planned_duty(list(ratios))
        nominal = Nominal(self.drive.nominal_torque_nm, self.drive.speed_rpm, self.service.life_h, self.load_factor)
        duty = measured_duty(planned, self.loads, ratios, nominal) if self.loads else planned
        return duty.both_ways(self.joints.start_stop_cycles) if self.drive.rotation == "both" else duty

    @cached_property
    def order(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.element_types())}

    @abstractmethod
    def planned_duty(self, meshes: Sequence[str]) -> Duty:
        """How a design with these meshes is loaded."""

    @abstractmethod
    def targets(self, ratios: Mapping[str, float], distances: Mapping[str, float]) -> list[Target]:
        """What was asked of the layout, given each mesh's ratio and centre distance, and the "overall" distance."""

    def other_layout(self, elements: Mapping[str, Mapping[str, Any]]) -> list[str]:
        """The requirements that ask for other elements than these, or for another split of the ratio."""
        return []

    @cached_property
    def pinnable(self) -> dict[str, tuple[str, Field]]:
        """The element and the field of each parameter that [fixed] may name."""
        steps = [choice for number in range(1, MOST_STEPS + 1) for choice in step_fields(number)]
        return {
            f"{name}_{choice.key}": (name, choice)
            for name, kind in self.element_types().items()
            if self.may_size(name)
            for choice in (*describe(kind), *(steps if kind is Shaft else ()))
            if (choice.key == "stack" or not choice.param.structural) and not is_entered_only(choice)
        }

    def pins(self, element: str) -> dict[str, Any]:
        """The fixed choices of one element, by key."""
        pinned = (
            (*self.pinnable[parameter], value) for parameter, value in self.fixed.items() if parameter in self.pinnable
        )
        return {choice.key: value for name, choice, value in pinned if name == element}

    def earlier(self, element: str) -> dict[str, Any]:
        """The fixed choices of one element and, in an update, its others too: the search keeps those if it can."""
        return {**self.kept.get(element, {}), **self.pins(element)}

    def wishes(self, element: str, *sizes: str) -> list[dict[str, Any]]:
        """What to try in turn: all the earlier choices of an element, then its `sizes`, then only the fixed ones."""
        earlier, pins = self.earlier(element), self.pins(element)
        wishes = [earlier, {key: earlier[key] for key in sizes if key in earlier} | pins, pins]
        return [wish for i, wish in enumerate(wishes) if wish not in wishes[i + 1 :]]

    @property
    def lining(self) -> SynchronizerRules:
        """The rules for synchronizers, in a layout that has any."""
        return SynchronizerRules()

    def end_load(self, end: str, ratios: Mapping[str, float]) -> OutsideLoad:
        """What they put on a shaft end, in a design whose meshes have these ratios."""
        return OutsideLoad(end)
