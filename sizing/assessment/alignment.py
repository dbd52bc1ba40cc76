"""How the shafts, bearings and wheels of a mesh tilt and bow its flanks, in each state.

Effects that always act add up with their signs. Tolerances add as the root of their squares.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from sizing.arrangement import Arrangement
from sizing.assessment.cages import Rocking, rocking_on_shaft
from sizing.assessment.flow import Flow
from sizing.assessment.loads import ShaftLoads, tooth_load
from sizing.assessment.pins import PinRating
from sizing.assessment.shafts import ShaftRating
from sizing.assessment.supports import Supports, on_bearings, supports_of
from sizing.assessment.wheels import WheelRating
from sizing.base.arrays import Floats, single
from sizing.gears.conditions import Bending
from sizing.gears.tolerances import squaring_run_out, tolerances
from sizing.model.design import Gear, Mesh, Shaft
from sizing.shafts.beam import Beam, Load, solve

_BESIDE_MM = 0.01
_NO_TORQUE_NMM = 1e-3
_SIGNED = ("tilt", "standing_tilt", "curvature", "outside_tilt", "standing_outside_tilt")
_WEIGHTS, _FIRST_STATE = range(2)  # the load cases of a shaft. After the states comes a unit couple under each mesh


@dataclass
class _Lean:
    """The slope of one gear's axis as y + iz, in the terms of `Bending`."""

    tilt: complex = 0j
    standing_tilt: complex = 0j
    curvature: complex = 0j
    outside_tilt: complex = 0j
    standing_outside_tilt: complex = 0j
    compliance: float = 0.0
    by_settings: list[complex] = field(default_factory=lambda: [0j])  # what the settings of an opposed pair may add
    tolerances: list[complex] = field(default_factory=list)
    loaded_tolerances: list[complex] = field(default_factory=list)  # under the outside loads

    def rock(self, rocking: Rocking) -> None:
        self.tilt += complex(rocking.elastic)
        self.standing_tilt += complex(rocking.by_play)
        self.tolerances.append(complex(rocking.either_way))
        self.loaded_tolerances.append(complex(rocking.either_way))


def _carried(reactions: Floats) -> Floats:
    """By each bearing, in the case that loads it most."""
    return np.abs(reactions).max(axis=0)


