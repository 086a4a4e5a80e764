"""tilings, inspect, splice and draw."""

from enum import StrEnum
from typing import Annotated, Any

from typer import Argument, Option, Typer

from tileframework.api.session import Session
from tileframework.cli.options import (
    FORMAT,
    Format,
    FormatOption,
    Index,
    TilesArgument,
    command,
    read_tiles,
)
from tileframework.cli.output import ask, print_answer_json, print_answer_text, print_json, say
from tileframework.model.errors import InvalidInputError
from tileframework.queries.selection import Selection

app = Typer()


class PictureFormat(StrEnum):
    text = "text"
    json = "json"
    svg = "svg"
    tikz = "tikz"
    dot = "dot"


@command(app, "tilings square_fence 10000 --sample 3 --seed 1", takes=[Selection])
def tilings(
    session: Session,
    tiles: TilesArgument,
    n: Index,
    start: Annotated[
        str | None, Option("--from", metavar="RANK", help="Begin at this rank. The first is 0.")
    ] = None,
    count: Annotated[str | None, Option(metavar="K", help="List at most K.")] = None,
    sample: Annotated[str | None, Option(metavar="K", help="Draw K uniformly at random.")] = None,
    seed: Annotated[str | None, Option(metavar="S", help="Fix the sample for good.")] = None,
    permutations: Annotated[
        bool, Option("--permutations", help="Follow each word with a tab and its permutation.")
    ] = False,
    output: FormatOption = Format.text,
    **selection: Any,
) -> None:
    """List the tilings in order, or sample them, one word a line."""
    chosen = {"start": start, "count": count, "sample": sample, "seed": seed}
    fields = {"tile_set": read_tiles(tiles), "n": n, "permutations": permutations, **selection}
    if output == Format.json:
        print_answer_json(session, "tilings", placements=True, **fields, **chosen)
        return
    for index, part in enumerate(ask(session, "tilings", **fields, **chosen)):
        if index == 0 and sample is not None and seed is None:
            say(f"To draw this sample again, use --seed {part['seed']}")
        for tiling in part["tilings"]:
            images = " ".join(map(str, tiling["permutation"]))
            print(f"{tiling['word']}\t{images}" if permutations else tiling["word"])


@command(app, "inspect square_fence SFSFF", takes=[Selection])
def inspect(
    session: Session,
    tiles: TilesArgument,
    word: Annotated[str, Argument(metavar="WORD", help="A tiling's symbols, by their left ends.")],
    rank: Annotated[bool, Option("--rank", help="Find the rank, however long it takes.")] = False,
    output: FormatOption = Format.text,
    **selection: Any,
) -> None:
    """Take a word apart: its tiles, metatiles, rank, permutation and residue classes."""
    show = print_answer_json if output == Format.json else print_answer_text
    show(session, "inspect", tile_set=read_tiles(tiles), word=word, require_rank=rank, **selection)


@command(app, "splice square_fence SSF FF")
def splice(
    session: Session,
    tiles: TilesArgument,
    boards: Annotated[
        list[str], Argument(metavar="WORD...", help="A word for each class; '' for an empty one.")
    ],
    output: FormatOption = Format.text,
) -> None:
    """Interleave tilings of the residue classes into a tiling of the whole board."""
    show = print_answer_json if output == Format.json else print_answer_text
    show(session, "splice", tile_set=read_tiles(tiles), boards=boards)


@command(app, "draw square_fence SFSFF --format svg", takes=[Selection])
def draw(
    session: Session,
    tiles: TilesArgument,
    subject: Annotated[
        str | None, Argument(metavar="[WORD|N]", help="One tiling, or N for all of that index.")
    ] = None,
    metatiles: Annotated[bool, Option("--metatiles", help="Draw the metatiles.")] = False,
    max_length: Annotated[
        str | None, Option(metavar="L", help="Draw only the metatiles up to this length.")
    ] = None,
    digraph: Annotated[bool, Option("--digraph", help="Draw the digraph.")] = False,
    output: Annotated[PictureFormat, FORMAT] = PictureFormat.text,
    **selection: Any,
) -> None:
    """Draw a tiling, all tilings of a small board, the metatiles or the digraph."""
    if output == PictureFormat.dot and not digraph:
        raise InvalidInputError("--format dot is only for --digraph")
    if subject is None and not (metatiles or digraph):
        raise InvalidInputError("say what to draw: a WORD, a number N, --metatiles or --digraph")
    # Every symbol begins with a letter.
    is_number = subject is not None and subject.strip()[:1].isdigit()
    fields = {"n" if is_number else "word": subject, "metatiles": metatiles, "digraph": digraph}
    (picture,) = ask(
        session, "draw", tile_set=read_tiles(tiles), max_length=max_length, **fields, **selection
    )
    if output == PictureFormat.json:
        print_json([picture])
    else:
        print(picture[output])
