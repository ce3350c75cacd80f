import json

import pytest
from saved import BATCH, COMETS, RIVERS, WINTER, codes, loaded, saved

from marcbridge.model.record import Field

OBJECTS = json.loads(saved(BATCH, "json"))
LINES = [json.dumps(record) for record in OBJECTS]


def test_what_is_written_is_marc_in_json():
    note = {"ind1": " ", "ind2": " ", "subfields": [{"a": "Цена на обложке: 5 $"}]}
    assert OBJECTS[1]["leader"] == COMETS.leader
    assert OBJECTS[1]["fields"][0] == {"001": "two"}
    assert OBJECTS[1]["fields"][3] == {"300": note}


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(OBJECTS, indent=2),
        json.dumps(OBJECTS, sort_keys=True),
        "\ufeff" + "\r\n".join(LINES) + "\r\n\x1a",
        "".join(json.dumps(record, indent=1) for record in OBJECTS),
        json.dumps({"total": 3, "note": 'a "[{', "tags": ["x"], "records": OBJECTS, "end": {}}),
        "\n".join(json.dumps({"id": 1, "marc": record, "more": [1]}) for record in OBJECTS),
    ],
    ids=["array", "fields first", "lines", "run together", "wrapper", "each wrapped"],
)
def test_records_are_found_in_any_layout(text):
    assert loaded(text.encode()) == BATCH
    assert not codes(text.encode())


@pytest.mark.parametrize(
    "second",
    [
        LINES[1][:100],
        LINES[1][:-1],
        LINES[1].replace('"two"', "two"),
        LINES[1].replace('"two"', '["two"]'),
        LINES[1].replace("two", "\\ud800"),
        '{"error": "timeout"}',
        "timeout",
    ],
)
@pytest.mark.parametrize("layout", ["{}\n{}\n{}", "[{},\n{},\n{}]"])
def test_a_broken_record_costs_only_itself(second, layout):
    data = layout.format(LINES[0], second, LINES[2]).encode()
    assert loaded(data) == [WINTER, "record-unreadable", RIVERS]


@pytest.mark.parametrize("rest", ["", ",", ',{"lea', ',{"leader": "000'])
def test_a_file_cut_anywhere_is_noticed(rest):
    assert loaded(f"[{LINES[0]}{rest}".encode()) == [WINTER, "record-cut-short"]


def test_a_repeated_key_loses_nothing():
    data = b'{"fields": [{"200": {"ind1": 1, "ind2": " ", "subfields": [{"a": "x", "a": 1.50}]}}]}'
    assert loaded(data)[0].fields == (Field("200", "1 ", "aa", ("x", "1.50")),)
