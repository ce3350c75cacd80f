import shutil
import subprocess

import pytest
from msgspec.structs import replace
from saved import RIVERS, WINTER, codes, loaded, saved

from marcbridge.model.record import Field

MARC8, UNICODE = "00000nam  2200000 i 4500", "00000nam a2200000 i 4500"


def file(text, leader=MARC8):
    return f"=LDR  {leader}\n=008  240102s2001\n=245  10$a{text}\n".encode("latin-1")


def title(data, **options):
    return "$".join(loaded(data, **options)[0].get("245").values)


@pytest.mark.parametrize(
    ("spelled", "meant"),
    [
        ("{esc}(NzIMA{esc}(B", "Зима"),
        ("{esc}(NzIMA$bWinter", "Зима$Winter"),
        ("{esc}{cyril}{lcub}AG{esc}{latin} 5{dollar}", "Шаг 5$"),
        ("{1B}(N{esc})Q{scriptl}{esc}(B", "ђ"),
        ("{esc}{dollar}1!0!{esc}(B {esc}$1!0!{esc}(B", "一 一"),
        ("Qur{alif}an {ayn}Al{macr}i L{mlprime}vov", "Qurʼan ʻAlī Lʹvov"),
        ("Caf{E2}e {A1}{eacute} {88}The {89}{41}{b}", "Café Łé \x98The \x9cAb"),
        ("{llig}t{rlig}s {mdash} {frac12} {ZHcy}{ucy}{kcy}", "t\u0361s — ½ Жук"),
        ("{acute}e &#x04D9; {u04D9}", "é ә ә"),
        ("Caf\xe2e \x1b(NzIMA$bWinter {dollar}", "Café Зима$Winter $"),
    ],
)
def test_marc8_is_read_from_its_mnemonics(spelled, meant):
    assert title(file(spelled)) == meant
    assert codes(file(spelled)) == set()


def test_escapes_are_obeyed_whatever_the_leader_says():
    assert title(file("{esc}(NzIMA{esc}(B", UNICODE)) == "Зима"


def test_a_byte_is_marc8_only_in_a_record_that_is():
    data = file("Caf{E2}e", UNICODE)
    assert (title(data), codes(data)) == ("Caf{E2}e", {"mnemonic-unknown"})
    assert title(data, encoding="marc-8") == "Café"


@pytest.mark.parametrize("leader", [MARC8, UNICODE])
def test_an_unknown_mnemonic_stays_and_is_reported(leader):
    data = file("{acute}e {nosuch}", leader)
    assert (title(data), codes(data)) == ("é {nosuch}", {"mnemonic-unknown"})


@pytest.mark.parametrize("leader", [MARC8, UNICODE])
def test_what_release_0_1_left_unescaped_is_still_text(leader):
    data = file(r"RU\NLR 10^{24} \hat{a} {lcub}acute} {U+001B}(Nz {dollar}", leader)
    assert (title(data), codes(data)) == ("RU\\NLR 10^{24} \\hat{a} {acute} \x1b(Nz $", set())


def test_backslashes_and_braces_are_written_by_name():
    record = replace(RIVERS, fields=(Field("700", "1 ", "0a", ("RU\\NLR", "{x}")),))
    assert rb"=700  1\$0RU{bsol}NLR$a{lcub}x{rcub}" in saved([record], "mrk")


@pytest.mark.skipif(not shutil.which("catmandu"), reason="Catmandu is not installed")
def test_catmandu_reads_our_backslashes():
    note = Field("300", "  ", "a", ("RU\\NLR {x} $5",))
    record = replace(WINTER, fields=(*WINTER.fields, note))
    command = ["catmandu", "convert", "MARC", "--type", "MARCMaker", "to", "MARC", "--type", "XML"]
    done = subprocess.run(command, input=saved([record], "mrk"), capture_output=True, check=True)
    assert loaded(done.stdout)[0].fields == record.fields
