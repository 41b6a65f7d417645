"""Native column charts, bar charts, waterfalls and age pyramids."""

from dataclasses import replace
from xml.sax.saxutils import escape

import numpy as np

from fertility.charts.axes import Axis, value_axis, year_step
from fertility.charts.description import Series, SeriesChart
from fertility.charts.palette import INK
from fertility.exports.cells import number_format
from fertility.exports.contents import capitalised
from fertility.exports.fitting import largest_font_pt, text_height_pt, text_width_pt
from fertility.exports.office_charts import axes, markup
from fertility.exports.office_charts.canvas import FONT_PT, Box, Canvas
from fertility.exports.office_charts.markup import fill, lettering, marker, settings, shape, stroke, tag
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
from fertility.exports.office_charts.waterfall import bar_ends, one_bar_to_a_row, stacked_parts
from fertility.results.numbers import number

_KEEP_COLOUR = settings(invertIfNegative=0)
_UNSEEN = shape() + _KEEP_COLOUR
_GAP_PERCENT = 40


def draw_bars(chart: SeriesChart, canvas: Canvas) -> str:
    upright = chart.kind == "column"
    floating = any(each.base is not None for each in chart.series)
    chart = one_bar_to_a_row(chart) if floating else chart
    values = value_axis(replace(chart, series=[end for each in chart.series for end in bar_ends(each)]))
    pairs = list(zip(chart.series, add_results(chart, canvas.sheet), strict=True))
    solid = [pair for pair in pairs if pair[0].style == "main"] or pairs
    others = [pair for pair in pairs if pair[0].style != "main" and solid is not pairs]
    pointed = [pair for pair in others if upright and pair[0].style == "marks"]
    outlined = [pair for pair in others if not upright or pair[0].style == "outline"]  # no line plot lies on its side

    listed = not chart.category_looks and not floating
    names = [each.name for each, _ in (solid if listed else []) + others]
    plot, across = _frame(chart, values, canvas.room(names + ([chart.reference.label] if chart.reference else [])))
    label_pt = _label_font_pt(chart, len(solid), plot)
    overlaid = bool(outlined or (chart.reference and not upright))
    # Office puts a value at its bar's end, over any error bar. Unseen longer bars carry the values clear of them.
    carried = floating or (
        any(visible_interval(each, values) for each, _ in solid) and (len(solid) == 1 or not overlaid)
    )

    if floating:
        gap, *seen = stacked_parts(solid[0][0], canvas.sheet)
        bars = [canvas.series(gap, _UNSEEN), *(canvas.series(part, _colours(chart, solid[0][0])) for part in seen)]
    else:
        labels = _own_labels(chart, label_pt) if label_pt and not carried else ""
        bars = [
            canvas.series(
                column,
                _colours(chart, each),
                labels,
                error_bars(each, values, canvas.sheet, INK, on_bars=True),
                listed=listed,
            )
            for each, column in solid
        ]
    plots = [_bar_plot(bars, upright, "stacked" if floating else "clustered", 100 if floating else -6)]

    points = [canvas.series(column, marks(each), listed=True, end=STRAIGHT) for each, column in pointed]
    points += [_reference(chart, canvas)] if chart.reference and upright else []
    if points:
        kind = settings(grouping="standard", varyColors=0)
        plots.append(tag("lineChart", kind, *points, settings(marker=1), axes.MAIN_AXES))

    overlay = [_carrier(chart, each, canvas, label_pt) for each, _ in solid if carried and label_pt]
    overlay += [canvas.series(column, _outline(each), listed=True) for each, column in outlined]
    overlay += [_reference(chart, canvas)] if chart.reference and not upright else []
    if floating and (interval := error_bars(solid[0][0], values, canvas.sheet, INK, on_bars=True)):
        tips = canvas.sheet.add(solid[0][0].name, f"{AID}: end of the bar", bar_ends(solid[0][0])[0].values)
        overlay.append(canvas.series(tips, _UNSEEN, interval))

    # With the first bar at the top, the value axis is at the bottom only if it crosses at the last.
    scales = [
        across,
        axes.number_axis("l" if upright else "b", values, chart.unit, crosses="min" if upright else "max"),
    ]
    if overlay:
        overlap = 100 if overlaid or floating else -6
        plots.append(_bar_plot(overlay, upright, "clustered", overlap, axes.OVERLAY_AXES))
        ids = (axes.OVERLAY_ALONG, axes.OVERLAY_ACROSS)
        scales += [
            axes.category_axis("b" if upright else "l", reverse=not upright, overlay=True),
            axes.number_axis("r" if upright else "t", values, ids=ids, seen=False, crosses="max" if upright else "min"),
        ]
    return canvas.finish(plot, *plots, *scales)


