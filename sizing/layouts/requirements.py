"""Requirements that can be sized: the one place where what is asked meets the search."""

from abc import abstractmethod
from dataclasses import dataclass, replace

from sizing.base.progress import Progress
from sizing.model.design import Design
from sizing.model.requirements import Specification


@dataclass(frozen=True, kw_only=True)
class Requirements(Specification):
    """What a gearbox must do, and the rules for its elements."""

    @abstractmethod
    def size(self, progress: Progress) -> Design:
        """Search for a design that passes every check, or raise NoDesignError."""

    @property
    def fastest_rpm(self) -> float:
        """About that of its fastest shaft."""
        return self.drive.top_speed_rpm

    def alternatives(self) -> dict[str, "Requirements"]:
        """For `explore`: stricter requirements, by a label. A design that meets one of them is tried against these."""
        rules, drive = self.gears, self.drive
        least = min(rules.min_helix_angle_deg, rules.max_helix_angle_deg)
        low_helix = replace(rules, max_helix_angle_deg=least + (rules.max_helix_angle_deg - least) // 3)
        stronger = replace(drive, torque_nm=1.25 * drive.nominal_torque_nm, power_kw=None)
        return {
            "": self,
            "narrow faces": replace(self, gears=replace(rules, max_width_ratio=0.6 * rules.max_width_ratio)),
            "low helix": replace(self, gears=low_helix),
            "25 % reserve": replace(self, drive=stronger, load_factor=1.25 * self.load_factor),
        }
