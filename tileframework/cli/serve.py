"""serve."""

import os
import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Context, Option, Typer

from tileframework.cli.options import (
    DEFAULT_ADDRESS,
    Format,
    FormatOption,
    LimitOption,
    read_limits,
)
from tileframework.cli.output import print_json

app = Typer()


def _setting(metavar: str, help: str) -> Any:
    return Option(metavar=metavar, help=help, show_default=False)


Text = str | None
File = Path | None


@app.command(epilog="Example: tileframework serve --listen 127.0.0.1:50051 --workers 4")
def serve(
    context: Context,
    listen: Annotated[
        Text, _setting("HOST:PORT", f"By default {DEFAULT_ADDRESS}. Port 0 takes a free one.")
    ] = None,
    data_dir: Annotated[File, _setting("DIR", "Where plugins and batches are kept.")] = None,
    workers: Annotated[
        Text, _setting("N", "Heavy calls, and items of a batch, at once. By default one a core.")
    ] = None,
    queue: Annotated[Text, _setting("N", "Heavy calls that may wait for a worker.")] = None,
    worker_memory: Annotated[Text, _setting("BYTES", "Each worker's memory, as in 8e9.")] = None,
    drain_seconds: Annotated[Text, _setting("S", "How long calls may run after SIGTERM.")] = None,
    token: Annotated[Text, _setting("TEXT", "A bearer token that callers must give.")] = None,
    token_file: Annotated[File, _setting("FILE", "Such tokens, one to a line.")] = None,
    allow_anonymous: Annotated[
        bool | None, Option("--allow-anonymous", help="Serve off loopback without a token.")
    ] = None,
    tls_cert: Annotated[File, _setting("FILE", "Use TLS, with this certificate chain.")] = None,
    tls_key: Annotated[File, _setting("FILE", "That certificate's private key.")] = None,
    scheduler: Annotated[Text, _setting("URL", "Run batches on this Dask scheduler.")] = None,
    scheduler_ca: Annotated[File, _setting("FILE", "The authority of a tls:// cluster.")] = None,
    scheduler_cert: Annotated[File, _setting("FILE", "The certificate to show it.")] = None,
    scheduler_key: Annotated[File, _setting("FILE", "That certificate's private key.")] = None,
    metrics: Annotated[Text, _setting("HOST:PORT", "Serve Prometheus metrics here.")] = None,
    limit: LimitOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Run the gRPC service. Settings may also be variables, such as TILEFRAMEWORK_WORKERS."""
    # Children are started by exec, so gRPC need not prepare its threads for a fork.
    os.environ["GRPC_ENABLE_FORK_SUPPORT"] = "0"
    from tileframework.service import server
    from tileframework.service.settings import Settings, read_settings

    def announce(address: object) -> None:
        if format is Format.json:
            print_json([{"address": str(address)}])
        else:
            print(f"Serving on {address}")
        sys.stdout.flush()

    settings = read_settings(**{name: context.params[name] for name in Settings.model_fields})
    server.serve(settings, read_limits(limit), announce)
