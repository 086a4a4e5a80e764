"""From an expression to a tile set, through the families that it names."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import islice
from operator import length_hint

from pydantic import BaseModel

from tileframework.model.base import validated
from tileframework.model.boards import Board, Line, read_board
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.limits import Limits
from tileframework.model.symbols import number_symbols
from tileframework.model.tiles import RULES, Tile, TileSet, check_symbols_differ
from tileframework.registry.arguments import Values
from tileframework.registry.avoided import Word, read_words, spell
from tileframework.registry.clause_syntax import FLAGS, WrittenClauses
from tileframework.registry.family import Clauses
from tileframework.registry.syntax import Expression, Term, parse_expression
from tileframework.registry.terms import Part, parts_of, symbols_if_present, wanted_symbols
from tileframework.registry.vocabulary import Vocabulary


def evaluate(text: str, vocabulary: Vocabulary, limits: Limits, values: Values) -> TileSet:
    """The tile set that an expression stands for, given the values of any parameters."""
    reading = Reading(read_expression(text, vocabulary, values, limits), values, limits)
    clauses = reading.clauses()
    return tile_set_of(reading.tiles_on(_board_of(clauses)), clauses)


def read_expression(
    text: str, vocabulary: Vocabulary, parameters: Collection[str], limits: Limits
) -> Expression:
    limits.check("max_expression_length", len(text), "the expression has {} characters")
    return parse_expression(text, vocabulary, parameters)


def evaluate_clauses(written: WrittenClauses, values: Values) -> Clauses:
    rows = {"rows": written.rows.value(values)} if written.rows else {}
    fields = {
        "board": read_board({"kind": written.board} | rows) if written.board else None,
        "missing": [[number.value(values) for number in cell] for cell in written.missing],
        "avoiding": written.avoiding,
    }
    return validated(Clauses, fields | dict.fromkeys(written.flags, True))


class Reading:
    """An expression's families, with their arguments, and all that they and it say together.

    The board is settled first, since a family's tiles may depend on it.
    """

    def __init__(self, expression: Expression, values: Values, limits: Limits) -> None:
        self._values, self._limits = values, limits
        self._written = evaluate_clauses(expression.clauses, values)
        self._parts: list[Part] = []
        self._left_out: list[Term] = []
        self.size = 0
        """How many terms it comes to, with its ranges and registered plugins written out."""
        for term in expression.terms:
            before = len(self._parts)
            for part in parts_of(term, values, limits):
                self._parts.append(part)
                self._grow(length_hint(part.family, 1))
            if len(self._parts) == before:
                self._left_out.append(term)
                self._grow(1)
        self._board = self._agreed_board()
        self._check_rules()

    def _grow(self, terms: int) -> None:
        self.size += terms
        self._limits.check("max_tiles", self.size, "the expression has at least {} tiles")

    def _agreed_board(self) -> Board | None:
        board, speaker = self._written.board, "the expression"
        for part in self._parts:
            if (own := part.clauses.board) and not board:
                board, speaker = own, part.term.text
            elif own and board and own.name != board.name:
                raise InvalidInputError(
                    f"{part.term.text} is on {shorten(own.name)}, "
                    f"but {speaker} is on {shorten(board.name)}"
                )
        return board

    def _check_rules(self) -> None:
        """A rule holds of every tile, so no family may impose one on another's unasked."""
        for part in self._parts:
            stated = [rule for rule in RULES if getattr(part.clauses, rule)]
            if stated and self._board and self._board.rows > 1:
                raise InvalidInputError(
                    f"{part.term.text} is for boards of one row, since it has {stated[0]}"
                )
            unasked = [f for f in FLAGS if f in stated and not getattr(self._written, f)]
            for other in self._parts if unasked else ():
                if flags := " ".join(f for f in unasked if not getattr(other.clauses, f)):
                    raise InvalidInputError(
                        f"{part.term.text} has '{flags}', which would hold of {other.term.text} "
                        "too; if you mean that, write it after the tiles"
                    )

    def clauses(self) -> Clauses:
        """All the clauses as one, with words in the symbols that the tiles end up with."""
        said = [*(part.clauses for part in self._parts), self._written]
        cells = [cell for one in said if one.board for cell in one.board.missing]
        has_words = any(one.avoiding for one in said)
        return Clauses(
            board=self._board,
            missing=(*cells, *(cell for one in said for cell in one.missing)),
            avoiding=tuple(self._on(self._board or Line())[1] if has_words else ()),
            overlapping=any(one.overlapping for one in said),
            overhanging=any(one.overhanging for one in said),
        )

    def tiles_on(self, board: Board) -> list[Tile]:
        return self._on(board)[0]

    def _on(self, board: Board) -> tuple[list[Tile], list[str]]:
        tiles, owners, words = list[Tile](), list[int](), list[Word]()
        for part in self._parts:
            found, avoided = part.on(board, self._limits)
            words += [[len(tiles) + index for index in word] for word in avoided]
            tiles += found
            owners += [id(part.term) if part.term.symbol else 0] * len(found)
            self._limits.check("max_tiles", len(tiles), "the expression has at least {} tiles")
        shares = Counter(owners)
        symbols = _distinct_symbols(tiles, [owner > 0 and shares[owner] == 1 for owner in owners])
        if self._written.avoiding:
            terms = self._left_out
            absent = (s for t in terms for s in symbols_if_present(t, self._values, self._limits))
            left_out = set(islice(absent, self._limits.max_tiles))
            words += read_words(self._written.avoiding, symbols, left_out)
        # The symbols are sound already, and validating every tile again is slow.
        named = zip(tiles, symbols, strict=True)
        tiles = [BaseModel.model_copy(tile, update={"symbol": symbol}) for tile, symbol in named]
        check_symbols_differ(tiles)
        return tiles, spell(words, symbols)


def tile_set_of(tiles: Sequence[Tile], clauses: Clauses) -> TileSet:
    if not tiles:
        raise InvalidInputError("there must be at least one tile, with 1 or more colors")
    rules = {rule: getattr(clauses, rule) for rule in RULES}
    return validated(TileSet, {"tiles": tiles, "board": _board_of(clauses), **rules})


def _board_of(clauses: Clauses) -> Board:
    """The board that clauses state, or else a line, with all its missing cells."""
    board = clauses.board or Line()
    if not clauses.missing:
        return board
    cells = dict.fromkeys(board.missing + clauses.missing)
    return validated(type(board), dict(board) | {"missing": tuple(cells)})


def _distinct_symbols(tiles: list[Tile], chosen: Sequence[bool]) -> list[str]:
    """Symbols that the user chose stay as they are. The others are numbered where they clash."""
    wanted = list(zip(wanted_symbols(tiles), chosen, strict=True))
    numbered = iter(number_symbols([s for s, c in wanted if not c], (s for s, c in wanted if c)))
    return [symbol if is_chosen else next(numbered) for symbol, is_chosen in wanted]
