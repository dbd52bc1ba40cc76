"""The body under a gear's teeth: rim, web and hub."""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats, Real

LEAST_RIM = 1.2  # tooth depths; with less, a gear is cut on its shaft (and ISO 6336-3's Y_B rises above 1)
_RIM_OVER_A_WEB = 1.6  # tooth depths


@dataclass(frozen=True)
class Blank:
    """Without a web, `web` is the face width and the rim reaches down to the bore."""

    rim_bore: Floats  # the diameter under the rim; 0 for a gear cut on its shaft
    web: Floats  # thickness


def hub_diameter(opening: Real) -> Floats:
    """The usual outside of a hub whose bore, spline or keyway reaches out to the diameter `opening`."""
    return np.ceil(np.maximum(1.45 * np.asarray(opening), np.asarray(opening) + 10))


def rim_bore(d_f: Real, depth: Real) -> Floats:
    """The usual diameter under a rim that stands on a web."""
    return np.floor(d_f - 2 * np.maximum(_RIM_OVER_A_WEB * depth, 5))


def usual_web(d_f: Real, face: Real) -> Floats:
    return np.ceil(np.maximum(np.maximum(0.3 * face, 0.015 * d_f), 6))


def is_worth_a_web(face: Real, web: Real, rim: Real, hub: Real) -> Floats:
    """Whether the recess between these two diameters is large enough to be turned."""
    return ((rim - hub) / 2 >= np.maximum(15, 0.35 * face)) & (web <= face - 6)


def gear_blank(d_f: Real, depth: Real, face: Real, opening: Real) -> Blank:
    """Of the usual proportions. `opening` is 0 for a gear on its shaft."""
    rim, web = rim_bore(d_f, depth), usual_web(d_f, face)
    webbed = (opening > 0) & is_worth_a_web(face, web, rim, hub_diameter(opening))
    return Blank(np.where(webbed, rim, opening), np.where(webbed, web, face))
