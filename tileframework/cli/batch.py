"""batch submit, status, wait, results, retry, cancel, list and delete."""

import json
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option, Typer

from tileframework.cli.options import FORMAT, Format, FormatOption, choice, command
from tileframework.cli.output import say, working
from tileframework.cli.records import write_csv, write_json
from tileframework.model.errors import shorten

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

Id = Annotated[str, Argument(metavar="ID", help="The id that submit printed, or a request id.")]
RequestId = Annotated[
    str, Option(metavar="TEXT", help="Makes it safe to repeat: the same id gives the same batch.")
]


class ResultsFormat(StrEnum):
    jsonl = "jsonl"
    json = "json"
    csv = "csv"
    table = "table"


class Ending(StrEnum):
    failed = "failed"
    succeeded = "succeeded"


class State(StrEnum):
    running = "running"
    done = "done"
    cancelled = "cancelled"


def _print_batch(batch: "Batch", format: Format) -> None:
    if format is Format.json:
        write_json([batch.model_dump()])
    else:
        print(batch)


def _print_id(batch: "Batch", format: Format) -> None:
    if format is Format.json:
        _print_batch(batch, format)
    else:
        print(batch.id)


@command(group, "batch submit items.csv --request-id monday", needs_service=True)
def submit(
    client: "Client",
    file: Annotated[Path, Argument(help="The items, as JSON Lines or CSV.")],
    request_id: RequestId = "",
    format: FormatOption = Format.text,
) -> None:
    """Start a batch, and print its id."""
    with working():
        batch = client.submit_batch(file, request_id=request_id, warn=say)
    _print_id(batch, format)


@command(group, "batch status b5f0c7e2a91d34b68", needs_service=True)
def status(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Say how far a batch has got."""
    _print_batch(client.batch(id), format)


@command(group, "batch wait b5f0c7e2a91d34b68 --timeout 60", needs_service=True)
def wait(
    client: "Client",
    id: Id,
    timeout: Annotated[
        float | None, Option(metavar="S", help="Give up after S seconds, with exit status 3.")
    ] = None,
    format: FormatOption = Format.text,
) -> None:
    """Wait until a batch stops. The exit status is 1 unless every item succeeded."""
    progress = client.watch_batch(id, timeout=timeout)
    batch = _last_with_bar(progress) if sys.stderr.isatty() else deque(progress, maxlen=1).pop()
    _print_batch(batch, format)
    raise Exit(int(batch.succeeded < batch.total))


def _last_with_bar(progress: Iterable["Batch"]) -> "Batch":
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, transient=True) as bar:
        console.show_cursor()  # Ctrl-C ends the process with no chance to restore it.
        task = bar.add_task("")
        for batch in progress:
            note = escape(batch.problem or f"{batch.failed:,} failed")
            answered = batch.succeeded + batch.failed
            bar.update(task, description=note, completed=answered, total=batch.total)
    return batch


@command(group, "batch results b5f0c7e2a91d34b68 --format table", needs_service=True)
def results(
    client: "Client",
    id: Id,
    only: Annotated[Ending | None, choice("--only", help="Only the items that ended so.")] = None,
    ready: Annotated[
        bool, Option("--ready", help="Pass over the items that are not answered.")
    ] = False,
    format: Annotated[ResultsFormat, FORMAT] = ResultsFormat.jsonl,
) -> None:
    """Print the results that are ready, in order. The exit status is 1 if any is an error."""
    from tileframework.service.batch_client import table_of

    batch, printed, failed = client.batch(id), 0, 0
    ending: Any = only and only.value

    def counted() -> Iterator["BatchResult"]:
        nonlocal printed, failed
        for result in client.batch_results(batch.id, only=ending, ready=ready):
            printed, failed = printed + 1, failed + bool(result.error)
            yield result

    if format is ResultsFormat.table:
        table = table_of(client, batch.id, ending, ready)
        write_csv(table.lines())
        printed, failed = table.results, table.failed
    elif format is ResultsFormat.csv:
        write_csv(_csv_lines(counted()))
    else:
        write_json(map(_as_json, counted()), "results" if format is ResultsFormat.json else "")
    if batch.state == "running" and printed < batch.total:
        first = "" if only or ready else "the first "
        advice = " --ready passes over unanswered items." * bool(first)
        say(f"These are {first}{printed:,} of {batch.total:,}; the batch is still running.{advice}")
    raise Exit(int(failed > 0))


def _as_json(result: "BatchResult") -> dict[str, object]:
    line: dict[str, object] = {"index": result.index, "label": result.label}
    if result.error:
        return line | {"error": result.error.to_json()}
    return line | {"value": result.text if result.query == "count" else json.loads(result.text)}


def _csv_lines(found: Iterable["BatchResult"]) -> Iterator[str]:
    from tileframework.files.cells import as_mathematics, as_text, csv_line

    yield csv_line(["index", "label", "value", "error"])
    for position, label, _, text, error in found:
        problem = as_text(error.message) if error else ""
        yield csv_line([str(position), as_text(label), as_mathematics(text), problem])


@command(group, "batch retry b5f0c7e2a91d34b68", needs_service=True)
def retry(
    client: "Client", id: Id, request_id: RequestId = "", format: FormatOption = Format.text
) -> None:
    """Start a new batch of the failed and cancelled items, and print its id."""
    if client.batch(id).state == "running":
        say("That batch is still running, so this takes only what has failed so far.")
    with working():
        batch = client.retry_batch(id, request_id=request_id, warn=say)
    _print_id(batch, format)


@command(group, "batch cancel b5f0c7e2a91d34b68", needs_service=True)
def cancel(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Stop a batch, and keep the results that it has."""
    _print_batch(client.cancel_batch(id), format)


@command(group, "batch list --state running", "list", needs_service=True)
def list_batches(
    client: "Client",
    state: Annotated[State | None, choice("--state", help="Only those in this state.")] = None,
    format: FormatOption = Format.text,
) -> None:
    """List the batches, oldest first."""
    chosen: Any = state and state.value
    batches = client.batches(state=chosen)
    if format is Format.json:
        write_json((batch.model_dump() for batch in batches), "batches")
    else:
        sys.stdout.writelines(f"{batch}\n" for batch in batches)


@command(group, "batch delete b5f0c7e2a91d34b68", needs_service=True)
def delete(client: "Client", id: Id, format: FormatOption = Format.text) -> None:
    """Stop a batch and remove it, with its results."""
    with working():
        client.delete_batch(id)
    if format is Format.json:
        write_json([{"deleted": id}])
    else:
        say(f"Deleted {shorten(id, 200)}.")
