"""Every chart by name, and the page it stands on. A chart listed here is shown, presented and exported."""

from collections.abc import Callable
from functools import partial

from fertility.charts import fertility_charts, sex_ratio_charts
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
        **_trajectories("tfr", "population"),
    },
    "sex-ratios": {
        **_trajectories("srb", "missing_girls"),
        "srb_by_order": partial(across_groups, name="srb_by_order", category_label="Birth order", kind="column"),
        "srb_by_earlier_children": sex_ratio_charts.by_earlier_children,
        "srlb": fertility_charts.all_and_last_births,
        "families": sex_ratio_charts.finished_families,
        "wishes_unmet": sex_ratio_charts.wishes_unmet,
        "siblings": sex_ratio_charts.siblings,
        **_trajectories("missing_girls_to_date", "abortions", "child_sex_ratio", "sex_ratio", "marriage_squeeze"),
        "pyramid": sex_ratio_charts.pyramid,
        "long_run": sex_ratio_charts.long_run_growth,
    },
}
CHARTS = {name: describe for charts in CHARTS_BY_PAGE.values() for name, describe in charts.items()}
