"""Identifiers, classification and location."""

import random

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, only_kept, same, to_marc21
from lines import convert
from stdnum import ean, isbn


def test_001_and_005_are_the_same_in_every_format():
    same(["001 b17", "005 20240102101112.0"], ["001 b17", "005 20240102101112.0"])


def test_003_is_an_agency_on_one_side_and_an_address_on_the_other():
    assert convert("003 DLC", M, U).lines("003") == []
    only_kept("003 DLC", M, U)
    only_kept("003 DLC", U, M)


def test_an_lc_control_number_is_a_national_number_of_the_us():
    from_marc21("010 ##$a##2001012345", "020 ##$aUS$b2001012345")


def test_an_lc_control_number_comes_back_as_010():
    assert convert("010 ##$a##2001012345", M, R).back().lines("010") == ["010 ##$a  2001012345"]


def test_a_national_bibliography_names_its_country():
    same("015 ##$aGBA123456$2bnb", "020 ##$aGB$bGBA123456")
    to_marc21("020 ##$aIT$b2014-2498    $z2014-24", "015 ##$a2014-2498$z2014-24$2bni")


def test_a_legal_deposit_number_is_in_b():
    from_marc21("017 ##$aPA 1-060$bU.S. Copyright Office", "021 ##$aUS$bPA 1-060", kept=False)


def test_an_isbn_loses_its_hyphens_in_marc_21():
    to_marc21("010 ##$a5-02-013850-9$z5-02-013850-X", "020 ##$a5020138509$z502013850X")


def test_an_isbn_loses_the_brackets_and_the_colon_of_its_qualifier():
    from_marc21(
        "020 ##$a9780306406157$q(pbk.) :$c£9.99",
        "010 ##$a978-0-306-40615-7$bpbk.$d£9.99",
        kept=False,
    )


def test_a_qualifier_typed_after_an_isbn_is_told_from_it():
    from_marc21("020 ##$a0306406152 (pbk.)", "010 ##$a0-306-40615-2$bpbk.")


def test_a_price_needs_no_isbn():
    same("020 ##$c120 р.", "010 ##$d120 р.")


def test_a_print_run_is_a_note_and_not_a_local_subfield():
    marc21 = ["020 ##$a5020138509", "500 ##$a1000 экз."]
    to_marc21("010 ##$a5-02-013850-9$91000 экз.", marc21, R, kept=True)
    to_marc21("010 ##$91000", "500 ##$a1000 экз.", R, kept=True)


def test_wrong_and_cancelled_issns_change_places():
    same("022 ##$a1315-0006$y1315-0007$z0000-0019", "011 ##$a1315-0006$z1315-0007$y0000-0019")


def test_the_first_indicator_of_024_chooses_the_field():
    same("024 0#$aRUA012400001", "016 ##$aRU-A01-24-00001")
    same("024 2#$a9790260000438", "013 ##$a979-0-2600-0043-8")
    same("024 3#$a4600000000015", "073 #0$a4600000000015")
    same("024 1#$a036000291452", "072 #0$a036000291452", U)
    same(
        "024 7#$a10.1000/182 :$c10 €$z10.1000/18$2doi",
        "017 70$a10.1000/182$d10 €$z10.1000/18$2doi",
        U,
    )


def test_a_number_that_rusmarc_has_no_field_for_is_017_with_its_kind():
    from_marc21("024 1#$a036000291452", "017 70$a036000291452$2upc", R, kept=True)
    from_marc21("030 ##$aJACSAT", "017 70$aJACSAT$2coden", R, kept=True)


def test_a_source_of_acquisition_changes_places_with_the_stock_number():
    same("037 ##$aPB-36$bNTIS$fmicrofiche$c9.50", "345 ##$aNTIS$bPB-36$cmicrofiche$d9.50")


def test_each_area_code_has_a_field_of_its_own():
    from_marc21("043 ##$ae-ru---$ae-un---", ["660 ##$ae-ru---", "660 ##$ae-un---"])


def test_a_class_number_keeps_its_full_stops_and_its_edition():
    same("050 #4$aPG3366$b.V6 1982", "680 ##$aPG3366$b.V6 1982")
    same('080 ##$a821.161.1(092)"19"$24', '675 ##$a821.161.1(092)"19"$v4')
    same("082 0#$a891.73/3$223", "676 ##$a891.73/3$v23")
    same("084 ##$a14.35.07$2rugasnti", "686 ##$a14.35.07$2rugasnti")


