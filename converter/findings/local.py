"""Findings from applying a library's own rules."""
