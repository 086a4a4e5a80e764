"""The log of a service and its children: a line of JSON on standard error for each record."""

import json
import logging

from tileframework.model.errors import TileframeworkError, shorten

log = logging.getLogger(__name__)
log.addHandler(logging.NullHandler())  # Outside a service, the error itself is the report.


class _JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": round(record.created, 3),
            "event": record.levelname.lower(),
            "source": record.name,
            "message": shorten(record.getMessage(), 1000),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)[-4000:]
        return json.dumps(line | getattr(record, "fields", {}))


def log_as_json() -> None:
    """Write all log records so, those of libraries too. An extra `fields` adds keys to one."""
    handler = logging.StreamHandler()
    handler.setFormatter(_JsonLines())
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.getLogger("tileframework").setLevel(logging.INFO)
    logging.captureWarnings(True)


def log_if_internal(error: BaseException) -> None:
    """If the fault is ours or a plugin's, log the traceback of the exception that began it."""
    if isinstance(error, TileframeworkError) and error.reason != TileframeworkError.reason:
        return
    while isinstance(error, TileframeworkError) and (cause := error.__cause__ or error.__context__):
        error = cause
    log.error("internal error", exc_info=error)
