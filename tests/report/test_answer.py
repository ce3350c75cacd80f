"""The page opens with the answer, and each cure that it offers works."""

from pathlib import Path

import pytest
from batches import book, holdings, iso2709, lines_in, run, russian_book, save
from reports import page, pasted, profile, report, tasks, totals

from marcbridge.model import tables

CLASSIFICATION = "LDR 00000nw##a2200000n##4500\n001 c1\n153 ##$a891.73"
KOHA_ITEM = "952 ##$aMAIN$bMAIN$o891.73 ORL$p0001$yBK"


def convert(*arguments):
    run("convert", *arguments, "--report", "report")
    return tasks()


def test_a_clean_run_says_so_and_has_no_empty_sections():
    summary = report(save("in.mrc", book()))
    assert summary.answer == ("Ready to load.",)
    assert page().xpath("//h1/text()") == ["Ready to load."]
    assert not {"Records that need a hand", "Control subfields"} & {*page().xpath("//h2/text()")}
    assert (totals()["ready"], totals()["tasks"], totals()["records_to_review"]) == (True, [], 0)


def test_the_page_summary_json_and_the_command_give_one_answer():
    save("in.mrc", book("b1", KOHA_ITEM, KOHA_ITEM.replace("0001", "0002")), holdings())
    said = run("convert", "in.mrc", "--to", "unimarc", "-o", "out.mrc", "--report", "report").stderr
    lines = [
        "Not ready to load: 2 things to do.",
        "1 holdings record was rejected.",
        "2 fields 952 look like Koha's items, and no rule reads them.",
    ]
    assert page().xpath("//h1/text() | //ol//strong/text()") == lines
    assert [totals()["answer"], *(task["problem"] for task in totals()["tasks"])] == lines
    assert totals()["ready"] is False
    assert all(line in said for line in lines)


def test_what_is_only_worth_doing_does_not_stand_in_the_way():
    summary = report(save("in.mrc", book("b1", "650 #4$aComets.")))
    assert summary.answer[0] == "Ready to load, with 1 thing worth doing first."
    assert totals()["ready"] is True


def test_a_trial_says_that_it_is_one():
    report(save("in.mrc", book(), book()), limit=1)
    assert "This is a trial" in page().xpath("//header")[0].text_content()
    report("in.mrc", limit=3)
    assert "This is a trial" not in page().xpath("//header")[0].text_content()
    report(save("in.mrc", book("b1"), holdings(), book("b2")), holdings="embed", limit=1)
    assert (totals()["read"], "This is a trial" in page().text_content()) == (2, True)


TO_RUSMARC = ("--to", "rusmarc", "-o", "out.mrc")
LONG_TITLE = book(title="Зимний путь " * 500)


