"""Headings, references and notes of authority records."""

from functools import partial

import lines
import pytest
from crosswalk import rows
from crosswalk.rows import M, R, U

same = partial(rows.same, authority=True)
gives = partial(rows.gives, authority=True)
from_marc21 = partial(rows.from_marc21, authority=True)
to_marc21 = partial(rows.to_marc21, authority=True)
convert = partial(lines.convert, authority=True)
TOPIC = {M: "150 ##$aComets", U: "250 ##$aComets"}


def headed(marc21, unimarc):
    """A field and its counterpart, each with a heading to stand under."""
    return [marc21, TOPIC[M]], [unimarc, TOPIC[U]]


@pytest.mark.parametrize(
    ("heading", "entity"),
    [
        ("100 1#$aReed, A.", "a"),
        ("110 2#$aNauka", "b"),
        ("111 2#$aBook Fair", "b"),
        ("151 ##$aTver", "c"),
        ("100 3#$aOrlov family", "e"),
        ("130 #0$aBeowulf", "f"),
        ("100 1#$aReed, A.$tPoems", "h"),
        ("150 ##$aComets", "j"),
        ("155 ##$aDiaries", "l"),
    ],
)
def test_the_heading_gives_the_type_of_entity(heading, entity):
    leader = convert(heading, M, R).record.leader
    assert (leader[6], leader[9]) == ("x", entity)


def test_an_unknown_type_of_entity_is_kept_and_reported():
    outcome = convert(["LDR 00000nx##q2200000###450#", TOPIC[U]], U, M)
    assert outcome.codes("LDR")
    assert outcome.back().record.leader[9] == "q"


def test_a_heading_gets_no_final_mark():
    same("100 1#$aТолстой, Лев,$d1828-1910", "200 #1$aТолстой$bЛ.$gЛев$f1828-1910", R)
    same("110 1#$aFrance.$bSénat", "210 01$aFrance$bSénat")
    same(
        "100 0#$aPeter$bI,$cEmperor of Russia,$d1672-1725",
        "200 #0$aPeter$dI$cEmperor of Russia$f1672-1725",
    )


def test_subdivisions_change_their_codes_as_in_subjects():
    same(
        "151 ##$aTver (Russia)$xHistory$y20th century$vMaps",
        "215 ##$aTver (Russia)$xHistory$z20th century$jMaps",
    )


def test_a_title_has_non_sort_marks():
    same("130 #4$aThe Times", "230 ##$a{NSB}The {NSE}Times")


def test_a_name_and_title_is_embedded_in_rusmarc():
    same(
        "100 1#$aОрлов, Пётр,$d1921-1994.$tПисьма.$lEnglish",
        "240 ##$1200#1$aОрлов$bП.$gПётр$f1921-1994$1230##$aПисьма$mEnglish",
        R,
    )


def test_a_jurisdiction_embedded_as_a_place_is_the_author_of_its_work():
    to_marc21("240 ##$1215##$aРоссия$1230##$aКонституция", "110 1#$aРоссия.$tКонституция", R)


def test_a_conventional_heading_for_a_law_is_a_jurisdiction_with_a_title():
    to_marc21("243 #1$aPortugal$tLeis, decretos", "110 1#$aPortugal.$tLeis, decretos", U)


def test_a_subdivision_record_has_a_heading_in_unimarc():
    from_marc21("180 ##$xHistory", "250 ##$aHistory", kept=True)


@pytest.mark.parametrize("code", "abdgh")
def test_these_relationships_have_the_same_letter(code):
    same(*headed(f"550 ##$w{code}$aStars", f"550 ##$5{code}$aStars"))


@pytest.mark.parametrize(
    ("code", "phrase"),
    [("e", "Pseudonym"), ("f", "Real name"), ("i", "Name in religion"), ("j", "Married name")],
)
def test_a_relationship_that_marc_21_has_no_letter_for_is_a_phrase(code, phrase):
    same(*headed(f"400 1#$wr$i{phrase}:$aReed, A.", f"400 #1$5{code}$aReed$bA."))


@pytest.mark.parametrize(("phrase", "code"), [("Real identity", "f"), ("Alternate identity", "e")])
def test_the_rda_phrases_for_a_real_and_an_assumed_name_give_their_codes(phrase, code):
    (line,) = convert([TOPIC[M], f"500 1#$wr$i{phrase}:$aReed, A."], M, U).lines("500")
    assert f"$5{code}" in line


@pytest.mark.parametrize("code", "ftq")
def test_a_false_friend_or_unknown_letter_in_w_is_kept_and_reported(code):
    outcome = gives(*headed(f"500 1#$w{code}$aReed, A.", "500 #1$aReed$bA."), M, U, kept=True)
    assert "relationship-unmapped" in outcome.codes("500")


def test_an_instruction_phrase_is_not_a_name_in_religion():
    (line,) = convert([TOPIC[M], "500 1#$wi$iSee also$aReed, A."], M, U).lines("500")
    assert "$0See also" in line
    assert "$5i" not in line


