import errno
import json
import re
import shlex

import pytest

import gearbridge
from tests.helpers import EXAMPLES, ROOT, SMALL, cli, cli_json, edited, python, written

OUTPUTS = {
    "design.xlsx",
    "design.json",
    "assembly.step",
    "assembly.stl",
    "parts",
    "gears",
    "report.html",
    "bom.csv",
    "section.dxf",
    "drawings.pdf",
    "design.exp",
    "design.rexs",
}
WITHOUT_CADQUERY = (
    "import sys; sys.modules['cadquery'] = sys.modules['OCP'] = None; from gearbridge._cli import main; main()"
)


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_run_writes_everything_and_prints_only_the_json(tmp_path):
    outcome = python("-m", "gearbridge", "run", written(tmp_path, SMALL), "-o", tmp_path / "out", "--json")
    content = json.loads(outcome.stdout)
    assert (outcome.returncode, content) == (0, json.loads((tmp_path / "out" / "design.json").read_text()))
    assert {path.name for path in (tmp_path / "out").iterdir()} == OUTPUTS
    assert {p.name for p in (tmp_path / "out" / "parts").iterdir()} == {
        f"{part['name']}.{end}" for part in content["parts"] for end in ("step", "stl")
    }
    assert content.keys() >= {
        "format_version",
        "kind",
        "name",
        "passed",
        "mass_kg",
        "gears",
        "meshes",
        "synchronizers",
        "press_fits",
        "checks",
    }
    assert content["shafts"][0]["results"].keys() >= {
        "S_yield",
        "S_fatigue",
        "max_deflection_mm",
        "natural_frequencies_hz",
    }


@pytest.mark.parametrize("kind", ["reducer", "transaxle"])
@pytest.mark.slow
def test_new_starts_the_same_requirements_as_toml_or_as_a_workbook(kind, tmp_path):
    for name in ("x.toml", "x.xlsx"):
        assert cli("new", kind, "-o", tmp_path / name).exit_code == 0
    assert gearbridge.load_requirements(tmp_path / "x.toml") == gearbridge.load_requirements(tmp_path / "x.xlsx")
    assert cli_json("size", tmp_path / "x.xlsx", "-o", tmp_path / "x.xlsx")["passed"]
    assert "exists already" in cli("new", kind, "-o", tmp_path / "x.xlsx").stderr


def test_size_check_and_report_work_where_cadquery_cannot_be_imported(tmp_path):
    book = tmp_path / "x.xlsx"
    for arguments in (
        ("size", written(tmp_path, SMALL), "-o", book),
        ("check", book),
        ("report", book, "-o", tmp_path),
    ):
        assert python("-c", WITHOUT_CADQUERY, *arguments).returncode == 0
    outcome = python("-c", WITHOUT_CADQUERY, "build", book, "-o", tmp_path)
    assert (outcome.returncode, "pip install cadquery" in outcome.stderr, "Traceback" in outcome.stderr) == (
        2,
        True,
        False,
    )


def test_a_failing_design_is_still_built_and_marked(workbook, tmp_path):
    outcome = cli(
        "build", edited(workbook, workbook, stage_1_pinion_face_width_mm=4), "-o", tmp_path / "out", "--format", "step"
    )
    assert outcome.exit_code == 1
    assert b"FAILS ITS CHECKS" in (tmp_path / "out" / "assembly.step").read_bytes()[:300]


def test_files_of_an_earlier_design_are_pointed_out(workbook, tmp_path):
    cli("build", workbook, "-o", tmp_path, "--format", "bom")
    assert (
        "still has bom.csv"
        in cli(
            "build", edited(workbook, workbook, stage_1_wheel_face_width_mm=40), "-o", tmp_path, "--format", "exp"
        ).stderr
    )


@pytest.mark.parametrize(
    ("text", "options", "status", "message"),
    [
        (SMALL.replace("40.5", "-1"), (), 2, "torque_nm"),
        (SMALL.replace("40.5", "4000"), (), 1, "centre_distance_mm: 80 mm is too small"),
        (SMALL.replace("3.15", "400\nstages = 1"), (), 1, "Use 4 [layout] stages"),
        (SMALL, ("--engage", 1), 2, "no synchronizers"),
        (SMALL, ("--format", "stepp"), 2, "Did you mean step"),
    ],
)
def test_earlier_output_survives_a_refusal(workbook, tmp_path, text, options, status, message):
    path = written(tmp_path, text)
    before, outcome = snapshot(tmp_path), cli("run", path, "-o", tmp_path, *options)
    if status == 1:
        (tmp_path / "design_nearest.xlsx").unlink()
    assert (outcome.exit_code, message in outcome.stderr, snapshot(tmp_path)) == (status, True, before)


@pytest.mark.parametrize(
    ("failure", "status"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "No space left on device"), 2)]
)
def test_ctrl_c_or_a_full_disk_in_mid_write_leaves_the_earlier_files_whole(
    workbook, tmp_path, monkeypatch, failure, status
):
    def half_written(path, *_):
        with path.open("wb") as stream:
            stream.write(b"half")
        raise failure

    cli("build", workbook, "-o", tmp_path, "--format", "step,bom")
    edited(workbook, workbook, stage_1_wheel_face_width_mm=40)
    before = snapshot(tmp_path)
    monkeypatch.setattr("pathlib.Path.write_bytes", half_written)
    assert cli("build", workbook, "-o", tmp_path, "--format", "step,bom,stl").exit_code == status
    assert cli("check", workbook, "-o", workbook).exit_code == status
    assert snapshot(tmp_path) == before


@pytest.mark.slow
def test_the_commands_and_the_python_of_the_readme_work(tmp_path, monkeypatch):
    readme = (ROOT / "README.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    (main_job,) = re.findall(r"bin/gearbridge (run .*)", readme)
    for command in (main_job, *re.findall(r"(?m)^gearbridge ([^#\n]*)", readme)):
        if not command.startswith("view"):  # that needs a viewer, and has tests of its own
            assert cli(*(word.replace("examples", str(EXAMPLES)) for word in shlex.split(command))).exit_code == 0, (
                command
            )
    (script,) = re.findall(r"(?s)```python\n(.*?)```", readme)
    assert python("-c", script).returncode == 0
    assert (tmp_path / "out" / "assembly.step").stat().st_size < 50e6


def test_the_reference_page_is_current():
    assert python(ROOT / "docs" / "make_reference.py").stdout == (ROOT / "docs" / "requirements.md").read_text("utf-8")


def test_the_walkthrough_works(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "walkthrough.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    written(tmp_path, re.findall(r"(?s)```toml\n(.*?)```", page)[0], "mixer.toml")
    for command in re.findall(r"(?m)^gearbridge (?!view)(.*)", page):
        outcome = cli(*shlex.split(command))
        assert outcome.exit_code == 0, command
    content = json.loads((tmp_path / "mixer" / "design.json").read_text())
    assert content["gears"][0]["normal_module_mm"] == 1.5
    printed = re.search(r"([\d.]+) kg with its housing and ([\d.]+) kg without", outcome.stdout).groups()
    assert list(map(float, printed)) == pytest.approx([content["total_mass_kg"], content["mass_kg"]], rel=1e-3)
