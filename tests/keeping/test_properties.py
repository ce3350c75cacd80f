"""Whatever the record: untouched it is restored, and any edit wins."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import Outcome
from msgspec.structs import replace
from strategies import CROSSINGS, DIALECTS, linked_records

from marcbridge import Dialect
from marcbridge.control import FieldLink, InterfieldLink, Linkage
from marcbridge.keeping.comparison import differences
from marcbridge.keeping.field886 import unsealed
from marcbridge.keeping.originals import originals_in
from marcbridge.model.record import Field
from marcbridge.model.schema import schema_of

EACH_WAY = pytest.mark.parametrize(("source", "target"), CROSSINGS)
OPTIONS = st.fixed_dictionaries(
    {
        "keep": st.sampled_from(["unmapped", "data", "exact"]),
        "id_source": st.sampled_from([None, "DE-588", "XxOwn"]),
        "primary_script": st.sampled_from([None, "Cyrl", "Latn"]),
    }
)
QUICK = settings(max_examples=40)
NEW = "Zzedited"


def assert_all_restored(there, back):
    assert "original-stale" not in back.codes()
    assert back.codes().count("original-restored") == len(there.kept)


@EACH_WAY
@given(st.data(), OPTIONS, OPTIONS)
@QUICK
def test_an_untouched_record_is_restored_under_any_options(source, target, data, first, second):
    there = Outcome(data.draw(linked_records(source)), source, target, **first)
    assert_all_restored(there, there.to(source, **second))


@EACH_WAY
@given(st.data(), OPTIONS, st.lists(st.tuples(st.booleans(), OPTIONS), min_size=1, max_size=3))
@QUICK
def test_it_is_restored_after_repairs_and_by_way_of_the_third_dialect(
    source, target, data, options, steps
):
    [third] = set(DIALECTS) - {source, target}
    there = later = Outcome(data.draw(linked_records(source)), source, target, **options)
    for by_third, own in steps:
        later = later.to(third if by_third else target, **own)
    assert_all_restored(there, later.to(source, keep="none"))


def as_a_system_saves_it(field, is_marc21):
    def saved(code, value):
        if field.tag == "886" or (field.tag, code) == ("100", "a"):
            return value if is_marc21 or field.tag == "886" else f"{value[:26]}0189{value[30:]}"
        if code == "6" and is_marc21 and (linkage := Linkage.parse(value)):
            return str(linkage._replace(occurrence=linkage.occurrence and linkage.occurrence + 20))
        if code == "6" and (link := InterfieldLink.parse(value)):
            return str(link._replace(number=link.number + 20))
        if code == "8" and is_marc21:
            return FieldLink.renumber(value, FieldLink.parse(value).number + 20)
        return (
            f" {unicodedata.normalize('NFD', value)} "
            if field.tag > "199" and code > "9"
            else value
        )

    if field.is_control or (field.tag in ("886", "461", "463", "464", "488")):
        return field
    subfields = [(c, saved(c, v)) for c, v in field.subfields if c != "7" or is_marc21]
    subfields.sort(key=lambda subfield: subfield[0].isdigit())
    return Field.of(field.tag, field.indicators, subfields + [("9", "417")] * (field.tag > "599"))


@EACH_WAY
@given(st.data(), OPTIONS)
@QUICK
def test_it_is_restored_after_a_library_system_has_saved_it(source, target, data, options):
    there = Outcome(data.draw(linked_records(source)), source, target, **options)
    fields = (as_a_system_saves_it(field, target == "marc21") for field in there.record.fields)
    there.record = replace(there.record, fields=tuple(fields))
    assert_all_restored(there, there.back())


def edits(field):
    """The field deleted, or with another indicator, word, subfield or tag."""
    if field.is_control:
        return [None, Field.control(field.tag, "19" + field.data[2:])]
    subfields = list(field.subfields)
    text = [at for at, code in enumerate(field.codes) if code not in "1678"]
    changed = [
        [*subfields, ("a", NEW)],
        *([*subfields[:at], *subfields[at + 1 :]] for at in text),
        *([(c, NEW + v if n == at else v) for n, (c, v) in enumerate(subfields)] for at in text),
    ]
    return [
        None,
        replace(field, indicators=field.indicators[0] + "9"),
        *([replace(field, tag="999")] if field.tag != "880" else []),
        *(Field.of(field.tag, field.indicators, own) for own in changed),
    ]


@EACH_WAY
@given(st.data(), OPTIONS)
@QUICK
def test_any_edit_of_a_result_wins(source, target, data, options):
    there = Outcome(
        data.draw(linked_records(source)), source, target, **options | {"keep": "exact"}
    )
    fields = list(there.record.fields)
    originals = originals_in(there.record, schema_of(Dialect(target)))
    # Of two fields that say the same, an edit of one cannot be told from an edit of the other.
    marks = [pair for one in originals for pair in one.results if pair[1].place >= 0]
    twins = {(mark.tag, mark.digest) for mark, _ in marks if mark.twin > 1}
    places = sorted(
        {
            found.place
            for mark, found in marks
            if (mark.tag, mark.digest) not in twins and fields.count(fields[found.place]) == 1
        }
    )
    if not places:
        return
    place = data.draw(st.sampled_from(places))
    edited = data.draw(st.sampled_from(edits(fields[place])))
    stale = [unsealed(fields[one.holder]) for one in originals if place in one.places]
    fields[place : place + 1] = [edited] if edited else []
    there.record = replace(there.record, fields=tuple(fields))

    back = there.to(source, keep="unmapped")
    assert all(holder in map(unsealed, back.record.fields) for holder in stale)
    assert back.codes().count("original-stale") >= len(stale)
    if edited and NEW in "".join(edited.values) and edited.tag > "199":
        assert any(NEW in value for field in back.record.fields for value in field.values)


@EACH_WAY
@given(st.data(), OPTIONS)
@QUICK
def test_with_keep_exact_it_comes_back_the_same(source, target, data, options):
    record = data.draw(linked_records(source))
    back = Outcome(record, source, target, **options | {"keep": "exact"}).back().record
    assert differences(record, back, Dialect(source)) == ([], [])
