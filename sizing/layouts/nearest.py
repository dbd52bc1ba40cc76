"""The design to show where `size` finds none that passes."""

from sizing.base.errors import NoDesignError
from sizing.base.progress import Progress
from sizing.layouts.reducer.attempts import nearest_reducer
from sizing.layouts.reducer.requirements import ReducerSpecification
from sizing.layouts.transaxle.distances import nearest_transaxle
from sizing.layouts.transaxle.requirements import TransaxleSpecification
from sizing.model.design import Design
from sizing.model.requirements import Specification
from sizing.search.settle import OnlyFailing


def nearest_to(requirements: Specification, refusal: NoDesignError, progress: Progress) -> Design | None:
    """The best that the search had or, if it had none, one from a more lenient search. None if nothing can be built."""
    if isinstance(refusal, OnlyFailing):
        return refusal.design
    try:
        if isinstance(requirements, ReducerSpecification):
            return nearest_reducer(requirements, progress)
        if isinstance(requirements, TransaxleSpecification):
            return nearest_transaxle(requirements, progress)
    except NoDesignError:
        return None
    return None
