"""What `[[local]]` rules make of a record."""

import pytest
from crosswalk.rows import M, R, U, gives
from lines import Outcome, convert, spelled
from msgspec.structs import replace

from marcbridge.model.notation import parse_field


def rule(subfields, read="995", write="952 ##", more="", to=M):
    reading = f'read = "{read}"' if read else ""
    return (
        f'[[local]]\nto = "{to}"\n{reading}\nwrite = "{write}"\nsubfields = {subfields}\n{more}\n'
    )


BRANCHES = '[tables.branches]\n"Филиал й" = "F1"\n"Склад" = ""\n'
ITEM = rule('{ a = "{a|branches}", b = "{a|branches}", o = "{l} {m}", p = "{f}", y = "BK" }')
BARCODE = rule('{ p = "{f}" }')
LISTS = rule('{ i = "{e}", p = "{f}", o = "{a}" }', "090", more='split = { e = ";", f = "," }')


def test_a_rule_looks_up_copies_joins_and_adds(profile):
    copy = "995 ##$aФилиал й$f0001$l84$mО-66"
    item = "952 ##$aF1$bF1$o84 О-66$p0001$yBK"
    outcome = gives(copy, item, R, M, kept=False, profile=profile(BRANCHES + ITEM))
    assert outcome.lines("995") == outcome.codes("995") == []


@pytest.mark.parametrize(
    ("template", "subfields", "text"),
    [
        ("{a} {b} {c}", "$aA$cC", "A C"),
        ("{a}, {b}", "$bB", "B"),
        ("{a}-{b}", "$aA", "A"),
        ("{a} ({b}) {c}", "$aA$cC", "A C"),
        ("{a} ({b}) {c}", "$bB", "(B)"),
        ("т. {a}, № {b}", "$bB", "№ B"),
        ("{a} руб., {b}", "$aA", "A руб."),
        ("{a} руб., {b}", "$aA$bB", "A руб., B"),
        ("{a} ({b}, {c})", "$aA$bB$cC", "A (B, C)"),
        ("{a} ({b}, {c})", "$aA$cC", "A (C)"),
        ("{a} ({b}, {c})", "$aA", "A"),
        ("инв. [{a} ({b}-{c})].", "$bB", "инв. [(B)]."),
        ("{b or a} {c or 001}", "$aA$cC", "A C"),
        ("{b or a}", "$aA$bB", "B"),
        ("{{{a}}}", "$a A ", "{A}"),
        ("{a} {b}", "$aA$bB$bC", "A B C"),
    ],
)
def test_the_words_beside_a_missing_value_go_with_it(template, subfields, text, profile):
    own = profile(rule(f'{{ z = "{template}" }}'))
    assert convert(f"995 ##{subfields}", R, M, profile=own).lines("952") == [f"952 ##$z{text}"]


@pytest.mark.parametrize(
    ("when", "chosen"),
    [
        ('{ ind1 = "1" }', ["1"]),
        ('{ ind1 = "#", ind2 = "#" }', ["2"]),
        ('{ "b or a" = "^A" }', ["2"]),
        (r"{ b = '^\p{Cyrillic}[[:digit:]]' }", ["1"]),
    ],
)
def test_a_condition_chooses_the_fields(when, chosen, profile):
    own = profile(rule('{ p = "{f}" }', more=f"when = {when}"))
    outcome = convert("995 1#$aA$bБ1$f1\n995 ##$aA$f2", R, M, profile=own)
    assert outcome.lines("952") == [f"952 ##$p{number}" for number in chosen]


def test_a_list_may_have_several_marks(profile):
    own = profile(rule('{ p = "{f}" }', more='split = { f = [";", ","] }'))
    outcome = convert("995 ##$f1; 2, 3;", R, M, profile=own)
    assert outcome.lines("952") == ["952 ##$p1", "952 ##$p2", "952 ##$p3"]
    assert outcome.codes("995") == []


def test_a_star_as_the_result_is_the_value_itself(profile):
    own = profile('[tables.t]\nA = "B"\n"*" = "*"\n' + rule('{ a = "{a|t}" }'))
    outcome = convert("995 ##$aA\n995 ##$aC", R, M, profile=own)
    assert outcome.lines("952") == ["952 ##$aB", "952 ##$aC"]


