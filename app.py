"""Builds the dashboard. `server` is the WSGI application."""

import sys
import threading
from pathlib import Path

from dash import Dash
from flask import Flask

import callbacks
from callbacks.hosting import PLOTLY_FILE
from fertility.cli import main
from fertility.results.computed import compute
from fertility.settings import base_path
from fertility.study.examples import OPENING_EXAMPLE, examples
from layouts.shell import index_page, shell


def build_app() -> Dash:
    app = Dash(
        __name__,
        title="Fertility Lab",
        update_title="",
        assets_folder=str(Path(__file__).with_name("assets")),
        index_string=index_page(base_path(), PLOTLY_FILE),
        url_base_pathname=base_path(),
        enable_mcp=False,
        on_error=callbacks.report_fault,
        suppress_callback_exceptions=True,  # a page's components exist only while it is in view
    )
    app.layout = shell()
    callbacks.register(app)
    return app


app = build_app()
server: Flask = app.server

# Loads the compiled simulator while the browser is still fetching scripts.
threading.Thread(target=compute, args=[examples()[OPENING_EXAMPLE]], name="warm-up").start()

if __name__ == "__main__":
    sys.modules["app"] = sys.modules[__name__]  # so that `serve` does not build a second app
    main(["serve", *sys.argv[1:]])
