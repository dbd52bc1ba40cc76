"""The end play to which an opposed pair of bearings is shimmed, and what heat makes of it. A preload is below 0."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sizing.assessment.plays import STEEL_PER_K, WARMER_K, housing_outgrows_steel
from sizing.base.arrays import Floats, Real
from sizing.bearings.load_zone import opposed_zones, squeeze
from sizing.bearings.rating import Loads
from sizing.bearings.table import Table
from sizing.model.design import Design, Shaft


def sprung(pair: Sequence[Loads], K_a: Floats, spring_n: float) -> list[Loads]:
    """The first bearing has at least the force of its spring, and the second that with the thrust K_a towards it."""
    first, second = pair
    return [Loads(first.Fr, np.maximum(first.Fa, spring_n)), Loads(second.Fr, np.maximum(second.Fa, spring_n + K_a))]


@dataclass(frozen=True)
class Setting:
    """In mm, for each candidate pair."""

    left: Table  # the one that stops the shaft towards -X
    right: Table
    cold: Floats  # the least that the fitter may leave
    leeway: float  # and how much more
    everyday_gain: Floats  # of play, in everyday running
    hot_gain: Floats  # at the temperature of the rating
    spring_n: float  # behind `left`

    @property
    def loosest(self) -> Floats:
        return self.cold + self.leeway + np.maximum(self.everyday_gain, self.hot_gain)

    @property
    def tightest(self) -> Floats:
        return self.cold + np.minimum(self.everyday_gain, self.hot_gain)

    def preload_n(self, end_play: Floats) -> Floats:
        """With no other load."""
        none = np.zeros((1, len(self.cold)))
        if (end_play >= 0).all():
            return none[0] + self.spring_n
        thrust = opposed_zones(self.left, self.right, none, none, none, end_play, self.spring_n)[0].thrust[0]
        return np.where(end_play < 0, thrust, self.spring_n)

    def travels(self, radial: Sequence[Floats], K_a: Floats) -> Floats:
        """By bearing, by the tightest and the loosest setting, and by case. A thrust centres the one that takes it."""
        plays = np.array([self.tightest, self.loosest])[..., None]
        Fr_left, Fr_right, thrust = (np.tile(one[:, None], (2, 1, 1)) for one in (*radial, K_a))
        zones = opposed_zones(self.left, self.right, Fr_left, Fr_right, thrust, plays, self.spring_n)
        return np.array([zone.travel[..., 0] for zone in zones])

    def applied(self, by_catalogue: Sequence[Loads], K_a: Floats, is_peak: bool) -> list[Loads]:
        """Each bearing has the crowding of the loosest setting, and the thrust of the tightest.

        The peak may come when the gearbox is cold, too. No load is less than by the catalogue's rule.
        """
        pair, radial = (self.left, self.right), (by_catalogue[0].Fr, by_catalogue[1].Fr)
        loosest = np.maximum(self.loosest, self.cold + self.leeway) if is_peak else self.loosest
        tightest = np.minimum(self.tightest, self.cold) if is_peak else self.tightest
        loose = opposed_zones(*pair, *radial, K_a, loosest, self.spring_n)
        thrusts = [loads.Fa for loads in (sprung(by_catalogue, K_a, self.spring_n) if self.spring_n else by_catalogue)]
        if (tightest < 0).any():
            tight = opposed_zones(*pair, *radial, K_a, tightest)
            thrusts = [np.maximum(Fa, zone.thrust * (tightest < 0)) for Fa, zone in zip(thrusts, tight, strict=True)]
        crowding = (zone.static_crowding if is_peak else zone.crowding for zone in loose)
        return [Loads(*loads) for loads in zip(radial, thrusts, crowding, strict=True)]


@dataclass(frozen=True)
class Shimming:
    """What a shaft's setting follows from, whatever its bearings."""

    typed: float | None
    is_sprung: bool
    leeway: float
    everyday_strain: float  # by which the housing outgrows steel
    hot_strain: float

    def of(self, left: Table, right: Table, span: Real, preload_n: float) -> Setting:
        """`span` is from `left` to `right`, and so is negative back to back.

        The inner rings grow, which takes up play. Face to face the shaft's length adds to that, and an aluminium case
        eases it. Left to itself, the pair runs with no play at its tightest, or with the shims' preload at its loosest.
        """
        cones = (left.d_m / left.tan_alpha + right.d_m / right.tan_alpha) / 2
        taken_up = STEEL_PER_K * WARMER_K * (cones + span)
        everyday, hot = (strain * span - taken_up for strain in (self.everyday_strain, self.hot_strain))
        if self.typed is not None:
            cold = np.full_like(hot, self.typed)
        elif preload_n and not self.is_sprung:
            squeezed = squeeze(left, preload_n) + squeeze(right, preload_n)
            cold = np.floor(-100 * (squeezed + self.leeway + np.maximum(everyday, hot))) / 100
        else:
            cold = np.ceil(-100 * np.minimum(everyday, hot)) / 100
        return Setting(left, right, cold + 0.0, self.leeway, everyday, hot, preload_n * self.is_sprung)


def shimming_of(design: Design, shaft: Shaft) -> Shimming:
    sump = design.sump
    strains = (housing_outgrows_steel(design, theta) for theta in (sump.everyday_c, sump.temperature_c))
    return Shimming(shaft.end_play_mm, bool(shaft.sprung), design.requirements.bearings.setting_range_mm, *strains)
