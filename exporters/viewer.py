"""Send a gearbox to the OCP CAD Viewer."""

import io
import math
from collections.abc import Sequence
from contextlib import redirect_stdout
from typing import Any

import numpy as np

from exporters.failing import failing_parts
from exporters.viewer_link import check_model_arrived, check_page_is_still_open, settings_at, viewer_port, without_proxy
from sizing.arrangement.engaging import loose_gears_of
from sizing.assessment.flow import Flow, gear_torque
from sizing.assessment.result import Result
from sizing.base.progress import Progress
from sizing.housing.parts import AnyPart

_RED, _GREY = (1.0, 0.0, 0.0), (0.55, 0.57, 0.6)
_REDDISH_KINDS = ("sleeve", "key")
_DEVIATION, _TURN = 0.1, 0.4  # the viewer's usual share of a part's size, in per cent, and radians between facets
_INPUT_TURN_S = 2.0
_MOST_INPUT_TURNS = 60


def turning(result: Result, flow: Flow) -> dict[str, float]:
    """For the path of each thing that turns, its turns against its parent for one turn of the input."""
    design, unit = result.design, result.design.requirements.drive.speed_rpm
    paths = {shaft: f"/gearbox/{shaft}_assembly" for shaft in result.arrangement.stacks}
    loose = ((gear, design.shaft_of[gear]) for gear in flow.speeds if design.is_loose(gear))
    slipping = {f"{paths[shaft]}/{gear}": (flow.speeds[gear] - flow.speeds[shaft]) / unit for gear, shaft in loose}
    return {path: flow.speeds[shaft] / unit for shaft, path in paths.items()} | slipping


def _paint(assembly: Any, parts: Sequence[AnyPart], failing: set[str]) -> None:
    """While parts fail, they alone are red."""
    from cadquery import Color

    reddish = {part.name for part in parts if part.kind in _REDDISH_KINDS} if failing else set()
    for name, node in assembly.traverse():
        if name in failing | reddish and node.color:
            node.color = Color(*(_RED if name in failing else _GREY), node.color.toTuple()[3])


class Viewer:
    """It remembers what it has shown, so that only the parts whose shape has changed are built again."""

    def __init__(self, port: int | None = None, animate: bool = False, engage: str | None = None) -> None:
        self.port, self.animate, self.engage = viewer_port(port), animate, engage
        self.shown: set[object] = set()

    def show(self, result: Result, progress: Progress) -> list[str]:
        """Returns the names of the parts that were built."""
        import cad

        cad.load("cadquery")
        import ocp_vscode

        from cad.assembly import assemble
        from cad.models import model_of
        from cad.shapes import model_shape
        from exporters.viewer_meshes import prepare

        deviation = settings_at(self.port).get("deviation") or _DEVIATION
        check_page_is_still_open(self.port)
        gear = self.engage or (result.flows[0].state.name if self.animate and result.synchronizers else None)
        parts = [*result.in_gear(gear), *result.housing_parts]
        progress("Building the parts")
        models = {part.name: model_of(part)[0] for part in parts}
        for model, name in {model: name for name, model in models.items() if model not in self.shown}.items():
            prepare(model_shape(model, name), deviation, _TURN)
        assembly = assemble(parts, result.arrangement.train.axes, movable=True)
        _paint(assembly, parts, failing_parts(result))
        progress("Sending it to the viewer")
        with without_proxy(), redirect_stdout(io.StringIO()):
            ocp_vscode.set_port(self.port)
            ocp_vscode.ignore_camera_warnings()
            camera = ocp_vscode.Camera.KEEP if self.shown else ocp_vscode.Camera.RESET
            ocp_vscode.show(
                assembly,
                port=self.port,
                reset_camera=camera,
                progress=None,
                deviation=deviation,
                angular_tolerance=_TURN,
            )
            if self.animate:
                locked = loose_gears_of(result.design, gear) if gear else []
                self._animate(
                    result, next(f for f in result.flows if all(gear_torque(result.design, f, g) for g in locked))
                )
        check_model_arrived(self.port)
        before, self.shown = self.shown, set(models.values())
        return [name for name, model in models.items() if model not in before]

    def _animate(self, result: Result, flow: Flow) -> None:
        """For one turn of the slowest shaft. The viewer goes the short way between frames, so they are close."""
        import ocp_vscode

        ratios, animation = turning(result, flow), ocp_vscode.Animation()
        turns = min(1 / min(abs(ratio) for ratio in ratios.values() if abs(ratio) > 1e-9), _MOST_INPUT_TURNS)
        for path, ratio in ratios.items():
            frames = np.linspace(0, turns, 2 + math.ceil(4 * turns * abs(ratio)))
            animation.add_track(path, "rz", (_INPUT_TURN_S * frames).tolist(), (360 * ratio * frames).tolist())
        animation.animate(speed=1)
