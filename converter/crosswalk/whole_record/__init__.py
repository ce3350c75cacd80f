"""The rules that need the whole record in view.

Each module beside `rule` is one such rule. Its `rule_for(direction)` gives a `RecordRule`, or None
if that direction has no use for it.
"""

from importlib import import_module
from pkgutil import iter_modules

from ..direction import Direction
from .rule import RecordRule


def rules_for(direction: Direction) -> list[RecordRule]:
    """The rules of a direction, in the order in which they run."""
    names = sorted(module.name for module in iter_modules(__path__) if module.name != "rule")
    rules = (import_module(f".{name}", __name__).rule_for(direction) for name in names)
    return sorted(filter(None, rules), key=lambda rule: rule.stage)
