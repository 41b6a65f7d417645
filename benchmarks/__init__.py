"""Measures speed. Run with `make bench`."""
