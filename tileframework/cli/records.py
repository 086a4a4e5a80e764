"""Records that hold users' text. A file gets it unchanged, and a terminal cannot obey it."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator

# Control characters but the line feed, and those that reorder a line.
_ACTIVE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def write_csv(lines: Iterable[str]) -> None:
    _write(lines, lambda found: ascii(found[0])[1:-1])


def write_json(records: Iterable[object], key: str = "") -> None:
    """One to a line; or, given a key, as one object that lists them under it."""

    def texts() -> Iterator[str]:
        written = (json.dumps(record, ensure_ascii=False) for record in records)
        if not key:
            yield from (f"{text}\n" for text in written)
            return
        yield f'{{"{key}": ['
        yield from (", " * bool(index) + text for index, text in enumerate(written))
        yield "]}\n"

    _write(texts(), lambda found: f"\\u{ord(found[0]):04x}")


def _write(texts: Iterable[str], escape: Callable[[re.Match[str]], str]) -> None:
    if sys.stdout.isatty():
        texts = (_ACTIVE.sub(escape, text) for text in texts)
    sys.stdout.writelines(texts)
