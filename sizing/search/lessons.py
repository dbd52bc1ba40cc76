"""What the rating of a whole gearbox has shown that the next proposal of its gears must allow for."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from sizing.gears.conditions import Bending
from sizing.model.design import Design, Gear
from sizing.model.lubrication import Sump

_ROOT_KEPT = 0.99


@dataclass(frozen=True)
class AsMounted:
    """What a mesh was found to meet on its shafts."""

    openings: tuple[float, float] = (0, 0)  # the bores of its gears
    hoop_stresses: tuple[float, float] = (0, 0)  # of their press fits
    growth_mm: float = 0.0  # of their diameters on those fits
    bendings: Mapping[str, Bending] = field(default_factory=dict)
    shared_crowning: tuple[float, float] | None = None  # and its face width, where both flanks come near their limits
    failures: int = 0
    margin: float = 1.0  # on its torque, where all that was not enough


@dataclass
class Lessons:
    """What the shafts ask of the gears. Roots and margins only grow, so that the search ends."""

    roots: dict[str, float] = field(default_factory=dict)  # the least root diameter of a gear
    case_depths: dict[str, float] = field(default_factory=dict)  # that all the gears of one part are sized for
    racks: dict[str, dict[str, float]] = field(default_factory=dict)  # by gear, with its tip chamfer, if not the usual
    meshes: dict[str, AsMounted] = field(default_factory=dict)
    deflections: dict[str, float] = field(default_factory=dict)  # the most for a shaft that resonates
    helices: dict[str, float] = field(default_factory=dict)  # the most for a mesh whose thrust no bearings take
    sump: Sump | None = None  # that the gears and bearings are chosen for
    housing: dict[str, int] = field(default_factory=dict)  # threads that must be larger than its proportions give

    def for_another_distance(self, design: Design) -> "Lessons":
        """Without the margins, and with only the roots of cut gears, which may have grown a little too far."""
        return Lessons(
            roots={
                gear: _ROOT_KEPT * root for gear, root in self.roots.items() if design.get(Gear, gear).joint == "cut"
            },
            meshes={name: replace(one, failures=0, margin=1.0) for name, one in self.meshes.items()},
            case_depths=dict(self.case_depths),
            racks=dict(self.racks),
            helices=dict(self.helices),
            sump=self.sump,
            housing=dict(self.housing),
        )
