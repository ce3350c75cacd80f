"""A record before and after, side by side, each subfield in its own script and direction."""

from collections.abc import Iterator

from ..control import script_of
from ..findings import Finding
from ..findings.checking import MANDATORY_SUBFIELD
from ..model.formats import Dialect
from ..model.record import LEADER, Field
from ..model.schema import KEPT
from .display import clipped, counted, spelled, spelled_subfields, with_blanks_shown
from .examples import Example, Side, is_about
from .markup import Html, element, has_right_to_left, isolated, joined, set_apart

_REASONS_SHOWN = 3


def example(shown: Example) -> Html:
    """A line with the record's ID, title and reason, which opens to show it."""
    place = shown.place
    line = [
        element("bdi.id", place.identifier or f"record {place.position:,}"),
        element("bdi.title", clipped(shown.title, 100)),
        element("span.reason", _reasons(shown.findings)),
    ]
    offset = "" if place.offset is None else f", at byte {place.offset:,}"
    where = element("p.aside", element("bdi", place.file), f", record {place.position:,}{offset}")
    return element("details.example", element("summary", line), where, _sides(shown))


def _reasons(findings: list[Finding]) -> Iterator[Html]:
    for finding in findings[:_REASONS_SHOWN]:
        tag = [element("code", finding.tag), " "] if finding.tag else []
        yield element("span", tag, isolated(clipped(spelled(finding.value), 160)))
    if findings[_REASONS_SHOWN:]:
        yield element("span", "and more")


def _sides(shown: Example) -> Html:
    if not shown.source:
        return element("p", "It could not be read.")
    source = _side("Source", shown.source, shown.tags)
    if shown.result:
        # Findings have the source's tags, which in a result of the other family mean other fields.
        lacking = {f.value[:3] for f in shown.findings if f.code == MANDATORY_SUBFIELD.code}
        result = _side("Result", shown.result, lacking, kept=shown.tags)
    else:
        fate = "Rejected: nothing was written" if shown.is_rejected else "Embedded in its record"
        result = element("div", element("h4", fate))
    return element("div.sides", source, result)


def _side(role: str, side: Side, tags: set[str], kept: set[str] | None = None) -> Html:
    """The fields with these `tags` are marked, and the 886s that hold one of the `kept`."""
    rows = (
        _field(
            one, side.format.dialect, is_about(one, (kept or set()) if one.tag == KEPT else tags)
        )
        for one in (Field.control(LEADER, side.record.leader), *side.record.fields)
    )
    more = element("p.aside", f"and {counted(side.omitted, 'more field')}") if side.omitted else ""
    heading = element("h4", f"{role}: {side.format.dialect.label}")
    return element("div", heading, element("table.record", Html("".join(rows))), more)


def _field(field: Field, dialect: Dialect, is_marked: bool) -> str:
    """A page has thousands of these, so they are spelled out and not built of elements."""
    if field.is_control:
        body = f'<td class="coded">{isolated(with_blanks_shown(field.data))}</td>'
    else:
        words = " ".join([value for code, value in field.subfields if not code.isdigit()])
        direction = "rtl" if script_of(words).right_to_left else "ltr"
        body = f'<td dir="{direction}">{" ".join(_subfields(field, dialect))}</td>'
    head = f"<th>{joined(field.tag)}</th><td>{joined(with_blanks_shown(field.indicators))}</td>"
    return f'<tr class="marked">{head}{body}</tr>' if is_marked else f"<tr>{head}{body}</tr>"


def _subfields(field: Field, dialect: Dialect) -> Iterator[str]:
    is_plain = not has_right_to_left("".join(field.values))
    for code, value in spelled_subfields(field, dialect):
        text = joined(value) if is_plain else set_apart(value)
        subfield = f"<b>${joined(code)}</b>{text}"
        yield f'<span class="control">{subfield}</span>' if code.isdigit() else subfield
