import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import IO, Literal, overload

import numpy
import numpy.typing
from numpy.typing import NDArray

version: str = "0.1.0"

class Network:
    """
    A tree or network, which never changes. Two are equal if they are isomorphic.

    Vertices are numbered from 0, children before their parents.
    """

    def __init__(
        self,
        names: Sequence[str],
        arcs: Sequence[tuple[int, int]],
        *,
        lengths: Sequence[float | None] | None = None,
        supports: Sequence[float | None] | None = None,
        gammas: Sequence[float | None] | None = None,
        root_length: float | None = None,
        name: str = "",
        weight: float = 1.0,
    ) -> None:
        """
        Builds one from each vertex's name and (parent, child) pairs, and renumbers it.
        """

    @property
    def name(self) -> str:
        """The record's name in its file, or an empty string."""

    @property
    def weight(self) -> float:
        """The record's weight in a consensus."""

    @property
    def vertex_count(self) -> int:
        """Leaves included."""

    @property
    def arc_count(self) -> int:
        """Parallel arcs count separately."""

    @property
    def leaf_count(self) -> int:
        """Copies count separately."""

    @property
    def hybrid_count(self) -> int:
        """The vertices with more than one parent."""

    @property
    def reticulation_count(self) -> int:
        """The sum of (in-degree - 1) over the hybrids."""

    @property
    def is_tree(self) -> bool:
        """Whether it has no hybrid."""

    @property
    def root(self) -> int:
        """The last vertex."""

    @property
    def names(self) -> list[str]:
        """Each vertex's name, or an empty string."""

    @property
    def leaf_names(self) -> list[str]:
        """Each leaf's name."""

    @property
    def arcs(self) -> list[tuple[int, int]]:
        """Each arc, as (parent, child)."""

    @property
    def lengths(self) -> list[float | None]:
        """Each arc's length."""

    @property
    def supports(self) -> list[float | None]:
        """Each arc's support. A value written after ')' is a name instead."""

    @property
    def gammas(self) -> list[float | None]:
        """Each arc's inheritance probability."""

    @property
    def root_length(self) -> float | None:
        """The length that the input gave after the root."""

    def children(self, vertex: int) -> list[int]:
        """A vertex's children, one for each arc."""

    def newick(self, *, lengths: bool = True, for_program: str | None = None) -> str:
        """Extended Newick; with `for_program`, as that program can open it."""

    def __str__(self) -> str: ...
    def __repr__(self) -> str: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __getstate__(self) -> object: ...
    def __setstate__(self, state: object, /) -> None: ...

class Reader:
    """The records of some files, read once and as they are needed."""

    def __iter__(self) -> Reader: ...
    def __next__(self) -> Network: ...

def read(
    files: str | os.PathLike | IO[str] | IO[bytes] | Sequence[str | os.PathLike],
    *,
    species: str | None = None,
    map: str | os.PathLike | Mapping[str, str] | None = None,
    outgroup: str | Sequence[str] | None = None,
    tidy: bool = False,
    allow_unnamed_leaves: bool = False,
    max_record_size: int = 1073741824,
    burnin: int | float | str = 0,
    skip_invalid: bool = False,
) -> Reader:
    """
    Streams the records of a path, several paths or an open file, in any format.

    `species` is a pattern or a convention, and `map` a table's path or a dict from genes to
    species. `burnin` is a number of records, or a share such as 0.25.
    """

def parse(
    text: str,
    *,
    species: str | None = None,
    map: str | os.PathLike | Mapping[str, str] | None = None,
    outgroup: str | Sequence[str] | None = None,
    tidy: bool = False,
    allow_unnamed_leaves: bool = False,
    max_record_size: int = 1073741824,
) -> Network:
    """The one record in a text. The options are those of `read`."""

def convert(
    records: Iterable[Network] | Network,
    to: str = "newick",
    *,
    lengths: bool = True,
    for_program: str | None = None,
    threads: int = 0,
) -> str:
    """The text of a file in the format newick, nexus, edges, json or dot."""

def write(
    records: Iterable[Network] | Network,
    path: str | os.PathLike,
    to: str = "newick",
    *,
    lengths: bool = True,
    for_program: str | None = None,
    threads: int = 0,
) -> None:
    """
    Streams what `convert` gives to a file, which changes only if all goes well.
    """

