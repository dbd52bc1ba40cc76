import csv

import pytest

import gearbridge
from tests.helpers import SMALL, cli, cli_json, python, written


@pytest.mark.slow
def test_explore_keeps_what_no_other_beats_whatever_the_workers(tmp_path):
    path = written(tmp_path, SMALL.replace("centre_distance_mm = 80", "stages = 1"))
    alone = gearbridge.explore(gearbridge.load_requirements(path))
    assert python("-m", "gearbridge", "explore", path, "-o", tmp_path, "--workers", 2).returncode == 0
    rows = list(csv.DictReader((tmp_path / "explore.csv").read_text().splitlines()))
    assert [gearbridge.read_workbook(tmp_path / row["workbook"]) for row in rows] == [
        one.design for one in alone.designs
    ]
    assert sorted(" ".join(row["best_in"] for row in rows).split()) == [
        "efficiency",
        "least_safety",
        "mass_kg",
        "volume_l",
    ]
    assert len(rows) + sum(alone.rejected.values()) == 4
    for one in alone.designs:
        better = [
            o.mass_kg < one.mass_kg
            and o.volume_l < one.volume_l
            and o.efficiency > one.efficiency
            and o.least_safety > one.least_safety
            for o in alone.designs + alone.beaten
        ]
        assert not any(better)
    assert (tmp_path / "explore.png").stat().st_size


def test_a_family_says_why_a_member_has_no_design(tmp_path):
    content = cli_json(
        "explore",
        written(tmp_path, SMALL),
        "-o",
        tmp_path,
        "--sweep",
        "torque_nm=30,900",
        "--sweep",
        "layout.ratio=2,3",
    )
    assert [row["label"] for row in content["designs"]] == ["torque_nm 30, ratio 2", "torque_nm 30, ratio 3"]
    assert list(content["rejected"].values()) == [2]
    assert not content["passed"]
    assert (
        "Did you mean drive.torque_nm"
        in cli("explore", tmp_path / "gearbox.toml", "-o", tmp_path, "--sweep", "drive.torqe=1").stderr
    )


@pytest.mark.slow
def test_a_local_dask_cluster_serves_a_family(tmp_path):
    distributed = pytest.importorskip("distributed")
    requirements, sweep = gearbridge.load_requirements(written(tmp_path, SMALL)), {"power_kw": [2, 4, 6]}
    with distributed.Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        served = gearbridge.explore(requirements, sweep=sweep, executor=client.get_executor())
    assert [one.design for one in served.designs] == [
        one.design for one in gearbridge.explore(requirements, sweep=sweep).designs
    ]
    assert len(served.designs) == 3
