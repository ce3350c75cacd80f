"""A cache for work that depends only on a field's shape, or on a few short codes."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

_MOST_ENTRIES = 5000


class Memo(dict[Key, Value]):
    """`memo[tag, codes]` is `compute(tag, codes)`, worked out once.

    A hit is a plain dictionary look-up. Memory stays flat whatever the input: an outsize key is
    not stored, and a full cache starts afresh. Threads may share it, since at worst they repeat
    some work.
    """

    _longest_key = 100
    """In characters, as `repr` has it."""

    def __init__(self, compute: Callable[..., Value]) -> None:
        super().__init__()
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        value = self._compute(*key) if isinstance(key, tuple) else self._compute(key)
        if len(repr(key)) <= self._longest_key:
            if len(self) >= _MOST_ENTRIES:
                self.clear()
            self[key] = value
        return value


class ValueMemo(Memo[tuple[Hashable, ...], Value]):
    """A `Memo` whose keys hold small fields. Its values must be small too, unlike a plan."""

    _longest_key = 600
