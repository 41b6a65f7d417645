"""Connects the layouts to the library.

What the user does is queued in the browser. `editing` applies it to the workspace, and `drawing` redraws the page
in view from the study that results.
"""

import logging

from dash import Dash, set_props

from callbacks import downloads, drawing, editing, hosting, uploads
from fertility.errors import InputError
from fertility.settings import base_path
from layouts import ids

log = logging.getLogger(__name__)


def register(app: Dash) -> None:
    editing.register(app)
    drawing.register(app)
    for routes in (downloads.routes, uploads.routes):
        app.server.register_blueprint(routes, url_prefix=base_path())
    hosting.register(app)  # last, since its policy lists the scripts that the others add


def report_fault(error: Exception) -> None:
    """The charts on screen are then out of date, which the user must be told."""
    if not isinstance(error, InputError):
        log.error("A request failed.", exc_info=error)
    cause = error if isinstance(error, InputError) else "The fault is in the server's log."
    set_props(
        ids.FAULT, {"children": f"The results below are from before your last change. {cause} Undo it, or reload."}
    )
