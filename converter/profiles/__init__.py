"""A library's own choices and mappings, read from a profile and checked."""

from .loading import load_profile
from .profile import Profile

__all__ = ["Profile", "load_profile"]
