import math
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import gearbridge
from sizing.assessment.log_summary import with_logs
from sizing.reading.logs.log import read_log
from tests.helpers import SMALL, cli, cli_json, sized, written

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
ROWS = [(0.5 * i, 100.5 * value, 1000.5 + i) for i, value in enumerate(ASTM)]


def lines(rows=ROWS, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def log_file(folder, rows, header="time_s,torque_nm,speed_rpm"):
    return written(folder, f"{header}\n{lines(rows)}", "log.csv")


def under(design, path, side=None):
    return gearbridge.check(replace(design, requirements=with_logs(design.requirements, [read_log(path)], side)))


def test_each_stage_has_its_own_share_of_reversals_and_its_roots_suffer(reducer, tmp_path):
    time = np.arange(8000) / 10
    torque = np.where(time % 8 < 4, 1, -1) * reducer.design.requirements.drive.nominal_torque_nm
    reversing = under(reducer.design, log_file(tmp_path, zip(time, torque, 600 + 0 * time, strict=True)))
    steady = under(reducer.design, log_file(tmp_path, zip(time, abs(torque), 600 + 0 * time, strict=True)))
    pulses = 40 / reducer.design.ratios["stage_1"]
    assert reversing.alternating_pct("stage_1") == pytest.approx([100 / 41, 100 / (pulses + 1)], rel=0.01)
    assert (reversing.meshes["stage_2"].root.S_F < 0.8 * steady.meshes["stage_2"].root.S_F).all()


@pytest.mark.parametrize("side", ["input", "output"])
def test_a_constant_log_gives_the_nominal_rating(tmp_path, side):
    design = sized(tmp_path, SMALL + "application_factor = 1")
    step = design.ratios["stage_1"] if side == "output" else 1
    logged = under(design, log_file(tmp_path, [(t, 40.5 * step, 1450 / step) for t in (0, 1, 3, 3.5)]), side)
    nominal = gearbridge.check(design).checks
    assert [c.check for c in logged.checks] == [c.check for c in nominal]
    assert [c.value for c in logged.checks] == pytest.approx([c.value for c in nominal], rel=1e-6)


def test_the_three_answers_are_on_the_limit(small, tmp_path):
    result = under(small, log_file(tmp_path, [(t, 40 + 18 * math.sin(t), 1400) for t in range(200)]))
    capacity, requirements = result.capacity, result.design.requirements

    def failing(**changes):
        checks = gearbridge.check(replace(small, requirements=replace(requirements, **changes))).checks
        return {f"{c.element} {c.check}" for c in checks if not c.passed}

    assert not failing(load_factor=capacity.torque_factor)
    assert capacity.torque_limited_by in failing(load_factor=1.01 * capacity.torque_factor)
    for hours in (capacity.life_h, 1.01 * capacity.life_h):
        service, joints = (
            replace(requirements.service, life_h=hours),
            replace(requirements.joints, start_stop_cycles=10 * hours),
        )
        assert (capacity.life_limited_by in failing(service=service, joints=joints)) == (hours > capacity.life_h)


@pytest.mark.slow
def test_a_design_is_sized_for_a_log_and_its_workbook_holds_the_spectrum(tmp_path):
    log = log_file(tmp_path, [(t / 5, 20 + 70 * math.sin(t / 3), 1200 + t % 200) for t in range(600)])
    content = cli_json("size", written(tmp_path, SMALL), "--loads", log, "-o", tmp_path / "x.xlsx")
    log.unlink()
    assert content["passed"]
    assert {row["type"] for row in content["loads"]} == {"A", "B", "C"}
    assert cli_json("report", tmp_path / "x.xlsx", "-o", tmp_path) == content
    assert 'id="rainflow"' in (tmp_path / "report.html").read_text("utf-8")
    assert "loads" not in cli_json("size", tmp_path / "gearbox.toml", "-o", tmp_path / "x.xlsx") | cli_json(
        "check", tmp_path / "x.xlsx"
    )


def test_a_transaxle_log_has_a_gear_column(transaxle, tmp_path):
    rows = [(i, 200, 2000, gear) for i, gear in enumerate(["1", "2", "3", "3", "4", "5", "N", "R"] * 5)]
    result = under(transaxle.design, log_file(tmp_path, rows, "time,torque (Nm),speed (rpm),gear"))
    assert result.meshes["gear_3"].N_L[0, 0] == pytest.approx(60 * 2000 * 27375 * 10 / 39)
    with pytest.raises(gearbridge.InputError, match="--gear-column"):
        under(transaxle.design, log_file(tmp_path, ROWS))


def test_a_ready_table_stands_for_a_log(small, tmp_path):
    table = under(small, log_file(tmp_path, [(50, 1000, 25), (20, 1400, 75)], "Torque [Nm],Speed [rpm],Time share [%]"))
    assert table.meshes["stage_1"].N_L[0, 0] == pytest.approx(60 * 10_000 * (250 + 1050))


def test_every_log_that_is_given_counts(workbook, tmp_path):
    header, heavy, light = "Torque (Nm),Speed (rpm),Duration (h)\n", "60,1450,1000\n", "10,1450,3000\n"
    files = [written(tmp_path, header + text, f"{i}.csv") for i, text in enumerate((heavy, light))]
    loads = cli_json("check", workbook, "--loads", files[0], "--loads", files[1])["loads"]
    assert [(row["torque_nm"], row["time_pct"]) for row in loads] == [(60, 25), (10, 75)]


def test_two_logs_keep_their_own_swings_and_reversals(small, tmp_path):
    def counts(*logs):
        rows = with_logs(small.requirements, logs).loads
        return [sum(row.cycles_per_h for row in rows if row.type == kind and not row.turns) for kind in "BC"]

    swinging = read_log(log_file(tmp_path, [(t, 40 * (-1) ** t, 1450) for t in range(101)]))
    steady = read_log(log_file(tmp_path, [(t, 20, 1450) for t in range(301)]))
    assert counts(swinging) == pytest.approx([1800, 3600])
    assert counts(steady, swinging) == pytest.approx([450, 900])


def test_a_rated_torque_is_given_in_any_unit(tmp_path):
    log = log_file(tmp_path, [(0, 50, 900), (1, 80, 900)], "t,Torque (%),rpm")
    assert cli_json("spectrum", log, "--rated-torque", "0.2 kNm")["torque_max_nm"] == pytest.approx(160)


KNM = [(t, torque / 1000, n * math.pi / 30) for t, torque, n in ROWS]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Time (s);Torque (Nm);Speed (1/min)\r\n" + lines(separator=";").replace(".", ","), "cp1252"),
        ("Rig 4, run 12\n\nt\tTorque\tSpeed\n[s]\t[kN\u00b7m]\t[rad/s]\n" + lines(KNM, "\t"), "cp1252"),
        ("time_s,torque_knm,speed_rad_s\n" + lines(KNM), "utf-16"),
        ("# made by hand\nTime  ShaftTq  RotSpeed\n(s)  (N-m)  (rpm)\n" + lines(separator="   "), "utf-8-sig"),
        (
            '"Time [ms]","Torque [Nm]","Speed [rpm]",Note\n'
            + lines([(1000 * t, f'"{m}"', n, "ok") for t, m, n in ROWS])
            + ",,,\n\n",
            "utf-8",
        ),
        (
            "Timestamp,Drehmoment Nm,Drehzahl rpm\n"
            + lines([(f"2026-01-05 10:00:{t:04.1f}", m, n) for t, m, n in ROWS]),
            "utf-8",
        ),
    ],
)
def test_a_log_as_it_is_saved_counts_as_the_clean_one(tmp_path, text, encoding):
    (tmp_path / "saved.txt").write_bytes(text.encode(encoding))
    saved, clean = cli_json("spectrum", tmp_path / "saved.txt"), cli_json("spectrum", log_file(tmp_path, ROWS))
    assert (clean["samples"], clean["duration_s"], clean["torque_max_nm"], clean["speed_max_rpm"]) == (
        9,
        4,
        502.5,
        1008.5,
    )
    for key in ("samples", "duration_s", "torque_min_nm", "speed_max_rpm", "rainflow"):
        assert np.array(saved[key]) == pytest.approx(np.array(clean[key]), abs=1e-9)


