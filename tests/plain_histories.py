"""Birth histories as a survey would find them, from the lives of the plain simulator."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fertility.populations.setting import setting_of
from fertility.study.files import load_study
from fertility.study.rules import parse_rule
from tests.plain_simulator import NO_LIMIT, NO_TURN, Couple, World, compiled_live

INTERVIEW = 1446  # June 2020


class Survey(NamedTuple):
    births: pd.DataFrame  # in DHS's columns, cut off at the interview
    whole_lives: pd.DataFrame  # what no survey sees: each family that was ever reached, and what followed


def survey_of(study, women, seed, oldest=49):
    """Women aged 15 to `oldest`, who live as the study's baseline says."""
    setting, random = setting_of(load_study(study)), np.random.default_rng(seed)
    biology, mix = setting.study.biology, setting.study.scenario[0].mix
    world = World(
        np.array(biology.fecundability) * biology.fecundability_factor,
        np.array(biology.sterility),
        biology.sterility_model == "permanent",
        biology.natural_sex_ratio / (100 + biology.natural_sex_ratio),
        setting.population.child_survival,
        biology.replace_deaths,
    )
    couples, marrying = (
        [_couple(parse_rule(rule)) for rule in mix],
        setting.population.marriage.overridden_by(setting.study.marriage).brides_by_age,
    )
    births, lives = [], []
    for woman, couple, age_at_marriage, months_since_15 in zip(
        range(women),
        random.choice(len(mix), women, p=np.array([*mix.values()]) / sum(mix.values())),
        15 + random.choice(len(marrying), women, p=marrying / marrying.sum()),
        random.integers(12 * (oldest - 14), size=women),
        strict=True,
    ):
        life = compiled_live(world, couples[couple], age_at_marriage, random, NO_TURN)
        lives += [(woman, *each) for each in _what_followed(life)]
        births += [(woman, 15 + months_since_15 // 12, *each) for each in _history(life, months_since_15, random)]
    table = pd.DataFrame(births, columns=["caseid", "v012", "bord", "b3", "b4", "b5", "b7"]).assign(v008=INTERVIEW)
    return Survey(table, pd.DataFrame(lives, columns=["woman", "sons", "daughters", "went_on"]))


def _couple(rule):
    if not rule.stops:
        return Couple(children=NO_LIMIT)
    return Couple(rule.sons, rule.daughters, rule.children, rule.cap or NO_LIMIT)


def _what_followed(life):
    following = [*life.birth_months[1:], np.inf]
    return [
        (*family, then - now <= 120)
        for family, now, then in zip(life.families, life.birth_months, following, strict=False)
    ]


def _history(life, months_since_15, random):
    """The simulator tells who was alive at each birth, so a death is given a month between two of them."""
    months = [month for month in life.birth_months if month <= months_since_15]
    died = {}
    for child in range(1, len(months)):
        for boy, count in zip((1, 0), life.families[child], strict=True):
            living = [each for each in range(child + 1) if life.boys[each] == boy and each not in died]
            for each in living[: len(living) - count]:
                died[each] = random.integers(months[child - 1], months[child]) + 1 - months[each]
    return [
        (child + 1, INTERVIEW - months_since_15 + month, 2 - life.boys[child], int(child not in died), died.get(child))
        for child, month in enumerate(months)
    ]
