"""The pieces that show results: headlines, cards and chart frames."""

from collections.abc import Sequence

from dash import dcc, html

from fertility.charts.description import Chart
from fertility.charts.figures.frame import Frame, LegendEntry
from fertility.results.cards import Card
from fertility.results.sentences import Headline
from layouts import ids
from layouts.controls import Component, attributes, icon
from layouts.scenarios import swatch

CARD_FRAME = Frame(width=440, height=280, font=12)  # the smallest that results.css makes a plot

_CONFIG: dcc.Graph.Config = {"displayModeBar": False, "showSendToCloud": False}
_BLANK = {"layout": {"xaxis": {"visible": False}, "yaxis": {"visible": False}}}


def chart_card(name: str, *controls: Component) -> Component:
    plot = dcc.Graph(id=ids.graph(name), figure=_BLANK, config=_CONFIG, responsive=True, className="plot")
    return html.Figure(
        [
            html.Div(id=ids.slot(f"head.{name}"), className="chart-head"),
            *controls,
            plot,
            html.Figcaption(id=ids.slot(f"foot.{name}")),
        ],
        className="chart",
        **attributes(data_chart=name),
    )


def chart_head(chart: Chart) -> list[Component]:
    return [html.H3([chart.title, definition(chart.definition)]), html.P(chart.subtitle, className="subtitle")]


def chart_foot(chart: Chart, legend: Sequence[LegendEntry]) -> list[Component]:
    entries = [html.Li([swatch(entry.look, entry.symbol), entry.name]) for entry in legend]
    return [
        *([html.Ul(entries, className="legend")] if entries else []),
        html.P(chart.sentence, className="for-screen-readers"),
        html.P(chart.source, className="source"),
    ]


def definition(words: str) -> Component:
    return html.Span(icon("info"), tabIndex=0, role="note", className="definition", **attributes(aria_label=words))


def headline(words: Headline) -> list[Component]:
    return [html.H2(words.text), html.P(words.detail)]


def cards(shown: Sequence[Card]) -> list[Component]:
    return [
        html.Div(
            [
                html.Div([card.label, definition(card.definition)], className="card-label"),
                html.Div([html.Span(card.value, className="card-value"), " ", card.unit], className="card-unit"),
                html.Div(card.comparison, className="card-comparison"),
            ],
            className="card",
        )
        for card in shown
    ]


def cautions(lines: Sequence[str]) -> list[Component]:
    return [html.P([icon("info"), line], className="caution") for line in lines]
