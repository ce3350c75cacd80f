"""Titles: non-filing characters, and the indicators and tags that depend on the main entry."""

import re

from ....findings import conversion as found
from ....findings.description import ARTICLE_GUESSED, TITLE_CUT
from ....model import tables
from ....model.formats import Dialect
from ... import isbd
from ...draft import Draft, Step
from ...isbd.marks import with_article_marked
from ...routes import Route
from .subfields import changing

_BEGIN, _END = "\x98", "\x9c"
# A bracket or quotation mark may stand before the marks, and the article's space after them.
_NON_SORT = re.compile("([(\\[\"«“]?)(?:[\x88\x98]|<<)(.*?)(?:[\x89\x9c]|>>)([ '’-]*)")
_MAY_BEGIN = frozenset('\x88\x98<[("«“')
_ISBD_MARK = re.compile(" [:：;؛/=] ")
_WORD = re.compile(r"\w+")
_STATEMENTS, _FURTHER_TITLES = "fg", "acd"


def _title_place(codes: str) -> int:
    return codes.find("t") if "t" in codes else codes.find("a")


def mark_non_filing(route: Route, _codes: str) -> Step:
    """The number of characters to skip becomes a pair of marks around them."""
    place = route.source.template.index("N")

    def step(draft: Draft) -> None:
        indicator = draft.source.indicators[place]
        if indicator in "0 |":
            return
        at = _title_place(draft.codes)
        title = draft.values[at] if at >= 0 else ""
        if indicator in "123456789" and int(indicator) < len(title) and _BEGIN not in title:
            draft.values[at] = f"{_BEGIN}{title[: int(indicator)]}{_END}{title[int(indicator) :]}"
        else:
            draft.sheet.lose(found.INDICATOR_UNMAPPED, indicator)

    return step


def count_non_filing(route: Route, _codes: str) -> Step:
    """Marks at the start become a count. Where an indicator cannot say it, the marks stay."""
    place = route.target.template.index("N")

    def step(draft: Draft) -> None:
        at = _title_place(draft.codes)
        if at < 0 or draft.values[at][0] not in _MAY_BEGIN:
            return
        title = with_article_marked(draft.values[at])
        match = _NON_SORT.match(title)
        if match and match[2] and match.end() < len(title):
            skipped, indicators = "".join(match.groups()), draft.indicators
            if len(skipped) < 10:
                draft.values[at] = skipped + title[match.end() :]
                draft.indicators = indicators[:place] + str(len(skipped)) + indicators[place + 1 :]

    return step


def mark_counted_article(_route: Route, _codes: str) -> Step:
    """UNIMARC leaves a title's second indicator undefined. Some systems count the article there."""

    def step(draft: Draft) -> None:
        count = draft.source.indicators[1]
        if count in " |#":
            return
        title = with_article_marked(draft.get("a"))
        length = int(count) if count in "123456789" else 0
        if 0 < length < len(title) and title[length - 1] in " '’-" and not _NON_SORT.match(title):
            draft.values[draft.codes.index("a")] = f"{_BEGIN}{title[:length]}{_END}{title[length:]}"
        else:
            draft.sheet.note(found.INDICATOR_UNDEFINED, draft.source.indicators.replace(" ", "#"))

    return step


def guess_article(_route: Route, _codes: str) -> Step:
    """Many UNIMARC catalogues mark no article. The title's language tells the common ones."""
    articles = {code: re.compile(words) for code, words in tables.load("codes/articles").items()}

    def step(draft: Draft) -> None:
        languages = (field for field in draft.sheet.sources if field.tag == "101")
        language = next((field.get("g") or field.get("a") for field in languages), "")
        title = draft.get("a")
        article = articles[language].match(title) if language in articles else None
        if article and title[article.end() :][:1].isalnum():
            draft.indicators = draft.indicators[0] + str(article.end())
            draft.sheet.note(ARTICLE_GUESSED, title)

    return step


def note_cut(route: Route, codes: str) -> Step:
    """Only a change of subfield shows for sure where a title ends."""
    has_no_further_title = route.direction.target.dialect is Dialect.RUSMARC

    def step(draft: Draft) -> None:
        if len(draft.codes) <= len(codes):
            return
        given = draft.source.get("a").rstrip()
        if _ISBD_MARK.search(given, len(draft.get("a")) - 1):
            draft.sheet.note(TITLE_CUT, given)
        if "c" not in draft.codes:
            return
        if has_no_further_title and len(draft.sheet.scripts_of(draft.sheet.index)) > 1:
            _join_further_works(draft)
        else:
            draft.sheet.note(TITLE_CUT, draft.source.get("c"))

    return step


