"""Native line charts."""

from itertools import pairwise

import numpy as np

from fertility.charts.axes import Axis, value_axis, year_step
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
from fertility.exports.office_charts.series import (
    REFERENCE_LINE,
    STRAIGHT,
    add_reference,
    add_results,
    error_bars,
    marks,
    visible_interval,
)
from fertility.exports.office_charts.sheet import AID
from fertility.results.numbers import number


def draw_lines(chart: SeriesChart, canvas: Canvas) -> str:
    values, sheet = value_axis(chart), canvas.sheet
    columns = add_results(chart, sheet)
    years = [each for each in chart.categories if isinstance(each, int)]
    steps = {later - earlier for earlier, later in pairwise(years)}
    continuous = len(steps) == 1
    xs = sheet.columns[0] if len(steps) > 1 else None  # uneven steps need a scatter plot to stand in proportion

    room = canvas.room([each.name for each in chart.series] + ([chart.reference.label] if chart.reference else []))
    ends = [number(each.values[-1], chart.digits, signed=chart.signed) for each in chart.series]
    right_pt = max(text_width_pt(end, FONT_PT) for end in ends) + 2 * FONT_PT
    plot = room.inset(axes.left_margin_pt(values, chart.unit, room.height), FONT_PT, right_pt, axes.BOTTOM_MARGIN_PT)

    banded = [each for each in chart.series if continuous and _has_whole_band(each, values)]
    bands = _bands(banded, values, canvas)
    labelled = _ends_with_room(chart, 1.1 * FONT_PT * (values.high - values.low) / plot.height) if years else set()
    lines = []
    for index, (each, column) in enumerate(zip(chart.series, columns, strict=True)):
        label = numbers_as(number_format(chart.digits, signed=chart.signed)) + shape()
        label += lettering(FONT_PT, each.look.colour, bold=True)
        end = some_labels({len(each.values) - 1: label} if index in labelled else {}, "r")
        bars = "" if any(each is other for other in banded) else error_bars(each, values, sheet, each.look.colour)
        lines.append(canvas.series(column, _look(each, continuous), end, bars, listed=True, xs=xs, end=STRAIGHT))
    if chart.reference:
        look = REFERENCE_LINE + (marker("dash", size_pt=20) if len(chart.categories) == 1 else marker())
        lines.append(canvas.series(add_reference(chart.reference, sheet), look, listed=True, xs=xs, end=STRAIGHT))

    if xs:
        drawn = tag("scatterChart", settings(scatterStyle="lineMarker", varyColors=0), *lines, axes.MAIN_AXES)
        span = Axis(min(years), max(years), year_step(max(years) - min(years)))
        across = axes.number_axis(
            "b", span, chart.category_label, ids=(axes.ACROSS, axes.ALONG), code="0", crosses="min", edge_to_edge=True
        )
    else:
        kind = settings(grouping="standard", varyColors=0)
        drawn = tag("lineChart", kind, *lines, settings(marker=1), axes.MAIN_AXES)
        across = axes.category_axis("b", chart.category_label, every=year_step(len(years) - 1) if years else 1)
    along = axes.number_axis("l", values, chart.unit, crosses="min" if xs else "autoZero", edge_to_edge=bool(steps))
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
