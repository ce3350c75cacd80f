import pytest

from marcbridge.cli.terminal import Screen


@pytest.mark.parametrize(
    ("encoding", "data", "shown"),
    [("win1251", "Зима".encode("cp1251"), "Зима"), ("marc-8", b"Winter", "Winter")],
)
def test_the_screen_shows_every_output_encoding(encoding, data, shown, capsys):
    Screen(encoding).write(data)
    assert capsys.readouterr().out == shown
