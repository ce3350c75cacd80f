"""Local fields that look like copies, and that no rule read."""

import pytest
from batches import book, lines_in, russian_book, save
from reports import page, pasted, profile, report, tasks, totals

from marcbridge.model import tables

SCHEMES = tables.load("copy-fields")["scheme"]


def catalogue(make, *fields, records=6):
    """Each `{}` in a field is the number of its record."""
    numbered = ([field.replace("{}", str(n)) for field in fields] for n in range(records))
    return save("in.txt", *(make(f"id{n}", *own) for n, own in enumerate(numbered)))


def convert(make, *fields, **options):
    target = "rusmarc" if make is book else "marc21"
    report(catalogue(make, *fields), **{"target": target, **options})
    return tasks().get("unread-copies")


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme["example"][:3])
def test_each_scheme_knows_its_example_and_offers_what_reads_it(scheme):
    make, example = book if "marc21" in scheme else russian_book, scheme["example"]
    source = {} if make is book else {"source": "unimarc"}
    task = convert(make, example, **source)
    if "parts" not in scheme:
        assert task is None
        return
    assert task["problem"].startswith(f"6 fields {example[:3]} look like {scheme['name']},")
    assert convert(make, example, profile=pasted(), **source) is None
    written = [line for line in lines_in("out.xml") if line[:3] in ("852", "952", "995")]
    assert len(written) == 6


@pytest.mark.parametrize(
    ("make", "fields", "first", "copies"),
    [
        (
            russian_book,
            ["995 ##$aФилиал 1$bКнига$f0001{}1$l84(2Рос)6$mО-66"],
            "852 ##$bФилиал 1$j84(2Рос)6 О-66$p000101",
            6,
        ),
        (
            russian_book,
            ["090 ##$a28.59$xЛ 79$e50000{}; 60000{}"],
            "852 ##$j28.59 Л 79$p500000",
            12,
        ),
        (russian_book, ["920 ##$aK1$n7001{}", "920 ##$aK1$n7002{}"], "852 ##$p70010", 12),
        (book, ["976 ##$sPG3476 .O7$bXD-4410{}"], "852 ##$aORG$jPG3476 .O7$mXD-44100", 6),
        (book, ["ITM ##$lMain Library$s891.73 ORL"], "852 ##$aORG$bMain Library$j891.73 ORL", 6),
    ],
)
def test_copies_in_no_known_scheme_are_told_by_their_values(make, fields, first, copies):
    assert convert(make, *fields)["number"] == 6 * len(fields)
    assert convert(make, *fields, profile=pasted()) is None
    written = [line for line in lines_in("out.xml") if line.startswith("852")]
    assert (written[0], len(written)) == (first, copies)


@pytest.mark.parametrize(
    "fields",
    [
        ["090 ##$aPG3476$b.O7 1982"],
        ["948 ##$a2024010{}$bm$dbatch", "948 ##$a2023110{}$bm$dbatch"],
        ["097 ##$afa250{}$2local", "097 ##$afb310{}$2local"],
        ["907 ##$a88120{}"],
        ["910 ##$aMain Library$b12345"],
        ["920 ##$a978517090{}630$bLibrary binding"],
        ["952 ##$aCataloguing complete"],
        ["980 ##$hp659{}$zhttp://library.example.org/orders"],
        ["690 ##$aLibrary science$01042{}1"],
    ],
    ids=str,
)
def test_other_local_fields_raise_no_alarm(fields):
    assert convert(book, *fields) is None


ITEM = "952 ##$aMAIN$bMAIN$p000{}$yBK"


@pytest.mark.parametrize(("others", "number"), [(1, 18), (3, 12)])
def test_fields_that_lack_the_codes_count_only_among_a_majority_of_items(others, number):
    assert convert(book, ITEM, ITEM, *["952 ##$aMAIN"] * others)["number"] == number


def test_copies_are_where_they_were_if_the_format_does_not_change():
    assert convert(book, ITEM, target="marc21") is None
    assert convert(book, ITEM, target=None) is None


def test_items_that_come_back_to_their_own_format_need_no_rule():
    assert convert(russian_book, ITEM) is None


@pytest.mark.parametrize("keep", ["unmapped", "data", "exact", "none"])
def test_copies_that_become_852_stop_nothing_and_koha_is_offered(keep):
    assert convert(russian_book, "899 ##$aNLR$j97-4/11{}", source="rusmarc", keep=keep) is None
    task = tasks()["copies-in-852"]
    assert (task["number"], task["option"], totals()["ready"]) == (6, "--profile koha", True)


@pytest.mark.parametrize("lines", ['extends = "koha"', 'muted = ["tag-changes 899"]'])
def test_either_answer_settles_the_copies_in_852(lines):
    convert(russian_book, "899 ##$aNLR$j97-4/11{}", source="rusmarc", profile=profile(lines))
    assert "copies-in-852" not in tasks()


def test_items_with_no_type_get_the_rule_that_gives_their_records_one():
    copies = ["899 ##$aNLR$p1{}", "899 ##$aNLR$p2{}", "995 ##$bNLR$cNLR$f3{}$rBK"]
    convert(russian_book, *copies, source="rusmarc", profile="koha")
    task = tasks()["untyped-items"]
    assert (task["number"], totals()["ready"]) == (12, True)
    assert 'below the line extends = "koha", and name it' in page().text_content()
    rule, muted = task["profile"], 'muted = ["mandatory-subfield 952"]'
    for lines in rule, muted:
        convert(
            russian_book, *copies, source="rusmarc", profile=profile(f'extends = "koha"\n{lines}')
        )
        assert tasks() == {}


def test_without_the_koha_profile_a_952_is_not_asked_for_a_type():
    convert(russian_book, "952 ##$aCataloguing complete")
    assert "untyped-items" not in tasks()


def test_the_offered_rule_goes_one_way():
    assert 'to = "rusmarc"' in convert(book, "976 ##$sPG3476 .O7$bXD-4410{}")["profile"]


def test_only_muting_their_own_tag_accepts_them():
    assert convert(book, ITEM, profile=profile('muted = ["field-unmapped"]'))
    assert convert(book, ITEM, profile=profile('muted = ["field-unmapped 952"]')) is None


def test_those_that_a_condition_leaves_out_are_counted_and_get_no_second_rule():
    rule = '[[local]]\nread = "952"\nwhen = { p = "[01]$" }\nwrite = "995 ##"\nsubfields.f = "{p}"'
    task = convert(book, ITEM, profile=profile(rule))
    assert (task["number"], task["profile"]) == (4, "")


def test_under_the_koha_profile_the_rule_makes_koha_items():
    task = convert(russian_book, "910 ##$a0$b1042{}$dАБ", profile="koha")
    own = profile(f'extends = "koha"\n{task["profile"]}')
    assert convert(russian_book, "910 ##$a0$b1042{}$dАБ", profile=own) is None
    assert "952 ##$aАБ$bАБ$i10420$p10420" in lines_in("out.xml")


def test_copies_are_found_however_late_they_begin():
    late = [book(f"c{n}", f"976 ##$sPG3476 .O7$b4410{n}") for n in range(3)]
    report(save("in.mrc", *[book()] * 300, *late))
    assert [task["number"] for task in totals()["tasks"]] == [3]
