"""Whole searches for a transaxle in turn: in other orders, with its synchronizers moved, and at smaller distances."""

from dataclasses import dataclass, replace

from sizing.base.arrays import round_down, round_up
from sizing.base.errors import NoDesignError, NothingFits
from sizing.base.progress import Progress, silent
from sizing.layouts.transaxle.gears import TooSmall
from sizing.layouts.transaxle.orders import orders_for
from sizing.layouts.transaxle.requirements import TransaxleSpecification
from sizing.layouts.transaxle.search import TransaxleSearch
from sizing.layouts.transaxle.stacks import Group
from sizing.model.design import Design

_STEP = 0.04  # of a centre distance, by which a smaller one is tried
_ROUNDS_OF_A_STEP = 6  # as it starts from all that the larger distance has taught


@dataclass(frozen=True)
class _Sized:
    design: Design
    search: TransaxleSearch


def _moving_synchronizers(
    requirements: TransaxleSpecification, groups: list[Group], made: list[TransaxleSearch], progress: Progress
) -> _Sized:
    """If the cages or cones of one do not fit its shaft, it moves to the other. Each search joins those `made`."""
    while True:
        search = TransaxleSearch(requirements, groups, progress)
        if made:
            search.take_over(made[-1])
        made.append(search)
        try:
            return _Sized(search.run(), search)
        except (TooSmall, NothingFits) as error:
            movable = (group for group in groups if group.is_movable)
            moved = next((g for g in movable if error.element in (g.name, *g.members(True), *g.members(False))), None)
            if moved is None:
                raise
        groups = [Group(group.gears, not group.on_input) if group == moved else group for group in groups]


def _attempt(requirements: TransaxleSpecification, progress: Progress) -> _Sized:
    """In the first order that gives a design.

    No other order needs less room between the two shafts than the first. But one may have a stiffer output shaft, and
    with it a stronger final drive.
    """
    errors: list[TooSmall | NoDesignError] = []
    made: list[TransaxleSearch] = []
    for groups in orders_for(requirements):
        try:
            return _moving_synchronizers(requirements, groups, made, progress)
        except (TooSmall, NoDesignError) as error:
            errors.append(error)
            if isinstance(error, TooSmall) and error.mesh == "gear_1" and not (error.element or requirements.fixed):
                break
    too_small = (error for error in errors if isinstance(error, TooSmall))
    raise next(too_small, min(errors, key=lambda error: getattr(error, "too_thick", 1.0)))


def _smaller(sized: _Sized, mesh: str, progress: Progress) -> _Sized | None:
    """A search starts from a guess and only ever adds room, so it is worth stepping back down.

    This is in the same order, from a step below its distance up to a millimetre below. None if that fails.
    """
    earlier = sized.search
    most = round_up(earlier.distances[mesh]) - 1
    a = max(round_down(earlier.distances[mesh] * (1 - _STEP)), round_down(earlier.too_small[mesh]) + 1)
    if a > most:
        return None
    progress(f"Trying a centre distance of {a:g} mm")
    groups = [replace(group, is_movable=False) for group in earlier.groups]
    search = TransaxleSearch(earlier.requirements, groups, silent)
    search.distances = earlier.distances | {mesh: a}
    search.too_small, search.most[mesh] = dict(earlier.too_small), most
    search.most_rounds = _ROUNDS_OF_A_STEP
    search.pairs, search.lessons = earlier.pairs, earlier.lessons.for_another_distance(sized.design)
    try:
        return _Sized(search.run(), search)
    except (TooSmall, NoDesignError):
        return None


def smallest_design(requirements: TransaxleSpecification, progress: Progress) -> Design:
    """Raises TooSmall if a centre distance that was asked for is why there is none."""
    sized = _attempt(requirements, progress)
    while not (sized.search.given["gear_1"] or requirements.kept) and (smaller := _smaller(sized, "gear_1", progress)):
        sized = smaller
    return sized.design
