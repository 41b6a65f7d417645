"""One indicator of one scenario, written out with its difference from the baseline."""

import math
from typing import NamedTuple

from fertility.results.numbers import NO_VALUE, percent_change
from fertility.results.readings import Reading


class Card(NamedTuple):
    label: str
    value: str
    unit: str
    comparison: str
    definition: str


def card(reading: Reading, scenario: int, year: int) -> Card:
    indicator = reading.indicator
    value, low, high = reading.level_at(scenario, year)
    definition = indicator.definition
    if reading.is_yearly and not indicator.yearly:
        definition += f" It is for a couple that lives its whole life with the wishes of {year}."
    if reading.written(low) != reading.written(high):
        definition += f" Simulation noise (95%): {reading.written(low)} to {reading.written(high)}."
    return Card(
        label=indicator.label + (f", {year}" if reading.is_yearly else reading.computed.when_lived(scenario, year)),
        value=reading.written(value),
        unit=reading.unit + f" since {reading.computed.years[0]}" * reading.name.endswith("_to_date"),
        comparison=_comparison(reading, scenario, year) if math.isfinite(value) else reading.why_missing.capitalize(),
        definition=definition,
    )


def _comparison(reading: Reading, scenario: int, year: int) -> str:
    change, low, high = reading.change_at(scenario, year)
    if scenario == 0:
        return "This is the baseline"
    if not math.isfinite(change):
        return "The baseline has no value"
    if change == 0:
        return "Same as the baseline"
    written = reading.written(change, signed=True)
    if reading.written(change) == reading.written(0):
        return "Almost the same as the baseline"
    if low <= 0 <= high:
        return f"{written} vs baseline, within noise"
    per_cent = percent_change(change, reading.value(0, year))
    return f"{written} vs baseline" if per_cent == NO_VALUE else f"{written} ({per_cent}) vs baseline"
