"""The codes of a bibliographic leader whose counterpart depends on the record."""

from ...findings.header import CODE_INFERRED
from ...model.record import LEADER
from ..mapped import LEADER_INDEX
from ..numbering import is_numbering
from .clues import Clues
from .codes import is_uncoded, replaced, tidy
from .general import Sorted
from .materials import index
from .model import code_loss

_TYPE, _LEVEL, _HIERARCHY, _CONTROL, _MULTIPART = 6, 7, 8, 9, 19
_INDEPENDENT, _DEPENDENT = "b", "c"
_LOWER, _ARCHIVAL = "2", "a"
_UNIMARC_MANUSCRIPTS = "bdf"


def as_meant(leader: str, general: Sorted, clues: Clues) -> str:
    """A UNIMARC leader, less the codes that would say something false in MARC 21."""
    kind, level, hierarchy, control = tuple(leader[_TYPE : _CONTROL + 1])
    if kind == "l" and (content := _content_of_file(clues)):
        leader = replaced(leader, _TYPE, content)
        general.losses.append(code_loss(LEADER_INDEX, LEADER, "type of record", kind))
    # MARC 21 has levels only within a multipart monograph. Leader/07 tells an article.
    if hierarchy in "12" and level != "m":
        leader = replaced(leader, _HIERARCHY, " ")
        if (level, hierarchy) != ("a", _LOWER):
            general.losses.append(code_loss(LEADER_INDEX, LEADER, "hierarchical level", hierarchy))
    if control == _ARCHIVAL and not is_archival(leader, clues):
        leader = replaced(leader, _CONTROL, " ")
        general.losses.append(code_loss(LEADER_INDEX, LEADER, "type of control", control))
        general.findings.append(CODE_INFERRED(LEADER, "published, so not under archival control"))
    return leader


def is_archival(leader: str, clues: Clues) -> bool:
    """Whether a in UNIMARC's leader/09 is meant. Tools made for MARC 21 write it for Unicode."""
    if leader[_TYPE] in _UNIMARC_MANUSCRIPTS or leader[_LEVEL] == "c":
        return True
    return leader[_TYPE] not in "ace" and not clues.find("published")


def _content_of_file(clues: Clues) -> str:
    """The type of record for an electronic resource that MARC 21 codes by its content; or empty."""
    stated = next((tidy(f.get("a")[:1]) for f in clues.of("135")), "")
    if is_uncoded(stated) and clues.find("text"):
        return "a"
    return str(index()["leader"]["files"].get(stated, ""))


def with_multipart_level(leader: str, clues: Clues) -> str:
    """A MARC 21 leader that tells whether a volume's title can stand alone."""
    if leader[_MULTIPART] != _INDEPENDENT:
        return leader
    is_significant = all(f.indicators[:1] != "0" for f in clues.of("200"))
    if is_significant and not _is_dependent("200", clues):
        return leader
    return replaced(leader, _MULTIPART, _DEPENDENT)


def _is_dependent(tag: str, clues: Clues) -> bool:
    """Whether the title in this field has a part, or is only a number."""
    titles = (field.get("a") for field in clues.of(tag))
    return bool(clues.find("dependent_title")) or is_numbering(next(titles, ""))


def with_hierarchy(source: str, target: str, general: Sorted, clues: Clues) -> str:
    """The UNIMARC leader `target`, in which an article is below its host."""
    stated = source[_MULTIPART : _MULTIPART + 1].strip()
    if target[_HIERARCHY] != " ":
        returning = _DEPENDENT if _is_dependent("245", clues) else _INDEPENDENT
        if target[_LEVEL] != "m" or stated not in ("a", returning):
            general.losses.append(code_loss(LEADER_INDEX, LEADER, "multipart level", stated))
    elif target[_LEVEL] == "a" and clues.find("host"):
        return replaced(target, _HIERARCHY, _LOWER)
    return target
