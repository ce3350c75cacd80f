"""Findings from converting linking fields and series."""
