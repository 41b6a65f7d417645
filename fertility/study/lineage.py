"""Scenarios that stand on others, through `based_on` or `twin_of`, and how each is made to stand alone."""

from collections.abc import Sequence
from typing import Any, TypeVar

from pydantic import Field

from fertility.errors import InputError, did_you_mean, quoted
from fertility.study.mixes import Mix, without_sex_preference
from fertility.study.scenario import Scenario
from fertility.study.sections import Overridable

Settings = TypeVar("Settings", bound=Overridable)


class Standalone(Scenario):
    """A scenario with all that it inherits written into it. Results are computed from these."""

    shared_changes: int = Field(default=0, exclude=True)  # how many of its first changes the baseline has too


_BLANK = Standalone.model_construct()  # copying this is much quicker than constructing each anew


def standalone(scenarios: Sequence[Scenario]) -> list[Standalone]:
    """Those that stand alone already are left as they are."""
    if all(isinstance(each, Standalone) for each in scenarios):
        return [each for each in scenarios if isinstance(each, Standalone)]
    of_baseline = {each.name for each in ancestry(scenarios, scenarios[0])}
    found = []
    for scenario in scenarios:
        line = ancestry(scenarios, scenario)
        whole = line[-1]
        for parent, child in zip(line[:0:-1], line[-2::-1], strict=True):
            whole = inheriting(child, whole, parent_is_baseline=parent is scenarios[0])
        shared = sum(len(each.change) for each in line if each.name in of_baseline)
        links = {"based_on": scenario.based_on, "twin_of": scenario.twin_of, "shared_changes": shared}
        found.append(_BLANK.model_copy(update=vars(whole) | links))
    return found


def first_mix(scenarios: Sequence[Scenario], scenario: Scenario) -> Mix:
    """The mix that it has when it stands alone."""
    *descendants, root = ancestry(scenarios, scenario)
    return without_sex_preference(root.mix) if any(each.twin_of for each in descendants) else root.mix


def ancestry(scenarios: Sequence[Scenario], scenario: Scenario) -> list[Scenario]:
    """The scenario, its parent, and so on to one with a mix of its own."""
    by_name, line = {each.name: each for each in scenarios}, [scenario]
    while name := line[-1].parent:
        key = "twin_of" if line[-1].twin_of else "based_on"
        if name not in by_name:
            others = [each for each in by_name if each != line[-1].name]
            raise InputError(
                f"In {quoted(line[-1].name)}, {key} is {quoted(name)}, but no scenario of that name is in the study."
                + (did_you_mean(name, others) or " Name one that is, or give this one a mix in its place.")
            )
        if name in (names := [each.name for each in line]):
            circle = " → ".join(map(quoted, [*names[names.index(name) :], name]))
            raise InputError(
                f"These scenarios are based on each other in a circle: {circle}. Give one a mix in place of {key}."
            )
        line.append(by_name[name])
    return line


def inheriting(child: Scenario, parent: Scenario, *, parent_is_baseline: bool) -> Scenario:
    """The child as it would be written without its parent: it then stands on what the parent stood on."""
    if child.twin_of:
        inherited: dict[str, Any] = {
            "mix": without_sex_preference(parent.mix),
            "twin_of": parent.parent,
            "change": (*(each.without_sex_preference() for each in parent.change), *child.change),
        }
        return child.model_copy(update=inherited)
    changes = [each.without("selection", "selection_percent") if child.selection else each for each in parent.change]
    inherited = {
        "mix": parent.mix,
        "based_on": parent.based_on,
        "twin_of": parent.twin_of,
        "selection": child.selection or parent.selection,
        "phase_in": child.phase_in or (None if parent_is_baseline else parent.phase_in),
        "biology": _overridden(parent.biology, child.biology),
        "marriage": child.marriage.over(parent.marriage) if child.marriage else parent.marriage,
        "change": (*changes, *child.change),
    }
    return child.model_copy(update=inherited)


def _overridden(inherited: Settings | None, own: Settings | None) -> Settings | None:
    return inherited.overridden_by(own) if inherited else own
