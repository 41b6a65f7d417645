"""Keeps birth matrices, keyed by their content, so that moving a share never simulates."""
