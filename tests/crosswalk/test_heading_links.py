"""Names and titles that are tied to other fields."""

import pytest
from crosswalk.rows import M, R, U, from_marc21, gives, same
from lines import convert


@pytest.mark.parametrize(("note", "tag"), [("561", "317"), ("500", "316")])
def test_in_rusmarc_a_link_with_a_note_on_one_copy_has_the_letter_b(note, tag):
    given = [rf"{note} ##$81\u$aSigned$5NLR", r"700 1#$81\u$aReed, A.$4fmo$5NLR"]
    same(given, [f"{tag} ##$6b01$aSigned$5NLR", "702 #1$6b01$aReed$bA.$4390$5NLR"], R)
    assert convert(given, M, U).lines(tag) == [f"{tag} ##$6z01702$aSigned$5NLR"]


def test_an_880_in_the_script_of_its_name_is_a_790_and_comes_back():
    given = ["100 1#$6880-01$aHolm, I.", "880 1#$6100-01$aHolme, I."]
    wanted = ["700 #1$6z01790$7ba$aHolm$bI.", "790 #1$6z01700$7ba$aHolme$bI."]
    assert gives(given, wanted, M, R, kept=True).back().lines("1", "7", "88") == given


@pytest.mark.parametrize("dialect", [R, U])
def test_an_unpaired_880_makes_no_second_title_or_main_entry(dialect):
    given = [
        "100 1#$aOrlov, P.",
        "245 10$aZima.",
        "880 1#$6100-00/(N$aОрлов, П.",
        "880 10$6245-00/(N$aЗима.",
    ]
    outcome = convert(given, M, dialect)
    assert outcome.lines("2", "5", "7") == [
        "200 1#$aZima",
        "517 1#$7ca$aЗима",
        "700 #1$aOrlov$bP.",
        "702 #1$7ca$aОрлов$bП.",
    ]
    assert sorted(outcome.back().lines("1", "2", "7", "880")) == sorted(given)


def test_a_second_title_with_only_7_comes_back_from_marc21():
    given = ["200 1#$aZima", "200 1#$7ca$aЗима"]
    assert convert(given, U, M).back().lines("2", "5") == given


@pytest.mark.parametrize("step", [1, -1])
def test_authority_headings_told_apart_only_by_7_are_one_heading(step):
    given = ["200 #1$7ca$aОрлов$bП.", "200 #1$7ba$aOrlov$bP."][::step]
    outcome = convert(given, U, M, authority=True, primary_script="Latn")
    assert outcome.lines("1", "7", "880") == [
        "100 1#$6880-01$aOrlov, P.",
        "880 1#$6100-01/(N$aОрлов, П.",
    ]
    assert outcome.kept.count("200") == 2


def test_where_one_id_can_stay_it_is_the_first():
    from_marc21(
        "100 1#$aHolm, I.$0http://example.org/1$0n1", "700 #1$3http://example.org/1$aHolm$bI."
    )


@pytest.mark.parametrize(("name", "variant"), [("700", "701"), ("701", "701"), ("702", "702")])
def test_in_unimarc_a_variant_form_has_the_responsibility_of_its_name(name, variant):
    given = [f"{name} #1$6z01790$aГорький$bМ.", f"790 #1$6z01{name}$aПешков$bА."]
    assert convert(given, R, U).lines("7")[1][:3] == variant
