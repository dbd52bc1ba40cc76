"""Size a reducer for one split of its ratio, and say truly why where that fails."""

import math
from contextlib import suppress
from dataclasses import replace

from sizing.arrangement.train import gear_train
from sizing.base.errors import NoDesignError
from sizing.base.progress import Progress
from sizing.layouts.reducer.arrangements import SEARCHES
from sizing.layouts.reducer.earlier import earlier_ratios
from sizing.layouts.reducer.layout import MOST_STAGE_RATIO
from sizing.layouts.reducer.limits import check_reach
from sizing.layouts.reducer.requirements import ReducerSpecification
from sizing.layouts.reducer.search import ReducerSearch, TooLong
from sizing.layouts.reducer.split import rescaled, thesis_ratios
from sizing.model.design import Design, Mesh
from sizing.search.nearest import nearest_design
from sizing.search.settle import OtherDistance


def _search(requirements: ReducerSpecification, ratios: list[float], progress: Progress) -> ReducerSearch:
    return SEARCHES[requirements.layout.arrangement](requirements, ratios, progress)


def _overall(design: Design) -> float:
    """From the input to the output."""
    return round(abs(gear_train(design).axes[design.shaft_of[design.all(Mesh)[-1].driven]]), 1)


def _split(requirements: ReducerSpecification) -> list[float]:
    if requirements.kept:
        return earlier_ratios(requirements)
    layout = requirements.layout
    ratios = rescaled(layout.own_split or thesis_ratios(layout.step, layout.usual_stages), layout.step)
    return rescaled([2.0] * len(ratios), layout.step) if max(ratios) > MOST_STAGE_RATIO else layout.turned(ratios)


def nearest_reducer(requirements: ReducerSpecification, progress: Progress) -> Design | None:
    """A stage that would need too high a ratio gets the highest allowed."""
    ratios = [min(ratio, MOST_STAGE_RATIO) for ratio in _split(requirements)]
    ratio = 1 / math.prod(ratios) if requirements.layout.is_increaser else math.prod(ratios)
    within_reach = replace(requirements, layout=replace(requirements.layout, ratio=ratio))
    design = nearest_design(_search(within_reach, ratios, progress))
    return design and replace(design, requirements=requirements)


def _more_stages(requirements: ReducerSpecification) -> str:
    layout = requirements.layout
    needed = math.ceil(math.log(layout.step) / math.log(MOST_STAGE_RATIO))
    if enough := [count for count in replace(layout, stages=None, stage_ratios=None).stage_counts if count >= needed]:
        return f"Use {enough[-1]} [layout] stages."
    return "Leave out output_direction, or use another arrangement."


def size_reducer(requirements: ReducerSpecification, progress: Progress, most_kg: float = math.inf) -> Design:
    """It gives up early on a design that is bound to weigh more than `most_kg`."""
    layout, ratios = requirements.layout, _split(requirements)
    if max(ratios) > MOST_STAGE_RATIO:
        raise NoDesignError(
            f"A ratio of {layout.ratio:g} in {len(ratios)} stages needs {max(ratios):.3g} in one stage, and the limit "
            f"is {MOST_STAGE_RATIO}. {_more_stages(requirements)}"
        )
    check_reach(requirements)
    try:
        search = _search(requirements, ratios, progress)
        search.most_kg = most_kg
        return search.run()
    except TooLong:
        if most_kg < math.inf:
            raise NoDesignError("It needs more than the centre distance, which another has kept.") from None
        if requirements.kept:
            raise NoDesignError("The earlier gears need more than the centre distance.") from None
    free = _search(replace(requirements, layout=replace(layout, centre_distance_mm=None)), ratios, progress)
    design, asked = free.run(), layout.centre_distance_mm or 0
    needed = _overall(design)
    if needed <= asked * (1 + layout.centre_distance_tolerance_pct / 100):
        if needed >= asked * (1 - layout.centre_distance_tolerance_pct / 100):
            return replace(design, requirements=requirements)
        again = _search(requirements, ratios, progress)
        again.floors, again.lessons = free.floors, free.lessons
        with suppress(TooLong):
            return again.run()
    cause = "this torque and this split of the ratio"
    if free.is_bound_by_wall:
        cause = "the bearings that this torque needs, with a wall and a bolt of the housing between them"
    may_split = len(ratios) > 1 and layout.stage_ratios is None and layout.ratio_split == "thesis"
    other = ' ratio_split = "lightest" may need less.' if may_split else ""
    raise OtherDistance(
        f"[layout] centre_distance_mm: {asked:g} mm is too small for {cause}. "
        f"Use {needed:g} mm, or leave it out.{other}",
        replace(design, requirements=requirements),
    )
