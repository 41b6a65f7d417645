"""Shares the simulation among threads, and turns the kernel's counts into tallies."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise, product

import numpy as np

from fertility import settings
from fertility.dimensions import FERTILE_YEARS, Floats, Integers
from fertility.engines import tallies
from fertility.engines.behaviour import NEVER, Behaviour
from fertility.engines.simulation.chances import Chances
from fertility.engines.simulation.kernel import HISTORY_COLUMNS, MOST_BIRTHS, Batch, simulate_batch
from fertility.study.rules import NEVER_STOP, Rule

# Raise this whenever the same inputs would give other tallies, so that cached ones are not used.
MODEL_VERSION = 1


def simulate(chances: Chances, behaviours: Sequence[Behaviour], *, women: int, seed: int) -> list[Floats]:
    """The tallies of each behaviour. They do not depend on the other behaviours, or on the number of threads."""
    # Without selection or replacement, every rule is a cut of the same unstopped life, so one pass serves them all.
    cuts = [behaviour for behaviour in behaviours if not behaviour.selects and not chances.replace_deaths]
    cuts = cuts if len(cuts) > 1 else []
    alone = [behaviour for behaviour in behaviours if behaviour not in cuts]
    passes = [(_plans([behaviour])[0], _plans([]), len(cuts) + row) for row, behaviour in enumerate(alone)]
    if cuts:
        passes.append((_plans([Behaviour(NEVER_STOP)])[0], _plans(cuts), 0))

    edges = [women * batch // tallies.BATCHES for batch in range(tallies.BATCHES + 1)]
    counts = np.zeros((FERTILE_YEARS, tallies.BATCHES, len(behaviours), tallies.SLOTS), dtype=np.int64)

    def simulate_marriage_year(year: int) -> None:
        history = np.zeros((MOST_BIRTHS, HISTORY_COLUMNS), dtype=np.int64)
        for (index, span), (lived_plan, cut_plans, row) in product(enumerate(pairwise(edges)), passes):
            simulate_batch(chances, Batch(seed, year, *span), lived_plan, cut_plans, history, counts[year, index, row:])

    with ThreadPoolExecutor(settings.threads()) as pool:
        list(pool.map(simulate_marriage_year, range(FERTILE_YEARS)))

    by_behaviour = dict(zip(cuts + alone, counts.transpose(2, 1, 0, 3), strict=True))
    return [_as_tallies(by_behaviour[each], np.diff(edges), each.rule, chances) for each in behaviours]


def _plans(behaviours: Sequence[Behaviour]) -> Integers:
    rows = [
        (
            each.rule.sons,
            each.rule.daughters,
            each.rule.children if each.rule.stops else NEVER,
            each.rule.cap or NEVER,
            each.from_birth,
            each.after_daughters,
            each.max_abortions,
        )
        for each in behaviours
    ]
    return np.array(rows, dtype=np.int64).reshape(-1, 7)


def _as_tallies(counts: Integers, batch_sizes: Integers, rule: Rule, chances: Chances) -> Floats:
    """Per woman and by replicate, with conceptions turned into expected girls and boys.

    Drawn sexes would put noise in the sex ratio at birth, and so invent missing girls where nobody selects.
    """
    boy_chance = chances.boy_chance
    left_out = np.concatenate([np.zeros_like(counts[:1]), counts])
    per_woman: Floats = (counts.sum(axis=0) - left_out) / (batch_sizes.sum() - np.append(0, batch_sizes))[:, None, None]
    events = tallies.birth_matrix(per_woman)
    events[:, :, tallies.MISSING_GIRLS] = (1 - boy_chance) * events[:, :, 1]
    events[:, :, tallies.ABORTIONS] *= 1 - boy_chance
    for conceptions in (
        events,
        tallies.block(per_woman, tallies.BY_ORDER, 2, len(tallies.BIRTH_ORDERS)),
        tallies.block(per_woman, tallies.BY_EARLIER, 2, len(tallies.EARLIER_CHILDREN)),
    ):
        unscreened, screened = conceptions[:, :, 0].copy(), conceptions[:, :, 1].copy()
        conceptions[:, :, tallies.GIRLS] = (1 - boy_chance) * unscreened
        conceptions[:, :, tallies.BOYS] = boy_chance * (unscreened + screened)
    if not rule.stops:
        per_woman[..., tallies.UNMET] = 0  # there is nothing to meet
    if not rule.stops or not (rule.has_sex_preference or chances.replace_deaths):
        # A child's sex then has no bearing on whether another follows, so last births can be expected ones too.
        last_births = tallies.block(per_woman, tallies.LAST_BIRTH, 2)
        last_births[:] = last_births.sum(axis=-1, keepdims=True) * [1 - boy_chance, boy_chance]
    return np.ascontiguousarray(per_woman)
