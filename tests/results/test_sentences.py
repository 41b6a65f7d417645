import pytest

import fertility
from fertility.results.computed import compute
from fertility.results.numbers import number, persons
from fertility.results.sentences import fertility_headline
from tests.studies import study, table, value


def test_the_headline_measures_against_the_true_twin_whatever_else_is_in_the_study():
    results = table("2S", "2C")
    extra = value(results, "tmfr", "2S") - value(results, "tmfr", "2C")
    rate = value(results, "cbr", "2S", year=1986) - value(results, "cbr", "2C", year=1986)
    headline = fertility_headline(compute(fertility.load_study(study("4C", "2S"))), 1, 1986).text
    assert f"adds up to {extra:.2f} children" in headline
    assert f"{rate:.1f} births per 1,000 people in 1986" in headline


def test_a_mix_with_no_preference_is_not_said_to_have_one():
    headline = fertility_headline(compute(fertility.load_study(study("none", {"mix": {"2C": 100, "2S": 0}}))), 1, 1986)
    assert "preference" not in headline.text


@pytest.mark.parametrize(
    ("count", "words"), [(685_185_000, "685 million"), (999_900, "1.00 million"), (12_345, "12,300"), (0, "0")]
)
def test_people_are_rounded_to_three_figures(count, words):
    assert persons(count) == words


def test_a_change_that_rounds_to_nothing_has_no_sign():
    assert [number(change, 1, signed=True) for change in (-0.04, 0.04, -0.06)] == ["0.0", "0.0", "−0.1"]
