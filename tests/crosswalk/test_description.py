"""Titles and the other areas of description, with their punctuation."""

import pytest
from crosswalk.rows import R, U, from_marc21, same, to_marc21


def test_every_isbd_mark_of_a_title_names_its_element():
    same(
        "245 00$aWinter$h[sound recording] =$bZima : songs /$cAnn Reed ; arranged by P. Orlov.",
        "200 1#$aWinter$bsound recording$dZima$esongs$fAnn Reed$garranged by P. Orlov",
    )


def test_a_second_work_of_the_same_author_is_another_a():
    same(
        "245 00$aSpring ;$bSummer ; Autumn /$cAnn Reed.", "200 1#$aSpring$aSummer$aAutumn$fAnn Reed"
    )


def test_a_work_of_another_author_follows_in_c():
    to_marc21(
        "200 1#$aSpring$fAnn Reed$cSummer$fPetr Orlov",
        "245 00$aSpring /$cAnn Reed. Summer / Petr Orlov.",
    )


def test_a_work_of_another_author_is_told_from_c_on_the_way_back():
    from_marc21(
        "245 00$aSpring /$cAnn Reed. Summer / Petr Orlov.",
        "200 1#$aSpring$fAnn Reed$cSummer$fPetr Orlov",
        U,
    )


def test_a_part_name_follows_a_comma_after_a_number_and_else_a_full_stop():
    same("245 00$aTransactions.$nSeries B,$pPhysics.", "200 1#$aTransactions$hSeries B$iPhysics")
    same("245 00$aTransactions.$pPhysics.", "200 1#$aTransactions$iPhysics")


def test_a_colon_with_no_space_before_it_is_part_of_the_text():
    same("245 00$aStar atlas: 2000 :$bscale 1:500.", "200 1#$aStar atlas: 2000$escale 1:500")


def test_a_title_that_ends_in_a_mark_gets_no_full_stop_after_it():
    same("245 00$aЧто делать?", "200 1#$aЧто делать?")
    same("245 00$aAnd then...", "200 1#$aAnd then...")


def test_a_question_mark_does_not_take_the_place_of_an_isbd_mark():
    same("245 00$aЧто делать? :$bроман.", "200 1#$aЧто делать?$eроман")


@pytest.mark.parametrize(
    "end",
    [
        "в 2 т.",
        "1941-1945 гг.",
        "XIX в.",
        "и др.",
        "20 ст.",
        "maps, etc.",
        "U.S.A.",
        "2e éd.",
    ],
)
def test_an_abbreviation_keeps_its_full_stop(end):
    same(f"245 00$aAtlas :$b{end}", f"200 1#$aAtlas$e{end}")


def test_a_title_without_punctuation_is_read_by_its_subfields():
    from_marc21(
        "245 00$aЗимний путь$bповести$cПётр Орлов",
        "200 1#$aЗимний путь$eповести$fПётр Орлов",
        kept=False,
    )


def test_russian_practice_puts_the_marks_inside_a_subfield_only():
    from_marc21(
        "245 00$aЗимний путь$bповести : для детей$cП. Орлов ; худож. А. Рид",
        "200 1#$aЗимний путь$eповести$eдля детей$fП. Орлов$gхудож. А. Рид",
    )


def test_a_mark_at_the_start_of_the_next_subfield_is_read_too():
    from_marc21("245 00$aWinter$b= Zima$c/ Ann Reed", "200 1#$aWinter$dZima$fAnn Reed")


def test_marks_typed_into_unimarc_are_not_doubled():
    to_marc21("200 1#$aWinter :$esongs /$fAnn Reed.", "245 00$aWinter :$bsongs /$cAnn Reed.")
    to_marc21("200 1#$aWinter$b[Texte imprimé]$d= Zima", "245 00$aWinter$h[Texte imprimé] =$bZima.")


def test_arabic_marks_count():
    from_marc21("245 00$aأنهار /$cسلمى نجار ؛ ترجمة علي.", "200 1#$aأنهار$fسلمى نجار$gترجمة علي")
    from_marc21("260 ##$aالقاهرة :$bدار النخيل،$c1975.", "210 ##$aالقاهرة$cدار النخيل$d1975")
    to_marc21("200 1#$aلماذا؟", "245 00$aلماذا؟")


