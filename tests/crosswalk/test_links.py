"""Linking fields, in embedded fields for RUSMARC and standard subfields for UNIMARC."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, same, to_marc21
from lines import convert


def test_a_citation_is_a_set_of_standard_subfields_in_unimarc():
    same(
        "776 0#$aReed, Ann.$tWinter.$b2nd ed.$dLondon : Faber, 1982.$h415 p.$x1315-0006"
        "$z0306406152$w(DLC)82012345",
        "452 #1$0(DLC)82012345$aReed, Ann$tWinter$e2nd ed.$cLondon$nFaber$d1982$p415 p."
        "$x1315-0006$y0306406152",
        U,
    )


def test_a_citation_is_a_set_of_embedded_fields_in_rusmarc():
    from_marc21(
        "776 0#$tWinter.$b2nd ed.$dLondon : Faber, 1982.$h415 p.$z0306406152$w(DLC)82012345",
        "452 #1$1001(DLC)82012345$1010##$a0306406152$12001#$aWinter$1205##$a2nd ed."
        "$1210##$aLondon$cFaber$d1982$1215##$a415 p.",
        R,
        kept=False,
    )


def test_both_techniques_are_read_in_both_dialects():
    to_marc21("451 #0$12001#$aWinter$1011##$a1315-0006", "775 1#$tWinter$x1315-0006")
    to_marc21("451 #0$tWinter$x1315-0006", "775 1#$tWinter$x1315-0006")


def test_a_record_id_is_0_and_an_authority_id_is_not():
    to_marc21(
        r"451 #0$3RU\NLR\AUTH\1$0RU\NLR\BIBL\2$tWinter",
        r"775 1#$tWinter$w(RuSpRNB)RU\NLR\BIBL\2",
        U,
        kept=True,
    )


def test_isbn_and_coden_change_places():
    same("775 1#$tWinter$yJACSAT$z0306406152", "451 #0$tWinter$zJACSAT$y0306406152", U)


def test_a_volume_of_a_set_is_the_v_of_the_embedded_title():
    same(
        r"773 1#$tСобрание сочинений.$gТ. 6$w(RuSpRNB)RU\NLR\BIBL\9",
        r"461 #0$1001RU\NLR\BIBL\9$12001#$aСобрание сочинений$vТ. 6",
        R,
    )


def test_the_host_of_a_part_of_one_volume_is_463():
    from_marc21(
        ["773 0#$tWinter tales$gP. 5-9", "LDR 00000naa#a2200000#i#4500"],
        "463 #1$tWinter tales$vP. 5-9",
        U,
    )


def test_both_levels_above_an_article_are_hosts():
    outcome = convert(
        ["LDR 00000naa2#2200000###450#", "461 #0$12001#$aВестник", "463 #0$12001#$a№ 3$vС. 5-9"],
        R,
        M,
    )
    assert outcome.lines("773") == ["773 1#$tВестник", "773 1#$t№ 3.$gС. 5-9"]
    assert [line[:3] for line in outcome.back().lines("4")] == ["461", "463"]


def test_an_embedded_name_and_title_are_punctuated_as_a_citation():
    to_marc21(
        "454 #1$12001#$aWinter$esongs$fAnn Reed$1700#1$aReed$bA.$gAnn",
        "765 0#$aReed, Ann.$tWinter : songs / Ann Reed",
        R,
    )


def test_a_series_entry_is_410_in_unimarc_and_461_in_rusmarc():
    from_marc21("830 #0$aClassics ;$v12.", "410 #0$tClassics$v12", U, kept=True)
    from_marc21("830 #0$aClassics ;$v12.", "461 #0$12001#$aClassics$v12", R, kept=True)


def test_a_link_that_rusmarc_lacks_has_its_nearest_tag():
    from_marc21("760 1#$tClassics", "461 #0$12001#$aClassics", R, kept=True)
    from_marc21("762 1#$tProse", "462 #0$12001#$aProse", R, kept=True)
    from_marc21("785 17$tJoint review", "488 #0$12001#$aJoint review", R, kept=True)


@pytest.mark.parametrize("tag", [455, 456, 470])
def test_a_relation_that_marc_21_has_no_tag_for_is_named_in_787(tag):
    (line,) = convert(f"{tag} #1$tWinter", U, M).lines("787")
    assert "$i" in line
    assert line.endswith("$tWinter")


@pytest.mark.parametrize("tag", [413, 455, 456, 470, 482])
def test_a_relation_that_marc_21_has_no_tag_for_comes_back_under_its_own(tag):
    field = f"{tag} #1$tWinter"
    assert convert(field, U, M).back().lines("4") == [field]


def test_an_embedded_key_title_is_the_title_of_the_link():
    to_marc21("430 #1$15300#$aKolo", "780 00$tKolo")
