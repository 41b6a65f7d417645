"""Settles what a study leaves to its population: the method, the years and the marriage schedules."""

from dataclasses import dataclass

from fertility.dimensions import LONGEST_PROJECTION_YEARS
from fertility.errors import InputError, Problem, quoted
from fertility.populations.india_1981 import india_1981
from fertility.populations.marriage import MarriageSchedule
from fertility.populations.population import Population
from fertility.study.model import Method, Scenario, Study

LONGEST_DAS_YEARS = 15
_USUAL_YEARS = {"das": LONGEST_DAS_YEARS, "cohort-component": 50}


@dataclass(frozen=True)
class Setting:
    study: Study
    population: Population
    method: Method
    years: range

    def marriage(self, scenario: Scenario | None = None) -> MarriageSchedule:
        shared = self.population.marriage.overridden_by(self.study.marriage)
        return shared.overridden_by(scenario.marriage) if scenario else shared


def setting_of(study: Study) -> Setting:
    population = _population(study.population)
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


def _population(name: str) -> Population:
    if name.strip().lower() != "india-1981":
        raise InputError(Problem(f'{quoted(name)} is not a known population. Use "india-1981".', "population"))
    return india_1981()
