"""A client on plain gRPC stubs: `python client.py [HOST:PORT]`. tileframework.Client is shorter."""

import os
import sys

import grpc

from tileframework.v1 import batch_service_pb2 as batch
from tileframework.v1 import counts_pb2 as counts
from tileframework.v1 import plugin_service_pb2 as plugin
from tileframework.v1.batch_service_pb2_grpc import BatchServiceStub
from tileframework.v1.plugin_service_pb2_grpc import PluginServiceStub
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

channel = grpc.insecure_channel(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50051")
tilings, plugins = TilingServiceStub(channel), PluginServiceStub(channel)
batches = BatchServiceStub(channel)
token = os.environ.get("TILEFRAMEWORK_TOKEN")
auth = [("authorization", f"Bearer {token}")] if token else []

# Numbers travel as decimal strings.
fibonacci = {"expression": "square + domino"}
for n in ("78", "92", "93"):
    answer = tilings.Count(counts.CountRequest(tile_set=fibonacci, n=n), metadata=auth)
    print(f"a({n}) = {answer.value}")

# This answer is longer than a message may be.
request = counts.StreamCountRequest(tile_set=fibonacci, n="21000000")
digits = "".join(part.digits for part in tilings.StreamCount(request, metadata=auth))
print(f"a(21000000) has {len(digits)} digits, and ends in {digits[-12:]}")

definition = {"name": "square_omino", "parameters": ["w"], "expression": "square + omino(w)"}
plugins.RegisterPlugin(plugin.RegisterPluginRequest(definition=definition), metadata=auth)

items = [
    {"label": f"w = {w}", "count": {"tile_set": {"expression": f"square_omino({w})"}, "n": "10"}}
    for w in (2, 3, 4)
]
submission = iter([batch.SubmitBatchRequest(items=items, last=True)])
batch_id = batches.SubmitBatch(submission, metadata=auth).batch.id
for progress in batches.WatchBatch(batch.WatchBatchRequest(id=batch_id), metadata=auth):
    print(f"{progress.batch.succeeded} of {progress.batch.total}", file=sys.stderr)

request = batch.ListBatchResultsRequest(id=batch_id)
while True:
    page = batches.ListBatchResults(request, metadata=auth)
    for result in page.results:
        print(f"{result.label}: {result.value or result.error.message}")
    if not page.next_page_token:
        break
    request.page_token = page.next_page_token
batches.DeleteBatch(batch.DeleteBatchRequest(id=batch_id), metadata=auth)
