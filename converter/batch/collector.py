"""The garbage collector's settings in processes that are ours: the command and its workers."""

import gc

_ALLOCATIONS_PER_COLLECTION = 50_000


def collect_seldom() -> None:
    """What has been imported lives to the end, and records make no reference cycles."""
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    gc.enable()
