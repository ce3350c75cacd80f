"""A library's own choices and mappings, read from a profile and checked."""

import os

from ..errors import require
from .profile import Profile

__all__ = ["Profile", "load_profile"]


def load_profile(path: str | os.PathLike[str]) -> Profile:
    """Read and check a profile: a file or, where no file has that name, a built-in one.

    `OptionError` names the key that is wrong and the likely fix.
    """
    from .loading import load  # a run without a profile starts faster

    require(path, str | os.PathLike, "profile", "the path of a TOML file, or a built-in name")
    return load(path)
