"""Writes a whole study as slides, a workbook, a briefing or tidy data."""
