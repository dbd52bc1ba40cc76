"""How far the hub, web and rim of a wheel bend under the thrust of its helix, and how that stresses the web.

The body is a thick annular plate (Mindlin) of stepped thickness, clamped at its bore. The thrust acts at one point of
the pitch circle, and is split into a Fourier series round the wheel. Each harmonic is solved with four ring elements
of three nodes. Every array has one entry for each candidate. Units are N and mm.
"""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats

_HARMONICS = np.arange(8)
_SHEAR_COEFFICIENT = 5 / 6
_SUNK_IN = 0.55  # a web bends as if it were longer by this share of its thickness; fitted to solid finite elements
_INNER_SHARE = 0.35  # of the web, that the first of its two elements takes
_GAUSS = np.array([-1, 1]) / 3**0.5
_SHAPES = np.array([_GAUSS * (_GAUSS - 1) / 2, 1 - _GAUSS**2, _GAUSS * (_GAUSS + 1) / 2]).T
_SLOPES = np.array([_GAUSS - 0.5, -2 * _GAUSS, _GAUSS + 0.5]).T
_W, _RADIAL, _ROUND = (slice(first, None, 3) for first in range(3))  # the deflection and the two rotations of a node


@dataclass(frozen=True)
class WheelBody:
    """Radii from the inside out, and the thickness of each ring. A solid disc has a web as thick as its face."""

    bore_radius: Floats
    hub_radius: Floats
    rim_radius: Floats  # under the rim
    pitch_radius: Floats  # the teeth count as rim up to here
    hub_length: Floats
    web: Floats
    face: Floats


@dataclass(frozen=True)
class Bent:
    """For each newton of thrust."""

    tilt: Floats  # in radians, by which the end of the face that the thrust points to sinks towards the axis
    web_stress: Floats  # in MPa, of bending where the web meets the hub under the mesh


def _rings(body: WheelBody) -> tuple[Floats, Floats]:
    """The five radii that bound the elements, and their four thicknesses."""
    wall = body.hub_radius - body.bore_radius
    start = body.hub_radius - np.minimum(_SUNK_IN * body.web * (1 - body.web / body.hub_length), 0.9 * wall)
    middle = start + _INNER_SHARE * (body.rim_radius - start)
    radii = np.broadcast_arrays(body.bore_radius, start, middle, body.rim_radius, body.pitch_radius, body.face)[:5]
    thicknesses = np.broadcast_arrays(body.hub_length, body.web, body.web, body.face, radii[0])[:4]
    return np.stack(radii, axis=-1), np.stack(thicknesses, axis=-1)


def _strains(r: Floats, width: Floats) -> tuple[Floats, Floats]:
    """The three curvatures and two shears of harmonic n are (plain + n turning) times an element's nine freedoms."""
    over_r, by_r = _SHAPES / r[..., None], 2 * _SLOPES / width[..., None]
    plain, turning = np.zeros((2, *r.shape, 5, 9))
    plain[..., 0, _RADIAL] = by_r
    plain[..., 1, _RADIAL] = over_r
    turning[..., 1, _ROUND] = over_r
    plain[..., 2, _ROUND] = by_r - over_r
    turning[..., 2, _RADIAL] = -over_r
    plain[..., 3, _W] = by_r
    plain[..., 3, _RADIAL] = _SHAPES
    plain[..., 4, _ROUND] = _SHAPES
    turning[..., 4, _W] = -over_r
    return plain, turning


def _plate_law(t: Floats, E: float, nu: float) -> Floats:
    """From those strains to the moments and shear forces on a unit of length."""
    bending = np.zeros((5, 5))
    bending[:3, :3] = [[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]
    shear = np.diag([0, 0, 0, 1, 1]) * _SHEAR_COEFFICIENT / (2 * (1 + nu))
    t = t[..., None, None, None]
    return E * (t**3 / (12 * (1 - nu**2)) * bending + t * shear)


def _assembled(first: Floats, law: Floats, second: Floats) -> Floats:
    elements = (np.swapaxes(first, -1, -2) @ law @ second).sum(axis=2)
    whole = np.zeros((len(elements), 27, 27))
    for i in range(4):
        whole[:, 6 * i : 6 * i + 9, 6 * i : 6 * i + 9] += elements[:, i]
    return whole[:, 3:, 3:]


def bent_by_thrust(body: WheelBody, E: float, nu: float) -> Bent:
    """The gap that the tilt opens between the flanks is tilt times face width times sin(alpha_wt)."""
    radii, t = _rings(body)
    width = np.diff(radii)[..., None]
    r = radii[:, :-1, None] + width * (1 + _GAUSS) / 2
    plain, turning = _strains(r, width)
    law = _plate_law(t, E, nu)
    weighted = law * (r * width / 2)[..., None, None]
    mixed = _assembled(plain, weighted, turning)
    n = _HARMONICS[:, None, None, None]
    K = _assembled(plain, weighted, plain) + n * (mixed + np.swapaxes(mixed, -1, -2))
    K += n**2 * _assembled(turning, weighted, turning)
    thrust = np.zeros((*K.shape[:-1], 1))
    thrust[..., -3, :] = 1 / (np.pi * np.where(n[..., 0] == 0, 2, 1))
    moved = np.linalg.solve(K, thrust)

    in_web = (plain[:, 1] + n[..., None] * turning[:, 1]) @ moved[:, :, None, 3:12]
    near, far = (law[:, 1] @ in_web.sum(axis=0))[..., 0, 0].T
    at_hub = near + (far - near) * (body.hub_radius - r[:, 1, 0]) / (r[:, 1, 1] - r[:, 1, 0])
    return Bent(tilt=-moved[..., -2, 0].sum(axis=0), web_stress=6 * np.abs(at_hub) / body.web**2)
