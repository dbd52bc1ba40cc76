"""The cheapest two bearings that carry a shaft."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np

from sizing.assessment.bearings import PairDuty, Pairs
from sizing.assessment.circlips import CirclipDuty, circlip_limits
from sizing.base.arrays import Floats, round_up, take
from sizing.base.checks import Check, Criterion, all_met
from sizing.base.errors import NoDesignError, NothingFits
from sizing.bearings.rating import Loads, bearing_criteria, rate_bearings
from sizing.bearings.table import Table, table_of
from sizing.joints.circlip import circlip_sizes
from sizing.library.catalogue import BearingData
from sizing.library.materials import STEEL_KG_MM3
from sizing.model.requirements import Specification

_PRICE = {"deep_groove_ball": 1.0, "spherical_roller": 2.5}  # for a kilogram; other types cost 1.2
_FIRST_BUDGET = 1.5  # over the cheapest pair, as a share of it
_PRELOADS_N_MM = (0, 3, 6, 10, 15, 22, 33, 50, 75, 110, 160)  # per millimetre of bore
_SPRING_COST = 1.25  # a pair without a preload may cost this much more
_WORTH_KEEPING = 1.3  # a pair with one of the earlier bearings may cost this much more than the cheapest
_LAST_CHOICE = 20  # times its cost
_SETTINGS_AT_ONCE = 96
_MOST_EXPLAINED = 4096  # the cheapest pairs, among which a refusal names the nearest
_REMEDY = "Lower the life, speed or loads; or in [bearings] ease min_static_safety, add types or name a catalogue_file."


class RetainerFails(NothingFits):
    """The bearing that comes nearest would do, but for its circlip or its nut."""


@dataclass(frozen=True)
class Place:
    """Where a bearing must fit."""

    name: str
    least_bore: float
    most_bore: float = np.inf
    stacked: int = 0  # the parts that slide over its seat, and grow with it
    most_outside: float = np.inf  # a wish: if no bearing that small will do, the shafts must move apart
    inner_face: float = 0.0
    slope: float = 0.0  # of the shaft there
    is_stiffest: bool = False  # the shaft can be made no stiffer, so the bearing should allow that slope


@dataclass(frozen=True)
class BearingPair:
    left: BearingData
    right: BearingData
    left_locates: bool = True
    preload_n: float = 0.0
    cost: float = 0.0
    is_sprung: bool = False


@dataclass(frozen=True)
class Stock:
    """The bearings to choose from at one place."""

    bearings: Sequence[BearingData]

    @cached_property
    def table(self) -> Table:
        return table_of(self.bearings)

    @cached_property
    def columns(self) -> Floats:
        """Outside diameter, support from the inner face, ribs, price and width."""
        return np.array(
            [
                (b.outside_mm, b.width_mm - b.load_centre, b.ribs, _PRICE.get(b.type, 1.2) * _mass(b), b.width_mm)
                for b in self.bearings
            ]
        ).T


def _mass(b: BearingData) -> float:
    return b.mass_kg or 0.65 * STEEL_KG_MM3 * np.pi / 4 * (b.outside_mm**2 - b.bore_mm**2) * b.width_mm


def stock_of(requirements: Specification) -> Stock:
    """Of the allowed types, with a circlip for the bore. A needle cage has no rings to carry a shaft."""
    types, bores = set(requirements.bearings.types) - {"needle_cage"}, set(circlip_sizes())
    bearings = [b for b in requirements.library.catalogue if b.type in types and b.bore_mm in bores]
    if not bearings:
        raise NoDesignError("The catalogue has no bearing of the [bearings] types with a bore of DIN 471. Add some.")
    return Stock(bearings)


def _fitting(stock: Stock, place: Place) -> Floats:
    bore = stock.table.bore
    index = (
        np.flatnonzero((bore >= place.least_bore) & (bore <= place.most_bore)) if len(bore) > 1 else np.zeros(1, int)
    )
    if not len(index):
        most = bore[bore <= place.most_bore].max(initial=0) or place.most_bore
        remedy = "Lower the torque or the loads, or name a catalogue_file with larger bearings."
        if most < bore.max():
            remedy = "The parts that slide over it allow no more: lower the loads, or free their [fixed] sizes."
        raise NothingFits(
            place.name,
            f"{place.name} needs a bore of {place.least_bore:.1f} mm or more, and the largest that it can have is "
            f"{most:g} mm. {remedy}",
            place.least_bore / most,
        )
    return index


def stand_in(stock: Stock, place: Place) -> BearingData:
    """A bearing to lay the shaft out with, before its loads are known."""
    return min((stock.bearings[i] for i in _fitting(stock, place)), key=lambda b: (b.bore_mm, b.width_mm))


def _hopeful(stock: Stock, index: Floats, places: Sequence[Place], side: int, duty: PairDuty) -> Floats:
    """Leave out what fails even with no thrust and only 70 % of the radial load that the inner faces would take."""
    faces = [place.inner_face for place in places]
    cases = (duty.fatigue, duty.peak, duty.lightest)
    radial = (0.7 * case.radial_loads(*faces)[side] * np.ones(len(index)) for case in cases)
    rating = rate_bearings(take(stock.table, index), duty.method, duty.running, *(Loads(Fr, 0 * Fr) for Fr in radial))
    needed = [c for c in bearing_criteria(rating, duty.method, duty.running) if c.name != "minimum_load_n"]
    hopeful = all_met(needed)
    return index[hopeful] if hopeful.any() else index


def choose_bearings(
    stocks: Sequence[Stock],
    places: Sequence[Place],
    duty: PairDuty,
    clips: CirclipDuty,
    shaft_kg: float,
    pins: Mapping[str, Any],
) -> BearingPair:
    """A locating bearing with a floating one, or two opposed ones, whose circlips hold. `pins` are the shaft's.

    The cost is the bearings' mass, weighted by type, and the steel that they add to the shaft through a larger bore
    or a need for more stiffness. A pair gets the least preload that gives both bearings their minimum load.
    """
    span = places[1].inner_face - places[0].inner_face
    options = [
        _hopeful(s, _fitting(s, p), places, k, duty) for k, (s, p) in enumerate(zip(stocks, places, strict=True))
    ]
    costs = [_costs(stock, place, span, shaft_kg) for stock, place in zip(stocks, places, strict=True)]
    extras = [cost[index] - cost[index].min() for cost, index in zip(costs, options, strict=True)]
    least = sum(cost[index].min() for cost, index in zip(costs, options, strict=True))
    with suppress(NoDesignError):  # a pair within this budget can hold no bearing that is beyond it alone
        cheap = [index[extra <= _FIRST_BUDGET * least] for index, extra in zip(options, extras, strict=True)]
        budget = (1 + _FIRST_BUDGET) * least
        if pair := _Candidates(stocks, places, duty, clips, cheap, costs, pins, budget).cheapest():
            return pair
    try:
        candidates = _Candidates(stocks, places, duty, clips, options, costs, pins, np.inf)
    except NoDesignError:  # all that could locate the shaft are hopeless, and the refusal should say why
        options = [_fitting(stock, place) for stock, place in zip(stocks, places, strict=True)]
        candidates = _Candidates(stocks, places, duty, clips, options, costs, pins, np.inf)
    if pair := candidates.cheapest():
        return pair
    place, nearest = candidates.nearest()
    raise (NothingFits if nearest.element == place.name else RetainerFails)(
        place.name,
        f"No bearings that fit suit both the loads and {duty.running.top_speed_rpm:.0f} rpm. "
        f"With the best pair, {nearest}. {_REMEDY}",
    )


def closest_bearings(earlier: Sequence[BearingData | None], stocks: Sequence[Stock], *needs: Any) -> BearingPair:
    """As `choose_bearings`, but with both of the `earlier` bearings if they pass, or else with one of them."""
    left, right = (data and Stock([data]) for data in earlier)
    if left and right:
        with suppress(NoDesignError):
            return choose_bearings((left, right), *needs)
    cheapest, with_one = choose_bearings(stocks, *needs), []
    for trial in filter(all, ((left, stocks[1]), (stocks[0], right))):
        with suppress(NoDesignError):
            with_one.append(choose_bearings(cast(Sequence[Stock], trial), *needs))
    best = min(with_one, key=lambda pair: pair.cost, default=cheapest)
    return best if best.cost <= _WORTH_KEEPING * cheapest.cost else cheapest


def _costs(stock: Stock, place: Place, span: float, shaft_kg: float) -> Floats:
    outside, _, _, price, _ = stock.columns
    own = price + STEEL_KG_MM3 * np.pi / 4 * stock.table.bore**2 * span / 2 * max(1, place.stacked / 2)
    own += shaft_kg * (np.sqrt(np.maximum(place.slope / stock.table.slope_limit, 1)) - 1)
    own *= np.where(place.is_stiffest & (place.slope > stock.table.slope_limit), _LAST_CHOICE, 1)
    return own * (1 + np.maximum(outside - place.most_outside, 0) ** 0.5)


class _Candidates:
    """The pairs within a budget that locate the shaft both ways, the cheapest first."""

    def __init__(
        self,
        stocks: Sequence[Stock],
        places: Sequence[Place],
        duty: PairDuty,
        clips: CirclipDuty,
        options: Sequence[Floats],
        costs: Sequence[Floats],
        pins: Mapping[str, Any],
        budget: float,
    ) -> None:
        self.stocks, self.places, self.duty, self.clips = stocks, places, duty, clips
        locates = [pins["locating_bearing"] == "left"] if "locating_bearing" in pins else [True, False]
        i, j, left_locates = (grid.ravel() for grid in np.meshgrid(*options, locates, indexing="ij"))
        left, right = stocks[0].columns[2][i], stocks[1].columns[2][j]
        opposed = (left == 1) & (right == 1)
        alike = stocks[0].table.ball[i] == stocks[1].table.ball[j]
        located = (left != 1) & (right != 1) & (np.where(left_locates, left, right) == 2)
        pinned = min(len(stock.bearings) for stock in stocks) == 1
        x_left, x_right = places[0].inner_face - stocks[0].columns[1][i], places[1].inner_face + stocks[1].columns[1][j]
        cost = costs[0][i] + costs[1][j]
        holds = located | (opposed & (alike | pinned) & (left_locates == locates[0]))
        held = np.flatnonzero(holds & (x_right - x_left > 1) & (cost <= budget))
        if not len(held):
            raise NoDesignError(
                f"No two bearings locate the shaft of {places[0].name} both ways. Allow a type with thrust."
            )
        order = held[np.argsort(cost[held], kind="stable")]
        self.index, self.x, self.cost = (i[order], j[order]), (x_left[order], x_right[order]), cost[order]
        self.opposed, self.left_locates = opposed[order], left_locates[order]
        widths = stocks[0].columns[4][i[order]] + stocks[1].columns[4][j[order]]
        self.span = places[1].inner_face - places[0].inner_face + widths / 2
        self.clip_limits = [circlip_limits(stock.bearings, clips, side) for side, stock in enumerate(stocks)]
        bore = max(place.least_bore for place in places)
        self.preloads = [round_up(n * bore, 10) for n in _PRELOADS_N_MM]
        if "preload_n" in pins or ("end_play_mm" in pins and not duty.shimming.is_sprung):
            self.preloads = [pins.get("preload_n", 0.0)]

    def _pairs(self, k: Floats, preload: float) -> Pairs:
        left, right = (take(stock.table, index[k]) for stock, index in zip(self.stocks, self.index, strict=True))
        places = self.x[0][k], self.x[1][k]
        return Pairs(left, right, *places, self.opposed[k], self.left_locates[k], preload, self.span[k])

    def _criteria(self, k: Floats, preload: float, shimmed: bool = False) -> list[tuple[Place, str, Criterion]]:
        """Of these candidates, each with its place and the element that it checks there."""
        pairs, criteria = self._pairs(k, preload), []
        for side, (place, rating) in enumerate(zip(self.places, pairs.rate(self.duty, shimmed), strict=True)):
            criteria += [(place, place.name, c) for c in bearing_criteria(rating, self.duty.method, self.duty.running)]
            limits = self.clip_limits[side][:, self.index[side][k]]
            criteria += [
                (place, self.clips.name(place.name, side), c) for c in self.clips.criteria(pairs, side, limits)
            ]
        return criteria

    def _at_any_setting(self, k: Floats, preload: float) -> Floats:
        """Those that pass at every setting too, as far as the first that needs none. They pass by the catalogue."""
        if not len(k):
            return k
        needs_none = np.flatnonzero(~self._pairs(k, preload).is_shimmed)[:1]
        shimmed = k[: needs_none[0]] if len(needs_none) else k
        for some in np.split(shimmed, range(_SETTINGS_AT_ONCE, len(shimmed), _SETTINGS_AT_ONCE)):
            if len(some) and (passed := all_met(c for *_, c in self._criteria(some, preload, shimmed=True))).any():
                return some[passed]
        return k[needs_none]

    def _price(self, preloaded: tuple[int, float]) -> float:
        candidate, preload = preloaded
        return float(self.cost[candidate] * (_SPRING_COST if preload else 1))

    def _least_preloads(self, k: Floats) -> dict[int, float]:
        """Of those of these candidates that can pass and win. A preload mends nothing but the minimum load."""
        passing: dict[int, float] = {}
        for preload in self.preloads:
            if not len(k):
                break
            criteria = [criterion for *_, criterion in self._criteria(k, preload)]
            passed = all_met(criteria)
            passing |= dict.fromkeys(self._at_any_setting(k[passed], preload)[:1].tolist(), preload)
            k = k[all_met(c for c in criteria if c.name != "minimum_load_n") & ~passed]
            k = k[_SPRING_COST * self.cost[k] < min(map(self._price, passing.items()), default=np.inf)]
        return passing

    def cheapest(self) -> BearingPair | None:
        every = np.arange(len(self.cost))
        for k in np.split(every, [n for n in (64, 512, *range(4096, len(every), 4096)) if n < len(every)]):
            if passing := self._least_preloads(k):
                n, _ = min(passing.items(), key=self._price)
                left, right = (stock.bearings[index[n]] for stock, index in zip(self.stocks, self.index, strict=True))
                is_sprung = self.duty.shimming.is_sprung and passing[n] and self._pairs(np.array([n]), 0).is_shimmed[0]
                sizes = bool(self.left_locates[n]), passing[n], float(self.cost[n])
                return BearingPair(left, right, *sizes, bool(is_sprung))
        return None

    def nearest(self) -> tuple[Place, Check]:
        """The worst check of the pair that comes nearest to passing, with the preload that suits it best."""
        every = np.arange(min(len(self.cost), _MOST_EXPLAINED))
        is_shimmed = self._pairs(every, 0).is_shimmed
        worst = np.zeros((len(self.preloads), len(every)))
        for row, preload in zip(worst, self.preloads, strict=True):
            row[:] = self._utilisations(every, preload)
            hopeful = np.flatnonzero(is_shimmed)[np.argsort(row[is_shimmed], kind="stable")]
            row[hopeful] = np.inf
            if len(hopeful := hopeful[:_SETTINGS_AT_ONCE]):
                row[hopeful] = self._utilisations(hopeful, preload, shimmed=True)
        step, best = np.unravel_index(worst.argmin(), worst.shape)
        criteria = self._criteria(np.array([best]), self.preloads[step], bool(is_shimmed[best]))
        checks = [(place, check) for place, element, criterion in criteria for check in criterion.checks(element)]
        return max(checks, key=lambda found: found[1].utilisation)

    def _utilisations(self, k: Floats, preload: float, shimmed: bool = False) -> Floats:
        """Of each candidate's worst check."""
        worst = np.zeros(len(k))
        for *_, c in self._criteria(k, preload, shimmed):
            with np.errstate(all="ignore"):
                used = c.value / c.limit if c.at_most else c.limit / c.value
            np.fmax(worst, np.where(c.met | (used > 1), used, np.inf), out=worst)
        return worst
