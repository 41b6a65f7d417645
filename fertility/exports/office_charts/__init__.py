"""Draws a chart in DrawingML, the native chart format that PowerPoint and Excel share.

The XML is written here because python-pptx cannot combine kinds of plot or draw error bars, and XlsxWriter leaves
out elements whose defaults differ in PowerPoint. Office refuses a file whose elements are out of the schema's order.
"""

from fertility.charts.description import SeriesChart
from fertility.exports.office_charts.bars import draw_bars, draw_pyramid
from fertility.exports.office_charts.canvas import Canvas
from fertility.exports.office_charts.lines import draw_lines


def draw_series_chart(chart: SeriesChart, canvas: Canvas) -> str:
    """Gives the chart's XML, and leaves in `canvas.sheet` the cells that it refers to."""
    drawer = {"line": draw_lines, "column": draw_bars, "bar": draw_bars, "pyramid": draw_pyramid}[chart.kind]
    return drawer(chart, canvas)
