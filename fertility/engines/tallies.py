"""What an engine reports, per woman: the birth matrix and the families she ends with.

Tallies are one array by replicate, age at marriage and slot, so a mix is a weighted sum of its rules' arrays.
Replicate 0 is the whole sample. Each other replicate leaves out one batch of women, for the jackknife.
"""

from itertools import accumulate
from math import prod

from fertility.dimensions import FERTILE_YEARS, Floats

BATCHES = 10
REPLICATES = BATCHES + 1

BIRTH_ORDERS = ("1", "2", "3", "4", "5+")
EARLIER_CHILDREN = (
    "no children",
    "1 son",
    "1 daughter",
    "2 sons",
    "1 of each",
    "2 daughters",
    "3+ with a son",
    "3+ daughters",
)
FAMILY_SIDE = 7  # finished families are counted up to 6 or more of each sex

# The kinds of event in the birth matrix. The first two are dimensions.FEMALE and dimensions.MALE.
GIRLS, BOYS, MISSING_GIRLS, ABORTIONS = range(4)
EVENT_KINDS = 4

# The first three blocks hold expected sexes; the others depend on how a family went on, and hold the sexes drawn.
_BLOCK_SIZES = (
    EVENT_KINDS * FERTILE_YEARS,
    2 * len(BIRTH_ORDERS),
    2 * len(EARLIER_CHILDREN),
    2,
    2,
    2,
    FAMILY_SIDE**2,
    1,
)
EVENTS, BY_ORDER, BY_EARLIER, LAST_BIRTH, BORN, SIBLINGS, FAMILIES, UNMET, SLOTS = accumulate(_BLOCK_SIZES, initial=0)
SHAPE = (REPLICATES, FERTILE_YEARS, SLOTS)


def earlier_children_group(sons: int, daughters: int) -> int:
    """The place in EARLIER_CHILDREN of a family with these living children."""
    children = sons + daughters
    if children >= 3:
        return 6 if sons else 7
    return children * (children + 1) // 2 + daughters


def block(tallies: Floats, start: int, *shape: int) -> Floats:
    """One block of slots, with the last axis unfolded to `shape`."""
    return tallies[..., start : start + prod(shape)].reshape(*tallies.shape[:-1], *shape)


def birth_matrix(tallies: Floats) -> Floats:
    """Events per woman by replicate, age at marriage, kind of event and age."""
    return block(tallies, EVENTS, EVENT_KINDS, FERTILE_YEARS)
