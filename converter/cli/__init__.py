"""The `marcbridge` command: a module for each subcommand, and no logic of their own."""

import gc
import sys

__all__ = ["main"]

_INTERRUPTED = 130
_ALLOCATIONS_PER_COLLECTION = 50_000
"""Records make no reference cycles, so looking for them often is wasted."""


def main() -> None:
    """Run the command line and exit."""
    # Imported late: a spawned worker imports this module again, and has no use for typer.
    # What the imports make lives to the end, so the garbage collector need never look at it.
    gc.disable()
    try:
        from .app import run
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    gc.enable()
    run()
