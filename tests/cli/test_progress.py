import pytest

from marcbridge.batch.inputs import Progress
from marcbridge.cli.progress import Bar, progress_bar


@pytest.fixture(autouse=True)
def _80_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def drawn(capsys, progress, seconds):
    Bar(True, clock=iter([0, seconds]).__next__).update(progress)
    return capsys.readouterr().err


def test_the_bar_gives_rate_and_time_left(capsys):
    line = drawn(capsys, Progress(150_000, 0.25), 30)
    assert line == "\r[######.................]  25%  150,000 records  5,000/s  0:01:30 left"


def test_a_stream_of_unknown_size_gives_the_time_so_far(capsys):
    assert drawn(capsys, Progress(500, None), 2) == "\r500 records  250/s  0:00:02 elapsed"


def test_a_short_run_shows_no_bar(capsys):
    assert drawn(capsys, Progress(500, 0.5), 0.1) == ""


def test_a_pipe_shows_no_bar(capsys, monkeypatch):
    monkeypatch.setattr("marcbridge.cli.progress._DELAY", 0)
    with progress_bar(hidden=False) as bar:
        bar.update(Progress(500, 0.5))
    assert capsys.readouterr().err == ""
