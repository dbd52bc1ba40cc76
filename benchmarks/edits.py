"""Make seeded random edits to the workbooks of a sweep, one at a time, and count how `update` follows them.

python benchmarks/edits.py DIR [--edits 300] [--seed 1]
"""

import argparse
import random
import statistics
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import gearbridge
from sizing.model.design import Gear, Mesh, Shaft, choices_and_stacks

Edit = tuple[str, Any]
STEELS = ("20MnCr5", "16MnCr5", "42CrMo4")


def of_a_mesh(design: gearbridge.Design, rng: random.Random) -> Edit:
    mesh = rng.choice([mesh for mesh in design.all(Mesh) if mesh.normal_module_mm])
    gear, modules = design.get(Gear, rng.choice(mesh.gears)), design.requirements.gears.modules
    step = min(range(len(modules)), key=lambda i: abs(modules[i] - mesh.normal_module_mm)) + rng.choice([-1, 1, 1, 2])
    helix = mesh.helix_angle_deg + (rng.randint(2, 6) if mesh.helix_angle_deg <= 20 else -rng.randint(2, 6))
    edits = [
        (f"{mesh.name}_normal_module_mm", modules[min(max(step, 0), len(modules) - 1)]),
        (f"{mesh.name}_helix_angle_deg", helix),
        (f"{gear.name}_teeth", gear.teeth + rng.choice([-2, -1, 1, 2, 3])),
        (f"{gear.name}_face_width_mm", round(gear.face_width_mm * rng.uniform(1.05, 1.3))),
    ]
    if mesh.centre_distance_mm and not design.requirements.layout.centre_distance_mm:
        edits.append((f"{mesh.name}_centre_distance_mm", round(mesh.centre_distance_mm * rng.uniform(1.02, 1.12))))
    return rng.choice(edits)


def of_a_shaft(design: gearbridge.Design, rng: random.Random) -> Edit:
    shaft: Shaft = rng.choice(design.turning_shafts)
    return f"{shaft.name}_body_diameter_mm", shaft.body_diameter_mm + rng.randint(1, 4)


def of_the_requirements(design: gearbridge.Design, rng: random.Random) -> Edit:
    asked = design.requirements
    ratio = "ratio" if asked.kind == "reducer" else "final_drive_ratio"
    edits = [
        ("drive_torque_nm", round(asked.drive.torque_nm * rng.uniform(0.8, 1.25), 1)),
        ("drive_speed_rpm", round(asked.drive.speed_rpm * rng.uniform(0.8, 1.1))),
        ("service_life_h", asked.service.life_h * rng.choice([0.5, 2])),
        (f"layout_{ratio}", float(f"{getattr(asked.layout, ratio) * rng.uniform(0.9, 1.1):.4g}")),
        ("gears_material", rng.choice(STEELS)),
    ]
    return rng.choice(edits)


def outcome(job: tuple[Path, str]) -> tuple[str, str, float]:
    book, rng = job[0], random.Random(job[1])
    design = gearbridge.read_workbook(book)
    name, value = rng.choices([of_a_mesh, of_a_shaft, of_the_requirements], [6, 1, 3])[0](design, rng)
    start, detail = time.process_time(), ""
    try:
        updated = gearbridge.update(design, **{name: value})
        assert gearbridge.check(updated).passed
        assert choices_and_stacks(updated).get(name, value) == value
        ending = "followed"
    except (gearbridge.NoDesignError, gearbridge.InputError) as error:
        ending, detail = "refused, naming the edit" if name in str(error) else "refused", str(error)
    except Exception:
        ending, detail = "crash", traceback.format_exc(limit=-4)
    return ending, f"{book.stem} {name} = {value}; {detail}", time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DIR")
    for name, default in (("edits", 300), ("seed", 1), ("workers", None)):
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    books, rng = sorted(options.folder.glob("*.xlsx")), random.Random(options.seed)
    jobs = [(rng.choice(books), f"{options.seed} {number}") for number in range(options.edits)]
    endings, times = Counter[str](), []
    with ProcessPoolExecutor(options.workers) as pool:
        for ending, detail, seconds in pool.map(outcome, jobs):
            endings[ending] += 1
            times.append(seconds)
            print(f"{ending}; {seconds:.1f} s; {detail}", flush=True)
    print(*(f"{ending}: {count}" for ending, count in sorted(endings.items())), sep="\n")
    print(f"median {statistics.median(times):.1f} s, longest {max(times):.1f} s")
    return int(endings["crash"] > 0)


if __name__ == "__main__":
    sys.exit(main())
