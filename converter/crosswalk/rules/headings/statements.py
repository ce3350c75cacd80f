"""Reading from a statement of responsibility whether a name is that of a co-author."""

import unicodedata
from functools import cache, lru_cache

import regex
from msgspec import Struct

from ....model import tables
from ....model.record import Field

_END_OF_STATEMENT = regex.compile(r"[;؛；]| [/=] ")
_ACCENTS = regex.compile(r"[\p{M}\p{Lm}'’]+")
_WORD_AND_MARK = regex.compile(r"(\p{L}+)(\.?) ?([,:)\]]?)")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]")
_LONGEST_PARTICLE = 3
_MOST_FORENAMES = 4


class _Word(Struct, frozen=True):
    text: str
    """In lower case and without accents."""
    is_capitalised: bool
    is_abbreviated: bool
    mark: str
    """The comma, colon or closing bracket that follows it."""


@cache
def _listed(name: str) -> tuple[str, ...]:
    return tuple(_plain(tables.load("codes/statement-words")[name]).split())


def _plain(text: str) -> str:
    if text.isascii():
        return text.replace("'", "")
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))


@lru_cache(maxsize=16)  # each name of a record is looked for in the same statements
def _words(text: str) -> list[_Word]:
    return [
        _Word(word.lower(), word[0].isupper(), bool(stop), mark)
        for word, stop, mark in _WORD_AND_MARK.findall(_plain(text))
    ]


def names_as_author(statements: str, name: Field) -> bool:
    """Whether a statement has this UNIMARC name, and gives it no other role.

    It must be the first, or one that says "author".
    """
    is_person = name.tag[1] in "09"
    heading = name.get("a") if is_person else (name.get_all("ab") or [""])[-1]
    entry = [word.text for word in _words(heading)]
    if not entry or max(entry, key=len) not in _plain(statements).lower():
        return False
    forenames = [word.text for word in _words(" ".join(name.get_all("bg")))] if is_person else []
    first, *later = map(_words, _END_OF_STATEMENT.split(statements))
    of_authors = (own for own in later if any(word.text in _listed("authors") for word in own))
    return any(
        _has_no_role(words, _place(words, entry, forenames, is_person), {*entry, *forenames})
        for words in (first, *of_authors)
    )


def _has_no_role(words: list[_Word], at: int, own: set[str]) -> bool:
    """Whether the name is among the words, at `at`, with no role. `own` are its words."""
    if at < 0:
        return False
    before = (_leads_to_role(words, n) for n in range(at) if words[n].text not in own)
    after = (_ends_in_role(words, n) for n in range(at, len(words)) if words[n].text not in own)
    return not any(before) and not any(after)


def _place(words: list[_Word], entry: list[str], forenames: list[str], is_person: bool) -> int:
    """Where the name is among the words, or -1."""
    texts = [word.text for word in words]
    if _UNSPACED.match(entry[0]):
        whole = "".join(entry + forenames)
        return next((at for at, text in enumerate(texts) if whole in text), -1)
    if not is_person:
        telling = [word for word in entry if len(word) > _LONGEST_PARTICLE] or entry
        return texts.index(telling[0]) if set(telling) <= set(texts) else -1
    surname = max(entry, key=len)
    for at, text in enumerate(texts):
        if text == surname:  # a namesake is told by the forenames, before the surname or after it
            near = texts[max(0, at - _MOST_FORENAMES) : at] + texts[at + 1 : at + 2]
            if not forenames or any(_is_same(word, own) for word in near for own in forenames):
                return at
    return -1


def _is_same(word: str, forename: str) -> bool:
    """Either may be an initial, or a short form such as Chris."""
    length = min(len(word), len(forename), _LONGEST_PARTICLE)
    return word[:length] == forename[:length]


def _is_role(word: _Word) -> bool:
    if word.text in _listed("abbreviations"):
        return word.is_abbreviated or not word.is_capitalised
    if word.text.startswith(_listed("beginnings")):
        return True
    return not word.text.isascii() and any(part in word.text for part in _listed("parts"))


def _leads_to_role(words: list[_Word], at: int) -> bool:
    """Whether a word before the name gives it a role, or may do so."""
    word, agents = words[at], _listed("agents")
    if word.text in _listed("authors") or word.text in _listed("neutral"):
        return False
    is_lower_case = word.text.islower() and not word.is_capitalised
    is_unknown = is_lower_case and (word.is_abbreviated or len(word.text) > _LONGEST_PARTICLE)
    return is_unknown or word.mark in agents or words[at + 1].text in agents or _is_role(word)


def _ends_in_role(words: list[_Word], at: int) -> bool:
    """Whether a later word is a role that brings no name of its own, as in `A and B, editors`."""
    if not _is_role(words[at]):
        return False
    closes_phrase = words[at].mark not in ("", ":")
    return closes_phrase or not any(word.is_capitalised for word in words[at + 1 :])
