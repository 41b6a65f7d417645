"""What a reader must know before quoting a number."""

from collections.abc import Iterator

from fertility.errors import quoted
from fertility.results.computed import Computed

ASSUMPTIONS = (
    "Couples are assumed to pursue their rule to the end and then stop perfectly, so this is the largest effect that "
    "sex preference can have. Each scenario is a what-if, not a forecast: unless it is phased in, couples have always "
    "behaved so, and never change."
)
BRIEF_ASSUMPTIONS = "A what-if, not a forecast. Couples follow their rules perfectly, so effects are upper bounds."
NOISE = "Intervals (95%) show simulation noise only, not uncertainty about the inputs."

_LATE_MARRIAGE_FOR_DAS = 20  # years


def cautions(computed: Computed) -> list[str]:
    """Warnings that apply to this study in particular."""
    return list(_cautions(computed))


def _cautions(computed: Computed) -> Iterator[str]:
    setting, scenarios = computed.setting, computed.study.scenario
    if scenarios[0].phase_in:
        yield f"The phase-in of {quoted(scenarios[0].name)} has no effect, because it is the baseline."
    for scenario in scenarios[1:]:
        if scenario.phase_in and scenario.phase_in.start > setting.years[-1]:
            yield f"{quoted(scenario.name)} is phased in only after the last year, so its years equal the baseline's."
    for scenario in scenarios:
        if scenario.selection and scenario.selection.percent > 0 and not scenario.selects:
            reason = "it allows no abortions" if scenario.selection.max_abortions == 0 else "no rule asks for a son"
            yield f"Nobody selects in {quoted(scenario.name)}, because {reason}."
    if setting.method == "das":
        schedules = [outcome.couples.marriage for outcome in computed.outcomes]
        if any(schedule.mean_age > _LATE_MARRIAGE_FOR_DAS for schedule in schedules):
            yield (
                "Das's method suits early marriage. With an average age above 20 it understates births: "
                "choose the cohort-component method."
            )
        if any(schedule.share_ever != setting.population.marriage.share_ever for schedule in schedules):
            yield "Das's method assumes that all women marry. To let some stay single, choose cohort-component."
