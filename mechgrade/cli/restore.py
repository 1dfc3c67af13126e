"""Restore a backup, into SQLite or PostgreSQL. If anything goes wrong, nothing is changed.

Stop the web server and the workers first.
"""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.conf import settings
from django.db import Error

from mechgrade.cli.installation import add_data_argument, open_installation, sole_server
from mechgrade.cli.terminal import CommandError, say
from mechgrade.operations.backups.format import BackupError, Reader


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="what “mechgrade backup” wrote; - is standard input")
    parser.add_argument("--replace", action="store_true", help="discard all that the installation holds")
    parser.add_argument(
        "--keep-key", action="store_true", help="keep this installation's secret key, not the backup's"
    )
    add_data_argument(parser)


def run(options: argparse.Namespace) -> int:
    data = open_installation(options.data)

    from mechgrade.operations.backups.restoring import restore_backup

    try:
        with ExitStack() as stack:
            file = (
                sys.stdin.buffer
                if options.file == "-"
                else stack.enter_context(Path(options.file).open("rb"))
            )
            stack.enter_context(sole_server(data))
            backup = Reader(file)
            if not options.keep_key and backup.header.secret_key != settings.SECRET_KEY:
                stack.enter_context(_adopting(backup.header.secret_key, data / "secret-key"))
            restore_backup(backup, replace=options.replace)
    except BackupError as error:
        raise CommandError(f"{error}\nNothing was changed.") from None
    except OSError as error:
        raise CommandError(f"Cannot use {error.filename or options.file}: {error.strerror}.") from None
    except Error as error:
        raise CommandError(f"Cannot use the database: {error}\nNothing was changed.") from None
    say(
        f"Restored {backup.row_count:,} rows, as they stood at {backup.header.created_at:%Y-%m-%d %H:%M} UTC."
    )
    return 0


@contextmanager
def _adopting(key: str, path: Path) -> Iterator[None]:
    """The key is written beforehand, and takes the old one's place once the rows are in."""
    if os.environ.get("MECHGRADE_SECRET_KEY"):
        raise BackupError(
            "MECHGRADE_SECRET_KEY is not the key that this backup was made with. Set it to the secret_key "
            "that “gzip -dc FILE | head -n 1” shows. Or pass --keep-key, which signs everyone out, ends "
            "unused links, and draws again the pool problems that students have not opened."
        )
    draft = path.with_suffix(".restored")
    draft.touch(mode=0o600)
    try:
        with draft.open("w", encoding="utf-8") as file:
            file.write(key)
            file.flush()
            os.fsync(file.fileno())
        yield
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
