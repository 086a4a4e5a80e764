"""HOST:PORT, and whether it stays on this machine."""

import re
from ipaddress import ip_address
from typing import NamedTuple

from tileframework.model.errors import InvalidInputError, shorten


class Address(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def is_loopback(self) -> bool:
        """Judged by spelling alone: any name but localhost may lead anywhere."""
        try:
            return ip_address(self.host).is_loopback
        except ValueError:
            return self.host.lower() == "localhost"


def read_address(text: str) -> Address:
    """The host and port in text such as `localhost:50051`.

    >>> read_address("[::1]:80").is_loopback, read_address("0.0.0.0:80").is_loopback
    (True, False)
    """
    found = re.fullmatch(r"(?:\[([0-9a-fA-F:.]+)\]|([\w.-]+)):(\d{1,5})", text.strip(), re.ASCII)
    if not found or int(found[3]) > 65535:
        raise InvalidInputError(f"'{shorten(text)}' must be HOST:PORT, as in 127.0.0.1:50051")
    return Address(found[1] or found[2], int(found[3]))
