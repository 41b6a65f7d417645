"""Who marries when, and under which scenario: the shares that turn birth matrices into rates by age."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fertility.dimensions import FERTILE_YEARS, Floats, ratio
from fertility.populations.marriage import MarriageSchedule
from fertility.populations.setting import Setting
from fertility.projection.couples import Couples, couples_of
from fertility.study.lineage import Standalone
from fertility.study.model import Scenario
from fertility.study.sections import PhaseIn
from fertility.study.timeline import Moments, progress


@dataclass(frozen=True, eq=False)
class Course:
    """A scenario through the years. While it is phased in, a second group of couples keeps to the baseline."""

    groups: tuple[Couples, ...]
    phase_in: PhaseIn | None
    marriage_at_start: MarriageSchedule  # the baseline's: Das's method gives every scenario its married women

    @property
    def key(self) -> tuple[object, ...]:
        return self.phase_in, self.marriage_at_start.key, *(each.key for each in self.groups)

    @property
    def marriage_key(self) -> tuple[object, ...]:
        return self.phase_in, self.marriage_at_start.key, *(each.marriage_key for each in self.groups)

    def shares_of_newlyweds(self, years: Sequence[float] | Floats) -> list[Floats]:
        moments = Moments.of_newlyweds(years)
        if self.phase_in is None:
            return [moments.everywhere(1)]
        following = progress(self.phase_in, moments)
        return [following, 1 - following]

    def brides(self, years: range) -> Floats:
        """By year and age."""
        shares = zip(self.shares_of_newlyweds(years), self.groups, strict=True)
        brides: Floats = np.sum([share[:, None] * group.brides(years) for share, group in shares], axis=0)
        return brides

    def married(self, years: range, *, all_marry: bool = False) -> list[Floats]:
        """The share of women who married into each group, by year, age and age at marriage."""
        span = range(years.start - FERTILE_YEARS + 1, years.stop + FERTILE_YEARS - 1)
        brides = [each.brides(span) * (1 if all_marry else each.marriage.share_ever) for each in self.groups]
        return marriages(brides, self.shares_of_newlyweds(span))

    def event_rates(self, married: list[Floats]) -> Floats:
        first, *others = (each.event_rates(share) for each, share in zip(self.groups, married, strict=True))
        return sum(others, first)


def courses_of(setting: Setting, scenarios: Sequence[Scenario], baseline: Scenario) -> list[Course]:
    """For scenarios that stand alone. A scenario's changes also reach those who keep to the baseline."""
    phased = [each is not baseline and each.phase_in is not None for each in scenarios]
    keeping = [_kept_to(baseline, each) for each, is_phased in zip(scenarios, phased, strict=True) if is_phased]
    couples = couples_of(setting, [*scenarios, *keeping])
    earlier, marriage = iter(couples[len(scenarios) :]), setting.marriage(baseline)
    return [
        Course((own, next(earlier)), scenario.phase_in, marriage) if is_phased else Course((own,), None, marriage)
        for scenario, own, is_phased in zip(scenarios, couples, phased, strict=False)
    ]


def marriages(brides: list[Floats], shares: list[Floats]) -> list[Floats]:
    """From each group's schedule and share of newlyweds, by year from 29 before the first to 29 after the last.

    It blends chances of marrying, not shares, so that a change reaches only the single and no woman marries twice.
    """
    ages = np.arange(FERTILE_YEARS)
    year_at_age = np.arange(len(shares[0]) - FERTILE_YEARS + 1)[:, None] + ages  # by cohort and age
    chances = [
        (share[:, None] * _chance_of_marrying(schedule))[year_at_age, ages]
        for schedule, share in zip(brides, shares, strict=True)
    ]
    single = np.cumprod(np.maximum(1 - np.sum(chances, axis=0), 0), axis=1)
    single = np.insert(single[:, :-1], 0, 1, axis=1)
    cohort = np.arange(FERTILE_YEARS - 1, len(single))[:, None] - ages
    return [(single * chance)[cohort] * (ages[:, None] >= ages) for chance in chances]


def _kept_to(baseline: Scenario, scenario: Scenario) -> Scenario:
    shared = scenario.shared_changes if isinstance(scenario, Standalone) else 0
    return baseline.model_copy(update={"change": (*baseline.change, *scenario.change[shared:])})


def _chance_of_marrying(brides: Floats) -> Floats:
    """For a woman still single at each age. Past the last age with brides, any left single marry at once."""
    never = np.maximum(1 - brides.sum(axis=-1, keepdims=True), 0)
    single = np.cumsum(brides[..., ::-1], axis=-1)[..., ::-1] + never
    return np.where(single > 1e-12, ratio(brides, single), 1.0)
