"""Carries a population forward a year at a time, closed to migration."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fertility.dimensions import FEMALE, FERTILE, Floats
from fertility.populations.life_tables import LifeTables


@dataclass(frozen=True)
class Projection:
    """Arrays by year and replicate first."""

    people: Floats  # …, sex and age, at the start of each year and of the one after the last
    rates: Floats  # …, kind of event and fertile age, per woman at risk
    at_risk: Floats  # … and fertile age: the women to whom the rates apply
    married_women: Floats  # … and fertile age
    life_tables: LifeTables

    @cached_property
    def events(self) -> Floats:
        """Girls, boys, missing girls and abortions, by the woman's age."""
        return self.rates * self.at_risk[:, :, None, :]

    @cached_property
    def event_totals(self) -> Floats:
        totals: Floats = self.events.sum(axis=-1)
        return totals

    @cached_property
    def totals(self) -> Floats:
        persons: Floats = self.people.sum(axis=(2, 3))
        return persons

    @property
    def births(self) -> Floats:
        births: Floats = self.event_totals[..., :2].sum(axis=-1)
        return births

    @property
    def deaths(self) -> Floats:
        tables = self.life_tables
        deaths: Floats = np.einsum("yrsa,ysa->yr", self.people[:-1], 1 - tables.survival)
        deaths += np.einsum("yrs,ys->yr", self.event_totals[..., :2], 1 - tables.birth_survival)
        return deaths


def age_forward(start: Floats, tables: LifeTables, rates: Floats, at_risk: Floats | None) -> tuple[Floats, Floats]:
    """The people of each year, and the women at risk: those given, or else the population's own at mid-year."""
    years, replicates = rates.shape[:2]
    people = np.empty((years + 1, replicates, *start.shape))
    people[0] = start
    women = np.empty((years, replicates, rates.shape[-1]))
    for year in range(years):
        now, then = people[year], people[year + 1]
        survivors = now * tables.survival[year]
        then[..., 1:] = survivors[..., :-1]
        then[..., -1] += survivors[..., -1]
        women[year] = (now[:, FEMALE, FERTILE] + then[:, FEMALE, FERTILE]) / 2 if at_risk is None else at_risk[year]
        then[..., 0] = (rates[year, :, :2] @ women[year, :, :, None])[..., 0] * tables.birth_survival[year]
    return people, women
