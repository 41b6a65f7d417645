"""Shows the page that the address names, and draws whatever charts and slots are on it."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx
from dash.exceptions import PreventUpdate

from callbacks.slots import SLOTS
from fertility.charts.catalogue import CHARTS
from fertility.charts.figures import draw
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
        Output(ids.graph(ALL), "figure"),
        Output(ids.graph(ALL), "style"),
        Output(ids.slot(ALL), "children"),
        Output(ids.AXES, "data"),
        Input(ids.SCENE, "data"),
        Input(ids.NAVIGATION, "children"),  # changes with the page, and is far smaller
        State(ids.AXES, "data"),
        running=[(Output(ids.BUSY, "className"), "busy working", "busy")],
    )(_draw)


def scene_from(stored: Json) -> Scene:
    study = validated(Study, stored["study"])
    check_dashboard_limits(study)
    return Scene(compute(study), validated(View, stored["view"]))


def _show_page(path: str | None) -> tuple[list[Component], list[Component]]:
    return PAGES[page_at(path)].layout(), navigation(page_at(path))


def _draw(stored: Json | None, _: Any, axes: Json | None) -> tuple[Any, ...]:
    if not stored:
        raise PreventUpdate
    scene = scene_from(stored)
    held = (axes or {}) if stored["sliding"] else {}
    figures, styles, ranges = [], [], {}
    captions: Json = {}
    for output in ctx.outputs_list[0]:
        name = output["id"]["graph"]
        chart = CHARTS[name](scene)
        axis_key = f"{name}: {chart.unit}"
        drawing = draw(chart, results.CARD_FRAME, held.get(axis_key))
        figures.append(drawing.figure)
        styles.append({"minHeight": drawing.least_height})
        captions |= {
            f"head.{name}": results.chart_head(chart),
            f"foot.{name}": results.chart_foot(chart, drawing.legend),
        }
        ranges[axis_key] = drawing.value_range
    slots = [output["id"]["slot"] for output in ctx.outputs_list[2]]
    return figures, styles, [captions[name] if name in captions else SLOTS[name](scene) for name in slots], ranges
