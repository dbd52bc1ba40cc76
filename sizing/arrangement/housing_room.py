"""The proportions of a housing, and the room that they ask of the shafts. They follow from the gears alone.

The rules of thumb are Dunaev and Lelikov's and those of the Chinese course handbooks. Nothing here is a rating.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise

from sizing.arrangement.profile import tip_length
from sizing.arrangement.seats import Seat
from sizing.arrangement.train import Train
from sizing.base.arrays import round_up
from sizing.base.errors import ChoiceError
from sizing.library.fittings import Screw, screw_near, seal_on
from sizing.model.design import Bearing, Design
from sizing.model.housing import Housing, Split

LEAST_WALL_MM = 5.0  # round an outer ring
SPIGOT_MM = 6.0  # the least from an outer ring to the face of its boss
SEAL_BACK_MM = 2.0  # of the cover, behind a seal
CLEAR_MM = 2.0  # from a cover to a turning part, along the axis
RAIL_HELD_MM = 12.0  # the least of a shift rail that stays beyond the inner faces of the bearings
_STEPPED_WASHER_MM = 8.0  # a shorter one of a loose gear would stand in the way of the shoulder
_IN_PLANE_MM = 0.005
_COVER_SCREWS = {49: 5, 62: 6, 95: 8, 145: 10, 220: 12, 340: 16, math.inf: 20}  # up to each outside diameter


@dataclass(frozen=True)
class HousingSizes:
    split: Split
    row: complex  # the direction in which the axes lie, if the housing is split along them
    wall: float
    tip_gap: float
    side_gap: float
    floor_gap: float
    bolt: Screw
    flange_bolt: Screw
    foot_bolt: Screw
    typed_cover_screw: Screw | None
    in_vehicle: bool = False  # it is then of aluminium, hangs on an engine, and follows the gears in steps

    @property
    def shoulder(self) -> float:
        """The thickness of one that holds an outer ring."""
        return min(max(round(0.4 * self.wall), 3), 8)

    @property
    def between_bores(self) -> float:
        """A wall for each of the two and, on the joint, a bolt."""
        if self.in_vehicle:
            return LEAST_WALL_MM + 1
        return 2 * LEAST_WALL_MM + self.bolt.hole if self.split == "along" else max(self.wall, 8)

    def beside_gear(self, passes_by: bool) -> float:
        """From a bore to the tips of a gear on another shaft. Where the case passes by its cover, that needs a rim."""
        return self.tip_gap + self.wall + 5 if passes_by else LEAST_WALL_MM + 3.5

    @property
    def boss(self) -> float:
        """The least from the inside of a wall to the faces of its bosses. They stand out beyond the flange."""
        if self.split == "across":
            return round_up(1.5 * self.wall) + 5
        return self.wall + max(self.bolt.spot, self.flange_bolt.spot) + 4

    def cover_screw(self, outside: float) -> Screw:
        return self.typed_cover_screw or screw_near(next(d for most, d in _COVER_SCREWS.items() if outside <= most))


def cover_thickness(screw: Screw) -> float:
    return screw.d


def _row_of(axes: Mapping[str, complex]) -> complex | None:
    """Towards +Y, or else straight up. None if the axes lie in no one plane."""
    first, second = max(combinations(axes.values(), 2), key=lambda pair: abs(pair[1] - pair[0]))
    row = (second - first) / abs(second - first)
    if any(abs(((axis - first) / row).imag) > _IN_PLANE_MM for axis in axes.values()):
        return None
    if abs(row.real) < 1e-9:
        return 1j
    return 1 + 0j if abs(row.imag) < 1e-9 else row * math.copysign(1, row.real)


def _vehicle_sizes(housing: Housing, T: float, usual_bolt: Screw) -> HousingSizes:
    """A die casting, which is thinner and keeps closer to the gears."""
    for key in ("floor_gap_mm", "shaft_height_mm", "foot_bolt_mm", "flange_bolt_mm"):
        if getattr(housing, key) is not None:
            raise ChoiceError(f"{housing.name}_{key}", "a vehicle's case has no use for it. Leave it empty.")
    if housing.split == "along":
        raise ChoiceError(f"{housing.name}_split", "a vehicle's case is split across. Use that, or leave it empty.")
    bolt, tip_gap = screw_near(housing.bolt_mm) if housing.bolt_mm else usual_bolt, housing.tip_gap_mm or 5
    return HousingSizes(
        split="across",
        row=1 + 0j,
        wall=housing.wall_mm or round_up(max(LEAST_WALL_MM, 0.8 * T**0.25)),
        tip_gap=tip_gap,
        side_gap=housing.side_gap_mm or 4,
        floor_gap=tip_gap,
        bolt=bolt,
        flange_bolt=bolt,
        foot_bolt=bolt,
        typed_cover_screw=screw_near(housing.cover_screw_mm) if housing.cover_screw_mm else None,
        in_vehicle=True,
    )


def housing_sizes(design: Design, train: Train) -> HousingSizes:
    """T is the greatest nominal torque in N m, L the length over the gears and a the greatest centre distance."""
    housing, row = design.housing, _row_of(train.axes)
    assert housing
    if housing.split == "along" and row is None:
        raise ChoiceError(f"{housing.name}_split", "the shafts lie in no one plane. Use across, or leave it empty.")
    paths = {state.meshes[: n + 1] for state in design.duty.states for n in range(len(state.meshes))}
    steps = (math.prod(design.ratios[mesh] for mesh in path) for path in paths)
    T = design.requirements.drive.nominal_torque_nm * max(1, *steps)
    circles = [(train.axes[design.shaft_of[name]], gear.form.tip_radius) for name, gear in train.gears.items()]
    L = max(abs(one - other) + r + R for (one, r), (other, R) in combinations(circles, 2))
    a = max(float(g.a[0]) for g in train.meshes.values())
    gap, bolt = round_up(L ** (1 / 3) + 3), min(1.25 * T ** (1 / 3), 0.75 * (0.036 * a + 12))
    if design.is_for_vehicle:
        return _vehicle_sizes(housing, T, screw_near(0.75 * bolt, least=8))
    return HousingSizes(
        split=housing.split or ("along" if row else "across"),
        row=row or 1 + 0j,
        wall=housing.wall_mm or round_up(max(6, 1.3 * T**0.25, 0.005 * L + 4)),
        tip_gap=housing.tip_gap_mm or gap,
        side_gap=housing.side_gap_mm or max(5, round(0.7 * gap)),
        floor_gap=housing.floor_gap_mm or 3 * gap,
        bolt=screw_near(housing.bolt_mm) if housing.bolt_mm else screw_near(bolt, least=6),
        flange_bolt=screw_near(housing.flange_bolt_mm) if housing.flange_bolt_mm else screw_near(0.75 * bolt, least=6),
        foot_bolt=screw_near(housing.foot_bolt_mm) if housing.foot_bolt_mm else screw_near(bolt / 0.75, least=8),
        typed_cover_screw=screw_near(housing.cover_screw_mm) if housing.cover_screw_mm else None,
    )


def housing_gaps(design: Design, train: Train, stacks: Mapping[str, list[Seat]]) -> dict[str, float]:
    """The least gap that each seat needs to its left neighbour: for the wall, or for a cover with its seal."""
    if not design.housing:
        return {}
    sizes, gaps = housing_sizes(design, train), {}
    for stack in stacks.values():
        for left, right in pairwise(stack):
            if (left.kind == "bearing") != (right.kind == "bearing") and "end" not in (left.kind, right.kind):
                stepped = _STEPPED_WASHER_MM if "loose" in (left.kind, right.kind) else 0
                gaps[right.name] = max(sizes.side_gap + sizes.shoulder, stepped)
    for side in (-1, 1):
        outermost = [next(seat for seat in stack[::-side] if seat.kind != "end") for stack in stacks.values()]
        bearings = (seat for seat in outermost if seat.kind == "bearing")
        depths = (seat.length + max(SPIGOT_MM, tip_length(seat, ()) + CLEAR_MM) for seat in bearings)
        face = max(sizes.boss - sizes.shoulder, *depths, 0)  # from the bearings' inner faces
        for stack, part in zip(stacks.values(), outermost, strict=True):
            if (end := stack[::-side][0]).kind == "end":
                gaps[(part if side < 0 else end).name] = _past_cover(design, sizes, face, part, end)
    return gaps


def _past_cover(design: Design, sizes: HousingSizes, face: float, part: Seat, end: Seat) -> float:
    """From the outermost part to an end that stands clear of the cover and of the heads of its screws."""
    seal, element = seal_on(end.seal or part.diameter), design.by_name[part.name]
    if isinstance(element, Bearing):
        screw, to_face = sizes.cover_screw(design.data_of(element).outside_mm), face - part.length
    else:
        screw, to_face = sizes.cover_screw(2 * seal.outside), sizes.side_gap + face + sizes.shoulder
    return round_up(to_face + max(cover_thickness(screw) + screw.head_height, SEAL_BACK_MM + seal.width + 1) + CLEAR_MM)
