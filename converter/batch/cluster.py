"""A Dask cluster as an executor. Dask does the scheduling, and reruns a lost worker's chunks."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from importlib import import_module

from ..errors import MarcbridgeError, OptionError
from ..version import __version__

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
        # Another release on a worker would quietly convert its share of the records differently.
        versions = client.run(_installed_version, on_error="return")
        if not versions:
            raise MarcbridgeError(f"the Dask cluster at {address} has no workers; start some")
        if others := [worker for worker, version in versions.items() if version != __version__]:
            raise MarcbridgeError(
                f"install marcbridge {__version__} on the Dask workers {', '.join(others)}"
            )
        yield client.get_executor(pure=False), sum(client.nthreads().values())


def _installed_version() -> str:
    return __version__
