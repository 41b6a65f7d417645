"""Immerwahr's model of India's family planning programme: birth cohorts, followed year by year."""