def _join_further_works(draft: Draft) -> None:
    """A 423 made of one script would have no link to the other, so the statement stays whole."""
    start, end = draft.codes.index("c") - 1, len(draft.codes.rstrip("0123456789"))
    codes, values = draft.codes[start:end], draft.values[start:end]
    draft.values[start:end] = [isbd.display(isbd.scheme_named("title"), codes, values)]
    draft.codes = draft.codes[: start + 1] + draft.codes[end:]


def find_parallel_data(_route: Route, _codes: str) -> Step:
    """Only a title proper is $d. Any other parallel element keeps its code, and begins with "="."""

    def step(draft: Draft) -> None:
        if "d" not in draft.codes:
            return
        follows_titles = draft.codes.lstrip("0123456789ab").startswith("d")
        for at in range(1, len(draft.codes)):
            before, value = draft.codes[at - 1], draft.values[at]
            if draft.codes[at] != "d" or before not in "ehi":
                continue
            is_grouped = follows_titles and "f" not in draft.codes[:at]
            if is_grouped or _is_lower_case(value.partition(" ")[0]):
                draft.recode(at, before)
                draft.values[at] = f"= {value}"

    return step


def _is_lower_case(word: str) -> bool:
    return word.isalpha() and word.islower()


def use_form_as_title(_route: Route, codes: str) -> Step | None:
    """Archives have a form such as "Papers" in $k where there is no title."""
    if "a" in codes:
        return None

    def step(draft: Draft) -> None:
        if draft.source.codes.lstrip("0123456789")[:1] == "k" and "e" in draft.codes:
            draft.recode(draft.codes.index("e"), "a")

    return step


def order_title(_route: Route, codes: str) -> Step | None:
    """MARC 21 has the medium right after the title proper, and nothing coded after $c."""
    places = _title_order(codes)
    if places == sorted(places):
        return None

    def step(draft: Draft) -> None:
        subfields = list(draft.subfields)
        draft.replace(subfields[at] for at in _title_order(draft.codes))

    return step


def _title_order(codes: str) -> list[int]:
    """Up to the next title that has a statement of responsibility, the statements stand last."""
    first = next((at for at, code in enumerate(codes) if code in _STATEMENTS), len(codes))
    last = max(map(codes.rfind, _STATEMENTS))
    ends = (at for at in range(first, len(codes)) if codes[at] in _FURTHER_TITLES)
    end = next((at for at in ends if codes[at] != "d" or at < last), len(codes))
    places = sorted(range(end), key=lambda at: codes[at] in _STATEMENTS)
    media = [at for at in places if codes[at] == "b"]
    places = [at for at in places if at not in media]
    title = re.match("[0-9]*a?[0-9hi]*", "".join(codes[at] for at in places))
    proper = title.end() if title else 0
    return [*places[:proper], *media, *places[proper:], *range(end, len(codes))]


def enclose_qualifier(_route: Route, codes: str) -> Step | None:
    """MARC 21 has the qualifier of a key title in brackets."""
    return changing("b", lambda v: v if v[0] == "(" else f"({v})") if "b" in codes else None


def expect_entry_element(_route: Route, codes: str) -> Step | None:
    """A name, title or subject with no $a is converted as it is, with a finding."""
    return None if "a" in codes else lambda draft: draft.sheet.note(found.MISSING_SUBFIELD)


def entry_first(_route: Route, codes: str) -> Step | None:
    """UNIMARC begins with the title, where MARC 21 may begin with words that introduce it."""
    if codes.lstrip("0123456789").startswith("a"):
        return None
    return lambda draft: draft.to_front("a")


def make_significant(_route: Route, _codes: str) -> Step:
    """With no main entry, MARC 21 makes no added entry for the title because it is the main one."""

    def step(draft: Draft) -> None:
        if not draft.sheet.has_main_entry:
            draft.indicators = "1" + draft.indicators[1]

    return step


def trace_title(_route: Route, _codes: str) -> Step:
    """The opposite of `make_significant`."""

    def step(draft: Draft) -> None:
        if not draft.sheet.has_main_entry:
            if draft.indicators[0] == "0":
                draft.sheet.lose(found.INDICATOR_UNMAPPED, "0#")
            draft.indicators = "0" + draft.indicators[1]

    return step


def compare_key_title(_route: Route, codes: str) -> Step:
    """UNIMARC says whether the key title differs from the title proper, as a qualified one does."""

    def step(draft: Draft) -> None:
        sheet = draft.sheet
        proper = [] if sheet.title is None else sheet.sources[sheet.title].get_all("anp")
        key, title = (
            _WORD.findall(" ".join(t).lower()) for t in (draft.source.get_all("a"), proper)
        )
        draft.indicators = "0 " if key == title and "b" not in codes else "1 "

    return step
