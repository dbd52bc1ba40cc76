"""Choose all that is on one shaft, from its ends inwards, for the least diameters that the last round has found."""

from dataclasses import replace

from sizing.arrangement.case_seat import ring_gear_of
from sizing.arrangement.segments import OIL_HOLE_MM
from sizing.assessment.differential import differential_duty, window_bending
from sizing.assessment.joints import joint_duty
from sizing.assessment.wheels import wheel_duty
from sizing.base.arrays import round_down, round_up
from sizing.differential.gearset import Gearset
from sizing.joints.circlip import circlip_sizes
from sizing.joints.lock_nut import lock_nuts
from sizing.library.catalogue import BearingData
from sizing.library.fittings import seal_seat_above, seal_seat_from
from sizing.library.materials import Material
from sizing.model.choices import choices_of, with_choices
from sizing.model.design import COLLAR, JOINT_TYPES, Bearing, Differential, End, Gear, Shaft, Synchronizer
from sizing.search.differential import DifferentialSearch, case_steel
from sizing.search.ends import hollow_ends, solid_end
from sizing.search.fitting import FREE_ROUNDS, Fitting
from sizing.search.mounting import Mounting, widest_opening
from sizing.search.pins import dressed_pin
from sizing.search.retainers import least_bore_beside, with_retainers
from sizing.search.shaft_bearings import bearings_for
from sizing.search.wheels import with_body

_LEAST_OVER_BORE = 1.6  # the diameter that a hollow shaft starts from, which leaves a wall under keyways and grooves
_OIL_BORE_SHARE = 0.3  # of the thinnest bearing seat, which then loses under 1 % of its section modulus
_CASE_HUB_MM = 8  # by which the bearings of a differential are larger than its stubs
_PILOT_STEP_MM = 4  # by which the pilot of its ring gear is larger than their shoulders


