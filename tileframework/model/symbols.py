"""The symbols that stand for tiles, and words made of them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from tileframework.model.errors import InvalidInputError, shorten

_SYMBOL = re.compile(r"[^\W\d_]\w{0,15}'{0,3}")


def _check_symbol(symbol: str) -> str:
    if not (_SYMBOL.fullmatch(symbol) and symbol[0].isalpha()):
        raise InvalidInputError(
            f"'{shorten(symbol, 20)}' must be a letter, then at most 15 letters, digits or "
            "underscores, then any primes"
        )
    return symbol


def _read_words(data: Any) -> tuple[str, ...]:
    texts = [data] if isinstance(data, str) else data
    if not isinstance(texts, list | tuple) or not all(isinstance(text, str) for text in texts):
        raise InvalidInputError('must be a list of words, such as ["DD", "SSS"]')
    words = [" ".join(word.split()) for text in texts for word in text.split(",")]
    if not all(words):
        raise InvalidInputError("a word must not be empty")
    return tuple(dict.fromkeys(words))


Symbol = Annotated[str, AfterValidator(_check_symbol)]
Words = Annotated[tuple[str, ...], BeforeValidator(_read_words)]
"""Words, in a list or with commas between them."""


def number_symbols(wanted: Sequence[str], taken: Iterable[str] = ()) -> list[str]:
    """Make symbols distinct from each other and from those taken, by numbering them in order.

    >>> number_symbols(["S", "F", "F"], taken=["F1"])
    ['S', 'F2', 'F3']
    """
    used, uses = set(taken), Counter(wanted)
    shared = {symbol for symbol in uses if uses[symbol] > 1 or symbol in used}
    used |= uses.keys()
    numbers = {symbol: count(1) for symbol in shared}
    result = []
    for symbol in wanted:
        if symbol in shared:
            stem = symbol.rstrip("'")[:11]
            stem += "_" * stem[-1].isdigit()
            symbol = next(s for n in numbers[symbol] if (s := f"{stem}{n}") not in used)
            used.add(symbol)
        result.append(symbol)
    return result


def separator(symbols: Sequence[str]) -> str:
    """Symbols run together when each has one letter, since only then is there one reading."""
    are_letters = all(sum(map(str.isalpha, s)) == 1 and ":" not in s for s in symbols)
    return "" if are_letters else " "


def letters(word: str, symbols: Sequence[str]) -> Iterator[tuple[int, str, str | None]]:
    """Each symbol of a word, known or not, with its index in the text and any colour.

    >>> list(letters("F1S[2]", ["S", "F1"]))
    [(0, 'F1', None), (2, 'S', '2')]
    """
    if separator(symbols):
        known = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
        symbol = rf"(?:{known})(?![\d_'])|[\w':]+|\S"
    else:
        others = re.escape("".join({c for symbol in symbols for c in symbol[1:]}))
        symbol = rf"\S[\d_'{others}]*"
    for match in re.finditer(rf"({symbol})(?:\[([0-9]+)\])?", word):
        yield match.start(), match[1], match[2]
