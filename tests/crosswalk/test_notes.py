"""Notes. Field 520 follows the MARC 21 description of that field."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, only_kept, same, to_marc21
from lines import convert


def test_a_summary_ends_in_a_mark_in_marc_21():
    same("520 ##$aЧи є життя на Марсі?", "330 ##$aЧи є життя на Марсі?")
    to_marc21("330 ##$aЛисти поета", "520 ##$aЛисти поета.")


@pytest.mark.parametrize("constant", "012348")
def test_the_display_constant_of_a_summary_is_kept_and_never_written(constant):
    field = f"520 {constant}#$aЛисти поета."
    assert gives(field, "330 ##$aЛисти поета.", M, R, kept=True).back().lines("520") == [field]


def test_an_expanded_summary_and_its_source_stay_readable():
    field = "520 3#$aЛисти поета.$bДодано щоденник.$cЛогос (Журнал)"
    outcome = convert(field, M, U)
    (line,) = outcome.lines("330")
    assert line.startswith("330 ##$aЛисти поета. Додано щоденник.")
    assert outcome.back().lines("520") == [field]


def test_a_summary_that_is_only_an_address_is_not_lost():
    field = "520 3#$uhttps://example.org/abstract.htm"
    outcome = convert(field, M, R)
    assert outcome.back().lines("520") == [field]


def test_no_full_stop_is_added_to_the_address_that_ends_a_summary():
    (line,) = convert("330 ##$aЛисти поета. https://example.org/a", R, M).lines("520")
    assert line.endswith("https://example.org/a")


def test_the_code_of_a_rating_system_is_not_part_of_the_summary():
    from_marc21("520 4#$aМістить сцени насилля.$2mpaa", "330 ##$aМістить сцени насилля.", kept=True)


def test_the_materials_of_a_summary_are_carried_in_rusmarc():
    same("520 ##$3Т. 1$aЛисти поета.", "330 ##$8Т. 1$aЛисти поета.", R)


def test_a_summary_in_another_script_is_a_second_330():
    same(
        ["520 ##$6880-01$aPisma.", "880 ##$6520-01/(N$aПисьма."],
        ["330 ##$6a01$7ba$aPisma.", "330 ##$6a01$7ca$aПисьма."],
    )


def test_other_notes_get_no_final_mark():
    to_marc21(
        ["300 ##$aБез тит. л", "320 ##$aБиблиогр.: с. 5"],
        ["500 ##$aБез тит. л", "504 ##$aБиблиогр.: с. 5"],
    )


@pytest.mark.parametrize("tag", [301, 302, 303, 304, 305, 306, 307, 308, 310, 312, 313, 314, 315])
def test_notes_on_an_area_of_description_are_general_notes(tag):
    to_marc21(f"{tag} ##$aЗагл. с экрана", "500 ##$aЗагл. с экрана")


def test_a_note_with_no_field_of_its_own_is_a_general_note():
    from_marc21("515 ##$aNo. 3 not published.", "300 ##$aNo. 3 not published.", kept=True)
    from_marc21("590 ##$aSigned.", "300 ##$aSigned.")


def test_notes_of_one_tag_keep_their_order():
    from_marc21(["500 ##$aZ.", "500 ##$aA."], ["300 ##$aZ.", "300 ##$aA."])


def test_a_note_on_one_copy_is_316():
    same("500 ##$aLacks plate 3.$5NLR:96-5/5436", "316 ##$aLacks plate 3.$5NLR:96-5/5436")
    from_marc21("563 ##$aCalf.$5NLR", "316 ##$aCalf.$5NLR")


def test_a_note_that_rusmarc_lacks_is_300():
    from_marc21("524 ##$aOrlov papers.", "300 ##$aCite as: Orlov papers.", R)
    from_marc21("524 ##$aOrlov papers.", "332 ##$aOrlov papers.", U)


def test_complete_and_incomplete_contents_change_places():
    same("505 0#$aSpring -- Summer", "327 1#$aSpring$aSummer")
    same("505 1#$aSpring", "327 0#$aSpring")
    same("505 2#$aSpring", "327 2#$aSpring")
    same("505 8#$aSpring", "327 ##$aSpring")


def test_enhanced_contents_are_structured():
    same("505 00$tSpring --$tSummer", "327 11$bSpring$bSummer")


def test_access_and_use_are_told_apart_by_an_indicator():
    same("506 ##$3Diaries$aClosed.", "371 0#$8Diaries$aClosed.")
    same("540 ##$aNo copying.", "371 1#$aNo copying.")


def test_a_citation_keeps_its_parts():
    from_marc21("510 4#$aGoff,$cA-970", "321 1#$aGoff$cA-970")


def test_provenance_keeps_its_address_and_institution():
    same(
        "561 ##$3Vol. 1$aBookplate.$uhttps://example.org/p$5NLR",
        "317 ##$8Vol. 1$aBookplate.$uhttps://example.org/p$5NLR",
        R,
    )


def test_the_notes_of_an_action_change_their_codes():
    same(
        "583 ##$arebound$c2024$xcostly$zin calf$5NLR", "318 ##$arebound$c2024$pcostly$rin calf$5NLR"
    )
    from_marc21("583 ##$adigitized$2pda$5NLR", "318 ##$adigitized$5NLR", kept=True)


def test_a_source_of_acquisition_is_not_where_to_buy():
    from_marc21("541 ##$aGift of P. Orlov.", "317 ##$aGift of P. Orlov.", kept=True)


def test_a_private_note_does_not_become_a_public_one():
    only_kept("541 0#$aBought for 900 roubles.", M, R)


def test_a_free_text_reproduction_note_goes_to_n():
    to_marc21("325 ##$aMicrofilm, 1990.", "533 ##$nMicrofilm, 1990.")


def test_a_note_on_links_is_580():
    same("580 ##$aMerged with Old review.", "311 ##$aMerged with Old review.")


@pytest.mark.parametrize("text", ["2 14", "G/GC", "MAIN", "b12x-7", "1,1971-3,1974"])
def test_a_code_in_a_local_note_is_not_shown_to_readers(text):
    only_kept(f"596 ##$a{text}", M, R)


@pytest.mark.parametrize("text", ["Signed.", "SIGNED COPY", "签名"])
def test_a_local_note_in_words_is_shown(text):
    from_marc21(f"590 ##$a{text}", f"300 ##$a{text}")


def test_what_is_not_for_the_public_stays_out_of_a_public_note():
    from_marc21("361 1#$aOrlov$xPaid too much$5NLR", "317 ##$aOrlov$5NLR", kept=True)
    only_kept("583 ##$xchecked", M, R)


def test_a_display_constant_is_put_in_the_language_of_cataloguing():
    from_marc21("521 1#$a008-012.", "333 ##$aInterest age level: 008-012.", kept=True)
    from_marc21(["522 ##$aСибирь", "040 ##$aNLR$brus"], "300 ##$aГеографический охват: Сибирь")
    from_marc21("522 8#$aData is for Siberia.", "300 ##$aData is for Siberia.")


def test_materials_open_a_note_that_has_no_subfield_for_them():
    from_marc21("500 ##$3Vol. 2:$aNo plates.", "300 ##$aVol. 2: No plates.", U, kept=True)
    gives("300 ##$8Т. 2$aБез ил.", "300 ##$aТ. 2: Без ил.", R, U, kept=True)


def test_the_address_in_a_note_stays_with_it():
    to_marc21("300 ##$aSite$uhttps://example.org/a", "500 ##$aSite; https://example.org/a")
    to_marc21("330 ##$aRésumé$uhttps://example.org/a", "520 ##$aRésumé.$uhttps://example.org/a")


def test_rusmarc_has_one_plain_contents_note():
    marc21 = ["505 0#$aEbb -- Flood.", "505 8#$aSlack water."]
    from_marc21(marc21, "327 1#$aEbb$aFlood.$aSlack water.", R, kept=True)
    from_marc21(marc21, ["327 1#$aEbb$aFlood.", "327 ##$aSlack water."], U, kept=False)


def test_contents_are_structured_by_their_subfields_and_not_by_the_indicator():
    from_marc21(
        "505 0#$gv. 1.$tEbb$g(2:55) --$gv. 2.$tFlood", "327 11$bv. 1. Ebb$z(2:55)$bv. 2. Flood"
    )
    from_marc21("505 00$aEbb -- Flood", "327 1#$aEbb$aFlood")


def test_notes_that_cannot_repeat_become_one():
    from_marc21(
        ["508 ##$aCamera, A. Reed", "508 ##$aMusic, P. Orlov"],
        "322 ##$aCamera, A. Reed; Music, P. Orlov",
        kept=True,
    )


def test_a_citation_says_whether_it_has_the_place_in_the_source():
    to_marc21("321 1#$aGoff", "510 3#$aGoff")
    to_marc21("321 ##$aGoff$cA-970", "510 4#$aGoff,$cA-970")


def test_a_copy_that_exists_elsewhere_does_not_make_the_item_a_reproduction():
    to_marc21("325 1#$aMicrofilm, 1990.", "530 ##$aMicrofilm, 1990.", kept=True)


@pytest.mark.parametrize("note", ["Includes indexes.", "Указ. имен: с. 95", "Алф. указ.: с. 95"])
def test_an_index_alone_is_a_general_note_in_marc_21(note):
    same(f"500 ##$a{note}", f"320 ##$a{note}")
    from_marc21(f"504 ##$a{note}", f"320 ##$a{note}", kept=True)
    to_marc21(f"300 ##$a{note}", f"500 ##$a{note}", kept=True)


@pytest.mark.parametrize("note", ["Index. Bibliogr. p. 95", "Указ. лит.: с. 95"])
def test_an_index_with_a_bibliography_is_504(note):
    same(f"504 ##$a{note}", f"320 ##$a{note}")


@pytest.mark.parametrize("note", ["Indexes the Gazette.", "Авт. указ. на обл."])
def test_other_talk_of_indexing_stays_a_general_note(note):
    same(f"500 ##$a{note}", f"300 ##$a{note}")


def test_a_copy_that_is_said_to_be_available_is_not_the_item_in_hand():
    to_marc21("325 ##$aКопия доступна в сети", "530 ##$aКопия доступна в сети", kept=True)


def test_a_note_on_coded_data_that_names_languages_is_546():
    to_marc21("302 ##$aRésumés en anglais", "546 ##$aRésumés en anglais", kept=True)


def test_a_source_that_is_not_said_to_index_the_item_is_a_citation():
    to_marc21("321 ##$aSopikov 1234", "510 3#$aSopikov 1234")


def test_a_punctuated_note_gets_no_further_marks():
    from_marc21("541 ##$cGift of$aP. Orlov;$d1942.", "317 ##$aGift of P. Orlov; 1942.", kept=True)
    from_marc21("541 ##$cGift$aP. Orlov$d1942", "317 ##$aGift; P. Orlov; 1942", kept=True)


def test_a_local_note_in_capitals_is_not_made_public():
    only_kept("597 ##$aCLAIM SENT TO VENDOR", M, R)


def test_a_533_that_says_a_copy_exists_describes_the_original():
    from_marc21("533 ##$aИмеется микрофильм", "325 1#$aИмеется микрофильм", kept=True)


def test_the_instruction_of_a_link_is_read_and_is_not_written_where_it_is_obsolete():
    from_marc21("856 4#$iget 12$uhttp://example.org", "856 4#$iget 12$uhttp://example.org")
    to_marc21("856 4#$iget 12$uhttp://example.org", "856 4#$xget 12$uhttp://example.org", kept=True)
