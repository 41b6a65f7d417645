"""The sentences that sum up a study's results."""

import math
from typing import NamedTuple

from fertility.results.computed import Computed
from fertility.results.numbers import number, percent_change
from fertility.results.readings import Reading
from fertility.study.rules import parse_rule


class Headline(NamedTuple):
    text: str
    detail: str = ""


def named(computed: Computed, index: int) -> str:
    return f"“{computed.names[index]}”"


def fertility_headline(computed: Computed, focus: int, year: int) -> Headline:
    scenario, name = computed.scenarios[focus], named(computed, focus)
    if any(parse_rule(rule).has_sex_preference for rule in scenario.mix):
        # Asked for even while those rules have no share, so that giving them one needs no simulation.
        pair = computed.with_twin(focus)
        if scenario.has_sex_preference:
            return _effect_of_preference(pair, year)
    children, birth_rate = computed.value("tmfr", focus), computed.value("cbr", focus, year)
    text = f"{name} gives {children:.2f} children per couple, and {birth_rate:.1f} births per 1,000 people in {year}."
    if focus == 0:
        return Headline(text, "This is the baseline. Its couples have no preference for sons or daughters.")
    return Headline(
        text,
        f"The baseline, {named(computed, 0)}, gives {computed.value('tmfr', 0):.2f} children "
        f"and {computed.value('cbr', 0, year):.1f} births per 1,000.",
    )


def _effect_of_preference(pair: Computed, year: int) -> Headline:
    children, twin_children = pair.value("tmfr", 0), pair.value("tmfr", 1)
    birth_rate, twin_birth_rate = pair.value("cbr", 0, year), pair.value("cbr", 1, year)
    extra, extra_rate = children - twin_children, birth_rate - twin_birth_rate
    per_cent = percent_change(extra, twin_children)
    if round(extra, 2) > 0 and round(extra_rate, 1) >= 0:
        effect = f"adds up to {extra:.2f} children per couple ({per_cent}) and {number(extra_rate, 1)}"
    else:
        effect = (
            f"changes fertility by {number(extra, 2, signed=True)} children per couple ({per_cent}) "
            f"and {number(extra_rate, 1, signed=True)}"
        )
    return Headline(
        f"In {named(pair, 0)}, sex preference {effect} births per 1,000 people in {year}.",
        f"That is against the same family sizes with no preference, which give {twin_children:.2f} children.",
    )


def comparison(reading: Reading, focus: int, year: int, group: int = 0) -> str:
    """One scenario's value against the baseline's."""
    computed, indicator = reading.computed, reading.indicator
    value, base = reading.value(focus, year, group), reading.value(0, year, group)
    subject = indicator.label + (f" ({indicator.groups[group]})" if indicator.groups else "")
    subject += f" in {year}" if indicator.yearly else ""
    if not math.isfinite(value):
        return f"{subject} has no value under {named(computed, focus)}: there is nobody to divide by."
    text = f"{subject}: {reading.with_unit(value)} under {named(computed, focus)}"
    if focus == 0 or not math.isfinite(base):
        return f"{text}."
    if reading.written(value) == reading.written(base):
        return f"{text}, as under {named(computed, 0)}."
    return f"{text}, against {reading.written(base)} under {named(computed, 0)}."
