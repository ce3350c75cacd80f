"""Files in, files out: chunks of records, and the workers that handle them."""

from .convert import convert_file

__all__ = ["convert_file"]
