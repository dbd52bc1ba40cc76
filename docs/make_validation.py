"""Print the first two tables of docs/validation.md: python docs/make_validation.py"""

import tomllib
from pathlib import Path

import numpy as np

import gearbridge
from sizing.calculators import ElementFile

MOST_ROWS = 4  # of one example: its last figures, which rest on the others

print("| Source | Figure | Published | Ours | Difference |\n|---|---|---|---|---|")
for path in sorted((Path(__file__).parent.parent / "tests" / "data" / "published").glob("*.toml")):
    case = tomllib.loads(path.read_text(encoding="utf-8"))
    results, source = gearbridge.rate(case["input"]).results, case["source"]
    safeties = [key for key in case["expected"] if key.startswith("S_")]
    for key in dict.fromkeys([*list(case["expected"])[-MOST_ROWS:], *safeties]):
        printed, ours = np.ravel(case["expected"][key])[0], np.ravel(results[key])[0]
        difference = round(100 * (ours / printed - 1), 2)
        signed = f"{difference:+.2f}" if difference else "0.00"
        print(f"| {source} | {key} | {printed:g} | {float(f'{ours:.5g}'):g} | {signed} % |")
        source = ""

print("\n| Gear | ISO 6336-3, MPa for 1 kN | Finite elements | Difference |\n|---|---|---|---|")
for teeth, module in ((20, 3), (20, 4), (25, 4), (15, 6)):
    gear = {"kind": "pulsator", "teeth": teeth, "module_mm": module, "face_width_mm": 10 * module}
    results = ElementFile(gear).rate_with_fem()[0].results
    (iso,), (fem,) = results["iso_root_stress_mpa"], results["fem_root_stress_mpa"]
    print(f"| z {teeth}, m {module} | {iso:.2f} | {fem:.2f} | {100 * (fem / iso - 1):+.1f} % |")
