"""The tables as text for people: `marcbridge explain`, and the mapping reference in `docs/`."""

from collections.abc import Iterable, Iterator

from ..model import tables
from ..model.formats import Dialect, RecordType
from ..model.schema import ALTERNATE, KEPT, passes_through
from . import header
from .entries import Entry, Side, entries_in, parse_entry

_LABELS = {"marc21": "MARC 21", "unimarc": "UNIMARC", "rusmarc": "RUSMARC"}
_TYPES = (RecordType.BIBLIOGRAPHIC, RecordType.AUTHORITY, RecordType.HOLDINGS)
_SECTIONS = {
    "bibliographic": "Bibliographic records",
    "rusmarc-bibliographic": "Bibliographic records: where RUSMARC differs",
    "siblings-bibliographic": "Bibliographic records: RUSMARC and UNIMARC",
    "authority": "Authority records",
    "siblings-authority": "Authority records: RUSMARC and UNIMARC",
    "holdings": "Holdings records",
    "siblings-holdings": "Holdings records: RUSMARC and UNIMARC",
}
_BY_THE_ENGINE = {
    "001": "The record number is copied.",
    "003": "In MARC 21 the organisation whose number 001 is; in UNIMARC a persistent address. "
    "It is kept in 886, unless the way back would write it from 001 or --id-source.",
    "005": "The time of the last change is copied.",
    ALTERNATE: "An 880 is converted by the entry for the tag in its $6. It becomes a repeated "
    "field with $6 and $7, or in RUSMARC a 79X for a name.",
    KEPT: "886 holds a field of another format. Its $9 is a seal: the way back restores the field "
    "unless what was made from it has been edited. An 886 from a third format passes through.",
}


def explain_tag(tag: str, dialect: Dialect | None = None, overlay: Iterable[Entry] = ()) -> str:
    """Every mapping of a tag, a profile's own first, with its example; empty if there is none."""
    own = [("Profile", entry) for entry in overlay]
    built_in = [(title, e) for folder, title in _SECTIONS.items() for e in entries_in(folder)]
    matching = [pair for pair in own + built_in if _concerns(pair[1], tag, dialect, exact=True)]
    if not matching and not passes_through(tag.ljust(3)):
        matching = [
            pair for pair in own + built_in if _concerns(pair[1], tag, dialect, exact=False)
        ]
    blocks = [_BY_THE_ENGINE.get(tag, "")]
    for side in [dialect] if dialect else [Dialect.MARC21, Dialect.UNIMARC]:
        blocks += [header.explain(tag, side, kind) for kind in _TYPES]
    blocks += ["\n".join(_described(title, entry)) for title, entry in matching]
    if not matching and len(tag) == 3 and tag.isdigit() and passes_through(tag):
        blocks.append("A local field: it is copied as it is, unless a profile maps it.")
    return "\n\n".join(dict.fromkeys(filter(None, blocks)))


def mapping_reference() -> str:
    """The tables of all fields, as Markdown."""
    lines = []
    for folder, title in _SECTIONS.items():
        lines += [f"## {title}", ""]
        for name in tables.names_in(f"fields/{folder}"):
            entries = [parse_entry(row) for row in tables.load(name)["field"]]
            left = _LABELS[entries[0].left.family]
            lines += [f"`mappings/{name}.toml`", ""]
            lines += [f"| Field | {left} | | UNIMARC | Subfields | Example |", "|---" * 6 + "|"]
            lines += [*map(_row, entries), ""]
    return "\n".join(lines)


def _concerns(entry: Entry, tag: str, dialect: Dialect | None, exact: bool) -> bool:
    def has(side: Side | None, further: frozenset[str] = frozenset()) -> bool:
        if side is None or side.tag == "---" or ("-" in side.tag) == exact:
            return False
        is_marc21 = side.family == "marc21"
        return (
            not dialect or (dialect is Dialect.MARC21) == is_marc21
        ) and tag in side.tags | further

    return has(entry.left) or has(entry.right, entry.reads)


def _arrow(entry: Entry, arrows: tuple[str, str, str]) -> str:
    if entry.right is None or entry.only == "unimarc":
        return arrows[0]
    return arrows[1] if entry.only else arrows[2]


def _tags(entry: Entry) -> tuple[str, str]:
    left, condition = entry.left.tag, "".join(f" with ${code}" for code in entry.requires)
    right = ", ".join([entry.right.tag, *sorted(entry.reads)]) if entry.right else "kept in 886"
    return (left, right + condition) if entry.only == "marc21" else (left + condition, right)


def _subfields(entry: Entry) -> str:
    def shown(code: str) -> str:
        return {
            "E": "4",
            "T": "code",
            "U": "uniform title",
            "N": "note",
            "S": "tag",
            "I": "tag",
        }.get(code, code)

    pairs = [f"{left}={'/'.join(map(shown, rights))}" for left, rights in entry.subfields.items()]
    pairs += [f"{left}<{right}" for right, left in entry.folded.items()]
    return " ".join(pairs + ([f"others>{entry.others}"] if entry.others else []))


def _described(title: str, entry: Entry) -> Iterator[str]:
    left, right = _tags(entry)
    yield f"{entry.name or 'Own mapping'} ({title[0].lower()}{title[1:]})"
    target = f"UNIMARC {right}" if entry.right else right
    yield f"  {_LABELS[entry.left.family]} {left} {_arrow(entry, ('->', '<-', '<->'))} {target}"
    if subfields := _subfields(entry):
        yield f"  Subfields: {subfields}"
    for dialect, lines in entry.example.items():
        yield from (f"  {_LABELS.get(dialect, dialect)}:  {line}" for line in lines)


def _row(entry: Entry) -> str:
    left, right = _tags(entry)
    example = "<br>".join(
        f"{_LABELS[dialect][0]} `{line}`"
        for dialect, lines in entry.example.items()
        for line in lines
    )
    subfields = f"`{_subfields(entry)}`" if _subfields(entry) else ""
    cells = [entry.name, left, _arrow(entry, ("→", "←", "↔")), right, subfields, example]
    return f"| {' | '.join(cells)} |"
