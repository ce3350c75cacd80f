"""Identifiers, classification and location."""

from crosswalk.rows import M, R, U, from_marc21, gives, only_kept, same, to_marc21
from lines import convert


def test_001_and_005_are_the_same_in_every_format():
    same(["001 b17", "005 20240102101112.0"], ["001 b17", "005 20240102101112.0"])


def test_003_is_an_agency_on_one_side_and_an_address_on_the_other():
    assert convert("003 DLC", M, U).lines("003") == []
    only_kept("003 DLC", M, U)
    only_kept("003 https://example.org/ark:/1/b17", U, M)


def test_an_lc_control_number_is_a_national_number_of_the_us():
    from_marc21("010 ##$a##2001012345", "020 ##$aUS$b2001012345")


def test_an_lc_control_number_comes_back_as_010():
    assert convert("010 ##$a##2001012345", M, R).back().lines("010") == ["010 ##$a  2001012345"]


def test_a_national_bibliography_names_its_country():
    same("015 ##$aGBA123456$2bnb", "020 ##$aGB$bGBA123456")


def test_a_legal_deposit_number_is_in_b():
    from_marc21("017 ##$aPA 1-060$bU.S. Copyright Office", "021 ##$bPA 1-060", kept=True)


def test_an_isbn_loses_its_hyphens_in_marc_21():
    to_marc21("010 ##$a5-02-013850-9$z5-02-013850-X", "020 ##$a5020138509$z502013850X")


def test_an_isbn_loses_the_brackets_and_the_colon_of_its_qualifier():
    from_marc21(
        "020 ##$a9780306406157$q(pbk.) :$c£9.99", "010 ##$a9780306406157$bpbk.$d£9.99", kept=False
    )


def test_a_qualifier_typed_after_an_isbn_is_told_from_it():
    from_marc21("020 ##$a0306406152 (pbk.)", "010 ##$a0306406152$bpbk.")


def test_a_price_needs_no_isbn():
    same("020 ##$c120 р.", "010 ##$d120 р.")


def test_a_print_run_is_kept_and_does_not_become_a_local_subfield():
    to_marc21("010 ##$a5-02-013850-9$91000 экз.", "020 ##$a5020138509", R, kept=True)


def test_wrong_and_cancelled_issns_change_places():
    same(
        "022 ##$a1315-0006$y1315-0007$z0000-0019$l1315-0006$m0000-0027",
        "011 ##$a1315-0006$z1315-0007$y0000-0019$f1315-0006$g0000-0027",
    )


def test_the_first_indicator_of_024_chooses_the_field():
    same("024 0#$aRUA012400001", "016 ##$aRUA012400001")
    same("024 2#$a9790260000438", "013 ##$a9790260000438")
    same("024 3#$a4600000000015", "073 #0$a4600000000015")
    same("024 1#$a036000291452", "072 #0$a036000291452", U)
    same(
        "024 7#$a10.1000/182$c10 €$z10.1000/18$2doi",
        "017 70$a10.1000/182$d10 €$z10.1000/18$2doi",
        U,
    )


def test_a_upc_is_kept_where_rusmarc_has_no_072():
    only_kept("024 1#$a036000291452", M, R)


def test_a_source_of_acquisition_changes_places_with_the_stock_number():
    same("037 ##$aPB-36$bNTIS$fmicrofiche$c9.50", "345 ##$bPB-36$aNTIS$cmicrofiche$d9.50")


def test_each_area_code_has_a_field_of_its_own():
    from_marc21("043 ##$ae-ru---$ae-un---", ["660 ##$ae-ru---", "660 ##$ae-un---"])


def test_a_class_number_keeps_its_full_stops_and_its_edition():
    same("050 #4$aPG3366$b.V6 1982", "680 ##$aPG3366$b.V6 1982")
    same('080 ##$a821.161.1(092)"19"$24', '675 ##$a821.161.1(092)"19"$v4')
    same("082 04$a891.73/3$223", "676 ##$a891.73/3$v23")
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
