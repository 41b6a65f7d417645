"""The colours of a heat map's cells, for programs that have no heat map of their own."""

import math

import numpy as np

from fertility.charts.description import HeatMap
from fertility.charts.palette import DIVERGING, INK, SEQUENTIAL, rgb

WHITE = "#ffffff"


class Shading:
    def __init__(self, chart: HeatMap) -> None:
        self.high = float(np.abs(chart.values[np.isfinite(chart.values)]).max(initial=0)) or 1.0
        self.low = -self.high if chart.diverging else 0.0
        colours = DIVERGING if chart.diverging else SEQUENTIAL
        self._at = np.linspace(self.low, self.high, len(colours))
        self._channels = [np.array(channel, float) for channel in zip(*map(rgb, colours), strict=True)]

    def fill(self, value: float) -> str:
        if not math.isfinite(value):
            return WHITE
        return "#" + bytes(round(float(np.interp(value, self._at, channel))) for channel in self._channels).hex()

    def ink(self, value: float) -> str:
        """For text on that fill."""
        return WHITE if np.dot(rgb(self.fill(value)), (0.3, 0.59, 0.11)) < 125 else INK
