"""What one term of an expression contributes. Plugins' code is called here, and nowhere else."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from pydantic import ValidationError

from tileframework.model.arithmetic import bounded
from tileframework.model.base import explain, validated
from tileframework.model.boards import Board, Line
from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import fraction_text
from tileframework.model.symbols import number_symbols
from tileframework.model.tiles import Square, Tile, TileSet, read_tile
from tileframework.registry.arguments import Values, check_constant_arguments, instances
from tileframework.registry.avoided import Word, read_words
from tileframework.registry.family import Clauses, Family
from tileframework.registry.syntax import Term


@contextmanager
def said_of(term: Term) -> Iterator[None]:
    """Errors name the term. A plugin's ValueError is the caller's fault, and any other its own."""
    try:
        yield
    except TileframeworkError as error:
        raise error.within(term.text) from None
    except ValidationError as error:
        raise explain(TileSet, error.errors()[0]).within(term.text) from None
    except ValueError as error:
        raise InvalidInputError(f"{term.text}: {shorten(str(error), 200)}") from error
    except (Exception, SystemExit) as error:
        problem = f"{term.text}: its plugin failed: {shorten(repr(error), 200)}"
        raise TileframeworkError(problem) from error


class Part(NamedTuple):
    """A family with its arguments. A term has one for each value of its ranges."""

    term: Term
    colors: int
    family: Family
    clauses: Clauses

    def on(self, board: Board, limits: Limits) -> tuple[list[Tile], list[Word]]:
        """The tiles as the term has them, and the family's own words to avoid."""
        with said_of(self.term):
            made = islice(self.family.tiles_on(board), limits.max_tiles + 1)
            tiles = [read_tile(index, tile) for index, tile in enumerate(made)]
            words = read_words(self.clauses.avoiding, number_symbols(wanted_symbols(tiles)))
            return [_as_in(self.term, self.colors, tile) for tile in tiles], words


def wanted_symbols(tiles: list[Tile]) -> list[str]:
    return [tile.symbol or tile.default_symbol for tile in tiles]


def parts_of(term: Term, values: Values, limits: Limits) -> Iterator[Part]:
    """A term with no colours has none, and its arguments need not suit these values."""
    with said_of(term):
        colors = _colors(term, values)
        for family in instances(term, values, limits) if colors else ():
            yield Part(term, colors, family, validated(Clauses, family.own_clauses()))
    if not colors:
        check_term(term, limits)


def symbols_if_present(term: Term, values: Values, limits: Limits) -> Iterator[str]:
    """The symbols of a term that is left out, as far as its arguments allow."""
    symbols = []
    with suppress(TileframeworkError), said_of(term):
        for family in instances(term, values, limits):
            symbols += wanted_symbols(Part(term, 1, family, Clauses()).on(Line(), limits)[0])
            limits.check("max_tiles", len(symbols), "it has {} tiles")
    yield from [term.symbol] if term.symbol and not symbols else number_symbols(symbols)


def check_term(term: Term, limits: Limits) -> None:
    """Raise whatever is wrong with a term whichever values its parameters take."""
    with said_of(term):
        if all(factor.is_constant for factor in term.colors):
            _colors(term, {})
        _as_in(term, 1, Square())
        check_constant_arguments(term, limits)


def _colors(term: Term, values: Values) -> int:
    colors = Fraction(1)
    for factor in term.colors:
        colors = bounded(colors * factor.value(values))
    if colors >= 0 and colors.denominator == 1:
        return colors.numerator
    problem = "the number of colors must be a whole number, 0 or more"
    if colors > 0:
        width = shorten(fraction_text(colors))
        tile = "half_square" if width == "1/2" else f"omino({width})"
        problem += f"; a tile of width {width} is {tile}"
    raise InvalidInputError(problem)


def _as_in(term: Term, colors: int, tile: Tile) -> Tile:
    if (tile.turning, term.turning) == ("fixed", "one_sided"):
        raise InvalidInputError("its tiles are fixed, so they cannot be one_sided")
    if (term.symbol, colors, term.turning) == (None, 1, "free"):
        return tile
    changes = {
        "symbol": term.symbol or tile.symbol,
        "colors": tile.colors * colors,
        "turning": tile.turning if term.turning == "free" else term.turning,
    }
    return validated(type(tile), dict(tile) | changes)
