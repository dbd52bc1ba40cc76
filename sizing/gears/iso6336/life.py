"""The S-N curves of ISO 6336-2 and -3, and Miner's rule on them (ISO 6336-6)."""

from dataclasses import dataclass

import numpy as np

from sizing.base.arrays import Floats

_LAST_CYCLES = 1e10
_HALVINGS = 20  # of the logarithm of the cycles, which leaves them 0.003 % too many at most


@dataclass(frozen=True)
class LifeCurve:
    """Three points, joined by straight lines in log-log: static, reference, and 1e10 cycles."""

    static_cycles: Floats
    reference_cycles: Floats
    static_factor: Floats
    last_factor: float

    def between(self, static: Floats | float, reference: Floats | float, cycles: Floats) -> Floats:
        """A factor that goes from its static value to its reference value over the finite-life range."""
        if (cycles >= self.reference_cycles).all():
            return reference + 0 * cycles
        share = np.log(cycles / self.static_cycles) / np.log(self.reference_cycles / self.static_cycles)
        return static * (reference / static) ** np.clip(share, 0, 1)

    def life_factor(self, cycles: Floats) -> Floats:
        """Z_NT or Y_NT. Santagata (2018) eq. 2.133 and 2.228 fix the cycles at the static end; these are real."""
        share = np.log(cycles / self.reference_cycles) / np.log(_LAST_CYCLES / self.reference_cycles)
        return self.between(self.static_factor, 1.0, cycles) * self.last_factor ** np.clip(share, 0, 1)

    def equivalent_cycles(self, span: Floats, stresses: Floats, cycles: Floats) -> Floats:
        """The cycles at the highest stress that give the same safety as the whole spectrum.

        `span` is the static strength over the reference strength. The safety is the factor on all stresses at
        which the damage sum is 1; stresses below the reference strength do damage down to the 1e10 point.
        The levels lie along the first axis.
        """
        if len(stresses) == 1:
            return cycles[0]
        first, knee, last = np.log(self.static_cycles), np.log(self.reference_cycles), np.log(_LAST_CYCLES)
        steep, gentle = np.log(span) / (knee - first), max(-np.log(self.last_factor), 1e-9) / (last - knee)
        drops = np.log(stresses.max(axis=0) / stresses)
        high = np.log(np.maximum(cycles.sum(axis=0), _LAST_CYCLES)) + 0 * drops[0]
        at_knee, lowest = cycles / self.reference_cycles, -gentle * (last + 1e-9 - knee)
        step = high
        for _ in range(_HALVINGS):
            step = step / 2
            past = np.minimum(high - step, last) - knee
            level = -past * np.where(past < 0, steep, gentle) - drops  # over the reference strength
            damage = (at_knee * np.exp(level / np.where(level > 0, steep, gentle))).sum(axis=0, where=level >= lowest)
            high = high - step * ~(damage > 1)
        return np.exp(high)
