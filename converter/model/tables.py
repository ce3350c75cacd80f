"""Access to the TOML tables in `mappings/`."""

import tomllib
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

Table = dict[str, Any]

_ROOT = Path(str(import_module("marcbridge.mappings").__file__)).parent


@cache
def load(name: str) -> Table:
    """Parse `mappings/<name>.toml`, once. Callers share the result and must not change it."""
    return tomllib.loads((_ROOT / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def merged(folder: str) -> Table:
    """The tables of a folder as one, in which sections of the same name are united."""
    whole: Table = {}
    for name in names_in(folder):
        for key, value in load(name).items():
            whole[key] = whole[key] | value if key in whole else value
    return whole


def names_in(folder: str) -> list[str]:
    """The tables of a folder of `mappings/`, in file name order, as `load` takes them."""
    return sorted(f"{folder}/{path.stem}" for path in paths_in(folder))


def paths_in(folder: str) -> list[Path]:
    """The files of those tables."""
    return sorted((_ROOT / folder).glob("*.toml"))
