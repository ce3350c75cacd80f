"""Findings from converting holdings records."""
