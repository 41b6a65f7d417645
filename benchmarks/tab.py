"""Makes the requests that a browser tab makes, without a browser."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from dash.development.base_component import Component

from layouts import ids
from layouts.pages import PAGES
from layouts.shell import shell

Json = dict[str, Any]
Request = Callable[[str, Json | None], Any]  # a path and a body to post, or None to get


class Tab:
    def __init__(self, request: Request, page: str = "fertility") -> None:
        self._request, self._count = request, 0
        self._ids = list(_ids_in([shell(), *PAGES[page].layout()]))
        self._callbacks = request("_dash-dependencies", None)
        self.stores: Json = {ids.LOCATION: f"/{page}"}

    def do(self, **action: Any) -> Json:
        """One action, then the redraw that it causes. Returns the charts."""
        self._count += 1
        self.stores[ids.ACTIONS] = [action | {"number": self._count}]
        self._call(ids.ACTIONS)
        if problems := self.stores[ids.WORKSPACE]["problems"]:
            raise RuntimeError(problems)
        self._call(ids.SCENE)
        charts: Json = self.stores.pop(ids.DRAWING)["charts"]
        return charts

    def _call(self, changed: str) -> None:
        callback = next(c for c in self._callbacks if c["inputs"][0]["id"] == changed and not c["clientside_function"])
        outputs = [self._expand(*output.rsplit(".", 1)) for output in callback["output"].strip(".").split("...")]
        body = {
            "output": callback["output"],
            "outputs": outputs if len(outputs) > 1 else outputs[0],
            "changedPropIds": [f"{changed}.data"],
        }
        for kind in ("inputs", "state"):
            body[kind] = [self._expand(each["id"], each["property"]) for each in callback[kind]]
        answer = self._request("_dash-update-component", body)
        if fault := answer.get("sideUpdate", {}).get(ids.FAULT):
            raise RuntimeError(fault["children"])
        self.stores |= {name: props["data"] for name, props in answer["response"].items() if "data" in props}

    def _expand(self, pattern: str, prop: str) -> Json | list[Json]:
        if not pattern.startswith("{"):
            return {"id": pattern, "property": prop, "value": self.stores.get(pattern)}
        matching = [each for each in self._ids if each.keys() == json.loads(pattern).keys()]
        return [{"id": each, "property": prop, "value": each} for each in matching]


def _ids_in(node: Any) -> Iterator[Json]:
    if isinstance(node, list | tuple):
        for child in node:
            yield from _ids_in(child)
    elif isinstance(node, Component):
        if isinstance(found := getattr(node, "id", None), dict):
            yield found
        yield from _ids_in(getattr(node, "children", None))
