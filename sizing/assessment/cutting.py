"""Whether the gears can be made: the run-out of the cutter on each part, and the proportions of a hardened wheel."""

from collections.abc import Iterator

from sizing.arrangement import Arrangement
from sizing.arrangement.gear_shapes import gear_body
from sizing.arrangement.segments import TOUCH_MM, Segment
from sizing.base.checks import Check
from sizing.gears.hobbing import RUN_OUTS
from sizing.model.design import Gear, Mesh


def _reaches(arrangement: Arrangement, gear: str, rule: str) -> Iterator[tuple[Segment, Check]]:
    """For each other step of its shaft. What is slid on is not yet there when it is cut."""
    seat, form = arrangement.seats[gear], arrangement.train.gears[gear].form
    for segment in arrangement.segments[arrangement.design.shaft_of[gear]]:
        height = segment.outside / 2 - form.root_radius
        if not (segment.teeth and segment.teeth.gear == gear):
            apart = max(segment.start - seat.face(1), seat.face(-1) - segment.end, 0.0)
            yield (
                segment,
                Check(gear, "hob_run_out_mm", apart, RUN_OUTS[rule](form.m_n, form.alpha_n, form.beta, height)),
            )


def _cut_gears(arrangement: Arrangement) -> list[str]:
    return [gear.name for gear in arrangement.design.all(Gear) if gear.joint == "cut"]


def _beside_teeth(arrangement: Arrangement, name: str, rule: str) -> Iterator[Check]:
    """For each corner of the gear's own body that stands above its roots, such as those of its dogs."""
    gear, placed, seat = arrangement.design.get(Gear, name), arrangement.train.gears[name], arrangement.seats[name]
    form = placed.form
    corners = gear_body(gear, placed, seat).corners if seat.kind != "cut" else ()
    for before, corner in zip(corners[-1:] + corners[:-1], corners, strict=True):
        radius = max([corner.r, *(end.teeth.form.tip_radius for end in (before, corner) if end.teeth)])
        apart, height = abs(corner.x - seat.centre) - gear.face_width_mm / 2, radius - form.root_radius
        if apart > TOUCH_MM and height > 0:
            yield Check(name, "hob_run_out_mm", apart, RUN_OUTS[rule](form.m_n, form.alpha_n, form.beta, height))


def _rule_for_wheels(arrangement: Arrangement) -> str:
    """A hob may run out into a shaft, but never into dogs."""
    return "clear" if arrangement.design.requirements.shafts.hob_run_out == "clear" else "shaped"


def run_outs_beside(arrangement: Arrangement, gear: str) -> list[Check]:
    """The room that its cutter has and needs on its own body."""
    return list(_beside_teeth(arrangement, gear, _rule_for_wheels(arrangement)))


def hob_checks(arrangement: Arrangement) -> Iterator[Check]:
    """Of the step that the cutter comes nearest to. One that stays under the roots needs no distance."""
    for name in arrangement.train.gears:
        if own := run_outs_beside(arrangement, name):
            yield min(own, key=lambda check: check.value - check.limit)
    rule = arrangement.design.requirements.shafts.hob_run_out
    for gear in _cut_gears(arrangement) if rule != "into_shaft" else ():
        checks = (check for _, check in _reaches(arrangement, gear, rule))
        yield min(checks, key=lambda check: (not check.limit, check.value - check.limit))


def is_shaped(arrangement: Arrangement, gear: str) -> bool:
    """Whether its teeth are to be cut with a pinion cutter, as a hob would cut into another step of its part."""
    if _rule_for_wheels(arrangement) == "shaped" and not all(
        c.passed for c in _beside_teeth(arrangement, gear, "clear")
    ):
        return True
    may_be = arrangement.design.requirements.shafts.hob_run_out == "shaped" and gear in _cut_gears(arrangement)
    return may_be and not all(check.passed for _, check in _reaches(arrangement, gear, "clear"))


def hob_warnings(arrangement: Arrangement) -> Iterator[str]:
    """Where the hob may cut into the shaft, it still must not into teeth or into the seat of a part."""
    design = arrangement.design
    for gear in _cut_gears(arrangement) if design.requirements.shafts.hob_run_out == "into_shaft" else ():
        seats = [seat for seat in arrangement.stacks[design.shaft_of[gear]] if seat.name != gear]
        cut = (segment for segment, check in _reaches(arrangement, gear, "clear") if not check.passed)
        if hit := [seat.name for segment in cut for seat in seats if segment.start < seat.x < segment.end]:
            yield (
                f"A hob of the usual size for {gear} would cut into the shaft at {' and '.join(hit)}. "
                "Shape those teeth with a pinion cutter, or leave more room."
            )


def warping_warnings(arrangement: Arrangement) -> Iterator[str]:
    design, rules = arrangement.design, arrangement.design.requirements.gears
    for gear in (design.get(Gear, name) for name in dict.fromkeys(n for m in design.all(Mesh) for n in m.gears)):
        slenderness = 2 * arrangement.train.gears[gear.name].form.pitch_radius / gear.face_width_mm
        faults = []
        if rules.max_diameter_over_face and slenderness > rules.max_diameter_over_face + 1e-6:
            faults.append(f"a diameter of {slenderness:.3g} face widths (limit {rules.max_diameter_over_face:g})")
        if rules.max_hardened_teeth and gear.teeth > rules.max_hardened_teeth:
            faults.append(f"{gear.teeth} teeth (limit {rules.max_hardened_teeth})")
        if faults and design.material_of(gear).kind.surface == "hardened":
            yield (
                f"{gear.name} has {' and '.join(faults)}, so it may warp in hardening by more than can be ground off. "
                "Have it quenched in a press, or give its stage less of the ratio."
            )
