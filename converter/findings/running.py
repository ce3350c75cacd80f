"""Findings from running a batch."""