class Supported:
    """A shaft on elastic bearings that have play."""

    def __init__(self, arrangement: Arrangement, shaft: Shaft, loads: ShaftLoads, rating: ShaftRating) -> None:
        design, beam, states = arrangement.design, rating.beam, len(loads.teeth)
        self.rating, self.service = rating, [design.duty.service(state) for state in design.duty.states]
        supports = supports_of(arrangement, shaft)
        self.means, self.either_ways = np.array(supports.plays).T
        has_outside_loads, alone, loaded = bool(loads.constant or loads.following), beam, beam
        if len(beam.stiffnesses):  # the springs of more than two bearings hold their mean play
            self.means = 0 * self.means
        else:
            alone = loaded = on_bearings(design, shaft, beam, _carried(rating.solution.reactions[states:-1]), (0, 0))
            if has_outside_loads:
                running = zip(loads.teeth, self.service, strict=True)
                cases = [[*loads.weights, *(load.times(factor) for load in teeth)] for teeth, factor in running]
                alone = on_bearings(design, shaft, beam, _carried(solve(beam, cases).reactions), (0, 0))
        meshes = (m for m in design.all(Mesh) if shaft.name in map(design.shaft_of.get, m.gears))
        self.middles = [sum(arrangement.common_face(mesh)) / 2 for mesh in meshes]
        couples = ([Load(x, couple=1)] for x in self.middles)
        self.solution = solve(alone, [loads.weights, *loads.teeth, *couples])
        self.outside = solve(loaded, [loads.constant, loads.following]) if has_outside_loads else None
        self.by_settings = np.zeros((1, states), complex)
        if supports.setting and len(supports.x) == 2:
            self.by_settings = np.vstack([self.by_settings, *self._by_settings(supports, alone, loaded)])

    def _by_settings(self, supports: Supports, alone: Beam, loaded: Beam) -> Iterator[Floats]:
        """Slopes in each state, by which the load zones of an opposed pair move the shaft otherwise than springs do.

        The rollers are only estimated, so the springs stay one of the cases that the teeth must hold in.
        """
        assert supports.setting
        s, service = self.solution, np.array(self.service)[:, None]
        states, pair = slice(_FIRST_STATE, _FIRST_STATE + len(service)), supports.holders(-1) + supports.holders(1)
        reactions, thrusts = (one[_WEIGHTS] + service * one[states] for one in (s.reactions, s.thrusts))
        cases = [(reactions, thrusts, reactions / np.array(alone.stiffnesses))]
        if self.outside:
            more, pushes = (one[0] + service * one[1] for one in (self.outside.reactions, self.outside.thrusts))
            cases.append((reactions + more, thrusts + pushes, cases[0][2] + more / np.array(loaded.stiffnesses)))
        for reactions, thrusts, on_springs in cases:
            sizes = np.maximum(np.abs(reactions), 1e-9)
            travels = supports.setting.travels(sizes.T[pair], -thrusts.sum(axis=1))[np.argsort(pair)]
            left, right = (travels[i] * (reactions / sizes)[:, i] - on_springs[:, i] for i in (0, 1))
            yield (left - right) / (supports.x[1] - supports.x[0])

    def _slopes_by_play(self, reactions: Floats) -> Floats:
        """For each millimetre of play in each bearing. The outer two guide the shaft, which moves against them."""
        places, slopes = self.rating.beam.supports, np.zeros(len(reactions), complex)
        for i, side in ((0, -1), (-1, 1)):
            slopes[i] = -side * reactions[i] / max(abs(reactions[i]), 1e-9) / (2 * (places[-1] - places[0]))
        return slopes

    def lean(self, state: int, middle: float, width: float) -> _Lean:
        """Of a face of this width."""
        s, case = self.solution, _FIRST_STATE + state

        def slope(case: int, x: float = middle) -> complex:
            return complex(np.interp(x, s.x, s.slope[case]))

        inner = s.reactions[_WEIGHTS] + self.service[state] * s.reactions[case]
        outer, constant, following = 0 * inner, 0j, 0j
        if outside := self.outside:
            outer = outside.reactions[0] + self.service[state] * outside.reactions[1]
            constant, following = (complex(np.interp(middle, outside.x, slopes)) for slopes in outside.slope)
        alone, loaded = self._slopes_by_play(inner), self._slopes_by_play(inner + outer)
        return _Lean(
            tilt=slope(case),
            standing_tilt=slope(_WEIGHTS) + alone @ self.means,
            curvature=(slope(case, middle - width / 2) - slope(case, middle + width / 2)) / width,
            outside_tilt=following,
            standing_outside_tilt=constant + (loaded - alone) @ self.means,
            compliance=slope(_FIRST_STATE + len(self.service) + self.middles.index(middle)).real,
            by_settings=list(self.by_settings[:, state]),
            tolerances=list(alone * self.either_ways),
            loaded_tolerances=list(loaded * self.either_ways),
        )


def _torque_end(arrangement: Arrangement, gear: Gear, shaft: ShaftRating, case: int) -> int:
    """An idler has none, nor has a gear that passes its torque on straight under its teeth."""
    seat, reach = arrangement.seats[gear.name], gear.face_width_mm / 2 + _BESIDE_MM
    if gear.joint == "loose":
        return seat.towards
    left, right = abs(shaft.solution.forces_at([seat.centre - reach, seat.centre + reach])[2][case])
    return 0 if abs(right - left) < _NO_TORQUE_NMM else int(np.sign(right - left))


