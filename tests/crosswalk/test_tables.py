"""Every table entry is sound, and its example converts as shown in each of its directions."""

from functools import partial

import pytest
from lines import convert, convert_holdings, spelled

from marcbridge import Dialect, RecordType
from marcbridge.crosswalk.entries import entries_in
from marcbridge.model.schema import schema_of
from marcbridge.profiles.validation import check_entry

FOLDERS = [
    "bibliographic",
    "rusmarc-bibliographic",
    "siblings-bibliographic",
    "authority",
    "siblings-authority",
    "holdings",
    "siblings-holdings",
]
ENTRIES = [(folder, entry) for folder in FOLDERS for entry in entries_in(folder)]
OF_A_NETWORK = {("marc21", "019"), ("marc21", "539"), ("unimarc", "034")}
"""Fields that OCLC and Sudoc define, and the formats do not."""
IN_ENGLISH = ["100 ##$a20240102d2020####u##y0engy50######ba"]
"""The examples have the words of a relationship in this language of cataloguing."""


def named(value):
    return value if isinstance(value, str) else getattr(value, "name", None)


def converter_for(folder):
    if folder.endswith("holdings"):
        return convert_holdings
    return partial(convert, authority=folder.endswith("authority"))


def directions():
    for folder, entry in ENTRIES:
        left = entry.left.family
        for right in entry.example.keys() - {left}:
            if entry.only != left:
                yield folder, entry, left, right
            if entry.only != "unimarc":
                yield folder, entry, right, left


@pytest.mark.parametrize(("folder", "entry"), ENTRIES, ids=named)
def test_an_entry_has_a_name_and_an_example_and_fits_the_formats(folder, entry):
    assert entry.name
    assert len(entry.example) >= (2 if entry.right else 1)
    tags = {(side.family, side.tag) for side in (entry.left, entry.right) if side}
    if not folder.startswith("siblings") and tags.isdisjoint(OF_A_NETWORK):
        check_entry(entry, RecordType(folder.rpartition("-")[2]), built_in=True)


@pytest.mark.parametrize(
    ("folder", "entry", "source", "target"),
    sorted(directions(), key=lambda case: (case[0], case[1].name, case[2:])),
    ids=named,
)
def test_an_example_converts_as_shown(folder, entry, source, target):
    given = entry.example[source] + IN_ENGLISH * ("I" in entry.implies)
    converted = partial(converter_for(folder), given, source, target)
    wanted = spelled(entry.example[target])
    assert converted().lines(*(line[:3] for line in wanted)) == wanted
    assert converted(keep="exact").returns_exactly()


def test_no_entry_writes_a_field_that_its_target_calls_obsolete():
    written = {
        (target, folder.rpartition("-")[2], line[:3])
        for folder, entry, _, target in directions()
        for line in entry.example[target]
    }
    for target, kind, tag in written:
        definition = schema_of(Dialect(target), RecordType(kind)).definition(tag)
        assert not (definition and definition.is_obsolete), (target, kind, tag)


@pytest.mark.parametrize(("folder", "entry"), [e for e in ENTRIES if not e[1].right], ids=named)
def test_a_field_with_no_counterpart_is_only_kept(folder, entry):
    outcome = converter_for(folder)(entry.example["marc21"], "marc21", "unimarc")
    assert outcome.codes(entry.left.tag) == ["field-unmapped"]
    assert entry.left.tag in outcome.kept