def dress(fitting: Fitting, bare: Shaft) -> bool:
    """Choose all that is on a shaft. True if that changed whether a gear is cut on it, or its nuts."""
    if bare in fitting.skeleton.pins:
        _dress_pin(fitting, bare)
        return False
    gears, pins = fitting.design.on(bare, Gear), fitting.requirements.pins(bare.name)
    before = fitting.design.get(Shaft, bare.name)
    cut = [gear for gear in gears if gear.joint == "cut"]
    named = fitting.requirements.earlier(bare.name).get("material", fitting.requirements.shafts.material)
    plain = fitting.requirements.library.material(named)
    ring = next((gear for gear in gears if gear.joint == "bolted"), None)
    if ring and "material" not in fitting.requirements.earlier(bare.name):
        plain = case_steel(fitting.design)
    steel = fitting.design.material_of(cut[0]) if cut else plain
    passes_over = _ends(fitting, bare, steel)
    if ring:
        ring = _with_ring_body(fitting, ring)
        search, differential = _differential(fitting, ring, steel)
        passes_over = dict.fromkeys((-1, 1), Gearset(differential).stub_diameter + _CASE_HUB_MM)

    keep_cut = fitting.round > FREE_ROUNDS or fitting.dressing > 1
    mounting = Mounting(
        fitting.design,
        fitting.arrangement,
        fitting.train,
        fitting.flows,
        fitting.floors,
        steel,
        1.01 * fitting.inertia,
        keep_cut,
    )
    sides = {side: _runs(fitting, bare, side) for side in (-1, 1)}
    for side, runs in sides.items():
        if runs[0]:  # overhung, and held by a circlip or a nut on the shaft outside it
            stub = min((size for size in circlip_sizes() if size >= passes_over[side]), default=passes_over[side])
            stub = max(stub, lock_nuts()[0].thread) if fitting.requirements.joints.clamped_gears else stub
            passes_over[side] = mounting.mount(runs[0], stub, under_bearing=len(runs) > 1)
    shaft, bearings = bearings_for(fitting, bare, passes_over)
    data = [fitting.design.data_of(bearing) for bearing in bearings]
    for side, runs in sides.items():
        own = [d for b, d in zip(bearings, data, strict=True) if bare.side_of(b.name) == side][::-side]
        for number, (run, bearing) in enumerate(zip(runs[1:], own, strict=True), 1):
            inside = mounting.mount(run, bearing.bore_mm, under_bearing=number < len(own))
            fitting.behind[bare.name] = inside if number < len(own) else fitting.behind.get(bare.name, 0.0)
    fitting.roots |= mounting.roots

    has_cut = any(isinstance(element, Gear) and element.joint == "cut" for element in mounting.chosen.values())
    body = round_up(max(fitting.floors.get(bare.name, 0), min(bearing.shoulder for bearing in data)))
    if ring:
        thickest = max(pins.get("body_diameter_mm", body), *(bearing.shoulder for bearing in data))
        pilot = max(fitting.floors.get(ring.name, 0), thickest + _PILOT_STEP_MM)
        fitting.design = fitting.design.with_elements(search.with_pilot(differential, pilot))
    settled = {key: value for key, value in pins.items() if fitting.round >= FREE_ROUNDS or "step_" not in key}
    shaft = with_choices(replace(shaft, body_diameter_mm=body, oil_bore_mm=_oil_bore(fitting, bare, data)), settled)
    shaft = replace(shaft, material=None if has_cut else plain.name)
    nuts = fitting.nuts.setdefault(bare.name, set())
    shaft = with_retainers(fitting.requirements, shaft, mounting.chosen.values(), nuts)
    nuts |= {side for side in (-1, 1) if fitting.round > FREE_ROUNDS and shaft.has_nut(side)}
    old = frozenset(f"{gear.name}_{kind}" for gear in gears for kind in JOINT_TYPES) - mounting.chosen.keys()
    fitting.design = fitting.design.with_elements(shaft, *bearings, *mounting.chosen.values(), without=old)
    return has_cut != bool(cut) or any(shaft.has_nut(side) != before.has_nut(side) for side in (-1, 1))


def _dress_pin(fitting: Fitting, bare: Shaft) -> None:
    placed = fitting.train.gears[fitting.skeleton.carried_by(bare)[0]]
    room = widest_opening(placed)
    pin, gear, cages = dressed_pin(fitting.skeleton, fitting.arrangement, fitting.flows, bare.name, room)
    opening = fitting.design.data_of(cages).outside_mm
    if opening > room:
        fitting.roots[gear.name] = 1.01 * (placed.root_diameter + opening - room)
    elif fitting.arrangement:
        seat = replace(fitting.arrangement.seats[gear.name], opening=opening, length=gear.length)
        duty = wheel_duty(fitting.design, fitting.train, fitting.flows, gear)
        gear = with_body(gear, placed, seat, duty, fitting.requirements.earlier(gear.name))
    fitting.design = fitting.design.with_elements(pin, gear, cages)


def _ends(fitting: Fitting, bare: Shaft, steel: Material) -> dict[int, float]:
    """Choose them. Returns, for each side, the least bore that slides over what is there."""
    least = _LEAST_OVER_BORE * fitting.requirements.pins(bare.name).get("bore_mm", 0)
    ends, shaft, hollow = (
        fitting.skeleton.on(bare, End),
        fitting.design.get(Shaft, bare.name),
        fitting.requirements.hollow_end,
    )
    diameters = {}
    if hollow in bare.stack:
        chosen = hollow_ends(ends, fitting.floors, joint_duty(fitting.design, fitting.flows, hollow, steel, None))
        diameters = {end.name: end.diameter_mm or 0.0 for end in chosen if isinstance(end, End)}
    else:
        chosen = []
        for end in ends:
            duty = joint_duty(fitting.design, fitting.flows, end.name, steel, None)
            elements, diameters[end.name] = solid_end(end, max(fitting.floors.get(end.name, 0), least), duty)
            chosen += elements
    fitting.design = fitting.design.with_elements(*chosen)
    if fitting.design.housing:
        seal_seat = seal_seat_from if hollow in bare.stack or bare.name in fitting.slim else seal_seat_above
        diameters = {name: seal_seat(diameter) for name, diameter in diameters.items()}
    sides = {bare.side_of(name): diameter for name, diameter in diameters.items()}
    return {-1: least, 1: least} | {
        side: least_bore_beside(diameter, shaft.has_nut(side)) for side, diameter in sides.items()
    }


