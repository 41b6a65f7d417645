"""What a couple does: its rule, and whether it selects. A scenario is a weighted set of these."""

from dataclasses import dataclass

from fertility.study.model import Scenario
from fertility.study.rules import Rule, parse_rule
from fertility.study.sections import Selection

NEVER = 1000  # a count that no family reaches


@dataclass(frozen=True)
class Behaviour:
    rule: Rule
    from_birth: int = NEVER
    after_daughters: int = NEVER
    max_abortions: int = 0

    @property
    def selects(self) -> bool:
        return self.max_abortions > 0

    def screens(self, sons: int, daughters: int) -> bool:
        """True when a couple with these living children would end a female pregnancy."""
        triggered = sons + daughters + 1 >= self.from_birth or daughters >= self.after_daughters
        return self.selects and triggered and sons < self.rule.sons and daughters >= self.rule.daughters


def selecting(rule: Rule, selection: Selection | None) -> Behaviour:
    """The behaviour of a couple that selects. It is the plain rule where selection could never act."""
    if selection is None or rule.sons == 0 or selection.max_abortions == 0:
        return Behaviour(rule)
    after_daughters = selection.after_daughters
    return Behaviour(
        rule,
        from_birth=selection.from_birth or (1 if after_daughters is None else NEVER),
        after_daughters=NEVER if after_daughters is None else after_daughters,
        max_abortions=selection.max_abortions or NEVER,
    )


def behaviour_shares(scenario: Scenario) -> dict[Behaviour, float]:
    """The share of couples with each behaviour. Those with no share stay in, so that they are simulated in advance."""
    selecting_share = scenario.selection.percent / 100 if scenario.selection else 0.0
    shares: dict[Behaviour, float] = {}
    for text, percent in scenario.mix.items():
        rule = parse_rule(text)
        plain, selector = Behaviour(rule), selecting(rule, scenario.selection)
        if selector == plain:
            shares[plain] = percent / 100
        else:
            shares[plain] = percent / 100 * (1 - selecting_share)
            shares[selector] = percent / 100 * selecting_share
    return shares
