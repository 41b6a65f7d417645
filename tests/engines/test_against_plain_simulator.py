import numba
import numpy as np
import pytest

from fertility.engines import tallies
from fertility.engines.behaviour import Behaviour
from fertility.engines.simulation.chances import AMENORRHOEAS, GESTATIONS, chances_of, maximum_entropy
from fertility.engines.simulation.driver import simulate
from fertility.engines.simulation.plans import passes
from fertility.populations.india_1981 import india_1981
from fertility.study.rules import parse_rule
from fertility.study.sections import Biology, Selection
from tests.plain_simulator import NO_LIMIT, NO_TURN, Couple, World, compiled_live
from tests.studies import selecting

WOMEN = 40_000
# About 1,000 comparisons are made, so a sound simulator passes 4 standard errors on all of them 94 times in 100.
STANDARD_ERRORS = 4
MEASURES = (
    *(f"births at {age}" for age in range(15, 45, 5)),
    *(
        "births",
        "boys",
        "abortions",
        "boys born third",
        "last is a boy",
        "no son",
        "two and one",
        "unmet",
        "girls' siblings",
        *(
            f"{what} {family}"
            for family in ("0S0D", "0S1D", "1S1D")
            for what in ("at", "on from", "soon from", "boy after")
        ),
    ),
)


