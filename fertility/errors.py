"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Problem(NamedTuple):
    """What is wrong and how to mend it, and where, in words that the user can find in the input."""

    message: str
    place: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(ValueError):
    """Input that cannot be used. Its text is written for the user."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = [Problem(problem) if isinstance(problem, str) else problem for problem in problems]
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def quoted(value: object, longest: int = 60) -> str:
    """A user's value, cut short enough to stand in a message."""
    text = str(value).removesuffix(".0") if isinstance(value, float) else str(value)
    return f'"{text[:longest]}…"' if len(text) > longest else f'"{text}"'


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or nothing when none is near."""
    nearest = get_close_matches(word.lower()[:100], list(choices), n=1)
    return f' Did you mean "{nearest[0]}"?' if nearest else ""
