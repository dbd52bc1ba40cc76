"""What the two flanks of a gear state: their angle and shifts, their tip chamfer, and their modifications."""

from sizing.layouts.from_rexs.draft import Draft
from sizing.layouts.from_rexs.routes import Pair
from sizing.reading.rexs.component import Component

_GENERATING_SHIFT = "generated_addendum_modification_coefficient"
_CHAMFER = "tooth_tip_chamfer"
_CROWNING = ("helix_crowning_amount_datum_face", "helix_crowning_amount_non_datum_face")


def flanks_of(draft: Draft, gear: Component) -> list[Component]:
    return [flank for side in ("left", "right") for flank in draft.model.related("flank", "gear", gear, side)]


def _stated(components: list[Component], key: str, unit: str = "none") -> list[float]:
    return [value for component in components if (value := component.number(key, unit)) is not None]


def pressure_angle(draft: Draft, gear: Component) -> float | None:
    angles = [angle for angle in _stated([*flanks_of(draft, gear), gear], "normal_pressure_angle", "deg") if angle]
    if angles and max(angles) - min(angles) > 0.001:
        problem = "its flanks have two pressure angles. Gearbridge rates symmetric teeth only: give both the same."
        raise gear.error(problem, "normal_pressure_angle")
    return angles[0] if angles else None


def _mean(values: list[float]) -> float | None:
    return sum(values) / len(values) if values else None


def nominal_shift(draft: Draft, gear: Component, module_mm: float) -> float | None:
    flanks = flanks_of(draft, gear)
    in_mm = (shift / module_mm for shift in _stated(flanks, "addendum_modification", "mm"))
    return _mean(_stated([*flanks, gear], "addendum_modification_coefficient") or list(in_mm))


def generating_shift(draft: Draft, gear: Component) -> float | None:
    """That of each flank's last manufacturing step. Until version 1.2 the flank itself has it."""
    shifts = []
    for flank in flanks_of(draft, gear):
        settings = draft.model.related("manufacturing_step", "workpiece", flank, "manufacturing_settings")
        shifts += _stated([flank, *settings], _GENERATING_SHIFT)[-1:]
    return _mean(shifts) or None


def tip_chamfer(draft: Draft, gear: Component) -> float | None:
    """The greater of the two flanks', in mm. 0 is a sharp tip."""
    stated = (flank for flank in flanks_of(draft, gear) if flank.text(_CHAMFER).lower() != "nan")
    return max((size for size in _stated(list(stated), _CHAMFER, "mm") if size >= 0), default=None)


def _amounts_um(draft: Draft, gear: Component, kind: str, *keys: str) -> list[float]:
    """On each flank, and at each place that a key stands for."""
    modifications = [draft.model.referenced(flank, kind) for flank in flanks_of(draft, gear)] or [[]]
    return [max([0.0, *_stated(of_flank, key, "mum")]) for of_flank in modifications for key in keys]


def modifications_of(draft: Draft, pair: Pair) -> dict[str, float | None]:
    """A mesh has one crowning and one tip relief, so each is the least that any of its flanks has."""
    crownings = [_amounts_um(draft, gear, "helix_crowning", *_CROWNING) for gear in pair.gears]
    reliefs = [amount for gear in pair.gears for amount in _amounts_um(draft, gear, "tip_relief", "tip_relief_depth")]
    if any(min(amounts) != max(amounts) for amounts in crownings):
        draft.assume("a gear's crowning differs between its flanks or its ends, and the least counts.", pair.stage)
    if min(reliefs) != max(reliefs):
        draft.assume("the tip relief differs between its four flanks, and the least counts.", pair.stage)
    return {"crowning_um": sum(map(min, crownings)) or None, "tip_relief_um": min(reliefs) or None}
