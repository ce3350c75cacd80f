"""A profile's rules as text for people, for `marcbridge explain`."""

from collections.abc import Iterable, Iterator

from ..crosswalk.local_rules import LocalRule
from ..crosswalk.templates import Reference
from ..model.formats import Dialect
from ..model.record import LEADER


def explain_rules(tag: str, dialect: Dialect | None, rules: Iterable[LocalRule]) -> str:
    """Every rule that reads or writes a tag; empty if there is none."""

    def concerns(rule: LocalRule) -> bool:
        return any(
            own == tag and dialect in (None, side)
            for way in rule.ways
            for own, side in zip((rule.read, rule.write), way)
        )

    return "\n\n".join("\n".join(_described(rule)) for rule in filter(concerns, rules))


def _described(rule: LocalRule) -> Iterator[str]:
    sources, targets = (_labels(side) for side in zip(*rule.ways))
    yield f"{rule.name or 'Own rule'} (profile)"
    yield f"  {sources} {rule.read or 'record'} -> {targets} {rule.write or 'dropped'}"
    keys = {
        "When": [f"{_named(choice)} matches {own.pattern}" for choice, own in rule.when],
        "Unless": [f"{_named(own)} is in {_named(others)}" for own, others in rule.unless_in],
        "Split": [f'{code} at "{mark}"' for code, marks in rule.split.items() for mark in marks],
        "Subfields": [f"{template.code}={template.text}" for template in rule.subfields],
        "Repeats": [] if rule.repeats else ["joined"],
        "Positions": [f"{LEADER}/{at:02}={code}" for at, code in rule.positions.items()],
    }
    yield from (f"  {key}: {', '.join(parts)}" for key, parts in keys.items() if parts)
    for name, lines in rule.example.items():
        yield from (f"  {Dialect(name).label}:  {line}" for line in lines)


def _named(choice: Iterable[Reference]) -> str:
    return " or ".join(map("".join, choice))


def _labels(dialects: Iterable[Dialect]) -> str:
    return "/".join(dialect.label for dialect in sorted(set(dialects)))
