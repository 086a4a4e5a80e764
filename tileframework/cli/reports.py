"""report."""

import sys
from enum import StrEnum
from typing import Annotated

from typer import Typer

from tileframework.api.session import Session
from tileframework.cli.options import FORMAT, TilesArgument, command, read_tiles
from tileframework.cli.output import ask, print_json

app = Typer()


class ReportFormat(StrEnum):
    html = "html"
    latex = "latex"
    json = "json"


@command(app, "report square_fence > report.html")
def report(
    session: Session,
    tiles: TilesArgument,
    format: Annotated[ReportFormat, FORMAT] = ReportFormat.html,
) -> None:
    """Write a short paper: metatiles, recurrences, triangles, growth and proved identities."""
    (answer,) = ask(session, "report", tile_set=read_tiles(tiles))
    if format is ReportFormat.json:
        print_json([answer])
    else:
        sys.stdout.write(answer[format])
