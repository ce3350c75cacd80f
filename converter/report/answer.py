"""Whether the output is ready to load and, if not, the few things to do."""

from typing import NamedTuple

from .display import counted


class Task(NamedTuple):
    """One thing to do: what is wrong with how many, and the cure."""

    code: str
    """That of the findings concerned, or a name of its own such as `unread-copies`."""
    number: int
    problem: str
    cure: str
    details: tuple[str, ...] = ()
    """Text from the records, such as the values concerned."""
    option: str = ""
    profile: str = ""
    """Lines for a profile."""
    blocks: bool = True
    """Whether records or copies would be missing, or text wrong, if the output were loaded now."""


class Answer(NamedTuple):
    """What the report opens with."""

    written: int
    troubled: int
    """Records with a warning or an error."""
    tasks: list[Task]
    """Those that block come first."""

    @property
    def is_ready(self) -> bool:
        """Whether nothing stands in the way of loading."""
        return bool(self.written) and not any(task.blocks for task in self.tasks)

    @property
    def verdict(self) -> str:
        """The answer in a sentence."""
        if blocking := sum(task.blocks for task in self.tasks):
            return f"Not ready to load: {counted(blocking, 'thing')} to do."
        if not self.written:
            return "There is nothing to load."
        if self.tasks:
            return f"Ready to load, with {counted(len(self.tasks), 'thing')} worth doing first."
        if self.troubled:
            return f"Ready to load, with warnings on {counted(self.troubled, 'record')}."
        return "Ready to load."

    def lines(self) -> tuple[str, ...]:
        """The verdict, and a sentence for each task that it counts."""
        counted_in = (task for task in self.tasks if task.blocks or self.is_ready)
        return self.verdict, *(task.problem for task in counted_in)

    def as_dict(self) -> dict[str, object]:
        """The keys of summary.json."""
        return {
            "ready": self.is_ready,
            "answer": self.verdict,
            "tasks": [task._asdict() for task in self.tasks],
            "records_to_review": self.troubled,
        }
