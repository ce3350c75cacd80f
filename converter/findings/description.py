"""Findings from converting titles, numbers, the description and notes."""