def test_a_log_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "Notes only"
    sheet = book.create_sheet("Data")
    for row in (["Test 7"], [], ["Time", "Torque", "Speed"], ["s", "Nm", "rpm"], *ROWS):
        sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    assert (
        cli_json("spectrum", tmp_path / "log.xlsx")["rainflow"]
        == cli_json("spectrum", log_file(tmp_path, ROWS))["rainflow"]
    )


def test_bad_rows_and_gaps_are_reported_by_line(tmp_path):
    rows = [(t + 500 * (t > 19), 10, 100) for t in range(40)]
    rows[3], rows[7], rows[9] = (3, "NaN", 100), (7, 10), (9, "1", "5", 100)
    outcome = cli("spectrum", log_file(tmp_path, rows))
    assert "lines 5, 9, 11" in outcome.stderr
    assert "jumps at line 22" in outcome.stderr


@pytest.mark.parametrize(
    ("header", "rows", "message"),
    [
        ("time,GenTq,RotTorq,speed", [(0, 1, 2, 3), (1, 1, 2, 3)], "--torque-column. It may be: GenTq, RotTorq"),
        ("time,torque (kgf),speed", ROWS, "no unit of torque"),
        ("time,torque,speed", ROWS[::-1], "time does not rise"),
        ("time;torque;speed", [("0;1,200;900",), ("1;1,300;900",)], "'1,200' is ambiguous"),
        ("", ROWS, "no row of column names"),
    ],
)
def test_what_is_not_plain_is_asked_for(tmp_path, header, rows, message):
    outcome = cli("spectrum", log_file(tmp_path, rows, header))
    assert (outcome.exit_code, message in outcome.stderr) == (2, True), outcome.stderr


def test_a_log_that_looks_like_the_outputs_is_not_taken_for_the_inputs(workbook, tmp_path):
    assert "--loads-at" in cli("check", workbook, "--loads", log_file(tmp_path, [(0, 100, 400), (1, 120, 410)])).stderr
