"""The `marcbridge` command: a module for each subcommand, and no logic of their own."""

import gc
import sys

from ..batch.collector import collect_seldom

__all__ = ["main"]

_INTERRUPTED = 130


def main() -> None:
    """Run the command line and exit."""
    # Imported late: a spawned worker imports this module again, and has no use for typer.
    gc.disable()
    try:
        from .app import run
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    collect_seldom()
    run()
