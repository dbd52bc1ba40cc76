"""The sizes of the case and of the ring gear on its flange. x counts from the cross pin, towards the ring gear."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sizing.base.arrays import Floats, round_down, round_up
from sizing.base.errors import ChoiceError
from sizing.differential.gearset import PLAY_MM, WASHER_MM, Gearset
from sizing.gears.blank import gear_blank, rim_bore
from sizing.library.fittings import Screw, screw_near
from sizing.model.differential import Differential

RIM_FILLET_MM = 2.0
_END_WALL_MM = 3.0  # behind a side gear's hub
_BESIDE_WINDOW_MM = 2.0  # from a window to the flange


@dataclass(frozen=True)
class RingGear:
    root_diameter: float
    depth: float
    face_width: float
    web_mm: float | None = None  # the two choices of its body
    rim_mm: float | None = None

    @property
    def rim_bore(self) -> float:
        return self.root_diameter - 2 * self.rim_mm if self.rim_mm else float(rim_bore(self.root_diameter, self.depth))


@dataclass(frozen=True)
class Case:
    """A ball on its left, and a barrel up to the flange. The bolts go through the ring gear's web into the flange."""

    gearset: Gearset
    ring: RingGear

    @property
    def choices(self) -> Differential:
        return self.gearset.choices

    @property
    def radius(self) -> float:
        return self.gearset.cavity + self.choices.wall_mm

    @property
    def screw(self) -> Screw:
        return screw_near(self.choices.bolt_mm)

    @cached_property
    def web(self) -> float:
        """The thickness of the ring gear under its bolts, as its rating has it."""
        sizes = self.ring.root_diameter, self.ring.depth, self.ring.face_width, self.choices.pilot_diameter_mm
        return min(self.ring.web_mm or float(gear_blank(*sizes).web), self.ring.face_width)

    @property
    def bolt_length(self) -> float:
        return self.screw.length_through(self.web)

    @property
    def thrust_face(self) -> float:
        """x of that behind a side gear's washer."""
        return self.gearset.back + WASHER_MM

    @property
    def hub_bottom(self) -> float:
        """x of the end of the bore for a side gear's hub."""
        return self.gearset.hub_end + PLAY_MM

    @property
    def ball_end(self) -> float:
        """x where the ball meets the diameter of the pilot."""
        return -math.sqrt(self.radius**2 - self.choices.pilot_diameter_mm**2 / 4)

    @property
    def start(self) -> float:
        return -round_up(max(self.hub_bottom + _END_WALL_MM, 1 - self.ball_end), 0.5)

    @property
    def flange(self) -> tuple[float, float]:
        """x of its two faces. It is as thick as the bolts reach into it."""
        left = max(self.gearset.window[0] / 2 + _BESIDE_WINDOW_MM, round_up(self.thrust_face - self.screw.d / 2))
        return left, left + self.bolt_length - self.web

    @property
    def flange_radius(self) -> float:
        return (self.choices.bolt_circle_mm + self.screw.head) / 2

    @property
    def ring_centre(self) -> float:
        return self.flange[1] + self.web / 2

    @property
    def end(self) -> float:
        """x of the ring gear's right face, or of the bolts' heads if they stand out of it."""
        right = self.ring_centre + max(self.ring.face_width / 2, self.web / 2 + self.screw.head_height)
        return max(right, round_up(self.hub_bottom + _END_WALL_MM, 0.5))

    @cached_property
    def pin_reach(self) -> float:
        """Half the cross pin's length. Its edges stay within the ball."""
        return round_down(math.sqrt(self.radius**2 - self.choices.pin_diameter_mm**2 / 4), 0.5)

    @property
    def pin_seat(self) -> float:
        """The length over which the case bears on each end of the cross pin, on the pin's two driving sides."""
        return self.pin_reach - math.sqrt(self.gearset.cavity**2 - self.choices.pin_diameter_mm**2 / 4)

    @property
    def bolt_circles(self) -> tuple[float, float]:
        """The least, whose threads pass the barrel, and the greatest, whose heads lie within the rim."""
        least = 2 * self.radius + self.screw.d + 2
        return round_up(least), round_down(self.ring.rim_bore - 2 * (RIM_FILLET_MM + PLAY_MM) - self.screw.head)

    @property
    def most_bolts(self) -> int:
        """That leave room for a socket between their heads."""
        return int(math.pi / math.asin(min((self.screw.spot + 1) / self.choices.bolt_circle_mm, 1)))

    def radii_at(self, x: Floats) -> tuple[Floats, Floats]:
        """Inside and outside, between the ends of the windows."""
        ball = np.sqrt(np.maximum(self.gearset.cavity**2 - x**2, 0))
        inside = np.where(abs(x) < self.thrust_face, ball, self.gearset.hub_diameter / 2)
        return inside, np.sqrt(self.radius**2 - np.minimum(x, 0) ** 2)

    def window_at(self, x: Floats) -> Floats:
        """Half the width of a window, whose ends along the pin are round."""
        length, width = self.gearset.window
        return (width - length) / 2 + np.sqrt(np.maximum(length**2 / 4 - x**2, 0))

    def check_fit(self) -> None:
        """Raises ChoiceError where no such case can be made."""
        d, (least, most) = self.choices, self.bolt_circles
        pilot, circle, thread = (f"{d.name}_{key}" for key in ("pilot_diameter_mm", "bolt_circle_mm", "bolt_mm"))
        thinnest = self.gearset.hub_diameter + 8
        thickest = 2 * self.pin_reach - self.screw.d
        if not thinnest <= d.pilot_diameter_mm <= thickest:
            problem = f"it must lie between the side gears' hubs and the case. Use {thinnest:g} to {thickest:g} mm."
            raise ChoiceError(pilot, problem, (f"{d.name}_wall_mm",))
        if least > most:
            problem = (
                f"the rim of {d.gear} leaves no room for the bolts round a case of {2 * self.radius:g} mm. "
                f"Make the gear {least - most:g} mm larger, or use thinner bolts."
            )
            raise ChoiceError(f"{d.gear}_teeth", problem, (thread, f"{d.name}_module_mm", f"{d.name}_wall_mm"))
        if not least <= d.bolt_circle_mm <= most:
            problem = f"the bolts must lie between the case and the rim of {d.gear}. Use {least:g} to {most:g} mm."
            raise ChoiceError(circle, problem, (thread,))
        if d.bolts > self.most_bolts:
            problem = f"their heads leave no room for a socket. Use up to {self.most_bolts}, or thinner ones."
            raise ChoiceError(f"{d.name}_bolts", problem, (thread, circle))
        if self.pin_reach - self.gearset.cavity < 3:
            raise ChoiceError(f"{d.name}_wall_mm", "it leaves the cross pin no seat. Make it thicker.")
