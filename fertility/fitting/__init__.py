"""Rewrites a study so that its baseline matches observed fertility. Running a study never fits."""
