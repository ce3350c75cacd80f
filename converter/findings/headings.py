"""Findings from converting names, uniform titles and subjects."""
