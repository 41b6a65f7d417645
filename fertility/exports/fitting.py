"""Estimates the room that text takes in Office, which neither measures it for us nor shrinks it to fit."""

from collections.abc import Callable

from fertility.charts.labels import wrapped

FONT = "Arial"
LINE_HEIGHT = 1.2  # in font sizes
_SMALLEST_FONT_PT = 7


def text_width_pt(text: str, font_pt: float) -> float:
    """On the safe side for Arial."""
    return font_pt * sum(map(_letter_width, text))


def text_height_pt(text: str, font_pt: float, width_pt: float) -> float:
    if not text:
        return 0
    needed_pt = text_width_pt(text, font_pt)
    lines = 1 if needed_pt <= width_pt else len(wrapped(text, int(len(text) * width_pt / needed_pt)))
    return lines * font_pt * LINE_HEIGHT


def largest_font_pt(most_pt: int, fits: Callable[[int], bool]) -> int:
    return next((size for size in range(most_pt, _SMALLEST_FONT_PT, -1) if fits(size)), _SMALLEST_FONT_PT)


def _letter_width(letter: str) -> float:
    if letter in "MWmw%@" or letter >= "\u2e80":  # from there on are the square East Asian scripts
        return 1.0
    return 0.32 if letter in " .,:;'ijlft()/" else 0.74 if letter.isupper() else 0.57
