"""A bare grpcio server, which answers Count with the bytes that it was sent."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import grpc


def _echo(request: bytes, _: grpc.ServicerContext) -> bytes:
    return request


if __name__ == "__main__":
    server = grpc.server(ThreadPoolExecutor(16))
    echo: dict[str, Any] = {"Count": grpc.unary_unary_rpc_method_handler(_echo)}
    service = grpc.method_handlers_generic_handler("tileframework.v1.TilingService", echo)
    server.add_generic_rpc_handlers([service])
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(f"Serving on 127.0.0.1:{port}", flush=True)
    server.wait_for_termination()
