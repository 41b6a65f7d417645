"""Redraws the pieces of the header, the panel and the dialogs that depend on the workspace."""

import hashlib
from typing import Any

from dash import no_update

from callbacks.core.catalogue import catalogue
from callbacks.core.workspace import Workspace
from layouts.core.markup import gathered


def part_if_changed(workspace: Workspace, name: str) -> Any:
    """Redrawing a part takes time, and the keyboard's focus, so it is built only when its arguments have changed."""
    kind, _, area = name.partition(".")
    messages = {"problem": workspace.problems, "notice": workspace.notices}
    content = messages[kind].get(area, "") if kind in messages else catalogue().parts[name](workspace)
    drawn_from = content if isinstance(content, str) else (content.args, content.keywords)
    digest = hashlib.sha256(repr(drawn_from).encode()).hexdigest()[:12]
    if workspace.drawn.get(name) == digest:
        return no_update
    workspace.drawn[name] = digest
    return content if isinstance(content, str) else gathered(content())
