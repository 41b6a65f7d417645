"""A study's indicators as arrays. The tables, charts and sentences all read these, so they cannot disagree."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from fertility.cache.pooling import scenario_tallies
from fertility.dimensions import Floats
from fertility.populations.setting import Setting, setting_of
from fertility.projection.couples import Couples
from fertility.projection.recent import recent_projection
from fertility.results.indicators import INDICATORS, SexRatio
from fertility.results.outcome import Outcome
from fertility.study.model import Scenario, Study


class Computed:
    """Works out each indicator when it is first asked for."""

    def __init__(self, setting: Setting, scenarios: Sequence[Scenario], outcomes: list[Outcome]) -> None:
        self.setting, self.study, self.years = setting, setting.study, setting.years
        self.scenarios, self.outcomes = scenarios, outcomes
        self.names = [scenario.name for scenario in scenarios]
        self._replicates: dict[tuple[str, bool], Floats] = {}

    def replicates(self, name: str, *, turned: bool = False) -> Floats:
        """By scenario, year, group and replicate. An indicator without years or groups has one of each."""
        if (name, turned) not in self._replicates:
            indicator = INDICATORS[name]
            formula = indicator.formula
            if turned and isinstance(formula, SexRatio):
                formula = partial(formula, turned=True)
            values = np.array([formula(outcome) for outcome in self.outcomes])
            values = values if indicator.yearly else values[:, None]
            self._replicates[name, turned] = values.swapaxes(2, 3) if indicator.groups else values[:, :, None]
        return self._replicates[name, turned]

    def year_index(self, name: str, year: int | None) -> int:
        """Where a year stands in an indicator's arrays. No year means the last."""
        return self.years.index(year or self.years[-1]) if INDICATORS[name].yearly else 0

    def value(self, name: str, scenario: int, year: int | None = None) -> float:
        return float(self.replicates(name)[scenario, self.year_index(name, year), 0, 0])

    def beside(self, index: int, *others: Scenario) -> "Computed":
        """One of these scenarios as the first, and after it others that are not in the study."""
        outcomes = _outcomes(self.setting, others, self.outcomes[0].couples)
        return Computed(self.setting, [self.scenarios[index], *others], [self.outcomes[index], *outcomes])

    def with_twin(self, index: int) -> "Computed":
        """A scenario, then the same with no sex preference."""
        twin = self.scenarios[index].without_sex_preference()
        return self.beside(index, twin if index else twin.model_copy(update={"phase_in": None}))


def compute(study: Study) -> Computed:
    setting = setting_of(study)
    return Computed(setting, study.scenario, _outcomes(setting, study.scenario, baseline=None))


def _outcomes(setting: Setting, scenarios: Sequence[Scenario], baseline: Couples | None) -> list[Outcome]:
    """With no baseline given, the first scenario is it."""
    outcomes = []
    for scenario, tallies in zip(scenarios, scenario_tallies(setting, scenarios), strict=True):
        couples = Couples(tallies, setting.marriage(scenario))
        phase_in = scenario.phase_in if baseline else None
        baseline = baseline or couples
        outcomes.append(Outcome(couples, partial(recent_projection, setting, couples, baseline, phase_in)))
    return outcomes
