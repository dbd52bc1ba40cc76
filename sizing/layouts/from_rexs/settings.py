"""What holds for the whole gearbox: its name, its oil, and the quality of its teeth."""

import math
import re

from sizing.bearings.rating import CONTAMINATION_FACTORS, RELIABILITIES, BearingMethod, contamination_factor
from sizing.gears.conditions import Limits
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.links import BEARINGS
from sizing.layouts.from_rexs.operation import Operation
from sizing.layouts.from_rexs.own import rules, stated_own
from sizing.library import oil
from sizing.model.lubrication import Lubrication, Sump
from sizing.reading.rexs.component import Component
from sizing.reading.rexs.content import word

OIL_TYPES = {"mineral_oil": "mineral", "polyalfaolefin": "pao", "non_water_soluble_polyglycol": "polyglycol"}
_OIL_TYPE_KEYS = ("lubricant_type_iso_6336_2019", "lubricant_type_iso_6336_2006")
_VISCOSITY_UNIT = "mm^2 / s"
_FINEST_GRADE = 3
_ROUGHNESS = {
    "flank_roughness_rz_um": "averaged_peak_to_valley_height_flank",
    "root_roughness_rz_um": "averaged_peak_to_valley_height_root",
}


def _lubricant(draft: Draft, operation: Operation) -> Component | None:
    """The thinnest that the stages name; or else the casing, or else the file."""
    model = draft.model
    for owners in ([pair.stage for pair in operation.meshes], model.all("gear_casing", "gear_unit"), []):
        named = [found for owner in owners for found in model.referenced(owner, "lubricant")]
        viscosities = {
            found: viscosity
            for found in (named if owners else model.all("lubricant"))
            if (viscosity := found.positive("viscosity_at_40_degree_celsius", _VISCOSITY_UNIT))
        }
        if viscosities:
            return min(viscosities, key=viscosities.__getitem__)
    return None


def _add_oil(draft: Draft, operation: Operation) -> None:
    lubricant = _lubricant(draft, operation)
    if lubricant is None:
        draft.assume("There is no lubricant, so the oil is a mineral one that suits the speeds.")
        return
    nu_40 = lubricant.required("viscosity_at_40_degree_celsius", _VISCOSITY_UNIT)
    nu_100 = lubricant.positive("viscosity_at_100_degree_celsius", _VISCOSITY_UNIT)
    if nu_40 > oil.HIGHEST:
        draft.assume(f"it is rated as a thinner oil, of ISO VG {oil.HIGHEST}.", lubricant)
        nu_40, nu_100 = oil.HIGHEST, None
    if (kind := next(filter(None, map(lubricant.text, _OIL_TYPE_KEYS)), "")) not in OIL_TYPES:
        draft.assume("it is rated as a mineral oil.", lubricant)
    draft.set(
        "lubrication",
        lubricant,
        oil_viscosity_40c_mm2s=nu_40,
        oil_viscosity_100c_mm2s=nu_100,
        oil_density_15c_kgm3=lubricant.positive("density_at_15_degree_celsius", "kg / m^3"),
        oil_type=OIL_TYPES.get(kind),
    )
    stage = draft.content["lubrication"].get("scuffing_load_stage", Lubrication.scuffing_load_stage)
    draft.assume(f"gears and bearings all run in it, as an oil of FZG scuffing stage {stage}.", lubricant)


def _add_temperature(draft: Draft) -> None:
    casings = [case for casing in draft.model.all("gear_casing") for case in draft.model.in_cases(casing)]
    stated = {value: casing for casing in casings if (value := casing.number("temperature_lubricant", "C"))}
    if not stated:
        draft.assume(f"The oil is at {Sump.temperature_c:g} degC.")
        return
    draft.set("lubrication", stated[max(stated)], temperature_c=max(stated))
    if len(stated) > 1:
        draft.assume(f"The oil is always at its highest temperature, {max(stated):g} degC.")


def _mean_diameter(bearing: Component) -> float:
    """Infinite where it is not stated."""
    return sum(bearing.positive(f"{ring}_diameter", "mm") or math.inf for ring in ("inner", "outer")) / 2


