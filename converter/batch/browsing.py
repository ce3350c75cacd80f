"""The records that `show` is asked for, converted if that is wanted."""

from collections.abc import Collection, Iterator

from ..containers import Frame
from ..model.formats import Holdings
from .course import Course
from .inputs import Chunk, Inputs
from .passage import Passage, settle


def browse(
    inputs: Inputs,
    course: Course,
    positions: Collection[int],
    identifiers: Collection[str],
) -> Iterator[Passage]:
    """The records with any of these positions or IDs; all records if none is given.

    Holdings that are to be embedded come with their record, whichever of them is asked for.
    """

    def is_wanted(passage: Passage) -> bool:
        chunk, frame = passage.chunk, passage.frame
        return frame.position in positions or _has_id(chunk, frame, identifiers)

    everything = not positions and not identifiers
    is_in_order = len(inputs.sources) == 1 and course.holdings is not Holdings.EMBED
    only_positions = bool(positions) and not identifiers and is_in_order
    for chunk in inputs.chunks():
        for passage in course.passages(chunk):
            if everything or any(map(is_wanted, (passage, *passage.holdings))):
                course.follow([passage])
                settle([passage], course.profile)
                yield passage
        if only_positions and not chunk.is_member and chunk.frames[-1].position >= max(positions):
            return


def _has_id(chunk: Chunk, frame: Frame, identifiers: Collection[str]) -> bool:
    if not identifiers:
        return False
    try:
        identifier = chunk.decoder.decode(frame).record.identifier
    except Exception:
        return False  # A record that cannot be read has no ID to match.
    # Library of Congress numbers are padded with blanks, which nobody types.
    return identifier in identifiers or identifier.strip() in identifiers
