"""Work on many machines, with Dask. Each result is exactly that of one machine.

Every function takes a `client`. Without one it uses Dask's current client, or else starts a
`LocalCluster` for the call. Paths must mean the same on every worker.
"""

import builtins
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

try:
    import dask.array
    from dask.delayed import Delayed, delayed
    from distributed import Client, as_completed, get_client
except ImportError as error:
    raise ImportError("this needs Dask: pip install 'mulfold[distributed]'") from error

from . import _core
from ._core import Network
from .errors import Error

__all__ = ["census", "compare", "count", "distance_array", "enumerate", "map_shards"]

_Result = TypeVar("_Result")
_Census = list[tuple[int, Network]]


def census(
    files: Iterable[str | PathLike[str]], *, client: Client | None = None, **read_options: Any
) -> _Census:
    """`unique(read(files, **read_options), count=True)`, with a task for each file."""
    if isinstance(files, str | PathLike):
        files = [files]
    parts = [delayed(_census_of)(os.path.abspath(file), read_options) for file in files]
    while len(parts) > 1:
        parts = [delayed(_merged)(*parts[i : i + 8]) for i in range(0, len(parts), 8)]
    return _results(parts, client)[0] if parts else []


def distance_array(
    records: Iterable[Network],
    others: Iterable[Network] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    block: int = 2000,
) -> dask.array.Array:
    """The full matrix as a lazy Dask array, for one that is too large for any one machine."""
    rows = _blocks(records, block)
    columns = rows if others is None else _blocks(others, block)
    if not rows or not columns:
        raise Error("there are no records to compare")
    task = _block_task(metric, normalize)
    grid = [
        [dask.array.from_delayed(task(a, b), (m, n), dtype=np.float64) for b, n in columns]
        for a, m in rows
    ]
    matrix: dask.array.Array = dask.array.block(grid)
    return matrix


def compare(
    records: Iterable[Network],
    others: Iterable[Network] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    block: int = 2000,
    client: Client | None = None,
) -> NDArray[np.float64]:
    """`mulfold.compare`, with a task for each pair of blocks of so many records."""
    rows = _blocks(records, block)
    columns = rows if others is None else _blocks(others, block)
    height, width = (sum(size for _, size in side) for side in (rows, columns))
    result = np.empty(height * (height - 1) // 2 if others is None else (height, width))
    task = _block_task(metric, normalize)
    tasks = {
        (i * block, j * block): task(rows[i][0], columns[j][0])
        for i in range(len(rows))
        for j in range(i if others is None else 0, len(columns))
    }
    with _connected(client) as connection:
        corners = dict(zip(connection.compute(list(tasks.values())), tasks, strict=True))
        for future in as_completed(list(corners), loop=connection.loop):
            (top, left), values = corners.pop(future), future.result()
            if others is None:
                _fill_condensed(result, height, top, left, values)
            else:
                result[top : top + block, left : left + block] = values
    return result


def map_shards(
    function: Callable[[Iterator[Network]], _Result],
    kind: str,
    *,
    shards: int,
    client: Client | None = None,
    **family: Any,
) -> list[_Result]:
    """What `function` returns for each shard of `mulfold.enumerate(kind, **family)`."""
    task = partial(_apply_to_shard, function, kind, family)
    return _each_shard(task, kind, family, shards, client)


def count(kind: str, *, shards: int, client: Client | None = None, **family: Any) -> int:
    """`mulfold.count(kind, **family)`, by enumeration in shards."""
    return sum(_each_shard(partial(_count_shard, kind, family), kind, family, shards, client))


def enumerate(
    kind: str,
    folder: str | PathLike[str],
    *,
    shards: int,
    client: Client | None = None,
    **family: Any,
) -> list[Path]:
    """Writes each shard of `mulfold.enumerate(kind, **family)` to a file, and lists the files."""
    task = partial(_write_shard, Path(folder).absolute(), kind, family)
    return _each_shard(task, kind, family, shards, client)


@contextmanager
def _connected(client: Client | None) -> Iterator[Client]:
    try:
        existing = client or get_client()
    except ValueError:
        existing = None
    if existing is not None:
        yield existing
        return
    with Client(
        host="127.0.0.1",
        threads_per_worker=1,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as own:
        yield own


def _results(tasks: Sequence[Delayed], client: Client | None) -> list[Any]:
    with _connected(client) as connection:
        return list(connection.gather(connection.compute(tasks)))


def _census_of(file: str, read_options: dict[str, Any]) -> _Census:
    return _core.unique(_core.read(file, **read_options), count=True, threads=1)


def _merged(*parts: _Census) -> _Census:
    entries = [entry for part in parts for entry in part]
    # The forms are made anew, since those that need nauty may differ between machines.
    forms = _core.canon([network for _, network in entries], threads=1)
    merged: dict[str, tuple[int, Network]] = {}
    for form, (number, network) in zip(forms, entries, strict=True):
        earlier, first = merged.get(form, (0, network))
        merged[form] = (earlier + number, first)
    return list(merged.values())


def _blocks(records: Iterable[Network], size: int) -> list[tuple[Delayed, int]]:
    if size < 1:
        raise Error(f"a block must hold 1 record or more, not {size}")
    networks = list(records)
    parts = (networks[i : i + size] for i in range(0, len(networks), size))
    return [(delayed(part, traverse=False), len(part)) for part in parts]


def _block_task(metric: str, normalize: bool) -> Callable[[Delayed, Delayed], Delayed]:
    _core.compare((), metric=metric, normalize=normalize)  # Bad options fail here, and at once.
    task: Callable[..., Delayed] = delayed(_compare_block)
    return partial(task, metric=metric, normalize=normalize)


def _compare_block(
    rows: list[Network], columns: list[Network], metric: str, normalize: bool
) -> NDArray[np.float64]:
    return _core.compare(rows, columns, metric=metric, normalize=normalize, threads=1)


def _fill_condensed(
    result: NDArray[np.float64], size: int, top: int, left: int, values: NDArray[np.float64]
) -> None:
    for row, distances in builtins.enumerate(values, top):
        first = max(left, row + 1)
        start = row * (2 * size - row - 1) // 2 + first - row - 1
        above_diagonal = distances[first - left :]
        result[start : start + len(above_diagonal)] = above_diagonal


def _each_shard(
    task: Callable[[tuple[int, int]], _Result],
    kind: str,
    family: dict[str, Any],
    shards: int,
    client: Client | None,
) -> list[_Result]:
    _core.enumerate(kind, shard=(1, shards), **family)  # A bad family fails here, and at once.
    return _results([delayed(task)((i, shards)) for i in range(1, shards + 1)], client)


def _apply_to_shard(
    function: Callable[[Iterator[Network]], _Result],
    kind: str,
    family: dict[str, Any],
    shard: tuple[int, int],
) -> _Result:
    return function(_core.enumerate(kind, shard=shard, **family))


def _count_shard(kind: str, family: dict[str, Any], shard: tuple[int, int]) -> int:
    return _core.count(kind, shard=shard, by_enumeration=True, threads=1, **family)


def _write_shard(folder: Path, kind: str, family: dict[str, Any], shard: tuple[int, int]) -> Path:
    index, shards = shard
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{kind}-{index:0{len(str(shards))}}-of-{shards}.nwk"
    _core.write(_core.enumerate(kind, shard=shard, **family), path, threads=1)
    return path
