from collections import Counter

from fertility.checks.denton_spencer import denton_spencer_checks


def test_every_cell_of_the_three_tables_agrees():
    checks = list(denton_spencer_checks())
    assert Counter(check.table for check in checks) == {"1": 50, "2": 126, "3": 162}
    assert [check for check in checks if check.status != "agrees"] == []
