"""kind = "reducer"."""

from dataclasses import dataclass

from sizing.base.progress import Progress
from sizing.layouts.reducer.attempts import size_reducer
from sizing.layouts.reducer.lightest import size_lightest, splits
from sizing.layouts.reducer.requirements import ReducerSpecification
from sizing.layouts.requirements import Requirements
from sizing.model.design import Design


@dataclass(frozen=True, kw_only=True)
class Reducer(ReducerSpecification, Requirements):
    """An industrial reducer of one to four stages."""

    def size(self, progress: Progress) -> Design:
        seeks_split = self.layout.ratio_split == "lightest" and not self.kept
        return (size_lightest if seeks_split else size_reducer)(self, progress)

    @property
    def fastest_rpm(self) -> float:
        return self.drive.top_speed_rpm / min(self.layout.ratio, 1)

    def alternatives(self) -> dict[str, Requirements]:
        return {
            f"{label}, {more}".strip(", "): one
            for label, split in splits(self).items()
            for more, one in Requirements.alternatives(split).items()
        }
