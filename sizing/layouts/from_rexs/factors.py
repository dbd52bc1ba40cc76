"""The application factor of the gearbox, which acts on its shafts and bearings, and those of its meshes."""

from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.operation import Operation
from sizing.layouts.from_rexs.own import PREFIX, SHAFT_FACTOR
from sizing.model.operation import Service
from sizing.reading.rexs.component import Component


def _factor_of(draft: Draft, stage: Component) -> float | None:
    """The highest of any method for steel gears, in any load case."""
    cases = draft.model.in_cases(stage)
    keys = [(case, key) for case in cases for key in case.attributes if key.startswith("application_factor")]
    factors = {factor for case, key in keys if "vdi" not in key and (factor := case.positive(key))}
    if not factors:
        return None
    factor = max(1.0, *factors)
    if factors != {factor}:
        draft.assume(f"its application factor is {factor:g} throughout: the highest that it has, or 1 if more.", stage)
    return factor


def add_factors(draft: Draft, operation: Operation, has_spectrum: bool) -> float:
    """Gives a mesh its own where that differs from the gearbox's, which is returned.

    The torques of a spectrum include the gearbox's factor. A mesh's own comes on top of them, and so cannot ease them.
    """
    stages = [pair.stage for pair in operation.meshes]
    stated = {stage: factor for stage in stages if (factor := _factor_of(draft, stage))}
    if not stated:
        usual = 1.0 if len(operation.cases) > 1 else Service.application_factor
        draft.assume(f"The application factor is {usual:g}, as no stage has one.")
        return usual
    share = draft.model.all("gear_unit")[0].positive(PREFIX + SHAFT_FACTOR)
    common = max(round((share or 1) * max(stated.values()), 9), 1.0)
    if not share and len(set(stated.values())) > 1:
        draft.assume(f"The highest application factor, {common:g}, holds for all shafts, bearings and joints.")
    for stage in stages:
        own = round(stated.get(stage, common), 9)
        if stage not in stated:
            draft.assume(f"it has no application factor, and gets the gearbox's, {common:g}.", stage)
        elif has_spectrum and own < common:
            draft.drop(f"its application factor of {own:g}. The spectrum gives it the gearbox's, {common:g}.", stage)
        elif has_spectrum and own > common:
            draft.element("mesh", stage)["application_factor"] = own / common
            draft.assume(f"its application factor of {own:g} is {own / common:.4g} on top of the spectrum.", stage)
        elif own != common:
            draft.element("mesh", stage)["application_factor"] = own
    return common
