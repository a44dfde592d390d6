"""How the tasks of `distributed` get to a cluster, and their results and notes come back."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import dask.config
from dask.delayed import Delayed
from distributed import Client, KilledWorker, LocalCluster, as_completed, get_client

from . import _messages
from .errors import Error

_PATH_OPTIONS = {"map", "species_list", "taxa", "copies", "ploidy"}
_NAMES_OR_PATH_OPTIONS = {"keep", "drop"}
_MOST_IDLE_ROUNDS = 3


def with_absolute_paths(options: dict[str, Any]) -> dict[str, Any]:
    """A worker has another current folder."""

    def is_path(key: str, value: object) -> bool:
        if not isinstance(value, str):
            return isinstance(value, os.PathLike)
        if key in _NAMES_OR_PATH_OPTIONS:
            return os.path.isfile(value)
        return key in _PATH_OPTIONS

    return {
        key: absolute(value) if is_path(key, value) else value for key, value in options.items()
    }


def absolute(path: str | os.PathLike[str]) -> Any:
    """Of the same kind, text or path. `..` stays, since it may follow a link."""
    return os.path.join(os.getcwd(), path) if isinstance(path, str) else Path(path).absolute()


def run_tasks(
    count: int,
    task: Callable[[int, Sequence[Any]], Delayed],
    take: Callable[[int, Any], None],
    client: Client | None,
    shared: Sequence[bytes] = (),
) -> None:
    """Hands the result of each `task(i, shared)` to `take`, in any order.

    What is shared goes to the workers beside the graph, so Dask cannot make it again if they die.
    Nor does it go on with a task that has seen several die. Both get another round here.
    """
    waiting, idle_rounds = set(range(count)), 0
    with _connected(client) as connection:
        while waiting:
            before = len(waiting)
            loss = _run_round(connection, waiting, task, take, shared)
            idle_rounds = idle_rounds + 1 if len(waiting) == before else 0
            if idle_rounds == _MOST_IDLE_ROUNDS:
                raise Error(
                    f"workers keep dying, with {len(waiting)} of {count} tasks left; "
                    "if they lack memory, make the tasks smaller"
                ) from loss


def scattered(client: Client, shared: Sequence[bytes], everywhere: bool = False) -> list[Any]:
    if not shared:
        return []
    client.submit(int, pure=False).result()  # A cluster that scales by demand has no worker yet.
    return list(client.scatter(list(shared), hash=False, broadcast=everywhere))


def _run_round(
    client: Client,
    waiting: set[int],
    task: Callable[[int, Sequence[Any]], Delayed],
    take: Callable[[int, Any], None],
    shared: Sequence[bytes],
) -> BaseException | None:
    """Takes what is done off `waiting`, and returns why the rest is not."""
    loss: BaseException | None = None
    try:
        sent = scattered(client, shared)
    except (OSError, KilledWorker) as error:
        return error
    order = sorted(waiting)
    indices = dict(zip(client.compute([task(i, sent) for i in order]), order, strict=True))
    for future in as_completed(list(indices), loop=client.loop):
        index = indices.pop(future)
        try:
            result = future.result()
        except (CancelledError, KilledWorker) as error:
            if client.status != "running":
                raise
            loss = error
            continue
        take(index, result)
        waiting.remove(index)
    return loss


@contextmanager
def _connected(client: Client | None) -> Iterator[Client]:
    with suppress(ValueError):
        client = client or get_client()
    if client is not None:
        yield client
    elif (configured := _configured_client()) is not None:
        with configured:
            yield configured
    else:
        with (
            LocalCluster(
                host="127.0.0.1",
                threads_per_worker=1,
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
            ) as cluster,
            Client(cluster, set_as_default=False) as own,
        ):
            yield own


def _configured_client() -> Client | None:
    address = dask.config.get("scheduler-address", None)
    if not address:
        return None
    try:
        return Client(address, set_as_default=False)
    except OSError:
        text = f"Dask's scheduler-address {address} does not answer, so this machine does the work"
        _messages.tell("warning", "", text)
        return None
