"""Whether the database could take a write now. Nothing is committed, and no lock is waited for."""

import os
import sqlite3
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from django.db import OperationalError, ProgrammingError, connection, transaction

from mechgrade.operations.models import Heartbeat

# More than a submission and its marks need, so that readiness fails no later than they do.
HEADROOM_BYTES = 256 * 1024


def check_writable() -> None:
    """Raises what a write would. Call it on a connection that is closed afterwards."""
    if connection.vendor == "sqlite":
        _check_sqlite()
    else:
        _check_postgresql()


def _check_sqlite() -> None:
    if (database := Path(connection.settings_dict["NAME"])).is_file():
        _check_room_beside(database)
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA busy_timeout = 0")
        try:
            cursor.execute(f"DELETE FROM {Heartbeat._meta.db_table} WHERE 0")
        except OperationalError as error:
            # Someone else has the one write lock, which shows just as well that it can be had.
            if getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_BUSY:
                raise


def _check_room_beside(database: Path) -> None:
    """A real write, as the free space that a disk reports leaves out quotas."""
    with tempfile.TemporaryFile(dir=database.parent) as scratch:
        if sys.platform != "win32":
            import resource

            if resource.getrlimit(resource.RLIMIT_FSIZE)[0] != resource.RLIM_INFINITY:
                # The limit is on each file, so write where the log of changes next would.
                with suppress(FileNotFoundError):
                    scratch.seek(Path(f"{database}-wal").stat().st_size)
        scratch.write(os.urandom(HEADROOM_BYTES))


def _check_postgresql() -> None:
    """A new table needs new room, where a new row may fit in an old page."""
    # A role that may not make temporary tables has by then shown that it may write.
    with suppress(ProgrammingError), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {Heartbeat._meta.db_table} WHERE false")
        cursor.execute("CREATE TEMPORARY TABLE readiness AS SELECT generate_series(1, 2000) AS n")
        transaction.set_rollback(True)
