"""The compiled simulator. Time is in months from exact age 15, and it skips from one event to the next.

Numba's disk cache watches only this file: after changing anything that is imported here, touch this file too.
"""

import math
from typing import NamedTuple

import numpy as np

from fertility.dimensions import FERTILE_MONTHS, FERTILE_YEARS, MALE, Integers
from fertility.engines.compiling import inlined, kernel
from fertility.engines.draws import stream_of, uniform
from fertility.engines.simulation.chances import (
    ABORTION_MONTH,
    AGE_AT_DEATH,
    AMENORRHOEA,
    GESTATION,
    GUIDE_STEPS,
    LIVE_BIRTH,
    LOSS,
    Chances,
)
from fertility.engines.tallies import (
    ABORTIONS,
    BIRTH_ORDERS,
    BORN,
    BY_EARLIER,
    BY_ORDER,
    EARLIER_CHILDREN,
    EVENTS,
    FAMILIES,
    FAMILY_SIDE,
    LAST_BIRTH,
    SIBLINGS,
    UNMET,
    earlier_children_group,
)

MOST_BIRTHS = FERTILE_MONTHS // 9 + 1

# The columns of a plan: one behaviour as numbers.
SONS, DAUGHTERS, CHILDREN, CAP, FROM_BIRTH, AFTER_DAUGHTERS, MAX_ABORTIONS = range(7)
# The columns of a history, which has a row for each birth. The last three count this birth and those before it.
DEATH_MONTH, SEX, LIVING_SONS, LIVING_DAUGHTERS, AGE_SLOT, ORDER_SLOT, EARLIER_SLOT, BOYS_BORN, FAMILY_SLOT = range(9)
HISTORY_COLUMNS = 9
# Each pregnancy has one draw for each decision, so a change to one decision leaves the others' draws alone.
WAIT, OUTCOME, PREGNANCY_LENGTH, REST, CHILD_SEX, CHILD_DEATH, DECISIONS = range(7)

_ORDERS, _EARLIER_GROUPS = len(BIRTH_ORDERS), len(EARLIER_CHILDREN)
_FAR_FUTURE = 10 * FERTILE_MONTHS
_earlier_children_group = inlined(earlier_children_group)


class Batch(NamedTuple):
    seed: int
    marriage_year: int  # years after age 15
    first_woman: int
    last_woman: int  # not included


@inlined
def _duration(chances: Chances, row: int, draw: float) -> int:
    months = int(chances.duration_guide[row, int(draw * GUIDE_STEPS)])
    while draw >= chances.duration_cdf[row, months]:
        months += 1
    return months


@inlined
def _next_conception(chances: Chances, month: int, sterility_draw: float, draw: float) -> int:
    """The month in which the summed hazard from `month` on passes an exponential draw."""
    hazard_left = -math.log(1.0 - draw)
    while month < FERTILE_MONTHS:
        group = month // 60
        group_end = 60 * (group + 1)
        if sterility_draw >= chances.sterile_below[group]:
            hazard = float(chances.conception_hazard[group])
            if hazard_left < hazard * (group_end - month):
                return month + int(hazard_left / hazard)
            hazard_left -= hazard * (group_end - month)
        month = group_end
    return FERTILE_MONTHS


@inlined
def _is_met(plan: Integers, sons: int, daughters: int) -> bool:
    children = sons + daughters
    wish_met = (sons >= plan[SONS]) & (daughters >= plan[DAUGHTERS]) & (children >= plan[CHILDREN])
    return bool(wish_met | (children >= plan[CAP]))


@inlined
def _screens(plan: Integers, sons: int, daughters: int) -> bool:
    triggered = sons + daughters + 1 >= plan[FROM_BIRTH] or daughters >= plan[AFTER_DAUGHTERS]
    return bool(triggered and sons < plan[SONS] and daughters >= plan[DAUGHTERS])


@inlined
def _living(history: Integers, births: int, month: int) -> tuple[int, int, int]:
    """The sons and daughters alive in a month, and the month of the next death among them."""
    sons, daughters, next_death = 0, 0, _FAR_FUTURE
    for birth in range(births):
        if history[birth, DEATH_MONTH] > month:
            sons += history[birth, SEX]
            daughters += 1 - history[birth, SEX]
            next_death = min(next_death, history[birth, DEATH_MONTH])
    return sons, daughters, next_death


