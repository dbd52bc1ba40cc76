import json
import shutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import patch

import openpyxl
import pytest
from typer.testing import CliRunner

import gearbridge
from gearbridge._cli import app

ROOT = Path(__file__).parent.parent
DATA, EXAMPLES = ROOT / "tests" / "data", ROOT / "examples"
SMALL = """\
kind = "reducer"
name = "Caf\u00e9 mixer"

[housing]
kind = "none"

[drive]
torque_nm = 40.5
speed_rpm = 1450

[layout]
ratio = 3.15
centre_distance_mm = 80

[service]
life_h = 10000
"""


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def slow_but(paths, *quick):
    """As parameters of a test. Those with these stems always run."""
    return [pytest.param(path, marks=() if path.stem in quick else pytest.mark.slow) for path in sorted(paths)]


def cli(*arguments):
    """In this process, which has the kernel loaded, a helper for the solids would only cost its start."""
    with patch("os.cpu_count", return_value=1) if arguments[:1] in (("build",), ("run",)) else nullcontext():
        return CliRunner().invoke(app, list(map(str, arguments)))


def cli_json(*arguments):
    outcome = cli(*arguments, "--json")
    assert outcome.exit_code in (0, 1), outcome.stderr
    return json.loads(outcome.stdout)


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, check=False, **options
    )


def written(folder, text, name="gearbox.toml"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def sized(folder, text):
    return gearbridge.size(gearbridge.load_requirements(written(folder, text)))


def cell_of(workbook, name):
    ((sheet, address),) = workbook.defined_names[name].destinations
    return workbook[sheet][address.replace("$", "")]


def edited(source, target, **values):
    """A copy of a workbook with these parameters changed, as a user would change them."""
    workbook = openpyxl.load_workbook(source)
    for name, value in values.items():
        cell_of(workbook, name).value = value
    workbook.save(target)
    return target


def rate(kind, **keys):
    return gearbridge.rate({"kind": kind, **keys}).results


def leaves(node):
    return (
        {node.name: node} if not node.children else {k: v for child in node.children for k, v in leaves(child).items()}
    )


def outline_manifold(model, place, sag):
    """Much quicker than the kernel's mesh of the solid, against which tests/cad/test_meshes.py holds it."""
    import numpy as np
    from manifold3d import Manifold, Mesh64, OpType

    from cad.meshes import direct_mesh

    meshes = [direct_mesh((piece,), sag).placed(place).welded() for piece in model]
    assert all(mesh.closed for mesh in meshes)
    return Manifold.batch_boolean([Manifold(Mesh64(m.points, m.corners.astype(np.uint64))) for m in meshes], OpType.Add)


def manifold(shape, sag=0.005):
    import numpy as np
    from manifold3d import Manifold, Mesh64

    from cad.meshes import kernel_mesh

    mesh = kernel_mesh(shape.wrapped, sag)
    return Manifold(Mesh64(mesh.points, mesh.corners.astype(np.uint64)))
