"""A cache for the steps of the header, whose arguments are short codes and small fields."""

from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")

_MOST_ENTRIES = 4096
_LONGEST_KEY = 600


class Cache(dict[Any, Result]):
    """`cache[a, b]` is `step(a, b)`, worked out once. The key is always a tuple.

    Memory stays flat whatever the input: an outsize key is not stored, and a full cache starts
    afresh. Threads may share it, since at worst they repeat a step.
    """

    def __init__(self, step: Callable[..., Result]) -> None:
        self._step = step

    def __missing__(self, key: tuple[Any, ...]) -> Result:
        result = self._step(*key)
        if len(repr(key)) <= _LONGEST_KEY:
            if len(self) >= _MOST_ENTRIES:
                self.clear()
            self[key] = result
        return result
