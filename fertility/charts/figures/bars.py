"""Column charts, bar charts and age pyramids."""

import math
from collections.abc import Iterator

import numpy as np

from fertility.charts.axes import Axis, value_axis, visible_interval
from fertility.charts.description import Series, SeriesChart
from fertility.charts.figures.frame import (
    LINE_HEIGHT,
    VEIL,
    Drawing,
    Frame,
    Json,
    LegendEntry,
    add_reference,
    axis,
    base_layout,
    hover,
    label,
    listed,
    translucent,
    value_axis_layout,
)
from fertility.charts.labels import escaped, wrapped
from fertility.charts.palette import INK, MUTED, OBSERVED_LOOKS, Look
from fertility.results.numbers import number


def draw_bars(chart: SeriesChart, frame: Frame, held: tuple[float, float] | None) -> Drawing:
    upright = chart.kind == "column"
    along, across = ("y", "x") if upright else ("x", "y")
    values = value_axis(chart, held)
    count = len(chart.categories)
    letters = frame.letters_in(0.85 * frame.width / count if upright else 0.42 * frame.width)
    names = [wrapped(str(category), letters) for category in chart.categories]
    categories = axis(chart.category_label, frame, upright=not upright) | {
        "type": "category",
        "tickvals": [escaped(category) for category in chart.categories],
        "ticktext": ["<br>".join(map(escaped, lines)) for lines in names],
        "tickangle": 0,
        "tickfont": {"color": INK},
        "range": [-0.5, count - 0.5] if upright else [count - 0.5, -0.5],
    }
    layout: Json = base_layout(frame) | {
        f"{across}axis": categories,
        f"{along}axis": value_axis_layout(chart, values, frame, upright=upright),
        "barmode": "group",
        "bargap": 0.25,
        "bargroupgap": 0.06,
    }
    if not upright:
        layout["xaxis"]["dtick"] = _step_that_fits(values, frame.letters_in(0.55 * frame.width))
    add_reference(layout, chart, frame, upright=upright)
    bars = [_bars(chart, series, values, along, across) for series in chart.series]
    _write_values(layout, chart, values, frame, along, across)

    legend = [] if chart.category_looks else [LegendEntry(each.name, each.look, "box") for each in chart.series]
    if chart.reference:
        legend.append(LegendEntry(chart.reference.label, Look(INK), "line"))
    row_lines = max(max(map(len, names)), len(chart.series)) + 0.35
    least_height = 0 if upright else round((count * row_lines * LINE_HEIGHT + 5) * frame.font)
    return Drawing({"data": bars, "layout": layout}, legend, values[:2], least_height)


def _step_that_fits(values: Axis, letters: int) -> float:
    widest = max(len(number(end, values.digits)) for end in (values.low, values.high))
    return values.step * math.ceil((values.high - values.low) / values.step * (widest + 1) / max(letters, 1))


def _bars(chart: SeriesChart, series: Series, values: Axis, along: str, across: str) -> Json:
    trace: Json = {
        "type": "bar",
        "orientation": "v" if along == "y" else "h",
        "name": escaped(series.name),
        across: [escaped(category) for category in chart.categories],
        along: listed(series.values),
        "marker": {"color": [look.colour for look in chart.category_looks] or series.look.colour},
        "hovertemplate": hover(along, chart),
    }
    if series.base is not None:
        trace |= {"base": listed(series.base), "customdata": trace[along], "hovertemplate": hover("customdata", chart)}
    if interval := visible_interval(series, values):
        below, above = (listed(np.abs(end - series.values)) for end in interval)
        # With caps, or a short one would read as a minus sign before the value.
        trace[f"error_{along}"] = {"array": above, "arrayminus": below, "color": INK, "thickness": 1, "width": 3}
    return trace


def _write_values(layout: Json, chart: SeriesChart, values: Axis, frame: Frame, along: str, across: str) -> None:
    """Puts each value past the end of its bar and interval, if all have room."""
    texts = [
        [
            number(value, chart.digits, signed=chart.signed or bool(each.base is not None and each.base[index]))
            for index, value in enumerate(each.values.tolist())
        ]
        for each in chart.series
    ]
    bar_width = 0.75 / len(chart.series)
    room = frame.letters_in(0.9 * frame.width * bar_width / len(chart.categories))
    if along == "y" and max(len(text) for row in texts for text in row) > room:
        return
    for place, (series, row) in enumerate(zip(chart.series, texts, strict=True)):
        for index, (text, value, (lowest, highest)) in enumerate(
            zip(row, series.values.tolist(), _extents(series), strict=True)
        ):
            if math.isnan(value) and series.look in OBSERVED_LOOKS:
                continue  # it was not observed, which needs no remark
            # Past the far side of a floating bar, whichever way it runs.
            backwards = series.base is None and (value < 0 or values.high <= 0)
            anchor = {"y": ("bottom", "top"), "x": ("left", "right")}[along][int(backwards)]
            placing = {
                across: index + (place - (len(chart.series) - 1) / 2) * bar_width,
                along: lowest if backwards else highest,
                f"{along}anchor": anchor,
                f"{along}shift": (-1 if backwards else 1) * frame.font / 6,
            }
            layout["annotations"].append(label(text, INK, bgcolor=VEIL, borderpad=0, **placing))


def _extents(series: Series) -> Iterator[tuple[float, float]]:
    """The lowest and the highest of each bar's ends."""
    if series.base is None:
        ends = np.array([array for array in (series.values, series.low, series.high) if array is not None], float)
        ends[np.isnan(ends)] = 0
    else:
        ends = np.array([series.base, series.base + series.values])
    return zip(ends.min(axis=0).tolist(), ends.max(axis=0).tolist(), strict=True)


def draw_pyramid(chart: SeriesChart, frame: Frame, held: tuple[float, float] | None) -> Drawing:
    values = value_axis(chart, held)
    ticks = np.arange(values.low, values.high + values.step / 2, values.step)
    count = len(chart.categories)
    layout: Json = base_layout(frame) | {
        "xaxis": value_axis_layout(chart, values, frame, upright=False)
        | {
            "tickvals": ticks.tolist(),
            "ticktext": [number(abs(tick), values.digits) for tick in ticks],
            "tickmode": "array",
        },
        "yaxis": axis(chart.category_label, frame, upright=True) | {"type": "category", "dtick": 2},
        "barmode": "overlay",
        "bargap": 0.08,
    }
    for side, text in enumerate(("Males", "Females")):
        placing = {"xref": "paper", "yref": "paper", "x": side, "y": 1, "xanchor": ("left", "right")[side]}
        layout["annotations"].append(label(text, MUTED, **placing))
    traces = []
    for series in chart.series:
        outline = series.style == "outline"
        marker: Json = {"color": translucent(series.look.colour, 0 if outline else 0.7)}
        marker["line"] = {"color": series.look.colour if outline else "white", "width": frame.font / 10 * outline}
        traces.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": escaped(series.name),
                "y": list(chart.categories) * (len(series.values) // count),
                "x": listed(series.values),
                "customdata": listed(np.abs(series.values)),
                "marker": marker,
                "hovertemplate": "Aged %{y}: " + hover("customdata", chart),
            }
        )
    legend = [
        LegendEntry(each.name, Look(each.look.colour), "line" if each.style == "outline" else "box")
        for each in chart.series
    ]
    return Drawing({"data": traces, "layout": layout}, legend, values[:2])
