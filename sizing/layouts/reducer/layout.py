"""The [layout] of a reducer: its ratio, its stages, and how its shafts are arranged."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model import quantities as q

MOST_STAGES = 4
MOST_STAGE_RATIO = 25
_STAGES_OF = {"row": (1, 2, 3, 4), "folded": (2, 3, 4), "coaxial": (2, 3)}


@dataclass(frozen=True, kw_only=True)
class ReducerLayout:
    ratio: Annotated[
        float, Param("Ratio, input speed over output speed", "", "i", 0.002, 5000, "Below 1 for a speed increaser.")
    ]
    output_direction: Annotated[
        Literal["same", "opposite"] | None,
        Param(
            "Output rotation, against the input's",
            note="Left out: as the number of stages gives it.",
        ),
    ] = None
    stages: Annotated[
        int | None, Param("Stages", "", "", 1, 4, "Left out: from the ratio and the output direction.")
    ] = None
    arrangement: Annotated[
        Literal["row", "folded", "coaxial"],
        Param("Arrangement of the shafts", note="folded is the shortest. coaxial has 2 or 3 stages.", since=2),
    ] = "row"
    output_shaft: Annotated[
        Literal["solid", "hollow"],
        Param("Output shaft", note="hollow: the driven machine's shaft goes through it, on a key.", since=2),
    ] = "solid"
    centre_distance_mm: Annotated[
        float | None, Param("Centre distance, input to output", "mm", "a", 10, 20_000, "Left out: a compact one.")
    ] = None
    ratio_split: Annotated[
        Literal["thesis", "lightest"],
        Param("Split of the ratio among the stages", note="lightest also chooses the stage count."),
    ] = "thesis"
    stage_ratios: Annotated[
        tuple[float, ...] | None,
        Param(
            "Stage ratio", "", "u", 1 / MOST_STAGE_RATIO, MOST_STAGE_RATIO, "Your own split. It is scaled to the ratio."
        ),
    ] = None
    ratio_tolerance_pct: q.RatioTolerance = 1.0
    centre_distance_tolerance_pct: q.DistanceTolerance = 1.0

    def __post_init__(self) -> None:
        self._check_stages()
        self._check_arrangement()

    def _check_stages(self) -> None:
        count = len(self.stage_ratios or ()) or self.stages
        if self.stage_ratios and not (count == (self.stages or count) and len(self.stage_ratios) <= MOST_STAGES):
            raise ChoiceError(
                "stage_ratios", f"it has {count} values. Give one for each of {self.stages or 'up to 4'} stages."
            )
        if count and self.output_direction and (count % 2 == 0) != (self.output_direction == "same"):
            counts = "2 or 4" if self.output_direction == "same" else "1 or 3"
            raise ChoiceError(
                "stage_ratios" if self.stage_ratios else "stages",
                f"each stage reverses the rotation, so output_direction {self.output_direction!r} needs {counts} "
                "stages. Use one of those, or leave output_direction out.",
            )
        if self.stage_ratios and min(self.stage_ratios) < 1 and (max(self.stage_ratios) > 1 or not self.is_increaser):
            raise ChoiceError("stage_ratios", "a stage would work against the ratio. Make each 1 or more.")

    def _check_arrangement(self) -> None:
        *fewer, most = _STAGES_OF[self.arrangement]
        if (count := len(self.stage_ratios or ()) or self.stages) and count not in (*fewer, most):
            raise ChoiceError(
                "stage_ratios" if self.stage_ratios else "stages",
                f"a {self.arrangement} reducer has {', '.join(map(str, fewer))} or {most} stages. "
                'Use one of those, or arrangement = "row".',
            )
        if self.arrangement == "coaxial" and self.centre_distance_mm:
            raise ChoiceError(
                "centre_distance_mm",
                "the input and the output of a coaxial reducer are on one axis. Leave it out. To set the distance of "
                "the shaft beside them, fix the last stage's centre_distance_mm.",
            )
        if self.output_shaft == "hollow" and self.arrangement == "coaxial":
            raise ChoiceError("output_shaft", "the input would stand in its bore. Use solid, or another arrangement.")
        if self.output_shaft == "hollow" and self.is_increaser:
            raise ChoiceError("output_shaft", "an increaser's carries a pinion, which has no room for it. Use solid.")

    @property
    def is_increaser(self) -> bool:
        return self.ratio < 1

    @property
    def step(self) -> float:
        """The speed of the fast shaft over that of the slow one."""
        return max(self.ratio, 1 / self.ratio)

    @property
    def leeway(self) -> float:
        """By what share the step may be missed, either way."""
        tolerance = self.ratio_tolerance_pct / 100
        return tolerance / (1 + tolerance) if self.is_increaser else tolerance

    def turned(self, values: Sequence[float]) -> list[float]:
        """From stages listed from the fast one to stages listed from the input, or back."""
        return list(reversed(values) if self.is_increaser else values)

    @property
    def own_split(self) -> list[float]:
        """The user's stage ratios as wheel over pinion, from the fast stage."""
        return self.turned([max(u, 1 / u) for u in self.stage_ratios or ()])

    @property
    def usual_stages(self) -> int:
        """The six configurations of the thesis, or the nearest that the arrangement has."""
        opposite, same = (1 if self.step <= 18 else 3), (2 if self.step <= 60 else 4)
        usual = {"same": same, "opposite": opposite, None: 1 if self.step <= 6.3 else min(same, 3)}
        return min(self.stage_counts, key=lambda count: abs(count - usual[self.output_direction]))

    @property
    def stage_counts(self) -> list[int]:
        """All that the arrangement has, and that keep the output direction."""
        if self.stage_ratios or self.stages:
            return [self.stages or len(self.stage_ratios or ())]
        counts = {"same": (2, 4), "opposite": (1, 3), None: (1, 2, 3, 4)}[self.output_direction]
        return [count for count in counts if count in _STAGES_OF[self.arrangement]]
