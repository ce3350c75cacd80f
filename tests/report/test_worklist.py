"""The records that need a hand, and the findings that are only routine."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from batches import book, holdings, russian_book, save
from reports import page, profile, report, rows, totals

from marcbridge.findings import Action, Finding, Level
from marcbridge.report.examples import Example, Shelves
from marcbridge.report.markup import isolated
from marcbridge.report.notices import Place

BROKEN_LINK = "500 ##$6880-01$aA note."
WORKLIST = "//section[@id='records-that-need-a-hand']"


def lines(within=WORKLIST):
    found = page().xpath(f"{within}//details[@class='example']/summary")
    return [[cell.text_content() for cell in line] for line in found]


def kinds(within=""):
    return page().xpath(f"{within}//details[@class='finding']/summary//code/text()")


def test_a_record_is_listed_with_id_title_and_reason_and_opens_to_both_sides():
    report(save("in.mrc", book(), book("b2", BROKEN_LINK, title="Comets :$ba guide /$cP. Orlov.")))
    assert lines() == [["b2", "Comets : a guide", "500 $6880-01"]]
    assert page().xpath(f"{WORKLIST}//h4/text()") == ["Source: MARC 21", "Result: RUSMARC"]
    assert page().xpath(f"{WORKLIST}//tr[@class='marked']/th/text()")[0] == "500"
    assert totals()["records_to_review"] == 1


def test_errors_stand_before_warnings_and_routine_is_folded():
    report(save("in.mrc", *[book("b1", "690 ##$aOurs", BROKEN_LINK)] * 3, holdings()))
    assert kinds(WORKLIST) == ["unsupported-record-type", "missing-880"]
    assert page().xpath("//details[@open]/summary//code/text()") == ["missing-880"]
    assert "field-unmapped" in kinds("//section[@id='routine-findings']/details")


def test_what_keep_none_drops_does_not_bury_the_records_that_need_a_hand():
    local = [book(f"b{n}", "690 ##$aOurs") for n in range(20)]
    report(save("in.mrc", *local, book("last", BROKEN_LINK)), keep="none")
    assert kinds(WORKLIST)[0] == "missing-880"
    assert page().xpath("//details[@open]/summary//code/text()") == ["missing-880"]
    assert [line[2] for line in lines()].count("690 Ours") == 1
    assert "leave out --keep none" in page().xpath("//p[@id='field-unmapped']/b/text()")[0]


def test_a_finding_is_listed_once():
    report(save("in.mrc", book("b1", "690 ##$aOurs", "690 ##$aOurs", "690 ##$aAlso")), keep="data")
    assert [row["value"] for row in rows() if row["tag"] == "690"] == ["Ours", "Also"]
    assert set(Counter(kinds()).values()) == {1}
    assert sum(count["number"] for count in totals()["findings"]) == len(rows())


def test_a_code_can_be_muted_for_one_tag():
    save("in.mrc", book("b1", "690 ##$aOurs", "691 ##$aAlso"))
    report("in.mrc", profile=profile('muted = ["field-unmapped 690"]'))
    assert [row["tag"] for row in rows() if row["code"] == "field-unmapped"] == ["691"]


@pytest.mark.parametrize(
    ("record", "title"),
    [
        (
            russian_book("r1", "690 ##$aСвоё").replace("путь", "путь$eповести$fОрлов"),
            "Зимний путь : повести",
        ),
        (book("b1", "690 ##$aOurs", title="{NSB}The {NSE}comet"), "The comet"),
        (book("b1", "690 ##$aOurs", title="The   comet"), "The comet"),
        (book("b1", "690 ##$aOurs", title="=1+1"), "'=1+1"),
        (
            "LDR 00000nz##a2200000n##4500\n001 a1\n100 1#$aOrlov, P.,$d1921-\n690 ##$aOurs",
            "Orlov, P., 1921-",
        ),
        (holdings(), "DLC PG3476"),
    ],
    ids=["rusmarc", "non-sort", "spaces", "formula", "authority", "holdings"],
)
def test_the_title_is_the_last_column(record, title):
    report(save("in.mrc", record), target="marc21" if "Зимний" in record else "rusmarc")
    assert {list(row.items())[-1] for row in rows()} == {("title", title)}


def test_embedded_holdings_are_in_the_totals_and_are_not_called_rejected():
    report(save("in.mrc", book("b9"), holdings()), holdings="embed")
    assert page().xpath("//*[@class='totals']//strong/text()")[:4] == ["2", "1", "1", "0"]
    assert totals()["embedded"] == 1
    assert "Embedded in its record" in page().xpath(f"{WORKLIST}//h4/text()")


def test_a_long_run_shows_a_sample_says_so_and_still_shows_what_comes_last():
    last = book("last", "504 ##$6880-01$aOther.", "880 ##$6520-02$aСводка")
    report(save("in.mrc", *(book(f"b{n}", BROKEN_LINK) for n in range(600)), last))
    assert [line[0] for line in lines()] == [*(f"b{n}" for n in range(10)), "last", "last"]
    assert "This page shows 11 of the 601 records" in page().text_content()
    files = {path: path.read_bytes() for path in Path("report").iterdir()}
    with ThreadPoolExecutor(3) as executor:
        report("in.mrc", executor=executor)
    assert {path: path.read_bytes() for path in files} == files


def test_many_kinds_share_the_page_and_none_is_left_out():
    total = Shelves()
    for kind in range(30):
        chunk, finding = Shelves(), Finding(f"kind-{kind}", "500", "", Action.NOTED)
        for position in range(40):
            shelf = chunk[finding.code, Level.WARNING]
            shelf.count(1)
            shelf.put(Example(Place("in", position, None, ""), "", [finding], None, None, False))
        total.add(chunk)
    assert Counter(len(shelf.examples) for shelf in total.values()) == {3: 20, 4: 10}


def test_a_huge_record_is_abridged_and_keeps_the_field_concerned():
    notes = [f"500 ##$a{'word ' * 1000}"] * 300
    report(save("in.txt", book("b1", *notes, "740 0#$6880-01$aLast.", "505 0#" + "$tA" * 3000)))
    assert Path("report/report.html").stat().st_size < 300_000
    assert "740" in page().xpath(f"{WORKLIST}//tr[@class='marked']/th/text()")
    assert "more fields" in page().text_content()


def test_each_right_to_left_value_is_set_apart_from_its_line():
    assert isolated("$aنجار، 1975$bسلمى") == "$a<bdi>نجار، 1975</bdi>$b<bdi>سلمى</bdi>"
    assert isolated("{NSB}ال{NSE}أدب") == "<bdi><bdi>{NSB}</bdi>ال<bdi>{NSE}</bdi>أدب</bdi>"
    assert isolated("<$aOrlov") == "&lt;$aOrlov"
    report(save("in.mrc", book("رقم 1", "690 ##$aشعر", BROKEN_LINK, title="أنهار 2")))
    texts = page().xpath(
        "//text()[contains(., 'رقم') or contains(., 'شعر') or contains(., 'أنهار')]"
    )
    assert {(text.getparent().tag, text.is_text) for text in texts} == {("bdi", True)}
