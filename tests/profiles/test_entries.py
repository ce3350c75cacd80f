"""Each key of a `[[field]]` does what it says, and in a 9XX a digit is data."""

import pytest
from crosswalk.rows import M, R, U, gives, same
from lines import convert

from marcbridge.checking import check_record
from marcbridge.model.formats import Dialect


def entry(rest, marc21="952", unimarc="995"):
    return f'[[field]]\nmarc21 = "{marc21}"\nunimarc = "{unimarc}"\n{rest}'


TO_MARC21, TO_UNIMARC = 'only = "to_marc21"\n', 'only = "to_unimarc"\n'
SAID = {
    "an implied MARC 21 subfield": (
        entry(TO_MARC21 + 'subfields = { p = "f" }\nimplies = { y = "BK" }'),
        "995 ##$f1$yX",
        "952 ##$p1$yBK",
    ),
    "an implied subfield under its UNIMARC code": (
        entry(TO_MARC21 + 'subfields = { p = "f", y = "r" }\nimplies = { r = "BK" }'),
        "995 ##$f1",
        "952 ##$p1$yBK",
    ),
    "an implied source after the final mark": (
        entry(TO_MARC21 + 'like = "term"\nimplies = { 2 = "local" }', "650 #7", "699"),
        "699 ##$aMills",
        "650 #7$aMills.$2local",
    ),
    "one value in three places": (
        entry('subfields = { a = "a", b = "a", c = "a", p = "b" }'),
        "995 ##$aMAIN$b1",
        "952 ##$aMAIN$bMAIN$cMAIN$p1",
    ),
    "one value in two places of a defined field": (
        entry(TO_MARC21 + 'subfields = { a = "a", b = "a" }', "852"),
        "995 ##$aMAIN",
        "852 ##$aMAIN$bMAIN",
    ),
    "two subfields that merge one way are not doubled the other": (
        entry('subfields = { a = "a", b = "a" }', "590", "300"),
        "300 ##$aNote",
        "590 ##$aNote",
    ),
    "one value in two UNIMARC places": (
        entry(TO_UNIMARC + 'subfields = { a = ["b", "c"] }'),
        "952 ##$aMAIN",
        "995 ##$bMAIN$cMAIN",
    ),
    "a join in a local field": (
        entry('subfields = { h = "k", i = "k" }\njoin = ""'),
        "952 ##$h84$iО-66",
        "995 ##$k84 О-66",
    ),
    "no join in a local field": (
        entry('subfields = { h = "k" }\njoin = false'),
        "952 ##$h84$h85",
        "995 ##$k84",
    ),
    "a condition with its dollar": (
        entry('with = "$p"\nsubfields = { p = "f" }'),
        "952 ##$p1",
        "995 ##$f1",
    ),
}


@pytest.mark.parametrize("case", SAID)
def test_an_entry_does_what_it_says(case, profile):
    text, given, wanted = SAID[case]
    source, target = (M, U) if given.startswith("952") else (U, M)
    gives(given, wanted, source, target, profile=profile(text))


def test_digits_that_an_entry_leaves_out_are_not_taken_for_control_subfields(profile):
    own = profile(entry('subfields = { p = "f" }'))
    outcome = gives("952 ##$01$3CD$51$97$p1", "995 ##$f1", M, U, kept=True, profile=own)
    assert outcome.codes("952") == ["subfield-unmapped"]
    gives("995 ##$31$52020$8X$97$f1", "952 ##$p1", U, M, kept=True, profile=own)


def test_digits_that_it_maps_keep_their_values_and_places(profile):
    own = profile(entry('subfields = { p = "f", 5 = "3", 6 = "7", 8 = "6", 2 = "2" }'))
    same("952 ##$p1$81$5(X)1$6ba", "995 ##$f1$61$3(X)1$7ba", profile=own, id_source="X")
    same("952 ##$2ddc", "995 ##$2ddc", profile=own)


