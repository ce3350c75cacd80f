"""Publication, extent, numbering, frequency and content types, where several fields are one."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same, to_marc21
from lines import convert

MANUSCRIPT = "LDR 00000ntm#a2200000#i#4500"


def test_the_statements_of_one_publication_are_one_210_in_rusmarc():
    marc21 = [
        "264 #4$c©2019",
        "264 #3$aBath :$bPitman",
        "264 #1$aLondon :$bFaber,$c2020.",
        "264 #2$aLeeds :$bNorth",
    ]
    rusmarc = "210 ##$aLondon$cFaber$aLeeds$cNorth$d2020, ©2019$eBath$gPitman"
    outcome = gives(marc21, rusmarc, M, R, kept=True)
    assert outcome.back().lines("26") == marc21


def test_so_are_those_of_unimarc():
    gives(["214 #0$aParis$cSeuil", "214 #4$dC 2020"], "210 ##$aParis$cSeuil$dC 2020", U, R)


def test_each_script_has_the_whole_publication():
    from_marc21(
        ["264 #1$6880-01$aMoskva,$c2020.", "264 #4$c©2019", "880 #1$6264-01/(N$aМосква,$c2020."],
        ["210 ##$6a01$7ba$aMoskva$d2020, ©2019", "210 ##$6a01$7ca$aМосква$d2020, ©2019"],
        R,
    )


def test_a_distributor_belongs_to_the_publisher_of_its_time():
    from_marc21(
        ["264 #1$aLondon :$bFaber,$c1990-", "264 31$aBath :$bPitman", "264 32$aLeeds :$bNorth"],
        ["210 ##$aLondon$cFaber$d1990-", "210 1#$aBath$cPitman$aLeeds$cNorth"],
        R,
    )


def test_publishers_that_followed_one_another_keep_a_field_each():
    gives(
        ["210 ##$cSeuil$d1965-1975", "210 ##$cPlon$d1975-1985", "210 ##$cMinuit$d1985-"],
        ["210 ##$cSeuil$d1965-1975", "210 0#$cPlon$d1975-1985", "210 1#$cMinuit$d1985-"],
        U,
        R,
    )


def test_a_date_of_printing_stands_in_for_that_of_publication():
    from_marc21("264 #3$aBath :$bPitman,$c1983.", "210 ##$d1983$eBath$gPitman", R)


@pytest.mark.parametrize("field", ["260 ##$c1820.", "264 #1$c1820.", "264 #0$c1820."])
def test_a_manuscript_is_not_published(field):
    from_marc21([field, MANUSCRIPT], "210 #1$d1820", R)


def test_only_a_manuscript_comes_back_as_unpublished():
    assert "210" not in convert(["LDR 00000nbm##2200000###450#", "210 #1$d1820"], R, M).kept
    to_marc21("210 #1$d1820", "260 ##$c1820.", kept=True)


def test_a_bracket_typed_before_the_subfield_code_goes_with_its_text():
    from_marc21("260 ##$aCairo, [$c1473]", "210 ##$aCairo$d[1473]")


def test_a_unit_keeps_its_full_stop_and_the_same_word_elsewhere_does_not():
    from_marc21("300 ##$a1 disc ;$c4 3/4 in.", "215 ##$a1 disc$d4 3/4 in.")
    from_marc21("245 00$aThe way in.", "200 1#$aThe way in")


def test_a_number_and_its_unit_are_one_extent():
    from_marc21("300 ##$a14$fboxes$g(2 m)", "215 ##$a14 boxes (2 m)", kept=True)


def test_numbering_is_one_field_and_a_remark_on_it_a_note():
    from_marc21(["362 0#$aNo. 1-9", "362 0#$aVol. 2-"], "207 #0$aNo. 1-9$aVol. 2-", kept=True)
    from_marc21(
        ["362 1#$aCeased in 2010.", "362 0#$aNo. 1-"],
        ["207 #0$aNo. 1-", "300 ##$aCeased in 2010"],
        kept=True,
    )


def test_the_latest_frequency_is_the_current_one_wherever_it_stands():
    marc21 = ["310 ##$aMonthly,$b2000-", "321 ##$aQuarterly,$b1990-1999"]
    same(marc21, ["326 ##$aMonthly$b2000-", "326 ##$aQuarterly$b1990-1999"])
    to_marc21(["326 ##$aQuarterly$b1990-1999", "326 ##$aMonthly$b2000-"], marc21)
    to_marc21(["326 ##$aMonthly", "326 ##$aQuarterly"], ["310 ##$aMonthly", "321 ##$aQuarterly"])


def test_unimarc_has_the_frequencies_from_the_latest_back():
    from_marc21(
        ["310 ##$aDaily", "321 ##$aAnnual,$b1980-1989", "321 ##$aWeekly,$b1990-1999"],
        ["326 ##$aDaily", "326 ##$aWeekly$b1990-1999", "326 ##$aAnnual$b1980-1989"],
        kept=False,
    )


def test_a_former_frequency_alone_is_kept():
    from_marc21("321 ##$aAnnual", "326 ##$aAnnual", kept=True)


def test_a_type_is_said_once_in_its_best_form():
    words = ["181 #0$ai#", "182 #0$an", "203 ##$aТекст$cнепосредственный"]
    to_marc21(words, ["336 ##$aТекст", "337 ##$aнепосредственный"])
    coded = ["336 ##$atext$btxt$2rdacontent", "337 ##$aнепосредственный"]
    to_marc21([*words, "181 ##$ctxt$2rdacontent"], coded)


def test_content_and_media_in_words_are_one_203():
    from_marc21(
        ["336 ##$aТекст (визуальный)", "337 ##$aнепосредственный"],
        "203 ##$aТекст$bвизуальный$cнепосредственный",
    )


@pytest.mark.parametrize("source", ["rdaco", "rdacontent.", "rdacontent/fre"])
def test_a_term_gets_its_code_however_the_rda_list_is_named(source):
    from_marc21(f"336 ##$atexte$2{source}", "181 ##$ctxt$2rdacontent", kept=True)


def test_a_change_of_publisher_shows_in_the_indicator_of_260():
    to_marc21(
        ["210 ##$cSeuil$d1965-1975", "210 ##$cPlon$d1975-"],
        ["260 ##$bSeuil,$c1965-1975.", "260 3#$bPlon,$c1975-"],
    )


def test_the_earliest_publisher_stands_first_in_rusmarc():
    wanted = ["210 ##$cSeuil$d[2020]", "210 1#$cPlon"]
    from_marc21(["260 3#$bPlon", "260 ##$bSeuil"], wanted, R, kept=False)


def test_an_abbreviation_after_a_hyphen_keeps_its_full_stop():
    from_marc21("260 ##$aMarburg$bTectum-Verl.", "210 ##$aMarburg$cTectum-Verl.", U)


def test_numbering_and_file_characteristics_lose_their_final_stop():
    from_marc21("362 0#$aNo. 1 (1936)-no. 9 (1940).", "207 #0$aNo. 1 (1936)-no. 9 (1940)")
    from_marc21("256 ##$aData (2 files).", "230 ##$aData (2 files)")


def test_sequences_of_numbering_share_one_subfield():
    to_marc21("207 #0$aNo. 1-9$a2nd ser., no. 1-", "362 0#$aNo. 1-9 ; 2nd ser., no. 1-", kept=True)


@pytest.mark.parametrize(
    ("coded", "date"),
    [
        ("c19789999", "$d[1978]-"),
        ("d19501990", "$d[1950-1990]"),
        ("d19501950", "$d[1950]"),
        ("u1950uuuu", "$d[1950-?]"),
        ("t20011999", "$d[2001]"),
        ("c19uu9999", ""),
        ("q19001950", ""),
        ("s0000####", ""),
    ],
)
def test_an_imprint_with_no_date_gets_the_coded_years_in_rusmarc(coded, date):
    given = ["260 ##$aParis$fSmith", f"008 240102{coded}fr############000#0#fre#d"]
    outcome = gives(given, f"210 ##$aParis{date}$gSmith", M, R)
    assert ("date-supplied" in outcome.codes("260")) is bool(date)
    assert ("mandatory-subfield" in outcome.codes("260")) is not bool(date)
    gives(given, "210 ##$aParis$gSmith", M, U)


def test_so_does_one_from_unimarc():
    gives("210 ##$aParis", "210 ##$aParis$d[2020]", U, R)


def test_a_210_that_repeats_the_214s_gives_no_second_statement():
    twins = [
        "210 ##$aParis$cSeuil$d2020$eLyon$gPerrin",
        "214 #0$aParis$cSeuil$d2020",
        "214 #3$aLyon$cPerrin",
    ]
    wanted = ["264 #1$aParis :$bSeuil,$c2020.", "264 #3$aLyon :$bPerrin."]
    assert not gives(twins, wanted, U, M, kept=True).lines("260")
    gives(twins, twins[0], U, R, kept=True)


@pytest.mark.parametrize("newer", ["214 #0$aParis$cSeuil", "214 #2$aParis$cSeuil$d2020"])
def test_a_210_that_says_more_or_something_else_stays(newer):
    gives(["210 ##$aParis$cSeuil$d2020", newer], "260 ##$aParis :$bSeuil,$c2020.", U, M)


@pytest.mark.parametrize(
    ("form", "title", "place"),
    [
        ("c", "$aAtlas$bKarten", "Münster, Westf."),
        ("n", "$aAtlas$bKarten", "Münster, Westf."),
        ("c", "$aAtlas :$bKarten.", "Münster, Westf"),
        ("i", "$aAtlas$bKarten", "Münster, Westf"),
    ],
)
def test_where_punctuation_is_omitted_a_full_stop_ends_an_abbreviation(form, title, place):
    leader = f"LDR 00000nam#a2200000#{form}#4500"
    fields = [leader, f"245 00{title}", "260 ##$aMünster, Westf.$c1990"]
    from_marc21(fields, ["200 1#$aAtlas$eKarten", f"210 ##$a{place}$d1990"])
