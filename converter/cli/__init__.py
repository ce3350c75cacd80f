"""The `marcbridge` command: a module for each subcommand, and no logic of their own."""

from .app import main

__all__ = ["main"]
