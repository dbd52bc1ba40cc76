"""Draw the pictures in images/: python docs/make_pictures.py [reducer] [transaxle] [workbook] [viewer]

It needs the test dependencies, Chromium and, for the workbook, LibreOffice and Poppler.
fem.png is what `gearbridge rate --fem` writes for a pulsator test.
"""

import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import gearbridge
from exporters.report import opened_picture, write_report
from exporters.report.picture import picture

IMAGES, EXAMPLES = Path(__file__).parent / "images", Path(__file__).parent.parent / "examples"
CONVEYOR = "reducers/two_stage_conveyor.toml"
ONE_PAGE_A_SHEET = 'pdf:calc_pdf_Export:{"SinglePageSheets":{"type":"boolean","value":"true"}}'


def rated(example: str) -> gearbridge.Result:
    return gearbridge.check(gearbridge.size(gearbridge.load_requirements(EXAMPLES / example)))


@contextmanager
def browser_page(**options: object) -> Iterator[Page]:
    flags = ["--no-sandbox", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags).new_page(**options)


def draw_reducer(_: Path) -> None:
    reducer = rated(CONVEYOR)
    closed = picture(reducer.parts, reducer.arrangement.train.axes, housing=reducer.housing_parts)
    (IMAGES / "reducer_closed.png").write_bytes(closed)
    (IMAGES / "reducer_open.png").write_bytes(opened_picture(reducer))


def draw_transaxle(scratch: Path) -> None:
    car = rated("cars/petrol.toml")
    (IMAGES / "transaxle.png").write_bytes(opened_picture(car))
    write_report(car, report := scratch / "report.html")
    with browser_page(device_scale_factor=1.5) as page:
        page.goto(report.as_uri())
        page.add_style_tag(content=".item {display: none}")  # its numbers mean nothing without the parts list
        page.locator("svg.section").screenshot(path=IMAGES / "section.png")


def draw_workbook(scratch: Path) -> None:
    """The top of the Gears sheet, which is the third sheet."""
    book = gearbridge.write_workbook(rated(CONVEYOR).design, scratch / "design.xlsx")
    office = ["soffice", f"-env:UserInstallation={(scratch / 'profile').as_uri()}", "--headless"]
    subprocess.run([*office, "--convert-to", ONE_PAGE_A_SHEET, "--outdir", scratch, book], check=True)
    top = ["-f", "3", "-singlefile", "-r", "70", "-H", "524"]
    subprocess.run(["pdftoppm", "-png", *top, book.with_suffix(".pdf"), IMAGES / "workbook"], check=True)


def draw_viewer(_: Path) -> None:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with subprocess.Popen([sys.executable, "-m", "ocp_viewer", "--host", "127.0.0.1", "--port", str(port)]) as server:
        try:
            design = rated(CONVEYOR).design
            while not is_listening(port) and server.poll() is None:
                time.sleep(0.2)
            with browser_page(viewport={"width": 1100, "height": 640}) as page:
                with page.expect_websocket():
                    page.goto(f"http://127.0.0.1:{port}/viewer")
                gearbridge.show(design, port=port)
                page.get_by_text("shaft_2_assembly", exact=True).wait_for(timeout=120_000)
                page.screenshot(path=IMAGES / "viewer.png", timeout=120_000)
        finally:
            server.terminate()


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


PICTURES = {"reducer": draw_reducer, "transaxle": draw_transaxle, "workbook": draw_workbook, "viewer": draw_viewer}
for name in sys.argv[1:] or PICTURES:
    with tempfile.TemporaryDirectory() as folder:
        PICTURES[name](Path(folder))
