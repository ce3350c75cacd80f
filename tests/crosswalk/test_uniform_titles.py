"""Uniform titles."""

import pytest
from crosswalk.rows import M, R, from_marc21, same, to_marc21
from lines import convert

NAME, MARC21_NAME = "700 #1$aRoy$bL.", "100 1#$aRoy, L."


def test_the_count_of_non_filing_characters_has_its_own_place_in_each_tag():
    same("130 3#$aLe fleuve.", "500 11$a{NSB}Le {NSE}fleuve")
    same("730 3#$aLe fleuve.", "500 10$a{NSB}Le {NSE}fleuve")
    same(["240 13$aLe fleuve", MARC21_NAME], ["500 10$a{NSB}Le {NSE}fleuve", NAME])


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        ("$aWorks", "0#$aWorks"),
        ("$aWorks.$kSelections", "1#$aWorks$eSelections"),
        ("$aИзбранные произведения", "1#$aИзбранные произведения"),
        ("$aPoems", "|#$aPoems"),
    ],
)
def test_only_its_words_say_that_a_collection_is_complete(marc21, unimarc):
    same([f"243 10{marc21}", MARC21_NAME], [f"501 {unimarc}", NAME])


def test_a_collection_that_cannot_be_the_243_is_an_added_entry():
    to_marc21("501 0#$a{NSB}Les {NSE}œuvres", "730 4#$aLes œuvres.", kept=True)
    to_marc21(["501 1#$aPoems", "501 1#$aPlays", NAME], ["243 10$aPoems", "730 0#$aPlays."])


@pytest.mark.parametrize(
    ("marc21", "unimarc"),
    [
        ("$aSonaten$mFl$nNr. 3", "$aSonaten$rFl$sNr. 3"),
        ("$aSonaten$nNr. 3$rG-Dur", "$aSonaten$sNr. 3$uG-Dur"),
        ("$aLieder$nop. 4", "$aLieder$sop. 4"),
        ("$aSonatas,$mflute.$nBook 2", "$aSonatas$rflute$hBook 2"),
        ("$aFaust$n2", "$aFaust$h2"),
    ],
)
def test_the_number_of_a_musical_work_is_s_with_or_without_punctuation(marc21, unimarc):
    from_marc21(f"130 0#{marc21}", f"500 11{unimarc}")


def test_the_codes_of_an_expression_are_not_those_of_500():
    to_marc21(
        "507 0#$aEdda$cPoem$d1270$kCodex Regius$mEnglish$o1923",
        "730 0#$aEdda (Poem : 1270 : Codex Regius).$lEnglish.$f1923.",
    )


def test_so_it_is_in_an_authority_record():
    outcome = convert("231 ##$aEdda$kCodex Regius", R, M, authority=True)
    assert outcome.lines("130") == ["130 #0$aEdda (Codex Regius)"]


def test_a_title_in_the_main_entry_is_the_uniform_title():
    main = "110 1#$aEgypt.$tLaws, etc.$lEnglish.$4aut"
    from_marc21(main, ["500 10$aLaws, etc.$mEnglish", "710 01$aEgypt$4070"], kept=True)
    from_marc21("100 3#$aOrlov family.$tPapers.", ["500 10$aPapers", "720 ##$aOrlov family"])


def test_with_nothing_kept_that_title_comes_back_in_240():
    back = convert("110 1#$aEgypt.$tLaws, etc.", M, R, keep="none").back()
    assert back.lines("110", "240") == ["110 1#$aEgypt.", "240 10$aLaws, etc."]
