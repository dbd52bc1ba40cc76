"""What is known while the shafts of one gear train are sized, from one round to the next."""

from collections.abc import Mapping
from dataclasses import dataclass

from sizing.arrangement import Arrangement
from sizing.arrangement.housing_room import housing_sizes
from sizing.arrangement.train import gear_train
from sizing.assessment.bearings import PairDuty
from sizing.assessment.circlips import CirclipDuty
from sizing.assessment.flow import flows_of
from sizing.assessment.shafts import ShaftRating
from sizing.model.design import Design, Shaft
from sizing.search.bearings import stock_of
from sizing.search.fixed_places import with_fixed_places

FREE_ROUNDS = 2  # after which diameters may no longer fall, so that the search ends


@dataclass(frozen=True)
class Seen:
    """A shaft as the last round rated it."""

    rating: ShaftRating
    duty: PairDuty
    clips: CirclipDuty
    bearings_pass: bool  # and their circlips


class Fitting:
    def __init__(self, skeleton: Design, deflections: Mapping[str, float]) -> None:
        """In the skeleton only the gears and meshes, and the order of things on each shaft, are settled.

        `deflections` holds tighter limits for the shafts that have been found to resonate.
        """
        self.skeleton = self.design = skeleton = with_fixed_places(skeleton)
        self.requirements, self.deflections = skeleton.requirements, deflections
        self.train, self.flows = gear_train(skeleton), flows_of(skeleton)
        self.stock = stock_of(self.requirements)
        wall = housing_sizes(skeleton, self.train).between_bores if skeleton.housing else 0.0
        self.between_bores = max(wall, self.requirements.shafts.min_clearance_mm)
        self.floors: dict[str, float] = {}  # the least diameter of each seat, and of each shaft's body
        self.roots: dict[str, float] = {}
        self.behind: dict[str, float] = {}  # by shaft, what the second of two bearings from one side must slide over
        self.seen: dict[str, Seen] = {}
        self.slim: set[str] = set()  # the shafts whose seals may run on the diameter of their ends
        self.nuts: dict[str, set[int]] = {}  # by shaft, the sides that have one whatever gears they hold
        self.before_stiffening: dict[
            str, dict[str, float]
        ] = {}  # the floors, by the shaft that has just been stiffened
        self.stiffest: set[str] = set()  # the shafts that slope too much in a bearing, and have no room to grow
        self.capped: set[str] = set()  # the seats that may not grow for stiffness
        self.arrangement: Arrangement | None = None
        self.inertia = self.requirements.lining.clutch_inertia(self.requirements.drive.nominal_torque_nm)
        self.round = self.dressing = 0
        kept = {name: self.requirements.earlier(name) for name in self.requirements.kept}
        for name, choices in kept.items():
            self.floors[name] = choices.get("body_diameter_mm") or choices.get("seat_diameter_mm") or 0.0
        self.is_update = all(shaft.name in kept for shaft in skeleton.all(Shaft))  # then no diameter starts thin
