"""Makes the requests that a browser tab makes, without a browser."""

from collections.abc import Callable
from typing import Any

from layouts.core import ids

Json = dict[str, Any]
Request = Callable[[str, Json | None], Any]  # a path and a body to post, or None to get


class Tab:
    def __init__(self, request: Request, page: str = "fertility") -> None:
        self._request, self._page, self._count = request, page, 0
        callbacks = request("_dash-dependencies", None)
        self._editing = next(each["output"] for each in callbacks if each["inputs"][0]["id"] == ids.ACTIONS)
        self.workspace: Json = {}

    def do(self, **action: Any) -> Json:
        """One action, then the drawing that it causes. Returns the charts."""
        self._count += 1
        stores = [{"id": name, "property": "data"} for name in (ids.WORKSPACE, ids.FORM)]
        body = {
            "output": self._editing,
            "outputs": stores,
            "changedPropIds": [f"{ids.ACTIONS}.data"],
            "inputs": [{"id": ids.ACTIONS, "property": "data", "value": [action | {"number": self._count}]}],
            "state": [stores[0] | {"value": self.workspace}],
        }
        self.workspace = self._request("_dash-update-component", body)["response"][ids.WORKSPACE]["data"]
        if self.workspace["problems"]:
            raise RuntimeError(self.workspace["problems"])
        charts: Json = self._request("drawing", {"workspace": self.workspace, "path": f"/{self._page}"})["charts"]
        return charts