def _oil_bore(fitting: Fitting, shaft: Shaft, bearings: list[BearingData]) -> float | None:
    """Of a shaft with loose gears. In an update it stays, or stays away, as long as it leaves enough wall."""
    if not fitting.skeleton.on(shaft, Synchronizer):
        return None
    thinnest, earlier = min(data.bore_mm for data in bearings), fitting.requirements.kept.get(shaft.name)
    if earlier is not None and earlier.get("oil_bore_mm", 0) <= 2 * _OIL_BORE_SHARE * thinnest:
        return earlier.get("oil_bore_mm")
    return max(round_down(_OIL_BORE_SHARE * thinnest), 2 * OIL_HOLE_MM)


def _with_ring_body(fitting: Fitting, ring: Gear) -> Gear:
    """On the flange of the last round. After the free rounds it keeps a web that still serves."""
    if fitting.arrangement is None:
        earlier = fitting.requirements.earlier(ring.name)
        ring = replace(ring, web_mm=earlier.get("web_mm"), rim_mm=earlier.get("rim_mm"))
    else:
        earlier = dict(choices_of(ring)) if fitting.round > FREE_ROUNDS else fitting.requirements.earlier(ring.name)
        duty, seat = (
            wheel_duty(fitting.design, fitting.train, fitting.flows, ring),
            fitting.arrangement.seats[ring.name],
        )
        ring = with_body(fitting.skeleton.get(Gear, ring.name), fitting.train.gears[ring.name], seat, duty, earlier)
    fitting.design = fitting.design.with_elements(ring)
    return ring


def _differential(fitting: Fitting, ring: Gear, steel: Material) -> tuple[DifferentialSearch, Differential]:
    """All of it but the pilot, which depends on the bearings. After the free rounds it keeps what still passes."""
    blank, seen, bending = (
        fitting.skeleton.differential,
        fitting.seen.get(fitting.design.shaft_of[ring.name]),
        (0.0, 0.0),
    )
    assert blank
    earlier, pins = fitting.requirements.earlier(blank.name), fitting.requirements.pins(blank.name)
    if seen and fitting.arrangement:
        bending = window_bending(fitting.arrangement, ring.name, seen.rating)
        earlier = dict(choices_of(fitting.design.differential)) if fitting.round > FREE_ROUNDS else earlier
    duty = differential_duty(fitting.design, fitting.flows, ring.name, fitting.train.gears[ring.name], steel)
    search = DifferentialSearch(fitting.design, duty, ring_gear_of(fitting.train, ring), bending, earlier, pins)
    differential, lack = search.best(blank)
    if lack:
        fitting.roots[ring.name] = search.ring.root_diameter + lack + 1
    return search, differential


def _runs(fitting: Fitting, shaft: Shaft, side: int) -> list[list[Gear | Synchronizer]]:
    """What goes on from one side, from the outside inwards. A bearing stands between each run and the next."""
    runs: list[list[Gear | Synchronizer]] = [[]]
    for name in shaft.stack[::-side][: shaft.stack[::-side].index(COLLAR)]:
        if isinstance(item := fitting.skeleton.by_name[name], Bearing):
            runs.append([])
        elif isinstance(item, Gear | Synchronizer):
            runs[-1].append(item)
    return runs
