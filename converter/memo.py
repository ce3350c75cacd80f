"""A cache for work that depends only on a field's shape."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key", bound=str | tuple[str, ...])
Value = TypeVar("Value")

_MOST_ENTRIES = 5000
_LONGEST_SHAPE = 64


class Memo(dict[Key, Value]):
    """`memo[tag, codes]` is `compute(tag, codes)`, worked out once.

    A hit is a plain dictionary look-up. Memory stays flat whatever the input: outsize shapes are
    not stored, and a full cache starts afresh.
    """

    def __init__(self, compute: Callable[..., Value]) -> None:
        super().__init__()
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        arguments = (key,) if isinstance(key, str) else key
        value = self._compute(*arguments)
        if sum(map(len, arguments)) <= _LONGEST_SHAPE:
            if len(self) >= _MOST_ENTRIES:
                self.clear()
            self[key] = value
        return value
