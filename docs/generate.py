"""Write the pages of the manual that are made from the tables. `make docs` runs this."""

from pathlib import Path

from marcbridge.cli.reference import findings_reference
from marcbridge.crosswalk import header
from marcbridge.crosswalk.reference import mapping_reference

DOCS = Path(__file__).parent
MARK = "<!-- The rest is generated from mappings/ by `make docs`. -->\n\n"


def pages() -> dict[str, str]:
    """The text of each generated page, by its file name."""
    introduction = (DOCS / "mapping.md").read_text(encoding="utf-8").partition(MARK)[0]
    mapping = f"{introduction}{MARK}{mapping_reference()}\n{header.describe()}"
    return {"mapping.md": mapping, "findings.md": findings_reference()}


if __name__ == "__main__":
    for name, text in pages().items():
        (DOCS / name).write_text(text, encoding="utf-8", newline="\n")
