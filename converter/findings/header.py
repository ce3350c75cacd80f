"""Findings from converting the leader, the coded data and the cataloguing source."""