def _add_reliability(draft: Draft) -> None:
    """The lowest of ISO 281's that is no lower than any bearing's."""
    stated = {b: value for b in draft.model.all(*BEARINGS) if (value := b.positive("survival_probability", "%"))}
    if stated:
        strictest = max(stated, key=stated.__getitem__)
        usual = next((value for value in RELIABILITIES if value >= stated[strictest]), max(RELIABILITIES))
        draft.set("bearings", strictest, reliability_pct=usual)
        if any(value != usual for value in stated.values()):
            draft.assume(f"Every bearing life is the one that {usual} % reach.")


def _add_own_rules(draft: Draft, unit: Component) -> None:
    """A range of speeds that the load cases have outgrown is widened."""
    speeds = dict(draft.content["drive"])
    for table, field in rules():
        for value in stated_own(unit, f"{table}_{field.key}").values():
            draft.set(table, unit, **{field.key: value})
    drive = draft.content["drive"]
    for key, wider in (("min_speed_rpm", min), ("max_speed_rpm", max)):
        if isinstance(drive.get(key), int | float):
            drive[key] = wider(drive[key], speeds.get(key, speeds["speed_rpm"]))


def _add_cleanliness(draft: Draft) -> None:
    """The best class of ISO 281 that is no cleaner than any bearing is said to be."""
    key = "contamination_factor_according_to_iso_281_2007"
    stated = {bearing: factor for bearing in draft.model.all(*BEARINGS) if (factor := bearing.positive(key))}
    name: str = BearingMethod.contamination
    if stated:
        name = next(
            name
            for name in CONTAMINATION_FACTORS
            if all(contamination_factor(name, _mean_diameter(bearing)) <= own for bearing, own in stated.items())
        )
        draft.set("bearings", min(stated, key=stated.__getitem__), contamination=name)
    small, large = CONTAMINATION_FACTORS[name]
    draft.assume(f"The bearings' contamination factor is {small:g}, or {large:g} from a mean diameter of 100 mm.")


def _add_quality(draft: Draft, operation: Operation) -> None:
    """The worst of any gear holds for all. A gear that states none has Gearbridge's usual one."""
    gears = [gear for pair in operation.meshes for gear in pair.gears]
    grades = {gear: gear.positive("tolerance_class_according_to_iso_1328_2013") for gear in gears}
    worst = max(gears, key=lambda gear: grades[gear] or Limits.accuracy_grade)
    grade = max(grades[worst] or Limits.accuracy_grade, _FINEST_GRADE)
    draft.set("gears", worst, accuracy_grade=grade)
    if any(own != grade for own in grades.values()):
        draft.assume(f"Every gear has accuracy grade {grade:g} of ISO 1328-1.")
    for name, key in _ROUGHNESS.items():
        stated, usual = {gear: gear.positive(key, "mum") for gear in gears}, getattr(Limits, name)[0]
        roughest = max(gears, key={gear: own or usual for gear, own in stated.items()}.__getitem__)
        roughness = stated[roughest] or usual
        of_pairs = {(stated[pair.driver], stated[pair.driven]) for pair in operation.meshes}
        if len(of_pairs) == 1 and all(pair := of_pairs.pop()):
            draft.set("gears", roughest, **{name: list(pair)})
        else:
            draft.set("gears", roughest, **{name: roughness})
            if any(own != roughness for own in stated.values()):
                draft.assume(f"Every tooth {name.partition('_')[0]} has a roughness Rz of {roughness:g} um.")


def add_settings(draft: Draft, operation: Operation) -> None:
    unit = draft.model.all("gear_unit")[0]
    is_generic = re.fullmatch(r"(?i)(gear.?unit|getriebeeinheit)?\W*\d*\W*", unit.name)
    draft.content["name"] = (word(draft.model.source.name.rpartition(".rexs")[0]) if is_generic else unit.name) or None
    draft.assume("The weight of the parts acts along -Z. Stiffnesses are Gearbridge's own, not the file's.")
    _add_own_rules(draft, unit)
    _add_oil(draft, operation)
    _add_temperature(draft)
    _add_cleanliness(draft)
    _add_reliability(draft)
    _add_quality(draft, operation)
