from collections import Counter

import pytest

from fertility.checks.das import das_checks
from tests.studies import table, value


@pytest.fixture(scope="module")
def checks():
    return list(das_checks())


def test_every_cell_of_the_six_tables_is_checked(checks):
    assert Counter(check.table for check in checks) == {"1": 13, "2": 52, "3": 78, "4": 52, "5": 52, "6": 26}


def test_all_agree_but_for_the_teenage_rates(checks):
    assert [check for check in checks if check.status != "agrees" and "15-19" not in check.cell] == []


def test_table_5_needs_the_papers_denominator(checks):
    (printed,) = [check for check in checks if check.cell == "2C cbr 1996"]
    assert printed.computed == pytest.approx(15.03, rel=0.02)
    assert value(table("2C"), "cbr", year=1996) > 1.2 * printed.published
