"""Decoding a text file, whichever editor saved it."""

import codecs
import io
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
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

_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_AS_WINDOWS = "tileframework-windows-1252"
# Text in a code page spells a UTF-8 character by chance far less often than this.
_STRAYS_FOR_EACH_ACCENT = 4


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_WINDOWS, _as_windows)


def _encoding(stream: BinaryIO, path: str | PathLike[str]) -> str:
    head = stream.read(4)
    stream.seek(0)
    marked = next((encoding for mark, encoding in _MARKS.items() if head.startswith(mark)), None)
    if marked and marked != "utf-8-sig":
        return marked
    if len(head) > 1 and (head[0] == 0) != (head[1] == 0):
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    accents, strays, line = _survey(stream)
    if strays:
        is_likely = strays <= _STRAYS_FOR_EACH_ACCENT * accents
        if not marked and (os.environ.get(_CODE_PAGE_VARIABLE) or not is_likely):
            return _code_page(path)
        warnings.warn(
            f"{file_name(path)}, line {line}: a byte that is not UTF-8 is read as Windows-1252, "
            "as are any others like it.",
            UnicodeWarning,
            stacklevel=1,
        )
    return "utf-8-sig"


def _survey(stream: BinaryIO) -> tuple[int, int, int]:
    """Read as UTF-8: the characters outside ASCII, the stray bytes, and the first one's line."""
    text = io.TextIOWrapper(stream, "utf-8", "surrogateescape")
    accents, strays, line = 0, 0, 1
    for block in iter(partial(text.read, 1 << 20), ""):
        sound, found = _STRAY_BYTE.subn("", block)
        if not strays:
            line += _STRAY_BYTE.split(block, 1)[0].count("\n")
        accents += len(sound) - len(sound.encode("ascii", "ignore"))
        strays += found
    text.detach()
    return accents, strays, line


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
def open_text(path: str | PathLike[str], newline: str | None = None) -> Iterator[io.TextIOWrapper]:
    """A file as text whose lines end in \\n, or as they were saved if `newline` is "".

    It may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is in a
    Windows code page. A pipe is read whole, since the encoding must be known first.
    """
    try:
        with Path(path).open("rb") as file:
            stream: BinaryIO = file if file.seekable() else io.BytesIO(file.read())
            encoding = _encoding(stream, path)
            errors = _AS_WINDOWS if encoding == "utf-8-sig" else "strict"
            stream.seek(0)
            yield io.TextIOWrapper(stream, encoding, errors, newline)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InvalidInputError(f"{file_name(path)}: {error.strerror or error}") from None
    except UnicodeError:
        problem = "is not text in UTF-8, UTF-16 or the code page tried; save it as UTF-8"
        raise InvalidInputError(f"{file_name(path)} {problem}") from None
