"""Each mesh of a design on both its flanks, with the modifications that its gears are drawn with."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Annotated, Any, Literal

import numpy as np

from sizing.arrangement import Arrangement
from sizing.arrangement.wheel_bodies import blank_of
from sizing.assessment.flanks import Flank, running_conditions, stated_modifications
from sizing.assessment.flow import Flow
from sizing.assessment.hardening import chosen_depth, with_case_depths
from sizing.base.arrays import Floats, both
from sizing.base.checks import Check, checks_of
from sizing.base.errors import ChoiceError
from sizing.base.parameters import Param
from sizing.gears import geometry
from sizing.gears.best_modifications import best_modifications
from sizing.gears.blank import Blank
from sizing.gears.conditions import AsDrawn, Bending, Conditions
from sizing.gears.film import micropitting
from sizing.gears.iso6336.modifications import relief_length, tolerance_of
from sizing.gears.rating import PairRating, load_criteria, overload, rate_pair, shape_criteria
from sizing.gears.weakest import usual_chamfer
from sizing.joints.press_fit import PressFitRating
from sizing.model.design import OIL, Design, Gear, Mesh, Oil

IDLER_Y_M = 0.7  # its teeth bend both ways (ISO 6336-3 Annex B)
AMOUNTS = ("crowning_um", "helix_slope_um", "coast_helix_slope_um", "tip_relief_um")  # the choices of a mesh
_LEAST_BACKLASH = 0.5  # of the usual one, that a press fit must leave
Side = Literal["left", "right"]


@dataclass(frozen=True)
class Drawn:
    """The modifications as the gear table states them. A flank's side is seen along +X, with the tooth upwards."""

    modified_gear: Annotated[str, Param("Gear that has the crowning and the helix slopes")]
    drive_flank: Annotated[Side, Param("Drive flank, seen along +X with the tooth upwards")]
    drawn_crowning_um: Annotated[float, Param("Crowning as drawn", "um", "C_beta")]
    crowning_tolerance_um: Annotated[float, Param("Tolerance of the crowning, either way", "um")]
    drawn_helix_slope_um: Annotated[float, Param("Drive flank, taken off more at the +X end", "um", "C_Hbeta")]
    drawn_coast_helix_slope_um: Annotated[float, Param("Coast flank, taken off more at the +X end", "um", "C_Hbeta")]
    helix_length_mm: Annotated[float, Param("Length of the crowning and the helix slopes", "mm")]
    drawn_tip_relief_um: Annotated[float, Param("Tip relief as drawn", "um", "C_a")]
    tip_relief_tolerance_um: Annotated[float, Param("Tolerance of the tip relief, either way", "um")]
    tip_relief_length_mm: Annotated[float, Param("Length of the tip relief, along the line of action", "mm", "L_Ca")]
    drawn_tip_chamfer_mm: Annotated[tuple[float, float], Param("Tip chamfer as drawn, at most", "mm", "h_K")]
    d_Na_min: Annotated[Floats, Param("Least tip diameter less its chamfers, as rated", "mm", "d_Na")]
    x_E_min: Annotated[Floats, Param("Generating shift of the thinnest tooth, as rated", "", "x_Ei")]
    eps_alpha_min: Annotated[Floats, Param("Least transverse contact ratio, as rated", "", "eps_alpha")]
    fit_growth_um: Annotated[tuple[float, float], Param("Growth of the diameter on its press fit", "um")]
    mounted_backlash_mm: Annotated[float, Param("Normal backlash after that growth", "mm", "j_bn")]

    @property
    def amounts(self) -> dict[str, Any]:
        return {key: getattr(self, f"drawn_{key}") for key in AMOUNTS}


