"""The printable briefing."""