@overload
def fold(
    network: Network,
    *,
    style: str = "phylo",
    binary: bool = False,
    merge_siblings: bool = False,
    relaxed: float | None = None,
) -> Network:
    """
    Merges identical subtrees into one, below a hybrid. The style is phylo or quotient.

    `binary` gives each hybrid two parents, `merge_siblings` counts identical siblings once, and
    `relaxed` also merges subtrees within that normalized cluster distance.
    """

@overload
def fold(
    records: Iterable[Network],
    *,
    style: str = "phylo",
    binary: bool = False,
    merge_siblings: bool = False,
    relaxed: float | None = None,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def unfold(network: Network, *, style: str = "phylo", max_size: int = 100000000) -> Network:
    """
    The tree with one vertex for each path from the root, if it has at most `max_size`.
    """

@overload
def unfold(
    records: Iterable[Network], *, style: str = "phylo", max_size: int = 100000000, threads: int = 0
) -> list[Network]:
    """The same for each record."""

def unfolded_size(network: Network, *, style: str = "phylo") -> int:
    """The number of vertices of the unfolding, which is not built."""

@overload
def label(
    network: Network,
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
) -> Network:
    """
    Names each interior vertex by its label from Algorithm 1.

    `order` is antilex, lex, dict, or a key function on a block's ascending labels. `taxa` fixes
    the leaves' labels, and `renumber` closes gaps among them.
    """

@overload
def label(
    records: Iterable[Network],
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def labels(
    network: Network,
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
) -> list[int]:
    """Each vertex's label. The options are those of `label`."""

@overload
def labels(
    records: Iterable[Network],
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    threads: int = 0,
) -> list[list[int]]:
    """The same for each record."""

def tidy(network: Network) -> Network:
    """
    Suppresses vertices with one parent and one child, and gives each hybrid one child.
    """

def reroot(network: Network, outgroup: str | Sequence[str]) -> Network:
    """Roots it on the arc that sets the named leaves apart."""

def forest(records: Iterable[Network]) -> Network:
    """Joins the records under one new root."""

def rename_leaves(network: Network, rename: Callable[[str], str]) -> Network:
    """Renames the leaves; `rename` is called once for each distinct name."""

class Code:
    """
    A partition, cover, matching or vector. `str` gives its line; equal lines are equal codes.
    """

    def __init__(
        self,
        text: str,
        kind: str,
        *,
        order: str | Callable[[tuple[int, ...]], object] | None = None,
    ) -> None:
        """Reads one line. `order` is for a line that names none."""

    @property
    def kind(self) -> str:
        """partition, cover, matching or vector."""

    @property
    def order(self) -> str:
        """The ordering's name; custom for a key function."""

    @property
    def blocks(self) -> list[tuple[int, ...]]:
        """The labels in each block."""

    @property
    def counts(self) -> list[int]:
        """How often each block occurs."""

    @property
    def leaf_names(self) -> list[str]:
        """In the order of their labels; empty if the labels are the names."""

    def __str__(self) -> str: ...
    def __repr__(self) -> str: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __getstate__(self) -> tuple[str, str]: ...
    def __setstate__(self, arg: tuple[str, str], /) -> None: ...

@overload
def encode(
    network: Network,
    kind: str,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    max_size: int = 100000000,
) -> Code:
    """
    Its partition, cover, matching or vector. The options are those of `label`.
    """

@overload
def encode(
    records: Iterable[Network],
    kind: str,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    max_size: int = 100000000,
    threads: int = 0,
) -> list[Code]:
    """The same for each record."""

@overload
def decode(code: Code, *, folded: bool = False, max_size: int = 100000000) -> Network:
    """
    The tree or network of a code. `folded` gives a partition's quotient without its tree.
    """

@overload
def decode(
    text: str,
    kind: str,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    folded: bool = False,
    max_size: int = 100000000,
) -> Network:
    """The same for a code's line."""

@overload
def decode(
    codes: Sequence[Code], *, folded: bool = False, max_size: int = 100000000
) -> list[Network]:
    """The same for each code."""

@overload
def decode(
    vectors: numpy.typing.NDArray[numpy.integer],
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: Sequence[str] | None = None,
    threads: int = 0,
) -> list[Network]:
    """
    The networks of what `vectors` gave. `taxa` names the leaves, in the order of their labels.
    """

def read_codes(
    path: str | os.PathLike,
    kind: str,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
) -> list[Code]:
    """The codes in a file of lines, or the vectors in a .npy file."""

def write_codes(
    codes: Sequence[Code], path: str | os.PathLike, *, max_size: int = 100000000
) -> None:
    """
    Writes a line for each code, or vectors with their names to a .npy file.
    """

@overload
def check(code: Code, *, classes: str | Sequence[str] | None = None) -> dict[str, int]:
    """Whether a code is in each class, from its blocks alone."""

@overload
def check(network: Network, *, classes: str | Sequence[str] | None = None) -> dict[str, int]:
    """A network's sizes and level, and whether it is in each class."""

@overload
def check(
    records: Iterable[Network], *, classes: str | Sequence[str] | None = None, threads: int = 0
) -> list[dict[str, int]]:
    """The same for each record."""

def is_in(network: Network, classes: str | Sequence[str]) -> bool:
    """Whether it is in all of these classes."""

class Witness:
    """Why a network is not in a class."""

    @property
    def text(self) -> str:
        """Points to each vertex by its tag, name or leaves."""

    @property
    def vertices(self) -> list[int]:
        """The vertices at fault."""

    def __repr__(self) -> str: ...

class CodeFault:
    """Why a code is not in a class."""

    @property
    def text(self) -> str:
        """Names the condition, and shows the block."""

    @property
    def condition(self) -> str:
        """A short name, such as EP1."""

    @property
    def block(self) -> int | None:
        """The position of the block at fault, if one is."""

    def __repr__(self) -> str: ...

@overload
def why_not(network: Network, classes: str | Sequence[str]) -> Witness | None:
    """A witness for the first class that it misses, or None."""

@overload
def why_not(code: Code, classes: str | Sequence[str]) -> CodeFault | None:
    """The same for a code, from its blocks alone."""

def filter(
    records: Iterable[Network],
    classes: str | Sequence[str],
    *,
    invert: bool = False,
    threads: int = 0,
) -> list[Network]:
    """
    The records that are in all of these classes, or with `invert` the others.
    """

@overload
def canon(network: Network, *, hash: bool = False) -> str:
    """
    Text that is equal exactly for isomorphic networks, or with `hash` 32 hex digits of it.
    """

@overload
def canon(records: Iterable[Network], *, hash: bool = False, threads: int = 0) -> list[str]:
    """The same for each record."""

@overload
def unique(
    records: Iterable[Network], *, count: Literal[False] = False, threads: int = 0
) -> list[Network]:
    """The first record of each isomorphism class."""

@overload
def unique(
    records: Iterable[Network], *, count: Literal[True], threads: int = 0
) -> list[tuple[int, Network]]:
    """The same, each after the number of records in its class."""

def distance(a: Network, b: Network, *, metric: str = "nested", normalize: bool = False) -> float:
    """The nested, mu or cluster distance; with `normalize`, from 0 to 1."""

def compare(
    records: Iterable[Network],
    others: Iterable[Network] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    threads: int = 0,
) -> NDArray[numpy.float64]:
    """
    All pairs in SciPy's condensed form, or a matrix of `records` by `others`.
    """

def nearest(
    records: Iterable[Network],
    count: int,
    others: Iterable[Network] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    threads: int = 0,
) -> tuple[NDArray[numpy.int64], NDArray[numpy.float64]]:
    """
    The positions of each record's `count` nearest, among the rest or `others`, and their distances.
    """

class ClusterSupport:
    """One cluster of a consensus."""

    @property
    def vertices(self) -> list[int]:
        """The vertices that have it."""

    @property
    def support(self) -> list[float]:
        """For 1, 2, ... copies; NaN if no input could show them."""

class Consensus:
    """A consensus, and how it came about."""

    @property
    def tree(self) -> Network:
        """What `consensus` gives."""

    @property
    def copies(self) -> dict[str, int]:
        """How many leaves have each name."""

    @property
    def clusters(self) -> list[ClusterSupport]:
        """The support of each cluster."""

    @property
    def method(self) -> str:
        """greedy or joining."""

    @property
    def undecided(self) -> int:
        """The clusters left out only because the budget ran out."""

def consensus(
    records: Iterable[Network],
    *,
    threshold: float | None = None,
    copies: Mapping[str, int] | None = None,
    method: str = "auto",
    budget: int = 10000,
    max_size: int = 10000000,
    threads: int = 0,
) -> Network:
    """
    One MUL-tree from rooted gene trees, its interior vertices named by their support.

    `threshold` keeps only clusters with more support, and `copies` sets some names' numbers of
    leaves. The method is auto, greedy or joining.
    """

def consensus_details(
    records: Iterable[Network],
    *,
    threshold: float | None = None,
    copies: Mapping[str, int] | None = None,
    method: str = "auto",
    budget: int = 10000,
    max_size: int = 10000000,
    threads: int = 0,
) -> Consensus:
    """As `consensus`, with the copy numbers and the support of each copy."""

def vectors(
    records: Iterable[Network],
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    max_size: int = 100000000,
    threads: int = 0,
) -> NDArray[numpy.int32]:
    """
    The vectors of labelable networks as one array of records, rows and columns, padded with 0.
    """

def vocabulary_of(records: Iterable[Network], threads: int) -> list[str | list[int]]:
    """The classes of some records."""

def count_classes(
    records: Iterable[Network], vocabulary: Sequence[str | Sequence[int]] | None, threads: int
) -> tuple[NDArray[numpy.int32], NDArray[numpy.int32], NDArray[numpy.int64], int]:
    """
    Counts, their columns, the starts of the rows, and the number of columns.
    """

def count(
    kind: str,
    *,
    leaves: int,
    binary: bool = False,
    labels: int | None = None,
    all_labels: bool = False,
    interior: int | None = None,
    reticulations: int | None = None,
    classes: str | Sequence[str] | None = None,
    shard: tuple[int, int] = (1, 1),
    force: bool = False,
    by_enumeration: bool = False,
    threads: int = 0,
) -> int:
    """
    The exact number of multrees or of labelable networks.

    multrees take `labels`; networks take `interior`, or `binary` and `reticulations`. `shard`
    is (I, N) for part I of N, and `force` starts even a run that could never finish.
    """

class Enumeration:
    """The members of a family, in a fixed order and in constant memory."""

    def __iter__(self) -> Enumeration: ...
    def __next__(self) -> Network: ...

def enumerate(
    kind: str,
    *,
    leaves: int,
    binary: bool = False,
    labels: int | None = None,
    all_labels: bool = False,
    interior: int | None = None,
    reticulations: int | None = None,
    classes: str | Sequence[str] | None = None,
    shard: tuple[int, int] = (1, 1),
    force: bool = False,
) -> Enumeration:
    """Streams what `count` counts, each once."""

@overload
def sample(
    kind: str,
    *,
    leaves: int,
    allopolyploidy: float = 0.2,
    autopolyploidy: float = 0.02,
    lengths: bool = True,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """
    Random multrees, from speciation and polyploidy at these relative rates.
    """

@overload
def sample(
    kind: str,
    species: Network,
    *,
    loss: float = 0.0,
    duplication: float = 0.0,
    rearrangement: float = 0.0,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """Random genetrees along a MUL-tree, with these chances on each arc."""

@overload
def sample(
    kind: str,
    *,
    leaves: int,
    reticulations: int = 0,
    classes: str | None = None,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """Random binary networks; `classes` may be tree-child or orchard."""

def draw(
    records: Iterable[Network] | Network,
    path: str | os.PathLike | None = None,
    *,
    to: str | None = None,
    both: bool = False,
    style: str = "phylo",
    scale: bool = False,
    support: bool = False,
    gamma: bool = False,
    interior_names: bool = False,
    labels: bool = False,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    italic: bool = False,
    keep_order: bool = False,
    width: int = 0,
    max_size: int = 5000,
    max_records: int = 200,
    threads: int = 0,
) -> str:
    """
    The text of a picture, which is also written to `path` if one is given.

    The format is `to` (svg, html, dot or text), or else follows the path, or else is svg.
    A notebook shows it as a picture. The options are those of `mulfold draw`.
    """
