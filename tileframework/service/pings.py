"""How each end of a connection finds out that the other has fallen silent."""

SERVER_PING_SECONDS = 20
# Hearing the server's pings, a client sends none. The first release's server would object to them.
CLIENT_PING_SECONDS = 30
PING_TIMEOUT_SECONDS = 20


def ping_options(quiet_seconds: float) -> list[tuple[str, int]]:
    """Ping after so long with nothing heard, and hang up if no reply comes."""
    return [
        ("grpc.keepalive_time_ms", int(1000 * quiet_seconds)),
        ("grpc.keepalive_timeout_ms", 1000 * PING_TIMEOUT_SECONDS),
        # This, and not the documented one above, is what gRPC's core waits for a reply.
        ("grpc.http2.ping_timeout_ms", 1000 * PING_TIMEOUT_SECONDS),
        ("grpc.http2.max_pings_without_data", 0),
    ]
