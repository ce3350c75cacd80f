"""Findings from embedding holdings, and converting the copies in a record."""
