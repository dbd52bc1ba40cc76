"""Each shaft's natural frequencies, where its speed and its meshes excite them, and how far it then moves."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.shapes import Body, Part
from sizing.assessment.flow import Flow
from sizing.assessment.loads import tooth_load
from sizing.assessment.shafts import ShaftRating, among_gears
from sizing.base.arrays import Floats
from sizing.base.checks import Check
from sizing.base.parameters import Param
from sizing.bearings.rating import BearingRating
from sizing.bearings.stiffness import bearing_stiffness
from sizing.model.bearing_data import with_guessed_ratings
from sizing.model.design import Bearing, Design, Gear, Mesh, Shaft
from sizing.shafts.modes import Disc, Modes, Rotor
from sizing.shafts.response import Excited, mesh_harmonic

MODES = 3  # of each family, that are reported and checked
_HARMONICS = (1, 2, 3)
BALANCE_MM_S = 6.3  # grade G 6.3 of ISO 21940-11
_RPM = 30 / math.pi


@dataclass(frozen=True)
class Crossing:
    """A speed at which an excitation meets a natural frequency."""

    family: str
    mode: int
    whirl: str
    excitation: str
    speed_rpm: float
    frequency_hz: float
    steady_mm: float
    static_mm: float  # that a bending resonance rides on
    excited: Excited = field(repr=False, compare=False)

    def in_time(self) -> tuple[Floats, Floats]:
        """Where the steady motion is largest."""
        return self.excited.in_time(int(self.excited.steady().argmax()))

    @cached_property
    def time_peak_mm(self) -> float:
        return float(abs(self.in_time()[1]).max())

    @property
    def deflection_mm(self) -> float:
        return max(self.steady_mm, self.time_peak_mm) + self.static_mm

    def to_dict(self) -> dict[str, Any]:
        keys = (
            "family",
            "mode",
            "whirl",
            "excitation",
            "speed_rpm",
            "frequency_hz",
            "steady_mm",
            "time_peak_mm",
            "deflection_mm",
        )
        return {key: getattr(self, key) for key in keys}


@dataclass(frozen=True)
class Campbell:
    """One shaft in one state."""

    state: str
    speed_range_rpm: tuple[float, float]
    modes: dict[str, Modes]
    orders: dict[str, float]  # the frequency of each excitation over that of the shaft
    harmonics: dict[str, float]  # the force of each mesh harmonic over the mean
    crossings: list[Crossing]
    nodes: Floats = field(repr=False, compare=False)  # x of each row of the modes' shapes

    def curves(self, points: int) -> tuple[Floats, dict[str, Floats]]:
        """Speeds, and the frequencies in Hz of each mode (rows) at those."""
        speeds = np.linspace(*self.speed_range_rpm, points)
        backward, forward = np.transpose([self.modes["bending"].whirl(n / _RPM) for n in speeds], (1, 2, 0))
        rods = {name: np.outer(self.modes[name].omega, np.ones(points)) for name in ("axial", "torsional")}
        curves = rods | {"bending_backward": backward, "bending_forward": forward}
        return speeds, {name: omega[:MODES] / math.tau for name, omega in curves.items()}

    def to_dict(self) -> dict[str, Any]:
        speeds, curves = self.curves(7)
        return {
            "state": self.state,
            "speeds_rpm": speeds.round(3).tolist(),
            **{f"{name}_hz": values.round(2).tolist() for name, values in curves.items()},
            "orders": self.orders,
            "harmonics": self.harmonics,
            "crossings": [crossing.to_dict() for crossing in self.crossings],
        }


@dataclass(frozen=True)
class Dynamics:
    """The frequencies are those at rest, in the state that comes nearest to the limit."""

    states: list[Campbell]  # that one first
    checks: list[Check]
    natural_frequencies_hz: Annotated[list[float], Param("Natural frequency", "Hz", "f")]
    axial_frequencies_hz: Annotated[list[float], Param("Axial frequency", "Hz", "f_ax")]
    bending_frequencies_hz: Annotated[list[float], Param("Bending frequency", "Hz", "f_b")]
    torsional_frequencies_hz: Annotated[list[float], Param("Torsional frequency", "Hz", "f_t")]
    bearing_stiffness_n_um: Annotated[list[float], Param("Radial bearing stiffness", "N/um", "k_r")]
    resonances: Annotated[int, Param("Crossings in the speed range")]
    resonance_deflection_mm: Annotated[float, Param("Largest deflection at a crossing", "mm", "w_res")]


def _discs(arrangement: Arrangement, parts: Sequence[Part], shaft: Shaft) -> dict[str, Disc]:
    """All that the shaft carries but bearings and keys, and the teeth that are cut on it."""
    discs, density = {}, arrangement.design.material_of(shaft).density_kg_mm3 / 1000
    for part in parts:
        if part.kind in ("gear", "hub", "sleeve", "spacer") and isinstance(body := part.pieces[0], Body):
            ends, mass, polar = [corner.x for corner in body.corners], part.mass_kg / 1000, 1000 * part.inertia_kgm2
            x = arrangement.seats[part.name].centre if part.kind == "gear" else (min(ends) + max(ends)) / 2
            discs[part.name] = Disc(x, mass, polar, polar / 2 + mass * (max(ends) - min(ends)) ** 2 / 12)
    for seat in arrangement.stacks[shaft.name]:
        if seat.teeth:
            outer, inner = seat.teeth.radius**2, seat.diameter**2 / 4
            mass = density * math.pi * (outer - inner) * seat.length
            discs[seat.name] = Disc(seat.x, mass, mass * (outer + inner) / 2, mass * (outer + inner) / 4)
    return discs


def _stiffnesses(design: Design, shaft: Shaft, ratings: Mapping[str, BearingRating]) -> Iterator[tuple[float, float]]:
    for bearing in design.on(shaft, Bearing):
        load = float(ratings[bearing.name].radial_load_n[0])
        yield bearing_stiffness(with_guessed_ratings(design.data_of(bearing)), load)


@dataclass(frozen=True)
class _Shaken:
    """One shaft in one state, with its modes."""

    arrangement: Arrangement
    shaft: Shaft
    flow: Flow
    rotor: Rotor
    modes: dict[str, Modes]
    static_mm: float

    @cached_property
    def spins(self) -> tuple[float, float]:
        """From the lowest input speed, or the duty's if that is lower, to the highest. In rad/s."""
        design, spin = self.arrangement.design, abs(self.flow.speeds[self.shaft.name]) / _RPM
        drive = design.requirements.drive
        lowest = min((drive.min_speed_rpm or 0) / drive.speed_rpm, *(level.speed for level in self.flow.state.levels))
        return spin * lowest, spin * design.overspeed

    @cached_property
    def _twist_gauges(self) -> Floats:
        """Twist counts as motion at the pitch circles."""
        shapes = self.modes["torsional"].shapes
        seats, placed = self.arrangement.seats, self.arrangement.train.gears
        gears = self.arrangement.design.on(self.shaft, Gear)
        return np.array(
            [placed[g.name].form.pitch_radius * shapes[self.rotor.node(seats[g.name].centre)] for g in gears]
        )

    def _crossings(
        self, family: str, name: str, order: float, force: Floats, unbalance: bool = False
    ) -> Iterator[Crossing]:
        modes, (low, high), bends = self.modes[family], self.spins, family == "bending"
        damping = self.arrangement.design.requirements.shafts.damping_ratio
        gauges = self._twist_gauges if family == "torsional" else modes.shapes
        if bends and self.arrangement.design.clutch:
            gauges = gauges * among_gears(self.arrangement, self.shaft, self.rotor.x)[:, None]
        whirls = {"forward": 1} if unbalance else {"forward": 1, "backward": -1}
        static = self.static_mm if bends else 0.0
        for whirl, sign in (whirls if bends else {"": 1}).items():
            for mode, spin in enumerate(modes.critical_spins(sign * order)[:MODES].tolist(), 1):
                if low <= spin <= high:
                    forth, back = (force * spin**2, 0 * force) if unbalance else (force / 2, force / 2)
                    excited = Excited(modes, damping, spin, order * spin, forth, back, gauges)
                    steady, hertz = float(excited.steady().max()), order * spin / math.tau
                    yield Crossing(family, mode, whirl, name, spin * _RPM, hertz, steady, static, excited)

    def campbell(self) -> Campbell:
        design, bending, rotor = self.arrangement.design, self.modes["bending"], self.rotor
        masses = np.sum([disc.mass * bending.shapes[rotor.node(disc.x)] for disc in rotor.discs], axis=0)
        orders, harmonics = {"shaft": 1.0}, {}
        crossings = list(self._crossings("bending", "shaft", 1, masses * BALANCE_MM_S / self.spins[1], unbalance=True))
        for mesh in (design.get(Mesh, name) for name in self.flow.torques):
            for gear in (gear for gear in (mesh.driver, mesh.driven) if design.shaft_of[gear] == self.shaft.name):
                load = tooth_load(self.arrangement, self.flow, mesh, gear).times(design.duty.service(self.flow.state))
                node, g = rotor.node(load.x), self.arrangement.train.meshes[mesh.name]
                forces = {
                    "axial": load.axial * self.modes["axial"].shapes[node],
                    "bending": load.radial * bending.shapes[node] + load.couple * bending.slopes[node],
                    "torsional": load.torque * self.modes["torsional"].shapes[node],
                }
                for harmonic in _HARMONICS:
                    name = f"{mesh.name} x{harmonic}"
                    orders[name] = float(harmonic * design.get(Gear, gear).teeth)
                    harmonics[name] = mesh_harmonic(harmonic, float(g.eps_alpha[0]), float(g.eps_beta[0]))
                    for family, force in forces.items():
                        crossings += self._crossings(family, name, orders[name], harmonics[name] * force)
        speeds = self.spins[0] * _RPM, self.spins[1] * _RPM
        return Campbell(
            self.flow.state.name,
            speeds,
            self.modes,
            orders,
            harmonics,
            sorted(crossings, key=lambda c: -c.steady_mm - c.static_mm),
            rotor.x,
        )


