"""A library's own choices and mappings, read from a profile and checked."""

from .profile import Profile, load_profile

__all__ = ["Profile", "load_profile"]
