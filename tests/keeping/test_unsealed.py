"""An 886 with no seal, as release 0.1 wrote it, is matched by its words."""

import pytest
from lines import convert, spelled

NAME = "100 1#$aOrlov, Petr,$d1921-1994,$eeditor.$0(A)17$1http://x"
KEPT = "886 2#$2marc21$a100$b1#" + NAME[6:]
MADE = "700 #1$3(A)17$aOrlov$bP.$gPetr$f1921-1994$4340"


def back(*lines, source="rusmarc", target="marc21"):
    return convert(list(lines), source, target)


def test_it_stands_if_its_result_lacks_only_whole_subfields():
    outcome = back(MADE, KEPT)
    assert outcome.lines("1", "7", "886") == [NAME]
    assert [f.value for f in outcome.findings if f.action == "restored"] == ["it has no seal"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Orlov", "Orloff"),
        ("Petr", "Petr Ivanovich"),
        ("1921-1994", "1921-"),
        ("$f1921-1994", ""),
        ("(A)17", "(A)18"),
        ("$4340", "$4730"),
        ("$4340", "$4340$5NLR"),
    ],
)
def test_an_edit_wins(old, new):
    outcome = back(MADE.replace(old, new), KEPT)
    assert outcome.lines("886")[0] == spelled(KEPT)[0]
    assert "original-stale" in outcome.codes("100")
    assert NAME not in outcome.lines("1", "7")


@pytest.mark.parametrize("other", ["600 #1$aOrlov$bP.$gPetr$f1921-1994", "300 ##$aA note"])
def test_a_deletion_wins_even_beside_the_same_words_in_another_role(other):
    assert back(other, KEPT).lines("1", "886") == spelled(KEPT)


def test_a_variant_title_does_not_take_the_place_of_the_title():
    outcome = back("200 1#$aTrudy", "886 2#$2marc21$a246$b3#$aTrudy$1http://x")
    assert outcome.lines("24") == ["245 00$aTrudy."]
    assert "original-stale" in outcome.codes("246")


@pytest.mark.parametrize("original", ["016 7#$a2665612-7$2DE-600", "048 ##$aka01", "689 00$aArt"])
def test_a_field_that_had_no_counterpart_is_restored_and_replaces_nothing(original):
    others = ["035 ##$a(DE-600)2665612-7", "606 ##$aArt"]
    outcome = back(*others, f"886 2#$2marc21$a{original[:3]}$b{original[4:]}")
    assert outcome.lines(original[:3], "886").count(original) == 1
    assert len(outcome.lines("016", "035", "048", "6", "886")) == 3


def test_a_field_that_gave_several_replaces_them_all():
    original = "043 ##$ae-gr---$ae------"
    outcome = back("660 ##$ae-gr---", "660 ##$ae------", "886 2#$2marc21$a043$b" + original[4:])
    assert outcome.lines("043", "886") == [original]


def test_of_two_results_with_the_same_words_each_original_finds_its_own():
    pair = ["260 ##$6880-01$c1982.$1http://x", "880 ##$6260-01/(N$c1982 ."]
    kept = [f"886 2#$2marc21$a{line[:3]}$b{line[4:]}" for line in reversed(pair)]
    outcome = back("210 ##$6a01$7ba$d1982", "210 ##$6a01$7ca$d1982", *kept)
    assert outcome.lines("260", "88") == pair


def test_an_isbn_is_the_same_without_its_hyphens():
    original = "010 ##$a978-5-901202-50-0$91000"
    kept = "886 2#$2rusmarc$a010$b" + original[4:]
    outcome = back("020 ##$a9785901202500", kept, source="marc21", target="rusmarc")
    assert outcome.lines("010", "886") == [original]


CODED = "240102s2020####ru#o##########000#0#rus#c"
RESULTS = ["100 ##$a20240102d2020####u##y0rusy50######ca", "101 0#$arus", "102 ##$aRU"]


def test_coded_data_stands_although_some_codes_did_not_arrive():
    assert back(*RESULTS, "886 1#$2marc21$a008$b" + CODED).lines("008", "886") == ["008 " + CODED]


@pytest.mark.parametrize(("old", "new"), [("d2020", "d1999"), ("$arus", "$aukr"), ("RU", "UA")])
def test_an_edited_code_wins(old, new):
    outcome = back(*(line.replace(old, new) for line in RESULTS), "886 1#$2marc21$a008$b" + CODED)
    assert "008" in outcome.kept
    assert outcome.lines("008") != ["008 " + CODED]


@pytest.mark.parametrize(
    ("stored", "source", "target", "wanted"),
    [
        ("608 ##$aDomestic fiction$2lcsh", "rusmarc", "marc21", "655 #7$aDomestic fiction.$2lcsh"),
        ("650 #7$aAntike.$2SWD", "marc21", "unimarc", "606 ##$aAntike$2SWD"),
        ("082 04$a339.2$222a", "marc21", "unimarc", "676 ##$a339.2$v22a"),
    ],
)
def test_what_release_0_1_wrote_with_no_886_comes_back_whole(stored, source, target, wanted):
    assert back(stored, source=source, target=target).lines(wanted[:3]) == [wanted]


def test_an_item_replaces_what_a_profile_made_of_some_of_its_subfields():
    stored = ["886 2#$2marc21$a952$b##$p98765$t12$o550.92", "995 ##$f98765$k550.92"]
    outcome = convert(stored, "unimarc", "marc21", profile="koha")
    assert outcome.lines("9", "886") == ["952 ##$p98765$t12$o550.92"]
