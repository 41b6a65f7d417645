"""Reads the analyst's own files."""
