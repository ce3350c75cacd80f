"""A Dask cluster as an executor. Dask does the scheduling, and reruns a lost worker's chunks."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from ..errors import MarcbridgeError, OptionError
from .release import installed_release, require_release

_CONNECT_SECONDS = 10


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """An executor on the cluster whose scheduler has this address, and its number of threads."""
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise OptionError(
            "--scheduler needs Dask: install marcbridge with its extra, marcbridge[dask]"
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OptionError(f"no Dask scheduler answers at {address}: {error}") from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise MarcbridgeError(f"the Dask cluster at {address} has no workers; start some")
        examine(client)
        yield client.get_executor(pure=False), threads


def examine(client: Any) -> None:
    """Raise unless the cluster has this release. The scheduler needs it to unpack the tasks."""
    answers: dict[str, object] = {}
    try:
        answers["the Dask scheduler"] = client.run_on_scheduler(installed_release)
    except ImportError as error:
        answers["the Dask scheduler"] = error
    for worker, answer in client.run(installed_release, on_error="return").items():
        if not isinstance(answer, OSError):  # Dask does without a worker that has just gone.
            answers[f"the Dask worker {worker}"] = answer
    require_release(answers)
