"""Multi-labeled trees and phylogenetic networks.

Each verb of the command line is a function of the same name:

>>> fold(parse("((A,B),((A,B),C));")).newick()
'(((A,B))#H1,(#H1,C));'
"""

from . import _core, _messages
from ._core import *  # noqa: F403
from ._features import Vocabulary as Vocabulary, features as features
from ._interop import (
    from_biopython as from_biopython,
    from_dendropy as from_dendropy,
    from_ete as from_ete,
    from_networkx as from_networkx,
    to_networkx as to_networkx,
)
from ._table import Table as Table
from .errors import (
    Error as Error,
    FileError as FileError,
    InputError as InputError,
    MissingFileError as MissingFileError,
    MulfoldWarning as MulfoldWarning,
)

__version__ = _core.version
# These serve the package alone.
for _name in ("count_subtrees", "nearest_word", "version", "vocabulary_of"):
    del globals()[_name]
__all__ = [name for name, value in globals().items() if name[0] != "_" and callable(value)]

for _name in __all__:
    if hasattr(globals()[_name], "__nb_signature__"):
        globals()[_name] = _messages.suggesting_keywords(globals()[_name])
