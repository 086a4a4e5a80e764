from .api.functions import (
    backup,
    count,
    derive,
    derive_triangle,
    draw,
    export,
    find,
    identities,
    inspect,
    iter_terms,
    iter_triangle,
    metatile_pages,
    metatiles,
    permutations,
    placements,
    plugin,
    plugins,
    prove,
    rank,
    register_plugin,
    remove_plugin,
    report,
    restore,
    riordan,
    sample,
    splice,
    stats,
    sweep,
    terms,
    tilings,
    triangle,
    unrank,
)
from .api.local import Local
from .files.documents import load_tiles
from .jobs.records import Batch, BatchResult
from .model.boards import Board, Circle, Line, Strip
from .model.errors import (
    AlreadyExistsError,
    CrashedError,
    InvalidInputError,
    LimitExceededError,
    NotFoundError,
    PreconditionError,
    StorageError,
    TileframeworkError,
    UnauthenticatedError,
    UnavailableError,
)
from .model.limits import Limits
from .model.numbers import Rational
from .model.statements import Bijection, Claim, Riordan, Statement, Triangle
from .model.tiles import Comb, Domino, Fence, Omino, Polyomino, Shape, Square, Tile, TileSet
from .queries.derivations import Derivation
from .queries.judgements import Judgement, StatementList
from .queries.matches import Findings
from .queries.metatiles import MetatileList
from .queries.pictures import Picture
from .queries.reports import Report
from .queries.statistics import Statistics
from .queries.triangles import TriangleDerivation
from .queries.values import Polynomial
from .queries.words import Inspection
from .registry.definitions import PluginDefinition
from .registry.family import Clauses, Family
from .registry.hookspecs import hookimpl
from .registry.info import PluginInfo
from .service.client import Client

__version__: str

__all__ = [
    "AlreadyExistsError",
    "Batch",
    "BatchResult",
    "Bijection",
    "Board",
    "Circle",
    "Claim",
    "Clauses",
    "Client",
    "Comb",
    "CrashedError",
    "Derivation",
    "Domino",
    "Family",
    "Fence",
    "Findings",
    "Inspection",
    "InvalidInputError",
    "Judgement",
    "LimitExceededError",
    "Limits",
    "Line",
    "Local",
    "MetatileList",
    "NotFoundError",
    "Omino",
    "Picture",
    "PluginDefinition",
    "PluginInfo",
    "Polynomial",
    "Polyomino",
    "PreconditionError",
    "Rational",
    "Report",
    "Riordan",
    "Shape",
    "Square",
    "Statement",
    "StatementList",
    "Statistics",
    "StorageError",
    "Strip",
    "Tile",
    "TileSet",
    "TileframeworkError",
    "Triangle",
    "TriangleDerivation",
    "UnauthenticatedError",
    "UnavailableError",
    "backup",
    "count",
    "derive",
    "derive_triangle",
    "draw",
    "export",
    "find",
    "hookimpl",
    "identities",
    "inspect",
    "iter_terms",
    "iter_triangle",
    "load_tiles",
    "metatile_pages",
    "metatiles",
    "permutations",
    "placements",
    "plugin",
    "plugins",
    "prove",
    "rank",
    "register_plugin",
    "remove_plugin",
    "report",
    "restore",
    "riordan",
    "sample",
    "splice",
    "stats",
    "sweep",
    "terms",
    "tilings",
    "triangle",
    "unrank",
]
