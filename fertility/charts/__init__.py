"""Describes each chart once, and draws it for Plotly."""
