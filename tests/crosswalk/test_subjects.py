"""Subjects. Field 611 follows the MARC 21 description of that field."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, only_kept, same, to_marc21
from lines import Outcome, convert, record_of
from msgspec.structs import replace


@pytest.mark.parametrize(
    ("indicator", "code"), [*zip("012356", ["lc", "lcch", "mesh", "nal", "cae", "caf"])]
)
def test_the_second_indicator_names_the_thesaurus(indicator, code):
    same(f"611 2{indicator}$aBook Fair.", f"601 12$aBook Fair$2{code}")


def test_any_other_thesaurus_is_named_in_2_after_the_full_stop():
    same("611 27$aBook Fair.$2fast", "601 12$aBook Fair$2fast")
    same("650 #7$aComètes.$2ram", "606 ##$aComètes$2rameau")
    same("650 #4$aComets.", "606 ##$aComets")


@pytest.mark.parametrize("kind", "012")
def test_the_form_of_a_meeting_name_is_the_second_indicator_of_601(kind):
    same(f"611 {kind}4$aBook Fair.", f"601 1{kind}$aBook Fair")


def test_number_date_and_place_share_one_pair_of_brackets():
    same(
        "611 24$aЗимові ігри$n(21 :$d2010 :$cВанкувер, Канада)$xКомандні види спорту$vДовідники.",
        "601 12$aЗимові ігри$d21$f2010$eВанкувер, Канада$xКомандні види спорту$jДовідники",
    )
    same("611 24$aBook Fair$d(1999)", "601 12$aBook Fair$f1999")


def test_an_abbreviation_keeps_its_full_stop_inside_the_brackets():
    same(
        "611 24$aLibrary Forum$d(1979 :$cWashington, D.C.).$eOhio Delegation.",
        "601 12$aLibrary Forum$f1979$eWashington, D.C.$bOhio Delegation",
    )


def test_a_meeting_keeps_its_quotation_marks():
    same(
        '611 24$a"Зварювання - 2019", міжнародна конференція$n(1 :$d2019 :$cКиїв)',
        '601 12$a"Зварювання - 2019", міжнародна конференція$d1$f2019$eКиїв',
    )


def test_a_meeting_in_two_places_keeps_the_semicolon_between_them():
    from_marc21("611 24$aBook Fair$d(1999 :$cLviv ;$cKyiv)", "601 12$aBook Fair$f1999$eLviv ; Kyiv")


def test_a_form_subheading_of_a_meeting_stays_in_its_heading():
    (line,) = convert("611 24$aBook Fair.$kCatalogue.", M, R).lines("6")
    assert "Catalogue" in line


def test_a_qualifier_is_c():
    same(
        "611 20$aDerby (Horse race)$xHistory$y20th century.",
        "601 12$aDerby$cHorse race$xHistory$z20th century$2lc",
    )


def test_no_mark_stands_before_a_subdivision_unless_it_ends_an_abbreviation_or_a_date():
    same(
        "611 24$aОлімпійські ігри$y20 ст.$vДовідники.",
        "601 12$aОлімпійські ігри$z20 ст.$jДовідники",
    )
    same("600 14$aReed, A.,$d1950-$xCriticism.", "600 #1$aReed$bA.$f1950-$xCriticism")


def test_a_meeting_under_a_jurisdiction_keeps_its_name():
    from_marc21(
        "611 14$aParis.$qPeace Conference$d(1919)",
        "601 11$aParis$bPeace Conference$f1919",
        kept=True,
    )


def test_the_relator_of_a_subject_is_kept_and_not_written():
    from_marc21(
        "611 24$aWaste Symposium$d(1979 :$cOtaniemi, Finland)$4fnd",
        "601 12$aWaste Symposium$f1979$eOtaniemi, Finland",
        R,
        kept=True,
    )
    from_marc21("611 24$aBook Fair,$jdepicted.", "601 12$aBook Fair", R, kept=True)


def test_the_uri_of_the_thing_itself_is_kept_and_embeds_nothing():
    from_marc21("611 24$aBook Fair.$1https://example.org/fair", "601 12$aBook Fair", kept=True)


def test_materials_and_id_lead_in_rusmarc():
    same(
        r"611 27$3Т. 1$aЯрмарка.$2nlr_sh$0(RuSpRNB)RU\NLR\AUTH\66",
        r"601 12$8Т. 1$3RU\NLR\AUTH\66$aЯрмарка$2nlr_sh",
        R,
    )


def test_the_affiliation_of_a_meeting_is_not_lost():
    field = "611 24$aBook Fair.$uLviv University."
    assert convert(field, M, R).back().lines("611") == [field]


def test_a_work_of_a_meeting_is_604():
    same(
        "611 20$aBook Fair$n(5th :$d1999).$tCatalogue.$nPart 2,$pMaps.$lEnglish.$f2001$vIndexes.",
        "604 ##$171012$aBook Fair$d5th$f1999$150010$aCatalogue$hPart 2$iMaps$mEnglish"
        "$k2001$jIndexes$2lc",
        R,
    )


def test_a_form_subheading_of_a_work_stays_with_its_title():
    same(
        "611 20$aBook Fair.$tPapers.$kSelections.$sRevised.",
        "604 ##$171012$aBook Fair$150010$aPapers$lSelections$qRevised$2lc",
        R,
    )


def test_a_name_and_title_in_standard_subfields_comes_back_as_it_was():
    field = "600 10$aTolstoy, Leo,$d1828-1910.$tWar and peace."
    assert convert(field, M, U).back().lines("6") == [field]


def test_subdivisions_keep_their_order_and_y_and_z_change_places():
    same(
        "650 #0$aArt$zItaly$y16th century$xHistory$zRome$vMaps.",
        "606 ##$aArt$yItaly$z16th century$xHistory$yRome$jMaps$2lc",
    )


def test_a_place_keeps_its_qualifier_in_its_name():
    same("651 #0$aTver (Russia)$xHistory.", "607 ##$aTver (Russia)$xHistory$2lc")


def test_subjects_keep_the_order_of_the_source():
    record = record_of(["650 #4$aRivers.", "651 #4$aEgypt."], M)
    *others, topic, place = record.fields
    outcome = Outcome(replace(record, fields=(*others, place, topic)), M, R)
    assert outcome.lines("6") == ["607 ##$aEgypt", "606 ##$aRivers"]


def test_keywords_get_no_final_mark():
    same("653 ##$aшахматы$aэтюды", "610 0#$aшахматы$aэтюды")


def test_a_hierarchical_place_keeps_its_levels():
    from_marc21(
        "752 ##$aRussia$bTver oblast$dTorzhok.", "620 ##$aRussia$bTver oblast$dTorzhok", kept=False
    )


def test_a_local_subject_tag_is_only_kept():
    only_kept("690 ##$aLocal history", M, R)


@pytest.mark.parametrize(("indicators", "kept"), [("10", []), ("1#", []), ("00", ["604"])])
def test_the_indicators_of_an_embedded_title_are_not_lost_in_silence(indicators, kept):
    outcome = convert(f"604 ##$1700#1$aОрлов$bП.$1500{indicators}$aЗима$2nlr_sh", R, M)
    assert outcome.kept == kept


def test_a_scheme_has_the_code_of_the_target_however_the_source_spells_it():
    from_marc21("650 #7$aComets.$2lcsh", "606 ##$aComets$2lc", kept=True)
    from_marc21("655 #7$aDiaries.$2aat.", "608 ##$aDiaries$2aat")
    to_marc21("606 ##$aComets$2LCSH", "650 #0$aComets.", kept=True)
    to_marc21("606 ##$aComets$2MeSH", "650 #2$aComets.", kept=True)
    to_marc21("606 ##$aComètes$2RAMEAU", "650 #7$aComètes.$2ram", kept=True)


def test_a_field_that_must_name_its_scheme_gets_no_other_indicator():
    same("656 #7$aPrinters.$2lcsh", "631 ##$aPrinters$2lc")
    same("657 #7$aNursing.$2mesh", "632 ##$aNursing$2mesh")
    same("072 #0$aK800", "615 ##$nK800$2usunal")
    to_marc21("631 ##$aPrinters", "650 #4$aPrinters.", kept=True)
    only_kept("615 ##$nK800", R, M)


def test_a_qualifier_in_g_goes_into_brackets():
    from_marc21("651 #7$aHalle$gSaale$xKunst$2gnd", "607 ##$aHalle (Saale)$xKunst$2gnd", kept=True)


def test_the_marks_between_keywords_come_off():
    from_marc21("653 ##$achess;$aU.S. champ.", "610 0#$achess$aU.S. champ.")


def test_only_a_place_of_publication_has_the_blank_indicator_of_620():
    from_marc21("751 ##$aLyon$4dbp", "620 0#$dLyon")
    from_marc21("751 ##$aLyon", "620 0#$dLyon")
    from_marc21("752 ##$dLyon,$epublication place.", "620 ##$dLyon", kept=True)
    to_marc21("620 2#$oEurope$aFrance$dLyon", "752 ##$aEurope$aFrance$dLyon.$4evp", kept=True)


def test_a_scheme_typed_in_capitals_gets_its_code():
    to_marc21("606 ##$aAntike$2SWD", "650 #7$aAntike.$2swd", kept=True)
    to_marc21("606 ##$aAntike$2FIR", "650 #7$aAntike.$2FIR", kept=False)


@pytest.mark.parametrize("qualifiers", ["$c(Italy :$d79)", "$cItaly$d79", "$c(Italy)$d(79)"])
def test_the_place_and_date_of_an_event_share_one_pair_of_brackets(qualifiers):
    from_marc21(f"647 #7$aEruption{qualifiers}$2fast", "606 ##$aEruption (Italy : 79)$2fast")
