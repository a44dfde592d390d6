import os
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import IO, Any, Literal, overload

import numpy
import numpy.typing
from numpy.typing import NDArray

import mulfold._table

version: str = "0.2.0"

def nearest_word(typed: str, words: Sequence[str]) -> str:
    """The word that was meant, or an empty one."""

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
        rooted: bool | None = None,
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
    def number(self) -> int:
        """Its place among the records that were read, from 1."""

    @property
    def rooted(self) -> bool | None:
        """From [&R] or [&U], or True after rooting; else None."""

    @property
    def looks_unrooted(self) -> bool:
        """It is marked so, or has no mark and three children at its root."""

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
        """
        Each arc's field after the length. A value written after ')' is a name.
        """

    @property
    def support_values(self) -> list[float | None]:
        """Each arc's support, wherever it was written."""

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
    species_list: str | os.PathLike | Sequence[str] | None = None,
    keep_unmapped: bool = False,
    support: str | None = None,
    keep: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    drop: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    outgroup: str | Sequence[str] | None = None,
    root: str | None = None,
    collapse_below: float | None = None,
    collapse_shorter: float | None = None,
    tidy: bool = False,
    allow_unnamed_leaves: bool = False,
    max_record_size: int = 1073741824,
    burnin: int | float | str = 0,
    skip_invalid: bool = False,
    keep_genes: bool = False,
) -> Reader:
    """
    Streams the records of a file or folder, of several, or of an open file, in any format.

    `species` is a pattern, a convention or 'auto'; `map` a table's path or a dict from genes to
    species; and `species_list` a path or a list of the species that names start or end with.
    `support` names the annotation that holds it. `keep` and `drop` are as for `prune`, `root`
    and `outgroup` as for `root`, and the two limits as for `collapse`, in that order.
    `burnin` is a number of records, or a share such as 0.25. `keep_genes` keeps the leaves'
    own names too, for `assign` and a report.
    """

def parse(
    text: str,
    *,
    species: str | None = None,
    map: str | os.PathLike | Mapping[str, str] | None = None,
    species_list: str | os.PathLike | Sequence[str] | None = None,
    keep_unmapped: bool = False,
    support: str | None = None,
    keep: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    drop: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    outgroup: str | Sequence[str] | None = None,
    root: str | None = None,
    collapse_below: float | None = None,
    collapse_shorter: float | None = None,
    tidy: bool = False,
    allow_unnamed_leaves: bool = False,
    max_record_size: int = 1073741824,
) -> Network:
    """The one record in a text. The options are those of `read`."""

@overload
def root(
    network: Network | str, rule: str, *, outgroup: str | Sequence[str] | None = None
) -> Network:
    """
    Roots it at the outgroup if that can be done, and otherwise by the rule.

    The rule is ranked (at the first of the outgroup's names that is there),
    midpoint or duplications.
    """

