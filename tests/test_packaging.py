"""The packages are listed by hand, since their folders are installed under other names."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_every_package_is_listed_and_no_other():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    folders = (path.parent.relative_to(ROOT) for path in ROOT.glob("converter/**/__init__.py"))
    found = {".".join(["marcbridge", *folder.parts[1:]]) for folder in folders}
    assert set(project["tool"]["setuptools"]["packages"]) == found | {"marcbridge.mappings"}
