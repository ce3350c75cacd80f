"""Series statements with their entries."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert

SERIAL = "LDR 00000nas##2200000###450#"


@pytest.mark.parametrize(
    ("statement", "entry", "indicator"),
    [
        ("Modern Classics. Prose", "830 #0$aModern classics.$pProse.", "2"),
        ("Papers / Orlov Museum", "810 2#$aOrlov Museum.$tPapers.", "2"),
        ("TP", "830 #0$aTechnical paper.", "0"),
        ("Papers", "830 #0$aPapers (Orlov Museum)", "0"),
    ],
)
@pytest.mark.parametrize("target", [R, U])
def test_a_statement_says_whether_it_is_the_established_form(statement, entry, indicator, target):
    outcome = convert([f"490 1#$a{statement}", entry], M, target)
    assert outcome.lines("225")[0][4] == indicator
    assert outcome.back().lines("490", "8") == [f"490 1#$a{statement}", entry]


def test_a_traced_series_comes_back_without_886():
    marc21 = ["830 #4$aThe classics ;$v12.", "490 1#$aClassics ;$v12"]
    same(marc21, ["410 #0$t{NSB}The {NSE}classics$v12", "225 0#$aClassics$v12"], U)
    same(marc21, ["461 #0$12001#$a{NSB}The {NSE}classics$v12", "225 0#$aClassics$v12"], R)


def test_a_series_with_an_author_is_entered_under_the_name():
    same(
        ["800 1#$aNegt, Oskar,$d1934-$tPapers ;$v2.$w(DLC)7", "490 1#$aPapers ;$v2"],
        ["461 #0$1001(DLC)7$12001#$aPapers$v2$1700#1$aNegt$bO.$gOskar$f1934-", "225 2#$aPapers$v2"],
        R,
    )
    to_marc21("410 #0$aOrlov Museum$tPapers", "810 2#$aOrlov Museum.$tPapers.", U, kept=False)


def test_a_statement_in_another_script_has_the_indicator_of_its_partner():
    outcome = convert(["490 1#$6880-01$aTrudy", "830 #0$aTrudy.", "880 1#$6490-01$aТруды"], M, U)
    assert [line[:6] for line in outcome.lines("225")] == ["225 2#", "225 2#"]


@pytest.mark.parametrize("indicator", "02")
def test_a_series_is_not_traced_without_an_entry(indicator):
    to_marc21(f"225 {indicator}#$aClassics", "490 0#$aClassics", kept=True)


def test_only_the_statement_that_has_an_entry_is_traced():
    to_marc21(
        ["225 |#$aClassics", "225 |#$aPaperbacks", "410 #0$tPaperbacks"],
        ["490 0#$aClassics", "490 1#$aPaperbacks", "830 #0$aPaperbacks."],
        U,
    )


def test_a_serial_links_to_its_main_series():
    to_marc21(["410 #1$tClassics", SERIAL], "760 0#$tClassics", U, kept=False)


def test_a_461_with_no_statement_is_a_set():
    from_marc21("830 #0$aClassics ;$v12.", "461 #0$12001#$aClassics$v12", R, kept=True)
    to_marc21("461 #0$12001#$aClassics$v12", "773 1#$tClassics.$g12", R, kept=False)


def test_a_rusmarc_series_is_410_in_unimarc():
    gives(["461 #0$12001#$aClassics$v12", "225 2#$aClassics"], "410 #0$tClassics$v12", R, U)


def test_a_uniform_title_is_not_cut_at_its_marks():
    from_marc21("830 #0$aDues : ports.$lEnglish.", "410 #0$tDues : ports. English", U, kept=True)


def test_the_issn_stands_before_the_numbering():
    to_marc21("225 1#$aClassics$v12$xISSN 1315-0006", "490 0#$aClassics,$x1315-0006 ;$v12")


def test_the_authority_id_of_a_series_comes_back():
    marc21 = ["830 #0$aClassics.$0(DLC)n1", "490 1#$aClassics"]
    same(marc21, ["410 #0$3(DLC)n1$tClassics", "225 2#$aClassics"], U)
    same(marc21, ["461 #0$12001#$aClassics$150010$3(DLC)n1$aClassics", "225 2#$aClassics"], R)


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        ("$iProse$v3", ". Prose ;$v3"),
        ("$hSer. B$iProse", ". Ser. B, Prose"),
        ("$v5$iProse", " ;$v5.$aProse"),
        ("$x1315-0006$hSer. B$iProse", ",$x1315-0006.$aSer. B, Prose"),
    ],
)
def test_a_subseries_has_its_own_subfield_only_after_a_number_or_issn(parts, text):
    to_marc21(f"225 1#$aClassics{parts}", f"490 0#$aClassics{text}")


def test_a_series_entry_with_only_a_number_links_to_nothing():
    outcome = convert("830 #0$v5.", M, R)
    assert (outcome.lines("4"), outcome.kept) == ([], ["830"])
