"""Linking fields, in embedded fields for RUSMARC and standard subfields for UNIMARC."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert


def test_a_citation_is_a_set_of_standard_subfields_in_unimarc():
    same(
        "776 0#$aReed, Ann.$tWinter.$b2nd ed.$dLondon : Faber, 1982.$h415 p.$x1315-0006"
        "$w(DLC)82012345",
        "452 #1$0(DLC)82012345$aReed, Ann$tWinter$e2nd ed.$cLondon$nFaber$d1982$p415 p.$x1315-0006",
        U,
    )


def test_a_citation_is_a_set_of_embedded_fields_in_rusmarc():
    from_marc21(
        "776 0#$tWinter.$b2nd ed.$dLondon : Faber, 1982.$h415 p.$w(DLC)82012345",
        "452 #1$1001(DLC)82012345$12001#$aWinter$1205##$a2nd ed."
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
    isbn = convert("020 ##$a0306406152", M, U).record.get("010").get("a")
    same("775 1#$tWinter$yJACSAT$z0306406152", f"451 #0$tWinter$zJACSAT$y{isbn}", U)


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


def test_an_embedded_name_and_title_are_punctuated_as_a_citation():
    to_marc21(
        "454 #1$12001#$aWinter$esongs$fAnn Reed$1700#1$aReed$bA.$gAnn",
        "765 0#$aReed, Ann.$tWinter : songs / Ann Reed",
        R,
    )


def test_a_link_that_rusmarc_lacks_has_its_nearest_tag():
    from_marc21("760 1#$tClassics", "461 #0$12001#$aClassics", R, kept=True)
    from_marc21("762 1#$tProse", "462 #0$12001#$aProse", R, kept=True)
    for marc21, tag in {"780 06": 431, "780 07": 431, "785 05": 441, "785 07": 444}.items():
        from_marc21(f"{marc21}$tReview", f"{tag} #1$12001#$aReview", R, kept=True)
    gives("437 #1$tReview", "431 #1$12001#$aReview", U, R, kept=True)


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


def test_the_qualifier_of_a_key_title_keeps_its_brackets():
    to_marc21("430 #1$15301#$aKolo$bZagreb", "780 00$tKolo (Zagreb)")


@pytest.mark.parametrize("indicator", "#|")
def test_only_indicator_0_hides_a_link(indicator):
    to_marc21(f"430 #{indicator}$tKolo", "780 00$tKolo")


def test_further_record_ids_are_embedded_035s():
    same("776 0#$tWinter$w(DLC)1$w(OCoLC)2", "452 #1$1001(DLC)1$1035##$a(OCoLC)2$12001#$aWinter", R)


@pytest.mark.parametrize(
    ("text", "embedded"),
    [
        ("Holm, Ingrid, 1901-1977, author", "700#1$aHolm$bI.$gIngrid$f1901-1977$4070"),
        ("Holm, Ingrid, 1901- editor, translator", "700#1$aHolm$bI.$gIngrid$f1901-$4340$4730"),
        ("Holm, I. (Ingrid Eva)", "700#1$aHolm$bI.$gIngrid Eva"),
        (
            "Church, Ann, Dame, approximately 1900",
            "700#1$aChurch$bA.$gAnn$cDame$fapproximately 1900",
        ),
        ("Hugo, Victor (1802-1885)", "700#1$aHugo$bV.$gVictor$f1802-1885"),
        ("Peter I, Emperor of Russia, 1672-1725", "700#0$aPeter$dI$cEmperor of Russia$f1672-1725"),
        ("Orlov family", "720##$aOrlov family"),
        ("Norland. Ministry of Ports", "71001$aNorland$bMinistry of Ports"),
        ("University of Norland, Eastport", "71002$aUniversity of Norland, Eastport"),
        ("Ин-т им. А. С. Попова. Отдел связи", "71002$aИн-т им. А. С. Попова$bОтдел связи"),
        ("Moss Congress (3rd : 1999 : Oslo)", "71012$aMoss Congress$d3rd$f1999$eOslo"),
        ("Norland", "7300#$aNorland"),
    ],
)
def test_the_form_of_a_name_decides_its_embedded_field(text, embedded):
    outcome = gives(f"776 0#$a{text}$tWinter", f"452 #1$12001#$aWinter$1{embedded}", M, R)
    assert "name-type-guessed" in outcome.codes("776")


@pytest.mark.parametrize(
    "fields",
    [
        ["776 0#$aNorland.$tDues", "110 1#$aNorland,$eissuing body."],
        ["776 0#$7c1am$aNorland.$tDues"],
    ],
)
def test_a_name_is_no_guess_if_the_record_or_the_control_subfield_tells_its_kind(fields):
    outcome = gives(fields, "452 #1$12001#$aDues$171001$aNorland", M, R)
    assert "name-type-guessed" not in outcome.codes()


def test_a_role_is_no_part_of_the_author_in_unimarc():
    from_marc21("776 0#$aHolm, Ingrid, author.$tEbb", "452 #1$aHolm, Ingrid$tEbb", U, kept=True)


def test_an_embedded_editor_is_not_the_main_entry():
    to_marc21("451 #1$12001#$aEbb$1702#1$aHolm$bI.", "775 0#$tEbb", R, kept=True)


def test_a_link_with_nothing_but_a_has_its_title_there():
    from_marc21("785 00$aWeeds, seeds", "440 #1$12001#$aWeeds, seeds", R, kept=True)
    to_marc21("430 #1$aKolo$xISSN 1315-0006", "780 00$tKolo$x1315-0006", U, kept=True)
    gives("430 #1$aKolo", "430 #1$12001#$aKolo", U, R)
    same("787 0#$aHolm, Ingrid, 1901-1977", "488 #1$aHolm, Ingrid, 1901-1977", U)


@pytest.mark.parametrize(
    ("given", "divided"),
    [
        ("$tEbb : poems / Ann Reed", "$tEbb$opoems$fAnn Reed"),
        ("$tBerichte / 2", "$tBerichte$h2"),
        ("$tDie Woche / Land$w(DE-600)1-1", "$0(DE-600)1-1$tDie Woche$iLand"),
        ("$tEbb.$dCambridge, Mass., Quay Press, 1960", "$tEbb$cCambridge, Mass.$nQuay Press$d1960"),
        ("$tEbb.$d[London] Quay Press [1961]", "$tEbb$c[London]$nQuay Press$d[1961]"),
    ],
)
def test_a_text_that_is_divided_at_its_own_marks_gets_a_finding(given, divided):
    assert "citation-divided" in gives(f"775 0#{given}", f"451 #1{divided}", M, U).codes("775")


def test_a_qualifier_belongs_to_the_title_and_an_abbreviated_title_does_for_want_of_one():
    from_marc21("776 0#$tLantern$c(Online)", "452 #1$tLantern (Online)", U)
    from_marc21("773 0#$pJ. weeds", "461 #1$tJ. weeds", U, kept=True)
    from_marc21("773 0#$tWeeds$pJ. weeds", "461 #1$12001#$aWeeds", R, kept=True)


@pytest.mark.parametrize(
    ("given", "made"),
    [
        ("776 08$iPrint version:$tEbb", ["311 ##$aPrint version: Ebb", "452 #0$tEbb"]),
        ("775 08$iOnline-Ausg.$tEbb", ["311 ##$aOnline-Ausg.: Ebb", "452 #0$tEbb"]),
        ("780 00$iVorg.:$aHolm, I.$tEbb", ["311 ##$aVorg.: Holm, I. Ebb", "430 #0$aHolm, I.$tEbb"]),
        (
            "700 1#$iTranslation of (work):$aHolm, I.$tEbb.",
            ["311 ##$aTranslation of (work): Holm, I. Ebb.", "454 #0$aHolm, I.$tEbb"],
        ),
    ],
)
def test_the_words_of_a_relationship_become_a_note(given, made):
    outcome = gives(given, made, M, U, kept=True)
    assert outcome.back().lines("5", "7") == [given]


@pytest.mark.parametrize("given", ["776 18$iOnline:$tEbb", "700 12$iContains (work):$aHolm.$tEbb."])
def test_a_hidden_link_and_a_contained_work_make_no_note(given):
    assert convert(given, M, U).lines("311") == []


def test_a_relationship_that_a_tag_says_needs_no_note_and_no_886():
    from_marc21("787 08$iReview of:$tEbb", "470 #1$tEbb", U, kept=False)


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("eng", "Review of"),
        ("rus", "Рецензия на"),
        ("fre", "Compte rendu de"),
        ("por", "Review of"),
    ],
)
def test_a_relationship_is_named_in_the_language_of_cataloguing(language, words):
    same(
        [f"787 08$i{words}:$tEbb", f"040 ##$aNLR$b{language}"],
        ["470 #1$tEbb", f"100 ##$a20240102d2020####u##y0{language}y50######ba"],
        U,
    )


def test_words_that_would_come_back_in_another_language_are_kept():
    from_marc21(["787 08$iReview of:$tEbb", "040 ##$aNLR$brus"], "470 #1$tEbb", U, kept=True)


def test_volumes_bound_together_are_a_note_on_one_copy():
    to_marc21("481 #1$12001#$aEbb$5NLR$1700#1$aHolm$bI.", "501 ##$aПриплетено: Holm, I. Ebb.$5NLR")


def test_the_elements_of_a_uniform_title_are_not_other_title_information():
    from_marc21(
        "700 12$aHolm, I.$tSonatas,$mflute,$nno. 3,$rA major.",
        "464 #0$aHolm, I.$tSonatas, flute, no. 3, A major",
        U,
    )


def test_a_work_has_its_own_title_field_and_authority_id():
    work = "576 0#$1001w1$1700#1$aHolm$bI.$1506##$aEbb$hPart 2"
    gives(work, "576 0#$3w1$aHolm, I.$tEbb$hPart 2", R, U)
    gives("576 0#$3w1$aHolm, I.$tEbb$hPart 2", work, U, R)
    to_marc21(work, "700 1#$aHolm, I.$tEbb.$nPart 2.$0w1", R)


def test_a_title_is_not_cut_inside_its_qualifier():
    same("780 00$tLantern (Eastport, Me. : 1951)", "430 #1$tLantern (Eastport, Me. : 1951)", U)


def test_a_typed_mark_does_not_go_into_an_embedded_field():
    gives(
        "452 #1$tKolo (Online),$x1315-0006", "452 #1$1011##$a1315-0006$12001#$aKolo (Online)", U, R
    )


def test_a_reproduction_in_another_physical_form_is_776():
    original = "776 08$iВоспроизведение издания:$tWinter"
    to_marc21(["455 #1$tWinter", "135 ##$adrcn#nnnaaaaa"], original, U, kept=False)
    copy = "776 08$iВоспроизведено в издании:$tWinter [Microforme]"
    to_marc21("456 #1$tWinter$bMicroforme", copy, U)
    assert convert(original, M, U).lines("3", "4") == ["455 #1$tWinter"]


def test_the_note_of_a_link_is_a_311_where_no_field_is_embedded():
    host = "773 0#$tEbb.$nOut of print"
    from_marc21(host, ["311 ##$aEbb. Out of print", "461 #1$tEbb"], U, kept=True)
    from_marc21(host, "461 #1$12001#$aEbb$1300##$aOut of print", R, kept=False)


def test_links_that_differ_only_in_their_ids_have_one_note():
    links = [f"776 08$iOnline version:$tEbb$w(OCoLC){number}" for number in (1, 2)]
    from_marc21(links, "311 ##$aOnline version: Ebb")


@pytest.mark.parametrize("typed", [", ISSN 1315-0006", " (1315-0006)", " (ISSN 1315-0006)."])
def test_an_issn_typed_after_the_title_gets_its_subfield(typed):
    link = f"430 #1$tEbb (Paris){typed}"
    to_marc21(link, "780 00$tEbb (Paris)$x1315-0006", U, kept=True)
    gives(link, "430 #1$1011##$a1315-0006$12001#$aEbb (Paris)", U, R, kept=True)


def test_a_range_of_years_is_no_issn():
    to_marc21("430 #1$tEbb (1931-1951)", "780 00$tEbb (1931-1951)", U, kept=False)


def test_the_qualifier_of_a_key_title_is_no_medium():
    to_marc21("422 #1$tEbb$b(Paris)", "772 0#$tEbb (Paris)", U, kept=True)


def test_the_qualifier_of_a_body_may_be_in_angle_brackets():
    from_marc21(
        "780 00$aInstitut für Wasserbau <Hannover>$tEbb",
        "430 #1$12001#$aEbb$171002$aInstitut für Wasserbau$cHannover",
        R,
    )


def test_the_author_after_a_slash_is_no_section():
    from_marc21(
        "787 0#$aAnglistentag$tVorträge / Anglistentag$w(DE-600)1-1",
        "488 #1$0(DE-600)1-1$aAnglistentag$tVorträge$fAnglistentag",
        U,
    )


@pytest.mark.parametrize(
    ("given", "embedded"),
    [
        ("$tТруды [Текст]", "$12001#$aТруды$bТекст"),
        ("$tEbb [and flow]", "$12001#$aEbb [and flow]"),
        ("$tEbb.$h12x7 см", "$12001#$aEbb$1215##$d12x7 см"),
        ("$tEbb.$h225 pages ; 15 cm", "$12001#$aEbb$1215##$a225 pages$d15 cm"),
        ("$a[Reed, A.] (1013-1103)$tEbb", "$12001#$aEbb$1700#1$aReed$bA.$f1013-1103"),
    ],
)
def test_medium_size_and_name_of_a_link_get_their_own_subfields(given, embedded):
    from_marc21(f"775 0#{given}", f"451 #1{embedded}", R)
