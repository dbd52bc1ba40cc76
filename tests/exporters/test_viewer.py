import math
import os
import re
import signal
import socket
import subprocess
import sys
import time

import pytest

from exporters import viewer_link
from exporters.viewer import turning
from sizing.base.errors import ViewerError
from tests.helpers import cli, edited, python


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture
def viewer(browser, tmp_path):
    """Its port, its page, and an environment in which it leaves nothing in the user's home."""
    port, environment = free_port(), os.environ | {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path)}
    command = [sys.executable, "-m", "ocp_viewer", "--host", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            page = browser.new_page()
            with page.expect_websocket():
                page.goto(f"http://127.0.0.1:{port}/viewer")
            yield port, page, environment
            page.close()
        finally:
            server.terminate()


def test_view_puts_the_parts_in_the_viewers_tree_and_notices_when_the_page_is_closed(viewer, workbook, monkeypatch):
    port, page, environment = viewer
    outcome = python("-m", "gearbridge", "view", workbook, "--port", port, "--animate", env=environment)
    assert outcome.returncode == 0, outcome.stderr
    page.get_by_text("shaft_2_assembly", exact=True).wait_for(timeout=60_000)
    page.locator("input.tcv_expand").click()
    page.get_by_text("stage_1_wheel", exact=True).first.wait_for()
    page.locator(".tcv_cad_animation").wait_for()
    viewer_link.check_page_is_still_open(port)
    page.close()
    monkeypatch.setattr(viewer_link, "_PAGE_ANSWER_S", 0.2)
    with pytest.raises(ViewerError, match="no page that answers"):
        viewer_link.check_page_is_still_open(port)


@pytest.mark.skipif(sys.platform == "win32", reason="it stops the watch with a POSIX signal")
@pytest.mark.slow
def test_watch_survives_a_bad_save_and_builds_only_what_changed(viewer, workbook):
    port, _, environment = viewer
    command = [sys.executable, "-m", "gearbridge", "view", workbook, "--watch", "--port", str(port)]
    with subprocess.Popen(
        command,
        env=environment,
        stderr=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as watch:

        def until(words):
            lines = []
            for line in watch.stderr:
                lines.append(line)
                if words in line:
                    break
            return "".join(lines)

        try:
            until("Watching")
            good = workbook.read_bytes()
            workbook.write_bytes(good[:3000])
            assert "damaged" in until("Waiting")
            (copy := workbook.with_name("copy.xlsx")).write_bytes(good)
            edited(copy, copy, stage_1_pinion_face_width_mm=14).replace(workbook)
            assert re.search("Built [123] of", until("Built"))
            copy.write_bytes(good)
            edited(copy, copy, stage_1_pinion_face_width_mm=4).replace(workbook)
            said = until("Built")
            assert "stage_1_pinion root_safety" in said
            assert "FAIL" in said
            watch.send_signal(signal.SIGINT)
            assert watch.wait(30) == 1
        finally:
            watch.kill()


def test_with_no_viewer_it_says_how_to_start_one(workbook):
    outcome = cli("view", workbook, "--port", free_port())
    assert (outcome.exit_code, "python -m ocp_viewer" in outcome.stderr) == (2, True)


def test_the_shafts_turn_at_their_true_ratios(transaxle):
    turns, ratios = turning(transaxle, transaxle.flows[0]), transaxle.design.ratios
    assert turns["/gearbox/carrier_assembly"] == pytest.approx(1 / math.prod([ratios["gear_1"], ratios["final_drive"]]))
    assert turns["/gearbox/output_shaft_assembly/gear_2_wheel"] == pytest.approx(
        1 / ratios["gear_1"] - 1 / ratios["gear_2"]
    )
