"""Tables 1-3 of Denton and Spencer (2013)."""

import re
from collections.abc import Iterator

import numpy as np

from fertility.checks.check import Check, published
from fertility.populations.setting import setting_of
from fertility.projection.stable import STABLE_AGE_GROUPS, canadian_person_years, stable_population
from fertility.results.long_run import exact_long_run, scenario_families
from fertility.study.files import load_study
from fertility.study.presets import DENTON_SPENCER, PRESETS

PAPER = "Denton and Spencer"

_ALLOWED_PERCENTAGE = 0.1
_ALLOWED = 0.001  # growth, and all else that is printed to three decimals


def denton_spencer_checks() -> Iterator[Check]:
    yield from _rules()
    for row in published("denton_spencer_grid"):
        fertility, boys_per_girl = float(row["fertility"]), float(row["boys_per_girl"])
        ours = stable_population(np.array(fertility), np.array(100 * boys_per_girl), canadian_person_years())
        for measure, allowed in (("growth_percent", _ALLOWED), ("male_percent", _ALLOWED_PERCENTAGE)):
            cell = f"{measure} fertility={fertility:g} boys_per_girl={boys_per_girl:g}"
            yield Check(PAPER, "3", cell, float(row[measure]), float(getattr(ours, measure)), allowed)


def _rules() -> Iterator[Check]:
    scenarios = [{"name": key, "mix": PRESETS[key].mix, "selection": PRESETS[key].selection} for key in DENTON_SPENCER]
    setting = setting_of(load_study({"scenario": scenarios}))
    families, run = scenario_families(setting), exact_long_run(setting)
    for row in published("denton_spencer_rules"):
        index, measure, group = list(DENTON_SPENCER).index(row["rule"]), row["measure"], row["group"]
        if measure == "probability":
            births, sons = map(int, re.findall(r"\d+", group))
            ours = families[index].chances.get((sons, births - sons), 0.0)
        elif group in STABLE_AGE_GROUPS:
            by_age = run.population.age_percent if measure == "age_percent" else run.population.male_percent_by_age
            ours = by_age[index, 0, STABLE_AGE_GROUPS.index(group)]
        else:
            ours = {
                "births": families[index].boys + families[index].girls,
                "male_births": families[index].boys,
                "boys_per_girl": run.boys_per_100_girls[index, 0] / 100,
                "fertility": run.fertility[index, 0],
                "growth_percent": run.population.growth_percent[index, 0],
                "male_percent": run.population.male_percent[index, 0],
            }[measure]
        allowed = _ALLOWED_PERCENTAGE if measure in ("age_percent", "male_percent") else _ALLOWED
        yield Check(
            PAPER, row["table"], f"{row['rule']} {measure} {group}".strip(), float(row["value"]), float(ours), allowed
        )
