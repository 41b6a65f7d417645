import pytest
from hypothesis import given
from hypothesis import strategies as st

from fertility import InputError
from fertility.study.mixes import checked_mix, mix_as_text, parse_mix, with_share, without_rule, without_sex_preference
from fertility.study.presets import DAS_RULES, SURVEY_1980


@st.composite
def mixes(draw):
    weights = draw(
        st.dictionaries(st.sampled_from(DAS_RULES), st.integers(0, 1000), min_size=2).filter(lambda w: any(w.values()))
    )
    return {rule: 100 * weight / sum(weights.values()) for rule, weight in weights.items()}


@given(mixes(), st.floats(0, 100), st.data())
def test_rebalancing_keeps_the_total_the_locks_and_the_proportions(mix, percent, data):
    moved, spare, *others = data.draw(st.permutations(list(mix)))
    locked = [rule for rule in others if data.draw(st.booleans())]
    after = with_share(mix, moved, percent, locked)
    assert list(after) == list(mix)
    assert sum(after.values()) == pytest.approx(100)
    assert min(after.values()) >= 0
    assert checked_mix(after) == after
    assert after[moved] == pytest.approx(min(percent, 100 - sum(mix[rule] for rule in locked)), abs=1e-9)
    for rule in others:
        if rule in locked:
            assert after[rule] == mix[rule]
        else:
            assert after[rule] * mix[spare] == pytest.approx(after[spare] * mix[rule], abs=1e-9)


@given(mixes())
def test_a_mix_survives_being_typed(mix):
    assert parse_mix(mix_as_text(mix)) == pytest.approx(mix, abs=0.05)


def test_a_share_with_nowhere_to_go_is_refused():
    with pytest.raises(InputError, match="unlock"):
        with_share({"2C": 50, "3C": 50}, "2C", 70, locked=["3C"])


def test_removing_a_rule_hands_on_its_share():
    assert without_rule({"1C": 50, "2C": 10, "3C": 40}, "1C") == pytest.approx({"2C": 20, "3C": 80})


@pytest.mark.parametrize(
    "shares", [{"2c": 0.25, "1s": 0.75}, {"2C": 24.75, "1S": 74.25}, {"2C": 25, "1S": 50, "1 s": 25}]
)
def test_shares_are_scaled_to_per_cent(shares):
    assert checked_mix(shares) == pytest.approx({"2C": 25, "1S": 75})


@pytest.mark.parametrize("text", ["2S=40,1S1D=60", "2s: 40%; 1s1d: 60%", '{ "2S" = 0,4, 1S1D = 0,6 }'])
def test_typed_mixes(text):
    assert parse_mix(text) == pytest.approx({"2S": 40, "1S1D": 60})


def test_the_twin_of_the_survey_is_the_one_das_prints():
    assert without_sex_preference(SURVEY_1980) == pytest.approx({"1C": 2.82, "2C": 31.99, "3C": 41.95, "4C": 23.24})
