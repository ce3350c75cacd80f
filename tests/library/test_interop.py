import io
import pickle

import pymarc
import pytest
from msgspec.structs import replace
from saved import BATCH, WINTER, assert_well_formed, saved

from marcbridge.errors import RecordError
from marcbridge.library.interop import from_pymarc, to_pymarc
from marcbridge.model.record import Field

ODD = replace(WINTER, fields=(Field.control("FMT", "BK"), Field("009", "  ", "a", ("x",))))


@pytest.mark.parametrize("record", [*BATCH, ODD])
def test_a_record_passes_through_pymarc_unchanged(record):
    theirs = pickle.loads(pickle.dumps(to_pymarc(record)))
    assert from_pymarc(theirs) == record
    stream = io.BytesIO()
    pymarc.MARCWriter(stream).write(theirs)
    assert stream.getvalue() == theirs.as_marc() == saved([record])


def test_an_overlong_field_is_an_error_and_not_a_corrupt_record():
    record = to_pymarc(WINTER)
    record["200"]["a"] = "я" * 5000
    with pytest.raises(RecordError, match="field 200"):
        record.as_marc()


def test_any_pymarc_record_gets_our_shape_and_keeps_its_text():
    subfields = [pymarc.Subfield(*pair) for pair in [("sort", "x"), ("a", None), (9, 5), ("", "y")]]
    record = pymarc.Record(fields=[pymarc.Field("001"), pymarc.Field("LOCAL", None, subfields)])
    record.add_field(pymarc.Field("245", pymarc.Indicators("", "4"), []))
    record.leader = "00000nam"
    findings = []
    ours = from_pymarc(record, findings)
    assert_well_formed(ours)
    assert ours.fields == (
        Field.control("001", ""),
        Field("LOC", "  ", "??a9?", ("tag=LOCAL", "sort=x", "", "5", "=y")),
        Field("245", " 4", "", ()),
    )
    assert {f.code for f in findings} == {
        "tag-repaired",
        "subfield-code-repaired",
        "leader-repaired",
    }


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_a_record_that_pymarc_left_undecoded(encoding):
    [raw] = pymarc.MARCReader(saved([WINTER], "iso2709", encoding), to_unicode=False)
    assert from_pymarc(raw).fields[2:] == WINTER.fields[2:]
