"""Where no design exists, find a lower speed or load at which one does, so that the refusal can name it."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from sizing.base.arrays import round_down
from sizing.base.errors import ChoiceError, NoDesignError, NothingFits
from sizing.base.progress import Progress, silent
from sizing.layouts.requirements import Requirements
from sizing.model.design import Design
from sizing.model.operation import Drive
from sizing.search.settle import OnlyFailing, OtherDistance

_SPEED_SHARES = 0.85, 0.7, 0.5
_LOAD_SHARES = 0.7, 0.4, 0.15
_FAST_RPM = 3600  # below it, the catalogue's speeds seldom bind


def _rounded(value: float) -> float:
    """Down to two figures."""
    return round_down(value, 10.0 ** (math.floor(math.log10(value)) - 1))


def _easier(drive: Drive, fastest_rpm: float) -> Iterator[tuple[str, float]]:
    """One key of [drive] and a value for it, the smallest change first."""
    for share in _SPEED_SHARES if fastest_rpm > _FAST_RPM else ():
        yield "max_speed_rpm" if drive.max_speed_rpm else "speed_rpm", _rounded(share * drive.top_speed_rpm)
    for share in _LOAD_SHARES:
        yield "power_kw" if drive.power_kw else "torque_nm", _rounded(share * (drive.power_kw or drive.torque_nm or 0))


def sized_or_advised(requirements: Requirements, progress: Progress) -> Design:
    """A refusal that may follow from fixed choices or from a log, or that names its remedy already, stays as it is."""
    try:
        return requirements.size(progress)
    except (NothingFits, OnlyFailing) as error:
        if requirements.fixed or requirements.loads or isinstance(error, OtherDistance):
            raise
        refusal = error
    for key, value in _easier(requirements.drive, requirements.fastest_rpm):
        progress(f"No design yet. Trying {key} = {value:g}")
        with suppress(ChoiceError, NoDesignError):
            design = replace(requirements, drive=replace(requirements.drive, **{key: value})).size(silent)  # type: ignore[arg-type]
            message = f"{refusal} A design was found with [drive] {key} = {value:g}."
            nearest = refusal.design if isinstance(refusal, OnlyFailing) else replace(design, requirements=requirements)
            break
    else:
        raise refusal
    raise OnlyFailing(message, nearest)
