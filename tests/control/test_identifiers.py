"""Identifiers, materials, institutions, sources and relators: never copied by their code."""

import pytest
from lines import convert, spelled

U = pytest.mark.parametrize("other", ["rusmarc", "unimarc"])


@U
@pytest.mark.parametrize(
    ("marc21", "unimarc", "id_source"),
    [
        ("(DE-588)118", "118", "DE-588"),
        ("(DE-588)118", "(DE-588)118", None),
        ("(DE-588a)118", "(DE-588a)118", "DE-588"),
        ("(RuSpRNB)RU\\NLR\\AUTH\\77", "RU\\NLR\\AUTH\\77", None),
        ("(FrPBN)FRBNF1190", "FRBNF1190", "IdRef"),
        ("(FrPBN)1190", "(FrPBN)1190", None),
        ("http://id.loc.gov/n1", "http://id.loc.gov/n1", "DLC"),
        ("(DLC)n  79021164", "n  79021164", "DLC"),
    ],
)
def test_a_prefix_comes_off_and_goes_on_only_where_it_is_known(other, marc21, unimarc, id_source):
    for there, here in [
        (f"110 2#$aInstitut.$0{marc21}", f"710 02$3{unimarc}$aInstitut"),
        (f"651 #4$aMoskva.$0{marc21}", f"607 ##$3{unimarc}$aMoskva"),
    ]:
        assert convert(there, "marc21", other, id_source=id_source).lines("6", "7", "88") == [here]
        assert convert(here, other, "marc21", id_source=id_source).lines("1", "6", "88") == [there]


def test_the_id_of_a_linked_record_takes_the_prefix_too():
    given = "776 1#$tTrudy$w(DLC)12"
    for target, wanted in [("unimarc", "$012$tTrudy"), ("rusmarc", "$100112$12001#$aTrudy")]:
        outcome = convert(given, "marc21", target, id_source="DLC")
        assert outcome.lines("4", "88") == spelled([f"452 #0{wanted}"])
        assert outcome.back().lines("7", "88") == [given]


def test_a_bare_id_is_written_bare_with_a_finding_that_suggests_the_option():
    outcome = convert("700 #1$3026$aFrance", "unimarc", "marc21")
    assert outcome.lines("100") == ["100 1#$aFrance.$0026"]
    assert ["--id-source" in f.message for f in outcome.findings if f.tag == "700"] == [True]


def test_a_bare_marc21_id_does_not_come_back_with_a_prefix():
    assert convert("100 1#$aFrance.$0026", "marc21", "unimarc", id_source="IdRef").returns_exactly()


def test_ids_are_untouched_between_rusmarc_and_unimarc():
    given = ["701 #1$3026$aFrance", "702 #1$3(DE-588)1$aBach"]
    assert convert(given, "unimarc", "rusmarc", id_source="IdRef").lines("7", "88") == given


@U
@pytest.mark.parametrize(("id_source", "winner"), [("B", "2"), ("C", "(A)1"), (None, "(A)1")])
def test_the_named_organisations_id_wins_else_the_first(other, id_source, winner):
    outcome = convert("100 1#$aBach.$0(A)1$0(B)2", "marc21", other, id_source=id_source)
    assert (outcome.lines("7"), outcome.kept) == ([f"700 #1$3{winner}$aBach"], ["100"])
    assert outcome.returns_exactly()


@pytest.mark.parametrize(
    "isni", ["(isni)0000000121032683", "https://isni.org/isni/0000000121032683"]
)
def test_an_isni_goes_to_o(isni):
    outcome = convert(f"100 1#$aBach.$0{isni}$0(A)1", "marc21", "unimarc")
    name = outcome.record.get("700")
    assert (name.get("3"), name.get("o")[-16:]) == ("(A)1", "0000000121032683")
    assert outcome.back().record.get("100").get_all("0") in ([isni, "(A)1"], ["(A)1", isni])


@U
@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        (
            "650 #0$aArt$0(A)1$zItaly$0(A)2$y1900.$0(A)3",
            "606 ##$3(A)1$aArt$3(A)2$yItaly$3(A)3$z1900",
        ),
        (
            "600 10$aOrlov,$d1900-1950$0(A)1$xArt.$0(A)2",
            "600 #1$3(A)1$aOrlov$f1900-1950$3(A)2$xArt",
        ),
        ("651 #0$aItaly$xHistory.$0(A)1", "607 ##$3(A)1$aItaly$xHistory"),
    ],
)
def test_each_element_of_a_subject_keeps_its_own_id(other, marc21, unimarc):
    assert convert(marc21, "marc21", other).lines("6") == [f"{unimarc}$2lc"]
    assert convert(f"{unimarc}$2lc", other, "marc21").lines("6") == [marc21]


def test_9_is_an_id_only_if_a_profile_says_so(tmp_path):
    profile = tmp_path / "profile.toml"
    profile.write_text('identifiers.subfield.marc21 = "9"')
    given = "100 1#$aBach.$9123"
    assert convert(given, "marc21", "unimarc").record.get("700").get("3") == ""
    assert convert(given, "marc21", "unimarc").returns_exactly()
    assert convert(given, "marc21", "unimarc", profile=profile).record.get("700").get("3") == "123"


