"""Ready-made scenarios from the literature."""

from typing import Any, NamedTuple

from fertility.study.mixes import Mix, without_sex_preference
from fertility.study.rules import parse_rule


class Preset(NamedTuple):
    name: str
    source: str
    mix: Mix
    selection: dict[str, Any] | None = None

    def as_scenario(self) -> dict[str, Any]:
        return {"name": self.name, "mix": self.mix, "selection": self.selection}


# The second all-India survey of the Operations Research Group (Khan and Prasad 1983), as given by Das.
SURVEY_1980: Mix = {
    "2S1D": 34.41,
    "1S1D": 25.55,
    "2S2D": 17.20,
    "2S": 6.44,
    "3S1D": 6.04,
    "1S2D": 5.13,
    "3S": 2.41,
    "1S": 2.11,
    "1D": 0.71,
}
DAS_RULES = ("2C", "3C", "4C", "1S1D", "2S", "1S2D", "2S1D", "2S2D", "3S1D", "1S1D/3", "2S1D/4", "2S/3")

# Each with its words, its rule and when every couple selects.
DENTON_SPENCER: dict[str, tuple[str, str, dict[str, int]]] = {
    "S0": ("3 children", "3C", {}),
    "S1": ("a son, or 3 children", "1S/3", {}),
    "S2": ("2 sons, or 4 children", "2S/4", {}),
    "S3": ("a son, selecting at birth 3", "1S/3", {"from_birth": 3, "max_abortions": 3}),
    "S4": ("2 sons, selecting at birth 4", "2S/4", {"from_birth": 4, "max_abortions": 3}),
    "S5": ("2 sons, at most 1 daughter", "2S", {"after_daughters": 1}),
    "S6": ("3 sons, at most 1 daughter", "3S", {"after_daughters": 1}),
    "S7": ("3 sons, at most 2 daughters", "3S", {"after_daughters": 2}),
    "S8": ("4 sons, at most 2 daughters", "4S", {"after_daughters": 2}),
}

_SURVEY = "India's 1980 survey"
PRESETS: dict[str, Preset] = {
    "org-1980": Preset("1980 survey", _SURVEY, SURVEY_1980),
    "org-1980-size-only": Preset("1980 sizes, no preference", _SURVEY, without_sex_preference(SURVEY_1980)),
    "none": Preset("No stopping", "Das's rules", {"none": 100}),
    **{rule: Preset(parse_rule(rule).in_words(), "Das's rules", {rule: 100}) for rule in DAS_RULES},
    **{
        key: Preset(
            f"{key}: {words}", "Denton and Spencer's rules", {rule: 100}, {"percent": 100, **when} if when else None
        )
        for key, (words, rule, when) in DENTON_SPENCER.items()
    },
}
