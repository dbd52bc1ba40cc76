"""DIN 743 at every notch of a shaft, over the whole duty. The notches are found from the shaft's own steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.segments import OIL_HOLE_MM, Segment, Step, segment_at, steps_of
from sizing.base.arrays import Floats
from sizing.base.duty import Swing
from sizing.model.design import OuterLoad, PressFit, Shaft
from sizing.shafts import fatigue
from sizing.shafts.beam import BeamSolution
from sizing.shafts.fatigue import NORMAL_SLOPE, SHEAR_SLOPE, Notch, NotchKind, Steel, equivalent_amplitude
from sizing.shafts.section import net_moduli, transverse_shear_area

SHARP_MM = 0.1  # the radius that a tool leaves in a corner with no fillet
GROOVE_RADIUS = 0.1  # in the corners of a circlip's groove, over the ring's thickness
_strength = lru_cache(maxsize=4096)(fatigue.notch_strength)


@dataclass(frozen=True)
class Section:
    x: float
    side: int  # on which side of x it lies
    notch: Notch
    owner: str


@dataclass(frozen=True)
class SectionRating:
    section: Section
    beta_b: float
    S_W1: float  # where the bending stress is greatest
    S_W2: float  # a quarter turn on, where the shear from the transverse force is
    S_yield: float

    @property
    def S_fatigue(self) -> float:
        return min(self.S_W1, self.S_W2)

    def to_dict(self) -> dict[str, float | str]:
        return {
            "x_mm": round(self.section.x, 6),
            "notch": self.section.notch.kind,
            "diameter_mm": self.section.notch.diameter,
            "beta_b": self.beta_b,
            "S_W1": self.S_W1,
            "S_W2": self.S_W2,
            "S_fatigue": self.S_fatigue,
            "S_yield": self.S_yield,
        }


def _along(arrangement: Arrangement, segment: Segment) -> Notch | None:
    seat, d, bore = arrangement.seats.get(segment.owner), segment.diameter, segment.stress_bore
    if segment.keyway:
        return Notch("keyway", d, bore=bore, keys=segment.keyway.count)
    if segment.thread:
        return Notch("thread", segment.stress_diameter, bore=bore)
    if segment.teeth:
        return Notch("plain" if segment.teeth.gear else "spline", d, bore=bore)
    if clip := segment.groove:
        return Notch(
            "circlip_groove", d, clip.shaft_diameter, GROOVE_RADIUS * clip.thickness, clip.groove_width, bore=bore
        )
    pressed = isinstance(arrangement.design.joint_of.get(segment.owner), PressFit)
    return Notch("press_fit", d, bore=bore) if pressed and seat and segment.start <= seat.x <= segment.end else None


def _corner_radius(arrangement: Arrangement, step: Step) -> float:
    """Where a gear's roots run out into a thicker neighbour, it is no sharper than the tip of the cutter."""
    if step.low.teeth:
        form = arrangement.train.gears[step.low.teeth.gear].form
        return form.rho_fP * form.m_n
    return step.fillet or SHARP_MM


def _notches(arrangement: Arrangement, segments: list[Segment]) -> Iterator[Section]:
    for segment in segments:
        if notch := _along(arrangement, segment):
            ends, middle = [(segment.start, 1), (segment.end, -1)], [((segment.start + segment.end) / 2, 1)]
            for x, side in middle if notch.kind == "plain" else ends:
                yield Section(x, side, notch, segment.owner)
        for x in segment.oil_holes:
            hole = Notch("cross_hole", segment.diameter, radius=OIL_HOLE_MM / 2, bore=segment.bore)
            yield Section(x, 1, hole, segment.owner)
    for step in steps_of(segments):
        low, high = step.low, step.high
        covered = (notch := _along(arrangement, low)) and notch.kind in ("circlip_groove", "spline", "thread")
        if not covered and high.diameter > low.diameter + 1e-6:
            radius, bore = _corner_radius(arrangement, step), max(low.stress_bore, high.stress_bore)
            depth = step.undercut.depth if step.undercut else 0.0
            notch = Notch("shoulder", low.diameter - 2 * depth, high.diameter, radius, bore=bore, undercut=depth)
            yield Section(step.x, -1 if low is step.left else 1, notch, low.owner)


def _smooth(segments: list[Segment], places: list[float]) -> Iterator[Section]:
    """A plain step may be bent most where it has no notch: under a bearing or a load, or where its bore ends.

    A keyway in the bore is rated as if it were in the surface, where the stress is higher.
    """
    for x in places:
        if (segment := segment_at(segments, x)) and not (segment.teeth or segment.keyway or segment.groove):
            kind: NotchKind = "keyway" if segment.bore_keyway else "plain"
            yield Section(x, 1, Notch(kind, segment.diameter, bore=segment.stress_bore), segment.owner)


