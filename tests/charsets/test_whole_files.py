import io

import pytest
from msgspec.structs import replace
from saved import COMETS, RIVERS, WINTER, codes, loaded, outcomes, saved

import marcbridge
from marcbridge.model.record import Field

TITLES = [
    "Histórias de crianças",
    "A civilização do automóvel",
    "Os países da fome",
    "Introdução à retórica",
    "Três séculos de música",
    "Memórias de São João",
    "Lições de física e química",
    "O câmbio e a região",
]


def file_of(titles, encode):
    record = replace(COMETS, fields=(*COMETS.fields[:2], Field("200", "1 ", "a", ("TITLE",))))
    blank = saved([record], "line").replace(b"y50", b"y##")
    return b"\n".join(blank.replace(b"TITLE", encode(title)) for title in titles)


def garbled(title):
    return title.encode("latin-1").decode("cp850").encode("latin-1", "replace")


def heard(data, **options):
    summary = marcbridge.convert_file(data, io.BytesIO(), **options)
    return {it.code: it.number for it in summary.findings if it.level == "warning"}


def test_a_garbled_file_gets_one_warning_and_one_encoding():
    data = file_of(TITLES, garbled) + b"\n" + saved([WINTER], "line")
    assert heard(data) == {"encoding-untold": 1}
    *damaged, sound = outcomes(data)
    assert (len({it.encoding for it in damaged}), sound.encoding) == (1, "utf-8")


def test_naming_the_code_page_ends_the_warning():
    data = file_of(TITLES, lambda title: title.encode("cp850"))
    assert heard(data)["encoding-untold"] == 1
    assert heard(data, input_encoding="cp850") == {}


def test_a_sound_western_file_is_not_called_garbled():
    data = file_of(TITLES, lambda title: title.encode("cp1252"))
    assert "encoding-untold" not in codes(data)
    assert [record.get("200").get("a") for record in loaded(data)] == TITLES


def test_a_file_in_several_code_pages_is_not_called_garbled():
    data = b"".join(saved([WINTER] * 3, encoding=name) for name in ("cp1251", "cp866", "koi8-r"))
    assert heard(data) == {}


@pytest.mark.parametrize(
    ("real", "named"),
    [("utf-8", "cp1251"), ("utf-8", "cp1250"), ("cp866", "koi8-r"), ("marc-8", "utf-8")],
)
def test_an_option_that_the_bytes_contradict_is_blamed(real, named):
    record = replace(RIVERS, fields=(*RIVERS.fields[:2], replace(WINTER.get("200"), tag="245")))
    [result] = outcomes(saved([record], encoding=real), encoding=named)
    blame = f"--input-encoding says {named}, but the bytes are {real}"
    assert ("encoding-contradicted", blame) in [(it.code, it.value) for it in result.findings]


def test_the_option_is_blamed_for_a_rejection_too():
    [error] = outcomes(saved([WINTER], encoding="cp1251"), encoding="utf-8")
    assert "--input-encoding says utf-8, but the bytes are cp1251" in str(error)


@pytest.mark.parametrize(
    ("real", "named"), [("cp1251", "cp1251"), ("koi8-r", "koi8-u"), ("utf-8", "utf-8")]
)
def test_an_option_that_reads_the_text_rightly_is_not_blamed(real, named):
    assert heard(saved([WINTER, COMETS], encoding=real), input_encoding=named) == {}
