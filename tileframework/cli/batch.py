"""batch submit, status, wait, results, cancel, list and delete."""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option, Typer

from tileframework.cli.options import FORMAT, Format, FormatOption, command
from tileframework.cli.output import print_json, say, working

if TYPE_CHECKING:
    from tileframework.jobs.records import Batch, BatchResult
    from tileframework.service.client import Client

app = Typer()
group = Typer(
    help="Have a service answer many questions in the background.",
    epilog="Example: tileframework batch submit items.csv",
    no_args_is_help=True,
)
app.add_typer(group, name="batch")

Id = Annotated[str, Argument(metavar="ID", help="The id that submit printed.")]


class ResultsFormat(StrEnum):
    jsonl = "jsonl"
    json = "json"
    csv = "csv"


def _print_batch(batch: "Batch", format: Format) -> None:
    if format is Format.json:
        print_json([batch.model_dump()])
    else:
        print(batch)


@command(group, "batch submit items.csv --request-id monday", needs_service=True)
def submit(
    client: "Client",
    file: Annotated[Path, Argument(help="The items, as JSON Lines or CSV.")],
    request_id: Annotated[
        str, Option(metavar="TEXT", help="Makes a retry safe: the same id gives the same batch.")
    ] = "",
    format: FormatOption = Format.text,
) -> None:
    """Start a batch, and print its id."""
    with working():
        batch = client.submit_batch(file, request_id=request_id, warn=say)
    if format is Format.json:
        _print_batch(batch, format)
    else:
        print(batch.id)


@command(group, "batch status b5f0c7e2a91d34b68", needs_service=True)
def status(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Say how far a batch has got."""
    _print_batch(client.batch(id), format)


@command(group, "batch wait b5f0c7e2a91d34b68", needs_service=True)
def wait(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Wait until a batch stops. The exit status is 1 unless every item succeeded."""
    batch = _wait_with_bar(client, id) if sys.stderr.isatty() else client.wait_batch(id)
    _print_batch(batch, format)
    raise Exit(int(batch.succeeded < batch.total))


def _wait_with_bar(client: "Client", id: str) -> "Batch":
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, transient=True) as bar:
        console.show_cursor()  # Ctrl-C ends the process with no chance to restore it.
        task = bar.add_task("")
        for batch in client.watch_batch(id):
            note = escape(batch.problem or f"{batch.failed:,} failed")
            answered = batch.succeeded + batch.failed
            bar.update(task, description=note, completed=answered, total=batch.total)
    return batch


@command(group, "batch results b5f0c7e2a91d34b68 --format csv", needs_service=True)
def results(
    client: "Client", id: Id, format: Annotated[ResultsFormat, FORMAT] = ResultsFormat.jsonl
) -> None:
    """Print the results that are ready, in order. The exit status is 1 if any is an error."""
    total, printed, failed = client.batch(id).total, 0, 0

    def counted() -> Iterator["BatchResult"]:
        nonlocal printed, failed
        for result in client.batch_results(id):
            printed, failed = printed + 1, failed + bool(result.error)
            yield result

    if format is ResultsFormat.csv:
        _print_csv(counted())
    elif format is ResultsFormat.jsonl:
        sys.stdout.writelines(f"{_as_json(result)}\n" for result in counted())
    else:
        sys.stdout.write('{"results": [')
        sys.stdout.writelines(", " * bool(r.position) + _as_json(r) for r in counted())
        print("]}")
    if printed < total:
        say(f"These are the first {printed:,} of {total:,}; the batch is still running.")
    raise Exit(int(failed > 0))


def _as_json(result: "BatchResult") -> str:
    line: dict[str, object] = {"index": result.position, "label": result.label}
    if result.error:
        line["error"] = result.error.to_json()
    else:
        line["value"] = result.text if result.query == "count" else json.loads(result.text)
    return json.dumps(line, ensure_ascii=False)


def _print_csv(found: Iterable["BatchResult"]) -> None:
    import csv

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["index", "label", "value", "error"])
    for position, label, _, text, error in found:
        writer.writerow([position, _as_text(label), text, _as_text(error.message) if error else ""])


_NOT_TEXT = re.compile(
    r"[\W\d_]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d", re.I
)


def _as_text(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from reading a formula, number or date.

    >>> [_as_text(cell) for cell in ("=1+1", "007", "MARCH1", "far")]
    ["'=1+1", "'007", "'MARCH1", 'far']
    """
    # The writer quotes only its own line end.
    cell = cell.replace("\r\n", "\n").replace("\r", "\n")
    return f"'{cell}" if _NOT_TEXT.match(cell) else cell


@command(group, "batch cancel b5f0c7e2a91d34b68", needs_service=True)
def cancel(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Stop a batch, and keep the results that it has."""
    _print_batch(client.cancel_batch(id), format)


@command(group, "batch list", "list", needs_service=True)
def list_batches(client: "Client", format: FormatOption = Format.text) -> None:
    """List the batches, oldest first."""
    batches = client.batches()
    if format is Format.json:
        print_json([{"batches": [batch.model_dump() for batch in batches]}])
    else:
        sys.stdout.writelines(f"{batch}\n" for batch in batches)


@command(group, "batch delete b5f0c7e2a91d34b68", needs_service=True)
def delete(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Stop a batch and remove it, with its results."""
    client.delete_batch(id)
    if format is Format.json:
        print_json([{"deleted": id}])
    else:
        say(f"Deleted {id}.")
