"""Applies the browser's queue of actions to its workspace.

The browser sends every action that it has not yet seen applied, so none is lost when Dash drops a superseded request.
"""

import logging
from typing import Any

from dash import Dash, Input, Output, State, no_update

from callbacks.core.catalogue import catalogue
from callbacks.core.feature import Command, Fields, Json
from callbacks.core.form import form
from callbacks.core.parts import changed_parts
from callbacks.core.workspace import Workspace, fresh_workspace
from fertility.errors import InputError
from layouts.core import ids

log = logging.getLogger(__name__)


_MOST_ACTIONS = 500  # in one request


def register(app: Dash) -> None:
    # No output may be a wildcard, or Dash would show an overtaken answer after the newer one.
    app.callback(
        Output(ids.WORKSPACE, "data"),
        Output(ids.FORM, "data"),
        Input(ids.ACTIONS, "data"),
        State(ids.WORKSPACE, "data"),
        prevent_initial_call=True,
    )(_edit)


def _edit(actions: list[Json] | None, stored: Json | None) -> tuple[Any, ...]:
    if not actions:
        return no_update, no_update
    workspace = Workspace.model_validate(stored) if stored else fresh_workspace()
    for action in actions[:_MOST_ACTIONS]:
        if action["number"] > workspace.applied:
            try:
                apply(workspace, action)
            except Exception:  # or the browser would send the same action for ever
                log.exception("An action failed.")
                workspace.warn(ids.PAGE_AREA, "That could not be done. The fault is in the server's log.")
    shown = {"parts": changed_parts(workspace), "fields": form(workspace)}
    return workspace.model_dump(mode="json", exclude_none=True), shown


def apply(workspace: Workspace, action: Json) -> None:
    workspace.applied, workspace.sliding, workspace.notices = action["number"], False, {}
    if "command" in action:
        _carry_out(workspace, catalogue().commands[action["command"]], action.get("argument"))
    else:
        _set_field(workspace, action["field"], action["value"])


def _carry_out(workspace: Workspace, command: Command, argument: Any) -> None:
    workspace.move_on(keeping=command.reads)
    try:
        command.carry_out(workspace, argument)
    except InputError as error:
        workspace.warn(command.area, str(error) if command.area.names_places else _without_places(error))


def _set_field(workspace: Workspace, key: str, typed: Any) -> None:
    declared, member = catalogue().field_at(key)
    workspace.move_on()
    try:
        if isinstance(declared, Fields):
            declared.write(workspace, member, typed)
        else:
            declared.write(workspace, typed)
    except InputError as error:
        if area := (declared.name.at(member) if member else declared.name).area:
            workspace.warn(area, _without_places(error))
        else:
            workspace.drafts[key], workspace.problems[key] = str(typed), _without_places(error)


def _without_places(error: InputError) -> str:
    return " ".join(problem.message for problem in error.problems)
