"""Untidy fields give a finding and the rest of the record."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, to_marc21
from lines import convert


def test_a_name_with_no_a_converts_what_is_there():
    outcome = convert("700 #1$bП.$gПётр$f1921-1994", R, M)
    assert "Пётр" in outcome.lines("100")[0]
    assert outcome.codes("700")


def test_a_title_with_no_a_converts_what_is_there():
    from_marc21("245 00$bsongs /$cAnn Reed.", "200 1#$esongs$fAnn Reed")


def test_a_title_with_no_a_is_reported():
    assert convert("245 00$bsongs /$cAnn Reed.", M, R).codes("245") == ["missing-subfield"]
    assert convert("200 1#$esongs", R, M).codes("200") == ["missing-subfield"]


def test_an_empty_subfield_leaves_no_stray_mark():
    to_marc21("210 ##$aМосква$c$d1982", "260 ##$aМосква,$c1982.")
    to_marc21("200 1#$aЗима$e$fП. Орлов", "245 00$aЗима /$cП. Орлов.")
    from_marc21("650 #4$aRivers$x$zEgypt.", "606 ##$aRivers$yEgypt")


def test_a_subfield_of_blanks_is_empty():
    to_marc21("700 #1$aОрлов$b#$f1921-1994", "100 1#$aОрлов,$d1921-1994.")


def test_a_subfield_that_holds_only_its_isbd_mark_is_empty():
    from_marc21("260 ##$aLondon :$b,$c1982.", "210 ##$aLondon$d1982")


@pytest.mark.parametrize(
    ("field", "source", "target"),
    [("650 #0$a", M, R), ("700 1#$4edt", M, U), ("606 ##$2nlr_sh", R, M), ("461 #0$12001#", R, M)],
)
def test_a_field_with_no_content_makes_no_field(field, source, target):
    assert convert(field, source, target).lines("4", "6", "7") == []
    assert convert(field, source, target, keep="exact").returns_exactly()


def test_an_undefined_subfield_is_kept_and_reported():
    outcome = gives("606 ##$aРеки$qx", "650 #4$aРеки.", R, M, kept=True)
    assert outcome.codes("606") == ["subfield-unmapped"]


def test_an_undefined_indicator_costs_no_heading():
    from_marc21("100 ##$aReed, A.", "700 #1$aReed$bA.")
    to_marc21("710 ##$aНаука", "110 2#$aНаука.")


def test_a_second_main_entry_is_an_added_entry():
    from_marc21(
        ["100 1#$aReed, A.", "100 1#$aOrlov, P."], ["700 #1$aReed$bA.", "701 #1$aOrlov$bP."]
    )


def test_a_volume_under_the_wrong_embedded_field_is_recovered():
    to_marc21(
        "461 #0$12001#$aСочинения$1210##$aМосква$vТ. 2", "773 1#$tСочинения.$dМосква.$gТ. 2", R
    )
    to_marc21("461 #0$1001b9$vТ. 2$12001#$aСочинения", "773 1#$tСочинения.$gТ. 2$wb9", R)


def test_a_volume_under_an_embedded_name_is_recovered():
    (line,) = convert("461 #0$12001#$aСочинения$1700#1$aОрлов$bП.$vТ. 2", R, M).lines("773")
    assert line.endswith("$gТ. 2")


def test_an_embedded_field_with_a_four_digit_tag_is_kept_and_the_volume_recovered():
    outcome = convert("461 #0$12001#$aСочинения$110001#$aНечто$vТ. 2", R, M)
    assert outcome.lines("773") == ["773 1#$tСочинения.$gТ. 2"]
    assert "461" in outcome.kept


def test_an_embedded_title_with_one_indicator_is_read():
    to_marc21("461 #0$12001$aСочинения$vТ. 2", "773 1#$tСочинения.$gТ. 2", R)
