"""An item's `for`: names, each with its values, and the combinations of those."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from math import prod
from typing import Any, NamedTuple

from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.numbers import decimal, to_integer

_RANGE = re.compile(r"(.*?)(?:\.\.|…)(.*?)(?:\bstep\b(.*))?", re.S)
_EXAMPLE = '{"m": "2..40", "n": [1, 2]}'


class Values:
    """One name's values. A range is never written out, so any size is known at once.

    >>> values = Values("1/2, 2..4, 10^3..0 step -500")
    >>> [values[index] for index in range(values.size)]
    ['1/2', '2', '3', '4', '1000', '500', '0']
    """

    def __init__(self, given: Any) -> None:
        listed = _split(given, ",") if isinstance(given, str) else given
        self._runs = [_run(entry) for entry in (listed if isinstance(listed, list) else [listed])]
        if not self._runs:
            raise InvalidInputError("there are no values")
        *self._starts, self.size = accumulate(map(_length, self._runs), initial=0)

    @property
    def listed(self) -> list[Any]:
        """Those that are in no range."""
        return [run for run in self._runs if not isinstance(run, range)]

    def __getitem__(self, index: int) -> Any:
        at = bisect_right(self._starts, index) - 1
        run = self._runs[at]
        return decimal(run[index - self._starts[at]]) if isinstance(run, range) else run


def _length(run: Any) -> int:
    return (run[-1] - run[0]) // run.step + 1 if isinstance(run, range) else 1


def _split(text: str, separator: str) -> list[str]:
    """The parts between separators that lie outside all brackets."""
    depths = accumulate((c in "([{") - (c in ")]}") for c in text)
    cuts = [i for i, depth in enumerate(depths) if not depth and text[i] == separator]
    return [text[a + 1 : b].strip() for a, b in zip([-1, *cuts], [*cuts, len(text)], strict=True)]


def _run(entry: Any) -> Any:
    if entry in (None, ""):
        raise InvalidInputError("a value is empty")
    if not isinstance(entry, str):
        return entry
    if re.match(r"0\d\d(?!\d)", entry):
        raise InvalidInputError("a comma parts two values, so write 1000 and not 1,000")
    ends = _RANGE.fullmatch(entry)
    if not ends or ends[1].count("(") > ends[1].count(")"):
        return entry
    with invalid_within(f"the range {shorten(entry)}"):
        first, last, step = map(to_integer, ends.groups("1"))
    if not step or (last - first) * step < 0:
        raise InvalidInputError(f"the range {shorten(entry)} never reaches its end")
    return range(first, last + (1 if step > 0 else -1), step)


class Sweep(NamedTuple):
    """With no names there is one combination, which sets nothing."""

    values: dict[str, Values]

    @property
    def size(self) -> int:
        return prod(values.size for values in self.values.values())

    def combination(self, index: int) -> dict[str, Any]:
        """The last name varies fastest."""
        chosen = []
        for name, values in reversed(self.values.items()):
            index, digit = divmod(index, values.size)
            chosen.append((name, values[digit]))
        return dict(reversed(chosen))


def read_sweep(given: Any) -> Sweep:
    """From a table of names, or settings such as `m=2..40` in a list or with semicolons between."""
    found: dict[str, Values] = {}
    for name, values in _settings(given):
        with invalid_within(f"for {shorten(name)}", field="for"):
            if name in found:
                raise InvalidInputError("the name is given twice")
            found[name] = Values(values)
    return Sweep(found)


def _settings(given: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(given, dict):
        yield from ((name.strip(), values) for name, values in given.items())
        return
    listed = _split(given, ";") if isinstance(given, str) else given
    if not (isinstance(listed, list) and all(isinstance(entry, str) for entry in listed)):
        raise InvalidInputError(f"for: must be like {_EXAMPLE}", field="for")
    for setting in listed:
        name, equals, values = setting.partition("=")
        if not equals:
            raise InvalidInputError(f"for {shorten(setting)}: must be like m=2..40", field="for")
        yield name.strip(), values
