"""Where a title ends, and the order of what follows it."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, only_kept, same, to_marc21
from lines import convert


@pytest.mark.parametrize(
    "title",
    [
        "Maps at 1 : 50 000",
        "John 3 : 16",
        "Report for 1990 / 91",
        "2 + 2 = 5",
        "E = mc2",
        "Lantern (Eastport, Me. : 1951)",
        "Songs [Reed ; Orlov] for children",
    ],
)
def test_a_mark_in_a_ratio_a_sum_or_brackets_ends_no_title(title):
    same(f"245 00$a{title} /$cAnn Reed.", f"200 1#$a{title}$fAnn Reed")


def test_a_mark_begins_no_element_that_has_a_later_subfield():
    same("245 00$aRain / shine :$bessays.", "200 1#$aRain / shine$eessays")
    same("245 00$aEither / or /$cAnn Reed.", "200 1#$aEither / or$fAnn Reed")
    same("245 00$aTides : part one :$ba novel.", "200 1#$aTides : part one$ea novel")


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        ("245 00$aWinter : songs.", "200 1#$aWinter$esongs"),
        ("245 00$aWinter = Zima.", "200 1#$aWinter$dZima"),
        ("245 04$aThe sea / Ann Reed.", "200 1#$a{NSB}The {NSE}sea$fAnn Reed"),
        ("245 00$aEbb /$cAnn Lee. Flood / P. Orlov.", "200 1#$aEbb$fAnn Lee$cFlood$fP. Orlov"),
        ("246 3#$aWinter : songs", "517 1#$aWinter$esongs"),
    ],
)
def test_a_title_cut_inside_its_subfield_is_reported(marc21, unimarc):
    assert gives(marc21, unimarc, M, U).codes(marc21[:3]) == ["title-cut"]


def test_a_cut_in_the_later_subfields_is_no_guess():
    assert convert("245 00$aWinter :$bsongs : new /$cA. Reed ; P. Orlov.", M, U).codes("245") == []


def test_the_full_stop_of_a_title_of_address_begins_no_other_work():
    from_marc21(
        "245 00$aEbb /$cby Prof. Reed and Ḍô. Rao / ed.",
        "200 1#$aEbb$fby Prof. Reed and Ḍô. Rao / ed.",
    )


def test_rusmarc_has_the_work_of_another_author_in_423():
    from_marc21(
        "245 00$aEbb /$cAnn Reed. Flood : a tale / P. Orlov.",
        ["200 1#$aEbb$fAnn Reed", "423 #0$12001#$aFlood$ea tale$fP. Orlov"],
        R,
        kept=True,
    )


def test_the_semicolon_of_older_rules_begins_a_subtitle():
    from_marc21("245 00$aAsylums;$bessays.", "200 1#$aAsylums$eessays")


def test_of_two_marks_the_typed_one_counts():
    from_marc21("245 00$aWinter = :$bZima.", "200 1#$aWinter$dZima")


def test_only_a_title_proper_is_a_parallel_title():
    same("245 00$aAtlas :$bmaps = cartes.", "200 1#$aAtlas$emaps$e= cartes")
    same("245 00$aWinter :$bsongs = Zima : pesni.", "200 1#$aWinter$esongs$dZima$epesni")
    from_marc21("245 00$aWinter =$bZima.$pSnow = Sneg.", "200 1#$aWinter$dZima$iSnow$i= Sneg")


@pytest.mark.parametrize(
    ("unimarc", "marc21"),
    [
        ("$aМхи$eатлас$bТекст$fЛосева", "$aМхи$h[Текст] :$bатлас /$cЛосева."),
        ("$aМхи$hЧ. 2$fЛосева$bТекст", "$aМхи.$nЧ. 2$h[Текст] /$cЛосева."),
        ("$aМхи$aТравы$bТекст", "$aМхи$h[Текст] ;$bТравы."),
        ("$aМхи$fЛосева$hЧ. 2$iСевер", "$aМхи.$nЧ. 2,$pСевер /$cЛосева."),
        ("$aМхи$fЛосева$eатлас", "$aМхи :$bатлас /$cЛосева."),
        ("$aМхи$fЛосева$dMosses", "$aМхи =$bMosses /$cЛосева."),
        ("$aМхи$fЛосева$dMosses$fLoseva", "$aМхи /$cЛосева = Mosses / Loseva."),
    ],
)
def test_marc_21_has_the_medium_early_and_the_statement_of_responsibility_last(unimarc, marc21):
    to_marc21(f"200 1#{unimarc}", f"245 00{marc21}")


@pytest.mark.parametrize(
    ("unimarc", "marc21"),
    [
        ("1#$a{NSB}Der{NSE} Fluss", "04$aDer Fluss."),
        ("1#$a{NSB}L{NSE}'eau", "02$aL'eau."),
        ("1#$a[{NSB}The {NSE}river]", "05$a[The river]."),
        ("13$aLa mer", "03$aLa mer."),
        ("13$aLames", "00$aLames."),
    ],
)
def test_all_before_the_first_filing_character_is_counted(unimarc, marc21):
    to_marc21(f"200 {unimarc}", f"245 {marc21}")


def test_a_form_stands_for_the_title_of_a_collection():
    from_marc21("245 00$kPapers,$f1901-1917.", "200 1#$aPapers$j1901-1917", R, kept=True)


def test_each_variant_title_has_a_field_and_none_is_said_twice():
    to_marc21("517 1#$aEbb$aFlood", ["246 3#$aEbb", "246 3#$aFlood"])
    to_marc21("517 1#$aEbb$aEbb", "246 3#$aEbb", kept=True)


def test_a_key_title_is_compared_with_the_title_proper():
    from_marc21(["222 #0$aTides", "245 00$aTides :$ba review."], "530 0#$aTides")
    from_marc21(["222 #0$aTides review", "245 00$aTides."], "530 1#$aTides review")


def test_the_qualifier_of_a_key_title_stands_in_brackets():
    to_marc21("530 1#$aTides$bPrint", "222 #0$aTides$b(Print)")


def test_a_title_in_two_scripts_keeps_its_further_works_in_rusmarc():
    from_marc21(
        [
            "245 00$6880-01$aZima /$cOrlov. Leto / Rid.",
            "880 00$6245-01/(N$aЗима /$cОрлов. Лето / Рид.",
        ],
        ["200 1#$6a01$7ba$aZima$fOrlov. Leto / Rid", "200 1#$6a01$7ca$aЗима$fОрлов. Лето / Рид"],
        R,
        kept=False,
    )


def test_the_words_that_introduce_a_variant_title_keep_their_stop():
    from_marc21("246 13$iUmschlagt.$aWinter", "517 1#$aWinter$nUmschlagt.")


def test_a_former_title_with_no_title_is_only_kept():
    only_kept("247 00$f1950-1960", M, R)


@pytest.mark.parametrize("end", ["http://example.org/", "&lt;old&gt;"])
def test_the_last_character_of_an_address_or_an_entity_is_no_mark(end):
    same(f"246 3#$aGuide to {end}", f"517 1#$aGuide to {end}")


@pytest.mark.parametrize(
    ("language", "title", "count"),
    [
        ("eng", "The road", 4),
        ("eng", "A to Z", 0),
        ("eng", "Die hard", 0),
        ("ger", "Die Reise", 4),
        ("fre", "L'hiver", 2),
        ("fre", "La Fontaine", 0),
    ],
)
def test_an_unmarked_article_is_told_by_the_language(language, title, count):
    outcome = gives([f"200 1#$a{title}", f"101 0#$a{language}"], f"245 0{count}$a{title}.", U, M)
    assert ("article-guessed" in outcome.codes("200")) is bool(count)


def test_a_typed_equals_sign_gets_its_space():
    to_marc21("200 1#$aWinter=$dZima", "245 00$aWinter =$bZima.")


def test_a_medium_that_opens_with_its_own_brackets_gets_no_more():
    to_marc21("200 1#$aWinter$b[Text] / A. Reed", "245 00$aWinter$h[Text] / A. Reed.")


def test_a_final_stop_inside_quotation_marks_comes_off_unless_it_abbreviates():
    from_marc21('245 00$aOn "Winter."', '200 1#$aOn "Winter"')
    from_marc21('245 00$aOn "Orlov & Co."', '200 1#$aOn "Orlov & Co."')


@pytest.mark.parametrize(
    ("unimarc", "marc21"),
    [
        ("200 1#$a<A >cidade das flores", "245 02$aA cidade das flores."),
        ("200 13$a<A >cidade das flores", "245 02$aA cidade das flores."),
        ("200 1#$a<L'>eau", "245 02$aL'eau."),
        ("500 11$a<Os >Lusíadas", "130 3#$aOs Lusíadas."),
        ("225 1#$a<Os >livros", "490 0#$a{NSB}Os {NSE}livros"),
        ("200 1#$a<Emma> revisited", "245 00$a<Emma> revisited."),
        ("200 1#$a<b>Bold type", "245 00$a<b>Bold type."),
    ],
)
def test_only_an_article_in_single_brackets_does_not_file(unimarc, marc21):
    to_marc21(unimarc, marc21)
