import pytest
from lines import convert, parse_record
from msgspec.structs import replace
from saved import RIVERS, WINTER

from marcbridge import Converter
from marcbridge.model.detection import contradicts, detect
from marcbridge.model.formats import Dialect

BOOK = "nam0#2200000#i#450#"
RUSSIAN = "100 ##$a20240102d1990####u##y0rusy50######ca"
ENGLISH = "100 ##$a20240102d1990####u##y0engy50######ba"
ITALIAN = "100 ##$a20240102d1990####u##y0itay50######ba"
SEALED = "886 1#$2marc21$9mb1h$a003$bDLC"


def record(leader, *lines):
    return parse_record("\n".join([f"LDR 00000{leader}", *lines]))


@pytest.mark.parametrize(
    ("dialect", "lines"),
    [
        ("rusmarc", [RUSSIAN, "200 1#$aWinter"]),
        ("rusmarc", ["200 1#$aЗима"]),
        ("rusmarc", [ENGLISH, "461 #0$12001#$aWorks"]),
        ("rusmarc", [ENGLISH, "790 #1$6z01700$aOrlov"]),
        ("rusmarc", [ENGLISH, "700 #1$aOrlov$bP.$gPeter"]),
        ("rusmarc", [ENGLISH, "899 ##$aLIB"]),
        ("rusmarc", [ITALIAN, "886 2#$2unimarc$a214$b#0$aRoma"]),
        ("unimarc", [ENGLISH, "700 #1$aOrlov$bPeter$gPeter Andrew"]),
        ("unimarc", [ENGLISH, "700 #1$6a01$aOrlov$bP.$gPeter", "700 #1$6a01$aОрлов$bП."]),
        ("rusmarc", [ENGLISH, "029 00$bNASA-RP-1124"]),
        ("rusmarc", [ITALIAN, "801 #0$aIT", SEALED]),
        ("unimarc", [RUSSIAN, "700 #1$aОрлов$bПётр", "801 #0$aRU", SEALED]),
        ("unimarc", [ITALIAN, "029 ##$aIT$b2019", "801 #0$aIT"]),
        ("unimarc", [ENGLISH, "200 1#$aWinter"]),
        ("unimarc", [RUSSIAN, "200 1#$aЗима", "410 #0$tСерия", "801 #0$aRU$bLIB"]),
        ("unimarc", [RUSSIAN, "200 1#$aЗима", "461 #0$tСобрание"]),
        ("unimarc", [RUSSIAN, "214 #0$aМосква"]),
        ("unimarc", [RUSSIAN, "801 #0$aRU$gRCR", "886 2#$2rusmarc$a239$b##$aТ. 1"]),
        ("unimarc", [ITALIAN, "463 #1$12001#$aAnnali", "790 #1$aRomano", "801 #3$aIT"]),
        ("unimarc", [ENGLISH, "008 Aax3", "488 #1$1$aReport"]),
        ("marc21", ["100 1#$aOrlov, P.", "245 10$aЗима"]),
    ],
)
def test_the_dialect_is_told_from_the_fields(dialect, lines):
    assert detect(record(BOOK, *lines)) == (dialect, "bibliographic")


def test_the_fields_outweigh_a_leader_that_another_tool_rewrote():
    assert detect(replace(WINTER, leader=RIVERS.leader)).dialect == "rusmarc"


@pytest.mark.parametrize(
    ("leader", "lines", "dialect", "kind"),
    [
        ("nz##a2200000n##4500", ["100 1#$aOrlov, P."], "marc21", "authority"),
        ("nz##a2200000n##4500", ["150 ##$aComets", "450 ##$aHairy stars"], "marc21", "authority"),
        ("ny##a22000003n#4500", ["004 one", "852 0#$aDLC"], "marc21", "holdings"),
        ("nw##a2200000n##4500", ["084 0#$addc", "153 ##$a500"], "marc21", "classification"),
        ("nqo#a2200000###4500", ["245 00$aChess club"], "marc21", "community information"),
        ("nx##a2200000###450#", ["100 ##$a20240102arusy50", "200 #1$aX"], "rusmarc", "authority"),
        (
            "cx##a2200000###45##",
            ["004 19831219", "008 Tp5", "152 ##$aX", "200 #1$aX"],
            "unimarc",
            "authority",
        ),
        ("nx###2200000###450#", ["004 one", "252 ##$aLIB"], "unimarc", "holdings"),
        ("na#a#220000010#450#", ["100 ##$a20240102rusy50######ca0"], "rusmarc", "holdings"),
        ("nc###220000030#450#", ["004 one", "502 ##$av.", "170 ##$aca"], "unimarc", "holdings"),
        ("nx##a22000001n#45##", ["004 one", "852 0#$aDLC"], "marc21", "holdings"),
        ("nam##2200000###450#", ["100 ##$a20240102d2020", "852 ##$aX"], "unimarc", "bibliographic"),
        ("nam##2200000###450#", ["100 ##$a20240102uuuuuuuuu"], "unimarc", "bibliographic"),
        ("nas##2200000###450#", ["100 ##$a20240102b19901999"], "unimarc", "bibliographic"),
        ("nw###2200000###450#", ["250 ##$a500", "801 #0$aFR"], "unimarc", "classification"),
    ],
)
def test_the_type_is_found_with_or_without_the_dialect(leader, lines, dialect, kind):
    found = record(leader, *lines)
    assert detect(found) == detect(found, Dialect(dialect)) == (dialect, kind)


@pytest.mark.parametrize("letter", "uvxy")
def test_marc21_holdings_are_no_authority_even_in_a_rusmarc_file(letter):
    holdings = record(f"n{letter}##a22000003n#4500", "004 one", "852 0#$aDLC")
    assert detect(holdings, Dialect.RUSMARC) == ("rusmarc", "holdings")
    assert contradicts(holdings, Dialect.RUSMARC)


def test_only_plain_evidence_contradicts_a_given_dialect():
    assert [contradicts(WINTER, dialect) for dialect in Dialect] == [True, False, False]
    assert [contradicts(RIVERS, dialect) for dialect in Dialect] == [False, True, True]
    assert not any(contradicts(record(BOOK, "300 ##$aNote"), dialect) for dialect in Dialect)


@pytest.mark.parametrize("taken_for", [None, "rusmarc", "unimarc"])
def test_our_own_rusmarc_is_recognised_and_restored_whatever_it_is_taken_for(taken_for):
    there = convert("088 ##$aNASA-RP-1124$zNASA-1", "marc21", "rusmarc")
    back = Converter(taken_for, "marc21").convert_record(there.record)[0]
    assert detect(there.record).dialect == "rusmarc"
    assert back.get("088") == there.given.get("088")
    assert back.get("886") is None
