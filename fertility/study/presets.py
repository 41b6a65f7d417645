"""Ready-made scenarios from the literature."""

from typing import Any, NamedTuple

from fertility.study.mixes import Mix, without_sex_preference
from fertility.study.rules import parse_rule


class Preset(NamedTuple):
    name: str
    source: str
    mix: Mix
    selection: dict[str, Any] | None = None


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

_SURVEY = "India's 1980 survey"
PRESETS: dict[str, Preset] = {
    "org-1980": Preset("1980 survey", _SURVEY, SURVEY_1980),
    "org-1980-size-only": Preset("1980 sizes, no preference", _SURVEY, without_sex_preference(SURVEY_1980)),
    "none": Preset("No stopping", "Das's rules", {"none": 100}),
    **{rule: Preset(parse_rule(rule).in_words(), "Das's rules", {rule: 100}) for rule in DAS_RULES},
}
