"""How the fitter sets each shaft's bearings, in words and numbers."""

from sizing.arrangement import Arrangement
from sizing.assessment.supports import supports_of
from sizing.housing.casing import Casing
from sizing.housing.covers import FLOAT_MM
from sizing.model.design import Bearing, Shaft

RIBS_PLAY_MM = 0.25  # the least between two cylindrical roller bearings, whose ribs would overheat if they rubbed


def _end_play(least: float, most: float) -> str:
    digits = 2 if round(most, 2) == round(most, 3) and round(least, 2) == round(least, 3) else 3
    if most <= 0:
        return f"{abs(most):.{digits}f} to {-least:.{digits}f} mm of preload"
    if least < 0:
        return f"between {-least:.{digits}f} mm of preload and {most:.{digits}f} mm of end play"
    return f"{least:.{digits}f} to {most:.{digits}f} mm of end play"


def opposed_setting(arrangement: Arrangement, shaft: Shaft) -> str:
    """Empty if its bearings are not opposed."""
    design, setting = arrangement.design, supports_of(arrangement, shaft).setting
    holds = {arrangement.seats[bearing.name].holds for bearing in design.on(shaft, Bearing)}
    if not {"left", "right"} <= holds:
        return ""
    least = float(setting.cold[0]) if setting else RIBS_PLAY_MM
    if shaft.preload_n and not setting:
        return f"a preload of {shaft.preload_n:g} N"
    text = f"{_end_play(least, least + design.requirements.bearings.setting_range_mm)} when cold"
    if setting and setting.spring_n:
        (held,) = (b.name for b in design.on(shaft, Bearing) if arrangement.seats[b.name].holds == "left")
        text += f", with the spring of {setting.spring_n:g} N behind {held} at its stop"
    return text


def setting_of(casing: Casing, shaft: Shaft) -> str:
    bores = [bore for bore in casing.bores if bore.shaft == shaft.name]
    if setting := opposed_setting(casing.arrangement, shaft):
        by = "shimmed" if any(bore.wall in bore.held for bore in bores) else "set at its inner rings"
        return f"opposed pair, {by} to {setting}"
    texts = [f"{bore.name} clamped, with up to 0.05 mm of play" for bore in bores if len(bore.held) == 2]
    spring = f"under a spring of {shaft.preload_n:g} N" if shaft.preload_n else f"by {FLOAT_MM:g} mm"
    return "; ".join([*texts, *(f"{bore.name} floats {spring}" for bore in bores if not bore.held)])
