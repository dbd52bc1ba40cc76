"""The heat balance: losses = k A (sump - air) + what a cooler takes (ISO/TR 14179-1)."""

from collections.abc import Callable

NATURAL_W_M2K = 17.0  # the low end of the standard's 17 to 20 for a large room
FAN_W_M2K, FAN_AIR_MS = 24.0, 5.0
AIRSTREAM_W_M2K, AIRSTREAM_MS = 42.0, 10.0  # under a moving vehicle
FAST_AIRSTREAM_W_M2K, FAST_AIRSTREAM_MS = 58.0, 15.0  # at full power in top gear
LEAST_LOSS = 0.02  # of the input power, as a catalogue has for one stage. The formulas find less there
HOTTEST_C = 150.0  # the oil's formulas end here
_MOST_STEPS = 40


def root_between(excess: Callable[[float], float], low: float, high: float, precision: float) -> float:
    """Where a falling function passes 0, or the nearer end. By false position with the Illinois rule."""
    if (at_low := excess(low)) <= 0:
        return low
    if (at_high := excess(high)) >= 0:
        return high
    x, last = low, 0
    for _ in range(_MOST_STEPS):
        before, x = x, low + (high - low) * at_low / (at_low - at_high)
        if abs(x - before) < precision:
            break
        if (here := excess(x)) > 0:
            low, at_low, at_high, last = x, here, at_high / (2 if last > 0 else 1), 1
        else:
            high, at_high, at_low, last = x, here, at_low / (2 if last < 0 else 1), -1
    return x


def sump_temperature(
    loss_w: Callable[[float], float], kA: float, air_c: float, cooler_w: float = 0.0, thermostat_c: float = HOTTEST_C
) -> float:
    """The losses are a function of the sump's temperature. A cooler works only above that of its thermostat."""

    def surplus(cooled_w: float) -> Callable[[float], float]:
        return lambda theta: loss_w(theta) - kA * (theta - air_c) - cooled_w

    if cooler_w and surplus(0)(thermostat_c) > 0:
        return root_between(surplus(cooler_w), thermostat_c, HOTTEST_C, 0.02)
    return root_between(surplus(0), air_c, HOTTEST_C, 0.02)
