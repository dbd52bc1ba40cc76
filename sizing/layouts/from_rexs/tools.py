"""The tool that cuts a gear's root, as its basic rack. The tool's addendum is the gear's dedendum."""

import math

from sizing.base.arrays import round_down
from sizing.gears.geometry import DEDENDUM, ROOT_RADIUS, full_root_radius
from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.flanks import flanks_of
from sizing.layouts.from_rexs.ranges import range_of
from sizing.model.elements import Gear
from sizing.reading.rexs.component import Component
from sizing.reading.rexs.values import is_zero

_ROUNDING = 0.01  # by which a radius may exceed the full one, as in `basic_rack`
_TOO_HIGH = "so its root safety may be TOO HIGH"


def _root_tools(draft: Draft, gear: Component) -> list[Component]:
    """The first tool of each flank."""
    model, tools = draft.model, []
    for flank in flanks_of(draft, gear):
        steps = model.related("manufacturing_step", "workpiece", flank, "tool")
        tools += (steps or model.referenced(flank, "rack_shaped_tool"))[:1]
    return tools or model.referenced(gear, "rack_shaped_tool")[:1]


def _in_modules(tool: Component, factor_key: str, mm_key: str, m_n: float) -> float | None:
    """It is 0 only where neither attribute says more. A negative size is one that the program did not know."""
    factor, size = tool.positive(factor_key), tool.positive(mm_key, "mm")
    if factor or size:
        return factor or (size or 0.0) / m_n
    return (
        0.0 if any(is_zero(one.value) for key in (factor_key, mm_key) for one in tool.attributes.get(key, ())) else None
    )


def _depth(draft: Draft, gear: Component, stated: float, alpha_n: float) -> float:
    """At most that at which the least radius still fits."""
    low, high = range_of(Gear, "rack_dedendum")
    least_radius = range_of(Gear, "rack_root_radius")[0]
    pointed = (math.pi / 4 - least_radius * (1 - math.sin(alpha_n)) / math.cos(alpha_n)) / math.tan(alpha_n)
    depth = max(min(stated, high, round_down(pointed, 0.001)), low)
    if depth < stated:
        problem = f"its tool's depth of {stated:g} modules, which is too deep for a rack of this pressure angle."
        draft.drop(f"{problem} It is cut {depth:g} deep, {_TOO_HIGH}.", gear)
    elif depth > stated:
        problem = f"its tool's depth of {stated:g} modules. It is cut {depth:g} deep, the least that can be rated"
        draft.drop(f"{problem}, so its root safety and the clearance at its root may be TOO HIGH.", gear)
    return depth


def _radius(draft: Draft, gear: Component, stated: float, full: float) -> float:
    low, high = range_of(Gear, "rack_root_radius")
    if low <= stated <= min(high, full + _ROUNDING):
        return stated
    problem = f"its tool's tip radius of {stated:g} modules"
    if stated < low:
        draft.drop(f"{problem}. It gets {low:g}, the least that can be rated, {_TOO_HIGH}.", gear)
        return low
    radius = max(min(high, round_down(full, 0.001)), low)
    draft.drop(f"{problem}, which is too large for this rack. It gets {radius:g}. CHECK THE TOOL.", gear)
    return radius


def _note_the_form(draft: Draft, gear: Component, tools: list[Component]) -> None:
    amounts = [tool.positive("protuberance_amount", "mm") for tool in tools]
    amounts += [tool.positive("protuberance_amount_factor") for tool in tools]
    amounts += [flank.positive("remaining_protuberance", "mm") for flank in flanks_of(draft, gear)]
    if any(amounts):
        draft.drop(f"the protuberance of its tool. It is rated without that undercut, {_TOO_HIGH}.", gear)
    for tool in (tool for tool in tools if tool.type != "rack_shaped_tool"):
        draft.assume(f"its {tool.type} cuts the root that a rack of the same depth and tip radius does.", gear)


def rack_of(draft: Draft, gear: Component, m_n: float, alpha_n: float) -> tuple[float | None, float | None]:
    """The dedendum and the root radius in modules. Each is None where it is rack A's, as far as that fits."""
    tools = _root_tools(draft, gear)
    _note_the_form(draft, gear, tools)
    depths = {
        _in_modules(t, "addendum_coefficient_reference_profile", "addendum_reference_profile", m_n) for t in tools
    }
    radii = {_in_modules(tool, "tip_radius_factor", "tip_radius", m_n) for tool in tools}
    if len(depths) > 1 or len(radii) > 1:
        draft.assume("its flanks have two tools. The greater depth and the smaller tip radius count.", gear)
    stated_depth = max(filter(None, depths), default=None)
    stated_radius = min((radius for radius in radii if radius is not None), default=None)
    if stated_depth is None and stated_radius is None:
        draft.assume(f"it is cut by rack A of ISO 53 (depth {DEDENDUM:g}, radius {ROOT_RADIUS:g}).", gear)
        return None, None
    if stated_depth is None:
        draft.assume(f"its tool has no depth, and gets {DEDENDUM:g} modules, {_TOO_HIGH}.", gear)
    depth = _depth(draft, gear, stated_depth, alpha_n) if stated_depth else DEDENDUM
    full = float(full_root_radius(alpha_n, depth))
    radius = usual = min(ROOT_RADIUS, full)
    if stated_radius is None:
        draft.assume(f"its tool has no tip radius, and gets {usual:.3g} modules, {_TOO_HIGH}.", gear)
    else:
        radius = _radius(draft, gear, stated_radius, full)
    return None if math.isclose(depth, DEDENDUM) else depth, None if math.isclose(radius, usual) else radius
