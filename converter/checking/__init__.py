"""Holding a record to the rules of its format, with no conversion."""

from .record import check_record

__all__ = ["check_record"]
