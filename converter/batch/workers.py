"""One task run over all chunks: in this process, in worker processes or on any executor."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeVar

from ..errors import MarcbridgeError, OptionError, require
from .inputs import Chunk

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Result = TypeVar("Result")
Task = Callable[[Chunk], Result]
"""Picklable, and a pure function of the chunk: it may run anywhere, and more than once."""

LARGE_INPUT = 4 * 1024 * 1024
"""Bytes. Below this, starting workers takes longer than they save."""

_CHUNKS_PER_WORKER = 3


@dataclass(frozen=True)
class Workers:
    """Where the work is done.

    `jobs` is the number of processes, 0 for all cores if the input is large. With an executor
    or a scheduler it says how many workers to keep busy.
    """

    jobs: int | None = None
    executor: "Executor | None" = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        require(self.jobs, int | None, "jobs", "a whole number")
        require(self.scheduler, str | None, "scheduler", "an address such as tcp://HOST:8786")
        if self.executor is not None and not hasattr(self.executor, "submit"):
            raise OptionError(f"executor must be an Executor, not {type(self.executor).__name__}")
        if self.jobs is not None and self.jobs < 0:
            raise OptionError(f"--jobs must be 0 or more, not {self.jobs}")
        if self.executor and self.scheduler:
            raise OptionError("give an executor or a scheduler, not both")

    def map(
        self, task: Task[Result], chunks: Iterator[Chunk], size: int | None
    ) -> Generator[Result, None, None]:
        """The results in the order of the chunks; `size` is that of the input, if known."""
        chunks = (chunk for chunk in chunks if chunk.frames)  # no pool starts before there is work
        if self.executor:
            _examine(self.executor)
            yield from _in_order(self.executor, self.jobs or cores(), task, chunks)
        elif self.scheduler:
            from .cluster import cluster

            with cluster(self.scheduler) as (executor, threads):
                yield from _in_order(executor, self.jobs or threads, task, chunks)
        elif self.jobs == 0:
            if size is None or size < LARGE_INPUT:
                yield from map(task, _until_large(chunks))
            yield from _in_processes(cores(), task, chunks, is_optional=True)
        else:
            yield from _in_processes(self.jobs or 1, task, chunks)


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _until_large(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    size = 0
    for chunk in chunks:
        yield chunk
        size += sum(len(frame.data) for frame in chunk.frames)
        if size >= LARGE_INPUT:
            return


def _in_processes(
    jobs: int, task: Task[Result], chunks: Iterator[Chunk], is_optional: bool = False
) -> Iterator[Result]:
    if jobs == 1:
        yield from map(task, chunks)
    elif first := next(chunks, None):
        from .processes import is_daemon, process_pool

        if is_optional and is_daemon():
            yield from map(task, chain([first], chunks))
            return
        with process_pool(jobs) as pool:
            yield from _in_order(pool, jobs, task, chain([first], chunks))


def _examine(executor: "Executor") -> None:
    """Raise unless the caller's executor can run this release."""
    from .cluster import examine
    from .release import installed_release, require_release

    try:
        if type(executor).__module__.startswith("distributed."):
            examine(getattr(executor, "_client", executor))
        else:
            require_release({"the executor's workers": executor.submit(installed_release).result()})
    except ImportError as error:
        require_release({"the executor's workers": error})
    except MarcbridgeError:
        raise
    except Exception as error:
        from concurrent.futures import BrokenExecutor

        from .processes import GUARD

        cure = f" If its processes are spawned, {GUARD}" * isinstance(error, BrokenExecutor)
        raise MarcbridgeError(
            f"the executor cannot start work ({_reason(error)}).{cure}"
        ) from error


def _in_order(
    executor: "Executor", workers: int, task: Task[Result], chunks: Iterable[Chunk]
) -> Iterator[Result]:
    """Like `Executor.map`, which would read the whole input before giving a result."""
    # As bytes, the arguments are opaque to Dask, which would otherwise search them for futures.
    packed_task = pickle.dumps(task)
    pending: deque[Future[Result]] = deque()
    try:
        for chunk in chunks:
            pending.append(_asking(executor.submit, _work, packed_task, pickle.dumps(chunk)))
            if len(pending) > workers * _CHUNKS_PER_WORKER:
                yield _asking(pending.popleft().result)
        while pending:
            yield _asking(pending.popleft().result)
    finally:
        for future in pending:
            future.cancel()


def _asking(call: Callable[..., Result], *arguments: Any) -> Result:
    """A task turns each record's error into a finding, so any other is the executor's."""
    try:
        return call(*arguments)
    except ImportError as error:  # on a worker that joined after the start
        raise MarcbridgeError(f"a worker lacks marcbridge or what it needs ({error})") from error
    except Exception as error:
        raise MarcbridgeError(
            f"a worker died or failed ({_reason(error)}). If memory ran out, use fewer workers; "
            "--jobs 1 needs none."
        ) from error


def _reason(error: Exception) -> str:
    return str(error).strip().rstrip(".") or type(error).__name__


def _work(packed_task: bytes, packed_chunk: bytes) -> Any:
    return _unpacked(packed_task)(pickle.loads(packed_chunk))


@lru_cache(maxsize=4)
def _unpacked(packed_task: bytes) -> Any:
    """A worker unpacks a task once, and so compiles its tables once."""
    return pickle.loads(packed_task)
