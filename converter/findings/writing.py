"""Findings from writing records in an encoding."""
