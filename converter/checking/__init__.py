"""Holding a record to the rules of its format, with no conversion."""

from .control_subfields import check_record

__all__ = ["check_record"]
