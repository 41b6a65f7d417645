import pandas as pd
import pytest

import fertility
from fertility import load_study
from fertility.engines.exact import exact_families
from fertility.results.estimates import T_95
from fertility.study.presets import PRESETS
from tests.studies import AMPLE_TIME, ROOT, rows, study, table, value, values

METHODS = [{"method": "das"}, {"method": "cohort-component", "end_year": 2041}]
MIX = {"2S": 40, "2S1D/4": 50, "2C": 10}


def exact(scenario):
    return exact_families(load_study(study(scenario)).scenario[0], 105)


@pytest.mark.parametrize("key", ["S3", "S4", "S5", "S6", "S7", "S8"])
def test_with_ample_time_the_simulator_gives_the_exact_sex_ratio(key):
    scenario = {"mix": PRESETS[key].mix, "selection": PRESETS[key].selection}
    ours, families = rows(table(scenario, women=10_000, **AMPLE_TIME), "cohort_srb").iloc[0], exact(scenario)
    assert ours["low"] <= 100 * families.boys / families.girls <= ours["high"]
    assert (ours["high"] - ours["value"]) / T_95 < 0.01 * ours["value"]


@pytest.mark.parametrize(
    ("rule", "births"), [("1S", 1.9524), ("2S1D", 4.4426), ("1S1D/3", 2.5003), ("0C", 0), ("25S", 48.8095)]
)
def test_exact_families_of_any_rule(rule, births):
    families = exact(rule)
    assert sum(families.chances.values()) == pytest.approx(1)
    assert families.boys + families.girls == pytest.approx(births, abs=5e-5)
    assert families.boys == pytest.approx(1.05 * families.girls)


@pytest.mark.parametrize("method", METHODS)
def test_a_selecting_share_of_0_changes_nothing(method):
    nobody = table({"mix": MIX, "selection": {"percent": 0, "from_birth": 2}}, **method)
    pd.testing.assert_frame_equal(nobody, table({"mix": MIX}, **method), check_exact=True)
    assert not values(nobody, "missing_girls").any()


@pytest.mark.parametrize("method", METHODS)
def test_missing_girls_follow_their_definition_and_equal_the_abortions_but_for_timing(method):
    results = table(
        {"mix": MIX, "selection": {"percent": 40, "from_birth": 2}}, biology={"natural_sex_ratio": 106}, **method
    )
    births, ratio, missing = (values(results, name) for name in ("births", "srb", "missing_girls"))
    girls = births * 100 / (100 + ratio)
    assert missing == pytest.approx((births - girls) / 1.06 - girls)
    # An abortion comes six months before the birth it prevents, when the cohort at risk is about 1% different.
    assert missing == pytest.approx(values(results, "abortions"), rel=0.03)
    assert values(results, "missing_girls_to_date")[-1] == pytest.approx(missing.sum())


def test_selection_shows_only_where_it_acts():
    results = table(
        {"mix": {"1S/3": 100}, "selection": {"percent": 100, "from_birth": 3, "max_abortions": 1}},
        women=50_000,
        **AMPLE_TIME,
    )
    girl = 100 / 205
    assert values(results, "srb_by_order")[:3] == pytest.approx([105, 105, 100 * (1 - girl**2) / girl**2], rel=0.02)
    assert value(results, "srb_by_earlier_children", group="1 daughter") == pytest.approx(105)
    assert value(results, "srb_by_earlier_children", group="2 daughters") == value(results, "srb_by_order", group="3")
    assert value(results, "no_son_percent") == pytest.approx(100 * girl**4, rel=0.06)


def test_girls_have_more_siblings_when_couples_stop_at_a_son():
    results = table("1S", women=50_000, **AMPLE_TIME)
    girls_per_family = 100 / 105
    assert values(results, "siblings") == pytest.approx([1 + 2 * girls_per_family, girls_per_family], rel=0.02)


def test_the_fertility_squeeze_example_skews_more_as_families_shrink():
    four, three, two = values(fertility.run(ROOT / "examples" / "fertility-squeeze.toml").table, "cohort_srb")
    assert 105 < four < three < two
