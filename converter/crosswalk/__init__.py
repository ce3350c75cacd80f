"""The table engine, its structural rules, and keeping in 886."""

from ..findings import Finding
from ..model.record import Record

Converted = tuple[Record, list[Finding]]
"""A converted record, and what there is to say about it."""