@overload
def root(
    records: Iterable[Network | str],
    rule: str,
    *,
    outgroup: str | Sequence[str] | None = None,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def prune(
    network: Network | str,
    *,
    keep: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    drop: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
) -> Network:
    """
    Leaves only the leaves in `keep` that are not in `drop`, and adds lengths up.

    Each is a list or set of names, a text with commas, or the path of a file.
    """

@overload
def prune(
    records: Iterable[Network | str],
    *,
    keep: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    drop: str | Sequence[str] | Set[str] | str | os.PathLike | None = None,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def collapse(
    network: Network | str, *, below: float | None = None, shorter: float | None = None
) -> Network:
    """
    Contracts interior arcs with support `below` one limit, or `shorter` than the other.
    """

@overload
def collapse(
    records: Iterable[Network | str],
    *,
    below: float | None = None,
    shorter: float | None = None,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

def convert(
    records: Iterable[Network | str] | Network,
    to: str = "newick",
    *,
    lengths: bool = True,
    for_program: str | None = None,
    threads: int = 0,
) -> str:
    """
    The text of a file in one of the formats newick, nexus, edges, json, dot.
    """

def write(
    records: Iterable[Network | str] | Network,
    path: str | os.PathLike,
    to: str | None = None,
    *,
    lengths: bool = True,
    for_program: str | None = None,
    threads: int = 0,
) -> None:
    """
    Streams what `convert` gives to a file, which changes only if all goes well.

    The format is Newick unless `to` says otherwise. A name that ends in .gz is compressed.
    """

@overload
def fold(
    network: Network | str,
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
    records: Iterable[Network | str],
    *,
    style: str = "phylo",
    binary: bool = False,
    merge_siblings: bool = False,
    relaxed: float | None = None,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def unfold(network: Network | str, *, style: str = "phylo", max_size: int = 100000000) -> Network:
    """
    The tree with one vertex for each path from the root, if it has at most `max_size`.
    """

@overload
def unfold(
    records: Iterable[Network | str],
    *,
    style: str = "phylo",
    max_size: int = 100000000,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

def unfolded_size(network: Network | str, *, style: str = "phylo") -> int:
    """The number of vertices of the unfolding, which is not built."""

@overload
def label(
    network: Network | str,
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
    records: Iterable[Network | str],
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    threads: int = 0,
) -> list[Network]:
    """The same for each record."""

@overload
def labels(
    network: Network | str,
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
) -> list[int]:
    """Each vertex's label. The options are those of `label`."""

@overload
def labels(
    records: Iterable[Network | str],
    *,
    order: str | Callable[[tuple[int, ...]], object] = "antilex",
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    threads: int = 0,
) -> list[list[int]]:
    """The same for each record."""

@overload
def tidy(network: Network | str) -> Network:
    """
    Suppresses vertices with one parent and one child, and gives each hybrid one child.
    """

@overload
def tidy(records: Iterable[Network | str], threads: int = 0) -> list[Network]:
    """The same for each record."""

@overload
def reroot(network: Network | str, outgroup: str | Sequence[str]) -> Network:
    """Roots it on the arc that sets the named leaves apart."""

@overload
def reroot(
    records: Iterable[Network | str], outgroup: str | Sequence[str], threads: int = 0
) -> list[Network]:
    """The same for each record."""

def forest(records: Iterable[Network | str]) -> Network:
    """Joins the records under one new root."""

def rename_leaves(network: Network | str, rename: Callable[[str], str]) -> Network:
    """Renames the leaves; `rename` is called once for each distinct name."""

class Code:
    """
    What `encode` gives. `str` gives its line; equal lines are equal codes.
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
        """
        partition, cover, matching, vector, sequence, steps, phylo2vec or forest.
        """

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
    def entries(self) -> list[int]:
        """The integers of steps and phylo2vec, which have no blocks."""

    @property
    def roots(self) -> tuple[int, ...]:
        """The label of each tree's root in a forest."""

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
    network: Network | str,
    kind: str,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    max_size: int = 100000000,
) -> Code:
    """
    Its partition, cover, matching, vector, sequence, steps or phylo2vec.

    The options are those of `label`. For one code of several trees, see `encode_forest`.
    """

@overload
def encode(
    records: Iterable[Network | str],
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
    kind: str = "vector",
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: Sequence[str] | None = None,
    threads: int = 0,
) -> list[Network]:
    """
    The networks of what `vectors` gave. `taxa` names the leaves, in the order of their labels.
    """

def encode_forest(
    records: Iterable[Network | str],
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
) -> Code:
    """
    One code for all the trees: the partition of their blocks, and their roots.
    """

def decode_forest(code: Code | str, *, max_size: int = 100000000) -> list[Network]:
    """The trees of a forest's code, or of its line."""

def read_codes(
    path: str | os.PathLike,
    kind: str | None = None,
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
) -> list[Code]:
    """
    The codes in a file of lines, or the vectors in a .npy file. That and JSON need no `kind`.
    """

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
def check(network: Network | str, *, classes: str | Sequence[str] | None = None) -> dict[str, int]:
    """A network's sizes and level, and whether it is in each class."""

@overload
def check(
    records: Iterable[Network | str],
    *,
    classes: str | Sequence[str] | None = None,
    threads: int = 0,
) -> list[dict[str, int]]:
    """The same for each record."""

def is_in(network: Network | str, classes: str | Sequence[str]) -> bool:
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
def why_not(network: Network | str, classes: str | Sequence[str]) -> Witness | None:
    """A witness for the first class that it misses, or None."""

@overload
def why_not(code: Code, classes: str | Sequence[str]) -> CodeFault | None:
    """The same for a code, from its blocks alone."""

@overload
def display(
    network: Network | str, *, major: bool = False, max_size: int = 100000000
) -> list[Network]:
    """
    A list of the distinct trees that it displays, the major tree first.

    With `major`, the list holds only that one. `max_size` limits the vertices that the others take.
    """

@overload
def display(
    records: Iterable[Network | str],
    *,
    major: bool = False,
    max_size: int = 100000000,
    threads: int = 0,
) -> list[list[Network]]:
    """The same for each record."""

def brauer(left: Network | str, right: Network | str, sandwich: Network | str) -> Network:
    """
    The Brauer product of two binary trees, relative to a third with the same leaves.
    """

def filter(
    records: Iterable[Network | str],
    classes: str | Sequence[str],
    *,
    invert: bool = False,
    threads: int = 0,
) -> list[Network]:
    """
    The records that are in all of these classes, or with `invert` the others.
    """

@overload
def canon(network: Network | str, *, hash: bool = False) -> str:
    """
    Text that is equal exactly for isomorphic networks, or with `hash` 32 hex digits of it.
    """

@overload
def canon(records: Iterable[Network | str], *, hash: bool = False, threads: int = 0) -> list[str]:
    """The same for each record."""

@overload
def unique(
    records: Iterable[Network | str], *, count: Literal[False] = False, threads: int = 0
) -> list[Network]:
    """The first record of each topology."""

@overload
def unique(
    records: Iterable[Network | str], *, count: Literal[True], threads: int = 0
) -> list[tuple[int, Network]]:
    """The same, each after the number of records with its topology."""

def distance(
    a: Network | str, b: Network | str, *, metric: str = "nested", normalize: bool = False
) -> float:
    """
    By one of the metrics nested, mu, cluster, extended-mu, softwired.

    With `normalize`, it is from 0 to 1.
    """

def compare(
    records: Iterable[Network | str],
    others: Iterable[Network | str] | None = None,
    *,
    metric: str = "nested",
    normalize: bool = False,
    threads: int = 0,
) -> NDArray[numpy.float64]:
    """
    All pairs in SciPy's condensed form, or a matrix of `records` by `others`.
    """

def nearest(
    records: Iterable[Network | str],
    count: int,
    others: Iterable[Network | str] | None = None,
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
    records: Iterable[Network | str],
    *,
    threshold: float | None = None,
    copies: Mapping[str, int] | None = None,
    method: str = "auto",
    budget: int = 10000,
    max_size: int = 10000000,
    merge_siblings: bool = False,
    threads: int = 0,
) -> Network:
    """
    One MUL-tree from rooted gene trees, its interior vertices named by their support.

    `threshold` keeps only clusters with more support, `copies` sets some names' numbers of
    leaves, and `merge_siblings` counts identical siblings in an input once. The method is
    auto, greedy or joining.
    """

def consensus_details(
    records: Iterable[Network | str],
    *,
    threshold: float | None = None,
    copies: Mapping[str, int] | None = None,
    method: str = "auto",
    budget: int = 10000,
    max_size: int = 10000000,
    merge_siblings: bool = False,
    threads: int = 0,
) -> Consensus:
    """As `consensus`, with the copy numbers and the support of each copy."""

class InferredSpecies:
    """One species' copies."""

    @property
    def name(self) -> str:
        """As on the leaves."""

    @property
    def copies(self) -> int:
        """Its leaves in the tree."""

    @property
    def support(self) -> float:
        """For that number; NaN if it was given."""

    @property
    def trees(self) -> int:
        """The gene trees that hold it."""

    @property
    def genes_per_tree(self) -> float:
        """The mean over those."""

    @property
    def doubt(self) -> str:
        """Why the data cannot decide, or an empty text."""

class InferredEvent:
    """A hybrid of the folded tree."""

    @property
    def taxa(self) -> list[str]:
        """The species below it."""

    @property
    def kind(self) -> str:
        """allo or auto."""

    @property
    def support(self) -> float:
        """For a hybrid with these species and as many parents."""

    @property
    def relatives(self) -> list[list[str]]:
        """For each parent, its nearest species."""

    @property
    def relatives_support(self) -> float:
        """For the same relatives too."""

    @property
    def doubt(self) -> str:
        """Why the data cannot decide, or an empty text."""

class Inference:
    """An inferred tree, and how sure it is."""

    @property
    def tree(self) -> Network:
        """What `infer` gives."""

    @property
    def rooted(self) -> bool:
        """False if nothing fixed the root."""

    @property
    def species(self) -> list[InferredSpecies]:
        """In the order of their names."""

    @property
    def events(self) -> list[InferredEvent]:
        """In the order of their taxa."""

    @property
    def species_table(self) -> mulfold._table.Table:
        """The species as rows."""

    @property
    def event_table(self) -> mulfold._table.Table:
        """The events as rows."""

    @property
    def inputs(self) -> int:
        """The number of gene trees."""

    @property
    def replicates(self) -> int:
        """The searches behind the support."""

    @property
    def seed(self) -> int:
        """As it was given."""

def infer(
    records: Iterable[Network | str],
    *,
    outgroup: str | Sequence[str] | None = None,
    copies: Mapping[str, int] | str | os.PathLike | None = None,
    ploidy: Mapping[str, int] | str | os.PathLike | None = None,
    species_tree: Network | str | None = None,
    guess_species: bool = True,
    replicates: int = 20,
    seed: int = 1,
    report: str | os.PathLike | None = None,
    threads: int = 0,
) -> Network:
    """
    The species' MUL-tree from gene trees, its interior vertices named by their support.

    `outgroup` roots the result. `copies` and `ploidy` are dicts or tables of what is known, and
    `species_tree` gives known relationships. `guess_species` finds the species in gene names.
    `report` is a folder for the trees, tables, a figure and a page that explains them.
    """

def infer_details(
    records: Iterable[Network | str],
    *,
    outgroup: str | Sequence[str] | None = None,
    copies: Mapping[str, int] | str | os.PathLike | None = None,
    ploidy: Mapping[str, int] | str | os.PathLike | None = None,
    species_tree: Network | str | None = None,
    guess_species: bool = True,
    replicates: int = 20,
    seed: int = 1,
    report: str | os.PathLike | None = None,
    threads: int = 0,
) -> Inference:
    """As `infer`, with the support and doubts of each copy number and event."""

def infer_replicate(
    records: Iterable[Network | str],
    index: int,
    *,
    outgroup: str | Sequence[str] | None = None,
    copies: Mapping[str, int] | str | os.PathLike | None = None,
    ploidy: Mapping[str, int] | str | os.PathLike | None = None,
    species_tree: Network | str | None = None,
    guess_species: bool = True,
    replicates: int = 20,
    seed: int = 1,
    report: str | os.PathLike | None = None,
    threads: int = 0,
) -> Network:
    """The tree of one replicate of `infer`, counted from 0."""

def infer_with_replicates(
    records: Iterable[Network | str],
    trees: Sequence[Network],
    *,
    outgroup: str | Sequence[str] | None = None,
    copies: Mapping[str, int] | str | os.PathLike | None = None,
    ploidy: Mapping[str, int] | str | os.PathLike | None = None,
    species_tree: Network | str | None = None,
    guess_species: bool = True,
    replicates: int = 20,
    seed: int = 1,
    report: str | os.PathLike | None = None,
    threads: int = 0,
) -> Inference:
    """As `infer_details`, with the trees that `infer_replicate` gave."""

def events(
    records: Iterable[Network | str] | Network,
    *,
    by: str = "event",
    on: Network | str | None = None,
    threads: int = 0,
) -> mulfold._table.Table | Network:
    """
    A table of the hybrids, or with by='species' of copies and ploidy.

    Of many records, the support is their share. With `on`, it gives that network instead,
    with the shares as its support.
    """

def assign(
    records: Iterable[Network | str],
    tree: Network | str,
    *,
    by: str = "gene",
    rename: bool = False,
    min_probability: float = 0.0,
    seed: int = 1,
    threads: int = 0,
) -> mulfold._table.Table | list[Network]:
    """
    A table of each gene's subgenome and its probability, or with by='copy' of those.

    `rename` gives the gene trees instead, with their leaves named by subgenome. To keep the
    genes' names beside a rule for their species, read them with `keep_genes`.
    """

def vectors(
    records: Iterable[Network | str],
    kind: str = "vector",
    *,
    order: str | Callable[[tuple[int, ...]], object] | None = None,
    taxa: str | os.PathLike | Sequence[str] | None = None,
    renumber: bool = False,
    max_size: int = 100000000,
    threads: int = 0,
) -> NDArray[numpy.int32]:
    """
    The vectors of labelable networks as one array of records, rows and columns, padded with 0.

    The kinds steps and phylo2vec give records by entries, padded with -1.
    """

def bounds(kind: str, *, leaves: int, reticulations: int = 0) -> NDArray[numpy.int32]:
    """
    Two rows: the least and the greatest value of each entry of steps or phylo2vec.

    Every vector between them decodes.
    """

def vocabulary_of(records: Iterable[Network | str], threads: int) -> list[str | list[int]]:
    """The subtrees of some records."""

def count_subtrees(
    records: Iterable[Network | str], vocabulary: Sequence[str | Sequence[int]] | None, threads: int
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
    The exact number of multrees, of their forests, or of labelable networks.

    multrees and forests take `labels`; networks take `interior`, or `binary` and
    `reticulations`. `shard` is (I, N) for part I of N, and `force` starts even a run that could
    never finish.
    """

class Enumeration:
    """The members of a family, in a fixed order and in constant memory."""

    def __iter__(self) -> Enumeration: ...
    def __next__(self) -> Network: ...

class ForestEnumeration:
    """The same for forests, each a list of trees."""

    def __iter__(self) -> ForestEnumeration: ...
    def __next__(self) -> list[Network]: ...

@overload
def enumerate(
    kind: Literal["forests"],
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
) -> ForestEnumeration:
    """Streams each forest once, as a list of its trees."""

@overload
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
    kind: Literal["forests"],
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
    uniform: bool,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[list[Network]]:
    """Random forests, each a list of its trees. All have the same chance."""

@overload
def sample(
    kind: str,
    *,
    leaves: int,
    allopolyploidy: float = 0.2,
    autopolyploidy: float = 0.02,
    lengths: bool = True,
    uniform: bool = False,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """
    Random multrees, from speciation and polyploidy at these relative rates. Not uniform.
    """

@overload
def sample(
    kind: str,
    species: Network | str,
    *,
    loss: float = 0.0,
    duplication: float = 0.0,
    rearrangement: float = 0.0,
    loss_rate: float = 0.0,
    duplication_rate: float = 0.0,
    coalescent_unit: float = 0.0,
    retention: float = 1.0,
    bias: float = 0.0,
    missing: float = 0.0,
    error_length: float = 0.0,
    misroot: float = 0.0,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """
    Random genetrees along a MUL-tree.

    `loss`, `duplication` and `rearrangement` are chances on each arc. The rates, `coalescent_unit`
    and `error_length` go by the tree's lengths. `retention` is the chance that a spare copy stays,
    `bias` that the safe copy is the first, `missing` that a species is left out, and `misroot`
    that the root moves.
    """

@overload
def sample(
    kind: str,
    *,
    leaves: int,
    reticulations: int = 0,
    classes: str | None = None,
    uniform: bool = False,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """
    Random binary networks; `classes` may be tree-child or orchard. Not uniform.
    """

@overload
def sample(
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
    uniform: bool,
    seed: int = 1,
    count: int = 1,
    threads: int = 0,
) -> list[Network]:
    """
    With uniform=True, each of those that `count` counts has the same chance.

    Networks without `interior` are binary. The tables are built once for each call.
    """

def draw(
    records: Iterable[Network | str] | Network,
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
    width: int | str = 0,
    max_size: int = 5000,
    max_records: int = 200,
    threads: int = 0,
    ploidy: bool = False,
    stubs: bool = False,
    color: str | Sequence[str] | None = None,
    dpi: float | None = None,
    ax: object | None = None,
) -> Any:
    """
    The text of a picture, or the bytes of a PDF or PNG, which also go to `path` if given.

    The format is `to` (svg, pdf, png, html, dot or text), or else follows the path, or else
    is svg. A notebook shows it as a picture. The options are those of `mulfold draw`:
    `width` may be a length such as '85mm', and `color` one choice or a list of them.
    With `ax`, it draws on those matplotlib axes, fits their width, and returns them.
    """
