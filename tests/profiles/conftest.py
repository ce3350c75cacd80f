import pytest

from marcbridge.profiles import load_profile


@pytest.fixture
def profile(tmp_path):
    """Saves the text of a profile under a name, and loads it."""

    def loaded(text, name="library.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return load_profile(tmp_path / name)

    return loaded
