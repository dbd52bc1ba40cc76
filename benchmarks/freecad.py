"""Open an exported gearbox in FreeCAD, and compare it with our figures: python benchmarks/freecad.py DIR [FREECADCMD]

FREECADCMD is FreeCAD's console program, if that is not on the path as freecadcmd. DIR must hold design.xlsx.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import gearbridge

IN_FREECAD = """
import json, FreeCAD, Import, Part
document = FreeCAD.newDocument()
Import.insert({step!r}, document.Name, merge=False, useLinkGroup=False)
shapes = [(leaf.Label, Part.getShape(leaf)) for root in document.RootObjects for group in getattr(root, "Group", [])
          for leaf in getattr(group, "Group", [])]
parts = [(name, len(s.Solids), sum(solid.Volume for solid in s.Solids), s.isValid()) for name, s in shapes]
json.dump([".".join(FreeCAD.Version()[:3]), parts], open({answer!r}, "w"))
"""

folder, program = Path(sys.argv[1]).resolve(), sys.argv[2] if len(sys.argv) > 2 else "freecadcmd"
with tempfile.TemporaryDirectory() as scratch:
    script, answer = Path(scratch, "read_step.py"), Path(scratch, "parts.json")
    script.write_text(IN_FREECAD.format(step=str(folder / "assembly.step"), answer=str(answer)), encoding="utf-8")
    done = subprocess.run([program, script], capture_output=True, text=True, check=True, stdin=subprocess.DEVNULL)
    if not answer.exists():
        sys.exit(done.stdout + done.stderr)
    version, theirs = json.loads(answer.read_text(encoding="utf-8"))

groups = gearbridge.build(gearbridge.read_workbook(folder / "design.xlsx")).children
solids = {leaf.name: leaf.obj.Solids() for group in groups for leaf in group.children}
ours = [(name, len(own), sum(solid.Volume() for solid in own), True) for name, own in solids.items()]
for who, parts in ((f"FreeCAD {version}", theirs), ("Gearbridge", ours)):
    _, counts, volumes, _ = zip(*parts, strict=True)
    print(f"{who}: {len(parts)} parts, {sum(counts)} solids, {sum(volumes) / 1000:.2f} cm3")
pairs = list(zip(theirs, ours, strict=True))
valid, named = sum(one[3] for one in theirs), sum(a[0] == b[0] for a, b in pairs)
print(f"In FreeCAD {valid} are valid, and {named} have our names. It names an instance after its product.")
print(f"The volume of a part differs by {max(abs(a[2] / b[2] - 1) for a, b in pairs):.1e} at most.")
