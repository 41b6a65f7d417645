"""The colours of a heat map's cells, for programs that have no heat map of their own."""

import numpy as np

from fertility.charts.description import HeatMap
from fertility.charts.palette import DIVERGING, INK, SEQUENTIAL, rgb

WHITE = "#ffffff"


class Shading:
    def __init__(self, chart: HeatMap) -> None:
        self.high = float(np.abs(chart.values[np.isfinite(chart.values)]).max(initial=0)) or 1.0
        self.low = -self.high if chart.diverging else 0.0
        self._stops = np.array([rgb(colour) for colour in (DIVERGING if chart.diverging else SEQUENTIAL)])

    def fill(self, value: float) -> str:
        if not np.isfinite(value):
            return WHITE
        at = np.linspace(self.low, self.high, len(self._stops))
        return "#" + bytes(round(float(np.interp(value, at, channel))) for channel in self._stops.T).hex()

    def ink(self, value: float) -> str:
        """For text on that fill."""
        return WHITE if np.dot(rgb(self.fill(value)), (0.3, 0.59, 0.11)) < 125 else INK
