"""The tables of `mappings/header/` in words, for the manual and for `explain`."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ...model import tables
from ...model.formats import Dialect, RecordType
from .materials import index

_LEGEND = (
    "Positions count from 0, # is a blank, and codes have MARC 21 on the left: a is the same in "
    "both formats, a=b is a pair, a>b and a<b go one way and the original is kept, and (a>b) goes "
    "one way with nothing to keep."
)


class _Row(NamedTuple):
    name: str
    marc21: str
    unimarc: str
    codes: str
    remark: str = ""


class _Section(Struct, frozen=True):
    title: str
    rows: list[_Row]
    examples: list[tables.Table]


def describe() -> str:
    """Markdown tables of all that is mapped."""
    lines = [re.sub(r"\(?a[=<>]b\)?|#|(?<=: )a", r"`\g<0>`", _LEGEND)]
    for section in (section for sections in _SECTIONS.values() for section in sections()):
        lines += ["", f"### {section.title}", ""]
        lines += ["| Element | MARC 21 | UNIMARC and RUSMARC | Codes |", "|---|---|---|---|"]
        for name, marc21, unimarc, codes, remark in section.rows:
            cells = [name, marc21, unimarc, _join(codes and f"`{codes}`", remark)]
            lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
    return "\n".join(lines) + "\n"


def explain(tag: str, dialect: Dialect, record_type: RecordType) -> str:
    """What becomes of a tag or of the leader, with an example; empty if it is not in the header."""
    side = dialect.family
    lines, examples = [], []
    for section in _SECTIONS[record_type]():
        rows = [
            row for row in section.rows if re.search(rf"(^|, ){re.escape(tag)}", getattr(row, side))
        ]
        if rows and len(tag) == 3:
            lines += [section.title, *map(_sentence, rows), ""]
            examples += [e for e in section.examples if f"\n{tag} " in f"\n{e[side]}"]
    if not lines:
        return ""
    lines.append(_LEGEND)
    for example in examples[:1]:
        lines += ["", f"Example: {example['name']}"]
        lines += ["  MARC 21", *(f"    {line}" for line in example["marc21"].splitlines())]
        lines += ["  UNIMARC", *(f"    {line}" for line in example["unimarc"].splitlines())]
    return "\n".join(lines)


def _sentence(row: _Row) -> str:
    places = f"MARC 21 {row.marc21 or 'nowhere'}, UNIMARC {row.unimarc or 'nowhere'}"
    return f"  {row.name} ({places}): {_join(row.codes, row.remark)}"


def _join(*parts: str) -> str:
    return "; ".join(filter(None, parts)) or "no counterpart"


def _bibliographic() -> list[_Section]:
    table = index()
    languages = table["languages"]
    rows = [
        *_rows(table["leader"]["elements"], "LDR"),
        *_rows([*table["rule"], table["dates"], *table["general"]["elements"]], "008"),
        _Row("translation", "041 indicator 1", "101 indicator 1", languages["indicator"]),
        _Row("subfields of languages", "041", "101", languages["subfields"]),
    ]
    general = _Section("Leader, general data and cataloguing source", rows, table["example"])
    shared = _Section("Elements that several materials share", list(_shared()), [])
    materials = [_material(name) for name in table["materials"]]
    return [general, replace(shared, examples=materials[0].examples), *materials]


def _shared() -> Iterator[_Row]:
    for key, entry in index()["shared"].items():
        users: dict[str, list[str]] = {}
        for name, layout in index()["layouts"].items():
            if key in layout["shared"]:
                users.setdefault(layout["shared"][key], []).append(name.replace("-", " "))
        for place, names in users.items():
            name = f"{entry['name']}: {', '.join(names)}"
            yield from _rows([entry | {"name": name, "marc21": place}], "008")


def _material(name: str) -> _Section:
    table = tables.load(f"header/{name}")
    rows = []
    for entry in table.get("008", {}).get("elements", ()):
        in_006 = "-".join(str(int(at) - 17) for at in entry["marc21"].split("-"))
        rows += _rows([entry | {"marc21": f"008/{entry['marc21']}, 006/{in_006}"}], "008")
    rows += _rows(table.get("rule", ()), "008")
    for category, block in table.get("007", {}).items():
        rows += _rows(block["elements"], f"007 ({category})")
    return _Section(table["title"], rows, table["example"])


def _authority() -> list[_Section]:
    table = tables.load("header/authority")
    conventions = [
        entry | {"marc21": f"008/{at}, 040{entry['marc21']}", "unimarc": f"152{entry['unimarc']}"}
        for at, entry in enumerate(table["conventions"], 10)
    ]
    rows = _rows(table["leader"]["elements"], "LDR")
    rows += _rows([*table["rule"], *table["008"]["elements"], *conventions], "008")
    return [_Section("Authority records", rows, table["example"])]


def _holdings() -> list[_Section]:
    table = tables.load("header/holdings")
    rows = _rows(table["leader"]["elements"], "LDR")
    rows += _rows([*table["rule"], table["end_date"], *table["008"]["elements"]], "008")
    return [_Section("Holdings records", rows, table["example"])]


_SECTIONS = {
    RecordType.BIBLIOGRAPHIC: _bibliographic,
    RecordType.AUTHORITY: _authority,
    RecordType.HOLDINGS: _holdings,
}


def _rows(entries: Iterable[tables.Table], string: str) -> list[_Row]:
    return [
        _Row(
            entry["name"],
            _place(entry.get("marc21", ""), string),
            _place(entry.get("unimarc", "")),
            entry.get("codes", "")
            + (f" RUSMARC: {entry['rusmarc']}" if "rusmarc" in entry else ""),
            _remark(entry),
        )
        for entry in entries
    ]


def _place(text: str, string: str = "") -> str:
    """`105a/0-3` as `105 $a/0-3`, and bare positions with the name of their string."""
    if re.fullmatch(r"\d\d?(-\d+)?", text):
        return f"{string}/{text}"
    return re.sub(r"(\d{3})([a-z])", r"\1 $\2", text)


def _remark(entry: tables.Table) -> str:
    if "default" in entry:
        return f"written as {entry['default']}"
    return "a number is copied" if entry.get("digits") else str(entry.get("how", ""))
