"""Bearer tokens and certificates, as both ends read them."""

import re
from os import PathLike
from pathlib import Path

from tileframework.files.text import file_name, open_text
from tileframework.model.errors import InvalidInputError


def authorization(token: str) -> str:
    """The value of the `authorization` header. No error ever shows the token."""
    if not re.fullmatch(r"[!-~]{1,1000}", token.strip()):
        raise InvalidInputError("a token must be 1 to 1,000 ASCII characters, with no spaces")
    return f"Bearer {token.strip()}"


def read_tokens(path: Path) -> list[str]:
    with open_text(path) as file:
        tokens = [line.strip() for line in file if line.strip()]
    if not tokens:
        raise InvalidInputError(f"{file_name(path)} holds no token")
    return tokens


def read_pem(path: str | PathLike[str]) -> bytes:
    with open_text(path) as file:
        text = file.read()
    if "-----BEGIN " not in text:
        raise InvalidInputError(f"{file_name(path)} is not a certificate or key in PEM form")
    return text.encode()
