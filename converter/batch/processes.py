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
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import Any

from ..errors import MarcbridgeError
from ..report.notices import describe_fault
from .collector import collect_seldom

GUARD = 'put the call under `if __name__ == "__main__":`, since each worker imports the script.'

_UNGUARDED = 78
"""The exit status of a worker that was told to start workers while it imported the script."""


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


def is_daemon() -> bool:
    """Whether Python forbids this process to have children."""
    return multiprocessing.current_process().daemon


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    """Workers are spawned on every platform: forking is not safe beside threads."""
    if is_daemon():
        raise MarcbridgeError(
            "cannot start workers from a daemon process, such as a worker of multiprocessing.Pool, "
            "Celery or Dask: use jobs=1 there, or pass an executor"
        )
    # Unwound from the right: the workers are killed, which frees the threads, then the pipes close.
    with ExitStack() as pipes, _Pool(jobs) as pool, ExitStack() as workers:
        started = []
        with _interrupts_held():
            for _ in range(jobs):
                worker, pipe = _start()
                started.append((worker, pipes.enter_context(pipe)))
                workers.callback(worker.join)
                workers.callback(worker.kill)
        for worker, pipe in started:
            _await_greeting(worker, pipe)
            pool.idle.put(pipe)
        yield pool


def _start() -> tuple[BaseProcess, Connection]:
    context = multiprocessing.get_context("spawn")
    try:
        ours, theirs = context.Pipe()
        with theirs:
            worker = context.Process(target=_serve, args=(theirs,), daemon=True)
            worker.start()
    except OSError as error:
        cause = error.strerror or error
        raise MarcbridgeError(f"cannot start a worker ({cause}): use fewer jobs") from error
    except RuntimeError as error:
        if "bootstrapping" not in str(error):
            raise
        # This process is itself a worker. Its parent will say so once, in place of each of us.
        raise SystemExit(_UNGUARDED) from None
    return worker, ours


def _await_greeting(worker: BaseProcess, pipe: Connection) -> None:
    try:
        pipe.recv()
    except (EOFError, OSError):
        worker.join()
        if worker.exitcode == _UNGUARDED:
            cause = f"the script has no __main__ guard. Use jobs=1, or {GUARD}"
        elif (worker.exitcode or 0) < 0:
            cause = f"one was killed by signal {-(worker.exitcode or 0)}. Use fewer jobs."
        else:
            cause = (
                f"one ended with status {worker.exitcode} while it imported the script. "
                f"Use jobs=1, or run the script from a file and {GUARD}"
            )
        raise MarcbridgeError(f"cannot start workers: {cause}") from None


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
        pipe.send("ready")
        while True:
            call = pipe.recv()
            try:
                pipe.send((call(), ""))
            except Exception as error:
                pipe.send((None, describe_fault(error)))