def test_a_second_field_where_one_is_allowed_is_reported(profile):
    own = profile(rule('{ a = "{a}" }', write="245 00"))
    outcome = convert("200 1#$aTitle\n995 ##$aOther", R, M, profile=own)
    assert "field-written-twice" in outcome.codes("")


def test_100_towards_unimarc_is_the_author_and_never_the_coded_data(profile):
    own = profile(rule('{ a = "{a}" }', "100", "999", to=R))
    assert own.rules[0].ways == {(M, R)}


def test_a_repeated_subfield_repeats_where_it_may(profile):
    own = profile(rule('{ z = ["{u}", "Note: {x}"] }') + rule('{ a = "{u}" }', write="500"))
    made = ["500 ##$aA; B", "952 ##$zA$zB$zNote: C"]
    gives("995 ##$uA$xC$uB", made, R, M, kept=False, profile=own)


def test_what_no_rule_used_is_reported_kept_and_restored(profile):
    outcome = gives("995 ##$f1$j2007", "952 ##$p1", R, M, kept=True, profile=profile(BARCODE))
    assert [f.value for f in outcome.findings if f.tag == "995"] == ["$j2007"]
    assert outcome.back().lines("9", "886") == ["995 ##$f1$j2007"]


def test_an_edited_item_wins_over_its_original(profile):
    outcome = convert("995 ##$f1$j2007", R, M, profile=profile(BARCODE))
    back = outcome.edited("952 ##$p1", "952 ##$p2").back()
    assert (back.lines("9"), back.kept) == (["952 ##$p2"], ["995"])


def test_a_field_of_which_nothing_is_written_is_kept(profile):
    outcome = convert("995 ##$j2007", R, M, profile=profile(BARCODE))
    assert (outcome.lines("9"), outcome.codes("995")) == ([], ["field-unmapped"])
    assert outcome.back().lines("9") == ["995 ##$j2007"]


@pytest.mark.parametrize(
    ("keep", "unused", "kept"),
    [("data", "$g0001", False), ("data", "$g0002", True), ("none", "$g0002", False)],
)
def test_the_keep_option_holds_for_rules(keep, unused, kept, profile):
    outcome = convert(f"995 ##$f0001{unused}", R, M, profile=profile(BARCODE), keep=keep)
    assert ("995" in outcome.kept) is kept


@pytest.mark.parametrize("value", ["Филиал й", " Филиал  й ", "Филиал\xa0и\u0306"])
def test_spacing_and_normalisation_do_not_hide_a_key(value, profile):
    outcome = convert(f"995 ##$a{value}$f1", R, M, profile=profile(BRANCHES + ITEM))
    assert outcome.lines("952") == ["952 ##$aF1$bF1$p1$yBK"]


@pytest.mark.parametrize(
    ("value", "default", "item", "codes"),
    [
        ("Изба", "", "$p1", ["value-not-in-table", "subfield-unmapped"]),
        ("Изба", '"*" = "X"\n', "$aX$bX$p1", ["table-default"]),
        ("Склад", '"*" = "X"\n', "$p1", []),
    ],
)
def test_a_value_with_no_result(value, default, item, codes, profile):
    outcome = convert(f"995 ##$a{value}$f1", R, M, profile=profile(BRANCHES + default + ITEM))
    assert (outcome.lines("952"), outcome.codes("995")) == ([f"952 ##{item}$yBK"], codes)
    assert [f.value for f in outcome.findings if "table" in f.code] in ([], ["branches: Изба"])


def test_lists_are_split_across_repeats_and_paired_in_order(profile):
    items = ["952 ##$i1$pA$o84", "952 ##$i2$pB$o84", "952 ##$i3$pC$o84"]
    outcome = gives("090 ##$a84$e1; 2;$e3$fA,B, C", items, R, M, kept=False, profile=profile(LISTS))
    assert outcome.codes("090") == []


