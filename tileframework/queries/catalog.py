"""Every query by name. Each is imported when first asked for, which keeps start-up quick."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any

from tileframework.model.base import validated
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.queries.base import Query

QUERIES = {
    "count": "counts.CountQuery",
    "terms": "counts.TermsQuery",
    "derive": "derivations.DeriveQuery",
    "stats": "statistics.StatsQuery",
    "metatiles": "metatiles.MetatilesQuery",
    "triangle": "triangles.TriangleQuery",
    "derive_triangle": "triangles.DeriveTriangleQuery",
    "riordan": "triangles.RiordanQuery",
    "export": "exports.ExportQuery",
    "tilings": "tilings.TilingsQuery",
    "inspect": "words.InspectQuery",
    "splice": "words.SpliceQuery",
    "draw": "pictures.DrawQuery",
    "prove": "claims.ProveQuery",
    "identities": "identities.IdentitiesQuery",
    "find": "matches.FindQuery",
    "report": "reports.ReportQuery",
}


@cache
def query_type(name: str) -> type[Query]:
    if name not in QUERIES:
        hint = suggestion(name, QUERIES)
        raise InvalidInputError(f"unknown query '{shorten(name)}'{hint}", field="query")
    module, _, attribute = QUERIES[name].partition(".")
    found: type[Query] = getattr(import_module(f"{__package__}.{module}"), attribute)
    return found


def read_query(name: str, fields: Mapping[str, Any]) -> Query:
    """The named query with these fields, or an error that names the field at fault."""
    return validated(query_type(name), fields)