@pytest.mark.parametrize("code", "rtu")
def test_an_unknown_letter_in_5_is_kept_and_reported(code):
    marc21, unimarc = headed("500 1#$aReed, A.", f"500 #1$5{code}$aReed$bA.")
    assert "relationship-unmapped" in gives(unimarc, marc21, U, M, kept=True).codes("500")


def test_a_suppressed_reference_stays_suppressed():
    same(*headed("450 ##$wnnna$aKomets", "450 ##$5x0$aKomets"))
    same(*headed("550 ##$wanna$aStars", "550 ##$5a0$aStars"))


def test_an_earlier_form_of_a_heading_is_kept():
    from_marc21(*headed("450 ##$wnne$aKomets", "450 ##$aKomets"), kept=True)


def test_the_creator_of_a_work_keeps_the_relator_and_the_code():
    fields = ["500 #1$3FRBNF1389$5xxxxa$aDebussy$bC.$4230", "230 ##$aPelléas"]
    outcome = convert(fields, R, M)
    (line,) = outcome.lines("500")
    assert line.endswith("$aDebussy, C.$4cmp$0(FrPBN)FRBNF1389")
    assert "$5" not in line
    assert outcome.back().lines("500") == fields[:1]


def test_an_institution_is_never_a_relationship():
    outcome = gives(*headed("450 ##$aKomets$5DLC", "450 ##$aKomets"), M, R, kept=True)
    assert "institution-unmapped" in outcome.codes("450")


def test_id_relationship_and_phrase_lead_in_that_order():
    same(
        *headed(
            "510 2#$wa$iBefore 1968:$aOld Council$0(FrPBN)FRBNF26",
            "510 02$3FRBNF26$5a$0Before 1968:$aOld Council",
        )
    )


def test_languages_in_8_are_kept_and_are_neither_materials_nor_a_link():
    marc21, unimarc = headed("450 ##$aKometen", "450 ##$8freger$aKometen")
    to_marc21(unimarc, marc21, kept=True)


def test_a_linking_entry_names_its_thesaurus():
    same(*headed("750 #2$aMeteors", "750 ##$aMeteors$2mesh"))
    same(*headed("750 #7$aComètes$2ram", "750 ##$aComètes$2rameau"))


@pytest.mark.parametrize(("latin", "cyrillic"), [("ba", "ca"), ("ba0yba0a", "ba0yca0y")])
def test_7_is_read_in_both_lengths(latin, cyrillic):
    fields = [f"200 #1$6a00$7{cyrillic}$aОрлов$bП.", f"200 #1$6a00$7{latin}$aOrlov$bP."]
    wanted = ["100 1#$6880-01$aOrlov, P.", "880 1#$6100-01/(N$aОрлов, П."]
    to_marc21(fields, wanted, primary_script="Latn")


def test_an_880_is_a_repeated_heading_and_never_a_790():
    fields = ["100 1#$6880-01$aOrlov, P.", "880 1#$6100-01/(N$aОрлов, П."]
    outcome = convert(fields, M, R)
    assert [line[:3] for line in outcome.lines("2", "7")] == ["200", "200"]
    assert outcome.back().lines("100", "880") == fields


def test_a_second_heading_with_no_link_is_a_linking_entry():
    to_marc21(
        ["200 #1$aOrlov$bP.", "200 #1$aOrloff$bP."], ["100 1#$aOrlov, P.", "700 14$aOrloff, P."]
    )


def test_an_isni_has_a_field_of_its_own():
    same(*headed("024 7#$a0000000121174572$2isni", "010 ##$a0000000121174572"))


def test_a_public_note_on_a_topic_concerns_its_use_as_a_subject():
    (line,) = convert([TOPIC[M], "680 ##$iWorks on comets."], M, U).lines("3")
    assert line[4] == "1"


def test_a_field_with_no_counterpart_is_kept_in_886_in_marc_21_too():
    outcome = convert([TOPIC[U], "102 ##$aFR"], U, M)
    assert "886 2#$2unimarc$a102$b  $aFR" in outcome.lines("886")
    assert outcome.back().lines("102") == ["102 ##$aFR"]


def test_an_edit_wins_over_the_kept_original():
    outcome = convert([TOPIC[M], "450 ##$wnne$aKomets"], M, U)
    back = outcome.edited(remove="450 ##$aKomets", add="450 ##$aKometes").back()
    assert back.lines("450") == ["450 ##$aKometes"]
    assert "original-stale" in back.codes()


def test_a_relationship_passes_between_rusmarc_and_unimarc_as_it_is():
    gives(
        ["500 #1$37$5xxxxa$8rus$aОрлов$bП.$gПётр", "230 ##$aЗима"],
        "500 #1$37$5xxxxa$8rus$aОрлов$bПётр",
        R,
        U,
        kept=False,
    )


def test_the_7_of_an_unlinked_heading_is_kept_since_the_way_back_would_not_write_it():
    general = "100 ##$a20240102afrey50######ba0"
    to_marc21(["200 #1$7ba0yba0y$aReed$bA.", general], "100 1#$aReed, A.", U, kept=True)
