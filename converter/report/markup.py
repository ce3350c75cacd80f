"""HTML in which a plain string is always text, so that no record can become markup."""

import re
from collections.abc import Iterable
from html import escape

from .display import printable

_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)
_BETWEEN_VALUES = re.compile(r'(\s*\$[0-9a-z]|"| \([0-9,]+\)$)')

_SPELLED = re.compile(r"(\{(?:NS[BE]|U\+[0-9A-F]{4})\})")


class Html(str):
    """Markup that we made."""

    __slots__ = ()


Content = str | int | Iterable["Content"]


def element(name: str, *content: Content, **attributes: str) -> Html:
    """An element. `name` may carry classes, as in `td.number`; `_` in an attribute is `-`."""
    tag, *classes = name.split(".")
    if classes:
        attributes = {"class": " ".join(classes), **attributes}
    spelled = "".join(
        f' {key.replace("_", "-")}="{escape(printable(value))}"'
        for key, value in attributes.items()
    )
    return Html(f"<{tag}{spelled}>{joined(content)}</{tag}>")


def joined(content: Content) -> Html:
    """Markup as it is, text escaped, and numbers with their thousands marked."""
    if isinstance(content, Html):
        return content
    if isinstance(content, str):
        return Html(escape(printable(content)))
    if isinstance(content, int):
        return Html(f"{content:,}")
    return Html("".join(map(joined, content)))


def has_right_to_left(text: str) -> bool:
    """Whether a browser would reorder any of the text."""
    return bool(_RIGHT_TO_LEFT.search(text))


def isolated(text: str) -> Html:
    """Record text that cannot reorder what stands around it.

    Subfield codes and quotation marks stay in the order of the line, each value in its own.
    """
    if not has_right_to_left(text):
        return joined(text)
    parts = _BETWEEN_VALUES.split(text)
    return joined(part if at % 2 else set_apart(part) for at, part in enumerate(parts) if part)


def set_apart(value: str) -> Html:
    """One value in its own direction, which the Latin letters of a `{NSB}` must not decide."""
    parts = _SPELLED.split(printable(value))
    return element("bdi", (element("bdi", p) if at % 2 else p for at, p in enumerate(parts)))


def table(headings: list[str], rows: Iterable[Iterable[Content]], name: str = "table") -> Html:
    """A table. A heading that begins with `#` is that of a column of numbers."""
    styles = [".number" if heading.startswith("#") else "" for heading in headings]
    head = (element(f"th{s}", h.lstrip("#")) for s, h in zip(styles, headings, strict=True))
    body = (
        element("tr", (element(f"td{s}", cell) for s, cell in zip(styles, row, strict=True)))
        for row in rows
    )
    whole = element(name, element("thead", element("tr", head)), element("tbody", body))
    return element("div.scrolls", whole)
