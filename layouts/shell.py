"""The frame around every page: header, scenario panel, dialogs and stores."""

import dash_mantine_components as dmc
from dash import dcc, html

from fertility.charts.figures.frame import FONT
from layouts import ids
from layouts.controls import Component, attributes
from layouts.mix import rule_dialog
from layouts.pages import PAGES, view_controls
from layouts.panel import panel, text_dialog

INDEX_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="assets/icons/logo.svg">{%css%}
<script defer src="plotly.min.js"></script></head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""

_BLUES = ["#eef5fa", "#dbe9f4", "#b5d2e8", "#8bb9dc", "#5f9dcc", "#3a82b8", "#17608f", "#11507a", "#0d4164", "#09314c"]
_THEME = {"fontFamily": FONT, "primaryColor": "brand", "colors": {"brand": _BLUES}, "defaultRadius": "sm"}


def shell() -> Component:
    stores = [dcc.Store(id=name) for name in (ids.ACTIONS, ids.WORKSPACE, ids.FORM, ids.SCENE, ids.CHARTS, ids.AXES)]
    notices = [
        html.Div(id=ids.part("problem.page"), className="banner", role="alert"),
        html.Div(
            "The server is not answering. Your work is kept: start Fertility Lab again, then reload.",
            className="banner offline",
        ),
        html.Div(
            "This browser cannot store your work, so a reload will lose it. Save the study as a file.",
            className="banner unsaved",
        ),
    ]
    main = html.Main([view_controls(), *notices, html.Div(id=ids.PAGE)], className="main")
    body = html.Div([_header(), html.Div(id=ids.BUSY, className="busy"), panel(), main], className="shell")
    return dmc.MantineProvider(
        [dcc.Location(id=ids.LOCATION, refresh=False), *stores, body, rule_dialog(), text_dialog()],
        theme=_THEME,
        forceColorScheme="light",
    )


def _header() -> Component:
    return html.Header(
        [
            html.H1([html.Span(className="logo"), "Fertility Lab"]),
            html.Div(id=ids.part("population"), className="population"),
            html.Nav(id=ids.NAVIGATION, **attributes(aria_label="Pages")),
        ],
        className="header",
    )


def navigation(current: str) -> list[Component]:
    return [
        dcc.Link(page.title, href=name, className="current" if name == current else "") for name, page in PAGES.items()
    ]