def draw_pyramid(chart: SeriesChart, canvas: Canvas) -> str:
    values, count, sheet = value_axis(chart), len(chart.categories), canvas.sheet
    sheet.add(chart.category_label, "", chart.categories)
    bars = []
    for each in sorted(chart.series, key=lambda each: each.style != "main"):
        look = shape(fill(each.look.colour, 0.7)) + _KEEP_COLOUR if each.style == "main" else _outline(each)
        males = sheet.add(each.name, f"males, {chart.unit}, negated", each.values[:count])
        females = sheet.add(each.name, f"females, {chart.unit}", each.values[count:])
        bars += [canvas.series(males, look, listed=True), canvas.series(females, look)]
    room = canvas.room([each.name for each in chart.series])
    labels_pt = max(text_width_pt(str(each), FONT_PT) for each in chart.categories)
    plot = room.inset(labels_pt + 3.6 * FONT_PT, 4, 2 * FONT_PT, axes.BOTTOM_MARGIN_PT)
    gap = "\N{EM SPACE}" * 3
    return canvas.finish(
        plot,
        _bar_plot(bars, False, "clustered", 100, gap_percent=8),
        axes.category_axis("l", chart.category_label, every=int(1.2 * FONT_PT * count / plot.height) + 1),
        axes.number_axis(
            "b",
            values,
            f"← Males{gap}{capitalised(chart.unit)}{gap}Females →",
            code=number_format(values.digits, unsigned=True),
        ),
    )


def _frame(chart: SeriesChart, values: Axis, room: Box) -> tuple[Box, str]:
    """The plot's place and its category axis, with room for the longest name."""
    names, count = [str(each) for each in chart.categories], len(chart.categories)

    def tallest_pt(size: int, width_pt: float) -> float:
        return max(text_height_pt(name, size, width_pt) for name in names)

    if chart.kind == "bar":
        height_pt, most_pt = room.height - axes.BOTTOM_MARGIN_PT, 0.52 * room.width
        size = largest_font_pt(FONT_PT, lambda size: tallest_pt(size, most_pt) <= height_pt / count)
        left_pt = min(max(text_width_pt(name, size) for name in names), most_pt)
        left_pt += FONT_PT * (3.6 if chart.category_label else 1.5)
        plot = room.inset(left_pt, 2, 2 * FONT_PT, axes.BOTTOM_MARGIN_PT)
        return plot, axes.category_axis("l", chart.category_label, font_pt=size, reverse=True)
    plot = room.inset(axes.left_margin_pt(values, chart.unit, room.height), FONT_PT, FONT_PT)
    every = year_step(count - 1) if isinstance(chart.categories[0], int) and count > 16 else 1
    slot_pt = 0.95 * every * plot.width / count
    longest = max((word for name in names for word in name.split()), key=len, default="")
    size = largest_font_pt(
        FONT_PT, lambda size: text_width_pt(longest, size) <= slot_pt and tallest_pt(size, slot_pt) <= plot.height / 3
    )
    bottom_pt = min(tallest_pt(size, slot_pt), plot.height / 2) + FONT_PT * (2.8 if chart.category_label else 1.2)
    return plot.inset(bottom=bottom_pt), axes.category_axis("b", chart.category_label, font_pt=size, every=every)


