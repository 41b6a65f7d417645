"""Shows the page that the address names, and draws whatever charts and slots are on it."""

from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State
from dash.exceptions import PreventUpdate

from callbacks.presenting import presented
from callbacks.slots import SLOTS
from callbacks.workspace import Presenting
from fertility.charts.catalogue import CHARTS, CHARTS_BY_PAGE
from fertility.charts.data import chart_grid
from fertility.charts.description import ChecksChart
from fertility.charts.payload import chart_payload
from fertility.charts.scene import Scene, View
from fertility.results.computed import compute
from fertility.results.limits import check_dashboard_limits
from fertility.study.model import Study
from fertility.study.problems import validated
from layouts import ids, results
from layouts.controls import Component
from layouts.header import navigation
from layouts.pages import PAGES, page_at

Json = dict[str, Any]


def register(app: Dash) -> None:
    app.callback(Output(ids.PAGE, "children"), Output(ids.NAVIGATION, "children"), Input(ids.LOCATION, "pathname"))(
        _show_page
    )
    app.callback(
        Output(ids.DRAWING, "data"),
        Input(ids.SCENE, "data"),
        Input(ids.NAVIGATION, "children"),  # changes with the page, and is far smaller
        State(ids.LOCATION, "pathname"),
        State(ids.AXES, "data"),
        State(ids.slot(ALL), "id"),
        running=[(Output(ids.BUSY, "className"), "busy working", "busy")],
    )(_draw)
    app.clientside_callback(ClientsideFunction("charts", "draw"), Input(ids.DRAWING, "data"))


def scene_from(stored: Json) -> Scene:
    study = validated(Study, stored.get("study"))
    check_dashboard_limits(study)
    return Scene(compute(study), validated(View, stored.get("view", {})))


def _show_page(path: str | None) -> tuple[list[Component], list[Component]]:
    return PAGES[page_at(path)].layout(), navigation(page_at(path))


def _draw(stored: Json | None, _: Any, path: str | None, axes: Json | None, slot_ids: list[ids.Id]) -> Json:
    """Answers can arrive out of order, so each names what it shows, and the browser drops any that is out of date."""
    if not stored:
        raise PreventUpdate
    scene = scene_from(stored)
    held = (axes or {}) if stored["sliding"] else {}
    if stored["presenting"]:
        charts, slots = {"presented": presented(scene, Presenting(**stored["presenting"]), held)}, {}
    else:
        charts = {name: _card(scene, name, held) for name in CHARTS_BY_PAGE.get(page_at(path), ())}
        slots = {each["slot"]: SLOTS[each["slot"]](scene) for each in slot_ids}
    ranges = {f"{name}: {chart['unit']}": chart["value_range"] for name, chart in charts.items() if chart}
    return {"applied": stored["applied"], "path": path, "charts": charts, "slots": slots, "axes": ranges}


def _card(scene: Scene, name: str, held: Json) -> Json:
    """Empty for a chart that has nothing to say, which hides its card."""
    chart = CHARTS[name](scene)
    if chart is None:
        return {}
    return chart_payload(chart, results.CARD_FRAME, held.get(f"{name}: {chart.unit}")) | {
        "unit": chart.unit,
        "every_check": isinstance(chart, ChecksChart) and chart_grid(chart)._asdict(),
        "as_difference": name in scene.view.as_difference,
        "as_table": name in scene.view.as_table and chart_grid(chart)._asdict(),
    }
