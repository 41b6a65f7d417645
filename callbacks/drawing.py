"""Shows the page that the address names, and draws whatever charts and slots are on it."""

from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx
from dash.exceptions import PreventUpdate

from callbacks.slots import SLOTS
from fertility.charts.catalogue import CHARTS_BY_PAGE
from fertility.charts.payload import chart_payload
from fertility.charts.scene import Scene, View
from fertility.results.computed import compute
from fertility.study.limits import check_dashboard_limits
from fertility.study.model import Study
from fertility.study.problems import validated
from layouts import ids, results
from layouts.controls import Component
from layouts.pages import PAGES, page_at
from layouts.shell import navigation

Json = dict[str, Any]


def register(app: Dash) -> None:
    app.callback(Output(ids.PAGE, "children"), Output(ids.NAVIGATION, "children"), Input(ids.LOCATION, "pathname"))(
        _show_page
    )
    app.callback(
        Output(ids.CHARTS, "data"),
        Output(ids.slot(ALL), "children"),
        Output(ids.AXES, "data"),
        Input(ids.SCENE, "data"),
        Input(ids.NAVIGATION, "children"),  # changes with the page, and is far smaller
        State(ids.LOCATION, "pathname"),
        State(ids.AXES, "data"),
        running=[(Output(ids.BUSY, "className"), "busy working", "busy")],
    )(_draw)
    app.clientside_callback(ClientsideFunction("charts", "draw"), Input(ids.CHARTS, "data"))


def scene_from(stored: Json) -> Scene:
    study = validated(Study, stored["study"])
    check_dashboard_limits(study)
    return Scene(compute(study), validated(View, stored["view"]))


def _show_page(path: str | None) -> tuple[list[Component], list[Component]]:
    return PAGES[page_at(path)].layout(), navigation(page_at(path))


def _draw(stored: Json | None, _: Any, path: str | None, axes: Json | None) -> tuple[Any, ...]:
    if not stored:
        raise PreventUpdate
    scene = scene_from(stored)
    held = (axes or {}) if stored["sliding"] else {}
    charts, ranges = {}, {}
    for name, describe in CHARTS_BY_PAGE[page_at(path)].items():
        chart = describe(scene)
        if chart is None:
            continue
        axis_key = f"{name}: {chart.unit}"
        charts[name] = chart_payload(chart, results.CARD_FRAME, held.get(axis_key))
        ranges[axis_key] = charts[name]["value_range"]
    return charts, [SLOTS[output["id"]["slot"]](scene) for output in ctx.outputs_list[1]], ranges
