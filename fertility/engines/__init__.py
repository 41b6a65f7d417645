"""From a rule to births: each engine gives the tallies for couples who behave alike."""
