"""The one range of case depths that each toothed part is hardened to, against what each of its gears needs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sizing.base.arrays import round_down, round_up
from sizing.base.checks import Check
from sizing.gears.case_depth import LEAST_RANGE, USUAL_RANGE, HardCase, guide_depth
from sizing.gears.rating import PairRating
from sizing.model.design import Design, Gear, Mesh

RACEWAY_DEPTH_MM = 0.3  # that needles need under them
_RESERVE = 1.15  # on the depth that the load needs, where the tips leave room for it


@dataclass(frozen=True)
class HardTeeth:
    """Those of one gear, with what each flank in each of its meshes asks."""

    name: str
    least_for_any_load: float
    loads: Sequence[HardCase]

    @property
    def deepest(self) -> float:
        return round_down(min(case.deepest.item() for case in self.loads), 0.01)

    def needed(self, safety: float) -> float:
        return max(self.least_for_any_load, *(case.needed(safety).item() for case in self.loads))

    def checks(self, least: float, most: float, safety: float) -> list[Check]:
        running = max(self.least_for_any_load, *(case.against_crushing.item() for case in self.loads))
        return [
            Check(self.name, "least_case_depth_mm", least, running),
            Check(self.name, "core_shear_safety", min(case.core_safety(least).item() for case in self.loads), safety),
            Check(self.name, "greatest_case_depth_mm", most, self.deepest, at_most=True),
        ]


@dataclass(frozen=True)
class CaseDepth:
    """Of one part, in mm."""

    least: float
    most: float
    checks: list[Check]


def case_depth(
    teeth: Sequence[HardTeeth], safety: float, chosen: float | None, earlier: float | None = None
) -> CaseDepth:
    """With none chosen, the earlier depth if it serves, or else a round one. The range is as wide as the tips allow."""
    needed = round_up(max(one.needed(safety) for one in teeth), 0.01)
    deepest = min(one.deepest for one in teeth)
    room = round_down(deepest / LEAST_RANGE, 0.01)
    usual = max(needed, min(round_up(_RESERVE * needed, 0.05 if needed > 0.2 else 0.01), room))
    least = chosen or (earlier if earlier and needed <= earlier <= room else usual)
    most = max(round_up(LEAST_RANGE * least, 0.01), min(round_down(USUAL_RANGE * least, 0.01), deepest))
    return CaseDepth(least, most, [check for one in teeth for check in one.checks(least, most, safety)])


def chosen_depth(design: Design, gear: Gear) -> float | None:
    """For the part that it is on. Where its gears have several, the deepest holds."""
    return max(filter(None, (one.case_depth_mm for one in design.gears_in_one_piece(gear))), default=None)


def _teeth_of(design: Design, flanks: Mapping[str, Sequence[PairRating]], gear: Gear) -> HardTeeth:
    meshes = [mesh for mesh in design.all(Mesh) if gear.name in mesh.gears]
    loads = [rating.hard_cases[mesh.gears.index(gear.name)] for mesh in meshes for rating in flanks[mesh.name]]
    guide = guide_depth(design.material_of(gear), flanks[meshes[0].name][0].geometry.m_n).item()
    return HardTeeth(gear.name, max(guide, RACEWAY_DEPTH_MM * (gear.joint == "loose")), loads)


def case_depths(design: Design, flanks: Mapping[str, Sequence[PairRating]]) -> dict[str, CaseDepth]:
    """By the name of the first gear of each hardened part. `flanks` has the ratings of each mesh."""
    depths, requirements = {}, design.requirements
    for gear in design.all(Gear):
        together = design.gears_in_one_piece(gear)
        if gear is together[0] and design.material_of(gear).kind.surface != "soft":
            teeth = [_teeth_of(design, flanks, one) for one in together]
            earlier = requirements.kept.get(gear.name, {}).get("case_depth_mm")
            depths[gear.name] = case_depth(
                teeth, requirements.gears.min_static_safety, chosen_depth(design, gear), earlier
            )
    return depths


def with_case_depths(design: Design, flanks: Mapping[str, Sequence[PairRating]]) -> Iterator[Gear]:
    """The gears of each part, with its depth on the one that is fixed, or else on the first alone."""
    for name, depth in case_depths(design, flanks).items():
        gears = design.gears_in_one_piece(design.get(Gear, name))
        if not any("case_depth_mm" in design.requirements.pins(gear.name) for gear in gears):
            yield replace(gears.pop(0), case_depth_mm=depth.least)
        for gear in gears:
            yield replace(gear, case_depth_mm=design.requirements.pins(gear.name).get("case_depth_mm"))
