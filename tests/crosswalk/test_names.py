"""Persons, families, bodies and meetings, with their relators."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert


def test_rusmarc_has_initials_and_unimarc_has_forenames():
    same(
        "100 1#$aТолстой, Лев Николаевич,$d1828-1910.",
        "700 #1$aТолстой$bЛ. Н.$gЛев Николаевич$f1828-1910",
        R,
    )
    same(
        "100 1#$aТолстой, Лев Николаевич,$d1828-1910.",
        "700 #1$aТолстой$bЛев Николаевич$f1828-1910",
        U,
    )


def test_initials_alone_keep_their_full_stop():
    same("100 1#$aОрлов, П. А.", "700 #1$aОрлов$bП. А.")


def test_a_hyphenated_forename_has_hyphenated_initials():
    same("100 1#$aSartre, Jean-Paul.", "700 #1$aSartre$bJ.-P.$gJean-Paul", R)


def test_a_script_without_capitals_gets_no_initials():
    same("100 1#$aنجار، سلمى.", "700 #1$aنجار$bسلمى")


def test_a_comma_typed_in_two_scripts_comes_off_whole():
    from_marc21("100 1#$aنجار، سلمى،,$d1921-1994.", "700 #1$aنجار$bسلمى$f1921-1994")


def test_a_fuller_form_that_the_initials_do_not_match_goes_to_q():
    to_marc21("700 #1$aОрлов$bП.$gИван Петрович", "100 1#$aОрлов, П.$q(Иван Петрович)", R)


def test_a_fuller_form_has_no_brackets_in_unimarc():
    same(
        "100 1#$aEliot, T. S.$q(Thomas Stearns),$d1888-1965.",
        "700 #1$aEliot$bT. S.$gThomas Stearns$f1888-1965",
        U,
    )


def test_a_heading_with_a_fuller_form_comes_back_from_rusmarc_as_it_was():
    heading = "100 1#$aEliot, T. S.$q(Thomas Stearns),$d1888-1965."
    assert convert(heading, M, R).back().lines("100") == [heading]


@pytest.mark.parametrize(
    ("name", "rusmarc"),
    [
        ("Reed, Tom, Jr.", "$aReed$bT.$gTom$cJr."),
        ("Reed, Tom Sr.", "$aReed$bT.$gTom$cSr."),
        ("Reed, T. A., III.", "$aReed$bT. A.$cIII"),
        ("Reed, Jr., Tom.", "$aReed$bT.$gTom$cJr."),
        ("Reed, Walter, Sir, 1771-1832.", "$aReed$bW.$gWalter$cSir$f1771-1832"),
        ("Орлов, Иван (младший)", "$aОрлов$bИ.$gИван$c(младший)"),
        ("Reed, T. S. (Tom Sam)", "$aReed$bT. S.$gTom Sam"),
    ],
)
def test_what_is_typed_after_the_forenames_gives_no_initials(name, rusmarc):
    from_marc21(f"100 1#$a{name}", f"700 #1{rusmarc}", R, kept=True)


@pytest.mark.parametrize(
    ("forenames", "rusmarc"),
    [
        ("Jan.", "$bJ.$gJan"),
        ("Ed.", "$bE.$gEd"),
        ("Al.", "$bA.$gAl"),
        ("A. Kh.", "$bA. Kh."),
        ("Anna Mar.", "$bA. M.$gAnna Mar"),
        ("Джон.", "$bДж.$gДжон"),
        ("Дж.", "$bДж."),
        ("Yu. A.", "$bYu. A."),
        ("Вл. А.", "$bВл. А."),
        ("I.K", "$bI.K"),
        ("I K", "$bI K"),
        ("J.-P", "$bJ.-P"),
        ("Ingrid <<von>>", "$bI. {NSB}von{NSE}$gIngrid {NSB}von{NSE}"),
    ],
)
def test_only_forenames_in_full_go_to_g_and_only_a_short_form_keeps_its_stop(forenames, rusmarc):
    from_marc21(f"100 1#$aHolm, {forenames}", f"700 #1$aHolm{rusmarc}", R, kept=False)


def test_a_name_of_uncoded_form_is_a_surname_only_if_it_is_inverted():
    from_marc21("100 ##$aHomer.", "700 #0$aHomer")


def test_rusmarc_has_only_initials_before_a_fuller_form():
    heading = "100 1#$aReed, Will P.$q(Will Pierce)"
    from_marc21(heading, "700 #1$aReed$bW. P.$gWill Pierce", R, kept=True)
    from_marc21("100 1#$aReed, Tom$q(Thomas)", "700 #1$aReed$bTom$gThomas", R, kept=False)


def test_the_comma_that_italian_records_store_is_no_part_of_the_initials():
    gives("700 #1$aNeri$b, Anna", "700 #1$aNeri$bA.$gAnna", U, R)


@pytest.mark.parametrize(
    ("unimarc", "marc21"),
    [
        ("700 #0$aИван$f1530-1584$cцарь$dIV", "100 0#$aИван$bIV,$cцарь,$d1530-1584."),
        ("600 #0$aИван$xв кино$dIV", "600 04$aИван$bIV$xв кино."),
        ("700 #1$aRoy$bL.$f1939-....$cpeintre", "100 1#$aRoy, L.,$cpeintre,$d1939-"),
        ("700 #1$aRoy$bL.$f1900-1950$c(Spirit)", "100 1#$aRoy, L.,$d1900-1950$c(Spirit)"),
        ("700 #1$aRoy$bL.$f(1872-1940 ;$ccomte de)", "100 1#$aRoy, L.,$ccomte de,$d1872-1940."),
        ("710 12$aFair$eLviv$f1999$d3$cBooks", "111 2#$aFair (Books)$n(3 :$d1999 :$cLviv)"),
        ("710 02$aParty$cUK$bCongress$f1966$d5", "110 2#$aParty (UK).$bCongress$n(5 :$d1966)"),
        ("716 ##$aStar$f1969$cUK", "710 2#$aStar (UK)$d(1969)"),
        ("710 02$aMuseo$c <Firenze>", "110 2#$aMuseo (Firenze)"),
    ],
)
def test_marc21_has_the_elements_of_a_name_in_the_order_in_which_they_are_shown(unimarc, marc21):
    to_marc21(unimarc, marc21)


def test_the_type_dates_and_place_of_a_family_share_one_pair_of_brackets():
    same("100 3#$aOrlov (Family :$d1700-1917 :$cTver)", "720 ##$aOrlov$cFamily$f1700-1917$dTver")
    same("100 3#$aOrlov (Family :$d1700-1917)", "720 ##$aOrlov$cFamily$f1700-1917")
    same("600 34$aOrlov (Family)", "602 ##$aOrlov$cFamily", R)
    same("600 34$aOrlov (Family)", "602 ##$aOrlov (Family)", U)


def test_a_name_in_direct_order_is_not_split():
    same("100 0#$aJohn, of Salisbury.", "700 #0$aJohn, of Salisbury")


def test_a_ruler_has_a_numeral_and_a_title():
    same("100 0#$aПетр$bI,$cимператор,$d1672-1725.", "700 #0$aПетр$dI$cимператор$f1672-1725")


def test_an_open_date_takes_no_full_stop():
    same("100 1#$aReed, A.,$d1950-", "700 #1$aReed$bA.$f1950-")


def test_an_affiliation_is_carried():
    from_marc21(
        "100 1#$aReed, A.$uKyiv University.", "700 #1$aReed$bA.$pKyiv University", kept=False
    )


def test_a_name_with_no_punctuation_converts_as_well():
    from_marc21("100 1#$aОрлов, Пётр$d1921-1994", "700 #1$aОрлов$bП.$gПётр$f1921-1994", R)


def test_a_family_is_720_and_its_added_entries_721_and_722():
    same("100 3#$aOrlov family,$d1700-1917.", "720 ##$aOrlov family$f1700-1917")
    same("700 3#$aOrlov family.$4fmo", "722 ##$aOrlov family$4390")


def test_an_author_is_701_and_any_other_or_unknown_role_is_702():
    same("700 1#$aReed, A.", "702 #1$aReed$bA.")
    same("700 1#$aReed, A.$4aut", "701 #1$aReed$bA.$4070")
    same("700 1#$aReed, A.$4edt$4trl", "702 #1$aReed$bA.$4340$4730")
    same("710 2#$aNauka.$4pbl", "712 02$aNauka$4650")


def test_a_name_of_one_copy_is_702():
    same("700 1#$aReed, A.$5NLR", "702 #1$aReed$bA.$5NLR")


def test_a_former_owner_in_703_is_an_added_entry():
    to_marc21("703 #1$aОрлов$bП.$4390$5NLR", "700 1#$aОрлов, П.$4fmo$5NLR")


@pytest.mark.parametrize(
    ("code", "number"),
    [
        pair.split("=")
        for pair in [
            "act=005",
            "aui=080",
            "aud=090",
            "com=220",
            "dte=280",
            "ill=440",
            "pht=600",
            "ths=727",
            "wam=770",
            "anm=018",
            "prd=633",
            "col=206",
            "isb=475",
            "att=062",
        ]
    ],
)
def test_a_relator_code_is_a_number(code, number):
    gives(f"100 1#$aReed, A.$4{code}", f"700 #1$aReed$bA.$4{number}", M, U, kept=False)
    gives(f"700 #1$aReed$bA.$4{number}", f"100 1#$aReed, A.$4{code}", U, M, kept=False)


def test_a_relator_term_is_read_in_three_languages():
    from_marc21("700 1#$aReed, A.,$eeditor,$eillustrator.", "702 #1$aReed$bA.$4340$4440")
    from_marc21("700 1#$aОрлов, П.$eпер.", "702 #1$aОрлов$bП.$4730")
    from_marc21("700 1#$aОрлов, П.,$eупорядник.", "702 #1$aОрлов$bП.$4220")


def test_a_term_and_its_code_give_one_relator():
    from_marc21("700 1#$aReed, A.,$etranslator.$4trl", "702 #1$aReed$bA.$4730")


def test_free_text_in_a_russian_4_is_read_as_a_term():
    to_marc21("701 #1$aОрлов$bП.$4авт.", "700 1#$aОрлов, П.$4aut", R)


def test_several_known_terms_in_one_4_give_a_code_each():
    to_marc21("702 #1$aОрлов$bП.$4ред., сост.", "700 1#$aОрлов, П.$4edt$4com", kept=True)


@pytest.mark.parametrize(
    ("unimarc", "marc21"),
    [
        ("702 #1$aLacu$bI.$4ed. îngrij.", "700 1#$aLacu, I.,$eed. îngrij."),
        ("712 02$aMuseu$cPorto$4promotor$4650", "710 2#$aMuseu (Porto),$epromotor.$4pbl"),
        ("712 12$aFeira$4anfitriã", "711 2#$aFeira,$janfitriã."),
        ("730 1#$aIon Lacu$4consilier", "720 1#$aIon Lacu,$econsilier."),
    ],
)
def test_a_role_in_other_words_becomes_a_relator_term(unimarc, marc21):
    to_marc21(unimarc, marc21, kept=True)


def test_a_code_from_another_list_is_no_relator_term():
    to_marc21("702 #1$aLacu$bI.$4545$4kpf$4958", "700 1#$aLacu, I.$4mus", kept=True)


@pytest.mark.parametrize(
    ("relator", "number"),
    [("$4wfw", "080"), ("$4waw", "075"), ("$esound engineer.", "670"), ("$earchitect.", "570")],
)
def test_a_relator_with_no_pair_takes_the_nearest_number_or_other(relator, number):
    from_marc21(f"700 1#$aReed, A.{relator}", f"702 #1$aReed$bA.$4{number}", kept=True)


def test_other_is_not_added_to_a_number_that_says_more():
    from_marc21("700 1#$aReed, A.,$earchitect,$eeditor.", "702 #1$aReed$bA.$4340", kept=True)


def test_the_qualifier_of_an_rda_term_does_not_hide_it():
    from_marc21("700 1#$aReed, A.,$echoreographer (expression)", "702 #1$aReed$bA.$4200")


def test_an_unknown_relator_is_kept_and_reported():
    outcome = gives("700 1#$aReed, A.,$ebeekeeper.", "702 #1$aReed$bA.", M, R, kept=True)
    assert "relator-unmapped" in outcome.codes("700")


def test_the_source_of_a_heading_is_not_the_scheme_of_a_relator():
    from_marc21("700 1#$aReed, A.$2naf$4edt", "702 #1$aReed$bA.$4340", kept=True)


def test_a_body_has_units_and_a_qualifier():
    same("110 1#$aFrance.$bSénat.$bBibliothèque.", "710 01$aFrance$bSénat$bBibliothèque")
    same("110 2#$aOrlov Museum (Tver, Russia)", "710 02$aOrlov Museum$cTver, Russia")
    same(
        "110 2#$aParty of Labour.$bCongress$n(5th :$d1966 :$cTirana)",
        "710 02$aParty of Labour$bCongress$d5th$f1966$eTirana",
    )


def test_an_abbreviation_at_the_end_of_a_body_keeps_its_full_stop():
    same("110 2#$aReed & Co.", "710 02$aReed & Co.")


def test_the_inverted_part_of_a_body_is_folded_into_its_name():
    (line,) = convert("710 00$aReed$gA. B.$hand Sons", U, M).lines("110")
    assert line.startswith("110 0#$aReed")
    assert line.count("$") == 1
    assert "A. B." in line
    assert "and Sons" in line


def test_in_a_meeting_e_is_a_unit_and_j_the_relator():
    from_marc21(
        "711 2#$aBook Fair$d(1999 :$cLviv).$eJury,$jeditor.",
        "712 12$aBook Fair$f1999$eLviv$bJury$4340",
    )


def test_an_uncontrolled_name_is_730():
    same("720 1#$aAnn Reed.", "730 1#$aAnn Reed")


def test_a_trademark_is_a_body_and_is_kept_as_well():
    to_marc21("716 ##$aМелодия", "710 2#$aМелодия.", kept=True)


def test_a_variant_name_in_the_same_script_is_a_tied_added_entry():
    to_marc21(
        ["790 #1$6z01700$aПешков$bА.", "700 #1$6z01790$aГорький$bМ."],
        [r"100 1#$81\u$aГорький, М.", r"700 1#$81\u$aПешков, А."],
        R,
        kept=True,
    )


def test_a_name_with_a_title_is_a_link():
    from_marc21("700 12$aReed, Ann.$tPoems.", "464 #0$aReed, Ann$tPoems", U, kept=True)
    from_marc21(
        "700 1#$aReed, Ann.$tPoems.", "488 #0$150010$aPoems$1700#1$aReed$bA.$gAnn", R, kept=True
    )


def test_a_name_with_forenames_and_the_indicator_of_direct_order_comes_back_in_its_parts():
    field = "700 #0$aДе Костер$bШ.$gШарль"
    assert convert(field, R, M).lines("100") == ["100 1#$aДе Костер, Шарль."]
    assert convert(field, R, M).back().lines("700") == [field]


def test_each_syllable_of_a_hyphenated_forename_has_its_initial():
    same("100 1#$aYi, Min-su.", "700 #1$aYi$bM.-s.$gMin-su", R)


def test_a_role_typed_after_the_forenames_is_a_relator():
    from_marc21("100 1#$aReed, T., ed.", "700 #1$aReed$bT.$4340", kept=True)
    from_marc21("700 1#$aReed, T., joint author.", "701 #1$aReed$bT.$4070", kept=True)
    from_marc21("700 1#$aReed, T., Jr., tr.$4ill", "702 #1$aReed$bT.$cJr.$4730$4440", kept=True)


def test_the_rest_of_a_name_that_is_not_inverted_is_a_subordinate_unit():
    to_marc21("712 02$aУниверситет$hТипография", "710 2#$aУниверситет.$bТипография.", kept=True)
