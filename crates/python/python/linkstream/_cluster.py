"""Samples drawn on a Dask cluster."""

import warnings
from typing import TYPE_CHECKING

from . import _native
from ._options import Options

if TYPE_CHECKING:
    from distributed import Client

# Several tasks for each thread even out the load, and little is lost with a worker.
_TASKS_PER_THREAD = 4
# A cluster may still be growing when it is asked for its size.
_FEWEST_TASKS = 32


class _Shared:
    """A stream that travels as its saved bytes, and is decoded once on each worker."""

    def __init__(self, saved: bytes) -> None:
        self.saved, self.stream = saved, _native.read([("the stream", saved)])[0]

    def __reduce__(self) -> tuple[type["_Shared"], tuple[bytes]]:
        return _Shared, (self.saved,)


def spread(client: "Client", stream: _native.Stream, asked: Options) -> _native.Comparison:
    """Draws the samples in parts, and merges them here.

    The stream is the result of one task, on which all others depend. So a worker fetches it once, and
    unlike scattered data it can be had again from the scheduler if every worker is lost.
    """
    count = min(asked["samples"], max(_FEWEST_TASKS, _TASKS_PER_THREAD * sum(client.nthreads().values())))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        shared = client.submit(_Shared, stream.saved(), pure=False)
    # Dask gives a task one thread.
    asked = {**asked, "threads": asked["threads"] or 1}
    parts = [client.submit(_draw, shared, asked, f"{number + 1}/{count}", pure=False) for number in range(count)]
    try:
        return _native.merge(client.gather(parts))[0]
    finally:
        client.cancel([shared, *parts])


def _draw(shared: _Shared, asked: Options, shard: str) -> bytes:
    return _native.draw(shared.stream, asked, shard)
