"""Each stage as a mesh: its rack, its hands, and the profile shifts that suit its centre distance."""

import math
from dataclasses import dataclass

from sizing.gears import geometry
from sizing.layouts.from_rexs import flanks
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.frames import SAME_PLACE_MM, Axes
from sizing.layouts.from_rexs.mounting import Mounting
from sizing.layouts.from_rexs.routes import Pair, teeth_of
from sizing.layouts.from_rexs.tools import rack_of
from sizing.reading.rexs.component import Component

_HELIX = "helix_angle_reference_diameter"
_USUAL_PRESSURE_ANGLE_DEG = 20.0
_ROUNDING = 0.02  # by which two shifts may miss the sum that the centre distance needs
_MOST_THINNING = 0.5  # of that sum, for backlash
_LEAST_BACKLASH_MM = 0.01


@dataclass(frozen=True)
class Teeth:
    count: float
    m_n: float
    alpha_n: float
    beta_deg: float  # positive for a right hand
    shift: float
    rack_dedendum: float | None  # None where it is rack A's, as is the radius
    rack_root_radius: float | None

    @property
    def dedendum(self) -> float:
        return self.rack_dedendum or geometry.DEDENDUM

    @property
    def diameter(self) -> float:
        return self.count * self.m_n / math.cos(math.radians(self.beta_deg))

    @property
    def root_diameter(self) -> float:
        return self.diameter + 2 * self.m_n * (self.shift - self.dedendum)


def _shared(pair: Pair, key: str, values: list[float | None]) -> float | None:
    """What both gears must have, and one may state."""
    stated = [value for value in values if value is not None]
    if stated and max(stated) - min(stated) > 0.001:
        problem = f"it has {stated[1]:g}, and its mate {pair.driver} has {stated[0]:g}. Give both the same."
        raise pair.driven.error(problem, key)
    return round(stated[0], 6) if stated else None


def _helix_deg(draft: Draft, pair: Pair, known: dict[Component, Teeth]) -> float:
    """Of the driver. A hand is the same from both ends, so the sense of a gear's u axis does not change it."""
    first, second = (known[gear].beta_deg if gear in known else gear.number(_HELIX, "deg") for gear in pair.gears)
    if _shared(pair, _HELIX, [angle and abs(angle) for angle in (first, second)]) is None:
        draft.assume("its gears have no helix angle, so they are spur gears.", pair.stage)
    if first and second and first * second > 0:
        draft.assume(f"its gears have helix angles of one sign. CHECK THE HANDS: {pair.driver} keeps its.", pair.stage)
    return round(first or -(second or 0.0), 6) + 0.0


def _distance(draft: Draft, pair: Pair, mounting: Mounting, axes: Axes) -> float:
    first, second = (axes[mounting.gears[gear].shaft].across for gear in pair.gears)
    apart, stated = abs(second - first), pair.stage.positive("center_distance", "mm")
    if stated and abs(stated - apart) > SAME_PLACE_MM:
        problem = f"it is {stated:g} mm, but the support vectors put the shafts {apart:.6g} mm apart. Mend one of them."
        raise pair.stage.error(problem, "center_distance")
    return apart


def _stated_shift(draft: Draft, gear: Component, m_n: float) -> float | None:
    """Programs write a nominal shift of 0 where they work from the generating one."""
    nominal, generating = flanks.nominal_shift(draft, gear, m_n), flanks.generating_shift(draft, gear)
    if generating is not None and not nominal and not -_MOST_THINNING / 2 < generating < 0:
        return generating
    return generating if nominal is None else nominal


def _shifts(draft: Draft, pair: Pair, stated: list[float | None], needed: float) -> tuple[float, float]:
    """The nominal ones, whose sum is the needed one."""
    first, second = stated
    if not first and not second and (stated != [0, 0] or abs(needed) > _ROUNDING) and stated.count(None) != 1:
        draft.assume(f"its gears have no profile shifts, and share the sum of {needed:.3f} equally.", pair.stage)
        return needed / 2, needed / 2
    if first is None:
        return needed - (second or 0.0), second or 0.0
    if second is None or abs(needed - first - second) <= _ROUNDING:
        return first, needed - first
    lack = needed - first - second
    if not 0 < lack < _MOST_THINNING:
        problem = f"its gears have shifts of {first:.4g} and {second:.4g}, and it needs a sum of {needed:.4f}."
        raise pair.stage.error(f"{problem} Mend it, or the addendum_modification_coefficient.", "center_distance")
    draft.assume(f"its shifts are {lack:.3f} short of the sum that it needs, which is taken as backlash.", pair.stage)
    return first + lack / 2, second + lack / 2


