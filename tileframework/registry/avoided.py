"""Avoided words, read as tiles so that they can be spelt again once symbols are renumbered."""

from collections.abc import Collection, Iterable, Sequence

from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.symbols import letters, separator

Word = list[tuple[int, str | None]]
"""Each tile's index, and its colour if the word names one."""


def read_words(
    texts: Iterable[str], symbols: Sequence[str], left_out: Collection[str] = ()
) -> list[Word]:
    """The words that can occur. One that names a tile which is `left_out` cannot."""
    index_of, known = {s: i for i, s in enumerate(symbols)}, [*symbols, *left_out]
    words = []
    for text in texts:
        found = [(symbol, color) for _, symbol, color in letters(text, known)]
        if problem := _doubt(text, [symbol for symbol, _ in found], known):
            raise InvalidInputError(f"avoiding {shorten(text)}: {problem}")
        if all(symbol in index_of for symbol, _ in found):
            words.append([(index_of[symbol], color) for symbol, color in found])
    return words


def _doubt(text: str, found: Sequence[str], known: Sequence[str]) -> str:
    if unknown := set(found).difference(known):
        symbol = min(unknown, key=found.index)
        return f"no tile has the symbol '{shorten(symbol)}'{suggestion(symbol, set(known))}"
    pieces = text.split()
    if 1 < len(pieces) < len(found) and not separator(known):
        one, several = shorten("".join(pieces)), shorten(", ".join(pieces))
        return f"that could be one word, {one}, or several, {several}; write one of those"
    return ""


def spell(words: Iterable[Word], symbols: Sequence[str]) -> list[str]:
    between = separator(symbols)
    return [between.join(f"{symbols[i]}[{c}]" if c else symbols[i] for i, c in w) for w in words]
