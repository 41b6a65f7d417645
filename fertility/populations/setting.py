"""Settles what a study leaves to its population: the method, the years and the marriage schedules."""

from dataclasses import dataclass

import numpy as np

from fertility.dimensions import FEMALE, FERTILE, LONGEST_PROJECTION_YEARS, Floats, by_age_group
from fertility.errors import InputError, Problem
from fertility.populations.catalogue import population_of
from fertility.populations.marriage import MarriageSchedule
from fertility.populations.population import Population
from fertility.study.model import Method, Scenario, Study
from fertility.study.own_data import ObservedSeries

LONGEST_DAS_YEARS = 15
_USUAL_YEARS = {"das": LONGEST_DAS_YEARS, "cohort-component": 50}


@dataclass(frozen=True)
class Setting:
    study: Study
    population: Population
    method: Method
    years: range

    @property
    def observed_fertility(self) -> Floats | None:
        """Births per woman by age group: the study's own, or else the population's."""
        own = self.study.observed and self.study.observed.fertility_by_age
        return np.array(own) / 1000 if own else self.population.observed_fertility

    @property
    def observed_tfr(self) -> float | None:
        by_age = self.observed_fertility
        return self.population.observed_tfr if by_age is None else 5 * float(by_age.sum())

    @property
    def observed_cbr(self) -> float:
        """What the observed fertility gives the people at the start."""
        assert self.observed_fertility is not None
        people = self.population.people
        return float(1000 * self.observed_fertility @ by_age_group(people[FEMALE, FERTILE]) / people.sum())

    @property
    def series(self) -> tuple[ObservedSeries, ...]:
        return self.population.series + (self.study.observed.series if self.study.observed else ())

    def marriage(self, scenario: Scenario | None = None) -> MarriageSchedule:
        shared = self.population.marriage.overridden_by(self.study.marriage)
        return shared.overridden_by(scenario.marriage) if scenario else shared


def setting_of(study: Study) -> Setting:
    try:
        population = population_of(study.population)
    except InputError as error:
        raise InputError(Problem(str(error), "population")) from None
    method = study.method or population.method
    end_year = study.end_year or population.year + _USUAL_YEARS[method]
    last_possible = population.year + LONGEST_PROJECTION_YEARS
    if not population.year <= end_year <= last_possible:
        message = f"{end_year} is out of reach. Give a year from {population.year} to {last_possible}."
        raise InputError(Problem(message, "end_year"))
    if method == "das" and end_year > population.year + LONGEST_DAS_YEARS:
        message = (
            f"Das's method holds for {LONGEST_DAS_YEARS} years, to {population.year + LONGEST_DAS_YEARS}, because its "
            f'brides do not depend on its births. To reach {end_year}, choose the method "cohort-component".'
        )
        raise InputError(Problem(message, "end_year"))
    return Setting(study, population, method, range(population.year, end_year + 1))
