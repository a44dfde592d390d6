"""Counts of subtrees, as features for machine learning."""

from __future__ import annotations

import json
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from . import _core
from ._core import Network
from .errors import Error

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_FORMAT = {"format": "mulfold.vocabulary", "version": 1}


class Vocabulary:
    """The columns of `features`: the subtrees of some records, and a last one for all others."""

    def __init__(self, records: Iterable[Network | str] = (), *, threads: int = 0) -> None:
        # Files and pickles have the subtrees under this name.
        self._classes = _core.vocabulary_of(records, threads)

    def __len__(self) -> int:
        return len(self._classes) + 1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Vocabulary) and self._classes == other._classes

    def __repr__(self) -> str:
        return f"<Vocabulary with {len(self)} columns>"

    def network(self, column: int) -> Network:
        """What a column counts: a network with one vertex for each subtree below it."""
        if not 0 <= column < len(self._classes):
            raise Error(f"column {column} is not one of the first {len(self._classes)}")
        below = [column]
        vertex_of = {column: 0}
        arcs = []
        for parent in below:
            entry = self._classes[parent]
            for child in () if isinstance(entry, str) else entry:
                if vertex_of.setdefault(child, len(below)) == len(below):
                    below.append(child)
                arcs.append((vertex_of[parent], vertex_of[child]))
        entries = (self._classes[each] for each in below)
        return Network([entry if isinstance(entry, str) else "" for entry in entries], arcs)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it as JSON."""
        Path(path).write_text(json.dumps(_FORMAT | {"classes": self._classes}) + "\n")

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Vocabulary:
        """Reads what `save` wrote."""
        vocabulary = cls()
        try:
            stored = json.loads(Path(path).read_bytes())
            if {key: stored[key] for key in _FORMAT} != _FORMAT:
                raise Error(f"it is {stored['format']!r}, version {stored['version']!r}")
            vocabulary._classes = list(stored["classes"])
            _core.count_subtrees((), vocabulary._classes, 1)
        except (KeyError, TypeError, RecursionError) as error:
            raise Error(f"{path}: this is not a vocabulary") from error
        except ValueError as error:
            raise Error(f"{path}: this is not a vocabulary of version 1: {error}") from error
        return vocabulary


def features(
    records: Iterable[Network | str], vocabulary: Vocabulary | None = None, *, threads: int = 0
) -> csr_array:
    """A SciPy sparse matrix that counts each record's vertices by subtree.

    The vocabulary defaults to `Vocabulary(records)`. The L1 distance of two rows is the nested
    distance, if the vocabulary was made from at least one of the two records.
    """
    from scipy.sparse import csr_array

    if not isinstance(vocabulary, Vocabulary | None):
        raise TypeError(f"expected a Vocabulary but found a {type(vocabulary).__name__}")
    subtrees = None if vocabulary is None else vocabulary._classes
    counts, columns, starts, width = _core.count_subtrees(records, subtrees, threads)
    # scikit-learn takes only 32-bit indices, and SciPy widens them to match the starts.
    if len(counts) < 2**31:
        starts = starts.astype("int32")
    return csr_array((counts, columns, starts), shape=(len(starts) - 1, width))
