"""What the driving and the driven machine put on the shafts: the [input_load] and [output_load] tables."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.model import quantities as q

_FLAT_BELT = 2.5
_FOLLOWS_NOTE = "It is given at the nominal one. false: it is constant."
_PULL_NOTE = "1.25 for a chain, 1.5 to 2 for V-belts. Left out: 2.5, for a flat belt."


@dataclass(frozen=True)
class OutsideLoad:
    """At the nominal torque, along and about X, Y and Z."""

    name: str  # of the end or the load
    force_n: Sequence[float] = (0, 0, 0)
    moment_nm: Sequence[float] = (0, 0, 0)
    follows_torque: bool = False

    def __bool__(self) -> bool:
        return any(self.force_n) or any(self.moment_nm)

    def factor(self, torque_share: float) -> float:
        """On the force and the moment, at this share of the nominal torque."""
        return torque_share if self.follows_torque else 1.0


@dataclass(frozen=True, kw_only=True)
class EndLoad:
    """What acts on the middle of a shaft end. The pull of a sprocket or a pulley adds to the force."""

    force_n: q.Force = (0.0, 0.0, 0.0)
    moment_nm: q.Moment = (0.0, 0.0, 0.0)
    follows_torque: Annotated[bool, Param("Load rises with the torque", note=_FOLLOWS_NOTE, since=3)] = True
    pitch_diameter_mm: Annotated[
        float | None, Param("Pitch diameter of the sprocket or pulley", "mm", "d", 10, 10_000, since=3)
    ] = None
    pull_factor: Annotated[float | None, Param("Its pull over 2 T / d", "", "", 1, 6, _PULL_NOTE, since=3)] = None
    direction_deg: Annotated[
        float | None, Param("Direction of that pull, Y towards Z", "deg", "", -360, 360, "Left out: 0.", since=3)
    ] = None

    def __post_init__(self) -> None:
        for key in ("pull_factor", "direction_deg") if self.pitch_diameter_mm is None else ():
            if getattr(self, key) is not None:
                raise ChoiceError(key, "it is that of a sprocket or a pulley. Give its pitch_diameter_mm too.")

    def on(self, end: str, torque_nm: float) -> OutsideLoad:
        """On an end that carries this nominal torque."""
        size = (self.pull_factor or _FLAT_BELT) * 2000 * torque_nm / (self.pitch_diameter_mm or math.inf)
        pull, (F_x, F_y, F_z) = cmath.rect(size, math.radians(self.direction_deg or 0)), self.force_n
        force = F_x, round(F_y + pull.real, 6), round(F_z + pull.imag, 6)
        return OutsideLoad(end, force, self.moment_nm, self.follows_torque)

    def times(self, share: float) -> Self:
        """A pull goes with the torque by itself."""
        (F_x, F_y, F_z), (M_x, M_y, M_z) = ([share * item for item in load] for load in (self.force_n, self.moment_nm))
        return replace(self, force_n=(F_x, F_y, F_z), moment_nm=(M_x, M_y, M_z))


@dataclass(frozen=True, kw_only=True)
class InputLoad(EndLoad):
    """A workbook finds its rows by their labels, so these are its own."""

    force_n: Annotated[
        tuple[float, float, float], Param("Force on the input", "N", "F", -1e8, 1e8, "Along X, Y and Z.", since=3)
    ] = (0.0, 0.0, 0.0)
    moment_nm: Annotated[
        tuple[float, float, float], Param("Moment on the input", "N m", "M", -1e8, 1e8, "About X, Y and Z.", since=3)
    ] = (0.0, 0.0, 0.0)
    follows_torque: Annotated[bool, Param("Input load rises with the torque", note=_FOLLOWS_NOTE, since=3)] = True
    pitch_diameter_mm: Annotated[
        float | None, Param("Pitch diameter of the input's pulley", "mm", "d", 10, 10_000, since=3)
    ] = None
    pull_factor: Annotated[float | None, Param("Input pull over 2 T / d", "", "", 1, 6, _PULL_NOTE, since=3)] = None
    direction_deg: Annotated[
        float | None, Param("Direction of the input pull, Y towards Z", "deg", "", -360, 360, "Left out: 0.", since=3)
    ] = None
