"""Keeps the latest results of some work, since a slider's move leaves most of a study as it was."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, Generic, TypeVar

Found = TypeVar("Found")

_ALL: list["Recent[Any]"] = []


class Recent(Generic[Found]):
    """What it gives is shared, and must not be changed. Two threads may each do the work, and then share one result."""

    def __init__(self, most_kept: int) -> None:
        self._found_for = lru_cache(most_kept)(lambda inputs: list[Found]())
        _ALL.append(self)

    def get(self, inputs: Hashable, work_out: Callable[[], Found]) -> Found:
        """`inputs` are all that the result depends on."""
        if not (found := self._found_for(inputs)):
            found.append(work_out())
        return found[0]


def forget_all() -> None:
    """As a restart would."""
    for each in _ALL:
        each._found_for.cache_clear()
