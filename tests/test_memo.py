import pytest

from marcbridge.memo import Memo, ValueMemo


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
