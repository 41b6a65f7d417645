"""Follows individual women from marriage to age 45, after Das."""