@pytest.mark.parametrize(
    ("lists", "items"),
    [
        ("$e1;2$fA", ["$i1$pA", "$i2"]),
        ("$e1;2$f,B", ["$i1", "$i2$pB"]),
        ("", [""]),
    ],
)
def test_a_short_list_lends_no_part_to_another_copy(lists, items, profile):
    made = [f"952 ##{item}$o84" for item in items]
    outcome = gives(f"090 ##$a84{lists}", made, R, M, profile=profile(LISTS))
    assert outcome.codes("090") == ["uneven-lists"]


def test_another_field_is_the_nearest_before_else_the_first(profile):
    own = profile(
        rule('{ p = "{p}", a = "{852a}", x = "{001}", c = "{999a}" }', "876", "995", to=U)
    )
    fields = ["852 ##$aNLR", "876 ##$p1", "852 ##$aRSL", "876 ##$p2", "999 ##$aA", "999 ##$aB"]
    given = convert([], M, U).given
    record = replace(given, fields=(*given.fields, *map(parse_field, fields)))
    outcome = Outcome(record, M, U, profile=own)
    assert outcome.lines("995") == ["995 ##$p1$aNLR$xtest$cA", "995 ##$p2$aRSL$xtest$cA"]
    assert len(outcome.lines("852")) == 2


def test_a_condition_leaves_other_fields_to_the_tables(profile):
    own = profile(rule('{ a = "{a}" }', "686", "090", 'when = { 2 = "^shelf$", v = "^$" }'))
    fields = ["686 ##$aЛ 79$2shelf", "686 ##$aЧ515.8$2rubbk"]
    gives(fields, ["084 ##$aЧ515.8$2rubbk", "090 ##$aЛ 79"], R, M, profile=own)


def test_a_control_field_can_be_moved(profile):
    own = profile(rule('{ a = "(X){009}" }', "009", "035"))
    gives("009 17", "035 ##$a(X)17", R, M, kept=False, profile=own)


def test_a_field_of_the_header_is_not_doubled_on_the_way_back(profile):
    own = profile(rule('{ a = "{a}" }', "040", "995", to=U))
    gives("040 ##$aDLC$beng", "995 ##$aDLC", M, U, profile=own)


def test_a_default_reaches_what_a_rule_writes(profile):
    own = profile('defaults.unimarc."852 $a" = "X"\n' + rule('{ j = "{a}" }', "949", "852", to=R))
    outcome = gives("949 ##$aPG3476", "852 ##$aX$jPG3476", M, R, profile=own)
    assert outcome.codes("949") == ["default-supplied"]


def test_a_rule_that_drops_a_field_leaves_what_another_has_made(profile):
    outcome = convert("995 ##$f1$j2", R, M, profile=profile(BARCODE + '[[local]]\nread = "995"'))
    assert outcome.lines("9") == ["952 ##$p1"]
    assert [f[:3] for f in outcome.findings if f.tag == "995"] == [
        ("dropped-by-rule", "995", "$j2")
    ]


def test_a_title_that_a_rule_writes_is_not_missing(profile):
    own = profile(rule('{ a = "{a}" }', "200", "245 00"))
    outcome = convert([], R, M, profile=own)
    assert outcome.lines("245") == ["245 00$aЗаглавие"]
    assert "missing-field" not in outcome.codes()


def test_an_added_field_is_added_once_and_exactness_takes_it_out(profile):
    own = profile(rule('{ c = "BK" }', "", "942", 'when = { LDR = "^.{7}m" }'))
    outcome = gives([], "942 ##$cBK", R, M, profile=own)
    assert outcome.back().to(M).lines("942") == ["942 ##$cBK"]
    assert convert("LDR 00000nas##2200000###450#", R, M, profile=own).lines("942") == []


@pytest.mark.parametrize(("source", "target"), [(R, M), (R, U), (R, R)])
def test_a_dropped_field_is_kept_only_for_exactness(source, target, profile):
    own = profile('[[local]]\nread = "999"')
    outcome = convert("999 ##$a1", source, target, profile=own)
    assert (outcome.lines("9"), outcome.codes("999")) == ([], ["dropped-by-rule"])
    assert "999" not in outcome.kept
    assert "999" in convert("999 ##$a1", source, target, profile=own, keep="exact").kept


