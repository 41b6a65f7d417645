"""The pages, by the last part of their address."""

from collections.abc import Callable
from typing import NamedTuple

from dash import html

from fertility.charts.catalogue import CHARTS_BY_PAGE
from fertility.results.cautions import ASSUMPTIONS, NOISE
from fertility.study.sections import Stable
from layouts import ids
from layouts.controls import Component, choice_field, select_field, slider_field
from layouts.panel import section_fields
from layouts.results import chart_card


class Page(NamedTuple):
    title: str
    layout: Callable[[], list[Component]]


def view_controls() -> Component:
    styles = (("boys", "Boys per 100 girls"), ("girls", "Girls per 1,000 boys"))
    year = select_field("view.year", "Year", className="inline-field year-field", searchable=True)
    return html.Div([year, choice_field("view.ratio_style", "Show sex ratios as", styles)], className="view-controls")


def _summary(page: str) -> list[Component]:
    waiting = html.H2("Simulating… The first start takes a few seconds.")
    return [
        html.Div(waiting, id=ids.slot(f"headline.{page}"), className="headline", role="status"),
        html.Div(id=ids.slot("cautions")),
        html.Div(id=ids.slot(f"cards.{page}"), className="cards"),
    ]


def _footnote() -> Component:
    return html.P(f"{ASSUMPTIONS} {NOISE}", className="footnote")


def _fertility() -> list[Component]:
    charts = [chart_card(name) for name in CHARTS_BY_PAGE["fertility"]]
    return [*_summary("fertility"), html.Div(charts, className="charts"), _footnote()]


def _sex_ratios() -> list[Component]:
    year_slider = slider_field("view.year.slider", "Year of the pyramid", className="year-slider")
    controls = {"pyramid": [year_slider]}
    charts = [chart_card(name, *controls.get(name, ())) for name in CHARTS_BY_PAGE["sex-ratios"]]
    long_run = html.Section(
        [
            html.H3("The stable population"),
            html.P("Where each scenario settles if its fertility and sex ratio last for ever.", className="subtitle"),
            html.Div(id=ids.slot("long_run")),
            html.Div(section_fields("stable", Stable), className="boxes two"),
        ],
        className="sheet",
    )
    return [*_summary("sex-ratios"), html.Div([*charts, long_run], className="charts"), _footnote()]


PAGES = {
    "fertility": Page("Fertility", _fertility),
    "sex-ratios": Page("Sex ratios", _sex_ratios),
}


def page_at(path: str | None) -> str:
    name = (path or "").rstrip("/").rpartition("/")[2]
    return name if name in PAGES else "fertility"
