"""Connects the layouts to the library.

What the user does is queued in the browser. `editing` applies it to the workspace, and `drawing` redraws the page
in view from the study that results.
"""

from dash import Dash

from callbacks import downloads, drawing, editing, uploads


def register(app: Dash) -> None:
    editing.register(app)
    drawing.register(app)
    app.server.register_blueprint(downloads.routes)
    app.server.register_blueprint(uploads.routes)
