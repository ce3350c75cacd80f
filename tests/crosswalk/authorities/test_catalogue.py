"""An authority file moves with its catalogue, and the IDs between them still meet."""

import pytest
from crosswalk.rows import M, R, U
from lines import convert, record_of

import marcbridge
from marcbridge.library.interop import from_pymarc, to_pymarc


def field(outcome, tag):
    return next(field for field in outcome.record.fields if field.tag == tag)


@pytest.mark.parametrize("target", [R, U])
def test_a_converted_3_is_the_001_of_the_converted_authority_record(target):
    book = convert("100 1#$aReed, A.$0(XxDemo)17", M, target, id_source="XxDemo")
    person = ["001 17", "003 XxDemo", "100 1#$aReed, A."]
    authority = convert(person, M, target, authority=True, id_source="XxDemo")
    assert field(book, "700").get("3") == field(authority, "001").data == "17"
    assert "003" not in authority.kept


@pytest.mark.parametrize("source", [R, U])
@pytest.mark.parametrize(("number", "owner"), [("17", "XxDemo"), (r"RU\NLR\AUTH\17", "RuSpRNB")])
def test_a_converted_0_is_the_003_and_001_of_the_converted_authority_record(source, number, owner):
    book = convert(f"700 #1$3{number}$aReed$bA.", source, M, id_source="XxDemo")
    person = [f"001 {number}", "200 #1$aReed$bA."]
    authority = convert(person, source, M, authority=True, id_source="XxDemo")
    assert authority.lines("001", "003") == [f"001 {number}", f"003 {owner}"]
    assert field(book, "100").get("0") == f"({owner}){number}"


def test_a_see_also_reference_leads_to_the_other_record():
    topic = ["250 ##$aComets", "550 ##$318$5g$aStars"]
    outcome = convert(topic, U, M, authority=True, id_source="XxDemo")
    assert outcome.lines("550") == ["550 ##$wg$aStars$0(XxDemo)18"]
    assert outcome.back().lines("550") == topic[1:]


def test_a_record_numbered_by_another_organisation_is_reported():
    person = ["001 17", "003 DLC", "100 1#$aReed, A."]
    outcome = convert(person, M, U, authority=True, id_source="XxDemo")
    assert outcome.codes("003") == ["foreign-record-number"]
    assert outcome.back().lines("003") == ["003 DLC"]


def test_with_no_id_source_no_owner_is_guessed():
    assert convert(["001 17", "200 #1$aReed$bA."], U, M, authority=True).lines("003") == []


@pytest.mark.parametrize(
    ("source", "target", "fields", "wanted"),
    [
        (M, R, ["500 ##$aSigned.", "100 1#$aReed, A.\n500 1#$aOrlov, P."], ["300", "500"]),
        (R, M, ["500 10$aЗима", "200 #1$aРид$bА.\n500 #1$aОрлов$bП."], ["730", "500"]),
    ],
)
def test_a_mixed_file_converts_in_one_run(source, target, fields, wanted, tmp_path):
    given = [record_of(fields[0], source), record_of(fields[1], source, authority=True)]
    with marcbridge.Writer(tmp_path / "mixed.mrc") as writer:
        for record in given:
            writer.write(to_pymarc(record))
    marcbridge.convert_file(tmp_path / "mixed.mrc", tmp_path / "out.mrc", target=target)
    records = list(marcbridge.read(tmp_path / "out.mrc"))
    tags = [{field.tag for field in from_pymarc(record).fields} for record in records]
    assert [(own & {"300", "500", "730"}) for own in tags] == [{tag} for tag in wanted]
    assert [marcbridge.check(record, target) for record in records] == [[], []]
