"""The tolerance zones of the seats on a shaft and of the bores on them, which the checks and the drawings share."""

import re

from sizing.arrangement.seats import Seat
from sizing.bearings.clearance import Toleranced, bore_deviation
from sizing.joints.fits import zone_deviations
from sizing.library.catalogue import BearingData
from sizing.model.design import Bearing, Design, PressFit

HOUSING_BORE = PLAIN_BORE = "H7"
SPACER_BORE = "D10"  # which passes over a bearing's seat of the same size
WIDER_SPACER_BORES = "C11", "A11"  # for one that must pass over the seat of a press fit
PASSED_BY_A_BEARING = "f9"  # of a plain length, as the bore of a bearing lies under its nominal size
RACEWAYS = "G6", "h5"  # of a needle cage: the bore of the gear, and the shaft or the bush
RING_IN_GEAR = "M6"
STUB_FIT = "E8", "h8"  # of a stub shaft in a differential's case
_LARGEST_MM = 500  # of ISO 286's table of deviations


def bearing_seat(data: BearingData) -> str:
    """A turning inner ring sits on js5 to p6 by its size, as bearing makers advise for normal loads."""
    sizes = (17, 100, 140, 200) if data.type.endswith("ball") else (0, 30, 65, 100)
    return ("js5", "k5", "m5", "n6", "p6")[sum(data.bore_mm > size for size in sizes)]


def keyed_seat(diameter: float) -> str:
    """As the shaft ends of DIN 748."""
    return "k6" if diameter <= 50 else "m6"


def zones_of(fit: str) -> tuple[str, str]:
    """Of the hole and of the shaft, however the fit is typed."""
    hole, shaft = re.findall(r"[a-z]+\d+", fit.lower())
    return hole.upper(), shaft


def seat_zone(design: Design, seat: Seat) -> str:
    """Of the shaft under a part that has a plain bore."""
    element, joint = design.by_name[seat.name], design.joint_of.get(seat.name)
    if isinstance(element, Bearing):
        return bearing_seat(design.data_of(element))
    if isinstance(joint, PressFit):
        return zones_of(joint.fit)[1]
    if seat.cage and not seat.has_bush and seat.cage.type == "needle_cage":
        return RACEWAYS[1]
    return "k6" if seat.cage or seat.case else keyed_seat(seat.diameter)


def deviation(zone: str, size: float) -> Toleranced:
    """From the nominal size, in mm."""
    lower, upper = zone_deviations(zone, min(size, _LARGEST_MM))
    return Toleranced.between(lower / 1000, upper / 1000)


def bore_of_part(design: Design, seat: Seat) -> Toleranced:
    """The deviation of its plain bore. The needles of a cage with no bush are laid in afterwards."""
    element, joint = design.by_name[seat.name], design.joint_of.get(seat.name)
    if isinstance(element, Bearing):
        return bore_deviation(design.data_of(element))
    return deviation(zones_of(joint.fit)[0] if isinstance(joint, PressFit) else PLAIN_BORE, seat.diameter)