def test_several_class_numbers_share_their_scheme():
    same("084 ##$a17.80$a18.53$2bcl", "686 ##$a17.80$a18.53$2bcl")


def test_the_edition_of_another_classification_is_kept():
    to_marc21("686 ##$aЧ515.8$vLBC/M$2rubbk", "084 ##$aЧ515.8$2rubbk", kept=True)


def test_a_location_keeps_its_parts():
    same(
        "852 ##$aNLR$bMain$eSadovaya 18$kRef$j97-4$mFolio$p0012$t2$xworn$zAsk staff",
        "852 ##$aNLR$bMain$cSadovaya 18$gRef$j97-4$lFolio$m0012$t2$xworn$yAsk staff",
    )


def test_a_call_number_in_two_parts_is_one_shelfmark():
    from_marc21("852 ##$aDLC$hPG3366$i.V6 1982", "852 ##$aDLC$jPG3366 .V6 1982")


def test_a_russian_899_is_a_location_and_comes_back_as_899():
    outcome = gives("899 ##$aNLR$bРФ$j97-4/119", "852 ##$aNLR$bРФ$j97-4/119", R, M)
    assert outcome.back().lines("852", "899") == ["899 ##$aNLR$bРФ$j97-4/119"]


def test_link_text_and_access_method_change_places():
    same(
        "856 7#$uhttps://example.org/a.$yFull text$qtext/html$zFree.$2https",
        "856 7#$uhttps://example.org/a.$2Full text$qtext/html$zFree.$yhttps",
    )


def test_the_materials_of_a_link_are_carried_in_rusmarc():
    from_marc21(
        "856 42$3Cover$uhttps://example.org/c", "856 4#$8Cover$uhttps://example.org/c", R, kept=True
    )


def test_the_number_of_a_standard_keeps_its_kind():
    to_marc21("029 10$cГОСТ Р$b50791-95", "088 ##$aГОСТ Р 50791-95", R)


def test_a_usmarc_field_that_another_system_put_in_886_survives_the_round_trip():
    field = "886 2#$2usmarc$a082$b04$a821/.914$219"
    assert convert(field, R, M, keep="exact").returns_exactly()


@pytest.mark.parametrize(
    ("typed", "subfields"),
    [
        ("0306406152(pbk.)", "0-306-40615-2$bpbk."),
        ("0306406152 (v. 1) (pbk.)", "0-306-40615-2$bv. 1$bpbk."),
        ("9780306406157 hardback :", "978-0-306-40615-7$bhardback"),
        ("ISBN 978 0 306 40615 7.", "978-0-306-40615-7"),
        ("080442957x", "0-8044-2957-X"),
        ("080442957Х", "0-8044-2957-X"),
        ("9791090636071", "979-10-90636-07-1"),
    ],
)
def test_an_isbn_stands_alone_and_has_its_hyphens(typed, subfields):
    from_marc21(f"020 ##$a{typed}", f"010 ##$a{subfields}")
    gives(f"010 ##$a{typed.rstrip(' :')}", f"010 ##$a{subfields}", U, R)


def test_a_qualifier_typed_after_a_hyphenated_isbn_gets_its_subfield():
    to_marc21("010 ##$a0-8044-2957-х (rel.)", "020 ##$a080442957X$q(rel.)")


@pytest.mark.parametrize("number", ["0306406153", "03064061"])
def test_an_invalid_isbn_stays_as_it_is_with_a_finding(number):
    outcome = gives(f"020 ##$a{number}", f"010 ##$a{number}", M, R)
    assert outcome.codes("020") == ["invalid-number"]


def test_each_isbn_of_one_field_gets_a_field():
    to_marc21(
        "010 ##$a0-306-40615-2$bv. 1$a0-8044-2957-X$bv. 2",
        ["020 ##$a0306406152$q(v. 1)", "020 ##$a080442957X$q(v. 2)"],
    )


def test_an_issn_has_its_hyphen_and_a_latin_x():
    to_marc21("011 ##$a0298511х", "022 ##$a0298-511X")


def test_the_linking_issn_is_023_and_no_longer_in_022():
    same(["022 ##$a1315-0006", "023 0#$a0000-0019"], "011 ##$a1315-0006$f0000-0019")
    from_marc21("022 ##$a1315-0006$l0000-0019", "011 ##$a1315-0006$f0000-0019", kept=True)
    only_kept("023 1#$a0000-0019", M, R)


