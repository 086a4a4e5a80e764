"""Avoided words, read as tiles so that they can be spelt again once symbols are renumbered."""

from collections.abc import Collection, Iterable, Sequence

from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.symbols import letters, separator

Word = list[int]
"""The index of each of its tiles."""

NO_COLORS = "a word to avoid names no colours, since it means them all"


def read_words(
    texts: Iterable[str], symbols: Sequence[str], left_out: Collection[str] = ()
) -> list[Word]:
    """The words that can occur. One that names a tile which is `left_out` cannot."""
    index_of, known = {s: i for i, s in enumerate(symbols)}, [*symbols, *left_out]
    words = []
    for text in texts:
        found = [symbol for _, symbol, _ in letters(text, known)]
        if problem := _doubt(text, found, known):
            raise InvalidInputError(f"avoiding {shorten(text)}: {problem}")
        if all(symbol in index_of for symbol in found):
            words.append([index_of[symbol] for symbol in found])
    return words


def _doubt(text: str, found: Sequence[str], known: Sequence[str]) -> str:
    if "[" in text:
        return NO_COLORS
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
    return [between.join(symbols[index] for index in word) for word in words]
