"""Non-sort marks in the Cyrillic code pages, which have no bytes to spare for them."""

import re

from ..findings import Finding, reading
from ..model.record import Field, Record

# An article ends in a blank, an apostrophe or a hyphen. Text in <<quotation marks>> does not.
_ARTICLE = "([^<>\x98\x9c\0-\x1f]{0,40}[ '’-])"
_MARKED = re.compile(f"\x98{_ARTICLE}\x9c")
_BRACKETED = re.compile(f"<<(?! ){_ARTICLE}>>")
_REFERENCES = {"\x98": "&#x98;", "\x9c": "&#x9C;", "\x88": "&#x88;", "\x89": "&#x89;"}
_MARK = re.compile("|".join(_REFERENCES))


def spelled(text: str, record: Record, findings: list[Finding]) -> str:
    """The text of a record, with its marks spelled in ASCII."""
    marked = (field for field in record.fields if any(map(_MARK.search, field.values)))
    findings += [reading.NON_SORT_SPELLED(field.tag) for field in marked]
    text = _MARKED.sub(lambda m: m[0] if m[1].startswith(" ") else f"<<{m[1]}>>", text)
    return _MARK.sub(lambda match: _REFERENCES[match[0]], text)


def restored(record: Record, text: str, findings: list[Finding]) -> Record:
    """The record with the marks that `spelled` wrote. `text` is what it was parsed from."""
    if "<<" not in text and "&#x" not in text:
        return record

    def marked(field: Field) -> Field:
        values = tuple(map(_unspelled, field.values))
        if values != field.values:
            findings.append(reading.NON_SORT_READ(field.tag))
        return field._replace(values=values)

    return Record(record.leader, tuple(map(marked, record.fields)))


def _unspelled(value: str) -> str:
    value = _BRACKETED.sub("\x98\\1\x9c", value)
    for mark, reference in _REFERENCES.items():
        value = value.replace(reference, mark)
    return value
