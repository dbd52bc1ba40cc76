"""Seeded random requirements, for the sweep and the tests."""

import json
import math
import random
from collections.abc import Iterator
from typing import Any

Case = dict[str, Any]
MOST_OUTPUT_NM = 60_000


def _spread(rng: random.Random, low: float, high: float) -> float:
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def reducer(rng: random.Random) -> Case:
    """One in five has a centre distance, from tight to roomy."""
    torque, ratio = _spread(rng, 5, 2000), _spread(rng, 2, 120)
    while torque * ratio > MOST_OUTPUT_NM:
        torque, ratio = _spread(rng, 5, 2000), _spread(rng, 2, 120)
    layout = {"ratio": ratio, "output_direction": rng.choice(["same", "opposite"])}
    if rng.random() < 0.2:
        layout["centre_distance_mm"] = round(rng.uniform(15, 45) * (torque * ratio) ** (1 / 3))
    pull = round(rng.choice([0, 0, 60, 125]) * math.sqrt(torque * ratio))
    return {
        "kind": "reducer",
        "drive": {"torque_nm": torque, "speed_rpm": rng.randrange(700, 3001, 10)},
        "layout": layout,
        "output_load": {"force_n": [0, pull, 0]},
        "service": {"life_h": rng.choice([5000, 20000, 40000]), "application_factor": rng.choice([1, 1.25, 1.75])},
    }


def special_reducer(rng: random.Random) -> Case:
    """Folded, coaxial, hollow, speeding up or fast. Half do not turn clockwise, and one in four names its joints."""
    case, kind = reducer(rng), rng.choice(["folded", "coaxial", "hollow", "increaser", "fast"])
    drive, layout = case["drive"], case["layout"]
    if kind != "folded" or rng.random() < 0.5:
        layout.pop("centre_distance_mm", None)
    if kind in ("folded", "coaxial"):
        layout["arrangement"] = kind
    elif kind == "hollow":
        layout["output_shaft"] = kind
    elif kind == "increaser":
        drive |= {"torque_nm": round(drive["torque_nm"] * layout["ratio"], 1)}
        drive |= {"speed_rpm": round(2 * drive["speed_rpm"] / layout["ratio"], 1)}
        layout |= {
            "ratio": round(1 / layout["ratio"], 5),
            "arrangement": rng.choice(["row", "row", "folded", "coaxial"]),
        }
        case.pop("output_load")
    else:
        drive |= {"torque_nm": min(drive["torque_nm"], 150), "speed_rpm": rng.randrange(6000, 18_001, 500)}
    if (turn := rng.random()) < 0.5:
        drive["rotation"] = "both" if turn < 0.25 else "anticlockwise"
    if rng.random() < 0.25:
        case["joints"] = {"kind": rng.choice(["spline", "key"])}
    return case


def transaxle(rng: random.Random) -> Case:
    """The steps between the gears get smaller towards the top, as they do in cars. One in five has a distance."""
    count, first, top = rng.randint(4, 7), rng.uniform(3.2, 4.0), rng.uniform(0.65, 0.9)
    ratios = [round(top * (first / top) ** ((1 - gear / (count - 1)) ** 1.4), 3) for gear in range(count)]
    speeds = {
        "speed_rpm": rng.randrange(1800, 4001, 100),
        "min_speed_rpm": 800,
        "max_speed_rpm": rng.randrange(4500, 8001, 250),
    }
    drive = {"torque_nm": rng.randrange(80, 451, 10), **speeds}
    layout = {
        "ratios": ratios,
        "reverse_ratio": round(rng.uniform(3.1, 3.9), 2),
        "final_drive_ratio": round(rng.uniform(3.3, 4.6), 2),
    }
    service = {"life_h": rng.choice([3000, 5000, 10000, 27375])}
    if rng.random() < 0.25:
        drive["rotation"] = "anticlockwise"
    if rng.random() < 0.2:
        layout["centre_distance_mm"] = round(rng.uniform(8, 13) * (drive["torque_nm"] * first) ** (1 / 3))
    return {"kind": "transaxle", "drive": drive, "layout": layout, "service": service}


def cases(reducers: int, transaxles: int, seed: int, special: int = 0) -> Iterator[Case]:
    for make, count in ((reducer, reducers), (special_reducer, special), (transaxle, transaxles)):
        for number in range(count):
            name = f"{make.__name__}_{number}"
            yield {"name": name} | make(random.Random(f"{seed} {name}"))


def as_toml(case: Case) -> str:
    flat = {
        f"{table}.{key}": value for table, keys in case.items() if isinstance(keys, dict) for key, value in keys.items()
    }
    return "".join(
        f"{key} = {json.dumps(value)}\n" for key, value in ({"kind": case["kind"], "name": case["name"]} | flat).items()
    )
