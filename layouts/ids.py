"""The ids that layouts and callbacks share. assets/actions.js knows the stores and the field pattern too."""

from typing import Any

LOCATION = "location"
ACTIONS = "actions"  # what the user did, waiting for the server
WORKSPACE = "workspace"  # the study and the state of the panel
FORM = "form"  # the props that each field should have
SCENE = "scene"  # the study and the view: all that charts depend on
DRAWING = "drawing"  # the charts and slots that assets/charts.js shows
AXES = "axes"  # the ranges now on screen
PAGE = "page"
NAVIGATION = "navigation"
FAULT = "fault"
LINK = "link"
BUSY = "busy"

Id = dict[str, Any]


def field(key: Any) -> Id:
    """A control whose `value` the user sets. The key says what it stands for, as in `biology.sterility.2`."""
    return {"field": key}


def part(name: Any) -> Id:
    """A piece of the shell or the panel that is redrawn from the workspace."""
    return {"part": name}


def slot(name: Any) -> Id:
    """A piece of a page that is redrawn from the results."""
    return {"slot": name}


def dialog(name: Any) -> Id:
    return {"dialog": name}
