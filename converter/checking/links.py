"""The rules of links and script codes whose faults only a cataloguer can mend."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ..control.alternates import linkage_of
from ..control.link_unimarc import embedded_links
from ..control.mend_marc21 import own_tag
from ..control.orientation import reads_right_to_left
from ..control.repair import unreadable_links
from ..control.scripts import contradicts, script_named
from ..control.syntax import FieldLink, InterfieldLink, is_script_code, parse_script_code
from ..control.unlink import unlink
from ..findings import Finding
from ..findings import checking as found
from ..model import tables
from ..model.record import Field
from ..model.schema import ALTERNATE, Definition, Schema
from .code_lists import code_list
from .holdings import has_holdings_link
from .subject import Part, Rule, Subject

_CJK_LETTERS = ("Hani", "Hira", "Kana", "Hang", "Bopo")
_NON_FILING = "0123456789"
_NO_THESAURUS = "4"


def _syntax(subject: Subject) -> Iterator[Finding]:
    for tag, value in unreadable_links(subject.fields, subject.schema):
        yield found.WRONG_SYNTAX(tag, value)


# MARC 21


def _script_groups(subject: Subject) -> Iterator[Finding]:
    fields, schema = subject.fields, subject.schema
    for index, groups in unlink(fields, schema).spelled.items():
        field = fields[index]
        group = groups.get(field.codes.find("6"))
        if not group:
            continue
        regular = fields[group.members[0]]
        if len(group.members) < 2 and field.tag != ALTERNATE:
            yield found.BROKEN_LINK(field.tag, f"$6{field.get('6')}")
        elif field is not regular and (definition := schema.definition(regular.tag)):
            if not _indicators_agree(regular, field, definition, schema):
                own, other = (f.indicators.replace(" ", "#") for f in (field, regular))
                yield found.INDICATORS_DIFFER(field.tag, f"{own}, but {regular.tag} has {other}")
            for code, value in field.subfields:
                if code.islower() and code not in definition.codes + regular.codes:
                    yield found.SUBFIELDS_DIFFER(
                        field.tag, f"{regular.tag} has no ${code}: {value}"
                    )


def _unlinked_alternates(subject: Subject) -> Iterator[Finding]:
    for field in subject.fields:
        if field.tag == ALTERNATE and "6" not in field.codes:
            yield found.BROKEN_LINK(field.tag, "no $6")


def _indicators_agree(
    regular: Field, alternate: Field, definition: Definition, schema: Schema
) -> bool:
    """An article has another length in another script, and a thesaurus has one script only."""
    first, second = (
        own == other or (values.current == _NON_FILING and own in _NON_FILING)
        for own, other, values in zip(
            alternate.indicators, regular.indicators, definition.indicators
        )
    )
    is_uncontrolled = regular.tag in schema.subjects and alternate.indicators[1] == _NO_THESAURUS
    return first and (second or is_uncontrolled)


def _marc21_scripts(subject: Subject) -> Iterator[Finding]:
    """A $6 may leave out the script code, as most in Unicode records do."""
    for field in subject.fields:
        linkage = linkage_of(field)
        if not linkage or subject.schema.is_local(own_tag(field)):
            continue
        value, code = f"$6{field.get('6')}", linkage.script_code
        script = script_named(code)
        if script and code == "$1":  # one code for Chinese, Japanese and Korean
            script = script._replace(letters=_CJK_LETTERS)
        if script and contradicts(field, script):
            yield found.SCRIPT_CONTRADICTED(field.tag, value)
        elif code and not script and code not in code_list("other_scripts"):
            yield found.WRONG_SCRIPT_CODE(field.tag, value)
        if linkage.right_to_left and not reads_right_to_left(field, declared=True):
            yield found.WRONG_DIRECTION(field.tag, value)


def _field_links(subject: Subject) -> Iterator[Finding]:
    groups: dict[int, list[tuple[Part, FieldLink]]] = defaultdict(list)
    for part in subject.parts:
        if "8" not in part.field.codes or has_holdings_link(part, subject.schema):
            continue
        for value in part.field.get_all("8"):
            if link := FieldLink.parse(value):
                groups[link.number].append((part, link))
            else:
                yield part.fault(found.WRONG_SYNTAX, f"$8{value}")
    for members in groups.values():
        is_sequence = any(link.sequence for _, link in members)
        for part, link in members:
            if link.link_type not in set(tables.load("checking")["link_types"]):
                yield part.fault(found.WRONG_LINK_TYPE, f"$8{link}")
            if not link.sequence and (is_sequence or link.link_type == "x"):
                yield part.fault(found.WRONG_SEQUENCE, f"$8{link}")


# UNIMARC


def _partners(subject: Subject) -> Iterator[Finding]:
    """A link needs another field with its letter and number, under the tag that it names."""
    fields = subject.fields
    links = embedded_links(fields, subject.schema)
    for index, groups in unlink(fields, subject.schema).spelled.items():
        parsed = (InterfieldLink.parse(fields[index].values[place]) for place in groups)
        links += [(fields[index].tag, link) for link in dict.fromkeys(parsed) if link]
    tags: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
    for tag, link in links:
        tags[link.letter, link.number][tag] += 1
    for tag, link in links:
        own = tags[link.letter, link.number]
        partners = own[link.tag] - (link.tag == tag) if link.tag else own.total() - 1
        if not partners:
            yield found.BROKEN_LINK(tag, f"$6{link}")


def _unimarc_scripts(subject: Subject) -> Iterator[Finding]:
    for part in subject.parts:
        if "7" not in part.field.codes:
            continue
        for value in part.field.get_all("7"):
            if not is_script_code(value):
                yield part.fault(found.WRONG_SYNTAX, f"$7{value}")
        value = part.field.get("7")
        script = parse_script_code(value)
        if script and contradicts(part.field, script):
            yield part.fault(found.SCRIPT_CONTRADICTED, f"$7{value}")
        elif value.endswith("/r") and not reads_right_to_left(part.field, declared=True):
            yield part.fault(found.WRONG_DIRECTION, f"$7{value}")


def _script_links(subject: Subject) -> Iterator[Finding]:
    """Of the fields that a link calls one in two scripts, at least one says which it is in."""
    groups: dict[str, list[Part]] = defaultdict(list)
    for part in subject.parts:
        if "6" in part.field.codes and (link := script_link(part.field)):
            groups[link].append(part)
    for link, parts in groups.items():
        if len(parts) > 1 and not any("7" in part.field.codes for part in parts):
            yield parts[-1].fault(found.WRONG_SCRIPT_CODE, f"$6{link} and no $7")


def script_link(field: Field) -> str:
    """The letter and number that tie a UNIMARC field to its other scripts; empty if none do."""
    links = filter(None, map(InterfieldLink.parse, field.get_all("6")))
    return next((str(link._replace(tag="")) for link in links if link.letter == "a"), "")


def _parallel_fields(subject: Subject) -> Iterator[Finding]:
    """Two notes or added entries in two scripts may well be two things; two imprints are not.

    An authority record repeats its heading with $7 alone.
    """
    if subject.schema.is_authority:
        return
    unlinked: dict[str, list[Part]] = defaultdict(list)
    for part in subject.parts:
        if "7" in part.field.codes and "6" not in part.field.codes and not part.is_embedded:
            unlinked[part.tag].append(part)
    for tag, (first, *others) in unlinked.items():
        if tag[0] == "2" or (first.definition and not first.definition.repeats):
            for part in others:
                if part.field.get("7") != first.field.get("7"):
                    yield part.fault(found.UNLINKED_PARALLEL, f"$7{part.field.get('7')} and no $6")


MARC21: list[Rule] = [
    _syntax,
    _script_groups,
    _unlinked_alternates,
    _marc21_scripts,
    _field_links,
]
UNIMARC: list[Rule] = [_syntax, _partners, _unimarc_scripts, _script_links, _parallel_fields]
