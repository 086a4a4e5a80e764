"""Decoding a text file, whichever editor saved it."""

import codecs
import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike, fspath
from pathlib import Path
from typing import BinaryIO

from tileframework.model.errors import InvalidInputError, shorten

_CODE_PAGE_VARIABLE = "TILEFRAMEWORK_CODE_PAGE"

# UTF-32 comes first because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _unicode_encoding(stream: BinaryIO) -> str | None:
    head = stream.read(4)
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if len(head) > 1 and (head[0] == 0) != (head[1] == 0):
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    stream.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while block := stream.read(1 << 20):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(path: str | PathLike[str]) -> str:
    """Nothing in a file says which code page it is in, so a guess is announced."""
    if chosen := os.environ.get(_CODE_PAGE_VARIABLE):
        try:
            return io.TextIOWrapper(io.BytesIO(), chosen).encoding
        except LookupError:
            raise InvalidInputError(f"{_CODE_PAGE_VARIABLE}: unknown code page") from None
    warnings.warn(
        f"{file_name(path)} is not Unicode, and is read as Windows-1252. For another code page, "
        f"set {_CODE_PAGE_VARIABLE}, for example to cp1251.",
        UnicodeWarning,
        stacklevel=1,
    )
    return "cp1252"


def file_name(path: str | PathLike[str]) -> str:
    """A path as messages show it."""
    name = fspath(path)
    return shorten(name if len(name) <= 120 else "…" + name[-119:], 200)


@contextmanager
def open_text(path: str | PathLike[str]) -> Iterator[io.TextIOWrapper]:
    """A file as text whose lines end in \\n.

    It may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is in a
    Windows code page. A pipe is read whole, since the encoding must be known first.
    """
    try:
        with Path(path).open("rb") as file:
            stream: BinaryIO = file if file.seekable() else io.BytesIO(file.read())
            encoding = _unicode_encoding(stream) or _code_page(path)
            stream.seek(0)
            yield io.TextIOWrapper(stream, encoding)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InvalidInputError(f"{file_name(path)}: {error.strerror or error}") from None
    except UnicodeError:
        problem = "is not text in UTF-8, UTF-16 or the code page tried; save it as UTF-8"
        raise InvalidInputError(f"{file_name(path)} {problem}") from None
