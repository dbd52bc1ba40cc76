"""What is inside the case: bevel gears, washers and the stubs' splines. x counts from the cross pin."""

import math
from dataclasses import dataclass
from functools import cached_property

from sizing.base.arrays import round_down, round_up
from sizing.base.errors import ChoiceError
from sizing.gears.bevel import BevelForm, Point, bevel_forms
from sizing.gears.geometry import ADDENDUM
from sizing.joints.circlip import Circlip, circlip_for, circlip_sizes
from sizing.joints.spline import SplineGeometry, spline_geometry
from sizing.library.fittings import seal_seat_above
from sizing.model.differential import Differential

WASHER_MM = 1.0
PLAY_MM = 0.5  # between two parts that must not touch
_RIM = 0.5  # modules under the roots at the large end, where the back of each gear carries on
_LEAST_WALL = 0.25  # modules between a bore and the roots at the small end


@dataclass(frozen=True)
class Gearset:
    """A pinion's back is spherical. A side gear's is flat, with a hub that runs in the case."""

    choices: Differential

    @cached_property
    def forms(self) -> tuple[BevelForm, ...]:
        """Of a pinion and of a side gear."""
        d = self.choices
        teeth, alpha = (d.pinion_teeth, d.side_gear_teeth), math.radians(d.pressure_angle_deg)
        return bevel_forms(teeth, d.module_mm, alpha, d.face_width_mm, d.profile_shift, addendum=d.addendum or ADDENDUM)

    @cached_property
    def spline(self) -> SplineGeometry:
        return spline_geometry(self.choices.spline_teeth, self.choices.spline_module_mm, 30)

    @cached_property
    def pinion(self) -> list[Point]:
        """Its blank, before its back is rounded."""
        return self.forms[0].blank(self.choices.pin_diameter_mm, _RIM)

    @cached_property
    def side_gear(self) -> list[Point]:
        """Its blank, without the hub."""
        return self.forms[1].blank(self.spline.hub_major_diameter_mm, _RIM)

    @property
    def sphere(self) -> float:
        """The radius of a pinion's back."""
        return math.hypot(*self.pinion[2])

    @cached_property
    def cavity(self) -> float:
        """The radius of the sphere inside the case."""
        return round_up(max(self.sphere + WASHER_MM, *(math.hypot(*p) + PLAY_MM for p in self.side_gear)), 0.1)

    @property
    def front(self) -> float:
        """x of a side gear's inner face."""
        return self.side_gear[0].x

    @property
    def back(self) -> float:
        """x of its thrust face."""
        return self.side_gear[1].x

    @property
    def hub_end(self) -> float:
        return self.back + self.choices.hub_length_mm

    @property
    def hub_diameter(self) -> float:
        return round_up(max(1.25 * self.spline.hub_major_diameter_mm, self.stub_diameter + 4))

    @property
    def relief(self) -> float:
        """The length of the neck behind each spline, into which its cutter runs out."""
        return round_up(2 * self.spline.module, 0.5)

    @property
    def engaged_length(self) -> float:
        return self.hub_end - self.front - self.relief

    @cached_property
    def stub_diameter(self) -> float:
        """Of its journal and its seal's seat. The seal passes the outer spline without touching it."""
        return seal_seat_above(self.spline.shaft_major_diameter_mm + 0.4)

    @cached_property
    def circlip(self) -> Circlip:
        """The largest that goes on the stub's tip, which is thinner than the roots of its spline."""
        parameter, spline = self._parameter("spline_teeth"), self.spline
        size = max((size for size in circlip_sizes() if size < spline.shaft_minor_diameter_mm - 0.2), default=0)
        clip = circlip_for(size or min(circlip_sizes()), parameter)
        if not size or clip.groove_diameter + 2 * clip.height < spline.hub_minor_diameter_mm + 1:
            raise ChoiceError(
                parameter, "DIN 471 has no circlip to hold this stub. Use more teeth of a smaller module."
            )
        return clip

    @property
    def stub_tip(self) -> float:
        """x of a stub's inner end."""
        return self.front - self.circlip.groove_width - max(self.circlip.edge, 1)

    @property
    def window(self) -> tuple[float, float]:
        """Its length, which a pinion passes, and its width along the pin, which a side gear passes."""
        pinion, side_gear = (round_up(2 * (blank[3].r + PLAY_MM)) for blank in (self.pinion, self.side_gear))
        length = max(pinion, round_up(2 * (self.hub_end - self.side_gear[3].x)))
        return length, max(side_gear, length)

    def _parameter(self, key: str) -> str:
        return f"{self.choices.name}_{key}"

    def largest_bore(self, gear: int) -> float:
        """Of a pinion (0) or a side gear (1)."""
        form = self.forms[gear]
        return 2 * (form.at(-form.dedendum, 1 - form.face_width / form.cone_distance).r - _LEAST_WALL * form.module)

    def check_fit(self) -> None:
        """Raises ChoiceError where no such parts can be made or put together."""
        d, named = self.choices, self._parameter
        teeth = named("module_mm"), named("face_width_mm")
        if not d.pinion_teeth <= d.side_gear_teeth <= 2 * d.pinion_teeth:
            problem = (
                f"a side gear has one to two times the teeth of a pinion. Use {d.pinion_teeth} to {2 * d.pinion_teeth}."
            )
            raise ChoiceError(named("side_gear_teeth"), problem, (named("pinion_teeth"),))
        if d.face_width_mm > (most := 0.45 * self.forms[0].cone_distance):
            problem = f"the cones are too short for it. Use up to {round_down(most, 0.5):g} mm."
            raise ChoiceError(teeth[1], problem, teeth[:1])
        for gear, key, bore in (
            (0, "pin_diameter_mm", d.pin_diameter_mm),
            (1, "spline_teeth", self.spline.hub_major_diameter_mm),
        ):
            if bore > (most := self.largest_bore(gear)):
                problem = (
                    f"a bore of {bore:g} mm breaks into the teeth of the {('pinions', 'side gears')[gear]}. Keep it "
                    f"to {round_down(most, 0.1):g} mm, or give the bevel gears a larger module or a narrower face."
                )
                raise ChoiceError(named(key), problem, teeth)
        clip_radius = self.circlip.groove_diameter / 2 + self.circlip.height
        if (
            min(self.pinion[4].x - clip_radius, self.stub_tip - d.pin_diameter_mm / 2) < PLAY_MM
            or self.hub_diameter / 2 + 2 > self.side_gear[2].r
        ):
            problem = "the stubs have no room between the pinions. Use a thinner spline, or a larger bevel module."
            raise ChoiceError(named("spline_teeth"), problem, (*teeth, named("pin_diameter_mm")))
        if d.hub_length_mm > (most := self.front + WASHER_MM):
            problem = f"a side gear with so long a hub cannot be put into the case. Use up to {round_down(most):g} mm."
            raise ChoiceError(named("hub_length_mm"), problem, teeth)
        try:
            for form in self.forms:
                form.virtual.curves()
        except ChoiceError:
            problem = "the bevel teeth are pointed or cut through. Use a shift near 0.15, or more teeth."
            raise ChoiceError(named("profile_shift"), problem, (named("pressure_angle_deg"),)) from None
