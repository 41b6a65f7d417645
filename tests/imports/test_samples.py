"""Real published files, which are not part of the project."""

from pathlib import Path

import pytest

from tests.imports.reading import counts, noted, read

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"

pytestmark = pytest.mark.skipif(not SAMPLES.is_dir(), reason="The folder of real files is absent.")


def sample(kind, name, **options):
    return read(kind, (SAMPLES / name).read_bytes(), **options)


def test_spain():
    males, females = counts(sample("population", "populationpyramid_net_spain_2020.csv", like="spain-2020"))
    assert (sum(males), sum(females)) == (22_678_705, 23_514_837)


def test_india_by_single_years():
    shown = sample("population", "wpp2024_india_single_age_healthgps.csv", year="2023")
    assert sum(map(sum, counts(shown))) == pytest.approx(1_438.07e6, abs=5000)


def test_indias_census():
    shown = sample("population", "census_india_2011_C14.xls", place="India", year="2011")
    assert sum(map(sum, counts(shown))) == pytest.approx(1_210_854_977, abs=0.01)
    assert noted(shown, "spread over the ages in proportion")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("wpp2022_pop_both_sexes_xlsx_as_csv.csv", "no split by sex"),
        ("un_dataportal_population_15_49.csv", "only ages 15-49"),
    ],
)
def test_an_incomplete_population_is_refused(name, words):
    assert words in sample("population", name).problem


def test_fertility_by_age():
    rates = sample("fertility", "wpp2022_asfr_xlsx_as_csv.csv", place="India", year="2020").result["fertility_by_age"]
    assert rates == pytest.approx([17.40, 129.13, 134.51, 80.28, 34.03, 15.65])


def test_survey():
    shown = sample("preferences", "dhs_model_ZZMR61FL_first1800.DTA")
    assert noted(shown, "1,699 of 1,800")
    assert [round(shown.result["mix"][rule], 1) for rule in ("2S2D", "1S1D", "2S1D")] == [22.3, 10.8, 10.5]


@pytest.mark.parametrize(
    ("name", "indicator", "last"),
    [("owid_crude_birth_rate.csv", "cbr", 30.41), ("owid_sex_ratio_at_birth.csv", "srb", 102.1)],
)
def test_series(name, indicator, last):
    result = sample("series", name, place="Zimbabwe").result
    assert (result["indicator"], result["values"][-1]) == (indicator, last)