def _backlash_mm(draft: Draft, pair: Pair, teeth: list[Teeth], stated: list[float | None]) -> float | None:
    """From the generating shifts, from shifts that leave play, or from the stage's own limits."""
    generating = [flanks.generating_shift(draft, gear) for gear in pair.gears]
    for shifts, least in ((generating, 0.0), (stated, _ROUNDING)):
        thinning = [own.shift - shift for own, shift in zip(teeth, shifts, strict=True) if shift is not None]
        if any(shifts) and len(thinning) == 2 and least < sum(thinning) < _MOST_THINNING:
            if abs(thinning[0] - thinning[1]) > _ROUNDING:
                draft.assume("its two gears give up equal shares of the backlash.", pair.stage)
            return max(2 * teeth[0].m_n * math.sin(teeth[0].alpha_n) * sum(thinning), _LEAST_BACKLASH_MM)
    limits = [j for end in ("minimum", "maximum") if (j := pair.stage.positive(f"{end}_normal_backlash", "mm"))]
    if limits:
        return max(sum(limits) / len(limits), _LEAST_BACKLASH_MM)
    draft.assume("it has the usual backlash.", pair.stage)
    return None


def _add_mesh(draft: Draft, pair: Pair, distance: float, known: dict[Component, Teeth]) -> None:
    m_n = _shared(pair, "normal_module", [gear.positive("normal_module", "mm") for gear in pair.gears])
    m_n = m_n or pair.driver.required("normal_module", "mm")
    alpha_deg = _shared(pair, "normal_pressure_angle", [flanks.pressure_angle(draft, gear) for gear in pair.gears])
    if alpha_deg is None:
        alpha_deg = _USUAL_PRESSURE_ANGLE_DEG
        draft.assume(f"its pressure angle is {alpha_deg:g} deg.", pair.stage)
    alpha_n, beta_deg, counts = math.radians(alpha_deg), _helix_deg(draft, pair, known), list(map(teeth_of, pair.gears))
    needed = float(geometry.shift_sum(sum(counts), m_n, alpha_n, math.radians(beta_deg), max(distance, 1e-3)))
    if not 2 * geometry.LEAST_SHIFT <= needed <= 2 * geometry.MOST_SHIFT:
        problem = f"{counts[0]:g} and {counts[1]:g} teeth of module {m_n:g} do not mesh at {distance:.6g} mm."
        raise pair.stage.error(f"{problem} Check it, the teeth and the helix angle.", "center_distance")
    stated = [_stated_shift(draft, gear, m_n) for gear in pair.gears]
    if known.keys() & set(pair.gears):
        stated = [known[gear].shift if gear in known else None for gear in pair.gears]
    shifts = _shifts(draft, pair, stated, needed)
    racks = [rack_of(draft, gear, m_n, alpha_n) for gear in pair.gears]
    teeth = [Teeth(counts[i], m_n, alpha_n, hand * beta_deg, shifts[i], *racks[i]) for i, hand in enumerate((1, -1))]
    known |= dict(zip(pair.gears, teeth, strict=True))
    mesh = draft.add("mesh", pair.stage, **flanks.modifications_of(draft, pair))
    mesh |= {
        "driver": draft.name(pair.driver),
        "driven": draft.name(pair.driven),
        "normal_module_mm": m_n,
        "normal_pressure_angle_deg": alpha_deg,
        "helix_angle_deg": abs(beta_deg),
        "driver_hand": "left" if beta_deg < 0 else "right",
        "backlash_mm": _backlash_mm(draft, pair, teeth, stated),
    }


def add_meshes(draft: Draft, pairs: list[Pair], mounting: Mounting, axes: Axes) -> dict[Component, Teeth]:
    """Returns the teeth of each gear."""
    teeth: dict[Component, Teeth] = {}
    for pair in pairs:
        _add_mesh(draft, pair, _distance(draft, pair, mounting, axes), teeth)
    return teeth