@pytest.mark.parametrize(
    ("records", "arguments", "code", "option"),
    [
        ([book(), holdings()], TO_RUSMARC, "unsupported-record-type", "--holdings embed"),
        ([holdings()], TO_RUSMARC, "unsupported-record-type", "--holdings convert"),
        ([book("b1", KOHA_ITEM)], TO_RUSMARC, "unread-copies", "--profile koha"),
        (
            [book(title="Café")],
            (*TO_RUSMARC, "--output-encoding", "cp1251"),
            "character-unwritable",
            "--unwritable escape",
        ),
        ([LONG_TITLE], TO_RUSMARC, "too-long-for-iso2709", "--output-format marcxml"),
        ([book(title="CafÃ© dÃ©jÃ©")], TO_RUSMARC, "double-encoding", "--repair-double-encoding"),
        (
            [book("b1", "690 ##$aOurs")],
            (*TO_RUSMARC, "--keep", "none"),
            "dropped-data",
            "--keep data",
        ),
        (
            [russian_book("r1", "606 ##$3200002$aКометы$2local")],
            ("--to", "marc21", "-o", "out.mrc"),
            "bare-identifier",
            "--id-source ORG",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_option_that_is_offered_cures(records, arguments, code, option):
    task = convert(save("in.txt", *records), *arguments)[code]
    assert (task["number"], task["option"]) == (1, option)
    assert code not in convert("in.txt", *arguments, *option.split())
    assert (totals()["ready"], totals()["rejected"]) == (True, 0)


def test_a_guessed_encoding_can_be_confirmed():
    Path("in.mrc").write_bytes(iso2709(book(title="Ж"), encoding="cp1251"))
    task = convert("in.mrc", *TO_RUSMARC)["encoding-guessed"]
    assert task["option"] == f"--input-encoding {next(iter(totals()['encodings']))}"
    assert convert("in.mrc", *TO_RUSMARC, *task["option"].split()) == {}


def test_an_encoding_that_the_bytes_contradict_stops_the_load():
    summary = report(save("in.mrc", russian_book()), target=None, input_encoding="cp1251")
    assert summary.answer[1:] == ("In 1 record the bytes contradict --input-encoding.",)
    assert totals()["ready"] is False


def test_letters_lost_before_the_export_are_in_the_answer():
    report(save("in.mrc", book(title="Caf\ufffd"), book()))
    assert (tasks()["letters-lost"]["number"], totals()["ready"]) == (1, True)


def test_no_encoding_is_offered_for_a_file_that_has_several():
    guess = iso2709(book(title="Ж"), encoding="cp1251")
    Path("in.mrc").write_bytes(iso2709(russian_book()) + guess)
    assert convert("in.mrc", "-o", "out.mrc")["encoding-guessed"]["option"] == ""


def test_a_country_for_many_agencies_is_not_spoilt_by_a_code_for_one():
    of_ours = book().replace("DLC", "Ours")
    report(save("in.mrc", of_ours, of_ours, book().replace("$aDLC$beng$cDLC", "$beng")))
    report("in.mrc", profile=pasted())
    assert {line[:10] for line in lines_in("out.xml") if line[:3] == "801"} == {
        *("801 #0$aRU", "801 #1$aRU")
    }


def test_unwritable_characters_are_named_with_their_records():
    save("in.mrc", book(title="Café, thé"), book(title="Été × 2"), book())
    report("in.mrc", "out.mrc", output_encoding="cp1251")
    task = tasks()["character-unwritable"]
    assert task["problem"] == "2 records were rejected for characters that cp1251 lacks."
    assert task["details"] == ["é U+00E9 (2)", "É U+00C9 (1)", "× U+00D7 (1)"]


def test_each_cause_of_rejection_is_a_task_of_its_own():
    data = iso2709(book(), holdings(), CLASSIFICATION, holdings(), book())
    Path("in.mrc").write_bytes(data[:-30])
    assert report("in.mrc").answer == (
        "Not ready to load: 3 things to do.",
        "2 holdings records were rejected.",
        "1 classification record was rejected.",
        "1 record was rejected: the data is cut short.",
    )


def test_any_type_of_record_can_be_copied_with_a_report():
    assert report(save("in.mrc", CLASSIFICATION, holdings()), target=None).written == 2
    assert totals()["ready"] is True


def test_all_lines_pasted_in_order_make_one_profile_that_cures_them_all():
    more = ("650 #4$aComets.", "852 ##$bStacks", "949 ##$aPG3476 .O7$i3100010421", KOHA_ITEM)
    save("in.mrc", book("b1", *more).replace("040 ##$aDLC$beng$cDLC\n", ""))
    report("in.mrc")
    assert [task["code"] for task in totals()["tasks"]] == [
        *("unread-copies", "unread-copies", "mandatory-subfield", "mandatory-data-filled")
    ]
    assert report("in.mrc", profile=pasted()).answer == ("Ready to load.",)
    assert {"606 ##$aComets$2local", "852 ##$aORG$bStacks"} <= {*lines_in("out.xml")}


@pytest.mark.parametrize("place", tables.load("report")["defaults"]["unimarc"].items(), ids=str)
def test_each_default_on_offer_is_one_that_a_profile_takes(place):
    lines = '[defaults.unimarc]\n"{}" = "{}"'.format(*place)
    assert report(save("in.mrc", book()), profile=profile(lines)).written == 1


def test_no_value_is_offered_where_any_would_be_false():
    report(save("in.mrc", book("b1", "082 04$a891.73")))
    task = tasks()["mandatory-subfield"]
    assert (task["details"], task["profile"]) == (["676 $v (1)"], "")


RULE = '[[local]]\nread = "995"\nwrite = "952 ##"\nsubfields = { a = "{a|branches}" }\n'


def test_the_values_that_a_table_lacks_come_as_its_lines():
    names = ["Филиал 1", 'The "Old" \\ Mill', "فرع 2", "Филиал 1"]
    save("in.mrc", *(russian_book("r", f"995 ##$a{name}") for name in names))
    table = '[tables.branches]\n"ЦБ" = "MAIN"\n'
    report("in.mrc", target="marc21", profile=profile(RULE + table))
    assert tasks()["value-not-in-table"]["details"][0] == "branches: Филиал 1 (2)"
    heading, lines = page().xpath("//pre")[0].text_content().split("\n", 1)
    assert heading == "[tables.branches]"
    report("in.mrc", target="marc21", profile=profile(RULE + table + lines))
    assert tasks() == {}
    assert [line[8:] for line in lines_in("out.xml") if line.startswith("952")] == names


def test_a_table_in_a_file_is_named():
    Path("branches.csv").write_text("ЦБ,MAIN\n", encoding="utf-8")
    own = profile(f'{RULE}[tables]\nbranches = "branches.csv"')
    report(save("in.mrc", russian_book("r", "995 ##$aФилиал 1")), target="marc21", profile=own)
    task = tasks()["value-not-in-table"]
    assert ("branches.csv" in task["cure"], task["profile"]) == (True, "")


def test_a_muted_finding_is_accepted_and_leaves_the_answer():
    save("in.mrc", book("b1", "650 #4$aComets."))
    summary = report("in.mrc", profile=profile('muted = ["mandatory-subfield 650"]'))
    assert summary.answer == ("Ready to load.",)


def test_placeholders_can_be_accepted_as_the_page_says():
    report(save("in.mrc", book().replace("DLC", "Ours")))
    assert 'mute "mandatory-data-filled"' in tasks()["mandatory-data-filled"]["cure"]
    assert "muted = [" in page().get_element_by_id("answer").text_content()
    summary = report("in.mrc", profile=profile('muted = ["mandatory-data-filled"]'))
    assert summary.answer == ("Ready to load.",)


def test_a_missing_801_is_cured_by_naming_the_agency():
    save("in.txt", "LDR 00000nam0#2200000###450#\n001 a\n200 1#$aЗима")
    report("in.txt", source="unimarc")
    assert "under [agency]" in tasks()["mandatory-field"]["cure"]
    report("in.txt", source="unimarc", profile=profile('[agency]\ncode = "NLR"\ncountry = "RU"'))
    assert "801" not in str(tasks().get("mandatory-field"))
