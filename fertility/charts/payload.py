"""A chart as assets/charts.js takes it: a figure, with the words and the legend that go around it."""

from fertility.charts.description import ScreenChart
from fertility.charts.figures import Frame, draw
from fertility.charts.figures.frame import Json

_WORDS = ("title", "subtitle", "source", "sentence", "definition")


def chart_payload(chart: ScreenChart, frame: Frame, held: tuple[float, float] | None = None) -> Json:
    drawing = draw(chart, frame, held)
    return {
        "words": {name: getattr(chart, name) for name in _WORDS},
        "figure": drawing.figure,
        "legend": [{"name": each.name, "symbol": each.symbol, **each.look._asdict()} for each in drawing.legend],
        "least_height": drawing.least_height,
        "value_range": drawing.value_range,
    }