def test_only_a_sici_is_called_one():
    same("024 4#$a0000-0019(2020)4<11>", "014 ##$a0000-0019(2020)4<11>$2sici")
    to_marc21("014 ##$aOZ-4-12$2oz", "024 7#$aOZ-4-12$2oz", kept=True)
    to_marc21("014 ##$aOZ-4-12", "024 8#$aOZ-4-12", kept=True)


def test_a_number_that_needs_a_country_gets_it_from_the_source():
    from_marc21("015 ##$aGB99-00001", "020 ##$aGB$bGB99-00001", kept=True)
    same("015 ##$a00-13645$2kl", "020 ##$aRU$b00-13645")
    same("086 1#$aCS 13-211", "022 ##$aCA$bCS 13-211")
    from_marc21("086 ##$aА 17", "022 ##$aRU$bА 17", kept=True)
    from_marc21("017 ##$a5393$bRuMoRGB", "021 ##$aRU$b5393", kept=True)


@pytest.mark.parametrize("field", ["015 ##$aQ99-00001", "017 ##$a07-31910$bUnheard-of Office"])
def test_a_number_whose_country_is_unknown_is_only_kept(field):
    only_kept(field, M, R)


def test_the_number_of_another_government_is_not_of_the_american_scheme():
    to_marc21("022 ##$aRU$b1063", "086 ##$a1063$2z", kept=True)


def test_an_lc_control_number_is_padded_before_its_revision():
    to_marc21("020 ##$aUS$b30014365 //r85", "010 ##$a###30014365#//r85")


def test_a_second_lc_control_number_is_only_kept():
    to_marc21(["020 ##$aUS$b2001012345", "020 ##$aUS$b2001012346"], "010 ##$a##2001012345")


def test_a_national_agency_is_named_before_its_number():
    from_marc21("016 ##$a730032015$z730032016", "035 ##$a(CaOONL)730032015$z(CaOONL)730032016")
    from_marc21(["016 7#$a0128$2DE-101", "035 ##$a(DE-101)0128"], "035 ##$a(DE-101)0128", kept=True)


def test_the_numbers_of_merged_oclc_records_join_the_one_that_replaced_them():
    from_marc21(
        ["019 ##$a11$a12", "035 ##$a(DLC)7", "035 ##$a(OCoLC)13$z(OCoLC)11"],
        ["035 ##$a(DLC)7", "035 ##$a(OCoLC)13$z(OCoLC)11$z(OCoLC)12"],
        kept=True,
    )
    only_kept("019 ##$aRecord checked$bl", M, R)


def test_a_patent_has_its_country_in_each_format_s_code():
    from_marc21("013 ##$a2123456$bgw", "029 00$aDE$b2123456", R, kept=True)
    to_marc21("039 0#$aФранция$b7833354", "013 ##$a7833354", R, kept=True)


def test_a_range_of_standards_is_not_one_number():
    to_marc21("029 12$cОСТ$b85-84$b87-84", "088 ##$aОСТ 85-84 - 87-84", R, kept=True)


def test_decimal_degrees_become_degrees_minutes_and_seconds():
    from_marc21("034 1#$aa$d-043.5125$fN041.25", "123 1#$aa$dw0433045$fn0411500", kept=True)


def test_a_projected_date_gets_its_century():
    from_marc21("263 ##$a9502", "211 ##$a199502##", kept=True)
    only_kept("263 ##$a1111", M, R)


def test_codes_of_time_share_the_one_045():
    to_marc21(["122 2#$ad1941$ad1945", "661 ##$ax4x4"], "045 2#$bd1941$bd1945$ax4x4", kept=True)


@pytest.mark.parametrize("number", ["84(2Рос=Рус)6", "63.3", "821.161.1", "347.96(470)", "R"])
def test_a_number_that_is_not_dewey_is_of_another_scheme(number):
    outcome = gives(f"676 ##$a{number}", f"084 ##$a{number}$2z", R, M, kept=True)
    assert outcome.codes("676") == ["not-of-the-scheme"]


@pytest.mark.parametrize("number", ["813/.54", "A823/.2", "j574.5", "920", "016.3 s", "[398.2]"])
def test_the_options_of_dewey_are_dewey(number):
    same(f"082 0#$a{number}", f"676 ##$a{number}")


def test_a_shelfmark_or_a_letter_among_class_numbers_is_not_one():
    only_kept("050 00$aMLCS 2002/02660", M, R)
    only_kept("050 00$aIN PROCESS", M, R)
    from_marc21("082 0#$a813.54$aB$223", "676 ##$a813.54$v23", kept=True)


def test_the_auxiliaries_of_a_udc_number_follow_it_directly():
    from_marc21("080 ##$a94$x(474)$x(075)", "675 ##$a94(474)(075)", kept=True)


