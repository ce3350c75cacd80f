import io
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from saved import BATCH, RIVERS, WINTER, WRITABLE, assert_survives, open_input, saved, unmeasured

from marcbridge.containers import Encoder
from marcbridge.model.record import Field, Record

SYNTAX = [*"$#{}\\ \t\r\n<>&\"'%1aЯ江\x85\x98\u2028", "{dollar}", "]]>", "</record>", '"leader":']
texts = st.lists(st.sampled_from(SYNTAX), max_size=6).map("".join)
control_fields = st.builds(Field.control, st.sampled_from(["001", "008", "009"]), texts)
data_fields = st.builds(
    Field.of,
    st.sampled_from(["066", "100", "200", "245", "461", "880", "886", "OWN"]),
    st.text(" 01|#a", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from('abcw1267Z$ {"%'), texts), min_size=1, max_size=4),
)
records = st.builds(
    Record,
    st.sampled_from([WINTER.leader, RIVERS.leader]),
    st.lists(control_fields | data_fields, min_size=1, max_size=4).map(tuple),
)


@given(st.lists(records, min_size=1, max_size=2))
def test_every_container_gives_back_what_was_written(batch):
    for container in WRITABLE:
        opened = open_input(io.BytesIO(saved(batch, container)))
        written = [Encoder(container).prepare(record, []) for record in batch]
        assert [unmeasured(opened.decoder.read(f).record) for f in opened.frames()] == written


ALEPH = b"000000001 LDR   L ^^^^^nam^a22^^^^^^i^4500\n000000001 24510 L $$aRivers$$bof Europe\n"
SEEDS = {container: saved(BATCH, container) for container in WRITABLE} | {
    "aleph": ALEPH * 2,
    "view": b"000 00000nam_a2200000_i_4500\n008 240102s2001\n245 10 Rivers /|cA.\n650 _0 |a Ob\n",
    "mnemonics": b"=LDR  00000nam  2200000 i 4500\n=245  10$a{esc}(NzIMA{esc}(B {E2}e {alif}\n",
    "cp866": saved([WINTER], "iso2709", "cp866"),
}


@pytest.mark.parametrize("name", SEEDS)
def test_damaged_files_end_in_records_or_in_our_own_errors(name):
    chance = random.Random(2709)
    for _ in range(100):
        data = bytearray(SEEDS[name])
        for _ in range(chance.randint(1, 4)):
            at, source = chance.randrange(len(data)), chance.randrange(len(data))
            new = chance.choice([chance.randbytes(1), data[source : source + 9], b""])
            data[at : at + chance.choice([0, 1, 1, 7])] = new
        assert_survives(bytes(data))
