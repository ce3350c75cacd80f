"""The records that `show` is asked for, converted if that is wanted."""

from collections.abc import Collection, Iterator

from ..containers import Frame
from .course import Course
from .inputs import Chunk, Inputs
from .passage import Passage, settle


def browse(
    inputs: Inputs,
    course: Course,
    positions: Collection[int],
    identifiers: Collection[str],
) -> Iterator[Passage]:
    """The records with any of these positions or IDs; all records if none is given."""
    everything = not positions and not identifiers
    only_positions = bool(positions) and not identifiers and len(inputs.sources) == 1
    for chunk in inputs.chunks():
        for frame in chunk.frames:
            if everything or frame.position in positions or _has_id(chunk, frame, identifiers):
                passage = Passage(chunk, frame)
                course.follow([passage])
                yield from settle([passage], course.profile)
        if only_positions and chunk.frames[-1].position >= max(positions):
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