def _wobble(arrangement: Arrangement, gear: Gear) -> float:
    """Of a fixed gear, in radians, by the run-outs of its own face and of the one that it is clamped against."""
    if gear.joint in ("cut", "loose"):
        return 0.0
    rules, seat = arrangement.design.requirements.gears, arrangement.seats[gear.name]
    form = arrangement.train.gears[gear.name].form
    d, m_n, b = map(single, (2 * form.pitch_radius, form.m_n, gear.face_width_mm))
    F_beta = float(tolerances(d, m_n, b, rules.accuracy_grade, rules.edition).F_beta[0])
    diameter = 2 * seat.case.flange_radius if seat.case else seat.shoulder
    return math.sqrt(2) * squaring_run_out(F_beta, diameter, gear.face_width_mm) / (1000 * diameter)


def _lean_of(
    arrangement: Arrangement, flows: list[Flow], state: int, mesh: Mesh, gear: Gear, shaft: Supported | PinRating
) -> _Lean:
    """A gear that is cut on its shaft bows with it. Any other only tilts with its seat, and a loose one on that."""
    if isinstance(shaft, PinRating):
        lean = _Lean()
        lean.rock(shaft.tilts[flows[state].state.name])
        return lean
    lean = shaft.lean(state, sum(arrangement.common_face(mesh)) / 2, gear.face_width_mm)
    if gear.joint != "cut":
        lean.curvature = 0j
    if arrangement.seats[gear.name].cage:
        lean.rock(rocking_on_shaft(arrangement, flows[state], gear))
    return lean


def bendings_of(
    arrangement: Arrangement,
    flows: list[Flow],
    mesh: Mesh,
    shafts: Mapping[str, Supported | PinRating],
    wheels: Mapping[str, WheelRating],
) -> dict[str, Bending]:
    """By the name of each state that loads the mesh, at that state's nominal torque."""
    design, bendings = arrangement.design, {}
    gears = [design.get(Gear, name) for name in mesh.gears]
    carriers = [shafts[design.shaft_of[name]] for name in mesh.gears]
    wobbles = [_wobble(arrangement, gear) for gear in gears]
    sin_alpha = math.sin(arrangement.train.meshes[mesh.name].alpha_wt.item())
    for i, flow in enumerate(flows):
        if mesh.name not in flow.torques:
            continue
        force = tooth_load(arrangement, flow, mesh, mesh.driver)
        along = force.radial.conjugate() / abs(force.radial)
        driver, driven = (_lean_of(arrangement, flows, i, mesh, *one) for one in zip(gears, carriers, strict=True))
        parting = {key: float(((vars(driver)[key] - vars(driven)[key]) * along).real) for key in _SIGNED}
        give = [wheels[name].tilt_per_n if name in wheels else 0.0 for name in mesh.gears]
        parting["tilt"] += (give[0] - give[1]) * force.axial * sin_alpha  # the two thrusts are opposite
        set_by = [[float((slope * along).real) for slope in lean.by_settings] for lean in (driver, driven)]
        least, most = min(set_by[0]) - max(set_by[1]), max(set_by[0]) - min(set_by[1])
        parting["standing_tilt"] += (least + most) / 2
        both_ways = driver.tolerances + driven.tolerances, driver.loaded_tolerances + driven.loaded_tolerances
        plays = max(math.hypot(*((slope * along).real for slope in slopes)) for slopes in both_ways)
        first, second = (
            _torque_end(arrangement, gear, shaft.rating, len(flows) + i) if isinstance(shaft, Supported) else 0
            for gear, shaft in zip(gears, carriers, strict=True)
        )
        bendings[flow.state.name] = Bending(
            **parting,
            torque_ends=(first, second),
            standing_swing=(most - least) / 2,
            compliance=driver.compliance + driven.compliance,
            scatter=math.hypot(plays, *wobbles),
        )
    return bendings
