"""What a run does with each record between reading it and writing it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..containers import Sources
from ..errors import OptionError
from ..library.converter import Converter
from ..library.options import ProfileSource, profile_from
from ..model.formats import Dialect, DialectName, Holdings, HoldingsName, Keep, KeepName, choose
from ..model.steps import Steps
from ..profiles import Profile
from .inputs import Chunk, Inputs, Progress, Reading
from .passage import Passage, attempt, attempt_in_step
from .workers import Workers


class Course(NamedTuple):
    """The steps that the options of a run ask for."""

    dialect: Dialect | None
    """That of the source, if it is named."""
    converter: Converter | None
    """None if there is no target."""
    profile: Profile
    holdings: Holdings

    @classmethod
    def parse(
        cls,
        source: Dialect | DialectName | None,
        target: Dialect | DialectName | None,
        keep: Keep | KeepName,
        id_source: str | None,
        primary_script: str | None,
        profile: ProfileSource | None,
        holdings: Holdings | HoldingsName,
    ) -> "Course":
        """From what a user typed; raises `OptionError`."""
        if target is None:
            if id_source or primary_script:
                raise OptionError(
                    "--id-source and --primary-script need --to; a copy changes no field"
                )
            choose(Keep, keep, "keep")
            dialect = None if source is None else choose(Dialect, source, "source")
            return cls(dialect, None, profile_from(profile), choose(Holdings, holdings, "holdings"))
        converter = Converter(
            source,
            target,
            keep=keep,
            id_source=id_source,
            primary_script=primary_script,
            profile=profile,
            holdings=holdings,
        )
        options = converter.options
        return cls(options.source, converter, options.profile, options.holdings)

    @property
    def target(self) -> Dialect | None:
        """None for a copy."""
        return self.converter.options.target if self.converter else None

    @property
    def keep(self) -> Keep:
        """Which fields may go into 886. A copy gives up nothing."""
        return self.converter.options.keep if self.converter else Keep.EXACT

    def inputs(
        self,
        sources: Sources,
        reading: Reading,
        workers: Workers,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Inputs:
        """The inputs, with holdings beside their records if they are to be embedded."""
        if self.holdings is not Holdings.EMBED:
            return Inputs(sources, reading, on_progress)
        from .embedding import PairedInputs

        return PairedInputs(sources, reading, workers, on_progress)

    def passages(self, chunk: Chunk) -> Iterator[Passage]:
        """The records of a chunk of `inputs`, before their first step."""
        if self.holdings is not Holdings.EMBED:
            return (Passage(chunk, frame) for frame in chunk.frames)
        from .embedding import paired_passages

        return paired_passages(chunk, self.keep is not Keep.NONE)

    def follow(self, passages: list[Passage]) -> None:
        """Decode the records, then convert them if there is a target."""
        attempt(lambda passage: passage.decode(self.dialect), passages)
        attempt_in_step(self._convert, passages)

    def as_dict(self) -> dict[str, str | None]:
        """The options as plain values, for the report."""
        if self.converter:
            return self.converter.options.as_dict()
        return {"source": self.dialect, "holdings": self.holdings}

    def _convert(self, passage: Passage) -> Steps[None]:
        if self.converter and passage.source and passage.source_format:
            steps = self.converter.steps(passage.source, passage.source_format)
            passage.result, findings = yield from steps
            passage.target = self.target
            passage.findings += findings
