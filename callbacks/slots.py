"""The words and cards of each page, by the name of the slot they fill."""

from collections.abc import Callable

from fertility.charts.scene import Scene
from fertility.results import sentences
from fertility.results.cards import card
from fertility.results.cautions import cautions
from fertility.results.grids import long_run_grid
from layouts import results
from layouts.controls import Component

Fill = Callable[[Scene], Component]


def _cards(*indicators: str) -> Fill:
    return lambda scene: results.cards([card(scene.reading(name), scene.focus, scene.year) for name in indicators])


SLOTS: dict[str, Fill] = {
    "cautions": lambda scene: results.cautions(cautions(scene.computed)),
    "headline.fertility": lambda scene: results.headline(
        sentences.fertility_headline(scene.computed, scene.focus, scene.year)
    ),
    "cards.fertility": _cards("cbr", "tmfr", "population", "srlb"),
    "headline.sex-ratios": lambda scene: results.headline(
        sentences.sex_ratio_headline(scene.reading("srb"), scene.focus, scene.year)
    ),
    "cards.sex-ratios": _cards("srb", "srlb", "missing_girls_to_date", "marriage_squeeze"),
    "long_run": lambda scene: results.table(*long_run_grid(scene.reading("cohort_srb")), "The stable population"),
}
