"""report.html: one file that needs no network and no script."""

import base64
from collections import defaultdict
from collections.abc import Iterator, Mapping
from importlib import metadata, resources
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from exporters import provisions
from exporters.gear_data import gear_data
from exporters.report import diagrams, drawings, meshing, nodes
from exporters.report.picture import picture
from exporters.section import section_of
from sizing.arrangement.items import items_of
from sizing.assessment.dynamics import Campbell
from sizing.assessment.result import Result
from sizing.base.checks import Check
from sizing.base.parameters import Param, entries
from sizing.base.text import figure
from sizing.model.design import HOUSING, Bearing, Gear, Key, Mesh, PressFit, Spline, Synchronizer
from sizing.model.requirement_values import requirement_fields


def _side_by_side(records: Mapping[str, list[Any]]) -> dict[str, Any]:
    """A table with a column for each element, from the described fields of its records."""
    rows: dict[str, tuple[Param, dict[str, Any]]] = {}
    for name, of_one in records.items():
        for field, value in (entry for record in of_one for entry in entries(record)):
            if value is not None and not field.param.structural:
                rows.setdefault(field.key, (field.param, {}))[1][name] = value
    return {"names": list(records), "rows": rows}


def _element_tables(result: Result) -> dict[str, list[dict[str, Any]]]:
    design = result.design
    groups: dict[str, dict[str, list[Any]]] = {
        "Bearings": {b.name: [design.data_of(b), result.bearings[b.name]] for b in design.all(Bearing)},
        "Synchronizers": {s.name: [s, result.synchronizers[s.name]] for s in design.all(Synchronizer)},
    }
    for title, element, rating in (
        ("Differential", design.differential, result.differential),
        ("Room for the clutch", design.clutch, result.clutch),
    ):
        groups[title] = {element.name: [element, rating]} if element else {}
    for title, kind in (("Splines", Spline), ("Press fits", PressFit), ("Keys", Key)):
        groups[title] = {
            joint.name: [joint, result.joints[joint.name]] for joint in design.elements if isinstance(joint, kind)
        }
    return {
        title: [_side_by_side(dict(list(group.items())[i : i + 5])) for i in range(0, len(group), 5)]
        for title, group in groups.items()
        if group
    }


def _node_charts(result: Result, shaft: str, index: int, state: Campbell) -> Iterator[Markup]:
    """A shaft's load cases are the peak of each state, and then the highest running load of each."""
    yield from nodes.motion_charts(result.shafts[shaft], index, "at the peak")
    yield from nodes.motion_charts(result.shafts[shaft], len(result.flows) + index, "at the running load, the mean")
    yield from nodes.amplitude_charts(state)


def _shaft(result: Result, name: str) -> dict[str, Any]:
    """Its states, that with the highest stress first."""
    rating, dynamics = result.shafts[name], result.dynamics[name]
    campbell = {state.state: state for state in dynamics.states}
    worst = rating.solution.bending[: len(result.flows)] ** 2 + 0.75 * rating.solution.torque[: len(result.flows)] ** 2
    diameters = [result.arrangement.segments[name][i].stress_diameter ** 6 for i in rating.solution.segment]
    order = (-(worst / diameters).max(axis=1)).argsort(kind="stable")
    states = [
        {
            "name": (state := campbell[result.flows[i].state.name]).state,
            "charts": [
                *diagrams.static_charts(result, name, i),
                *diagrams.campbell_charts(state),
                *diagrams.response_charts(state, rating.deflection_limit),
            ],
            "nodes": list(_node_charts(result, name, i, state)) if i == order[0] or state is dynamics.states[0] else [],
        }
        for i in order
    ]
    table = _side_by_side({name: [rating, dynamics]})
    return {
        "name": name,
        "rating": rating,
        "outline": diagrams.outline_chart(result, name),
        "states": states,
        "table": table,
    }


def _inputs(result: Result) -> list[tuple[str, Param, Any, bool]]:
    """Each requirement, and whether it has its default."""
    requirements, rows = result.design.requirements, []
    for table, field in requirement_fields(type(requirements)):
        value = getattr(getattr(requirements, table) if table else requirements, field.key)
        rows.append((f"[{table}] {field.key}" if table else field.key, field.param, value, value == field.default))
    return rows + [
        (f"[fixed] {name}", Param("Fixed choice"), value, False) for name, value in requirements.fixed.items()
    ]


def opened_picture(result: Result) -> bytes:
    """With the top of the housing off."""
    base = [part for part in result.housing_parts if not part.on_top]
    return picture(result.parts, result.arrangement.train.axes, housing=[*result.forks, *base])


def write_report(result: Result, path: Path) -> None:
    design, by_element = result.design, defaultdict[str, list[Check]](list)
    for check in result.checks:
        by_element[check.element].append(check)
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["figure"] = figure
    page, style = (
        resources.files("exporters").joinpath("data", name).read_text(encoding="utf-8")
        for name in ("report.html", "report.css")
    )
    text = environment.from_string(page).render(
        style=style,
        version=metadata.version("gearbridge"),
        result=result,
        requirements=design.requirements,
        failed=sum(not check.passed for check in result.checks),
        picture=base64.b64encode(opened_picture(result)).decode(),
        housing=_side_by_side({HOUSING: [result.housing.figures]}) if result.housing else None,
        section=drawings.section_svg(result, section_of(result, result.in_gear(None))),
        items=items_of(result.all_parts),
        cut_gears=[(design.shaft_of[gear.name], gear.name) for gear in design.all(Gear) if gear.joint == "cut"],
        mesh_charts={name: list(meshing.mesh_charts(rating)) for name, rating in result.meshes.items()},
        checks=[check for checks in by_element.values() for check in checks],
        meshes=[
            (mesh, drawings.teeth_svg(result, mesh), list(entries(result.meshes[mesh.name])))
            for mesh in design.all(Mesh)
        ],
        gears=[gear_data(result, gear) for gear in design.all(Gear)],
        provided=list(provisions.of_the_whole(result)),
        outside_loads=provisions.outside_loads(result),
        provided_parts=provisions.of_parts(result),
        shafts=[_shaft(result, name) for name in result.shafts],
        elements=_element_tables(result),
        capacity=_side_by_side({"capacity": [result.capacity]}) if result.capacity else None,
        spectrum=list(diagrams.spectrum_charts(design.requirements.loads)) if result.capacity else [],
        matrix=diagrams.rainflow_matrix(design.requirements.loads),
        inputs=_inputs(result),
    )
    path.write_text(text, encoding="utf-8")
