"""Non-sort marks in the Cyrillic code pages, which have no bytes to spare for them."""

import re

# An article ends in a blank, an apostrophe or a hyphen. Text in <<quotation marks>> does not.
_ARTICLE = "([^<>\x98\x9c\0-\x1f]{0,40}[ '’-])"
_MARKED = re.compile(f"\x98(?! ){_ARTICLE}\x9c")
_BRACKETED = re.compile(f"<<(?! ){_ARTICLE}>>")

MARK = re.compile("[\x88\x89\x98\x9c]")


def spelled(text: str) -> str:
    """The text with an article in brackets, and any other mark as a reference."""
    return MARK.sub(lambda mark: f"&#x{ord(mark[0]):X};", _MARKED.sub(r"<<\1>>", text))


def unbracketed(text: str) -> str:
    """The text with marks around an article that is in brackets."""
    return _BRACKETED.sub("\x98\\1\x9c", text)
