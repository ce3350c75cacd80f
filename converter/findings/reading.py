"""Findings from reading and writing containers and character sets."""
