import io

import numpy as np
import pandas as pd
import pytest

import fertility
from fertility.projection.stable import canadian_person_years, stable_population
from tests.studies import OPENING, value, values


@pytest.fixture
def stable(command):
    return lambda *arguments: pd.read_csv(io.StringIO(command("stable", *arguments, "--format", "csv")[1]))


def test_from_two_figures(stable):
    results = stable("--fertility", 2.5, "--boys-per-100-girls", 130)
    assert list(results) == list(fertility.run(OPENING).table)
    assert value(results, "growth_percent") == pytest.approx(0.179, abs=0.001)
    assert values(results, "male_percent")[0] == pytest.approx(55.0, abs=0.1)
    at_replacement = stable("--fertility", value(results, "replacement_fertility"), "--boys-per-100-girls", 130)
    assert value(at_replacement, "growth_percent") == pytest.approx(0, abs=1e-9)


def test_from_a_rule(stable):
    assert value(stable("--rule", "S3"), "growth_percent") == pytest.approx(-1.184, abs=0.001)
    assert stable("--rule", "2C", "--families")["percent_of_couples"].round().tolist() == [24, 50, 26]


def test_from_a_study(stable):
    results = stable(OPENING)
    assert values(results, "fertility") == pytest.approx(0.85 * values(fertility.run(OPENING).table, "tmfr"))
    assert (values(stable(OPENING, "--survival", "study"), "growth_percent") < values(results, "growth_percent")).all()
    assert (
        values(stable(OPENING, "--childless-percent", 0), "growth_percent") > values(results, "growth_percent")
    ).all()


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((), "Give one of"),
        (("--fertility", "nan"), "not a number"),
        (("--fertility", 2, "--boys-per-100-girls", 1.3), "such as 130"),
        ((OPENING, "--exact"), "never stop"),
    ],
)
def test_refusals(command, arguments, expected):
    code, _, message = command("stable", *arguments)
    assert code == 2
    assert expected in message


def test_the_closed_form_is_the_leslie_matrixs_eigenvector():
    lived, leslie = canadian_person_years(), np.zeros((10, 10))
    for sex, share in enumerate((0.4, 0.6)):
        leslie[5 * sex, 1] = lived[sex, 0] / 20 * share * 3.3
        for group in range(4):
            leslie[5 * sex + group + 1, 5 * sex + group] = lived[sex, group + 1] / lived[sex, group]
    roots, vectors = np.linalg.eig(leslie)
    vector = vectors[:, roots.real.argmax()].real
    ours = stable_population(np.array(3.3), np.array(150.0), lived)
    assert ours.shares.ravel() == pytest.approx(vector / vector.sum())
    assert (1 + ours.growth_percent / 100) ** 20 == pytest.approx(roots.real.max())
