"""All that was computed for one scenario. The indicators read it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from fertility.dimensions import Floats
from fertility.engines import tallies
from fertility.projection.ageing import Projection
from fertility.projection.couples import Couples


@dataclass(frozen=True)
class Outcome:
    couples: Couples
    project: Callable[[], Projection]

    @cached_property
    def projection(self) -> Projection:
        return self.project()

    @cached_property
    def lifetime(self) -> Floats:
        """Tallies per bride, by replicate and slot, under the scenario's mix in full."""
        return self.couples.marriage.brides_by_age @ self.couples.tallies

    @property
    def lifetime_events(self) -> Floats:
        """Girls, boys, missing girls and abortions per bride."""
        events: Floats = tallies.birth_matrix(self.lifetime).sum(axis=-1)
        return events

    @property
    def families(self) -> Floats:
        """The share of couples by replicate, living sons and living daughters, when the wife turns 45."""
        return self.block(tallies.FAMILIES, tallies.FAMILY_SIDE, tallies.FAMILY_SIDE)

    def block(self, start: int, *shape: int) -> Floats:
        return tallies.block(self.lifetime, start, *shape)