@inlined
def _live(
    chances: Chances, plan: Integers, stream: np.uint64, month: int, history: Integers, counts: Integers
) -> tuple[int, bool]:
    """Writes one woman's births into `history`. Returns their number, and whether she ended with her rule met."""
    sterility_draw = uniform(stream, 0)
    births = sons = daughters = abortions_in_a_row = boys_born = sons_at_45 = daughters_at_45 = 0
    next_death = _FAR_FUTURE
    draws = 1 - DECISIONS
    if _is_met(plan, 0, 0):
        return 0, True
    while True:
        draws += DECISIONS
        conceived = _next_conception(chances, month, sterility_draw, uniform(stream, draws + WAIT))
        if conceived >= FERTILE_MONTHS:
            return births, False
        draw, group = uniform(stream, draws + OUTCOME), conceived // 60
        outcome = int(draw >= chances.live_birth_below[group]) + int(draw >= chances.stillbirth_below[group])
        ends = conceived + _duration(chances, GESTATION + outcome, uniform(stream, draws + PREGNANCY_LENGTH))
        month = ends + _duration(chances, AMENORRHOEA + outcome, uniform(stream, draws + REST)) + 1
        if outcome != LIVE_BIRTH:
            continue

        if conceived >= next_death:
            sons, daughters, next_death = _living(history, births, conceived)
        sex = int(uniform(stream, draws + CHILD_SEX) < chances.boy_chance)
        screened = int(abortions_in_a_row < plan[MAX_ABORTIONS] and _screens(plan, sons, daughters))
        # These slots count conceptions, unscreened then screened. The driver turns them into expected sexes.
        history[births, AGE_SLOT] = EVENTS + screened * FERTILE_YEARS + ends // 12
        history[births, ORDER_SLOT] = BY_ORDER + screened * _ORDERS + min(births, _ORDERS - 1)
        history[births, EARLIER_SLOT] = (
            BY_EARLIER + screened * _EARLIER_GROUPS + _earlier_children_group(sons, daughters)
        )
        if screened:
            aborted = conceived + ABORTION_MONTH
            if aborted < FERTILE_MONTHS:
                counts[EVENTS + ABORTIONS * FERTILE_YEARS + aborted // 12] += 1
            if sex != MALE:
                if ends < FERTILE_MONTHS:
                    _count_conception(history, births, counts)
                abortions_in_a_row += 1
                month = aborted + _duration(chances, AMENORRHOEA + LOSS, uniform(stream, draws + REST)) + 1
                continue
        if ends >= FERTILE_MONTHS:
            return births, False

        if ends >= next_death:
            sons, daughters, next_death = _living(history, births, ends)
        dies = ends + _duration(chances, AGE_AT_DEATH + sex, uniform(stream, draws + CHILD_DEATH))
        next_death = min(next_death, dies)
        abortions_in_a_row = 0
        sons += sex
        daughters += 1 - sex
        boys_born += sex
        sons_at_45 += sex * (dies > FERTILE_MONTHS)
        daughters_at_45 += (1 - sex) * (dies > FERTILE_MONTHS)
        history[births, DEATH_MONTH] = dies
        history[births, SEX] = sex
        history[births, LIVING_SONS] = sons
        history[births, LIVING_DAUGHTERS] = daughters
        history[births, BOYS_BORN] = boys_born
        history[births, FAMILY_SLOT] = (
            FAMILIES + min(sons_at_45, FAMILY_SIDE - 1) * FAMILY_SIDE + min(daughters_at_45, FAMILY_SIDE - 1)
        )
        births += 1

        while _is_met(plan, sons, daughters):
            if not chances.replace_deaths or next_death >= FERTILE_MONTHS:
                return births, True
            month = max(month, next_death)
            sons, daughters, next_death = _living(history, births, next_death)


@inlined
def _count_conception(history: Integers, birth: int, counts: Integers) -> None:
    counts[history[birth, AGE_SLOT]] += 1
    counts[history[birth, ORDER_SLOT]] += 1
    counts[history[birth, EARLIER_SLOT]] += 1


@inlined
def _count_family(history: Integers, births: int, met: bool, counts: Integers) -> None:
    """Counts the family made of a history's first `births`."""
    counts[UNMET] += not met
    if births == 0:
        counts[FAMILIES] += 1
        return
    boys = history[births - 1, BOYS_BORN]
    counts[history[births - 1, FAMILY_SLOT]] += 1
    counts[LAST_BIRTH + history[births - 1, SEX]] += 1
    counts[BORN] += births - boys
    counts[BORN + MALE] += boys
    counts[SIBLINGS] += (births - boys) * (births - 1)
    counts[SIBLINGS + MALE] += boys * (births - 1)


@kernel
def simulate_batch(
    chances: Chances, batch: Batch, lived_plan: Integers, cuts: Integers, history: Integers, counts: Integers
) -> None:
    """Lives each woman's life once by `lived_plan`, and counts it for each plan in `cuts` up to where that one stops.

    With no cuts, the whole life is counted in the first row of `counts`.
    """
    for woman in range(batch.first_woman, batch.last_woman):
        stream = stream_of(batch.seed, batch.marriage_year, woman)
        births, met = _live(chances, lived_plan, stream, 12 * batch.marriage_year, history, counts[0])
        if len(cuts) == 0:
            for birth in range(births):
                _count_conception(history, birth, counts[0])
            _count_family(history, births, met, counts[0])
        for index in range(len(cuts)):
            kept, met = 0, _is_met(cuts[index], 0, 0)
            while kept < births and not met:
                _count_conception(history, kept, counts[index])
                met = _is_met(cuts[index], history[kept, LIVING_SONS], history[kept, LIVING_DAUGHTERS])
                kept += 1
            _count_family(history, kept, met, counts[index])
