"""The foot of the page: what shows that nothing was lost, and lets the run be repeated."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice

from ..findings import Action
from ..model.formats import Keep
from ..version import __version__
from .coverage import WHOLE, Share
from .display import counted, listed
from .evidence import Evidence
from .examples import FIRST_RECORDS
from .markup import Content, Html, element, joined, table
from .run import Run
from .sides import example
from .summary import Summary, format_name

_CONTROL_SUBFIELDS = {
    "script groups": ("Script groups", "$6 with 880 / $6 with $7"),
    "field links": ("Field links", "$8 / $6"),
    "identifiers": ("Authority IDs", "$0 / $3"),
    "materials": ("Materials specified", "$3 / $8"),
    "institutions": ("Institutions", "$5 / $5"),
}
_MOST_TAGS = 400
_MOST_SUBFIELDS = 40
_MOST_INPUTS = 50


def proof(run: Run, encodings: Counter[tuple[str, str]]) -> dict[str, Content]:
    """The sections, by heading. One with nothing to say is empty."""
    summary, evidence = run.summary, run.evidence
    return {
        "Totals": _totals(summary, evidence, run.options),
        "Control subfields": _control_subfields(evidence),
        "Tags and subfields": _coverage(evidence),
        "First records": map(example, evidence.shelves[FIRST_RECORDS].examples),
        "Encodings": _encodings(encodings),
        "Inputs and options": _provenance(summary, run.options),
    }


def _totals(summary: Summary, evidence: Evidence, options: Mapping[str, object]) -> Iterator[Html]:
    def total(number: int, name: str, style: str = "") -> Html:
        return element(f"div.total{style}", element("strong", number), " ", name)

    def sign(text: str) -> Html:
        return element("div.sign", f" {text} ")

    share = evidence.coverage.total()
    records = [
        total(summary.read, "records read"),
        sign("="),
        total(summary.written, "written", ".carried"),
        *[sign("+"), total(summary.embedded, "embedded", ".carried")] * bool(summary.embedded),
        sign("+"),
        total(summary.rejected, "rejected", ".dropped" if summary.rejected else ""),
    ]
    subfields = [
        total(sum(share), "source subfields"),
        sign("="),
        total(share.carried, "carried", ".carried"),
        sign("+"),
        total(share.kept, "kept in 886", ".kept" if share.kept else ""),
        sign("+"),
        total(share.dropped, "dropped", ".dropped" if share.dropped else ""),
    ]
    yield element("div.totals", element("div.sum", records), element("div.sum", subfields))
    if dropped := sum(count.number for count in summary.findings if count.action is Action.DROPPED):
        yield element(
            "p.action.dropped",
            f"Dropped data has {counted(dropped, 'finding')}, which include details that are "
            "not counted as subfields, such as an indicator.",
        )
    if share.dropped and options.get("keep") == Keep.DATA:
        yield element(
            "p.aside",
            "--keep data drops a subfield that has no counterpart only if its value stands "
            "elsewhere in the record.",
        )


def _control_subfields(evidence: Evidence) -> Iterator[Html]:
    def bars(before: int, after: int) -> Html:
        most = max(before, after, 1)
        return joined([_bar({"before": before}, most), _bar({"after": after}, most)])

    rows: list[list[Content]] = []
    for key, (name, codes) in _CONTROL_SUBFIELDS.items():
        before, after = evidence.before[key], evidence.after[key]
        if before or after:
            rows.append([name, element("span.aside", codes), before, after, bars(before, after)])
    if not rows:
        return
    yield table(["", "MARC 21 / UNIMARC", "#Before", "#After", ""], rows, "table.chart")
    yield element(
        "p.aside",
        _legend({"before": "in the source", "after": "in native fields of the result"}),
        "What is kept in 886 is not counted as native. A count can rise where one field "
        "becomes several.",
    )


def _coverage(evidence: Evidence) -> Iterator[Html]:
    formats = evidence.coverage.table()
    if not formats:
        return
    yield element(
        "p.aside",
        _legend({"carried": "carried", "kept": "kept in 886", "dropped": "dropped"}),
        "Subfields of the written records, by source tag; an 880 counts under its real tag. The "
        "leader and each control field count as one, kept or dropped if any of their values is.",
    )
    for format, tags in formats.items():
        yield element("h3", format_name(format))
        headings = [
            "Tag",
            "#Carried",
            "#Kept",
            "#Dropped",
            "",
            "Subfields: carried / kept / dropped",
        ]
        rows = (_tag_row(*item) for item in islice(tags.items(), _MOST_TAGS))
        yield table(headings, rows, "table.coverage")
        if len(tags) > _MOST_TAGS:
            yield element("p.aside", f"The totals count {len(tags) - _MOST_TAGS:,} more tags.")


def _tag_row(tag: str, shares: dict[str, Share]) -> list[Content]:
    total = Share.of_all(shares.values())
    subfields = [_subfield(code, share) for code, share in shares.items() if code != WHOLE]
    subfields[_MOST_SUBFIELDS:] = [Html("...")] * (len(subfields) > _MOST_SUBFIELDS)
    numbers = [number or "" for number in total]
    return [element("code", tag), *numbers, _bar(total._asdict(), sum(total)), subfields]


def _subfield(code: str, share: Share) -> Html:
    style = "dropped" if share.dropped else "kept" if share.kept else "carried"
    numbers = [share.carried] if style == "carried" else share
    text = " / ".join(f"{number:,}" for number in numbers)
    return joined([element(f"span.subfield.{style}", element("b", f"${code}"), " ", text), " "])


def _encodings(encodings: Counter[tuple[str, str]]) -> Html:
    rows: list[list[Content]] = [
        [declared or "nothing", found, number]
        for (declared, found), number in encodings.most_common()
    ]
    return table(["Declared", "Found in the bytes", "#Records"], rows) if rows else Html()


def _provenance(summary: Summary, options: Mapping[str, object]) -> Iterator[Html]:
    inputs: list[list[Content]] = [
        [
            element("bdi", file.name),
            file.format,
            file.records,
            element("code", file.sha256 or "not read to the end"),
        ]
        for file in summary.inputs[:_MOST_INPUTS]
    ]
    yield table(["File", "Container", "#Records", "SHA-256"], inputs)
    if more := summary.inputs[_MOST_INPUTS:]:
        yield element("p.aside", f"summary.json has {counted(len(more), 'more file')}.")
    given = [[name, str(value)] for name, value in options.items() if value]
    yield table(["Option", "Value"], [*given, ["marcbridge", __version__]])


def _bar(parts: Mapping[str, int], whole: int) -> Html:
    segments = (
        element(f"i.{name}", style=f"width:{100 * number / whole:.1f}%")
        for name, number in parts.items()
        if number
    )
    return element("span.bar", segments, role="img", aria_label=listed(parts))


def _legend(names: Mapping[str, str]) -> Html:
    keys = (element("span.key", element(f"i.{style}"), name) for style, name in names.items())
    return joined(keys)