def _bar_plot(
    bars: list[str],
    upright: bool,
    grouping: str,
    overlap_percent: int,
    axis_ids: str = axes.MAIN_AXES,
    gap_percent: int = _GAP_PERCENT,
) -> str:
    kind = settings(barDir="col" if upright else "bar", grouping=grouping, varyColors=0)
    return tag("barChart", kind, *bars, settings(gapWidth=gap_percent, overlap=overlap_percent), axis_ids)


def _colours(chart: SeriesChart, series: Series) -> str:
    points = (
        tag("dPt", settings(idx=index), _KEEP_COLOUR, shape(fill(look.colour)))
        for index, look in enumerate(chart.category_looks)
    )
    return shape(fill(series.look.colour)) + _KEEP_COLOUR + "".join(points)


def _outline(series: Series) -> str:
    return shape(edge=stroke(series.look.colour, 1.25)) + _KEEP_COLOUR


def _reference(chart: SeriesChart, canvas: Canvas) -> str:
    """A line through the middles of the categories, which its trend line carries on to the edges."""
    assert chart.reference
    column, upright = add_reference(chart.reference, canvas.sheet), chart.kind == "column"
    if len(chart.categories) == 1:  # a trend needs two points
        look = shape("") + marker("dash", size_pt=40) if upright else shape(edge=stroke(INK, 1)) + _KEEP_COLOUR
        return canvas.series(column, look, listed=True, end=STRAIGHT * upright)
    reach = settings(trendlineType="linear", forward=0.5, backward=0.5, dispRSqr=0, dispEq=0)
    trend = tag("trendline", tag("name", escape(column.name)), REFERENCE_LINE, reach)
    canvas.note_trend_line(column.name)
    return canvas.series(column, shape("") + marker() if upright else _UNSEEN, trend, end=STRAIGHT * upright)


def _label_font_pt(chart: SeriesChart, bars_to_a_category: int, plot: Box) -> int | None:
    """None where the values have no room."""
    upright = chart.kind == "column"
    slot_pt = (plot.width if upright else plot.height) / len(chart.categories)
    bar_pt = slot_pt if bars_to_a_category == 1 else slot_pt / (bars_to_a_category + _GAP_PERCENT / 100)
    texts = [text for each in chart.series for text in _written(chart, each)]
    widths = max(text_width_pt(text, 1) for text in texts) if upright else 1.1
    return min(FONT_PT, int(bar_pt / widths)) if bar_pt / widths >= 8 else None


def _written(chart: SeriesChart, series: Series) -> list[str]:
    return [number(value, chart.digits, signed=chart.signed) for value in series.values]


def _own_labels(chart: SeriesChart, font_pt: int) -> str:
    code = markup.numbers_as(number_format(chart.digits, signed=chart.signed))
    return tag("dLbls", code, shape(), lettering(font_pt), settings(dLblPos="outEnd"), markup.label_parts(value=True))


def _carrier(chart: SeriesChart, series: Series, canvas: Canvas, font_pt: int) -> str:
    """An unseen bar as long as the furthest part of the real one, with the value written at its end."""
    bounds = [bound for end in bar_ends(series) for bound in (end.values, end.low, end.high) if bound is not None]
    reach = np.nan_to_num(bounds)
    furthest = np.where(reach.max(axis=0) >= -reach.min(axis=0), reach.max(axis=0), reach.min(axis=0))
    texts = (markup.rich_text(markup.paragraph(text, font_pt)) for text in _written(chart, series))
    column = canvas.sheet.add(series.name, f"{AID}: place of the label", furthest)
    return canvas.series(column, _UNSEEN, markup.some_labels(dict(enumerate(texts)), "outEnd"))
