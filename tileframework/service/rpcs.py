"""Which call of the TilingService asks which query."""

from tileframework.v1 import batch_service_pb2, plugin_service_pb2, tiling_service_pb2

TILING_SERVICE = tiling_service_pb2.DESCRIPTOR.services_by_name["TilingService"]
PLUGIN_SERVICE = plugin_service_pb2.DESCRIPTOR.services_by_name["PluginService"]
BATCH_SERVICE = batch_service_pb2.DESCRIPTOR.services_by_name["BatchService"]

# StreamCount is not here: it asks `count` too, but its responses are runs of digits.
RPC_OF_QUERY = {
    "count": "Count",
    "terms": "StreamTerms",
    "derive": "Derive",
    "stats": "Stats",
    "metatiles": "ListMetatiles",
    "triangle": "StreamTriangle",
    "derive_triangle": "DeriveTriangle",
    "riordan": "StreamRiordanArray",
    "export": "Export",
    "tilings": "StreamTilings",
    "inspect": "InspectTiling",
    "splice": "SpliceTilings",
    "draw": "Draw",
    "prove": "Prove",
    "identities": "ListIdentities",
    "find": "Find",
    "report": "Report",
}

MESSAGE_LIMIT = "message_size"
"""The limit that Count names when only StreamCount can carry the answer."""
