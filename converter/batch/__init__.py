"""Files in, files out: chunks of records, the workers that handle them, and the report."""

from .convert import convert_file
from .summary import Summary

__all__ = ["Summary", "convert_file"]
