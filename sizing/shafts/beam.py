"""A stepped shaft along X as a Timoshenko beam on pinned supports, which may be springs.

A radial vector is the complex number y + iz, so that one solution serves both bending planes. A couple is held as
Mz - i My, which does work on the slope dv/dx + i dw/dx. Units are N and mm.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats
from sizing.shafts.section import area, second_moment, section_moduli, shear_coefficient

_SAME_NODE_MM = 1e-3
_LEAST_INTERVALS = 24  # nodes between the steps and loads, to find the largest deflection


@dataclass(frozen=True)
class Load:
    """What acts on the shaft at one point."""

    x: float
    radial: complex = 0j
    axial: float = 0.0
    couple: complex = 0j
    torque: float = 0.0

    @classmethod
    def from_components(cls, x: float, force_n: Sequence[float], moment_nm: Sequence[float]) -> "Load":
        (F_x, F_y, F_z), (M_x, M_y, M_z) = force_n, moment_nm
        return cls(x, complex(F_y, F_z), F_x, 1000 * complex(M_z, -M_y), 1000 * M_x)

    def times(self, factor: float) -> "Load":
        return Load(self.x, self.radial * factor, self.axial * factor, self.couple * factor, self.torque * factor)


@dataclass(frozen=True)
class Beam:
    steps: Sequence[float]  # where the segments start and end: one more than there are diameters
    diameters: Sequence[float]
    E: float
    nu: float
    supports: Sequence[float]
    thrust_supports: tuple[int, int]  # which support takes a net thrust towards -X, and which towards +X
    bores: Sequence[float] = ()  # of each segment; none for a solid shaft
    stiffnesses: Sequence[float] = ()  # of each support, in N/mm; none if they are rigid

    def sections(self, segment: Floats) -> tuple[Floats, Floats]:
        """The diameters and the bores of these segments."""
        d = np.array(self.diameters)[segment]
        return d, np.array(self.bores)[segment] if len(self.bores) else np.zeros(len(d))


@dataclass(frozen=True)
class BeamSolution:
    """The first axis of each array but `x`, `segment` and `bore` is the load case."""

    x: Floats  # of the nodes
    segment: Floats  # that each element lies in
    bore: Floats  # of each element
    deflection: Floats  # at each node
    slope: Floats  # the rotation of the section at each node
    reactions: Floats  # radial, on the shaft at each support
    thrusts: Floats  # axial, on the shaft at each support
    moment: Floats  # at the right end of each element
    shear: Floats  # in each element
    torque: Floats  # in each element
    normal: Floats  # in each element

    @property
    def bending(self) -> Floats:
        """The larger of the moments at each element's two ends, as a magnitude."""
        return np.maximum(np.abs(self.moment), np.abs(self.moment - self.shear * np.diff(self.x)))

    def forces_at(self, places: Sequence[float]) -> tuple[Floats, Floats, Floats, Floats]:
        """The normal force, bending moment, torque and shear force."""
        i = np.clip(np.searchsorted(self.x, places) - 1, 0, len(self.segment) - 1)
        moment = self.moment[:, i] - self.shear[:, i] * (self.x[i + 1] - places)
        return self.normal[:, i], moment, self.torque[:, i], self.shear[:, i]

    def node(self, x: float) -> int:
        return int(np.abs(self.x - x).argmin())

    def von_mises(self, diameters: Floats) -> Floats:
        """Nominal stress in each element from its section forces, with `diameters` given for each segment.

        Santagata (2018) eq. 3.26 to 3.39 take strains from the nodes' translations, and so miss bending and torsion.
        """
        A, W_b, W_t = section_moduli(diameters[self.segment], self.bore)
        sigma = self.bending / W_b + np.abs(self.normal) / A
        return np.sqrt(sigma**2 + 3 * (self.torque / W_t) ** 2)


def shear_ratio(L: Floats, d: Floats, d_i: Floats, nu: float) -> Floats:
    """phi = 12 E I / (k G A L^2), with E / G = 2 (1 + nu)."""
    return 24 * (1 + nu) * second_moment(d, d_i) / (shear_coefficient(d, d_i, nu) * area(d, d_i) * L**2)


