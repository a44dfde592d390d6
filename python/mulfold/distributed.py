"""Work on many machines, with Dask. Each result is exactly that of one machine.

Every function takes a `client`. Without one it uses Dask's current client, or the
`scheduler-address` of Dask's configuration, or else starts a `LocalCluster` for the call. Workers
must see the files under the same absolute paths as the caller.
"""

import builtins
import io
import pickle
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

try:
    import dask.array
    from dask.delayed import Delayed, delayed
    from distributed import Client, warn
except ImportError as error:
    raise ImportError("this needs Dask: pip install 'mulfold[distributed]'") from error

from . import _core
from ._cluster import absolute, run_tasks, scattered, with_absolute_paths
from ._core import Inference, Network
from ._messages import Note, first_on_each_topic, tell_all, with_notes
from .errors import Error, MulfoldWarning

__all__ = ["census", "compare", "count", "distance_array", "enumerate", "infer", "map_shards"]

_Result = TypeVar("_Result")
_Census = list[tuple[int, Network]]


def census(
    files: Iterable[str | PathLike[str]], *, client: Client | None = None, **read_options: Any
) -> _Census:
    """`unique(read(files, **read_options), count=True)`, with a task for each file."""
    if isinstance(files, str | PathLike):
        files = [files]
    paths, options = [absolute(file) for file in files], with_absolute_paths(read_options)
    # The convention is guessed from all files together.
    groups = [paths] if options.get("species") == "auto" else [[path] for path in paths]

    def task(_index: int, _shared: Sequence[Any]) -> Delayed:
        read = delayed(partial(with_notes, _census_of, **options))
        parts: list[Delayed] = [read(group) for group in groups]
        while len(parts) > 1:
            parts = [delayed(_merged)(*parts[i : i + 8]) for i in range(0, len(parts), 8)]
        return parts[0]

    found: _Census = _results(1, task, client)[0] if paths else []
    return found


def distance_array(
    records: Iterable[Network | str],
    others: Iterable[Network | str] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    block: int = 2000,
    client: Client | None = None,
) -> dask.array.Array:
    """The full matrix as a lazy Dask array, for one that is too large for any one machine.

    With a `client`, each of its workers gets the records now, and the array lasts as long as one of
    those does. Without one, the array's graph holds them.
    """
    blocks = _Blocks(records, others, block, metric=metric, normalize=normalize)
    if not blocks.rows or not blocks.columns:
        raise Error("there are no records to compare")
    shared = (
        scattered(client, blocks.data, everywhere=True)
        if client is not None
        else [delayed(data) for data in blocks.data]
    )
    grid = [
        [
            dask.array.from_delayed(
                delayed(_warned)(blocks.task(row, column, shared)),
                (row.size, column.size),
                dtype=np.float64,
            )
            for column in blocks.columns
        ]
        for row in blocks.rows
    ]
    matrix: dask.array.Array = dask.array.block(grid)
    return matrix