def test_a_shelving_scheme_is_an_indicator_in_marc_21():
    from_marc21("852 1#$aDLC$j813.54$nxxu", "852 0#$aDLC$j813.54$pUS$2ddc")
    to_marc21("852 0#$aDLC$j813.54$pUS$2ddc", "852 1#$aDLC$j813.54$nxxu", kept=False)
    to_marc21("852 0#$aNLR$jЧ515", "852 8#$aNLR$jЧ515", kept=True)


def test_a_version_of_the_resource_is_not_a_thumbnail():
    from_marc21("856 41$uhttps://example.org/a", "856 4#$uhttps://example.org/a", kept=True)
    from_marc21("856 42$uhttps://example.org/a", "856 4#$uhttps://example.org/a", kept=True)


def test_a_link_to_the_contents_says_so_and_keeps_its_label():
    marc21 = "856 41$3Table of contents only$uhttps://example.org/a"
    from_marc21(marc21, "856 42$8Table of contents only$uhttps://example.org/a", R, kept=True)
    from_marc21(marc21, "856 42$uhttps://example.org/a$zTable of contents only", U, kept=True)


@pytest.mark.parametrize(
    ("given", "first", "second"),
    [
        ("$uA$uB$zStaff", "$uA$zStaff", "$uB$zStaff"),
        ("$zStaff$uA$uB", "$zStaff$uA", "$zStaff$uB"),
        ("$uA$zOne$uB$zTwo", "$uA$zOne", "$uB$zTwo"),
        ("$zOne$uA$zTwo$uB", "$zOne$uA", "$zTwo$uB"),
    ],
)
def test_each_address_takes_the_notes_that_are_about_it(given, first, second):
    from_marc21(f"856 4#{given}", [f"856 4#{first}", f"856 4#{second}"])


def test_a_class_number_that_two_agencies_gave_is_said_once():
    marc21 = ["084 ##$a670$qDE-101$2sdnb", "084 ##$a670$qDE-600$2sdnb"]
    from_marc21(marc21, "686 ##$a670$2sdnb", kept=True)


def test_a_report_number_stands_before_a_local_subfield():
    from_marc21("088 ##$9NASA$a00021382", "029 00$b00021382$9NASA", R, kept=False)


@pytest.mark.parametrize(
    ("typed", "padded"),
    [("946269", "   94006269"), ("sn85-2", "sn 85000002"), ("2001-45", "  2001000045")],
)
def test_a_short_lc_control_number_is_filled_with_zeros(typed, padded):
    outcome = convert(f"020 ##$aUS$b{typed}", U, M)
    assert outcome.lines("010") == [f"010 ##$a{padded}".ljust(20)]
    assert "020" in outcome.kept


def test_a_deposit_number_with_no_agency_is_of_the_country_of_publication():
    given = ["017 ##$a07-31910", "008 070101s2007####ru############000#0#rus#d"]
    from_marc21(given, "021 ##$aRU$b07-31910", kept=True)


def test_a_short_area_code_is_filled_with_hyphens():
    from_marc21("043 ##$an-us--$ae", ["660 ##$an-us---", "660 ##$ae------"])
    to_marc21("660 ##$ae-fr", "043 ##$ae-fr---")


def test_a_bare_national_bibliography_number_is_of_the_country_of_publication():
    general = "008 070101s2007####{}###########000#0#rus#d"
    from_marc21(["015 ##$a31506", general.format("ru#")], "020 ##$aRU$b31506", kept=True)
    assert not convert(["015 ##$a31506", general.format("nyu")], M, R).lines("020")


def test_the_print_run_of_two_isbns_is_said_once():
    given = ["010 ##$a5-02-013850-9$93000", "010 ##$a978-0-00-000001-9$93000"]
    to_marc21(given, "500 ##$a3000 экз.", R, kept=True)


def test_an_isbn_has_the_same_hyphens_whichever_publishers_came_before():
    draw = random.Random(0)
    numbers = []
    for prefix in ("9780", "97802", "9785", "97857", "978966", "97910", "9786999"):
        for _ in range(12):
            digits = (prefix + "".join(draw.choices("0179", k=9)))[:12]
            number = digits + ean.calc_check_digit(digits)
            numbers += [number, isbn.to_isbn10(number)] if prefix[2] == "8" else [number]
    outcome = convert([f"020 ##$a{number}" for number in numbers], M, U)
    assert outcome.lines("010") == [f"010 ##$a{isbn.format(number)}" for number in numbers]
