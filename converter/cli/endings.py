"""How a command ends: with an exit status and a sentence, never with a traceback."""

import errno
import os
import signal
import sys
from collections.abc import Callable
from enum import IntEnum
from functools import wraps
from typing import NoReturn, ParamSpec

import typer

from ..errors import MarcbridgeError
from ..report.notices import describe_fault
from .terminal import say

Arguments = ParamSpec("Arguments")


class Status(IntEnum):
    """The exit statuses. The last three are what a shell reports for the signal."""

    DONE = 0
    FAULTS = 1
    FAILED = 2
    INTERRUPTED = 130
    PIPE_CLOSED = 141
    TERMINATED = 143


class _Terminated(BaseException):
    """SIGTERM, as an exception, so that temporary files and workers are cleared away."""


def guarded(command: Callable[Arguments, Status]) -> Callable[Arguments, None]:
    """The command, made to exit with the status that it returns or that its error calls for."""

    @wraps(command)
    def run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        try:
            status = command(*args, **kwargs)
            sys.stdout.flush()
        except (Exception, KeyboardInterrupt, _Terminated) as error:
            status, message = _ending(error)
            _settle_standard_output()
            if message:
                say(f"marcbridge: {message}")
        raise typer.Exit(int(status))

    return run


def end_on_termination() -> None:
    """Treat a scheduler's or a container's stop signal like Ctrl-C."""

    def terminate(*_: object) -> NoReturn:
        raise _Terminated

    signal.signal(signal.SIGTERM, terminate)


def _ending(error: BaseException) -> tuple[Status, str]:
    if isinstance(error, KeyboardInterrupt):
        return Status.INTERRUPTED, "interrupted; no file was written"
    if isinstance(error, _Terminated):
        return Status.TERMINATED, "terminated; no file was written"
    if _is_closed_pipe(error) or _is_closed_pipe(error.__cause__):
        return Status.PIPE_CLOSED, ""  # `| head` has seen enough, and that is no error.
    if isinstance(error, MarcbridgeError):
        return Status.FAILED, str(error)
    if isinstance(error, OSError):
        return Status.FAILED, f"{error.filename or 'cannot write'}: {error.strerror or error}"
    return Status.FAILED, f"internal error, please report it: {describe_fault(error)}"


def _is_closed_pipe(error: BaseException | None) -> bool:
    # Windows calls a write to a closed pipe an invalid argument.
    closed = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
    return isinstance(error, OSError) and error.errno in closed and not error.filename


def _settle_standard_output() -> None:
    """What cannot be flushed now would fail again, noisily, as Python exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
