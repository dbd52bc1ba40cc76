"""kind = "transaxle"."""

from dataclasses import dataclass

from sizing.base.progress import Progress
from sizing.layouts.requirements import Requirements
from sizing.layouts.transaxle.distances import size_transaxle
from sizing.layouts.transaxle.requirements import TransaxleSpecification
from sizing.model.design import Design


@dataclass(frozen=True, kw_only=True)
class Transaxle(TransaxleSpecification, Requirements):
    """A manual car transaxle: four to seven synchronized gears, reverse and a final drive."""

    def size(self, progress: Progress) -> Design:
        return size_transaxle(self, progress)
