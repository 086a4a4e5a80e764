"""A bare grpcio server, which answers Count with the bytes that it was sent.

Few threads and a registered method make the quickest one. grpc.aio is slower.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import grpc


def _echo(request: bytes, _: grpc.ServicerContext) -> bytes:
    return request


if __name__ == "__main__":
    server = grpc.server(ThreadPoolExecutor(4))
    echo: dict[str, Any] = {"Count": grpc.unary_unary_rpc_method_handler(_echo)}
    server.add_registered_method_handlers("tileframework.v1.TilingService", echo)
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(f"Serving on 127.0.0.1:{port}", flush=True)
    server.wait_for_termination()
