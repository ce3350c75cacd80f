"""report.html: one file with no scripts, which opens offline."""

from collections import Counter
from collections.abc import Iterator, Mapping
from importlib.resources import files

from ..findings import KINDS, Action
from ..model.formats import Dialect
from ..version import __version__
from .coverage import WHOLE, Share
from .display import counted, listed
from .evidence import FIRST_RECORDS, Evidence
from .examples import example
from .markup import Content, Html, element, joined, table
from .summary import FindingCount, Summary, format_name

_CONTROL_SUBFIELDS = {
    "script groups": ("Script groups", "$6 with 880 / $6 with $7"),
    "field links": ("Field links", "$8 / $6"),
    "identifiers": ("Authority IDs", "$0 / $3"),
    "materials": ("Materials specified", "$3 / $8"),
    "institutions": ("Institutions", "$5 / $5"),
}
_TAGS_NAMED = 12

_HEAD = """\
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"""


def page(
    summary: Summary,
    encodings: Counter[tuple[str, str]],
    evidence: Evidence,
    options: Mapping[str, object],
    rejects: list[str],
) -> str:
    """The whole page. It holds no date, so the same run gives the same bytes."""
    target = options.get("target")
    title = f"Conversion to {Dialect(str(target)).label}" if target else "Copy with no conversion"
    sections = {
        "Control subfields": _control_subfields(evidence),
        "Findings": _findings(summary, evidence),
        "Tags and subfields": _coverage(evidence),
        "First records": map(example, evidence.examples.get(FIRST_RECORDS, [])),
        "Encodings": _encodings(encodings),
        "Inputs and options": _provenance(summary, options),
    }
    style = files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    names = ", ".join(file.name for file in summary.inputs[:3])
    parts = [
        element("title", f"marcbridge: {title}"),
        element("style", Html(style)),
        element("h1", title),
        element(
            "p.aside", names, ", ..." * (len(summary.inputs) > 3), ": ", listed(summary.formats)
        ),
        element("nav", (element("a", name, href=f"#{_anchor(name)}") for name in sections)),
        joined(_totals(summary, evidence, rejects)),
        *(
            element("section", element("h2", name), content, id=_anchor(name))
            for name, content in sections.items()
        ),
    ]
    return _HEAD + "\n".join(parts) + "\n</html>\n"


def _anchor(heading: str) -> str:
    return heading.lower().replace(" ", "-")


def _totals(summary: Summary, evidence: Evidence, rejects: list[str]) -> Iterator[Html]:
    def total(number: int, name: str, style: str = "") -> Html:
        return element(f"div.total{style}", element("strong", number), " ", name)

    def sign(text: str) -> Html:
        return element("div.sign", f" {text} ")

    share = evidence.coverage.total()
    records = [
        total(summary.read, "records read"),
        sign("="),
        total(summary.written, "written", ".carried"),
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
    for name in rejects:
        link = element("a", name, href=name)
        yield element("p", "Rejected records are in ", link, ", as they were.")


def _control_subfields(evidence: Evidence) -> Iterator[Html]:
    def bars(before: int, after: int) -> Html:
        most = max(before, after, 1)
        return joined([_bar({"before": before}, most), _bar({"after": after}, most)])

    rows: list[list[Content]] = []
    for key, (name, codes) in _CONTROL_SUBFIELDS.items():
        before, after = evidence.before[key], evidence.after[key]
        rows.append([name, element("span.aside", codes), before, after, bars(before, after)])
    yield table(["", "MARC 21 / UNIMARC", "#Before", "#After", ""], rows, "table.chart")
    yield element(
        "p.aside",
        _legend({"before": "in the source", "after": "in native fields of the result"}),
        "What is kept in 886 is not counted as native. A count can rise where one field "
        "becomes several.",
    )


def _findings(summary: Summary, evidence: Evidence) -> Iterator[Html]:
    link = element("a", "findings.csv", href="findings.csv")
    if not summary.findings:
        yield element("p", "There are none.")
        return
    yield element(
        "p.aside", "Open one for its cure and examples. Every record is named in ", link, "."
    )
    for count in summary.findings:
        yield _finding(count, evidence)


def _finding(count: FindingCount, evidence: Evidence) -> Html:
    kind, key = KINDS[count.code], (count.code, count.action)
    tags = Counter(
        {of[2]: number for of, number in evidence.tags.items() if of[:2] == key and of[2]}
    )
    more = f" and {counted(len(tags) - _TAGS_NAMED, 'other')}" * (len(tags) > _TAGS_NAMED)
    heading = [
        element("span.number", count.number),
        element(f"span.level.{count.level}", count.level),
        element("code", count.code),
        element("span", kind.summary),
        element(f"span.action.{count.action}", count.action),
    ]
    return element(
        "details.finding",
        element("summary", heading),
        element("p", kind.meaning),
        element("p", element("b", "What to do: "), kind.cure),
        element("p", element("b", "Fields: "), listed(dict(tags.most_common(_TAGS_NAMED))), more)
        if tags
        else "",
        map(example, evidence.examples[key]),
    )


def _coverage(evidence: Evidence) -> Iterator[Html]:
    yield element(
        "p.aside",
        _legend({"carried": "carried", "kept": "kept in 886", "dropped": "dropped"}),
        "Subfields of the written records, by source tag; an 880 counts under its real tag. The "
        "leader and each control field count as one, kept or dropped if any of their values is.",
    )
    for format, tags in evidence.coverage.table().items():
        yield element("h3", format_name(format))
        headings = [
            "Tag",
            "#Carried",
            "#Kept",
            "#Dropped",
            "",
            "Subfields: carried / kept / dropped",
        ]
        yield table(headings, (_tag_row(*item) for item in tags.items()), "table.coverage")


def _tag_row(tag: str, shares: dict[str, Share]) -> list[Content]:
    total = Share.of_all(shares.values())
    subfields = [_subfield(code, share) for code, share in shares.items() if code != WHOLE]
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
    return table(["Declared", "Found in the bytes", "#Records"], rows)


def _provenance(summary: Summary, options: Mapping[str, object]) -> Iterator[Html]:
    inputs: list[list[Content]] = [
        [
            file.name,
            file.format,
            file.records,
            element("code", file.sha256 or "not read to the end"),
        ]
        for file in summary.inputs
    ]
    yield table(["File", "Container", "#Records", "SHA-256"], inputs)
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
