"""What the fitter must be told of a housing, for the section drawing and the report."""

from sizing.assessment.result import Result
from sizing.heat.balance import AIRSTREAM_MS, FAN_AIR_MS, FAST_AIRSTREAM_MS


def housing_notes(result: Result) -> list[str]:
    if not result.housing:
        return []
    figures, heat, casing = result.housing.figures, result.housing.heat, result.housing.casing
    air = result.design.requirements.housing.air_temperature_c
    cooling = {
        "natural": "with free air all round",
        "fan": f"with a fan that blows {FAN_AIR_MS:g} m/s over the housing",
        "cooler": f"with an oil cooler that takes {heat.cooler_kw:g} kW",
    }
    stance, base = ("Z upwards", "underside") if casing.sizes.in_vehicle else ("Feet down", "feet")
    if casing.sizes.in_vehicle:
        cooling["fan"] = f"in an airstream of {AIRSTREAM_MS:g} m/s or more, and {FAST_AIRSTREAM_MS:g} at full power"
        cooling["cooler"] += f", {cooling['fan']}"
    screws = {casing.sizes.bolt, casing.shell.trim.ring_bolt, *(port.screw for port in casing.ports)}
    torques = (f"M{screw.d:g} to {screw.tightening_nm:g} N m" for screw in sorted(screws, key=lambda screw: screw.d))
    return [
        f"{stance}, in air of up to {air:g} degC, {cooling[heat.cooling]}.",
        f"Fill with {figures.oil_l:g} l of oil, to {figures.oil_level_mm:g} mm over the {base}.",
        f"Screws of class 8.8, oiled: {', '.join(torques)}. Seal the joint and the covers with a liquid gasket.",
        *(f"{shaft}: {setting}." for shaft, setting in result.housing.settings.items() if setting),
    ]