def test_cjk_marks_count():
    from_marc21("245 00$a山中茶事：$b随笔／$c林远编。", "200 1#$a山中茶事$e随笔$f林远编")
    from_marc21("260 ##$a杭州 :$b清溪书社，$c2004.", "210 ##$a杭州$c清溪书社$d2004")
    to_marc21("330 ##$a茶的历史。", "520 ##$a茶的历史。")


def test_a_title_is_traced_only_beside_a_main_entry():
    to_marc21(["200 1#$aWinter", "700 #1$aReed$bA."], "245 10$aWinter.")
    to_marc21(["200 0#$aPoems", "700 #1$aReed$bA."], "245 00$aPoems.")
    from_marc21(["245 00$aPoems.", "100 1#$aReed, A."], "200 0#$aPoems")


def test_characters_to_skip_are_non_sort_marks():
    same("245 02$aL'hiver.", "200 1#$a{NSB}L'{NSE}hiver")
    same('245 05$a"The end" at last.', '200 1#$a{NSB}"The {NSE}end" at last')
    same("630 40$aThe Times.", "605 ##$a{NSB}The {NSE}Times$2lc")


@pytest.mark.parametrize("article", ["\x98Le \x9c", "\x88Le \x89", "<<Le >>"])
def test_every_spelling_of_the_non_sort_marks_is_read(article):
    to_marc21(f"200 1#$a{article}monde", "245 03$aLe monde.")


def test_a_count_that_is_longer_than_the_title_marks_nothing():
    from_marc21("245 09$aIt.", "200 1#$aIt")


def test_a_uniform_title_is_130_as_main_entry_and_240_under_a_name():
    marc21 = "130 0#$aBible.$pPsalms.$lRussian.$sSynodal.$f1876."
    unimarc = "500 11$aBible$iPsalms$mRussian$qSynodal$k1876"
    from_marc21(marc21, unimarc, kept=False)
    to_marc21(unimarc, marc21)
    same(
        ["240 10$aPoems.$kSelections", "100 1#$aReed, A."],
        ["500 10$aPoems$lSelections", "700 #1$aReed$bA."],
    )


def test_a_uniform_title_as_main_entry_needs_no_886():
    to_marc21("500 11$aBible", "130 0#$aBible.", kept=False)


def test_a_uniform_title_with_no_name_is_730():
    same("730 0#$aBeowulf.", "500 10$aBeowulf")


def test_a_second_uniform_title_under_a_name_is_730():
    to_marc21(
        ["500 10$aPoems", "500 10$aBeowulf", "700 #1$aReed$bA."],
        ["240 10$aPoems", "730 0#$aBeowulf."],
    )


def test_a_musical_title_has_its_medium_number_and_key():
    same(
        ["240 10$aSonatas,$mpiano,$nop. 27,$rC minor;$oarranged", "100 1#$aReed, A."],
        ["500 10$aSonatas$rpiano$sop. 27$uC minor$warranged", "700 #1$aReed$bA."],
    )


@pytest.mark.parametrize(
    ("kind", "tag"), [("1", 510), ("4", 512), ("5", 513), ("6", 514), ("7", 515), ("8", 516)]
)
def test_the_second_indicator_of_246_chooses_the_field(kind, tag):
    marc21 = f"246 3{kind}$aWinter :$bsongs.$nPart 1,$pSnow"
    from_marc21(marc21, f"{tag} 1#$aWinter$esongs$hPart 1$iSnow", R)
    same(f"246 1{kind}$aWinter" if kind != "1" else "246 31$aWinter", f"{tag} 1#$aWinter")


def test_another_title_is_517():
    from_marc21("246 13$aWinter$f1982$g(varies)", "517 1#$aWinter$j1982$nvaries")


def test_a_translated_title_names_its_language():
    from_marc21("242 10$aWinter road.$yeng", "541 1#$aWinter road$zeng", kept=False)


def test_an_uncontrolled_title_has_a_near_home_and_is_kept():
    from_marc21("740 4#$aThe road.", "517 1#$a{NSB}The {NSE}road", kept=True)
    from_marc21("740 02$aRoad.", "464 #0$tRoad", U, kept=True)


