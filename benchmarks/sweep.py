"""Size seeded random gearboxes, follow the advice of each refusal, and count how they end.

python benchmarks/sweep.py DIR [--reducers 60] [--special 100] [--transaxles 30] [--seed 1] [--build 20]

DIR gets the requirements of each duty and the workbook of each design, which `edits.py` can then change.
"""

import argparse
import faulthandler
import re
import statistics
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from copy import deepcopy
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

from duties import Case, as_toml, cases

import gearbridge

HANG_S = 300  # the sweep ends with a traceback if one duty takes longer
_ADVISED_VALUE = re.compile(r"\b([a-z_]+) = (\d+(?:\.\d+)?)")
_ADVISED_DISTANCE = re.compile(r"(centre_distance_mm): .*? Use (\d+(?:\.\d+)?) mm")
_TABLE = re.compile(r"\[(\w+)\] (?:[a-z_]+ = [\d.]+(?:, | and ))*$")


@dataclass(frozen=True)
class Outcome:
    ending: str
    detail: str
    seconds: float


def advised(case: Case, refusal: str) -> Case | None:
    """With the values that the refusal names. None if it names none."""
    changed = deepcopy(case)
    for found in (*_ADVISED_DISTANCE.finditer(refusal), *_ADVISED_VALUE.finditer(refusal)):
        table = _TABLE.search(refusal[: found.start()])
        changed.setdefault(table[1] if table else "layout", {})[found[1]] = float(found[2])
    return None if changed == case else changed


def _sized(case: Case, folder: Path) -> str:
    result = gearbridge.check(gearbridge.size(gearbridge.load_requirements(case)))
    assert result.passed, result.weakest()
    gearbridge.write_workbook(result.design, folder / f"{case['name']}.xlsx")
    return f"{result.total_mass_kg:.1f} kg"


def _after_refusal(case: Case, refusal: str, folder: Path) -> str:
    if (changed := advised(case, refusal)) is None:
        return "refused, with no value to use"
    try:
        _sized(changed, folder)
    except gearbridge.NoDesignError:
        return "refused, and its advice too"
    return "refused, and its advice gives a design"


def outcome(case: Case, folder: Path) -> Outcome:
    """The time is that of the processor, until the design or the first refusal."""
    (folder / f"{case['name']}.toml").write_text(as_toml(case), encoding="utf-8")
    start = time.process_time()
    try:
        try:
            return Outcome("design", _sized(case, folder), time.process_time() - start)
        except gearbridge.NoDesignError as refusal:
            seconds = time.process_time() - start
            return Outcome(_after_refusal(case, str(refusal), folder), str(refusal), seconds)
    except Exception:
        return Outcome("crash", traceback.format_exc(limit=-4), time.process_time() - start)


def _watched(case: Case, folder: Path) -> Outcome:
    faulthandler.dump_traceback_later(HANG_S, exit=True)
    try:
        return outcome(case, folder)
    finally:
        faulthandler.cancel_dump_traceback_later()


def _group(case: Case) -> str:
    distance = "given" if "centre_distance_mm" in case["layout"] else "free"
    return f"{case['name'].rpartition('_')[0]}, {distance} centre distance"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DIR")
    for name, default in (("reducers", 60), ("special", 100), ("transaxles", 30), ("seed", 1), ("workers", None)):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--build", type=int, default=0, metavar="N", help="export N of the designs, evenly spread")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    todo = list(cases(options.reducers, options.transaxles, options.seed, options.special))
    groups: dict[str, list[Outcome]] = {}
    with ProcessPoolExecutor(options.workers) as pool:
        for case, one in zip(todo, pool.map(_watched, todo, repeat(options.folder)), strict=True):
            groups.setdefault(_group(case), []).append(one)
            print(f"{case['name']}: {one.ending}; {one.seconds:.1f} s; {one.detail}", flush=True)
    for group, outcomes in sorted(groups.items()):
        times = [one.seconds for one in outcomes]
        print(f"{group}: median {statistics.median(times):.1f} s, longest {max(times):.1f} s")
        for ending, count in sorted(Counter(one.ending for one in outcomes).items()):
            print(f"  {ending}: {count}")
    books = [book for case in todo if (book := options.folder / f"{case['name']}.xlsx").exists()]
    for book in (books[i * len(books) // options.build] for i in range(options.build)):
        gearbridge.export(gearbridge.read_workbook(book), book.with_suffix(""), formats=["step", "stl", "parts"])
    return int(any(one.ending == "crash" for outcomes in groups.values() for one in outcomes))


if __name__ == "__main__":
    sys.exit(main())
