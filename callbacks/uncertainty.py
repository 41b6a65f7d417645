"""Simulates the tornado's variants one request at a time, so that the browser can show progress and stop."""

from flask import Response, jsonify

from callbacks.downloads import routes, sent
from callbacks.workspace import Workspace
from fertility.errors import InputError
from fertility.populations.setting import setting_of
from fertility.results.computed import compute
from fertility.results.limits import check_dashboard_limits
from fertility.results.sensitivity import fingerprint, variants
from fertility.study.model import Study
from fertility.study.problems import validated


@routes.post("/tornado/<int:step>")
def _simulate_variant(step: int) -> Response:
    study = validated(Study, sent().get("study"))
    check_dashboard_limits(study)
    varied = variants(setting_of(study))
    if not varied:
        raise InputError("No range changes this study. Widen one.")
    compute(varied[step % len(varied)].study)
    return jsonify(steps=len(varied), fingerprint=fingerprint(study))


def show_tornado(workspace: Workspace, simulated_for: str) -> None:
    if simulated_for != fingerprint(workspace.study):
        raise InputError("The study changed while this was running. Run it again.")
    workspace.look(tornado=simulated_for)