def test_an_edition_has_its_further_statement_and_its_responsibility():
    to_marc21(
        "205 ##$aИзд. 2-е$bиспр. и доп.$fпод ред. П. Орлова$gс предисл. А. Рид",
        "250 ##$aИзд. 2-е, испр. и доп. /$bпод ред. П. Орлова ; с предисл. А. Рид.",
    )
    same("250 ##$a2nd ed. =$b2e éd.", "205 ##$a2nd ed.$d2e éd.")


def test_an_imprint_repeats_places_and_publishers():
    same("260 ##$aМ. ;$aСПб. :$bНаука :$bСевер,$c1982.", "210 ##$aМ.$aСПб.$cНаука$cСевер$d1982")


def test_manufacture_stands_in_brackets():
    same(
        "260 ##$aLondon :$bFaber,$c1982$e(Bath :$fPitman,$g1983)",
        "210 ##$aLondon$cFaber$d1982$eBath$gPitman$h1983",
    )


def test_an_open_or_supplied_date_takes_no_full_stop():
    same("260 ##$aParis :$bSeuil,$c1990-", "210 ##$aParis$cSeuil$d1990-")
    same("260 ##$aParis :$bSeuil,$c[1990]", "210 ##$aParis$cSeuil$d[1990]")


def test_an_address_is_folded_into_the_place():
    to_marc21(
        "210 ##$aParis$b27, rue Jacob$cSeuil$d1990",
        "260 ##$aParis (27, rue Jacob) :$bSeuil,$c1990.",
    )


def test_publication_and_production_change_places_in_214():
    same("264 #0$aTver :$bOrlov,$c1901.", "214 #1$aTver$cOrlov$d1901", U)
    same("264 31$aParis :$bSeuil,$c2020.", "214 10$aParis$cSeuil$d2020", U)


def test_a_copyright_date_takes_no_full_stop():
    same("264 #4$c©2020", "214 #4$d©2020", U)
    same("264 #4$cC 2020", "214 #4$dC 2020", U)


def test_a_physical_description_keeps_the_full_stops_of_its_abbreviations():
    same(
        "300 ##$a415, [1] с. :$bил. ;$c21 см +$e1 карта", "215 ##$a415, [1] с.$cил.$d21 см$e1 карта"
    )
    from_marc21("300 ##$a415 с.$bил.$c21 см", "215 ##$a415 с.$cил.$d21 см")


def test_a_series_statement_is_parsed_like_a_title():
    same(
        "490 0#$aClassics =$aKlassika : prose / Orlov Museum,$x1315-0006 ;$v12",
        "225 1#$aClassics$dKlassika$eprose$fOrlov Museum$x1315-0006$v12",
    )


def test_the_part_of_a_series_continues_its_title():
    to_marc21("225 2#$aТруды$hСер. 2$iФизика$vвып. 3", "490 0#$aТруды. Сер. 2, Физика ;$vвып. 3")


def test_an_obsolete_440_is_a_series_statement_and_is_kept():
    from_marc21("440 #0$aClassics ;$v12", "225 2#$aClassics$v12", kept=True)


def test_content_media_and_carrier_keep_their_codes_and_source():
    from_marc21("336 ##$atext$btxt$2rdacontent", "181 ##$ctxt$2rdacontent")
    from_marc21("337 ##$aunmediated$bn$2rdamedia", "182 ##$cn$2rdamedia")
    from_marc21("338 ##$3Atlas$avolume$bnc$2rdacarrier", "183 ##$8Atlas$anc$2rdacarrier")


def test_isbd_codes_of_content_and_media_become_isbd_terms():
    to_marc21("181 #0$ai#", "336 ##$atext$2isbdcontent")
    to_marc21("182 #0$ab", "337 ##$aelectronic$2isbdmedia")


@pytest.mark.parametrize(
    "end",
    [
        "навч. посіб.",
        "підруч.",
        "укр.",
        "рос.",
        "сб. науч. тр.",
        "метод. указ.",
        "тез. докл.",
        "материалы конф.",
        "для студ.",
    ],
)
def test_the_everyday_abbreviations_of_russian_and_ukrainian_titles_keep_their_stop(end):
    from_marc21(f"245 00$aAtlas :$b{end}", f"200 1#$aAtlas$e{end}")


@pytest.mark.parametrize(
    "stored", ["electronic resource", "[electronic resource]", "[electronic resource]."]
)
def test_stored_brackets_are_not_doubled(stored):
    to_marc21(f"200 1#$aTitle$b{stored}", "245 00$aTitle$h[electronic resource].")
