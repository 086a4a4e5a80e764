"""Every error that tileframework raises on purpose."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, ClassVar, Self

# Long gRPC status details are dropped in transit, and nobody reads them.
_LONGEST_MESSAGE = 700


def shorten(text: str, longest: int = 60) -> str:
    """Users' text cut to a length fit for a message, with control characters spelt out."""
    cut = text if len(text) <= longest else text[: longest - 1] + "…"
    if cut.isprintable():
        return cut
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in cut)


def nearest(word: str, choices: Iterable[str]) -> str:
    """The choice that a misspelt word most resembles, or '' if it resembles none."""
    from difflib import get_close_matches

    return "".join(get_close_matches(word[:60], list(choices), n=1))


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A clause that offers the choice nearest to a misspelt word, or else lists the choices."""
    known = sorted(choices)
    if near := nearest(word, known):
        return f"; did you mean {near}?"
    return f"; choose from {shorten(', '.join(known), 200)}" if known else ""


class TileframeworkError(Exception):
    """The root of all errors. `reason` is stable; `field` names the input at fault, if one is."""

    reason: ClassVar[str] = "INTERNAL"

    def __init__(self, message: str, *, field: str = "", **metadata: str) -> None:
        if len(message) > _LONGEST_MESSAGE:
            message = message[: _LONGEST_MESSAGE - 1] + "…"
        super().__init__(message)
        self.message = message
        self.field = field
        self.metadata = metadata

    def within(self, place: str = "", *, field: str = "") -> Self:
        """The same error, said of a place in some larger input."""
        message = f"{place}: {self.message}" if place else self.message
        return type(self)(message, field=field or self.field, **self.metadata)

    def to_json(self) -> dict[str, Any]:
        return {
            "reason": self.reason,
            "message": self.message,
            "field": self.field,
            "metadata": self.metadata,
        }


class InvalidInputError(TileframeworkError, ValueError):
    """The request is wrong, and no setting would make it right."""

    reason = "INVALID_INPUT"


class LimitExceededError(TileframeworkError):
    """The request is sound but too large. `metadata["limit"]` names the limit."""

    reason = "LIMIT_EXCEEDED"


class NotFoundError(InvalidInputError):
    """No plugin or batch has that name."""

    reason = "NOT_FOUND"


class AlreadyExistsError(InvalidInputError):
    """The name is taken by something different."""

    reason = "ALREADY_EXISTS"


class PreconditionError(InvalidInputError):
    """The thing asked of is in no state to do that."""

    reason = "FAILED_PRECONDITION"


class StorageError(TileframeworkError):
    """The data folder cannot be read or written. Nothing in it has changed."""

    reason = "STORAGE_FAILED"


class UnavailableError(TileframeworkError):
    """The service cannot be reached."""

    reason = "UNAVAILABLE"


class UnauthenticatedError(TileframeworkError):
    """The service refuses the credentials."""

    reason = "UNAUTHENTICATED"


class CrashedError(TileframeworkError):
    """The process that was working on the request died."""

    reason = "CRASHED"


def error_from_json(data: dict[str, Any]) -> TileframeworkError:
    """The inverse of `to_json`. A reason from a later release becomes the root error."""
    kinds = [TileframeworkError]
    for kind in kinds:
        if kind.reason == data["reason"]:
            break
        kinds.extend(kind.__subclasses__())
    else:
        kind = TileframeworkError
    return kind(data["message"], field=data.get("field", ""), **data.get("metadata", {}))


@contextmanager
def invalid_within(place: str, *, field: str = "") -> Iterator[None]:
    """Invalid input that the block meets is said of this place in some larger input."""
    try:
        yield
    except InvalidInputError as error:
        raise error.within(place, field=field) from None
