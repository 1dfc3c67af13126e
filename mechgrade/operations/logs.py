"""Log lines as JSON, with nothing in them that somebody typed or that lets somebody in.

An answer or a password cannot be told from other text, so no value is written unless it is known to be
safe. Numbers are; text arguments and the messages of exceptions are not.
"""

import json
import logging
import os
import re
import traceback
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

WITHHELD = "[withheld]"

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
task_name: ContextVar[str | None] = ContextVar("task_name", default=None)

# Some libraries put values into a message before they log it: in quotes, as a path, or as a long secret.
_EMBEDDED = re.compile(r"""(?<!\w)b?['"“].*|(?<!\S)\S*[/@]\S*|[\w-]{32,}""", re.DOTALL)
_MAX_MESSAGE = 500


class JsonFormatter(logging.Formatter):
    """A caller vouches for whatever it passes as `extra={"fields": {...}}`."""

    def format(self, record: logging.LogRecord) -> str:
        context = {
            # Django logs some responses after they have left the middleware.
            "request_id": request_id.get() or getattr(getattr(record, "request", None), "id", None),
            "task": task_name.get(),
            **getattr(record, "fields", {}),
            "errors": list(_chain(record.exc_info[1])) if record.exc_info else None,
        }
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _message(record),
        }
        return json.dumps(line | {name: value for name, value in context.items() if value is not None})


class _Shown(str):
    """Looks the same through %s and %r."""

    def __repr__(self) -> str:
        return str(self)


def _message(record: logging.LogRecord) -> str:
    if record.name == "django.request":
        # Its words are only the status and the path.
        return "The request failed"
    message = record.msg if isinstance(record.msg, str) else str(_safe(record.msg))
    try:
        if isinstance(record.args, Mapping):
            message %= {name: _safe(value) for name, value in record.args.items()}
        elif record.args:
            message %= tuple(map(_safe, record.args))
    except (TypeError, ValueError, KeyError):
        # Left to itself, logging would print the arguments in full.
        pass
    return _EMBEDDED.sub(WITHHELD, message[:_MAX_MESSAGE]).strip()


def _safe(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, BaseException):
        return _Shown(" from ".join(dict.fromkeys(each["type"] for each in _chain(value))))
    return _Shown(WITHHELD)


def _chain(error: BaseException | None) -> Iterator[dict[str, Any]]:
    """An exception and its causes: what each is and where it came from, but not what it says."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        number = error.errno if isinstance(error, OSError) else None
        facts = {
            "type": type(error).__name__,
            "reason": os.strerror(number) if isinstance(number, int) and number > 0 else None,
            "code": getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None),
            "constraint": getattr(getattr(error, "diag", None), "constraint_name", None),
            "traceback": [
                f"{frame.f_globals.get('__name__')}:{line} in {frame.f_code.co_name}"
                for frame, line in traceback.walk_tb(error.__traceback__)
            ],
        }
        yield {name: value for name, value in facts.items() if value}
        error = error.__cause__ or error.__context__
