"""A chart with nothing to show would be flat lines on an axis of 0 to 4. It is left out, or said in a line."""

from dataclasses import replace

import numpy as np

from fertility.charts.description import ScreenChart, SeriesChart, Table


def is_empty(chart: ScreenChart) -> bool:
    if isinstance(chart, Table):
        return not chart.rows
    return isinstance(chart, SeriesChart) and not any(np.nan_to_num(each.values).any() for each in chart.series)


def said_in_a_line(chart: ScreenChart) -> ScreenChart:
    """The chart itself, unless it is empty."""
    if not isinstance(chart, SeriesChart) or not is_empty(chart):
        return chart
    if not any(np.isfinite(each.values).any() for each in chart.series):
        why = "there is no value"
    else:
        why = "no scenario differs from the baseline" if chart.signed else "every value is 0"
    return replace(
        Table(**chart.words),
        sentence=f"There is nothing to draw: {why}.",
        finding=lambda: chart.finding() or chart.title,
    )
