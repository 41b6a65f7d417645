"""The changes that the dashboard makes to a study. Each gives a new, checked study."""

from itertools import count
from typing import Any

from fertility.errors import InputError
from fertility.study.model import Scenario, Study
from fertility.study.parameters import LONGEST_LABEL
from fertility.study.problems import validated

Data = dict[str, Any]


def with_scenario_changed(study: Study, index: int, **values: Any) -> Study:
    """None removes a value. A twin that is given a mix stops following its scenario; twins follow a new name."""
    scenarios = _as_data(study)
    if "mix" in values:
        values = {"twin_of": None} | values
    scenarios[index] = {key: value for key, value in (scenarios[index] | values).items() if value is not None}
    new_name = validated(Scenario, scenarios[index]).name
    if not new_name:
        raise InputError('A scenario needs a name, such as "Two children".')
    for scenario in scenarios:
        if scenario.get("twin_of") == study.scenario[index].name:
            scenario["twin_of"] = new_name
    return study.changed(scenario=scenarios)


def with_scenario_added(study: Study, scenario: Data) -> Study:
    """Adds it last, in a free colour, and numbers its name if that is taken."""
    name = free_name(study, scenario["name"])
    return study.changed(scenario=[*_as_data(study), scenario | {"name": name, "colour": None}])


def free_name(study: Study, wanted: str, for_index: int | None = None) -> str:
    stem = wanted[: LONGEST_LABEL - 5].strip()
    taken = {other.name for index, other in enumerate(study.scenario) if index != for_index}
    return next(name for number in count(1) if (name := stem if number == 1 else f"{stem} ({number})") not in taken)


def with_copy_of(study: Study, index: int) -> Study:
    original = study.scenario[index]
    return with_scenario_added(study, _detached(original) | {"name": f"{original.name}, copy"})


def with_twin_of(study: Study, index: int) -> Study:
    original = study.scenario[index]
    if not original.has_sex_preference:
        raise InputError("This scenario has no sex preference, so its twin would be the same. Choose another.")
    shared = original.model_dump(mode="json", include={"biology", "marriage"} | ({"phase_in"} if index else set()))
    return with_scenario_added(study, shared | {"name": f"{original.name}, no preference", "twin_of": original.name})


def without_scenario(study: Study, index: int) -> Study:
    if len(study.scenario) == 1:
        raise InputError("A study needs at least one scenario. Add another before you remove this one.")
    removed = study.scenario[index]
    kept = [each for each in study.scenario if each is not removed]
    return study.changed(scenario=[_detached(each) if each.twin_of == removed.name else each for each in kept])


def with_baseline(study: Study, index: int) -> Study:
    scenarios = list(study.scenario)
    return study.changed(scenario=[scenarios.pop(index), *scenarios])


def _as_data(study: Study) -> list[Data]:
    return [scenario.model_dump(mode="json", exclude_none=True) for scenario in study.scenario]


def _detached(scenario: Scenario) -> Data:
    return scenario.model_dump(mode="json", exclude={"twin_of"}, exclude_none=True) | {"mix": scenario.mix}
