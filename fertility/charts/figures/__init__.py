"""Draws a chart as a Plotly figure. Figures are plain dicts, which are ten times quicker to build than go.Figure."""

from fertility.charts.description import AnyChart, HeatMap
from fertility.charts.figures.bars import draw_bars, draw_pyramid
from fertility.charts.figures.frame import Drawing, Frame
from fertility.charts.figures.heat_map import draw_heat_map
from fertility.charts.figures.lines import draw_lines

__all__ = ["Drawing", "Frame", "draw"]


def draw(chart: AnyChart, frame: Frame, held: tuple[float, float] | None = None) -> Drawing:
    """The plot alone. Its title, legend and source go around it, in HTML or by `standalone`."""
    if isinstance(chart, HeatMap):
        return draw_heat_map(chart, frame)
    drawer = {"line": draw_lines, "column": draw_bars, "bar": draw_bars, "pyramid": draw_pyramid}[chart.kind]
    return drawer(chart, frame, held)
