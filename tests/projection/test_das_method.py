import pytest

import fertility
from fertility.populations.india_1981 import india_1981
from tests.studies import study, table, value


def test_matches_the_papers_formulas_written_as_loops():
    results, india = fertility.run(study("2S1D")), india_1981()
    f = results["birth_matrix"].set_index(["age", "age_at_marriage"])["births_per_woman"]
    ages = range(15, 45)
    m = dict(zip(ages, india.marriage.brides_by_age, strict=True))
    rate = {x: sum(f[x, y] * m[y] for y in range(15, x + 1)) for x in ages}
    married = dict(zip(ages, india.married_women, strict=True))
    assert value(results.table, "tmfr") == pytest.approx(sum(rate.values()))
    for year in range(1981, 1996):
        female, male = india.life_tables.person_years[year - 1981]
        births = sum(married[x] * rate[x] for x in ages)
        mid_year = (
            value(results.table, "population", year=year) + value(results.table, "population", year=year + 1)
        ) / 2
        expected = {
            "births": births,
            "married_women": sum(married.values()),
            "gmfr": 1000 * births / sum(married.values()),
            "cbr": 1000 * births / mid_year,
            "grr": sum(rate.values()) * 100 / 205,
            "nrr": sum(rate[x] * female[x] for x in ages) * 100 / 205,
        }
        assert {name: value(results.table, name, year=year) for name in expected} == pytest.approx(expected)
        twenties = 1000 * sum(married[x] * rate[x] for x in range(20, 25)) / sum(married[x] for x in range(20, 25))
        assert value(results.table, "asmfr", year=year, group="20-24") == pytest.approx(twenties)
        brides = 0.055 * sum(married.values())
        married = {
            x: married.get(x - 1, 0) * female[x] / female[x - 1] * male[x + 5] / male[x + 4] + brides * m[x]
            for x in ages
        }


def test_more_than_fifteen_years_are_refused_with_the_other_method():
    with pytest.raises(fertility.InputError, match="cohort-component"):
        table("2C", end_year=1997)


def test_a_scenario_overrides_biology_and_marriage_for_itself_only():
    own = {"biology": {"fecundability_factor": 0.5}, "marriage": {"mean_age": 24}}
    results = table("none", {"name": "own", "mix": {"none": 100}, **own})
    assert value(results, "tmfr", "none") == value(table("none"), "tmfr")
    assert value(results, "tmfr", "own") == value(table("none", **own), "tmfr")


@pytest.mark.parametrize("population", ["india-1981", "india-2020"])
def test_all_women_marry_whatever_the_schedule_says(population):
    half, everyone = (
        table("2C", population=population, method="das", marriage={"percent_ever": percent}) for percent in (50, 100)
    )
    assert half["value"].to_numpy() == pytest.approx(everyone["value"].to_numpy(), nan_ok=True)
