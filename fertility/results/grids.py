"""Small tables written out for people, with scenarios across."""

import contextlib
from typing import NamedTuple

import numpy as np

from fertility.engines.exact import exact_families
from fertility.errors import InputError
from fertility.projection.stable import STABLE_AGE_GROUPS
from fertility.results.long_run import simulated_long_run
from fertility.results.numbers import number
from fertility.results.readings import Reading


class Grid(NamedTuple):
    header: list[str]
    rows: list[list[str]]


def long_run_grid(sex_ratio: Reading) -> Grid:
    computed = sex_ratio.computed
    run = simulated_long_run(computed)
    population, unit = run.population, sex_ratio.unit.capitalize()
    exact_births, exact_ratio = np.full((2, len(run.names)), np.nan)
    for index, scenario in enumerate(computed.scenarios):
        with contextlib.suppress(InputError, ZeroDivisionError):  # never stopping, or no girls: there is no value
            families = exact_families(
                scenario, computed.study.biology.overridden_by(scenario.biology).natural_sex_ratio
            )
            exact_births[index] = families.boys + families.girls
            exact_ratio[index] = 100 * families.boys / families.girls
    rows = [
        ("Growth, % a year", population.growth_percent[:, 0], 2),
        ("Children per woman", run.fertility[:, 0], 2),
        ("Children per woman for zero growth", population.replacement_fertility[:, 0], 2),
        (f"{unit} at birth", sex_ratio.level.value[:, 0, 0], sex_ratio.digits),
        ("Males, % of people", population.male_percent[:, 0], 1),
        *(
            (f"Aged {ages}, % of people", population.age_percent[:, 0, at], 1)
            for at, ages in enumerate(STABLE_AGE_GROUPS)
        ),
        ("With unlimited time and no deaths: children per couple", exact_births, 2),
        (f"With unlimited time and no deaths: {sex_ratio.unit}", sex_ratio.in_style(exact_ratio), sex_ratio.digits),
    ]
    return Grid(
        ["Measure", *run.names], [[label, *(number(each, digits) for each in values)] for label, values, digits in rows]
    )
