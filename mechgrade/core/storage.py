"""Telling a full disk from other failures, so that people can be told that nothing was saved, and why."""

import errno
import sqlite3

_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
# SQLite says "full" only for ENOSPC in a plain write. A quota, a limit on file sizes, or no room for the
# index of the write-ahead log is an "I/O error".
_SQLITE_NO_ROOM = {
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR_WRITE,
    sqlite3.SQLITE_IOERR_FSYNC,
    sqlite3.SQLITE_IOERR_TRUNCATE,
    sqlite3.SQLITE_IOERR_SHMOPEN,
    sqlite3.SQLITE_IOERR_SHMSIZE,
}
_POSTGRESQL_DISK_FULL = "53100"


def is_out_of_space(error: BaseException) -> bool:
    """Whether `error`, or one that led to it, is a write that failed for want of room."""
    seen: set[int] = set()
    link: BaseException | None = error
    while link is not None and id(link) not in seen:
        if (
            (isinstance(link, OSError) and link.errno in _NO_ROOM)
            or getattr(link, "sqlite_errorcode", None) in _SQLITE_NO_ROOM
            or getattr(link, "sqlstate", None) == _POSTGRESQL_DISK_FULL
        ):
            return True
        seen.add(id(link))
        link = link.__cause__ or link.__context__
    return False
