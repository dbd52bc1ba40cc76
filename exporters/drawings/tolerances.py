"""Fits, run-outs and the housing's tolerances, in millimetres. docs/tolerances.md gives the source of each."""

import math
import re
from dataclasses import dataclass

from exporters.drawings.lettering import signed
from sizing.arrangement.selective import GROOVE_TOLERANCE_MM, LENGTH_TOLERANCE_MM, selective_rings
from sizing.assessment.result import Result
from sizing.gears.iso6336.face_load import INCLINATION, SKEW_SHARE, manufacturing_gap
from sizing.gears.tolerances import squaring_run_out
from sizing.gears.weakest import DISTANCE_GRADE
from sizing.joints.fits import zone_deviations
from sizing.library.grades import LARGEST_SIZE_MM, grade_mm
from sizing.model.design import Bearing, Mesh, Shaft

_SHARE_OF_BACKLASH = 1 / 4  # that a short centre distance may take


def toleranced(size: str, zone: str, nominal: float) -> str:
    """As 35 k5 (+0.013/+0.002). Beyond the tables of ISO 286 the zone stands alone."""
    if not zone:
        return size
    try:
        lower, upper = zone_deviations(zone, nominal) if nominal <= 500 else _large_zone(zone, nominal)
    except KeyError:
        return f"{size} {zone}"
    return f"{size} {zone} ({signed(upper / 1000)}/{signed(lower / 1000)})"


def _large_zone(zone: str, size: float) -> tuple[float, float]:
    if not re.fullmatch("[hH][5-9]", zone) or size > LARGEST_SIZE_MM:
        raise KeyError(zone)
    IT = 1000 * grade_mm(int(zone[1]), size)
    return (-IT, 0) if zone.islower() else (0, IT)


def stacked_length(result: Result, part: str) -> str:
    """Of a part on a shaft: never more than its room, unless a selective ring takes up the errors."""
    for ring in selective_rings(result.arrangement):
        if part == ring.part:
            return f"nominal; made from {ring.thinnest_mm:.2f} to {ring.thickest_mm:.2f}"
        if part in ring.stacked:
            return f"±{LENGTH_TOLERANCE_MM:g}"
    return "0/-0.05"


def shoulder_place(result: Result, shaft: str) -> str:
    """A selective ring allows for the error from a shoulder to a groove, so each of the two gets half."""
    circlips = {part.name for part in result.parts if part.shaft == shaft}
    is_selected = any(ring.circlip in circlips for ring in selective_rings(result.arrangement))
    return f"±{GROOVE_TOLERANCE_MM / 2 if is_selected else 0.05:g}"


def shaft_height(height: float) -> str:
    """Its tolerance in ISO 496."""
    return " 0/-0.5" if height <= 250 else " 0/-1" if height <= 630 else " 0/-1.5"


def whole_um(tolerance_um: float) -> float:
    """In millimetres, rounded down to a micrometre."""
    return max(math.floor(tolerance_um + 1e-9), 1) / 1000


def flank_tolerance_um(result: Result, gear: str, name: str) -> float:
    """One of the tolerances of ISO 1328-1 with which it is rated: the least, if it is in several meshes."""
    meshes = (mesh for mesh in result.design.all(Mesh) if gear in mesh.gears)
    return min(float(getattr(result.meshes[m.name].tolerances, name)[m.gears.index(gear), 0]) for m in meshes)


def seat_run_out(result: Result, gear: str) -> float:
    """0.3 F_p, of what centres a gear (ISO/TR 10064-3)."""
    return whole_um(0.3 * flank_tolerance_um(result, gear, "F_p"))


def face_run_out(result: Result, gear: str, diameter: float, face_width: float) -> float:
    """Of a face of this diameter that squares a gear."""
    return whole_um(squaring_run_out(flank_tolerance_um(result, gear, "F_beta"), diameter, face_width))


@dataclass(frozen=True)
class AxisTolerances:
    """Of the two axes of a mesh. The two of parallelism hold over the span."""

    centre_distance: float
    either_way: float
    span: float
    skew: float  # out of the plane of the axes, f_Sigma_beta
    inclination: float  # in that plane, f_Sigma_delta
    backlash_lost: float  # at the shortest centre distance
    f_ma_um: float
    face_width: float


def _span(result: Result, shaft: str) -> float:
    """Between its outer bearings, or the length of a fixed pin."""
    places = [result.arrangement.seats[b.name].x for b in result.design.on(result.design.get(Shaft, shaft), Bearing)]
    segments = result.arrangement.segments[shaft]
    return max(places) - min(places) if len(places) > 1 else segments[-1].end - segments[0].start


def axis_tolerances(result: Result, mesh: Mesh) -> AxisTolerances:
    """The skew and the inclination are those that the rating counts, over the span and not over the face.

    A change of the centre distance changes the normal backlash by 2 sin(alpha_wt) cos(beta_b) times as much.
    """
    rating, (start, end) = result.meshes[mesh.name], result.arrangement.common_face(mesh)
    g, of_teeth = rating.geometry, float(manufacturing_gap(rating.tolerances.f_Hbeta)[0])
    a, per_mm = float(g.a[0]), 2 * math.sin(g.alpha_wt.item()) * math.cos(g.beta_b.item())
    either_way = min(grade_mm(DISTANCE_GRADE, a) / 2, _SHARE_OF_BACKLASH * rating.drawn.mounted_backlash_mm / per_mm)
    span = max(_span(result, result.design.shaft_of[gear]) for gear in mesh.gears)
    skew = SKEW_SHARE * of_teeth * span / (end - start)
    lost, either_way = per_mm * either_way, whole_um(1000 * either_way)
    f_ma = float(rating.factors.face.f_ma[0])
    return AxisTolerances(a, either_way, span, whole_um(skew), whole_um(INCLINATION * skew), lost, f_ma, end - start)
