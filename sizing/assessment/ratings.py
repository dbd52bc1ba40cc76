"""The rating of every element of a design, by name."""

from dataclasses import dataclass

from sizing.arrangement import Arrangement
from sizing.arrangement.rails import Rail
from sizing.arrangement.shapes import Part
from sizing.assessment.clearance import Gap
from sizing.assessment.differential import DifferentialRating
from sizing.assessment.dynamics import Dynamics
from sizing.assessment.flow import Flow
from sizing.assessment.hardening import CaseDepth
from sizing.assessment.housing import HousingRating
from sizing.assessment.joints import JointRating
from sizing.assessment.meshes import MeshRating
from sizing.assessment.pins import PinRating
from sizing.assessment.shafts import ShaftRating
from sizing.assessment.synchronizers import SynchronizerRating
from sizing.bearings.rating import BearingRating
from sizing.gears.conditions import Conditions
from sizing.model.design import (
    Bearing,
    Design,
    Gear,
)
from sizing.model.requirements import Target


@dataclass(frozen=True, repr=False, eq=False)
class Ratings:
    arrangement: Arrangement
    flows: list[Flow]
    parts: list[Part]
    targets: list[Target]
    meshes: dict[str, MeshRating]
    case_depths: dict[str, CaseDepth]  # by the first gear of each hardened part
    shafts: dict[str, ShaftRating]
    dynamics: dict[str, Dynamics]
    pins: dict[str, PinRating]
    bearings: dict[str, BearingRating]
    synchronizers: dict[str, SynchronizerRating]
    rails: list[Rail]
    joints: dict[str, JointRating]
    differential: DifferentialRating | None
    gaps: list[Gap]
    housing: HousingRating | None

    @property
    def design(self) -> Design:
        return self.arrangement.design

    @property
    def conditions(self) -> dict[str, Conditions]:
        return {name: rating.conditions for name, rating in self.meshes.items()}

    def case_depth_of(self, gear: Gear) -> CaseDepth | None:
        return self.case_depths.get(self.design.gears_in_one_piece(gear)[0].name)

    def centre(self, name: str) -> list[float]:
        axis = self.arrangement.train.axes[self.design.shaft_of[name]]
        seats = self.arrangement.seats
        x = seats[name].centre if name in seats else seats[self.design.get(Bearing, name).gear or ""].x
        return [x, axis.real, axis.imag]

    def alternating_pct(self, mesh: str) -> list[float]:
        """Of all the load cycles on a tooth of the driver and of the driven gear, by the reversals of the torque."""
        rating = self.meshes[mesh]
        flanks = [flank.conditions for flank in rating.flanks.values()]
        turns = sum(60 * c.life_h * c.speed_rpm * level.time * level.speed for c in flanks for level in c.levels)
        counts = (sum(r.count for c in flanks for r in c.reversals if r.gear == gear) for gear in (0, 1))
        return [100 * n / (n + turns / step) for n, step in zip(counts, (1, float(rating.geometry.u[0])), strict=True)]