@dataclass(frozen=True)
class MeshRating(PairRating):
    """That of the flank that is nearest to a limit, but with each safety the lesser of the two flanks'."""

    rated_flank: Annotated[Flank, Param("Flank that these results are of")]
    drawn: Drawn
    flanks: dict[Flank, PairRating] = field(repr=False)
    bendings: Mapping[str, Bending] = field(repr=False)

    def checks(self, design: Design, mesh: Mesh) -> list[Check]:
        """The two gears' checks have their names. Those of an idler's second mesh have that mesh's too."""
        members = design.names_in(mesh)
        of_flanks = (checks_of(load_criteria(flank), mesh.name, members) for flank in self.flanks.values())
        under_load = (max(pair, key=lambda check: check.utilisation) for pair in zip(*of_flanks, strict=True))
        return [*checks_of(shape_criteria(self), mesh.name, members), *under_load, *self._drawing_checks(design, mesh)]

    def _drawing_checks(self, design: Design, mesh: Mesh) -> list[Check]:
        """A tip relief beyond the teeth's deflection at the peak only shortens the contact, which ISO 6336 ignores."""
        rules, drawn, g, checks = design.requirements.gears, self.drawn, self.geometry, []
        if drawn.drawn_tip_relief_um:
            most = max(float(flank.all_factors.deflection.max()) for flank in self.flanks.values())
            checks.append(Check(mesh.name, "tip_relief_um", drawn.drawn_tip_relief_um, math.ceil(most), at_most=True))
        if any(drawn.fit_growth_um):
            least = _LEAST_BACKLASH * float(geometry.usual_backlash(g.m_n, g.a)[0])
            checks.append(Check(mesh.name, "mounted_backlash_mm", drawn.mounted_backlash_mm, least))
        any_helix, any_relief = (rule == "as_typed" for rule in (rules.helix_modification, rules.profile_modification))
        allowed = (
            rules.provides_crowning or any_helix,
            rules.provides_slope or any_helix,
            rules.provides_slope or any_helix,
            rules.provides_tip_relief or any_relief,
        )
        for (key, amount), is_allowed in zip(drawn.amounts.items(), allowed, strict=True):
            if amount and not is_allowed:
                checks.append(Check(mesh.name, f"unwanted_{key}", abs(amount), 0, at_most=True))
        return checks

    def micropitting_warning(self, mesh: str, least: float) -> str | None:
        safety = min(flank.micropitting.S_lambda for flank in self.flanks.values())
        return micropitting.warning(mesh, safety, least, self.geometry, float(self.v[0]))


def _modified_gear(design: Design, mesh: Mesh) -> str | None:
    """The smaller one, unless it is in another mesh too, which would then have them as well."""
    others = {gear for other in design.all(Mesh) if other is not mesh for gear in (other.driver, other.driven)}
    own = [design.get(Gear, name) for name in (mesh.driver, mesh.driven) if name not in others]
    return min(own, key=lambda gear: gear.teeth).name if own else None


def _stated_amounts(design: Design, mesh: Mesh, earlier: Mapping[str, MeshRating]) -> dict[str, float | None]:
    """A gear has one tip relief, which its first mesh sets."""
    amounts = {key: getattr(mesh, key) for key in AMOUNTS}
    for other in (design.get(Mesh, name) for name in earlier):
        if shared := {other.driver, other.driven} & {mesh.driver, mesh.driven}:
            amounts["tip_relief_um"] = relief = earlier[other.name].drawn.drawn_tip_relief_um
            if mesh.tip_relief_um not in (None, relief):
                problem = f"{shared.pop()} has the {relief:g} um of {other.name}. Clear this cell."
                raise ChoiceError(f"{mesh.name}_tip_relief_um", problem, (f"{other.name}_tip_relief_um",))
    if _modified_gear(design, mesh) is None:
        for key in AMOUNTS[:3]:
            if amounts[key]:
                raise ChoiceError(f"{mesh.name}_{key}", "both its gears are in other meshes too. Use 0.")
            amounts[key] = 0.0
    return amounts


def _mounted(
    arrangement: Arrangement, mesh: Mesh, fits: Mapping[str, PressFitRating], bendings: Mapping[str, Bending]
) -> dict[Flank, Conditions]:
    """With the real bores and the stress of their fits. An idler's Y_M covers its other reversals too."""
    design, names = arrangement.design, (mesh.driver, mesh.driven)
    driver, driven = (design.material_of(design.get(Gear, name)) for name in names)
    idle = [design.is_idler(name) for name in names]
    hoop = [fits[name].rim_hoop_stress_mpa if name in fits else 0.0 for name in names]
    grade, sump = design.get(Oil, OIL).grade, design.sump
    running = running_conditions(
        design.requirements, mesh.name, design.ratios, (driver, driven), grade, bendings, sump, mesh.application_factor
    )
    return {
        flank: replace(
            conditions,
            reversals=tuple(reversal for reversal in conditions.reversals if not idle[reversal.gear]),
            opening=(arrangement.seats[mesh.driver].opening, arrangement.seats[mesh.driven].opening),
            hoop_stress_mpa=(hoop[0], hoop[1]),
            drawn=_as_drawn(arrangement, mesh),
            Y_M=(IDLER_Y_M if idle[0] else 1.0, IDLER_Y_M if idle[1] else 1.0),
            lubricated=replace(conditions.lubricated, mates=2 if any(idle) else 1),
        )
        for flank, conditions in running.items()
    }


def _as_drawn(arrangement: Arrangement, mesh: Mesh) -> AsDrawn:
    design, placed, seats = arrangement.design, arrangement.train.gears, arrangement.seats
    driver, driven = (design.get(Gear, name) for name in mesh.gears)
    blanks = [blank_of(gear, placed[gear.name], seats[gear.name]) for gear in (driver, driven)]
    return AsDrawn(
        tip_chamfers=(driver.tip_chamfer_mm, driven.tip_chamfer_mm),
        case_depths=(chosen_depth(design, driver), chosen_depth(design, driven)),
        blank=Blank(both([blank.rim_bore for blank in blanks]), both([blank.web for blank in blanks])),
    )


