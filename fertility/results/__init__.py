"""The numbers that a study gives, with their intervals, as tidy tables and in words."""
