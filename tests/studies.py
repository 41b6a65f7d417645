"""Short ways to write a study and to read its results."""

from pathlib import Path

import fertility

ROOT = Path(__file__).parent.parent
OPENING = ROOT / "examples" / "india-1981.toml"

# Every couple has time to meet its rule, and no child dies.
AMPLE_TIME = {
    "biology": {"fecundability": [0.9] * 6, "sterility": [0] * 6, "child_mortality": False},
    "marriage": {"percent_by_age": [100]},
}


def study(*scenarios, **settings):
    """A scenario is a rule, or the whole scenario as a dict."""
    written = [{"name": each, "mix": {each: 100}} if isinstance(each, str) else each for each in scenarios]
    return {"women": 2000, "scenario": written, **settings}


def table(*scenarios, **settings):
    return fertility.run(study(*scenarios, **settings)).table


def rows(results, indicator, scenario=None, **where):
    found = results[results["indicator"] == indicator]
    for column, value in ({"scenario": scenario} if scenario else {}).items() | where.items():
        found = found[found[column] == value]
    assert len(found), f"no {indicator} for {scenario} {where}"
    return found


def values(results, indicator, scenario=None, **where):
    return rows(results, indicator, scenario, **where)["value"].to_numpy()


def value(results, indicator, scenario=None, **where):
    (only,) = values(results, indicator, scenario, **where)
    return only