def compare(
    records: Iterable[Network | str],
    others: Iterable[Network | str] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    block: int = 2000,
    client: Client | None = None,
) -> NDArray[np.float64]:
    """`mulfold.compare`, with a task for each pair of blocks of so many records."""
    blocks = _Blocks(records, others, block, metric=metric, normalize=normalize)
    height, width = (sum(each.size for each in side) for side in (blocks.rows, blocks.columns))
    result = np.empty(height * (height - 1) // 2 if others is None else (height, width))
    pairs = [
        (row, column)
        for row in blocks.rows
        for column in blocks.columns
        if others is not None or row.start <= column.start
    ]

    def fill(index: int, values: NDArray[np.float64]) -> None:
        top, left = (each.start for each in pairs[index])
        if others is None:
            _fill_condensed(result, height, top, left, values)
        else:
            result[top : top + block, left : left + block] = values

    _results(len(pairs), lambda i, sent: blocks.task(*pairs[i], sent), client, blocks.data, fill)
    return result


def infer(
    records: Iterable[Network | str],
    *,
    replicates: int = 20,
    client: Client | None = None,
    **options: Any,
) -> Inference:
    """`mulfold.infer_details`, with a task for each replicate."""
    genes = _listed(records)
    alone = {"threads": 1, "report": None}
    replicate = partial(with_notes, _replicate, with_absolute_paths(options | alone))
    trees = _results(
        replicates, lambda i, sent: delayed(replicate)(sent[0], i), client, [pickle.dumps(genes)]
    )
    return _core.infer_with_replicates(genes, trees, **options)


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


def _results(
    count: int,
    task: Callable[[int, Sequence[Any]], Delayed],
    client: Client | None,
    shared: Sequence[bytes] = (),
    use: Callable[[int, Any], Any] = lambda _, value: value,
) -> list[Any]:
    """What `use` makes of each task's value. Tasks also give notes, which the caller is told."""
    done: dict[int, tuple[Any, list[Note]]] = {}

    def take(index: int, result: tuple[Any, list[Note]]) -> None:
        done[index] = (use(index, result[0]), result[1])

    run_tasks(count, task, take, client, shared)
    tell_all(note for i in range(count) for note in done[i][1])
    return [done[i][0] for i in range(count)]


def _census_of(files: list[Any], /, **read_options: Any) -> _Census:
    return _core.unique(_core.read(files, **read_options), count=True, threads=1)


def _merged(*parts: tuple[_Census, list[Note]]) -> tuple[_Census, list[Note]]:
    entries = [entry for part, _ in parts for entry in part]
    # The forms are made anew, since those that need nauty may differ between machines.
    forms, _ = with_notes(_core.canon, [network for _, network in entries], threads=1)
    merged: dict[str, tuple[int, Network]] = {}
    for form, (number, network) in zip(forms, entries, strict=True):
        earlier, first = merged.get(form, (0, network))
        merged[form] = (earlier + number, first)
    return list(merged.values()), first_on_each_topic(note for _, notes in parts for note in notes)


def _listed(records: Iterable[Network | str]) -> list[Network | str]:
    return list(_core.read(io.StringIO(records)) if isinstance(records, str) else records)


def _replicate(options: dict[str, Any], genes: bytes, index: int) -> Network:
    return _core.infer_replicate(pickle.loads(genes), index, **options)


class _Block(NamedTuple):
    position: int
    start: int
    size: int


class _Blocks:
    """The rows and columns of a comparison. Each block has a position in the pickled `data`."""

    def __init__(
        self,
        records: Iterable[Network | str],
        others: Iterable[Network | str] | None,
        size: int,
        **options: Any,
    ) -> None:
        if size < 1:
            raise Error(f"a block must hold 1 record or more, not {size}")
        _core.compare((), **options)  # Bad options fail here, and at once.
        self.options = options
        self.data: list[bytes] = []
        self.rows = self._add(_listed(records), size)
        self.columns = self.rows if others is None else self._add(_listed(others), size)

    def _add(self, records: list[Network | str], size: int) -> list[_Block]:
        blocks = []
        for start in range(0, len(records), size):
            part = records[start : start + size]
            blocks.append(_Block(len(self.data), start, len(part)))
            self.data.append(pickle.dumps(part))
        return blocks

    def task(self, row: _Block, column: _Block, data: Sequence[Any]) -> Delayed:
        work = partial(_compare_block, row.start, column.start, self.options)
        task: Delayed = delayed(work)(data[row.position], data[column.position])
        return task


def _compare_block(
    top: int, left: int, options: dict[str, Any], rows: bytes, columns: bytes
) -> tuple[Any, list[Note]]:
    sides = pickle.loads(rows), pickle.loads(columns)
    values, notes = with_notes(_core.compare, *sides, threads=1, **options)
    where = f" (counted in the block from row {top + 1} and column {left + 1})"
    return values, [
        note._replace(text=note.text + where) if top or left else note for note in notes
    ]


def _warned(result: tuple[_Result, list[Note]]) -> _Result:
    """For a lazy array, which has no call to return to. Dask passes it on to its clients."""
    for note in result[1]:
        if note.kind == "warning":
            warn(note.text, MulfoldWarning)
    return result[0]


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
    # A bad family fails here, and at once. Its notes come with the tasks.
    with_notes(_core.enumerate, kind, shard=(1, shards), **family)
    noted = partial(with_notes, task)
    return _results(shards, lambda i, _: delayed(noted)((i + 1, shards)), client)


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
    members: Iterable[Any] = _core.enumerate(kind, shard=shard, **family)
    if kind != "forests":
        _core.write(members, path, threads=1)
        return path
    unfinished = path.with_name(f".{path.name}")
    with unfinished.open("w", encoding="utf-8") as file:
        file.writelines(" ".join(map(str, trees)) + "\n" for trees in members)
    return unfinished.replace(path)
