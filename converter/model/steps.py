"""Work on one record that pauses between its steps.

The code of a conversion does not fit the processor's cache, so a batch is faster if a few records
take each step together. A bare `yield` marks where the caller may turn to another record.
"""

from collections.abc import Generator
from typing import TypeVar

Result = TypeVar("Result")

Steps = Generator[None, None, Result]
"""The work that ends in this result."""


def finished(steps: Steps[Result]) -> Result:
    """The result, with no pause."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            result: Result = end.value
            return result
