"""A record before and after, side by side, each subfield in its own script and direction."""

from collections.abc import Iterator

from ..control import script_of
from ..model.formats import Dialect
from ..model.record import LEADER, Field
from ..model.schema import KEPT
from .display import clipped, spelled, spelled_subfields, with_blanks_shown
from .evidence import Example, Side
from .markup import Html, element
from .tags import original_tag, real_tag


def example(shown: Example) -> Html:
    """A line that names the record, and opens to show it. The finding's fields are marked."""
    finding = shown.finding
    about = f"{finding.tag} {spelled(finding.value)}".strip() if finding else ""
    title = [element("bdi", str(shown.place)), " ", element("bdi.value", clipped(about, 160))]
    if not shown.source:
        return element("p.example", title)
    tag = finding.tag if finding else ""
    sides = [
        _side("Source", shown.source, tag),
        _side("Result", shown.result, tag, only_kept=True)
        if shown.result
        else element("div", element("h4", "Rejected: nothing was written")),
    ]
    return element("details.example", element("summary", title), element("div.sides", sides))


def _side(role: str, side: Side, tag: str, *, only_kept: bool = False) -> Html:
    def is_marked(field: Field) -> bool:
        if only_kept:
            return field.tag == KEPT and original_tag(field) == tag
        return real_tag(field) == tag

    fields = (Field.control(LEADER, side.record.leader), *side.record.fields)
    rows = (_field(field, side.format.dialect, bool(tag) and is_marked(field)) for field in fields)
    more = element("p.aside", "and ", side.omitted, " more fields") if side.omitted else ""
    heading = element("h4", f"{role}: {side.format.dialect.label}")
    return element("div", heading, element("table.record", rows), more)


def _field(field: Field, dialect: Dialect, marked: bool) -> Html:
    if field.is_control:
        body = element("td.coded", with_blanks_shown(field.data))
    else:
        words = " ".join(value for code, value in field.subfields if not code.isdigit())
        direction = "rtl" if script_of(words).right_to_left else "ltr"
        body = element("td", _subfields(field, dialect), dir=direction)
    indicators = element("td.coded", with_blanks_shown(field.indicators))
    return element("tr.marked" if marked else "tr", element("th", field.tag), indicators, body)


def _subfields(field: Field, dialect: Dialect) -> Iterator[Html | str]:
    for code, value in spelled_subfields(field, dialect):
        mark = element("b", f"${code}", dir="ltr")
        if code.isdigit():
            yield element("span.control", mark, value, dir="ltr")
        else:
            yield element("span", mark, element("bdi", value))
        yield " "
