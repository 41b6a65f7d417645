"""Every chart by name, and the page it stands on. A chart listed here is shown, presented and exported."""

from collections.abc import Callable
from functools import partial

from fertility.charts import comparison_charts, data_charts, fertility_charts, sex_ratio_charts
from fertility.charts.description import AnyChart
from fertility.charts.indicator_charts import across_groups, trajectory
from fertility.charts.scene import Scene

Describe = Callable[[Scene], AnyChart | None]  # None where the chart has nothing to say about this study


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
    "compare": {
        "compared": comparison_charts.compared,
        "births_averted": comparison_charts.births_averted,
        "rules_ranked": comparison_charts.rules_ranked,
    },
    "data": {"fit": data_charts.model_against_observed, **_trajectories("cbr")},
}
CHARTS = {name: describe for charts in CHARTS_BY_PAGE.values() for name, describe in charts.items()}
TRAJECTORIES = {name for name, describe in CHARTS.items() if getattr(describe, "func", None) is trajectory}

_OF_SELECTION = ("missing_girls", "missing_girls_to_date", "abortions", "srb_by_order", "srb_by_earlier_children")


def study_charts(scene: Scene) -> dict[str, AnyChart]:
    """The charts for an export of the whole study. Those of sex selection are flat, and left out, if nobody selects."""
    selects = any(scenario.selects for scenario in scene.computed.scenarios)
    described = {name: describe(scene) for name, describe in CHARTS.items() if selects or name not in _OF_SELECTION}
    return {name: chart for name, chart in described.items() if chart}