def bending_stiffness(L: Floats, d: Floats, d_i: Floats, E: float, nu: float) -> Floats:
    """The 4 x 4 matrix of each element."""
    EI, phi, one = E * second_moment(d, d_i), shear_ratio(L, d, d_i, nu), np.ones_like(L)
    near, far = (4 + phi) * L**2, (2 - phi) * L**2
    matrix = np.array(
        [
            [12 * one, 6 * L, -12 * one, 6 * L],
            [6 * L, near, -6 * L, far],
            [-12 * one, -6 * L, 12 * one, -6 * L],
            [6 * L, far, -6 * L, near],
        ]
    )
    return np.moveaxis(matrix * EI / (L**3 * (1 + phi)), -1, 0)


def elements_of(beam: Beam, places: Iterable[float]) -> tuple[Floats, Floats]:
    """The nodes, with one at each of these places, and the segment that each element lies in."""
    x = np.unique([*beam.steps, *beam.supports, *places])
    x = x[np.append(True, np.diff(x) > _SAME_NODE_MM)]
    extra = np.linspace(x[0], x[-1], _LEAST_INTERVALS + 1)
    apart = np.abs(extra[:, None] - x).min(axis=1) > (x[-1] - x[0]) / (4 * _LEAST_INTERVALS)
    x = np.sort(np.concatenate([x, extra[apart]]))
    return x, np.clip(np.searchsorted(beam.steps, (x[:-1] + x[1:]) / 2) - 1, 0, len(beam.diameters) - 1)


def assembled(matrices: Floats) -> Floats:
    """The matrix of a chain of elements, each of which shares half its freedoms with the next."""
    count, size, _ = matrices.shape
    index = size // 2 * np.arange(count)[:, None] + np.arange(size)
    whole = np.zeros((index.max() + 1,) * 2)
    np.add.at(whole, (index[:, :, None], index[:, None, :]), matrices)
    return whole


def _nearest(nodes: Floats, places: Floats) -> Floats:
    return np.searchsorted((nodes[:-1] + nodes[1:]) / 2, places)


def solve(beam: Beam, cases: Sequence[Sequence[Load]]) -> BeamSolution:
    """Deflections, reactions and section forces for each load case. The supports take no moment and no torque."""
    x, segment = elements_of(beam, {load.x for case in cases for load in case})
    lengths, (d, d_i) = np.diff(x), beam.sections(segment)
    K = assembled(bending_stiffness(lengths, d, d_i, beam.E, beam.nu))

    applied = np.zeros((len(cases), len(x), 4), dtype=complex)
    loads = np.array([(p.x, p.radial, p.couple, p.axial, p.torque) for case in cases for p in case]).reshape(-1, 5)
    in_case = np.repeat(np.arange(len(cases)), [len(case) for case in cases])
    np.add.at(applied, (in_case, _nearest(x, loads[:, 0].real)), loads[:, 1:])
    held = _nearest(x, np.array(beam.supports))
    sprung = K.copy()
    if len(beam.stiffnesses):
        sprung[2 * held, 2 * held] += beam.stiffnesses
    free = np.delete(np.arange(2 * len(x)), [] if len(beam.stiffnesses) else 2 * held)
    F = applied[:, :, :2].reshape(len(cases), -1)
    U = np.zeros_like(F)
    planes = np.ascontiguousarray(F[:, free].T).view(float)  # K is real, so the two planes are solved as real columns
    U[:, free] = np.ascontiguousarray(np.linalg.solve(sprung[np.ix_(free, free)], planes)).view(complex).T
    reactions = U @ K[:, 2 * held] - F[:, 2 * held]

    radial, couple, axial, torque = (applied[:, :, k] for k in range(4))
    net = axial.real.sum(axis=1)
    thrusts = np.zeros(reactions.shape)
    thrusts[np.arange(len(cases)), np.where(net < 0, *beam.thrust_supports)] = -net
    radial[:, held] += reactions
    axial[:, held] += thrusts
    shear = radial.cumsum(axis=1)[:, :-1]
    at_end = (shear * lengths).cumsum(axis=1) - couple.cumsum(axis=1)[:, :-1]
    return BeamSolution(
        x=x,
        segment=segment,
        bore=d_i,
        deflection=U[:, 0::2],
        slope=U[:, 1::2],
        reactions=reactions,
        thrusts=thrusts,
        moment=at_end,
        shear=shear,
        torque=torque.real.cumsum(axis=1)[:, :-1],
        normal=-axial.real.cumsum(axis=1)[:, :-1],
    )
