"""Whatever would give other tallies must not find the ones already stored."""

from dataclasses import replace

import numpy as np
import pytest

from fertility.cache.pooling import Formula, Sample, behaviour_counts, mix_counts
from fertility.engines import analytic
from fertility.engines.behaviour import Behaviour
from fertility.engines.simulation.chances import Chances, chances_of
from fertility.engines.simulation.driver import simulate
from fertility.populations.india_1981 import india_1981
from fertility.study.other_models import Analytic
from fertility.study.rules import parse_rule
from fertility.study.sections import Biology

pytestmark = pytest.mark.usefixtures("empty_cache")

TWO, THREE = Behaviour(parse_rule("2C")), Behaviour(parse_rule("3C"))


@pytest.fixture
def sample():
    return Sample(chances_of(Biology(), india_1981().child_survival), women=50, seed=1)


@pytest.fixture
def formula():
    return Formula(analytic.analytic_inputs(Analytic(), Biology(), india_1981().child_survival))


def mix_tallies(sample, mixes):
    return [sample.as_tallies(counts) for counts in mix_counts(sample, mixes)]


def without_the_cache(sample, behaviours):
    return simulate(sample.chances, behaviours, women=sample.women, seed=sample.seed)


def with_last_entry_changed(inputs, name):
    changed = np.array(getattr(inputs, name))
    changed.flat[-1] = not changed.flat[-1]
    return inputs._replace(**{name: changed})


@pytest.mark.parametrize("name", Chances._fields)
def test_the_key_covers_each_table_of_chances(sample, name):
    assert replace(sample, chances=with_last_entry_changed(sample.chances, name)).key != sample.key


@pytest.mark.parametrize("name", analytic.AnalyticInputs._fields)
def test_the_analytic_key_covers_each_input(formula, name):
    old = getattr(formula.inputs, name)
    new = (*old[:-1], old[-1] + 1e-9) if isinstance(old, tuple) else old + 1e-9
    assert Formula(formula.inputs._replace(**{name: new})).key != formula.key


def test_the_analytic_key_covers_the_model_version(formula, monkeypatch):
    before = formula.key
    monkeypatch.setattr(analytic, "MODEL_VERSION", -1)
    assert formula.key != before


@pytest.mark.parametrize(
    "change", [{"from_birth": 2}, {"after_daughters": 1}, {"max_abortions": 2}, {"rule": parse_rule("2S/3")}], ids=str
)
def test_behaviours_that_differ_in_one_thing_keep_their_own_tallies(sample, change):
    first = Behaviour(parse_rule("2S"), from_birth=4, after_daughters=2, max_abortions=1)
    second = replace(first, **change)
    stored, expected = mix_tallies(sample, [{first: 1.0}])[0], without_the_cache(sample, [second])[0]
    assert not np.array_equal(stored, expected)
    np.testing.assert_array_equal(sample.as_tallies(behaviour_counts(sample, [second])[second]), expected)
    np.testing.assert_array_equal(mix_tallies(sample, [{second: 1.0}])[0], expected)


def test_the_smallest_move_of_a_share_gives_its_own_mix(sample):
    two, three = without_the_cache(sample, [TWO, THREE])
    for share in (0.4, 0.4 + 1e-9):
        (pooled,) = mix_tallies(sample, [{TWO: share, THREE: 1 - share}])
        np.testing.assert_allclose(pooled, share * two + (1 - share) * three, rtol=1e-13)
