"""Everything that a projection needs to know about a place."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from fertility.dimensions import Floats
from fertility.populations.life_tables import LifeTables
from fertility.populations.marriage import MarriageSchedule
from fertility.study.model import Method


@dataclass(frozen=True, kw_only=True, eq=False)
class Population:
    place: str
    year: int
    people: Floats  # persons by sex and single year of age, at the start of `year`
    life_tables: LifeTables  # by year from `year` on, and sex
    child_survival: Floats  # by sex and age in months
    marriage: MarriageSchedule
    married_women: Floats  # by fertile age; Das's method starts from these
    method: Method
    source: str

    @property
    def label(self) -> str:
        return f"{self.place} {self.year}"


def split_into_single_years(counts: Floats, edges: Floats) -> Floats:
    """Spreads counts for the age groups between `edges` over single years, keeping each group's total.

    The running total is interpolated monotonically, so no count comes out negative.
    """
    running = np.insert(np.cumsum(counts, axis=-1), 0, 0, axis=-1)
    single = np.diff(PchipInterpolator(edges, running, axis=-1)(np.arange(edges[0], edges[-1] + 1)), axis=-1)
    never_negative: Floats = np.maximum(single, 0)
    return never_negative
