"""What the shop measures to check the thickness of the teeth (ISO 21771)."""

import math
from dataclasses import dataclass, replace

from sizing.gears.geometry import inverse_involute, involute, transverse_pressure_angle
from sizing.gears.tooth_form import GearForm
from sizing.gears.weakest import thickness_tolerance

_ANVIL_MM = 2.0  # of face that a micrometer needs beyond the two points that it touches


@dataclass(frozen=True)
class Measurement:
    """The upper limits are those of the modelled tooth, which gives the least backlash."""

    span_teeth: int
    span_mm: tuple[float, float]  # the least and the greatest
    span_fits: bool  # whether the face is wide enough to measure it
    ball_mm: float
    over_balls_mm: tuple[float, float]


def span(form: GearForm, teeth: int) -> float:
    """W_k, over this many teeth in the normal plane."""
    alpha_t = transverse_pressure_angle(form.alpha_n, form.beta)
    along_base = math.cos(form.alpha_n) * ((teeth - 0.5) * math.pi + form.teeth * involute(alpha_t))
    return float(form.m_n * (along_base + 2 * form.x * math.sin(form.alpha_n)))


def _ball_angle(form: GearForm, ball: float) -> float:
    """alpha_K, the transverse pressure angle at the centre of a ball that lies in a space."""
    alpha_t = transverse_pressure_angle(form.alpha_n, form.beta)
    lean = (ball / (form.m_n * math.cos(form.alpha_n)) - math.pi / 2 + 2 * form.x * math.tan(form.alpha_n)) / form.teeth
    return float(inverse_involute(max(lean + involute(alpha_t), 1e-6)))


def _base_diameter(form: GearForm) -> float:
    return 2 * form.pitch_radius * math.cos(transverse_pressure_angle(form.alpha_n, form.beta))


def over_balls(form: GearForm, ball: float) -> float:
    """M_dK. With an odd number of teeth the two balls are not quite opposite."""
    centres = _base_diameter(form) / math.cos(_ball_angle(form, ball))
    return centres * math.cos(form.teeth % 2 * math.pi / (2 * form.teeth)) + ball


def over_pins(form: GearForm, pin: float) -> float:
    """M_dR. In helical teeth two pins screw along until they are opposite."""
    return _base_diameter(form) / math.cos(_ball_angle(form, pin)) + pin if form.beta else over_balls(form, pin)


def ball_fits(form: GearForm, ball: float) -> bool:
    """Whether it touches the involute below the tip, and stands out over the teeth for the micrometer."""
    d_b, alpha_K = _base_diameter(form), _ball_angle(form, ball)
    roll = math.tan(alpha_K) - ball * math.cos(math.asin(math.sin(form.beta) * math.cos(form.alpha_n))) / d_b
    return roll > 0 and d_b * math.hypot(1, roll) < 2 * form.tip_radius < d_b / math.cos(alpha_K) + ball


def usual_ball(form: GearForm) -> float:
    """About 1.75 modules, and more with a shift or where that would not stand out."""
    usual = form.m_n * (1.75 + 0.3 * max(form.x, 0))
    sizes = [round(usual + 0.1 * form.m_n * step, 1 if form.m_n >= 1 else 2) for step in range(12)]
    return next((ball for ball in sizes if ball_fits(form, ball)), sizes[0])


def measurement(form: GearForm, face_width: float, backlash: float) -> Measurement:
    """The span touches near mid height. `backlash` is the pair's."""
    r_b, beta_b = _base_diameter(form) / 2, math.asin(math.sin(form.beta) * math.cos(form.alpha_n))
    wanted = 2 * math.sqrt(max((form.tip_radius - form.m_n) ** 2 - r_b**2, 0)) / math.cos(beta_b)
    teeth = max(2, round((wanted - span(form, 0)) / (math.pi * form.m_n * math.cos(form.alpha_n))))
    thinnest = replace(form, x=form.x - thickness_tolerance(backlash) / (2 * form.m_n * math.sin(form.alpha_n)))
    ball, most = usual_ball(thinnest), span(form, teeth)
    fits = face_width >= most * math.sin(beta_b) + _ANVIL_MM
    return Measurement(
        teeth, (span(thinnest, teeth), most), fits, ball, (over_balls(thinnest, ball), over_balls(form, ball))
    )
