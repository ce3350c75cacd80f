"""The rules of `marcbridge.check`, and that our own output passes them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lines import Outcome, record_of
from strategies import PAIRS, linked_records

import marcbridge
from marcbridge.library.interop import to_pymarc


def check(record, dialect):
    return marcbridge.check(to_pymarc(record), dialect)


@pytest.mark.parametrize(
    ("dialect", "fields", "code"),
    [
        ("rusmarc", "702 #1$4340$aОрлов", "wrong-order"),
        ("rusmarc", "606 ##$2lc$aХимия", "wrong-order"),
        ("unimarc", "461 #0$1700#1$aOrlov$31", "wrong-order"),
        ("marc21", "880 ##$aСноска$6500-00", "wrong-order"),
        ("rusmarc", "601 12$aСъезд$4070", "wrong-scope"),
        ("rusmarc", "300 ##$31$aСноска", "wrong-scope"),
        ("rusmarc", "010 ##$a5-02$12001#", "wrong-scope"),
        ("rusmarc", "461 #0$12001#$aТруды$4070", "wrong-scope"),
        ("rusmarc", "801 #0$aRU$bNLR$5NLR", "wrong-scope"),
        ("marc21", "245 00$aTitle.$5DLC", "wrong-scope"),
        ("rusmarc", "300 ##$6880-01$aСноска", "wrong-syntax"),
        ("rusmarc", "300 ##$7(N$aСноска", "wrong-syntax"),
        ("rusmarc", "461 #0$1200$aТруды", "wrong-syntax"),
        ("marc21", "500 ##$6a01$aNote", "wrong-syntax"),
        ("marc21", "500 ##$8Том 1$aNote", "wrong-syntax"),
        ("marc21", "880 ##$6500-0$aСноска", "wrong-syntax"),
        ("marc21", "245 00$aTitle.$2aut", "wrong-scope"),
        ("marc21", "650 #0$aCats$w(DLC)1", "wrong-scope"),
        ("marc21", "010 ##$6880-01$a1\n880 ##$6010-01$a2", "wrong-scope"),
        ("rusmarc", "886 2#$a500$b##$2marc21", "wrong-order"),
        ("marc21", "880 ##$6008-00$aСноска", "wrong-syntax"),
        ("marc21", "853 20$8one$av.", "wrong-syntax"),
        ("marc21", "500 ##$aNote$?BK", "wrong-subfield-code"),
        ("marc21", "500 ##$6880-01$aA\n880 ##$6500-01$aБ\n" * 2, "ambiguous-link"),
        ("marc21", "853 20$81$av.\n863 40$82.1$a1", "broken-link"),
        ("marc21", "500 ##$6880-01$aNote", "broken-link"),
        ("marc21", "880 ##$6500-01$aСноска", "broken-link"),
        ("marc21", "880 ##$aСноска", "broken-link"),
        ("marc21", "250 ##$6880-01$aNote\n880 ##$6500-01$aСноска", "broken-link"),
        ("rusmarc", "700 #1$6z01790$aОрлов", "broken-link"),
        ("unimarc", "300 ##$6z01330$aOne\n320 ##$6z01300$aTwo", "broken-link"),
    ],
)
def test_what_makes_a_subfield_unusable_is_an_error(dialect, fields, code):
    findings = check(record_of(fields, dialect), dialect)
    assert {(finding.code, finding.level) for finding in findings} == {(code, "error")}


ORLOV = "100 1#$6880-01$aOrlov\n880 1#$6100-01"


@pytest.mark.parametrize(
    ("dialect", "fields", "code"),
    [
        ("unimarc", "300 ##$7ca$aNote", "script-contradicted"),
        ("marc21", "880 ##$6500-00/(S$aСноска", "script-contradicted"),
        ("marc21", f"{ORLOV}/(N$aОрлов\n500 ##$6880-01$aA\n880 ##$6500-01/(N$aБ", "shared-number"),
        (
            "unimarc",
            "300 ##$6z01$aA\n320 ##$6z01$aB\n316 ##$6b01$aC\n317 ##$6b01$aD",
            "shared-number",
        ),
        ("marc21", "500 ##$6880-123$aA\n880 ##$6500-123/(N$aБ", "long-occurrence"),
        ("marc21", f"{ORLOV}/(N$aОрлов$vПётр", "subfields-differ"),
        ("marc21", f"{ORLOV}/001$aОрлов", "wrong-script-code"),
        ("marc21", f"{ORLOV}/(Z$aОрлов", "wrong-script-code"),
        ("marc21", f"{ORLOV}/Qxyz$aОрлов", "wrong-script-code"),
        ("marc21", f"{ORLOV}//r$aאורלוב", "wrong-script-code"),
        ("unimarc", "300 ##$6a01$aNote\n300 ##$6a01$aСноска", "wrong-script-code"),
        ("marc21", f"{ORLOV}/(2$aאורלוב", "wrong-direction"),
        ("marc21", f"{ORLOV}$aأورلوف", "wrong-direction"),
        ("marc21", f"{ORLOV}/(N/r$aОрлов", "wrong-direction"),
        ("rusmarc", "300 ##$7ca/r$aСноска", "wrong-direction"),
        ("marc21", "100 1#$6880-01$aOrlov\n880 0#$6100-01/(N$aОрлов", "indicators-differ"),
        ("marc21", "245 10$6880-01$aZima\n880 1#$6245-01/(N$aЗима", "indicators-differ"),
        ("rusmarc", "200 1#$7ba$aZima\n200 1#$7ca$aЗима", "unlinked-parallel"),
        ("rusmarc", "210 ##$7ba$aMoskva\n210 ##$7ca$aМосква", "unlinked-parallel"),
        ("marc21", "500 ##$81\\q$aOne", "wrong-link-type"),
        ("marc21", "500 ##$81$aOne", "wrong-link-type"),
        ("marc21", "853 20$81\\q$av.", "wrong-link-type"),
        ("marc21", "500 ##$81.1\\a$aOne\n583 ##$81\\a$aTwo", "wrong-sequence"),
        ("marc21", "505 00$81\\x$tOne", "wrong-sequence"),
        ("marc21", "853 20$81$av.\n863 40$81$a1", "wrong-sequence"),
        ("marc21", "500 ##$aNote$5DLC$5NjP", "control-repeated"),
        ("marc21", "880 ##$6500-00$3Т. 1$3Т. 2$aСноска", "control-repeated"),
        ("rusmarc", "700 #1$31$32$aОрлов", "control-repeated"),
        ("unimarc", "300 ##$7ca$7ca$aСноска", "control-repeated"),
        ("marc21", "100 1#$aBach$0310008891", "wrong-identifier"),
        ("marc21", "100 1#$aBach$0(DLC)", "wrong-identifier"),
        ("marc21", "100 1#$aBach$1(DLC)n1", "wrong-identifier"),
        ("marc21", "773 0#$tHost$w123", "wrong-identifier"),
        ("marc21", "700 1#$aBach$4070", "wrong-relator"),
        ("marc21", "700 1#$aBach$4xyz", "wrong-relator"),
        ("rusmarc", "702 #1$aОрлов$4aut", "wrong-relator"),
        ("rusmarc", "461 #0$1702#1$aОрлов$4001", "wrong-relator"),
        ("marc21", "500 ##$aNote$5Library of Congress", "wrong-control-value"),
        ("marc21", "650 #7$aCats$2fast.", "wrong-control-value"),
        ("rusmarc", "702 #1$3$aОрлов", "wrong-control-value"),
        ("marc21", "650 #7$aCats", "source-mismatch"),
        ("marc21", "650 #0$aCats$2fast", "source-mismatch"),
        ("marc21", "024 7#$a10.1000/1", "source-mismatch"),
        ("marc21", "520 ##$aText.$2mpaa", "source-mismatch"),
        ("rusmarc", "461 #0$12001#$aТруды$1700#1$aОрлов$vТ. 1", "misplaced-subfield"),
        ("rusmarc", "461 #0$1001b1$aТруды", "misplaced-subfield"),
        ("unimarc", "461 #0$tWorks$12001#$aWorks", "misplaced-subfield"),
        ("rusmarc", "700 #1$aОрлов$9z01790\n790 #1$aО-в$9z01700", "obsolete"),
        ("rusmarc", "200 1#$a{NSB}Le $efleuve{NSE}", "unpaired-non-sort"),
        ("marc21", "245 00$aLe {NSE}fleuve", "unpaired-non-sort"),
        ("marc21", "611 27$aOlympic Games$2fast", "wrong-punctuation"),
        ("marc21", "611 20$aOlympic Games.$xHistory.", "wrong-punctuation"),
        ("marc21", "611 20$aOlympic Games$x--History.", "wrong-punctuation"),
        ("marc21", "611 20$aS. E. G. Meeting.", "wrong-punctuation"),
        ("marc21", "520 ##$aText$uhttp://example.org/a.", "wrong-punctuation"),
        ("marc21", "520 3#$aAbstract: A study.", "wrong-punctuation"),
    ],
)
def test_what_a_system_loads_all_the_same_is_a_warning(dialect, fields, code):
    findings = check(record_of(fields, dialect), dialect)
    assert {(finding.code, finding.level) for finding in findings} == {(code, "warning")}


@pytest.mark.parametrize(
    ("dialect", "field", "codes"),
    [
        ("marc21", "400 1#$wnnaa$aOrlov", []),
        ("marc21", "500 1#$wr$iPseudonym:$aOrlov$4pseu", []),
        ("marc21", "670 ##$aSource$w(DLC)123", []),
        ("marc21", "400 1#$wq$aOrlov", ["wrong-control-value"]),
        ("marc21", "400 1#$wnnaaa$aOrlov", ["wrong-control-value"]),
        ("marc21", "670 ##$aSource$w123", ["wrong-identifier"]),
        ("marc21", "750 #7$aChats", ["source-mismatch"]),
        ("marc21", "100 1#$wa$aOrlov", ["wrong-scope"]),
        ("unimarc", "500 #1$31$5xxxxa$8frefre$aOrlov$4230", []),
        ("unimarc", "200 #1$7ba$aOrlov\n200 #1$7ca$aОрлов", []),
        ("unimarc", "400 #1$aOrlov$1http://example.org/1", ["wrong-scope"]),
        ("unimarc", "500 #1$5xxxxa$31$aOrlov", ["wrong-order"]),
        ("unimarc", "500 #1$5NLR:1$aOrlov", ["wrong-control-value"]),
        ("unimarc", "400 #1$8Vol. 1$aOrlov", ["wrong-control-value"]),
    ],
)
def test_authority_records_have_rules_of_their_own(dialect, field, codes):
    findings = check(record_of(field, dialect, authority=True), dialect)
    assert [finding.code for finding in findings] == codes


def test_no_mark_is_expected_where_the_leader_says_that_they_are_omitted():
    fields = "LDR 00000nam#a2200000#c#4500\n520 ##$aText"
    assert check(record_of(fields, "marc21"), "marc21") == []


@pytest.mark.parametrize(
    ("dialect", "fields"),
    [
        ("marc21", "880 ##$6500-00/{dollar}1$aねこ"),
        ("marc21", "852 ##$8222079548390003941$aDLC"),
        ("marc21", "886 2#$2rusmarc$a700$b#1$6z01790$aОрлов"),
        ("marc21", "853 20$81$av.\n863 40$81.1$a1\n866 40$80$av. 1"),
        ("marc21", "500 ##$81234567\\a$aOne\n500 ##$81234567\\a$aTwo"),
        ("marc21", "100 1#$aBach$4aut$0https://example.org/n1$0(DE-588)1$1urn:x:1"),
        ("marc21", "245 13$6880-01$aal-Nahr\n880 12$6245-01/(3/r$aالنهر"),
        ("marc21", "651 #0$6880-01$aMoscow\n880 #4$6651-01/Cyrl$aМосква"),
        ("marc21", "880 ##$6500-00/(2$aOn the cover: שלום"),
        ("marc21", "880 ##$6500-00/(2/r$aOn the cover: שלום"),
        ("marc21", "880 ##$6500-00/Hant$a東京"),
        ("marc21", "611 20$aGames$d(1984 :$cLos Angeles, Calif.)$vPeriodicals.$4fnd"),
        ("marc21", "689 00$Dg$0123$aBerlin"),
        ("rusmarc", "318 ##$2text$aПереплетено$5NLR"),
        ("rusmarc", "702 #1$aОрлов$4aut$2marcrelator"),
        ("unimarc", "702 #1$aOrlov$4721$4vbs"),
        ("rusmarc", "200 1#$a{NSB}Le {NSE}fleuve"),
        ("rusmarc", "701 #1$7ba$aHolm\n701 #1$7ca$aОрлов"),
        ("rusmarc", "012 ##$aabc$5NLR"),
        ("rusmarc", "210 ##$7ca$d1982"),
        ("rusmarc", "856 4#$2Текст$uhttp://example.org"),
        ("rusmarc", "995 ##$5x$aA$6y$1z"),
        ("unimarc", "700 #1$7ba0yca0y$aОрлов"),
    ],
)
def test_these_are_sound(dialect, fields):
    assert check(record_of(fields, dialect), dialect) == []


@pytest.mark.parametrize(("source", "target"), PAIRS)
@given(data=st.data(), keep=st.sampled_from(["unmapped", "none"]))
@settings(max_examples=40)
def test_no_link_is_left_dangling_and_our_output_passes(source, target, data, keep):
    record = Outcome(data.draw(linked_records(source)), source, target, keep=keep).record
    assert [finding for finding in check(record, target) if finding.level == "error"] == []


def test_a_level_hides_the_findings_below_it():
    record = to_pymarc(record_of("650 #7$aCats$w1", "marc21"))
    assert [f.level for f in marcbridge.check(record, level="warning")] == ["error", "warning"]
    assert [f.level for f in marcbridge.check(record, level="error")] == ["error"]
    with pytest.raises(marcbridge.OptionError, match="level must be one of"):
        marcbridge.check(record, level="fatal")


def test_a_record_of_the_other_family_is_not_held_to_the_named_dialect():
    [finding] = check(record_of("", "marc21"), "rusmarc")
    assert (finding.code, finding.value) == ("other-dialect", "it is MARC 21")
