"""Findings from `check`."""
