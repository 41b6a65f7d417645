"""From birth matrices to a population, year by year."""
