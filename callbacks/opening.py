"""Starts a tab from what the browser had stored, or else from the opening study."""

from typing import Any

from pydantic import ValidationError

from callbacks.workspace import Workspace
from fertility.errors import InputError
from fertility.study.examples import OPENING_EXAMPLE, examples
from fertility.study.files import load_study


def fresh_workspace() -> Workspace:
    return Workspace(study=examples()[OPENING_EXAMPLE])


def restore(workspace: Workspace, stored: Any) -> None:
    if stored is None:
        return
    try:
        if not isinstance(stored, dict) or not isinstance(stored.get("study"), dict):
            raise InputError("It is damaged.")
        workspace.adopt(load_study(stored["study"]))
    except InputError as error:
        raise InputError(
            f"The study stored in this browser cannot be opened, and has been left as it is. {error}"
        ) from None
    try:
        rest = Workspace(study=workspace.study, view=stored.get("view", {}), locks=stored.get("locks", {}))
    except ValidationError:
        return  # the study is what matters
    workspace.view, workspace.locks = rest.view, rest.locks
