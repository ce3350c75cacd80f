"""A pool of worker processes that end when the run does, however it ends.

The workers of `ProcessPoolExecutor` share one pipe for their results, and the pool waits for ever
if one of them is killed halfway through writing to it. Here each worker has a pipe of its own,
which closes when either side dies.
"""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any

from ..report.notices import describe_fault
from .collector import collect_seldom


class _Pool(ThreadPoolExecutor):
    """Each call takes a thread, which hands it to an idle worker and waits for the answer."""

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self.idle: SimpleQueue[Connection] = SimpleQueue()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return super().submit(self._delegate, partial(fn, *args, **kwargs))

    def _delegate(self, call: Callable[[], Any]) -> Any:
        pipe = self.idle.get()
        try:
            pipe.send(call)
            result, fault = pipe.recv()
        except (EOFError, OSError):
            fault = "its process ended"
        finally:
            self.idle.put(pipe)
        if fault:
            raise ChildProcessError(fault)
        return result


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    """Workers are spawned on every platform: forking is not safe beside threads."""
    context = multiprocessing.get_context("spawn")
    # Unwound from the right: the workers are killed, which frees the threads, then the pipes close.
    with ExitStack() as pipes, _Pool(jobs) as pool, ExitStack() as workers:
        with _interrupts_held():
            for _ in range(jobs):
                ours, theirs = context.Pipe()
                pool.idle.put(pipes.enter_context(ours))
                with theirs:
                    worker = context.Process(target=_serve, args=(theirs,), daemon=True)
                    worker.start()
                workers.callback(worker.join)
                workers.callback(worker.kill)
        yield pool


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers inherit the mask, so Ctrl-C cannot hit one that is still importing."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # Left to the first worker's start, this would lift the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection) -> None:
    # Ctrl-C reaches the whole process group. Only the parent answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    with suppress(EOFError, OSError):  # The parent is gone.
        while True:
            call = pipe.recv()
            try:
                pipe.send((call(), ""))
            except Exception as error:
                pipe.send((None, describe_fault(error)))
