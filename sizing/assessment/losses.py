"""All that a gearbox loses as heat: in its meshes, bearings and seals, and by churning the oil."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sizing.arrangement import Arrangement
from sizing.assessment.bearings import resultants_of
from sizing.assessment.flanks import running_conditions
from sizing.assessment.flow import Flow
from sizing.assessment.loads import ShaftLoads
from sizing.assessment.supports import supports_of
from sizing.base.arrays import Floats
from sizing.base.checks import Check
from sizing.bearings.friction import bearing_friction
from sizing.gears.conditions import Conditions
from sizing.gears.film.losses import sliding_losses
from sizing.heat.balance import LEAST_LOSS
from sizing.heat.losses import churning_w, seal_w
from sizing.library.catalogue import BearingData
from sizing.model.bearing_data import with_guessed_ratings
from sizing.model.design import OIL, Bearing, Gear, Mesh, Oil

_CREEP = 1e-6  # the share of the nominal speed that stands in for none


@dataclass(frozen=True)
class Losses:
    """In watts, with an entry for each load case."""

    meshes: Floats
    bearings: Floats
    seals: Floats
    churning: Floats

    @property
    def total(self) -> Floats:
        return self.meshes + self.bearings + self.seals + self.churning


@dataclass(frozen=True)
class Lossy:
    """A gearbox, with what its housing adds to the losses."""

    arrangement: Arrangement
    flows: list[Flow]
    loads: Mapping[str, ShaftLoads]
    seals: Sequence[tuple[str, float]] = ()  # the shaft of each, and its diameter
    immersed: Mapping[str, float] | None = None

    @cached_property
    def conditions(self) -> dict[str, Conditions]:
        design, found = self.arrangement.design, {}
        for mesh in (mesh for mesh in design.all(Mesh) if any(mesh.name in flow.torques for flow in self.flows)):
            driver, driven = (design.material_of(design.get(Gear, name)) for name in mesh.gears)
            grade = design.get(Oil, OIL).grade
            flanks = running_conditions(design.requirements, mesh.name, design.ratios, (driver, driven), grade)
            found[mesh.name] = flanks["drive"]
        return found

    def nominal(self, torque: float = 1.0) -> "Cases":
        """Each state at the nominal speed, and at this share of the nominal torque."""
        return Cases(self, {flow.state.name: [(torque, 1.0)] for flow in self.flows})


@dataclass(frozen=True)
class Cases:
    """Load cases: for each state, some shares of the nominal torque and speed."""

    gearbox: Lossy
    levels: Mapping[str, Sequence[tuple[float, float]]]

    @cached_property
    def _rows(self) -> list[tuple[Flow, float, float]]:
        return [(flow, *level) for flow in self.gearbox.flows for level in self.levels[flow.state.name]]

    def _speeds(self, name: str, against: str | None = None) -> Floats:
        turns = [(flow.speeds.get(name, 0) - flow.speeds.get(against or "", 0)) * n for flow, _, n in self._rows]
        return np.maximum(np.abs(turns), _CREEP)

    @cached_property
    def _meshes(self) -> list[tuple[str, Floats, Floats]]:
        """The driver's torque and speed."""
        design = self.gearbox.arrangement.design
        return [
            (
                name,
                np.array([flow.torques.get(name, 0) * torque for flow, torque, _ in self._rows]),
                self._speeds(design.get(Mesh, name).driver),
            )
            for name in self.gearbox.conditions
        ]

    @cached_property
    def _bearings(self) -> list[tuple[BearingData, Floats, Floats, Floats]]:
        """The radial load, the thrust from outside and the speed. Those under idling gears carry no load."""
        arrangement, found = self.gearbox.arrangement, []
        design = arrangement.design
        for shaft in design.turning_shafts:
            at = resultants_of(arrangement, shaft, self.gearbox.loads[shaft.name])
            resultant = at(lambda state: [torque for torque, _ in self.levels[state.name]])
            supports = supports_of(arrangement, shaft)
            loads = zip(supports.radial_loads(resultant), supports.thrusts(resultant.axial), strict=True)
            preload = supports.greatest_preload_n
            for bearing, (Fr, Fa) in zip(design.on(shaft, Bearing), loads, strict=True):
                data, speeds = with_guessed_ratings(design.data_of(bearing)), self._speeds(shaft.name, bearing.inside)
                found.append((data, Fr.ravel(), np.abs(Fa).ravel() + preload, speeds))
        return found

    def _sliding(self, name: str, torque: Floats, n: Floats, temperature_c: float) -> Floats:
        g, conditions = self.gearbox.arrangement.train.meshes[name], self.gearbox.conditions[name]
        wet = replace(conditions.lubricated, temperature_c=temperature_c)
        running = replace(conditions, lubricated=wet, speed_rpm=n)  # type: ignore[arg-type]
        return sliding_losses(g, running, 2000 * torque / g.d[0], np.pi * g.d[0] * n / 60_000).P_VZP

    def heat_w(self, losses: Losses) -> Floats:
        """That the housing is to give off. It is on the safe side of these losses where they are very low."""
        shares = np.array([torque * speed for _, torque, speed in self._rows])
        return np.maximum(losses.total, LEAST_LOSS * shares * input_power_w(self.gearbox))

    def losses(self, temperature_c: float) -> Losses:
        gearbox, design, none = self.gearbox, self.gearbox.arrangement.design, np.zeros(len(self._rows))
        oil = design.requirements.lubrication.oil(design.get(Oil, OIL).grade)
        nu, churning = float(oil.viscosity(temperature_c)), none
        for name, f_g in (gearbox.immersed or {}).items():
            form, b = gearbox.arrangement.train.gears[name].form, design.get(Gear, name).face_width_mm
            m_t = form.m_n / math.cos(form.beta)
            churning = churning + churning_w(2 * form.tip_radius, b, m_t, form.beta, f_g, nu, self._speeds(name))
        return Losses(
            meshes=sum((self._sliding(*mesh, temperature_c) for mesh in self._meshes), none),
            bearings=sum((bearing_friction(*b, nu, oil.type != "mineral").losses_w for b in self._bearings), none),
            seals=none + sum(seal_w(d, self._speeds(shaft)) for shaft, d in gearbox.seals),
            churning=churning,
        )


def input_power_w(gearbox: Lossy) -> float:
    drive = gearbox.arrangement.design.requirements.drive
    return drive.nominal_torque_nm * drive.speed_rpm * math.pi / 30


def nominal_loss_w(gearbox: Lossy, temperature_c: float) -> float:
    """Of the least efficient state, at the nominal torque and speed."""
    return float(gearbox.nominal().losses(temperature_c).total.max())


def loss_check(gearbox: Lossy, temperature_c: float) -> Check:
    """A gearbox that loses all that it is given does not turn."""
    return Check("gearbox", "loss_w", nominal_loss_w(gearbox, temperature_c), input_power_w(gearbox), at_most=True)
