"""Hosts of articles, and volumes of sets."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert

from marcbridge.crosswalk.numbering import is_numbering, locate

ARTICLE = "LDR 00000naa2#2200000###450#"
MARC21_ARTICLE = "LDR 00000naa#a2200000#i#4500"
JOURNAL = "461 #1$1011##$a1315-0006$12001#$aВестник"
SET = "461 #0$12001#$aТруды$vТ. 2"


@pytest.mark.parametrize(
    "text", ["Т. 2", "№ 4", "Nº 4", "Vol. IV, no. 2 (May 2020)", "Часть вторая", "2-й вып.", "1998"]
)
def test_a_number_is_known_in_many_spellings(text):
    assert is_numbering(text)


@pytest.mark.parametrize("text", ["", "Том", "Book of 100 days", "Civil", "May", "Первый", "XX"])
def test_a_title_is_no_number(text):
    assert not is_numbering(text)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Vol. 4, no. 2 (May 2020), p. 11-19", ("Vol. 4, no. 2", "May 2020", "p. 11-19")),
        ("2005, № 4. - С. 12-17", ("№ 4", "2005", "С. 12-17")),
        ("12(2019), 4, Seite 11-19", ("12, 4", "2019", "Seite 11-19")),
        ("15(3):123-9", ("15(3)", "", "123-9")),
        ("S. 15-30", ("", "", "S. 15-30")),
        ("No. 1999", ("No. 1999", "", "")),
    ],
)
def test_the_place_of_an_article_has_an_issue_a_date_and_pages(text, parts):
    assert locate(text) == parts


def test_a_serial_and_its_issue_are_one_citation_both_ways():
    host = "773 0#$tВестник.$g№ 4 (2019), С. 12-17$x1315-0006"
    levels = [JOURNAL, "463 #1$12000#$a№ 4$vС. 12-17$1210##$d2019"]
    from_marc21([host, MARC21_ARTICLE], levels, R, kept=False)
    to_marc21([*levels, ARTICLE], host, R, kept=False)
    standard = ["461 #1$tВестник$x1315-0006", "463 #1$t№ 4$d2019$vС. 12-17"]
    from_marc21([host, MARC21_ARTICLE], standard, U, kept=False)
    to_marc21([*standard, ARTICLE], host, U, kept=False)


def test_an_article_in_instalments_has_a_g_for_each():
    host = "773 0#$tВестник.$g№ 4, С. 1-9,$g№ 5, С. 2-8$x1315-0006"
    levels = [JOURNAL, "463 #1$12000#$a№ 4$vС. 1-9", "463 #1$12000#$a№ 5$vС. 2-8"]
    from_marc21([host, MARC21_ARTICLE], levels, R, kept=False)
    to_marc21([*levels, ARTICLE], host, R, kept=False)


@pytest.mark.parametrize(
    ("levels", "host"),
    [
        (["463 #1$12000#$a№ 4$vС. 1-9"], "$g№ 4,$gС. 1-9"),
        (["463 #0$12001#$aБолота$vС. 1-9"], "$tБолота.$gС. 1-9"),
        (["463 #1$12001#$aБолота$vС. 1-9", SET], "$tБолота.$gС. 1-9.$kТруды ; Т. 2"),
        (
            [JOURNAL, "463 #1$1001i4$12001#$aВестник$h№ 4$1215##$aС. 1-9"],
            "$tВестник.$g№ 4, С. 1-9$x1315-0006$wi4",
        ),
        (
            [JOURNAL, "462 #1$12001#$aФизика", "463 #1$12000#$a2019$vС. 1-9"],
            "$tВестник. Физика.$g2019, С. 1-9$x1315-0006",
        ),
    ],
)
def test_any_levels_above_an_article_are_one_host_that_is_shown_and_come_back(levels, host):
    outcome = gives([*levels, ARTICLE], f"773 0#{host}", R, M)
    assert outcome.back().lines("4") == convert([*levels, ARTICLE], R, R).lines("4")


def test_a_series_entry_of_an_article_does_not_join_its_host_on_the_way_back():
    fields = ["773 0#$tEssays.$gP. 5-9", "830 #0$aClassics."]
    assert convert([*fields, MARC21_ARTICLE], M, R).back().lines("7", "8") == fields


def test_a_sort_key_and_the_edition_of_a_classification_are_no_volume():
    from_marc21(["773 0#$tEssays$gS. 5$q1/5", MARC21_ARTICLE], "463 #1$tEssays$vS. 5", U, kept=True)
    gives("463 #1$12001#$aEssays$vS. 5$1675##$a582$v4", "463 #1$tEssays$vS. 5", R, U, kept=True)


def test_the_numbered_volumes_of_a_set_are_463():
    same("774 0#$d1804.$gЧ. 1", "463 #1$12000#$aЧ. 1$1210##$d1804", R)


def test_the_number_of_a_volume_is_not_the_title_of_its_set():
    same("773 1#$gТ. 2$w(DLC)1", "461 #0$1001(DLC)1$12001#$vТ. 2", R)


def test_a_volume_known_by_its_number_has_the_title_of_its_set_in_marc_21_alone():
    same(["245 00$aТруды.$nТ. 2.", "773 1#$tТруды.$gТ. 2"], ["200 0#$aТ. 2", SET], R)


@pytest.mark.parametrize(
    ("fields", "title"),
    [
        (["200 1#$aТ. 2 : Письма", SET], "$aТруды.$nТ. 2,$pПисьма."),
        (["200 1#$aТ. 2.$aПисьма", SET], "$aТруды.$nТ. 2,$pПисьма."),
        (["200 0#$aПисьма", SET], "$aТруды.$nТ. 2,$pПисьма."),
        (["200 0#$aВып. 1", SET, "462 #0$12000#$aТ. 2"], "$aТруды.$nТ. 2.$nВып. 1."),
        (["200 0#$aТ. 2", "225 2#$aТруды", "461 #0$1001s1$12001#$vТ. 2"], "$aТруды.$nТ. 2."),
        (["200 1#$aПисьма", SET], "$aПисьма."),
        (["200 1#$a1984", SET], "$a1984."),
    ],
)
def test_a_dependent_title_follows_the_common_title(fields, title):
    outcome = gives(fields, f"245 00{title}", R, M)
    assert ("title-of-set" in outcome.codes()) is ("Труды" in title)
    assert outcome.back().lines("200") == fields[:1]


@pytest.mark.parametrize(
    ("fields", "entries"),
    [
        (["200 0#$aТ. 2"], ["100 1#$aБыков, П."]),
        (["200 1#$aПисьма"], ["700 1#$aБыков, П."]),
        (["200 0#$aТ. 2", "700 #1$aБыков$bП."], ["100 1#$aБыков, П."]),
        (["200 0#$aТ. 2", "700 #1$aОрлов$bП."], ["100 1#$aОрлов, П.", "700 1#$aБыков, П."]),
    ],
)
def test_a_volume_can_be_found_by_the_author_of_its_set(fields, entries):
    outcome = convert([*fields, SET + "$1700#1$aБыков$bП."], R, M)
    assert outcome.lines("100", "700") == entries
    assert outcome.back().lines("200", "7") == convert(fields, R, R).lines("200", "7")


def test_a_host_in_two_scripts_has_its_issue_once():
    host = [
        "773 0#$6880-01$tVestnik.$gNo. 4 (2019), p. 12-17",
        "880 0#$6773-01/(N$tВестник.$g№ 4 (2019), с. 12-17",
    ]
    levels = [
        "461 #1$6a01$7ba$tVestnik",
        "461 #1$6a01$7ca$tВестник",
        "463 #1$7ba$tNo. 4$d2019$vp. 12-17",
    ]
    from_marc21([*host, MARC21_ARTICLE], levels, U)
    lent = "880 0#$6773-01/(N$tВестник.$gNo. 4 (2019), p. 12-17"
    to_marc21([*levels[:2], "463 #1$tNo. 4$d2019$vp. 12-17", ARTICLE], [host[0], lent], U)


def test_levels_in_two_scripts_are_one_citation_in_each():
    issues = ["463 #1$6a02$7ba$tNo. 4$vp. 12", "463 #1$6a02$7ca$tВып. 4$vс. 12"]
    serials = ["461 #1$6a01$7ba$tVestnik", "461 #1$6a01$7ca$tВестник"]
    to_marc21(
        [*serials, *issues, ARTICLE],
        ["773 0#$6880-01$tVestnik.$gNo. 4, p. 12", "880 0#$6773-01/(N$tВестник.$gВып. 4, с. 12"],
        U,
    )
    to_marc21(
        ["461 #1$tVestnik", *issues, ARTICLE],
        ["773 0#$6880-02$tVestnik.$gNo. 4, p. 12", "880 0#$6773-02/(N$tVestnik.$gВып. 4, с. 12"],
        U,
    )


def test_a_period_is_the_name_of_a_volume_that_has_a_number():
    to_marc21(["200 1#$a1929-1939", SET], "245 00$aТруды.$nТ. 2,$p1929-1939.", R)
