"""Findings from converting fields and their control subfields."""
