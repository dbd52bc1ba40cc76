"""Where the power enters and leaves a transaxle: its clutch, its differential, and the room between the two."""

import cmath
import math

from sizing.arrangement.clutch_room import BELL_ROOM_MM, diameters_of
from sizing.base.arrays import round_down
from sizing.layouts.transaxle.requirements import FINAL_DRIVE, TransaxleSpecification
from sizing.library.fittings import seal_on, seal_seat_above
from sizing.model.design import Element
from sizing.model.differential import CLUTCH, DIFFERENTIAL, Clutch
from sizing.search.differential import unsized_differential

_DROP = math.radians(18)  # of the differential, seen from the crank: 40 to 80 mm in a car
_STUB_MM, _CASE_MM = 2.35, 6.8  # across: about this many times the cube root of the ring gear's peak torque in N m


def _clutch(requirements: TransaxleSpecification) -> Clutch:
    return Clutch(name=CLUTCH, end="input_end", **requirements.earlier(CLUTCH))


def clutch_and_differential(requirements: TransaxleSpecification) -> list[Element]:
    """Those of the two that are asked for, for a skeleton."""
    elements: list[Element] = [_clutch(requirements)] if requirements.layout.clutch == "room" else []
    return (
        [*elements, unsized_differential(DIFFERENTIAL, FINAL_DRIVE[2])] if requirements.has_differential else elements
    )


def usual_reach(requirements: TransaxleSpecification, is_tight: bool) -> float:
    """From the input shaft to the carrier, so that the clutch lies beside the case and the input shaft stays short.

    That turns the final drive, which loads the output shaft more. Where a given distance `is_tight`, only the drive
    shaft clears the clutch, and the input shaft reaches past the case.
    """
    layout, torque = requirements.layout, requirements.drive.nominal_torque_nm
    if layout.clutch == "none" or not requirements.has_differential:
        return 0.0
    ratio = max(layout.ratios[0], layout.reverse_ratio) * layout.final_drive_ratio
    size = (torque * requirements.service.peak_factor * ratio) ** (1 / 3)
    beside = seal_on(seal_seat_above(_STUB_MM * size)).outside if is_tight else _CASE_MM * size
    return diameters_of(_clutch(requirements), torque)[1] / 2 + BELL_ROOM_MM + beside / 2


def angle_for(reach: float, a: float, a_F: float) -> float:
    """The most by which the final drive may turn out of the line of the two shafts, and leave the carrier this far."""
    cosine = (reach**2 - a**2 - a_F**2) / (2 * a * a_F)
    return round_down(math.degrees(math.acos(min(max(cosine, -1), 1))))


def direction_for(a: float, a_F: float, angle_deg: float, turn: int) -> float:
    """Of the output shaft, so that the differential lies below the crank, where its ring gear and its case dip.

    The final drive turns out of the line of the two shafts by this angle, the way that the input turns. It is then
    to the side on which the output shaft comes lowest, whose gears so reach the oil too.
    """
    carrier = a + cmath.rect(a_F, math.radians(angle_deg))
    direction = round(math.degrees(-_DROP - cmath.phase(carrier)))
    return float(direction if turn > 0 else 180 - direction)