@U
@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        ("100 1#$aBach.$1http://viaf.org/1", "700 #1$aBach"),
        ("650 #0$aArt.$7(dpeaa)DE-101", "606 ##$aArt$2lc"),
        ("500 ##$aNote$7ba", "300 ##$aNote"),
    ],
)
def test_a_uri_of_the_thing_and_data_provenance_are_kept(other, given, wanted):
    outcome = convert(given, "marc21", other)
    assert (outcome.lines("3", "6", "7"), outcome.kept) == ([wanted], [given[:3]])
    assert outcome.codes(given[:3]) == ["subfield-unmapped"]
    assert outcome.returns_exactly()


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ("490 0#$aSeries$0(A)1", "3"),
        ("600 10$aOrlov.$4dpc", "4"),
        ("773 0#$tTrudy$4aut", "4"),
        ("020 ##$a5020000000$5DLC", "5"),
    ],
)
def test_nothing_is_written_where_rusmarc_does_not_allow_it(given, code):
    outcome = convert(given, "marc21", "rusmarc")
    assert [f for f in outcome.record.fields if code in f.codes and f.tag != "886"] == []
    assert outcome.kept == [given[:3]]


@pytest.mark.parametrize(
    ("marc21", "rusmarc"),
    [
        ("500 ##$3v. 1 :$aDamaged$5NLR:96-5/5436", "316 ##$8v. 1 :$aDamaged$5NLR:96-5/5436"),
        ("300 ##$3Atlas$a20 p.", "215 ##$8Atlas$a20 p."),
        ("650 #4$3Atlas$aArt.", "606 ##$8Atlas$aArt"),
        ("856 4#$3Cover$uhttp://example.org", "856 4#$8Cover$uhttp://example.org"),
        ("700 1#$aOrlov.$4aut$5NLR:1.", "702 #1$aOrlov$4070$5NLR:1."),
        ("710 2#$aInstitut.$5DLC", "712 02$aInstitut$5DLC"),
    ],
)
def test_materials_and_institutions_are_carried_as_they_are(marc21, rusmarc):
    outcome = convert(marc21, "marc21", "rusmarc")
    assert outcome.lines(rusmarc[:3], "886") == [rusmarc]
    assert outcome.back().lines(marc21[:3], "886") == [marc21]


@pytest.mark.parametrize("keep", ["unmapped", "none"])
@pytest.mark.parametrize(
    ("given", "source", "target"),
    [
        ("020 ##$a5020000000$5DLC", "marc21", "rusmarc"),
        ("650 #4$aArt.$5DLC", "marc21", "unimarc"),
        ("205 ##$aИзд. 2$5NLR", "rusmarc", "marc21"),
        ("606 ##$aХимия$5NLR", "rusmarc", "unimarc"),
    ],
)
def test_a_lost_institution_is_reported_as_one_copy_read_as_all(given, source, target, keep):
    findings = convert(given, source, target, keep=keep).findings
    assert ["one copy" in f.message for f in findings if "5" in f.subfields] == [True]


@pytest.mark.parametrize(
    "relator",
    [
        "$4trl",
        "$4http://id.loc.gov/vocabulary/relators/trl",
        "$etranslator.",
        "$eпереводчик.",
        "$eперекладач.",
        "$4пер.",
    ],
)
def test_a_relator_code_uri_or_term_becomes_a_code(relator):
    outcome = convert(f"700 1#$aOrlov,{relator}", "marc21", "rusmarc")
    assert outcome.lines("7") == ["702 #1$aOrlov$4730"]


@pytest.mark.parametrize("relator", ["$4qqq", "$4http://example.org/trl", "$ewizard.", "$4730"])
def test_an_unknown_relator_is_kept(relator):
    outcome = convert(f"700 1#$aOrlov,{relator}", "marc21", "rusmarc")
    assert outcome.kept == ["700"]
    assert outcome.returns_exactly()


@U
def test_a_subject_source_is_an_indicator_or_2(other):
    assert convert("606 ##$aArt$2mesh", other, "marc21").lines("6") == ["650 #2$aArt."]
    assert convert("606 ##$aArt$2nlr_sh", other, "marc21").lines("6") == ["650 #7$aArt.$2nlr_sh"]


def test_the_source_of_a_heading_is_not_the_source_of_a_relator():
    assert convert("700 1#$aOrlov.$2gnd$4trl", "marc21", "unimarc").lines("7") == [
        "702 #1$aOrlov$4730"
    ]
    assert convert("702 #1$aOrlov$4545$4kpf$2iaml", "unimarc", "marc21").lines("7") == [
        "700 1#$aOrlov.$4mus"
    ]


def test_the_institution_of_a_name_with_a_title_is_in_scope():
    outcome = convert("700 1#$aBach.$tMesse.$5DLC", "marc21", "rusmarc")
    assert "subfield-out-of-scope" not in outcome.codes()