def _drawn(
    design: Design, flows: list[Flow], mesh: Mesh, flanks: dict[Flank, PairRating], growth: tuple[float, float]
) -> Drawn:
    """A driver that turns clockwise, seen along +X, leads with its right flank and meets its mate's right flank."""
    factors, g = flanks["drive"].all_factors, flanks["drive"].geometry
    first = next(flow for flow in flows if mesh.name in flow.torques)
    crowning, relief = factors.face.crowning.item(), factors.tip_relief.item()
    coast = flanks["coast"].all_factors.face.slope.item() if "coast" in flanks else mesh.coast_helix_slope_um or 0.0
    weakest, usual = flanks["drive"].weakest, usual_chamfer(g.m_n).item()
    chamfers = [design.get(Gear, name).tip_chamfer_mm for name in mesh.gears]
    of_driver, of_driven = (usual if chamfer is None else chamfer for chamfer in chamfers)
    return Drawn(
        modified_gear=_modified_gear(design, mesh) or mesh.driver,
        drive_flank="right" if first.state.sign * first.speeds[mesh.driver] > 0 else "left",
        drawn_crowning_um=crowning,
        crowning_tolerance_um=float(tolerance_of(crowning)),
        drawn_helix_slope_um=factors.face.slope.item(),
        drawn_coast_helix_slope_um=coast,
        helix_length_mm=g.b.item(),
        drawn_tip_relief_um=relief,
        tip_relief_tolerance_um=float(tolerance_of(relief)),
        tip_relief_length_mm=round(max(relief_length(g).item(), 0), 2) if relief else 0.0,
        drawn_tip_chamfer_mm=(of_driver, of_driven),
        d_Na_min=weakest.d_a,
        x_E_min=weakest.x_E,
        eps_alpha_min=weakest.eps_alpha,
        fit_growth_um=growth,
        mounted_backlash_mm=(g.j_bn - sum(growth) / 1000 * np.sin(g.alpha_wt) * np.cos(g.beta_b)).item(),
    )


def rate_mesh(
    arrangement: Arrangement,
    flows: list[Flow],
    mesh: Mesh,
    bendings: Mapping[str, Bending],
    fits: Mapping[str, PressFitRating],
    earlier: Mapping[str, MeshRating],
) -> MeshRating:
    """`fits` are those of the gears that are pressed on, and `earlier` the meshes that have been rated so far."""
    design, g = arrangement.design, arrangement.train.meshes[mesh.name]
    amounts, conditions = _stated_amounts(design, mesh, earlier), _mounted(arrangement, mesh, fits, bendings)
    stated = [
        (one, stated_modifications(design.requirements.gears, amounts, flank)) for flank, one in conditions.items()
    ]
    flanks = {
        flank: rate_pair(g, replace(one, modifications=modifications))
        for (flank, one), modifications in zip(conditions.items(), best_modifications(g, stated), strict=True)
    }
    weaker = max(flanks, key=lambda flank: overload(flanks[flank]).item())
    shown = {f.name: getattr(flanks[weaker], f.name) for f in fields(PairRating)}
    for record, keys in (("pitting", ("S_H", "S_H_static")), ("root", ("S_F", "S_F_static"))):
        least = {key: np.min([getattr(getattr(one, record), key) for one in flanks.values()], axis=0) for key in keys}
        shown[record] = replace(shown[record], **least)
    driver, driven = (fits[name].rim_growth_um if name in fits else 0.0 for name in (mesh.driver, mesh.driven))
    drawn = _drawn(design, flows, mesh, flanks, (driver, driven))
    return MeshRating(**shown, rated_flank=weaker, drawn=drawn, flanks=flanks, bendings=bendings)


def as_drawn(design: Design, meshes: Mapping[str, MeshRating]) -> Design:
    """With every flank modification and case depth as a number, so that none follows a later change of the loads."""
    filled, seen = [], set[str]()
    for mesh in design.all(Mesh):
        amounts = meshes[mesh.name].drawn.amounts
        if seen & {mesh.driver, mesh.driven}:
            del amounts["tip_relief_um"]
        filled.append(replace(mesh, **amounts))
        seen |= {mesh.driver, mesh.driven}
    return design.with_elements(*filled, *with_case_depths(design, flanks_of(meshes)))


def flanks_of(meshes: Mapping[str, MeshRating]) -> dict[str, list[PairRating]]:
    return {name: list(rating.flanks.values()) for name, rating in meshes.items()}