def test_other_local_fields_still_have_control_subfields(profile):
    own = profile(entry('subfields = { a = "a" }', "690", "699"))
    same("690 ##$aMills$0(X)1", "699 ##$aMills$31", profile=own, id_source="X")


def test_a_9xx_with_a_real_880_keeps_its_pair(profile):
    pair = ["952 ##$6880-01$aDar$81", "880 ##$6952-01/(N$aДар$81"]
    linked = ["995 ##$6a01$7ba$bDar$h1", "995 ##$6a01$7ca$bДар$h1"]
    same(pair, linked, profile=profile(entry('subfields = { a = "b", 8 = "h" }')))


def test_an_institution_is_not_sought_in_a_9xx_or_its_880(profile):
    pair = ["952 ##$6880-01$aDar$5A", "880 ##$6952-01/(N$aДар$5A"]
    outcome = convert(pair, M, U, profile=profile('institutions = { A = "B" }'))
    assert [line[-3:] for line in outcome.lines("952")] == ["$5A", "$5A"]


@pytest.mark.parametrize(
    ("dialect", "items"),
    [
        (M, ["952 ##$p1$8 1$6303-48$5x y$0 $41", "952 ##$p2$81$6880-1$3a$3b"]),
        (R, ["995 ##$f1$61$7http://x$31$1a$52020", "995 ##$f2$601$61$7ba$4x$8y"]),
    ],
)
def test_a_9xx_is_neither_unlinked_nor_repaired_nor_faulted(dialect, items):
    for target in M, R, U:
        outcome = convert(items, dialect, target)
        assert (outcome.lines("9"), outcome.codes(items[0][:3])) == (items, [])
    assert [
        f for f in check_record(outcome.given, Dialect(dialect), True) if f.tag[:1] == "9"
    ] == []


@pytest.mark.parametrize(
    ("source", "target", "item", "made", "edited"),
    [
        (M, U, "952 ##$t1$41", "995 ##$61", "995 ##$62"),
        (M, U, "952 ##$t1$uA$41", "995 ##$61$7A", "995 ##$61$7B"),
        (U, M, "995 ##$h1$aX", "952 ##$81", "952 ##$82"),
        (U, M, "995 ##$f1$aX", "952 ##$p1", "952 ##$8FIC$p1"),
    ],
)
def test_an_edit_of_a_digit_wins_over_the_original(source, target, item, made, edited):
    back = convert(item, source, target, profile="koha").edited(made, edited).back()
    assert "original-stale" in back.codes(item[:3])


def test_a_status_is_data_though_another_has_the_same_value():
    assert "952" in convert("952 ##$01$41$p1", M, U, profile="koha", keep="data").kept


@pytest.mark.parametrize(("source", "target"), [(U, R), (R, U)])
def test_a_local_9_is_not_the_9_that_rusmarc_defines(source, target):
    outcome = gives("600 #1$aОрлов$917$2lc", "600 #1$aОрлов$2lc", source, target, kept=True)
    assert outcome.back().lines("600") == ["600 #1$aОрлов$917$2lc"]
    gives("606 ##$aРеки$917$2lc", "606 ##$aРеки$917$2lc", source, target, kept=False)


def test_authority_ids_in_9_do_not_make_a_print_run_of_another_9(profile):
    own = profile('identifiers.subfield = { marc21 = "9", unimarc = "9" }')
    assert "$9" not in convert("020 ##$a5020138509$917", M, R, profile=own).lines("010")[0]


def test_a_value_that_was_written_twice_comes_back_once(profile):
    own = profile(entry('subfields = { a = "a", b = "a" }'))
    outcome = convert("952 ##$aMAIN$bMAIN\n952 ##$aMAIN$bEAST", M, U, profile=own)
    assert outcome.lines("995") == ["995 ##$aMAIN", "995 ##$aMAIN$aEAST"]
