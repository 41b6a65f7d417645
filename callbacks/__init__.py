"""Connects the layouts to the library.

What the user does is queued in the browser. `editing` applies it to the workspace, and `drawing` redraws the page
in view from the study that results.
"""

from dash import Dash

from callbacks import drawing, editing


def register(app: Dash) -> None:
    editing.register(app)
    drawing.register(app)