def sections_of(arrangement: Arrangement, shaft: Shaft) -> Iterator[Section]:
    segments = arrangement.segments[shaft.name]
    yield from _notches(arrangement, segments)
    bearings = [seat.x for seat in arrangement.stacks[shaft.name] if seat.kind == "bearing"]
    loads = [load.x_mm for load in arrangement.design.all(OuterLoad) if load.shaft == shaft.name]
    bore_ends = [
        left.end + side * 0.02 for left, right in pairwise(segments) if left.bore != right.bore for side in (-1, 1)
    ]
    yield from _smooth(segments, [*bearings, *loads, *bore_ends])


def rate_sections(
    arrangement: Arrangement, shaft: Shaft, s: BeamSolution, speeds: list[float], steel: Steel
) -> list[SectionRating]:
    """`s` has each state at its peak, then each at its service load, and last the standing loads alone.

    Bending and transverse shear alternate once a turn. Torque and thrust swing as a log does, and once for each start.
    A mean stress counts as more amplitude, as in DIN 743's overload case 2.
    """
    requirements, duty = arrangement.design.requirements, arrangement.design.duty
    sections = sorted(sections_of(arrangement, shaft), key=lambda section: section.x)
    strengths = [_strength(section.notch, steel) for section in sections]
    WK, FK, psi = (np.array([getattr(one, key) for one in strengths]).T for key in ("reversed", "yielding", "psi"))
    d, d_i = np.array([(section.notch.diameter, section.notch.bore) for section in sections]).T
    A, W_b, W_t = net_moduli(d, d_i, np.array([2 * x.notch.radius * (x.notch.kind == "cross_hole") for x in sections]))
    normal, moment, torque, shear = s.forces_at([x.x + 1e-2 * x.side for x in sections])
    stresses, count = (
        np.array([normal / A, moment / W_b, torque / W_t, shear / transverse_shear_area(d, d_i)]),
        len(duty.states),
    )
    S_yield = fatigue.combined(np.abs(stresses[:3, :count]) / FK[:, None]).min(axis=0)

    def at(states: list[int], shares: list[float]) -> Floats:
        """The four stresses at these shares of the nominal torque."""
        scale = np.array([share / duty.states[i].levels[0].torque for i, share in zip(states, shares, strict=True)])
        return stresses[:, -1:] + (stresses[:, count + np.array(states)] - stresses[:, -1:]) * scale[:, None]

    def mean_of(load: Floats) -> Floats:
        return np.hypot(load[0].real, np.sqrt(3) * load[2].real)

    levels = [(i, level) for i, state in enumerate(duty.states) for level in state.levels]
    turning = at([i for i, _ in levels], [level.torque for _, level in levels])
    turns = 60 * requirements.service.life_h * np.array([[abs(speeds[i]) * v.speed * v.time] for i, v in levels])
    bending = equivalent_amplitude(np.abs(turning[1]) + psi[1] * mean_of(turning), turns, NORMAL_SLOPE) / WK[1]
    across = equivalent_amplitude(np.abs(turning[3]), turns, SHEAR_SLOPE) / WK[2]

    starts = requirements.joints.start_stop_cycles
    swings = [
        (i, swing)
        for i, state in enumerate(duty.states)
        for swing in (Swing(state.levels[0].torque, 0, starts), *state.swings)
    ]
    high, low = (at([i for i, _ in swings], [getattr(swing, end) for _, swing in swings]) for end in ("high", "low"))
    amplitude, mean, counts = (
        np.abs(high - low) / 2,
        mean_of((high + low) / 2),
        np.array([[x.count] for _, x in swings]),
    )
    axial = equivalent_amplitude(amplitude[0] + psi[0] * np.abs(high + low)[0] / 2, counts, NORMAL_SLOPE) / WK[0]
    twist = equivalent_amplitude(amplitude[2] + psi[2] * mean / np.sqrt(3), counts, SHEAR_SLOPE) / WK[2]

    W1, W2 = (
        fatigue.combined(np.array([axial, bending, twist])),
        fatigue.combined(np.array([axial, 0 * axial, twist + across])),
    )
    return [
        SectionRating(section, strength.beta_b, *map(float, safeties))
        for section, strength, *safeties in zip(sections, strengths, W1, W2, S_yield, strict=True)
    ]
