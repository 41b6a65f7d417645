"""Every chart by name, and the page it stands on. A chart listed here is shown, presented and exported."""

from collections.abc import Callable
from functools import partial

from fertility.charts import fertility_charts
from fertility.charts.description import AnyChart
from fertility.charts.indicator_charts import across_groups, trajectory
from fertility.charts.scene import Scene

Describe = Callable[[Scene], AnyChart]


def _trajectories(*names: str) -> dict[str, Describe]:
    return {name: partial(trajectory, name=name) for name in names}


CHARTS_BY_PAGE: dict[str, dict[str, Describe]] = {
    "fertility": {
        **_trajectories("cbr", "gmfr"),
        "asmfr": partial(across_groups, name="asmfr", category_label="Woman's age, years", kind="line"),
        "srlb": fertility_charts.all_and_last_births,
        **_trajectories("nrr"),
        "birth_matrix": fertility_charts.birth_matrix,
    },
}
CHARTS = {name: describe for charts in CHARTS_BY_PAGE.values() for name, describe in charts.items()}