@numba.njit
def plain_measures(world, couple, age_at_marriage, random, turn):
    measures = np.zeros((WOMEN, 27))
    for row in measures:
        life = compiled_live(world, couple, age_at_marriage, random, turn)
        births, boys = len(life.boys), sum(life.boys)
        sons = 0
        for child in range(births):
            row[life.birth_months[child] // 60] += 1
            sons += life.boys[child] * life.alive[child]
        row[6], row[7], row[8] = births, boys, life.abortions
        row[9], row[10] = births > 2 and life.boys[2] == 1, births > 0 and life.boys[-1] == 1
        row[11], row[12] = sons == 0, sons == 2 and sum(life.alive) == 3
        row[13] = not life.stopped and couple.children != NO_LIMIT
        row[14] = (births - boys) * (births - 1)
        for so_far in range(births + 1):
            family = life.families[so_far - 1] if so_far else (0, 0)
            since = life.birth_months[so_far - 1] if so_far else 12 * (age_at_marriage - 15)
            for column, counted in ((15, (0, 0)), (19, (0, 1)), (23, (1, 1))):
                row[column] += family == counted
                if family == counted and so_far < births:
                    row[column + 1] += 1
                    row[column + 2] += life.birth_months[so_far] - since <= 120
                    row[column + 3] += life.boys[so_far]
    return measures


def fast_measures(slots):
    events = tallies.birth_matrix(slots)
    births = events[:2].sum(axis=0)
    families = tallies.block(slots, tallies.FAMILIES, 7, 7)
    return [
        *births.reshape(6, 5).sum(axis=1),
        births.sum(),
        events[tallies.BOYS].sum(),
        events[tallies.ABORTIONS].sum(),
        tallies.block(slots, tallies.BY_ORDER, 2, 5)[1, 2],
        slots[tallies.LAST_BIRTH + 1],
        families[0].sum(),
        families[2, 1],
        slots[tallies.UNMET],
        slots[tallies.SIBLINGS],
        *(
            slots[start + tallies.MAKE_UPS.index(family)]
            for family in ("0S0D", "0S1D", "1S1D")
            for start in (tallies.REACHED, tallies.WENT_ON, tallies.WENT_ON_IN_TIME, tallies.NEXT_BIRTH + 15)
        ),
    ]


HARSH = np.array([np.linspace(1, 0.3, 361), np.linspace(1, 0.7, 361)])  # tells the sexes' tables apart


@pytest.mark.parametrize(
    ("rule", "couple", "biology", "selection", "survival"),
    [
        ("none", Couple(children=NO_LIMIT), {}, None, None),
        ("none", Couple(children=NO_LIMIT), {"sterility_model": "permanent"}, None, None),
        ("none", Couple(children=NO_LIMIT), {"fecundability_factor": 12}, None, None),
        ("2C", Couple(children=2), {}, None, HARSH),
        ("2C", Couple(children=2), {"replace_deaths": True}, None, HARSH),
        ("2S1D", Couple(2, 1), {}, None, None),
        ("2S1D", Couple(2, 1), {"natural_sex_ratio": 130}, None, HARSH),
        ("2S1D/4", Couple(2, 1, cap=4), {"replace_deaths": True}, None, None),
        ("1S3C", Couple(1, 0, 3), {"sterility_model": "permanent", "fecundability_factor": 0.6}, None, None),
        ("2S/4", Couple(2, cap=4, from_birth=3, max_abortions=1), {}, {"from_birth": 3, "max_abortions": 1}, None),
        ("3S1D", Couple(3, 1, from_birth=1), {}, {"from_birth": 1}, None),
        ("2S", Couple(2, after_daughters=1), {"replace_deaths": True}, {"after_daughters": 1}, HARSH),
    ],
)
def test_agrees_within_standard_errors(rule, couple, biology, selection, survival):
    biology = Biology(**biology)
    survival = india_1981().child_survival if survival is None else survival
    behaviour = selecting(parse_rule(rule), selection and Selection(percent=100, **selection))
    (fast,) = simulate(chances_of(biology, survival), [behaviour], women=WOMEN, seed=5)
    world = World(
        np.array(biology.fecundability) * biology.fecundability_factor,
        np.array(biology.sterility),
        biology.sterility_model == "permanent",
        biology.natural_sex_ratio / (100 + biology.natural_sex_ratio),
        survival,
        biology.replace_deaths,
    )
    random = np.random.default_rng(5)
    for age in (15, 23, 41):
        plain = plain_measures(world, couple, age, random, NO_TURN)
        errors = np.sqrt(2 * (plain.var(axis=0) + 1 / WOMEN) / WOMEN)
        for name, ours, theirs, error in zip(
            MEASURES, fast_measures(fast[0, age - 15]), plain.mean(axis=0), errors, strict=True
        ):
            assert ours == pytest.approx(theirs, abs=STANDARD_ERRORS * error), f"{name}, married at {age}"


@pytest.mark.parametrize("replace_deaths", [False, True])
def test_a_rule_gives_the_same_tallies_alone_as_in_company(replace_deaths):
    chances = chances_of(Biology(replace_deaths=replace_deaths), india_1981().child_survival)
    behaviours = [Behaviour(parse_rule(rule)) for rule in ("none", "0C", "2C", "2S1D/4", "1S2C", "1D")]
    behaviours.insert(2, selecting(parse_rule("2S"), Selection(percent=100)))
    behaviours += [
        selecting(parse_rule(rule), Selection(percent=100, max_abortions=most, **trigger))
        for rule in ("1S", "1S3C/4", "2S/5", "3S", "1S1D", "2S1D/6", "2S5C")
        for trigger in ({"from_birth": 1}, {"from_birth": 2}, {"from_birth": 4}, {"after_daughters": 2})
        for most in (1, 2, 3)
    ]
    assert len(passes(behaviours)) > 1
    for behaviour, together in list(zip(behaviours, simulate(chances, behaviours, women=503, seed=2), strict=True))[
        ::2
    ]:
        np.testing.assert_array_equal(together, simulate(chances, [behaviour], women=503, seed=2)[0])


@pytest.mark.parametrize("spell", GESTATIONS + AMENORRHOEAS)
def test_durations_have_the_printed_mean_and_variance(spell):
    chances, months = maximum_entropy(spell), np.arange(spell.shortest, spell.longest + 1)
    assert chances @ months == pytest.approx(spell.mean, abs=1e-9)
    assert chances @ (months - spell.mean) ** 2 == pytest.approx(spell.variance, abs=1e-9)
    assert np.diff(np.log(chances), 3) == pytest.approx(np.zeros(len(months) - 3), abs=1e-9)
