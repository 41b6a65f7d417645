"""One woman, month by month, as Das describes her. The fast simulator is tested against this.

It is plain Python that Numba can also compile, so that the tests can afford enough women.
"""

from typing import NamedTuple

import numba
import numpy as np
from numba.extending import register_jitable

from fertility.engines.simulation.chances import Spell, maximum_entropy

LIVE_BIRTH, STILLBIRTH, LOSS = 0, 1, 2
NO_LIMIT = 999

# Das, appendix table 1, by age group: the chances of a live birth, a stillbirth and a loss.
OUTCOMES = np.array(
    [
        [0.7888, 0.0625, 0.1487],
        [0.8667, 0.0207, 0.1126],
        [0.8841, 0.0201, 0.0958],
        [0.8618, 0.0131, 0.1251],
        [0.8110, 0.0473, 0.1417],
        [0.7349, 0.0106, 0.2545],
    ]
)


def _by_month(*spells):
    return np.array([np.pad(maximum_entropy(Spell(*spell)), (spell[0], 36 - spell[1])) for spell in spells])


GESTATION = _by_month((7, 10, 9.64, 0.46), (7, 10, 8.15, 0.60), (1, 6, 3.67, 1.44))
AMENORRHOEA = _by_month((1, 36, 10.80, 46.09), (1, 6, 2.95, 1.25), (1, 3, 1.50, 0.45))


class World(NamedTuple):
    fecundability: np.ndarray
    sterility: np.ndarray
    permanent_sterility: bool
    boy_chance: float
    survival: np.ndarray  # of girls and of boys, by age in months
    replace_deaths: bool


class Couple(NamedTuple):
    sons: int = 0
    daughters: int = 0
    children: int = 0
    cap: int = NO_LIMIT
    from_birth: int = NO_LIMIT
    after_daughters: int = NO_LIMIT
    max_abortions: int = NO_LIMIT


class Turn(NamedTuple):
    """A change of mind in mid-life. A pregnancy under way goes on."""

    month: int
    couple: Couple
    resumes: bool  # whether a couple that has stopped starts again, if its new rule is unmet


NO_TURN = Turn(NO_LIMIT, Couple(), resumes=False)  # where None would have `live` compiled a second time


class Life(NamedTuple):
    birth_months: list
    boys: list  # 1 for a boy, 0 for a girl
    alive: list  # when she turns 45
    abortions: int
    stopped: bool
    families: list  # the living sons and daughters just after each birth
    abortion_months: list


@register_jitable
def draw(chances, random):
    left = random.random()
    for index, chance in enumerate(chances):
        left -= chance
        if left < 0:
            return index
    return int(np.argmax(chances))


@register_jitable
def living(boys, alive):
    sons = daughters = 0
    for child in range(len(boys)):
        sons += alive[child] * boys[child]
        daughters += alive[child] * (1 - boys[child])
    return sons, daughters


@register_jitable
def rule_is_met(couple, boys, alive):
    sons, daughters = living(boys, alive)
    wish_met = sons >= couple.sons and daughters >= couple.daughters and sons + daughters >= couple.children
    return wish_met or sons + daughters >= couple.cap


@register_jitable
def would_select(couple, boys, alive):
    sons, daughters = living(boys, alive)
    late_enough = sons + daughters + 1 >= couple.from_birth or daughters >= couple.after_daughters
    return late_enough and sons < couple.sons and daughters >= couple.daughters


def live(world, couple, age_at_marriage, random, turn=None):
    birth_months, boys, alive = [0][:0], [0][:0], [0][:0]  # empty lists whose type Numba can see
    families, abortion_months = [(0, 0)][:0], [0][:0]
    survival = world.survival  # taken once: Numba counts a reference each time, which would double a life's time
    own_sterility = random.random()
    stopped = rule_is_met(couple, boys, alive)
    due, boy, exposed_from = -1, 0, 0
    abortions = abortions_in_a_row = 0

    for month in range(12 * (age_at_marriage - 15), 361):
        if turn is not None and month == max(turn.month, 12 * (age_at_marriage - 15)):
            couple = turn.couple
            stopped = rule_is_met(couple, boys, alive) or (stopped and not turn.resumes)
        for child in range(len(boys)):
            sex, age = boys[child], month - birth_months[child]
            if alive[child] and random.random() >= survival[sex, age] / survival[sex, age - 1]:
                alive[child] = 0
                if stopped and world.replace_deaths and month < 360:
                    stopped = rule_is_met(couple, boys, alive)
        if month == 360:
            break

        if month == due:
            birth_months.append(month)
            boys.append(boy)
            alive.append(1)
            families.append(living(boys, alive))
            abortions_in_a_row = 0
            stopped = rule_is_met(couple, boys, alive)
        if stopped or month < exposed_from:
            continue

        group = month // 60
        if world.permanent_sterility:
            chance = 0.0 if own_sterility < world.sterility[group] else world.fecundability[group]
        else:
            chance = world.fecundability[group] * (1 - world.sterility[group])
        if random.random() >= chance:
            continue

        outcome = draw(OUTCOMES[group], random)
        ends = month + draw(GESTATION[outcome], random)
        if outcome == LIVE_BIRTH:
            boy = int(random.random() < world.boy_chance)
            if not boy and would_select(couple, boys, alive) and abortions_in_a_row < couple.max_abortions:
                outcome, ends = LOSS, month + 4
                abortions += ends < 360
                abortion_months.append(ends)
                abortions_in_a_row += 1
            else:
                due = ends
        exposed_from = ends + draw(AMENORRHOEA[outcome], random) + 1

    return Life(birth_months, boys, alive, abortions, stopped, families, abortion_months)


compiled_live = numba.njit(live)
