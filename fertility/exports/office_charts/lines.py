"""Native line charts."""

import numpy as np

from fertility.charts.axes import Axis, value_axis, visible_interval
from fertility.charts.description import Series, SeriesChart
from fertility.exports.cells import number_format
from fertility.exports.fitting import text_width_pt
from fertility.exports.office_charts import axes
from fertility.exports.office_charts.canvas import FONT_PT, Canvas
from fertility.exports.office_charts.markup import (
    fill,
    lettering,
    marker,
    numbers_as,
    settings,
    shape,
    some_labels,
    stroke,
    tag,
)
from fertility.exports.office_charts.reference import plain_line
from fertility.exports.office_charts.series import (
    STRAIGHT,
    add_results,
    error_bars,
    marks,
    step_of_years,
)
from fertility.exports.office_charts.sheet import AID
from fertility.results.numbers import number


def draw_lines(chart: SeriesChart, canvas: Canvas) -> str:
    values, sheet = value_axis(chart), canvas.sheet
    columns = add_results(chart, sheet)
    step = step_of_years(chart)
    continuous, by_year = step is not None, isinstance(chart.categories[0], int)

    room = canvas.room([each.name for each in chart.series] + ([chart.reference.label] if chart.reference else []))
    ends = [number(each.values[-1], chart.digits, signed=chart.signed) for each in chart.series]
    right_pt = max(text_width_pt(end, FONT_PT) for end in ends) + 2 * FONT_PT
    plot = room.inset(axes.left_margin_pt(values, chart.unit, room.height), FONT_PT, right_pt, axes.BOTTOM_MARGIN_PT)

    banded = [each for each in chart.series if continuous and _has_whole_band(each, values)]
    bands = _bands(banded, values, canvas)
    labelled = _ends_with_room(chart, 1.1 * FONT_PT * (values.high - values.low) / plot.height) if by_year else set()
    lines = []
    for index, (each, column) in enumerate(zip(chart.series, columns, strict=True)):
        label = numbers_as(number_format(chart.digits, signed=chart.signed)) + shape()
        label += lettering(FONT_PT, each.look.colour, bold=True)
        end = some_labels({len(each.values) - 1: label} if index in labelled else {}, "r")
        bars = "" if any(each is other for other in banded) else error_bars(each, values, sheet, each.look.colour)
        lines.append(canvas.series(column, _look(each, continuous), end, bars, listed=True, end=STRAIGHT))
    if chart.reference:
        lines.append(plain_line(chart.reference, canvas))

    drawn = tag("lineChart", settings(grouping="standard", varyColors=0), *lines, settings(marker=1), axes.MAIN_AXES)
    across = axes.category_axis("b", chart.category_label, year_step=step)
    along = axes.number_axis("l", values, chart.unit, edge_to_edge=continuous)
    return canvas.finish(plot, bands, drawn, across, along)


def _look(series: Series, continuous: bool) -> str:
    if series.style == "marks":
        return marks(series)
    known = np.pad(np.isfinite(series.values), 1)
    has_lone_point = (known[1:-1] & ~known[:-2] & ~known[2:]).any()
    line = shape("", stroke(series.look.colour, 1.25 if series.style == "outline" else 2.25, series.look.dash))
    return line + (marker() if continuous and not has_lone_point else marker("circle", series.look.colour))


def _has_whole_band(series: Series, values: Axis) -> bool:
    """An area cannot have a gap, so an interval with one gets error bars."""
    interval = visible_interval(series, values)
    return series.style != "marks" and interval is not None and bool(np.isfinite(interval).all())


def _bands(banded: list[Series], values: Axis, canvas: Canvas) -> str:
    """One stack of areas, in which an unfilled step leads from the top of each band to the bottom of the next."""
    areas, top = [], np.zeros(1)
    for each in banded:
        if interval := visible_interval(each, values):
            low, high = interval
            step = canvas.sheet.add(each.name, f"{AID}: step to the band", low - top)
            band = canvas.sheet.add(each.name, f"{AID}: height of the band", high - low)
            areas += [canvas.series(step, shape()), canvas.series(band, shape(fill(each.look.colour, 0.16)))]
            top = high
    return tag("areaChart", settings(grouping="stacked", varyColors=0), *areas, axes.MAIN_AXES) if areas else ""


def _ends_with_room(chart: SeriesChart, least_gap: float) -> set[int]:
    """The series whose last value can be written by its line, with no other line's so near as to be taken for it."""
    ends = {
        index: round(float(each.values[-1]), chart.digits)
        for index, each in enumerate(chart.series)
        if each.style != "marks" and np.isfinite(each.values[-1])
    }
    by_value = {value: index for index, value in ends.items()}
    return {
        index
        for value, index in by_value.items()
        if all(abs(value - other) >= least_gap for other in by_value if other != value)
    }
