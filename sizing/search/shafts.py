"""Give a gear train its shafts, bearings and joints. Diameters start thin, and grow until every limit holds."""

from sizing.arrangement import Arrangement, arrange
from sizing.arrangement.parts import parts_of
from sizing.assessment.synchronizers import input_inertia
from sizing.base.errors import NothingFits
from sizing.model.design import Design, End, Shaft, Synchronizer
from sizing.search.dressing import dress
from sizing.search.fitting import FREE_ROUNDS, Fitting
from sizing.search.review import cap_seats, review

_MOST_ROUNDS = 40
_MOST_DRESSINGS = 4  # in one round: with another steel, or with a nut, its parts are chosen again


class RootsTooSmall(Exception):
    """The shafts need these root diameters under the teeth of these gears."""

    def __init__(self, roots: dict[str, float]) -> None:
        super().__init__(roots)
        self.roots = roots


class Fitter(Fitting):
    def fit(self) -> Design:
        """Raises RootsTooSmall. The result may fail a check that no diameter can mend, or that [fixed] forces."""
        unsettled, first = self.skeleton.all(Shaft), FREE_ROUNDS + 1 if self.is_update else 0
        for self.round in range(first, _MOST_ROUNDS):
            before = self.design, len(self.capped), len(self.stiffest)
            for shaft in reversed(unsettled):
                self._dress_fully(shaft)
            self._stop_for_roots()
            self.arrangement = arrange(self.design, self.train)
            if self.design.all(Synchronizer):
                inertia = input_inertia(self.design, parts_of(self.arrangement))
                self.inertia = max(self.inertia, inertia) if self.round > FREE_ROUNDS else inertia
            unsettled = [s for s in self.skeleton.all(Shaft) if not self._review(self.arrangement, s.name)]
            self._stop_for_roots()
            if not unsettled or (
                self.round > FREE_ROUNDS and before == (self.design, len(self.capped), len(self.stiffest))
            ):
                break
        return self.design

    def _dress_fully(self, shaft: Shaft) -> None:
        """Where no bearing suits, a smaller and faster one may, if the end gives up its shoulder at the seal."""
        try:
            for self.dressing in range(_MOST_DRESSINGS):
                if not self._dress(shaft):
                    break
        except NothingFits as error:
            if not cap_seats(self, shaft.name, error):
                if shaft.name in self.slim or not (self.design.housing and self.design.on(shaft, End)):
                    raise
                self.slim.add(shaft.name)
            self._dress_fully(shaft)

    def _stop_for_roots(self) -> None:
        if self.roots:
            raise RootsTooSmall(self.roots)

    def _dress(self, bare: Shaft) -> bool:
        return dress(self, bare)

    def _review(self, arrangement: Arrangement, name: str) -> bool:
        return review(self, arrangement, name)
