import gc
import tracemalloc

import pytest
from lines import convert

from marcbridge.model.memo import Memo, ValueMemo


def test_work_is_done_once_for_each_key():
    calls = []
    memo = Memo(lambda *key: calls.append(key) or len(calls))
    assert [memo["ab"], memo["a", "b"], memo["ab"], memo["a", "b"]] == [1, 2, 1, 2]
    assert calls == [("ab",), ("a", "b")]


@pytest.mark.parametrize("kind", [Memo, ValueMemo])
def test_a_memo_stays_small_whatever_it_is_given(kind):
    memo = kind(len)
    assert memo["x" * 1000,] == 1000
    assert not memo
    assert [memo[str(number),] for number in range(12_000)][-1] == 5
    assert 0 < len(memo) <= 5000


def test_a_conversion_holds_on_to_no_outsize_field():
    def convert_outsize(number):
        text = f"{number}{'x' * 20_000}"
        fields = [f"040 ##$a{text}", f"245 00$aT{'$nT' * (300 + number)}", f"700 1#$aA, B$e{text}"]
        convert("\n".join(fields), "marc21", "rusmarc")

    convert_outsize(0)
    tracemalloc.start()
    try:
        for number in range(1, 21):
            convert_outsize(number)
        gc.collect()
        held, _ = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert held < 200_000
