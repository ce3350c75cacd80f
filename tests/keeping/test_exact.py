"""With `--keep exact` a record comes back character for character."""

import pytest
from lines import convert, spelled

from marcbridge.model.notation import format_field


@pytest.mark.parametrize(
    ("source", "target", "fields"),
    [
        ("marc21", "rusmarc", ["245 14$aThe title: $b sub/$cby me"]),
        ("marc21", "unimarc", ["500 9x$aNote$aNote", "504 ##$a"]),
        ("marc21", "rusmarc", ["100 1#$aOne", "100 1#$aTwo"]),
        ("marc21", "rusmarc", ["500 ##$6880-01$aNo partner", "880 ##$6250-02/(N$aСирота"]),
        ("rusmarc", "marc21", ["200 1#$aТруды : том$eроман.", "701 #1$aОрлов$gПетр$bП."]),
        ("rusmarc", "marc21", ["300 ##$6b07$7ca$aОдин"]),
        ("unimarc", "marc21", ["300 ##$6a01$aСноска", "300 ##$6a01$7ba0yba0a$aNote"]),
        ("unimarc", "rusmarc", ["461 #1$12001#$aTrudy", "700 #1$aOrlov$bPetr"]),
        ("rusmarc", "unimarc", ["461 #1$tТруды", "700 #1$aОрлов$bПетр"]),
    ],
)
def test_untidy_fields_come_back_as_they_were(source, target, fields):
    back = convert(fields, source, target, keep="exact").back()
    assert back.lines("886", *(line[:3] for line in fields)) == spelled(fields)


def test_a_group_of_kept_and_native_fields_comes_back_as_one():
    fields = """500 ##$81\\u$aNote
        500 ##$6880-03$81\\u$aСноска
        504 ##$81\\u$aBibliography
        880 ##$6500-03/(B$aSnoska"""
    assert convert(fields, "marc21", "rusmarc", keep="exact").returns_exactly()


def test_a_field_that_comes_back_by_itself_is_not_kept():
    fields = ["100 1#$aOrlov, Petr.", "245 10$aTrudy :$broman.", "650 #0$aArt."]
    assert convert(fields, "marc21", "rusmarc", keep="exact").kept == []


def test_an_edit_of_punctuation_wins_too():
    outcome = convert("650 #4$aArt", "marc21", "rusmarc", keep="exact")
    assert outcome.edited("606 ##$aArt", "606 ##$aArt?").back().lines("6") == ["650 #4$aArt?"]


@pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
@pytest.mark.parametrize(
    "held", ["$a200$b1#$aLong gone", "$a952$b##$aLocal", "$9mb1 500:00000000$a300$b##$aGone"]
)
def test_an_886_that_the_record_already_had_comes_back_as_it_was(target, held):
    given = f"886 2#$2{target}{held}"
    back = convert(given, "marc21", target, keep="exact").back()
    assert [format_field(f) for f in back.record.fields if f.tag > "800"] == spelled(given)


@pytest.mark.parametrize("target", ["rusmarc", "unimarc"])
@pytest.mark.parametrize("empty", ["100 1#$a", "245 10$a", "130 0#$1http://x"])
def test_an_empty_heading_beside_a_real_one_comes_back(target, empty):
    given = [empty, "110 2#$aNauka.", "245 10$aTrudy."]
    assert convert(given, "marc21", target, keep="exact").returns_exactly()


def test_a_local_subfield_that_rusmarc_would_read_as_a_link_comes_back():
    assert convert("701 #1$9z01790$aОрлов", "unimarc", "rusmarc", keep="exact").returns_exactly()


def test_two_kept_880s_rejoin_a_regular_field_that_was_not_kept():
    given = ["260 ##$6880-04$aM.", "880 ##$6260-04$a東京", "880 ##$6260-04$aМ.$cТруды :"]
    assert convert(given, "marc21", "rusmarc", keep="exact").returns_exactly()


def test_a_number_that_recurs_on_another_tag_does_not_join_the_two_groups():
    fields = """
        210 ##$6a03$aМосква
        210 ##$6a03$7ba$aMoskva
        701 #1$6a03$aОрлов
        701 #1$6a03$7ba$aOrlov"""
    assert convert(fields, "unimarc", "marc21", keep="exact").returns_exactly()


@pytest.mark.parametrize("given", ["035 ##$9X$a1", "856 7#$uhttp://x$2http$zFree"])
def test_a_subfield_whose_place_matters_is_kept_where_it_was(given):
    back = convert(given, "marc21", "rusmarc", keep="exact").back()
    assert back.lines(given[:3], "886") == [given]


def test_a_field_merged_with_a_linked_one_does_not_get_its_link():
    fields = """
        LDR 00000naa##2200000###450#
        461 #1$6a01$7ba$tVestnik
        461 #1$6a01$7ca$tВестник
        463 #1$7ba$tNo. 4$d2019$vp. 12-17"""
    assert convert(fields, "unimarc", "marc21", keep="exact").returns_exactly()