def test_a_new_type_in_the_leader_gets_the_coded_data_of_that_type(profile):
    text = (
        '[[local]]\nto = "marc21"\nread = "215"\nwrite = "LDR"\npositions = { 6 = "t", 17 = "7" }'
    )
    fields = ["LDR 00000ncm##2200000###450#", "215 ##$a320 с."]
    outcome = gives(fields, "300 ##$a320 с.", R, M, profile=profile(text))
    manuscript = convert(["LDR 00000nbm##2200000###450#", fields[1]], R, M)
    assert (outcome.record.leader[6], outcome.record.leader[17]) == ("t", "7")
    assert outcome.lines("008") == manuscript.lines("008")
    assert "code-set-by-rule" in outcome.codes("LDR")


@pytest.mark.parametrize(
    ("keys", "holds"),
    [
        ('write = "942"', "MM MR MU RM RU UM"),
        ('write = "942"\nto = "unimarc"', "MR MU RU"),
        ('write = "942"\nto = "rusmarc"', "MR"),
        ('write = "942"\nfrom = "rusmarc"', "RM RU"),
        ('write = "586"', "MM RM UM"),
    ],
)
def test_the_ways_for_which_a_rule_holds(keys, holds, profile):
    own = profile(f'[[local]]\n{keys}\nsubfields = {{ a = "Added" }}')
    ways = [(M, M), (M, R), (M, U), (R, M), (R, U), (U, M)]
    added = [w for w in ways if "$aAdded" in "".join(convert([], *w, profile=own).lines())]
    assert " ".join(f"{source[0]}{target[0]}".upper() for source, target in added) == holds


def test_a_rule_holds_for_one_type_of_record(profile):
    text = rule('{ a = "B" }', "", "942") + rule('{ a = "A" }', "", "942", 'record = "authority"')
    heading = "200 #1$aReed$bA."
    assert convert(heading, U, M, True, profile=profile(text)).lines("9") == ["942 ##$aA"]
    assert convert([], U, M, profile=profile(text)).lines("9") == ["942 ##$aB"]


PAIR = ["590 ##$6880-01$aDar", "880 ##$6590-01/(N$aДар"]


def test_a_rule_converts_each_script_and_keeps_their_link(profile):
    own = profile(rule('{ a = "{a}" }', "590", "317", 'when = { a = "Dar" }', to=U))
    gives(PAIR, ["317 ##$6a01$7ba$aDar", "317 ##$6a01$7ca$aДар"], M, U, kept=False, profile=own)


def test_an_item_with_data_in_its_6_is_not_doubled_by_another_script(profile):
    own = profile(rule('{ 6 = "1", u = "{a}" }', "590", "995", to=U))
    outcome = gives(PAIR, "995 ##$61$uDar", M, U, profile=own)
    assert outcome.back().lines("590", "88") == PAIR


def test_a_field_link_is_not_written_into_a_9xx(profile):
    own = profile(rule('{ z = "{a}" }', "316"))
    fields = ["316 ##$6b01$aTorn$5NLR", "317 ##$6b01$aGift$5NLR"]
    outcome = gives(fields, ["561 ##$aGift$5NLR", "952 ##$zTorn"], R, M, profile=own)
    assert outcome.back().lines("31") == fields


def test_within_a_dialect_only_the_fields_read_are_touched(profile):
    own = profile(rule('{ p = "{i}" }', "949"))
    fields = ["690 ##$aMills", "949 ##$i1$mX", "949 ##$i2", "999 ##$aZ"]
    outcome = convert(fields, M, M, profile=own)
    kept = "886 2#$2marc21$a949$b##$i1$mX"
    wanted = [fields[0], kept, "952 ##$p1", "952 ##$p2", fields[3]]
    assert outcome.lines("6", "8", "9") == spelled(wanted)
    assert outcome.to(M).record == outcome.record
    assert convert(fields, M, M, profile=own, keep="exact").kept == ["949", "949"]
    assert convert(fields, M, M, profile=own, keep="none").kept == []


def test_within_a_dialect_an_880_follows_its_field(profile):
    outcome = convert(PAIR, M, M, profile=profile(rule('{ a = "{a}" }', "590", "561")))
    assert outcome.lines("5", "88") == ["561 ##$6880-01$aDar", "880 ##$6561-01/(N$aДар"]