def rate_dynamics(
    arrangement: Arrangement,
    flows: list[Flow],
    parts: Sequence[Part],
    shaft: Shaft,
    statics: ShaftRating,
    bearings: Mapping[str, BearingRating],
) -> Dynamics:
    """The shaft is taken by itself, as in Santagata (2018) 3.5: the meshes load it, but do not hold it."""
    design, parts = arrangement.design, [part for part in parts if part.shaft == shaft.name]
    discs = _discs(arrangement, parts, shaft)
    radial, axial = zip(*_stiffnesses(design, shaft, bearings), strict=True)
    rotor = Rotor(statics.beam, design.material_of(shaft).density_kg_mm3 / 1000, list(discs.values()))
    lengthwise = rotor.axial([k if i in statics.beam.thrust_supports else 0 for i, k in enumerate(axial)])
    spins = [
        [flow.speeds.get(name, flow.speeds[shaft.name]) / flow.speeds[shaft.name] for name in discs] for flow in flows
    ]
    states, twisting = [], {}
    for i, (flow, bending) in enumerate(zip(flows, rotor.bending(radial, spins), strict=True)):
        locked = tuple(math.isclose(spin, 1) for spin in spins[i])
        if locked not in twisting:
            twisting[locked] = rotor.torsional(locked)
        modes = {"axial": lengthwise, "bending": bending, "torsional": twisting[locked]}
        static = float(statics.deflections[len(flows) + i].max())
        states.append(_Shaken(arrangement, shaft, flow, rotor, modes, static).campbell())
    states.sort(key=lambda state: -sum(c.steady_mm + c.static_mm for c in state.crossings[:1]))
    worst = 0.0
    for crossing in (crossing for state in states for crossing in state.crossings):
        if 2 * crossing.steady_mm + crossing.static_mm > worst:  # a start from rest at most doubles the steady motion
            worst = max(worst, crossing.deflection_mm)
    hertz = {family: (modes.omega[:MODES] / math.tau).tolist() for family, modes in states[0].modes.items()}
    check = Check(shaft.name, "resonance_deflection_mm", worst, statics.deflection_limit, at_most=True)
    return Dynamics(
        states,
        [check] if worst else [],
        sorted(f for family in hertz.values() for f in family),
        hertz["axial"],
        hertz["bending"],
        hertz["torsional"],
        [k / 1000 for k in radial],
        sum(len(state.crossings) for state in states),
        worst,
    )
