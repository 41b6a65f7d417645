"""Who married when, and whose rules they follow: the weights that turn birth matrices into rates by age."""

from typing import NamedTuple

import numpy as np

from fertility.dimensions import FERTILE_YEARS, Floats, ratio
from fertility.engines.tallies import EVENT_KINDS, birth_matrix
from fertility.populations.marriage import MarriageSchedule
from fertility.study.sections import PhaseIn


class Couples(NamedTuple):
    """Those who follow one scenario."""

    tallies: Floats
    marriage: MarriageSchedule


def share_following(phase_in: PhaseIn | None, marriage_years: Floats) -> Floats:
    """The share of each year's newlyweds who follow the scenario: a straight line, read at mid-year."""
    if phase_in is None:
        return np.ones(marriage_years.shape)
    years_in = marriage_years + 0.5 - phase_in.start
    return np.clip(years_in / phase_in.years, 0, 1) if phase_in.years else (years_in > 0).astype(float)


def marriages(
    scenario_brides: Floats, baseline_brides: Floats, phase_in: PhaseIn | None, years: range
) -> tuple[Floats, Floats]:
    """The share of women who married under the scenario, and under the baseline, by year, age and age at marriage.

    It blends the two schedules' chances of marrying, not their shares, so that no woman marries under both.
    """
    ages = np.arange(FERTILE_YEARS)
    aged_15_in = np.arange(years.start - FERTILE_YEARS + 1, years.stop, dtype=float)
    following = share_following(phase_in, aged_15_in[:, None] + ages)
    chances = following * _chance_of_marrying(scenario_brides), (1 - following) * _chance_of_marrying(baseline_brides)
    single = np.cumprod(np.maximum(1 - chances[0] - chances[1], 0), axis=1)
    single = np.insert(single[:, :-1], 0, 1, axis=1)
    cohort = np.arange(len(years))[:, None] - ages + FERTILE_YEARS - 1
    married_by_then = ages[:, None] >= ages
    return (single * chances[0])[cohort] * married_by_then, (single * chances[1])[cohort] * married_by_then


def event_rates(tallies: Floats, weights: Floats) -> Floats:
    """Sums the birth matrix over ages at marriage. The result is by year, replicate, kind of event and age."""
    matrix = birth_matrix(tallies).transpose(3, 1, 0, 2).reshape(FERTILE_YEARS, FERTILE_YEARS, -1)
    rates = weights.transpose(1, 0, 2) @ matrix
    return np.ascontiguousarray(rates.reshape(FERTILE_YEARS, len(weights), -1, EVENT_KINDS).transpose(1, 2, 3, 0))


def _chance_of_marrying(brides: Floats) -> Floats:
    """For a woman still single at each age. Past the last age with brides, any left single marry at once."""
    single = np.cumsum(brides[::-1])[::-1] + max(1 - brides.sum(), 0)
    return np.where(single > 1e-12, ratio(brides, single), 1.0)
