"""Countries from the UN's World Population Prospects. scripts/build_un_data.py makes the data file."""

from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from fertility.dimensions import FEMALE, FERTILE, LONGEST_PROJECTION_YEARS, MALE, Floats, by_age_group
from fertility.populations.countries import START_YEARS, Country
from fertility.populations.life_tables import LifeTables
from fertility.populations.marriage import estimated_marriage
from fertility.populations.population import Input, Population, split_into_single_years
from fertility.study.own_data import ObservedSeries

_YEARS = np.arange(1950, 2101, 10)
_COUNT_EDGES = np.append(np.arange(0.0, 101, 5), 101)
_SERIES_NAME = "UN estimates and projection"


@lru_cache(maxsize=32)
def un_population(country: Country, year: int) -> Population:
    decade = START_YEARS.index(year)
    counts, cbr = _array("people")[country.row], _array("cbr")[country.row]
    people = split_into_single_years(counts[decade], _COUNT_EDGES)
    tables = un_life_tables(country, year)
    pattern = _array("fertility_by_age")[country.row, decade]
    fertility = pattern * (cbr[decade] / 1000 * people.sum()) / (pattern @ by_age_group(people[FEMALE, FERTILE]))
    births_by_sex = counts[decade, :, 0] / tables.person_years[0, :, :5].sum(axis=-1)
    sex_ratio = 100 * births_by_sex[MALE] / births_by_sex[FEMALE]
    years = tuple(_YEARS.tolist())
    return Population(
        place=country.name,
        year=year,
        people=people,
        life_tables=tables,
        marriage=estimated_marriage(fertility),
        marriage_origin="estimated",
        source="UN World Population Prospects; years run from 1 July",
        observed_fertility=fertility,
        observed_tfr=5 * float(fertility.sum()),
        migration_share=_migration_share(people, tables, counts[decade + 1]),
        series=(
            ObservedSeries(indicator="cbr", name=_SERIES_NAME, years=years, values=tuple(cbr)),
            ObservedSeries(
                indicator="population", name=_SERIES_NAME, years=years, values=tuple(counts.sum(axis=(1, 2)))
            ),
        ),
        inputs=(
            Input("People by age and sex", "observed", f"UN estimates for 1 July {year}, split into single years"),
            Input("Death rates", "observed", "UN estimates, then its projection, joined smoothly between tenth years"),
            Input("Fertility by age", "derived", "The UN's 2022 age pattern, scaled to its 2024 crude birth rate"),
            Input(
                "Sex ratio at birth",
                "estimated",
                f"About {sex_ratio:.0f} boys per 100 girls, give or take 4, from children aged 0-4. Not an input",
            ),
        ),
    )


def un_life_tables(country: Country, first_year: int) -> LifeTables:
    """Death rates change geometrically between the UN's tenth years, and hold still outside them."""
    log_rates = np.log(np.maximum(_array("death_rates")[country.row], 1e-7))
    place = np.interp(np.arange(first_year, first_year + LONGEST_PROJECTION_YEARS + 1), _YEARS, np.arange(len(_YEARS)))
    before = np.minimum(place.astype(int), len(_YEARS) - 2)
    weight = (place - before)[:, None, None]
    return LifeTables.from_death_rates(np.exp((1 - weight) * log_rates[before] + weight * log_rates[before + 1]))


def _migration_share(people: Floats, tables: LifeTables, next_counts: Floats) -> float:
    """How far the UN's next count of people aged 10 and over is from today's people aged ten years."""
    for year in range(10):
        survivors = people * tables.survival[year]
        people = np.pad(survivors[:, :-1], ((0, 0), (1, 0)))
        people[:, -1] += survivors[:, -1]
    return float(next_counts[:, 2:].sum() / people.sum() - 1)


@cache
def _array(name: str) -> Floats:
    with np.load(Path(__file__).with_name("data") / "un.npz") as arrays:
        return np.array(arrays[name], dtype=float)
